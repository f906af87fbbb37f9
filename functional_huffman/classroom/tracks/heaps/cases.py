"""Boundary cases of the track `heaps`, and the heaps of a given shape that they use."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import product
from operator import gt, lt
from typing import Any

from ....textbook.leftist_heap import Empty, Heap, insert, make_node
from ....textbook.merge_sort import sort
from ..common import sorting, symbols
from ..common.enumeration import Calls, get_shuffled_numbers

type Ordering = Callable[[Any, Any], bool]
type HeapBuilder = Callable[[Sequence[Any]], Heap[Any]]


def build_by_insertion[A](before: Callable[[A, A], bool], values: Iterable[A]) -> Heap[A]:
    """Return the heap that results from inserting `values` from first to last."""
    empty: Heap[A] = Empty()
    return reduce(lambda heap, value: insert(before, value, heap), values, empty)


def build_balanced_heap(ordered: Sequence[Any]) -> Heap[Any]:
    """Return a heap of the sorted values `ordered` with the longest possible right spine."""
    if not ordered:
        return Empty()
    return make_node(ordered[0], *map(build_balanced_heap, (ordered[1::2], ordered[2::2])))


def build_linear_heap(ordered: Sequence[Any]) -> Heap[Any]:
    """Return a heap of the sorted values `ordered` in which every right child is empty."""
    return make_node(ordered[0], build_linear_heap(ordered[1:]), Empty()) if ordered else Empty()


def _list_heaps(before: Ordering, values: Iterable[Any]) -> list[Heap[Any]]:
    """Return up to three heaps of `values`, with different shapes."""
    ordered = tuple(sort(before, values))
    heaps = (build_balanced_heap(ordered), build_linear_heap(ordered))
    return list(dict.fromkeys((*heaps, build_by_insertion(before, values))))


def _generate_samples() -> Iterator[tuple[Ordering, Sequence[Any]]]:
    """Yield orderings and values, with duplicates, ties, every symbol type and ranks up to 5."""
    numbers = ((1,), (1, 2), (2, 2), (2, -1, 10), (0, 9, 9, 10), (3, 0, 3, 0, 3))
    shuffled = (get_shuffled_numbers(size) for size in (*range(4, 10), 12, 15, 16, 40))
    yield from product((lt, gt), (*numbers, *shuffled))
    yield from product([sorting.shorter], (("b", "aa"), ("c", "a", "zz", "", "b", "abc", "to")))
    yield from ((lt, tuple(symbols.copy_symbols(row))) for row in symbols.SAMPLE_ALPHABETS)


def generate_node_cases() -> Calls:
    """Yield each pair of ranks up to 3, where the larger heap may have the lower rank."""
    heaps = (*(build_balanced_heap(range(1, n + 1)) for n in (0, 1, 2, 3, 7)),)
    yield from product([0], *[(*heaps, build_linear_heap(range(2, 7)))] * 2)
    yield from ((1, heaps[3], heaps[1]), (-1, heaps[0], heaps[0]))
    yield "a", build_linear_heap("bc"), build_balanced_heap("def")


def generate_merge_cases() -> Calls:
    """Yield each sample split into two heaps of each shape, and a heap merged with itself."""
    yield lt, Empty(), Empty()
    yield from (
        (before, *pair)
        for before, values in _generate_samples()
        for index in sorted({0, 1, len(values) // 2})
        for heaps in zip(
            _list_heaps(before, values[:index]) * 3, _list_heaps(before, values[index:])
        )
        for pair in (heaps, heaps[::-1])
        if index == len(values) // 2 or len(values) < 6
    )
    yield from ((lt, heap, heap) for heap in _list_heaps(lt, (1, 2, 3)))


def generate_insert_cases() -> Calls:
    """Yield insertions of a sample's first value, its minimum and its maximum."""
    return (
        (before, value, heap)
        for before, values in _generate_samples()
        for value in dict.fromkeys((values[0], min(values), max(values)))
        for heap in _list_heaps(before, values[1:])
    )


def generate_pop_cases() -> Calls:
    """Yield the empty heap, and each sample in each shape."""
    yield lt, Empty()
    yield from (
        (before, heap)
        for before, values in _generate_samples()
        for heap in _list_heaps(before, values)
    )


def scale_merge_arguments(build_heap: HeapBuilder, size: int) -> tuple[Any, ...]:
    """Return two heaps of `size` values in all, whose right spines interleave."""
    return lt, build_heap(range(0, size, 2)), build_heap(range(1, size, 2))


def scale_insert_arguments(build_heap: HeapBuilder, size: int) -> tuple[Any, ...]:
    """Return a heap of `size` values, and a value that comes after all of them."""
    return lt, size, build_heap(range(size))


def scale_pop_arguments(build_heap: HeapBuilder, size: int) -> tuple[Any, ...]:
    """Return a heap of `size` values whose children's right spines interleave."""
    return lt, make_node(0, build_heap(range(1, size, 2)), build_heap(range(2, size, 2)))
