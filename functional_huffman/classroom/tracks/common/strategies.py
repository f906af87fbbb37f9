"""Hypothesis strategies for all tracks. Inputs are small enough for plain recursion."""

from collections.abc import Iterable
from typing import Any

from hypothesis import strategies as st
from pyrsistent import PList, plist

from ....textbook.tree import Leaf, Node, Tree


def argument_tuples(*strategies: st.SearchStrategy[Any]) -> st.SearchStrategy[tuple[Any, ...]]:
    """Return a strategy for the arguments of a call, given one strategy for each argument."""
    return st.tuples(*strategies)


def persistent_lists(
    values: Iterable[Any], min_length: int = 0, max_length: int = 14
) -> st.SearchStrategy[PList[Any]]:
    return st.lists(st.sampled_from(tuple(values)), min_size=min_length, max_size=max_length).map(
        plist
    )


def binary_trees(symbols: Iterable[Any], min_leaves: int = 1) -> st.SearchStrategy[Tree[Any]]:
    """Return a strategy for trees of any shape with distinct symbols."""

    def build_tree(labels: list[Any], split_points: list[int]) -> Tree[Any]:
        if len(labels) == 1:
            return Leaf(labels[0])
        split = 1 + split_points[0] % (len(labels) - 1)
        return Node(
            build_tree(labels[:split], split_points[1:]),
            build_tree(labels[split:], split_points[split:]),
        )

    labels = st.lists(st.sampled_from(tuple(symbols)), min_size=min_leaves, max_size=7, unique=True)
    return st.builds(build_tree, labels, st.tuples(*[st.sampled_from(range(6))] * 6))


TREES = binary_trees("abcdeln")
BIT_WORDS = persistent_lists([False, True], max_length=20)
NUMBERS = persistent_lists([0, 1, 2, 9, 10, 100])  # numeric order differs from string order
TEXTS = persistent_lists("ab") | persistent_lists("abcde")
SYMBOLS = (
    TEXTS
    | NUMBERS
    | persistent_lists(["be", "or", "to"])
    | persistent_lists([(0, 0), (0, 1), (1, 0)])
)
BYTES = persistent_lists(b"abc\n\r\0\xfe\xffln", max_length=12).map(bytes)
COUNTS = st.lists(st.sampled_from(range(1, 9)), min_size=1, max_size=7).map(
    lambda counts: plist(zip(counts, "abcdefg"))
)
