"""Trees for test cases. Each exercise's statement says whether leaves may repeat a symbol."""

from collections.abc import Iterator
from itertools import permutations
from typing import Any

from ....textbook.tree import Leaf, Node, Tree
from .enumeration import (
    build_balanced_tree,
    build_zigzag_tree,
    enumerate_prefix_trees,
    enumerate_trees,
    list_leaf_symbols,
)
from .symbols import (
    CHARACTER_GROUPS,
    CHARACTERS,
    LARGE_ALPHABET,
    PUNCTUATION_GROUPS,
    SAMPLE_ALPHABETS,
    WORDS,
    build_text_from_pattern,
    is_character,
)


def generate_small_trees(min_leaves: int = 1) -> Iterator[Tree[str]]:
    """Yield every tree shape with `min_leaves` to four leaves."""
    return enumerate_prefix_trees("cadb", min_leaves)


def list_large_trees() -> tuple[Tree[str], ...]:
    """Return a wide tree, one with codes over 8 bits, and two whose larger subtree is the
    shorter.
    """
    wide, tall_tree = build_balanced_tree("hgfedcba"), build_zigzag_tree("vwxyz")
    return (
        build_balanced_tree("qwertyuiopasdfgh"),
        build_zigzag_tree("mnbvcxzlkjh"),
        Node(wide, tall_tree),
        Node(tall_tree, wide),
    )


def generate_sample_alphabet_trees() -> Iterator[Tree[Any]]:
    """Yield a tree for each sample alphabet, and two of punctuation."""
    yield from (
        *map(build_zigzag_tree, SAMPLE_ALPHABETS),
        *map(build_balanced_tree, PUNCTUATION_GROUPS),
    )


def build_large_alphabet_tree() -> Tree[int]:
    """Return a tree with more than 256 leaves."""
    return build_balanced_tree(LARGE_ALPHABET)


def build_tall_tree() -> Tree[str]:
    """Return a tree whose longest codes exceed 16 bits."""
    return build_zigzag_tree("qwertyuiopasdfghjk")


def generate_character_group_trees() -> Iterator[Tree[str]]:
    """Yield trees that together contain all 256 characters."""
    return map(build_balanced_tree, CHARACTER_GROUPS)


def generate_trees_with_duplicates() -> Iterator[Tree[Any]]:
    """Yield trees with equal leaves, at the same or different depths, and equal or shared
    subtrees.
    """
    subtree = Node(Leaf("a"), Leaf("b"))
    yield from (tree for row in ("aa", "aba") for tree in enumerate_trees(row))
    yield from (
        Node(subtree, subtree),
        build_balanced_tree("abab"),
        Node(build_zigzag_tree("abc"), build_balanced_tree("ab")),
    )
    yield from (
        build_zigzag_tree("aaaa"),
        build_balanced_tree("nnll"),
        build_zigzag_tree(tuple(build_text_from_pattern(WORDS, "0100"))),
    )


def generate_mixed_trees() -> Iterator[Tree[Any]]:
    """Yield every shape of up to five leaves, larger trees, each symbol type, and duplicates."""
    yield from (
        *enumerate_prefix_trees("cadbe"),
        *(Leaf(alphabet[2]) for alphabet in SAMPLE_ALPHABETS),
    )
    yield from (
        *list_large_trees(),
        *generate_sample_alphabet_trees(),
        *generate_trees_with_duplicates(),
    )


def generate_character_trees() -> Iterator[Tree[str]]:
    """Yield trees of characters, including white space and the tags of the serialization format."""
    yield from (
        tree for tree in generate_mixed_trees() if all(map(is_character, list_leaf_symbols(tree)))
    )
    yield from (*generate_character_group_trees(), build_balanced_tree(CHARACTERS))
    yield from map(Leaf, "l\n\té'\\LN")
    pairs = ("nl", "ln", "na", "al", " a", "a ", "\na", "a\n", "é\xff", "(,", "10", "Aa")
    yield from (tree for pair in pairs for tree in enumerate_trees(pair))
    yield from (tree for row in permutations("nl ") for tree in enumerate_trees(row))
