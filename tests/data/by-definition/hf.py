"""The track `hf`, straight from the definitions: by search, and never mind the time."""

from functools import singledispatch

from functional_huffman.fast.huffman import code_table, tree_from_counts
from functional_huffman.textbook.tree import Leaf, Node

MAGIC = bytes.fromhex("87 4A 1F 48")
END_OF_FILE = 256


def number_to_bits(width, number):
    return bin(number)[2:].zfill(width)


def pack_bits(bits):
    def byte(eight):
        return sum(2 ** (7 - place) for place, bit in enumerate(eight) if bit == "1")

    return bytes(byte(bits[at : at + 8]) for at in range(0, len(bits), 8))


def unpack_bits(data):
    return bin(int.from_bytes(b"\1" + data, "big"))[3:]


def leaf_bits(symbol):
    return "0" + {255: "111111110", END_OF_FILE: "111111111"}.get(symbol, f"{symbol:08b}")


@singledispatch
def write_tree(tree):
    return leaf_bits(tree.symbol)


@write_tree.register
def _(tree: Node):
    return "1" + "".join(map(write_tree, (tree.left, tree.right)))


def read_tree(bits, start):
    if bits[start] == "0":
        symbol = next(s for s in range(257) if bits[start:].startswith(leaf_bits(s)))
        return Leaf(symbol), start + len(leaf_bits(symbol))
    left, middle = read_tree(bits, start + 1)
    right, end = read_tree(bits, middle)
    return Node(left, right), end


def write_codes(tree, data):
    table = code_table(tree)
    codes = [code for symbol in [*data, END_OF_FILE] for other, code in table if other == symbol]
    return "".join(codes) if len(table) > 1 else ""


def read_codes(tree, bits, start):
    if tree == Leaf(END_OF_FILE):
        return b"", start
    found = [(s, start + len(code)) for s, code in code_table(tree) if bits.startswith(code, start)]
    if len(found) == 0:
        raise ValueError("no code stands there")
    symbol, after = found[0]
    if symbol > 255:
        return b"", after
    rest, end = read_codes(tree, bits, after)
    return symbol.to_bytes(1, "big") + rest, end


def frame(header, body, trailer):
    first, last = (len(part).to_bytes(1, "big") + part for part in (header, trailer))
    return b"".join([MAGIC, first, body, last])


def read_range(blob, offset):
    try:
        return bytes(blob[offset + 1 + k] for k in range(blob[offset]))
    except IndexError as error:
        raise ValueError("the range is short") from error


def write_hf(data):
    symbols = [END_OF_FILE, *data]
    tree = tree_from_counts({s: symbols.count(s) for s in range(257) if s in symbols})
    return MAGIC + b"\0" + pack_bits(write_tree(tree) + write_codes(tree, data)) + b"\0"


def read_hf(blob):
    """A file is right if it begins with what we would write from its own parts."""
    header, bits = read_range(blob, len(MAGIC)), unpack_bits(blob)
    first = 8 * (len(MAGIC) + 1 + len(header))
    tree, start = read_tree(bits, first)
    data, end = read_codes(tree, bits, start)
    body = pack_bits(bits[first:end])
    again = frame(header, body, read_range(blob, first // 8 + len(body)))
    if blob[: len(again)] != again:
        raise ValueError("the magic or the padding is wrong")
    return data
