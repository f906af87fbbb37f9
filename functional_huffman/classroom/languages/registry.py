"""The registry of the languages in which exercises can be solved."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from pathlib import PurePath, PurePosixPath
from shlex import quote
from typing import NamedTuple

from ...textbook.errors import OptionError
from ..exercise import Exercise, Track, number_exercises
from ..grading.comparison import ValueFormatter
from ..grading.feedback import build_hint_command
from ..grading.verdicts import TrackResult
from .normalized_definition import NormalizedDefinition
from .notebook_content import NotebookContent
from .ocaml import modules, normalization as ocaml_normalization, stubs as ocaml_stubs
from .ocaml.custom import recording_reader
from .ocaml.exercise import OCAML, as_ocaml_exercise
from .python import discovery, stubs as python_stubs
from .python.formatter import PYTHON_FORMATTER
from .python.source import normalization as python_normalization
from .track_matching import SubmissionSearch, TrackMatch


class Language(NamedTuple):
    """The pure operations for one language. The shell has a session class for each language."""

    display_name: str
    suffix: str
    find_track_matches: Callable[[SubmissionSearch, Track], Iterable[TrackMatch]]
    """Return a match for each file that may be a submission for a track."""
    build_starter_files: Callable[
        [Track, bool, Callable[[str], str]], tuple[tuple[str, bytes], ...]
    ]
    """Takes the track, whether mutation is forbidden, and a reader of OCaml reference files."""
    build_notebook_content: Callable[[Track, bool, Callable[[str], str]], NotebookContent]
    """Takes the same arguments as `build_starter_files`."""
    format_stub: Callable[[Exercise], str]
    formatter: ValueFormatter
    read_graded_sources: Callable[[SubmissionSearch, Track, PurePosixPath], Mapping[str, str]]
    """Return the text of each graded file by title, given the selected candidate's path."""
    normalize_source: Callable[[str], Iterable[NormalizedDefinition]]
    """Return the definitions in a source text, other than stubs."""
    reference_patterns: tuple[str, ...]
    """Glob patterns, relative to this package's root, for the files with reference solutions."""
    format_hint_command: Callable[[str, int], str] = build_hint_command
    get_function_name: Callable[[Exercise], str] = lambda exercise: exercise.name
    get_title: Callable[[Exercise], str] = lambda exercise: exercise.name
    """Return the exercise name that a student sees."""
    find_unexecuted_matches: Callable[[SubmissionSearch, Track], Iterable[TrackMatch]] = (
        lambda search, track: ()
    )
    """Return matches for answers in cells that never run. They count only if there is no other."""
    has_modules: bool = False
    """True if a track may span several files. Its session selects the best candidate for each."""
    add_custom_exercises: Callable[[Track, Sequence[Exercise], bool], Track] = (
        lambda track, own, _: replace(track, exercises=(*track.exercises, *own))
    )
    """Takes the track, the custom exercises, and whether only those are assigned."""
    parse_recording: Callable[[str], tuple[Exercise, ...]] | None = None
    """Set if the language's recordings are plain data, which can be loaded without execution."""


LANGUAGES = {
    "python": Language(
        "Python",
        ".py",
        discovery.find_track_matches,
        lambda track, pure, _: python_stubs.build_starter_files(track, pure),
        lambda track, pure, _: python_stubs.build_notebook_content(track, pure),
        python_stubs.format_stub,
        PYTHON_FORMATTER,
        python_normalization.read_graded_sources,
        python_normalization.normalize_source,
        ("textbook/*.py", "formats/hf.py", "formats/lab.py", "classroom/tracks/*/solutions.py"),
        find_unexecuted_matches=discovery.find_text_cell_matches,
    ),
    "ocaml": Language(
        "OCaml",
        ".ml",
        modules.find_track_matches,
        ocaml_stubs.build_starter_files,
        ocaml_stubs.build_notebook_content,
        ocaml_stubs.format_stub,
        OCAML,
        ocaml_normalization.read_graded_sources,
        ocaml_normalization.normalize_source,
        ("ocaml/*.ml",),
        ocaml_stubs.format_hint_command_for_ocaml,
        get_function_name=lambda exercise: as_ocaml_exercise(exercise).function,
        get_title=lambda exercise: as_ocaml_exercise(exercise).title,
        has_modules=True,
        add_custom_exercises=recording_reader.add_custom_exercises,
        parse_recording=recording_reader.parse_recording,
    ),
}

DEFAULT_LANGUAGE = next(iter(LANGUAGES))


RECORDING_SUFFIX = ".json"


def detect_language(file_name: str) -> str:
    """Return the language of a file of custom exercises, or of its recording."""
    suffix = PurePath(file_name).suffix.lower()
    recording_languages = (
        name
        for name, language in LANGUAGES.items()
        if language.parse_recording and suffix == RECORDING_SUFFIX
    )
    return next(
        (name for name in LANGUAGES if LANGUAGES[name].suffix == suffix),
        next(recording_languages, DEFAULT_LANGUAGE),
    )


def get_exercise_titles(track: Track) -> dict[str, str]:
    """Map each canonical exercise name to the name that a student sees."""
    return {e.name: LANGUAGES[track.language].get_title(e) for e in track.exercises}


def apply_exercise_titles(marks: TrackResult, track: Track) -> TrackResult:
    """Return `marks` with the exercise names that a student sees.

    A gradebook uses canonical names.
    """
    titles = get_exercise_titles(track)
    titled = (
        v._replace(name=titles.get(v.name, v.name), blocker=titles.get(v.blocker, v.blocker))
        for v in marks.verdicts
    )
    return marks._replace(verdicts=tuple(titled))


def find_exercise_by_name(
    name: str, tracks: Mapping[tuple[str, str], Track], preferred_keys: Sequence[tuple[str, str]]
) -> tuple[tuple[str, str], Exercise]:
    """Return the (track, language) key and the exercise with the canonical or function name `name`.

    `preferred_keys` are searched first. If they have one track, `name` may be an exercise number.
    """
    has_single_track = len({track for track, _ in preferred_keys}) == 1
    spellings = [
        (spelling, key, exercise)
        for key in (*preferred_keys, *tracks)
        for number, exercise in number_exercises(tracks[key])
        for spelling in (exercise.name, LANGUAGES[key[1]].get_function_name(exercise), str(number))
        if not spelling.isdecimal() or (has_single_track and key in preferred_keys)
    ]
    matches = [(key, exercise) for spelling, key, exercise in spellings if spelling == name]
    if not matches:
        close_matches = get_close_matches(
            name, [s for s, *_ in spellings if not s.isdecimal()], n=1
        )
        advice = (
            f"did you mean {close_matches[0]}?"
            if close_matches
            else "fhuff exercises list names them"
        )
        raise OptionError(f"no exercise is called {name!r} here; {advice}")
    return matches[0]


def make_hint_command_formatter(
    track: Track, options: Mapping[str, object]
) -> Callable[[str, int], str]:
    """Return a function that formats the hint command. `options` locate the assignment."""
    flags = "".join(f" --{key} {quote(str(value))}" for key, value in options.items() if value)
    format_command, titles = (
        LANGUAGES[track.language].format_hint_command,
        get_exercise_titles(track),
    )
    return lambda name, level: format_command(titles.get(name, name), level) + flags
