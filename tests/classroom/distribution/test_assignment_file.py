import pytest

from functional_huffman.classroom.distribution.assignment_file import parse_assignment, to_toml
from functional_huffman.classroom.languages.source_files import decode_source
from functional_huffman.textbook.errors import OptionError

CLEAN = 'track = "hf"\nout_of = 12.5\npure = false\nexercises = "tp/new.py"\n'


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.replace("\n", " # é\r\n").encode("cp1252"),
        CLEAN.replace('"hf"', "«\xa0HF\xa0»").encode("utf-16"),
        CLEAN.replace("12.5", "12,5").replace("false", "False").encode("utf-8-sig"),
        CLEAN.replace("/", "\\").encode(),
    ],
)
def test_parse_accepts_encodings_and_typographic_variants(data):
    assert parse_assignment(decode_source(data)) == parse_assignment(CLEAN)


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("out_of = 1,000", "`out_of` is 1,000, which is ambiguous; write 1000 or 1$"),
        ("out_of=\t12,500 # points\r", "write 12500 or 12.5$"),
        ("out_of = 1.000", "write 1000 or 1$"),
        ("[points]\nframe = 1,125", "`frame` is 1,125.* write 1125 or 1.125$"),
        ("points = { frame = 2.500, read_hf = 1 }", "write 2500 or 2.5$"),
        *(
            (f"out_of = {n}", "thousands separators")
            for n in ("1\u202f000", "1'000", "1.000,5", "1,000,000")
        ),
    ],
)
def test_parse_rejects_ambiguous_number(line, advice):
    with pytest.raises(OptionError, match=advice):
        parse_assignment(f'track = "hf"\n{line}\n')


@pytest.mark.parametrize(
    ("literal", "expected"),
    {
        **{"12,5": 12.5, "12,50": 12.5, "0,125": 0.125, "1000,125": 1000.125, "1,0625": 1.0625},
        **{"1.125": 1.125, "0.500": 0.5, "20.00": 20, "1_000": 1000, "1.5e2": 150},
        **{"20 # not = 1,000": 20, '20\n# out_of = 1,000\nexercises = "a = 1,000 #.py"': 20},
    }.items(),
)
def test_unambiguous_number_survives_serialization(literal, expected):
    assignment = parse_assignment(f'track = "hf"\nout_of = {literal}')
    assert assignment.out_of == parse_assignment(to_toml(assignment)).out_of == expected
