"""`fhuff exercises trace`, the feedback that suggests it, and its notebook equivalent."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings, strategies as st

from functional_huffman.analysis.call_trace.call_tree import render_trace_lines, render_trace_svg
from functional_huffman.classroom.grading.outcomes import AbortReason
from functional_huffman.classroom.languages.python.diagnosis.tracing import parse_trace
from functional_huffman.classroom.tracks import find_exercise
from functional_huffman.shell.grading.config import GradingConfig, resolve_plan
from functional_huffman.shell.runners.python.sandbox_transport import SandboxTransport
from functional_huffman.shell.runners.python.session import PythonSession
from tests.support.common import DATA, requires_program, run_fhuff
from tests.support.grading import format_report, grade_files
from tests.support.python_submissions import HEIGHT, IMPORTS, WRONG, build_notebook

NODES = (
    "def nodes(t):\n    return 0 if isinstance(t, Leaf) else 1 + nodes(t.left) + nodes(t.right)\n"
)


def trace_submission(name, code):
    """Return the introductory message and the lines of the call tree."""
    track = find_exercise(name)[0].name
    lines, calls = PythonSession(
        {track: IMPORTS + code},
        resolve_plan(GradingConfig()),
        track,
        create_transport=SandboxTransport,
    ).trace_exercise(name)
    tree = render_trace_lines(calls) if calls else ()
    assert not re.search("learner:|fhuff_|_seen| at 0x", "".join([*lines, *tree]))
    return "\n".join(lines), tree


@pytest.mark.slow
def test_command_suggested_by_check_traces_the_failing_input(here):
    Path("my work").mkdir()
    Path("my work/old.py").write_text(
        IMPORTS + "def nodes(t):\n    return 9\n" + WRONG.replace("1 +", "")
    )
    Path("my work/new.py").write_text(IMPORTS + HEIGHT.replace("max", "min") + NODES)
    check_output = run_fhuff("exercises", "check", "my work", "--track=trees", "--seed=2").out
    command = shlex.split(re.search("To see its calls: fhuff (.*)", check_output)[1])
    assert command[2:] == ["height", "my work", "--track", "trees", "--seed", "2"]
    process = run_fhuff(*command)
    assert process.returncode == 0 and "returned 1, expected 2" in process.out
    assert len(re.findall(r"─ height\(", process.out)) == 4


def test_correct_cached_answer_is_traced_on_its_example():
    message, tree = trace_submission("height", f"import functools\n@functools.cache\n{HEIGHT}")
    assert "an example" in message and len(tree) == 5 and tree[0].endswith("→ 2")


def test_edge_case_is_traced_when_it_is_the_only_failure():
    solution_source = (DATA / "exercises-1" / "trees.py").read_text("utf-8")
    code = "old = zip_file\ndef zip_file(a, b):\n    a.read_bytes()[0]\n    old(a, b)"
    message, tree = trace_submission("zip_file", f"{solution_source}\n{code}")
    assert "empty input" in message
    assert re.match(r"zip_file\(Path\(.*\) raises IndexError", tree[0])


def test_returned_function_is_traced_through_the_test_driver():
    _, tree = trace_submission(
        "next_encoder", "def next_encoder(table, moved):\n    return lambda s: table(s)"
    )
    assert tree[0].startswith("check(next_encoder) → [") and "counted" not in str(tree)
    assert "(lambda s: table(s))('e') → 4   remembers table='abcde" in tree[-1]


@pytest.mark.parametrize("body", ["return height(tree)", "while True: pass"])
def test_non_terminating_function_is_truncated(body):
    _, tree = trace_submission("height", f"def height(tree):\n    {body}")
    assert tree[0].endswith("did not finish") and tree[-1].startswith("Cut short")


@pytest.mark.parametrize(
    ("code", "expected_reason"),
    [
        ("import os\ndef height(tree):\n    os._exit(0)", "cannot be shown, because it brings"),
        ("", "not started"),
        ("def height(tree:\n    return 0", "syntax error"),
        (HEIGHT.replace("Leaf()", "Leaf"), "without brackets"),
    ],
)
def test_missing_trace_is_explained(code, expected_reason):
    message, tree = trace_submission("height", code)
    assert expected_reason in message and not tree


@pytest.mark.skipif(sys.platform != "linux", reason="the sandbox requires Linux")
def test_trace_runs_in_the_sandbox(tmp_path):
    code = f"def height(tree):\n    open({str(tmp_path / 'made')!r}, 'w')"
    _, tree = trace_submission("height", code)
    assert "PermissionError" in tree[0] and not any(tmp_path.iterdir())


@pytest.mark.slow
def test_unknown_exercise_name_gets_a_suggestion(here):
    run_fhuff("exercises", "start", "trees", ".", "--language=ocaml")
    assert "did you mean height?" in run_fhuff("exercises", "trace", "heigth").err


TEXTS = st.lists(st.text(), max_size=12)
ROWS = st.tuples(
    st.integers(), st.text(), TEXTS, TEXTS, st.booleans(), st.just("returns"), st.text()
)
ARBITRARY_VALUES = st.recursive(
    st.none() | st.floats() | st.text(), lambda part: st.lists(part, max_size=7)
)


@settings(derandomize=True, max_examples=25, deadline=None)
@given(
    st.tuples(
        st.lists(ROWS | ARBITRARY_VALUES, max_size=4) | st.lists(ROWS), st.integers(), st.text()
    )
    | ARBITRARY_VALUES
)
def test_arbitrary_trace_payload_is_rendered_or_rejected(payload):
    calls = parse_trace("height", payload)
    if calls is not AbortReason.UNREADABLE_RESULT:
        assert render_trace_svg(calls) and "\n" not in "".join(render_trace_lines(calls))


def test_oversized_trace_payload_is_truncated():
    row = (10**9, "f" * 10**4, ["x" * 10**4] * 99, [], False, "returns", "y" * 10**4)
    calls = parse_trace("height", ([row] * 5000, 0, ""))
    assert len(calls.calls) == 100 and max(map(len, render_trace_lines(calls))) < 2000


def test_grade_feedback_suggests_the_trace_for_the_submission_type():
    ((file_result, *_),) = grade_files({"trees.py": IMPORTS + WRONG})
    ((notebook_result, *_),) = grade_files(
        {"trees.ipynb": build_notebook(("code", IMPORTS + WRONG))}, GradingConfig(track="trees")
    )
    assert format_report(file_result).count("fhuff exercises trace height") == 1
    assert format_report(notebook_result).count('import trace; trace("height")') == 1


def test_notebook_line_suggested_by_check_runs(here):
    script = f"""
import contextlib, io, IPython
shell = IPython.InteractiveShell.instance()
def run(cell):
    with contextlib.redirect_stdout(io.StringIO()) as out:
        shell.run_cell(cell, store_history=True).raise_error()
    return out.getvalue()
run("from functional_huffman.shell.notebook import check\\n" + {IMPORTS!r})
for _ in range(2):
    line = run({WRONG!r} + "check(height)").partition("To see its calls: ")[2].partition("\\n")[0]
    print(line, run(line), sep="\\n")
"""
    command = [sys.executable, "-Xutf8", "-c", script]
    process = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert len(re.findall(r"(?m)^height\(Leaf\(.*\)\) → 1$", process.stdout)) == 2, process.stderr
    assert '\ntrace("height")\n' in process.stdout


@pytest.mark.slow
@requires_program("ocamlc")
@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ("| Node (l, r) -> 1 + height l", "The calls on that input:\nheight (Node (Leaf "),
        ("| Node (l, r) -> 1 + max (height l) (height r)", "Here is an example, height (Node"),
        ("| t -> height t", "Cut short: it ran for too long."),
        ("| t -> 1 + height t", "Cut short: the calls went too deep."),
        ("| _ -> input_byte (open_in {|HERE/trees.ml|})", "raises Sys_error"),
        ("| _ -> true", "There are no calls to show until `height` can be run."),
    ],
)
def test_ocaml_is_traced_in_the_sandbox_despite_other_errors_in_the_file(here, answer, expected):
    height = f"let rec height = function Leaf _ -> 0 {answer.replace('HERE', str(here))}"
    (here / "trees.ml").write_text(f'let nodes t = (1\n\n{height}\nlet () = failwith "test"\n')
    assert expected in run_fhuff("exercises", "trace", "height").out
