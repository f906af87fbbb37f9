"""The track `trees`, straight from the definitions: by search, and never mind the time."""

import sys
from functools import singledispatch
from itertools import groupby

from pyrsistent import plist

from functional_huffman.textbook.tree import Leaf, Node


def drawn(shape):
    return Leaf(shape) if isinstance(shape, str) else Node(*map(drawn, shape))


def three_trees():
    return map(drawn, ("a", ("t", ("x", "e")), ((("a", "e"), "n"), "t")))


def places(tree, way=()):
    """Each part of a tree, with the way to it."""
    yield way, tree
    if isinstance(tree, Node):
        yield from places(tree.left, (*way, False))
        yield from places(tree.right, (*way, True))


def count_nodes(tree):
    return sum(isinstance(part, Node) for _, part in places(tree))


@singledispatch
def height(tree):
    raise NotImplementedError


@height.register
def _(tree: Leaf):
    return 0


@height.register
def _(tree: Node):
    return max(height(side) + 1 for side in (tree.left, tree.right))


def largest(tree):
    return sorted(part.symbol for _, part in places(tree) if isinstance(part, Leaf))[-1]


def subtree(tree, word):
    try:
        return dict(places(tree))[tuple(word)]
    except KeyError:
        raise ValueError("no part of the tree is there") from None


def read_symbol(tree, word):
    if isinstance(tree, Leaf):
        return tree.symbol, word
    found = [(s, word[len(code) :]) for s, code in code_table(tree) if word[: len(code)] == code]
    if not found:
        raise ValueError("no code begins the word")
    return found[0]


def decode(tree, word):
    def symbols(unread):
        if len(unread) > 0:
            symbol, rest = read_symbol(tree, unread)
            yield symbol
            yield from symbols(rest)

    return plist(symbols(word))


def tentant_forests():
    forests = (
        {"a": 1, "e": 1, "n": 2, "t": 3},
        {"n": 2, ("a", "e"): 2, "t": 3},
        {"t": 3, ("n", ("a", "e")): 4},
        {("t", ("n", ("a", "e"))): 7},
    )
    return [[[weight, drawn(shape)] for shape, weight in one.items()] for one in forests]


def insert(before, value, values):
    ahead = [other for other in values if before(other, value)]
    behind = [other for other in values if not before(other, value)]
    return plist([*ahead, value, *behind])


def without_lightest(pairs):
    least = min([sys.maxsize, *(weight for weight, _ in pairs)])
    place = [weight for weight, _ in pairs].index(least)
    return pairs[place], pairs[:place] + pairs[place + 1 :]


def join_all(forest):
    (a, left), others = without_lightest(list(forest))
    if others == []:
        return left
    (b, right), rest = without_lightest(others)
    return join_all(plist(sorted([*rest, (a + b, Node(right, left))], key=lambda pair: pair[0])))


def tree_from_counts(counts):
    return join_all(plist((count, Leaf(symbol)) for count, symbol in sorted(counts)))


def count_symbols(symbols):
    return plist((len(list(run)), symbol) for symbol, run in groupby(sorted(symbols)))


def code_table(tree):
    leaves = ((way, part) for way, part in places(tree) if isinstance(part, Leaf))
    return plist((leaf.symbol, plist(way if way else [False])) for way, leaf in leaves)


def spelling(table, symbols):
    return plist(bit for s in symbols for other, code in table if other == s for bit in code)


def encode(symbols):
    tree = tree_from_counts(count_symbols(symbols))
    return tree, spelling(code_table(tree), symbols)


@singledispatch
def tree_to_string(tree):
    return "".join(["n", tree_to_string(tree.left), tree_to_string(tree.right)])


@tree_to_string.register(Leaf)
def leaf_to_string(tree):
    return "l" + tree.symbol


def end_of_trees(text, place, wanted):
    if wanted == 0:
        return place
    if text[place] == "n":
        return end_of_trees(text, place + 1, wanted + 1)
    return end_of_trees(text, place + 2, wanted - 1)


def tree_of_string(text):
    if len(text) == 2:
        return Leaf(text[-1])
    middle = end_of_trees(text, 1, 1)
    return Node(tree_of_string(text[1:middle]), tree_of_string(text[middle:]))


def word_to_bytes(word):
    digits = "".join("1" if bit else "0" for bit in word)
    pieces = [digits[at : at + 8] for at in range(0, len(digits) + 1, 8)]
    return bytearray([len(pieces[-1])] + [int(piece or "0", 2) for piece in pieces])


def bytes_to_word(data):
    digits = [format(byte, "08b") for byte in data]
    return plist(digit == "1" for digit in "".join(digits[1:-1]) + digits[-1][8 - data[0] :])


def zip_file(source, target):
    text = source.read_bytes().decode("latin-1")
    counts = {symbol: text.count(symbol) for symbol in text}
    enough = counts if len(counts) > 1 else {"\0": 0, "\1": 0} | counts
    tree = tree_from_counts(plist((count, symbol) for symbol, count in enough.items()))
    head = tree_to_string(tree).encode("latin-1")
    size = bytes([0, 0, len(head) // 256, len(head) % 256])
    target.write_bytes(size + head + word_to_bytes(spelling(code_table(tree), text)))


def unzip_file(source, target):
    blob = source.read_bytes()
    text = blob.decode("latin-1")
    end = end_of_trees(text, 4, 1)
    symbols = decode(tree_of_string(text[4:end]), bytes_to_word(blob[end:]))
    target.write_text("".join(symbols), encoding="latin-1", newline="")
