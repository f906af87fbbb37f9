"""Render an object graph as a box-and-pointer diagram, in plain text or SVG."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, pairwise

from toolz import groupby

from ...rendering.svg_primitives import (
    BACKGROUND,
    HIGHLIGHT,
    Drawing,
    add_background,
    draw_text_line,
    format_stroke,
    render_svg_document,
    render_svg_text,
    stack_vertically,
)
from ...rendering.terminal_text import isolate_rtl_runs, measure_width
from .graph import ObjectGraph
from .layout import PlacedBox, Point, format_box_text, lay_out_boxes

_FONT_SIZE = 14
_COLUMN_WIDTH, _ROW_HEIGHT, _BOX_HEIGHT = 9, 38, 26  # in pixels
_EDGE_COLOUR = "#3d4654"

_DIRECTIONS = {(0, -1): "u", (0, 1): "d", (-1, 0): "l", (1, 0): "r"}
_JUNCTION_CHARACTERS = {"du": "│", "ru": "└", "lu": "┘", "dru": "├", "dlu": "┤", "dlr": "┬"}


def render_graph_lines(graph: ObjectGraph) -> tuple[str, ...]:
    """Return the lines of the diagram, followed by its notes.

    >>> from pyrsistent import plist
    >>> from functional_huffman.analysis.object_graph.graph import build_object_graph
    >>> xs = plist([2, 3])
    >>> print(*render_graph_lines(build_object_graph({"xs": xs, "ys": xs.cons(1)})), sep="\\n")
    xs ─────────┬─▶[2]*───▶[3]*───▶[]
    ys ──▶[1]───┘
    * marks what is shared: it is in memory only once.
    """
    boxes, arrows = lay_out_boxes(graph.boxes)
    characters_by_point = groupby(
        0, chain.from_iterable(_rasterize_edges(edges).items() for edges in arrows)
    )
    character = {
        point: _merge_line_characters({character for _, character in characters})
        for point, characters in characters_by_point.items()
    }
    texts = {(x, y): format_box_text(box) for box, x, y in boxes}
    covered = {
        (x + n, y): "" for (x, y), text in texts.items() for n in range(1, measure_width(text))
    }
    grid = character | covered | texts
    column_count, row_count = (max(side) + 1 for side in zip(*grid))
    rows = ("".join(grid.get((x, y), " ") for x in range(column_count)) for y in range(row_count))
    return (*(isolate_rtl_runs(row.rstrip()) for row in rows), *_list_graph_notes(graph, "*"))


def render_graph_svg(graph: ObjectGraph) -> str:
    """Return the diagram as an SVG document. A shared box is highlighted and has a thick border.

    >>> from functional_huffman.analysis.object_graph.graph import build_object_graph
    >>> "&lt;b&gt;" in render_graph_svg(build_object_graph({"xs": ["<b>"]}))
    True
    """
    boxes, arrows = lay_out_boxes(graph.boxes)
    svg_width = (
        _COLUMN_WIDTH * max(x + measure_width(format_box_text(box)) + 1 for box, x, _ in boxes) + 4
    )
    svg_height = _ROW_HEIGHT * (max(y for edges in arrows for edge in edges for _, y in edge) + 1)
    picture = Drawing(
        svg_width, svg_height, "".join([*map(_draw_incoming_edges, arrows), *map(_draw_box, boxes)])
    )
    notes = stack_vertically(
        draw_text_line(note, 12) for note in _list_graph_notes(graph, "A thick border")
    )
    return render_svg_document(
        "Cells and arrows", add_background(stack_vertically([picture, notes], 4))
    )


def _list_graph_notes(graph: ObjectGraph, shared_marker: str) -> Iterator[str]:
    if any(box.is_shared for box in graph.boxes):
        yield f"{shared_marker} marks what is shared: it is in memory only once."
    elif not graph.is_truncated and not graph.opaque_names:
        yield "No list or tree is shared."
    if graph.opaque_names:
        yield f"Parts may be shared inside what cannot be opened: {', '.join(graph.opaque_names)}."
    if any(box.kind == "object" and box.label.count("•") > 1 for box in graph.boxes):
        yield "Each • is an arrow: the first leaves to the right, and the next from below."
    if any(box.kind == "gap" for box in graph.boxes):
        yield "Cut short: the middle of a long list is counted, and not drawn."
    if graph.is_truncated:
        yield "Cut short: there is too much to draw. What is left out may be shared too."


def _rasterize_edges(edges: Sequence[Sequence[Point]]) -> Mapping[Point, str]:
    """Return the box-drawing character at each point of the `edges` that lead to one box."""
    steps = [step for edge in edges for step in pairwise(_walk_polyline_points(edge))]
    moves_by_point = groupby(0, [*steps, *((end, start) for start, end in steps)])

    def select_junction_character(moves: Iterable[tuple[Point, Point]]) -> str:
        directions = "".join(
            sorted({_DIRECTIONS[to_x - x, to_y - y] for (x, y), (to_x, to_y) in moves})
        )
        return _JUNCTION_CHARACTERS.get(directions, "─")

    return {point: select_junction_character(moves) for point, moves in moves_by_point.items()} | {
        edges[0][-1]: "▶"
    }


def _merge_line_characters(characters: set[str]) -> str:
    """Edges that leave the same box share a stem. At a crossing, the vertical edge is in front."""
    return (
        "├" if characters == {"│", "└"} else max(characters, key=lambda character: character == "│")
    )


def _walk_polyline_points(corners: Sequence[Point]) -> Iterator[Point]:
    yield corners[0]
    yield from (
        (x + n * (to_x > x), y + n * ((to_y > y) - (to_y < y)))
        for (x, y), (to_x, to_y) in pairwise(corners)
        for n in range(1, to_x - x + abs(to_y - y) + 1)
    )


def _draw_incoming_edges(edges: Sequence[Sequence[Point]]) -> str:
    def format_pixel_coordinates(point: Point) -> str:
        return f"{point[0] * _COLUMN_WIDTH} {(point[1] + 0.5) * _ROW_HEIGHT:g}"

    path = "".join("M" + "L".join(map(format_pixel_coordinates, edge)) for edge in edges)
    # A dot distinguishes a junction from a crossing.
    vertical_segments = (edge[-3:-1] for edge in edges if edge[-1][1] != max(y for _, y in edge))
    junctions = sorted({*chain.from_iterable(vertical_segments)})[:-1]
    dots = "".join(f"M{format_pixel_coordinates(point)}h0" for point in junctions)
    return (
        f'<path d="{path}" fill="none" stroke="{_EDGE_COLOUR}" stroke-width="1.5"/>'
        f'<path d="{dots}" stroke="{_EDGE_COLOUR}" stroke-width="7" stroke-linecap="round"/>'
        f'<path d="M{format_pixel_coordinates(edges[0][-1])}m-2 -4.5l9 4.5l-9 4.5z" '
        f'fill="{_EDGE_COLOUR}"/>'
    )


def _draw_box(placed: PlacedBox) -> str:
    box, x, y = placed
    left, middle = _COLUMN_WIDTH * x, (y + 0.5) * _ROW_HEIGHT
    # The box extends to the start of its edge.
    box_width = _COLUMN_WIDTH * (
        measure_width(format_box_text(box)) + (box.kind in ("gap", "object"))
    )
    text = f"… {box.label} …" if box.kind == "gap" else box.label
    text_element = render_svg_text(
        isolate_rtl_runs(text), left + box_width / 2, middle + 5, _FONT_SIZE
    )
    if box.kind in ("name", "mark"):
        return text_element
    dashes = ' stroke-dasharray="5 3"' if box.kind == "gap" else ""
    return (
        f'<rect x="{left}" y="{middle - _BOX_HEIGHT / 2:g}" width="{box_width}" '
        f'height="{_BOX_HEIGHT}" '
        f'rx="{8 if box.kind == "object" else 2}" '
        f'fill="{HIGHLIGHT if box.is_shared else BACKGROUND}" '
        f"{format_stroke(box.is_shared)}{dashes}/>{text_element}"
    )
