"""Read submissions from directories, archives and single files."""

import os
import stat
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from ...classroom.submissions import file_entries
from ...classroom.submissions.file_entries import SizeLimit, SubmittedFile
from . import archives
from .archives import FileEntry, Quota, UnreadableError


def read_submission_files(path: Path, reads_all: bool = False) -> list[SubmittedFile]:
    """Read one student's directory, archive or file, with nested archives and no ignored paths."""
    files, quota = [], Quota(file_entries.SOURCES_LIMIT)
    try:
        for file in _iter_files(path, file_entries.ARCHIVE_LIMIT, reads_all):
            quota.add_usage(bool(file.data), len(file.data))
            files.append(file)
    except UnreadableError as error:
        raise OSError(f"{path} {error}") from None
    return files


def iter_class_files(path: Path, reads_all: bool = False) -> Iterator[SubmittedFile]:
    """Yield a class's files one at a time, including read errors and directory markers."""
    try:
        yield from _iter_files(path, file_entries.CLASS_LIMIT, reads_all)
    except UnreadableError as error:
        raise OSError(f"{path} {error}") from None


def iter_nearby_files(directory: Path, max_depth: int = sys.maxsize) -> Iterator[FileEntry]:
    """Yield unread files breadth-first, up to a limit, since `directory` may be a home
    directory.
    """
    with suppress(UnreadableError, OSError):
        items = _walk_directory(directory, SizeLimit(file_entries.MAX_NEARBY_ENTRIES, 0), max_depth)
        yield from (entry for entry in items if isinstance(entry, FileEntry))


def _iter_files(path: Path, limit: SizeLimit, reads_all: bool) -> Iterator[SubmittedFile]:
    if path.is_dir():
        for item in _walk_directory(path, limit):
            yield from (
                archives.read_entry(item, reads_all=reads_all)
                if isinstance(item, FileEntry)
                else [item]
            )
        return
    with open(path, "rb") as file:
        if path.suffix.lower() not in archives.SOURCE_SUFFIXES and archives.has_archive_magic(file):
            yield from archives.read_archive(file, PurePosixPath(), limit, reads_all)
            return
    if file_entries.is_archive(path.name):
        raise UnreadableError("is not an archive, or is damaged")
    entry = FileEntry(PurePosixPath(path.name), path.stat().st_size, partial(_open_binary, path))
    for item in archives.read_entry(entry, reads_all=reads_all):
        if item.read_error:
            raise UnreadableError(item.read_error)
        yield item


def _walk_directory(
    root: Path, limit: SizeLimit, max_depth: int = sys.maxsize
) -> Iterator[FileEntry | SubmittedFile]:
    """Walk `root` breadth-first. A `File` is a directory marker, or an unreadable directory."""
    quota, queue = Quota(limit), deque([PurePosixPath()])
    while queue:
        current = queue.popleft()
        try:
            with os.scandir(root / current) as listing:
                children = {entry.name: entry.stat(follow_symlinks=False) for entry in listing}
        except OSError as error:
            if not current.parts:
                raise
            yield SubmittedFile(
                current, read_error=f"cannot be read: {str(error.strerror).lower()}"
            )
            continue
        yield SubmittedFile(
            current
            / (
                file_entries.REPOSITORY_MARKER
                if file_entries.REPOSITORY_MARKER in children
                else file_entries.DIRECTORY_MARKER
            )
        )
        for name in file_entries.filter_ignored_names(children):
            path, status = root / current / name, children[name]
            is_link = stat.S_ISLNK(status.st_mode)
            if stat.S_ISDIR(status.st_mode):
                queue += [current / name] if len(current.parts) + 1 < max_depth else []
            elif is_link and os.path.isdir(path):
                yield SubmittedFile(current / name, read_error=archives.LINK_ERROR)
            elif is_link or stat.S_ISREG(status.st_mode):
                opener = partial(_open_binary, path)
                yield FileEntry(current / name, status.st_size, opener, is_link, status.st_mtime_ns)
        quota.add_usage(len(children), 0)


def _open_binary(path: Path) -> IO[bytes]:
    return open(path, "rb")
