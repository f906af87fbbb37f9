"""`fhuff exercises run`: compress real files with the student's code."""

from functools import partial
from pathlib import Path

import click

from ...classroom.distribution import end_to_end
from ...classroom.exercise import Track
from ...classroom.grading.grader import Runner
from ...explain.compression_report import format_size_summary
from ...textbook.errors import CompressionError
from ..console.terminal import format_error, print_error, print_lines
from ..filesystem.files import check_target, read_prefix, write_atomically
from ..grading.config import resolve_plan
from ..grading.end_to_end import time_end_to_end_run
from ..grading.submission_grading import choose_best_candidates
from ..grading.workspace import load_workspace_config
from ..runners.sessions import open_session
from ..sandbox.process import warn_if_sandbox_incomplete
from .options import ASSIGNMENT, DIRECTORY, LANGUAGE, TRACK, load_submission


@click.command("run")
@DIRECTORY
@click.argument("input_paths", metavar="[FILE]...", type=click.Path(path_type=Path), nargs=-1)
@TRACK
@LANGUAGE
@ASSIGNMENT
@click.option("-f", "--force", is_flag=True, help="Replace an output that exists.")
def run_student_code(
    directory: Path,
    input_paths: tuple[Path, ...],
    track: str | None,
    language: str | None,
    force: bool,
    assignment: str | None = None,
) -> int:
    """Compress each FILE with your code, and show each stage's time and the size kept.

    A file has up to 10,000 bytes. The default is the track's sample.
    """
    plan = resolve_plan(
        load_workspace_config(directory, assignment, track, language, include_custom=False)
    )
    workspace, candidates = load_submission(directory, plan)
    warn_if_sandbox_incomplete()
    successes = []
    for candidate in choose_best_candidates(workspace.files, candidates, plan, workspace.only):
        student_session = open_session(workspace.files, candidate, plan, workspace.only)
        sample_name = end_to_end.require_end_to_end_run(student_session.track).sample_file
        samples = [workspace.root / parent / sample_name for parent in candidate.path.parents]
        paths = input_paths or [*filter(Path.exists, samples)][:1]
        inputs = {
            path: end_to_end.check_input_size(
                path, read_prefix(path, end_to_end.MAX_INPUT_BYTES + 1)
            )
            for path in paths
        }
        sample = {samples[0]: dict(student_session.track.files)[sample_name]}
        for source in inputs or sample:
            check_target(
                f"{source}{end_to_end.get_output_extension(student_session.track)}",
                [*map(str, inputs)],
                force,
            )
        compress = partial(_compress_files, student_session.track, inputs or sample, force)
        successes.append(student_session.call_with_runner(compress, end_to_end.LIMITS))
    return 0 if all(successes) else 1


def _compress_files(track: Track, inputs: dict[Path, bytes], force: bool, runner: Runner) -> bool:
    """Compress each of `inputs`, continuing after a failure. Return True if all succeed."""
    results = []
    for source, data in inputs.items():
        print_lines([f"Running your code on {source}…"])
        try:
            results.append(result := time_end_to_end_run(track, source.name, data, runner))
        except CompressionError as error:
            print_error(format_error(error))
            continue
        target = f"{source}{end_to_end.get_output_extension(track)}"
        write_atomically(target, [result.blob], force, source.stat() if source.exists() else None)
        print_lines(
            [
                *result.lines,
                format_size_summary(
                    str(source), target, (result.size, len(result.blob)), compressing=True
                ),
            ]
        )
    if results:
        print_lines(
            [
                "",
                *end_to_end.format_timing_table(track, results),
                "",
                end_to_end.format_success_message(track, "fhuff"),
            ]
        )
    return len(results) == len(inputs)
