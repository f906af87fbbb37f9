"""The random arguments that a seed adds to each exercise of `lists`."""

from typing import Any

from hypothesis import strategies as st
from pyrsistent import plist

from ....textbook import huffman
from ....textbook.tree import Tree
from ..common.strategies import (
    NUMBERS,
    SYMBOLS,
    TEXTS,
    argument_tuples,
    binary_trees,
    persistent_lists,
)
from . import function_arguments as f, laws, solutions

_NUMBER = st.sampled_from([0, 1, 2, 9, 10, 100])

_STEP = st.sampled_from([f.SUBTRACT, f.DIGITS])


def _draw_replace_leaf_arguments(tree: Tree[str]) -> st.SearchStrategy[tuple[Any, ...]]:
    paths = [word for _, word in huffman.code_table(tree)]
    return argument_tuples(st.just(tree), st.sampled_from(paths), st.just("z"))


def _draw_law_arguments(suite: laws.LawSuite) -> st.SearchStrategy[tuple[Any, ...]]:
    return argument_tuples(st.sampled_from(suite.correct_functions), persistent_lists(range(-2, 4)))


STRATEGIES = {
    "total": argument_tuples(NUMBERS),
    "length": argument_tuples(SYMBOLS),
    "contains": argument_tuples(_NUMBER, NUMBERS),
    "last": argument_tuples(SYMBOLS),
    "append": argument_tuples(NUMBERS, NUMBERS),
    "reverse": argument_tuples(SYMBOLS),
    "map_list": argument_tuples(st.sampled_from([f.DOUBLE, f.SQUARE]), NUMBERS),
    "filter_list": argument_tuples(st.sampled_from([f.IS_EVEN, f.IS_POSITIVE]), NUMBERS),
    "fold_left": argument_tuples(_STEP, _NUMBER, NUMBERS),
    "fold_right": argument_tuples(_STEP, NUMBERS, _NUMBER),
    "compose_all": argument_tuples(persistent_lists([f.ADD_ONE, f.DOUBLE]), _NUMBER),
    "lookup": argument_tuples(
        _NUMBER, st.lists(st.tuples(_NUMBER, _NUMBER), max_size=8).map(plist)
    ),
    "runs": argument_tuples(SYMBOLS),
    "expand": argument_tuples(TEXTS.map(solutions.runs)),
    "fold_tree": argument_tuples(st.just(f.DOUBLE), _STEP, binary_trees(range(9))),
    "replace_leaf": binary_trees("abcde", min_leaves=2).flatmap(_draw_replace_leaf_arguments),
    "law_of_sort": _draw_law_arguments(laws.SORT_SUITE),
    "law_of_runs": _draw_law_arguments(laws.RUNS_SUITE),
}
