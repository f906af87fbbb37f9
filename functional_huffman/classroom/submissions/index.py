"""The index of a class's files, without the teacher's files and earlier feedback."""

from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import NamedTuple

from ..languages.source_files import list_student_sources


class IndexEntry(NamedTuple):
    """A file's position in the spool file, and the tracks that it appears to answer."""

    offset: int
    size: int
    tracks: tuple[str, ...]
    read_error: str
    is_feedback: bool = False  # it starts like a generated feedback file


SubmissionIndex = dict[PurePosixPath, IndexEntry]


def remove_old_feedback(
    entries: Mapping[PurePosixPath, IndexEntry], feedback_path: PurePosixPath | None
) -> SubmissionIndex:
    """Remove earlier feedback files, so that their directory is not taken for a student.

    `feedback_path` is the destination of this run's feedback.
    """

    def is_old_feedback(path: PurePosixPath) -> bool:
        is_in_feedback_directory = path.parent == feedback_path or path.parent.name.endswith(
            "feedback"
        )
        return is_in_feedback_directory and entries[path].is_feedback

    feedback_directories = {
        feedback_path,
        *(path.parent for path in filter(is_old_feedback, entries)),
    } - {PurePosixPath()}
    remaining = [path for path in entries if not is_old_feedback(path)]
    student_paths = set(list_student_sources(dict.fromkeys(remaining, b"")))
    return {
        path: entries[path] if path in student_paths else entries[path]._replace(tracks=())
        for path in remaining
        if entries[path].tracks
        or entries[path].read_error
        or path.parent not in feedback_directories
    }
