"""A student's OCaml files for one track. Each module is located and graded separately."""

__lazy_modules__ = [
    "functional_huffman.classroom.languages.ocaml.custom",
    "functional_huffman.classroom.languages.python.diagnosis.tracing",
    "functional_huffman.shell.runners.ocaml.notebook_toplevel",
    "functional_huffman.shell.runners.ocaml.toplevel",
]

from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import cache, partial
from pathlib import PurePath, PurePosixPath

from ....classroom.assignment import get_canonical_names
from ....classroom.exercise import Exercise, add_exercise_numbers, number_exercises
from ....classroom.grading.answer_rules import ReferenceAnalysis
from ....classroom.grading.grader import Runner
from ....classroom.grading.outcomes import AbortReason, Limits, Outcome
from ....classroom.grading.values import Arguments
from ....classroom.grading.verdicts import Status, TrackResult
from ....classroom.grading_config import GradingConfig, Recording
from ....classroom.languages.ocaml import grading
from ....classroom.languages.ocaml.call_terms import build_name_probe
from ....classroom.languages.ocaml.custom import recorder
from ....classroom.languages.ocaml.diagnosis import phrase_recovery
from ....classroom.languages.ocaml.exercise import OcamlExercise, as_ocaml_exercise
from ....classroom.languages.ocaml.modules import (
    Module,
    ModuleLocation,
    find_module_locations,
    get_module_path,
    get_support_files,
    list_assigned_modules,
)
from ....classroom.languages.ocaml.rules import find_mutations
from ....classroom.languages.ocaml.source.lexer import find_defined_names
from ....classroom.languages.ocaml.source.units import (
    build_units,
    extract_ocaml_sources,
    get_root_module,
    prepend_prelude,
)
from ....classroom.languages.python.diagnosis.tracing import (
    ExecutedCall,
    TraceReport,
    build_trace_report,
    select_call_to_trace,
)
from ....classroom.languages.registry import apply_exercise_titles
from ....classroom.languages.source_files import Files, find_files_named
from ....classroom.languages.track_matching import SubmissionSearch
from ....classroom.submissions.candidates import CandidateFile
from ....classroom.submissions.selection import (
    CandidateResult,
    select_best_candidate,
    validate_candidate_count,
)
from ....classroom.tracks import TRACKS, get_track
from ..plan import GradingPlan
from . import harness
from .notebook_toplevel import NotebookToplevel
from .toplevel import Toplevel, open_toplevel

_get_builtin_plan = cache(GradingPlan)


class OcamlSession:
    """The OCaml `Session`. If `only` is given, modules are located in that file alone."""

    def __init__(
        self,
        files: Files,
        plan: GradingPlan,
        track: str,
        only: PurePosixPath | None = None,
        in_kernel: bool = False,
    ) -> None:
        self._in_kernel = in_kernel
        self.track, self._plan, self._only_path = plan.tracks[track, "ocaml"], plan, only
        student_sources, supplied_paths = (
            extract_ocaml_sources(files),
            map(PurePosixPath, get_support_files(self.track).importable),
        )
        missing_paths = (
            path for path in supplied_paths if not find_files_named(path.name, student_sources)
        )
        self.sources = {
            **student_sources,
            **{p: (harness.REFERENCE_DIRECTORY / p).read_text("utf-8") for p in missing_paths},
        }
        # The starter project is a single directory, and has no dune library to open.
        is_flat = len({path.parent for path in student_sources}) == 1
        self._files = files
        self._is_dune = not is_flat and any(path.name.startswith("dune") for path in files)

    @classmethod
    def from_candidate(
        cls,
        files: Files,
        candidate: CandidateFile,
        plan: GradingPlan,
        only: PurePosixPath | None,
        in_kernel: bool = False,
    ) -> OcamlSession:
        # A kernel's OCaml cells cannot read the files beside the notebook.
        readable = {candidate.path: files[candidate.path]} if in_kernel else files
        return cls(readable, plan, candidate.track, only, in_kernel)

    @staticmethod
    def describe_missing_dependency() -> str:
        return (
            ""
            if harness.find_compiler()
            else f"OCaml, which is not installed. {harness.INSTALL_ADVICE}"
        )

    @staticmethod
    def record_custom_exercises(
        config: GradingConfig, on_progress: Callable[[float], None]
    ) -> Recording:
        assignment = config.effective_assignment
        options = recorder.RecordingOptions(
            PurePath(assignment.exercises or "").name,
            [name for name, _ in assignment.points],
            get_canonical_names(get_track(assignment.track)),
            dict(assignment.statements),
            config.seed,
        )
        with open_toplevel(recorder.LIMITS, has_mutants=True) as toplevel:
            return Recording(
                *recorder.record_exercises(toplevel, config.custom_source, options, on_progress)
            )

    @staticmethod
    def analyze_references(config: GradingConfig, names: Sequence[str]) -> ReferenceAnalysis:
        path = PurePosixPath(PurePath(config.effective_assignment.exercises or "").name)
        texts = extract_ocaml_sources({path: config.custom_source.encode()})
        defined_names = find_defined_names(texts[path]).intersection(names)
        paths = {name: f"{get_root_module(path)}.{name}" for name in defined_names}
        with open_toplevel() as toplevel:
            units = prepend_prelude(build_units(texts, path), has_tree=True)
            definitions = toplevel.analyze_units(units, paths)
            terms = toplevel.translate_project(definitions)
        mutations = {
            n: find_mutations(toplevel.project, terms.roots[n].position)
            for n in names
            if n in terms.roots
        }
        return ReferenceAnalysis(terms, mutations)

    @staticmethod
    def find_unknown_names(names: Iterable[str]) -> list[str]:
        if not harness.find_compiler():  # `start` and `hint` work without OCaml
            return []
        with open_toplevel() as toplevel:
            return [name for name in names if toplevel.select_or_get_error(build_name_probe(name))]

    def grade_exercises(self, exercise_name: str | None = None) -> TrackResult:
        module_results = (
            graded.track_result for graded in self.grade_modules(exercise_name).values()
        )
        return add_exercise_numbers(
            grading.merge_module_results(self.track.name, module_results), self.track
        )

    def grade_modules(self, exercise_name: str | None = None) -> dict[str, CandidateResult]:
        """Return the best candidate for each assigned module, or for one exercise's module."""
        with open_toplevel() as toplevel:
            return {
                module.name: self._grade_best_candidate(toplevel, module, exercises, exercise_name)
                for module, exercises in list_assigned_modules(self.track)
                if exercise_name in (None, *(exercise.name for exercise in exercises))
            }

    def _grade_best_candidate(
        self,
        toplevel: Toplevel,
        module: Module,
        exercises: Sequence[OcamlExercise],
        exercise_name: str | None,
    ) -> CandidateResult:
        search = SubmissionSearch(
            self._files, self._only_path, bool(self._plan.config.track), tuple(TRACKS.values())
        )
        locations = find_module_locations(search, self.sources, self.track, module)
        validate_candidate_count(module.name, len(locations))
        # Choosing among several candidates needs all of their verdicts.
        only_exercise = exercise_name if len(locations) == 1 else None
        all_graded = (
            self._grade_candidate(toplevel, module, exercises, location, only_exercise)
            for location in locations
        )
        if candidates := [graded for graded in all_graded if graded.track_result.verdicts]:
            return select_best_candidate(
                candidates, self._plan.config.effective_assignment, f"{module.name}.ml"
            )
        empty_result = grading.make_missing_module_result(
            self.track.name, exercises, self._only_path
        )
        return CandidateResult(empty_result, self.track.language, PurePosixPath())

    def _grade_candidate(
        self,
        toplevel: Toplevel,
        module: Module,
        exercises: Sequence[OcamlExercise],
        location: ModuleLocation,
        exercise_name: str | None,
    ) -> CandidateResult:
        config = self._plan.config
        # This plan includes the helper exercises.
        builtin_plan = _get_builtin_plan(GradingConfig(seed=config.seed, supplies_solutions=True))
        plan, tested_exercises = (
            (builtin_plan, module.exercises) if module.needs_all_cases else (self._plan, exercises)
        )
        with plan.prefetch_cases(
            self.track.name, "ocaml", [f.name for f in tested_exercises if not exercise_name]
        ) as cases:
            verdicts = grading.grade_module(
                toplevel,
                self.sources,
                location,
                module,
                exercises,
                config.effective_assignment.strictness,
                cases,
                exercise_name,
            )
        # In a kernel, an error in another cell is already shown under that cell.
        is_shown = self._in_kernel and exercise_name
        notes = (
            ()
            if is_shown
            else phrase_recovery.describe_unreported_errors(
                toplevel.project, self._is_dune, verdicts
            )
        )
        marks = TrackResult(
            self.track.name,
            verdicts,
            notes + grading.check_interface(toplevel, self._files, location),
        )
        return CandidateResult(marks, self.track.language, location.path, location)

    def call_with_runner[T](
        self, callback: Callable[[Runner], T], limits: Limits, exercise_name: str | None = None
    ) -> T:
        """Pass a runner to the callback. Each module gets a separate toplevel on its first call."""
        graded, modules = (
            self.grade_modules(exercise_name),
            {m.name: m for m, _ in list_assigned_modules(self.track)},
        )
        verdicts = (
            verdict for module in graded.values() for verdict in module.track_result.verdicts
        )
        not_started = [verdict.name for verdict in verdicts if verdict.status is Status.NOT_STARTED]
        toplevels: dict[str, Toplevel] = {}

        def run_calls(exercise: Exercise, argument_lists: Sequence[Arguments]) -> Iterable[Outcome]:
            ocaml_exercise = replace(as_ocaml_exercise(exercise), seconds=limits.cpu_seconds)
            location = graded[ocaml_exercise.module].location
            if location is None or ocaml_exercise.name in not_started:
                return [Outcome(AbortReason.NOT_IMPLEMENTED) for _ in argument_lists]
            if ocaml_exercise.module not in toplevels:
                toplevels[ocaml_exercise.module] = stack.enter_context(open_toplevel(limits))
                grading.load_module(
                    toplevels[ocaml_exercise.module],
                    self.sources,
                    location,
                    modules[ocaml_exercise.module],
                )
            return toplevels[ocaml_exercise.module].run_calls(ocaml_exercise, argument_lists)

        with ExitStack() as stack:
            return callback(run_calls)

    def trace_exercise(self, name: str) -> TraceReport:
        """Grade the exercise `name`, then reload the code in a toplevel that can trace it."""
        number, exercise = next(
            pair for pair in number_exercises(self.track) if pair[1].name == name
        )
        module, exercises = next(
            pair for pair in list_assigned_modules(self.track) if exercise in pair[1]
        )
        executed_calls: list[ExecutedCall] = []
        with open_toplevel(
            on_call=lambda *call: executed_calls.append(ExecutedCall(*call))
        ) as toplevel:
            marks, _, _, location = self._grade_best_candidate(toplevel, module, exercises, name)
            verdict = next(verdict for verdict in marks.verdicts if verdict.name == name)
            verdict = apply_exercise_titles(
                marks._replace(verdicts=(verdict,)), self.track
            ).verdicts[0]
            if location is None or verdict.status is Status.NOT_STARTED:
                return build_trace_report(number, verdict, marks.notes, None, None)
            grading.load_module(toplevel, self.sources, location, module)
        format_call = partial(grading.format_student_call, self.sources, location, module)
        call, call_trace = (
            select_call_to_trace(exercise, verdict, executed_calls, format_call),
            None,
        )
        if call:
            module_path, source = get_module_path(location), next(iter(call.arguments), None)
            with closing(NotebookToplevel()) as tracing_toplevel:
                code = as_ocaml_exercise(call.exercise).format_function_bindings(
                    call.arguments
                ) + format_call(*call)
                result = tracing_toplevel.trace_call(
                    phrase_recovery.build_runnable_units(toplevel.project),
                    module_path,
                    code,
                    source,
                )
            call_trace = result.trace or AbortReason.UNREADABLE_RESULT
        return build_trace_report(number, verdict, marks.notes, call, call_trace, format_call)
