"""Custom exercises may use all of Python 3.15, and their recording gives the same verdicts."""

from typing import NamedTuple

import pytest

from functional_huffman.classroom.distribution.assignment_file import parse_assignment
from functional_huffman.shell.grading import config
from functional_huffman.shell.runners.python.custom.recorder import record_custom_exercises
from functional_huffman.shell.sandbox.process import SandboxedProcess
from functional_huffman.textbook.errors import OptionError
from tests.support.grading import format_report, format_statuses, grade_files, grade_python


class Sample(NamedTuple):
    definitions: str
    solution: str
    fields: str
    right_answer: str
    wrong_answer: str


SAMPLES = {
    "recursive_annotation": Sample(
        "@dataclass(frozen=True)\nclass Cell:\n    head: int\n    tail: Cell | None = None",
        "lambda cell: Cell(0, cell)",
        "examples=((Cell(1, Cell(2)),),)",
        "lambda cell: type(cell)(0, cell)",
        "lambda cell: type(cell)(0)",
    ),
    "undefined_annotation": Sample(
        "class Pair(NamedTuple):\n    left: Undefined\n    rest: Pair | None\n"
        "    def get_left(self) -> Undefined: return self.left\n"
        "@dataclass(slots=True)\nclass Slot:\n    pair: Pair\n    other: Undefined = 0\n"
        "class Plain:\n    size: Undefined = 3\n"
        "def call_once(f: Undefined, slot: Slot, plain) -> int: return f(slot) + plain.size",
        "lambda slot: slot.pair.left",
        "examples=((Slot(Pair(4, None)), Plain()),), probe=call_once",
        "lambda slot: slot.pair.get_left()",
        "lambda slot: slot.other",
    ),
    "alias_in_field": Sample(
        "type Shape = Tip | Fork\n@dataclass(frozen=True)\nclass Tip: pass\n"
        "@dataclass(frozen=True)\nclass Fork:\n    left: Shape\n    right: Shape",
        "lambda fork: Fork(fork.right, fork.left)",
        "examples=((Fork(Tip(), Fork(Tip(), Tip())),),)",
        "lambda fork: type(fork)(fork.right, fork.left)",
        "lambda fork: fork",
    ),
    "alias_at_run_time": Sample(
        "type Number = int | Half\nclass Half: pass\ntype Nested[T] = T | list[Nested[T]]",
        "lambda alias: 7",
        "examples=((Nested,),), probe=lambda f, alias: isinstance(f(alias), Number.__value__)",
        "lambda alias: len(alias.__name__)",
        "lambda alias: 'text'",
    ),
    "generic_class": Sample(
        "@dataclass(frozen=True)\nclass Box[T]:\n    content: T\n"
        "    def map[U](self, f: Callable[[T], U]) -> Box[U]: return Box[U](f(self.content))\n"
        "class IntBox(Box[int]): pass",
        "lambda box: Box(-box.content)",
        "examples=((Box(1),), (Box[int](2),), (IntBox(3),))",
        "lambda box: box.map(lambda n: -n)",
        "lambda box: box",
    ),
    "type_parameter_defaults": Sample(
        "class Chain[S, T: Chain | Undefined = Chain, **P = [int]]:\n"
        "    def __init__(self, size: T): self.size = size\n"
        "    def grow(self): return Chain[int](self.size + 1)\n"
        "class Row[*Ts = *tuple[int]](Chain): pass\n"
        "class Sized[T: (int, Undefined)](Protocol):\n    size: T\n"
        "class Ring(Row, Sized[int]): pass",
        "lambda chain: chain.size",
        "examples=((Chain(2),), (Ring(3),))",
        "lambda chain: chain.grow().size - 1",
        "lambda chain: 2",
    ),
    "generic_function": Sample(
        "def duplicate[T](value: T) -> list[T]: return list[T]([value, value])\n"
        "def make_adder[T: int](n: T):\n"
        "    def add[U = int](m: U) -> T: return m + n\n    return add",
        "lambda f: f(1)",
        "examples=((duplicate,), (make_adder(2),))",
        "lambda f: f(1)",
        "lambda f: f(2)",
    ),
    "sentinel_argument": Sample(
        "MISSING = sentinel('MISSING')\nOTHER = sentinel('unlike its variable', repr='<other>')",
        "lambda values, default: values[0] if values else default",
        "examples=(([], MISSING), ([1], MISSING)), traps=(([], OTHER), ([], sentinel('INLINE')))",
        "lambda values, default: next(iter(values), default)",
        "lambda values, default: values[0] if values else sentinel(default.__name__)",
    ),
    "sentinel_in_checker": Sample(
        "END = sentinel('END')\n"
        "@dataclass(frozen=True)\nclass Link:\n    EMPTY = sentinel('EMPTY')\n"
        "    head: object\n    tail: Link | END = END\n"
        "    def is_last(self): return self.tail is END and self.head is Link.EMPTY",
        "lambda link: Link(Link.EMPTY)",
        "examples=((Link(Link.EMPTY),),), fault=lambda got, _: None if got.is_last() else 'no'",
        "lambda link: type(link)(link.EMPTY) if link.is_last() else None",
        "lambda link: type(link)(link.EMPTY, sentinel('END'))",
    ),
    "frozendict_set": Sample(
        "",
        "lambda rows: {row | {'seen': True} for row in rows}",
        "examples=(({frozendict(a=1), frozendict(a=frozendict(b=2))},),)",
        "lambda rows: frozenset(frozendict(row, seen=True) for row in rows)",
        "lambda rows: rows",
    ),
    "frozendict_key": Sample(
        "",
        "lambda row: frozendict({row: 1})",
        "examples=((frozendict(a=1),),),"
        "fault=lambda got, row: None if type(got) is frozendict and got[row] == 1 else 'no'",
        "lambda row: frozendict({row: 1})",
        "lambda row: frozendict({row: 2})",
    ),
    "template_string": Sample(
        "WIDTH = 3\ndef call_on_template(f, name): return f(t'hi {name!r:>{WIDTH}} {name=}')",
        "lambda template: template.values",
        "examples=(('a',),), probe=call_on_template",
        "lambda template: [part.value for part in template.interpolations]",
        "lambda template: template.strings",
    ),
    "template_argument": Sample(
        "",
        "lambda template: template + t'{2}'",
        "examples=((t'a {1} b',),)",
        "lambda template: template + t'{2}'",
        "lambda template: template + t'{3}'",
    ),
    "nested_quotes": Sample(
        'def format_size(n): return f"{"big" if n else "{small}"!r:>{n}} {f"{n=}"}"',
        "lambda f: f(9) + f(0)",
        "examples=((format_size,),)",
        "lambda f: f(9) + f(0)",
        "lambda f: f(9)",
    ),
    "lazy_import": Sample(
        "lazy import colorsys\nlazy from math import gcd, lcm\nlazy import not_installed\n"
        "def reduce_pair(a, b): return gcd(a, b) if a else (lcm(a, b), colorsys.ONE_THIRD)",
        "lambda f: f(4, 6)",
        "examples=((reduce_pair,),)",
        "lambda f: f(2, 2) + f(0, 1)[0]",
        "lambda f: f(0, 1)",
    ),
    "unpacking_comprehension": Sample(
        "def merge_rows(rows): return [*row for row in rows], {**row for row in rows}",
        "lambda f: f([{1: 2}, {3: 4}])",
        "examples=((merge_rows,),)",
        "lambda f: f([{1: 2, 3: 4}])",
        "lambda f: f([])",
    ),
    "exception_syntax": Sample(
        "def parse_int(text):\n    try: return int(text)\n"
        "    except TypeError, ValueError: return None\n"
        "@dataclass(frozen=True)\nclass Meter:\n    size: int\n"
        "    @cached_property\n    def double(self): return 2 * self.size",
        "lambda f, meter: (f('x'), Meter(2 * meter.size))",
        "examples=((parse_int, Meter(1)),)",
        "lambda f, meter: (f(None), meter.__replace__(size=meter.double))",
        "lambda f, meter: (f('1'), meter)",
    ),
}
IMPORTS = """
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol
from functional_huffman.classroom.exercise import Exercise
"""


def load_config(samples):
    definitions = "\n".join(sample.definitions for sample in samples.values())
    exercises = "".join(
        f"Exercise({name!r}, '(*args)', 1, 'Text.', ('Hint.',), {s.solution}, {s.fields}, "
        "boundaries=tuple),\n"
        for name, s in samples.items()
    )
    points = "".join(f"{name} = 1\n" for name in samples)
    assignment = parse_assignment(f'track = "trees"\nexercises = "mine.py"\n[points]\n{points}')
    source = f"{IMPORTS}{definitions}\nEXERCISES = (\n{exercises})\n"
    return config.validate_config(config.GradingConfig(assignment, source, "trees", "python"))


@pytest.fixture(scope="module")
def teacher_config():
    return load_config(SAMPLES)


@pytest.fixture(scope="module")
def recorded_config(teacher_config):
    return config.validate_config(
        teacher_config._replace(custom_source=record_custom_exercises(teacher_config, None).source)
    )


@pytest.mark.slow
@pytest.mark.parametrize(("field", "sign"), [("right_answer", "✓"), ("wrong_answer", "✗")])
def test_source_and_recording_give_the_same_verdicts(teacher_config, recorded_config, field, sign):
    answers = "".join(f"{name} = {getattr(sample, field)}\n" for name, sample in SAMPLES.items())
    graded = grade_files({"trees.py": answers}, teacher_config)[0].track_result
    assert dict(zip(SAMPLES, format_statuses(graded))) == dict.fromkeys(SAMPLES, sign), (
        format_report(graded)
    )
    assert grade_files({"trees.py": answers}, recorded_config)[0].track_result == graded
    assert grade_python({"trees": answers}, recorded_config, "trees").verdicts == graded.verdicts


def test_annotations_do_not_leak_reference_solutions_to_the_sandbox(teacher_config, monkeypatch):
    requests, send_request = [], SandboxedProcess.send_request

    def record_request(process, request, timeout_seconds):
        requests.append(request)
        return send_request(process, request, timeout_seconds)

    monkeypatch.setattr(SandboxedProcess, "send_request", record_request)
    grade_files({"trees.py": "".join(f"{name} = print\n" for name in SAMPLES)}, teacher_config)
    sent = b"".join(requests)
    assert (b"ForwardRef" in sent, b"EXERCISES" in sent) == (True, False)


def test_sentinel_result_that_students_cannot_obtain_is_rejected():
    sample = Sample("NONE = sentinel('NONE')", "lambda n: NONE", "examples=((1,),)", "", "")
    with pytest.raises(OptionError, match="a result of `find` cannot be serialized"):
        load_config({"find": sample})
