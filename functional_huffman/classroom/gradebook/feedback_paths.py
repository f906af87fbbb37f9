"""The names of feedback files, in a directory or in a zip archive for the platform."""

import re
from collections import Counter
from collections.abc import Sequence
from unicodedata import normalize

from ...rendering.terminal_text import escape_controls
from ..submissions.students import Student


def build_file_names(students: Sequence[Student]) -> tuple[str, ...]:
    """Return a portable file name for each student, unique even on a case-insensitive file system.

    >>> build_file_names([Student("a/Kim"), Student("a/kim"), Student("aux")])
    ('a_Kim (1).txt', 'a_kim (2).txt', 'aux_.txt')
    """

    def sanitize_label(label: str) -> str:
        sanitized = re.sub(r'[<>:"/\\|?*]|^\.', "_", normalize("NFC", escape_controls(label)))
        truncated = sanitized.encode()[:200].decode(errors="ignore")
        return re.sub(r"(?i)^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)", r"\1_", truncated)

    names = [sanitize_label(student.label) for student in students]
    name_counts = Counter(name.casefold() for name in names)
    return tuple(
        f"{name}.txt" if name_counts[name.casefold()] == 1 else f"{name} ({row}).txt"
        for row, name in enumerate(names, 1)
    )


def build_zip_paths(students: Sequence[Student]) -> tuple[str, ...]:
    """Return each student's upload path, or else the default file name, which the platform
    ignores.
    """
    return tuple(
        student.upload_path or name for student, name in zip(students, build_file_names(students))
    )


def describe_zip_upload(students: Sequence[Student]) -> tuple[str, ...]:
    """Return the upload instructions, and a line for each student who has no upload path."""
    platforms = dict.fromkeys(student.platform for student in students if student.platform)
    instructions = (f'In {p.name.title()}, send the feedback with "{p.value}".' for p in platforms)
    warnings = (
        f"  It will not reach {student.label}: send that file yourself."
        for student in students
        if platforms and not student.upload_path
    )
    return (*instructions, *warnings)
