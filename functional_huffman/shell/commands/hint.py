"""`fhuff exercises list` and `hint`."""

from pathlib import Path

import click

from ...classroom.distribution import handout
from ...classroom.languages import source_files
from ...classroom.languages.registry import (
    DEFAULT_LANGUAGE,
    find_exercise_by_name,
    make_hint_command_formatter,
)
from ...classroom.submissions.candidates import find_candidates
from ...classroom.submissions.selection import build_submission
from ...classroom.tracks import TRACKS
from ...textbook.errors import OptionError
from ..console.terminal import print_lines
from ..filesystem import archives, directories
from ..grading.config import GradingConfig, resolve_plan
from ..grading.workspace import load_workspace_config
from .options import ASSIGNMENT, LANGUAGE

_EXISTING_PATH = click.Path(exists=True, path_type=Path)


@click.command("list")
@click.argument("track", type=click.Choice(list(TRACKS)), required=False)
@LANGUAGE
@ASSIGNMENT
def list_exercises(track: str | None, language: str | None, assignment: str | None) -> None:
    """List the exercises of every track, or of one."""
    config, local_keys = _inspect_directory(assignment, track, language)
    listed_language = config.language or next(
        (track_language for _, track_language in local_keys), DEFAULT_LANGUAGE
    )
    print_lines(
        handout.format_exercise_list(
            t
            for (_, track_language), t in resolve_plan(config).tracks.items()
            if track_language == listed_language
        )
    )


@click.command("hint")
@click.argument("name")
@click.argument("level", type=click.IntRange(1), default=1)
@LANGUAGE
@ASSIGNMENT
@click.option(
    "--in",
    "directory",
    type=_EXISTING_PATH,
    help="The directory of your answers. Default: the current one.",
)
def show_hint(
    name: str, level: int, language: str | None, assignment: str | None, directory: Path | None
) -> None:
    """Show a hint for an exercise. LEVEL 2 says more, and 3 is nearly the answer.

    In a directory with one track, NAME may be the exercise's number.
    """
    config, local_keys = _inspect_directory(assignment, None, language, directory or Path())
    # This config includes the optional exercises.
    full_config = GradingConfig(language=language, supplies_solutions=True)
    configured = resolve_plan(config).tracks
    all_tracks = resolve_plan(full_config).tracks | (
        configured if config.assignment or name.isdecimal() else {}
    )
    assigned = configured if config.assignment else ()  # custom names take precedence
    try:
        key, exercise = find_exercise_by_name(name, all_tracks, [*local_keys, *assigned])
    except OptionError as error:
        raise click.UsageError(str(error)) from error
    format_command = make_hint_command_formatter(
        all_tracks[key], {"assignment": assignment, "in": directory}
    )
    print_lines(handout.format_hints(exercise, level, format_command))


def _inspect_directory(
    assignment: str | None, track: str | None, language: str | None, directory: Path = Path()
) -> tuple[GradingConfig, list[tuple[str, str]]]:
    """Return the config for `directory`, and the (track, language) of each submission in it."""
    config = load_workspace_config(directory, assignment, track, language)
    entries = (
        e
        for e in directories.iter_nearby_files(directory, 1)
        if e.path.suffix.lower() in source_files.SUFFIXES
    )
    files, _ = build_submission([file for entry in entries for file in archives.read_entry(entry)])
    return config, list(
        dict.fromkeys(
            candidate[:2] for candidate in find_candidates(files, resolve_plan(config).tracks)
        )
    )
