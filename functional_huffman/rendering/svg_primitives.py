"""SVG fragments with known dimensions, and functions that lay them out."""

from collections.abc import Iterable
from functools import reduce
from html import escape
from typing import NamedTuple

from .terminal_text import measure_width

FONT_SIZE = 16
BACKGROUND, HIGHLIGHT = "#fff", "#ffd98a"
_MARGIN = 14


class Drawing(NamedTuple):
    """SVG elements, with their top left corner at the origin."""

    width: float = 0
    height: float = 0
    body: str = ""


def render_svg_text(text: str, x: float, y: float, font_size: int = FONT_SIZE) -> str:
    """Return a text element centred on `x`, with its baseline at `y`."""
    return (
        f'<text x="{x:g}" y="{y:g}" font-size="{font_size}">{escape(text)}</text>' if text else ""
    )


def draw_text_line(text: str, font_size: int) -> Drawing:
    """Return a drawing of left-aligned text."""
    body = f'<g text-anchor="start">{render_svg_text(text, 0, font_size, font_size)}</g>'
    return Drawing(measure_text_width(text, font_size), 1.4 * font_size, body)


def measure_text_width(text: str, font_size: int) -> float:
    """Estimate the width of `text` in a monospace font of `font_size`."""
    return 0.625 * font_size * measure_width(text)


def format_stroke(marked: bool) -> str:
    """Return stroke attributes. A marked element differs in thickness as well as in colour."""
    colour, thickness = ("#d9730d", 4) if marked else ("#808996", 1.5)
    return f'stroke="{colour}" stroke-width="{thickness}"'


def stack_horizontally(drawings: Iterable[Drawing], gap: float = 0) -> Drawing:
    """Place `drawings` from left to right, aligned at the top."""
    return reduce(
        lambda a, b: _overlay_drawing(a, b, a.width and a.width + gap, 0), drawings, Drawing()
    )


def stack_vertically(drawings: Iterable[Drawing], gap: float = 0) -> Drawing:
    """Place `drawings` from top to bottom, aligned at the left."""
    return reduce(
        lambda a, b: _overlay_drawing(a, b, 0, a.height and a.height + gap), drawings, Drawing()
    )


def wrap_drawings(drawings: Iterable[Drawing], max_width: float, gap: float) -> Drawing:
    """Place `drawings` side by side, and start a new row when `max_width` would be exceeded."""

    def append_drawing(rows: tuple[Drawing, ...], drawing: Drawing) -> tuple[Drawing, ...]:
        extended_row = stack_horizontally([rows[-1], drawing], gap)
        return (*rows[:-1], extended_row) if extended_row.width <= max_width else (*rows, drawing)

    empty: tuple[Drawing, ...] = (Drawing(),)
    return stack_vertically(reduce(append_drawing, drawings, empty), gap)


def add_background(drawing: Drawing) -> Drawing:
    """Add a white background and a margin, so that `drawing` is legible in a dark theme."""
    width, height = drawing.width + 2 * _MARGIN, drawing.height + 2 * _MARGIN
    background = f'<rect width="{width:g}" height="{height:g}" rx="8" fill="{BACKGROUND}"/>'
    return _overlay_drawing(Drawing(width, height, background), drawing, _MARGIN, _MARGIN)


def render_svg_document(title: str, drawing: Drawing) -> str:
    """Return a complete SVG document, which scales with the surrounding font size."""
    width, height, body = drawing
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {width:g} {height:g}" '
        f'width="{width / FONT_SIZE:g}em" height="{height / FONT_SIZE:g}em">'
        f"<title>{escape(title)}</title>"
        f'<g font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT_SIZE}" '
        f'text-anchor="middle" fill="#14181f">{body}</g></svg>'
    )


def _overlay_drawing(first: Drawing, second: Drawing, x: float, y: float) -> Drawing:
    moved = f'<g transform="translate({x:g} {y:g})">{second.body}</g>' if x or y else second.body
    width, height = max(first.width, x + second.width), max(first.height, y + second.height)
    return Drawing(width, height, first.body + moved)
