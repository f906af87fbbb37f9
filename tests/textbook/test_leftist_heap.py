"""The leftist heap keeps its invariants, and copies only right spines."""

from functools import reduce
from operator import gt, lt

import pytest
from hypothesis import given, strategies as st

from functional_huffman.textbook import huffman
from functional_huffman.textbook.errors import ArgumentError, EmptyInputError
from functional_huffman.textbook.leftist_heap import Empty, insert, merge, pop_minimum
from functional_huffman.textbook.lists import unfold
from functional_huffman.textbook.variants import build_tree_with_heap

VALUES = st.lists(st.integers(0, 20), max_size=20)


def build_heap(before, values):
    return reduce(lambda heap, value: insert(before, value, heap), values, Empty())


def pop_all(before, heap):
    return list(unfold(lambda rest: None if rest == Empty() else pop_minimum(before, rest), heap))


def list_nodes(heap):
    return [] if heap == Empty() else [heap, *list_nodes(heap.left), *list_nodes(heap.right)]


def list_spine(heap):
    return [] if heap == Empty() else [heap, *list_spine(heap.right)]


@given(st.sampled_from([lt, gt]), VALUES, VALUES)
def test_merge_keeps_the_values_and_the_invariants(before, xs, ys):
    merged = merge(before, build_heap(before, xs), build_heap(before, ys))
    assert pop_all(before, merged) == sorted(xs + ys, reverse=before is gt)
    for node in list_nodes(merged):
        assert node.rank == len(list_spine(node)) <= len(list_spine(node.left)) + 1
        assert not any(before(other.value, node.value) for other in list_nodes(node))


@given(VALUES, VALUES)
def test_merge_shares_every_node_outside_the_right_spines(xs, ys):
    first, second = build_heap(lt, xs), build_heap(lt, ys)
    merged = merge(lt, first, second)
    copied = {*map(id, list_nodes(first) + list_nodes(second))} - {*map(id, list_nodes(merged))}
    assert copied <= {*map(id, list_spine(first) + list_spine(second))}


def test_left_spine_may_be_deeper_than_the_recursion_limit():
    assert pop_all(lt, build_heap(lt, range(3_000, 0, -1))) == list(range(1, 3_001))


@given(st.lists(st.tuples(st.integers(0, 4), st.sampled_from("abcdefgh")), min_size=1, max_size=12))
def test_build_tree_with_heap_matches_tree_from_counts(counts):
    assert build_tree_with_heap(iter(counts)) == huffman.tree_from_counts(counts)


@pytest.mark.parametrize(
    ("error", "function", "arguments"),
    [
        (EmptyInputError, pop_minimum, (lt, Empty())),
        (EmptyInputError, build_tree_with_heap, ([],)),
        (ArgumentError, build_tree_with_heap, ({"a": 1},)),
        (ArgumentError, insert, (lt, 1, [])),
        (ArgumentError, insert, (lambda a, b: a - b, 1, build_heap(lt, [2]))),
    ],
)
def test_invalid_argument_is_rejected(error, function, arguments):
    with pytest.raises(error):
        function(*arguments)
