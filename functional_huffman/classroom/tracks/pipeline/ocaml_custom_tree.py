"""Decode a student's custom OCaml Huffman tree type from its memory representation."""

from itertools import combinations
from typing import Any

from ....textbook.tree import Leaf, Node, Tree
from ...languages.ocaml.datatypes import (
    CHAR,
    INT,
    STRING,
    WORD,
    Datatype,
    make_tree_type,
    unpack_fields,
)


def make_custom_tree_type(symbol_type: Datatype) -> Datatype:
    """Return the datatype of the student's tree, of which only the shape and symbols are
    decoded.
    """

    def format_tree(tree: Tree[Any] | None) -> str:
        return "<abstr>" if tree is None else make_tree_type(symbol_type).format_value(tree)

    return Datatype("'a huffmantree", format_tree, INT.pack, decode_tree_shape)


def make_tagged_symbol_type(symbol_type: Datatype) -> Datatype:
    """Encode symbols as strings that `decode_tree_shape` can distinguish from weights and labels.

    A character becomes a string of length 1, and a word gets a trailing NUL. Integers are not
    supported. Polymorphic code cannot observe the difference.
    """
    if symbol_type.type_name == WORD.type_name:
        return symbol_type._replace(pack=lambda word: WORD.pack(word) + "00", unpack=_untag_symbol)
    return symbol_type._replace(
        pack=lambda letter: WORD.pack(chr(CHAR.pack(letter))), unpack=_untag_symbol
    )


def _untag_symbol(packed: str) -> str:
    return str(STRING.unpack(packed[:-2] or packed))


def decode_tree_shape(packed: Any) -> Tree[str] | None:
    """Extract the tree of tagged symbols from a value of any type, ignoring all other fields.

    >>> decode_tree_shape([1, 3, [0, 1, "61"], [0, [0, 2, "62"]]])
    Node(Leaf('a'), Leaf('b'))
    """
    return _decode_subtree(packed)[0]


def _decode_subtree(packed: Any) -> tuple[Tree[str] | None, frozenset[str]]:
    # otherwise it is a label
    if isinstance(packed, str) and (len(packed) == 2 or packed.endswith("00")):
        return Leaf(_untag_symbol(packed)), frozenset([packed])
    decoded_fields = map(_decode_subtree, unpack_fields(packed)) if isinstance(packed, list) else ()
    subtrees = [(tree, symbols) for tree, symbols in decoded_fields if tree is not None]
    all_symbols = frozenset(symbol for _, symbols in subtrees for symbol in symbols)
    # A node may also store one or all of its symbols. Its children are the pair that partitions
    # them.
    pairs = combinations(subtrees, 2)
    partitions = [(a, b) for (a, left), (b, right) in pairs if left ^ right == all_symbols]
    if partitions:
        return Node(*partitions[-1]), all_symbols
    if len(subtrees) > 1 and len(all_symbols) > 1:
        return Node(subtrees[0][0], subtrees[1][0]), all_symbols
    return (subtrees[0][0] if subtrees else None), all_symbols
