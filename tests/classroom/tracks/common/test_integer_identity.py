"""`is` in place of `==` on integers fails, whatever the size of CPython's small-integer cache."""

from collections import Counter
from itertools import count

import pytest
from pyrsistent import PList

from functional_huffman.classroom.grading.verdicts import Status
from functional_huffman.classroom.tracks import TRACKS
from functional_huffman.classroom.tracks.common.symbols import UNCACHED_INT
from functional_huffman.classroom.tracks.pipeline.cases import CODES
from functional_huffman.textbook.tree import Leaf, Node
from tests.support.common import DATA
from tests.support.grading import grade_exercise

MAX_CACHED_INT = next(number for number in count() if int(str(number + 1)) is not number + 1)
EXERCISES = [exercise for track in TRACKS.values() for exercise in track.exercises]
# A longer forest would cost every correct answer quadratic time.
FOREST_EXERCISES = {"join_all", "tree_from_counts"}

# Each template is correct with `==` for `{equals}`.
TEMPLATES = {
    ("pipeline", "mtf_encode"): """
def mtf_encode(code_of, symbols):
    def go(seen, codes):
        if not codes:
            return []
        old, *rest = codes
        hits = [index for index, other in enumerate(seen) if other {equals} old]
        new = hits[0] if hits else old + sum(other > old for other in seen)
        return [new, *go([old, *(other for other in seen if other != old)], rest)]
    return go([], [code_of(symbol) for symbol in symbols])
""",
    ("pipeline", "next_decoder"): """
def next_decoder(symbol_of, moved):
    return lambda code: symbol_of(
        moved if code == 0 else code - 1 if code < moved or code {equals} moved else code
    )
""",
    ("pipeline", "bwt_encode"): """
def bwt_encode(symbols):
    def precedes(a, b):
        is_equal = lambda x, y: x {equals} y if type(x) is int else x == y
        return next((x < y for x, y in zip(a, b) if not is_equal(x, y)), False)
    rows = sort(precedes, rotations(symbols))
    return find_position(symbols, rows), [list(row)[-1] for row in rows]
""",
    ("lists", "last"): """
def last(values):
    row = list(values)
    if not row:
        raise ValueError
    return [value for index, value in enumerate(row, 1) if index {equals} len(row)][0]
""",
    ("hf", "read_range"): """
def read_range(blob, start):
    end = start + 1 + (blob[start] if start < len(blob) else 0)
    if not (end < len(blob) or end {equals} len(blob)):
        raise ValueError
    return blob[start + 1 : end]
""",
}


def walk_value(value):
    yield value
    if isinstance(value, Leaf):
        yield from walk_value(value.symbol)
    elif isinstance(value, Node):
        yield from walk_value((value.left, value.right))
    elif isinstance(value, tuple | PList):
        yield from (part for item in value for part in walk_value(item))


def is_hidden_by_cache(numbers):
    """Return True if the largest of `numbers` is above a byte, but inside the cache."""
    return 256 < max(numbers, default=0) <= MAX_CACHED_INT


def test_uncached_int_is_outside_the_cache_of_the_running_interpreter():
    assert min(UNCACHED_INT - 1, max(CODES)) > MAX_CACHED_INT


def test_large_repeated_integers_and_lengths_reach_outside_the_cache():
    for exercise in EXERCISES:
        calls = [list(walk_value(arguments)) for arguments in exercise.boundaries()]
        counters = (Counter(part for part in parts if type(part) is int) for parts in calls)
        repeated = [number for counter in counters for number in counter if counter[number] > 1]
        lengths = [len(p) for parts in calls for p in parts if isinstance(p, str | bytes | PList)]
        assert not is_hidden_by_cache(repeated), exercise.name
        assert is_hidden_by_cache(lengths) == (exercise.name in FOREST_EXERCISES), exercise.name


@pytest.mark.parametrize(("track", "name"), TEMPLATES)
@pytest.mark.parametrize(("equals", "expected"), [("==", Status.PASSED), ("is", Status.WRONG)])
def test_answer_passes_with_equality_and_fails_with_identity(track, name, equals, expected):
    solved = (DATA / "exercises-1" / f"{track}.py").read_text("utf-8")
    source = solved + TEMPLATES[track, name].format(equals=equals)
    assert grade_exercise(name, source).status is expected
