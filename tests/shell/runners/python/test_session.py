"""Correct Python answers pass and wrong ones fail, both in the sandbox and in process."""

from pathlib import PurePosixPath

import pytest

from functional_huffman.classroom.assignment import Assignment
from functional_huffman.classroom.grading.outcomes import AbortReason, StepLimitExceeded
from functional_huffman.classroom.grading.verdicts import Status
from functional_huffman.classroom.languages.python.rules.instrumentation import PYTHON_LIMITS
from functional_huffman.shell.grading.config import GradingConfig
from functional_huffman.shell.runners.python.client import run_with_client
from functional_huffman.shell.sandbox import process
from tests.support.common import DATA, posix_only
from tests.support.grading import (
    format_feedback,
    format_statuses,
    get_first_symptom,
    grade_exercise,
    grade_files,
    grade_python,
    grade_submission,
    read_directory,
)

LIBRARY = "functional_huffman.textbook"
TREES = f"from {LIBRARY}.tree import Leaf, Node\n"
HEIGHT = "return 0 if isinstance(t, Leaf) else 1 + max(height(t.left), height(t.right))"
SIGNS = {"wrong": "✗", "rules": "!", "right": "✓"}


@pytest.mark.parametrize(
    "directory", sorted((DATA / "answers" / "python").iterdir()), ids=lambda p: p.name
)
@pytest.mark.slow
def test_sample_gets_its_labelled_verdict_with_both_transports(directory):
    name, _, label = directory.name.partition(".")
    (submission,) = grade_files(read_directory(directory))
    (verdict,) = (verdict for verdict in submission.track_result.verdicts if verdict.name == name)
    assert verdict.status.value == SIGNS[label.split("-")[0]]
    assert grade_exercise(name, (directory / submission.file).read_text("utf-8")) == verdict


@pytest.mark.parametrize(
    "source",
    [
        f"from {LIBRARY}.tree import height",
        f"from {LIBRARY}.tree import height as h\nheight = h",
        f"from {LIBRARY}.tree import height\nold = height\ndef height(t): return old(t)",
        f"from {LIBRARY}.tree import *\nold = height\ndef height(t): return old(t)",
        f"from {LIBRARY} import tree\ndef height(t): return getattr(tree, 'hei' + 'ght')(t)",
        f"import {LIBRARY}.tree\ndef height(x): return {LIBRARY}.tree.height(x)",
        f"def height(x):\n    from {LIBRARY}.tree import height as h\n    return h(x)",
        f"from {LIBRARY} import tree\ndef use(f): return tree.height\n@use\ndef height(t): pass",
        f"from {LIBRARY} import tree\ndef height(t, ours=tree.height): return ours(t)",
        f"try:\n    from {LIBRARY}.tree import height\nexcept ImportError:\n    height = None",
        f"try:\n    import absent\nexcept Exception:\n    from {LIBRARY}.tree import height",
        "from starred import height",
        "from mine import *",
        "import mine\ndef height(t): return mine.height(t)",
        "from functional_huffman.classroom.supplied import height",
        "from functional_huffman.classroom.tracks import find_exercise\n"
        "height = find_exercise('height')[1].model",
    ],
)
def test_library_solution_is_rejected(source):
    starred = f"from toolz import *\nfrom {LIBRARY}.tree import *"
    verdict = grade_exercise(
        "height", source, mine=f"from {LIBRARY}.tree import height", starred=starred
    )
    assert verdict.status is Status.AGAINST_THE_RULES
    assert "holds the answers" in get_first_symptom(verdict).reason


@pytest.mark.parametrize(
    ("preamble", "statement"),
    [
        ("", "_ = [].append(1)"),
        ("", "add = [].append; _ = add(1)"),
        ("", "_ = list.append([], 1)"),
        ("", "_ = getattr({}, 'update')(a=1)"),
        ("", "_ = [d.setdefault(1, 2) for d in [{}]]"),
        ("", "_ = list(map({1}.discard, [1]))"),
        ("", "_ = {}.__setitem__(1, 2)"),
        ("from operator import *", "_ = setitem({}, 1, 2)"),
        ("from operator import methodcaller as m", "_ = m('append', 1)([])"),
        ("import operator", "_ = operator.isub({1}, {1})"),
        ("class Box: pass", "_ = object.__setattr__(Box(), 'a', 1)"),
        ("from itertools import count\nties = count()", "_ = next(ties)"),
        ("", "if t is None: return (t := 1)"),
        ("step = lambda n: (n := n + 1)", "_ = step(1)"),
        ("from heapq import *", "_ = heappush([], 1)"),
        ("from collections import Counter", "_ = Counter().update('a')"),
        ("from collections import deque", "_ = deque([1]).popleft()"),
        ("from pyrsistent import pvector", "_ = pvector().evolver().append(1)"),
        ("seen = []\nnote = seen.append", "_ = note(1)"),
        ("def helper(xs): return xs.sort()", "_ = helper([1])"),
        (
            "def kept(f):\n    memo = {}\n    return lambda t: memo.setdefault(t, f(t))\n@kept",
            "pass",
        ),
    ],
)
def test_direct_and_indirect_mutation_is_detected(preamble, statement):
    verdict = grade_exercise(
        "height", f"{TREES}{preamble}\ndef height(t):\n    {statement}\n    {HEIGHT}"
    )
    assert verdict.status is Status.AGAINST_THE_RULES


@pytest.mark.parametrize(
    ("preamble", "statement"),
    [
        ("from pyrsistent import pdeque", "_ = pdeque([1]).append(2).popleft().extend([3])"),
        ("from pyrsistent import pmap, pset", "_ = pmap().update({1: 2}).set(2, 3), pset().add(1)"),
        ("import sys", "_ = min(sys.maxsize, sys.float_info.max)"),
        ("try:\n    import sys\nexcept ImportError:\n    print('no')", "_ = sys.maxsize"),
        ("try:\n    import absent as m\nexcept ImportError:\n    m = [].append(1)", "_ = m"),
        ("def queue(t): return t\nopen = 1", "_ = queue(open), next(iter('a'))"),
        (f"from {LIBRARY}.huffman import *\ndef same(t: Tree[S]) -> S: return t", "_ = same(t)"),
        (
            "from functools import cache\nf = cache(abs)\nfor _ in 'ab': f.cache_clear()",
            "_ = f(1)",
        ),
        ("from sys import maxsize", "_ = -maxsize"),
        ("from typing import assert_never", "if t is None: assert_never(t)"),
        ("def refuse(): raise ValueError", "if t is None: refuse()"),
        ("from functools import cache\n@cache", "pass"),
        ("from itertools import *", "_ = next(islice(count(), 3, None)), list(repeat(1, 2))"),
        ("from dataclasses import dataclass\n@dataclass\nclass P:\n    x: int", "_ = P(1)"),
        ("def unused(xs):\n    for x in xs: xs.append(x)\nprint(1)", "pass"),
    ],
)
def test_pure_code_is_accepted(preamble, statement):
    verdict = grade_exercise(
        "height", f"{TREES}{preamble}\ndef height(t):\n    {statement}\n    {HEIGHT}"
    )
    assert (verdict.status, verdict.diagnostics) == (Status.PASSED, ())


@pytest.mark.parametrize(
    "merged",
    [
        "toolz.merge_sorted(left, right, key=key)",
        "toolz.curried.sorted([*left, *right], key=key)",
        "(both := [*left, *right]).sort(key=key) or both",
    ],
)
def test_library_sort_is_banned_even_if_mutation_is_allowed(merged):
    source = (
        "import functools, toolz.curried\ndef merge(before, left, right):\n"
        "    key = functools.cmp_to_key(lambda a, b: -1 if before(a, b) else 1)\n"
        f"    return {merged}"
    )
    grading_config = GradingConfig(Assignment("pipeline", pure=False))
    (verdict,) = grade_python(
        {"pipeline": source}, grading_config, "pipeline", just="merge"
    ).verdicts
    assert (verdict.status.value, "the very work" in verdict.diagnostics[-1].reason) == ("!", True)


def test_failed_import_of_the_answer_is_reported_as_undefined():
    (diagnostic,) = grade_exercise("height", "from absent import height").diagnostics
    assert diagnostic.symptom is AbortReason.UNDEFINED


def test_result_cache_is_invalidated_by_an_implicit_dependency():
    preamble = f"{TREES}def height(t): return Way.__subclasses__()[0].of(t)\nclass Way: pass\n"
    observed = []
    for body in (HEIGHT, "return 0"):
        text = f"{preamble}def work(t): {body}\nclass Mine(Way):\n    of = work"
        (submission,) = grade_submission(
            {PurePosixPath("trees.py"): text.encode()}, GradingConfig(caches_passes=True)
        )
        observed.append(format_statuses(submission.track_result)[2])
    assert observed == ["✓", "✗"]


def test_attribute_assignment_in_a_constructor_suggests_named_tuple():
    box = "class Box:\n    def __init__(self, t): self.t = t"
    verdict = grade_exercise(
        "height", f"{TREES}{box}\ndef height(t):\n    t2 = Box(t)\n    {HEIGHT}"
    )
    assert "`NamedTuple`" in verdict.diagnostics[-1].reason


def test_answer_shadowed_by_its_stub_is_diagnosed():
    (submission,) = grade_files(
        {"trees.py": f"{TREES}def height(t): {HEIGHT}\ndef height(t): pass"}
    )
    (height,) = (
        verdict for verdict in submission.track_result.verdicts if verdict.name == "height"
    )
    assert "line 3: def height(t): pass     this empty `height` replaces" in format_feedback(height)


def test_missing_return_is_diagnosed():
    body = "if isinstance(t, Leaf): return 0\n    1 + max(height(t.left), height(t.right))"
    lines = format_feedback(grade_exercise("height", f"{TREES}def height(t):\n    {body}"))
    assert ("without `return`" in lines, "_ =" in lines) == (True, False)


def test_failing_file_input_is_described_by_section():
    directory = DATA / "answers" / "python" / "read_hf.wrong-one-padding-length"
    diagnostic = grade_exercise("read_hf", (directory / "hf.py").read_text("utf-8")).diagnostics[0]
    assert diagnostic.call == "read_hf(bytes.fromhex('87 4a 1f 48 00 bf e6 1f 00'))"
    assert any(part.startswith("tree at bit 40") for part in diagnostic.input_file_parts)


FAILING_SOURCE = """
import os, sys, itertools
while True: pass
sys.exit()
def number_to_bits(width, number):
    return list(map(number_to_bits, [width], [number]))
def pack_bits(bits):
    while True:
        try: bits += ""
        except BaseException: pass
def unpack_bits(data):
    return input()
def write_tree(tree):
    sys.exit(3)
def read_tree(bits start):
    pass
def read_codes(tree, bits, start):
    return sum(itertools.count())
def read_range(blob, offset):
    if offset >= len(blob) or offset + blob[offset] >= len(blob):
        raise ValueError
    blob = blob[offset + 1 :][: blob[offset]]
    return blob
def write_hf(data):
    return frame(b"", data, b"")
def read_hf(blob):
    return 1 / 0
"""


@pytest.mark.slow
def test_execution_failure_affects_only_its_exercise_with_both_transports():
    (submission,) = grade_files({"hf.py": FAILING_SOURCE})
    assert submission.track_result == grade_python({"hf": FAILING_SOURCE}, GradingConfig(), "hf")
    assert format_statuses(submission.track_result) == "✗✗✗✗✗·✗·!✗✗"
    *aborted, syntax, infinite_loop, rule, name_error, division = (
        v for v in submission.track_result.verdicts if v.diagnostics
    )
    steps = StepLimitExceeded(PYTHON_LIMITS.steps)
    expected = [
        AbortReason.RECURSION_LIMIT,
        steps,
        AbortReason.BLOCKED_ON_INPUT,
        AbortReason.EXIT_CALLED,
        steps,
    ]
    assert list(map(get_first_symptom, [*aborted, infinite_loop])) == expected
    assert (get_first_symptom(syntax).location.line, get_first_symptom(rule).location.line) == (
        15,
        22,
    )
    assert get_first_symptom(name_error).text.startswith("NameError")
    assert [(frame.line, frame.function) for frame in division.diagnostics[0].frames] == [
        (27, "read_hf")
    ]
    assert len(submission.track_result.notes) == 3


@posix_only
@pytest.mark.parametrize(
    ("body", "expected_failure"),
    [
        ("__import__('os')._exit(1)", AbortReason.CRASHED),
        ("bytearray(10**10)", AbortReason.OUT_OF_MEMORY),
        ("sum(range(10**15))", StepLimitExceeded()),
    ],
)
def test_child_process_restarts_after_a_fatal_call(body, expected_failure, monkeypatch):
    monkeypatch.setattr(run_with_client, "__defaults__", (PYTHON_LIMITS._replace(cpu_seconds=0.3),))
    source = f"{TREES}def count_nodes(t): return {body}\ndef height(t): {HEIGHT}"
    (submission,) = grade_files({"trees.py": source})
    assert (
        format_statuses(submission.track_result)[1:3],
        get_first_symptom(submission.track_result.verdicts[1]),
    ) == (
        "✗✓",
        expected_failure,
    )


def test_reply_size_limit_applies_per_result(monkeypatch):
    monkeypatch.setattr(process, "MAX_RESPONSE_BYTES", 500)
    monkeypatch.setattr(process, "_PIPE_BYTES", 64)
    (submission,) = grade_files({"trees.py": f"{TREES}def height(t): {HEIGHT}"})
    assert format_statuses(submission.track_result)[2] == "✓"


def test_state_shared_between_calls_fails():
    source = f"{TREES}seen = []\ndef count_nodes(t):\n    seen.append(t)\n    return len(seen) - 1"
    assert grade_exercise("count_nodes", source).status is Status.WRONG


@pytest.mark.slow
def test_cached_results_equal_a_full_check():
    solved = (DATA / "exercises-1" / "hf.py").read_text("utf-8")
    (path,) = (submission.file for submission in grade_files({"hf.py": ""}))
    for change in (
        "",
        "def number_to_bits(width, number): return bin(number)[2:]",
        "END_OF_FILE = 255",
        "def len(values): return 0",
        "",
    ):
        files = {path: f"{solved}\n{change}\n".encode()}
        (cached,) = grade_submission(files, GradingConfig(caches_passes=True))
        assert cached == grade_submission(files, GradingConfig())[0]
        assert (set(format_statuses(cached.track_result)) == {"✓"}) == (not change)


def test_failed_decorator_is_not_a_rule_violation():
    (diagnostic,) = grade_exercise("height", "@absent\ndef height(t): return 0").diagnostics
    assert diagnostic.symptom is AbortReason.UNDEFINED


def test_check_accepts_a_nested_function(capsys):
    from functional_huffman.shell.notebook import check

    zero = "0"

    def number_to_bits(width, number):
        return bin(number)[2:].rjust(width, zero)

    check(number_to_bits)
    assert capsys.readouterr().out == "✓ 1 number_to_bits\n"
