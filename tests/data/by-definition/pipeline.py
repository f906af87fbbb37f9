"""The track `pipeline`, straight from the definitions: by search, and never mind the time."""

from functools import singledispatch

from pyrsistent import plist

from functional_huffman.textbook.tree import Leaf, Node


def cut(values):
    return [plist(v for place, v in enumerate(values) if place % 2 == hand) for hand in (0, 1)]


def merge(before, left, right):
    if len(left) == 0 or len(right) == 0:
        return plist([*left, *right])
    if before(left[0], right[0]):
        return plist([left[0], *merge(before, left[1:], right)])
    if before(right[0], left[0]):
        return plist([right[0], *merge(before, left, right[1:])])
    return plist([left[0], right[0], *merge(before, left[1:], right[1:])])


def sort(before, values):
    if len(values) < 2:
        return values
    half = len(values) // 2
    return merge(before, sort(before, values[:half]), sort(before, values[half:]))


def rotations(symbols):
    size = len(symbols)
    return [[symbols[(row + k) % size] for k in range(size)] for row in range(1, size + 1)]


def find_position(symbols, rows):
    texts = [tuple(row) for row in rows]
    return texts.index(tuple(symbols)) + 1 if tuple(symbols) in texts else 0


def bwt_encode(symbols):
    """Of equal rows, this names the last."""
    rows = sorted(rotations(symbols))
    return sum(row <= list(symbols) for row in rows), [row[len(row) - 1] for row in rows]


def first_column(last):
    kinds = sorted(set(last))
    return [(kind, row + 1) for kind in kinds for row in range(len(last)) if last[row] == kind]


def bwt_decode(encoded):
    """By the matrix."""
    position, last = encoded

    def rows(width):
        if width == 0:
            return [() for _ in last]
        return sorted((symbol, *row) for symbol, row in zip(last, rows(width - 1)))

    return rows(len(last))[position - 1] if position else ()


def next_encoder(code_of, moved):
    front = [moved, *range(moved)]

    def table(symbol):
        old = code_of(symbol)
        return front.index(old) if old in front else old

    return table


def mtf_encode(code_of, symbols):
    """With the whole table as a list."""
    olds = [code_of(symbol) for symbol in symbols]

    def go(table, rest):
        if not rest:
            return []
        moved = [rest[0], *(old for old in table if old != rest[0])]
        return [table.index(rest[0]), *go(moved, rest[1:])]

    return go(list(range(max(olds, default=0) + 1)), olds)


def next_decoder(symbol_of, moved):
    front = [moved, *range(moved)]
    return lambda code: symbol_of(front[code] if code < len(front) else code)


def mtf_decode(symbol_of, codes):
    """Undo the earlier moves, from the latest to the first."""

    def original(code, earlier):
        if not earlier:
            return code
        *others, moved = earlier
        return original(moved if code == 0 else code if code > moved else code - 1, others)

    return [symbol_of(original(code, list(codes)[:place])) for place, code in enumerate(codes)]


def first_forest(symbols):
    pairs = {(sum(1 for other in symbols if other == symbol), symbol) for symbol in symbols}
    return plist((count, Leaf(symbol)) for count, symbol in sorted(pairs))


def join_first_two(forest):
    joined = (forest[0][0] + forest[1][0], Node(forest[0][1], forest[1][1]))
    return sort(lambda p, q: p[0] < q[0], forest[2:].cons(joined))


def only_tree(forest):
    return forest[0][1] if len(forest) == 1 else only_tree(join_first_two(forest))


def build_tree(symbols):
    if symbols == plist():
        raise ValueError
    return only_tree(first_forest(symbols))


@singledispatch
def way_to(tree, symbol):
    left, right = way_to(tree.left, symbol), way_to(tree.right, symbol)
    if left is not None:
        return [False, *left]
    return None if right is None else [True, *right]


@way_to.register
def _(tree: Leaf, symbol):
    return [] if tree.symbol == symbol else None


def huffman_encode(symbols):
    tree = build_tree(symbols)
    return tree, [bit for symbol in symbols for bit in way_to(tree, symbol) or [False]]


def symbols_of(tree):
    return (
        [tree.symbol] if isinstance(tree, Leaf) else symbols_of(tree.left) + symbols_of(tree.right)
    )


def huffman_decode(encoded):
    """Grow a prefix until it is a code."""
    tree, bits = encoded[0], tuple(encoded[1])
    table = {tuple(way_to(tree, symbol) or [False]): symbol for symbol in symbols_of(tree)}

    def go(start, end):
        if end > len(bits):
            return []
        if bits[start:end] in table:
            return [table[bits[start:end]], *go(end, end + 1)]
        return go(start, end + 1)

    return go(0, 1)
