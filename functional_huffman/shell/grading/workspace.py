"""A student's local directory or file, and its grading configuration."""

__lazy_modules__ = ["functional_huffman.shell.sandbox.process"]

from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ...classroom.assignment import remove_custom_exercises
from ...classroom.grading_config import MAX_FILE_BYTES
from ...classroom.languages.registry import LANGUAGES
from ...classroom.languages.source_files import SUFFIXES, Files
from ...classroom.submissions import file_entries
from ...classroom.submissions.file_entries import SubmittedFile
from ...classroom.submissions.selection import Submission, build_submission, select_assignment_file
from ..console.terminal import print_error
from ..filesystem import archives, directories
from ..sandbox.process import sandbox_grader
from .config import GradingConfig, load_config

_WATCHED_SUFFIXES = (*archives.SOURCE_SUFFIXES, ".c", ".h", ".cpp", ".java", ".hs", ".rs", ".go")


class Workspace(NamedTuple):
    """The files to grade. If `only` is set, the other files are available only as its imports."""

    files: Files
    read_errors: Mapping[PurePosixPath, str]
    only: PurePosixPath | None
    root: Path


def read_workspace(path: Path) -> Workspace:
    """Read a directory or an archive as `grade` would, or else one source file.

    Print a warning for each unreadable file.
    """
    if not (path.is_file() and path.suffix.lower() in SUFFIXES):
        root = path if path.is_dir() else path.parent
        return Workspace(
            *_build_submission_with_warnings(directories.read_submission_files(path)), None, root
        )
    if path.suffix.lower() != ".ipynb" and path.stat().st_size > MAX_FILE_BYTES:
        raise OSError(f"{path} has more than {MAX_FILE_BYTES:,} bytes, which is the limit")
    name = PurePosixPath(path.name)
    files, read_errors = _build_submission_with_warnings([SubmittedFile(name, path.read_bytes())])
    return Workspace(add_nearby_modules(path.parent, files), read_errors, name, path.parent)


def _build_submission_with_warnings(entries: list[SubmittedFile]) -> Submission:
    files, read_errors = build_submission(entries)
    for name, message in read_errors.items():
        print_error(f"warning: {name} {message}.")
    return Submission(files, read_errors)


def load_workspace_config(
    path: Path,
    assignment: str | None,
    track: str | None,
    language: str | None,
    seed: int = 0,
    include_custom: bool = True,
) -> GradingConfig:
    """Load `assignment`, or else the assignment file that `start` wrote at `path`.

    The custom exercises found at `path` are untrusted, since the student may have written them.
    They are either omitted, or this process sandboxes itself before it executes them.
    """

    def isolate_custom_exercises(config: GradingConfig, custom_path: Path) -> GradingConfig:
        if not include_custom:
            return config._replace(
                assignment=remove_custom_exercises(config.effective_assignment), custom_source=""
            )
        if not LANGUAGES[
            config.custom_language
        ].parse_recording:  # otherwise this process executes none of it
            sandbox_grader(path, path if path.is_dir() else path.parent, custom_path)
        return config

    if assignment is None and (assignment_path := find_assignment_file(path)):
        config = load_config(assignment_path, None, language, seed, isolate_custom_exercises)
        if track in (None, config.track):
            return config
    return load_config(assignment, track, language, seed)


def find_assignment_file(path: Path) -> str:
    """Return the path of the assignment file that belongs to the submission at `path`, or ""."""
    root, depth = (path, 2) if path.is_dir() else (path.parent, 1)
    relative_path = select_assignment_file(
        entry.path for entry in directories.iter_nearby_files(root, depth)
    )
    return str(root / relative_path) if relative_path else ""


def add_nearby_modules(directory: Path, files: Files) -> Files:
    """Return `files` with the modules in `directory`, which are listed and read on first access."""
    return _LazyFiles(files, directory)


def snapshot_source_files(path: Path) -> dict[PurePosixPath, tuple[int, int]]:
    """Return the modification time and size of each watched file at `path`."""
    nearby = directories.iter_nearby_files(path if path.is_dir() else path.parent)
    watched = (
        e
        for e in nearby
        if e.path.suffix.lower() in _WATCHED_SUFFIXES
        or e.path.name in (path.name, "Makefile", "dune")
    )
    return {entry.path: (entry.mtime_ns, entry.size) for entry in watched}


class _LazyFiles(Mapping[PurePosixPath, bytes]):
    def __init__(self, contents: Files, directory: Path) -> None:
        self._contents, self._directory = dict(contents), directory

    @cached_property
    def _entries(self) -> dict[PurePosixPath, archives.FileEntry]:
        """In a browser, listing a directory takes longer than the rest of a check."""
        return {
            entry.path: entry
            for entry in directories.iter_nearby_files(self._directory)
            if file_entries.is_possible_dependency(entry.path)
        }

    def __getitem__(self, path: PurePosixPath) -> bytes:
        if path not in self._contents:
            self._contents[path] = next(archives.read_entry(self._entries[path])).data
        return self._contents[path]

    def __iter__(self) -> Iterator[PurePosixPath]:
        return iter({**self._entries, **self._contents})

    def __len__(self) -> int:
        return len({**self._entries, **self._contents})
