"""Symbol frequencies for test cases: as (count, symbol) pairs, as forests, and as texts."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pyrsistent import PList, plist

from ....textbook.tree import Leaf, Tree
from ...grading.values import StressArguments
from . import symbols
from .enumeration import Calls, as_unary_calls, get_shuffled_numbers

_LETTERS = "dbeacgfh"  # deliberately unsorted

_WEIGHTS = (
    *((1,), (3,), (1, 1), (1, 2), (1, 1, 1), (1, 1, 2), (1, 2, 2), (1, 2, 3), (2, 2, 5)),
    *((1,) * size for size in (4, 5, 6, 7, 8)),  # joined trees tie with each other
    *((1, 1, 1, 2), (1, 1, 2, 2), (1, 1, 2, 4), (2, 2, 3, 3), (2, 3, 4, 4), (3, 3, 4, 8)),
    *((1, 2, 3, 4), (1, 3, 3, 3), (3, 4, 5, 6), (1, 1, 3, 3), (1, 1, 1, 3), (2, 2, 2, 5)),
    *((1, 2, 2, 2, 2), (1, 1, 2, 3, 5, 8), (2, 2, 2, 2, 3, 9), (1, 1, 1, 1, 5, 5)),
    (5, 5, 6, 6, 13),  # Shannon-Fano coding is suboptimal on these
    *((2, 3, 10), (9, 10, 11, 12), (2, 9, 10, 100)),
)
"""Each row is ascending. Every incorrect join costs at least one bit on some row."""

_ZEROS = ((0,), (0, 0), (0, 3), (0, 0, 0), (0, 0, 1), (0, 1, 1), (0, 0, 0, 0, 1, 1))
_LARGE = ((20, 99, 100, 101), (100, 200, 256, 300, 999), (1300, 1300, 1300, 2600))
# above 16 bits, and above a typical sentinel for infinity
_HUGE = (70_000, 80_000, 90_000, 100_000)


def generate_count_lists() -> Iterator[PList[tuple[int, Any]]]:
    """Yield lists of (count, symbol) pairs, each in ascending order of count."""
    rows = (*_WEIGHTS, *_ZEROS, *_LARGE, _HUGE)
    yield from (plist(zip(symbols.copy_symbols(row), _LETTERS)) for row in rows)
    yield from (plist(zip((1, 2, 2, 4), alphabet)) for alphabet in symbols.SAMPLE_ALPHABETS)
    yield from map(assign_ascending_counts, symbols.PUNCTUATION_GROUPS)


def assign_ascending_counts(alphabet: Sequence[Any]) -> PList[tuple[int, Any]]:
    """Pair `alphabet` with distinct counts in ascending order."""
    return plist(zip(sorted(get_shuffled_numbers(len(alphabet))), alphabet))


def build_leaf_forest(counts: Iterable[tuple[int, Any]]) -> PList[tuple[int, Tree[Any]]]:
    """Return a (count, leaf) pair for each (count, symbol) pair, in the same order."""
    return plist((count, Leaf(symbol)) for count, symbol in counts)


def generate_weighted_texts() -> Iterator[str]:
    """Yield a text for each row of `_WEIGHTS`. First occurrences are not in order of weight."""
    count_tables = (dict(zip(_LETTERS, row)) for row in _WEIGHTS)
    return (
        "".join(
            letter
            for round_index in range(100)
            for letter in sorted(count)
            if count[letter] > round_index
        )
        for count in count_tables
    )


COUNT_OVERFLOW_TEXT = "bbcc" + "a" * 256
"""If counts wrap around at 256, the most frequent letter becomes the least frequent."""

LONG_TEXT = "bbc".ljust(symbols.UNCACHED_INT, "a")
"""A text on which `index is len(text)` is never true."""


def generate_texts() -> Iterator[PList[Any]]:
    """Yield non-empty texts over every symbol type, with counts of one to three digits."""
    others = ("abcd", "aabaa", "abbcccdddd", "the quick brown fox", COUNT_OVERFLOW_TEXT)
    yield from (*symbols.generate_short_texts(), *map(plist, (*generate_weighted_texts(), *others)))


def build_large_alphabet_counts() -> PList[tuple[int, Any]]:
    """Return (count, symbol) pairs whose tree takes more than 256 joins."""
    return plist((1, symbol) for symbol in symbols.LARGE_ALPHABET)


def generate_text_cases() -> Calls:
    """Yield a call for each of `generate_texts`, and two stress cases.

    The large alphabet consists of strings, which a student's OCaml tree type can hold too.
    """
    yield from as_unary_calls(generate_texts())
    yield StressArguments([plist(f"{symbol:03}" for symbol in symbols.LARGE_ALPHABET)])
    yield StressArguments([plist(LONG_TEXT)])
