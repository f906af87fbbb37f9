"""Sort the rotations of a block without materializing them. A rotation is its start index.

Short prefixes order nearly every row of a text, and longer ones break the few ties. Long repeats
would make that quadratic, so beyond a budget a prefix is written in ranks, each of which represents
a whole substring.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import accumulate, chain, count
from operator import eq

_GROWTH_FACTOR = 32
"""The length of the first prefix, the number of ranks that form one rank of the next level, and the
number of copies of the block that one round of prefixes may occupy.
"""

_LazyRanks = Callable[[], str]
"""One level of ranks, computed lazily, and stored twice so that a slice can wrap around."""


def sort_rotation_starts(block: bytes) -> Iterator[Sequence[int]]:
    """Yield, for each first byte in order, the start indices of its rotations, sorted.

    Rows that end in the same byte may be swapped, since that does not change the last column. The
    block's own row always has its exact index, before any row that equals it.

    >>> list(sort_rotation_starts(b"abac"))
    [[0, 2], [1], [3]]
    """
    # Python compares strings of one-byte characters faster than it compares bytes.
    text = block.decode("latin-1")
    levels = _build_rank_levels(text)
    alphabet = (chr(byte) for byte in range(256) if byte in block)
    # Sort one bucket at a time: its prefixes fit in the CPU cache, and the whole block's do not.
    buckets = (list(map(re.Match.start, re.finditer(re.escape(c), text))) for c in alphabet)
    return (
        _sort_bucket(text, levels, starts, 0, min(_GROWTH_FACTOR, len(text))) for starts in buckets
    )


def _sort_bucket(
    text: str, levels: Sequence[_LazyRanks], starts: list[int], level: int, length: int
) -> list[int]:
    """Sort `starts` by their first `length` symbols, then the ambiguous ties by longer prefixes."""
    order, tied = _sort_by_prefix(starts, levels[level](), _GROWTH_FACTOR**level, length)
    rows = _find_ambiguous_rows(text, order, tied) if length < len(text) else []
    if not rows:
        return order
    ranks_per_row = _GROWTH_FACTOR * len(text) // len(rows)
    next_level = level if ranks_per_row * _GROWTH_FACTOR**level >= 4 * length else level + 1
    next_length = min(
        ranks_per_row * _GROWTH_FACTOR**next_level, _GROWTH_FACTOR * length, len(text)
    )
    resolved = _sort_bucket(text, levels, [order[row] for row in rows], next_level, next_length)
    return list(map(dict(zip(rows, resolved)).get, count(), order))


def _sort_by_prefix(
    starts: Sequence[int], ranks: str, stride: int, length: int
) -> tuple[list[int], bytes]:
    """Return `starts` sorted by `length` symbols, and a 1 for each row that ties with the next."""
    prefixes = [ranks[start : start + length : stride] for start in starts]
    indices = sorted(range(len(starts)), key=prefixes.__getitem__)
    rows = [prefixes[index] for index in indices]
    return [starts[index] for index in indices], bytes(map(eq, rows, rows[1:]))


def _find_ambiguous_rows(text: str, order: Sequence[int], tied: bytes) -> list[int]:
    """Return the rows of each tie whose order could change the last column or the position."""

    def is_ambiguous_tie(first: int, last: int) -> bool:
        # The sort is stable, so the block's own row comes first in its tie.
        starts = order[first : last + 1]
        return starts[0] == 0 or len({text[start - 1] for start in starts}) > 1

    ties = map(re.Match.span, re.finditer(b"\1\1*", tied))
    ambiguous_ranges = (
        range(first, last + 1) for first, last in ties if is_ambiguous_tie(first, last)
    )
    return list(chain.from_iterable(ambiguous_ranges))


def _build_rank_levels(text: str) -> tuple[_LazyRanks, ...]:
    """Level k has one character for each start index, which compares as its first 32ᵏ symbols
    do.
    """

    def defer_next_level(previous_level: _LazyRanks, level: int) -> _LazyRanks:
        return cache(lambda: _compute_next_rank_level(previous_level(), _GROWTH_FACTOR**level))

    first: _LazyRanks = cache(lambda: text + text)
    return tuple(accumulate(range(len(text).bit_length()), defer_next_level, initial=first))


def _compute_next_rank_level(ranks: str, stride: int) -> str:
    """Return the next level of ranks. Ranks that are `stride` apart describe adjacent
    substrings.
    """
    size = len(ranks) // 2
    length = min(_GROWTH_FACTOR * stride, size)
    keys = [ranks[start : start + length : stride] for start in range(size)]
    rank_of = dict(zip(sorted(set(keys)), map(chr, count())))
    return "".join(map(rank_of.__getitem__, keys)) * 2
