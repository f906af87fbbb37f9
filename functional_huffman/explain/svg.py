"""Render a tree or a step as SVG that needs no style sheet."""

from collections.abc import Sequence
from textwrap import wrap

from ..rendering.pictures import (
    Cell,
    Drawable,
    Forest,
    Picture,
    Step,
    Strip,
    Table,
    build_tree_shape,
)
from ..rendering.svg_primitives import (
    BACKGROUND,
    FONT_SIZE,
    HIGHLIGHT,
    Drawing,
    add_background,
    draw_text_line,
    format_stroke,
    measure_text_width,
    render_svg_document,
    render_svg_text,
    stack_horizontally,
    stack_vertically,
    wrap_drawings,
)
from ..rendering.tree_layout import draw_tree

__all__ = ["step_svg", "tree_svg"]

_MAX_WIDTH = 760
_ROW_HEIGHT = 26


def tree_svg(tree: Drawable) -> str:
    """Return the SVG for a tree, with or without weights. It scales with the surrounding font size.

    >>> from functional_huffman.textbook.huffman import build_tree
    >>> tree_svg(build_tree("<<a")).count(">&lt;</text>")
    1
    """
    return render_svg_document("A tree", draw_tree(build_tree_shape(tree)))


def step_svg(step: Step) -> str:
    """Return the SVG for a step, on a white background: its caption, then its pictures.

    >>> ">a &amp; b</text>" in step_svg(Step("Huffman", "a & b", ()))
    True
    """
    caption = stack_vertically(draw_text_line(line, 14) for line in wrap(step.caption, 84))
    figures = (
        stack_vertically([draw_text_line(p.title, 12), _draw_picture(p)], 4) for p in step.pictures
    )
    content = stack_vertically(
        [draw_text_line(step.stage, 18), caption, wrap_drawings(figures, _MAX_WIDTH, 24)], 8
    )
    return render_svg_document(step.caption, add_background(content))


def _draw_picture(picture: Picture) -> Drawing:
    match picture:
        case Table():
            return _draw_table(picture)
        case Strip(_, cells):
            return wrap_drawings(map(_draw_labelled_cell, cells), _MAX_WIDTH, 4)
        case Forest(_, trees):
            return wrap_drawings(map(draw_tree, trees), _MAX_WIDTH, 16)


def _draw_table(table: Table) -> Drawing:
    def draw_column(cells: Sequence[Cell]) -> Drawing:
        width = max(measure_text_width(cell.text, FONT_SIZE) for cell in cells) + 16
        return stack_vertically(_draw_cell(cell, width, framed=False) for cell in cells)

    header = [tuple(map(Cell, ("", *table.header, "")))] if table.header else []
    rows = [(Cell(row.label), *row.cells, Cell(row.note)) for row in table.rows]
    return stack_horizontally(map(draw_column, zip(*header, *rows)))


def _draw_labelled_cell(cell: Cell) -> Drawing:
    width = max(
        measure_text_width(cell.text, FONT_SIZE) + 16, measure_text_width(cell.below, 12) + 4
    )
    below = Drawing(width, 16 if cell.below else 0, render_svg_text(cell.below, width / 2, 14, 12))
    return stack_vertically([_draw_cell(cell, width, framed=True), below])


def _draw_cell(cell: Cell, width: float, framed: bool) -> Drawing:
    background = (
        f'<rect x="2" y="2" width="{width - 4:g}" height="{_ROW_HEIGHT - 4}" '
        f'fill="{HIGHLIGHT if cell.marked else BACKGROUND}" {format_stroke(cell.marked)}/>'
    )
    text = render_svg_text(cell.text, width / 2, 18.5)
    return Drawing(width, _ROW_HEIGHT, background + text if framed or cell.marked else text)
