from collections import Counter

import pytest
from hypothesis import given, strategies as st

from functional_huffman import CodeError, LimitError
from functional_huffman.classroom.experiments import filler, generate_random_bytes
from functional_huffman.fast import _rotations, bits, burrows_wheeler, huffman
from functional_huffman.formats.engines import FAST, TEXTBOOK
from functional_huffman.textbook.tree import Leaf, Node
from tests.support.common import VECTORS, blocks, make_fibonacci_word

REPETITIVE_INPUTS = {
    "zeros, then a one": lambda n: bytes(n - 1) + b"\1",
    "a period cut short": lambda n: (b"abcdefg" * n)[:n],
    "a Fibonacci word": make_fibonacci_word,
    "a text repeated": lambda n: (filler(701) * n)[:n],
    "runs in noise": lambda n: b"".join(
        bytes(n // k) + generate_random_bytes(3, k) for k in range(3, 12)
    )[:n],
    "Thue-Morse": lambda n: bytes(k.bit_count() % 2 for k in range(n)),
}


def encode_bwt_naively(block):
    rows = sorted(block[k:] + block[:k] for k in range(len(block)))
    return rows.index(block) + 1, bytes(row[-1] for row in rows)


@pytest.mark.parametrize("stage", ["burrows_wheeler", "move_to_front", "huffman"])
@given(blocks.filter(bool))
def test_fast_agrees_with_textbook(stage, block):
    encoded = getattr(FAST, stage).encode(block)
    assert encoded == getattr(TEXTBOOK, stage).encode(block)
    assert getattr(FAST, stage).decode(encoded) == block


def test_fast_engine_reproduces_every_recorded_vector():
    for row in VECTORS:
        position, column = FAST.burrows_wheeler.encode(bytes.fromhex(row["input"]))
        _, encoded_bits = FAST.huffman.encode(FAST.move_to_front.encode(column))
        assert (position, column.hex(), encoded_bits) == (
            row["position"],
            row["last_column"],
            row["bits"],
        )


@pytest.mark.parametrize("name", REPETITIVE_INPUTS)
def test_long_repeats_match_the_naive_transform(name):
    block = REPETITIVE_INPUTS[name](4000)
    assert burrows_wheeler.encode(block) == encode_bwt_naively(block)


@given(blocks.filter(bool))
def test_every_rank_level_matches_the_naive_transform(block):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_rotations, "_GROWTH_FACTOR", 4)  # so that short blocks use several levels
        assert burrows_wheeler.encode(block) == encode_bwt_naively(block)


@pytest.mark.parametrize("name", REPETITIVE_INPUTS)
def test_long_repeats_copy_a_bounded_number_of_symbols_per_byte(name, monkeypatch):
    sort, copied = _rotations._sort_by_prefix, []

    def sort_and_count_symbols(starts, ranks, stride, length):
        copied.append(len(starts) * (length // stride))
        return sort(starts, ranks, stride, length)

    monkeypatch.setattr(_rotations, "_sort_by_prefix", sort_and_count_symbols)
    block = REPETITIVE_INPUTS[name](60_000)
    assert burrows_wheeler.decode(burrows_wheeler.encode(block)) == block
    assert 0 < sum(copied) < 500 * len(block)


@given(st.lists(st.text("01", max_size=20)))
def test_pack_in_chunks_equals_to_bytes(pieces):
    assert b"".join(bits.pack([*pieces, "0" * 7])) == bits.to_bytes("".join(pieces))


@given(blocks, st.sampled_from([b"", bytes(range(256)), filler(9000)]))
def test_count_bytes_equals_counter(block, suffix):
    # Counters compare equal if they differ only by counts of 0, and dicts do not.
    assert dict(huffman.count_bytes(block + suffix)) == dict(Counter(block + suffix))


@given(st.dictionaries(st.integers(0, 256), st.text("01", max_size=12), min_size=1), st.data())
def test_encode_with_equals_joined_codes(code_of, data):
    block = bytes(data.draw(st.lists(st.sampled_from(sorted(code_of)).map(lambda s: s % 256))))
    if missing := [byte for byte in block if byte not in code_of]:
        with pytest.raises(CodeError, match=f"the byte {missing[0]} has no leaf"):
            huffman.encode_with(code_of.items(), block)
    else:
        assert huffman.encode_with(code_of.items(), block) == "".join(map(code_of.get, block))


@pytest.mark.parametrize("piece", ["0b000001", "0000_001", " 0000001", "00000002"])
def test_pack_rejects_other_characters(piece):
    with pytest.raises(ValueError, match="expected a bit"):
        b"".join(bits.pack([piece]))


def test_invalid_arguments_raise_specific_errors():
    with pytest.raises(LimitError, match="900,000"):
        burrows_wheeler.encode(bytes(900_001))
    with pytest.raises(CodeError, match="middle of a code"):
        huffman.decode((Node(Leaf(0), Node(Leaf(1), Leaf(2))), "01"))
    with pytest.raises(CodeError, match="no leaf"):
        huffman.encode_with([(97, "0")], b"ab")
