from contextlib import suppress

import pytest
from hypothesis import given

from functional_huffman import (
    CompressionError,
    FormatError,
    LimitError,
    TrailingDataWarning,
    compress,
    decompress,
)
from functional_huffman.classroom.experiments import generate_random_bytes
from functional_huffman.fast.bits import to_bytes
from functional_huffman.formats.tree_bits import read_tree, write_tree
from functional_huffman.textbook import bit_words, huffman, preorder
from functional_huffman.textbook.tree import Leaf, Node
from tests.support.common import DATA, blocks, generate_bit_flips

MAGIC = bytes.fromhex("874a1f48")
A, B, EOF = "001100001", "001100010", "0111111111"


def build_hf_file(bits, header=b"\0", trailer=b"\0"):
    return MAGIC + header + to_bytes(bits) + trailer


@pytest.mark.parametrize("path", sorted((DATA / "lab").iterdir()), ids=lambda path: path.name)
def test_lab_output_matches_the_labs_files(path):
    assert compress((DATA / "originals" / path.stem).read_bytes(), "lab") == path.read_bytes()


@given(blocks)
def test_the_labs_algorithm_decodes_our_output(data):
    blob = compress(data, "lab")
    end = 4 + int.from_bytes(blob[:4])
    tree = preorder.tree_of_string(blob[4:end].decode("latin-1"))
    assert isinstance(tree, Node)
    assert bytes(map(ord, huffman.decode((tree, bit_words.bytes_to_word(blob[end:]))))) == data


def test_a_lab_file_with_a_single_leaf_is_rejected():
    with pytest.raises(FormatError, match="lost"):
        decompress(b"\0\0\0\2la\0\0", "lab")


def test_a_corrupt_lab_file_decodes_or_raises_only_compression_error():
    blob, decoded = compress(b"tentant", "lab"), set()
    for damaged in (*generate_bit_flips(blob), *(blob[:size] for size in range(len(blob)))):
        with suppress(CompressionError):
            decoded.add(decompress(damaged, "lab"))
    assert decoded - {b"tentant"}


@pytest.mark.parametrize("format", ["hf", "lab"])
def test_codes_may_cross_chunk_boundaries(format):
    data = bytes(byte % 97 for byte in generate_random_bytes(300_000))
    assert decompress(compress(data, format), format) == data


def test_write_tree_matches_the_courses_example():
    a, b, c, d = map(Leaf, b"ABCD")
    expected = "1 1 001000001 1 001000100 001000011 001000010"
    assert write_tree(Node(Node(a, Node(d, c)), b)) == expected.replace(" ", "")


def test_write_tree_round_trips_valid_leaves_and_rejects_others():
    for tree in map(Leaf, range(257)):
        assert read_tree(write_tree(tree))[0] == tree
    for invalid in (*map(Leaf, (257, 300, -1, 255.5, "a")), 3, None):
        for tree in (invalid, Node(Leaf(0), invalid)):
            with pytest.raises(CompressionError):
                write_tree(tree)


def test_an_empty_hf_file_has_a_single_leaf_and_no_codes():
    assert compress(b"", "hf")[13:] == to_bytes(EOF) + b"\0"


def test_hf_reader_accepts_any_tree_and_unknown_ranges():
    suboptimal_tree = "1" + A + "1" + A + "1" + B + EOF
    assert (
        decompress(build_hf_file(suboptimal_tree + "0" + "10" + "110" + "111", b"\4FHc1", b"\2hi"))
        == b"aab"
    )


def test_the_tallest_tree_decodes_and_a_larger_one_is_rejected():
    assert decompress(build_hf_file(("1" + A) * 511 + EOF + "0" + "1" * 511)) == b"a"
    assert decompress(build_hf_file("1" * 511 + EOF + A * 511 + "1" + "0" * 511)) == b"a"
    with pytest.raises(LimitError, match="512 leaves"):
        decompress(build_hf_file(("1" + A) * 512 + EOF + "1" * 512))


@pytest.mark.parametrize(
    ("blob", "message"),
    [
        (b"\x87JXX\0", "magic at bit 0"),
        (MAGIC + b"\5ab", "header at bit 32 announces 5 bytes"),
        (build_hf_file("1" + A, trailer=b""), "tree is cut short at bit 56"),
        (build_hf_file(A + "0000"), "from bit 40 to bit 48, has no end-of-file leaf"),
        (build_hf_file("1" + A + B + "01"), "no end-of-file leaf"),
        (build_hf_file("1" + A + EOF + "0000", trailer=b""), "codes end early, at bit 64"),
        (build_hf_file("1" + A + EOF + "01" + "01"), "padding is not zero: bit 63"),
        (
            build_hf_file("1" + A + EOF + "01", trailer=b""),
            "trailer is missing: the file ends at bit 64",
        ),
        (
            build_hf_file("1" + A + EOF + "01", trailer=b"\3a"),
            "trailer at bit 64 announces 3 bytes",
        ),
        (build_hf_file("1" + A + EOF + "01", header=b"\x08FHc1\0\0\0\0"), "checksum"),
    ],
)
def test_an_hf_error_names_the_part_and_the_bit(blob, message):
    with pytest.raises(FormatError, match=message):
        decompress(blob, "hf")


def test_bytes_after_the_trailer_get_a_warning():
    with pytest.warns(TrailingDataWarning, match="2 bytes"):
        assert decompress(compress(b"a", "hf") + b"\r\n") == b"a"
