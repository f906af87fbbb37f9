"""Candidate arguments: enumerated, drawn with a shape and a correlation, or edited."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce
from itertools import permutations
from typing import Any, NamedTuple

from .interface import Arguments, Char, Collection, Constructed, Primitive, Type, Value
from .sampling import TypeTable, draw_value, enumerate_product, enumerate_values
from .seeds import choose_item, shuffle_items, split_seed
from .styles import BRACKET_PAIRS, Style, list_source_integers, list_source_strings
from .values import (
    get_items,
    is_sequence,
    list_leaves,
    list_tree_labels,
    make_rectangular,
    make_search_tree,
    remove_duplicates,
    replace_argument,
    replace_at,
    replace_items,
    resize_sequence,
    sort_items,
    walk_value,
)

ENUMERATED = "enumerated"
MAX_ENUMERATED = 120
_SHAPE_CHOICES = range(15)  # a number past the last shape leaves the value as drawn


class Candidate(NamedTuple):
    """`origin` names how `arguments` were made. The selection takes cases from every origin."""

    arguments: Arguments
    origin: str


def enumerate_candidates(
    types: Sequence[Type], table: TypeTable, constants: Sequence[object]
) -> list[Candidate]:
    """Return the smallest arguments, and the combinations of the source's `constants`."""
    strings = list_source_strings(constants)
    literals: dict[Type, Sequence[Value]] = {
        Primitive.INT: list_source_integers(constants),
        Primitive.STRING: strings,
        Primitive.CHAR: [Char(text) for text in strings if len(text) == 1 and text.isascii()],
    }
    small = [enumerate_values(type_, table) for type_ in types]
    source = [literals.get(type_) or column[:4] for type_, column in zip(types, small)]
    counting = [
        range(41) if type_ is Primitive.INT else column for type_, column in zip(types, small)
    ]
    return [
        Candidate(arguments, origin)
        for origin, columns in ((ENUMERATED, small), ("literals", source), ("counting", counting))
        for arguments in enumerate_product(columns, MAX_ENUMERATED)
    ]


def draw_candidate(
    types: Sequence[Type], table: TypeTable, styles: Sequence[Style], seed: int
) -> Candidate:
    """Return arguments in one of `styles`. Each may be reshaped, or derived from another."""
    style = choose_item(styles, seed)

    def draw_argument(index: int, type_: Type) -> Value:
        own_seed = split_seed(seed, index)
        # A count beside large values must often be small.
        is_small = len(types) > 1 and type_ is Primitive.INT and own_seed % 3 == 0
        size = choose_item(style.lengths, seed, index + 4)
        return draw_value(type_, table, styles[0] if is_small else style, size, own_seed)

    drawn = tuple(draw_argument(index, type_) for index, type_ in enumerate(types))
    shape = choose_item(_SHAPE_CHOICES, seed, 1)
    shaped = tuple(_apply_shape(value, shape, seed) for value in drawn)
    if len(types) > 1 and choose_item((True, False), seed, 2):
        source, target = choose_item(list(permutations(range(len(types)), 2)), seed, 3)
        options = _list_correlated(
            shaped[source], shaped[target], types[source] == types[target], seed
        )
        if options:
            index = choose_item(range(len(options)), seed, 20)
            return Candidate(
                replace_argument(shaped, target, options[index]), f"correlated {index}"
            )
    return Candidate(shaped, style.name if shaped == drawn else f"shape {shape}")


def _apply_shape(value: Value, shape: int, seed: int) -> Value:
    """Apply the transformation numbered `shape`, if the kind of `value` has one."""
    items = get_items(value)
    shapes: Sequence[Callable[[Any], Value]]
    if isinstance(value, Constructed) and len(list_tree_labels(value)) > 1:
        change_label = partial(_change_search_tree_label, seed=seed)
        shapes = (*[make_search_tree] * 3, *[change_label] * 4, _make_symmetric_tree)
    elif items and all(isinstance(item, Collection) for item in items) and is_sequence(value):
        shapes = (
            *[make_rectangular] * 3,
            *[partial(make_rectangular, is_square=True)] * 2,
            *[partial(_make_square_matrix, pattern=pattern) for pattern in range(3)],
        )
    elif is_sequence(value):
        shapes = (
            sort_items,
            lambda _: sort_items(remove_duplicates(value)),
            lambda _: replace_items(value, get_items(sort_items(value))[::-1]),
            remove_duplicates,
            lambda _: replace_items(value, items[:4] + items[:4][::-1][seed % 2 :]),
            lambda _: replace_items(value, items[:5] + items[:2][::-1]),  # only the ends mirror
            lambda _: replace_items(
                value, [x for i, x in enumerate(items[:4]) for _ in range(1 + (seed >> 2 * i) % 3)]
            ),
            *[partial(_make_structured_sequence, seed=seed)] * 2,
        )
    else:
        shapes = ()
    return shapes[shape](value) if shape < len(shapes) else value


def _change_search_tree_label(tree: Value, seed: int) -> Value:
    """Return a search tree in which one deep label takes the value of another, or a neighbour."""
    search_tree = make_search_tree(tree)
    entries = sorted(list_tree_labels(search_tree), key=lambda entry: -len(entry[0]))
    path, label = choose_item(entries[: len(entries) // 2], seed, 30)
    _, other = choose_item(entries[len(entries) // 2 :], seed, 31)
    if type(label) is type(other) is int:
        offset = choose_item((0, 1, 1), seed, 32) * (1 if other > label else -1)
        return replace_at(search_tree, path, other + offset)
    return replace_at(search_tree, path, other) if type(label) is type(other) else search_tree


def _make_symmetric_tree(tree: Constructed) -> Value:
    """Replace the right subtree of a binary `tree` by the mirror image of the left one."""

    def find_subtrees(node: Value) -> list[int]:
        # Every OCaml record has the name "", so only the labels distinguish two record types.
        key = (node.name, node.labels) if isinstance(node, Constructed) else None
        fields = get_items(node) if key == (tree.name, tree.labels) else ()
        indices = [i for i, field in enumerate(fields) if isinstance(field, Constructed | None)]
        return indices if len(indices) == 2 else []

    def mirror_tree(node: Value) -> Value:
        indices, fields = find_subtrees(node), get_items(node)
        swapped = {i: mirror_tree(fields[j]) for i, j in zip(indices, reversed(indices))}
        return (
            replace_items(node, [swapped.get(*entry) for entry in enumerate(fields)])
            if indices
            else node
        )

    indices = find_subtrees(tree)
    # Two fields have the same type if both hold the constructor of their parent.
    if indices and all(find_subtrees(tree.fields[index]) for index in indices):
        return replace_at(tree, (indices[1],), mirror_tree(tree.fields[indices[0]]))
    return tree


def _make_square_matrix(value: Value, pattern: int) -> Value:
    """Return a symmetric matrix, a triangular one, or a diagonal one, for `pattern` 0, 1 or 2."""
    square = make_rectangular(value, is_square=True)
    rows = [get_items(row) for row in get_items(square)]

    def get_cell(row: int, column: int) -> Value:
        cell = rows[min(row, column)][max(row, column)]
        if type(cell) is not int or pattern == 0:
            return cell
        return cell * (row <= column) if pattern == 1 else int(row == column)

    if len({len(row) for row in rows} | {len(rows)}) > 1:  # rows that are sets lose duplicates
        return value
    return replace_items(
        square,
        [
            replace_items(template, [get_cell(row, column) for column in range(len(rows))])
            for row, template in enumerate(get_items(square))
        ],
    )


def _make_structured_sequence(value: Value, seed: int) -> Value:
    """Nest the brackets of a string, or make integers a permutation or a progression."""
    items = get_items(value)
    if isinstance(value, str):
        pairs = [pair for pair in BRACKET_PAIRS if set(pair) & set(value)]

        def insert_pair(text: str, step: int) -> str:
            index = choose_item(range(len(text) + 1), seed, 40 + step)
            return text[:index] + choose_item(pairs, seed, 50 + step) + text[index:]

        return reduce(insert_pair, range(1 + len(value) // 3), "") if pairs else value
    if isinstance(value, Collection) and all(type(item) is int for item in items):
        start, step = choose_item((0, 1), seed, 40), choose_item((1, 1, 1, 2, 3), seed, 41)
        numbers = range(start, start + step * len(items), step)
        return replace_items(value, shuffle_items(numbers, seed) if seed % 3 else numbers)
    return value


def _list_correlated(source: Value, target: Value, is_same_type: bool, seed: int) -> list[Value]:
    """Return replacements for `target` that are related to `source`."""
    items = get_items(source)
    cut = choose_item(range(len(items) + 1), seed, 21)
    if is_sequence(source) and is_sequence(target):
        parts = (items, items[:cut], items[cut:], items[cut // 2 : cut], items[::2], items[::-1])
        shuffled = shuffle_items(items, seed)
        # The last two have the length of `items`, but other numbers of occurrences.
        reordered = (
            shuffled,
            items[cut:] + items[:cut],
            shuffled[1:] + shuffled[-1:],
            (*dict.fromkeys(shuffled), *shuffled[:1] * len(items))[: len(items)],
        )
        related = [replace_items(source, part) for part in (*parts, *reordered) if is_same_type]
        members = [item for item in items if type(item) is str is type(target)]
        keys = [leaf for leaf in list_leaves(source) if type(leaf) is str is type(target)]
        return [
            *related,
            *(members or keys)[:4] * (not is_same_type),
            resize_sequence(target, len(items)),
        ]
    if is_same_type:
        return [source, _edit_value(source, (source,), Style("small"), seed)]
    leaves: Iterable[Value] = (
        map(Char, source) if isinstance(source, str) and source.isascii() else list_leaves(source)
    )
    peers = [leaf for leaf in leaves if type(leaf) is type(target) and _is_scalar(leaf)]
    elements = [choose_item(peers, seed, 22), peers[0], peers[-1]] if peers else []
    if type(target) is int and is_sequence(source):
        total = sum(item for item in items[cut // 2 :][:2] if type(item) is int)
        return [*elements, cut, len(items), len(items) - 1, len(items) + 1, total]
    return elements


def _is_scalar(value: Value) -> bool:
    return isinstance(value, int | float | str | Char)


def edit_candidate(arguments: Arguments, styles: Sequence[Style], seed: int) -> Candidate:
    """Return `arguments` with one small change, or with their integers permuted and scaled."""
    if len(arguments) > 1 and all(type(value) is int for value in arguments) and seed % 3 == 0:
        factor: Any = choose_item((1, 1, 2, 3), seed, 6)
        return Candidate(
            tuple(factor * value for value in shuffle_items(arguments, seed)), "edited"
        )
    return Candidate(_edit_value(arguments, arguments, choose_item(styles, seed), seed), "edited")


def _edit_value(value: Value, context: Arguments, style: Style, seed: int) -> Any:
    """Change a scalar or a sequence inside `value`. A scalar may be copied from `context`."""
    nodes = [entry for entry in walk_value(value) if _is_scalar(entry[1]) or is_sequence(entry[1])]
    if not nodes:
        return value
    path, node = choose_item(nodes, seed, 1)
    peers = [leaf for leaf in list_leaves(context) if type(leaf) is type(node) and _is_scalar(leaf)]
    options = [*_list_edits(node, style, seed), *(choose_item(peers, seed, 2) for _ in peers[:1])]
    return replace_at(value, path, choose_item(options, seed, 3))


def _list_edits(node: Value, style: Style, seed: int) -> list[Value]:
    match node:
        case bool():
            return [not node]
        case int():
            return [node + 1, node - 1, node * 2, choose_item(style.integers, seed, 4)]
        case float():
            return [node + 0.5, node - 0.5, node * 2, choose_item(style.floats, seed, 4)]
        case Char(text):
            return [Char(chr(min(max(ord(text) + step, 32), 126))) for step in (-1, 1)]
    items = get_items(node)
    index = choose_item(range(len(items) or 1), seed, 5)
    before, item, after = items[:index], items[index : index + 1], items[index + 1 :]
    other = tuple(choose_item(style.tokens, seed, 4)[0]) if isinstance(node, str) else items[:1]
    edits = (
        before + after,
        before + item + item + after,
        before + after[:1] + item + after[1:],
        before + other + after,
        items + other,
        before + items[-1:] + after,
    )
    recased = [node.upper(), node.lower()] if isinstance(node, str) else []
    return [*(replace_items(node, edit) for edit in edits), *recased]
