"""libbz2 and bzip2 read our `.bz2` files, and we read theirs."""

import bz2
import subprocess

import pytest
from hypothesis import given

from functional_huffman import FormatError, LimitError, TrailingDataWarning, compress, decompress
from functional_huffman.classroom.experiments import filler
from functional_huffman.fast.bits import from_bytes, from_number, to_bytes
from functional_huffman.formats.bz2 import FORMAT, crc, runs, tables
from functional_huffman.formats.engines import FAST
from functional_huffman.formats.record import Part
from tests.support.common import blocks, requires_program


def find_parts(blob, name):
    return [p for p in FORMAT.read(blob, FAST, map) if isinstance(p, Part) and p.name == name]


def overwrite_bits(blob, bit_offset, bits):
    original_bits = from_bytes(blob)
    return to_bytes(original_bits[:bit_offset] + bits + original_bits[bit_offset + len(bits) :])


def compress_with_modified_tables(monkeypatch, data, change):
    """Compress `data`, with `change` applied to the choice of tables."""
    choose = tables.choose
    monkeypatch.setattr(tables, "choose", lambda *a, **k: change(choose(*a, **k)))
    return compress(data, "bz2")


@given(blocks)
def test_libbz2_and_our_codec_read_each_others_files(data):
    assert bz2.decompress(compress(data, "bz2")) == decompress(bz2.compress(data)) == data


@pytest.mark.parametrize("length", [0, 3, 4, 5, 255, 256, 259, 260, 510, 765])
def test_runs_at_the_count_boundaries_round_trip(length):
    for data in (b"a" * length, b"b" + b"\4" * length + b"b"):
        assert bz2.decompress(compress(data, "bz2")) == decompress(bz2.compress(data)) == data


def test_a_count_above_251_is_accepted(monkeypatch):
    monkeypatch.setattr(runs, "shorten", lambda _: b"aaaa\xff")
    blob = compress(b"a" * 259, "bz2")
    assert bz2.decompress(blob) == decompress(blob) == b"a" * 259


@pytest.mark.parametrize("data", [b"aaaa", b"xy\0\0\0\0", b"\n\n\n\n"])
def test_four_equal_bytes_with_no_count_are_rejected_as_in_libbz2(monkeypatch, data):
    monkeypatch.setattr(runs, "shorten", lambda block: block)
    blob = compress(data, "bz2")
    with pytest.raises((OSError, ValueError)):
        bz2.decompress(blob)
    with pytest.raises(FormatError, match="block 1, four equal bytes"):
        decompress(blob)


def test_a_count_that_equals_its_byte_starts_no_run():
    for data in (b"\4" * 8, b"aaaa\0\0\0", b"a" * 5 + b"\1" * 3):
        assert decompress(bz2.compress(data)) == data


def test_several_blocks_and_several_streams():
    text = filler(250_000)
    blob = bz2.compress(text, 1) + bz2.compress(b"") + compress(text[:999], "bz2", block_size=100)
    assert bz2.decompress(blob) == decompress(blob) == text + text[:999]


def test_a_block_that_run_length_encoding_grows_past_the_limit_is_split():
    data = b"aaaabbbb" * 12_400
    blob = compress(data, "bz2", block_size=100_000)
    assert (blob[:4], len(find_parts(blob, "block header"))) == (b"BZh1", 2)
    assert bz2.decompress(blob) == decompress(blob) == decompress(bz2.compress(data, 1)) == data


def test_a_five_byte_text_has_two_tables():
    for blob in (compress(b"hello", "bz2"), bz2.compress(b"hello")):
        assert len(find_parts(blob, "table")) == 2
        assert bz2.decompress(blob) == decompress(blob) == b"hello"


def test_groups_outside_the_first_sample_get_a_suitable_table():
    choice = tables.choose(("\0\1" * 25 + "\2\3" * 100) * 200, alphabet=4)
    used = [choice.tables[selector] for selector in choice.selectors]
    assert {min(table[:2]) for table in used[0::5]} == {min(t[2:]) for t in used[1::5]} == {1}


@pytest.mark.parametrize(
    "change",
    [
        lambda choice: choice._replace(selectors=(*choice.selectors, 1, 0, 1)),
        lambda choice: choice._replace(selectors=choice.selectors + (0,) * 32_000),
        lambda choice: choice._replace(tables=[[20] * len(table) for table in choice.tables]),
        lambda choice: choice._replace(tables=[[n + 1 for n in table] for table in choice.tables]),
    ],
    ids=["spare selectors", "32,000 spare selectors", "20-bit codes", "incomplete tables"],
)
def test_we_accept_what_libbz2_accepts(monkeypatch, change):
    blob = compress_with_modified_tables(monkeypatch, filler(300), change)
    assert bz2.decompress(blob) == decompress(blob) == filler(300)


@pytest.mark.slow
def test_a_few_dozen_bytes_expand_to_45_megabytes_in_small_chunks():
    blob = bz2.compress(bytes(45_000_000))
    sizes = [
        len(c) for c in FORMAT.read(blob, FAST, map) if isinstance(c, bytes) and not c.strip(b"\0")
    ]
    assert (len(blob) < 60, sum(sizes), max(sizes) < 2_000_000) == (True, 45_000_000, True)
    with pytest.raises(LimitError):
        decompress(blob, max_size=1_000_000)


HELLO = bz2.compress(b"hello")


@pytest.mark.parametrize(
    ("blob", "message"),
    [
        (
            overwrite_bits(HELLO, 80, from_number(32, crc.block_crc([b"jello"]))),
            "block 1 fails its checksum",
        ),
        (HELLO[:-3] + b"\0" + HELLO[-2:], "stream fails its checksum"),
        (HELLO[:20], "cut short"),
        (HELLO + b"BZ", "cut short"),
        (b"BZh0" + HELLO[4:], "digit from 1 to 9"),
        (overwrite_bits(HELLO, 112, "1"), "randomised"),
        (overwrite_bits(HELLO, 113, "1" * 24), "position"),
        (overwrite_bits(HELLO, 169, "111"), "2 to 6 tables"),
        (overwrite_bits(HELLO, 172, "0" * 15), "selectors"),
        (b"BZh1" + bz2.compress(b"ab" * 60_000)[4:], "more than the 100,000"),
    ],
)
def test_errors_describe_the_corruption(blob, message):
    with pytest.raises(FormatError, match=message):
        decompress(blob)


def test_trailing_garbage_gives_a_warning():
    with pytest.warns(TrailingDataWarning, match="4 bytes"):
        assert decompress(HELLO + b"junk") == b"hello"


@requires_program("bzip2")
def test_the_samples_decompress_as_with_bzip2(shared):
    samples = list((shared / "samples" / "bz2").rglob("*.bz2"))
    assert samples
    for path in samples:
        assert decompress(path.read_bytes()) == subprocess.check_output(["bzip2", "-dc", path]), (
            path
        )


@requires_program("bzip2")
def test_bzip2_accepts_the_corpus_and_is_half_a_percent_larger(shared):
    sizes = {}
    for path in (shared / "corpus").glob("*/*"):
        blob = compress(path.read_bytes(), "bz2")
        assert subprocess.run(["bzip2", "-t"], input=blob).returncode == 0, path
        sizes[path] = len(blob)
    assert 0 < sum(n for path, n in sizes.items() if path.parent.name == "canterbury") < 539_996
