"""The likely domain: which assumptions the reference's behaviour allows, and numerical limits."""

import re
from collections.abc import Iterable, Sequence
from functools import reduce
from math import isclose
from typing import Any, NamedTuple

from .assumptions.signature import Assumption, Strength
from .assumptions.statement import mentions_raising
from .interface import Arguments, Case, Execution, Reference, Status, Value
from .values import list_leaves, map_leaves, parse_numbers, remove_numbers

STEP_LIMIT = 3000
MAX_RESULT_LENGTH = 600
MAX_BOUNDED_INTEGER = 2**53
"""A product that overflows 63 bits almost always exceeds this, and so do the sentinels."""
MAX_EXPLOSIVE_ARGUMENT = 20

_VALID_STATUSES = (Status.RETURNED, Status.RAISED, Status.POSTCONDITION_FAILED)
_SENTINEL = re.compile(r"\b(nan|inf|(neg_)?infinity|m(in|ax)_(int|float)|maxsize)\b|e\+?30\d")


class Trial(NamedTuple):
    """A candidate, and what the reference did with it."""

    arguments: Arguments
    origin: str
    execution: Execution

    @property
    def is_valid(self) -> bool:
        return self.execution.status in _VALID_STATUSES


def repair_arguments(assumptions: Iterable[Assumption], arguments: Arguments) -> Arguments:
    """Apply each repair that exists. A later one can undo an earlier one."""
    return reduce(lambda result, item: item.repair(result) or result, assumptions, arguments)


def satisfies_assumption(assumption: Assumption, arguments: Arguments) -> bool:
    return assumption.repair(arguments) == arguments


def collect_branches(trials: Iterable[Trial | Case]) -> frozenset[int]:
    return frozenset[int]().union(*(trial.execution.branches for trial in trials))


def adopt_assumptions(
    reference: Reference, assumptions: Sequence[Assumption], trials: Sequence[Trial]
) -> tuple[Assumption, ...]:
    """Return those of `assumptions` that `trials` allow, each judged with the stronger ones."""
    grades_raising = mentions_raising(reference.statement)
    failures = {Status.CRASHED} if grades_raising else {Status.CRASHED, Status.RAISED}
    optional = {index for index, branch in enumerate(reference.branches) if branch.only_raises}

    def summarize_coverage(subset: Sequence[Trial]) -> tuple[frozenset[int], bool, frozenset[int]]:
        valid = [trial for trial in subset if trial.is_valid]
        raises = any(trial.execution.status is Status.RAISED for trial in valid)
        branches, varied = collect_branches(valid), _find_varied_components(valid)
        return (
            (branches, raises, varied) if grades_raising else (branches - optional, False, varied)
        )

    def adopt_if_allowed(
        state: tuple[tuple[Assumption, ...], Sequence[Trial]], assumption: Assumption
    ) -> tuple[tuple[Assumption, ...], Sequence[Trial]]:
        adopted, before = state
        after = [trial for trial in before if satisfies_assumption(assumption, trial.arguments)]
        is_allowed = (
            _has_varied_results(after)
            and (
                assumption.strength is Strength.FIRM
                or summarize_coverage(after) == summarize_coverage(before)
            )
            and (
                assumption.strength is not Strength.INFERRED
                or _prevents_failures(before, after, failures)
            )
            and (assumption.strength is Strength.FIRM or not _is_identity(reference, after))
        )
        return ((*adopted, assumption), after) if is_allowed else state

    strongest_first = sorted(assumptions, key=lambda item: item.strength.value)
    initial: tuple[tuple[Assumption, ...], Sequence[Trial]] = ((), trials)
    adopted, _ = reduce(adopt_if_allowed, strongest_first, initial)
    return tuple(item for item in assumptions if item in adopted)


def _has_varied_results(trials: Iterable[Trial]) -> bool:
    return len({trial.execution.text for trial in trials if trial.is_valid}) > 1


def _find_varied_components(trials: Sequence[Trial]) -> frozenset[int]:
    """Return the indices of the numbers that are not constant, in results of a fixed shape.

    A range that makes the hours of (hours, minutes, seconds) constant describes the result.
    """
    texts = [trial.execution.text for trial in trials if trial.execution.status is Status.RETURNED]
    rows = [parse_numbers(text) for text in texts]
    columns = zip(*rows) if len({len(row) for row in rows}) == 1 and len(rows[0]) > 1 else ()
    return frozenset(index for index, column in enumerate(columns) if len(set(column)) > 1)


def _prevents_failures(
    before: Sequence[Trial], after: Sequence[Trial], failures: set[Status]
) -> bool:
    """Whether the share of `failures` is notable in `before`, and falls by two thirds."""
    rates = [
        sum(trial.execution.status in failures for trial in trials) / len(trials)
        for trials in (before, after)
    ]
    return rates[0] > 0.03 and rates[1] <= rates[0] / 3


def _is_identity(reference: Reference, trials: Sequence[Trial]) -> bool:
    """Whether each result is an argument: "sorted" then described the result, not an input."""
    return len(reference.parameters) == 1 and all(
        reference.format_call(trial.arguments)
        .rstrip(")")
        .endswith(trial.execution.text.rstrip(")"))
        for trial in trials
        if trial.is_valid
    )


def is_representable(reference: Reference, execution: Execution) -> bool:
    """Whether the result is short, and is neither an overflow nor an unannounced sentinel."""
    if len(execution.text) > MAX_RESULT_LENGTH:
        return False
    integers = [int(text) for text in parse_numbers(execution.text) if not _is_float(text)]
    is_large = any(abs(number) > MAX_BOUNDED_INTEGER for number in integers)
    is_extreme = any(abs(abs(number) - 2**bits) <= 1 for number in integers for bits in (62, 63))
    if is_extreme or _SENTINEL.search(execution.text):
        return bool(re.search(rf"{_SENTINEL.pattern}|infini", reference.statement.lower()))
    return not (is_large and reference.has_bounded_integers)


def assume_small_integers(reference: Reference, trials: Sequence[Trial]) -> tuple[Assumption, ...]:
    """Bound the integer parameters if results explode.

    A correct answer may then be exponential (Fibonacci) or overflow midway (a binomial by
    factorials), and an overflowed result may look small.
    """

    def find_largest(trial: Trial) -> int:
        return max((abs(value) for value in trial.arguments if type(value) is int), default=0)

    def bound_integers(arguments: Arguments) -> Arguments:
        return tuple(
            value % MAX_EXPLOSIVE_ARGUMENT
            if type(value) is int and abs(value) > MAX_EXPLOSIVE_ARGUMENT
            else value
            for value in arguments
        )

    explodes = any(
        abs(float(number)) > 1e4 * find_largest(trial) ** 4
        for trial in trials
        if MAX_EXPLOSIVE_ARGUMENT < find_largest(trial) < 100 and len(trial.execution.text) < 300
        for number in parse_numbers(trial.execution.text)
    )
    description = f"integer arguments are at most {MAX_EXPLOSIVE_ARGUMENT}"
    return (Assumption(description, bound_integers),) if explodes else ()


def remove_unstable(reference: Reference, trials: Sequence[Trial]) -> list[Trial]:
    """Remove the trials whose result depends on how floats are rounded."""
    inexact = [trial for trial in trials if _list_floats(trial.arguments)]
    calls = [_perturb_floats(trial.arguments, sign) for trial in inexact for sign in (1, -1)]
    executions = reference.run_calls(calls, STEP_LIMIT) if calls else ()
    unstable = {
        trial.arguments
        for index, trial in enumerate(inexact)
        if not _is_stable(reference, trial, executions[2 * index : 2 * index + 2])
    }
    return [trial for trial in trials if trial.arguments not in unstable]


def _list_floats(arguments: Arguments) -> list[float]:
    return [leaf for leaf in list_leaves(arguments) if type(leaf) is float]


def _is_float(literal: str) -> bool:
    return "." in literal or "e" in literal


def _perturb_floats(arguments: Arguments, sign: int) -> Any:
    """Change each float in its 13th digit. Equal floats stay equal."""

    def perturb_leaf(leaf: Value) -> Value:
        return leaf * (1 + sign * (2 + leaf * 7.3 % 5) * 1e-13) if type(leaf) is float else leaf

    return map_leaves(perturb_leaf, arguments)


def _is_stable(reference: Reference, trial: Trial, neighbours: Sequence[Execution]) -> bool:
    text, floats = trial.execution.text, _list_floats(trial.arguments)
    has_float_result = any(map(_is_float, parse_numbers(text)))
    if not has_float_result and any(0 < abs(number) < 1e-6 for number in floats):
        return False  # an answer may compare with a tolerance
    different = [
        other
        for other in neighbours
        if other.status is not Status.PRECONDITION_FAILED and not _are_close(text, other.text)
    ]
    is_cancellation = has_float_result and any(
        other.branches == trial.execution.branches for other in different
    )
    # A threshold is graded if the arguments reach it exactly.
    is_exact = all(number * 64 % 1 == 0 or number in reference.constants for number in floats)
    return not different or (is_exact and not is_cancellation)


def _are_close(text: str, other: str) -> bool:
    return remove_numbers(text) == remove_numbers(other) and all(
        isclose(float(left), float(right), rel_tol=1e-10)
        for left, right in zip(parse_numbers(text), parse_numbers(other))
    )
