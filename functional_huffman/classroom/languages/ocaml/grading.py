"""Grade a student's OCaml module, using the compiler's analysis and a runner."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePosixPath
from typing import Protocol

from toolz import unique

from ...exercise import Exercise
from ...grading.answer_rules import NO_RULES
from ...grading.call_graph import ProgramTerms
from ...grading.cases import CaseProvider, is_unchecked
from ...grading.diagnostics import FailedCall, MissingDefinition
from ...grading.grader import StaticAnalysis, Strictness, decide_verdicts
from ...grading.outcomes import Outcome
from ...grading.round_trips import merge_pair_analyses
from ...grading.traversal import find_reachable
from ...grading.values import Arguments
from ...grading.verdicts import Status, TrackResult, Verdict
from ..source_files import Files
from . import rules
from .diagnosis.compiler_messages import add_compiler_warnings
from .diagnosis.repeated_calls import add_repeated_call_diagnostic
from .exercise import OCAML, OcamlExercise
from .modules import Module, ModuleLocation, get_qualified_names, rename_functions
from .rules import Project, clean_compiler_message
from .source.units import (
    SourceTexts,
    Unit,
    build_units,
    extract_ocaml_source,
    get_root_module,
    prepend_prelude,
)

Definitions = Mapping[str, tuple[int, str]]
"""The position and the inferred type of each function, by name."""


class Compiler(Protocol):
    """The operations that grading needs from the shell's OCaml toplevel."""

    project: Project  # the analysis of the units that were loaded last

    def analyse_project(self, units: Sequence[Unit]) -> Project: ...
    def load_units(self, units: Sequence[Unit], paths: Mapping[str, str]) -> Definitions: ...
    def translate_project(self, definitions: Definitions) -> ProgramTerms: ...
    def has_expected_type(self, exercise: OcamlExercise) -> bool: ...
    def select_or_get_error(self, code: str) -> str: ...
    def run_calls(self, exercise: Exercise, calls: Sequence[Arguments]) -> Iterable[Outcome]: ...


def load_module(
    compiler: Compiler, texts: SourceTexts, location: ModuleLocation, module: Module
) -> Definitions:
    """Load the module at `location` and its dependencies."""
    needed = prepend_prelude(
        build_units(texts, location.path), module.has_tree, module.supplied_type
    )
    return compiler.load_units(needed, get_qualified_names(texts, location, module.exercises))


def grade_module(
    compiler: Compiler,
    texts: SourceTexts,
    location: ModuleLocation,
    module: Module,
    exercises: Sequence[OcamlExercise],
    strictness: Strictness,
    cases: CaseProvider,
    only_exercise: str | None = None,
) -> tuple[Verdict, ...]:
    """Return a verdict for each of `exercises`, or () if the types indicate another module.

    `only_exercise` restricts grading to that exercise and those that it uses.
    """
    definitions = load_module(compiler, texts, location, module)
    project = compiler.project
    has_rules = any(exercise.rules != NO_RULES for exercise in exercises)
    terms = compiler.translate_project(definitions) if has_rules else None
    static_analyses = rules.analyze_exercises(
        project, exercises, definitions, strictness.pure, terms
    )

    def check_type(exercise: OcamlExercise) -> StaticAnalysis:
        analysis = static_analyses[exercise.name]
        if analysis.static_verdict:
            return analysis
        if not compiler.has_expected_type(exercise):
            definition = definitions[exercise.function]
            return StaticAnalysis(rules.make_wrong_type_verdict(project, exercise, *definition))
        unchecked = Verdict(exercise.name, Status.UNCHECKED) if is_unchecked(exercise) else None
        return analysis._replace(static_verdict=unchecked)

    type_checked = {exercise.name: check_type(exercise) for exercise in exercises}
    if not location.is_certain and all(
        analysis.static_verdict for analysis in type_checked.values()
    ):
        return ()
    analyses = merge_pair_analyses(type_checked, exercises)
    selected_names = (
        find_reachable([only_exercise], lambda name: analyses[name].dependencies)
        if only_exercise and not module.has_dependent_tests
        else analyses
    )
    selected = [exercise for exercise in exercises if exercise.name in selected_names]
    runnable_exercises = [
        exercise for exercise in selected if not analyses[exercise.name].static_verdict
    ]
    all_results = (
        module.run_tests(runnable_exercises, cases, compiler.run_calls)
        if runnable_exercises
        else {}
    )
    results = {exercise.name: all_results[exercise.name] for exercise in runnable_exercises}
    base_verdicts = decide_verdicts(
        {f.name: analyses[f.name] for f in selected}, results, strictness.edge_cases
    )
    positions = {exercise.name: definitions[exercise.function][0] for exercise in exercises}
    warned_verdicts = (
        add_compiler_warnings(project, positions[v.name], [*positions.values()], v)
        for v in base_verdicts
    )
    diagnosed_verdicts = (
        add_repeated_call_diagnostic(project, positions[verdict.name], verdict)
        for verdict in warned_verdicts
    )
    return tuple(
        _rename_calls_in_verdict(verdict, texts, location, module) for verdict in diagnosed_verdicts
    )


def format_student_call(
    texts: SourceTexts,
    location: ModuleLocation,
    module: Module,
    exercise: Exercise,
    arguments: Arguments,
) -> str:
    """Return the call with the student's function names, such as `bwt_encode` for `encode`."""
    return _substitute_student_names(
        OCAML.format_call(exercise, arguments), texts, location, module
    )


def _substitute_student_names(
    call: str, texts: SourceTexts, location: ModuleLocation, module: Module
) -> str:
    qualified_names = get_qualified_names(texts, location, module.exercises)
    return rename_functions(
        call, module, lambda exercise: qualified_names[exercise.function].rpartition(".")[2]
    )


def _rename_calls_in_verdict(
    verdict: Verdict, texts: SourceTexts, location: ModuleLocation, module: Module
) -> Verdict:
    diagnostics = (
        replace(
            diagnostic, call=_substitute_student_names(diagnostic.call, texts, location, module)
        )
        if isinstance(diagnostic, FailedCall) and location.has_stage_names
        else diagnostic
        for diagnostic in verdict.diagnostics
    )
    return verdict._replace(diagnostics=tuple(diagnostics))


def check_interface(compiler: Compiler, files: Files, location: ModuleLocation) -> tuple[str, ...]:
    """Return a note if the loaded module does not match the `.mli` file beside it."""
    interface_path = location.path.with_suffix(".mli")
    if interface_path not in files or compiler.project.errors:
        return ()
    signature = extract_ocaml_source(location.path, files[interface_path])
    error_message = compiler.select_or_get_error(
        f"let module _ : sig {signature}\nend = {get_root_module(location.path)} in ()"
    )
    reason = re.search(
        r"(Values do|Type declarations do|The (value|type) |Syntax error).*", error_message, re.S
    )
    details = (
        clean_compiler_message(
            re.sub(r'File "".*', "", reason[0], flags=re.S), compiler.project.units
        )
        if reason
        else ""
    )
    note = (
        f"{location.path.name} does not fit {interface_path.name}, so it would not build. {details}"
    )
    return (note,) if reason else ()


def make_missing_module_result(
    track: str, exercises: Sequence[OcamlExercise], only_path: PurePosixPath | None
) -> TrackResult:
    file = f"{exercises[0].module}.ml"
    in_cells = only_path and only_path.suffix == ".ipynb"
    diagnostics = (
        MissingDefinition(exercise.title, exercise.signature)
        if in_cells
        else MissingDefinition(file)
        for exercise in exercises
    )
    missing_verdicts = tuple(
        Verdict(f.name, Status.NOT_STARTED, (diagnostic,))
        for f, diagnostic in zip(exercises, diagnostics)
    )
    return TrackResult(track, missing_verdicts, () if only_path else (f"{file} is missing.",))


def merge_module_results(track: str, module_results: Iterable[TrackResult]) -> TrackResult:
    parts = tuple(module_results)
    notes = unique(note for part in parts for note in part.notes)
    return TrackResult(track, tuple(v for part in parts for v in part.verdicts), tuple(notes))
