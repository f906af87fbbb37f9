"""`trace`, `rewrite`, `sharing` and `cost` on the features of Python 3.12 to 3.15."""

import ast
import sys
import warnings
from contextlib import closing

import pytest
from pyrsistent import plist

from functional_huffman.analysis.call_trace.call_tree import render_trace_lines
from functional_huffman.analysis.complexity.input_scaling import infer_input_generators
from functional_huffman.analysis.complexity.measurement import aggregate_charges
from functional_huffman.analysis.object_graph.graph import build_object_graph
from functional_huffman.analysis.substitution import reduction
from functional_huffman.shell.instrumentation import evaluator, tracer
from functional_huffman.shell.instrumentation.step_counter import StepCounter

SOURCE = """
import functools, operator
from dataclasses import dataclass
from typing import cast
from pyrsistent import PList, plist

type Number = int
END = sentinel("END")

@dataclass(frozen=True)
class Cell[T]:
    head: T
    tail: Cell[T] | None

def reverse[T](xs: PList[T]) -> PList[T]:
    def go(rest: PList[T], done: PList[T]) -> PList[T]:
        tail: PList[T] = rest.rest
        def same[Number](x: Number, unused: T = None) -> Number:
            return cast(Number, x)
        return go(tail, done.cons(same(rest.first))) if rest else done
    return go(xs, plist())

def make_cells[T](xs):
    return Cell[T](xs.first, make_cells(xs.rest)) if xs else None

def make_getter[T](xs: T):
    def get():
        return cast(T, xs)
    return get

def read_types[T: Number](xs):
    def same(x: T): return x
    return same(Number.__value__) if T.__bound__ and same.__annotations__ else None

def make_table(xs):
    return make_table(xs.rest) | {xs.first: 0} if xs else frozendict()

def flatten(xs):
    return [*row for row in (xs, xs)], {*row for row in (xs, xs)}, {**d for d in [{1: xs}]}

def make_template(xs):
    return t"<{xs.first!r:3}" + make_template(xs.rest) if xs else t""

def add_fields(xs):
    return sum(t"{xs.first}".values) + add_fields(xs.rest) if xs else 0

def find_last(xs, found=END):
    return find_last(xs.rest, xs.first) if xs else (found, found is END, END)

def decrement(xs):
    return list(map(functools.partial(operator.sub, functools.Placeholder, 1), xs))
"""
LAZY_SOURCE = """
lazy from lazy_helper import add, negate
def total(xs):
    return add(xs.first, total(xs.rest)) if xs else 0
def make_negator():
    return lambda x: negate(x)
"""
LAZY_HELPER = """
def add(a, b): return a + b
def negate(a): return -a
TABLE = [add(n, n) for n in range(2000)]
"""


@pytest.fixture(autouse=True)
def freeze_clocks(monkeypatch):
    monkeypatch.setattr(tracer, "monotonic", lambda: 0)
    monkeypatch.setattr(evaluator, "monotonic", lambda: 0)


@pytest.fixture
def names(load_source):
    return load_source(SOURCE)


@pytest.fixture
def lazy_names(load_source):
    return load_source(LAZY_SOURCE, lazy_helper=LAZY_HELPER)


def get_trace_lines(function, *arguments):
    return list(render_trace_lines(tracer.record_trace(function, arguments)))


def get_derivation_texts(scope, function, *arguments):
    with warnings.catch_warnings(action="error"):
        derivation = evaluator.derive_call(function, arguments, {}, scope)
    return ["".join(line) for line in derivation.lines], "\n".join(derivation.where)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        (
            "make_cells",
            ["make_cells(plist([1])) → Cell(1, None)", "└─ make_cells(plist([])) → None"],
        ),
        ("make_getter", ["make_getter(plist([1])) → <get with xs=plist([1])>"]),
        ("read_types", ["read_types(plist([1])) → int", "└─ same(int) → int"]),
        (
            "find_last",
            [
                "find_last(plist([1]), END) → (1, False, END)",
                "└─ find_last(plist([]), 1) → (1, False, END)",
            ],
        ),
        (
            "make_template",
            [
                "make_template(plist([1])) → Template('<', Interpolation(1, 'xs.first', 'r', '3'))",
                "└─ make_template(plist([])) → Template()",
            ],
        ),
    ],
)
def test_trace_shows_values_and_hides_type_parameters(name, expected, names):
    assert get_trace_lines(names[name], plist([1])) == expected


@pytest.mark.parametrize(
    ("name", "expected_line"),
    [
        ("reverse", "go(plist([2]), plist([1]))"),
        ("make_cells", "Cell[TypeVar('T')](1, make_cells(plist([2])))"),
        ("make_table", "frozendict({2: 0}) | {1: 0}"),
        ("flatten", "([1, 2, 1, 2], {1, 2}, {1: plist([1, 2])})"),
        ("add_fields", "sum(t'{plist([1, 2]).first}'.values) + add_fields(plist([2]))"),
        ("find_last", "(2, 2 is END, END)"),
        ("decrement", "list(map(partial(sub, functools.Placeholder, 1), plist([1, 2])))"),
    ],
)
def test_each_rewritten_line_evaluates_to_the_result(name, expected_line, names):
    lines, definitions = get_derivation_texts(names, names[name], plist([1, 2]))
    assert expected_line in lines
    exec(definitions, names)
    with warnings.catch_warnings(action="ignore"):
        assert all(eval(line, names) == names[name](plist([1, 2])) for line in lines)


def test_rewrite_accepts_a_frozendict_a_template_and_a_sentinel(names):
    arguments = eval("frozendict(a=1), t'a{1}', END", names)
    lines, _ = get_derivation_texts(names, lambda *values: len(values), *arguments)
    assert lines[0].endswith("(frozendict({'a': 1}), Template('a', Interpolation(1, '1')), END)")
    assert lines[-1] == "3"


def test_rewrite_imports_a_sentinel_that_the_scope_lacks(load_source):
    names = load_source("from markers import END", markers="END = sentinel('END')")
    assert get_derivation_texts({}, repr, names["END"]) == (
        ["repr(END)", "'END'"],
        "from markers import END",
    )


def test_every_statement_is_unfolded_or_blocks_unfolding():
    unfolded = """AnnAssign Assert Assign AsyncFunctionDef AugAssign ClassDef Delete Expr
        FunctionDef If Import ImportFrom Match Pass Raise Return TypeAlias"""
    only_in_blockers = "AsyncFor AsyncWith Break Continue"
    blockers = {kind for kinds in reduction._UNFOLDING_BLOCKERS for kind in kinds}
    others = {kind.__name__ for kind in ast.stmt.__subclasses__() if kind not in blockers}
    assert others == {*unfolded.split(), *only_in_blockers.split()}


def test_sharing_draws_no_type_parameter_and_opens_each_new_container(names):
    names["xs"] = plist([1])
    graph = build_object_graph(
        {"value": eval("make_getter(xs), frozendict(a=xs), t'{xs}', END, Number", names)}
    )
    assert graph.opaque_names == ()
    assert [(box.label, box.is_shared) for box in graph.boxes[1:]] == [
        ("(•, •, •, END, Number)", False),
        ("<get with xs=•>", False),
        ("frozendict({'a': •})", False),
        ("Template(•)", False),
        ("1", True),
        ("Interpolation(•, 'xs')", False),
    ]


def test_frozendict_argument_is_scaled(names):
    example = eval("frozendict({1: 2, 3: 4})", names)
    (argument,) = infer_input_generators([(example,)])[0].make_arguments(9)
    assert (type(argument), len(argument)) == (type(example), 9)


def test_trace_neither_shows_nor_counts_a_lazy_import(lazy_names, monkeypatch):
    monkeypatch.setattr(tracer, "MAX_STEPS", 1000)
    monkeypatch.setattr(tracer, "monotonic", lambda: 60 * ("lazy_helper" in sys.modules))
    assert get_trace_lines(lazy_names["total"], plist([1])) == [
        "total(plist([1])) → 1",
        "├─ total(plist([])) → 0",
        "└─ add(1, 0) → 1",
    ]


def test_cost_does_not_count_a_lazy_import(lazy_names):
    with closing(StepCounter()) as counter:
        raw_count = counter.count_call_steps(lazy_names["total"], lambda: (plist(range(5)),))
        assert aggregate_charges(5, raw_count).rows == {"total": 6, "add": 5}


def test_rewrite_names_a_lazy_import_that_the_call_does_not_load(lazy_names):
    assert get_derivation_texts({}, lazy_names["make_negator"])[0][-1] == "lambda x: negate(x)"
