import bz2
import re
from itertools import permutations, product

import pytest
from hypothesis import given, strategies as st

from functional_huffman import FormatError
from functional_huffman.formats.bz2 import codes, crc, runs, tables, zero_runs
from tests.support.common import blocks

weights = st.lists(st.integers(0, 50), min_size=2, max_size=5)


@given(blocks)
def test_expand_undoes_shorten_which_grows_by_a_quarter_at_most(data):
    shortened = runs.shorten(data * 3)
    assert b"".join(runs.expand(shortened)) == data * 3
    assert len(shortened) <= 1.25 * len(data * 3)


@given(blocks.map(lambda data: data.replace(b"a", b"\0")))
def test_zero_runs_decode_undoes_encode(data):
    assert zero_runs.decode(zero_runs.encode(data), len(data)) == data


@given(st.integers(0, 900_000))
def test_a_run_takes_a_digit_for_each_doubling(length):
    digits = zero_runs.digits(length)
    assert re.fullmatch("[\0\1]*", digits)
    assert (zero_runs.run_length(digits), len(digits)) == (length, (length + 1).bit_length() - 1)


def test_an_oversized_run_is_rejected_before_allocation():
    with pytest.raises(FormatError, match="more than the 900,000"):
        zero_runs.decode(zero_runs.RUNB * 900_000, 900_000)


@given(weights, st.integers(3, 4))
def test_limited_lengths_is_optimal(counts, limit):
    def compute_encoded_size(lengths):
        return sum(count * length for count, length in zip(counts, lengths))

    candidates = product(range(1, limit + 1), repeat=len(counts))
    valid = [lengths for lengths in candidates if sum(2**-n for n in lengths) <= 1]
    actual = codes.limited_lengths(counts, limit)
    assert actual in valid
    assert compute_encoded_size(actual) == min(map(compute_encoded_size, valid))


def test_fibonacci_weights_stay_within_the_limit():
    lengths = codes.limited_lengths([round(1.62**n) for n in range(30)], 17)
    assert (max(lengths), sum(2**-n for n in lengths)) == (17, 1)


@given(weights)
def test_canonical_codes_are_sorted_prefix_free_and_of_the_given_lengths(counts):
    lengths = codes.limited_lengths(counts, 4)
    table = codes.canonical(lengths)
    words = [word for _, word in table]
    assert {symbol: len(word) for symbol, word in table} == dict(enumerate(lengths))
    assert words == sorted(words)
    assert not any(a.startswith(b) for a, b in permutations(words, 2))


@given(blocks.filter(bool))
def test_every_group_has_a_table_and_every_table_is_complete(data):
    symbols = data.decode("latin-1")
    choice = tables.choose(symbols, 256)
    assert len(choice.selectors) == (len(symbols) + 49) // 50
    assert max(choice.selectors) < len(choice.tables) in range(2, 7)
    assert all(len(t) == 256 and sum(2**-n for n in t) == 1 for t in choice.tables)


def test_groups_with_different_statistics_get_different_tables():
    assert tables.choose(("\0\1" * 50 + "\2\3" * 50) * 2, 4).selectors[::2] in {
        (a, b, a, b) for a, b in permutations(range(6), 2)
    }


@given(blocks.filter(bool))
def test_the_block_crc_is_the_one_that_libbz2_writes(data):
    actual = crc.block_crc([data[:3], data[3:]])
    assert actual.to_bytes(4) == bz2.compress(data)[10:14]
    assert crc.stream_crc(0, actual) == actual
