"""Generate arguments of any size from small examples.

Properties common to all the examples are preserved, such as a list being sorted or having no
duplicates. An example can scale in several ways, such as a balanced or a skewed tree. A *column*
holds the values of one parameter across the examples.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import fields, is_dataclass
from functools import partial
from itertools import chain, cycle, islice, product
from typing import Any, NamedTuple

from pyrsistent import PVector, plist, pvector
from toolz import unique

from ..introspection.containers import PLIST_TYPES, FrozenDict
from ..introspection.value_repr import Variant, format_short_repr
from .measurement import DOUBLING_SIZES

# The second limit applies to distinct letters, which are few, and to trees, whose depth may be n.
MAX_SIZE, MAX_RESTRICTED_SIZE = 1024, 128
_LETTERS = "".join(map(chr, (*range(97, 126), *range(33, 97), *range(161, 256))))
_GOLDEN_RATIO = (1 + 5**0.5) / 2
_HASH_TABLE_TYPES = (set, frozenset, dict, FrozenDict)

Arguments = tuple[Any, ...]


class InputGenerator(NamedTuple):
    """A generator of the arguments for each size up to `max_size`."""

    make_arguments: Callable[[int], Arguments]
    max_size: int = MAX_RESTRICTED_SIZE
    is_numeric: bool = False  # only integers grow


class _InputShape(NamedTuple):
    order: str  # of a list's elements
    skew: str  # of a tree
    scalar: str  # a scalar beside a list: the example's value, the list's maximum, or above it


type _Builder = Callable[[_InputShape, int], Any]

_SHAPE_OPTIONS = (
    ("shuffled", "ascending", "descending", "constant", "equal"),  # "equal" preserves distinctness
    ("balanced", "left", "right"),
    ("example", "maximum", "above maximum"),
)


def infer_input_generators(
    calls: Sequence[Arguments], scales_integers: bool = True
) -> tuple[InputGenerator, ...]:
    """Return each way to scale `calls[0]`, or `()` if none of its arguments has a size.

    >>> generators = infer_input_generators([(2, [1, 3]), (0, [4, 5, 6])])
    >>> [generator.make_arguments(3) for generator in generators]
    [(2, [1, 2, 3]), (3, [1, 2, 3]), (4, [1, 2, 3])]
    >>> [generator.make_arguments(13) for generator in infer_input_generators([(6, 4)])]
    [(13, 4), (6, 13), (13, 8)]
    """
    compatible_calls = (
        c for c in calls if all(a is b or a == b for a, b in zip(c, calls[0]) if callable(a))
    )
    columns = tuple(zip(*(call for call in compatible_calls if len(call) == len(calls[0]))))
    has_tree, scales_tree = _has_tree_argument(columns), _has_scalable_tree(columns)
    if not (has_tree or any(map(_is_list_column, columns))):
        return _list_numeric_generators(calls[0]) if calls and scales_integers else ()
    # A function argument, such as a predicate, may end the traversal at a large value.
    has_function = any(callable(column[0]) for column in columns)
    shapes = (
        _InputShape(*c) for c in product(*_SHAPE_OPTIONS) if has_function or "constant" not in c
    )
    builders = [_make_argument_builder(column, has_tree, scales_tree) for column in columns]
    generators = (partial(_build_arguments, builders, shape) for shape in shapes)
    is_restricted = scales_tree or any(map(_has_distinct_strings, columns))
    distinct_generators = unique(generators, lambda generator: _format_comparison_key(generator(8)))
    max_size = MAX_RESTRICTED_SIZE if is_restricted else MAX_SIZE
    return tuple(
        InputGenerator(generator, max_size)
        for generator in distinct_generators
        if _format_comparison_key(generator(4)) != _format_comparison_key(generator(5))
    )


def _list_numeric_generators(example: Arguments) -> tuple[InputGenerator, ...]:
    """Return one generator per integer of `example`, and one that scales all of them.

    Integers that scale together are in the golden ratio, the worst case of Euclid's algorithm.
    """

    def make_arguments(indices: Sequence[int], n: int) -> Arguments:
        numbers = {
            index: max(1, round(n / _GOLDEN_RATIO**rank)) for rank, index in enumerate(indices)
        }
        return tuple(numbers.get(index, value) for index, value in enumerate(example))

    integers = tuple(index for index, value in enumerate(example) if type(value) is int)
    choices = unique((*zip(integers), integers))
    return tuple(
        InputGenerator(partial(make_arguments, indices), DOUBLING_SIZES[-1], True)
        for indices in choices
        if indices
    )


def has_integer_list(arguments: Arguments) -> bool:
    lists = (value for value in arguments if _is_collection(value) and not isinstance(value, bytes))
    return any(type(next(iter(values), None)) is int for values in lists)


def _format_comparison_key(value: object) -> str:
    return format_short_repr(value, 2000)


def _build_arguments(builders: Sequence[_Builder], shape: _InputShape, n: int) -> Arguments:
    return tuple(build(shape, n) for build in builders)


def _make_argument_builder(column: Sequence[Any], has_tree: bool, scales_tree: bool) -> _Builder:
    """Return the function that builds one argument. Lists always scale, and trees may."""

    def build_scalar(shape: _InputShape, n: int) -> Any:
        others = {(int, "maximum"): n, (int, "above maximum"): n + 1, (str, "above maximum"): "~"}
        return others.get((type(column[0]), shape.scalar), column[0])

    if _is_list_column(column):
        return partial(_build_list_argument, column, reuses_example=has_tree and not scales_tree)
    return (
        _make_tree_builder(column)
        if scales_tree and _find_inner_tree_node(column)
        else build_scalar
    )


def _has_tree_argument(columns: Sequence[Sequence[Any]]) -> bool:
    return any(
        _find_inner_tree_node(column) or (is_dataclass(column[0]) and _get_record_fields(column[0]))
        for column in columns
    )


def _has_scalable_tree(columns: Sequence[Sequence[Any]]) -> bool:
    """Return whether a tree should scale: every list argument, if any, is a path of booleans."""
    values = (
        value
        for column in columns
        if _is_list_column(column)
        for value in _flatten_example_elements(column)
    )
    return any(map(_find_inner_tree_node, columns)) and all(type(value) is bool for value in values)


def _is_collection(value: object) -> bool:
    return isinstance(value, (list, str, bytes, PVector, *_HASH_TABLE_TYPES, *PLIST_TYPES))


def _is_list_column(column: Sequence[Any]) -> bool:
    """A one-character string is a symbol, and a tuple whose length varies is a list."""
    if type(column[0]) is tuple:
        return all(type(value) is tuple for value in column) and len(set(map(len, column))) > 1
    is_symbol = isinstance(column[0], str) and len(column[0]) == 1
    return _is_collection(column[0]) and not is_symbol


def _list_homogeneous_examples(column: Sequence[Any]) -> list[list[Any]]:
    """Return the non-empty lists of `column` whose elements have the type of the first element."""
    collections = (v for v in column if _is_collection(v) or type(v) is tuple)
    rows = [list(v.items() if isinstance(v, Mapping) else v) for v in collections]
    non_empty_rows = [row for row in rows if row]
    return [
        row
        for row in non_empty_rows
        if all(
            _get_structural_type(value) == _get_structural_type(non_empty_rows[0][0])
            for value in row
        )
    ]


def _flatten_example_elements(column: Sequence[Any]) -> list[Any]:
    return list(chain.from_iterable(_list_homogeneous_examples(column)))


def _get_structural_type(value: Any) -> object:
    parts = _get_record_fields(value)
    return (
        (_get_constructor_tag(value), *map(_get_structural_type, parts)) if parts else type(value)
    )


def _build_list_argument(
    column: Sequence[Any], shape: _InputShape, n: int, reuses_example: bool
) -> Any:
    """Return a list of `n` elements. If `reuses_example`, they all come from the first example."""
    rows, first = _list_homogeneous_examples(column), column[0]
    is_text, is_hash_table = isinstance(first, bytes | str), isinstance(first, _HASH_TABLE_TYPES)
    pool = list(islice(cycle(rows[0]), n)) if rows else []
    generates_elements = (
        rows
        and not reuses_example
        and not (isinstance(first, str) and set(_flatten_example_elements(column)) <= {*"01"})
    )
    values = (
        _generate_elements(rows, shape, n, is_text, is_hash_table)
        if generates_elements
        else _shuffle_deterministically(pool)
    )
    is_sorted = any(len(row) > 1 for row in rows) and all(map(_is_sorted, rows))
    ordered = sorted(values, key=_get_sort_key) if is_sorted else values
    constructors: dict[type, Any] = {
        str: "".join,
        **dict.fromkeys(PLIST_TYPES, plist),
        type(pvector()): pvector,
    }
    return constructors.get(type(first), bytes if is_text else type(first))(ordered)


def _get_sort_key(value: Any) -> Any:
    return _get_record_fields(value)[0] if _get_record_fields(value) else value


def _is_sorted(row: Sequence[Any]) -> bool:
    with suppress(TypeError):
        return list(row) == sorted(row, key=_get_sort_key)
    return False


def _has_distinct_elements(rows: Sequence[Sequence[Any]]) -> bool:
    return any(len(r) > 2 for r in rows) and all(
        len(set(map(_format_comparison_key, r))) == len(r) for r in rows
    )


def _has_distinct_strings(column: Sequence[Any]) -> bool:
    def has_distinct_string_field(rows: Sequence[Sequence[Any]]) -> bool:
        if _get_record_fields(rows[0][0]):
            return any(map(has_distinct_string_field, _split_by_field(rows)))
        return isinstance(rows[0][0], str) and _has_distinct_elements(rows)

    return bool(
        _is_list_column(column)
        and _list_homogeneous_examples(column)
        and has_distinct_string_field(_list_homogeneous_examples(column))
    )


def _split_by_field(rows: Sequence[Sequence[Any]]) -> list[list[list[Any]]]:
    """Return, for each field of the records in `rows`, the lists of that field's values."""
    indices = range(len(_get_record_fields(rows[0][0])))
    return [
        [[_get_record_fields(value)[index] for value in row] for row in rows] for index in indices
    ]


def _generate_elements(
    rows: Sequence[Sequence[Any]], shape: _InputShape, n: int, is_text: bool, is_hash_table: bool
) -> list[Any]:
    """Return `n` elements like those of `rows`: distinct integers, or letters from a small set."""
    first = rows[0][0]
    if _get_record_fields(first):
        parts = (
            _generate_elements(part, shape, n, False, is_hash_table)
            for part in _split_by_field(rows)
        )
        return [_replace_record_fields(first, values) for values in zip(*parts)]
    if type(first) is bool:
        bits = {"shuffled": (False, True), "ascending": (True,), "descending": (False,)}.get(
            shape.order, (first,)
        )
        return _shuffle_deterministically(list(islice(cycle(bits), n)))
    is_constant = type(first) is int and shape.order == "constant"
    if not is_hash_table and (
        is_constant or (shape.order == "equal" and not _has_distinct_elements(rows))
    ):
        return [first] * n
    if type(first) is int and not is_text:
        return _apply_element_order(range(1, n + 1), shape)
    if type(first) is str and (is_hash_table or _has_distinct_elements(rows)):
        return _apply_element_order(
            sorted(
                _LETTERS[index % len(_LETTERS)] * (1 + index // len(_LETTERS)) for index in range(n)
            ),
            shape,
        )
    alphabet = {str: _LETTERS[:16], int: _LETTERS[:16].encode()}.get(type(first), rows[0])
    return _shuffle_deterministically(list(islice(cycle(alphabet), n)))


def _apply_element_order(values: Iterable[Any], shape: _InputShape) -> list[Any]:
    ascending = list(values)
    return {"shuffled": _shuffle_deterministically(ascending), "descending": ascending[::-1]}.get(
        shape.order, ascending
    )


def _shuffle_deterministically(values: Sequence[Any]) -> list[Any]:
    """Return a fixed pseudo-random permutation of `values`."""
    indices = sorted(range(len(values)), key=lambda index: pow(index + 2, 65_537, 1_000_003))
    return [values[index] for index in indices]


# Trees: records that contain records of the same constructor


def _get_constructor_tag(value: Any) -> object:
    return value.name if isinstance(value, Variant) else type(value)


def _get_record_fields(value: Any) -> tuple[Any, ...]:
    if isinstance(value, Variant):
        return value.parts
    if is_dataclass(value) and not callable(value):
        return tuple(getattr(value, field.name) for field in fields(value))
    return tuple(value) if isinstance(value, tuple) else ()


def _replace_record_fields(value: Any, parts: Iterable[Any]) -> Any:
    if isinstance(value, Variant):
        return Variant(value.name, tuple(parts), value.labels)
    return tuple(parts) if type(value) is tuple else type(value)(*parts)


def _walk_nested_records(value: Any) -> Iterator[Any]:
    return chain([value], *map(_walk_nested_records, _get_record_fields(value)))


def _find_inner_tree_node(column: Sequence[Any]) -> Any:
    """Return a record that contains one of the same constructor, or None if there is no tree."""
    records = (record for value in column for record in _walk_nested_records(value))
    inner_nodes = (
        r
        for r in records
        if type(r) is not tuple
        and _get_constructor_tag(r) in map(_get_constructor_tag, _get_record_fields(r))
    )
    return max(
        inner_nodes, key=lambda inner_node: len(_get_record_fields(inner_node)), default=None
    )


def _make_tree_builder(column: Sequence[Any]) -> _Builder:
    """Return the function that builds a tree like those of `column`, which is analysed once."""
    inner_node = _find_inner_tree_node(column)
    inner_nodes = [
        r
        for value in column
        for r in _walk_nested_records(value)
        if _get_constructor_tag(r) == _get_constructor_tag(inner_node)
    ]
    field_columns = list(zip(*map(_get_record_fields, inner_nodes)))
    subtrees = [
        v
        for parts in field_columns
        if _get_constructor_tag(inner_node) in map(_get_constructor_tag, parts)
        for v in parts
    ]
    leaf = min(
        (v for v in subtrees if _get_constructor_tag(v) != _get_constructor_tag(inner_node)),
        key=lambda v: len([*_walk_nested_records(v)]),
    )
    child_indices = [
        index
        for index, parts in enumerate(field_columns)
        if {*map(_get_constructor_tag, parts)} & {*map(_get_constructor_tag, subtrees)}
    ]
    return partial(_build_tree, inner_node, leaf, child_indices)


def _build_tree(
    inner_node: Any, leaf: Any, child_indices: Sequence[int], shape: _InputShape, n: int
) -> Any:
    """Return a tree of `n` inner nodes, whose values ascend from left to right."""

    def replace_scalars(value: Any, number: int) -> Any:
        scalar = {int: number, str: sorted(_LETTERS[: n + 1])[number]}.get(type(value), value)
        return (
            _replace_record_fields(
                value, (replace_scalars(p, number) for p in _get_record_fields(value))
            )
            if _get_record_fields(value)
            else scalar
        )

    def build_subtree(node_count: int, first_value: int) -> Any:
        if node_count == 0:
            return replace_scalars(leaf, first_value)
        growing_indices = {"left": child_indices[:1], "right": child_indices[-1:]}.get(
            shape.skew, child_indices
        )
        sizes = {
            index: len(range(rank, node_count - 1, len(growing_indices)))
            for rank, index in enumerate(growing_indices)
        }
        starts = {
            index: first_value + sum(sizes.get(s, 0) + 1 for s in child_indices if s < index)
            for index in child_indices
        }
        middle = (
            min(first_value + sizes.get(child_indices[0], 0), n)
            if child_indices[1:]
            else n - node_count
        )
        parts = enumerate(_get_record_fields(inner_node))
        return _replace_record_fields(
            inner_node,
            (
                build_subtree(sizes.get(index, 0), starts[index])
                if index in child_indices
                else replace_scalars(p, middle)
                for index, p in parts
            ),
        )

    return build_subtree(n, 0)
