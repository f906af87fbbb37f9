"""The lab's boundary cases in OCaml, where they differ from Python's.

A function that takes any symbol in Python takes characters here, so it is tested on all 256.
"""

from pyrsistent import plist

from ....textbook import huffman
from ..common import counts, enumeration, symbols, trees
from ..common.enumeration import Calls, as_unary_calls, list_leaf_symbols
from . import cases

TEXTE = huffman.build_tree("texte")


def generate_encode_cases() -> Calls:
    """Yield (tree, text) pairs where the tree has every symbol of the text."""
    yield from ((huffman.build_tree(text), text) for text in symbols.generate_short_texts())
    rows = [
        (tree, list_leaf_symbols(tree))
        for tree in (*trees.generate_small_trees(min_leaves=2), *trees.list_large_trees())
    ]
    pairs = ((t, text) for t, row in rows for text in ([], row[:1], [*row[::-1], row[0]] * 2))
    yield from ((tree, plist(text)) for tree, text in ((TEXTE, "ttx"), *pairs))
    yield from (
        (tree, plist(list_leaf_symbols(tree))) for tree in trees.generate_character_group_trees()
    )


def generate_decode_cases() -> Calls:
    """Yield the Python cases, and the code of every character."""
    yield from cases.generate_decode_cases()
    yield from (
        (tree, enumeration.concatenate_leaf_codes(tree))
        for tree in trees.generate_character_group_trees()
    )


def generate_join_all_cases() -> Calls:
    """Yield the Python cases, and a leaf for every character."""
    yield from cases.generate_join_all_cases()
    yield from as_unary_calls(
        counts.build_leaf_forest(counts.assign_ascending_counts(row))
        for row in symbols.CHARACTER_GROUPS
    )


def generate_tree_from_counts_cases() -> Calls:
    """Yield the Python cases, and a count for every character."""
    yield from cases.generate_tree_from_counts_cases()
    yield from as_unary_calls(map(counts.assign_ascending_counts, symbols.CHARACTER_GROUPS))


def generate_count_symbols_cases() -> Calls:
    """Yield the Python cases, and texts with every character."""
    yield from cases.generate_count_symbols_cases()
    yield from as_unary_calls(
        map(symbols.build_large_alphabet_text, (*symbols.CHARACTER_GROUPS, symbols.CHARACTERS))
    )


def generate_code_table_cases() -> Calls:
    """Yield the Python cases, and trees with every character."""
    yield from cases.generate_code_table_cases()
    yield from as_unary_calls(trees.generate_character_group_trees())
