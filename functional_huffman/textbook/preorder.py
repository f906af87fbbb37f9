"""A tree of characters as a string: a node is `n` and its children, a leaf `l` and its symbol."""

from typing import Annotated

from pyrsistent import PList, plist

from .errors import FormatError, LimitError
from .guards import of_characters, typed
from .tree import TREE, Leaf, Node, Tree

MAX_LEAVES = 512
"""The largest stored tree that we read. It keeps the reading within Python's recursion limit."""


@typed
def tree_to_string(tree: CharacterTree) -> str:
    """Write a tree down, each node before its children.

    >>> tree_to_string(Node(Leaf("t"), Node(Leaf("x"), Leaf("e"))))
    'nltnlxle'
    """
    match tree:
        case Leaf(symbol):
            return "l" + symbol
        case Node(left, right):
            return "n" + tree_to_string(left) + tree_to_string(right)


@typed
def tree_of_string(text: str) -> Tree[str]:
    """Read back what `tree_to_string` wrote.

    >>> tree_of_string("nltnlxle")
    Node(Leaf('t'), Node(Leaf('x'), Leaf('e')))
    """

    def first_tree(characters: PList[str], depth: int) -> tuple[Tree[str], PList[str]]:
        match characters:
            case PList(first="l", rest=PList(first=symbol, rest=rest)):
                return Leaf(symbol), rest
            case PList(first="n", rest=children):
                if depth >= MAX_LEAVES:
                    raise FormatError("the tree string opens more nodes than it has leaves for")
                left, after_left = first_tree(children, depth + 1)
                right, rest = first_tree(after_left, depth + 1)
                return Node(left, right), rest
            case PList(first=other) if other != "l":
                raise FormatError(f"the tree string has {other!r} where 'n' or 'l' must stand")
            case _:
                raise FormatError("the tree string ends before the tree does")

    # A tree of n leaves takes 3n - 1 characters.
    if len(text) >= 3 * MAX_LEAVES:
        raise LimitError(f"the tree has more than {MAX_LEAVES} leaves, which is the limit")
    tree, unread = first_tree(plist(text), 0)
    if unread:
        raise FormatError("the tree string goes on after the tree has ended")
    return tree


# The types in the signatures above

type CharacterTree = Annotated[Tree[str], of_characters(TREE)]

__all__ = ["MAX_LEAVES", "tree_of_string", "tree_to_string"]
