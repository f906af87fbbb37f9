import ast

import pytest

from functional_huffman.classroom.languages.python.rules.purity import find_static_violations
from functional_huffman.classroom.languages.python.source.bindings import get_imported_names


def find_violations(source):
    module = ast.parse(source)
    return find_static_violations(module, get_imported_names(module))


IMPURE = {
    "for x in xs: pass": "for",
    "while xs: pass": "while",
    "n += 1": "in place",
    "xs = 1": "already has",
    "a = 1; a = 2": "already has",
    "if xs: a = 1\n    a = 2": "already has",
    "match xs:\n        case [*xs]: pass": "already has",
    "return [(a := x) for x in xs]": "already has",
    "xs[0] = 1": "assignment into",
    "xs.size, b = 1, 2": "assignment into",
    "del xs[0]": "del",
    "global n": "shared",
    "return setattr(xs, 'a', 1)": "changes",
    "from heapq import heappop as take; return take(xs)": "changes",
    "return list(map(print, xs))": "print",
    "return open(xs).read()": "open",
    "import time as t; return t.time()": "time",
    "from random import choice; return choice(xs)": "random",
    "import sys; return sys.setrecursionlimit(9999)": "recursion limit",
}

PURE = [
    "return xs.reverse().remove(1)",
    "if xs: a = 1\n    else: a = 2\n    return a",
    "if xs:\n        a = 1\n        return a\n    a = 2\n    return a",
    "match xs:\n        case [a]: return a\n        case [a, _] | (_, _, a): return a",
    "try: a = xs[0]\n    except IndexError: a = 0\n    return a",
    "return [x for x in xs] + [x for x in xs] + [xs for xs in xs]",
    "def g(xs): return xs\n    return g",
    "yield from map(str, xs)",
    "input = xs; time = 3; return input, time",
    "from m import merge_sort; return merge_sort.sort(xs)",
    "raise ValueError(xs)",
    "a, _ = xs; b, _ = xs; return a, b",
]


@pytest.mark.parametrize("body", IMPURE)
def test_static_violation_is_reported_with_line_and_replacement(body):
    violation = find_violations(f"def f(xs):\n    {body}")[-1]
    assert IMPURE[body] in violation.description
    assert (violation.line, bool(violation.replacement)) == (2 + body.count("\n"), True)


@pytest.mark.parametrize("body", PURE)
def test_pure_code_has_no_violations(body):
    assert find_violations(f"def f(xs):\n    {body}") == ()


@pytest.mark.parametrize(
    ("call", "reads_the_clock"),
    [
        ("timedelta(1)", False),
        ("date(2000, 1, 1)", False),
        ("date.today()", True),
        ("datetime.now()", True),
    ],
)
def test_date_arithmetic_is_pure_and_reading_the_clock_is_not(call, reads_the_clock):
    assert (
        bool(find_violations(f"import datetime\ndef f(): return datetime.{call}"))
        == reads_the_clock
    )
