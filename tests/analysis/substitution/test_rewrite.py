import operator
from functools import partial, reduce

import pytest
from hypothesis import given, settings, strategies as st
from pyrsistent import plist, pmap

from functional_huffman.analysis.substitution.diagram import (
    render_derivation_lines,
    render_derivation_svg,
)
from functional_huffman.shell.instrumentation.evaluator import derive_call
from functional_huffman.shell.notebook import rewrite
from functional_huffman.textbook import huffman, merge_sort, tree
from functional_huffman.textbook.errors import ArgumentError
from functional_huffman.textbook.tree import Leaf, Node
from tests.support import learner_functions as samples

SCOPE = vars(samples)
NUMBERS = st.integers(-9, 9)
LISTS = st.lists(NUMBERS, max_size=4)
PLISTS = LISTS.map(plist)
SMALL_INTEGERS = st.integers(0, 4)
TREES = st.recursive(st.builds(Leaf, NUMBERS), lambda t: st.builds(Node, t, t), max_leaves=4)
UNARY_FUNCTIONS = st.sampled_from(
    [abs, samples.adder(-2), lambda total: -total, partial(samples.gcd, 6), str]
)
BINARY_FUNCTIONS = st.sampled_from(
    [operator.sub, lambda a, b: (a, b), lambda a, b: a**2 - b, samples.scale]
)

ARGUMENT_STRATEGIES = {
    samples.total: [PLISTS],
    samples.total_from: [PLISTS],
    samples.total_by_star: [LISTS],
    samples.total_by_unpacking: [LISTS],
    samples.total_by_loop: [LISTS],
    samples.length: [PLISTS],
    samples.contains: [NUMBERS, PLISTS],
    samples.slow_reverse: [PLISTS],
    samples.reverse: [PLISTS],
    samples.reverse_text: [st.text("a'\"\\\n<é◻", max_size=3)],
    samples.map_list: [UNARY_FUNCTIONS, PLISTS],
    samples.filter_list: [UNARY_FUNCTIONS, PLISTS],
    samples.fold_left: [BINARY_FUNCTIONS, NUMBERS, PLISTS],
    samples.fold_right: [BINARY_FUNCTIONS, PLISTS, NUMBERS],
    samples.twice: [UNARY_FUNCTIONS, NUMBERS],
    samples.add_both: [NUMBERS, NUMBERS],
    samples.fib: [SMALL_INTEGERS],
    samples.cached_fib: [SMALL_INTEGERS],
    samples.power: [NUMBERS, SMALL_INTEGERS],
    samples.is_even: [SMALL_INTEGERS],
    samples.height: [TREES],
    samples.mirror: [TREES],
    samples.codes: [TREES],
    samples.quicksort: [LISTS],
    samples.insertion_sort: [LISTS],
    samples.counts_by_pmap: [LISTS],
    samples.move_to_front: [st.just(ord), st.text("abc", max_size=3).map(plist)],
    samples.norm: [st.builds(samples.Point, NUMBERS, NUMBERS)],
    samples.countdown: [SMALL_INTEGERS],
    samples.sum_of_squares: [LISTS],
    samples.compare_tail_identity: [PLISTS],
    samples.average: [PLISTS],
    tree.subtree: [TREES, st.text("01", max_size=2)],
    merge_sort.sort: [st.just(operator.lt), LISTS],
    huffman.build_tree: [st.text("abc", max_size=4)],
}


def get_result_or_error_type(function, *arguments):
    try:
        return function(*arguments)
    except Exception as error:
        return type(error)


def get_derivation(function, *arguments, **keyword_arguments):
    return derive_call(function, arguments, keyword_arguments, SCOPE)


def get_derivation_texts(function, *arguments, **keyword_arguments):
    return [
        "".join(line) for line in get_derivation(function, *arguments, **keyword_arguments).lines
    ]


@pytest.mark.parametrize("function", ARGUMENT_STRATEGIES, ids=lambda function: function.__name__)
@settings(max_examples=6, deadline=None, derandomize=True)
@given(st.data())
def test_each_line_evaluates_to_the_same_value(function, data):
    arguments = [data.draw(strategy) for strategy in ARGUMENT_STRATEGIES[function]]
    derivation, names = get_derivation(function, *arguments), dict(SCOPE)
    exec("\n".join(derivation.where), names)
    assert derivation.lines
    for line in derivation.lines:
        assert get_result_or_error_type(eval, "".join(line), names) == get_result_or_error_type(
            function, *arguments
        )


def test_only_the_redex_changes():
    lines = get_derivation(samples.height, Node(Leaf(1), Node(Leaf(2), Leaf(3)))).lines
    for line, next_line in zip(lines, lines[1:]):  # noqa: RUF007
        assert line.redex
        assert "".join(next_line).startswith(line.before)
        assert "".join(next_line).endswith(line.after)


def test_recursion_accumulates_pending_operations_and_tail_recursion_does_not():
    assert get_derivation_texts(samples.total, plist([2, 3])) == [
        "total(plist([2, 3]))",
        "2 + total(plist([3]))",
        "2 + (3 + total(plist([])))",
        "2 + (3 + 0)",
        "2 + 3",
        "5",
    ]
    assert get_derivation_texts(samples.total_from, plist([2, 3]), so_far=0) == [
        "total_from(plist([2, 3]), so_far=0)",
        "total_from(plist([3]), 2)",
        "total_from(plist([]), 5)",
        "5",
    ]


def test_recursive_calls_are_evaluated_left_to_right():
    assert get_derivation_texts(samples.fib, 2) == [
        "fib(2)",
        "fib(1) + fib(0)",
        "1 + fib(0)",
        "1 + 0",
        "1",
    ]


def test_closure_variables_are_substituted():
    assert get_derivation_texts(samples.adder, 3) == ["adder(3)", "lambda x: x + 3"]


def test_local_helper_is_defined_in_the_where_clause():
    derivation = get_derivation(samples.reverse, plist([1]))
    assert "".join(derivation.lines[1]) == "go(plist([1]), plist([]))"
    assert derivation.where[0].startswith("def go(rest, done):\n    if not rest:")


def test_two_lambdas_on_one_line_are_distinguished():
    pair = (lambda x: x + 1, lambda x: lambda y: x * y)
    assert get_derivation_texts(pair[1](2), 3) == ["(lambda y: 2 * y)(3)", "2 * 3", "6"]
    assert get_derivation_texts(pair[0], 3) == ["(lambda x: x + 1)(3)", "3 + 1", "4"]


def test_non_equivalent_line_is_omitted():
    assert not any(
        " is " in text
        for text in get_derivation_texts(samples.compare_tail_identity, plist([1, 2]))
    )


@pytest.mark.parametrize(
    ("call", "expected_note"),
    [
        ((samples.append_in_place, [1]), "changes its argument"),
        ((samples.add_random_number, 1), "gives another result"),
        ((samples.total_by_loop, iter([1])), "cannot be written"),
        ((samples.is_same_object, *[pmap({1: 2})] * 2), "`is`"),
    ],
)
def test_impure_or_unrepresentable_call_is_rejected(call, expected_note):
    derivation = get_derivation(*call)
    assert not derivation.lines
    assert expected_note in derivation.notes[0]


@pytest.mark.parametrize(
    "call", [(samples.total_by_loop, [1, 2]), (samples.safe_head, plist([3])), (reduce, max, [3])]
)
def test_what_cannot_be_unfolded_takes_one_step(call):
    assert get_derivation_texts(*call)[1:] == ["3"]
    assert "in one step" in get_derivation(*call).notes[0]


def test_an_error_ends_the_lines():
    derivation = get_derivation(samples.average, plist())
    assert "".join(derivation.lines[-1]) == "0 / 0"
    assert "raises ZeroDivisionError" in derivation.notes[-1]


@pytest.mark.parametrize("function", [samples.recurse_forever, samples.loop_with_bare_except])
def test_non_terminating_call_is_truncated(function):
    derivation = get_derivation(function, 1)
    assert 1 <= len(derivation.lines) <= 40
    assert "never ends" in derivation.notes[-1]


def test_long_derivation_skips_to_its_result():
    *_, gap, result, note = render_derivation_lines(
        get_derivation(samples.total, plist(range(100)))
    )
    assert (gap.strip(), result) == ("⋮", "= 4950")
    assert note.startswith("Cut short")
    assert get_derivation_texts(samples.total, plist(range(100)))[0].endswith("…)")


def test_user_text_is_escaped_in_svg():
    assert "<b>" not in render_derivation_svg(get_derivation(samples.reverse_text, "<b>"))


def test_notebook_suppresses_function_output_and_rejects_a_non_function(capsys):
    rewrite(samples.log_calls(abs), -1)
    assert "(-1,)\n" not in capsys.readouterr().out.replace("*(-1,)", "")
    with pytest.raises(ArgumentError, match="Pass the function first"):
        rewrite(samples.fib(2))


def test_a_list_of_strings_is_written_element_by_element():
    assert (
        get_derivation_texts(samples.map_list, str, plist([1, 2, 3]))[-1]
        == "plist(['1', '2', '3'])"
    )
    assert get_derivation_texts(samples.map_list, chr, plist([97, 98]))[-1] == "plist(['a', 'b'])"
