"""The algorithm check accepts every variant of merge sort, and no other sort."""

from bisect import insort
from functools import cmp_to_key, reduce
from operator import lt

import pytest

from functional_huffman.classroom.tracks.common.sorting import check_merge_sort_algorithm
from functional_huffman.textbook.merge_sort import insert, merge
from tests.support.grading import find_function_failures


def make_top_down_sort(split, join=merge, cutoff=1):
    def merge_sort(before, values):
        if len(values) <= cutoff:
            return insertion_sort(before, values)
        parts = [merge_sort(before, part) for part in split(list(values))]
        return list(reduce(lambda left, right: join(before, left, right), parts))

    return merge_sort


def split_in_half(values):
    return values[: len(values) // 2], values[len(values) // 2 :]


def split_at_one_third(values):
    return values[: (len(values) + 1) // 3], values[(len(values) + 1) // 3 :]


def merge_with_repeated_comparisons(before, left, right):
    return merge(lambda a, b: before(a, b) and not before(b, a) and before(a, b), left, right)


def merge_unless_ordered(before, left, right):
    return merge(before, left, right) if before(right[0], left[-1]) else [*left, *right]


def merge_bottom_up(before, runs):
    while len(runs) > 1:
        runs = [merge(before, a, b) for a, b in zip(runs[::2], [*runs[1::2], []])]
    return runs[0] if runs else []


def natural_merge_sort(before, values):
    runs = []
    for value in values:
        if not runs or before(value, runs[-1][-1]):
            runs.append([])
        runs[-1].append(value)
    return merge_bottom_up(before, runs)


def insertion_sort(before, values):
    return reduce(lambda result, value: insert(before, value, result), values, [])


def binary_insertion_sort(before, values):
    result = []
    for value in values:
        insort(result, value, key=cmp_to_key(lambda a, b: -before(a, b)))
    return result


def selection_sort(before, values):
    rest = list(values)
    key = cmp_to_key(lambda a, b: -before(a, b))
    return [rest.pop(rest.index(min(rest, key=key))) for _ in values]


def make_quicksort(choose_pivot):
    def quicksort(before, values):
        if not values:
            return []
        pivot = choose_pivot(before, list(values))
        low, high = [v for v in values if before(v, pivot)], [v for v in values if before(pivot, v)]
        ties = [v for v in values if v not in low + high]
        return [*quicksort(before, low), *ties, *quicksort(before, high)]

    return quicksort


def median_of_three(before, values):
    return insertion_sort(before, [values[0], values[len(values) // 2], values[-1]])[1]


MERGE_SORTS = {
    "dealt": make_top_down_sort(lambda values: (values[::2], values[1::2])),
    "halved": make_top_down_sort(split_in_half),
    "a third and the rest": make_top_down_sort(split_at_one_third),
    "in three": make_top_down_sort(lambda values: (values[::3], values[1::3], values[2::3])),
    "asking thrice": make_top_down_sort(split_in_half, merge_with_repeated_comparisons),
    "skipping a merge": make_top_down_sort(split_in_half, merge_unless_ordered),
    "insertion for short lists": make_top_down_sort(split_in_half, cutoff=8),
    "bottom up": lambda before, values: merge_bottom_up(before, [[value] for value in values]),
    "from the runs that are there": natural_merge_sort,
}
OTHER_SORTS = {
    "insertion": (insertion_sort, "pairs"),
    "insertion by halving": (binary_insertion_sort, "one at a time"),
    "selection": (selection_sort, "pairs"),
    "two and the rest": (
        make_top_down_sort(lambda values: (values[:2], values[2:]), cutoff=2),
        "pairs",
    ),
    "quick, by the first": (make_quicksort(lambda _, values: values[0]), "pivot"),
    "quick, by the middle": (make_quicksort(lambda _, values: values[len(values) // 2]), "pivot"),
    "quick, by three": (make_quicksort(median_of_three), "pivot"),
}


@pytest.mark.parametrize("name", MERGE_SORTS)
def test_a_merge_sort_passes(name):
    assert find_function_failures("sort", MERGE_SORTS[name]) == ()


@pytest.mark.parametrize("name", OTHER_SORTS)
def test_other_sort_gives_correct_results_but_fails_the_algorithm_check(name):
    sort, expected = OTHER_SORTS[name]
    (diagnostic,) = find_function_failures("sort", sort)
    message = diagnostic.reason
    assert message.startswith("this is no merge sort")
    assert expected in message


def test_sort_that_fails_on_a_long_list_is_rejected():
    assert "does not sort" in check_merge_sort_algorithm(
        lambda before, values: merge(lt, values, [])
    )
