"""Serialize a tree as bits in preorder, as `.hf` defines it. `.fhz` uses the same encoding.

A node is 1, its left subtree, and its right subtree. A leaf is 0 and its symbol.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..fast.bits import from_number
from ..textbook.errors import ArgumentError, FormatError, LimitError
from ..textbook.lists import unfold
from ..textbook.preorder import MAX_LEAVES
from ..textbook.tree import Leaf, Node, Tree
from ._damage import collect_until_error
from .record import Part

__all__ = ["END_OF_FILE", "MAX_BITS", "read_leaves", "read_tree", "write_tree"]

END_OF_FILE = 256
"""The symbol that ends the codes of an `.hf` file."""

MAX_BITS = 11 * MAX_LEAVES + 11
"""The maximum number of bits that parsing a tree examines."""


def write_tree(tree: Tree[int]) -> str:
    """Serialize a tree of bytes. 255 and end-of-file are both eight ones, plus a ninth bit.

    >>> write_tree(Node(Leaf(65), Leaf(END_OF_FILE)))
    '10010000010111111111'
    """
    match tree:
        case Node(left, right):
            return "1" + write_tree(left) + write_tree(right)
        case Leaf(symbol) if symbol in (255, END_OF_FILE):
            return "0" + "1" * 8 + ("1" if symbol == END_OF_FILE else "0")
        case Leaf(symbol):
            return "0" + from_number(8, symbol)
        case _:
            raise ArgumentError(f"tree must be a Leaf or a Node, not {type(tree).__name__}")


def read_tree(bits: str, start: int = 0) -> tuple[Tree[int], int]:
    """Return the tree that begins at bit `start`, and the offset of the first bit after it.

    >>> read_tree("10010000010111111111" "0101")
    (Node(Leaf(65), Leaf(256)), 20)
    """
    leaves = tuple(read_leaves(bits, start))
    symbol_at = {leaf.code: leaf.symbol for leaf in leaves}

    def build_subtree(code: str) -> Tree[int]:
        if code in symbol_at:
            return Leaf(symbol_at[code])
        return Node(build_subtree(code + "0"), build_subtree(code + "1"))

    return build_subtree(""), leaves[-1].end


class _ParsedLeaf(NamedTuple):
    symbol: int
    code: str
    end: int


class _Cursor(NamedTuple):
    offset: int
    path: str | None  # from the root to the next subtree; None once the tree is complete
    node_count: int


def read_leaves(bits: str, start: int = 0) -> Iterator[_ParsedLeaf]:
    """Yield each leaf's `symbol`, `code` and `end` lazily, so a corrupt tree gives its first
    leaves.

    >>> [(leaf.symbol, leaf.code) for leaf in read_leaves("10010000010111111111")]
    [(65, '0'), (256, '1')]
    """

    def parse_next_leaf(cursor: _Cursor) -> tuple[_ParsedLeaf, _Cursor] | None:
        if cursor.path is None:
            return None
        # Each 1 before the leaf's 0 starts a node, and the path descends to its left.
        leaf_start = cursor.offset + (bits[cursor.offset :] + "0").index("0")
        node_count = cursor.node_count + leaf_start - cursor.offset
        if node_count >= MAX_LEAVES:
            raise LimitError(
                f"the tree at bit {start} has more than {MAX_LEAVES} leaves, the limit"
            )
        symbol_bits = bits[leaf_start + 1 : leaf_start + 9]
        end = leaf_start + (10 if symbol_bits == "1" * 8 else 9)
        if end > len(bits):
            raise FormatError(f"the tree is cut short at bit {len(bits)}")
        symbol = END_OF_FILE if bits[leaf_start + 1 : end] == "1" * 9 else int(symbol_bits, 2)
        code = cursor.path + "0" * (leaf_start - cursor.offset)
        # Continue with the right child of the deepest node where the path went left.
        last_left = code.rfind("0")
        path = code[:last_left] + "1" if last_left >= 0 else None
        return _ParsedLeaf(symbol, code, end), _Cursor(end, path, node_count)

    return unfold(parse_next_leaf, _Cursor(start, "", 0))


def make_tree_part(bits: str, start: int) -> Part:
    """Return a `Part` for the readable prefix of the tree. `read_tree` reports any error."""
    leaves = [
        leaf
        for leaf in collect_until_error(read_leaves(bits, start))
        if isinstance(leaf, _ParsedLeaf)
    ]
    codes = tuple(("EOF" if symbol == END_OF_FILE else symbol, code) for symbol, code, _ in leaves)
    end = max((leaf.end for leaf in leaves), default=start)
    return Part("tree", start, end - start, f"leaves: {len(leaves)}", codes)
