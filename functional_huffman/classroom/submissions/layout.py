"""A download as a tree, and the detection of directories that contain several students.

`a/b/hf.py` beside `a/c/hf.py` may be a group of two, or two versions by one student. The evidence,
by priority, is a platform's file names, the roster, the directory names and the rest of the class.
"""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from toolz import groupby

from . import platforms
from .file_entries import (
    REPOSITORY_MARKER,
    format_truncated_list,
    is_archive,
    is_marker,
    strip_extension,
)
from .names import (
    RosterIndex,
    compute_name_signature,
    extract_personal_words,
    is_component_name,
    is_starter_name,
    normalize_cell,
    normalize_file_name,
)
from .platforms import PlatformName

type TracksByPath = Mapping[PurePosixPath, Collection[str]]

ADMINISTRATIVE_FILE = re.compile(r"\.(csv|tsv|xlsx?|ods|toml|md)$", re.IGNORECASE)

_MAX_DEPTH = 8  # of a student's directory
_CERTAIN_GROUP_SIZE = 5  # a directory with this many students is certainly a group
_GROUP_NAME = re.compile(
    r"(?<![a-z])(gr(oupe?|uppe|upo|p)?s?|classe?|section|promo|td|g(?=\d))[a-z]?(?![a-z])"
    r"|^(?-i:[A-Z])$",
    re.IGNORECASE,
)


class PathNode(NamedTuple):
    """A directory or a file. A readable archive is a directory."""

    path: PurePosixPath
    title: str  # the name without its extension
    files: tuple[PurePosixPath, ...]  # all descendants, or the file itself
    children: tuple[PathNode, ...]
    is_directory: bool
    has_answers: bool
    roster_rows: frozenset[int]  # indices of the rows that contain `title`, or a clone's login
    platform_names: Mapping[
        PurePosixPath, PlatformName
    ]  # by child, if this is a platform's download

    @property
    def children_with_answers(self) -> list[PathNode]:
        return [child for child in self.children if child.has_answers]

    @property
    def is_repository(self) -> bool:
        return self.path / REPOSITORY_MARKER in self.files


def build_path_tree(
    path: PurePosixPath,
    files: Sequence[PurePosixPath],
    tracks_by_path: TracksByPath,
    roster_index: RosterIndex,
) -> PathNode:
    """Return the node for `path`, given the `files` at or below it."""
    level, name = len(path.parts), normalize_file_name(path.name)
    descendants = [file for file in files if len(file.parts) > level]
    by_child_name = (
        groupby(lambda file: file.parts[level], descendants) if level < _MAX_DEPTH else {}
    )
    nodes = (
        build_path_tree(path / part, by_child_name[part], tracks_by_path, roster_index)
        for part in by_child_name
    )
    children = tuple(node for node in nodes if not is_marker(node.path))
    title = name if descendants and not is_archive(name) else strip_extension(name)
    hyphen_count = title.count("-") if REPOSITORY_MARKER in by_child_name else 0
    logins = (title.split("-", split_count)[-1] for split_count in range(hyphen_count + 1))
    # `trees.py` may be the starter, even if a student is named Trees
    is_starter_file = not descendants and is_starter_name(title)
    rows = frozenset(
        row for login in logins for row in roster_index.find_rows(login) if not is_starter_file
    )
    has_answers, platform_names = (
        any(tracks_by_path[file] for file in files),
        _parse_platform_names(children, roster_index),
    )
    return PathNode(
        path, title, tuple(files), children, bool(descendants), has_answers, rows, platform_names
    )


def _parse_platform_names(
    children: Sequence[PathNode], roster_index: RosterIndex
) -> dict[PurePosixPath, PlatformName]:
    """Parse the children's names as a platform's.

    A Canvas-like name may be a coincidence, so most children must have one, and it must name a
    person.
    """
    names = {child.path: normalize_file_name(child.path.name) for child in children}
    moodle = {
        path: parsed_name
        for path in names
        for parsed_name in [platforms.parse_moodle_name(names[path])]
        if parsed_name
    }
    parses = {path: platforms.parse_canvas_name(name) for path, name in names.items()}
    canvas = {
        path: _disambiguate_canvas_name(alternatives, names[path], roster_index)
        for path, alternatives in parses.items()
        if alternatives
    }
    # Groups may be named `lab1` and `lab2`. Each of their files still has a unique attachment ID.
    attachment_ids = {
        parsed_name.attachment_id
        for parsed_name in canvas.values()
        if parsed_name.attachment_id > 999
    }
    has_unique_ids = (
        len(attachment_ids) == len(canvas)
        and len({parsed_name.name for parsed_name in canvas.values()}) > 1
    )
    people = {
        t.label
        for t in canvas.values()
        if has_unique_ids or extract_personal_words(t.name) or _matches_roster_name(t, roster_index)
    }
    others = [
        path for path in names if path not in canvas and not ADMINISTRATIVE_FILE.search(path.name)
    ]
    is_canvas = people and (len(canvas) >= len(others) or len(people) > 2)
    return moodle or (canvas if is_canvas else {})


def _matches_roster_name(parsed_name: PlatformName, roster_index: RosterIndex) -> bool:
    return compute_name_signature(parsed_name.name) in roster_index.names.get(
        normalize_cell(parsed_name.id), ()
    )


def _disambiguate_canvas_name(
    parses: Sequence[PlatformName], name: str, roster_index: RosterIndex
) -> PlatformName:
    """Decide whether `team_3_72_9002_hf.py` is from user 3 or from user 72.

    It is from 72 if the roster has that ID and the next number is a plausible attachment ID:
    attachments outnumber users. It is from 3 if neither holds, or if user 3 is named `team`.
    """
    first, second = parses[0], parses[-1]
    is_listed = normalize_cell(second.id) in roster_index.names
    has_attachment_id = not second.attachment_id or second.attachment_id > first.attachment_id
    if (
        first == second
        or _matches_roster_name(first, roster_index)
        or not (is_listed or has_attachment_id)
    ):
        return first
    if is_listed and (has_attachment_id or normalize_cell(first.id) not in roster_index.names):
        return second
    ambiguity = f"{name} may be from user {first.id} or from user {second.id}."
    # Canvas resolves its own groups
    return first._replace(ambiguity=ambiguity, upload_path=f"{name}_feedback.txt")


def find_group_directories(nodes: Sequence[PathNode]) -> list[PathNode]:
    """Return the `nodes` that contain students: the certain ones, and the possible ones if most are
    likely.
    """
    is_only_directory = sum(node.has_answers and node.is_directory for node in nodes) < 2
    directories = [
        node
        for node in nodes
        if node.is_directory and not _is_student_directory(node, is_only_directory)
    ]
    layout_counts = Counter(_get_answer_child_names(node) for node in nodes if node.is_directory)

    def has_enough_owners(directory: PathNode, owner_count: int) -> bool:
        """Two files in a student's directory belong to that student, as does a template that all
        share.
        """
        if _has_impersonal_name(directory):
            return owner_count > 1
        has_subdirectories = any(child.is_directory for child in directory.children_with_answers)
        return (
            owner_count > (1 if has_subdirectories else 2)
            and layout_counts[_get_answer_child_names(directory)] < 3
        )

    def is_likely_group(directory: PathNode) -> bool:
        has_evidence = _GROUP_NAME.search(directory.title) or has_enough_owners(
            directory, len(directory.children_with_answers)
        )
        return bool(has_evidence) and _has_mostly_student_children(directory)

    def is_certain_group(directory: PathNode) -> bool:
        has_strong_evidence = (
            _GROUP_NAME.search(directory.title) or _count_owners(directory) >= _CERTAIN_GROUP_SIZE
        )
        is_wrapper = (
            is_only_directory and directory.platform_names and _has_impersonal_name(directory)
        )
        is_confirmed = _is_roster_group(directory) or _contains_platform_download(directory)
        return (
            bool(has_strong_evidence and directory.path in multi_owner)
            or bool(is_wrapper)
            or is_confirmed
        )

    multi_owner = {
        n.path
        for n in directories
        if has_enough_owners(n, _count_owners(n)) or _contains_groups(n, is_only_directory)
    }
    likely = multi_owner | {node.path for node in directories if is_likely_group(node)}
    is_possible = _is_possible_group if multi_owner else _has_mostly_student_children
    possible = multi_owner | {node.path for node in directories if is_possible(node)}
    voters = {
        n.path
        for n in nodes
        if n.has_answers and (n.is_directory or extract_personal_words(n.title))
    }
    votes, breaks_tie = len(voters & likely), voters <= possible
    has_majority = votes > 0 and 2 * votes + breaks_tie > len(voters)
    return [
        node
        for node in directories
        if (has_majority and node.path in possible) or is_certain_group(node)
    ]


def describe_ambiguous_owner(node: PathNode) -> str:
    """Return why a directory attributed to one student may contain several, or ""."""
    if node.roster_rows:
        paths = [
            child.path
            for child in _list_roster_members(node)
            if child.roster_rows.isdisjoint(node.roster_rows)
        ]
    else:
        shared_directories = (
            directory for directory in (node, *node.children) if _may_have_several_owners(directory)
        )
        paths = [
            child.path
            for directory in shared_directories
            for child in directory.children_with_answers
        ]
    if not paths or node.is_repository:
        return ""
    names = format_truncated_list(
        [normalize_file_name(str(path.relative_to(node.path))) for path in paths]
    )
    return f"The work in {names} was taken for this student's."


def _is_student_directory(directory: PathNode, is_only_directory: bool) -> bool:
    """True for one clone among several, or if the roster has its name and none of its
    children's.
    """
    is_listed = (
        len(directory.roster_rows) == 1
        and not _list_roster_members(directory)
        and _count_owners(directory) < 2
    )
    return is_listed or (directory.is_repository and not is_only_directory)


def _is_roster_group(directory: PathNode) -> bool:
    """True if it contains a student on the roster, and is either absent from the roster or their
    group.
    """
    members = [
        child
        for child in _list_roster_members(directory)
        if not directory.roster_rows or child.roster_rows < directory.roster_rows
    ]
    return bool(members) and (_has_impersonal_name(directory) or _is_possible_group(directory))


def _list_roster_members(directory: PathNode) -> list[PathNode]:
    """Return the children with answers that are clearly named after a student on the roster."""
    named = (
        child
        for child in directory.children_with_answers
        if child.roster_rows and not _has_impersonal_name(child)
    )
    return [child for child in named if not re.fullmatch(r"[a-zA-Z]|\d+", child.title)]


def _list_candidate_children(directory: PathNode) -> list[PathNode]:
    return directory.children_with_answers or [
        child for child in directory.children if child.is_directory
    ]


def _list_owner_words(directory: PathNode) -> list[frozenset[str]]:
    """Return, for each candidate child, the words that identify its owner. The set is often
    empty.
    """
    are_listed, parent_words = (
        all(child.roster_rows for child in _list_candidate_children(directory)),
        extract_personal_words(directory.title),
    )

    def extract_owner_words(child: PathNode) -> frozenset[str]:
        is_student = are_listed or (child.is_repository and "-" in child.title)
        return extract_personal_words(child.title) or frozenset(
            [child.title.lower()] if is_student else []
        )

    return [
        frozenset() if name <= parent_words else name
        for name in map(extract_owner_words, _list_candidate_children(directory))
    ]


def _count_owners(directory: PathNode) -> int:
    """Return the number of distinct owners in `directory`, or 0 if most children name none."""
    names = _list_owner_words(directory) if directory.has_answers else []
    owner_count = len(set(filter(None, names)))
    return owner_count if owner_count > names.count(frozenset()) else 0


def _is_possible_group(directory: PathNode) -> bool:
    """True if every child may be a student's. `wheeler` may be, beside `kim` or in a directory
    `A`.
    """
    names = _list_owner_words(directory)
    others = (child for child, name in zip(_list_candidate_children(directory), names) if not name)
    has_evidence = any(names) or bool(names and _GROUP_NAME.search(directory.title))
    return has_evidence and all(
        is_component_name(child.title) and (child.is_directory or not is_starter_name(child.title))
        for child in others
    )


def _has_mostly_student_children(directory: PathNode) -> bool:
    """True if it could be a group, and is unlike a project layout such as `bin`, `lib` and
    `extras`.
    """
    others = [
        child
        for child, name in zip(_list_candidate_children(directory), _list_owner_words(directory))
        if not name
    ]
    are_few = 2 * len(others) <= len(_list_candidate_children(directory))
    return are_few and all(child.is_directory for child in others) and _is_possible_group(directory)


def _may_have_several_owners(directory: PathNode) -> bool:
    people = set(filter(None, _list_owner_words(directory)))
    is_mixed = bool(people) and (
        _has_impersonal_name(directory) or _has_mostly_student_children(directory)
    )
    return len(directory.children_with_answers) > 1 and (len(people) > 1 or is_mixed)


def _has_impersonal_name(directory: PathNode) -> bool:
    return bool(_GROUP_NAME.search(directory.title)) or not extract_personal_words(directory.title)


def _get_answer_child_names(directory: PathNode) -> frozenset[str]:
    return frozenset(child.path.name for child in directory.children_with_answers)


def _contains_platform_download(directory: PathNode) -> bool:
    people = {parsed_name.label for parsed_name in directory.platform_names.values()}
    is_moodle = any(
        parsed_name.platform is platforms.Platform.MOODLE
        for parsed_name in directory.platform_names.values()
    )
    return is_moodle or len(people) > 1 or any(map(_contains_platform_download, directory.children))


def _contains_groups(directory: PathNode, is_only_directory: bool) -> bool:
    """Among siblings, a directory is more likely one student's project, unless the names show
    groups.
    """
    inner = find_group_directories(directory.children)
    has_strong_evidence = any(
        _list_roster_members(n) or (_GROUP_NAME.search(n.title) and _count_owners(n) > 1)
        for n in inner
    )
    return bool(inner) and (
        is_only_directory or has_strong_evidence or bool(_GROUP_NAME.search(directory.title))
    )
