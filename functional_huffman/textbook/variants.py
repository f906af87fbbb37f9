"""Other right ways to do Huffman, which a class will meet. For the mirror image, see `tree`."""

from dataclasses import dataclass
from functools import reduce
from operator import lt
from typing import NamedTuple

from pyrsistent import PList, plist

from . import leftist_heap
from ._types import Bits, CodeTable, Counts, typed
from .errors import CodeError, EmptyInputError
from .huffman import Weighted, join_all, leaves, lighter
from .leftist_heap import Empty, Heap
from .merge_sort import sort
from .tree import Leaf, Node, Tree


@typed
def tree_by_first_appearance[S](counts: Counts[S]) -> Tree[S]:
    """The tree that people draw by hand.

    Equal leaves keep the order of `counts`, and a joined node goes before the trees of its weight.

    >>> tree_by_first_appearance([(2, "T"), (2, "E"), (1, "X")])
    Node(Leaf('E'), Node(Leaf('X'), Leaf('T')))
    """

    def by_weight(first: Weighted[S], second: Weighted[S]) -> bool:
        return first.weight < second.weight

    ranked = sort(lt, ((count, rank, leaf) for rank, (count, leaf) in enumerate(leaves(counts))))
    return join_all(plist(Weighted(count, leaf) for count, _, leaf in ranked), by_weight)


@typed
def build_tree_with_heap[S](counts: Counts[S]) -> Tree[S]:
    """Return the tree of `huffman.tree_from_counts` in O(n log n) comparisons, instead of O(n²).

    >>> build_tree_with_heap([(2, "t"), (2, "e"), (1, "x")])
    Node(Leaf('t'), Node(Leaf('x'), Leaf('e')))
    """

    def insert_tree(forest: Heap[Weighted[S]], tree: Weighted[S]) -> Heap[Weighted[S]]:
        return leftist_heap.insert(lighter, tree, forest)

    def join_lightest(forest: Heap[Weighted[S]], _: object) -> Heap[Weighted[S]]:
        (left_weight, left), others = leftist_heap.pop_minimum(lighter, forest)
        (right_weight, right), rest = leftist_heap.pop_minimum(lighter, others)
        return insert_tree(rest, Weighted(left_weight + right_weight, Node(left, right)))

    trees = leaves(counts)
    if not trees:
        raise EmptyInputError("a Huffman tree needs at least one symbol, and `counts` is empty")
    empty: Heap[Weighted[S]] = Empty()
    # n trees take n - 1 joins: one for each tree but the first.
    last_forest = reduce(join_lightest, trees.rest, reduce(insert_tree, trees, empty))
    root, _ = leftist_heap.pop_minimum(lighter, last_forest)
    return root.tree


@dataclass(frozen=True)
class WeightedLeaf[S]:
    """A symbol and its count."""

    weight: int
    symbol: S


@dataclass(frozen=True)
class WeightedNode[S]:
    """Two weighted trees and the sum of their weights."""

    weight: int
    left: WeightedTree[S]
    right: WeightedTree[S]


type WeightedTree[S] = WeightedLeaf[S] | WeightedNode[S]


@typed
def with_weights[S](tree: Tree[S], counts: Counts[S]) -> WeightedTree[S]:
    """The same tree with a weight in every leaf and node. A symbol with no count weighs 0.

    >>> with_weights(Node(Leaf("a"), Leaf("b")), [(1, "a"), (2, "b")]).weight
    3
    """
    count_of = {leaf: count for count, leaf in leaves(counts)}

    @typed
    def weigh(here: Tree[S]) -> WeightedTree[S]:
        match here:
            case Leaf(symbol):
                return WeightedLeaf(count_of.get(here, 0), symbol)
            case Node(left, right):
                first, second = weigh(left), weigh(right)
                return WeightedNode(first.weight + second.weight, first, second)

    return weigh(tree)


class Reading[S](NamedTuple):
    """The bits of the code that is being read, and the symbols so far, newest first."""

    prefix: tuple[bool, ...]
    symbols: PList[S]


@typed
def decode_by_table[S](table: CodeTable[S], bits: Bits) -> PList[S]:
    """Grow a prefix, bit by bit, until it is in the code table; then start another.

    >>> decode_by_table([("a", [False]), ("b", [True, False])], [True, False, False])
    plist(['b', 'a'])
    """
    symbol_of = {tuple(code): symbol for symbol, code in table}
    longest = max(map(len, symbol_of), default=0)

    def step(state: Reading[S], bit: bool) -> Reading[S]:
        prefix = (*state.prefix, bit)
        if prefix in symbol_of:
            return Reading((), state.symbols.cons(symbol_of[prefix]))
        if len(prefix) >= longest:
            raise CodeError("the bits go on with a word that is not in the table")
        return Reading(prefix, state.symbols)

    start: Reading[S] = Reading((), plist())
    end = reduce(step, bits, start)
    if end.prefix:
        raise CodeError("the bits end in the middle of a code")
    return end.symbols.reverse()


__all__ = [
    "WeightedLeaf",
    "WeightedNode",
    "WeightedTree",
    "build_tree_with_heap",
    "decode_by_table",
    "tree_by_first_appearance",
    "with_weights",
]
