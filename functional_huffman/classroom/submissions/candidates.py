"""Find the files of a submission that answer a track, by the names that they define."""

from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from toolz import unique

from ..exercise import EXAM, Track, select_default_exercises
from ..languages.python.source.modules import is_notebook
from ..languages.registry import LANGUAGES
from ..languages.source_files import Files, list_sources_by_depth
from ..languages.track_matching import SubmissionSearch, resolve_track_matches
from ..tracks import TRACK_VARIANTS, TRACKS


class CandidateFile(NamedTuple):
    """A file that may be graded for a track."""

    track: str
    language: str
    path: PurePosixPath
    has_line_numbers: bool = True  # False for a notebook, which shows no line numbers


def detect_tracks(
    files: Files, assigned_tracks: Mapping[tuple[str, str], Track] | None = None
) -> tuple[str, ...]:
    """Return the tracks that `files` answer. `assigned_tracks` may include custom exercises."""
    builtin_candidates = find_candidates(
        files, {key: select_default_exercises(track) for key, track in TRACK_VARIANTS.items()}
    )
    is_exam = any(track.is_custom_only for track in (assigned_tracks or {}).values())
    is_conclusive = any(
        not TRACKS[candidate.track].has_common_names for candidate in builtin_candidates
    ) and not (is_exam and find_candidates(files, assigned_tracks or {}))
    candidates = (
        find_candidates(files, assigned_tracks)
        if assigned_tracks and not is_conclusive
        else builtin_candidates
    )
    return tuple(unique(candidate.track for candidate in candidates))


def find_candidates(
    files: Files, tracks: Mapping[tuple[str, str], Track], only: PurePosixPath | None = None
) -> tuple[CandidateFile, ...]:
    """Return the candidates of each track, most likely first. `tracks` is keyed by name and
    language.

    A helper function named like an exercise of another track does not make a candidate for it.
    """
    names = {name for name, _ in tracks}
    # An exam has no rival track, even if its functions are named like built-in exercises.
    all_tracks = (EXAM,) if EXAM.name in names else tuple(TRACKS.values())
    search = SubmissionSearch(files, only, len(names) == 1, all_tracks)
    language_tracks = [(LANGUAGES[track.language], track) for track in tracks.values()]
    code_matches = [
        match
        for language, track in language_tracks
        for match in language.find_track_matches(search, track)
    ]
    text_matches = (
        match
        for language, track in language_tracks
        for match in language.find_unexecuted_matches(search, track)
    )
    accepted = resolve_track_matches(code_matches, search) or resolve_track_matches(
        list(text_matches), search
    )
    # A session locates each module itself, so one candidate represents the whole track.
    distinct = unique(accepted, lambda c: c.track if LANGUAGES[c.language].has_modules else c)
    return tuple(
        CandidateFile(match.track, match.language, match.path, not is_notebook(files, match.path))
        for match in distinct
    )


def describe_language_mismatch(files: Files, language: str, exercises: Sequence[str]) -> str:
    """Return why `files` get no mark if they are not in the `language` of `exercises`, or ""."""
    by_suffix = (
        (name, path)
        for path in list_sources_by_depth(files)
        for name, other in LANGUAGES.items()
        if path.suffix.lower() == other.suffix
    )
    detected = (
        *(
            (candidate.language, candidate.path)
            for candidate in find_candidates(files, TRACK_VARIANTS)
        ),
        *by_suffix,
    )
    reasons = (
        f"`{exercise}` is in {LANGUAGES[language].display_name} only, and {path} is in "
        f"{LANGUAGES[name].display_name}"
        for exercise in exercises
        for name, path in detected
        if name != language
    )
    return next(reasons, "")
