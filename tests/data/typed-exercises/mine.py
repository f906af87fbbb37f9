"""An exam that has one function of each kind."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from functools import cache
from math import exp
from typing import Literal, NamedTuple

from pyrsistent import PList, plist

UNUSED = list(range(10**12))


@dataclass(frozen=True)
class Node[T]:
    """A binary tree."""

    left: Node[T] | None
    value: T
    right: Node[T] | None

    def count_secretly(self):
        return 1 + sum(child.count_secretly() for child in (self.left, self.right) if child)


class Number(NamedTuple):
    value: int


class Sum(NamedTuple):
    left: Expression
    right: Expression


class Product(NamedTuple):
    left: Expression
    right: Expression


type Expression = Number | Sum | Product


class Color(Enum):
    RED = 1
    GREEN = 2
    BLUE = 3


class Cell:
    def __init__(self, head: int, tail: Cell | None = None):
        self.head = head
        self.tail = tail


class EmptyError(Exception):
    pass


# def total(n): return secret_draft(n)
def total(n: int) -> int:
    """The sum of the integers from 1 to n, for n ≥ 0.

    @hint What is the sum for 0?
    @hint Add n to a smaller sum.
    """
    return 0 if n <= 0 else n + total(n - 1)  # secret comment


total_hidden_cases = [777]


def size(tree: Node[int] | None) -> int:
    """The number of nodes."""
    return tree.count_secretly() if tree else 0


def mirror[T](tree: Node[T] | None) -> Node[T] | None:
    """The tree with left and right swapped everywhere."""
    return tree and Node(mirror(tree.right), tree.value, mirror(tree.left))


def commute(expression: Expression) -> Expression:
    """The expression with the operands of each Sum swapped."""
    match expression:
        case Number():
            return expression
        case Sum(left, right):
            return Sum(commute(right), commute(left))
        case Product(left, right):
            return Product(commute(left), commute(right))


def shift(color: Color, direction: Literal["up", "down"]) -> Color:
    """The next color, or the previous one, in a cycle."""
    return Color((color.value + (0 if direction == "up" else 1)) % 3 + 1)


def double(cells: Cell | None) -> Cell | None:
    """The cells with each value doubled."""
    return None if cells is None else Cell(2 * cells.head, double(cells.tail))


def largest(values: Iterable[int]) -> int:
    """The largest value. Raise EmptyError if there is none."""
    if not (items := list(values)):
        raise EmptyError
    return max(items)


def first(values: PList[int]) -> int:
    """The first value. It is an error if there is none."""
    if not values:
        raise ValueError("secret message")
    return values.first


def uniques(values: list[int]) -> list[int]:
    """Each value once, in any order."""
    return list(dict.fromkeys(values))


def uniques_postcondition(values, result):
    """Not an exercise."""
    return sorted(result) == sorted(set(values))


def countdown(n: int) -> None:
    """Print the numbers from n down to 1, one on each line."""
    if n > 0:
        print(n)
        countdown(n - 1)


def decay(x: float) -> float:
    """1e-20 times the exponential of -x²."""
    return 1e-20 * exp(-x * x)


def id(text: str, letter: str) -> dict[str, int]:
    """The number of matches and of mismatches, under the keys "yes" and "no"."""
    count = _count_matches(text, letter)
    return {"yes": count, "no": len(text) - count}


def _count_matches(text, letter):
    """A secret helper."""
    return sum(other == letter for other in text)


def is_even(n: int) -> bool:
    """Whether n is even."""
    return n % 2 == 0


def is_even_precondition(n):
    return n != 2


def twice(f: Callable[[int], int]) -> Callable[[int], int]:
    """The function that applies f twice."""
    return lambda x: f(f(x))


def keep(test: Callable[[int], bool], values: PList[int]) -> PList[int]:
    """The values that pass the test."""
    return plist(value for value in values if test(value))


keep_cases = [(lambda x: x > 1, plist([1, 2, 3])), (bool, plist([0, 5])), (bool, plist())]


@cache
def fibonacci(n: int) -> int:
    """The Fibonacci number of n, which is n for 0 and 1."""
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


assert total(3) == 7
print(total(10**9))

if __name__ == "__main__":
    input()
