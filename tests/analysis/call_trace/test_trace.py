"""The tracer, and the text and SVG renderings of a trace."""

import gc
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cache, partial, reduce, wraps
from itertools import count, islice
from operator import add, lt, sub
from threading import Barrier
from types import SimpleNamespace
from typing import NamedTuple
from xml.etree import ElementTree

import pytest
from pyrsistent import plist, pmap, pvector
from toolz import curry, memoize, pipe

from functional_huffman.analysis.call_trace.call_tree import render_trace_lines, render_trace_svg
from functional_huffman.analysis.call_trace.calls import find_repeated_calls, format_call_expression
from functional_huffman.analysis.introspection.functions import read_no_source
from functional_huffman.analysis.introspection.value_repr import (
    MAX_TRACE_VALUE_LENGTH,
    format_short_repr,
    format_trace_value,
)
from functional_huffman.shell.instrumentation import tracer
from functional_huffman.shell.instrumentation.tracer import record_trace
from functional_huffman.shell.notebook import sharing
from functional_huffman.shell.site.output_limit import OutputLimiter
from functional_huffman.textbook import burrows_wheeler, huffman, merge_sort, move_to_front, tree
from functional_huffman.textbook.errors import LimitError
from functional_huffman.textbook.lists import then
from functional_huffman.textbook.tree import Leaf, Node


@pytest.fixture(autouse=True)
def freeze_clock_and_lower_step_limit(monkeypatch):
    monkeypatch.setattr(tracer, "monotonic", lambda: 0)
    monkeypatch.setattr(tracer, "MAX_STEPS", 200_000)


def get_trace_lines(function, *arguments):
    return list(render_trace_lines(record_trace(function, arguments)))


def total(xs):
    return xs.first + total(xs.rest) if xs else 0


def fib(n):
    return n if n < 2 else fib(n - 1) + fib(n - 2)


def identity(value):
    return value


def test_call_is_nested_under_its_caller_and_repeat_is_marked():
    assert get_trace_lines(fib, 3) == [
        "fib(3) → 2",
        "├─ fib(2) → 1",
        "│  ├─ fib(1) → 1",
        "│  └─ fib(0) → 0",
        "└─ fib(1) → 1   [again]",
        "[again] marks 1 call made before with the same arguments.",
    ]


def test_fold_shows_each_call_and_closure_variables():
    def make_scaled_step(by):
        return lambda a, x: a + by * x

    assert get_trace_lines(reduce, make_scaled_step(10), plist([2, 3]), 0) == [
        "reduce(<lambda a, x: a + by * x with by=10>, plist([2, 3]), 0) → 50",
        "├─ (lambda a, x: a + by * x)(0, 2) → 20   remembers by=10",
        "└─ (lambda a, x: a + by * x)(20, 3) → 50   remembers by=10",
    ]


def test_student_decorator_adds_only_the_wrapper_call():
    @wraps(identity)
    def wrapper(value):
        return identity(value)

    assert get_trace_lines(wrapper, 1) == ["wrapper(1) → 1", "└─ identity(1) → 1"]


def test_counts_are_not_displayed_as_an_iterator():
    assert "<iterator>" not in str(get_trace_lines(huffman.build_tree, "aab"))


def test_positional_keyword_and_variadic_arguments_are_displayed():
    def mixed(a, b=2, *more, c, **named):
        return a

    assert get_trace_lines(lambda: mixed(1, 5, 6, c=7, d=8))[1] == "└─ mixed(1, 5, 6, c=7, d=8) → 1"
    assert get_trace_lines(max, *range(1000))[0] == "max(0, 1, 2, 3, 4, 5, 6, 7, …) → 999"


def test_exception_is_shown_only_on_calls_that_it_propagates_through():
    def divide_with_finally(n):
        try:
            return 1 // n
        finally:
            identity(n)

    def catch_zero_division(step):
        try:
            step(0)
        except ZeroDivisionError:
            return None

    calls = record_trace(lambda: catch_zero_division(divide_with_finally), []).calls
    assert [call.ending for call in calls] == ["returns", "returns", "raises", "returns"]
    assert get_trace_lines(divide_with_finally, 0)[0].startswith(
        "divide_with_finally(0) raises ZeroDivisionError: "
    )


def test_generator_is_shown_at_each_resumption():
    def twice(value):
        yield value
        yield None

    assert get_trace_lines(list, twice(4))[1:] == [
        "├─ twice(4) yields 4",
        "├─ twice(4) yields None",
        "└─ twice(4) has no more to yield",
    ]


def test_site_output_limit_and_notebook_tools_are_hidden():
    sent = []
    stream = SimpleNamespace(name="stdout", write=sent.append)
    OutputLimiter(sent.clear, stream)

    def work(n):
        print(n, file=stream)
        sharing(leaf=Leaf(n))
        return tree.height(Leaf(n))

    assert [format_call_expression(call) for call in record_trace(work, [1]).calls] == [
        "work(1)",
        "height(Leaf(1))",
    ]
    assert "".join(sent) == "1\n"


def test_type_checks_and_other_libraries_are_hidden():
    class Pair(NamedTuple):
        a: object
        b: object

    def work(n):
        pair = Pair(Leaf(n) == Leaf(n), [identity(x) for x in plist([n]).reverse()])
        return pipe(len(pair), identity)

    assert [format_call_expression(call) for call in record_trace(work, [1]).calls] == [
        "work(1)",
        "identity(1)",
        "identity(2)",
    ]
    assert get_trace_lines(tree.height, Node(Leaf("a"), Leaf("b"))) == [
        "height(Node(Leaf('a'), Leaf('b'))) → 1",
        "├─ height(Leaf('a')) → 0",
        "└─ height(Leaf('b')) → 0",
    ]
    (error_line,) = get_trace_lines(tree.height, 3)
    assert error_line.startswith("height(3) raises ArgumentError: ")


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (huffman.encode, ["texte"]),
        (burrows_wheeler.encode, ["TEXTE"]),
        (burrows_wheeler.decode, [(4, "TTXEE")]),
        (move_to_front.encode, [ord, "aeeeea"]),
        (merge_sort.sort, [lambda a, b: a < b, [3, 1, 2]]),
    ],
)
def test_tracing_the_textbook_changes_no_result(function, arguments):
    first, *others = record_trace(function, arguments).calls
    assert first.result == format_trace_value(function(*arguments), read_no_source)
    assert others and all(call.depth > 0 and call.ending != "waits" for call in others)


def test_arguments_are_shown_before_type_guard_conversion():
    assert get_trace_lines(huffman.tree_from_counts, [(1, "a")])[0].startswith(
        "tree_from_counts([(1, 'a')])"
    )
    assert get_trace_lines(lambda: merge_sort.insert(lt, 2, [3]))[1].startswith(
        "└─ insert(lt, 2, [3]) →"
    )


def test_composed_function_is_a_separate_call():
    assert get_trace_lines(then(identity, fib), 1) == [
        "(identity then fib)(1) → 1",
        "├─ identity(1) → 1",
        "└─ fib(1) → 1",
    ]
    first, second = then(identity, fib), then(identity, abs)
    assert not find_repeated_calls(record_trace(lambda: (identity(first), identity(second)), []))
    assert format_short_repr(partial(max, 1, key=abs)) == "partial(max, 1, key=abs)"


def test_is_followed_selects_the_traced_frames():
    names = {"identity": identity}
    exec(compile("def f(n): return identity(g(n))\ndef g(n): return n", "trees.py", "exec"), names)
    trace = record_trace(names["f"], [1], lambda frame: frame.f_code.co_filename == "trees.py")
    assert [format_call_expression(call) for call in trace.calls] == ["f(1)", "g(1)"]


def test_only_certainly_equal_calls_are_repeats():
    def is_repeat(first, second):
        return bool(
            find_repeated_calls(record_trace(lambda: (identity(first), identity(second)), []))
        )

    def append_between_calls(xs):
        identity(xs)
        xs.append(0)
        identity(xs)

    def adder(n):
        return lambda x: x + n

    long, numbers = plist(range(5000)), count()
    assert is_repeat(plist(range(50)), plist(range(50))) and is_repeat(long, long)
    assert not is_repeat(plist(range(50)), plist(range(51)))
    assert not is_repeat(long, plist(range(5001)))
    assert not is_repeat(1, True) and not is_repeat([[1], 2], [[1, 2]])
    assert not is_repeat(numbers, numbers) and not is_repeat(adder(1), adder(2))
    assert not find_repeated_calls(
        record_trace(append_between_calls, [[]])
    ) and not find_repeated_calls(record_trace(append_between_calls, [[0] * 5000]))
    assert not find_repeated_calls(record_trace(lambda: (adder(1)(0), adder(2)(0)), []))
    assert not find_repeated_calls(record_trace(cache(identity), [1]))


def test_truncated_trace_keeps_results_and_reports_omitted_count():
    deep, wide = get_trace_lines(total, plist(range(100))), get_trace_lines(fib, 15)
    assert deep[0].endswith("→ 4950") and deep[-1] == "Cut short: 70 more calls not shown."
    assert wide[0] == "fib(15) → 610" and wide[-1] == "Cut short: 1,873 more calls not shown."


NON_TERMINATING_SOURCES = {
    "recursion": "def f(n): return f(n + 1)",
    "recursion through map": "def f(n): return list(map(f, [n]))",
    "a loop": "def f(n):\n while True: pass",
    "a loop with a long body": "def f(n):\n while True:" + "\n  n = abs(n)" * 200,
    "a loop that ends in except": "def f(n):\n while True:\n  try: 1 / n\n  except: continue",
    "a comprehension": "import itertools\ndef f(n): return [x for x in itertools.count() if n]",
    "yield from": "import itertools\ndef g(): yield from itertools.count()\n"
    "def f(n): return sum(g())",
    "a loop in a helper": "def f(n): return g()\ndef g():\n while True:\n  n = 1",
    "a library's loop": "import toolz\ndef f(n): return toolz.last(toolz.iterate(abs, n))",
    "doubling": "def f(n): return n > 60 or f(n + 1) + f(n + 1)",
    "except Exception": "def f(n):\n while True:\n  try: f(n)\n  except Exception: pass",
    "bare except": "def f(n):\n while True:\n  try:\n   while True: n += 1\n  except: pass",
    "bare except, deep": "def f(n):\n try: return f(n)\n except: return f(n)",
    "a loop in finally": "def f(n):\n try: f(n)\n finally:\n  while True: pass",
    "bare except, then a library's loop": "import toolz\ndef f(n):\n try:\n  while True: pass\n"
    " except: pass\n toolz.last(toolz.iterate(abs, n))",
}


@pytest.mark.parametrize("source", NON_TERMINATING_SOURCES.values(), ids=NON_TERMINATING_SOURCES)
def test_non_terminating_function_is_stopped(source):
    names = {}
    exec(source, names)
    output_lines = get_trace_lines(names["f"], 0)
    assert output_lines[0] == "f(0) did not finish" and "never ends" in output_lines[-1]
    assert sys.exception() is None


def test_slow_steps_are_stopped_by_the_timeout(monkeypatch):
    monkeypatch.setattr(tracer, "monotonic", count(step=0.1).__next__)
    assert record_trace(fib, [5]).stop_reason == "it ran for too long"


def test_a_stop_lets_with_and_finally_clean_up():
    events = []

    def loop_with_cleanup():
        with ExitStack() as stack:
            stack.callback(events.append, "first")
            stack.callback(events.append, "second")
            try:
                while events is not None:
                    pass
            finally:
                events.append("finally")

    assert record_trace(loop_with_cleanup, []).stop_reason == "it ran for too long"
    assert events == ["finally", "second", "first"]


def test_a_debuggers_trace_function_stays_active():
    called_names = []
    outer = sys.gettrace()
    sys.settrace(lambda frame, *_: called_names.append(frame.f_code.co_name))
    try:
        assert len(record_trace(fib, [3]).calls) == 5
        assert record_trace(fib, [1000]).stop_reason
        identity(0)
    finally:
        sys.settrace(outer)
    assert called_names.count("fib") > 5 and called_names[-1] == "identity"


def test_the_tool_id_is_freed_after_an_interrupt():
    def raise_interrupt():
        raise KeyboardInterrupt

    tools = list(map(sys.monitoring.get_tool, range(6)))
    with pytest.raises(KeyboardInterrupt):
        record_trace(raise_interrupt, [])
    assert list(map(sys.monitoring.get_tool, range(6))) == tools


def test_any_free_tool_id_is_used_and_none_is_an_error():
    with ExitStack() as stack:
        for tool_id in [index for index in range(6) if not sys.monitoring.get_tool(index)]:
            assert len(record_trace(fib, [3]).calls) == 5
            sys.monitoring.use_tool_id(tool_id, "another tool")
            stack.callback(sys.monitoring.free_tool_id, tool_id)
        with pytest.raises(LimitError, match="tool IDs are in use"):
            record_trace(fib, [3])


def test_concurrent_traces_record_only_their_own_threads():
    barrier = Barrier(2, timeout=60)

    def work(n):
        barrier.wait()
        identity(n)
        barrier.wait()

    with ThreadPoolExecutor(2) as pool:
        traces = list(pool.map(lambda n: record_trace(work, [n]), [1, 2]))
    assert [list(map(format_call_expression, trace.calls)) for trace in traces] == [
        ["work(1)", "identity(1)"],
        ["work(2)", "identity(2)"],
    ]


def test_an_except_block_is_not_reported_as_a_loop():
    def get_first(values):
        try:
            first = values[0]
        except IndexError:
            first = None
        return first if values else [first, first, str(first)]

    assert get_trace_lines(get_first, [1]) == ["get_first([1]) → 1"]


def test_pathological_values_are_abbreviated_and_not_consumed():
    class FailingRepr:
        def __repr__(self):
            pytest.fail("a repr may never return")

    @dataclass
    class Uninitialized:
        missing: int

        def __init__(self):
            pass

    cyclic_list, numbers = [], count()
    cyclic_list.append(cyclic_list)
    deep_tree = reduce(lambda below, _: Node(below, below), range(500), Leaf(0))
    for value in (
        FailingRepr(),
        Uninitialized(),
        cyclic_list,
        numbers,
        deep_tree,
        10**5000,
        "a" * 10**6,
        range(10**30),
    ):
        (call,) = record_trace(identity, [value]).calls
        assert call.ending == "returns" and 0 < len(call.result) <= MAX_TRACE_VALUE_LENGTH
    assert next(numbers) == 0


def test_short_value_is_formatted_as_source():
    for text in ("[(1,), (), {'a': None}]", "(b'a', 1.5, pvector([plist([]), plist('a b')]))"):
        assert format_short_repr(eval(text, {"pvector": pvector, "plist": plist})) == text
    assert format_short_repr(pmap({1: 2})) == "pmap({1: 2})"
    assert (
        format_short_repr(burrows_wheeler.rotations("ab"))
        == "plist([<rotation 'ba'>, <rotation 'ab'>])"
    )


def test_user_text_is_escaped():
    def raise_value_error(text):
        raise ValueError(text)

    trace = record_trace(raise_value_error, ["</text><b>&\x1b[2J\n\uffff\ud800"])
    svg_root = ElementTree.fromstring(render_trace_svg(trace))
    assert "".join(svg_root.itertext()).count("</text><b>&") == 2
    assert all(line.isprintable() for line in render_trace_lines(trace))


def test_the_tracer_needs_no_ipython():
    code = f"import sys, {tracer.__name__}; sys.exit('IPython' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_closed_generator_keeps_its_arguments_and_is_not_reported_as_exhausted():
    def naturals(n):
        while True:
            yield n
            n += 1

    def take_two_naturals():
        return list(islice(naturals(0), 2))

    output_lines = get_trace_lines(take_two_naturals)
    assert [line[3:] for line in output_lines[1:3]] == [
        "naturals(0) yields 0",
        "naturals(0) yields 1",
    ]
    assert output_lines[3:] == ["└─ naturals(0) is not asked again"]
    started_generator = naturals(0)
    next(started_generator), next(started_generator)
    assert get_trace_lines(next, started_generator)[1] == "└─ naturals(…) yields 2"


def test_an_error_that_a_generator_catches_is_not_shown_as_raised():
    def generate_inverses(values):
        for value in values:
            try:
                yield 1 // value
            except ZeroDivisionError:
                yield None

    endings = [call.ending for call in record_trace(list, [generate_inverses([0, "a"])]).calls]
    assert endings == ["raises", "yields", "raises"]


def test_cache_hit_is_shown_in_call_order():
    @cache
    def cached_fib(n):
        return n if n < 2 else cached_fib(n - 1) + cached_fib(n - 2)

    def call_local_cache():
        local = cache(identity)
        return local(1) + local(1)

    assert get_trace_lines(cached_fib, 3)[:-1] == [
        "cached_fib(3) → 2",
        "├─ cached_fib(2) → 1",
        "│  ├─ cached_fib(1) → 1",
        "│  └─ cached_fib(0) → 0",
        "└─ cached_fib(…) is answered by its cache",
    ]
    first, note = get_trace_lines(cached_fib, 3)
    assert first == "cached_fib(3) → 2" and note.startswith("Its cache had the answer already.")
    assert get_trace_lines(call_local_cache)[2] == "└─ identity(…) is answered by its cache"
    assert "fib has a cache" in str(get_trace_lines(memoize(fib), 2))


def test_lambda_is_named_by_its_source():
    def work(xs):
        keep, change = lambda x: x > 1, lambda x: x * x
        return reduce(lambda a, x: a + x, map(change, filter(keep, xs)), 0)

    assert get_trace_lines(work, [2])[1:] == [
        "├─ (lambda x: x > 1)(2) → True",
        "├─ (lambda x: x * x)(2) → 4",
        "└─ (lambda a, x: a + x)(0, 4) → 4",
    ]
    assert get_trace_lines(lambda x: lambda x: x, 1) == ["(lambda x: lambda x: x)(1) → lambda x: x"]
    assert get_trace_lines(lambda x: 0, 1) == ["(lambda x: 0)(1) → 0"]
    assert get_trace_lines(eval("lambda a, b: a"), 1, 2) == ["(lambda a, b: …)(1, 2) → 1"]


def test_returned_closure_shows_its_variables():
    def adder(n):
        return lambda x: x + n

    def get_result_text(function, *arguments):
        return record_trace(function, arguments).calls[0].result

    assert get_result_text(adder, 3) == "<lambda x: x + n with n=3>"
    assert get_result_text(lambda n: [lambda n=n: n], 3) == "[<lambda n=n: n with n=3>]"
    assert get_result_text(move_to_front.next_encoder, "ab".index, 1) == (
        "'ab'.index then <new_code with moved=1>"
    )
    curried = curry(lambda a, b: a)
    assert get_result_text(curried, 10) == "curry(lambda a, b: a, 10)"
    assert (
        "waits for its other" in get_trace_lines(curried, 10)[1]
        and len(get_trace_lines(curried, 1, 2)) == 1
    )


def test_builtin_calls_are_shown_or_explained_in_a_note():
    def sum_with_reduce(xs):
        return reduce(add, xs, 0)

    assert get_trace_lines(reduce, sub, [1, 2], 0) == [
        "reduce(sub, [1, 2], 0) → -3",
        "├─ sub(0, 1) → -1",
        "└─ sub(-1, 2) → -3",
    ]
    assert get_trace_lines(sum_with_reduce, [1])[1].startswith("No steps")
    assert "comprehension" in get_trace_lines(lambda xs: [-x for x in xs], [1])[1]
    assert get_trace_lines(partial(merge_sort.insert, lt), 1, [])[-1].endswith("not shown: lt.")
    assert get_trace_lines(pipe, 1, identity, str, len)[-1].endswith("not shown: str, len.")
    assert "lazy" in get_trace_lines(map, identity, [1])[1] and get_trace_lines(identity, 1) == [
        "identity(1) → 1"
    ]


def test_long_value_is_wrapped_without_truncation():
    forest = plist((weight, Leaf(symbol)) for weight, symbol in enumerate("abcdefghi"))
    trace = record_trace(identity, [forest])
    output_lines = render_trace_lines(trace)
    assert " ".join(line.strip() for line in output_lines) == f"identity({forest}) → {forest}"
    assert max(map(len, output_lines)) < 100
    assert len(ElementTree.fromstring(render_trace_svg(trace)).findall(".//{*}text")) == len(
        output_lines
    )


def test_truncated_value_has_an_ellipsis_and_keeps_its_tail():
    def format_value(value):
        return format_trace_value(value, read_no_source)

    assert format_value(plist(range(99))) == "plist([0, 1, 2, 3, 4, 5, …91 more…, 97, 98])"
    assert format_value(plist(range(5000))) == "plist([0, 1, 2, 3, 4, 5, …])"
    assert format_value("a" * 99 + "z").endswith("'…'aaaaaaaaaz'")
    assert format_value(plist([*"a" * 99, 1])).endswith("'a', 1])")
    assert format_short_repr("a" * 99, 200) == repr("a" * 99)


def test_user_defined_object_shows_its_attributes():
    class Cons:
        def __init__(self, head, tail):
            self.head, self.tail = head, tail

    assert format_short_repr(Cons(1, Cons(2, None))) == "Cons(head=1, tail=Cons(head=2, tail=None))"


def test_garbage_collector_is_disabled_during_a_trace():
    assert record_trace(gc.isenabled, []).calls[0].result == "False" and gc.isenabled()
