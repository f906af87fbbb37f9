"""A teacher's exercises, of many kinds. All that is SECRET must stay with the teacher."""

import math as secret_math
import operator
from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from enum import Enum, Flag, IntEnum
from fractions import Fraction
from functools import cache, lru_cache, partial, reduce
from typing import NamedTuple

from functional_huffman.classroom.exercise import Exercise
from functional_huffman.textbook import huffman
from functional_huffman.textbook.tree import Leaf
from functional_huffman.textbook.tree import mirror as secret_mirror
from hypothesis import strategies as st
from pyrsistent import pvector

LONGEST, SECRET_START = 5, 1  # SECRET: the product of nothing
small = st.integers(0, 9)
lists = st.lists(small, max_size=LONGEST)


@dataclass(frozen=True)
class Point:
    """SECRET: scale both."""

    x: int
    y: int


class Span(NamedTuple):
    low: int
    high: int


class Light(Enum):
    RED, GREEN = "red", "green"


class Rank(IntEnum):
    LOW, HIGH = 1, 2


class Right(Flag):
    READ, WRITE = 1, 2


class Card:
    def __init__(self, worth):
        self.worth = worth

    def __repr__(self):
        return f"Card({self.worth})"


class Cell:
    __slots__ = ("held",)

    def __init__(self, held):
        self.held = held

    def __eq__(self, other):
        return isinstance(other, Cell) and self.held == other.held

    def __repr__(self):
        return f"Cell({self.held})"


class SecretError(ValueError):
    pass


NOTHING = object()


@cache
def is_prime(n):
    return n > 1 and all(n % d for d in range(2, n))


@lru_cache
def secret_fibonacci(n):
    """SECRET: the two before."""
    return n if n < 2 else secret_fibonacci(n - 1) + secret_fibonacci(n - 2)


def secret_root(n):
    if n < 0:
        raise SecretError("it is negative")
    return secret_math.sqrt(n)


def secret_scaled(point, by):
    assert isinstance(point, Point)
    return Point(point.x * by, point.y * by)


def secret_evens(values):
    yield from (value for value in values if value % 2 == 0)


def adder(amount):
    def add(n: int) -> int:
        return n + amount

    return add


def no_factor(got, n):
    # SECRET: try each in turn.
    return (
        None
        if is_prime(got) and n % got == 0 and n <= 10**LONGEST
        else "that is no factor"
    )


def looks_once(function):
    seen = []
    function(lambda n: seen.append(n) or True, [1, 2, 3])
    return "it goes on after the first" if len(seen) > 1 else None


def exercise(name, model, inputs=st.just(()), signature="(*given)", **more):
    return Exercise(
        name, signature, 1, "As in the lecture.", ("Think.",), model, inputs, **more
    )


EXERCISES = (
    exercise(
        "flip",
        secret_mirror,
        st.tuples(st.text("abc", min_size=1).map(huffman.build_tree)),
        examples=((huffman.build_tree("ab"),),),
        edge=lambda tree: "a lone leaf" if secret_mirror(tree) == Leaf("a") else "",
    ),
    exercise(
        "product",
        partial(lambda secret, xs: reduce(operator.mul, xs, secret), SECRET_START),
        st.tuples(lists),
        traps=((pvector([2, 3]),),),
    ),
    exercise(
        "fibonacci",
        secret_fibonacci,
        st.tuples(small.map(secret_fibonacci).filter(lambda n: n < 14)),
    ),
    exercise(
        "root", secret_root, st.tuples(st.integers(-5, 10**6)), examples=((2,), (-1,))
    ),
    exercise(
        "twice",
        lambda f, secret: f(f(secret)),
        examples=((lambda n: n + 7, 1), (lambda n: n * n, 3)),
        traps=(
            (adder(3), 1),
            (abs, -1),
            (partial(pow, 2), 2),
            (is_prime, 2),
            *((lambda n, k=k: n - k, 0) for k in (1, 2)),
        ),
    ),
    exercise(
        "after",
        lambda f, g: lambda secret: f(g(secret)),
        st.tuples(small.map(lambda k: lambda n: k * n), small.map(adder)),
        probe=lambda after, f, g: [after(f, g)(n) for n in range(3)],
        needs=("twice",),
    ),
    exercise(
        "scaled",
        secret_scaled,
        st.tuples(st.builds(Point, small, small), small),
        "(point: Point, by: int) -> Point",
        examples=((Point(1, 2), 3),),
    ),
    exercise(
        "widened",
        lambda secret: {"span": Span(secret.low - 1, secret.high)},
        st.tuples(st.builds(Span, small, small)),
        fault=lambda got, span: (
            None if got["span"].low < span.low else "it is no wider"
        ),
    ),
    exercise(
        "other",
        lambda secret: Light.RED if secret is Light.GREEN else Light.GREEN,
        st.tuples(st.sampled_from(Light)),
    ),
    exercise(
        "higher",
        lambda *secret: max(secret),
        st.tuples(st.sampled_from(Rank), st.sampled_from(Rank)),
        fault=lambda got, *ranks: (
            None if all(got.value >= r for r in ranks) else "one is higher"
        ),
    ),
    exercise(
        "both",
        lambda *secret: {0: secret[0] | secret[1]},
        st.tuples(st.sampled_from(Right), st.sampled_from(Right)),
    ),
    exercise(
        "best",
        lambda secret: max(secret, key=lambda card: card.worth),
        st.tuples(st.lists(small.map(Card), min_size=1).map(tuple)),
        traps=(((Card(1), Card(1)),),),
    ),
    exercise(
        "bumped", lambda secret: Cell(secret.held + 1), st.tuples(small.map(Cell))
    ),
    exercise(
        "chosen",
        lambda secret, f, g: f if secret else g,
        examples=((True, lambda: 1, lambda: 2), (False, min, max)),
    ),
    exercise(
        "first_or",
        lambda secret, default: secret[0] if secret else default,
        st.tuples(lists.map(tuple), st.just(NOTHING)),
        fault=lambda got, xs, _: None if (got is NOTHING) != bool(xs) else "no",
    ),
    exercise(
        "tally",
        lambda secret: (Counter(secret), set(secret)),
        st.tuples(st.text(max_size=4)),
    ),
    exercise(
        "mean",
        lambda secret: Fraction(sum(secret), len(secret)),
        st.tuples(lists.filter(len)),
    ),
    exercise(
        "next_days",
        lambda secret: {secret + timedelta(1)},
        st.tuples(st.dates(max_value=date(3000, 1, 1))),
    ),
    exercise(
        "later",
        lambda secret: secret + timedelta(1),
        st.tuples(st.dates(max_value=date(3000, 1, 1))),
        fault=lambda got, day: None if (got - day).days > 0 else "that is not later",
    ),
    exercise(
        "evens",
        secret_evens,
        boundaries=lambda: ((list(range(n)),) for n in range(4)),
        inputs=st.tuples(lists),
    ),
    exercise(
        "factor",
        lambda secret: next(d for d in range(2, 99) if secret % d == 0),
        st.tuples(st.integers(2, 60)),
        fault=no_factor,
    ),
    exercise(
        "exists",
        lambda test, secret: any(map(test, secret)),
        st.tuples(st.just(bool), lists),
        method=looks_once,
    ),
    exercise(
        "shout",
        lambda secret: secret.upper(),
        st.tuples(st.binary(max_size=4)),
        "(source, target)",
        on_files=True,
        examples=((b"ab",),),
    ),
    exercise("answer", lambda: 6 * 7),
    exercise("secret_exam", lambda secret: secret, examples=((1,),)),
)
