from dataclasses import replace
from datetime import timedelta
from fractions import Fraction
from math import prod

from functional_huffman.textbook.tree import Leaf, Node


def flip(tree):
    return tree if isinstance(tree, Leaf) else Node(flip(tree.right), flip(tree.left))


def product(xs):
    return prod(xs)


def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


def root(n):
    if n < 0:
        raise ValueError(n)
    return n**0.5


def twice(f, x):
    return f(f(x))


def after(f, g):
    return lambda x: f(g(x))


def scaled(point, by):
    return replace(point, x=point.x * by, y=point.y * by)


def widened(span):
    return {"span": span._replace(low=span.low - 2)}


def other(light):
    return next(lit for lit in type(light) if lit is not light)


def higher(a, b):
    return max(b, a)


def both(a, b):
    return {0: b | a}


def best(cards):
    return sorted(cards, key=lambda card: -card.worth)[0]


def bumped(cell):
    return type(cell)(cell.held + 1)


def chosen(first, f, g):
    return f if first else g


def first_or(xs, default):
    return next(iter(xs), default)


def tally(text):
    return {c: text.count(c) for c in text}, frozenset(text)


def mean(xs):
    return Fraction(sum(xs)) / len(xs)


def next_days(day):
    return {day + timedelta(days=1)}


def later(day):
    return day + timedelta(days=7)


def evens(xs):
    return filter(lambda x: x % 2 == 0, xs)


def factor(n):
    return max(
        d for d in range(2, n + 1) if n % d == 0 and all(d % e for e in range(2, d))
    )


def exists(test, xs):
    return any(test(x) for x in xs)


def shout(source, target):
    with open(source, "rb") as read, open(target, "wb") as written:
        written.write(read.read().upper())


def answer():
    return 42
