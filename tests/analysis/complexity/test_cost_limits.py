"""`cost` in a notebook: timeouts, step limits, and functions of a number."""

from itertools import count
from math import isqrt, log2

import pytest

from functional_huffman.analysis.complexity.measurement import (
    DOUBLING_SIZES,
    StepCount,
    measure_growth,
)
from functional_huffman.shell.instrumentation import step_counter
from tests.support import learner_functions

TIMEOUT_NOTE = "The time for counting ran out, so some sizes are left out."


def is_prime(n, divisor=2):
    return divisor * divisor > n or (n % divisor != 0 and is_prime(n, divisor + 1))


def is_prime_by_odd_divisors(n):
    return n == 2 or (n % 2 == 1 and all(n % d for d in range(3, isqrt(n) + 1, 2)))


def sum_digits(n, base=10):
    return n % base + sum_digits(n // base, base) if n else 0


def count_ones(n):
    return 1 + count_ones(n & (n - 1)) if n else 0


def find_largest_factor(n, divisor=2):
    if divisor * divisor > n:
        return n
    return find_largest_factor(*((n, divisor + 1) if n % divisor else (n // divisor, divisor)))


def power_slow_on_odd(x, n):
    if n % 2:
        return [x for _ in range(n)]
    return power_slow_on_odd(x * x, n // 2)


def halve_to_one(n):
    while n != 1:
        n /= 2


def require_power_of_two(n):
    if n & (n - 1):
        raise ValueError(n)
    return sum(range(n))


@pytest.fixture(autouse=True)
def freeze_clock(monkeypatch):
    monkeypatch.setattr(step_counter, "monotonic", lambda: 0)


@pytest.mark.parametrize(
    ("function", "expected"),
    [
        (is_prime, "square root"),
        (is_prime_by_odd_divisors, "square root"),
        (lambda n: all(n % d for d in range(2, n)), "linear"),
        (find_largest_factor, "square root"),
        (sum_digits, "logarithmic"),
        (lambda n: sum(map(int, str(n))), "logarithmic"),
        (lambda n: sum_digits(n, 256), "unclear"),
        (count_ones, "logarithmic"),
        (lambda n: learner_functions.gcd(n, round(n / 1.618034)), "logarithmic"),
        (lambda n: learner_functions.power(1, n), "logarithmic"),
        (lambda n: power_slow_on_odd(1, n), "linear"),
        (require_power_of_two, "linear"),
        (lambda n: n % 2 == 0, "constant"),
    ],
)
def test_powers_of_two_do_not_hide_the_cost_of_a_numeric_function(function, expected):
    assert (
        step_counter.measure_function_cost(function, learner_functions.INTEGER_INPUT).growth
        == expected
    )


def test_a_note_names_the_size_that_was_counted():
    cost = step_counter.measure_function_cost(is_prime, learner_functions.INTEGER_INPUT)
    assert dict(cost.rows)["is_prime"][-1] == isqrt(4093)
    assert cost.notes[0].endswith("For n = 4,096, that is 4,093.")
    assert (
        step_counter.measure_function_cost(
            learner_functions.total, learner_functions.PLIST_INPUT
        ).notes
        == ()
    )


def test_a_neighbour_that_exceeds_the_step_limit_is_reported(monkeypatch):
    monkeypatch.setattr(step_counter, "MAX_EFFORT", 20_000)
    cost = step_counter.measure_function_cost(halve_to_one, learner_functions.INTEGER_INPUT)
    assert cost.growth == "unclear"
    assert "Cut short at n = 3: it exceeds the step limit." in cost.notes


def test_timeout_at_any_clock_reading_only_omits_sizes(monkeypatch):
    def count_with_timeout(reading_count):
        readings = count()
        monkeypatch.setattr(
            step_counter, "monotonic", lambda: 10**6 * (next(readings) > reading_count)
        )
        return step_counter.measure_function_cost(
            learner_functions.total, learner_functions.PLIST_INPUT
        )

    size_counts = set()
    for cost in map(count_with_timeout, range(0, 80, 5)):
        size_counts.add(len(cost.sizes))
        is_few = len(cost.sizes) < 5
        assert cost.sizes == DOUBLING_SIZES[: len(cost.sizes)]
        assert dict(cost.rows).get("total", ()) == tuple(size + 1 for size in cost.sizes)
        assert cost.growth == ("unclear" if is_few else "linear")
        assert set(cost.notes) <= {TIMEOUT_NOTE, *["There are too few sizes to tell."] * is_few}
        assert (TIMEOUT_NOTE in cost.notes) == cost.is_timed_out
    assert size_counts >= {0, 4, 5, 6}


@pytest.mark.parametrize(
    ("get_steps", "growth"),
    [
        (lambda n: n + 1, "linear"),
        (lambda n: round(n * log2(n)), "n log n"),
        (lambda n: n * n, "quadratic"),
        (lambda n: 2**n, "exponential"),
    ],
)
def test_timed_out_call_does_not_affect_the_growth(get_steps, growth):
    def count_with_timeout(call_count):
        calls = count()

        def count_at(size):
            if next(calls) >= call_count:
                return StepCount(size, {"f": 10**9}, ending="timeout")
            return StepCount(size, {"f": get_steps(size)}, get_steps(size) / 10**6)

        return measure_growth(count_at, is_numeric=True), next(calls) > call_count

    for cost, has_timed_out in map(count_with_timeout, range(70)):
        assert cost.growth == (growth if len(cost.sizes) >= 5 else "unclear")
        assert (TIMEOUT_NOTE in cost.notes) == has_timed_out
        assert not any(word in " ".join(cost.notes) for word in ("never", "remember", "no growth"))


def test_outlier_is_reported_instead_of_a_poor_fit():
    cost = measure_growth(
        lambda n: StepCount(
            n, {"f": n + 1} if n < 512 else {"f": 10**6}, 0, "returns" if n < 512 else "step limit"
        )
    )
    assert (cost.growth, cost.notes) == (
        "unclear",
        (
            "Cut short at n = 512: it exceeds the step limit.",
            "That call took far more steps than the smaller sizes predict.",
        ),
    )
