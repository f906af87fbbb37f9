"""Burrows-Wheeler, move-to-front and Huffman. Read pipeline.md first."""

from operator import lt

from pyrsistent import plist

from functional_huffman.textbook.tree import Leaf, Node


def cut(values):
    if not values:
        return plist(), plist()
    left, right = cut(values.rest)
    return right.cons(values.first), left


def merge(before, left, right):
    if not left:
        return right
    if not right:
        return left
    if before(right.first, left.first):
        return merge(before, left, right.rest).cons(right.first)
    return merge(before, left.rest, right).cons(left.first)


def sort(before, values):
    if not values or not values.rest:
        return values
    left, right = cut(values)
    return merge(before, sort(before, left), sort(before, right))


def rotations(symbols):
    def go(text, n):
        if n == 0:
            return plist()
        shifted = plist([*text.rest, text.first])
        return go(shifted, n - 1).cons(shifted)

    return go(symbols, len(symbols))


def find_position(symbols, rows):
    if not rows:
        return 0
    if rows.first == symbols:
        return 1
    later = find_position(symbols, rows.rest)
    return later + 1 if later else 0


def comes_before(a, b):
    if not a:
        return False
    if a.first == b.first:
        return comes_before(a.rest, b.rest)
    return a.first < b.first


def bwt_encode(symbols):
    rows = sort(comes_before, rotations(symbols))
    return find_position(symbols, rows), plist([row[-1] for row in rows])


def first_column(last):
    return sort(lt, plist([(s, i + 1) for i, s in enumerate(last)]))


def bwt_decode(encoded):
    position, last = encoded
    column = first_column(last)

    def go(row, n):
        if n == 0:
            return plist()
        symbol, following = column[row - 1]
        return go(following, n - 1).cons(symbol)

    return go(position, len(last))


def next_encoder(code_of, moved):
    def table(symbol):
        code = code_of(symbol)
        if code == moved:
            return 0
        return code + 1 if code < moved else code

    return table


def mtf_encode(code_of, symbols):
    if not symbols:
        return plist()
    code = code_of(symbols.first)
    return mtf_encode(next_encoder(code_of, code), symbols.rest).cons(code)


def next_decoder(symbol_of, moved):
    def table(code):
        if code == 0:
            return symbol_of(moved)
        if code <= moved:
            return symbol_of(code - 1)
        return symbol_of(code)

    return table


def mtf_decode(symbol_of, codes):
    if not codes:
        return plist()
    return mtf_decode(next_decoder(symbol_of, codes.first), codes.rest).cons(symbol_of(codes.first))


def lighter(a, b):
    return a[0] < b[0]


def first_forest(symbols):
    return sort(
        lighter, plist([(len([x for x in symbols if x == s]), Leaf(s)) for s in set(symbols)])
    )


def join_first_two(forest):
    (w1, t1), (w2, t2) = forest.first, forest.rest.first
    return merge(lighter, plist([(w1 + w2, Node(t1, t2))]), forest.rest.rest)


def build_tree(symbols):
    if not symbols:
        raise ValueError("the empty text has no tree")

    def go(forest):
        return go(join_first_two(forest)) if forest.rest else forest.first[1]

    return go(first_forest(symbols))


def codes_of(tree, path):
    match tree:
        case Leaf(symbol):
            return {symbol: path}
        case Node(left, right):
            return codes_of(left, [*path, False]) | codes_of(right, [*path, True])


def huffman_encode(symbols):
    tree = build_tree(symbols)
    table = {tree.symbol: [False]} if isinstance(tree, Leaf) else codes_of(tree, [])
    return tree, plist([bit for s in symbols for bit in table[s]])


def walk(tree, bits):
    if isinstance(tree, Leaf):
        return tree.symbol, bits
    return walk(tree.right if bits.first else tree.left, bits.rest)


def huffman_decode(encoded):
    tree, bits = encoded
    if isinstance(tree, Leaf):
        return plist([tree.symbol for _ in bits])
    if not bits:
        return plist()
    symbol, rest = walk(tree, bits)
    return huffman_decode((tree, rest)).cons(symbol)
