"""The grading configurations that `begin` has activated, and the lookup of exercises by name."""

from collections.abc import Sequence
from difflib import get_close_matches

from ...classroom.distribution import assignment_file
from ...classroom.exercise import EXAM, Exercise, Track
from ...classroom.languages.registry import DEFAULT_LANGUAGE, LANGUAGES
from ...classroom.tracks import TRACK_VARIANTS, TRACKS
from ...textbook.errors import OptionError
from ..grading.config import GradingConfig, resolve_plan, validate_config

active_configs: dict[str, GradingConfig] = {}  # by track name
checked_languages: dict[str, str] = {}  # by exercise: the language of its latest check


def parse_config(
    track_or_assignment: str, custom_exercises: str, language: str = DEFAULT_LANGUAGE
) -> GradingConfig:
    """Return the configuration for a track's name, or for the text of an assignment file."""
    if track_or_assignment == EXAM.name:
        raise OptionError("the assignment is not loaded: run the notebook's first code cell")
    is_track = track_or_assignment in TRACKS
    assignment = None if is_track else assignment_file.parse_assignment(track_or_assignment)
    track = assignment.track if assignment else track_or_assignment
    return validate_config(GradingConfig(assignment, custom_exercises, track, language))


def get_config(track: Track, seed: int = 0) -> GradingConfig:
    """Return the active configuration for `track`, or else the default one for lessons."""
    lesson_config = GradingConfig(
        track=track.name, language=track.language, supplies_solutions=True
    )
    config = active_configs.get(track.name, lesson_config)
    return (config if config.language == track.language else lesson_config)._replace(seed=seed)


def find_exercise(name: str, language: str = "") -> tuple[Track, Exercise]:
    """Return the exercise called `name`. `language` defaults to that of its latest check."""
    exercises = index_exercises(language or checked_languages.get(name))
    if name not in exercises:
        similar = get_close_matches(str(name), exercises, n=1)
        suggestion = "".join(f"; did you mean {other}?" for other in similar)
        raise OptionError(f"no exercise is called {name!r}{suggestion}")
    return exercises[name]


def list_active_tracks() -> list[Track]:
    """Return the tracks of the configurations that `begin` has activated."""
    configs = active_configs.values()
    return [track for config in configs for track in resolve_plan(config).tracks.values()]


def index_exercises(language: str | None = None) -> dict[str, tuple[Track, Exercise]]:
    """Return the exercises by name and by title, in `language` or in any.

    If two have the same name, an active track has priority, and then the language of the last
    exercise in `checked_languages`, or else the default language.
    """
    preferred_language = next(reversed(checked_languages.values()), DEFAULT_LANGUAGE)
    built_in = sorted(
        TRACK_VARIANTS.values(), key=lambda track: track.language != preferred_language
    )
    tracks: Sequence[Track] = [*list_active_tracks(), *built_in]
    return {
        name: (track, exercise)
        for track in reversed(tracks)
        if language in (None, track.language)
        for exercise in track.exercises
        for name in (exercise.name, LANGUAGES[track.language].get_title(exercise))
    }
