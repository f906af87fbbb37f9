"""Checkers for exercises with several correct results. Each returns an error message or None."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Set
from typing import Any

from pyrsistent import plist

from ....rendering.terminal_text import format_count
from ....textbook import burrows_wheeler
from ....textbook.tree import Leaf, Node, Tree
from ...grading.values import SuboptimalResult, same, shown

_Formatter = Callable[[Any], str]


def is_tree(value: Any) -> bool:
    """Whether `value` consists only of `Leaf` and `Node`."""
    if isinstance(value, Node):
        return is_tree(value.left) and is_tree(value.right)
    return isinstance(value, Leaf)


def check_huffman_tree(tree: Any, counts: Iterable[tuple[int, Any]]) -> str | None:
    """Accept any tree that has each symbol once and gives an encoding of minimal length."""
    counts_by_symbol = {symbol: count for count, symbol in counts}
    if isinstance(tree, tuple):
        return "that is a pair; return only the tree, without its weight"
    if not is_tree(tree):
        return "that is not a tree: each side of a Node must be a Leaf or a Node"
    leaves = _list_leaf_paths(tree)
    if Counter(symbol for symbol, _ in leaves) != Counter(counts_by_symbol.keys()):
        return "each symbol must have exactly one leaf"
    cost = sum(counts_by_symbol[symbol] * len(path) for symbol, path in leaves)
    optimal_cost = compute_optimal_bit_count(sorted(counts_by_symbol.values()))
    message = SuboptimalResult(f"that tree costs {cost} bits in all, and {optimal_cost} would do")
    return message if cost > optimal_cost else None


def _list_leaf_paths(
    tree: Tree[Any], path: tuple[bool, ...] = ()
) -> tuple[tuple[Any, tuple[bool, ...]], ...]:
    """Return (symbol, path) pairs. `code_table` is too slow here: it checks types at every node."""
    if isinstance(tree, Leaf):
        return ((tree.symbol, path),)
    return _list_leaf_paths(tree.left, (*path, False)) + _list_leaf_paths(tree.right, (*path, True))


def compute_optimal_bit_count(weights: list[int]) -> int:
    """Return the bit length of a Huffman encoding, given `weights` in ascending order."""
    joined = sum(weights[:2])
    return joined + compute_optimal_bit_count(sorted([joined, *weights[2:]])) if weights[1:] else 0


def check_huffman_encoding(encoded: Any, symbols: Iterable[Any]) -> str | None:
    """Accept an optimal tree, paired with the encoding of `symbols` in that tree."""
    if is_tree(encoded) or all(isinstance(part, bool) for part in encoded):
        return "return a pair: the tree, and the bits"
    tree, bits = encoded
    counts = ((count, symbol) for symbol, count in Counter(symbols).items())
    return check_huffman_tree(tree, counts) or _check_encoded_bits(tree, bits, symbols)


def _check_encoded_bits(tree: Tree[Any], bits: Any, symbols: Iterable[Any]) -> str | None:
    table = dict(_list_leaf_paths(tree))
    expected = [bit for symbol in symbols for bit in table[symbol] or [False]]
    if same(bits, expected):
        return None
    if not all(isinstance(bit, int) for bit in bits):
        return "the bits must be one flat list of False and True: join the codes end to end"
    if isinstance(tree, Leaf):
        return "a lone leaf has the code False, one bit for each symbol"
    return f"that tree is right, but in it the text is spelt {shown(plist(expected))}"


def check_unordered_pairs(
    actual: Any, expected: Iterable[Any], show: _Formatter = shown
) -> str | None:
    """Accept the pairs of `expected` in any order."""
    if isinstance(actual, Mapping):
        return "return a sequence of pairs, not a dict"
    actual_pairs, expected_pairs = tuple(actual), tuple(map(tuple, expected))
    actual_set = frozenset(map(_make_hashable, actual_pairs))
    missing = next(
        (pair for pair in expected_pairs if _make_hashable(pair) not in actual_set), None
    )
    if missing:
        return f"the pair {show(missing)} is missing"
    if len(actual_pairs) > len(expected_pairs):
        return (
            f"it has {format_count(len(actual_pairs), 'pair')}, and must have {len(expected_pairs)}"
        )
    return None


def _make_hashable(value: Any) -> Hashable:
    """Convert sequences to tuples recursively, so that `value` can be looked up in a set."""
    if isinstance(value, str | Leaf | Node | int) or not isinstance(value, Iterable):
        return value
    return None if isinstance(value, Mapping | Set) else tuple(map(_make_hashable, value))


def check_sorted_forest(
    actual: Any, expected: Iterable[Any], show: _Formatter = shown
) -> str | None:
    """Accept the (weight, tree) pairs of `expected`, by ascending weight, with ties in any
    order.
    """
    error = check_unordered_pairs(actual, expected, show)
    if error:
        return error
    weights = [weight for weight, _ in actual]
    return None if weights == sorted(weights) else "the weights must go from lightest to heaviest"


def check_joined_forest(
    actual: Any, forest: Iterable[tuple[int, Tree[Any]]], show: _Formatter = shown
) -> str | None:
    """Accept `forest` with its first two trees joined, in either order."""
    (a, first), (b, second), *rest = forest
    error = check_sorted_forest(actual, [(a + b, Node(first, second)), *rest], show)
    return check_sorted_forest(actual, [(a + b, Node(second, first)), *rest], show) and error


def check_burrows_wheeler(transformed: Any, symbols: Iterable[Any], start: int = 1) -> str | None:
    """Accept the last column of the sorted rotations, with the number of any row equal to the
    text.
    """
    position, last_column = transformed
    text = tuple(symbols)
    rows = tuple(map(tuple, burrows_wheeler.sorted_rotations(text)))
    if not same(last_column, [row[-1] for row in rows]):
        return "that is not the last column of the sorted rotations"
    valid_positions = [number for number, row in enumerate(rows, start) if row == text] or [0]
    return (
        None if position in valid_positions else f"that row, counted from {start}, is not the text"
    )
