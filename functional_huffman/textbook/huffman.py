"""Huffman: the more frequent the symbol, the shorter its code."""

from collections.abc import Iterable
from functools import partial
from typing import Annotated, NamedTuple

from pyrsistent import PList, plist
from toolz import frequencies

from . import guards as check
from ._types import Counts, Order, Text, typed
from .errors import CodeError
from .lists import as_list, concat, unfold, until
from .merge_sort import insert, sort
from .tree import TREE, Leaf, Node, Read, Tree, read_symbol, tree_precedes


@typed
def encode[S](symbols: Text[S]) -> Encoded[S]:
    """Build the text's tree, and spell the text with it.

    >>> tree, bits = encode("texte")
    >>> tree, [int(bit) for bit in bits]
    (Node(Leaf('t'), Node(Leaf('x'), Leaf('e'))), [0, 1, 1, 1, 0, 0, 1, 1])
    """
    text = as_list(symbols)
    tree = build_tree(text)
    return Encoded(tree, encode_with(tree, text))


@typed
def decode[S](encoded: TreeAndBits[S]) -> PList[S]:
    """Walk from the root to a leaf, again and again, until the bits run out.

    >>> "".join(decode(encode("texte")))
    'texte'
    """
    tree, bits = encoded

    def read_next(unread: PList[bool]) -> Read[S] | None:
        if not unread:
            return None
        if isinstance(tree, Node):
            return read_symbol(tree, unread)
        if unread.first:
            raise CodeError("a tree of one leaf has the one code 0, and here is a 1")
        return Read(tree.symbol, unread.rest)

    return plist(unfold(read_next, bits))


class Encoded[S](NamedTuple):
    """A text's tree, and the codes of its symbols end to end."""

    tree: Tree[S]
    bits: PList[bool]


# From a text to its tree


class Weighted[S](NamedTuple):
    """A tree of the forest, and how often its symbols occur in all."""

    weight: int
    tree: Tree[S]


@typed
def build_tree[S](symbols: Text[S]) -> Tree[S]:
    """The tree that spells this text in the fewest bits.

    >>> build_tree("texte")
    Node(Leaf('t'), Node(Leaf('x'), Leaf('e')))
    """
    return tree_from_counts(count_symbols(symbols))


@typed
def count_symbols[S](symbols: Text[S]) -> PList[tuple[int, S]]:
    """A (count, symbol) pair for each symbol, in order of first appearance.

    >>> count_symbols("texte")
    plist([(2, 't'), (2, 'e'), (1, 'x')])
    """
    count_of = frequencies(symbols)
    return plist((count, symbol) for symbol, count in count_of.items())


@typed
def tree_from_counts[S](counts: Counts[S]) -> Tree[S]:
    """The tree for (count, symbol) pairs, given in any order.

    >>> tree_from_counts([(5, "a"), (1, "b")])
    Node(Leaf('b'), Leaf('a'))
    """
    return join_all(sorted_forest(counts))


@typed
def leaves[S](counts: Counts[S]) -> Forest[S]:
    """A one-leaf tree for each pair, in the order given.

    >>> leaves([(5, "a")])
    plist([Weighted(weight=5, tree=Leaf('a'))])
    """
    return plist(Weighted(count, Leaf(symbol)) for count, symbol in counts)


@typed
def lighter[S](first: WeightAndTree[S], second: WeightAndTree[S]) -> bool:
    """The order of the forest: by weight, and on a tie by OCaml's order on trees.

    Any rule for ties gives a code of the same cost. This one gives the very bits that OCaml's
    `<` on (weight, tree) pairs gives.

    >>> lighter(Weighted(2, Leaf("e")), Weighted(2, Leaf("t")))
    True
    """
    if first.weight != second.weight:
        return first.weight < second.weight
    return tree_precedes(first.tree, second.tree)


@typed
def sorted_forest[S](counts: Counts[S]) -> Forest[S]:
    """The leaves, lightest first.

    >>> [tree for _, tree in sorted_forest(count_symbols("texte"))]
    [Leaf('x'), Leaf('e'), Leaf('t')]
    """
    return sort(lighter, leaves(counts))


@typed
def join_all[S](forest: ForestOfOneOrMore[S], before: Order[Weighted[S]] = lighter) -> Tree[S]:
    """The one tree that is left of a sorted forest when the joining ends.

    >>> join_all([(2, Leaf(1)), (3, Leaf(0)), (5, Leaf(8))])
    Node(Leaf(8), Node(Leaf(1), Leaf(0)))
    """

    def one_is_left(trees: Forest[S]) -> bool:
        return not trees.rest

    end = until(one_is_left, partial(join_first_two, before=before), forest)
    return end.first.tree


@typed
def join_first_two[S](
    forest: ForestOfTwoOrMore[S], before: Order[Weighted[S]] = lighter
) -> Forest[S]:
    """Join the two lightest trees, the lighter on the left, and put the result in its place.

    Both trees are shared, and so is the forest from that place on.

    >>> [tree for _, tree in join_first_two(leaves([(1, "x"), (2, "e"), (2, "t")]))]
    [Leaf('t'), Node(Leaf('x'), Leaf('e'))]
    """
    left_weight, left = forest.first
    right_weight, right = forest.rest.first
    joined = Weighted(left_weight + right_weight, Node(left, right))
    return insert(before, joined, forest.rest.rest)


# From a tree to bits


@typed
def code_table[S](tree: Tree[S]) -> PList[tuple[S, PList[bool]]]:
    """Each symbol with its code, from the leftmost leaf to the rightmost.

    >>> code_table(Node(Leaf("a"), Leaf("b")))
    plist([('a', plist([False])), ('b', plist([True]))])
    """

    @typed
    def below(way_up: PList[bool], here: Tree[S]) -> PList[tuple[S, PList[bool]]]:
        match here:
            case Leaf(symbol):
                return plist([(symbol, way_up.reverse())])
            case Node(left, right):
                return concat([below(way_up.cons(False), left), below(way_up.cons(True), right)])

    # The way to a lone leaf is empty, and with an empty code "a" and "aaa" would look alike.
    return below(plist([False]) if isinstance(tree, Leaf) else plist(), tree)


@typed
def encode_with[S](tree: Tree[S], symbols: Iterable[S]) -> PList[bool]:
    """The codes of the symbols in a given tree, end to end.

    >>> encode_with(Node(Leaf("a"), Leaf("b")), "bab")
    plist([True, False, True])
    """
    table = dict(code_table(tree))

    def code_of(symbol: S) -> PList[bool]:
        if symbol not in table:
            raise CodeError(f"{symbol!r} has no leaf in this tree")
        return table[symbol]

    return concat(map(code_of, symbols))


# The types in the signatures above

ENCODED = check.pair_of(TREE, check.LIST, "a tree and its bits, as a pair")
type TreeAndBits[S] = Annotated[tuple[Tree[S], PList[bool]], check.with_bits(ENCODED)]
WEIGHTED = check.with_names(Weighted, check.pair_of(check.WEIGHT, TREE, "a (weight, tree) pair"))
type WeightAndTree[S] = Annotated[Weighted[S], WEIGHTED]
type Forest[S] = PList[Weighted[S]]
type ForestOfOneOrMore[S] = Annotated[Forest[S], check.one_or_more(WEIGHTED)]
type ForestOfTwoOrMore[S] = Annotated[Forest[S], check.two_or_more(WEIGHTED)]

__all__ = [
    "Encoded",
    "Weighted",
    "build_tree",
    "code_table",
    "count_symbols",
    "decode",
    "encode",
    "encode_with",
    "join_all",
    "join_first_two",
    "leaves",
    "lighter",
    "sorted_forest",
    "tree_from_counts",
]
