import warnings

import pytest
from hypothesis import given

from functional_huffman import (
    CompressionError,
    FormatError,
    LimitError,
    OptionError,
    compress,
    decompress,
)
from functional_huffman.classroom.experiments import generate_random_bytes
from functional_huffman.formats.catalogue import format_named, resolve_settings
from functional_huffman.formats.engines import FAST
from functional_huffman.formats.record import Part
from tests.support.common import DATA, EDGE_CASE_INPUTS, blocks, generate_bit_flips

every_format = pytest.mark.parametrize("format", ["fhz", "hf", "lab", "bz2"])
STORED_FILES = sorted(
    p for directory in ("version-1", "hf", "lab") for p in (DATA / directory).iterdir()
)


@every_format
@given(blocks)
def test_decompress_undoes_compress(format, data):
    assert decompress(compress(data, format), format) == data


@every_format
@pytest.mark.parametrize("name", EDGE_CASE_INPUTS)
def test_edge_case_inputs_round_trip(format, name):
    assert decompress(compress(EDGE_CASE_INPUTS[name], format), format) == EDGE_CASE_INPUTS[name]


@pytest.mark.parametrize("path", STORED_FILES, ids=lambda path: path.name)
def test_stored_files_decompress(path):
    original = DATA / "originals" / path.name.split(".")[0]
    assert decompress(path.read_bytes(), path.suffix[1:]) == original.read_bytes()


@every_format
@given(blocks)
def test_the_parts_cover_the_file_with_no_gap(format, data):
    blob = compress(data, format)
    parts = [p for p in format_named(format).read(blob, FAST, map) if isinstance(p, Part)]
    assert [p.start for p in parts] + [8 * len(blob)] == [0] + [p.start + p.size for p in parts]


@pytest.mark.parametrize("format", ["fhz", "hf", "bz2"])
@pytest.mark.parametrize("data", [b"", b"xxx", b"the text, the test\xff"])
@pytest.mark.slow
def test_a_flipped_bit_never_gives_wrong_bytes_and_truncation_always_raises(format, data):
    blob = compress(data, format, block_size=None if format == "hf" else 10)
    for damaged in generate_bit_flips(blob):
        try:
            with warnings.catch_warnings(action="ignore"):
                assert decompress(damaged) == data
        except CompressionError:
            pass
    for size in range(len(blob)):
        with pytest.raises(CompressionError):
            decompress(blob[:size], format)


@every_format
def test_max_size_caps_the_output(format):
    blob = compress(b"a" * 1000, format)
    assert len(decompress(blob, format, max_size=1000)) == 1000
    with pytest.raises(LimitError, match="max_size"):
        decompress(blob, format, max_size=999)


@every_format
@pytest.mark.slow
def test_a_long_file_is_read_and_written_in_small_chunks(format):
    class SliceRecorder(bytes):
        def __getitem__(self, span):
            sizes.append(len(super().__getitem__(span)))
            return super().__getitem__(span)

    file_format, data, sizes = format_named(format), generate_random_bytes(300_000), []
    settings = resolve_settings(
        file_format, block_size=50_000 if "block size" in file_format.options else None
    )
    written = list(file_format.write(SliceRecorder(data), settings, map))
    read = [
        c
        for c in file_format.read(SliceRecorder(b"".join(written)), FAST, map)
        if isinstance(c, bytes)
    ]
    assert b"".join(read) == data
    assert max(sizes) < 70_000 > max(map(len, written + read))


@pytest.mark.parametrize(
    ("error", "options"),
    [
        (OptionError, {"format": "zip"}),
        (OptionError, {"engine": "slow"}),
        (OptionError, {"stages": "bwt,lzw"}),
        (OptionError, {"format": "hf", "engine": "textbook"}),
        (OptionError, {"format": "lab", "block_size": 10}),
        (OptionError, {"format": "bz2", "stages": "bwt"}),
        (LimitError, {"block_size": 0}),
        (LimitError, {"block_size": 900_001}),
        (LimitError, {"block_size": 16_385, "engine": "textbook"}),
    ],
)
def test_invalid_options_are_rejected_even_with_no_data(error, options):
    with pytest.raises(error):
        compress(b"", **options)


def test_bytes_like_objects_are_accepted_and_str_and_int_are_rejected():
    assert decompress(bytearray(compress(memoryview(b"abc")))) == b"abc"
    with pytest.raises(TypeError, match="encode"):
        compress("abc")
    with pytest.raises(TypeError):
        compress(3)
    with pytest.raises(FormatError, match="magic"):
        decompress(b"plain text")


@every_format
@pytest.mark.parametrize("directory", ["artificial", "canterbury"])
def test_the_corpus_round_trips(shared, directory, format):
    files = list((shared / "corpus" / directory).iterdir())
    assert files
    for path in files:
        assert decompress(compress(path.read_bytes(), format), format) == path.read_bytes(), path
