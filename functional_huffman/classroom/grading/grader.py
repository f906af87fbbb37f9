"""The grader: runs an exercise's test cases through a runner, and decides the verdicts."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from toolz import groupby

from .cases import Exercise, TestCase
from .comparison import ValueFormatter, check_outcome
from .diagnostics import Diagnostic, FailedCall, WrongAlgorithm
from .outcomes import ExecutionFailure, Outcome
from .traversal import take_until_failure
from .values import Arguments
from .verdicts import Status, Verdict

type Runner = Callable[[Exercise, Sequence[Arguments]], Iterable[Outcome]]
"""Makes the calls in order, in one process, and runs little ahead of the outcomes consumed.

An exercise that `undoes` another starts in a new process.
"""


class Strictness(NamedTuple):
    """Whether mutation, and whether a failing edge case, costs the exercise's point."""

    pure: bool = True
    edge_cases: bool = True


class StaticAnalysis(NamedTuple):
    """The result of analysing one exercise's source code."""

    static_verdict: Verdict | None = None
    """Set if the exercise cannot be run, because it is not started or does not compile."""
    dependencies: tuple[str, ...] = ()
    """The other exercises that it calls, directly or indirectly, in track order."""
    find_violations: Callable[[frozenset[Hashable]], tuple[Diagnostic, ...]] = (
        lambda runtime_references: ()
    )
    """Returns the rule violations, given the references that the runner observed."""


class ExerciseResults(NamedTuple):
    """The diagnostics from running one exercise. It has none if every check passed."""

    failures: tuple[Diagnostic, ...] = ()
    edge_failures: tuple[Diagnostic, ...] = ()
    algorithm_failures: tuple[Diagnostic, ...] = ()
    warnings: tuple[Diagnostic, ...] = ()
    runtime_references: frozenset[Hashable] = frozenset()
    input_providers: tuple[str, ...] = ()  # the exercises whose results were its test inputs


class CaseResult(NamedTuple):
    """The outcome of one test case, and its diagnostic if it failed."""

    case_index: int
    diagnostic: FailedCall | None
    outcome: Outcome


def run_exercise_checks(
    exercise: Exercise, cases: Iterable[TestCase], run: Runner, formatter: ValueFormatter
) -> ExerciseResults:
    """Run `cases`, then the algorithm checks if no ordinary case fails.

    The result has the first ordinary failure, and the first failure of each kind of edge case.
    """
    indexed_cases = tuple(enumerate(cases))
    if not indexed_cases:
        raise ValueError(f"exercise `{exercise.name}` has no test cases, so any answer would pass")
    results = summarize_case_results(run_test_cases(exercise, indexed_cases, run, formatter))
    if results.failures:
        return results
    further = exercise.further(exercise, run, formatter) if exercise.further else ()
    diagnostics = (*(_run_algorithm_check(exercise, run) if exercise.method else ()), *further)
    return results._replace(
        failures=tuple(
            diagnostic for diagnostic in diagnostics if not isinstance(diagnostic, WrongAlgorithm)
        ),
        algorithm_failures=tuple(
            diagnostic for diagnostic in diagnostics if isinstance(diagnostic, WrongAlgorithm)
        ),
    )


def run_test_cases(
    exercise: Exercise,
    cases: Iterable[tuple[int, TestCase]],
    run: Runner,
    formatter: ValueFormatter,
) -> tuple[CaseResult, ...]:
    """Run indexed cases, grouped by kind of edge case. Each group stops at its first failure."""

    def run_case_group(group: Sequence[tuple[int, TestCase]]) -> Iterator[CaseResult]:
        outcomes = run(exercise, [case.arguments for _, case in group])
        return (
            CaseResult(index, check_outcome(exercise, formatter, case, outcome), outcome)
            for (index, case), outcome in zip(group, outcomes)
        )

    by_edge = groupby(lambda indexed_case: indexed_case[1].edge, cases)
    groups = (
        take_until_failure(lambda case_result: case_result.diagnostic, run_case_group(by_edge[e]))
        for e in sorted(by_edge)
    )
    return tuple(case_result for group in groups for case_result in group)


def summarize_case_results(case_results: Sequence[CaseResult]) -> ExerciseResults:
    """Collect the diagnostics and runtime references of `case_results`."""
    failed = [case_result.diagnostic for case_result in case_results if case_result.diagnostic]
    return ExerciseResults(
        failures=tuple(diagnostic for diagnostic in failed if not diagnostic.edge),
        edge_failures=tuple(diagnostic for diagnostic in failed if diagnostic.edge),
        runtime_references=frozenset(
            reference
            for case_result in case_results
            for reference in case_result.outcome.runtime_references
        ),
    )


def _run_algorithm_check(exercise: Exercise, run: Runner) -> Iterator[WrongAlgorithm]:
    (outcome,) = run(replace(exercise, probe=exercise.method), [()])
    if outcome.actual:
        yield WrongAlgorithm(
            outcome.actual if isinstance(outcome.actual, ExecutionFailure) else str(outcome.actual)
        )


def _get_failure_key(diagnostic: Diagnostic) -> object:
    symptom = getattr(diagnostic, "symptom", diagnostic)
    return getattr(symptom, "reason", "") or symptom


def decide_verdicts(
    analyses: Mapping[str, StaticAnalysis],
    results: Mapping[str, ExerciseResults],
    edge_cases: bool = True,
) -> tuple[Verdict, ...]:
    """Return a verdict for each analysis. `results` covers those without a static verdict.

    A failing exercise is blocked, not wrong, if one that it calls also fails. An edge case failure
    blocks only another edge case failure.
    """

    def find_blocker(name: str, on_edge: bool) -> str:
        def is_failing(other: str) -> bool:
            if static_verdict := analyses[other].static_verdict:
                return static_verdict.status is not Status.UNCHECKED
            return bool(results[other].failures or (on_edge and results[other].edge_failures))

        dependencies = (
            *filter(analyses.get, results[name].input_providers),
            *analyses[name].dependencies,
        )
        acyclic_dependencies = (
            other for other in dependencies if name not in analyses[other].dependencies
        )
        return next(filter(is_failing, acyclic_dependencies), "")

    def decide_verdict(name: str) -> Verdict:
        static_verdict, _, find_violations = analyses[name]
        if static_verdict:
            return static_verdict
        failures, edge_failures, algorithm_failures, warnings, runtime_references, _ = results[name]
        violations = (*find_violations(runtime_references), *algorithm_failures)
        if failures or (edge_failures and edge_cases):
            blocker = find_blocker(name, on_edge=not failures)
            status = Status.BLOCKED if blocker else Status.WRONG
            # Omit edge case failures that repeat an ordinary one, or come from a failing
            # dependency.
            failure_keys = [_get_failure_key(diagnostic) for diagnostic in failures]
            inherited_types = ExecutionFailure if failures and blocker else ()
            distinct_edge_failures = (
                failure
                for failure in edge_failures
                if not (
                    _get_failure_key(failure) in failure_keys
                    or isinstance(_get_failure_key(failure), inherited_types)
                )
            )
            return Verdict(name, status, (*failures, *distinct_edge_failures, *violations), blocker)
        status = Status.AGAINST_THE_RULES if violations else Status.PASSED
        return Verdict(name, status, (*violations, *edge_failures, *warnings))

    return tuple(map(decide_verdict, analyses))
