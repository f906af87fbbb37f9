"""The grading configuration: an assignment with its custom exercises, or else whole tracks."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ..textbook.errors import OptionError
from . import assignment as assignments, project
from .assignment import PRESETS, Assignment
from .exercise import EXAM, Exercise, Track, select_default_exercises
from .languages.registry import LANGUAGES, detect_language
from .tracks import TRACK_VARIANTS, TRACKS

if TYPE_CHECKING:
    from .generation.interface import Refusal, Suite

MAX_FILE_BYTES = 1_000_000  # for an assignment, a file of custom exercises, or a source file


class Recording(NamedTuple):
    """What a language makes of the teacher's file. If it has `refusals`, `source` is not used."""

    source: str  # replaces `GradingConfig.custom_source`
    suites: Sequence[Suite] = ()
    refusals: Sequence[Refusal] = ()


class GradingConfig(NamedTuple):
    """What to grade, and how. It is plain data, so that it can be sent to a worker process."""

    assignment: Assignment | None = None
    custom_source: str = ""  # the source code or the recording of the custom exercises
    track: str | None = None
    language: str | None = None
    seed: int = 0
    supplies_solutions: bool = (
        False  # as in a lesson: earlier exercises may be imported from the library
    )
    caches_passes: bool = False  # an unchanged exercise that has passed is not run again
    suite_summaries: tuple[tuple[str, str], ...] = ()  # by exercise, if the cases were just made
    unextended_names: tuple[str, ...] = ()  # the custom exercises to which `seed` added no case

    @property
    def effective_assignment(self) -> Assignment:
        return self.assignment or Assignment(self.track or "")

    @property
    def custom_language(self) -> str:
        return detect_language(self.effective_assignment.exercises or "")


def find_preset(name: str) -> Assignment:
    """Return the preset assignment called `name`, which may be just a lesson's number or title."""
    if name == project.PRESET_NAME:
        return project.PRESET
    matches = [
        PRESETS[full_name] for full_name in PRESETS if name in (full_name, *full_name.split("-", 1))
    ]
    if not matches:
        names = ", ".join([*PRESETS, project.PRESET_NAME])
        raise OptionError(
            f"assignment {name} is neither a file nor a preset; the presets are {names}"
        )
    return matches[0]


def create_config(
    assignment: Assignment, track: str | None, language: str | None, seed: int
) -> GradingConfig:
    """Combine `assignment` with the command's options. Raise OptionError if they conflict."""
    options = (("track", track, assignment.track), ("language", language, assignment.language))
    conflicts = [
        f"the assignment's `{key}` is {assignment_value}, which conflicts with {option_value}"
        for key, option_value, assignment_value in options
        if option_value and assignment_value and option_value != assignment_value
    ]
    if conflicts:
        raise OptionError(conflicts[0])
    return GradingConfig(assignment, "", assignment.track, assignment.language or language, seed)


def build_tracks(
    config: GradingConfig, custom_exercises: Sequence[Exercise]
) -> dict[tuple[str, str], Track]:
    """Return the tracks that `config` grades, keyed by name and language.

    Raise OptionError if the requested language lacks the assigned exercises.
    """
    if config.effective_assignment.program:
        raise OptionError("an assignment with [program] works only with start, check and grade")
    names = [config.track] if config.track else list(TRACKS)
    custom_names = list_graded_custom_names(config, custom_exercises)
    if custom_names and config.language not in (None, config.custom_language):
        raise OptionError(
            f"`{custom_names[0]}` is in {LANGUAGES[config.custom_language].display_name} only"
        )
    required_language = config.custom_language if custom_names else config.language
    languages = [required_language] if required_language else list(LANGUAGES)
    variants = {
        (name, language): _build_track(config, custom_exercises, name, language)
        for name in names
        for language in languages
    }
    if config.track and config.language and not variants[config.track, config.language]:
        raise OptionError(
            f"track `{config.track}` has none of the assigned exercises in {config.language}"
        )
    return {key: track for key, track in variants.items() if track}


def list_graded_custom_names(
    config: GradingConfig, custom_exercises: Sequence[Exercise]
) -> tuple[str, ...]:
    """Return the names of the custom exercises that carry points."""
    return tuple(
        e.name
        for e in custom_exercises
        if e.name in dict(config.effective_assignment.points or [(e.name, 1)])
    )


def _build_track(
    config: GradingConfig, custom_exercises: Sequence[Exercise], name: str, language: str
) -> Track | None:
    full_track = EXAM if name == EXAM.name else TRACK_VARIANTS.get((name, language))
    if full_track is None or config.assignment is None:
        return full_track and (
            assignments.allow_earlier_solutions(full_track, ())
            if config.supplies_solutions
            else select_default_exercises(full_track)
        )
    extended_track = assignments.build_full_track(config.assignment, custom_exercises)
    base_track = extended_track if language == extended_track.language else full_track
    formatted_track = assignments.apply_format_option(base_track, config.assignment)
    configured_track = assignments.apply_text_overrides(
        assignments.apply_rules(formatted_track, config.assignment), config.assignment
    )
    assigned_track = assignments.select_assigned_exercises(configured_track, config.assignment)
    return assigned_track if assigned_track.exercises else None
