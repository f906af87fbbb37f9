"""Match the Python files of a submission to tracks, by the names that the files define."""

__lazy_modules__ = ["functional_huffman.classroom.languages.python.diagnosis.causes"]

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from toolz import unique

from ...exercise import Track
from ..track_matching import (
    SubmissionSearch,
    TrackMatch,
    answers_assignment,
    covers_much_of_track,
    include_duplicate_files,
)
from .diagnosis.causes import has_answer_in_text_cells
from .source.modules import (
    collect_module_sources,
    find_local_imports,
    read_python_source,
    read_text_cells,
)

_DEFINITION = re.compile(r"^(?: {0,3}def +(\w+)|(\w+) *(?::.*)?=(?!=))", re.M)
_BEGIN_CALL = re.compile(
    r"""^begin\(\s*(?:'track = )?"(\w+)""", re.M
)  # captures a notebook's track


def find_track_matches(search: SubmissionSearch, track: Track) -> Iterator[TrackMatch]:
    """Return a match for each file that is named after `track` or defines enough of its
    functions.
    """
    files, paths, is_single_track = search.files, search.paths, search.is_single_track
    texts = {path: read_python_source(files, path) for path in paths}
    defined = {path: {a or b for a, b in _DEFINITION.findall(text)} for path, text in texts.items()}
    assigned_names = {exercise.name for exercise in track.exercises}
    names_by_track = {other.name: other.all_exercise_names for other in search.all_tracks}
    competing_names = [
        other.all_exercise_names for other in search.all_tracks if not other.has_common_names
    ]

    def has_track_name(path: PurePosixPath) -> bool:
        return path.stem.lower() == track.name

    def is_track_module(path: PurePosixPath) -> bool:
        return has_track_name(path) and path.suffix.lower() == ".py"

    def matches_assignment(path: PurePosixPath) -> bool:
        others = {name: {*names} for name, names in names_by_track.items() if name != track.name}
        track_names = {*assigned_names, *names_by_track[track.name]}
        return answers_assignment(path, defined[path], assigned_names, track_names, others)

    def matches_track(path: PurePosixPath) -> bool:
        if track.has_common_names and {*_BEGIN_CALL.findall(texts[path])} - {track.name}:
            return False  # in another track's notebook, such names are helpers or custom exercises
        matching_names = defined[path] & {*assigned_names, *names_by_track[track.name]}
        is_best_track = all(
            len(defined[path] & {*names}) <= len(matching_names) for names in competing_names
        )
        # A single one-word name, such as `decode`, could occur in any script.
        is_distinctive = len(matching_names) > 1 or any("_" in name for name in matching_names)
        covers_track = 2 * len(matching_names) > len(
            names_by_track[track.name]
        ) or covers_much_of_track(names_by_track[track.name], matching_names)
        return bool(matching_names & assigned_names) and (
            covers_track or (is_best_track and (is_distinctive or has_track_name(path)))
        )

    def is_main_module(path: PurePosixPath) -> bool:
        """Return True if `path` is named after a track. With common names, it must answer it."""
        return any(
            path.stem.lower() == other.name
            and (not other.has_common_names or defined[path] & {*other.all_exercise_names})
            for other in search.all_tracks
        )

    def is_helper_module(path: PurePosixPath) -> bool:
        """Return True if a file that is named after a track imports `path`."""
        others = (p for p in paths if (has_track_name(p) if is_single_track else is_main_module(p)))
        return any(
            imported_path == path
            for p in others
            for _, imported_path in find_local_imports(files, p, texts[p])
        )

    def create_match(path: PurePosixPath) -> TrackMatch:
        answers = defined[path] & {*assigned_names, *names_by_track[track.name]}
        used_paths = include_duplicate_files(
            texts,
            [
                path,
                *(
                    imported_path
                    for _, imported_path in find_local_imports(files, path, texts[path])
                ),
            ],
        )
        is_unambiguous = covers_much_of_track(names_by_track[track.name], answers)
        return TrackMatch(
            track.name,
            "python",
            path,
            used_paths,
            len(answers),
            has_track_name(path),
            is_unambiguous,
        )

    is_match = matches_assignment if is_single_track else matches_track
    candidates = (
        path
        for path in paths
        if "EXERCISES" not in defined[path]
        and (is_track_module(path) or (is_match(path) and not is_helper_module(path)))
    )
    ordered = sorted(candidates, key=lambda path: not is_track_module(path))
    return map(
        create_match,
        unique(ordered, lambda p: (*collect_module_sources(files, p, "", texts[p]).values(),)),
    )


def find_text_cell_matches(search: SubmissionSearch, track: Track) -> Iterator[TrackMatch]:
    """Return a match for each notebook with answers in text cells.

    Such answers earn no points, but the notebook is graded so that the feedback can say why.
    """
    return (
        TrackMatch(track.name, "python", path, frozenset([path]), answer_count, False, False)
        for path in search.paths
        for cells in [read_text_cells(search.files, path)]
        for answer_count in [
            sum(has_answer_in_text_cells(cells, exercise.name) for exercise in track.exercises)
        ]
        if answer_count
    )
