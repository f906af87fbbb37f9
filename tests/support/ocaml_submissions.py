"""Correct OCaml source for tests to modify, and functions that modify and grade it."""

from functional_huffman.classroom.assignment import Assignment
from functional_huffman.shell.grading.config import GradingConfig
from tests.support.common import DATA
from tests.support.grading import format_report, grade_files, read_directory

SAMPLES_DIRECTORY = DATA / "answers" / "ocaml"
CORRECT_FILES = read_directory(SAMPLES_DIRECTORY / "use-directive")
BWT, MTF = (CORRECT_FILES[f"{name}.ml"].decode() for name in ("burrows_wheeler", "movetofront"))
HUFFMAN = (SAMPLES_DIRECTORY / "matrix-decoder" / "huffman.ml").read_text()
NODES = "let rec nodes = function\n  | Leaf _ -> 0\n  | Node (l, r) -> 1 + nodes l + nodes r\n"
HEIGHT = "let rec height = function Leaf _ -> 0 | Node (l, r) -> 1 + max (height l) (height r)\n"


def grade_ocaml_files(files, **rules):
    config = (
        GradingConfig(Assignment("pipeline", **rules), track="pipeline")
        if rules
        else GradingConfig()
    )
    (graded,) = grade_files(files, config)
    assert "fhuff_" not in format_report(graded.track_result).lower()
    assert "Work." not in format_report(graded.track_result)
    return graded.track_result


def replace_checked(text, old, new):
    assert old in text
    return text.replace(old, new)


def wrap_in_module(name, text):
    return f"module {name} = struct\n" + "".join(f"  {t}\n" for t in text.splitlines()) + "end\n"
