"""How to walk along a list with neither a loop nor a tail call.

OCaml recurses along a list for free. Python gives up near 1,000 calls, so we recurse only on
trees and halves. A list is consumed by a fold (`functools.reduce`, or `itertools.accumulate` to
see every state), and produced by an `unfold`. Any other tail call is a step repeated `until` done.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import chain, takewhile, zip_longest
from typing import Any

from pyrsistent import PList, plist
from toolz.functoolz import Compose
from toolz.itertoolz import iterate

from ._types import typed


def unfold[A, B](step: Callable[[A], tuple[B, A] | None], seed: A) -> Iterator[B]:
    """The values that `step` makes, lazily: it gives a value and the next seed, or None to stop.

    >>> list(unfold(lambda n: (n % 10, n // 10) if n else None, 1994))
    [4, 9, 9, 1]
    """

    def again(made: tuple[B, A]) -> tuple[B, A] | None:
        _, next_seed = made
        return step(next_seed)

    return (value for value, _ in takewhile(bool, iterate(again, step(seed))))


def until[A](is_done: Callable[[A], bool], step: Callable[[A], A], start: A) -> A:
    """Repeat a step from the start, and give the first state that is done.

    >>> until(lambda n: n > 100, lambda n: 2 * n, 1)
    128
    """
    states: Iterator[A] = iterate(step, start)
    return next(filter(is_done, states))


def map_with_state[A, B, C](
    step: Callable[[C, A], tuple[B, C]], start: C, values: Iterable[A]
) -> PList[B]:
    """A map that hands a state along: `step` gives a value's result, and the next state.

    It is a fold, which OCaml calls `List.fold_left_map`.

    >>> map_with_state(lambda last, n: (n - last, n), 0, [10, 12, 15])
    plist([10, 2, 3])
    """

    def one_more(so_far: tuple[PList[B], C], value: A) -> tuple[PList[B], C]:
        results, state = so_far
        result, next_state = step(state, value)
        return results.cons(result), next_state

    no_results: PList[B] = plist()
    newest_first, _ = reduce(one_more, values, (no_results, start))
    return newest_first.reverse()


def as_list[A](values: Iterable[A]) -> PList[A]:
    """The values as a persistent list. If they are one already, nothing is copied.

    >>> as_list("ab")
    plist(['a', 'b'])
    """
    return values if isinstance(values, PList) else plist(values)


@typed
def tails[A](values: PList[A]) -> Iterator[PList[A]]:
    """The list, its rest, the rest of that, and so on. Nothing is copied.

    >>> list(tails(plist("ab")))
    [plist(['a', 'b']), plist(['b'])]
    """
    return unfold(lambda tail: (tail, tail.rest) if tail else None, values)


def concat[A](lists: Iterable[Iterable[A]]) -> PList[A]:
    """The lists, end to end. As with OCaml's `@`, the last is shared and the others are copied.

    >>> concat(["ab", "c"])
    plist(['a', 'b', 'c'])
    """
    *fronts, last = [as_list(values) for values in lists] or [plist()]
    copied = tuple(chain.from_iterable(fronts))
    return last.mcons(reversed(copied))


END: Any = object()
"""What `zip_longest` reads past the end of the shorter list."""


def precedes(left: Iterable[Any], right: Iterable[Any]) -> bool:
    """Dictionary order on lists. It reads only as far as the first difference.

    >>> precedes("ETEXT", "EXTET"), precedes("TEXT", "TEXTE")
    (True, True)
    """
    pairs = zip_longest(left, right, fillvalue=END)
    differences = ((a, b) for a, b in pairs if a != b)
    a, b = next(differences, (END, END))
    return b is not END and (a is END or a < b)


@typed
def then[A, B, C](first: Callable[[A], B], second: Callable[[B], C]) -> Callable[[A], C]:
    """The function `lambda x: second(first(x))`, safe to nest as deep as you like.

    >>> then(ord, hex)("a")
    '0x61'
    """
    before, after = as_chain(first), as_chain(second)
    # One chain inside another would wait on the stack, so we put their functions side by side.
    return Chain(before.first, before.funcs + (after.first,) + after.funcs)


@dataclass(frozen=True, slots=True)
class Chain(Compose):  # type: ignore[misc]
    """A toolz composition: it calls `first`, then each of `funcs` on the last result."""

    first: Callable[[Any], Any]
    funcs: tuple[Callable[[Any], Any], ...]


def as_chain(function: Callable[[Any], Any]) -> Chain:
    """The function as a chain. If it is one already, nothing is copied.

    >>> as_chain(ord)("a")
    97
    """
    return function if isinstance(function, Compose) else Chain(function, ())


__all__ = ["concat", "precedes", "tails", "then", "unfold"]
