"""Common mistakes are diagnosed, and code that may be intentional is not."""

import pytest

from functional_huffman.classroom.grading import diagnostics
from functional_huffman.classroom.grading.diagnostics import RootCause
from functional_huffman.classroom.grading.feedback import format_progress_report
from functional_huffman.classroom.grading.outcomes import StepLimitExceeded
from functional_huffman.classroom.grading.verdicts import Status
from functional_huffman.classroom.languages.python.diagnosis.causes import add_causes
from functional_huffman.classroom.languages.python.stubs import build_starter_files
from functional_huffman.classroom.tracks import TRACKS
from functional_huffman.shell.grading.config import GradingConfig
from tests.support.grading import (
    analyze_python_source,
    format_report,
    grade_exercise,
    grade_files,
    grade_python,
)
from tests.support.python_submissions import HEIGHT, IMPORTS, WRONG, build_notebook

STUB = "def height(tree):\n    raise NotImplementedError\n"
CLASSES = """from dataclasses import dataclass
@dataclass
class Leaf:
    symbol: object
@dataclass
class Node:
    left: object
    right: object
"""
TUPLES = """from collections import namedtuple
Leaf, Node = namedtuple("Leaf", "symbol"), namedtuple("Node", "left right")
"""
TREE = "Node(Leaf(1), Leaf(2))"


def diagnose_causes(name, code, **helper_modules):
    verdict = grade_exercise(name, IMPORTS + code, **helper_modules)
    assert verdict.status is not Status.PASSED
    return [diagnostic for diagnostic in verdict.diagnostics if isinstance(diagnostic, RootCause)]


@pytest.mark.parametrize(
    ("code", "cause_type", "expected_name"),
    [
        (HEIGHT.replace("height", "heigth"), diagnostics.MisnamedFunction, "heigth"),
        (STUB + HEIGHT.replace("def height", "def Height"), diagnostics.MisnamedFunction, "Height"),
        ("hieght = lambda tree: 0", diagnostics.MisnamedFunction, "hieght"),
        (HEIGHT.replace("height(left)", "heigth(left)"), diagnostics.MisspeltName, "heigth"),
        (HEIGHT.replace("height(right)", "height(rigth)"), diagnostics.MisspeltName, "rigth"),
        (HEIGHT.replace("max", "maxx"), diagnostics.MisspeltName, "maxx"),
        (HEIGHT.replace("(left), ", "(tree.lfet), "), diagnostics.MisspeltName, "lfet"),
        (CLASSES + HEIGHT, diagnostics.RedefinedClass, "Node"),
        (HEIGHT + CLASSES, diagnostics.RedefinedClass, "Leaf"),
        (TUPLES + HEIGHT, diagnostics.RedefinedClass, "Leaf"),
        (f"{HEIGHT}height = height({TREE})", diagnostics.ReboundName, "height"),
        (f"{HEIGHT}height = print(1)", diagnostics.ReboundName, "height"),
        (f"{HEIGHT}for height in range(3):\n    pass", diagnostics.ReboundName, "height"),
        (f"{HEIGHT}max = max(1, 2)", diagnostics.ReboundName, "max"),
        (f"{HEIGHT}min, max = 0, 9", diagnostics.ReboundName, "max"),
        (f"{HEIGHT}max = min", diagnostics.ReboundName, "max"),
        (f"max = 9\n{HEIGHT}", diagnostics.ReboundName, "max"),
        (f"{HEIGHT}def max(values):\n    return 0", diagnostics.ReboundName, "max"),
        (f"{HEIGHT}from statistics import mean as max", diagnostics.ReboundName, "max"),
        (f"{HEIGHT}Leaf = Leaf('a')", diagnostics.ReboundName, "Leaf"),
        (
            f"{HEIGHT}def test():\n    global height\n    height = 1\ntest()",
            diagnostics.ReboundName,
            "height",
        ),
        (
            "import functools\nheight = lambda t: functools.redcue",
            diagnostics.MisspeltName,
            "redcue",
        ),
        (HEIGHT + WRONG, diagnostics.ReboundName, "height"),
        (HEIGHT.replace("Leaf()", "Leaf"), diagnostics.BareClassPattern, "Leaf"),
        (HEIGHT.replace("Node(left, right)", "Node"), diagnostics.BareClassPattern, "Node"),
        (HEIGHT.replace("Leaf()", "Leaf symbol"), diagnostics.BareClassPattern, "Leaf"),
        (HEIGHT.replace("Leaf()", "Node(Leaf, _)"), diagnostics.BareClassPattern, "Leaf"),
    ],
)
def test_common_mistake_is_diagnosed(code, cause_type, expected_name):
    (cause,) = diagnose_causes("height", code)
    assert isinstance(cause, cause_type)
    assert any(
        expected_name in part for part in vars(cause).values() if isinstance(part, str | tuple)
    )


@pytest.mark.parametrize(
    "code",
    [
        WRONG,
        STUB + "def weight(tree):\n    return 1",
        STUB + "def _height(tree, depth):\n    return 1",
        STUB + "def heigth(tree):\n    pass",
        STUB + WRONG,
        STUB + "height = lambda tree: 0",
        f"from functools import cache\n{WRONG}height = cache(height)",
        f"{WRONG}def max(a, b):\n    return a if a > b else b",
        f"max = lambda a, b: a if a > b else b\n{WRONG}",
        f"{WRONG}min = 3\ndef test():\n    height = 2",
        HEIGHT.replace("max", "reduce"),
        HEIGHT.replace("return 0", "return tree.left"),
        CLASSES + IMPORTS + WRONG,
        WRONG.replace("max(height(left)", "max(height(left), height(left)"),
    ],
)
def test_possibly_intentional_code_is_not_diagnosed(code):
    assert diagnose_causes("height", code) == []


def test_name_of_another_exercise_is_not_a_misspelling():
    assert (
        diagnose_causes("next_encoder", "def next_decoder(table, moved):\n    return table") == []
    )


def test_tree_classes_redefined_in_a_helper_module_are_diagnosed():
    (cause,) = diagnose_causes("height", f"from mine import *\n{HEIGHT}", mine=CLASSES)
    assert (cause.location.file, cause.names) == ("mine.py", ("Leaf", "Node"))


def find_duplicate_calls(code):
    """Diagnose `code` as if `cut` had exceeded the step limit, which would take seconds to run."""
    failed_call = diagnostics.FailedCall("cut(...)", StepLimitExceeded())
    verdict = grade_exercise("cut", "")._replace(status=Status.WRONG, diagnostics=(failed_call,))
    source = analyze_python_source({"pipeline": code}, GradingConfig(), "pipeline")
    return [cause.call for cause in add_causes(source, verdict).diagnostics[1:]]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("a = cut(xs.rest)[0]; b = cut(xs.rest)[1]; return a, b", ["cut(xs.rest)"]),
        ("return cut(xs[1:]) if cut(xs[1:]) else 0", ["cut(xs[1:])"]),
        ("if cut(xs.rest):\n        return 0\n    return cut(xs.rest)", ["cut(xs.rest)"]),
        ("return go(xs)[0], go(xs)[1]\ndef go(xs):\n    return cut(xs.rest)", ["go(xs)"]),
        ("def go(n):\n        return go(n - 1) + go(n - 1)\n    return go(9)", ["go(n - 1)"]),
        ("return lambda s: 0 if xs(s) == 1 else xs(s)", ["xs(s)"]),
        ("return cut(xs.rest) if xs else cut(xs.rest)", []),
        ("if xs:\n        return cut(xs.rest)\n    return cut(xs.rest)", []),
        ("a = cut(xs); xs = xs.rest; return cut(xs)", []),
        ("return [cut(x) for x in xs] + [cut(x) for x in xs.rest]", []),
        ("return len(xs) + len(xs) + cut(xs)", []),
        ("return go(xs) + go(xs) + cut(xs)\ndef go(xs):\n    return 1", []),
    ],
)
def test_duplicate_call_is_reported_only_on_a_single_execution_path(body, expected):
    assert find_duplicate_calls(f"def cut(xs):\n    {body}") == expected


@pytest.mark.slow
def test_correct_but_exponential_answer_reports_the_duplicate_call():
    code = """def cut(values):
    if not values:
        return plist(), plist()
    return cut(values.rest)[1].cons(values.first), cut(values.rest)[0]"""
    assert [cause.call for cause in diagnose_causes("cut", code)] == ["cut(values.rest)"]


@pytest.mark.parametrize(
    ("cell_type", "text", "is_reported"),
    [
        ("markdown", HEIGHT, True),
        ("raw", HEIGHT, True),
        ("markdown", f"My answer:\n\n```python\n{HEIGHT}```\nThat's all.", True),
        ("markdown", "Write `def height(tree)` below.", False),
        ("markdown", f"```\n{STUB}```", False),
    ],
)
def test_answer_in_a_text_cell_is_diagnosed(cell_type, text, is_reported):
    stubs = dict(build_starter_files(TRACKS["trees"]))["trees.py"].decode()
    ((marks, *_),) = grade_files(
        {"trees.ipynb": build_notebook(("code", stubs), (cell_type, text))}
    )
    assert {verdict.status for verdict in marks.verdicts} == {Status.NOT_STARTED}
    assert [f for v in marks.verdicts for f in v.diagnostics] == [
        diagnostics.AnswerInTextCell("height")
    ] * is_reported
    assert ("text cell" in "".join(format_progress_report(marks))) == is_reported


@pytest.mark.parametrize("file", ["trees.ipynb", "Untitled.ipynb"])
def test_notebook_with_only_a_text_cell_answer_is_diagnosed(file):
    ((marks, *_),) = grade_files({file: build_notebook(("code", IMPORTS), ("markdown", HEIGHT))})
    assert [f for v in marks.verdicts for f in v.diagnostics] == [
        diagnostics.AnswerInTextCell("height")
    ]


def test_text_cell_does_not_match_a_second_track_or_with_only_a_stub():
    notes = build_notebook(("markdown", "def bwt_encode(text):\n    return 0, text\n"))
    ((marks, *_),) = grade_files({"trees.py": IMPORTS + HEIGHT, "notes.ipynb": notes})
    assert marks.track == "trees"
    assert not grade_files({"sheet.ipynb": build_notebook(("markdown", STUB))})


def test_notebook_named_after_its_track_matches_with_one_answer():
    ((marks, *_),) = grade_files({"trees.ipynb": build_notebook(("code", IMPORTS + HEIGHT))})
    assert marks.passed == 1


def test_misspelt_definition_is_reported_after_an_earlier_failure():
    code = IMPORTS + "def three_trees():\n    return 0\n" + HEIGHT.replace("height", "heigth")
    assert "`heigth`" in "".join(
        format_progress_report(grade_python({"trees": code}, GradingConfig(), "trees"))
    )


@pytest.mark.parametrize(
    "imports", ["import absent, functools", "import functools, absent as a, math, missing"]
)
def test_import_of_several_names_binds_those_that_exist(imports):
    code = HEIGHT.replace("max(", "functools.partial(pick)(")
    texts = {"trees": f"{IMPORTS}{imports}\nfrom builtins import lost, max as pick\n{code}"}
    marks = grade_python(texts, GradingConfig(), "trees", just="height")
    assert marks.verdicts[0].status is Status.PASSED and len(marks.notes) == 2


@pytest.mark.parametrize("name", ["trees.py", "trees.ipynb"])
def test_exception_in_a_helper_module_reports_the_traceback(name):
    code = "import util\ndef height(tree):\n    return go(tree)\ndef go(t):\n    return util.f(0)"
    helper = "def f(n):\n    return f(n + 1) if n < 300 else g()\ndef g():\n    return 1 / 0"
    submission = code if name.endswith(".py") else build_notebook(("code", code))
    ((marks, *_),) = grade_files(
        {name: submission, "util.py": helper}, GradingConfig(track="trees")
    )
    frames = marks.verdicts[2].diagnostics[0].frames
    assert [frame.function for frame in frames] == ["height", "go", "f", "g"]
    assert "util.py, line 4, in g: return 1 / 0" in format_report(marks)
