"""Box-and-pointer diagrams of lists and trees."""

from collections import deque
from functools import partial, reduce
from itertools import pairwise
from operator import lt
from typing import NamedTuple
from xml.etree import ElementTree

import pytest
from hypothesis import given, strategies as st
from pyrsistent import plist, pmap, pset, pvector

from functional_huffman.analysis.object_graph.diagram import render_graph_lines, render_graph_svg
from functional_huffman.analysis.object_graph.graph import EMPTY_LINK, build_object_graph
from functional_huffman.analysis.object_graph.layout import format_box_text, lay_out_boxes
from functional_huffman.textbook import huffman, merge_sort
from functional_huffman.textbook.burrows_wheeler import rotations
from functional_huffman.textbook.errors import ArgumentError
from functional_huffman.textbook.lists import tails
from functional_huffman.textbook.tree import Leaf, Node


def get_diagram_lines(**named_values):
    return list(render_graph_lines(build_object_graph(named_values)))


def get_shared_labels(**named_values):
    return sorted(box.label for box in build_object_graph(named_values).boxes if box.is_shared)


@st.composite
def draw_related_lists(draw):
    """Draw lists, each a copy of an earlier list or that list with one cell prepended."""
    lists = [plist()]
    for label in range(draw(st.integers(1, 8))):
        earlier = draw(st.sampled_from(lists))
        lists.append(draw(st.sampled_from([earlier.cons(label), plist(tuple(earlier))])))
    return draw(st.lists(st.sampled_from(lists), min_size=1, max_size=5))


@given(draw_related_lists())
def test_each_cell_is_drawn_once_and_is_shared_if_two_lists_contain_it(lists):
    boxes = build_object_graph({f"x{number}": xs for number, xs in enumerate(lists)}).boxes
    cell_ids = [id(cell) for xs in lists for cell in tails(xs)]
    assert len(boxes) == len(lists) + len(set(cell_ids))
    for name, xs in zip(boxes, lists):
        (link,) = name.links
        for cell in tails(xs):
            box = boxes[link]
            assert (box.label, box.is_shared) == (str(cell.first), cell_ids.count(id(cell)) > 1)
            (link,) = box.links
        assert link == EMPTY_LINK


@given(st.text("abcde", min_size=1), draw_related_lists())
def test_every_link_has_an_edge_and_no_edge_crosses_a_box(text, lists):
    tree = huffman.build_tree(text)
    boxes = build_object_graph({"t": tree, "twice": Node(tree, tree), "lists": plist(lists)}).boxes
    placed, arrows = lay_out_boxes(boxes)
    occupied_points = [(x + n, y) for box, x, y in placed for n in range(len(format_box_text(box)))]
    assert len(occupied_points) == len(set(occupied_points))
    edges = [edge for arrow in arrows for edge in arrow]
    assert len(edges) == sum(len(box.links) for box in boxes)
    for edge in edges:
        for (x, y), (to_x, to_y) in pairwise(edge):
            crossed_points = {
                (a, b)
                for a, b in occupied_points
                if x <= a <= to_x and min(y, to_y) <= b <= max(y, to_y)
            }
            assert to_x >= x and crossed_points <= {edge[0]}


def test_shared_subtree_is_drawn_once_and_equal_subtree_separately():
    old = Node(Leaf("a"), Leaf("b"))
    assert get_diagram_lines(old=old, new=Node(Leaf("a"), old.right))[:4] == [
        "old ──▶Node(•, •) ────▶Leaf('a')",
        "        └───────────┬─▶Leaf('b')*",
        "new ──▶Node(•, •) ──│─▶Leaf('a')",
        "        └───────────┘",
    ]
    assert get_diagram_lines(a=Leaf(1), b=Leaf(1))[-1] == "No list or tree is shared."


def test_join_shares_its_trees_and_the_tail_of_the_forest():
    forest = huffman.leaves([(1, "x"), (2, "e"), (9, "z")])
    assert get_shared_labels(before=forest, after=huffman.join_first_two(forest)) == [
        "(9, •)",
        *(f"Leaf({symbol!r})" for symbol in "exz"),
    ]


def test_rotations_share_the_cells_of_the_doubled_text():
    boxes = build_object_graph({"rows": rotations("TEXTE")}).boxes
    assert "".join(box.label for box in boxes if box.kind == "cell").replace("'", "") == "EXTETEXTE"
    assert get_diagram_lines(rows=rotations("TEXTE"))[1].startswith("rows[1] ──▶rotation 'XTETE' ─")


def test_builtin_lists_may_be_shared_or_cyclic():
    row, cyclic_list = [0], []
    cyclic_list.append(cyclic_list)
    assert get_shared_labels(grid=[row] * 3, copy=[0]) == ["list [0]"]
    assert [line.strip()[0] for line in get_diagram_lines(grid=[[], [], []])[:3]] == ["g", "├", "└"]
    assert "back to what holds it" in get_diagram_lines(ring=cyclic_list)[0]


def test_long_list_shows_its_shared_tail():
    xs = plist(range(0, 10_000, 2))
    first, second, *notes = get_diagram_lines(xs=xs, ys=merge_sort.insert(lt, 5001, xs))
    assert "[… 2,496 more …] ──▶[5000]" in first and "┬─▶[5002]*" in first
    assert second.endswith("[5001]───┘") and notes[-1].startswith("Cut short")


OVERSIZED_VALUES = {
    "a long list": lambda: plist(range(70_000)),
    "a wide list": lambda: list(range(11)),
    "a tall tree": lambda: reduce(lambda tree, _: Node(tree, tree), range(300), Leaf(0)),
    "many rotations": lambda: rotations(range(25)),
    "many trees": lambda: [huffman.build_tree(range(40)) for _ in range(2)],
}


@pytest.mark.parametrize("make_value", OVERSIZED_VALUES.values(), ids=OVERSIZED_VALUES)
def test_oversized_value_is_truncated(make_value):
    output_lines = get_diagram_lines(x=make_value())
    assert (
        len(output_lines) < 200
        and "too much to draw" in output_lines[-1]
        and "is shared." not in str(output_lines)
    )


def test_user_text_is_escaped():
    unsafe_text = "</text>&\x1b\n\ud800"
    graph = build_object_graph({unsafe_text: plist([unsafe_text, Leaf(unsafe_text)])})
    assert (
        "".join(ElementTree.fromstring(render_graph_svg(graph)).itertext()).count("</text>&") == 3
    )
    assert all(line.isprintable() for line in render_graph_lines(graph))


@pytest.mark.parametrize("value", [3, "ab", None, iter([1]), Leaf])
def test_atomic_value_is_rejected_by_name(value):
    with pytest.raises(ArgumentError, match="lists and trees, and ys is "):
        build_object_graph({"xs": plist(), "ys": value})


class Holder:
    def __init__(self, inside):
        self._inside = inside


class Slotted:
    __slots__ = ("inside",)

    def __init__(self, inside):
        self.inside = inside


CONTAINER_FACTORIES = {
    "a dictionary": lambda xs: [{"k": xs}],
    "a key": lambda xs: {xs: 1},
    "a pmap": lambda xs: pmap({"k": xs}),
    "a pvector": lambda xs: plist([pvector([xs])]),
    "sets": lambda xs: pset([frozenset([xs])]),
    "a deque": lambda xs: deque([xs]),
    "a view": lambda xs: {1: xs}.items(),
    "an object": Holder,
    "an object with slots": Slotted,
    "a closure": lambda xs: lambda: xs,
    "a partial": lambda xs: partial(max, default=xs),
    "a method": lambda xs: xs.cons,
}


@pytest.mark.parametrize("make_container", CONTAINER_FACTORIES.values(), ids=CONTAINER_FACTORIES)
def test_list_is_found_inside_any_container(make_container):
    xs = plist([7])
    assert get_shared_labels(xs=xs, holder=make_container(xs)) == ["7"]
    assert (
        get_diagram_lines(xs=xs, holder=make_container(plist([7])))[-1]
        == "No list or tree is shared."
    )


def test_tuple_is_inlined_only_if_referenced_once():
    class Tip(NamedTuple):
        symbol: str

    pair, tip = (1, object), Tip("a")
    assert get_diagram_lines(xs=plist([pair]))[0] == "xs ──▶[(1, object)]───▶[]"
    assert get_shared_labels(xs=plist([pair]), ys=plist([pair])) == ["(1, object)"]
    assert get_shared_labels(tip=tip, forest=plist([tip])) == ["Tip('a')"]


def test_possible_hidden_sharing_is_reported():
    xs, vector, leaf = plist([1]), pvector([1]), Leaf(0)
    middle = [*range(9), leaf, *range(9)]
    for output_lines in (
        get_diagram_lines(xs=xs, readers=[iter(xs)]),
        get_diagram_lines(old=vector, new=vector.append(2)),
        get_diagram_lines(xs=plist(middle), ys=plist(middle)),
    ):
        assert "may be shared" in output_lines[-1] and "is shared" not in str(output_lines)
