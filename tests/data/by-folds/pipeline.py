"""The track `pipeline` by folds, `match` and persistent vectors and queues."""

from collections import Counter
from functools import partial, reduce
from itertools import accumulate
from operator import itemgetter, lt
from typing import assert_never

from pyrsistent import PList, pdeque, plist, pmap, pvector

from functional_huffman.textbook.tree import Leaf, Node


def cut(values):
    def deal(hands, value):
        left, right = hands
        if len(left) == len(right):
            return left.append(value), right
        return left, right.append(value)

    return tuple(map(plist, reduce(deal, values, (pvector(), pvector()))))


def merge(before, left, right):
    def go(xs, ys, done):
        match xs, ys:
            case PList(first=x), PList(first=y) if before(x, y):
                return go(xs.rest, ys, done.append(x))
            case PList(), PList(first=y):
                return go(xs, ys.rest, done.append(y))
        return plist(done.extend(xs).extend(ys))

    return go(left, right, pvector())


def sort(before, values):
    """Bottom up: merge the first two runs of a queue, and put the result last."""

    def step(runs, _):
        return runs.popleft(2).append(merge(before, runs[0], runs[1]))

    singles = pdeque(plist([value]) for value in values)
    return reduce(step, values.rest, singles).left if values else values


def rotations(symbols):
    def shift(row, _):
        return row.popleft().append(row.left)

    return plist(map(plist, accumulate(symbols, shift, initial=pdeque(symbols)))).rest


def find_position(symbols, rows):
    return next((number for number, row in enumerate(rows, 1) if row == symbols), 0)


def bwt_encode(symbols):
    rows = sort(lt, rotations(symbols))
    return [find_position(symbols, rows), plist(row.reverse().first for row in rows)]


def first_column(last):
    return plist(sorted(zip(last, range(1, len(last) + 1)), key=itemgetter(0)))


def bwt_decode(encoded):
    position, last = encoded
    column = dict(enumerate(first_column(last), 1))

    def step(state, _):
        row, text = state
        symbol, following = column[row]
        return following, text.append(symbol)

    return plist(reduce(step, last, (position, pvector()))[1])


def new_code(moved, old):
    return 0 if old == moved else old + (old < moved)


def next_encoder(code_of, moved):
    return lambda symbol: new_code(moved, code_of(symbol))


def mtf_encode(code_of, symbols):
    def step(state, symbol):
        table, codes = state
        code = table(symbol)
        return next_encoder(table, code) if code else table, codes.append(code)

    return reduce(step, symbols, (code_of, pvector()))[1]


def next_decoder(symbol_of, moved):
    def look_up(table, code):
        return table(code - (code <= moved) if code else moved)

    return partial(look_up, symbol_of)


def mtf_decode(symbol_of, codes):
    tables = accumulate(codes, next_decoder, initial=symbol_of)
    return (table(code) for table, code in zip(tables, codes))


def first_forest(symbols):
    return plist((count, Leaf(s)) for s, count in Counter(symbols).most_common()).reverse()


def join_first_two(forest):
    match forest:
        case [(a, left), (b, right), *others]:
            lighter = [pair for pair in others if pair[0] <= a + b]
            return plist([*lighter, (a + b, Node(right, left)), *others[len(lighter) :]])


def build_tree(symbols):
    forest = first_forest(symbols)
    match reduce(lambda so_far, _: join_first_two(so_far), forest.rest, forest):
        case [(_, tree)]:
            return tree
    raise ValueError("there is no tree of no symbols")


def ways(tree, way):
    match tree:
        case Leaf(symbol):
            return pmap({symbol: way})
        case Node(left, right):
            return ways(left, way.append(False)).update(ways(right, way.append(True)))
        case _:
            assert_never(tree)


def huffman_encode(symbols):
    tree = build_tree(symbols)
    table = ways(tree, pvector([False] if isinstance(tree, Leaf) else []))
    return tree, reduce(lambda bits, symbol: bits.extend(table[symbol]), symbols, pvector())


def huffman_decode(encoded):
    tree, bits = encoded
    root = Node(tree, tree) if isinstance(tree, Leaf) else tree

    def step(state, bit):
        here, text = state
        match here.right if bit else here.left:
            case Leaf(symbol):
                return root, text.cons(symbol)
            case below:
                return below, text

    return reduce(step, bits, (root, plist()))[1].reverse()
