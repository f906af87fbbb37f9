"""Directory and archive entries: name decoding, ignored paths and size limits."""

import json
import re
import struct
from collections.abc import Collection, Iterator, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple
from unicodedata import normalize
from zlib import crc32

from ..languages import source_files
from .platforms import parse_moodle_name


class SizeLimit(NamedTuple):
    """The maximum number of entries and total size."""

    max_entries: int
    max_bytes: int  # uncompressed


class SubmittedFile(NamedTuple):
    """A file. Only a source file has `data`. The path of an archive's member starts with the
    archive's.
    """

    path: PurePosixPath
    data: bytes = b""
    read_error: str = ""


CLASS_LIMIT = SizeLimit(1_000_000, 20 * 10**9)
ARCHIVE_LIMIT = SizeLimit(
    100_000, 10**9
)  # per student, nested archives included; a virtual environment fits
SOURCES_LIMIT = SizeLimit(5_000, 100 * 10**6)  # the source files of one student
MAX_NEARBY_ENTRIES = 20_000  # searched for a file's helper modules, nearest first
MAX_SOURCE_BYTES = 50 * 10**6  # a notebook embeds its images
MAX_TEXT_BYTES = 10**6  # a larger .txt file is taken for input data
MAX_ARCHIVE_DEPTH = 5

# Synthetic entries, which record that their parent directory exists, or is a repository.
DIRECTORY_MARKER, REPOSITORY_MARKER = ".folder", ".git"

_ARCHIVE_SUFFIX = re.compile(
    r"\.(zip|tar|tgz|tbz2?|txz|tzst|tar[- (\d)]*\.(gz|bz2|xz|zst)|rar|7z)$", re.IGNORECASE
)
_IGNORED_NAMES = ("node_modules", "_opam", "dist-packages", "thumbs.db", "desktop.ini")
_MAKEFILE_INCLUDES = (".depend", ".depends", ".dep", ".deps")
_VIRTUALENV_DIRECTORIES = ("bin", "etc", "include", "lib", "lib64", "library", "scripts", "share")


def is_archive(name: str) -> bool:
    return bool(_ARCHIVE_SUFFIX.search(name))


def strip_extension(name: str) -> str:
    """Return `name` without its extension, which may be a double one.

    >>> strip_extension("z.kim.tar.gz"), strip_extension("kim.py.txt"), strip_extension("kim.pdf")
    ('z.kim', 'kim', 'kim')
    """
    return re.sub(r"(?<=.)(\.(tar|py|ml|ipynb))?\.\w{1,5}$", "", name, flags=re.IGNORECASE)


def is_ignored_entry(name: str) -> bool:
    """Return True if a tool generated `name`. Moodle may use a dot for a missing first name."""
    if name in _MAKEFILE_INCLUDES or (parse_moodle_name(name) and not name.startswith("._")):
        return False
    return (
        source_files.is_ignored_name(name)
        or name.lower() in _IGNORED_NAMES
        or name.startswith("~$")
    )


def filter_ignored_names(names: Collection[str]) -> tuple[str, ...]:
    """Return the `names` to read, sorted. A virtual environment may share the student's directory.

    >>> filter_ignored_names(["hf.py", "Lib", ".idea", "pyvenv.cfg"])
    ('hf.py', 'pyvenv.cfg')
    """
    installed = _VIRTUALENV_DIRECTORIES if "pyvenv.cfg" in names or "conda-meta" in names else ()
    return tuple(sorted(n for n in names if not is_ignored_entry(n) and n.lower() not in installed))


def is_possible_dependency(path: PurePosixPath) -> bool:
    """Return True for a module that a source file may import, or a file that configures imports."""
    return path.suffix.lower() in (".py", ".ml", ".mli", ".cfg") or path.name.startswith("dune")


def is_marker(path: PurePosixPath) -> bool:
    """Return True for a synthetic entry."""
    return path.name in (DIRECTORY_MARKER, REPOSITORY_MARKER)


def sanitize_archive_path(name: str, is_directory: bool) -> PurePosixPath:
    """Return a relative path that stays inside the archive. An ignored path becomes a marker.

    >>> names = ("C:\\\\a\\\\hf.py", "/../hf.py", "a/.git/HEAD")
    >>> [str(sanitize_archive_path(name, False)) for name in names]
    ['a/hf.py', 'hf.py', 'a/.git']
    """
    without_drive = re.sub(r"^[A-Za-z]:(?=[/\\])", "", normalize("NFC", name))
    segments = re.split(r"[/\\]", re.sub("[:\0]", "_", without_drive))
    parts = [segment for segment in segments if segment not in ("", ".", "..")]
    ignored = next((part for part in parts if is_ignored_entry(part)), None)
    if ignored:
        marker = REPOSITORY_MARKER if ignored == REPOSITORY_MARKER else DIRECTORY_MARKER
        return PurePosixPath(*parts[: parts.index(ignored)], marker)
    return PurePosixPath(
        *parts, DIRECTORY_MARKER if is_directory or not segments[-1] or not parts else ""
    )


def decode_zip_name(raw: bytes, extra: bytes) -> str:
    """Decode a name that lacks the UTF-8 flag. macOS writes UTF-8 anyway, and Windows a DOS code
    page.

    >>> decode_zip_name("Zoé".encode(), b""), decode_zip_name("Zoé Ørsted".encode("cp850"), b"")
    ('Zoé', 'Zoé Ørsted')
    """
    header = struct.pack("<BL", 1, crc32(raw))  # of a Unicode path field that matches `raw`
    paths = (
        body
        for field_id, body in _parse_extra_fields(extra)
        if field_id == 0x7075 and body.startswith(header)
    )
    return decode_file_name(next(paths, header).removeprefix(header) or raw, "cp850")


def _parse_extra_fields(extra: bytes) -> Iterator[tuple[int, bytes]]:
    if len(extra) >= 4:
        field_id, size = struct.unpack_from("<HH", extra)
        yield field_id, extra[4 : 4 + size]
        yield from _parse_extra_fields(extra[4 + size :])


def decode_file_name(raw: bytes, code_page: str) -> str:
    """Decode `raw` as UTF-8, or else as `code_page`."""
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode(code_page, "replace")


def describe_invalid_content(path: PurePosixPath, data: bytes) -> str:
    """Return why `data` does not match the extension of `path`, or "".

    >>> describe_invalid_content(PurePosixPath("tp.ipynb"), b'{"cells": [')
    'is damaged or cut short'
    >>> describe_invalid_content(PurePosixPath("hf.py"), b"%PDF-1.7")
    'is not plain text'
    """
    suffix, text = path.suffix.lower(), source_files.decode_source(data)
    if suffix == ".ipynb":
        return "" if _is_notebook(text) else "is damaged or cut short"
    is_text = "\0" not in text and not text.startswith(("{\\rtf", "%PDF", "PK\3\4"))
    return "is not plain text" if suffix in (".py", ".ml") and not is_text else ""


def _is_notebook(text: str) -> bool:
    try:
        return isinstance(json.loads(text)["cells"], list)
    except ValueError, LookupError, TypeError, RecursionError:
        return False


def contains_definition(data: bytes) -> bool:
    """Return True if `data` has a definition. A stub does; an empty file, a URL or prose does
    not.
    """
    return bool(re.search(r"\b(def \w+ *[(\[]|let .+=)", source_files.decode_source(data)))


def describe_exceeded_limit(entry_count: int, byte_count: int, limit: SizeLimit) -> str:
    """Return which part of `limit` is exceeded, or "".

    >>> describe_exceeded_limit(1, 2 * 10**9, ARCHIVE_LIMIT)
    'holds more than the limit of 1,000 MB'
    """
    if entry_count > limit.max_entries:
        return f"holds more than the limit of {limit.max_entries:,} files"
    return (
        f"holds more than the limit of {limit.max_bytes // 10**6:,} MB"
        if byte_count > limit.max_bytes
        else ""
    )


def format_truncated_list(names: Sequence[object], max_count: int = 5) -> str:
    """Join the first `max_count` names, and count the others.

    >>> format_truncated_list("abcd", 2)
    'a, b and 2 more'
    """
    rest = f" and {len(names) - max_count:,} more" if len(names) > max_count else ""
    return ", ".join(map(str, names[:max_count])) + rest
