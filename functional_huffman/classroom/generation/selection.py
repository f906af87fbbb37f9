"""Which trials become test cases, and which of those the stub shows."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain

from toolz import groupby, interleave, unique

from .domain import Trial
from .interface import Arguments, Case, Status, Value
from .pool import ENUMERATED
from .values import get_items, is_number, is_sequence, list_leaves, measure_size

MAX_EXAMPLES = 6
_SMALLEST_COUNT = 20
_MAX_QUICK_INTEGER = 16
_MAX_QUICK_SIZE = 14
_MAX_QUICK_STEPS = 500


def measure_trial(trial: Trial) -> float:
    return measure_size(trial.arguments)


def rank_trials(trials: Sequence[Trial]) -> list[Trial]:
    """Order `trials` so that a prefix covers every branch, with varied results and origins."""
    by_size = sorted(trials, key=measure_trial)
    covering = {branch: trial for trial in reversed(by_size) for branch in trial.execution.branches}
    smallest = [trial for trial in by_size if trial.origin == ENUMERATED][:_SMALLEST_COUNT]
    counts = Counter(trial.execution.text for trial in trials)

    def classify_result(trial: Trial) -> str:
        is_common = len(counts) <= 12 or counts[trial.execution.text] * 4 > len(trials)
        return trial.execution.text if is_common else ""

    varied = _alternate_groups(
        trials,
        (
            lambda trial: len(counts) <= 12 and classify_result(trial),
            lambda trial: trial.origin,
            lambda trial: (trial.execution.branches, classify_result(trial)),
        ),
    )
    return list(unique((*covering.values(), *smallest, *varied), key=id))


def _alternate_groups(
    trials: Sequence[Trial], keys: Sequence[Callable[[Trial], Hashable]]
) -> Iterator[Trial]:
    """Take a trial from each group of the first key in turn, and likewise within each group."""
    if not keys:
        return iter(trials)
    groups = groupby(keys[0], trials).values()
    return chain(interleave([_alternate_groups(group, keys[1:]) for group in groups]))


def select_rare_trials(trials: Sequence[Trial], count: int) -> list[Trial]:
    """Return `count` trials, as many for a rare path or result as for a common one."""
    is_categorical = len({trial.execution.text for trial in trials}) <= 12
    keys: Sequence[Callable[[Trial], Hashable]] = (
        lambda trial: is_categorical and trial.execution.text,
        lambda trial: trial.execution.branches,
        lambda trial: trial.origin,
    )
    return (list(_alternate_groups(trials, keys))[: count // 2] * count)[:count]


def build_case(trial: Trial) -> Case:
    """Mark the case as stress if a naive method, such as an exponential one, may not finish."""
    arguments = trial.arguments
    is_stress = (
        sum(abs(value) for value in arguments if type(value) is int) > _MAX_QUICK_INTEGER
        or sum(len(get_items(value)) for value in arguments) > _MAX_QUICK_SIZE
        or any(type(leaf) is int and abs(leaf) > 200 for leaf in list_leaves(arguments))
        or trial.execution.step_count > _MAX_QUICK_STEPS
    )
    return Case(arguments, trial.execution, is_stress)


def select_examples(cases: Sequence[Case]) -> tuple[Case, ...]:
    """Return a typical case, then one for each boundary that `cases` grade."""
    short = [case for case in cases if len(case.execution.text) <= 60] or cases
    calls = [(case, case.call) for case in short if isinstance(case.call, tuple)]
    counts = Counter(case.execution.text for case in cases)

    def rate_typicality(entry: tuple[Case, Arguments]) -> tuple[object, ...]:
        case, arguments = entry
        leaves = list_leaves(arguments)
        return (
            case.execution.status is not Status.RETURNED,
            sum(_name_boundary(value) != "" for value in arguments),
            len(counts) > 2 and counts[case.execution.text] * 5 > len(cases),
            case.is_stress,
            sum(abs(_measure_extent(value) - 4) for value in arguments),
            len(leaves) - len(set(leaves)) + sum(not 0 < x < 20 for x in leaves if is_number(x)),
        )

    ranked = sorted(calls, key=rate_typicality)
    if not ranked:
        return tuple(short[:3])
    typical = list(unique((case for case, _ in ranked), key=lambda case: case.execution.text))
    boundaries = {
        (index, _name_boundary(value)): case
        for case, arguments in reversed(ranked)
        for index, value in enumerate(arguments)
        if _name_boundary(value)
    }
    raising = [case for case in short if case.execution.status is Status.RAISED]
    examples = (
        *typical[: 2 if len(counts) == 2 or not boundaries else 1],
        *raising[:1],
        *(boundaries[key] for key in sorted(boundaries)),
    )
    return tuple(unique(examples, key=id))[:MAX_EXAMPLES]


def _measure_extent(value: Value) -> float:
    if isinstance(value, int | float):
        return value
    return len(get_items(value)) if is_sequence(value) else measure_size(value) / 3


def _name_boundary(value: Value) -> str:
    if isinstance(value, int | float):
        return "" if value > 0 or isinstance(value, bool) else "negative" if value else "empty"
    is_empty = is_sequence(value) and not get_items(value)
    return "empty" if is_empty or value is None or getattr(value, "fields", None) == () else ""


def sort_cases(trials: Iterable[Trial]) -> tuple[Case, ...]:
    return tuple(map(build_case, sorted(trials, key=measure_trial)))
