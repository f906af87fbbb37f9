"""Orderings, test cases and checkers for `insert`, `merge` and `sort`."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Set
from functools import cache
from itertools import combinations_with_replacement, count, pairwise, permutations, product
from operator import gt, lt
from typing import Any

from pyrsistent import plist

from ....textbook.merge_sort import sort
from ...exercise import shown
from . import symbols
from .enumeration import Calls, enumerate_lists, get_shuffled_numbers

SORTING_BUILTINS = ("sorted", "heapq", "bisect")

_SIZE = 64
_EXPECTED_COMPARISONS = 384  # n log n
_MAX_COMPARISONS = 480  # allows uneven halves, or a three-way split

COMPARISON_TEST_VALUES = get_shuffled_numbers(_SIZE)
"""The values on which comparisons are counted."""

_Formatter = Callable[[Any], str]


def shorter(a: str, b: str) -> bool:
    """An ordering other than < and >, in which distinct values can tie. Students see its name."""
    return len(a) < len(b)


def generate_insert_cases() -> Calls:
    """Return insertions at every index of a short list, among equal values and among ties."""
    lists = ((), (2,), (2, 2), (2, 10), (0, 2, 2, 10))
    numbers = product((lt, gt), (-1, 0, 2, 9, 10, 100), lists)
    words = product([shorter], ("", "b", "ab", "bbb", "aaaa"), (["c"], ["c", "a", "zz", "abc"]))
    long = ((lt, value, get_shuffled_numbers(20)) for value in (30, 99))
    symbol_cases = (
        (lt, symbols.copy_symbol(alphabet[0]), symbols.copy_symbols(alphabet))
        for alphabet in symbols.SAMPLE_ALPHABETS
    )
    cases = (*numbers, *words, *long, *symbol_cases, (lt, "b", "ac"))
    return ((before, value, sort(before, values)) for before, value, values in cases)


def generate_merge_cases() -> Calls:
    """Return all pairs of lists of up to two values out of three, and longer ones in each
    ordering.
    """
    short = [row for size in range(3) for row in combinations_with_replacement((0, 2, 10), size)]
    numbers = (((), (1, 2)), ((1, 2), ()), ((1,), (2,)), ((2,), (1,)), ((-1, 3, 3), (0, 3, 4, 6)))
    words = (
        (["b"], ["aa"]),
        (["aa"], ["b"]),
        (["a"], ["b"]),
        (["c", "bb"], ["", "d", "zz"]),
    )
    cases = (
        *((lt, left, right) for left, right in product(short, short)),
        *((before, left, right) for before in (lt, gt) for left, right in numbers),
        *((shorter, left, right) for left, right in words),
        *((lt, left, right) for left, right in permutations(((0,), (-2, -1), (-1, 1)), 2)),
        *(
            (lt, symbols.copy_symbols(alphabet[:3]), symbols.copy_symbols(alphabet[1:]))
            for alphabet in symbols.SAMPLE_ALPHABETS
        ),
        (lt, get_shuffled_numbers(30)[:11], get_shuffled_numbers(30)[11:]),
        (gt, get_shuffled_numbers(30)[11:], get_shuffled_numbers(30)[:11]),
    )
    return ((before, sort(before, left), sort(before, right)) for before, left, right in cases)


def generate_sort_cases() -> Calls:
    """Yield all permutations of four values, duplicates, ties, and lengths near powers of two."""
    yield from ((lt, values) for values in enumerate_lists((0, 2, 10), 3))
    yield from ((lt, plist(values)) for values in permutations((-1, 9, 10, 100)))
    yield from ((gt, values) for values in enumerate_lists((1, 2), 3))
    yield from ((shorter, plist(words)) for words in permutations(("b", "c", "aa")))
    yield from ((lt, plist(get_shuffled_numbers(size))) for size in (*range(5, 14), 15, 16, 17, 33))
    yield from ((before, plist(range(9))) for before in (lt, gt))
    yield from (
        (lt, symbols.build_text_from_pattern(alphabet, "201230"))
        for alphabet in symbols.SAMPLE_ALPHABETS
    )
    yield gt, symbols.build_text_from_pattern(symbols.WORDS, "012301")
    yield shorter, plist(["to", "be", "or", "not", "to", "be", "", "I", "said"])


def check_sorted_order(
    actual: Any, before: Callable[[Any, Any], bool], values: Iterable[Any], show: _Formatter = shown
) -> str | None:
    """Accept any permutation of `values` that is sorted according to `before`."""
    if isinstance(actual, Mapping | Set):
        return "return a list: a set or a dict has no order to rely on"
    actual_counts, expected_counts = Counter(iter(actual)), Counter(values)
    if actual_counts != expected_counts:
        value = next(iter((expected_counts - actual_counts) or (actual_counts - expected_counts)))
        verb = "lost" if expected_counts - actual_counts else "gained"
        return f"the result has {verb} a {show(value)}: it must have the very values given"
    swapped = (f"{show(b)} must come before {show(a)}" for a, b in pairwise(actual) if before(b, a))
    return next(swapped, None)


def check_merge_sort_algorithm(
    function: Callable[..., Any], show: _Formatter = shown
) -> str | None:
    """Recognise a merge sort by the distinct pairs that it compares.

    The total excludes quadratic sorts. Quicksort and binary insertion sort need no more comparisons
    than merge sort, so two further tests examine how the comparisons are distributed.
    """
    values = COMPARISON_TEST_VALUES
    comparison_counters = {value: count() for value in values}

    @cache
    def get_first_comparison_index(value: int) -> int:
        return record_comparison.cache_info().currsize

    @cache
    def record_comparison(pair: frozenset[int]) -> object:
        return [
            (get_first_comparison_index(value), next(comparison_counters[value])) for value in pair
        ]

    def compare_and_record(a: int, b: int) -> bool:
        _ = record_comparison(frozenset((a, b)))
        return a < b

    if tuple(function(compare_and_record, plist(values))) != tuple(sorted(values)):
        return f"it does not sort {show(plist(values))}"
    total, max_per_value = (
        record_comparison.cache_info().currsize,
        max(map(next, comparison_counters.values())),
    )
    if total > _MAX_COMPARISONS:
        return (
            f"this is no merge sort: it compares {total:,} pairs to sort {_SIZE} values, and "
            f"{_EXPECTED_COMPARISONS} are enough. Cut the list into halves, and let merge "
            "compare only the first values of its two lists"
        )
    if max_per_value > _SIZE * 3 // 4:
        return (
            f"this is no merge sort: it compares one of {_SIZE} values with {max_per_value} "
            "others, as quicksort does with its pivot. Cut the list into halves without "
            "comparing anything"
        )
    if total - max(map(get_first_comparison_index, values)) < _SIZE // 4:
        return (
            "this is no merge sort: it adds the values one at a time to a sorted list. "
            "Sort two halves, then merge them"
        )
    return None
