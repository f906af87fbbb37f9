"""Attribute the files of a class download to students."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from toolz import groupby

from ...rendering.terminal_text import format_count
from ..languages.source_files import get_name_sort_key
from . import layout
from .clones import Login, extract_logins
from .file_entries import (
    DIRECTORY_MARKER,
    filter_ignored_names,
    format_truncated_list,
    is_archive,
    is_marker,
)
from .layout import ADMINISTRATIVE_FILE, PathNode, TracksByPath
from .names import (
    EMPTY_ROSTER_INDEX,
    RosterIndex,
    extract_personal_words,
    is_starter_name,
    normalize_file_name,
)
from .platforms import Platform, PlatformName, parse_moodle_name

_SOURCE_SUFFIX = re.compile(r"\.(py|ipynb|ml)(\.txt)?$", re.IGNORECASE)
_PLAIN_TEXT_SUFFIXES = (".py", ".ml", ".txt")


class Student(NamedTuple):
    """One row of the marks spreadsheet."""

    label: str
    # Each file's path in the download, and its path in the submission.
    files: tuple[tuple[PurePosixPath, PurePosixPath], ...] = ()
    name: str = ""
    id: str = ""  # the platform ID, or the login of a clone
    is_late: bool = False
    ambiguity: str = ""  # about the owner; if it is set, no mark is entered in the roster
    platform: Platform | None = None
    upload_path: str = ""  # where the platform expects the feedback


class ClassList(NamedTuple):
    """The students of a class, sorted by label."""

    students: tuple[Student, ...]
    unattributed_paths: tuple[PurePosixPath, ...]  # files that belong to no student


def identify_students(
    tracks_by_path: TracksByPath,
    depth: int | None = None,
    roster_index: RosterIndex = EMPTY_ROSTER_INDEX,
) -> ClassList:
    """Return the students, given each file's tracks. `depth` is the level of their directories.

    >>> names = ("a/kim/hf.py", "a/lee.zip/hf.py", "b/kim/old/hf.py", "b/kim/hf.py")
    >>> students, _ = identify_students({PurePosixPath(name): ["hf"] for name in names})
    >>> [student.label for student in students]
    ['a/kim', 'a/lee', 'b/kim']
    """
    relevant = _remove_virtualenvs(tracks_by_path, roster_index)
    student_parts = tuple(
        _find_student_parts(
            layout.build_path_tree(PurePosixPath(), tuple(relevant), relevant, roster_index),
            "",
            depth,
            roster_index,
        )
    )
    by_person = groupby(
        lambda part: (part.name, part.id) if part.name else part.label, student_parts
    )
    students = (_merge_student_parts(parts) for parts in by_person.values())
    attributed = {path for student_part in student_parts for path, _ in student_part.files}
    unattributed = (path for path in relevant if path not in attributed and not is_marker(path))
    return ClassList(
        tuple(sorted(students, key=lambda student: get_name_sort_key(student.label))),
        tuple(path for path in unattributed if not ADMINISTRATIVE_FILE.search(path.name)),
    )


def list_pair_splits(student: Student) -> list[tuple[str, str]]:
    """Return each way to read the name of a submission as `name1-name2`.

    >>> list_pair_splits(Student("A/jean-marc-dupont"))
    [('jean', 'marc-dupont'), ('jean-marc', 'dupont')]
    """
    name = "" if student.platform else student.id or student.label.rpartition("/")[2]
    splits = ((name[: m.start()].strip(), name[m.end() :].strip()) for m in re.finditer("-", name))
    return [split for split in splits if all(split)]


def describe_inferred_layout(students: Sequence[Student], roster_index: RosterIndex) -> str:
    """Return a line about the students whom neither a platform nor the roster identifies, or ""."""
    inferred = [
        student.label
        for student in students
        if not student.platform
        and not roster_index.find_rows(student.id or student.label.split("/")[-1])
        and not any(all(map(roster_index.find_rows, pair)) for pair in list_pair_splits(student))
    ]
    names, total = format_truncated_list(inferred, 4), format_count(len(students), "submission")
    if not inferred:
        return ""
    if roster_index == EMPTY_ROSTER_INDEX and len(inferred) == len(students):
        return (
            f"The files and directories were read as {total}: {names}. "
            "If that is wrong, give --depth or --roster."
        )
    source = "the platform's file names" if roster_index == EMPTY_ROSTER_INDEX else "the roster"
    return (
        f"Nothing in {source} identifies {len(inferred):,} of the {total}: {names}. "
        "If the directories were misread, give --depth."
    )


def _remove_virtualenvs(tracks_by_path: TracksByPath, roster_index: RosterIndex) -> TracksByPath:
    """Remove each directory that is only a virtual environment. Its parent may still be a
    student.
    """

    def is_bare_virtualenv(root: PurePosixPath) -> bool:
        names = {p.relative_to(root).parts[0] for p in tracks_by_path if root in p.parents}
        is_student = roster_index.find_rows(root.name) or parse_moodle_name(root.name)
        return not is_student and {*filter_ignored_names(names)} <= {"pyvenv.cfg", "CACHEDIR.TAG"}

    virtualenvs = (
        path.parent for path in tracks_by_path if path.name == "pyvenv.cfg" and path.parent.name
    )
    roots = set(filter(is_bare_virtualenv, virtualenvs))
    remaining = {
        path: tracks_by_path[path] for path in tracks_by_path if roots.isdisjoint(path.parents)
    }
    return {root.parent / DIRECTORY_MARKER: () for root in sorted(roots)} | remaining


def _find_student_parts(
    directory: PathNode, prefix: str, depth: int | None, roster_index: RosterIndex
) -> Iterator[Student]:
    """Yield the students in `directory`. One student may be yielded in several parts."""
    platform_names = directory.platform_names
    rest = [child for child in directory.children if child.path not in platform_names]
    is_above_students = depth is not None and len(directory.path.parts) + 1 < depth
    groups = (
        layout.find_group_directories(rest)
        if depth is None
        else [c for c in rest if is_above_students and c.is_directory]
    )
    group_paths = {group.path for group in groups}
    submissions = _select_submissions([child for child in rest if child.path not in group_paths])
    clones = extract_logins(submissions, roster_index)
    yield from (
        _create_platform_student(child, platform_names[child.path])
        for child in directory.children
        if child.path in platform_names
    )
    yield from (
        Student(
            prefix + child.title,
            _map_submission_paths(
                child, normalize_file_name(child.path.name) if _is_single_file(child) else ""
            ),
            id=login.name,
            ambiguity=login.ambiguity
            or (layout.describe_ambiguous_owner(child) if depth is None else ""),
        )
        for child in submissions
        for login in [clones.get(child.path, Login())]
    )
    is_wrapper = len(groups) == 1 and not submissions and not platform_names
    yield from (
        part
        for group in groups
        for part in _find_student_parts(
            group, prefix if is_wrapper else f"{prefix}{group.title}/", depth, roster_index
        )
    )


def _create_platform_student(node: PathNode, parsed_name: PlatformName) -> Student:
    files = _map_submission_paths(node, parsed_name.file)
    return Student(
        parsed_name.label,
        files,
        parsed_name.name,
        parsed_name.id,
        parsed_name.is_late,
        parsed_name.ambiguity,
        parsed_name.platform,
        parsed_name.upload_path,
    )


def _map_submission_paths(
    node: PathNode, name: str
) -> tuple[tuple[PurePosixPath, PurePosixPath], ...]:
    files = (file for file in node.files if not is_marker(file))
    return tuple((file, name / file.relative_to(node.path)) for file in files)


def _merge_student_parts(parts: Sequence[Student]) -> Student:
    """Merge one student's `parts`. Moodle has a directory for online text; Canvas may repeat a file
    name.
    """
    first = min(parts, key=lambda part: ("_assignsubmission_file" not in part.label, part.label))
    files = [pair for part in parts for pair in part.files]
    path_counts = Counter(relative_path for _, relative_path in files)
    is_unambiguous = first.platform and not all(part.ambiguity for part in parts)
    return first._replace(
        files=tuple(
            (path, relative_path if path_counts[relative_path] == 1 else path)
            for path, relative_path in files
        ),
        is_late=any(part.is_late for part in parts),
        ambiguity="" if is_unambiguous else max(part.ambiguity for part in parts),
        upload_path=max(parts, key=_rank_feedback_target).upload_path,
    )


def _rank_feedback_target(part: Student) -> tuple[bool, bool]:
    """Canvas names the feedback after the submitted file, so a plain-text file ranks highest."""
    is_text = any(
        len(relative_path.parts) == 1 and relative_path.suffix in _PLAIN_TEXT_SUFFIXES
        for _, relative_path in part.files
    )
    return bool(part.upload_path), is_text


def _is_single_file(node: PathNode) -> bool:
    return not node.is_directory or is_archive(node.path.name)


def _select_submissions(nodes: Sequence[PathNode]) -> list[PathNode]:
    """Return the `nodes` that are submissions. A lone report is one, if others submitted single
    files.
    """

    def is_certain_submission(node: PathNode) -> bool:
        is_code = node.has_answers or bool(_SOURCE_SUFFIX.search(node.path.name))
        is_named_code = is_code and not is_starter_name(node.title)
        return node.is_directory or is_archive(node.path.name) or is_named_code

    certain = {node.path: node for node in nodes if is_certain_submission(node)}
    titles = {node.title for node in certain.values()}
    has_files = any(map(_is_single_file, certain.values()))

    def is_likely_submission(node: PathNode) -> bool:
        is_named = node.title in titles or (
            has_files and (extract_personal_words(node.title) or node.roster_rows)
        )
        return bool(is_named) and not ADMINISTRATIVE_FILE.search(node.path.name)

    return [node for node in nodes if node.path in certain or is_likely_submission(node)]
