import operator
import random
from math import factorial, isqrt, log2

import pytest
from pyrsistent import plist

from functional_huffman.analysis.complexity.chart import render_cost_lines, render_cost_svg
from functional_huffman.analysis.complexity.measurement import StepCount, measure_growth
from functional_huffman.shell.instrumentation import step_counter
from functional_huffman.shell.notebook import cost
from functional_huffman.textbook import burrows_wheeler, huffman, merge_sort, move_to_front, tree
from tests.support import learner_functions as samples

TEXTBOOK_GROWTHS = {
    "linear": [
        (tree.height, lambda n: (samples.make_balanced_tree(n),)),
        (merge_sort.cut, samples.PLIST_INPUT),
        (merge_sort.merge, lambda n: (operator.lt, range(0, 2 * n, 2), range(1, 2 * n, 2))),
        (huffman.build_tree, samples.TEXT_INPUT),
        (huffman.encode, samples.TEXT_INPUT),
        (move_to_front.encode, lambda n: (ord, "a" * n)),
    ],
    "n log n": [
        (merge_sort.sort, lambda n: (operator.lt, samples.make_shuffled_list(n))),
        (burrows_wheeler.encode, samples.SHUFFLED_INPUT),
    ],
    "quadratic": [
        (move_to_front.encode, lambda n: (ord, samples.make_text(n))),
        (move_to_front.decode, lambda n: (chr, [1] * n)),
    ],
}


@pytest.fixture(autouse=True)
def freeze_clock(monkeypatch):
    monkeypatch.setattr(step_counter, "monotonic", lambda: 0)


def list_growth_params(table, marks=()):
    return [
        pytest.param(name, *call, id=f"{name}-{index}-{call[0].__name__}", marks=marks)
        for name, calls in table.items()
        for index, call in enumerate(calls)
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "function", "make_arguments"),
    list_growth_params(samples.GROWTHS) + list_growth_params(TEXTBOOK_GROWTHS),
)
def test_measured_growth_matches_the_known_growth(name, function, make_arguments):
    report = step_counter.measure_function_cost(function, make_arguments)
    assert report.growth == name, "\n".join(render_cost_lines(report))


@pytest.mark.parametrize(
    ("steps", "name"),
    [
        (lambda n: 7, "constant"),
        (lambda n: 1000 + log2(n), "logarithmic"),
        (lambda n: 100_000 + n, "linear"),
        (lambda n: 3 * n - 5 * log2(n), "linear"),
        (lambda n: 100 * n + n * log2(n), "n log n"),
        (lambda n: 20 * n + n * n / 2, "quadratic"),
        (lambda n: n**3 / 6 + n * n, "cubic"),
        (lambda n: 1.3**n, "exponential"),
        (lambda n: n * 2**n, "exponential"),
        (lambda n: 2 ** (n // 2), "exponential"),
        (lambda n: 1000 * n + n * n / 100, "unclear"),
        (lambda n: log2(n) ** 2, "between constant and linear"),
        (isqrt, "square root"),
        (lambda n: log2(log2(n)) + 1, "unclear"),
        (lambda n: n + n**3 / 10**7, "unclear"),
        (lambda n: n / log2(n), "unclear"),
        (lambda n: n * log2(n) ** 2, "between linear and quadratic"),
        (lambda n: n**1.5, "between linear and quadratic"),
        (lambda n: n * n * log2(n), "n² log n"),
        (lambda n: n * n / log2(n), "unclear"),
        (lambda n: n**4, "unclear"),
        (lambda n: n**7, "unclear"),
        (factorial, "unclear"),
    ],
)
def test_poor_fit_is_bounded_or_unclear(steps, name):
    def count_steps_at_size(n):
        step_count = round(steps(n))
        return StepCount(
            n,
            {"f": step_count},
            step_count / 10**7,
            "returns" if step_count < 10**7 else "step limit",
        )

    assert measure_growth(count_steps_at_size).growth == name


@pytest.mark.parametrize("noise", [0.01, 0.03, 0.1])
def test_noise_never_gives_a_wrong_growth(noise):
    growth_functions = {
        "linear": lambda n: n,
        "n log n": lambda n: n * log2(n),
        "quadratic": lambda n: n * n,
    }
    for name, growth_function in growth_functions.items():
        for seed in range(300):
            rng = random.Random(seed)
            steps = {
                2**k: round(9 * growth_function(2**k) * rng.gauss(1, noise)) for k in range(1, 13)
            }
            report = measure_growth(lambda n, steps=steps: StepCount(n, {"f": steps[n]}))
            bounds = {"between linear and quadratic", f"between {name} and cubic"}
            assert report.growth in (name, "unclear", *bounds), seed


def test_each_call_counts_as_one_step():
    report = step_counter.measure_function_cost(samples.total, samples.PLIST_INPUT)
    assert report.rows == (("total", tuple(n + 1 for n in report.sizes)),)


def test_helpers_and_builtins_have_separate_rows():
    assert [
        name
        for name, _ in step_counter.measure_function_cost(samples.reverse, samples.PLIST_INPUT).rows
    ] == [
        "reverse",
        "reverse.go",
    ]
    report = step_counter.measure_function_cost(samples.total_by_slices, samples.LIST_INPUT)
    copied = tuple(n * (n - 1) // 2 for n in report.sizes)
    assert dict(report.rows)["built-ins in total_by_slices"] == copied
    assert render_cost_lines(report)[-1] == "Growth: quadratic"
    assert "Growth: quadratic" in render_cost_svg(report)


def test_counts_are_deterministic_and_state_is_restored():
    code, random_state = samples.count_occurrences.__code__, random.getstate()
    first = step_counter.measure_function_cost(
        samples.count_occurrences, lambda n: (random.choices("abc", k=n),)
    )
    assert first == step_counter.measure_function_cost(
        samples.count_occurrences, lambda n: (random.choices("abc", k=n),)
    )
    assert samples.count_occurrences.__code__ is code
    assert random.getstate() == random_state


def test_metered_code_gives_the_same_results():
    checks = []

    def check_results(n):
        values = samples.make_shuffled_list(min(n, 9))
        linked = plist(values)
        sorts = [
            samples.quicksort(values),
            samples.merge_sort(values),
            samples.insertion_sort(linked),
        ]
        checks.append(all(list(result) == sorted(values) for result in sorts))
        checks.append(
            samples.total_by_star(values) == samples.total_by_index(linked) == sum(values)
        )

    step_counter.measure_function_cost(check_results, samples.INTEGER_INPUT)
    assert len(checks) > 20
    assert all(checks)


def test_unmodelled_function_is_reported():
    report = step_counter.measure_function_cost(samples.copy.deepcopy, samples.LIST_INPUT)
    assert report.growth == "unclear"
    assert "Work may hide in `deepcopy`" in report.notes[0]


def test_function_without_source_has_unclear_growth():
    report = step_counter.measure_function_cost(eval("lambda xs: xs[1:]"), samples.LIST_INPUT)
    assert report.growth == "unclear"
    assert "cannot be read" in report.notes[0]


def test_non_tuple_arguments_are_reported(capsys):
    cost(samples.total, lambda n: plist(range(n)))
    assert "must return a tuple, not PList" in capsys.readouterr().out
