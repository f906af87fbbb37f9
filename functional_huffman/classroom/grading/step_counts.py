"""Measure the cost of a student's function, in any language, from a runner's step counts."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import get_args

from ...analysis.complexity.chart import render_cost_lines
from ...analysis.complexity.input_scaling import InputGenerator
from ...analysis.complexity.measurement import (
    OVER_LIMIT_ENDINGS,
    CountEnding,
    StepCount,
    aggregate_charges,
    count_worst_neighbour,
    measure_growth,
)
from ...textbook.errors import OptionError
from .cases import Exercise, RecordedExercise, build_test_case
from .comparison import ValueFormatter
from .grader import Runner
from .messages import abbreviate_values, format_execution_failure
from .outcomes import AbortReason, ExecutionFailure, Limits, Outcome, StepLimitExceeded
from .traversal import take_until_failure
from .values import Arguments, ProfiledArguments

LIMITS = Limits(steps=2_000_000, cpu_seconds=10, memory_bytes=10**9, depth=5000)
_TRIAL_SIZES = (24, 48, 128, 1024)  # a text has 16 distinct letters, so the first is above that
_MAX_EFFORT = 0.5  # predicted for one size, over all the input generators being measured
_EXAMPLE_SIZE = 4


def build_cost_report(
    exercise: Exercise, generators: Sequence[InputGenerator], formatter: ValueFormatter, run: Runner
) -> tuple[tuple[str, ...], bool]:
    """Return the lines of `fhuff exercises cost`, and whether any size was measured."""
    if not generators:
        raise OptionError(f"`{exercise.name}` has no argument whose size can be scaled")
    # A test driver adds steps, so it is kept only if the result is a function that it must call.
    returns_function = "Callable" in exercise.signature.rpartition("->")[2]
    count_call = partial(
        count_steps, exercise if returns_function else replace(exercise, probe=None), run
    )
    generator, explanation = (
        _find_worst_input_generator(count_call, generators, _TRIAL_SIZES)
        if generators[1:]
        else (generators[0], "")
    )
    cost = measure_growth(
        partial(count_call, generator.make_arguments),
        generator.max_size,
        generator.is_numeric,
        _MAX_EFFORT,
    )
    call = abbreviate_values(
        formatter.format_call(exercise, generator.make_arguments(_EXAMPLE_SIZE))
    )
    heading = f"{explanation} At n = {_EXAMPLE_SIZE} the call is".lstrip()
    return (heading, f"    {call}", "", *render_cost_lines(cost)), bool(cost.sizes)


def count_steps(
    exercise: Exercise, run: Runner, make_arguments: Callable[[int], Arguments], size: int
) -> StepCount:
    """Return the step count of the student's function on `make_arguments(size)`."""
    count = parse_step_count(
        next(iter(run(exercise, [ProfiledArguments(make_arguments(size))]))), size
    )
    if count.ending in ("raises", "fails") and not isinstance(exercise, RecordedExercise):
        with suppress(Exception):  # the reference solution may not reach this size either
            if isinstance(build_test_case(exercise, make_arguments(size)).expected, ValueError):
                return count._replace(ending="invalid")
    return count


def parse_step_count(outcome: Outcome, size: int) -> StepCount:
    """Validate and convert the outcome of a profiled call, which comes from an untrusted
    process.
    """
    actual = outcome.actual
    if isinstance(actual, StepLimitExceeded):
        return StepCount(
            size, {"": actual.steps}, ending="step limit" if actual.steps else "timeout"
        )
    if actual is AbortReason.OUT_OF_MEMORY:
        return StepCount(size, {}, ending="memory limit")
    if actual is AbortReason.RECURSION_LIMIT:
        return StepCount(size, {}, ending="too deep")
    if isinstance(actual, ExecutionFailure):
        return StepCount(size, {}, ending="fails", error=format_execution_failure(actual))
    with suppress(Exception):
        charges, effort, ending, error, _ = actual
        validated = [(str(kind), str(row), abs(int(steps))) for kind, row, steps in charges]
        if ending in get_args(CountEnding.__value__):
            return aggregate_charges(size, (validated, float(effort), ending, str(error), ()))
    return parse_step_count(Outcome(AbortReason.UNREADABLE_RESULT), size)


def _find_worst_input_generator(
    count_call: Callable[..., StepCount], generators: Sequence[InputGenerator], sizes: Sequence[int]
) -> tuple[InputGenerator, str]:
    """Return the input generator that takes the most steps, and a sentence that reports the choice.

    Generators are compared at the largest of `sizes` that is cheap to measure. The first one that
    exceeds a limit is the worst.
    """

    def count_generator_steps(generator: InputGenerator) -> StepCount:
        count = count_call(generator.make_arguments, sizes[0])
        has_neighbours = generator.is_numeric and count.ending == "returns"
        count_at = partial(count_call, generator.make_arguments)
        return count_worst_neighbour(count_at, count) if has_neighbours else count

    def exceeds_limit(count: StepCount) -> bool:
        return count.ending in (*OVER_LIMIT_ENDINGS, "too deep", "timeout")

    counts = take_until_failure(exceeds_limit, map(count_generator_steps, generators))
    subject = f"Of {len(generators)} kinds of input,"
    if exceeds_limit(counts[-1]):
        explanation = f"{subject} this one exceeded a limit at n = {counts[-1].size:,}."
        return generators[len(counts) - 1], "" if counts[-1].ending == "timeout" else explanation
    if sizes[1:] and all(sizes[1] <= generator.max_size for generator in generators):
        predicted_effort = sum(count.effort for count in counts) * (sizes[1] / sizes[0]) ** 2
        if predicted_effort <= _MAX_EFFORT:
            return _find_worst_input_generator(count_call, generators, sizes[1:])
    totals = [count.total if count.ending == "returns" else -1 for count in counts]
    explanation = f"{subject} this one took the most steps at n = {sizes[0]:,}."
    return generators[totals.index(max(totals))], explanation if max(totals) >= 0 else ""
