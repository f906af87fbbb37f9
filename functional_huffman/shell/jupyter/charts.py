"""Render the lessons' charts as SVG with pygal, which is pure Python and so runs in a browser."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle
from math import ceil, floor, log10
from typing import Any

from ...resources import read_resource

_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
_DASH_PATTERNS = ("none", "8,4", "2,4")  # so that colour is not the only difference
_STYLE = read_resource(__name__, "charts.css").decode()


def render_line_chart(
    xs: Iterable[float],
    series: Mapping[str, Iterable[float]],
    x_label: str,
    y_label: str,
    is_logarithmic: bool,
) -> str:
    values = {name: list(ys) for name, ys in series.items()}
    positive_values = [value for ys in values.values() for value in ys if value > 0]
    chart = _create_chart(
        "Line", height=340, x_title=x_label, y_title=y_label, dots_size=4, legend_at_bottom=True
    )
    chart.x_labels = [_format_number(value) for value in xs]
    chart.legend_at_bottom_columns = min(3, len(values))
    if is_logarithmic and positive_values:
        powers = range(floor(log10(min(positive_values))), ceil(log10(max(positive_values))) + 1)
        chart.logarithmic, chart.y_labels = True, [10.0**power for power in powers]
        chart.range = (chart.y_labels[0], 1.01 * chart.y_labels[-1])
    else:
        chart.include_x_axis = True
    for (name, ys), dashes in zip(values.items(), cycle(_DASH_PATTERNS)):
        chart.add(name, ys, stroke_style={"dasharray": dashes})
    return _render_static_svg(chart)


def render_bar_chart(values: Mapping[str, float], unit: str) -> str:
    """Return an SVG chart with one labelled horizontal bar for each item, from the top down."""
    chart = _create_chart(
        "HorizontalBar", height=100 + 34 * len(values), x_title=unit, show_legend=False
    )
    chart.print_values, chart.print_values_position = True, "top"
    chart.range = (0, 1.2 * max(values.values(), default=1))
    chart.x_labels = list(values)[::-1]
    chart.add("", list(values.values())[::-1], formatter=lambda value: f"{value:,.0f}")
    return _render_static_svg(chart)


def render_scatter_plot(values: Sequence[int], x_label: str, y_label: str) -> str:
    """Return an SVG scatter plot of `values` against their indices."""
    chart = _create_chart(
        "XY", height=230, x_title=x_label, y_title=y_label, stroke=False, show_legend=False
    )
    chart.dots_size, chart.y_labels = 1.5, sorted(set(values))
    chart.add("", list(enumerate(values)))
    return _render_static_svg(chart)


def _create_chart(class_name: str, **options: Any) -> Any:
    import pygal

    text_elements = ("label", "major_label", "value", "title", "legend")
    style = pygal.style.Style(
        background="#fff",
        plot_background="#fff",
        foreground="#14181f",
        foreground_subtle="#888",
        colors=_COLOURS,
        value_colors=("#14181f",),
        opacity=1,
        font_family="DejaVu Sans, Arial, sans-serif",
        **{f"{name}_font_size": 13 for name in text_elements},
    )
    chart = getattr(pygal, class_name)(
        width=680,
        style=style,
        explicit_size=True,
        css=[*pygal.Config().css, f"inline:\n{_STYLE}"],
        js=[],  # the default links to a script on another host
        no_prefix=True,
        truncate_label=-1,
        truncate_legend=-1,
        max_scale=7,
        value_formatter=_format_number,
        x_value_formatter=_format_number,
        **options,
    )
    chart.uuid = "fhuff"  # makes the output deterministic
    return chart


def _render_static_svg(chart: Any) -> str:
    """Return the SVG of `chart`, without the script and metadata that pygal adds for tooltips."""
    svg = chart.render(is_unicode=True, disable_xml_declaration=True)
    return re.sub(r"<(script|desc)\b.*?</\1>|<!--.*?-->", "", svg, flags=re.DOTALL)


def _format_number(value: float | str) -> str:
    if isinstance(value, str):
        return value
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:g}"
