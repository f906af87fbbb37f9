"""Render a cost report as a plain-text table, or as an SVG table and chart."""

from collections.abc import Sequence
from html import escape
from itertools import cycle
from textwrap import wrap

from ...rendering.svg_primitives import (
    Drawing,
    add_background,
    draw_text_line,
    measure_text_width,
    render_svg_document,
    render_svg_text,
    stack_horizontally,
    stack_vertically,
)
from ...rendering.terminal_text import align_columns
from ..introspection.value_repr import escape_and_truncate
from .measurement import CostReport

_MAX_SIZES, _MAX_ROWS = 6, 12
_FONT_SIZE = 14
_CHART_WIDTH, _CHART_HEIGHT = 440, 190
_TOTAL_COLOUR, _AXIS_COLOUR = "#14181f", "#808996"
_SERIES_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
_STEP_DEFINITION = "A step is a call, a turn of a loop, or a value that a built-in goes through."

_Row = tuple[str, tuple[int, ...]]


def render_cost_lines(cost: CostReport) -> tuple[str, ...]:
    """Return the table of steps at the largest sizes, the notes, and finally the growth class.

    >>> report = CostReport((2, 4), (("total", (3, 5)),), (), "unclear")
    >>> print(*render_cost_lines(report), sep="\\n")
    n      2  4
    total  3  5
    A step is a call, a turn of a loop, or a value that a built-in goes through.
    Growth: unclear
    """
    return (*_format_step_table(cost), *_list_cost_notes(cost), _format_growth_line(cost))


def render_cost_svg(cost: CostReport) -> str:
    """Return the report as an SVG document, with a chart that has one series per row.

    >>> "Growth: linear" in render_cost_svg(CostReport((2, 4), (("total", (3, 5)),), (), "linear"))
    True
    """
    rows = _select_display_rows(cost)
    colours = [
        _TOTAL_COLOUR if row is rows[-1] else colour
        for row, colour in zip(rows, cycle(_SERIES_COLOURS))
    ]
    table = stack_vertically(map(_draw_legend_line, _format_step_table(cost), ["none", *colours]))
    chart = (
        _draw_line_chart(cost.sizes, rows, colours) if len(cost.sizes) > 1 and rows else Drawing()
    )
    notes = stack_vertically(
        draw_text_line(text, 12) for note in _list_cost_notes(cost) for text in wrap(note, 96)
    )
    parts = (table, chart, notes, draw_text_line(_format_growth_line(cost), 18))
    return render_svg_document(
        _format_growth_line(cost),
        add_background(stack_vertically((part for part in parts if part.body), 10)),
    )


def _format_growth_line(cost: CostReport) -> str:
    return f"Growth: {cost.growth}"


def _list_cost_notes(cost: CostReport) -> tuple[str, ...]:
    return (_STEP_DEFINITION, *cost.notes) if cost.sizes else cost.notes


def _select_display_rows(cost: CostReport) -> tuple[_Row, ...]:
    """Return the largest rows in their original order. The last row is the total."""

    def merge_rows(name: str, rows: Sequence[_Row]) -> _Row:
        return name, tuple(
            sum(steps[index] for _, steps in rows) for index in range(len(cost.sizes))
        )

    small_rows = sorted(cost.rows, key=lambda row: row[1][-1], reverse=True)[_MAX_ROWS:]
    merged_rows = [merge_rows(f"{len(small_rows)} more", small_rows)] if small_rows else []
    total_rows = [merge_rows("in all", cost.rows)] if len(cost.rows) != 1 else []
    return (*(row for row in cost.rows if row not in small_rows), *merged_rows, *total_rows)


def _format_step_table(cost: CostReport) -> tuple[str, ...]:
    rows = (("n", cost.sizes), *_select_display_rows(cost)) if cost.sizes else ()
    cells = (
        (escape_and_truncate(name, 44), *(f"{n:,}" for n in row[-_MAX_SIZES:]))
        for name, row in rows
    )
    return align_columns(cells, "<" + ">" * _MAX_SIZES)


def _draw_legend_line(text: str, colour: str) -> Drawing:
    swatch = f'<path d="M0 10h18" stroke="{colour}" stroke-width="3"/>'
    style = f'font-size="{_FONT_SIZE}" text-anchor="start" xml:space="preserve"'
    text_element = f'<text x="26" y="15" {style}>{escape(text)}</text>'
    return Drawing(26 + measure_text_width(text, _FONT_SIZE), 20, swatch + text_element)


def _draw_line_chart(sizes: Sequence[int], rows: Sequence[_Row], colours: Sequence[str]) -> Drawing:
    """Both axes are linear and start at 0, so that a linear cost is a straight line."""
    max_steps = max(*rows[-1][1], 1)

    def get_x_coordinate(size: int) -> float:
        return round(_CHART_WIDTH * size / sizes[-1], 1)

    def draw_series(row: _Row, colour: str) -> str:
        points = [
            (get_x_coordinate(n), round(26 + _CHART_HEIGHT * (1 - steps / max_steps), 1))
            for n, steps in zip(sizes, row[1])
        ]
        dots = "".join(f'<circle cx="{x:g}" cy="{y:g}" r="3" fill="{colour}"/>' for x, y in points)
        coordinates = " ".join(f"{x:g},{y:g}" for x, y in points)
        # The total is thicker, so that its largest component does not hide it.
        stroke_width = 5 if colour == _TOTAL_COLOUR and rows[1:] else 2
        return (
            f'<polyline points="{coordinates}" fill="none" stroke="{colour}" '
            f'stroke-width="{stroke_width}"/>{dots}'
        )

    baseline = 26 + _CHART_HEIGHT
    axes = f'<path d="M0 20V{baseline}h{_CHART_WIDTH + 10}" fill="none" stroke="{_AXIS_COLOUR}"/>'
    tick_sizes = (
        n
        for n, next_size in zip(sizes, (*sizes[1:], 2 * sizes[-1]))
        if get_x_coordinate(next_size) - get_x_coordinate(n) >= 22
    )
    ticks = "".join(
        render_svg_text(f"{n:,}", get_x_coordinate(n), baseline + 17, 12) for n in tick_sizes
    )
    axis_labels = render_svg_text("steps", 0, 12, 12) + render_svg_text(
        "n", _CHART_WIDTH + 22, baseline + 4, 12
    )
    series = "".join(reversed(list(map(draw_series, rows, colours))))
    left = measure_text_width(f"{max_steps:,}", 12) + 16
    scale = render_svg_text(f"{max_steps:,}", left - 8, 30, 12) + render_svg_text(
        "0", left - 8, baseline + 4, 12
    )
    y_scale = Drawing(left, baseline, f'<g text-anchor="end">{scale}</g>')
    return stack_horizontally(
        [y_scale, Drawing(_CHART_WIDTH + 30, baseline + 22, axes + ticks + axis_labels + series)]
    )
