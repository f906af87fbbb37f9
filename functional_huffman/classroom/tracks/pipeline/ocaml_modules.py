"""The project in OCaml: three modules, each located and graded separately."""

import re
from collections.abc import Sequence
from functools import partial

from ...grading.cases import CaseProvider
from ...grading.grader import ExerciseResults, Runner
from ...languages.ocaml.exercise import OcamlExercise
from ...languages.ocaml.modules import Module, ModuleTestRunner, SupportFiles
from .. import builders
from . import ocaml_discovery, ocaml_end_to_end, ocaml_grading, ocaml_helpers, python_exercises
from .content import CONTENT
from .end_to_end import END_TO_END, write_blocks
from .ocaml_exercises import EXERCISES
from .ocaml_helpers import HELPERS

# A definition with its comment, up to a blank line or the next definition.
_DEFINITION = re.compile(r"(?m)^(?:\(\* .*\n)?let (?:rec )?(\w+).*(?:\n .*)*")


def _run_module_checks(
    check_public: ModuleTestRunner,
    exercises: Sequence[OcamlExercise],
    cases: CaseProvider,
    run: Runner,
) -> dict[str, ExerciseResults]:
    public_exercises = [exercise for exercise in exercises if exercise.name in EXERCISES]
    helper_results = ocaml_helpers.run_helper_checks(
        [exercise for exercise in exercises if exercise.name in HELPERS], cases, run
    )
    return (check_public(public_exercises, cases, run) if public_exercises else {}) | helper_results


def _split_reference_definitions(module: str, reference: str) -> dict[str, str]:
    """Split `reference` into definitions, keyed by exercise name or else by function name.

    Only the Huffman module defines a type, whose key is "".
    """
    names = {f.function: f.name for f in (EXERCISES | HELPERS).values() if f.module == module}
    types = {"": reference.partition("(* From")[0]} if module == "huffman" else {}
    return types | {names.get(d[1], d[1]): d[0] for d in _DEFINITION.finditer(reference)}


def _build_module(name: str, check_public: ModuleTestRunner) -> Module:
    exercises = tuple(exercise for exercise in EXERCISES.values() if exercise.module == name)
    run_checks, split_definitions = (
        partial(_run_module_checks, check_public),
        partial(_split_reference_definitions, name),
    )
    return Module(
        name,
        exercises,
        ocaml_discovery.locate_module_in_file,
        ocaml_discovery.classify_module_match,
        run_checks,
        split_definitions,
        has_dependent_tests=True,
    )


MODULES = (
    _build_module("burrows_wheeler", ocaml_grading.run_burrows_wheeler_checks),
    _build_module("movetofront", ocaml_grading.run_move_to_front_checks),
    _build_module("huffman", ocaml_grading.run_huffman_checks)._replace(needs_all_cases=True),
)

_DEFAUT = "project/defaut.ml"
_PROGRAM = SupportFiles(
    (
        *(f"project/{module.name}.mli" for module in MODULES),
        *(_DEFAUT, "project/main.ml", "project/Makefile", "project/dune"),
    ),
    importable=(_DEFAUT,),
    handout=CONTENT["ocaml"]["program"],
)

TRACK = builders.build_ocaml_track(
    CONTENT,
    python_exercises.TRACK,
    MODULES,
    HELPERS.values(),
    program=_PROGRAM,
    end_to_end=END_TO_END._replace(
        write_file=partial(write_blocks, limit_closure_depth=False),
        adapt_functions=ocaml_end_to_end.adapt_ocaml_functions,
        get_notes=ocaml_end_to_end.get_end_to_end_notes,
    ),
)
