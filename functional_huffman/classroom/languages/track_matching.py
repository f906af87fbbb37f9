"""Decide which track a file is a submission for, when its function names match several.

The project's helpers are often named `insert`, `merge` or `height`, like the lab's exercises.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from pathlib import PurePosixPath
from typing import NamedTuple

from ..exercise import Track
from .source_files import Files, list_sources_by_depth


class TrackMatch(NamedTuple):
    """The evidence that a file is a submission for a track."""

    track: str
    language: str
    path: PurePosixPath
    used_paths: frozenset[PurePosixPath]  # the file, its imports, and copies of either
    answer_count: int  # the number of the track's functions that it defines
    has_track_name: bool  # the file or its siblings are named after the track
    is_conclusive: bool  # it defines too many of the track's functions to be a helper module


class SubmissionSearch(NamedTuple):
    """The files and tracks in which to look for a submission."""

    files: Files
    only_path: PurePosixPath | None  # set if the user named a single file
    is_single_track: bool  # exactly one track is requested
    all_tracks: Sequence[Track]  # every track, with all its exercises

    @property
    def paths(self) -> Sequence[PurePosixPath]:
        """The paths to search, most likely first."""
        return [self.only_path] if self.only_path else list_sources_by_depth(self.files)


def include_duplicate_files(
    texts: Mapping[PurePosixPath, str], paths: Collection[PurePosixPath]
) -> frozenset[PurePosixPath]:
    """Return `paths`, and every other path in `texts` with the same text as one of them."""
    originals = {texts[path] for path in paths if path in texts}
    return frozenset([*paths, *(path for path in texts if texts[path] in originals)])


def covers_much_of_track(exercises: Sequence[str], defined: Collection[str]) -> bool:
    """Return True if `defined` has five of the first six `exercises`, or over two thirds of all.

    >>> covers_much_of_track("abcdefghij", "abdef"), covers_much_of_track("abcdefghij", "aefghi")
    (True, False)
    """
    is_defined = [name in defined for name in exercises]
    return sum(is_defined[:6]) >= 5 or 3 * sum(is_defined) > 2 * len(exercises)


def answers_assignment(
    path: PurePosixPath,
    defined: Set[str],
    assigned: Set[str],
    track_functions: Set[str],
    rivals: Mapping[str, Set[str]],
) -> bool:
    """Return True if a file that has the `defined` functions answers the `assigned` ones.

    `track_functions` has every function of the assigned track or module, and `rivals` those of each
    other one, by name. A few matches do not count if they may be helpers for a rival.
    """
    answered = frozenset(defined & assigned)
    has_most = 2 * len(answered) > len(assigned)
    fits_best = all(
        len(defined & names) <= len(defined & track_functions) for names in rivals.values()
    )
    is_distinct = path.stem.lower() not in rivals and bool(answered.difference(*rivals.values()))
    return bool(answered) and (has_most or fits_best or is_distinct)


def resolve_track_matches(
    matches: Sequence[TrackMatch], search: SubmissionSearch
) -> tuple[TrackMatch, ...]:
    """Return `matches` without those whose file is only part of a submission for another track."""
    common = {track.name: track for track in search.all_tracks if track.has_common_names}
    others = [match for match in matches if match.track not in common]

    def filter_common_name_match(match: TrackMatch) -> Iterator[TrackMatch]:
        """Yield `match` if its file defines most of the track, or is not another track's helper."""
        users = [other for other in others if match.path in other.used_paths]
        is_imported = any(user.path not in match.used_paths for user in users)
        has_rival = others or any(m.answer_count for m in matches if m.track != match.track)
        has_track_name = match.has_track_name and (match.answer_count or not has_rival)
        is_standalone = not users and (match.answer_count > 2 or search.is_single_track)
        defines_most = 3 * match.answer_count > 2 * len(common[match.track].all_exercise_names)
        if defines_most or (has_track_name and not is_imported) or is_standalone:
            yield match._replace(is_conclusive=defines_most)

    remaining = [
        kept
        for c in matches
        for kept in (filter_common_name_match(c) if c.track in common else [c])
    ]
    return tuple(
        match
        for match in remaining
        if match.is_conclusive or not any(_is_superseded_by(match, rival) for rival in remaining)
    )


def _is_superseded_by(match: TrackMatch, rival: TrackMatch) -> bool:
    is_helper = match.path in rival.used_paths
    is_incidental = not match.has_track_name and (
        rival.path in match.used_paths or match.answer_count < 2
    )
    is_weaker = _rank_match(match, rival) < _rank_match(rival, match)
    return match.track != rival.track and (is_helper or is_incidental) and is_weaker


def _rank_match(match: TrackMatch, rival: TrackMatch) -> tuple[object, ...]:
    """Return a sort key. The track name breaks a tie only between matches of the same file."""
    tie_breaker = match.track if match.path == rival.path else ""
    return (
        match.is_conclusive,
        match.has_track_name,
        rival.path in match.used_paths,
        match.answer_count,
        tie_breaker,
    )
