"""Grade one submission: run each candidate file, and select the best for each track."""

from collections.abc import Sequence
from pathlib import PurePosixPath

from toolz import groupby

from ...classroom.languages.source_files import Files
from ...classroom.submissions.candidates import CandidateFile
from ...classroom.submissions.selection import (
    CandidateResult,
    select_track_result,
    validate_candidate_count,
)
from ..runners.plan import GradingPlan
from ..runners.sessions import open_session
from ..sandbox import health_checks


@health_checks.convert_resource_errors()
def grade_candidates(
    files: Files,
    candidates: Sequence[CandidateFile],
    plan: GradingPlan,
    only: PurePosixPath | None = None,
    exercise_name: str | None = None,
) -> tuple[CandidateResult, ...]:
    """Run every candidate file, and return the best result for each track.

    With `exercise_name`, a result may omit the exercises on which that verdict does not depend.
    """
    selected = []
    for track, group in groupby(lambda candidate: candidate.track, candidates).items():
        validate_candidate_count(track, len(group))
        # Choosing among several candidates needs all of their verdicts. Where mutation is allowed,
        # any exercise may affect another.
        is_independent = len(group) == 1 and plan.config.effective_assignment.pure
        selected_name = exercise_name if is_independent else None
        results = [
            CandidateResult(
                open_session(files, c, plan, only).grade_exercises(selected_name),
                c.language,
                c.path,
            )
            for c in group
        ]
        selected.append(select_track_result(results, plan.config.effective_assignment))
    return tuple(selected)


def choose_best_candidates(
    files: Files, candidates: Sequence[CandidateFile], plan: GradingPlan, only: PurePosixPath | None
) -> Sequence[CandidateFile]:
    """Return the best candidate of each track. They are run only if some track has several."""
    if len({candidate.track for candidate in candidates}) == len(candidates):
        return candidates
    selected = [
        (result.track_result.track, result.file)
        for result in grade_candidates(files, candidates, plan, only)
    ]
    return [candidate for candidate in candidates if (candidate.track, candidate.path) in selected]
