"""The built-in tracks, one package each."""

from difflib import get_close_matches as _close_matches

from ...textbook.errors import OptionError as _OptionError
from ..exercise import EXAM as _EXAM, Exercise as _Exercise, Track as _Track
from . import heaps, hf, lists, pipeline, trees

__all__ = ["TRACKS", "find_exercise"]

TRACKS = {
    track.name: track for track in (lists.TRACK, trees.TRACK, pipeline.TRACK, hf.TRACK, heaps.TRACK)
}

TRACK_VARIANTS = {
    (form.name, form.language): form for t in TRACKS.values() for form in (t, *t.language_variants)
}
"""Every track, by (name, language)."""


def get_track(name: str) -> _Track:
    """Return the built-in track `name`, or the empty track of an assignment that has none."""
    return _EXAM if name == _EXAM.name else TRACKS[name]


def find_exercise(name: str) -> tuple[_Track, _Exercise]:
    """Return the track and the exercise named `name`. Exercise names are unique across tracks.

    >>> find_exercise("height")[0].name
    'trees'
    """
    exercises = {
        entry.name: (track, entry) for track in TRACKS.values() for entry in track.exercises
    }
    if name not in exercises:
        suggestion = "".join(
            f"did you mean {close}? " for close in _close_matches(name, exercises, n=1)
        )
        raise _OptionError(
            f"no exercise is called {name!r}; {suggestion}fhuff exercises list has them all"
        )
    return exercises[name]
