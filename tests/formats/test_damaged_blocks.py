"""A reader yields the parts of a corrupt block before it raises, so `inspect` can show them."""

import pytest

from functional_huffman import CompressionError, compress
from functional_huffman.formats.catalogue import format_named
from functional_huffman.formats.engines import FAST
from functional_huffman.formats.record import Part
from tests.support.common import generate_bit_flips

TEXT = b"abracadabra, twice"
each_format = pytest.mark.parametrize("format", ["fhz", "bz2"])


def read_until_error(format, blob):
    """Return the parts and the bytes that the reader yields before any error."""
    events = []
    try:
        for event in format_named(format).read(blob, FAST, map):
            events.append(event)
    except CompressionError:
        pass
    parts = [event for event in events if isinstance(event, Part)]
    return parts, b"".join(event for event in events if isinstance(event, bytes))


def list_part_spans(parts, end_bit):
    return [(p.name, p.start, p.size) for p in parts if 0 < p.start + p.size <= end_bit]


@each_format
def test_a_flipped_bit_keeps_earlier_parts_and_yields_no_wrong_byte(format):
    blob = compress(TEXT, format)
    intact_parts, _ = read_until_error(format, blob)
    for bit, damaged in enumerate(reversed(list(generate_bit_flips(blob)))):
        parts, data = read_until_error(format, damaged)
        assert (
            list_part_spans(intact_parts, bit)
            == list_part_spans(parts, bit)[: len(list_part_spans(intact_parts, bit))]
        ), bit
        assert TEXT.startswith(data)


@each_format
def test_a_truncated_file_yields_only_the_parts_before_its_end(format):
    blob = compress(TEXT, format)
    intact_parts, _ = read_until_error(format, blob)
    for size in range(len(blob)):
        parts, _ = read_until_error(format, blob[:size])
        assert all(part.start + part.size <= 8 * size for part in parts)
        assert set(list_part_spans(intact_parts, 8 * size - 8)) <= set(
            list_part_spans(parts, 8 * size)
        ), size


@each_format
def test_a_block_with_a_wrong_checksum_shows_all_its_parts(format):
    blob = compress(TEXT, format)
    parts, data = read_until_error(format, blob[:12] + bytes([blob[12] ^ 1]) + blob[13:])
    assert [p.name for p in parts] == [p.name for p in read_until_error(format, blob)[0]][:-1]
    assert data == b""


def test_a_truncated_tree_yields_its_first_leaves():
    parts, _ = read_until_error("fhz", compress(b"TEXTE", stages="huffman")[:18])
    assert parts[-1].codes == ((ord("T"), "0"), (ord("X"), "10"))
