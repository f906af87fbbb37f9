"""Pictures as plain data, which `text`, `svg`, `dot` and `page` render."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..textbook.errors import LimitError
from ..textbook.tree import Leaf, Node, Tree
from ..textbook.variants import WeightedLeaf, WeightedNode, WeightedTree
from .terminal_text import format_glyph

MAX_LEAVES = 300
"""The maximum size of a rendered tree: enough for every byte value."""


class Cell(NamedTuple):
    """A symbol or a number. In a strip, `below` is displayed under it."""

    text: str
    marked: bool = False
    below: str = ""


class Row(NamedTuple):
    """Cells, with a label before them and a note after."""

    label: str
    cells: tuple[Cell, ...]
    note: str = ""


class Table(NamedTuple):
    """Rows of aligned cells."""

    title: str
    rows: tuple[Row, ...]
    header: tuple[str, ...] = ()


class Strip(NamedTuple):
    """A line of cells that may wrap."""

    title: str
    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class Shape:
    """A tree prepared for rendering. A leaf has no children; the first child is on branch 0."""

    symbol: str
    weight: str
    children: tuple[Shape, ...]
    marked: bool


class Forest(NamedTuple):
    """Trees side by side."""

    title: str
    trees: tuple[Shape, ...]


type Picture = Table | Strip | Forest
type Drawable = Tree[Any] | WeightedTree[Any] | Shape


class Step(NamedTuple):
    """One slide of an explanation."""

    stage: str
    caption: str
    pictures: tuple[Picture, ...]


def build_strip(
    title: str, symbols: Iterable[object], marked: Iterable[int] = (), below: Iterable[object] = ()
) -> Strip:
    """Return a strip of `symbols`. `marked` has the indices to highlight, counted from 0.

    >>> build_strip("text", "a b", marked=[1]).cells[1]
    Cell(text='␣', marked=True, below='')
    """
    marked_indices, labels = frozenset(marked), dict(enumerate(map(str, below)))
    cells = (
        Cell(format_glyph(s), index in marked_indices, labels.get(index, ""))
        for index, s in enumerate(symbols)
    )
    return Strip(title, tuple(cells))


def build_tree_shape(tree: Drawable, marked_path: Iterable[bool] | None = None) -> Shape:
    """Convert a tree, with or without weights, and mark the nodes on `marked_path` from the root.

    >>> shape = build_tree_shape(Node(Leaf("a"), Leaf("b")), marked_path=[True])
    >>> [child.marked for child in shape.children]
    [False, True]
    """
    limit_message = f"a tree is drawn up to {MAX_LEAVES} leaves, and this one has more"
    target = None if marked_path is None else tuple(marked_path)

    def convert_subtree(node: Drawable, path: tuple[bool, ...]) -> tuple[Shape, int]:
        weight = str(getattr(node, "weight", ""))
        marked = target is not None and target[: len(path)] == path
        match node:
            case Leaf(symbol) | WeightedLeaf(_, symbol):
                return Shape(format_glyph(symbol), weight, (), marked), 1
            case Node(left, right) | WeightedNode(_, left, right):
                if len(path) >= MAX_LEAVES:
                    raise LimitError(limit_message)
                left_shape, left_count = convert_subtree(left, (*path, False))
                right_shape, right_count = convert_subtree(right, (*path, True))
                if left_count + right_count > MAX_LEAVES:
                    raise LimitError(limit_message)
                return Shape(
                    "", weight, (left_shape, right_shape), marked
                ), left_count + right_count
        raise TypeError(f"{node!r} is neither a Leaf nor a Node")

    return tree if isinstance(tree, Shape) else convert_subtree(tree, ())[0]
