"""Read zip and tar archives, including nested ones. Member names are never used to write files."""

__lazy_modules__ = ["tarfile", "zipfile", "tempfile", "shutil"]

import shutil
import stat
import tarfile
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO, NamedTuple

from ...classroom.languages import source_files
from ...classroom.submissions import file_entries as entries, platforms
from ...classroom.submissions.file_entries import SizeLimit, SubmittedFile

SOURCE_SUFFIXES = (*source_files.SUFFIXES, ".mli", ".toml")
LINK_ERROR = "is a link, which is not followed"


class FileEntry(NamedTuple):
    """A file that has not been read yet."""

    path: PurePosixPath
    size: int
    open: Callable[[], IO[bytes] | None]
    is_link: bool = False
    mtime_ns: int = 0  # modification time, for a file in a directory


class UnreadableError(Exception):
    """A file or an archive is rejected. The message is a predicate that follows its name."""


class _LimitExceededError(UnreadableError):
    """A limit is exceeded, which also rejects the archives that share the quota."""


@dataclass
class Quota:
    """The entries and bytes that an archive and its nested archives have used of `limit`."""

    limit: SizeLimit
    entry_count: int = 0
    size: int = 0

    def add_usage(self, entry_count: int, size: int) -> None:
        self.entry_count += entry_count
        self.size += size
        if message := entries.describe_exceeded_limit(self.entry_count, self.size, self.limit):
            raise _LimitExceededError(message)


def read_entry(
    entry: FileEntry, depth: int = 0, shared_quota: Quota | None = None, reads_all: bool = False
) -> Iterator[SubmittedFile]:
    """Yield the file, or its members if it is an archive. `depth` counts the enclosing archives.

    Only source files are read, unless `reads_all` is set.
    """
    path, suffix = entry.path, entry.path.suffix.lower()
    try:
        is_archive = entries.is_archive(path.name)
        is_selected = suffix in SOURCE_SUFFIXES or (reads_all and not entries.is_marker(path))
        if entry.is_link and (is_archive or is_selected):
            raise UnreadableError(LINK_ERROR)
        if is_archive:
            yield from _read_nested_archive(entry, depth, shared_quota, reads_all)
        elif not is_selected or (
            suffix == ".txt" and entry.size > entries.MAX_TEXT_BYTES and not reads_all
        ):
            yield SubmittedFile(path)
        elif entry.size > entries.MAX_SOURCE_BYTES:
            raise UnreadableError(
                f"is larger than the limit of {entries.MAX_SOURCE_BYTES // 10**6} MB"
            )
        else:
            with _open_entry(entry) as file:
                data = file.read(entry.size)
            yield SubmittedFile(path, data)
    except MemoryError:
        raise
    except Exception as error:  # each decompressor has its own error class, and releases add more
        if shared_quota and isinstance(error, _LimitExceededError):
            raise
        yield SubmittedFile(path, read_error=_describe_read_error(error))


def _open_entry(entry: FileEntry) -> IO[bytes]:
    file = entry.open()
    if file is None:
        raise UnreadableError("is not a file")
    return file


def _describe_read_error(error: BaseException) -> str:
    if isinstance(error, UnreadableError):
        return str(error)
    if isinstance(error, OSError) and error.strerror and error.filename:
        return f"cannot be read: {error.strerror.lower()}"
    if isinstance(error, NotImplementedError):
        return "uses an unsupported compression method"
    return "needs a password" if "password" in str(error) else "is damaged or cut short"


def _read_nested_archive(
    entry: FileEntry, depth: int, shared_quota: Quota | None, reads_all: bool
) -> Iterator[SubmittedFile]:
    if depth >= entries.MAX_ARCHIVE_DEPTH:
        raise _LimitExceededError(
            f"has archives nested past the limit of {entries.MAX_ARCHIVE_DEPTH}"
        )
    with _open_entry(entry) as packed, SpooledTemporaryFile(4 * 10**6) as copy:
        file = packed
        if depth:  # seeking in a compressed member would decompress it again each time
            Quota(entries.ARCHIVE_LIMIT).add_usage(0, entry.size)
            shutil.copyfileobj(packed, copy)
            file = copy
        if not has_archive_magic(file):  # for example, the output of the lab's `zip` function
            yield SubmittedFile(entry.path)
        elif not depth and _is_class_download(file):
            yield from read_archive(file, entry.path, entries.CLASS_LIMIT, reads_all)
        else:
            quota = shared_quota or Quota(entries.ARCHIVE_LIMIT)
            yield SubmittedFile(entry.path / entries.DIRECTORY_MARKER)
            for member in _iter_archive_entries(file, entry.path, quota):
                yield from read_entry(member, depth + 1, quota, reads_all)


def read_archive(
    file: IO[bytes], path: PurePosixPath, limit: SizeLimit, reads_all: bool = False
) -> Iterator[SubmittedFile]:
    """Yield the archive's members, under `path`. Each nested archive has a separate limit."""
    try:
        for entry in _iter_archive_entries(file, path, Quota(limit)):
            yield from read_entry(entry, 1, reads_all=reads_all)
    except UnreadableError, MemoryError:
        raise
    except Exception as error:
        raise UnreadableError(_describe_read_error(error)) from error


def _read_header(file: IO[bytes]) -> bytes:
    file.seek(0)
    header = file.read(262)
    file.seek(0)
    return header


def has_archive_magic(file: IO[bytes]) -> bool:
    """Return True if `file` starts with the magic bytes of an archive or a compressed stream."""
    header = _read_header(file)
    signatures = (
        b"PK",
        b"\x1f\x8b",
        b"BZh",
        b"\xfd7zXZ",
        b"\x28\xb5\x2f\xfd",
        b"Rar!",
        b"7z\xbc\xaf",
    )
    return header.startswith(signatures) or header[257:] == b"ustar"


def _is_zip(file: IO[bytes]) -> bool:
    header = _read_header(file)
    return header.startswith(b"PK") and header[257:] != b"ustar"


def _is_class_download(file: IO[bytes]) -> bool:
    if not _is_zip(file):
        return False
    with zipfile.ZipFile(file) as archive:
        top_level_names = {name.partition("/")[0] for name in archive.namelist()}
    return any(
        platforms.parse_moodle_name(name) or platforms.parse_canvas_name(name)
        for name in top_level_names
    )


def _iter_archive_entries(
    file: IO[bytes], path: PurePosixPath, quota: Quota
) -> Iterator[FileEntry]:
    if _read_header(file).startswith((b"Rar!", b"7z\xbc\xaf")):
        raise UnreadableError("is a RAR or 7z archive, which is not supported")
    path_counts: dict[PurePosixPath, int] = {}
    for entry in (_iter_zip_entries if _is_zip(file) else _iter_tar_entries)(file, quota):
        member_path = entry.path
        occurrence = path_counts[member_path] = path_counts.get(member_path, 0) + 1
        if occurrence == 1:
            yield entry._replace(path=path / member_path)
        elif not entries.is_marker(member_path):  # an archive can contain duplicate names
            yield entry._replace(
                path=path / member_path.with_stem(f"{member_path.stem} ({occurrence})")
            )


def _iter_zip_entries(file: IO[bytes], quota: Quota) -> Iterable[FileEntry]:
    with zipfile.ZipFile(file) as archive:
        listing = archive.infolist()
        quota.add_usage(len(listing), sum(info.file_size for info in listing))
        for info in listing:
            name = info.orig_filename
            if not info.flag_bits & 0x800:
                name = entries.decode_zip_name(name.encode("cp437"), info.extra)
            is_link = stat.S_ISLNK(info.external_attr >> 16)
            opener = partial(archive.open, info)
            yield FileEntry(
                entries.sanitize_archive_path(name, False), info.file_size, opener, is_link
            )


def _iter_tar_entries(file: IO[bytes], quota: Quota) -> Iterable[FileEntry]:
    with tarfile.open(fileobj=file, encoding="latin-1") as archive:
        for info in archive:  # a tar has no index, but each size precedes its data
            quota.add_usage(1, info.size)
            name = info.name
            if "path" not in info.pax_headers:
                name = entries.decode_file_name(name.encode("latin-1", "replace"), "cp1252")
            opener = partial(archive.extractfile, info)
            is_link = info.issym() or info.islnk()
            yield FileEntry(
                entries.sanitize_archive_path(name, info.isdir()), info.size, opener, is_link
            )
