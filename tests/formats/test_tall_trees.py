"""A stored tree may have 512 leaves, and so be taller than the textbook's recursion supports."""

from zlib import crc32

import pytest

from functional_huffman import decompress
from functional_huffman.fast.bits import to_bytes

A, B = "001100001", "001100010"
"""The serialized leaves for the bytes a and b."""


@pytest.mark.parametrize(
    ("string", "word"),
    [("nla" * 511 + "lb", b"\1\0"), ("n" * 511 + "lb" + "la" * 511, b"\1\1")],
    ids=["to the right", "to the left"],
)
def test_the_tallest_lab_tree_decodes(string, word):
    assert decompress(len(string).to_bytes(4) + string.encode() + word, "lab") == b"a"


@pytest.mark.parametrize("engine", ["fast", "textbook"])
def test_the_tallest_fhz_tree_decodes(engine):
    body = to_bytes(("1" + A) * 511 + B) + b"\7\0"
    crc = crc32(b"a").to_bytes(4)
    block = (1).to_bytes(3) + len(body).to_bytes(3) + crc + body
    blob = b"FHZ\1\4" + block + bytes(3) + crc32(crc).to_bytes(4)
    assert decompress(blob, engine=engine) == b"a"
