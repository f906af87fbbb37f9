"""Merge sort and sorted insertion. The order is a function: `before(a, b)` is true if a < b."""

from collections.abc import Iterable
from itertools import takewhile
from typing import NamedTuple

from pyrsistent import PList, plist

from ._types import Order, typed
from .lists import until


@typed
def sort[A](before: Order[A], values: Iterable[A]) -> PList[A]:
    """The values in order, for n log n comparisons. Equal values may change places.

    >>> sort(lambda a, b: a < b, [3, 1, 2])
    plist([1, 2, 3])
    """
    left, right = cut(values)
    if not right:
        return left
    return merge(before, sort(before, left), sort(before, right))


def cut[A](values: Iterable[A]) -> tuple[PList[A], PList[A]]:
    """Deal the values into two hands, like cards.

    >>> cut([1, 2, 3, 4, 5])
    (plist([1, 3, 5]), plist([2, 4]))
    """
    cards = tuple(values)
    return plist(cards[0::2]), plist(cards[1::2])


class Merging[A](NamedTuple):
    """The values taken so far, newest first, and what is left of the two lists."""

    taken: PList[A]
    xs: PList[A]
    ys: PList[A]


@typed
def merge[A](before: Order[A], left: PList[A], right: PList[A]) -> PList[A]:
    """One sorted list from two. When one runs out, the rest of the other is shared.

    >>> merge(lambda a, b: a < b, [1, 4], [2, 3])
    plist([1, 2, 3, 4])
    """

    def one_is_empty(state: Merging[A]) -> bool:
        return not state.xs or not state.ys

    def take_smaller(state: Merging[A]) -> Merging[A]:
        taken, xs, ys = state
        if before(ys.first, xs.first):
            return Merging(taken.cons(ys.first), xs, ys.rest)
        return Merging(taken.cons(xs.first), xs.rest, ys)

    taken, xs, ys = until(one_is_empty, take_smaller, Merging(taken=plist(), xs=left, ys=right))
    # `mcons` conses each value in turn. They were taken newest first, so they land in order.
    return (xs or ys).mcons(taken)


@typed
def insert[A](before: Order[A], value: A, values: PList[A]) -> PList[A]:
    """Place a value in a sorted list, after every smaller one. The rest of the list is shared.

    >>> insert(lambda a, b: a < b, 2, [1, 3])
    plist([1, 2, 3])
    """
    smaller = tuple(takewhile(lambda other: before(other, value), values))
    rest = values[len(smaller) :]  # a slice to the end is a tail, and copies nothing
    return rest.cons(value).mcons(reversed(smaller))  # `mcons` conses each value in turn


__all__ = ["cut", "insert", "merge", "sort"]
