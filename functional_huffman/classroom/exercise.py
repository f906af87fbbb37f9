"""The definition of a track, and the public names for writing custom exercises."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..formats.record import Format
from .grading.cases import Exercise
from .grading.grader import Runner
from .grading.values import Objection, same, settled, shown
from .grading.verdicts import TrackResult

__all__ = ["Exercise", "Objection", "Track", "same", "settled", "shown"]

type Functions = Mapping[str, Callable[..., Any]]
type EndToEndOutput = tuple[bytes, tuple[str, ...]]  # the output file, and messages to print


class EndToEndLimits(NamedTuple):
    """The input sizes that the student's code can process within the resource limits."""

    block_size: int  # in bytes
    max_closure_depth: int  # of nested move-to-front closures


class EndToEndRun(NamedTuple):
    """The last step of a track, in which the student's functions compress a file."""

    required_exercises: tuple[str, ...]
    format: Format | None  # None if only the student's decoder can read the output
    write_file: Callable[[Track, Functions, bytes, EndToEndLimits], EndToEndOutput]
    """Compresses the data with the student's functions, and reference solutions for the rest."""
    adapt_functions: Callable[[Track, Runner], Functions] | None = None
    """Wraps the student's functions, for a language whose signatures differ from Python's."""
    get_notes: Callable[[Track, Runner], tuple[str, ...]] = lambda track, run: ()
    block_sizes: tuple[int, ...] = ()
    """The candidate block sizes in ascending order, if the input is split into blocks."""
    sample_file: str = "sample.txt"  # a name in `Track.files`


@dataclass(frozen=True)
class Track:
    """A sequence of exercises in one language, with its handout and data files."""

    name: str
    title: str
    handout: str
    preamble: str  # the imports at the top of the stubs
    exercises: tuple[Exercise, ...]
    given: tuple[str, ...] = ()
    """Library names that students may use, in addition to those allowed in every track."""
    files: tuple[tuple[str, bytes], ...] = ()
    language: str = "python"
    language_variants: tuple[Track, ...] = ()
    """The same track in the other languages."""
    all_exercise_names: tuple[str, ...] = ()
    """Includes the exercises that the assignment omits."""
    opt_in_exercises: tuple[str, ...] = ()
    """Exercises that are included only if the assignment names them."""
    keeps_numbers: bool = False
    """If True, exercises are numbered by their position in `all_exercise_names`."""
    constant_exercises: tuple[str, ...] = ()
    """Exercises whose answer is a constant. Their reference solutions are never supplied."""
    end_to_end: EndToEndRun | None = None
    end_to_end_handout: str = ""
    """The last paragraph of the handout, which describes the end-to-end run."""
    with_custom_formats: Callable[[Track], Track] | None = None
    """Returns the variant for `formats = "own"`, which checks round trips instead of formats."""
    presets: Mapping[str, Mapping[str, Any]] = field(default_factory=dict, compare=False)
    """The settings of each preset assignment, by name."""
    has_common_names: bool = False
    """True if the track's name or its exercise names are common helper names, so that a few do
    not identify the track.
    """
    is_custom_only: bool = False
    """True if no built-in exercise is assigned, so that the handout is neutral."""


EXAM = Track(
    "exam",
    "Your teacher's exercises",
    "Keep the names and the types that the stubs have: the check goes by them.",
    "",
    (),
    is_custom_only=True,
)
"""The track of an assignment without a `track` key. All its exercises are custom."""


def select_default_exercises(track: Track) -> Track:
    """Return `track` without its opt-in exercises."""
    selected = (
        exercise for exercise in track.exercises if exercise.name not in track.opt_in_exercises
    )
    return replace(track, exercises=tuple(selected))


def number_exercises(track: Track) -> tuple[tuple[int, Exercise], ...]:
    """Return (number, exercise) pairs, numbered as in the handout."""
    names = track.all_exercise_names if track.keeps_numbers else [e.name for e in track.exercises]
    return tuple((names.index(exercise.name) + 1, exercise) for exercise in track.exercises)


def add_exercise_numbers(result: TrackResult, track: Track) -> TrackResult:
    """Return `result` with `Verdict.number` and `Verdict.has_hints` set from `track`."""
    number_of = {exercise.name: number for number, exercise in number_exercises(track)}
    without_hints = {exercise.name for exercise in track.exercises if not exercise.hints}
    verdicts = (
        v._replace(number=number_of[v.name], has_hints=(v.blocker or v.name) not in without_hints)
        for v in result.verdicts
    )
    return result._replace(verdicts=tuple(verdicts))


def list_supplied_exercises(track: Track) -> tuple[str, ...]:
    """Return the exercises that `track` depends on but does not include."""
    names = {exercise.name for exercise in track.exercises}
    needs = (need for exercise in track.exercises for need in exercise.needs)
    return tuple(dict.fromkeys(need for need in needs if need not in names))


def list_end_to_end_exercises(track: Track) -> tuple[Exercise, ...]:
    """Return the exercises of `track` that its end-to-end run calls, possibly none."""
    needs = {*track.end_to_end.required_exercises} if track.end_to_end else set()
    return tuple(e for e in track.exercises if {e.name, e.undoes} & needs)


def format_introduction(track: Track) -> str:
    """Return the handout's introduction, with the end-to-end paragraph if it applies."""
    return (
        f"{track.handout}\n\n{track.end_to_end_handout}"
        if list_end_to_end_exercises(track)
        else track.handout
    )
