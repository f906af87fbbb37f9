"""Lay out boxes on a character grid, with every edge pointing to the right.

A box's first link continues on its row, and each other link starts a new row. A link to a box that
is already placed runs along its own row, and turns up just before its target.
"""

from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import accumulate
from typing import NamedTuple

from ...rendering.terminal_text import measure_width
from .graph import EMPTY_LINK, OMITTED_LINK, Box

type Point = tuple[int, int]

_TERMINAL_BOXES = {EMPTY_LINK: Box("mark", "[]"), OMITTED_LINK: Box("mark", "…")}
_CYCLE_BOX = Box("mark", "(back to what holds it)")  # only a mutated container can be cyclic


class PlacedBox(NamedTuple):
    """A box and its grid position. Its width is that of `format_box_text(box)`."""

    box: Box
    x: int
    y: int


class GraphLayout(NamedTuple):
    """The boxes, and for each link target, the corner points of each incoming edge."""

    boxes: tuple[PlacedBox, ...]
    arrows: tuple[tuple[tuple[Point, ...], ...], ...]


class _Edge(NamedTuple):
    source: int
    row: int
    target: int


class _RowAssignment(NamedTuple):
    """Each box and its row, by box index. Every occurrence of a "mark" box gets a new index.

    An edge comes after all the edges that leave its target.
    """

    rows: Mapping[int, tuple[Box, int]]
    edges: tuple[_Edge, ...]
    last_row: int


def format_box_text(box: Box) -> str:
    """Return the plain-text form of `box`.

    >>> format_box_text(Box("cell", "2", is_shared=True)), format_box_text(Box("name", "xs"))
    ('[2]*', 'xs')
    """
    template = {"cell": "[{}]", "gap": "[… {} …]"}.get(box.kind, "{}")
    return template.format(box.label) + "*" * box.is_shared


def lay_out_boxes(boxes: Sequence[Box]) -> GraphLayout:
    """Return a position for each box, and a route for each link.

    >>> lay_out_boxes([Box("name", "xs", (EMPTY_LINK,))]).arrows
    ((((3, 0), (5, 0)),),)
    """
    rows, edges, _ = _assign_box_rows(boxes)

    def move_target_right_of_source(columns: Mapping[int, int], edge: _Edge) -> Mapping[int, int]:
        return {**columns, edge.target: max(columns[edge.target], columns[edge.source] + 1)}

    start: Mapping[int, int] = dict.fromkeys(rows, 0)
    column = reduce(move_target_right_of_source, reversed(edges), start)
    column_members = [
        [index for index in rows if column[index] == c] for c in range(max(column.values()) + 1)
    ]
    targets_from_other_rows = {edge.target for edge in edges if edge.row != rows[edge.target][1]}
    lanes = [
        [index for index in members if index in targets_from_other_rows]
        for members in column_members
    ]
    box_widths = {index: measure_width(format_box_text(box)) for index, (box, _) in rows.items()}
    column_widths = [max(box_widths[index] for index in members) for members in column_members]
    strides = (
        column_width + 4 + 2 * len(lane) for column_width, lane in zip(column_widths, lanes[1:])
    )
    lefts = tuple(accumulate(strides, initial=0))

    def get_box_x(index: int) -> int:
        return lefts[column[index]] if column[index] else column_widths[0] - box_widths[index]

    def route_edge(edge: _Edge) -> tuple[Point, ...]:
        source, row, target = edge
        (box, top), (_, end) = rows[source], rows[target]
        same_row_start = ((get_box_x(source) + box_widths[source] + (box.kind != "cell"), row),)
        lower_row_start = ((get_box_x(source) + 1, top), (get_box_x(source) + 1, row))
        lane = get_box_x(target) - 3 - 2 * lanes[column[target]].index(target) if row != end else 0
        vertical_segment = ((lane, row), (lane, end)) if row != end else ()
        return (
            *(same_row_start if row == top else lower_row_start),
            *vertical_segment,
            (get_box_x(target) - 1, end),
        )

    placed = tuple(PlacedBox(box, get_box_x(index), row) for index, (box, row) in rows.items())
    arrows = (tuple(route_edge(edge) for edge in edges if edge.target == index) for index in rows)
    return GraphLayout(placed, tuple(filter(None, arrows)))


def _assign_box_rows(boxes: Sequence[Box]) -> _RowAssignment:
    def place_box_and_targets(
        assignment: _RowAssignment, index: int, box: Box, ancestors: tuple[int, ...]
    ) -> _RowAssignment:
        def place_link_target(
            current: _RowAssignment, indexed_link: tuple[int, int]
        ) -> _RowAssignment:
            link_index, link = indexed_link
            with_row = current._replace(last_row=current.last_row + (link_index > 0))
            terminal_box = _CYCLE_BOX if link in (index, *ancestors) else _TERMINAL_BOXES.get(link)
            target = len(boxes) + len(with_row.rows) if terminal_box else link
            is_new = target not in with_row.rows
            with_target = (
                place_box_and_targets(
                    with_row, target, terminal_box or boxes[link], (index, *ancestors)
                )
                if is_new
                else with_row
            )
            return with_target._replace(
                edges=(*with_target.edges, _Edge(index, with_row.last_row, target))
            )

        with_box = assignment._replace(rows={**assignment.rows, index: (box, assignment.last_row)})
        return reduce(place_link_target, enumerate(box.links), with_box)

    def place_root_box(assignment: _RowAssignment, index: int) -> _RowAssignment:
        return place_box_and_targets(
            assignment._replace(last_row=assignment.last_row + 1), index, boxes[index], ()
        )

    root_indices = (index for index, box in enumerate(boxes) if box.kind == "name")
    return reduce(place_root_box, root_indices, _RowAssignment({}, (), -1))
