"""Generate an exercise's test cases: the enumerated ones, and random ones from Hypothesis."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ...classroom.exercise import Exercise
from ...classroom.grading.cases import RecordedExercise, TestCase, build_test_cases, load_strategy
from ...classroom.grading.values import Arguments

_RANDOM_CASE_COUNT = 60


def generate_cases(exercise: Exercise, seed: int = 0) -> tuple[TestCase, ...]:
    if isinstance(exercise, RecordedExercise):
        return exercise.cases
    random_arguments = draw_arguments(exercise, seed) if uses_random_cases(exercise, seed) else []
    # Without `inputs`, the only draw is (), which is not a valid call if there are examples.
    return build_test_cases(
        exercise,
        filter(None, random_arguments) if exercise.examples or exercise.traps else random_arguments,
    )


def uses_random_cases(exercise: Exercise, seed: int) -> bool:
    """Seed 0 adds no random cases, unless the exercise has no boundary cases."""
    return bool(seed) or not exercise.boundaries


def draw_arguments(
    exercise: Exercise, seed: int, max_count: int = _RANDOM_CASE_COUNT
) -> list[Arguments]:
    """Return up to `max_count` argument tuples, which depend only on `seed`."""
    import hypothesis  # slow to import, and only random cases need it
    from hypothesis.configuration import set_hypothesis_home_dir

    examples: list[Arguments] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=max_count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(load_strategy(exercise))
    def collect_example(arguments: Arguments) -> None:
        examples.append(arguments)

    set_hypothesis_home_dir(os.devnull)  # otherwise it writes a cache in the student's directory
    try:
        with _disable_local_constants():
            collect_example()
    finally:
        set_hypothesis_home_dir(None)
    return examples


@contextmanager
def _disable_local_constants() -> Iterator[None]:
    """Stop Hypothesis from using the constants of loaded modules, for which it has no setting.

    Each command loads different modules, so `start`, `check` and `grade` would get different
    inputs.
    """
    providers = sys.modules.get("hypothesis.internal.conjecture.providers")
    namespace = vars(providers) if providers else {}
    patches: dict[str, object] = {
        "_get_local_constants": namespace.get("Constants"),
        "CONSTANTS_CACHE": {},
    }
    originals = {
        name: namespace[name] for name in patches if name in namespace and "Constants" in namespace
    }
    namespace.update({name: patches[name] for name in originals})
    try:
        yield
    finally:
        namespace.update(originals)
