"""`fhuff exercises check`."""

import sys
import time
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path, PurePosixPath

import click

from ...classroom import assignment as assignments, marking
from ...classroom.exercise import Track, list_end_to_end_exercises
from ...classroom.gradebook import json_result, results
from ...classroom.grading import feedback
from ...classroom.languages.registry import apply_exercise_titles, make_hint_command_formatter
from ...classroom.submissions.file_entries import is_marker
from ...classroom.submissions.selection import collect_recordable_results
from ...classroom.submissions.students import Student
from ...textbook.errors import CompressionError
from ..console.terminal import format_error, print_error, print_lines
from ..filesystem.directories import read_submission_files
from ..grading.config import GradingConfig, resolve_plan
from ..grading.submission_grading import grade_candidates
from ..grading.workspace import find_assignment_file, load_workspace_config, snapshot_source_files
from ..sandbox.process import warn_if_sandbox_incomplete
from .options import ASSIGNMENT, DIRECTORY, LANGUAGE, TRACK, load_submission, select_exercise

_POLL_SECONDS = 0.005


@click.command()
@DIRECTORY
@TRACK
@LANGUAGE
@ASSIGNMENT
@click.option("--only", metavar="NAME", help="All the details of this one exercise.")
@click.option("--watch", is_flag=True, help="Check again at each save, until Ctrl-C.")
@click.option("--seed", type=int, default=0, help="Also try inputs drawn with this seed.")
@click.option("--json", "as_json", is_flag=True, help="Print the verdicts and the mark as JSON.")
def check(
    directory: Path,
    track: str | None,
    language: str | None,
    assignment: str | None,
    watch: bool,
    seed: int,
    as_json: bool,
    only: str | None = None,
) -> int:
    """Show your progress, and the first thing to fix. The status is 0 only when all pass."""
    if as_json and (watch or only):
        raise click.UsageError("--json cannot be combined with --watch or --only")
    if as_json:
        load_grading_config = partial(
            load_workspace_config, directory, assignment, track, language, seed
        )
        return _print_json_report(
            directory, load_grading_config, is_assignment_named=assignment is not None
        )
    options = {"track": track, "language": language, "assignment": assignment, "seed": seed}
    format_trace_command = partial(
        feedback.build_trace_command, path=directory.as_posix(), options=options
    )

    def run_check() -> bool:
        config = load_workspace_config(directory, assignment, track, language, seed)._replace(
            caches_passes=watch
        )
        if config.effective_assignment.program:
            return _print_program_report(directory, config, assignment, only)
        workspace, candidates = load_submission(directory, plan := resolve_plan(config))
        name = None
        if only:
            exercise, candidates = select_exercise(only, candidates, plan)
            name = exercise.name
        track_passes = []
        for result, result_language, *_ in grade_candidates(
            workspace.files, candidates, plan, workspace.only, name
        ):
            graded_track = plan.tracks[result.track, result_language]
            format_hint_command = make_hint_command_formatter(
                graded_track, _get_hint_options(config, graded_track, directory, assignment)
            )
            if name:
                result = result._replace(
                    verdicts=tuple(v for v in result.verdicts if v.name == name)
                )
                print_lines(
                    feedback.format_detailed_report(
                        apply_exercise_titles(result, graded_track),
                        format_hint_command,
                        format_trace_command,
                    )
                )
            else:
                run_command = feedback.build_exercises_command(
                    ["run"], directory.as_posix(), options | {"seed": 0}
                )
                next_step = f"Now: {run_command}" if list_end_to_end_exercises(graded_track) else ""
                lines = feedback.format_progress_report(
                    apply_exercise_titles(result, graded_track),
                    format_hint_command,
                    next_step,
                    format_trace_command,
                )
                assignment_path = assignment or find_assignment_file(directory)
                print_lines(
                    [
                        *lines,
                        *marking.format_mark_lines(config.assignment, result, assignment_path),
                        "",
                    ]
                )
            track_passes.append(result.passed == len(result.verdicts))
        return all(track_passes)

    warn_if_sandbox_incomplete()
    snapshot = snapshot_source_files(directory) if watch else {}
    is_complete = run_check()
    while watch:
        click.echo("Waiting for a save. Ctrl-C stops.")
        snapshot = _wait_for_save(directory, snapshot)
        click.clear()
        try:
            run_check()
        except (OSError, CompressionError) as error:
            print_error(format_error(error))
    return 0 if is_complete else 1


def _grade_directory(directory: Path, config: GradingConfig) -> results.StudentResult:
    """Return the result that `grade` would give to the submission at `directory`."""
    if program := config.effective_assignment.program:
        from ..grading.program_grading import grade_program  # slow to import, and rarely needed

        entries = read_submission_files(directory, reads_all=True)
        student = Student("", tuple((e.path, e.path) for e in entries if not is_marker(e.path)))
        return grade_program(student, entries, program, config.seed, shows_progress=True)
    workspace, candidates = load_submission(directory, plan := resolve_plan(config))
    track_results, language = collect_recordable_results(
        grade_candidates(workspace.files, candidates, plan, workspace.only), workspace.files
    )
    student = Student("", tuple((path, path) for path in workspace.files))
    return results.build_result(student, track_results, language, workspace.read_errors)


def _print_program_report(
    directory: Path, config: GradingConfig, assignment: str | None, only: str | None
) -> bool:
    """Print the verdicts of a whole program, or the one named `only`. Return True if all pass."""
    if only:
        names = dict(config.effective_assignment.points)
        assignments.require_known_name(only, names, "there is no check")
    result = _grade_directory(directory, config)
    if not result.track_results:
        raise OSError(" ".join(result.notes))
    (track_result,) = result.track_results
    if only:
        verdict = next(verdict for verdict in track_result.verdicts if verdict.name == only)
        print_lines(feedback.format_verdict(verdict.number, verdict))
        return result.passed[only]
    assignment_path = assignment or find_assignment_file(directory)
    print_lines(feedback.format_graded_report(track_result))
    print_lines(marking.format_mark_lines(config.assignment, track_result, assignment_path))
    return all(result.passed.values())


def _get_hint_options(
    config: GradingConfig, track: Track, directory: Path, assignment: str | None
) -> dict[str, object]:
    """Return the options that `hint` needs to find the assignment, if that defines any hints."""
    has_helpers = any(exercise.name in track.opt_in_exercises for exercise in track.exercises)
    if not (
        config.custom_source
        or has_helpers
        or config.effective_assignment.hints
        or config.effective_assignment.formats == "own"
    ):
        return {}
    return {"assignment": assignment} if assignment else {"in": directory != Path() and directory}


def _print_json_report(
    directory: Path, load_grading_config: Callable[[], GradingConfig], is_assignment_named: bool
) -> int:
    """Print the result that `grade` would give, as the only output on stdout, even after an
    error.
    """
    warn_if_sandbox_incomplete()
    config, assignment_path = GradingConfig(), ""
    try:
        with redirect_stdout(sys.stderr):  # custom exercises may print
            config = load_grading_config()
            # Students read this feedback, so it does not show the path of a teacher's file.
            assignment_path = "" if is_assignment_named else find_assignment_file(directory)
            result = _grade_directory(directory, config)
    except (OSError, CompressionError) as error:
        print_error(format_error(error))
        result = results.StudentResult(Student(""), notes=(format_error(error),))
    report = json_result.serialize_result(
        result._replace(seed=config.seed), config.assignment, assignment_path
    )
    print_lines(report.split("\n"))
    return 0 if result.track_results and all(result.passed.values()) else 1


def _wait_for_save(directory: Path, baseline: object) -> dict[PurePosixPath, tuple[int, int]]:
    """Wait until the files have changed and are stable: an editor may save in two steps."""
    previous = baseline
    while True:
        start = time.monotonic()
        current = snapshot_source_files(directory)
        if current == previous != baseline:
            return current
        previous = current
        time.sleep(
            max(_POLL_SECONDS, 10 * (time.monotonic() - start))
        )  # poll a large directory less often
