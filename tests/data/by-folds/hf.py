"""The track `hf` by folds, `match` and arithmetic."""

from functools import reduce
from typing import assert_never

from pyrsistent import pmap, pvector

from functional_huffman.fast.huffman import code_table, tree_from_counts
from functional_huffman.textbook.tree import Leaf, Node

MAGIC = bytes.fromhex("87 4A 1F 48")
END_OF_FILE = 256


def number_to_bits(width, number):
    return "".join("01"[number >> place & 1] for place in range(width - 1, -1, -1))


def pack_bits(bits):
    number = reduce(lambda so_far, bit: 2 * so_far + (bit == "1"), bits, 0)
    return (number << -len(bits) % 8).to_bytes((len(bits) + 7) // 8, "big")


def unpack_bits(data):
    return reduce(lambda bits, byte: bits + number_to_bits(8, byte), data, "")


def write_tree(tree):
    match tree:
        case Node(left, right):
            return f"1{write_tree(left)}{write_tree(right)}"
        case Leaf(symbol) if symbol >= 255:
            return number_to_bits(10, symbol + 255)
        case Leaf(symbol):
            return number_to_bits(9, symbol)
        case _:
            assert_never(tree)


def read_tree(bits, start):
    match bits[start], bits[start + 1 : start + 9]:
        case "1", _:
            left, middle = read_tree(bits, start + 1)
            right, end = read_tree(bits, middle)
            return Node(left, right), end
        case _, "11111111":
            return Leaf(END_OF_FILE if bits[start + 9] == "1" else 255), start + 10
        case _, eight:
            return Leaf(int(eight, 2)), start + 9


def write_codes(tree, data):
    match tree:
        case Node():
            return "".join(map(dict(code_table(tree)).get, pvector(data).append(END_OF_FILE)))
    return ""


def read_codes(tree, bits, start):
    def go(here, place, found):
        match here:
            case Leaf(256):
                return bytes(found), place
            case Leaf(byte):
                return go(tree, place, found.append(byte))
            case Node(left, _) if bits.startswith("0", place):
                return go(left, place + 1, found)
            case Node(_, right) if place < len(bits):
                return go(right, place + 1, found)
        raise ValueError("the bits end first")

    return go(tree, start, pvector())


def frame(header, body, trailer):
    return bytes([*MAGIC, len(header), *header, *body, len(trailer), *trailer])


def read_range(blob, offset):
    match list(blob[offset:]):
        case [size, *after] if len(after) >= size:
            return bytes(after[:size])
    raise ValueError("the range is short")


def write_hf(data):
    counts = reduce(lambda seen, b: seen.set(b, seen.get(b, 0) + 1), data, pmap({END_OF_FILE: 1}))
    tree = tree_from_counts(dict(counts))
    return frame(b"by folds", pack_bits(write_tree(tree) + write_codes(tree, data)), b"end")


def refuse(reason):
    raise ValueError(reason)


def read_hf(blob):
    if not blob.startswith(MAGIC):
        refuse("the magic is wrong")
    body = blob[5 + blob[4] :]
    bits = unpack_bits(body)
    tree, start = read_tree(bits, 0)
    data, end = read_codes(tree, bits, start)
    padding = -end % 8
    if bits[end : end + padding] != "0" * padding:
        refuse("the padding is not zero")
    _ = read_range(body, (end + padding) // 8)
    return data
