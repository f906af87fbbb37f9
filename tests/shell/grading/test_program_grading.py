"""Assignments with `[program]`, from `start` to the marks of a class."""

import csv
import json
import sys
import zipfile
from pathlib import Path, PurePosixPath

import pytest
from click.testing import CliRunner

from functional_huffman import decompress
from functional_huffman.classroom.distribution.assignment_file import parse_assignment
from functional_huffman.classroom.grading.feedback import format_graded_report
from functional_huffman.classroom.program import ProgramSpec
from functional_huffman.classroom.project import PRESET
from functional_huffman.classroom.submissions.file_entries import SubmittedFile
from functional_huffman.classroom.submissions.program_sources import select_sources
from functional_huffman.classroom.submissions.students import Student
from functional_huffman.comparison.programs.missing_tools import find_missing_tool
from functional_huffman.shell.commands.exercises import exercises
from functional_huffman.shell.grading import program_grading
from functional_huffman.textbook.errors import OptionError
from tests.support.common import DATA, posix_only, requires_program, run_fhuff
from tests.support.hf_project import OCAML_SOURCE
from tests.support.submissions import create_tar

MAKEFILE = b"hf: hf.ml\n\tocamlopt -o hf hf.ml\n\ninclude .depend\n"
TABLE = '[program]\nformat = "hf"\nwriter = "./hf"\n'


@pytest.fixture
def few_cases(monkeypatch):
    """Keep one case of each group of valid files, since a sandboxed run is costly."""
    build_groups = program_grading.build_standard_groups
    monkeypatch.setattr(
        program_grading,
        "build_standard_groups",
        lambda *arguments: [
            group if group.cases[0].damage else group._replace(cases=group.cases[:1])
            for group in build_groups(*arguments)
        ],
    )


def grade_files(files, program):
    entries = [SubmittedFile(PurePosixPath(name), data) for name, data in files.items()]
    student = Student("kim", tuple((entry.path, entry.path) for entry in entries))
    return program_grading.grade_program(student, entries, program, 0)


def format_feedback(result):
    return "\n".join(format_graded_report(*result.track_results))


def test_start_writes_the_statement_the_samples_and_the_assignment(here):
    assert CliRunner().invoke(exercises, ["start", "work", "--assignment=project"]).exit_code == 0
    assert parse_assignment(Path("work/assignment.toml").read_text("utf-8")) == PRESET
    assert "`./hf -c {in} {out}`" in Path("work/statement.md").read_text("utf-8")
    samples = list(Path("work").glob("*.hf"))
    assert len(samples) == 4
    for sample in samples:
        assert decompress(sample.read_bytes()) == sample.with_suffix("").read_bytes()


def test_a_check_is_worth_one_point_unless_listed():
    points = parse_assignment(TABLE + "[points]\nwriter_byte_255 = 3").points
    assert dict(points) == {
        "writer_ordinary_texts": 1,
        "writer_byte_255": 3,
        "writer_single_symbol": 1,
        "writer_empty_file": 1,
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('track = "hf"\n' + TABLE, "`track` does not apply"),
        (TABLE + "out_of = 20", "`out_of` is inside"),
        (TABLE + 'biuld = "make"', "did you mean `build`"),
        (TABLE + "build = 3", "non-empty string"),
        (TABLE + "[points]\nreader_byte_255 = 2", "no check `reader_byte_255`"),
        ('[program]\nformat = "hf"', "`writer` or `reader`"),
    ],
)
def test_an_invalid_program_table_is_refused(text, message):
    with pytest.raises(OptionError, match=message):
        parse_assignment(text)


def test_sources_come_from_the_project_root_without_build_products():
    files = {"a/b/Makefile": b"x\r\n", "a/b/hf": b"\x7fELF\0", "a/b/doc/Makefile": b"y", "z": b""}
    paths = {PurePosixPath(name): data for name, data in files.items()}
    sources = select_sources(paths, PRESET.program)
    assert {str(p): sources[p] for p in sources} == {"Makefile": b"x\n", "doc/Makefile": b"y"}
    with pytest.raises(OptionError, match="several projects, in a/b, old"):
        select_sources(paths | {PurePosixPath("old/Makefile"): b"z"}, PRESET.program)


@pytest.mark.parametrize(
    ("output", "tool"),
    [
        ("make[1]: ocamlfind: No such file or directory", "ocamlfind"),
        ("/bin/sh: 1: javac: not found", "javac"),
        ("/usr/bin/env: 'python2': No such file or directory", "python2"),
        ("Error: Program menhir not found in the tree or in PATH", "menhir"),
        ("make: ocamlotp: No such file or directory", ""),
        ("cc: error: main.c: No such file or directory", ""),
        ("cp: base: No such file or directory", ""),
    ],
)
def test_only_a_known_tool_is_missing(output, tool):
    assert find_missing_tool(output) == tool


def test_a_missing_build_tool_gives_no_mark():
    result = grade_files({"hf.c": b"x"}, ProgramSpec("hf", "absent-builder all", "./hf"))
    assert not result.track_results and "needs absent-builder" in result.notes[0]


@pytest.mark.slow
@requires_program("make")
@requires_program("ocamlopt")
def test_a_moodle_download_is_built_and_graded(here):
    stale_binary = b"\x7fELF\0"
    correct = {
        "projet/src/Makefile": MAKEFILE.replace(b"\n", b"\r\n"),
        "projet/src/.depend": b"",
        "projet/src/hf.ml": OCAML_SOURCE.replace(b"\n", b"\r\n"),
        "projet/src/hf": stale_binary,
        "projet/readme.md": b"Run make.",
        "projet/Rapport.PDF": b"%PDF",
    }
    submissions = {
        "Correct": correct,
        "Error": correct | {"projet/src/hf.ml": b"let x = undefined_name"},
        "Missing": {"Makefile": b"hf:\n\tghc-0.1 hf.hs\n"},
        "Typo": {"Makefile": b"hf:\n\tocamlotp hf.ml\n"},
    }
    with zipfile.ZipFile("class.zip", "w") as archive:
        for number, (name, files) in enumerate(submissions.items(), 100):
            path = f"{name} Student_{number}_assignsubmission_file/a-b.tar.gz"
            archive.writestr(path, create_tar(files))
    options = ["--assignment=project", "--csv=marks.csv", "--report=class.html"]
    run = run_fhuff("exercises", "grade", "class.zip", *options)
    assert run.returncode == 0, run.err
    rows = list(csv.DictReader(Path("marks.csv").read_text("utf-8-sig").splitlines()))
    assert [row["mark"] for row in rows] == ["20", "1.67", "", "0"]
    assert "let x = undefined_name" in Path("class.html").read_text("utf-8")
    assert "needs ghc-0.1" in rows[2]["notes"]
    assert "undefined_name" in next(Path("marks-feedback").glob("Error*")).read_text("utf-8")


@pytest.mark.slow
@requires_program("dune")
def test_check_builds_with_dune_and_leaves_the_directory_unchanged(here, few_cases):
    files = {
        "assignment.toml": b'[program]\nformat = "hf"\nbuild = "dune build"\n'
        b'reader = "_build/default/bin/hf.exe -d {in} {out}"',
        "dune-project": b"(lang dune 2.0)",
        "bin/dune": b"(executable (name hf) (flags (:standard -w -a)))",
        "bin/hf.ml": OCAML_SOURCE.replace(b'failwith "a padding bit is 1"', b"data"),
    }
    Path("bin").mkdir()
    for name, data in files.items():
        Path(name).write_bytes(data)
    report = json.loads(CliRunner().invoke(exercises, ["check", "--json"]).stdout)
    assert (report["mark"], report["out_of"]) == (6, 7), report["feedback"]
    assert "a padding bit is 1" in report["exercises"][-1]["feedback"][1]
    assert not Path("_build").exists()


@pytest.mark.slow
def test_a_python_program_needs_no_build(few_cases):
    program = ProgramSpec("hf", writer=f"'{sys.executable}' -IS hf.py -c {{in}} {{out}}")
    result = grade_files({"top/hf.py": (DATA / "student_hf.py").read_bytes()}, program)
    assert list(result.passed.values()) == [True] * 4, result


@posix_only
@pytest.mark.slow
def test_a_run_sees_nothing_from_an_earlier_run_and_a_symlink_is_no_output():
    script = b'#!/bin/sh\r\ntest -e state && echo leaked\r\ntouch state\r\nln -s "$1" "$2"\r\n'
    program = ProgramSpec("hf", "", "./hf {in} {out}", "./hf {in} {out}")
    feedback = format_feedback(grade_files({"hf": script}, program))
    assert "0 of 11 pass" in feedback and "makes no file" in feedback and "leaked" not in feedback


@posix_only
@pytest.mark.slow
def test_an_infinite_loop_is_run_once(monkeypatch):
    sizes = []
    monkeypatch.setattr(
        program_grading, "compute_grading_limits", lambda _, size: sizes.append(size) or (1, 10**9)
    )
    result = grade_files({"hf": b"#!/bin/sh\nwhile :; do :; done"}, ProgramSpec("hf", "", "./hf"))
    assert "does not finish" in format_feedback(result) and len(sizes) == 1
