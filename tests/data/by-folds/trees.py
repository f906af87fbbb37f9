"""The track `trees` by folds, `match` and persistent vectors and queues."""

from functools import reduce
from itertools import takewhile
from typing import assert_never

from pyrsistent import PList, pdeque, plist, pmap, pvector

from functional_huffman.textbook.tree import Leaf, Node


def three_trees():
    a, e, n, t, x = map(Leaf, "aentx")
    return [a, Node(t, Node(x, e)), reduce(Node, [a, e, n, t])]


def fold(on_leaf, on_node, tree):
    match tree:
        case Leaf(symbol):
            return on_leaf(symbol)
        case Node(left, right):
            return on_node(fold(on_leaf, on_node, left), fold(on_leaf, on_node, right))
        case _:
            assert_never(tree)


def count_nodes(tree):
    return fold(lambda _: 1, lambda left, right: left + right, tree) - 1


def height(tree):
    return fold(lambda _: 0, lambda left, right: 1 + (left if left > right else right), tree)


def largest(tree):
    return fold(lambda symbol: symbol, max, tree)


def subtree(tree, word):
    def down(here, bit):
        match here, bit:
            case Node(left, _), False:
                return left
            case Node(_, right), True:
                return right
        raise ValueError("the word goes on below a leaf")

    return reduce(down, word, tree)


def read_symbol(tree, word):
    match tree, word:
        case Leaf(symbol), _:
            return symbol, word
        case Node(left, _), PList(first=False, rest=unread):
            return read_symbol(left, unread)
        case Node(_, right), PList(first=True, rest=unread):
            return read_symbol(right, unread)
    raise ValueError("the bits run out")


def decode(tree, word):
    def step(state, bit):
        here, symbols = state
        below = here.right if bit else here.left
        if isinstance(below, Leaf):
            return tree, symbols.append(below.symbol)
        return below, symbols

    last, text = reduce(step, word, (tree, pvector()))
    if last is not tree:
        raise ValueError("the word ends in a code")
    return plist(text)


def tentant_forests():
    a, e, n, t = map(Leaf, "aent")
    two = Node(e, a)
    four = Node(n, two)
    return (
        ((1, e), (1, a), (2, n), (3, t)),
        ((2, n), (2, two), (3, t)),
        ((3, t), (4, four)),
        ((7, Node(four, t)),),
    )


def insert(before, value, values):
    ahead = tuple(takewhile(lambda other: not before(value, other), values))
    return plist([*ahead, value, *values[len(ahead) :]])


def join_all(forest):
    """Joined trees are made in order of weight, so two queues need no insertion."""

    def lightest(leaves, nodes):
        if not nodes or (leaves and leaves.left[0] <= nodes.left[0]):
            return leaves.left, leaves.popleft(), nodes
        return nodes.left, leaves, nodes.popleft()

    def join(queues, _):
        (a, left), *rest = lightest(*queues)
        (b, right), leaves, nodes = lightest(*rest)
        return leaves, nodes.append((a + b, Node(left, right)))

    (_, tree), *_others = lightest(*reduce(join, forest.rest, (pdeque(forest), pdeque())))
    return tree


def tree_from_counts(counts):
    def add(forest, pair):
        count, symbol = pair
        return insert(lambda p, q: p[0] < q[0], (count, Leaf(symbol)), forest)

    return join_all(reduce(add, counts, plist()))


def count_symbols(symbols):
    seen = reduce(lambda so_far, s: so_far.set(s, so_far.get(s, 0) + 1), symbols, pmap())
    return plist(sorted((count, symbol) for symbol, count in seen.items()))


def code_table(tree):
    def below(here, way, table):
        match here:
            case Leaf(symbol):
                return table.cons((symbol, plist(way or [False])))
            case Node(left, right):
                return below(right, way.append(True), below(left, way.append(False), table))

    return below(tree, pvector(), plist())


def bits_in(tree, symbols):
    table = pmap(dict(code_table(tree)))
    return plist(reduce(lambda bits, symbol: bits.extend(table[symbol]), symbols, pvector()))


def encode(symbols):
    tree = tree_from_counts(count_symbols(symbols))
    return [tree, bits_in(tree, symbols)]


def tree_to_string(tree):
    return fold(lambda symbol: f"l{symbol}", lambda left, right: f"n{left}{right}", tree)


def tree_of_string(text):
    def push(stack, tree):
        """A stack holds None for a node that waits for its left side."""
        if stack and stack.first is not None:
            return push(stack.rest.rest, Node(stack.first, tree))
        return stack.cons(tree)

    def step(state, letter):
        stack, is_symbol = state
        if is_symbol:
            return push(stack, Leaf(letter)), False
        return (stack.cons(None), False) if letter == "n" else (stack, True)

    return reduce(step, text, (plist(), False))[0].first


def word_to_bytes(word):
    def step(state, bit):
        full, number, size = state
        if size == 7:
            return full.append(number << 1 | bit), 0, 0
        return full, number << 1 | bit, size + 1

    done, last, spare = reduce(step, word, (pvector(), 0, 0))
    return bytes([spare, *done, last])


def bytes_to_word(data):
    spare, *full, last = data
    widths = [*((byte, 8) for byte in full), (last, spare)]
    return plist(bool(byte >> k & 1) for byte, width in widths for k in reversed(range(width)))


def zip_file(source, target):
    with source.open(encoding="latin-1", newline="") as file:
        text = file.read()
    counts = count_symbols(plist(text))
    spares = [(0, letter) for letter in "xy" if letter not in text][: max(0, 2 - len(counts))]
    tree = tree_from_counts(plist([*counts, *spares]))
    string = tree_to_string(tree)
    with target.open("wb") as file:
        file.write(len(string).to_bytes(4, "big"))
        file.write(bytes(map(ord, string)))
        file.write(word_to_bytes(bits_in(tree, text)))


def unzip_file(source, target):
    with source.open("rb") as file:
        size = reduce(lambda number, byte: 256 * number + byte, file.read(4))
        tree = tree_of_string("".join(map(chr, file.read(size))))
        word = bytes_to_word(file.read())
    target.write_bytes(bytes(map(ord, decode(tree, word))))
