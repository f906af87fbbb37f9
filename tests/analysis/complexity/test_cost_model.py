"""The cost model, compared with the syntax and the built-ins of the running Python."""

import ast
import builtins
from collections import Counter, OrderedDict, deque
from contextlib import closing
from functools import partial
from textwrap import indent

import pytest

from functional_huffman.analysis.complexity import cost_model
from functional_huffman.analysis.complexity.measurement import aggregate_charges
from functional_huffman.shell.instrumentation.step_counter import StepCounter
from tests.support.grading import format_feedback, grade_exercise

PREAMBLE = """
import copy, heapq, math
from contextlib import nullcontext
from dataclasses import dataclass
from types import MappingProxyType
@dataclass(frozen=True)
class Cell[T]:
    head: T
    tail: Cell[T] | None
type Number = int
def make_arguments(n):
    cells = None
    for value in range(n):
        cells = Cell(value, cells)
    table = dict.fromkeys(range(n))
    return list(range(n)), tuple(range(n)), table, frozendict(table), "a" * n, cells
def f(xs, row, table, frozen, text, cells):
"""

# The body of `f`, and its steps per additional element of its arguments.
STEPS_PER_ELEMENT = {
    "return xs and (n := -len(xs)) or 0": 0,
    "return xs + xs if xs else None": 2,
    "n = len(xs)\nreturn n - 1, n * 2, n / 2, n // 2, n % 2, n**2, n << 1, n >> 1, +n, ~n": 0,
    "n = len(xs)\nreturn n | 1, n & 1, n ^ 1, n < 1, n <= 1, n > 1, n >= 1, n != 1, not n": 0,
    "return None if xs else xs @ xs": 0,
    "return xs is row, xs is not row, 0 in xs, 0 not in table": 0,
    "return xs == xs[:], -1 in xs": 3,
    "return (lambda: xs[1:])()": 1,
    "return {**table, 1: 2}": 1,
    "return {*xs, 1}": 1,
    "return [*xs], (*xs,)": 2,
    "return [x for x in xs], {x for x in xs}, {x: x for x in xs}": 3,
    "return [*part for part in (xs, xs)]": 2,
    "return {*part for part in (xs, xs)}": 2,
    "return {**part for part in (table, frozen)}": 2,
    "return list(*part for part in (xs, xs))": 2,
    "return next(*part for part in (xs, xs))": 0,
    "return f'{text}!'": 1,
    "return t'{text}'.values": 0,
    "return (t'' + type(t'')(text)).strings": 2,
    "def g():\n yield 1\n yield from xs\nreturn list(g())": 1,
    "first, *rest = xs\nreturn rest": 1,
    "ys: list[int] = []\nys += xs\ndel table[0]\nreturn ys": 1,
    "for x in xs:\n if x < 0: break\n continue": 1,
    "while xs: xs.pop()": 1,
    "match xs:\n case [0 | None, *rest]: return rest": 1,
    "match frozen:\n case {0: _, **rest}: return rest": 1,
    "match cells:\n case Cell(head): return head": 0,
    "with nullcontext():\n assert xs[:]": 1,
    "try: raise ValueError(xs[:])\nexcept ValueError: pass": 1,
    "try: xs[:]\nexcept* ValueError: pass": 1,
    "global g\nimport math\nfrom math import pi\ndef g():\n nonlocal xs\nreturn pi": 0,
    "class Box[T, *Ts, **P]:\n def copy(self): return xs[:]\nreturn Box().copy()": 1,
    "def g[T: Number](x: T) -> T: return x\nreturn list(map(g, xs))": 3,
    "type Row[T] = list[T]\nreturn str(Row.__value__), Number.__value__": 0,
    "def g(x: Number): pass\nreturn g.__annotations__": 0,
    """
async def generate():
 for x in xs: yield x
async def get(): pass
async def consume():
 async with nullcontext():
  async for x in generate(): await get()
 return [x async for x in generate()]
try: consume().send(None)
except StopIteration as stop: return stop.value""": 4,
    # Containers
    "return frozen | {0: 0}": 1,
    "return {0: 0} | frozen": 1,
    "return frozendict(table)": 1,
    "return frozendict(frozen, key=len)": 1,
    "return frozendict(**dict(key=len))": 0,
    "return frozendict.fromkeys(xs)": 1,
    "return dict(frozen), [*frozen.items()]": 2,
    "return frozen == table": 1,
    "return frozen[0], frozen.get(0), 0 in frozen, len(frozen)": 0,
    "return frozendict(frozen), frozen.copy(), tuple(row)": 0,
    "return {**MappingProxyType(table)}": 1,
    "return {0}.intersection(xs), {0}.intersection({*xs})": 2,
    "return text.rfind('a'), text.rfind('b')": 1,
    "return bytearray(text, 'ascii').take_bytes(1)": 2,
    "return math.sumprod(xs, xs)": 2,
    "return heapq.heapify_max(xs)": 1,
    "return copy.replace(cells, head=0).head, repr(sentinel('END'))": 0,
    # A dataclass does not cache its hash, and the built-in containers do.
    "return {row: 0}, {frozen}, hash(row)": 0,
    "return len({cells}), len({(cells, 0): 0}), hash(frozendict(a=cells))": 6,
}

# Their cost is reported as unknown, and never assumed to be zero.
UNMODELLED_BUILTINS = "aiter anext breakpoint compile dir eval exec input"
UNMODELLED_METHODS = {
    str: "maketrans",
    bytes: "fromhex maketrans",
    bytearray: "fromhex maketrans resize",
    list: "",
    tuple: "",
    range: "count index",
    memoryview: "cast count hex index release tobytes tolist toreadonly",
    dict: "",
    builtins.frozendict: "",
    type({}.keys()): "isdisjoint",
    type({}.values()): "",
    type({}.items()): "isdisjoint",
    set: "intersection_update isdisjoint issubset issuperset",
    frozenset: "isdisjoint issubset issuperset",
    deque: "rotate",
    Counter: "",
    OrderedDict: "",
}


def is_unmodelled(function):
    return (
        not cost_model.is_fully_counted(function)
        and cost_model.find_cost_rule(
            function, cost_model.get_method_receiver(function)
        ).unmodelled_name
    )


@pytest.mark.parametrize(("body", "expected"), STEPS_PER_ELEMENT.items())
def test_metered_code_has_the_expected_steps_and_result(body, expected, load_source):
    names = load_source(PREAMBLE + indent(body, " "))
    function, make_arguments = names["f"], names["make_arguments"]
    with closing(StepCounter()) as counter:
        small, large = (
            aggregate_charges(
                size, counter.count_call_steps(function, partial(make_arguments, size))
            )
            for size in (20, 40)
        )
        metered_result = function(*make_arguments(5))
    assert (small.ending, large.ending) == ("returns", "returns"), large.error
    assert sum(large.rows.values()) - sum(small.rows.values()) == 20 * expected
    assert set(large.unmodelled_steps) <= {"`send`", "`nullcontext`", "`mappingproxy`"}
    assert metered_result == function(*make_arguments(5))


def test_every_syntax_node_has_a_sample_of_its_steps():
    bases = (ast.stmt, ast.expr, ast.pattern, ast.type_param, ast.operator, ast.unaryop, ast.cmpop)
    sampled = {type(node) for body in STEPS_PER_ELEMENT for node in ast.walk(ast.parse(body))}
    node_types = {kind for base in bases for kind in base.__subclasses__()}
    assert {kind for kind in node_types if kind.__module__ == "ast"} - sampled == set()


def test_every_builtin_is_modelled_or_listed_as_unmodelled():
    functions = {
        name: value
        for name, value in vars(builtins).items()
        if callable(value) and name[0] != "_" and value.__module__ in ("builtins", "_io")
    }
    unmodelled = [name for name, function in functions.items() if is_unmodelled(function)]
    assert sorted(unmodelled) == UNMODELLED_BUILTINS.split()


def test_every_builtin_container_has_its_methods_listed():
    classes = (value for value in vars(builtins).values() if isinstance(value, type))
    containers = {kind for kind in classes if hasattr(kind, "__len__")}
    assert containers - set(UNMODELLED_METHODS) == set()


@pytest.mark.parametrize(("kind", "expected"), UNMODELLED_METHODS.items())
def test_every_container_method_is_modelled_or_listed_as_unmodelled(kind, expected):
    instances = (range(0), memoryview(b""), {}.keys(), {}.values(), {}.items())
    matching = [instance for instance in instances if type(instance) is kind]
    instance = matching[0] if matching else kind()
    methods = {name: getattr(instance, name) for name in dir(kind) if name[0] != "_"}
    unmodelled = [name for name, m in methods.items() if callable(m) and is_unmodelled(m)]
    assert unmodelled == expected.split()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("initial", "step"),
    [
        ("frozendict()", "frozendict({len(done): x}) | done"),
        ("{}", "{**part for part in ({len(done): x}, done)}"),
    ],
)
def test_a_quadratic_reverse_fails(initial, step):
    source = f"""
from functools import reduce
from pyrsistent import plist
def reverse(values):
    done = reduce(lambda done, x: {step}, values, {initial})
    return plist(done.values())
"""
    assert "quadratic" in format_feedback(grade_exercise("reverse", source))


@pytest.mark.slow
def test_a_mistaken_annotation_does_not_hide_a_quadratic_reverse():
    source = """
from typing import NamedTuple
from pyrsistent import plist
def reverse[T](values: plist[T]):
    class State(NamedTuple):
        rest: plist[T]
        done: Undefined
    def go(state: State[T]):
        rest, done = state
        return go(State(rest.rest, plist([rest.first, *done]))) if rest else done
    return go(State(values, plist()))
"""
    assert "quadratic" in format_feedback(grade_exercise("reverse", source))
