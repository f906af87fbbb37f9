"""A persistent priority queue. The order is a function: `before(a, b)` is true if a < b.

Every node keeps two invariants. Heap order: no value below it comes before its own. Leftist: its
left child's rank is at least its right child's. So a right spine has at most log2(n + 1) nodes.
"""

from dataclasses import dataclass
from typing import Annotated

from ._types import Order
from .errors import EmptyInputError
from .guards import instance_of, typed


@dataclass(frozen=True)
class Empty:
    """The heap with no values."""


@dataclass(frozen=True, repr=False)
class HeapNode[A]:
    """The minimum `value` and two heaps. `rank` is the number of nodes on the right spine."""

    rank: int
    value: A
    left: Heap[A]
    right: Heap[A]

    def __repr__(self) -> str:
        return f"HeapNode({self.rank}, {self.value!r}, {self.left!r}, {self.right!r})"


@typed
def merge[A](before: Order[A], first: Heap[A], second: Heap[A]) -> Heap[A]:
    """Return the heap of the values of both. Only nodes of the two right spines are copied.

    >>> merge(lambda a, b: a < b, make_node(2, Empty(), Empty()), Empty())
    HeapNode(1, 2, Empty(), Empty())
    """
    if isinstance(first, Empty):
        return second
    if isinstance(second, Empty):
        return first
    if before(second.value, first.value):
        return make_node(second.value, second.left, merge(before, first, second.right))
    return make_node(first.value, first.left, merge(before, first.right, second))


@typed
def insert[A](before: Order[A], value: A, heap: Heap[A]) -> Heap[A]:
    """Return `heap` with `value` added, in O(log n) steps.

    >>> insert(lambda a, b: a < b, 2, Empty())
    HeapNode(1, 2, Empty(), Empty())
    """
    return merge(before, make_node(value, Empty(), Empty()), heap)


@typed
def pop_minimum[A](before: Order[A], heap: Heap[A]) -> tuple[A, Heap[A]]:
    """Return the minimum and the heap of the other values, in O(log n) steps.

    >>> pop_minimum(lambda a, b: a < b, make_node(2, Empty(), Empty()))
    (2, Empty())
    """
    match heap:
        case Empty():
            raise EmptyInputError("an empty heap has no minimum")
        case HeapNode(_, value, left, right):
            return value, merge(before, left, right)


@typed
def make_node[A](value: A, first: Heap[A], second: Heap[A]) -> Heap[A]:
    """Return a node with the child of higher rank on the left, or `first` if the ranks are equal.

    >>> make_node(1, Empty(), make_node(2, Empty(), Empty())).right
    Empty()
    """
    if get_rank(first) >= get_rank(second):
        return HeapNode(get_rank(second) + 1, value, first, second)
    return HeapNode(get_rank(first) + 1, value, second, first)


@typed
def get_rank[A](heap: Heap[A]) -> int:
    """Return the number of nodes on the right spine, in O(1) steps.

    >>> get_rank(Empty())
    0
    """
    return 0 if isinstance(heap, Empty) else heap.rank


HEAP = instance_of((Empty, HeapNode), "a heap: Empty() or a HeapNode")
type Heap[A] = Annotated[Empty | HeapNode[A], HEAP]

__all__ = ["Empty", "Heap", "HeapNode", "get_rank", "insert", "make_node", "merge", "pop_minimum"]
