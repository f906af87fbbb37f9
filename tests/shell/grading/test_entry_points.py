"""Every entry point gives the same verdicts for a submission."""

import re
import sys
import threading
from pathlib import Path, PurePosixPath

import pytest

from functional_huffman.classroom.languages.python import grading
from functional_huffman.classroom.languages.python.rules.instrumentation import PYTHON_LIMITS
from functional_huffman.shell.grading.config import GradingConfig
from functional_huffman.shell.runners import case_generation
from tests.support.common import posix_only, requires_program, run_fhuff
from tests.support.grading import format_report, format_statuses, grade_python, grade_submission
from tests.support.submissions import create_zip, write_files

TREES = b"""from functional_huffman.textbook.tree import Leaf
from util import size
def count_nodes(t): return size(t)
def height(t): return 1 // size(t)
def largest(t):
    best = []
    best.append(t.symbol if isinstance(t, Leaf) else max(largest(t.left), largest(t.right)))
    return best[0]
def subtree(t, word:
"""
UTIL = b"def size(t): return 1 + size(t.left) + size(t.right) if hasattr(t, 'left') else 0\n"
ML = b"let nodes t = Util.size t\nlet height t = 1 / Util.size t\nlet max_tree t = 1 +\n"
ML_UTIL = b"let rec size = function Leaf _ -> 0 | Node (l, r) -> 1 + size l + size r\n"


def extract_status_symbols(text):
    return "".join(re.findall(r"(?m)^ {0,2}([✓✗!⊘·]) +\d", text))[:20]


@pytest.mark.parametrize(
    ("main", "files", "expected"),
    [
        ("trees.py", {"trees.py": TREES, "a/b/c/util.py": UTIL}, "·✓✗!✗"),
        pytest.param(
            "trees.ml",
            {"trees.ml": ML, "a/b/c/util.ml": ML_UTIL},
            "·✓✗✗·",
            marks=requires_program("ocamlc"),
        ),
    ],
    ids=["python", "ocaml"],
)
@pytest.mark.slow
def test_directory_file_zip_and_grade_agree(main, files, expected, here):
    write_files("class/kim", files)
    Path("class/lee.zip").write_bytes(create_zip(files))
    run_fhuff("exercises", "grade", "class", "--csv", "m.csv")
    paths = ("class/kim", f"class/kim/{main}", "class/lee.zip")
    checks = [run_fhuff("exercises", "check", path).out for path in paths]
    feedback_texts = [Path(f"m-feedback/{name}.txt").read_text("utf-8") for name in ("kim", "lee")]
    assert {extract_status_symbols(text) for text in (*checks, *feedback_texts)} == {
        expected.ljust(20, "·")
    }


def test_notebook_kernel_and_sandbox_give_the_same_feedback():
    files = {PurePosixPath("trees.py"): TREES, PurePosixPath("util.py"): UTIL}
    in_kernel = grade_python(
        {"trees": TREES.decode(), "util": UTIL.decode()}, GradingConfig(), "trees"
    )
    assert format_report(in_kernel) == format_report(
        grade_submission(files, GradingConfig())[0].track_result
    )


def test_hypothesis_never_changes_the_recursion_limit_during_grading(monkeypatch):
    observed = set()

    def record_calls(function):
        def recording_wrapper(*arguments):
            observed.add((threading.get_ident(), sys.getrecursionlimit()))
            return function(*arguments)

        return recording_wrapper

    monkeypatch.setattr(
        case_generation, "draw_arguments", record_calls(case_generation.draw_arguments)
    )
    monkeypatch.setattr(grading, "grade_source", record_calls(grading.grade_source))
    grade_submission(
        {PurePosixPath("trees.py"): TREES, PurePosixPath("util.py"): UTIL}, GradingConfig(seed=4177)
    )
    assert [limit for _, limit in observed] == [PYTHON_LIMITS.depth]


@posix_only
@pytest.mark.parametrize(
    ("name", "reason"),
    [("trees.py", "is a link, which is not followed"), ("work.zip", "is damaged or cut short")],
)
@pytest.mark.slow
def test_check_and_grade_report_unreadable_files(name, reason, here):
    write_files("class", {"lee/trees.py": TREES, "kim/notes.pdf": b""})
    if name == "trees.py":
        Path("class/kim", name).symlink_to(here / "class/lee/trees.py")
    else:
        Path("class/kim", name).write_bytes(create_zip({"trees.py": TREES})[:-30])
    check = run_fhuff("exercises", "check", "class/kim")
    assert (check.returncode, check.out, f"{name} {reason}" in check.err) == (1, "", True)
    assert f"{name} {reason}" in run_fhuff("exercises", "grade", "class", "--csv", "m.csv").out


@pytest.mark.parametrize(
    "top_level",
    ["prepare()", "_ = [prepare()]", "def unused(x=prepare()): pass", "if True: prepare()"],
)
def test_watch_detects_edit_to_function_called_at_top_level(top_level):
    head = UTIL.decode() + "def count_nodes(t): return size(t)\ndef height(t): pass\n"
    observed = []
    for body in ("pass", "setattr(size, '__code__', (lambda t: 0).__code__)"):
        files = {PurePosixPath("trees.py"): f"{head}def prepare(): {body}\n{top_level}".encode()}
        (cached_result,) = grade_submission(files, GradingConfig(caches_passes=True))
        assert cached_result == grade_submission(files, GradingConfig())[0]
        observed.append(format_statuses(cached_result.track_result)[1])
    assert observed == ["✓", "✗"]
