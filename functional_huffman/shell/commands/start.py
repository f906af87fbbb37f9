"""`fhuff exercises start`."""

from collections.abc import Iterable
from itertools import takewhile
from pathlib import Path

import click

from ...classroom import assignment as assignments, project
from ...classroom.distribution import assignment_file
from ...classroom.distribution.recordings import HEADING
from ...classroom.distribution.track_notebook import build_track_notebook
from ...classroom.languages import source_files
from ...classroom.languages.registry import DEFAULT_LANGUAGE, LANGUAGES
from ...classroom.tracks import TRACKS
from ...textbook.errors import OptionError
from ..console.terminal import print_error, print_lines
from ..filesystem.files import write_atomically
from ..grading.config import GradingConfig, format_suite_summaries, load_config, resolve_plan
from ..runners.ocaml.harness import read_reference_source
from ..runners.python.custom.recorder import record_custom_exercises
from ..runners.sessions import SESSIONS
from .options import ASSIGNMENT, IF_MODEL_NEEDED, LANGUAGE


@click.command("start")
@click.argument("arguments", metavar="[TRACK] DIR", nargs=-1, required=True)
@LANGUAGE
@ASSIGNMENT
@IF_MODEL_NEEDED
@click.option("--notebook", is_flag=True, help="Write one notebook in place of the stubs.")
def write_starter_files(
    arguments: tuple[str, ...],
    language: str | None,
    assignment: str | None,
    if_model_needed: str | None,
    notebook: bool,
) -> None:
    """Write the stubs and handout of a track or an assignment in DIR. Existing files are kept."""
    track_name, directory = arguments[0] if len(arguments) > 1 else None, Path(arguments[-1])
    if len(arguments) > 2 or (track_name not in TRACKS if track_name else not assignment):
        raise click.UsageError(f"Give a track ({', '.join(TRACKS)}) or --assignment, and DIR")
    config = load_config(assignment, track_name, language)
    if config.effective_assignment.program and not notebook:
        program_files = project.build_starter_files(config.effective_assignment)
        _write_new_files(directory, (*program_files, *_build_assignment_files(config, directory)))
        print_lines([f"Read {directory / program_files[0][0]}, then write your program beside it."])
        return
    chosen_language = config.language or DEFAULT_LANGUAGE
    track = resolve_plan(config).tracks[config.effective_assignment.track, chosen_language]
    custom_source, notices = record_custom_exercises(config, if_model_needed)
    starter_files = (
        [
            (
                f"{track.name}.ipynb",
                build_track_notebook(
                    track, config.assignment, custom_source, read_reference_source
                ),
            )
        ]
        if notebook
        else LANGUAGES[chosen_language].build_starter_files(
            track, config.effective_assignment.pure, read_reference_source
        )
    )
    files = (
        *starter_files,
        *_build_assignment_files(config._replace(custom_source=custom_source), directory),
    )
    _protect_teacher_file(assignment, config, [directory / name for name, _ in starter_files])
    print_lines(format_suite_summaries(config))
    _write_new_files(directory, files)
    print_lines(notices)
    stubs = (str(directory / name) for name, _ in takewhile(lambda f: f[0][-3:] != ".md", files))
    instructions = (
        f"Read {directory / track.name}.md, then write your answers in {', '.join(stubs)}."
    )
    print_lines([f"Open {directory / files[0][0]} in Jupyter." if notebook else instructions])
    if missing_dependency := SESSIONS[chosen_language].describe_missing_dependency():
        print_lines([f"The check needs {missing_dependency}."])


def _write_new_files(directory: Path, files: Iterable[tuple[str, bytes]]) -> None:
    directory.mkdir(parents=True, exist_ok=True)
    for name, data in files:
        existing = source_files.find_files_named(name.lower(), directory.iterdir())
        if not existing:
            write_atomically(str(directory.absolute() / name), [data], force=False)
        print_lines([f"{'kept ' if existing else 'wrote'} {directory / name}"])
        is_recording = HEADING.encode() in data
        if is_recording and existing and HEADING.encode() not in existing[0].read_bytes():
            print_error(
                f"warning: {directory / name} already exists, and may contain "
                "your reference solutions."
            )


def _protect_teacher_file(
    assignment: str | None, config: GradingConfig, starter_paths: list[Path]
) -> None:
    """Raise OptionError if the reference solutions would be kept in place of the stubs."""
    teacher_path = Path(assignment or "").parent / (config.effective_assignment.exercises or "")
    if any(path.is_file() and path.samefile(teacher_path) for path in starter_paths):
        raise OptionError(
            f"{teacher_path} has your reference solutions, and the stubs need that path; "
            "choose a new directory"
        )


def _build_assignment_files(
    config: GradingConfig, directory: Path
) -> tuple[tuple[str, bytes], ...]:
    """Return the files that `check` needs to grade like the teacher.

    A directory has one assignment.
    """
    assignment_path = directory / assignments.FILE_NAME
    text = assignment_file.to_toml(config.assignment) if config.assignment else ""
    existing = (
        load_config(str(assignment_path)).effective_assignment
        if assignment_path.is_file()
        else None
    )
    if existing and assignment_file.to_toml(existing) != text:
        raise OptionError(
            f"{directory} is for another assignment, {assignment_path}; choose a new directory"
        )
    custom_file_name = assignment_file.get_distributed_file_name(config.effective_assignment)
    texts = ((assignments.FILE_NAME, text), (custom_file_name, config.custom_source))
    return tuple((name, content.encode()) for name, content in texts if content)
