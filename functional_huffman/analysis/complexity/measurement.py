"""Choose the input sizes at which to count a function's steps, and interpret the counts."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from math import isqrt
from typing import Literal, NamedTuple

from ..introspection.value_repr import format_error_summary
from .growth import (
    EXPONENTIAL,
    GROWTH_FUNCTIONS,
    MIN_SIZE_COUNT,
    UNCLEAR,
    classify_growth,
    find_polynomial_bounds,
    is_bounded_by_growth,
    is_exponential,
)

DOUBLING_SIZES = tuple(2**power for power in range(1, 13))

TIMEOUT_SECONDS = 30.0
"""A fallback limit for individually slow steps. Step limits end an ordinary run long before it."""

_CHEAP_EFFORT = 0.02  # A cheaper call is repeated, and also made at neighbouring sizes.

type CountEnding = Literal[
    "returns",
    "raises",
    "fails",
    "invalid",  # it raised on arguments that the reference solution also rejects
    "step limit",
    "over budget",  # not called: the smaller sizes predict that it would exceed the step limit
    "memory limit",
    "too deep",
    "timeout",  # depends on the machine, so it is no evidence about the function
    "varies",
    "no larger",
    "unread",
]

OVER_LIMIT_ENDINGS: tuple[CountEnding, ...] = ("step limit", "over budget", "memory limit")

DIRECT_STEPS, BUILTIN_STEPS, BIG_INTEGER_STEPS, LAZY_RESULT_STEPS, SORT_STEPS = (
    "direct",
    "builtin",
    "big integer",
    "lazy",
    "sort",
)
"""The categories of a charge. Any other category is the name of an unmodelled operation."""

_CATEGORY_NOTES = {
    BIG_INTEGER_STEPS: "The numbers get long. Each operation on them still counts as one step.",
    LAZY_RESULT_STEPS: "The result is an iterator, and was read to its end.",
    SORT_STEPS: (
        "Python's own sort is linear on values that are in order, and n log n on most others."
    ),
}


type RawCount = tuple[Sequence[tuple[str, str, int]], float, CountEnding, str, tuple[int, ...]]
"""One call as plain data: its charges as (category, function, steps); then, as in `StepCount`, its
effort, ending, error and argument lengths.
"""


class StepCount(NamedTuple):
    """The steps of one call, by row. `effort` is the fraction of the per-call limit that it used.

    `unmodelled_steps` has an upper estimate for each function that the cost model lacks.
    """

    size: int
    rows: Mapping[str, int]
    effort: float = 0
    ending: CountEnding = "returns"
    error: str = ""
    unmodelled_steps: Mapping[str, int] = {}
    notes: tuple[str, ...] = ()
    argument_lengths: tuple[int, ...] = ()
    neighbour_size: int = 0  # the size that was counted instead of `size`, if it took more steps

    @property
    def total(self) -> int:
        """The sum of all the rows."""
        return sum(self.rows.values())


class CostReport(NamedTuple):
    """The steps of each row at each size, and the growth class of their sum."""

    sizes: tuple[int, ...]
    rows: tuple[tuple[str, tuple[int, ...]], ...]
    notes: tuple[str, ...]
    growth: str
    is_timed_out: bool = False


def classify_call_ending(error: BaseException | None) -> tuple[CountEnding, str]:
    """Return the ending of a Python call that raised `error`, and the error message."""
    if error is None:
        return "returns", ""
    return "too deep" if type(error) is RecursionError else "raises", format_error_summary(error)


def aggregate_charges(size: int, raw_count: RawCount) -> StepCount:
    """Group the charges of one call into report rows."""
    charges, effort, ending, error, argument_lengths = raw_count

    def sum_charges(categories: tuple[str, ...], row: str | None = None) -> int:
        return sum(
            steps
            for category, charged_row, steps in charges
            if category in categories and row in (None, charged_row)
        )

    def list_function_rows(row: str) -> Iterator[tuple[str, int]]:
        yield row, sum_charges((DIRECT_STEPS,), row)
        yield (
            f"built-ins in {row}" if row else "built-ins",
            sum_charges((BUILTIN_STEPS, SORT_STEPS), row),
        )

    functions = dict.fromkeys(row for _, row, _ in charges)
    rows = {
        row_name: steps for row in functions for row_name, steps in list_function_rows(row) if steps
    }
    categories = dict.fromkeys(category for category, _, steps in charges if steps)
    unmodelled_steps = {
        category: sum_charges((category,))
        for category in categories
        if category not in (DIRECT_STEPS, BUILTIN_STEPS, *_CATEGORY_NOTES)
    }
    notes = tuple(
        _CATEGORY_NOTES[category] for category in categories if category in _CATEGORY_NOTES
    )
    return StepCount(size, rows, effort, ending, error, unmodelled_steps, notes, argument_lengths)


def measure_growth(
    count_at: Callable[[int], StepCount],
    max_size: int = DOUBLING_SIZES[-1],
    is_numeric: bool = False,
    max_effort: float = 1,
) -> CostReport:
    """Count steps at doubling sizes, or at evenly spaced sizes if doubling soon exceeds a limit.

    If `is_numeric`, each power of two is represented by the costliest of its neighbours. Once there
    are enough sizes to classify, a call that is predicted to exceed `max_effort` is skipped.

    >>> measure_growth(lambda n: StepCount(n, {"f": n + 1})).growth
    'linear'
    >>> measure_growth(lambda n: StepCount(n, {"f": 2**n}, effort=2**n / 10**5)).growth
    'exponential'
    """
    count_series = partial(_count_at_sizes, count_at, max_effort)
    counts, last = count_series([size for size in DOUBLING_SIZES if size <= max_size], is_numeric)
    growth_name, explanation = _classify_and_explain_growth(counts, last)
    # A cubic multiplies the steps by 8, and its series ends over budget.
    min_factor = 10 if last and last.ending == "over budget" else 6
    is_steep = len(counts) < 2 or counts[-1].total > min_factor * counts[-2].total
    if (
        growth_name == UNCLEAR
        and counts
        and is_steep
        and last
        and last.ending in OVER_LIMIT_ENDINGS
    ):
        stride = max(1, counts[-1].size // 16)
        spaced_counts, spaced_last = count_series(
            range(stride, last.size, stride), is_numeric=False
        )
        fits_exponential = is_exponential(
            [count.total for count in spaced_counts]
        ) and not _list_unmodelled_names(spaced_counts)
        if (
            fits_exponential
            and 2 * spaced_counts[-1].size > counts[-1].size
            and (spaced_last is None or spaced_last.ending in (*OVER_LIMIT_ENDINGS, "timeout"))
        ):
            return _build_cost_report(spaced_counts, [spaced_last], EXPONENTIAL)
        if spaced_last and spaced_last.ending == "timeout":
            return _build_cost_report(counts, [last, spaced_last], growth_name)
    return _build_cost_report(counts, [last], growth_name, explanation)


def count_worst_neighbour(count_at: Callable[[int], StepCount], count: StepCount) -> StepCount:
    """Return the costliest of `count` and the counts of a few sizes down to half of its size.

    A power of two is the best case of many numeric functions. The worst is often a prime (trial
    division), a number whose bits are all 1 (exponentiation) or a Fibonacci number (Euclid).

    >>> count_ones = lambda n: StepCount(n, {"f": n.bit_count()})
    >>> worst = count_worst_neighbour(count_ones, count_ones(64))
    >>> worst.size, worst.neighbour_size, worst.total
    (64, 63, 6)
    """

    def find_costliest_count(worst: StepCount, sizes: Sequence[int]) -> StepCount:
        if not sizes:
            return worst
        other = count_at(sizes[0])
        if other.ending in (*OVER_LIMIT_ENDINGS, "too deep", "timeout"):
            return other
        is_worse = other.ending == "returns" and other.total > worst.total
        replacement = other._replace(size=count.size, neighbour_size=other.size)
        return find_costliest_count(replacement if is_worse else worst, sizes[1:])

    size = count.size
    prime = next(n for n in range(size, 1, -1) if all(n % d for d in range(2, isqrt(n) + 1)))
    neighbours = {size - 1, prime, _find_largest_fibonacci(size)} - {1, size}
    return find_costliest_count(count, sorted(neighbours, reverse=True))


def _find_largest_fibonacci(limit: int, current: int = 1, following: int = 2) -> int:
    """Return the largest Fibonacci number that is at most `limit`."""
    return (
        current
        if following > limit
        else _find_largest_fibonacci(limit, following, current + following)
    )


def _count_at_sizes(
    count_at: Callable[[int], StepCount],
    max_effort: float,
    sizes: Sequence[int],
    is_numeric: bool,
    counts: tuple[StepCount, ...] = (),
) -> tuple[tuple[StepCount, ...], StepCount | None]:
    """Return the counts of the calls that returned, and the count that ended the series early."""
    if not sizes:
        return counts, None
    effort_ratio = (
        counts[-1].effort / counts[-2].effort if len(counts) > 1 and counts[-2].effort else 0
    )
    budget = max_effort if len(counts) > MIN_SIZE_COUNT else 1
    if (
        effort_ratio
        and counts[-1].effort * (effort_ratio**2 if effort_ratio > 20 else effort_ratio) > budget
    ):
        return counts, StepCount(sizes[0], {}, ending="over budget")
    if len(counts) >= 12 and counts[-1].effort > 0.05:
        return counts, None  # there are enough evenly spaced sizes
    count = _count_and_verify_repeatable(count_at, sizes[0])
    continue_series = partial(_count_at_sizes, count_at, max_effort, sizes[1:], is_numeric)
    if count.ending in ("raises", "fails", "invalid") and not counts and sizes[0] < 8:
        return continue_series()  # the function may require a minimum size
    if count.ending != "returns":
        return counts, count
    if [earlier.size in earlier.argument_lengths for earlier in (*counts[-2:], count)] == [
        True,
        True,
        False,
    ]:
        return counts, count._replace(ending="no larger")  # as with `text[:n]`
    is_irregular = any(earlier.neighbour_size for earlier in counts[-1:])
    has_neighbours = is_numeric and (count.effort < _CHEAP_EFFORT or is_irregular)
    worst = count_worst_neighbour(count_at, count) if has_neighbours else count
    return continue_series((*counts, worst)) if worst.ending == "returns" else (counts, worst)


def _count_and_verify_repeatable(count_at: Callable[[int], StepCount], size: int) -> StepCount:
    """Return the count at `size`. Its ending is "varies" if a second call takes different steps."""
    count = count_at(size)
    repeat = count_at(size) if count.ending == "returns" and count.effort < _CHEAP_EFFORT else count
    is_same = repeat.ending == "timeout" or repeat.rows == count.rows
    return count if is_same else count._replace(ending="varies")


def _classify_and_explain_growth(
    counts: Sequence[StepCount], last: StepCount | None
) -> tuple[str, str]:
    """Return the growth of `counts`, and a note on it. `last` is the call that ended the series."""
    sizes, rows = (
        [count.size for count in counts],
        [steps for _, steps in _tabulate_steps_by_row(counts)],
    )
    if not counts or (last and last.ending in ("varies", "unread")):
        return UNCLEAR, ""
    if len(counts) < MIN_SIZE_COUNT:
        return UNCLEAR, "There are too few sizes to tell."
    growth_name = classify_growth(sizes, rows)
    bounds = (
        find_polynomial_bounds(sizes, rows)
        if growth_name == UNCLEAR
        else (growth_name, growth_name)
    )
    factor = counts[-1].total / max(counts[-2].total, 1)
    rate = f"From n = {sizes[-2]:,} to {sizes[-1]:,}, the steps are multiplied by {factor:.1f}."
    if not bounds:
        return UNCLEAR, f"The counts fit no growth well. {rate}"
    lower, upper = bounds
    if last and last.ending != "timeout":
        predicted = (
            counts[-1].total
            * GROWTH_FUNCTIONS[upper](last.size)
            / GROWTH_FUNCTIONS[upper](sizes[-1])
        )
        if last.total > 1.5 * predicted:
            return UNCLEAR, "That call took far more steps than the smaller sizes predict."
    unmodelled_rows = (
        [count.unmodelled_steps.get(unmodelled_name, 0) for count in counts]
        for unmodelled_name in _list_unmodelled_names(counts)
    )
    if not all(is_bounded_by_growth(sizes, steps, upper) for steps in unmodelled_rows):
        return UNCLEAR, ""
    return (growth_name, "") if lower == upper else (f"between {lower} and {upper}", rate)


def _list_unmodelled_names(counts: Sequence[StepCount]) -> tuple[str, ...]:
    return tuple(
        dict.fromkeys(
            unmodelled_name for count in counts for unmodelled_name in count.unmodelled_steps
        )
    )


def _tabulate_steps_by_row(counts: Sequence[StepCount]) -> tuple[tuple[str, tuple[int, ...]], ...]:
    row_names = dict.fromkeys(row_name for count in reversed(counts) for row_name in count.rows)
    return tuple(
        (row_name, tuple(count.rows.get(row_name, 0) for count in counts)) for row_name in row_names
    )


def _build_cost_report(
    counts: Sequence[StepCount],
    stops: Sequence[StepCount | None],
    growth_name: str,
    explanation: str = "",
) -> CostReport:
    """`stops` has the call that ended each series early, or None if it reached its last size."""
    # These are the normal endings of a series.
    expected = (*OVER_LIMIT_ENDINGS, "too deep") if growth_name != UNCLEAR else ()
    reported = [stop for stop in stops if stop and stop.ending not in expected]
    notes = (
        *dict.fromkeys(note for count in counts for note in count.notes),
        *_list_count_caveats(counts),
        *(_describe_early_stop(stop, is_first=not counts) for stop in reported),
        *filter(None, [explanation]),
    )
    is_timed_out = any(stop.ending == "timeout" for stop in reported)
    return CostReport(
        tuple(count.size for count in counts),
        _tabulate_steps_by_row(counts),
        notes,
        growth_name,
        is_timed_out,
    )


def _list_count_caveats(counts: Sequence[StepCount]) -> Iterator[str]:
    if irregular := [count for count in counts[-MIN_SIZE_COUNT:] if count.neighbour_size]:
        yield (
            "Each column has the costliest of a few sizes from n/2 to n. "
            f"For n = {irregular[-1].size:,}, that is {irregular[-1].neighbour_size:,}."
        )
    if _list_unmodelled_names(counts):
        yield (
            f"Work may hide in {', '.join(_list_unmodelled_names(counts)[:5])}: "
            "it cannot be counted there."
        )


def _describe_early_stop(stop: StepCount, is_first: bool) -> str:
    if stop.ending == "timeout":
        return "The time for counting ran out, so some sizes are left out."
    cause = {
        "raises": f"it raises {stop.error}",
        "fails": f"it {stop.error}.",
        "invalid": "the exercise does not allow an input of this size.",
        "step limit": "it exceeds the step limit" + (", and may never end." if is_first else "."),
        "over budget": "the smaller sizes predict too many steps to count.",
        "memory limit": "it exceeds the memory limit.",
        "too deep": "the calls may never end." if is_first else "the calls go too deep.",
        "varies": "the same call gave two counts. Does it remember earlier calls?",
        "unread": f"the source of {stop.error} cannot be read.",
        "no larger": "the arguments have stopped growing.",
    }[stop.ending]
    return f"Cut short at n = {stop.size:,}: {cause}"
