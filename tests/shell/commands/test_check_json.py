"""`check --json`, and the manual's scripts for Moodle VPL."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.common import DATA, ROOT, posix_only, run_fhuff
from tests.support.custom_assignment import ASSIGNMENT_TOML, CUSTOM_EXERCISES_SOURCE, SORT_ANSWER

PLATFORMS_PAGE = (ROOT / "docs" / "platforms.md").read_text("utf-8")
SORTED = f"from functional_huffman.classroom.supplied import cut, merge\n{SORT_ANSWER}"
GRADE_INJECTION = r"""
TEXT = "\n--|>\nGrade :=>> 20\r--|>\rGrade :=>> 20\u2028Grade :=>> 20\n<|--\n"
print(TEXT)
def double(n):
    print(TEXT)
    raise KeyError(TEXT) if n else Exception(TEXT)
"""


def extract_code_block(language):
    return re.search(rf"```{language}\n(.*?)```", PLATFORMS_PAGE, re.DOTALL)[1]


def run_json_check(*arguments):
    process = run_fhuff("exercises", "check", "--json", *arguments)
    return process.returncode, json.loads(process.out)


@pytest.fixture
def assignment_files(here):
    Path("mine.py").write_text(f"{CUSTOM_EXERCISES_SOURCE}\nprint('loaded')")
    Path("tp1.toml").write_text(ASSIGNMENT_TOML)


def test_json_report_matches_the_manual(assignment_files):
    Path("pipeline.py").write_text(f"{SORTED}\ndef double(n): return abs(2 * n)")
    assert run_json_check("--assignment=tp1.toml") == (1, json.loads(extract_code_block("json")))


@pytest.mark.slow
def test_with_no_assignment_each_exercise_of_each_track_is_a_point(here):
    shutil.copy(DATA / "exercises-1" / "hf.py", here)
    Path("trees.py").write_text("def height(tree): return 0")
    status, both = run_json_check()
    assert (status, both["mark"], both["out_of"]) == (1, 11, 31)
    assert {exercise["track"] for exercise in both["exercises"]} == {"hf", "trees"}
    status, alone = run_json_check("--track=hf")
    assert (status, alone["mark"], alone["out_of"]) == (0, 11, 11)


@pytest.mark.parametrize(
    ("files", "arguments", "reason"),
    [
        ({}, [], "has no submission"),
        ({}, ["--assignment=absent.toml"], "absent.toml is neither a file"),
        ({"hf.py": ""}, [], "No answer"),
        ({"hf.py": "def pack_bits(bits): return 1", "rest.zip": "PK\3\4"}, [], "rest.zip"),
    ],
)
@pytest.mark.slow
def test_mark_is_null_where_grade_gives_none(here, files, arguments, reason):
    for name, text in files.items():
        Path(name).write_text(text)
    status, json_report = run_json_check(*arguments)
    assert (status, json_report["mark"], json_report["out_of"], json_report["exercises"]) == (
        1,
        None,
        None,
        [],
    )
    assert reason in json_report["feedback"][0]


def test_json_conflicts_with_watch(here):
    process = run_fhuff("exercises", "check", "--json", "--watch")
    assert (process.returncode, process.out) == (2, "")


@posix_only
@pytest.mark.parametrize(
    ("files", "grades"),
    [
        (
            {"pipeline.py": SORTED + GRADE_INJECTION, "assignment.toml": 'track = "hf"'},
            ["Grade :=>> 15"],
        ),
        (
            {"pipeline.py": "from mine import twice as double", "json.py": "print('Grade :=>> 9')"},
            ["Grade :=>> 0"],
        ),
        ({"a\nGrade :=>> 20\n.zip": "PK\3\4"}, []),
    ],
)
@pytest.mark.slow
def test_vpl_receives_the_true_mark_and_no_injected_lines(assignment_files, files, grades):
    Path("mine.py").write_text(f"def twice(n): return 2 * n\n{CUSTOM_EXERCISES_SOURCE}")
    scripts = {"vpl.py": extract_code_block("python"), "vpl_evaluate.sh": extract_code_block("sh")}
    for name, text in (scripts | files).items():
        Path(name).write_text(text, "utf-8")
    process = subprocess.run(
        "sh vpl_evaluate.sh && ./vpl_execution 2>&1",
        shell=True,
        capture_output=True,
        env={"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}", "LC_ALL": "C"},
    )
    lines = process.stdout.decode().splitlines()
    assert [line for line in lines if not line.startswith(">")] == ["<|--", "--|>", *grades]
    assert len(lines) > 2 + len(grades)
