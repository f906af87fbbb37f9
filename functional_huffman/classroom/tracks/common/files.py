"""Bit strings, byte strings and length fields for test cases on files."""

from collections.abc import Iterator

from toolz import partition_all

from ....fast import bits
from ....formats import hf
from . import counts, symbols
from .enumeration import enumerate_lists

MAGIC = hf.FORMAT.magic

SPECIAL_BYTES = b"\0nl\r\n\x1a \x7f\x80\xff"
"""Bytes with a special meaning in a file format, in text mode, or as a signed number."""

BINARY_SAMPLES = (
    *(b"\0", b"\1", b" ", b"\n", b"\x7f", b"\x80", b"\xfe", b"\xff", b"a", b"b", b"n", b"l", b"0"),
    *(b" a b ", b"a\r\nb\r", b"a\n\n", b"\0a\0\0", b"\xff\xfe\xff", b"\x7f\x80\x81\x85", b"nlln"),
    *(
        b"0110",
        b"aAa",
        "été".encode(),
        "été".encode("latin-1"),
        "\ufeffa".encode(),
        SPECIAL_BYTES,
        MAGIC,
    ),
)
"""Files that are corrupted by text mode, by stripping, or by a search for a delimiter."""

ALL_BYTES = "".join(symbols.CHARACTERS).encode("latin-1")

ALPHABETS = (ALL_BYTES[:86], *map(bytes, partition_all(34, ALL_BYTES[86:])))
"""All 256 bytes in small groups, since a correct answer may take cubic time to build a tree. The
first group is just large enough for the serialized tree's length to need a second byte.
"""

COUNT_OVERFLOW_BYTES = counts.COUNT_OVERFLOW_TEXT.encode()

LENGTHS = (0, 1, 2, 127, 128, 255, *MAGIC, *b"\n\r 0")
"""The boundary values of a byte, and those equal to a magic byte, white space or a digit."""

LEAF_COUNTS = (11, 37, 43, 86)
"""These give a serialized tree of length 32, 110, 128 or 257. As a byte, that is a space, the tag
"n", a negative number, or an overflow.
"""


def make_printable_bytes(size: int) -> bytes:
    """Return `size` printable bytes that do not form a palindrome."""
    return (b"abcdefg" * size)[:size]


def generate_bit_strings() -> Iterator[str]:
    """Yield all strings of up to 3 bits, some of each length up to 26, and the special ones."""
    yield from map("".join, enumerate_lists("01", 3))
    irregular = "1101001000111011011000010101111001101000100101110111000110100101011"
    yield from (irregular[:size] for size in (*range(4, 27), 32, 33, 67))
    yield from (("00" + irregular)[:size] for size in range(4, 27))
    yield from (bit * size for bit in "01" for size in (7, 8, 9, 15, 16, 17, 24))
    yield from ("0" * 8 + "1", "1" + "0" * 16, "1" * 8 + "0" * 8 + "1" * 8, "0" * 23 + "1")
    yield from list_special_bit_strings()


def list_special_bit_strings() -> tuple[str, ...]:
    """Return the bits of the special bytes, the magic number, a line feed and a space."""
    return bits.from_bytes(SPECIAL_BYTES), bits.from_bytes(MAGIC), "1010", "100000"
