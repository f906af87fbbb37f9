"""Binary trees with symbols at the leaves. A word of bits is a way down: False is left.

A tree is a `Leaf(symbol)`, or a `Node(left, right)` of two trees. Neither can be changed.
A walk takes a call for each level, so we support a height of up to 300.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

from pyrsistent import PList

from ._types import Way, Word
from .errors import CodeError
from .guards import instance_of, typed


@typed
def count_leaves[S](tree: Tree[S]) -> int:
    """The number of leaves.

    >>> count_leaves(Node(Leaf("t"), Node(Leaf("x"), Leaf("e"))))
    3
    """
    match tree:
        case Leaf():
            return 1
        case Node(left, right):
            return count_leaves(left) + count_leaves(right)


@typed
def count_nodes[S](tree: Tree[S]) -> int:
    """The number of inner nodes.

    >>> count_nodes(Node(Leaf("t"), Node(Leaf("x"), Leaf("e"))))
    2
    """
    match tree:
        case Leaf():
            return 0
        case Node(left, right):
            return 1 + count_nodes(left) + count_nodes(right)


@typed
def height[S](tree: Tree[S]) -> int:
    """The number of branches on the longest way from the root to a leaf.

    >>> height(Node(Leaf("t"), Node(Leaf("x"), Leaf("e"))))
    2
    """
    match tree:
        case Leaf():
            return 0
        case Node(left, right):
            return 1 + max(height(left), height(right))


@typed
def largest[S](tree: Tree[S]) -> S:
    """The largest symbol.

    >>> largest(Node(Leaf("t"), Node(Leaf("x"), Leaf("e"))))
    'x'
    """
    match tree:
        case Leaf(symbol):
            return symbol
        case Node(left, right):
            return max(largest(left), largest(right))  # type: ignore[call-overload,no-any-return]


@typed
def mirror[S](tree: Tree[S]) -> Tree[S]:
    """The tree with left and right swapped everywhere: every bit of every code flips.

    >>> mirror(Node(Leaf("t"), Node(Leaf("x"), Leaf("e"))))
    Node(Node(Leaf('e'), Leaf('x')), Leaf('t'))
    """
    match tree:
        case Leaf():
            return tree
        case Node(left, right):
            return Node(mirror(right), mirror(left))


@typed
def map_leaves[S, B](function: Callable[[S], B], tree: Tree[S]) -> Tree[B]:
    """The same shape, with the function applied to each symbol.

    >>> map_leaves(ord, Node(Leaf("a"), Leaf("b")))
    Node(Leaf(97), Leaf(98))
    """
    match tree:
        case Leaf(symbol):
            return Leaf(function(symbol))
        case Node(left, right):
            return Node(map_leaves(function, left), map_leaves(function, right))


@typed
def tree_precedes(first: Tree[Any], second: Tree[Any]) -> bool:
    """OCaml's `<` on trees: a leaf before a node, leaves by symbol, nodes by left then right.

    >>> tree_precedes(Leaf("z"), Node(Leaf("a"), Leaf("b")))
    True
    """
    match first, second:
        case Leaf(a), Leaf(b):
            return bool(a < b)
        case Node(a, a_right), Node(b, b_right):
            return tree_precedes(a_right, b_right) if a == b else tree_precedes(a, b)
        case _:
            return isinstance(first, Leaf)


@typed
def subtree[S](tree: Tree[S], word: Way) -> Tree[S]:
    """The tree that a word of bits leads to.

    >>> subtree(Node(Leaf("t"), Node(Leaf("x"), Leaf("e"))), [True, False])
    Leaf('x')
    """
    if not word:
        return tree
    match tree:
        case Leaf(symbol):
            raise CodeError(f"the word goes on below the leaf {symbol!r}")
        case Node(left, right):
            return subtree(right if word.first else left, word.rest)


class Read[S](NamedTuple):
    """A symbol, and the bits that come after its code."""

    symbol: S
    unread: PList[bool]


@typed
def read_symbol[S](tree: Tree[S], word: Word) -> Read[S]:
    """Follow the bits down to a leaf. The unread bits are a tail of the word, and not a copy.

    >>> read_symbol(Node(Leaf("t"), Node(Leaf("x"), Leaf("e"))), [True, False, True])
    Read(symbol='x', unread=plist([True]))
    """
    match tree:
        case Leaf(symbol):
            return Read(symbol, unread=word)
        case Node(left, right):
            if not word:
                raise CodeError("the bits end on a node, in the middle of a code")
            return read_symbol(right if word.first in (True, "1") else left, word.rest)


# The two kinds of tree


@dataclass(frozen=True, repr=False)
class Leaf[S]:
    """A tree that is one symbol."""

    symbol: S

    def __repr__(self) -> str:
        return f"Leaf({self.symbol!r})"


@dataclass(frozen=True, repr=False)
class Node[S]:
    """A tree made of two trees."""

    left: Tree[S]
    right: Tree[S]

    def __repr__(self) -> str:
        return f"Node({self.left!r}, {self.right!r})"


TREE = instance_of((Leaf, Node), "a tree: a Leaf or a Node")
type Tree[S] = Annotated[Leaf[S] | Node[S], TREE]

__all__ = [
    "Leaf",
    "Node",
    "Read",
    "Tree",
    "count_leaves",
    "count_nodes",
    "height",
    "largest",
    "map_leaves",
    "mirror",
    "read_symbol",
    "subtree",
    "tree_precedes",
]
