"""The .hf file format. Read hf.md first."""

from collections import Counter

from functional_huffman.fast.huffman import code_table, tree_from_counts
from functional_huffman.textbook.tree import Leaf, Node

MAGIC = bytes.fromhex("87 4A 1F 48")
END_OF_FILE = 256


def number_to_bits(width, number):
    if width == 0:
        return ""
    return number_to_bits(width - 1, number // 2) + str(number % 2)


def pack_bits(bits):
    if not bits:
        return b""
    return bytes([int(bits[:8].ljust(8, "0"), 2)]) + pack_bits(bits[8:])


def unpack_bits(data):
    if not data:
        return ""
    return number_to_bits(8, data[0]) + unpack_bits(data[1:])


def write_tree(tree):
    if isinstance(tree, Node):
        return "1" + write_tree(tree.left) + write_tree(tree.right)
    if tree.symbol == 255:
        return "0111111110"
    if tree.symbol == END_OF_FILE:
        return "0111111111"
    return "0" + number_to_bits(8, tree.symbol)


def read_tree(bits, start):
    if bits[start] == "1":
        left, middle = read_tree(bits, start + 1)
        right, end = read_tree(bits, middle)
        return Node(left, right), end
    number = int(bits[start + 1 : start + 9], 2)
    if number < 255:
        return Leaf(number), start + 9
    return Leaf(255 + int(bits[start + 9])), start + 10


def write_codes(tree, data):
    if isinstance(tree, Leaf):
        return ""
    table = dict(code_table(tree))
    return "".join([table[b] for b in data]) + table[END_OF_FILE]


def walk(tree, bits, place):
    if isinstance(tree, Leaf):
        return tree.symbol, place
    if place >= len(bits):
        raise ValueError("the bits end early")
    return walk(tree.right if bits[place] == "1" else tree.left, bits, place + 1)


def read_codes(tree, bits, start):
    symbol, place = walk(tree, bits, start)
    if symbol == END_OF_FILE:
        return b"", place
    rest, end = read_codes(tree, bits, place)
    return bytes([symbol]) + rest, end


def frame(header, body, trailer):
    return MAGIC + bytes([len(header)]) + header + body + bytes([len(trailer)]) + trailer


def read_range(blob, offset):
    if offset >= len(blob) or offset + 1 + blob[offset] > len(blob):
        raise ValueError("short range")
    return blob[offset + 1 : offset + 1 + blob[offset]]


def write_hf(data):
    tree = tree_from_counts({**Counter(data), END_OF_FILE: 1})
    return frame(b"", pack_bits(write_tree(tree) + write_codes(tree, data)), b"")


def read_hf(blob):
    if blob[:4] != MAGIC:
        raise ValueError("wrong magic")
    header = read_range(blob, 4)
    bits = unpack_bits(blob)
    tree, start = read_tree(bits, 8 * (5 + len(header)))
    data, end = read_codes(tree, bits, start)
    offset = (end + 7) // 8
    if "1" in bits[end : 8 * offset]:
        raise ValueError("padding")
    _ = read_range(blob, offset)
    return data
