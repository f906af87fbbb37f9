"""The project's helper functions in OCaml, which an assignment includes only by naming them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ...exercise import Exercise
from ...grading.cases import CaseProvider
from ...grading.comparison import ValueFormatter
from ...grading.diagnostics import WrongAlgorithm
from ...grading.grader import ExerciseResults, Runner, run_exercise_checks
from ...grading.outcomes import AbortReason, CheckFailure, ExecutionFailure, Outcome
from ...grading.values import Arguments
from ...languages.ocaml.datatypes import (
    CHAR,
    INT,
    WORD,
    Datatype,
    make_enumerated_type,
    make_list_type,
    make_tuple_type,
)
from ...languages.ocaml.exercise import OCAML, OcamlExercise, as_ocaml_exercise
from .. import builders
from ..common import checkers, enumeration, sorting
from ..common.ocaml_sorting import SORTING_FUNCTIONS, make_ordering_type
from . import cases, coding_exercises, ocaml_stub_tree, python_exercises
from .content import CONTENT

_NUMBERS = make_list_type(INT)
_SHIFTED_TABLE = cases.LookupTable("lambda code: code + 97", lambda code: code + 97)
_TABLES: dict[str, dict[Any, str]] = {
    "char -> int": {
        cases.LETTER_TABLE: '(String.index "abcde")',
        cases.CODE_POINT_TABLE: "Char.code",
        cases.DESCENDING_TABLE: "(fun c -> 1200 - Char.code c)",
    },
    "int -> string": {str: "string_of_int"},
    "int -> int": {_SHIFTED_TABLE: "(fun code -> code + 97)"},
}


def _infer_symbol_type(name: str, *arguments: Any) -> Datatype:
    """Return the datatype that instantiates 'a in a call of the helper `name`."""
    exercise = HELPERS[name]
    candidates = (
        (a, replace(exercise, types=partial(_instantiate_types, exercise, a)))
        for a in (CHAR, INT, WORD)
    )
    return next(a for a, instantiated in candidates if instantiated.infer_types(arguments))


def _instantiate_types(exercise: OcamlExercise, a: Datatype, _: Datatype) -> tuple[Datatype, ...]:
    return exercise.types(a)


def _check_sorted_order(name: str, actual: Any, before: Any, *lists: Iterable[Any]) -> str | None:
    values = [value for part in lists for value in part]
    return sorting.check_sorted_order(
        actual, before, values, _infer_symbol_type(name, before, *lists).format_value
    )


def _check_merge_sort_algorithm(
    sort: Exercise, run: Runner, formatter: ValueFormatter
) -> Iterator[WrongAlgorithm]:
    """Record the comparisons of the OCaml sort, and replay them for the Python checker."""
    recording_exercise = replace(
        as_ocaml_exercise(sort),
        types=lambda a: (
            _NUMBERS,
            make_tuple_type(_NUMBERS, make_list_type(make_tuple_type(INT, INT))),
        ),
        wrapper_code="""fun values -> let pairs = ref [] in
          let sorted = {sort} (fun (a : int) b -> pairs := (a, b) :: !pairs; a < b) values in
          (sorted, List.rev !pairs)""",
    )
    ((actual, *_),) = run(recording_exercise, [(sorting.COMPARISON_TEST_VALUES,)])

    def replay_comparisons(before: Callable[[int, int], bool], values: object) -> Any:
        result, comparisons = actual
        _ = [before(a, b) for a, b in comparisons]
        return result

    if (
        error := actual
        if isinstance(actual, ExecutionFailure)
        else sorting.check_merge_sort_algorithm(replay_comparisons, _NUMBERS.format_value)
    ):
        yield WrongAlgorithm(error)


def _make_table_update_types(source: Datatype, target: Datatype) -> tuple[Datatype, ...]:
    """Return the types of a table update. Its result is decoded from (value, call count) pairs."""
    type_text, answers = f"{source.type_name} -> {target.type_name}", make_list_type(target)

    def unpack_lookups(packed: Any) -> Any:
        values, call_counts = zip(*make_list_type(make_tuple_type(target, INT)).unpack(packed))
        return (
            CheckFailure(coding_exercises.format_repeated_lookup_error(max(call_counts)))
            if max(call_counts) > 1
            else list(values)
        )

    table = make_enumerated_type(f"({type_text})", _TABLES.get(type_text, {}))
    return table, INT, answers._replace(type_name=table.type_name, unpack=unpack_lookups)


def _make_lookup_driver_fields(function: str, keys: str) -> dict[str, str]:
    code = f"""(fun old moved -> let calls = ref 0 in
      let table = {{{function}}} (fun key -> incr calls; old key) moved in
      List.map (fun key -> calls := 0; let answer = table key in (answer, !calls)) {keys})"""
    return {"wrapper_code": code, "call_template": f"List.map ({{function}} {{arguments}}) {keys}"}


def _generate_next_decoder_cases() -> enumeration.Calls:
    return (
        (str if table is str else _SHIFTED_TABLE, moved)
        for table, moved in cases.generate_next_decoder_cases()
    )


def _make_forest_type(a: Datatype) -> Datatype:
    return make_list_type(make_tuple_type(INT, ocaml_stub_tree.make_stub_tree_type(a)))


def _get_weighted_tree_formatter(name: str, argument: Any) -> Callable[[Any], str]:
    return make_tuple_type(
        INT, ocaml_stub_tree.make_stub_tree_type(_infer_symbol_type(name, argument))
    ).format_value


def _check_first_forest(actual: Any, text: Any) -> str | None:
    expected = HELPERS["first_forest"].model(text)
    return checkers.check_sorted_forest(
        actual, expected, _get_weighted_tree_formatter("first_forest", text)
    )


def _check_joined_forest(actual: Any, forest: Any) -> str | None:
    return checkers.check_joined_forest(
        actual, forest, _get_weighted_tree_formatter("join_first_two", forest)
    )


_build_exercise = partial(builders.build_ocaml_exercise, CONTENT, python_exercises.TRACK)
_build_bwt_helper = partial(_build_exercise, module="burrows_wheeler")

_HELPERS = (
    _build_bwt_helper(
        "cut", lambda a: (make_list_type(a), make_tuple_type(make_list_type(a), make_list_type(a)))
    ),
    _build_bwt_helper(
        "merge",
        lambda a: (make_ordering_type(a), make_list_type(a), make_list_type(a), make_list_type(a)),
        banned=SORTING_FUNCTIONS,
        fault=partial(_check_sorted_order, "merge"),
    ),
    _build_bwt_helper(
        "sort",
        lambda a: (make_ordering_type(a), make_list_type(a), make_list_type(a)),
        banned=SORTING_FUNCTIONS,
        fault=partial(_check_sorted_order, "sort"),
        method=None,
        further=_check_merge_sort_algorithm,
    ),
    _build_bwt_helper(
        "rotations", lambda a: (make_list_type(a), make_list_type(make_list_type(a)))
    ),
    _build_bwt_helper(
        "find_position", lambda a: (make_list_type(a), make_list_type(make_list_type(a)), INT)
    ),
    _build_bwt_helper(
        "first_column", lambda a: (make_list_type(a), make_list_type(make_tuple_type(a, INT)))
    ),
    _build_exercise(
        "next_encoder",
        lambda a: _make_table_update_types(a, INT),
        module="movetofront",
        **_make_lookup_driver_fields(
            "move_front_encode", make_list_type(CHAR).format_value(cases.LETTERS)
        ),
    ),
    _build_exercise(
        "next_decoder",
        lambda a: _make_table_update_types(INT, a),
        module="movetofront",
        boundaries=_generate_next_decoder_cases,
        **_make_lookup_driver_fields("move_front_decode", _NUMBERS.format_value(cases.CODES)),
    ),
    _build_exercise(
        "first_forest",
        lambda a: (make_list_type(a), _make_forest_type(a)),
        module="huffman",
        wrapper_code=ocaml_stub_tree.wrap_with_tree_conversions(
            "[ (0, t) ] = {first_forest} ([] : a list)",
            "fun (text : a list) -> map_forest of_student ({first_forest} text)",
        ),
        fault=_check_first_forest,
        needs=(),
    ),
    _build_exercise(
        "join_first_two",
        lambda a: (_make_forest_type(a), _make_forest_type(a)),
        module="huffman",
        wrapper_code=ocaml_stub_tree.wrap_with_tree_conversions(
            "{join_first_two} [ (0, t) ] = [ (0, t) ]",
            "fun forest -> map_forest of_student ({join_first_two} (map_forest to_student forest))",
        ),
        fault=_check_joined_forest,
        needs=(),
    ),
)

HELPERS = {exercise.name: exercise for exercise in _HELPERS}


def run_helper_checks(
    exercises: Sequence[OcamlExercise], cases: CaseProvider, run: Runner
) -> dict[str, ExerciseResults]:
    """Test each helper independently."""
    type_mismatch = Outcome(
        CheckFailure(f"needs the type of the stubs: {CONTENT['ocaml']['preamble']}")
    )

    def run_with_type_hint(exercise: Exercise, calls: Sequence[Arguments]) -> Iterable[Outcome]:
        has_trees = "huffmantree" in exercise.signature
        return (
            type_mismatch if has_trees and o.actual is AbortReason.COMPILE_ERROR else o
            for o in run(exercise, calls)
        )

    return {
        exercise.name: run_exercise_checks(
            exercise, cases(exercise.name), run_with_type_hint, OCAML
        )
        for exercise in exercises
    }
