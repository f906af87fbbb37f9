"""Enumerate small inputs, and classify the edge cases among them."""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import product
from typing import Any

from pyrsistent import PList, plist

from ....textbook import huffman
from ....textbook.tree import Leaf, Node, Tree

type Calls = Iterable[tuple[Any, ...]]


def as_unary_calls(values: Iterable[Any]) -> Calls:
    """Wrap each of `values` in a tuple, as the only argument of a call."""
    return ((value,) for value in values)


def enumerate_lists[S](
    values: Iterable[S], max_length: int, min_length: int = 0
) -> Iterator[PList[S]]:
    """Yield every list over `values` with a length in the given range, shortest first.

    >>> ["".join(text) for text in enumerate_lists("ab", 2)]
    ['', 'a', 'b', 'aa', 'ab', 'ba', 'bb']
    """
    pool = tuple(values)
    return (
        plist(row)
        for size in range(min_length, max_length + 1)
        for row in product(pool, repeat=size)
    )


def get_shuffled_numbers(size: int) -> tuple[int, ...]:
    """Return `size` distinct numbers, at most 66, in a fixed order that favours no sort
    algorithm.
    """
    return tuple(pow(28, power, 67) for power in range(1, size + 1))


def enumerate_trees[S](symbols: Sequence[S]) -> tuple[Tree[S], ...]:
    """Return every tree whose leaves are `symbols`, from left to right.

    >>> [len(enumerate_trees("abcde"[:size])) for size in range(1, 6)]
    [1, 1, 2, 5, 14]
    """
    if len(symbols) == 1:
        return (Leaf(symbols[0]),)
    splits = (
        (enumerate_trees(symbols[:index]), enumerate_trees(symbols[index:]))
        for index in range(1, len(symbols))
    )
    return tuple(Node(left, right) for subtrees in splits for left, right in product(*subtrees))


def enumerate_prefix_trees[S](symbols: Sequence[S], min_leaves: int = 1) -> Iterator[Tree[S]]:
    """Yield every tree on each prefix of `symbols` that has at least `min_leaves` symbols."""
    return (
        tree
        for size in range(min_leaves, len(symbols) + 1)
        for tree in enumerate_trees(symbols[:size])
    )


def build_balanced_tree[S](symbols: Sequence[S]) -> Tree[S]:
    """Return a tree of minimal height whose leaves are `symbols`."""
    half = len(symbols) // 2
    return (
        Node(build_balanced_tree(symbols[:half]), build_balanced_tree(symbols[half:]))
        if half
        else Leaf(symbols[0])
    )


def build_zigzag_tree[S](symbols: Sequence[S]) -> Tree[S]:
    """Return a tree of maximal height, whose longest path alternates left and right."""

    def add_level(subtree: Tree[S], index: int) -> Tree[S]:
        leaf = Leaf(symbols[index])
        return Node(leaf, subtree) if index % 2 else Node(subtree, leaf)

    deepest_leaf: Tree[S] = Leaf(symbols[0])
    return reduce(add_level, range(1, len(symbols)), deepest_leaf)


def list_leaf_symbols[S](tree: Tree[S]) -> tuple[S, ...]:
    """Return the symbols of `tree`, from left to right."""
    if isinstance(tree, Leaf):
        return (tree.symbol,)
    return list_leaf_symbols(tree.left) + list_leaf_symbols(tree.right)


def concatenate_leaf_codes(tree: Tree[Any]) -> PList[bool]:
    """Concatenate the leaves' codes from right to left, then the rightmost code again.

    A tree with more than 32 leaves contributes only five of them.
    """
    codes = [code for _, code in huffman.code_table(tree)]
    chosen = codes if len(codes) <= 32 else [*codes[:2], *codes[-3:]]
    return plist(bit for code in (*reversed(chosen), codes[-1]) for bit in code)


def classify_text_edge(symbols: Iterable[Any]) -> str:
    """Name the two edge cases on which the course's Huffman coders lose data, or return ""."""
    return {0: "empty input", 1: "one kind of symbol"}.get(len(set(symbols)), "")


def classify_tree_edge(tree: Tree[Any]) -> str:
    """Name the edge case of a single leaf, the tree of a text with one distinct symbol."""
    return "one kind of symbol" if isinstance(tree, Leaf) else ""


def classify_counts_edge(pairs: Iterable[tuple[int, Any]]) -> str:
    """Name the edge case of a zero count, which no text gives and the lab leaves unspecified."""
    return "" if all(count for count, _ in pairs) else "a count of 0"


def classify_empty_edge(symbols: Iterable[Any]) -> str:
    """Name the edge case of an empty text, where the course's solutions miss only that one."""
    return "" if tuple(symbols) else "empty input"
