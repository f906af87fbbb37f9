"""Build the graph of the objects reachable from named values. A box is one object, by `id`."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import chain, islice, takewhile
from operator import attrgetter, is_not
from typing import Any, Literal, NamedTuple

from pyrsistent import PBag, PDeque, PList, PMap, PSet, PVector, plist
from toolz import iterate, unique

from ...textbook.burrows_wheeler import Rotation
from ...textbook.errors import ArgumentError
from ...textbook.huffman import Weighted
from ..introspection.functions import SourceReader, read_no_source
from ..introspection.value_repr import (
    ContainerView,
    escape_and_truncate,
    format_container,
    format_short_repr,
    inspect_object,
    is_atomic_value,
    list_contained_objects,
)

MAX_NAMES = 24
MAX_OBJECTS = 60_000  # objects visited
_MAX_BREADTH = 250  # objects visited per depth, not counting list cells that hold atoms
MAX_BOXES = 120  # boxes drawn
_MAX_DEPTH = 30
_MAX_ELEMENTS = 10  # elements per tuple, dictionary or other object
# Only the head and the tail of a longer run of cells are drawn.
_MAX_RUN_LENGTH, _RUN_HEAD_COUNT, _RUN_TAIL_COUNT = 12, 4, 1
_MAX_VALUE_LENGTH, _MAX_LABEL_LENGTH = 24, 600  # in characters
_NIL: PList[Any] = plist()
# These are trees internally, and may share nodes that are not drawn.
_TREE_BACKED_TYPES = (PVector, PMap, PSet, PDeque, PBag)

EMPTY_LINK, OMITTED_LINK = -1, -2
"""Link targets that are not boxes: the empty list, and an object that is omitted."""

type BoxKind = Literal["name", "cell", "gap", "object", "mark"]
type _ObjectsById = Mapping[int, Any]


class Box(NamedTuple):
    """A "gap" replaces a run of cells. A link is a box index, `EMPTY_LINK` or `OMITTED_LINK`."""

    kind: BoxKind
    label: str
    links: tuple[int, ...] = ()
    is_shared: bool = False


class ObjectGraph(NamedTuple):
    """The name boxes, then the object boxes. `opaque_names` lists what could not be inspected."""

    boxes: tuple[Box, ...]
    is_truncated: bool
    opaque_names: tuple[str, ...] = ()


class _Gap(NamedTuple):
    cell_count: int
    next_cell: PList[Any]


def build_object_graph(
    named_values: Mapping[str, object],
    format_label: Callable[[Any], str] | None = None,
    read_source: SourceReader = read_no_source,
) -> ObjectGraph:
    """Return the graph of `named_values`. A box is shared if more than one path reaches it.

    `format_label` formats an object in another language's syntax.

    >>> xs = plist([2])
    >>> graph = build_object_graph({"xs": xs, "ys": xs.cons(1)})
    >>> [(box.label, box.is_shared) for box in graph.boxes]
    [('xs', False), ('ys', False), ('2', True), ('1', False)]
    """
    if not named_values:
        raise ArgumentError("sharing needs at least one keyword argument, as in sharing(xs=xs)")
    named_roots = tuple(
        chain.from_iterable(map(_expand_named_root, named_values, named_values.values()))
    )
    names, roots = zip(*named_roots[:MAX_NAMES])
    visited = _collect_reachable_objects({}, roots, _MAX_DEPTH)
    reference_counts = Counter(
        map(id, chain(roots, chain.from_iterable(map(_list_link_targets, visited.values()))))
    )
    gaps = _find_elided_cell_runs(visited, reference_counts)

    def get_inlined_tuple(instance: Any) -> Any:
        """Return the tuple in a cell, if nothing else references it. It is drawn in the cell."""
        holds_tuple = isinstance(instance, PList) and type(instance.first) in (tuple, Weighted)
        return instance.first if holds_tuple and reference_counts[id(instance.first)] == 1 else None

    def list_drawn_targets(instance: Any) -> tuple[Any, ...]:
        if id(instance) in gaps:
            return (gaps[id(instance)].next_cell,)
        return (
            (instance.rest, *_list_boxed_elements(instance.first))
            if get_inlined_tuple(instance)
            else _list_link_targets(instance)
        )

    def select_nearest_objects(
        selected: _ObjectsById, layer: Iterable[Any], depth: int
    ) -> _ObjectsById:
        candidates = {
            id(instance): instance
            for instance in layer
            if id(instance) in visited and id(instance) not in selected
        }
        added = dict(islice(candidates.items(), MAX_BOXES - len(selected)))
        if not added or depth == 0:
            return selected
        return select_nearest_objects(
            {**selected, **added}, chain(*map(list_drawn_targets, added.values())), depth - 1
        )

    drawn = select_nearest_objects({}, roots, _MAX_DEPTH)
    box_indices = {key: index for index, key in enumerate(drawn, len(names))}
    multiply_referenced = (instance for key, instance in drawn.items() if reference_counts[key] > 1)
    shared = _compute_reachable_ids(
        frozenset(map(id, multiply_referenced)),
        {k: list_drawn_targets(t) for k, t in drawn.items()},
    )

    def get_link_index(instance: Any) -> int:
        return EMPTY_LINK if instance is _NIL else box_indices.get(id(instance), OMITTED_LINK)

    def build_box(key: int, instance: Any) -> Box:
        links = tuple(map(get_link_index, list_drawn_targets(instance)))
        if key in gaps:
            return Box("gap", f"{gaps[key].cell_count:,} more", links, key in shared)
        kind: BoxKind = "cell" if isinstance(instance, PList) else "object"
        displayed = tuple(get_inlined_tuple(instance)) if get_inlined_tuple(instance) else instance
        return Box(
            kind,
            format_label(displayed) if format_label else _format_box_label(displayed, read_source),
            links,
            key in shared,
        )

    name_boxes = (Box("name", name, (get_link_index(root),)) for name, root in zip(names, roots))
    boxes = (*name_boxes, *map(build_box, drawn, drawn.values()))
    # An object in the middle of a long list is omitted too.
    has_omissions = (
        any(OMITTED_LINK in build_box.links for build_box in boxes)
        or any(key not in drawn for key in visited if reference_counts[key] > 1)
        or not reference_counts.keys() <= {id(_NIL), *visited}
        or any(map(_has_too_many_elements, visited.values()))
    )
    return ObjectGraph(
        boxes, has_omissions or len(named_roots) > MAX_NAMES, _list_opaque_type_names(visited)
    )


def _list_opaque_type_names(visited: _ObjectsById) -> tuple[str, ...]:
    """Return the names of values that may hide sharing, such as an iterator or two pvectors."""
    elements = chain.from_iterable(map(_list_displayed_elements, visited.values()))
    opaque_values = (
        element
        for element in elements
        if not is_atomic_value(element) and not inspect_object(element)
    )
    trees = [instance for instance in visited.values() if isinstance(instance, _TREE_BACKED_TYPES)]
    constructor_names = (
        format_short_repr(tree).partition("(")[0] for tree in trees if len(trees) > 1
    )
    return tuple(
        islice(
            unique(
                chain(
                    (format_short_repr(element).strip("<>") for element in opaque_values),
                    constructor_names,
                )
            ),
            3,
        )
    )


def _expand_named_root(name: str, value: Any) -> Iterator[tuple[str, object]]:
    """Yield the roots for `value`: one per row of a list of rotations, or else `value` itself."""
    if not inspect_object(value):
        raise ArgumentError(
            f"sharing draws lists and trees, and {name} is {format_short_repr(value)}"
        )
    first_elements = (
        tuple(islice(value, MAX_NAMES + 1)) if isinstance(value, PList | list | tuple) else ()
    )
    if first_elements and all(isinstance(row, Rotation) for row in first_elements):
        yield from (
            (f"{escape_and_truncate(name, _MAX_VALUE_LENGTH)}[{index}]", row)
            for index, row in enumerate(first_elements)
        )
    else:
        yield escape_and_truncate(name, _MAX_VALUE_LENGTH), value


# Graph traversal


def _collect_reachable_objects(
    visited: _ObjectsById, layer: Iterable[Any], depth: int
) -> _ObjectsById:
    """Return the reachable objects by `id`, within the limits. A whole list counts as one level."""
    unvisited = (
        instance for instance in layer if id(instance) not in visited and instance is not _NIL
    )
    frontier = tuple(islice(unique(unvisited, key=id), _MAX_BREADTH))
    object_budget = (MAX_OBJECTS - len(visited)) // max(len(frontier), 1)
    if not frontier or not object_budget or depth == 0:
        return visited

    def expand_list_cells(instance: Any) -> Iterable[Any]:
        if not isinstance(instance, PList):
            return [instance]
        return islice(
            _iterate_list_cells(instance),
            min(object_budget, _MAX_BREADTH) if _needs_own_box(instance.first) else object_budget,
        )

    discovered = {
        id(instance): instance for instance in chain.from_iterable(map(expand_list_cells, frontier))
    }
    children = chain.from_iterable(map(_list_boxed_elements, discovered.values()))
    return _collect_reachable_objects({**visited, **discovered}, children, depth - 1)


def _iterate_list_cells(values: PList[Any]) -> Iterator[PList[Any]]:
    return takewhile(partial(is_not, _NIL), iterate(attrgetter("rest"), values))


def _find_elided_cell_runs(
    visited: _ObjectsById, reference_counts: Mapping[int, int]
) -> Mapping[int, _Gap]:
    """Return the middle of each long run of singly referenced cells, by the `id` of its first
    cell.
    """
    cells = [instance for instance in visited.values() if isinstance(instance, PList)]
    followers = {
        id(cell.rest) for cell in cells if reference_counts[id(cell.rest)] == 1
    } & visited.keys()
    runs = (
        (cell, *takewhile(lambda later: id(later) in followers, _iterate_list_cells(cell.rest)))
        for cell in cells
        if id(cell) not in followers
    )
    return {
        id(run[_RUN_HEAD_COUNT]): _Gap(
            len(run) - _RUN_HEAD_COUNT - _RUN_TAIL_COUNT, run[-_RUN_TAIL_COUNT]
        )
        for run in runs
        if len(run) > _MAX_RUN_LENGTH
    }


def _compute_reachable_ids(
    keys: frozenset[int], targets: Mapping[int, Iterable[Any]]
) -> frozenset[int]:
    """Return `keys` and the `id` of every object that is reachable from them."""
    expanded = keys | {id(target) for key in keys for target in targets.get(key, ())}
    return keys if expanded == keys else _compute_reachable_ids(expanded, targets)


# Inspection of one object


def _needs_own_box(value: object) -> bool:
    """Return whether `value` gets its own box. Any other value is displayed inline."""
    if type(value) in (bool, int, float, str):
        return False  # fast path for long lists
    return bool(inspect_object(value)) and not (type(value) is tuple and not value)


def _list_link_targets(instance: Any) -> tuple[Any, ...]:
    return (
        (instance.rest, *_list_boxed_elements(instance))
        if isinstance(instance, PList)
        else _list_boxed_elements(instance)
    )


def _list_boxed_elements(instance: Any) -> tuple[Any, ...]:
    return tuple(filter(_needs_own_box, _list_displayed_elements(instance)))


def _list_displayed_elements(instance: Any) -> tuple[Any, ...]:
    if isinstance(instance, PList):
        return (instance.first,)
    return (
        (instance.tail,)
        if isinstance(instance, Rotation)
        else list_contained_objects(_inspect_or_empty_view(instance), _MAX_ELEMENTS)
    )


def _inspect_or_empty_view(
    instance: Any, read_source: SourceReader = read_no_source
) -> ContainerView:
    return inspect_object(instance, read_source) or ContainerView("", (), "")


def _has_too_many_elements(instance: Any) -> bool:
    if isinstance(instance, PList | Rotation):
        return False
    return (
        len(tuple(islice(_inspect_or_empty_view(instance).elements, _MAX_ELEMENTS + 1)))
        > _MAX_ELEMENTS
    )


def format_element_labels(
    instance: Any, format_value: Callable[[Any, int], str] = format_short_repr
) -> tuple[str, ...]:
    """Return the label of each element of `instance`. An element that has its own box is "•".

    >>> format_element_labels((1, plist([2])))
    ('1', '•')
    """
    labels = tuple(
        "•" if _needs_own_box(element) else format_value(element, _MAX_VALUE_LENGTH)
        for element in _list_displayed_elements(instance)
    )
    return (*labels, "…") if _has_too_many_elements(instance) else labels


def _format_box_label(instance: Any, read_source: SourceReader) -> str:
    def format_element(element: object) -> str:
        return (
            "•"
            if _needs_own_box(element)
            else format_short_repr(element, _MAX_VALUE_LENGTH, read_source)
        )

    if isinstance(instance, Rotation):
        return (
            format_short_repr(instance, 2 * _MAX_VALUE_LENGTH).removeprefix("<").removesuffix(">")
        )
    if isinstance(instance, PList):
        return format_element(instance.first)
    text = format_container(
        _inspect_or_empty_view(instance, read_source), _MAX_ELEMENTS, format_element
    )
    return escape_and_truncate(
        f"list {text}" if isinstance(instance, list) else text, _MAX_LABEL_LENGTH
    )
