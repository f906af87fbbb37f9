"""The exercise directories that `start` writes, built with make and with dune."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from functional_huffman.classroom.experiments import filler
from functional_huffman.classroom.tracks import TRACKS
from functional_huffman.shell.runners.ocaml.harness import read_reference_source
from tests.support.common import DATA, EDGE_CASE_INPUTS, requires_program, run_fhuff
from tests.support.grading import (
    LESSON_PRESETS,
    format_report,
    format_statuses,
    grade_files,
    read_directory,
)

pytestmark = [
    requires_program("ocamlopt"),
    requires_program("make"),
    requires_program("dune"),
    pytest.mark.slow,
]

MODULES = ("burrows_wheeler.ml", "movetofront.ml", "huffman.ml")
ANSWERS = DATA / "answers"


def start_exercises(*arguments):
    assert run_fhuff("exercises", "start", *arguments, ".", "--language", "ocaml").returncode == 0


def run_command(*command):
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result


def assert_round_trip(data):
    """Assert that `./huffman` restores `data`, and return its output from encoding."""
    Path("x").write_bytes(data)
    output = run_command("./huffman", "-e", "x").stdout
    run_command("./huffman", "-d", "x.encoded")
    assert Path("x.decoded").read_bytes() == data
    return output


@pytest.mark.parametrize(
    "arguments",
    [
        *([track] for track in TRACKS),
        *(
            ["--assignment", name]
            for name in (*LESSON_PRESETS, "lab", DATA / "own-ocaml" / "exam.toml")
        ),
    ],
    ids=lambda arguments: Path(arguments[-1]).name,
)
def test_dune_builds_every_directory_without_warnings(here, arguments):
    start_exercises(*arguments)
    assert run_command("dune", "build", "--root", ".").stderr == ""


def test_stubs_build_a_program_and_earn_no_marks(here):
    start_exercises("pipeline")
    assert run_command("make").stderr == ""
    assert assert_round_trip(b"TEXTE").count("Defaut stands in") == 3
    main = Path("main.ml")
    main.write_text("module Huffman = Defaut.Huffman\n" + main.read_text())
    (graded,) = grade_files(read_directory(here))
    assert (format_statuses(graded.track_result), graded.track_result.notes) == ("·" * 7, ())
    assert not grade_files(
        {name: data for name, data in read_directory(here).items() if name not in MODULES}
    )


@pytest.mark.parametrize(
    "answer", ["ocaml-right/project-library", "ocaml-right/project-naive", "ocaml/matrix-decoder"]
)
def test_correct_solutions_build_a_working_program(here, answer):
    start_exercises("pipeline")
    for name in MODULES:
        shutil.copy(ANSWERS / answer / name, here)
    run_command("make")
    run_command("dune", "build", "--root", ".")
    for data in (*EDGE_CASE_INPUTS.values(),)[:8]:
        assert_round_trip(data)
    output = assert_round_trip(filler(600))
    stages = re.findall(r"(?m)^(\S+) +[\d.]+ s$", output)
    assert stages == ["Burrows-Wheeler", "Move-to-front", "Huffman"]
    assert f"{Path('x.encoded').stat().st_size / 600:.1%} of the original" in output


def test_program_supports_closure_trees_and_multiple_blocks(here):
    start_exercises("pipeline")
    for name in MODULES:
        Path(name.replace("huffman", "plain")).write_text(read_reference_source(name))
    Path("huffman.ml").write_text(
        "type 'a huffmantree = unit -> 'a Plain.huffmantree\n"
        "let build_tree text () = Plain.build_tree text\n"
        "let encode text = (build_tree text, snd (Plain.encode text))\n"
        "let decode (tree, bits) = Plain.decode (tree (), bits)\n"
    )
    Path("tests.ml").write_text("let () = assert false")
    run_command("make")
    assert_round_trip(filler(4001))
    Path("x.encoded").write_bytes(Path("x.encoded").read_bytes()[:-1])
    result = subprocess.run(["./huffman", "-d", "x.encoded"], capture_output=True, text=True)
    assert (result.returncode, "damaged" in result.stderr) == (1, True)


@pytest.mark.parametrize("is_submitted", [True, False])
def test_submission_that_uses_defaut_loads_but_earns_no_marks_for_it(is_submitted):
    files = {
        "burrows_wheeler.ml": "let encode text = Defaut.Burrows_wheeler.encode text\n",
        "movetofront.ml": "open Defaut\n" + read_reference_source("movetofront.ml"),
        "huffman.ml": "include Defaut.Huffman\n",
    }
    (graded,) = grade_files(
        files | ({"Defaut.ml": read_reference_source("project/defaut.ml")} if is_submitted else {})
    )
    assert (
        format_statuses(graded.track_result),
        "Unbound" in format_report(graded.track_result),
    ) == (
        "✗·✓✓✗⊘⊘",
        False,
    ), format_report(graded.track_result)
