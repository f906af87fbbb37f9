"""Choose several code tables for a block, and a selector for each group of 50 symbols.

The format leaves this choice to the writer. We start from a guess and iterate: fit each table to
its groups, then assign each group its cheapest table. Early iterations use a sample of the groups.
"""

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from itertools import accumulate, chain, compress
from math import log2
from operator import lshift
from typing import NamedTuple

from .codes import limited_lengths

__all__ = ["GROUP", "MAX_TABLES", "Choice", "choose", "groups"]

GROUP = 50
MAX_TABLES = 6

_MAX_CODE_LENGTH = (
    17  # the format allows 20 bits, but bzip2 writes at most 17, and readers expect that
)
_STRIDES = (5, 4, 3, 2, 1)  # the first iteration samples one group in five; the last uses all
_SAMPLING_THRESHOLD = 400  # up to this many groups, sampling saves too little
_COST_SCALE = 8  # costs are in eighths of a bit
_SWITCH_COST = (
    2 * _COST_SCALE
)  # the approximate extra cost of a selector that differs from the previous one

_Groups = Sequence[Sequence[int]]
_Histograms = list[list[int]]


class Choice(NamedTuple):
    """The code lengths of each table, and the table index of each group."""

    tables: tuple[tuple[int, ...], ...]
    selectors: tuple[int, ...]


def groups(symbols: str) -> tuple[str, ...]:
    """Split `symbols` into groups of 50.

    >>> [len(group) for group in groups("a" * 120)]
    [50, 50, 20]
    """
    return tuple(symbols[start : start + GROUP] for start in range(0, len(symbols), GROUP))


def choose(symbols: str, alphabet: int) -> Choice:
    """Return two to six tables and their selectors, for symbols in `range(alphabet)`.

    >>> choose("\\0\\1" * 25 + "\\2\\3" * 25, alphabet=4).selectors
    (0, 1)
    """
    grouped = [tuple(map(ord, group)) for group in groups(symbols)]
    # A table costs a few bits per symbol of the alphabet, so short blocks get fewer tables.
    table_count = min(MAX_TABLES, max(2, int((len(symbols) / alphabet / 6) ** 0.5)))

    def count_symbols_by_table(sample: _Groups, selectors: Sequence[int]) -> _Histograms:
        partitions = (
            compress(sample, [s == table for s in selectors]) for table in range(table_count)
        )
        counters = (Counter(chain.from_iterable(partition)) for partition in partitions)
        return [[counter[symbol] for symbol in range(alphabet)] for counter in counters]

    def refine_histograms(histograms: _Histograms, sample: _Groups) -> _Histograms:
        return count_symbols_by_table(
            sample,
            _assign_selectors(
                sample, [_estimate_symbol_costs(histogram) for histogram in histograms]
            ),
        )

    samples = [
        grouped[::stride] if len(grouped) > _SAMPLING_THRESHOLD else grouped for stride in _STRIDES
    ]
    initial = count_symbols_by_table(samples[0], _assign_initial_selectors(samples[0], table_count))
    tables = tuple(
        _compute_code_lengths(histogram)
        for histogram in reduce(refine_histograms, samples, initial)
    )
    return Choice(
        tables,
        _assign_selectors(grouped, [[_COST_SCALE * bits for bits in table] for table in tables]),
    )


def _assign_initial_selectors(grouped: _Groups, table_count: int) -> tuple[int, ...]:
    """Sort the groups by the sum of their symbols, and divide them equally among the tables."""
    totals = [sum(group) for group in grouped]
    ranked = sorted(range(len(grouped)), key=totals.__getitem__)
    table_of = {group: rank * table_count // len(grouped) for rank, group in enumerate(ranked)}
    return tuple(table_of[group] for group in range(len(grouped)))


def _estimate_symbol_costs(histogram: Sequence[int]) -> list[int]:
    """Return each symbol's cost in an ideal code, which is faster to compute than real lengths."""
    total = sum(histogram) + len(histogram) / 2
    return [round(_COST_SCALE * max(1, log2(total / (count + 0.5)))) for count in histogram]


def _compute_code_lengths(histogram: Sequence[int]) -> tuple[int, ...]:
    """Return code lengths. They are delta-encoded, so the weights of rare symbols are smoothed."""

    def smooth_count(before: int, count: int, after: int) -> float:
        return count if count > 8 else (min(before, 8) + 2 * count + min(after, 8)) / 4 + 0.3

    weights = list(
        map(smooth_count, [histogram[0], *histogram], histogram, [*histogram[1:], histogram[-1]])
    )
    return limited_lengths(weights, _MAX_CODE_LENGTH)


def _assign_selectors(grouped: _Groups, table_costs: Sequence[Sequence[int]]) -> tuple[int, ...]:
    """Return each group's cheapest table, keeping the previous one unless a switch saves bits."""
    # Pack a symbol's costs into 16-bit fields of one integer, so that one sum covers every table.
    shifts = range(0, 16 * len(table_costs), 16)
    packed = [sum(map(lshift, symbol_costs, shifts)) for symbol_costs in zip(*table_costs)]

    def select_table(previous: int, group: Sequence[int]) -> int:
        total = sum([packed[symbol] for symbol in group])
        costs = [total >> shift & 0xFFFF for shift in shifts]
        return previous if costs[previous] <= min(costs) + _SWITCH_COST else costs.index(min(costs))

    return tuple(accumulate(grouped, select_table, initial=0))[1:]
