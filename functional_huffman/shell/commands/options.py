"""The options and helpers that the subcommands of `fhuff exercises` share."""

from collections.abc import Sequence
from pathlib import Path

import click

from ...classroom.exercise import Exercise
from ...classroom.languages.registry import LANGUAGES, find_exercise_by_name
from ...classroom.submissions.candidates import CandidateFile, find_candidates
from ...classroom.tracks import TRACKS
from ..grading.config import find_language_mismatch
from ..grading.workspace import Workspace, read_workspace
from ..runners.plan import GradingPlan

DIRECTORY = click.argument(
    "directory", metavar="[DIR]", type=click.Path(path_type=Path), default="."
)
TRACK = click.option(
    "--track", type=click.Choice(list(TRACKS)), help="Only this track, if DIR has several."
)
LANGUAGE = click.option(
    "--language",
    type=click.Choice(list(LANGUAGES), case_sensitive=False),
    help="Needed only if the files do not determine it.",
)
ASSIGNMENT = click.option(
    "--assignment", metavar="FILE", help="An assignment file, or a preset: lab, 1-lists, ..."
)
IF_MODEL_NEEDED = click.option(
    "--if-model-needed",
    type=click.Choice(["hand-out", "unchecked"]),
    help="For a custom exercise that cannot be checked without its reference solution.",
)


def load_submission(path: Path, plan: GradingPlan) -> tuple[Workspace, tuple[CandidateFile, ...]]:
    """Return the workspace at `path` and its candidate files. Raise OSError if it has none."""
    workspace = read_workspace(path)
    if candidates := find_candidates(workspace.files, plan.tracks, workspace.only):
        return workspace, candidates
    if reason := find_language_mismatch(workspace.files, plan):
        raise OSError(reason)
    names = " or ".join(dict.fromkeys(name for name, _ in plan.tracks))
    language = f" in {plan.config.language}" if plan.config.language else ""
    raise OSError(
        f"{path} has no submission{language} for {names}; fhuff exercises start writes the stubs"
    )


def select_exercise(
    name: str, candidates: Sequence[CandidateFile], plan: GradingPlan
) -> tuple[Exercise, tuple[CandidateFile, ...]]:
    """Return the exercise that `name` or a number denotes, and the candidates of its track."""
    tracks = {candidate[:2]: plan.tracks[candidate[:2]] for candidate in candidates}
    (track_name, _), exercise = find_exercise_by_name(name, tracks, list(tracks))
    return exercise, tuple(candidate for candidate in candidates if candidate.track == track_name)
