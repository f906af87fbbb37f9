"""Lay out and draw a tree. Each label has a background, so it is legible in any theme."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

from .pictures import Shape
from .svg_primitives import BACKGROUND, HIGHLIGHT, Drawing, format_stroke, render_svg_text
from .terminal_text import measure_width

_SMALL_FONT_SIZE = 14  # for a branch's bit and a leaf's weight
_HALF_HEIGHT = 12  # of a one-line box
_WEIGHT_LINE_HEIGHT = 14
_LEAF_FILL = "#dcebff"


class _Spacing(NamedTuple):
    margin: int  # added to the width of a box's label
    gap: int  # between adjacent boxes
    level_height: int  # between two depths


_WIDE_SPACING, _COMPACT_SPACING = _Spacing(14, 18, 60), _Spacing(3, 2, 44)
_MAX_WIDE_LEAVES = 16


@dataclass(frozen=True)
class _SubtreeLayout:
    """A subtree relative to its root: its children's x offset, and (left, right) at each depth."""

    shape: Shape
    children: tuple[_SubtreeLayout, ...]
    child_offset: float
    contour: tuple[tuple[float, float], ...]


def draw_tree(tree: Shape) -> Drawing:
    """Draw the branches, then the boxes. A large tree is compact, so its labels scale down less."""
    spacing = _WIDE_SPACING if _count_leaves(tree) <= _MAX_WIDE_LEAVES else _COMPACT_SPACING
    level_height = spacing.level_height

    def render_subtree(node: _SubtreeLayout, x: float, y: float) -> str:
        branches = zip("01", node.children, (x - node.child_offset, x + node.child_offset))
        subtrees = (
            _render_branch(bit, (x, y), (child_x, y + level_height - _HALF_HEIGHT), child.shape)
            + render_subtree(child, child_x, y + level_height)
            for bit, child, child_x in branches
        )
        return "".join(subtrees) + _render_node_box(node.shape, x, y, spacing)

    layout = _lay_out_subtree(tree, spacing)
    lefts, rights = zip(*layout.contour)
    width, height = (
        max(rights) - min(lefts) + 6,
        (len(layout.contour) - 1) * level_height + 2 * _HALF_HEIGHT + 6,
    )
    return Drawing(
        width,
        height + _WEIGHT_LINE_HEIGHT * bool(tree.weight),
        render_subtree(layout, 3 - min(lefts), 3 + _HALF_HEIGHT),
    )


def _count_leaves(tree: Shape) -> int:
    return sum(map(_count_leaves, tree.children)) or 1


def _lay_out_subtree(node: Shape, spacing: _Spacing) -> _SubtreeLayout:
    """Move the two subtrees together until, at some depth, only `spacing.gap` separates them."""
    half_width = _measure_box_width(node, spacing) / 2
    if not node.children:
        return _SubtreeLayout(node, (), 0, ((-half_width, half_width),))
    first, second = (_lay_out_subtree(child, spacing) for child in node.children)
    overlap = max(right - left for (_, right), (left, _) in zip(first.contour, second.contour))
    child_offset = max(10, (overlap + spacing.gap + 1) // 2)
    left_contour = [(left - child_offset, right - child_offset) for left, right in first.contour]
    right_contour = [(left + child_offset, right + child_offset) for left, right in second.contour]
    contour = (((a or b)[0], (b or a)[1]) for a, b in zip_longest(left_contour, right_contour))
    # At its own depth a node reserves the width of its branches, which a tall leaf would hide.
    extent = max(half_width, child_offset + 2)
    return _SubtreeLayout(node, (first, second), child_offset, ((-extent, extent), *contour))


def _measure_box_width(node: Shape, spacing: _Spacing) -> int:
    if node.children:
        return max(2 * _HALF_HEIGHT, 10 * len(node.weight) + 4)
    weight = 9 * len("×" + node.weight) - 1 if node.weight else 0
    return max(10 * measure_width(node.symbol) + 2, weight) + spacing.margin


def _render_node_box(node: Shape, x: float, y: float, spacing: _Spacing) -> str:
    """Return the SVG for a node: a rectangle for a leaf, and rounded for an internal node."""
    weight = "×" + node.weight if node.weight and not node.children else ""
    width, height = (
        _measure_box_width(node, spacing),
        2 * _HALF_HEIGHT + (_WEIGHT_LINE_HEIGHT if weight else 0),
    )
    fill = HIGHLIGHT if node.marked else BACKGROUND if node.children else _LEAF_FILL
    frame = (
        f'<rect x="{x - width / 2:g}" y="{y - _HALF_HEIGHT:g}" width="{width}" height="{height}" '
        f'rx="{_HALF_HEIGHT if node.children else 3}" fill="{fill}" {format_stroke(node.marked)}/>'
    )
    return (
        frame
        + render_svg_text(node.symbol or node.weight, x, y + 5.5)
        + render_svg_text(weight, x, y + 21, _SMALL_FONT_SIZE)
    )


def _render_branch(
    bit: str, start: tuple[float, float], end: tuple[float, float], child: Shape
) -> str:
    (x, y), (child_x, child_y) = start, end
    # Put the label near the child, where it is furthest from the sibling branch.
    label_x, label_y = round(x + 0.7 * (child_x - x)), round(y + 0.7 * (child_y - y))
    return (
        f'<path d="M{x:g} {y:g}L{child_x:g} {child_y:g}" {format_stroke(child.marked)}/>'
        f'<circle cx="{label_x}" cy="{label_y}" r="7" '
        f'fill="{HIGHLIGHT if child.marked else BACKGROUND}"/>'
    ) + render_svg_text(bit, label_x, label_y + 5, _SMALL_FONT_SIZE)
