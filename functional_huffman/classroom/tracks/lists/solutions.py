"""Reference solutions. They use built-ins that are banned for students."""

from collections.abc import Callable, Iterable
from functools import reduce
from itertools import groupby
from typing import Any

from pyrsistent import PList, plist
from toolz import compose_left

from ....textbook.lists import concat
from ....textbook.tree import Leaf, Node, Tree

Function = Callable[..., Any]


def total(values: Iterable[int]) -> int:
    return sum(values)


def length(values: PList[Any]) -> int:
    return len(values)


def contains(value: Any, values: Iterable[Any]) -> bool:
    return value in values


def last(values: PList[Any]) -> Any:
    if not values:
        raise ValueError("the empty list has no last value")
    return values[-1]


def append(front: Iterable[Any], back: Iterable[Any]) -> PList[Any]:
    return concat([front, back])


def reverse(values: Iterable[Any]) -> PList[Any]:
    return plist(values, reverse=True)


def map_list(function: Function, values: Iterable[Any]) -> PList[Any]:
    return plist(map(function, values))


def filter_list(keep: Function, values: Iterable[Any]) -> PList[Any]:
    return plist(filter(keep, values))


def fold_left(step: Function, start: Any, values: Iterable[Any]) -> Any:
    return reduce(step, values, start)


def fold_right(step: Function, values: Iterable[Any], end: Any) -> Any:
    return reduce(lambda so_far, value: step(value, so_far), reverse(values), end)


def compose_all(functions: Iterable[Function]) -> Function:
    composed: Function = compose_left(*functions)
    return composed


def lookup(key: Any, pairs: Iterable[tuple[Any, Any]]) -> Any:
    return next((value for other, value in pairs if other == key), None)


def runs(values: Iterable[Any]) -> PList[tuple[int, Any]]:
    return plist((len(list(run)), value) for value, run in groupby(values))


def expand(pairs: Iterable[tuple[int, Any]]) -> PList[Any]:
    return plist(value for count, value in pairs for _ in range(count))


def fold_tree(on_leaf: Function, on_node: Function, tree: Tree[Any]) -> Any:
    if isinstance(tree, Leaf):
        return on_leaf(tree.symbol)
    return on_node(fold_tree(on_leaf, on_node, tree.left), fold_tree(on_leaf, on_node, tree.right))


def replace_leaf(tree: Tree[Any], word: PList[bool], symbol: Any) -> Tree[Any]:
    if isinstance(tree, Leaf):
        return Leaf(symbol)
    if word.first:
        return Node(tree.left, replace_leaf(tree.right, word.rest, symbol))
    return Node(replace_leaf(tree.left, word.rest, symbol), tree.right)


def law_of_sort(sort: Function, values: PList[int]) -> bool:
    return list(sort(values)) == sorted(values)


def law_of_runs(function: Function, values: PList[int]) -> bool:
    return plist(function(values)) == runs(values)
