"""Feedback stays readable, whatever an answer returns, raises or prints."""

import re

import pytest

from functional_huffman.classroom.grading.cases import TestCase
from functional_huffman.classroom.grading.comparison import check_outcome
from functional_huffman.classroom.grading.messages import abbreviate_values, format_diagnostic
from functional_huffman.classroom.grading.outcomes import Outcome
from functional_huffman.classroom.languages.ocaml.datatypes import STRING
from functional_huffman.classroom.languages.python.formatter import PYTHON_FORMATTER
from functional_huffman.classroom.tracks import find_exercise
from functional_huffman.shell.grading.config import GradingConfig
from tests.support.common import DATA, requires_program
from tests.support.grading import format_feedback, format_report, grade_exercise, grade_files

UNREADABLE = re.compile(
    r"learner:|0x[0-9a-f]{6}|([0-9a-f]{2} ){24}|[0-9a-f]{80}|(\\(x..|\d{3}).{,3}){13}"
    r"|(?<![\d,.])1 (byte|bit|pair|zero|symbol)s"
)


@pytest.mark.parametrize("name", ["tree_to_string", "write_hf"])
@pytest.mark.parametrize(
    "value",
    [
        "Mine()",
        "[Mine, (x for x in ())]",
        "str(Mine())",
        "int(str(Mine()))",
        "{}[Mine()]",
        "(lambda: 0)(*3)",
        "print(Mine(), bytes(99))",
        "bytes(range(256))",
        "bytearray(256)",
        "bytes(range(256)).hex()",
        "{}[bytes(99)]",
    ],
)
def test_no_value_makes_the_feedback_unreadable(name, value):
    code = f"class Mine: pass\ndef {name}(given):\n    return {value}"
    assert not UNREADABLE.search(format_feedback(grade_exercise(name, code)))


def test_recorded_feedback_on_common_mistakes_is_readable():
    for file in (DATA / "mistakes").iterdir():
        assert not UNREADABLE.search(file.read_text("utf-8")), file.name


def test_only_long_values_are_abbreviated():
    assert not UNREADABLE.search(abbreviate_values(STRING.format_value(bytes(range(256)))))
    assert abbreviate_values(short := STRING.format_value(bytes(12))) == short


def test_difference_in_the_elided_part_of_a_result_is_shown():
    exercise = find_exercise("read_hf")[1]
    case = TestCase((b"",), bytes(99))
    failed = check_outcome(exercise, PYTHON_FORMATTER, case, Outcome(bytes(50) + b"?" + bytes(48)))
    assert "from there it has b'?" in " ".join(format_diagnostic(failed))


@requires_program("ocaml")
def test_ocaml_feedback_formats_values_in_ocaml_syntax():
    code = """type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree
let tentant_forests () = [[(1, Leaf 'a')]; []; []; []]
let read_symbol (tree : 'a tree) (_ : bool list) = (0, tree)"""
    ((result, *_),) = grade_files({"trees.ml": code}, GradingConfig(track="trees"))
    assert re.search(r"the pair \(\d, Leaf '.'\) is missing", format_report(result))
    assert "Trees" not in format_report(result)
