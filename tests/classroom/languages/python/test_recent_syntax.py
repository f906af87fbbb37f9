"""Answers that use Python 3.12 to 3.15 get the same verdicts as answers that do not."""

import sys
from pathlib import PurePosixPath
from types import ModuleType

import pytest

from functional_huffman.classroom.grading import diagnostics
from functional_huffman.classroom.grading.outcomes import StepLimitExceeded
from functional_huffman.classroom.grading.verdicts import Status
from functional_huffman.classroom.languages.python.diagnosis.causes import has_answer_in_text_cells
from functional_huffman.classroom.languages.python.source.modules import collect_module_sources
from functional_huffman.classroom.languages.python.source.program import parse_program
from functional_huffman.shell.grading.config import GradingConfig
from tests.support.common import run_fhuff
from tests.support.grading import (
    format_feedback,
    get_first_symptom,
    grade_exercise,
    grade_files,
    grade_python,
)

TOTAL = "def total(xs): return add(xs.first, total(xs.rest)) if xs else 0\n"
ADD = "def add(a, b): return a + b\n"
MUTATING_ADD = "def add(a, b):\n    row = [a]\n    row.append(b)\n    return row[0] + row[1]\n"
LOOPING_HELPER = "def build():\n    for _ in range(1): pass\n"
IMPORTS = (
    "from dataclasses import dataclass\nfrom functools import cache, partial, reduce\n"
    "from typing import NamedTuple\nfrom pyrsistent import plist\nimport toolz\n"
)

# Each layout binds `add` in lists.py. ADD stands for its definition.
LAZY_LAYOUTS = {
    "from": {"lists.py": "lazy from helpers import add", "helpers.py": "ADD"},
    "module": {
        "lists.py": "lazy import helpers as h\nadd = lambda a, b: h.add(a, b)",
        "helpers.py": "ADD",
    },
    "listed": {
        "lists.py": "__lazy_modules__ = ['helpers']\nfrom helpers import add",
        "helpers.py": "ADD",
    },
    "same line": {"lists.py": "import math; from helpers import add", "helpers.py": "ADD"},
    "relative": {"lists.py": "lazy from .helpers import add", "helpers.py": "ADD"},
    "package": {
        "lists.py": "lazy from tools import add",
        "tools/__init__.py": "lazy from .sums import add",
        "tools/sums.py": "ADD",
    },
    "two submodules": {
        "lists.py": "lazy import tools.sums\nlazy import tools.other\n"
        "add = lambda a, b: tools.sums.add(a, b)",
        "tools/sums.py": "ADD",
        "tools/other.py": "",
    },
    "cycle": {
        "lists.py": "from helpers import add\nZERO = 0\ndef plus(a, b): return add(a, b)",
        "helpers.py": "lazy from lists import ZERO\nADD\ninner = add\n"
        "def add(a, b): return inner(a, b) + ZERO",
    },
    "listed cycle": {
        "lists.py": "from helpers import add\nZERO = 0",
        "helpers.py": "__lazy_modules__ = ['lists']\nfrom lists import ZERO\nADD\ninner = add\n"
        "def add(a, b): return inner(a, b) + ZERO",
    },
}


def load_layout(layout, definition):
    files = {
        PurePosixPath(name): text.replace("ADD", definition).encode()
        for name, text in LAZY_LAYOUTS[layout].items()
    }
    main = PurePosixPath("lists.py")
    return collect_module_sources(files, main, "lists", f"{files[main].decode()}\n{TOTAL}")


def grade_total(texts, numbered=True):
    return grade_python(texts, GradingConfig(), "lists", numbered=numbered, just="total")


@pytest.mark.parametrize("layout", LAZY_LAYOUTS)
@pytest.mark.parametrize("numbered", [True, False], ids=["file", "notebook"])
def test_lazy_import_of_a_helper_passes(layout, numbered):
    marks = grade_total(load_layout(layout, ADD), numbered)
    assert (marks.verdicts[0].status, marks.notes) == (Status.PASSED, ())


@pytest.mark.parametrize("layout", LAZY_LAYOUTS)
@pytest.mark.parametrize(
    ("definition", "expected"),
    [(MUTATING_ADD, "`append` changes"), ("def add(a, b): return sum([a, b])\n", "`sum` does")],
    ids=["mutation", "banned"],
)
def test_rules_apply_through_a_lazy_import(layout, definition, expected):
    assert expected in format_feedback(grade_total(load_layout(layout, definition)).verdicts[0])


def test_lazy_import_ignores_a_module_that_the_kernel_has_loaded(monkeypatch):
    stale = ModuleType("helpers")
    stale.add = max
    monkeypatch.setitem(sys.modules, "helpers", stale)
    assert grade_total(load_layout("from", ADD)).verdicts[0].status is Status.PASSED
    assert sys.modules["helpers"] is stale


def test_lazy_imports_work_in_the_sandbox():
    main = "lazy import absent\nlazy from helpers import reverse, total\n"
    helpers = (
        "lazy from functools import reduce\nlazy from pyrsistent import plist\n"
        f"lazy from operator import add\n{TOTAL}"
        "def reverse(xs): return reduce(lambda done, x: done.cons(x), xs, plist())\n"
    )
    (submission,) = grade_files(
        {"lists.py": main, "helpers.py": helpers}, GradingConfig(track="lists")
    )
    passed = [
        verdict.name
        for verdict in submission.track_result.verdicts
        if verdict.status is Status.PASSED
    ]
    assert (str(submission.file), passed, submission.track_result.notes) == (
        "lists.py",
        ["total", "reverse"],
        (),
    )


@pytest.mark.slow
def test_cost_counts_a_lazily_imported_helper(tmp_path):
    (tmp_path / "lists.py").write_text(f"lazy from helpers import add\n{TOTAL}")
    (tmp_path / "helpers.py").write_text(ADD)
    assert b"Growth: linear" in run_fhuff("exercises", "cost", "total", cwd=tmp_path).stdout


def test_failed_lazy_import_of_the_answer_is_a_failed_call():
    assert "absent" in format_feedback(grade_exercise("total", "lazy from absent import total"))


def test_lazy_import_of_the_library_answer_is_rejected():
    verdict = grade_exercise("height", "lazy from functional_huffman.textbook.tree import height")
    assert "holds the answers" in format_feedback(verdict)


STATEMENTS = [
    "lazy import math",
    "lazy from math import (\npi,\n)",
    "type Pair[T] = tuple[T, T]",
    "LIMIT: int = 3",
    "a, b = 1, 2",
    "(a, b) = 1, 2",
    "*a, b = 1, 2",
    "a.b[0] += 1",
    "sys.setrecursionlimit(9999)",
    "async def fetch(): pass",
    "class Box[T]: pass",
    "@cache\ndef add(a, b): pass",
    "try:\n    import a\nexcept ImportError, OSError:\n    a = None",
    "for a in ():\n    pass\nelse:\n    pass",
    "while False: pass",
    "with a as b: pass",
    "match 1:\n    case a: pass",
    "assert True",
    "del a",
    "if(a): pass",
    "TABLE = dict(\na=1,\nb=2,\n)",
    "def helper():\n    '''\nx = 1\ndef sample(:\n'''\n    return 1",
]
BROKEN_FUNCTIONS = [
    "def broken(x)\n    return x",
    "def broken[T](x):\n    return (x",
    "def broken(x):\n    return 'x",
    'def broken(x):\n    """unclosed\n    return x',
    "def broken(x):",
    "@cache\ndef broken(x):\n    return x +",
]


@pytest.mark.parametrize("statement", STATEMENTS)
def test_syntax_error_does_not_affect_an_adjacent_statement(statement):
    expected = [type(node) for node in parse_program(statement).statements]
    for broken in BROKEN_FUNCTIONS:
        for source in (f"{broken}\n{statement}\n", f"{statement}\n{broken}\n"):
            program = parse_program(source)
            assert [type(node) for node in program.statements] == expected, source
            assert [part.name for part in program.invalid_regions] == ["broken"], source


def test_unindented_docstring_does_not_hide_the_cause_of_a_syntax_error():
    program = parse_program('def broken(x):\n    """\nThe sum, if any.\n"""\n    return x +\n')
    assert program.invalid_regions == (("broken", 5, "invalid syntax"),)


def test_syntax_error_above_a_lazy_import_affects_one_exercise():
    source = f"def length(xs)\n    return 0\nlazy from operator import add\n{TOTAL}"
    assert grade_exercise("total", source).status is Status.PASSED


CORRECT_ADDS = {
    "generic function": "def add[*Ts, **P, T: int = int](a: T, b: T) -> T: return a + b",
    "generic class": "@dataclass(frozen=True)\nclass Box[T]:\n    item: T\n"
    "    def get[U](self) -> T: return self.item\ndef add(a, b): return Box[int](a).get() + b",
    "generic named tuple": "class Pair[T](NamedTuple):\n    a: T\n    b: T\n"
    "def add(a, b):\n    match Pair(a, b):\n        case Pair(x, y): return x + y",
    "type parameter hides a global": f"{LOOPING_HELPER}T = build()\n"
    "@cache\ndef add[T](a: T, b: T) -> T: return a + b",
    "type parameter hides a built-in": "def add[sum, open](a, b): return a + b if open else sum",
    "alias with a forward reference": "type Number = Later\nLater = int\n"
    "def add(a, b): return Number.__value__(a + b)",
    "local alias": "def add(a, b):\n    type Row[T] = list[T]\n    T = a\n    return T + b",
    "template string": "def add(a, b):\n    x, y = t'{a!r:>{b}} {b=}'.values\n    return x + y",
    "nested quotes": 'def add(a, b): return int(f"{ {"a": a}["a"] }") + b',
    "unpacking list": "def add(a, b):\n    x, y = [*row for row in ([a], [b])]\n    return x + y",
    "unpacking set": "def add(a, b): return max({*row for row in [[a]]}) + b",
    "unpacking dict": "def add(a, b): return {**d for d in [{0: a}]}[0] + b",
    "unpacking generator": "def add(a, b): return next(*row for row in [[a]]) + b",
    "except without parentheses": "def add(a, b):\n    try: c = [][0]\n"
    "    except KeyError, IndexError: c = a\n    return c + b",
    "exception name hides a global": f"{LOOPING_HELPER}error = build()\ndef add(a, b):\n"
    "    try: raise KeyError(a)\n    except KeyError as error: return error.args[0] + b",
    "frozendict": "def add(a, b):\n    match frozendict(a=a) | {'b': b}:\n"
    "        case {'a': x, **rest}: return x + rest.get('b')",
    "sentinel": "MISSING = sentinel('MISSING')\n"
    "def add(a, b, c=MISSING): return a + b if c is MISSING else c",
    "placeholder": "from functools import Placeholder\nfrom operator import sub\n"
    "def add(a, b): return partial(sub, Placeholder, -b)(a)",
    "star import of a module's name": "from helpers import *\n"
    "def add(a, b): return select(a) + code.real + b",
}


@pytest.mark.parametrize("title", CORRECT_ADDS)
def test_correct_answer_passes_in_a_file_and_in_a_notebook(title):
    helpers = "select = lambda a: a\ncode = 0"
    texts = {"lists": f"{IMPORTS}{CORRECT_ADDS[title]}\n{TOTAL}", "helpers": helpers}
    for numbered in (True, False):
        marks = grade_total(texts, numbered)
        assert (format_feedback(marks.verdicts[0]), marks.notes) == ("", ())
        assert marks.verdicts[0].status is Status.PASSED


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("return t'{[].append(a)}' and a + b", "`append` changes"),
        ("return t'{print(a)}' and a + b", "`print` is an effect"),
        ("return [*[[a]].pop() for _ in 'x'][0] + b", "`pop` changes"),
        ("return {**{0: sum([a, b])} for _ in 'x'}[0]", "`sum` does"),
        ("type a = int\n    return b", "`a` already has a value"),
        ("try: c = 0; c = a\n    except* KeyError: pass\n    return c + b", "`c` already has"),
        ("return frozendict(row=[a])['row'].pop() + b", "`pop` changes"),
        ("return bytearray().resize(1) or a + b", "`resize` changes"),
        ("return bytearray().take_bytes() or a + b", "`take_bytes` changes"),
        ("import math\n    return math.sumprod([a, b], [1, 1])", "`sumprod` does"),
        ("import heapq\n    return heapq.heappop_max([a]) + b", "changes its argument"),
        ("import timeit\n    return timeit.default_timer() and a + b", "on the clock"),
    ],
)
def test_rule_violation_is_found(body, expected):
    assert expected in format_feedback(
        grade_exercise("total", f"def add[T](a, b):\n    {body}\n{TOTAL}")
    )


@pytest.mark.parametrize(
    "body",
    [
        "return [*() for _ in iter(int, 1)]",
        "return {**{} for _ in iter(int, 1)}",
        "async def spin():\n        while True: pass\n    return spin().send(None)",
    ],
)
def test_infinite_loop_is_stopped_by_the_step_limit(body):
    symptom = get_first_symptom(grade_exercise("total", f"def total[T](xs):\n    {body}"))
    assert symptom == StepLimitExceeded(2_000_000)


@pytest.mark.parametrize(
    "annotation", ["Undefined", '"Tree" | None', "plist[int]", "(int, str)", "input", "sample"]
)
def test_invalid_annotation_does_not_affect_the_verdict(annotation):
    source = (
        f"{IMPORTS}{LOOPING_HELPER}sample = build()\n"
        "class Pair(NamedTuple):\n    a: HINT\n"
        "@dataclass(frozen=True)\nclass Box:\n    b: HINT\n"
        "@toolz.curry\ndef plus(a: HINT, b) -> HINT: return Pair(a).a + Box(b).b\n"
    ).replace("HINT", "int" if annotation == "sample" else annotation)
    add = f"def add(a: {annotation}, b):\n    c: {annotation} = plus(a)(b)\n    return c\n"
    assert grade_exercise("total", source + add + TOTAL).status is Status.PASSED


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("def totla[T](xs): return 0", diagnostics.MisnamedFunction),
        ("def total[T](values: T): return valeus", diagnostics.MisspeltName),
        (
            "def total[T](xs): return 0 if xs == [] else xs.first + total(xs.rest)",
            diagnostics.CommonMistake,
        ),
        ("lazy from operator import add\n" + TOTAL + "type add = int", diagnostics.ReboundName),
    ],
)
def test_cause_is_diagnosed(source, cause):
    assert cause in map(type, grade_exercise("total", source).diagnostics)


def test_generic_function_is_found_by_its_definition():
    source = "def height[S](tree): return 0\ndef count_nodes [S](tree): return 0"
    assert has_answer_in_text_cells([source], "height") and has_answer_in_text_cells(
        [source], "count_nodes"
    )
    assert [str(submission.file) for submission in grade_files({"tp.py": source})] == ["tp.py"]
