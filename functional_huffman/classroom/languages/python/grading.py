"""Grade a Python submission, given its source and a runner."""

from collections.abc import Hashable, Mapping, Sequence, Set

from ...grading.cases import CaseProvider, RecordedExercise
from ...grading.grader import ExerciseResults, Runner, StaticAnalysis, Strictness, decide_verdicts
from ...grading.round_trips import map_counterparts, merge_pair_analyses, run_all_exercise_checks
from ...grading.verdicts import Status, Verdict
from .diagnosis.causes import add_causes
from .formatter import NOTEBOOK_FORMATTER, PYTHON_FORMATTER
from .protocol.loading import compute_dependency_key
from .rules.static_analysis import SubmissionSource


def grade_source(
    source: SubmissionSource,
    analyses: Mapping[str, StaticAnalysis],
    strictness: Strictness,
    cases: CaseProvider,
    run: Runner,
    only_exercise: str | None = None,
    passed_keys: Set[Hashable] = frozenset(),
) -> tuple[Verdict, ...]:
    """Return a verdict for each exercise, or for `only_exercise` and its dependencies.

    `passed_keys` holds earlier results of `get_passed_keys`. Those exercises are not run again.
    """
    paired_analyses = merge_pair_analyses(analyses, source.track.exercises)
    selected = (
        {
            name: paired_analyses[name]
            for name in (only_exercise, *paired_analyses[only_exercise].dependencies)
        }
        if only_exercise
        else paired_analyses
    )
    started = [name for name in selected if not selected[name].static_verdict]
    cached = [
        name for name in started if passed_keys and _compute_cache_key(source, name) in passed_keys
    ]
    to_run = [e for e in source.track.exercises if e.name in started and e.name not in cached]
    formatter = PYTHON_FORMATTER if source.has_line_numbers else NOTEBOOK_FORMATTER
    results = dict.fromkeys(cached, ExerciseResults()) | run_all_exercise_checks(
        to_run, cases, run, formatter
    )
    cached_analyses = {name: StaticAnalysis(None, selected[name].dependencies) for name in cached}
    base_verdicts = decide_verdicts(selected | cached_analyses, results, strictness.edge_cases)
    return tuple(add_causes(source, verdict) for verdict in base_verdicts)


def list_seed_notes(source: SubmissionSource, seed: int) -> tuple[str, ...]:
    """Return a note if `seed` is set and some exercises are recorded, since it cannot affect
    them.
    """
    recorded = (e for e in source.track.exercises if isinstance(e, RecordedExercise))
    names = ", ".join(exercise.name for exercise in recorded if exercise.seed != seed)
    note = f"The seed adds no inputs for {names}: only your teacher has the results for those."
    return (note,) if seed and names else ()


def get_passed_keys(
    source: SubmissionSource, strictness: Strictness, exercise_verdicts: Sequence[Verdict]
) -> frozenset[Hashable]:
    """Return the cache keys of the exercises that passed and need not be run again.

    The set is empty if mutation is allowed, since one exercise could then affect another.
    """
    passed = (v.name for v in exercise_verdicts if v.status is Status.PASSED and not v.diagnostics)
    round_trip_names = map_counterparts(
        source.track.exercises
    )  # either half of a round trip may change alone
    return frozenset(
        _compute_cache_key(source, n)
        for n in passed
        if strictness.pure and n not in round_trip_names
    )


def _compute_cache_key(source: SubmissionSource, name: str) -> Hashable:
    return name, compute_dependency_key(source, name)
