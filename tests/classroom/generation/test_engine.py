"""The generated cases accept correct answers and reject wrong ones, on small Python references."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest

from functional_huffman.classroom.generation.engine import generate_suite
from functional_huffman.classroom.generation.interface import (
    Branch,
    Collection,
    CollectionType,
    Constructed,
    Constructor,
    Datatype,
    Execution,
    FunctionType,
    ListedCall,
    NamedType,
    Parameter,
    Primitive,
    Reference,
    Refusal,
    Status,
    format_refusals,
)

INT, FLOAT, STRING = Primitive.INT, Primitive.FLOAT, Primitive.STRING
INTS, TREE = CollectionType("list", INT), NamedType("tree")
DATATYPES = {"tree": Datatype((Constructor("Leaf"), Constructor("Node", (TREE, INT, TREE))))}


def convert_value(value):
    if isinstance(value, Collection):
        return [convert_value(item) for item in value.items]
    if isinstance(value, Constructed):
        return tuple(map(convert_value, value.fields))
    return value


def run_function(function, call):
    try:
        return Execution(Status.RETURNED, repr(function(*map(convert_value, call))))
    except KeyError:
        return Execution(Status.RAISED, "KeyError")
    except IndexError, ValueError, ZeroDivisionError, RecursionError, OverflowError:
        return Execution(Status.CRASHED)


def build_reference(
    function, statement, parameters, *, find_branch=None, mutants=(), precondition=None, **fields
):
    """`find_branch` returns the index of the branch that a call of `function` takes."""

    def run_call(call):
        arguments = (call.index + 123456,) if isinstance(call, ListedCall) else call
        values = list(map(convert_value, arguments))
        if precondition and not precondition(*values):
            return Execution(Status.PRECONDITION_FAILED)
        branches = frozenset([int(find_branch(*values))] if find_branch else [])
        return replace(run_function(function, arguments), branches=branches)

    def find_killer(mutant, calls):
        differs = (run_function(mutant, call) != run_function(function, call) for call in calls)
        return next((index for index, is_different in enumerate(differs) if is_different), None)

    defaults = {"branches": (Branch("the else"), Branch("the then")) if find_branch else ()}
    return Reference(
        name="f",
        statement=statement,
        parameters=tuple(Parameter(*entry) for entry in parameters.items()),
        run_calls=lambda calls, _: [run_call(call) for call in calls],
        run_mutants=lambda indices, calls, _: [find_killer(mutants[i], calls) for i in indices],
        format_call=lambda call: (
            f"f{tuple(map(convert_value, call)) if isinstance(call, tuple) else call}"
        ),
        datatypes=DATATYPES,
        mutant_count=len(mutants),
        has_precondition=bool(precondition),
        **defaults | fields,
    )


def generate(*arguments, **fields):
    return generate_suite(build_reference(*arguments, **fields))


def is_accepted(suite, answer):
    return all(run_function(answer, case.call).text == case.execution.text for case in suite.cases)


def test_integer_is_not_negative_by_default():
    suite = generate(lambda n: sum(range(n + 1)), "The sum of 1 to n.", {"n": INT})
    assert is_accepted(suite, lambda n: n * (n + 1) // 2)
    assert "assumes n >= 0" in suite.summary
    assert (0,) in [case.call for case in suite.examples]


def test_negative_integer_is_graded_and_shown_if_a_branch_needs_it():
    suite = generate(abs, "The distance to 0.", {"n": INT}, find_branch=lambda n: n < 0)
    assert not is_accepted(suite, lambda n: n)
    assert any(case.call[0] < 0 for case in suite.examples)


def test_stated_bound_overrides_a_defensive_branch():
    suite = generate(lambda n: max(n, 0), "Pour n ≥ 1.", {"n": INT}, find_branch=lambda n: n < 0)
    assert min(case.call[0] for case in suite.cases) == 1


def test_brackets_come_from_the_source():
    def is_balanced(text):
        depths = [text[:i].count("(") - text[:i].count(")") for i in range(len(text) + 1)]
        return min(depths) == 0 == depths[-1]

    suite = generate(is_balanced, "Is s balanced?", {"s": STRING}, constants=("(", ")"))
    assert not is_accepted(suite, lambda text: True)
    assert not is_accepted(suite, lambda text: text.count("(") == text.count(")"))


def list_labels(tree):
    return [*list_labels(tree[0]), tree[1], *list_labels(tree[2])] if tree else []


def test_search_tree_check_needs_more_than_the_children():
    def compare_children(tree):
        left, label, right = tree or ((), 0, ())
        is_ordered = (not left or left[1] < label) and (not right or label < right[1])
        return not tree or (is_ordered and compare_children(left) and compare_children(right))

    suite = generate(
        lambda tree: all(a < b for a, b in pairwise(list_labels(tree))),
        "Whether t is a binary search tree.",
        {"t": TREE},
    )
    assert not is_accepted(suite, compare_children)


def test_palindrome_check_needs_more_than_the_ends():
    suite = generate(lambda s: s == s[::-1], "Whether s is a palindrome.", {"s": STRING})
    assert not is_accepted(suite, lambda s: s[:2] == s[::-1][:2])


def test_primality_needs_more_than_four_divisors():
    suite = generate(
        lambda n: n > 1 and all(n % d for d in range(2, math.isqrt(n) + 1)), "Prime?", {"n": INT}
    )
    assert not is_accepted(suite, lambda n: n > 1 and all(n % d or n == d for d in (2, 3, 5, 7)))


def test_floats_are_tiny_but_never_sentinels_or_cancellations():
    floats = CollectionType("list", FLOAT)
    suite = generate(lambda xs: sum(xs) if xs else math.nan, "The sum.", {"xs": floats})
    results = [abs(float(case.execution.text)) for case in suite.cases]
    assert any(0 < result < 1e-12 for result in results)
    assert not any(map(math.isnan, results))
    assert "assumes no huge, infinite or nan result" in suite.summary
    assert all(case.call[0].items != (1.0, -1.0) for case in suite.cases)


def test_explosive_results_bound_the_arguments():
    suite = generate(lambda n: 3 ** min(n, 99), "A power.", {"n": INT}, has_bounded_integers=True)
    assert [case.call[0] for case in suite.cases] == list(range(21))
    assert [case.is_stress for case in suite.cases] == [False] * 17 + [True] * 4


def test_precondition_replaces_the_assumptions():
    suite = generate(lambda n: n * n, "Square.", {"n": INT}, precondition=lambda n: n % 2)
    assert all(case.call[0] % 2 for case in suite.cases)
    assert any(case.call[0] < 0 for case in suite.cases)


def test_crashes_imply_equal_lengths():
    def multiply(a, b):
        return [a[i] * b[i] for i in range(len(a))]

    suite = generate(multiply, "The products.", {"a": INTS, "b": INTS})
    assert "a and b have the same length" in suite.summary


def test_time_follows_the_template_of_the_statement():
    suite = generate(lambda s: int(s.split(":")[1]), "The minutes of HH:MM.", {"s": STRING})
    assert len(suite.cases) > 100
    assert is_accepted(suite, lambda s: int(s[3:]))


def test_seed_adds_cases_and_mutants_are_counted():
    reference = build_reference(sum, "The sum.", {"xs": INTS}, mutants=(len, math.prod, sum))
    suite, seeded = generate_suite(reference), generate_suite(reference, 7)
    assert seeded.cases[: len(suite.cases)] == suite.cases
    assert len(seeded.cases) > len(suite.cases) >= 150
    assert (suite.is_extended, seeded.is_extended) == (False, True)
    assert "2 of 3 mutants caught" in suite.summary


def test_constant_result_is_refused():
    refusal = generate(lambda n: None, "Swap.", {"n": INT})
    assert "a constant would pass" in format_refusals("mine.py", [refusal])


def test_type_without_values_is_refused():
    refusal = generate(id, "", {"g": FunctionType((INT,), NamedType("unknown"))})
    assert "parameter g" in refusal.reason


@pytest.mark.parametrize(
    ("branch", "hidden_case_count", "is_refused"),
    [
        (Branch("the then"), 0, True),
        (Branch("the then"), 1, False),
        (Branch("the then", only_raises=True), 0, False),
        (Branch("the then", is_in_helper=True), 0, False),
    ],
)
def test_missed_branch_is_refused_only_if_plausible(branch, hidden_case_count, is_refused):
    result = generate(
        lambda n: n + 1,
        "Next.",
        {"n": INT},
        find_branch=lambda n: n == 123456,
        branches=(Branch("the else"), branch),
        hidden_case_count=hidden_case_count,
    )
    assert isinstance(result, Refusal) == is_refused


def test_range_that_describes_the_result_does_not_restrict_the_argument():
    statement = "Convertit duree en (heures, minutes), où les minutes sont comprises entre 0 et 59."
    suite = generate_suite(build_reference(lambda n: divmod(n, 60), statement, {"duree": INT}))
    assert any(case.call[0] >= 60 for case in suite.cases)
