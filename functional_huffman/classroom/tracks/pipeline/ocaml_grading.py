"""Grade what the course leaves unspecified in OCaml: the first position, and the tree type.

Each interpretation is a separate variant of the exercise, which the common grader runs.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from pyrsistent import plist

from ....rendering.terminal_text import format_count
from ....textbook import huffman
from ....textbook.tree import Leaf, Node, Tree, mirror
from ...grading.cases import CaseProvider, TestCase, build_test_case, build_test_cases
from ...grading.diagnostics import FailedCall, NoTestInput, RaisesOnEmpty, SlowAnswer
from ...grading.grader import ExerciseResults, Runner, run_exercise_checks
from ...grading.outcomes import AbortReason, RaisedException, StepLimitExceeded
from ...grading.values import Arguments, SuboptimalResult, same
from ...languages.ocaml.datatypes import BOOL, make_list_type
from ...languages.ocaml.exercise import OCAML, OcamlExercise
from ..common.checkers import compute_optimal_bit_count
from ..common.enumeration import classify_empty_edge
from .ocaml_exercises import EXERCISES, STANDALONE_DECODE, check_burrows_wheeler

_SPEED_TEST_ARGUMENTS = {
    "bwt_encode": (plist("ab" * 200),),
    "bwt_decode": ((1, plist("b" * 200 + "a" * 200)),),
}
_ORIENTATIONS: tuple[Callable[[Tree[Any]], Tree[Any]], ...] = (lambda tree: tree, mirror)


def run_move_to_front_checks(
    exercises: Sequence[OcamlExercise], cases: CaseProvider, run: Runner
) -> dict[str, ExerciseResults]:
    """Test each move-to-front function independently."""
    return {
        exercise.name: _run_checks_allowing_empty_error(exercise, cases(exercise.name), run)
        for exercise in exercises
    }


def _run_checks_allowing_empty_error(
    exercise: OcamlExercise, cases: Iterable[TestCase], run: Runner
) -> ExerciseResults:
    """Run the checks, but allow an exception on the empty text, as in the course's own modules."""
    all_cases = tuple(cases)
    empty = [case for case in all_cases if case.edge == classify_empty_edge(())]
    outcomes = zip(empty, run(exercise, [case.arguments for case in empty]))
    raised = [
        (case, outcome.actual)
        for case, outcome in outcomes
        if isinstance(outcome.actual, RaisedException)
    ]
    kept = (case for case in all_cases if not any(case is other for other, _ in raised))
    allowed = tuple(RaisesOnEmpty(actual.text) for _, actual in raised[:1])
    results = run_exercise_checks(exercise, kept, run, OCAML)
    return results if exercise.module == "huffman" else results._replace(warnings=allowed)


def _rank_failures(results: ExerciseResults) -> tuple[bool, bool]:
    return bool(results.failures), bool(results.edge_failures)


def set_first_position(start: int, exercise: OcamlExercise) -> OcamlExercise:
    """Return the variant of a Burrows-Wheeler exercise whose positions count from `start`, 0 or
    1.
    """

    def shift_position(encoded: Any, offset: int) -> Any:
        return (encoded[0] + offset, encoded[1]) if encoded[1] else encoded

    if exercise.name == "bwt_decode":
        return replace(
            exercise, model=lambda encoded: exercise.model(shift_position(encoded, 1 - start))
        )
    checker = partial(check_burrows_wheeler, start=start)
    return replace(
        exercise, model=lambda text: shift_position(exercise.model(text), start - 1), fault=checker
    )


def detect_first_position(run: Runner) -> int:
    """Return 0 or 1: the number that the student's `encode` gives to the first row."""
    (outcome,) = run(EXERCISES["bwt_encode"], [(plist("a"),)])
    return 0 if same(outcome.actual, (0, ["a"])) else 1


def run_burrows_wheeler_checks(
    exercises: Sequence[OcamlExercise], cases: CaseProvider, run: Runner
) -> dict[str, ExerciseResults]:
    """Test the Burrows-Wheeler functions with 1-based positions, then 0-based if that fails."""
    names = [exercise.name for exercise in exercises]

    def shift_arguments(start: int, name: str, arguments: Arguments) -> Arguments:
        is_position = name == "bwt_decode" and arguments[0][1]
        return ((arguments[0][0] + start - 1, arguments[0][1]),) if is_position else arguments

    def run_with_first_position(start: int, name: str) -> ExerciseResults:
        exercise = set_first_position(start, EXERCISES[name])
        shifted_cases = (
            build_test_case(exercise, shift_arguments(start, name, case.arguments))
            for case in cases(name)
        )
        results = _run_checks_allowing_empty_error(
            exercise, cases(name) if start else shifted_cases, run
        )
        if results.failures:
            return results
        (large,) = run(
            replace(exercise, seconds=0.3),
            [shift_arguments(start, name, _SPEED_TEST_ARGUMENTS[name])],
        )
        is_slow = isinstance(large.actual, StepLimitExceeded)
        return results._replace(warnings=(*results.warnings, SlowAnswer())) if is_slow else results

    def rank_convention(results: dict[str, ExerciseResults]) -> tuple[object, ...]:
        """Prefer the convention that `encode` passes, and otherwise the one that fails later."""
        failed = (failure for result in results.values() for failure in result.failures)
        failing_call_length = sum(
            len(failure.call) for failure in failed if isinstance(failure, FailedCall)
        )
        return *(not results[name].failures for name in names), failing_call_length

    one_based = {name: run_with_first_position(1, name) for name in names}
    if not any(result.failures for result in one_based.values()):
        return one_based
    return max(
        one_based, {name: run_with_first_position(0, name) for name in names}, key=rank_convention
    )


def find_tree_orientation(
    tree: Tree[Any] | None,
    bits: Iterable[bool],
    text: Iterable[Any],
    orientations: Any = _ORIENTATIONS,
) -> Tree[Any] | None:
    """Return `tree` or its mirror image, whichever encodes `text` as `bits`, or None."""
    has_all = tree is not None and set(text) <= {s for s, _ in huffman.code_table(tree)}
    candidates = (orient(tree) for orient in orientations) if has_all else ()
    return next(
        (candidate for candidate in candidates if same(bits, huffman.encode_with(candidate, text))),
        None,
    )


def build_encode_exercise(
    round_trip: ExerciseResults, orientations: Any = _ORIENTATIONS
) -> OcamlExercise:
    """Return Huffman's `encode` exercise. If the round trip passes, only the length is checked."""

    def check_encoding(encoded: Any, text: Any) -> str | None:
        if not text:
            return None
        (tree, bits), counts = encoded, sorted(Counter(text).values())
        is_single_symbol, extra_bits = (
            len(counts) == 1,
            len(bits) - (compute_optimal_bit_count(counts) or counts[0]),
        )
        round_trip_passes = not (
            round_trip.edge_failures if is_single_symbol else round_trip.failures
        )
        if extra_bits > 0:
            return SuboptimalResult(
                f"that is longer than optimal, by {format_count(extra_bits, 'bit')}"
            )
        if is_single_symbol:
            message = "a lone leaf has the code [false], one bit for each symbol"
            return None if round_trip_passes or not extra_bits else message
        is_valid = not extra_bits and (
            round_trip_passes
            or tree is None
            or find_tree_orientation(tree, bits, text, orientations)
        )
        return None if is_valid else "those bits do not spell the text in that tree"

    return replace(EXERCISES["huffman_encode"], fault=check_encoding)


def run_huffman_checks(
    exercises: Sequence[OcamlExercise], cases: CaseProvider, run: Runner
) -> dict[str, ExerciseResults]:
    """Test the three Huffman functions through one another, since the tree type is custom."""
    texts = cases("huffman_decode")
    round_trip = _check_huffman_round_trip(texts, run)
    has_failure = any(_rank_failures(round_trip))
    on_reference_trees = list(_check_decode_on_reference_trees(texts, run)) if has_failure else []
    on_student_trees = [
        _check_decode_on_student_trees(orient, texts, run)
        for orient in _ORIENTATIONS
        if has_failure
    ]
    orientations = (
        _ORIENTATIONS[:1]
        if any(not results.failures for results in (*on_reference_trees, *on_student_trees[:1]))
        else _ORIENTATIONS
    )
    encode = _run_checks_allowing_empty_error(
        build_encode_exercise(round_trip, orientations), cases("huffman_encode"), run
    )
    needs = EXERCISES["huffman_decode"].needs
    others = [
        *on_reference_trees,
        *(results._replace(input_providers=needs) for results in (round_trip, *on_student_trees)),
    ]
    decode = min(others, key=_rank_failures) if any(_rank_failures(encode)) else round_trip
    build = _run_checks_allowing_empty_error(EXERCISES["build_tree"], cases("build_tree"), run)
    # The tree type may have been decoded wrongly. A tree that gives optimal codes is correct.
    is_uncertain = any(_rank_failures(build)) and not (round_trip.failures or encode.failures)
    retries = (
        [_run_checks_allowing_empty_error(_SAME_TREE_EXERCISE, cases("build_tree"), run)]
        if is_uncertain
        else []
    )
    best = min([build, *retries], key=_rank_failures)
    return {"build_tree": best, "huffman_encode": encode, "huffman_decode": decode}


_SAME_TREE_EXERCISE = replace(
    EXERCISES["build_tree"],
    types=lambda a: (EXERCISES["build_tree"].types(a)[0], BOOL),
    wrapper_code="fun text -> let t = {build_tree} text in "
    "try compare t (fst ({encode} text)) = 0 with Invalid_argument _ -> true",
    fault=lambda is_same, text: None if is_same or not text else "it is not the tree of encode",
)


def _check_huffman_round_trip(texts: Iterable[TestCase], run: Runner) -> ExerciseResults:
    """Test `decode (encode text)`. This is void if the bits cannot hold the text, as with
    `Defaut`.
    """
    results, text = (
        _run_checks_allowing_empty_error(EXERCISES["huffman_decode"], texts, run),
        plist("abbccccd"),
    )
    outcomes = () if results.failures else run(EXERCISES["huffman_encode"], [(text,)])
    min_bit_count = len(huffman.encode(text).bits)
    bypasses_bits = any(
        isinstance(actual, tuple) and len(actual[1]) < min_bit_count for actual, *_ in outcomes
    )
    return ExerciseResults((NoTestInput("huffman_encode"),)) if bypasses_bits else results


def _check_decode_on_reference_trees(
    texts: Iterable[TestCase], run: Runner
) -> Iterator[ExerciseResults]:
    """Test `decode` on reference trees. Yield nothing if its tree type is not that of the stubs."""
    if all(
        actual is not AbortReason.COMPILE_ERROR
        for actual, *_ in run(STANDALONE_DECODE, STANDALONE_DECODE.examples)
    ):
        extra_calls = ((huffman.encode(*case.arguments),) for case in texts if case.arguments[0])
        yield run_exercise_checks(
            STANDALONE_DECODE, build_test_cases(STANDALONE_DECODE, extra_calls), run, OCAML
        )


def _check_decode_on_student_trees(
    orient: Callable[[Tree[Any]], Tree[Any]], cases: Iterable[TestCase], run: Runner
) -> ExerciseResults:
    """Test `decode` on the student's trees, with the reference encoding of the reversed text."""
    round_trip = EXERCISES["huffman_decode"]
    exercise = replace(
        round_trip,
        types=lambda a: (round_trip.types(a)[0], make_list_type(BOOL), round_trip.types(a)[1]),
        wrapper_code="fun (type a) (text : a list) bits -> "
        "({decode} ({build_tree} text, bits) : a list)",
        call_template="(fun text bits -> {function} (build_tree text, bits)) {arguments}",
    )
    texts = [case for case in cases if case.arguments[0]]
    # Lazy, so that a non-terminating `build_tree` times out only once.
    trees = (
        outcome.actual
        for outcome in run(EXERCISES["build_tree"], [case.arguments for case in texts])
    )
    try:
        decode_cases = [
            TestCase(
                (text, huffman.encode_with(orient(tree), reversed_text)), reversed_text, case.edge
            )
            for case, tree in zip(texts, trees, strict=True)
            for text, reversed_text in [(case.arguments[0], case.arguments[0].reverse())]
            if isinstance(tree, Leaf | Node) or not case.edge
        ]
    except TypeError, ValueError:
        return ExerciseResults((NoTestInput("build_tree"),))
    return run_exercise_checks(exercise, decode_cases, run, OCAML)
