"""Checkers that accept any heap with the expected values and both invariants."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from ....textbook.leftist_heap import Empty, Heap, HeapNode, get_rank
from .cases import Ordering

_NOT_A_HEAP = "a heap, and each child in it, must be the library's Empty() or HeapNode(...)"


def check_new_node(actual: Any, value: Any, first: Heap[Any], second: Heap[Any]) -> str | None:
    """Accept a leftist node that holds `value`, with `first` and `second` in either order."""
    if not _is_heap(actual):
        return _NOT_A_HEAP
    if isinstance(actual, Empty) or actual.value != value:
        return "the root must hold the given value"
    if (actual.left, actual.right) not in ((first, second), (second, first)):
        return "the children must be the two given heaps"
    return _check_ranks(actual)


def check_merged_heap(
    actual: Any, before: Ordering, first: Heap[Any], second: Heap[Any]
) -> str | None:
    """Accept any heap of the values of `first` and `second`."""
    return check_heap(actual, before, (*_list_values(first), *_list_values(second)))


def check_extended_heap(actual: Any, before: Ordering, value: Any, heap: Heap[Any]) -> str | None:
    """Accept any heap of `value` and the values of `heap`."""
    return check_heap(actual, before, (value, *_list_values(heap)))


def check_popped_pair(actual: Any, before: Ordering, heap: Heap[Any]) -> str | None:
    """Accept any minimum of `heap`, paired with any heap of the other values."""
    minimum, rest = actual
    values = _list_values(heap)
    if minimum not in values or any(before(value, minimum) for value in values):
        return "the first element of the pair must be the heap's minimum"
    return check_heap(rest, before, (Counter(values) - Counter([minimum])).elements())


def check_heap(actual: Any, before: Ordering, values: Iterable[Any]) -> str | None:
    """Accept any leftist heap of exactly `values` that is ordered by `before`."""
    if not _is_heap(actual):
        return _NOT_A_HEAP
    actual_counts, expected_counts = Counter(_list_values(actual)), Counter(values)
    if expected_counts - actual_counts:
        return "the heap has lost a value"
    if actual_counts - expected_counts:
        return "the heap has an extra value"
    errors = (_check_order(node, before) or _check_ranks(node) for node in _iterate_nodes(actual))
    return next(filter(None, errors), None)


def _check_order(node: HeapNode[Any], before: Ordering) -> str | None:
    children = (child for child in (node.left, node.right) if isinstance(child, HeapNode))
    is_violated = any(before(child.value, node.value) for child in children)
    return "heap order is violated: a child comes before its parent" if is_violated else None


def _check_ranks(node: HeapNode[Any]) -> str | None:
    """Check the invariants on `node.rank`, given that the children's ranks are correct."""
    left_rank, right_rank = get_rank(node.left), get_rank(node.right)
    if left_rank < right_rank:
        return (
            f"the heap is not leftist: a left child has rank {left_rank}, "
            f"and its sibling has rank {right_rank}"
        )
    if node.rank != right_rank + 1:
        return f"a node stores rank {node.rank!r}, but its right spine has length {right_rank + 1}"
    return None


def _is_heap(value: Any) -> bool:
    if isinstance(value, HeapNode):
        return _is_heap(value.left) and _is_heap(value.right)
    return isinstance(value, Empty)


def _iterate_nodes(heap: Heap[Any]) -> Iterator[HeapNode[Any]]:
    """Yield the nodes in postorder, so that a child is checked before its parent."""
    if isinstance(heap, HeapNode):
        yield from (*_iterate_nodes(heap.left), *_iterate_nodes(heap.right), heap)


def _list_values(heap: Heap[Any]) -> list[Any]:
    return [node.value for node in _iterate_nodes(heap)]
