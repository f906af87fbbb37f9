"""Render steps as HTML: one step for a widget, or all of them as a self-contained page."""

import json
from collections.abc import Sequence
from html import escape

from ..rendering.pictures import Cell, Forest, Picture, Row, Step, Strip, Table
from ..rendering.terminal_text import escape_controls
from ..resources import read_resource
from ._fragment_table import deduplicate_fragments
from .svg import tree_svg

__all__ = ["page_html", "step_html"]

# Every rule starts with .fhuff, and is more specific than a notebook's rules for tables.
_PICTURE_STYLE = read_resource(__name__, "pictures.css").decode()
_PAGE_STYLE = read_resource(__name__, "page.css").decode()
_SCRIPT = read_resource(__name__, "page.js").decode()


def page_html(title: str, steps: Sequence[Step]) -> str:
    """Return a page with one slide per step, scaled to the window, and buttons and arrow keys."""
    texts, fragments = deduplicate_fragments(map(_render_figures, steps))
    slides = "\n".join(
        f"<section hidden>{_render_heading_and_caption(step, 'h2')}"
        f'<div class="pictures" data-packed="{text}"></div></section>'
        for step, text in zip(steps, texts)
    )
    table = json.dumps(fragments, ensure_ascii=False, separators=(",", ":")).replace("</", "<\\/")
    stages = [step.stage for step in steps]
    options = (
        f'<option value="{stages.index(s)}">{escape(s)}</option>' for s in dict.fromkeys(stages)
    )
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<title>{escape(escape_controls(title))}</title><link rel="icon" href="data:,">'
        f'<style>\n{_PICTURE_STYLE}\n{_PAGE_STYLE}</style></head>\n<body class="fhuff">'
        f"<main>{slides}</main>\n"
        "<nav><button>← Back</button><output></output><button>Forward →</button>"
        f'<select aria-label="Go to a stage">{"".join(options)}</select></nav>'
        f"<script>const fragments = {table};\n{_SCRIPT}</script></body></html>\n"
    )


def step_html(step: Step) -> str:
    """Return an HTML fragment for `step`, with its style sheet, to embed in another page."""
    # These classes stop MathJax from parsing the text's dollar signs as mathematics.
    classes = "fhuff tex2jax_ignore mathjax_ignore"
    return (
        f'<div class="{classes}"><style>\n{_PICTURE_STYLE}</style>'
        f"{_render_heading_and_caption(step, 'h4')}"
        f'<div class="pictures">{_render_figures(step)}</div></div>'
    )


def _render_heading_and_caption(step: Step, heading: str) -> str:
    return f"<{heading}>{escape(step.stage)}</{heading}><p>{escape(step.caption)}</p>"


def _render_figures(step: Step) -> str:
    return "".join(map(_render_figure, step.pictures))


def _render_figure(picture: Picture) -> str:
    match picture:
        case Table(_, rows, header):
            names = "".join(f"<th>{escape(name)}</th>" for name in ("", *header))
            start_tag = f'<table class="figures"><tr>{names}</tr>' if header else "<table>"
            body = f"{start_tag}{''.join(map(_render_table_row, rows))}</table>"
        case Strip(_, cells):
            boxes = (
                f"<span>{_render_cell('b', c)}<small>{escape(c.below)}</small></span>"
                for c in cells
            )
            body = f'<div class="line">{"".join(boxes)}</div>'
        case Forest(_, trees):
            body = f'<div class="line">{"".join(map(tree_svg, trees))}</div>'
    class_attribute = "" if isinstance(picture, Table) else ' class="wide"'
    return (
        f"<figure{class_attribute}><figcaption>{escape(picture.title)}</figcaption>{body}</figure>"
    )


def _render_table_row(row: Row) -> str:
    cells = "".join(_render_cell("td", cell) for cell in row.cells)
    return f"<tr><th>{escape(row.label)}</th>{cells}<th>{escape(row.note)}</th></tr>"


def _render_cell(tag: str, cell: Cell) -> str:
    class_attribute = ' class="marked"' if cell.marked else ""
    return f"<{tag}{class_attribute}>{escape(cell.text)}</{tag}>"
