"""Huffman coding on bytes. The tree has the textbook's type, and the bits are a string."""

from bisect import bisect
from codecs import charmap_decode
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from toolz import iterate, nth

from ..textbook.errors import CodeError, EmptyInputError
from ..textbook.guards import BYTE, INTEGER, WEIGHT, TypeTest, expect
from ..textbook.huffman import ENCODED
from ..textbook.tree import TREE, Leaf, Node, Tree
from . import automaton
from ._bit_planes import count_by_bit_planes
from ._inputs import as_bit_string, as_bytes

__all__ = ["code_table", "count_bytes", "decode", "encode", "encode_with", "tree_from_counts"]


def encode(block: bytes) -> tuple[Tree[int], str]:
    """Return the block's tree, and the concatenated codes of its bytes.

    >>> encode(b"texte")
    (Node(Leaf(116), Node(Leaf(120), Leaf(101))), '01110011')
    """
    text = as_bytes(block)
    tree = tree_from_counts(count_bytes(text))
    return tree, encode_with(code_table(tree), text)


def decode(encoded: tuple[Tree[int], str]) -> bytes:
    """Decode the block, eight bits at a time.

    >>> decode(encode(b"texte"))
    b'texte'
    """
    tree, word = expect(ENCODED, encoded)
    bits = as_bit_string(word)
    if isinstance(tree, Leaf):
        if "1" in bits:
            raise CodeError("a tree of one leaf has only the code 0, but the bits contain a 1")
        return bytes([expect(BYTE, tree.symbol)]) * len(bits)
    symbols, state = automaton.run(automaton.build(tree), automaton.ROOT, bits)
    if state != automaton.ROOT:
        raise CodeError("the bits end on a node, in the middle of a code")
    return symbols.encode("latin-1")


def count_bytes(block: bytes) -> Counter[int]:
    """Return a counter that equals `Counter(block)`, in a fraction of its time.

    >>> count_bytes(b"texte")[ord("t")]
    2
    """
    text = as_bytes(block)
    aligned_length = len(text) - len(text) % 8
    aligned_counts = Counter(dict(count_by_bit_planes(text[:aligned_length])))
    return aligned_counts + Counter(text[aligned_length:])


class _WeightedTree(NamedTuple):
    """Tuples compare as OCaml's values do, so `sort_key` breaks ties as the textbook does."""

    weight: int
    sort_key: tuple[Any, ...]  # (0, symbol) for a leaf, (1, left, right) for a node
    tree: Tree[int]


def _is_count_mapping(counts: Any) -> bool:
    return isinstance(counts, Mapping) and all(map(WEIGHT.accepts, counts.values()))


_COUNTER = TypeTest("a dict from each symbol to its count", _is_count_mapping)
_TABLE = TypeTest("a table, as `code_table` makes it", lambda table: not TREE.accepts(table))


def tree_from_counts(counts: Mapping[int, int]) -> Tree[int]:
    """Return the Huffman tree for a mapping from each symbol to its count.

    >>> tree_from_counts({7: 5, 8: 1})
    Node(Leaf(8), Leaf(7))
    """

    def join_first_two(forest: list[_WeightedTree]) -> list[_WeightedTree]:
        left, right, *rest = forest
        sort_key = (1, left.sort_key, right.sort_key)
        joined = _WeightedTree(left.weight + right.weight, sort_key, Node(left.tree, right.tree))
        index = bisect(rest, joined)
        return [*rest[:index], joined, *rest[index:]]

    if not expect(_COUNTER, counts):
        raise EmptyInputError("a Huffman tree needs at least one symbol, and the input is empty")
    leaves = sorted(_WeightedTree(n, (0, symbol), Leaf(symbol)) for symbol, n in counts.items())
    final: _WeightedTree = nth(len(leaves) - 1, iterate(join_first_two, leaves))[0]
    return final.tree


def code_table(tree: Tree[int]) -> tuple[tuple[int, str], ...]:
    """Return (symbol, code) pairs, from the leftmost leaf to the rightmost.

    >>> code_table(Node(Leaf(8), Leaf(7)))
    ((8, '0'), (7, '1'))
    """

    def collect_codes(node: Tree[int], code: str) -> tuple[tuple[int, str], ...]:
        match expect(TREE, node):
            case Leaf(symbol):
                return ((symbol, code or "0"),)
            case Node(left, right):
                return collect_codes(left, code + "0") + collect_codes(right, code + "1")

    return collect_codes(tree, "")


def encode_with(table: Iterable[tuple[int, str]], block: bytes) -> str:
    """Return the concatenated codes, from `table`, of the bytes of `block`.

    >>> encode_with([(97, "0"), (98, "10")], b"bab")
    '10010'
    """
    pairs = dict(expect(_TABLE, table)).items()
    code_of = {expect(INTEGER, symbol): as_bit_string(code) for symbol, code in pairs}
    try:
        # This decoder replaces each byte by its entry in a table, in one call.
        return charmap_decode(as_bytes(block), "strict", [*map(code_of.get, range(256))])[0]
    except UnicodeDecodeError as error:
        raise CodeError(f"the byte {error.object[error.start]} has no leaf in this tree") from None
