"""Compare one stage of an OCaml solution with the textbook engine, allowing equivalent results."""

from collections.abc import Iterable, Sequence
from enum import Enum
from operator import ne
from typing import Any, NamedTuple

from pyrsistent import plist

from ...classroom.grading.cases import build_test_case
from ...classroom.grading.comparison import check_outcome
from ...classroom.grading.diagnostics import WrongResult
from ...classroom.grading.grader import ExerciseResults
from ...classroom.grading.outcomes import ExecutionFailure, Outcome
from ...classroom.grading.values import SuboptimalResult
from ...classroom.languages.ocaml.exercise import OCAML, OcamlExercise
from ...classroom.tracks.pipeline import ocaml_modules
from ...classroom.tracks.pipeline.ocaml_exercises import EXERCISES
from ...classroom.tracks.pipeline.ocaml_grading import build_encode_exercise, set_first_position
from ...formats.engines import FAST
from ...textbook import burrows_wheeler, huffman, move_to_front
from ...textbook.tree import Leaf, Tree

MODULES = tuple(module.name for module in ocaml_modules.MODULES)

MAX_SIZE = 10_000
"""The largest input, in bytes. The course's matrix takes 24n² bytes in OCaml: 2.4 GB here."""


class Agreement(Enum):
    """How a result relates to the textbook engine's. The members up to `EMPTY_RAISES` pass."""

    IDENTICAL = "identical"
    EQUAL_ROW = "another of several equal rows"
    FROM_ZERO = "positions counted from 0"
    MIRROR = "mirror image"
    SAME_COST = "another code of the same cost"
    EMPTY_RAISES = "raises on empty input, as the course allows"
    WRONG = "wrong result"
    LONGER = "longer than optimal"
    NO_ROUND_TRIP = "does not round-trip"
    RAISES = "raises"
    UNFINISHED = "does not finish"
    UNBUILT = "does not build"

    @property
    def is_passing(self) -> bool:
        """True if the result is acceptable."""
        return list(Agreement).index(self) <= list(Agreement).index(Agreement.EMPTY_RAISES)


class RoundTrip(NamedTuple):
    """The results of a stage's `encode` and `decode`, as integers.

    `encoded` is the position followed by the last column, the move-to-front codes, or the bits.
    """

    encoded: tuple[int, ...] | None
    decoded: tuple[int, ...] | None
    seconds: float = 0.0
    exception: str = ""
    exceeded_limit: str = ""  # the name of the limit, if one was exceeded


class InputComparison(NamedTuple):
    """The expected and the actual round trip for one input, and how they relate."""

    agreement: Agreement
    data: bytes
    expected: RoundTrip
    actual: RoundTrip


def compute_stage_inputs(texts: Iterable[bytes]) -> tuple[tuple[bytes, ...], ...]:
    """Return each stage's inputs, shortest first.

    They come from our pipeline, so a bug in one stage cannot affect the next.

    >>> compute_stage_inputs([b"TEXTE"])[1]
    (b'TTXEE',)
    """
    ordered = tuple(sorted(dict.fromkeys(texts), key=len))
    columns = tuple(FAST.burrows_wheeler.encode(text)[1] for text in ordered)
    return ordered, columns, tuple(map(FAST.move_to_front.encode, columns))


def run_textbook_stage(module: str, data: bytes) -> RoundTrip:
    """Encode and decode `data` with the textbook engine's stage for `module`."""
    if module == "burrows_wheeler":
        transformed = burrows_wheeler.encode(data)
        numbers = (transformed.position, *transformed.last_column)
        return RoundTrip(numbers, tuple(burrows_wheeler.decode(transformed)))
    if module == "movetofront":
        codes = move_to_front.encode(int, data)
        return RoundTrip(tuple(codes), tuple(move_to_front.decode(int, codes)))
    if not data:
        return RoundTrip(None, None, exception="EmptyInputError")
    encoded = huffman.encode(data)
    return RoundTrip(tuple(map(int, encoded.bits)), tuple(huffman.decode(encoded)))


def compare_stage_results(
    module: str,
    data: bytes,
    expected: RoundTrip,
    actual: RoundTrip,
    index_bases: Sequence[int] = (1, 0),
) -> InputComparison:
    """Compare `actual` with `expected`. Positions may count from any of `index_bases`.

    >>> expected, actual = run_textbook_stage("huffman", b"ab"), RoundTrip((1, 0), (97, 98))
    >>> compare_stage_results("huffman", b"ab", expected, actual).agreement
    <Agreement.MIRROR: 'mirror image'>
    """
    return InputComparison(
        _classify_agreement(module, data, expected, actual, index_bases), data, expected, actual
    )


def _classify_agreement(
    module: str, data: bytes, expected: RoundTrip, actual: RoundTrip, index_bases: Sequence[int]
) -> Agreement:
    """The exercise grader decides correctness. This adds how `actual` relates to `expected`."""
    if actual.exceeded_limit:
        return Agreement.UNFINISHED
    if actual.encoded is None or actual.decoded is None:
        return Agreement.RAISES if data else Agreement.EMPTY_RAISES
    is_identical = not data or expected.encoded in (None, actual.encoded)
    failures = (
        [None] if is_identical else _check_encoding(module, data, actual.encoded, index_bases)
    )
    is_longer = any(
        isinstance(getattr(symptom, "reason", ""), SuboptimalResult) for symptom in failures
    )
    if all(failures) and not is_longer:
        return Agreement.WRONG
    if actual.decoded != tuple(data):
        return Agreement.NO_ROUND_TRIP
    if is_identical or is_longer:
        return Agreement.LONGER if is_longer else Agreement.IDENTICAL
    return _classify_equivalent_encoding(module, expected.encoded or (), actual.encoded)


def _check_encoding(
    module: str, data: bytes, encoded: tuple[int, ...], index_bases: Sequence[int]
) -> Sequence[WrongResult | ExecutionFailure | None]:
    """Return the grader's failure, or None, for each accepted interpretation of the course."""
    text = plist(data.decode("latin-1"))

    def check_result(
        exercise: OcamlExercise, actual: object, *arguments: object
    ) -> WrongResult | ExecutionFailure | None:
        failed = check_outcome(
            exercise, OCAML, build_test_case(exercise, arguments), Outcome(actual)
        )
        return failed.symptom if failed else None

    if module == "burrows_wheeler":
        actual = encoded[0], plist(chr(n) if 0 <= n < 256 else "" for n in encoded[1:])
        return [
            check_result(set_first_position(base, EXERCISES["bwt_encode"]), actual, text)
            for base in index_bases
        ]
    if module == "movetofront":
        return [check_result(EXERCISES["mtf_encode"], plist(encoded), ord, text)]
    return [
        check_result(
            build_encode_exercise(ExerciseResults()), (None, plist(map(bool, encoded))), text
        )
    ]


def _classify_equivalent_encoding(
    module: str, expected: tuple[int, ...], actual: tuple[int, ...]
) -> Agreement:
    if module == "burrows_wheeler":
        return Agreement.FROM_ZERO if actual[0] < expected[0] else Agreement.EQUAL_ROW
    is_mirror = len(expected) == len(actual) and all(map(ne, expected, actual))
    return Agreement.MIRROR if is_mirror else Agreement.SAME_COST


def compute_resource_limits(input_size: int) -> tuple[float, int]:
    """Return the timeout in seconds and the memory limit in bytes, ample for the n² design.

    >>> compute_resource_limits(3000)
    (47.0, 1576000000)
    """
    return 2 + input_size**2 / 200_000, 10**9 + 64 * input_size**2


def check_recorded_vector(vector: dict[str, Any]) -> tuple[bool, bool, bool]:
    """Return, for each stage, whether the textbook engine reproduces `vector` in both
    directions.
    """
    data, column, codes = (bytes.fromhex(vector[key]) for key in ("input", "last_column", "codes"))
    bits = tuple(map(int, vector["bits"]))
    return (
        run_textbook_stage("burrows_wheeler", data)
        == RoundTrip((vector["position"], *column), tuple(data)),
        run_textbook_stage("movetofront", column) == RoundTrip(tuple(codes), tuple(column)),
        run_textbook_stage("huffman", codes) == RoundTrip(bits, tuple(codes))
        and _tree_to_nested_lists(huffman.build_tree(codes)) == vector["tree"],
    )


def _tree_to_nested_lists(tree: Tree[int]) -> object:
    return (
        tree.symbol
        if isinstance(tree, Leaf)
        else [_tree_to_nested_lists(tree.left), _tree_to_nested_lists(tree.right)]
    )
