from dataclasses import replace

import pytest
from hypothesis import given, strategies as st

from functional_huffman import FormatError, LimitError, Stage, compress, decompress
from functional_huffman.classroom.experiments import PARAGRAPH
from functional_huffman.fast.bits import to_bytes
from functional_huffman.formats.engines import FAST, STAGES
from functional_huffman.textbook.tree import mirror
from tests.support.common import EDGE_CASE_INPUTS, blocks


@given(blocks, st.integers(20, 200), st.sets(st.sampled_from(STAGES)))
@pytest.mark.slow
def test_both_engines_write_the_same_bytes_and_read_each_other(data, block_size, stages):
    blob = compress(data, block_size=block_size, stages=stages)
    assert compress(data, engine="textbook", block_size=block_size, stages=stages) == blob
    assert decompress(blob) == decompress(blob, engine="textbook") == data


@pytest.mark.parametrize("name", EDGE_CASE_INPUTS)
def test_the_textbook_engine_round_trips_edge_case_inputs(name):
    blob = compress(EDGE_CASE_INPUTS[name], engine="textbook", block_size=400)
    assert blob == compress(EDGE_CASE_INPUTS[name], block_size=400)
    assert decompress(blob, engine="textbook") == EDGE_CASE_INPUTS[name]


@given(st.lists(blocks, min_size=1, max_size=3))
def test_concatenated_files_decode_to_concatenated_originals(pieces):
    blobs = (compress(piece, stages=STAGES[n:]) for n, piece in enumerate(pieces))
    assert decompress(b"".join(blobs)) == b"".join(pieces)


def test_a_700_byte_paragraph_shrinks():
    assert len(compress(PARAGRAPH[:700])) < 500 < len(PARAGRAPH[:700]) == 700


def test_a_stage_can_be_replaced_with_no_change_to_the_format():
    def encode_with_mirrored_tree(block):
        tree, bits = FAST.huffman.encode(block)
        return mirror(tree), bits.translate(str.maketrans("01", "10"))

    blob = compress(
        PARAGRAPH,
        engine=replace(FAST, huffman=Stage(encode_with_mirrored_tree, FAST.huffman.decode)),
    )
    assert blob != compress(PARAGRAPH)
    assert decompress(blob) == PARAGRAPH


PLAIN = compress(b"abcdefg", block_size=1, stages="none")  # a 5-byte header, and 11-byte blocks


@pytest.mark.parametrize(
    ("blob", "message"),
    [
        (PLAIN[:37] + b"X" + PLAIN[38:], "block 3 of 7 fails its checksum"),
        (PLAIN[:-7], "cut short before its end mark"),
        (PLAIN[:16] + PLAIN[27:], "end mark does not match"),
        (PLAIN[:5] + PLAIN[16:27] + PLAIN[5:16] + PLAIN[27:], "end mark does not match"),
        (PLAIN + b"junk", "what follows the end mark"),
        (b"FHZ\x02" + PLAIN[4:], "newer fhuff"),
        (PLAIN[:5] + b"\xff" * 10, "impossible size"),
        (b"FHZ\1\4\0\0\1\0\0\x64CRC!" + b"\xff" * 100, "more than 512 leaves"),
        (b"FHZ\1\4\0\0\1\0\0\4CRC!" + to_bytes("0" + "1" * 9) + b"\7\0", "not a byte"),
    ],
)
def test_errors_describe_the_corruption(blob, message):
    with pytest.raises(FormatError, match=message):
        decompress(blob)


def test_the_textbook_engine_rejects_an_oversized_block():
    with pytest.raises(LimitError, match="use the fast engine"):
        decompress(compress(bytes(16_385)), engine="textbook")
