"""Trees, prefix codes and a first compressor. Read trees.md first."""

from pyrsistent import plist

from functional_huffman.textbook.tree import Leaf, Node


def three_trees():
    return (
        Leaf("a"),
        Node(Leaf("t"), Node(Leaf("x"), Leaf("e"))),
        Node(Node(Node(Leaf("a"), Leaf("e")), Leaf("n")), Leaf("t")),
    )


def count_nodes(tree):
    if isinstance(tree, Leaf):
        return 0
    return 1 + count_nodes(tree.left) + count_nodes(tree.right)


def height(tree):
    if isinstance(tree, Leaf):
        return 0
    return 1 + max(height(tree.left), height(tree.right))


def largest(tree):
    if isinstance(tree, Leaf):
        return tree.symbol
    return max(largest(tree.left), largest(tree.right))


def subtree(tree, word):
    if not word:
        return tree
    if isinstance(tree, Leaf):
        raise ValueError("below a leaf")
    return subtree(tree.right if word.first else tree.left, word.rest)


def read_symbol(tree, word):
    if isinstance(tree, Leaf):
        return tree.symbol, word
    if not word:
        raise ValueError("out of bits")
    return read_symbol(tree.right if word.first else tree.left, word.rest)


def decode(tree, word):
    if not word:
        return plist()
    symbol, rest = read_symbol(tree, word)
    return decode(tree, rest).cons(symbol)


def tentant_forests():
    a, e, n, t = Leaf("a"), Leaf("e"), Leaf("n"), Leaf("t")
    return [
        [(1, a), (1, e), (2, n), (3, t)],
        [(2, Node(a, e)), (2, n), (3, t)],
        [(3, t), (4, Node(Node(a, e), n))],
        [(7, Node(t, Node(Node(a, e), n)))],
    ]


def insert(before, value, values):
    if not values or not before(values.first, value):
        return values.cons(value)
    return insert(before, value, values.rest).cons(values.first)


def join_all(forest):
    if not forest.rest:
        return forest.first[1]
    (w1, t1), (w2, t2) = forest.first, forest.rest.first
    return join_all(insert(lambda a, b: a[0] < b[0], (w1 + w2, Node(t1, t2)), forest.rest.rest))


def tree_from_counts(counts):
    return join_all(plist(sorted([(n, Leaf(s)) for n, s in counts], key=lambda p: p[0])))


def add_one(symbol, pairs):
    if not pairs:
        return plist([(1, symbol)])
    n, s = pairs.first
    if s == symbol:
        return pairs.rest.cons((n + 1, s))
    return add_one(symbol, pairs.rest).cons((n, s))


def count_symbols(symbols):
    if not symbols:
        return plist()
    return add_one(symbols.first, count_symbols(symbols.rest))


def codes(tree):
    if isinstance(tree, Leaf):
        return [(tree.symbol, plist())]
    return [(s, c.cons(False)) for s, c in codes(tree.left)] + [
        (s, c.cons(True)) for s, c in codes(tree.right)
    ]


def code_table(tree):
    if isinstance(tree, Leaf):
        return plist([(tree.symbol, plist([False]))])
    return plist(codes(tree))


def spell(tree, symbols):
    table = dict(code_table(tree))
    return plist([bit for s in symbols for bit in table[s]])


def encode(symbols):
    tree = tree_from_counts(count_symbols(symbols))
    return tree, spell(tree, symbols)


def tree_to_string(tree):
    if isinstance(tree, Leaf):
        return "l" + tree.symbol
    return "n" + tree_to_string(tree.left) + tree_to_string(tree.right)


def parse(text):
    if text[0] == "l":
        return Leaf(text[1]), text[2:]
    left, after_left = parse(text[1:])
    right, after_right = parse(after_left)
    return Node(left, right), after_right


def tree_of_string(text):
    return parse(text)[0]


def number(bits):
    if not bits:
        return 0
    return 2 * number(bits[:-1]) + bits[-1]


def pack(bits):
    if len(bits) < 8:
        return [number(bits)]
    return [number(bits[:8]), *pack(bits[8:])]


def word_to_bytes(word):
    return bytes([len(word) % 8, *pack(list(word))])


def bits_of(n, width):
    if width == 0:
        return []
    return [*bits_of(n // 2, width - 1), n % 2 == 1]


def bytes_to_word(data):
    return plist([b for n in data[1:-1] for b in bits_of(n, 8)] + bits_of(data[-1], data[0]))


def two_or_more(counts):
    if len(counts) >= 2:
        return counts
    return two_or_more(counts.cons((0, "b" if counts and counts.first[1] == "a" else "a")))


def zip_file(source, target):
    symbols = plist(source.read_bytes().decode("latin-1"))
    tree = tree_from_counts(two_or_more(count_symbols(symbols)))
    head = tree_to_string(tree).encode("latin-1")
    target.write_bytes(len(head).to_bytes(4, "big") + head + word_to_bytes(spell(tree, symbols)))


def unzip_file(source, target):
    data = source.read_bytes()
    end = 4 + int.from_bytes(data[:4], "big")
    tree = tree_of_string(data[4:end].decode("latin-1"))
    target.write_bytes("".join(decode(tree, bytes_to_word(data[end:]))).encode("latin-1"))
