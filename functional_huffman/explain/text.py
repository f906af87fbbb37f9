"""Render pictures as lines of plain text. Marked items appear in square brackets."""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import chain, pairwise, zip_longest
from textwrap import wrap

from ..rendering.pictures import (
    Cell,
    Drawable,
    Forest,
    Picture,
    Shape,
    Step,
    Strip,
    Table,
    build_tree_shape,
)
from ..rendering.terminal_text import align_columns, isolate_rtl_runs, measure_width, pad_text

__all__ = ["picture_lines", "step_lines", "tree_lines", "walk_lines"]

_Block = Sequence[str]


def walk_lines(steps: Sequence[Step], room: int = 80) -> tuple[str, ...]:
    """Return the lines of every step, wrapped to `room` columns where the pictures allow it."""

    def render_numbered_step(number: int, step: Step) -> list[str]:
        heading = f"── {number}/{len(steps)}  {step.stage} ".ljust(min(room, 72), "─")
        return [heading, *step_lines(step, room), ""]

    return tuple(
        line for number, step in enumerate(steps, 1) for line in render_numbered_step(number, step)
    )


def step_lines(step: Step, room: int = 80) -> tuple[str, ...]:
    """Return the lines of a step's caption and pictures."""
    rendered = (["", *picture_lines(picture, room)] for picture in step.pictures)
    return (*map(isolate_rtl_runs, wrap(step.caption, room)), *chain.from_iterable(rendered))


def picture_lines(picture: Picture, room: int = 80) -> tuple[str, ...]:
    """Return a picture's title line, followed by its body.

    >>> picture_lines(Strip("codes", (Cell("a", False, "0"), Cell("b", True, "10"))))
    ('codes:', '   a [b ]', '   0  10')
    """
    match picture:
        case Table():
            body = _render_table(picture)
        case Strip(_, cells):
            body = _wrap_blocks([_render_labelled_cell(cell) for cell in cells], room - 2, gap="")
        case Forest(_, trees):
            body = _wrap_blocks([_render_tree(tree) for tree in trees], room - 2, gap="    ")
    return (f"{picture.title}:", *(isolate_rtl_runs(f"  {line}".rstrip()) for line in body))


def tree_lines(tree: Drawable) -> tuple[str, ...]:
    """Return the lines of a tree, with the root at the top left and weights in parentheses.

    >>> from functional_huffman.textbook.huffman import build_tree
    >>> print(*tree_lines(build_tree("texte")), sep="\\n")
    ·
    ├─0─ t
    └─1─ ·
         ├─0─ x
         └─1─ e
    """
    return tuple(map(isolate_rtl_runs, _render_tree(build_tree_shape(tree))))


def _render_tree(tree: Shape) -> tuple[str, ...]:
    def render_subtree(node: Shape, first_prefix: str, child_prefix: str) -> tuple[str, ...]:
        label = f"{node.symbol} ({node.weight})".strip() if node.weight else node.symbol or "·"
        line = first_prefix + (f"[{label}]" if node.marked else label)
        if not node.children:
            return (line,)
        left, right = node.children
        left_lines = render_subtree(left, child_prefix + "├─0─ ", child_prefix + "│    ")
        return (
            line,
            *left_lines,
            *render_subtree(right, child_prefix + "└─1─ ", child_prefix + "     "),
        )

    return render_subtree(tree, "", "")


def _render_table(table: Table) -> Sequence[str]:
    if table.header:
        value_rows = ((row.label, *(cell.text for cell in row.cells)) for row in table.rows)
        return align_columns([("", *table.header), *value_rows], "<" + ">" * len(table.header))
    cell_width = max(measure_width(cell.text) for row in table.rows for cell in row.cells)
    rows = ((row.label, _render_row_cells(row.cells, cell_width), row.note) for row in table.rows)
    return align_columns(rows, "><<")


def _render_row_cells(cells: Sequence[Cell], cell_width: int) -> str:
    """Join `cells`. A bracket replaces a space, so that marked cells stay aligned."""
    marks = [False, *(cell.marked for cell in cells), False]
    gaps = [" " if a == b else "[" if b else "]" for a, b in pairwise(marks)]
    return gaps[0] + "".join(
        pad_text(cell.text, cell_width) + gap for cell, gap in zip(cells, gaps[1:])
    )


def _render_labelled_cell(cell: Cell) -> _Block:
    text = pad_text(cell.text, measure_width(cell.below))
    top = f"[{text}]" if cell.marked else f" {text} "
    return [top, f" {cell.below}"] if cell.below else [top]


def _wrap_blocks(blocks: Iterable[_Block], max_width: int, gap: str) -> Sequence[str]:
    """Place `blocks` side by side, and start a new row when `max_width` would be exceeded."""

    def append_block(rows: tuple[_Block, ...], block: _Block) -> tuple[_Block, ...]:
        row_width, block_width = (
            max(map(measure_width, rows[-1]), default=0),
            max(map(measure_width, block)),
        )
        if row_width and row_width + len(gap) + block_width > max_width:
            return (*rows, [""], block)
        pairs = zip_longest(rows[-1], block, fillvalue="")
        return (
            *rows[:-1],
            [(pad_text(a, row_width) + gap if row_width else "") + b for a, b in pairs],
        )

    empty: tuple[_Block, ...] = ([],)
    return list(chain.from_iterable(reduce(append_block, blocks, empty)))
