"""Traversals and transformations of values, which need no types and preserve them."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from itertools import accumulate
from typing import Any

from .interface import Arguments, Char, Collection, CollectionKind, Constructed, Value

type Path = tuple[int, ...]

_QUOTED = re.compile(r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'""")
_NUMBER = re.compile(r"(?<![\w.])-?\d+(?:\.\d*)?(?:e[-+]?\d+)?")


def build_collection(kind: CollectionKind, items: Iterable[Any]) -> Collection:
    """Return a collection of `items`, without duplicates if `kind` is a set or a `dict`."""
    if kind == "dict":
        return Collection(kind, tuple(dict(iter(items)).items()))
    return Collection(kind, tuple(dict.fromkeys(items) if "set" in kind else items))


def get_children(value: Value) -> tuple[Value, ...]:
    if isinstance(value, Collection):
        return value.items
    if isinstance(value, Constructed):
        return value.fields
    return value if isinstance(value, tuple) else ()


def get_items(value: Value) -> tuple[Value, ...]:
    """Return the children of `value`, or its characters or bytes."""
    return tuple(value) if isinstance(value, str | bytes) else get_children(value)


def replace_items(value: Value, items: Iterable[Any]) -> Value:
    """Return a value like `value` for which `get_items` returns `items`."""
    match value:
        case Collection(kind):
            return build_collection(kind, items)
        case Constructed(name, _, labels):
            return Constructed(name, tuple(items), labels)
        case str():
            return "".join(items)
        case bytes():
            return bytes(items)
    return tuple(items)


def is_sequence(value: Value) -> bool:
    return isinstance(value, Collection | str | bytes)


def is_number(value: Value) -> bool:
    return type(value) in (int, float)


def walk_value(value: Value, path: Path = ()) -> Iterator[tuple[Path, Any]]:
    """Yield `value` and all its descendants, each with its path."""
    yield path, value
    yield from (
        entry
        for index, child in enumerate(get_children(value))
        for entry in walk_value(child, (*path, index))
    )


def list_leaves(value: Value) -> list[Any]:
    """Return the descendants of `value` that have no children."""
    children = get_children(value)
    return [leaf for child in children for leaf in list_leaves(child)] if children else [value]


def map_leaves(transform: Callable[[Any], Value], value: Value) -> Value:
    children = get_children(value)
    if not children:
        return transform(value)
    return replace_items(value, [map_leaves(transform, child) for child in children])


def replace_at(value: Value, path: Path, replacement: Value) -> Value:
    if not path:
        return replacement
    children, index = get_children(value), path[0]
    child = replace_at(children[index], path[1:], replacement)
    return replace_items(value, (*children[:index], child, *children[index + 1 :]))


def replace_argument(arguments: Arguments, index: int, value: Value) -> Arguments:
    return (*arguments[:index], value, *arguments[index + 1 :])


def measure_size(value: Value) -> float:
    """Return the number of nodes and characters, plus a fraction that grows with each number."""
    if isinstance(value, int | float):
        return 1 + abs(value) / (abs(value) + 10) + (value < 0) / 4 + (value % 1 > 0) / 4
    if isinstance(value, str | bytes):
        return 1 + len(value)
    return 1 + sum(map(measure_size, get_children(value)))


def compute_sort_key(value: Value) -> tuple[Any, ...]:
    """Return a key that orders numbers, strings and tuples as both languages do."""
    if isinstance(value, int | float):
        return 0, value
    if isinstance(value, str | Char):
        return 1, value.text if isinstance(value, Char) else value
    return 2, tuple(map(compute_sort_key, get_items(value)))


def sort_items(value: Value) -> Value:
    return replace_items(value, sorted(get_items(value), key=compute_sort_key))


def remove_duplicates(value: Value) -> Value:
    return replace_items(value, dict.fromkeys(get_items(value)))


def resize_sequence(value: Value, length: int) -> Value:
    """Truncate `value` to `length` items, or repeat its items up to `length`."""
    return replace_items(value, (get_items(value) * length)[:length])


def make_rectangular(value: Value, *, is_square: bool = False) -> Value:
    """Give each row the length of the longest, or the number of rows if `is_square`."""
    rows = [row for row in get_items(value) if get_items(row)]
    width = len(rows) if is_square else max((len(get_items(row)) for row in rows), default=0)
    return replace_items(value, [resize_sequence(row, width) for row in rows])


def list_tree_labels(tree: Value) -> list[tuple[Path, Any]]:
    """Return the path and value of each node's first label, in symmetric order, if of one type."""
    entries = _list_labels(tree, ())
    kinds = {(type(label), *map(type, get_children(label))) for _, label in entries}
    return entries if len(kinds) == 1 and not {Collection, Constructed} & {*min(kinds)} else []


def _list_labels(tree: Value, path: Path) -> list[tuple[Path, Any]]:
    fields = [((*path, index), child) for index, child in enumerate(get_children(tree))]
    subtrees = [
        _list_labels(child, child_path)
        for child_path, child in fields
        if isinstance(child, Constructed | None) and _is_subtree(child, fields)
    ]
    labels = [entry for entry in fields if not isinstance(entry[1], Constructed | None)]
    groups = (*subtrees[:1], labels[:1], *subtrees[1:])
    return [entry for group in groups for entry in group]


def _is_subtree(child: Value, fields: list[tuple[Path, Value]]) -> bool:
    """Whether `child` is among the last two constructed `fields`, and so is not a colour."""
    return child in [value for _, value in fields if isinstance(value, Constructed | None)][-2:]


def make_search_tree(tree: Value) -> Value:
    """Relabel `tree` in increasing symmetric order, strictly if its labels are integers."""
    entries = list_tree_labels(tree)
    labels = accumulate(
        sorted((label for _, label in entries), key=compute_sort_key),
        lambda last, label: (
            last + 2 if type(label) is type(last) is int and label <= last else label
        ),
    )
    return reduce(
        lambda result, entry: replace_at(result, *entry),
        zip((path for path, _ in entries), labels),
        tree,
    )


def parse_numbers(text: str) -> list[str]:
    """Return the numeric literals of the source `text`."""
    return _NUMBER.findall(_QUOTED.sub("", text))


def remove_numbers(text: str) -> str:
    return _NUMBER.sub("", text)
