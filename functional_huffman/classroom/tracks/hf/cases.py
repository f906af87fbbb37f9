"""Boundary cases of the track `hf`."""

from collections.abc import Iterator
from itertools import permutations, product

from ....fast import bits
from ....formats import tree_bits
from ....formats.tree_bits import END_OF_FILE
from ....textbook.tree import Leaf, Node, Tree, map_leaves
from ...grading.values import StressArguments
from ..common import counts, enumeration, files, trees
from ..common.enumeration import Calls, as_unary_calls, enumerate_lists, enumerate_trees
from ..common.files import ALL_BYTES, BINARY_SAMPLES, LENGTHS, MAGIC, make_printable_bytes
from ..common.symbols import UNCACHED_INT
from .solutions import build_byte_tree, flip_bit, frame, write_codes, write_file

_DEEP_TREE = enumeration.build_zigzag_tree([END_OF_FILE, *b"abcdefghi", 255])  # codes over 8 bits
_WIDE_TREE = enumeration.build_balanced_tree([*ALL_BYTES, END_OF_FILE])


def generate_number_to_bits_cases() -> Calls:
    """Yield every number of up to four bits, and boundary values of larger widths."""
    yield from ((width, number) for width in range(1, 5) for number in range(2**width))
    widths = (7, 8, 9, 16, 17, 33, 64)
    yield from ((w, n) for w in widths for n in (0, 1, 6, 2 ** (w - 1) - 1, 2 ** (w - 1), 2**w - 1))


def generate_pack_bits_cases() -> Calls:
    """Return bit strings with every padding length, after zero to three full bytes."""
    return as_unary_calls(files.generate_bit_strings())


def generate_unpack_bits_cases() -> Calls:
    """Return each single bit, leading and trailing zeros, the binary samples, and all 256 bytes."""
    singles = (bytes([2**bit_index]) for bit_index in range(8))
    return as_unary_calls(
        (*map(bytes, enumerate_lists(b"\0\x06\xff", 2)), *singles, *BINARY_SAMPLES, ALL_BYTES)
    )


def _generate_byte_trees() -> Iterator[Tree[int]]:
    yield from map(Leaf, (0, 1, 6, 32, 97, 127, 128, 253, 254, 255, END_OF_FILE))
    yield from (enumerate_trees(pair)[0] for pair in permutations((0, 254, 255, END_OF_FILE), 2))
    yield from enumeration.enumerate_prefix_trees((99, 255, 97, END_OF_FILE, 127), min_leaves=3)
    yield from (_DEEP_TREE, enumeration.build_balanced_tree([*range(120, 135), END_OF_FILE]))
    yield from (
        map_leaves(_map_symbol_to_byte, tree) for tree in trees.generate_trees_with_duplicates()
    )


def _map_symbol_to_byte(symbol: str) -> int:
    return {"a": END_OF_FILE, "n": 255}.get(symbol, ord(symbol[0]))


def generate_write_tree_cases() -> Calls:
    """Return every small shape, symbols near 255 on either side, duplicates, and all 257
    symbols.
    """
    return as_unary_calls((*_generate_byte_trees(), _WIDE_TREE))


def generate_read_tree_cases() -> Calls:
    """Yield serialized trees, alone and between bits that resemble more tree data."""
    encoded = [tree_bits.write_tree(tree) for tree in _generate_byte_trees()]
    yield from ((word, 0) for word in encoded)
    yield from (("0" + word + "1" * 9, 1) for word in encoded)
    yield from (("1" * 11 + word + "00", 11) for word in encoded[:23])
    yield tree_bits.write_tree(_WIDE_TREE), 0


def generate_write_codes_cases() -> Iterator[tuple[Tree[int], bytes]]:
    """Yield end-of-file at each leaf, the binary samples, and trees with unused leaves."""
    two_leaf_trees = (*enumerate_trees((97, END_OF_FILE)), *enumerate_trees((END_OF_FILE, 97)))
    three_leaf_trees = (
        tree for row in permutations((97, 0, END_OF_FILE)) for tree in enumerate_trees(row)
    )
    yield from product(two_leaf_trees, (b"", b"a", b"aaa"))
    yield from product(three_leaf_trees, [b"a\0\0"])
    yield from ((build_byte_tree(data), data) for data in (b"", b"mississippi", *BINARY_SAMPLES))
    yield from product([_DEEP_TREE], (b"", b"a", b"\xffhai"))
    yield _WIDE_TREE, files.SPECIAL_BYTES


def generate_read_codes_cases() -> Calls:
    """Yield encoded data: alone, between other bits, and truncated at every bit."""
    encoded = [(tree, write_codes(tree, data)) for tree, data in generate_write_codes_cases()]
    yield from ((tree, word, 0) for tree, word in encoded[:18])
    yield from ((tree, "101" + word + "0010", 3) for tree, word in encoded)
    yield from ((Leaf(END_OF_FILE), word, len(word)) for word in ("", "1"))
    to_truncate = (
        (tree, write_codes(tree, b"ab")) for tree in enumerate_trees((97, 98, END_OF_FILE))
    )
    yield from ((tree, word[:size], 0) for tree, word in to_truncate for size in range(len(word)))
    # Zero padding would complete this tree's end-of-file code.
    left_tree = Node(Node(Leaf(END_OF_FILE), Leaf(98)), Leaf(97))
    yield from ((left_tree, "00" + "1010"[:size], 2) for size in range(5))


def generate_frame_cases() -> Calls:
    """Yield headers and trailers of each boundary length, with empty, binary and long bodies."""
    yield from product((b"", b"\0", b"hi\xff"), (b"", b"\0", b"\x80B "), (b"", b"\0", b"\xe9nd\n"))
    yield from ((make_printable_bytes(size), b"B", b"") for size in LENGTHS)
    yield from ((b"", b"B", make_printable_bytes(size)) for size in LENGTHS)
    yield from ((special, special, special) for special in (MAGIC, files.SPECIAL_BYTES))
    yield b"h", ALL_BYTES, b"t"


def generate_read_range_cases() -> Calls:
    """Yield ranges that end at, before and one byte after the blob's end, or lack a length byte."""
    complete_ranges = [bytes([size]) + make_printable_bytes(size) for size in LENGTHS]
    variants = [
        blob for full in complete_ranges for blob in (full, full + b"\1z", full[:-1], full[:1])
    ]
    yield from ((prefix + blob, len(prefix)) for prefix in (b"", b"\3\0") for blob in variants)
    yield from ((b"\0", 1), (b"\0", 2), (b"", 1), (b"\3\0\xff\0", 0), (b"\2 \n", 0), (b"\1\1\1", 1))
    yield from ((bytes([len(special)]) + special, 0) for special in (MAGIC, files.SPECIAL_BYTES))
    yield from ((make_printable_bytes(start) + b"\2hi", start) for start in (300, UNCACHED_INT))


def generate_write_hf_cases() -> Calls:
    """Yield every padding length, the binary samples, and counts that expose a suboptimal tree."""
    texts = (text.encode() for text in counts.generate_weighted_texts())
    runs = (b"a" * size for size in range(10))
    repeats = (b"abcddeee", b"abcdefff")  # their optimal trees change if a repeat counts double
    yield from as_unary_calls(
        (*runs, *repeats, *BINARY_SAMPLES, *texts, files.COUNT_OVERFLOW_BYTES, ALL_BYTES)
    )
    yield StressArguments([counts.LONG_TEXT.encode()])


def generate_read_hf_cases() -> Calls:
    """Yield valid files with every padding and range length, and each corruption in the
    statement.
    """
    by_padding = {-(21 + size) % 8: write_file(b"a" * size) for size in range(1, 9)}
    yield from as_unary_calls(by_padding.values())
    yield from as_unary_calls(blob[:-1] for blob in by_padding.values())
    yield from as_unary_calls(
        flip_bit(blob, 8 * (len(blob) - 1) - offset)
        for padding, blob in by_padding.items()
        for offset in range(1, padding + 1)
    )
    yield from as_unary_calls(
        map(write_file, (b"", b"\0", b"\xff\xfe\x80", b" a\r\n", b"mississippi"))
    )
    yield from as_unary_calls(
        (write_file(MAGIC), _write_file_with_tree(_WIDE_TREE, files.SPECIAL_BYTES))
    )
    yield from as_unary_calls(
        (
            write_file(b"")[:-1],
            flip_bit(write_file(b""), 55),
            _write_file_with_tree(_DEEP_TREE, b"hi"),
        )
    )
    yield from as_unary_calls(
        write_file(b"ab", header=make_printable_bytes(size)) for size in LENGTHS
    )
    yield from as_unary_calls(
        write_file(b"ab", trailer=make_printable_bytes(size)) for size in LENGTHS
    )
    yield from as_unary_calls(
        write_file(b"ab", trailer=make_printable_bytes(size))[:-1] for size in LENGTHS
    )
    yield from as_unary_calls(
        write_file(b"ab", special, special)
        for special in (b"\0", b"\xff\0", MAGIC, files.SPECIAL_BYTES)
    )
    yield from as_unary_calls(
        write_file(b"aaa", b"h", b"t") + suffix for suffix in (b"\0", b"\xffmore")
    )
    yield from as_unary_calls((write_file(b"a") + b"\5", write_file(b"a", b"h")[:-1]))
    yield from as_unary_calls(flip_bit(write_file(b"a"), bit) for bit in (7, 15, 23, 31))
    yield from as_unary_calls([flip_bit(write_file(b"a", MAGIC), 0)])
    # A trailer that lacks several bytes, and bad padding where any byte is a valid range length.
    yield from as_unary_calls(
        write_file(b"ab", trailer=b"trailer")[:-missing_count] for missing_count in (2, 7)
    )
    yield from as_unary_calls(
        [
            flip_bit(
                write_file(b"a", make_printable_bytes(255), make_printable_bytes(255)), 8 * 263 - 1
            )
        ]
    )
    # Truncated codes. With end-of-file on the left, zero padding would seem to complete them.
    two_leaf_trees = (*enumerate_trees((97, END_OF_FILE)), *enumerate_trees((END_OF_FILE, 97)))
    yield from as_unary_calls(
        _write_file_with_tree(tree, b"a" * 14)[:size]
        for tree in two_leaf_trees
        for size in (8, 9, 11)
    )
    yield StressArguments(
        [write_file(ALL_BYTES, make_printable_bytes(255), make_printable_bytes(255))]
    )


def _write_file_with_tree(tree: Tree[int], data: bytes) -> bytes:
    return frame(b"", bits.to_bytes(tree_bits.write_tree(tree) + write_codes(tree, data)), b"")
