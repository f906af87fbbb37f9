"""`fhuff exercises trace` and `cost`: the calls and the step counts of a student's function."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import takewhile
from pathlib import Path
from time import monotonic

import click

from ...analysis.call_trace.call_tree import render_trace_lines
from ...analysis.complexity.measurement import TIMEOUT_SECONDS
from ...classroom.exercise import Exercise
from ...classroom.grading import step_counts
from ...classroom.grading.grader import Runner
from ...classroom.grading.outcomes import Outcome, StepLimitExceeded
from ...classroom.grading.values import Arguments
from ...classroom.languages.registry import LANGUAGES
from ...classroom.tracks.common.input_scaling import derive_input_generators
from ..console.terminal import print_lines
from ..grading.config import resolve_plan
from ..grading.submission_grading import choose_best_candidates
from ..grading.workspace import load_workspace_config
from ..runners.plan import GradingPlan
from ..runners.sessions import Session, open_session
from ..sandbox.process import warn_if_sandbox_incomplete
from .options import ASSIGNMENT, LANGUAGE, TRACK, load_submission, select_exercise


@click.command()
@click.argument("name")
@click.argument("path", type=click.Path(path_type=Path), default=".")
@TRACK
@LANGUAGE
@ASSIGNMENT
@click.option("--seed", type=int, default=0, help="Also try inputs drawn with this seed.")
def trace(
    name: str,
    path: Path,
    track: str | None,
    language: str | None,
    assignment: str | None,
    seed: int,
) -> int:
    """Show the calls of your function on the input that fails, or else on an example.

    NAME is the exercise, and PATH is the directory or the file that contains your code.
    """
    session, exercise = _open_exercise_session(
        name, path, resolve_plan(load_workspace_config(path, assignment, track, language, seed))
    )
    lines, calls = session.trace_exercise(exercise.name)
    print_lines([*lines, *(render_trace_lines(calls) if calls else ())])
    return 0 if calls else 1


@click.command()
@click.argument("name")
@click.argument("path", type=click.Path(path_type=Path), default=".")
@TRACK
@LANGUAGE
@ASSIGNMENT
def cost(
    name: str, path: Path, track: str | None, language: str | None, assignment: str | None
) -> int:
    """Count the steps of your function on larger and larger inputs, and name their growth.

    NAME is the exercise, and PATH is the directory or the file that contains your code.
    """
    plan = resolve_plan(load_workspace_config(path, assignment, track, language))
    session, exercise = _open_exercise_session(name, path, plan)
    cases = partial(plan.get_cases, session.track.name, session.track.language)
    earlier_exercises = tuple(
        takewhile(lambda other: other.name != exercise.name, session.track.exercises)
    )
    generators = derive_input_generators(exercise, earlier_exercises, cases)
    formatter = LANGUAGES[session.track.language].formatter

    def build_cost_report(run: Runner) -> tuple[tuple[str, ...], bool]:
        deadline = monotonic() + TIMEOUT_SECONDS

        def run_until_deadline(exercise: Exercise, calls: Sequence[Arguments]) -> Iterable[Outcome]:
            return (
                run(exercise, calls) if monotonic() < deadline else [Outcome(StepLimitExceeded())]
            )

        return step_counts.build_cost_report(exercise, generators, formatter, run_until_deadline)

    lines, is_counted = session.call_with_runner(
        build_cost_report, step_counts.LIMITS, exercise.name
    )
    print_lines(lines)
    return 0 if is_counted else 1


def _open_exercise_session(name: str, path: Path, plan: GradingPlan) -> tuple[Session, Exercise]:
    workspace, candidates = load_submission(path, plan)
    exercise, track_candidates = select_exercise(name, candidates, plan)
    warn_if_sandbox_incomplete()
    session = open_session(
        workspace.files,
        choose_best_candidates(workspace.files, track_candidates, plan, workspace.only)[0],
        plan,
        workspace.only,
    )
    return session, next((e for e in session.track.exercises if e.name == exercise.name), exercise)
