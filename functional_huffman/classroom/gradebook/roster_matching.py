"""Match each submission to its roster rows. An ambiguous submission matches none."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from toolz import groupby, valmap

from ..submissions.names import (
    RosterIndex,
    compute_name_signature,
    fold_to_alphanumeric,
    normalize_cell,
)
from ..submissions.platforms import Platform
from ..submissions.students import Student, list_pair_splits
from . import csv_table
from .roster import Roster

type _RowIndex = Mapping[str, tuple[int, ...]]  # row indices, keyed by cell value

_TEAM_TITLE = re.compile(r"gr(ou|u|oe)p|team|equip")  # matches a column title
_LOGIN_TITLE = re.compile(r"login|user|github|^id$|^identifi")


class RosterMatch(NamedTuple):
    """A submission's row indices. `remark` explains why there are none, or what to verify."""

    rows: tuple[int, ...]
    remark: str = ""
    column_title: str = ""  # title of the column used for matching, unless it has IDs or logins
    members: tuple[str, ...] = ()  # for a pair, the name that matches each of `rows`
    contested_rows: tuple[int, ...] = ()  # the rows that half of an unmatched pair's name matches


type _Matcher = Callable[[Student], RosterMatch]

_NAME_MISMATCH = "has the ID of a row with another name"
_NO_ROW = RosterMatch((), "matches no row")
_GROUP_MISMATCH = RosterMatch((), "has the name of a row in another group")
_AMBIGUOUS_MATCH = RosterMatch((), "cannot be told from another of that name or ID")


def index_roster(roster: Roster) -> RosterIndex:
    """Index the roster by cell and by platform ID, to disambiguate the names in a download."""
    columns, ids = _list_non_team_columns(roster), _index_platform_ids(roster, Platform.CANVAS)
    cells = (
        (normalize_cell(row.get_cell(c)), row_index)
        for row_index, row in roster.student_rows.items()
        for c in columns
    )
    names = {user: _get_row_name_signatures(roster, rows[0]) for user, rows in ids.items()}
    return RosterIndex(valmap(frozenset, _group_rows_by_value(cells)), names)


def match_students(roster: Roster, students: Sequence[Student]) -> tuple[RosterMatch, ...]:
    """Return a match for each student. A row that matches two submissions is given to neither."""
    by_platform = groupby(lambda student: student.platform, students)
    matchers = {
        None: _create_name_matcher(
            roster, by_platform.get(None, []), has_platform_submissions=len(by_platform) > 1
        ),
        Platform.MOODLE: _create_moodle_matcher(roster, by_platform.get(Platform.MOODLE, [])),
        Platform.CANVAS: _create_canvas_matcher(roster),
    }
    matches = [
        RosterMatch((), "has an ambiguous owner")
        if student.ambiguity
        else matchers[student.platform](student)
        for student in students
    ]
    claims = groupby(
        lambda claim: claim[0],
        (
            (row, student, match)
            for student, match in zip(students, matches)
            for row in (*match.rows, *match.contested_rows)
        ),
    )

    def reject_shared_rows(student: Student, match: RosterMatch) -> RosterMatch:
        rivals = [(s, m) for row in match.rows for _, s, m in claims[row] if s is not student]
        if pair_rivals := [s for s, m in rivals if match.members or m.members or m.contested_rows]:
            return RosterMatch((), f"names a student who may also be in {pair_rivals[0].label}")
        return _AMBIGUOUS_MATCH if rivals else match

    return tuple(map(reject_shared_rows, students, matches))


def _create_moodle_matcher(roster: Roster, students: Sequence[Student]) -> _Matcher:
    """Moodle numbers teams and participants separately, so the name must confirm an ID."""
    ids, known_names = (
        _index_platform_ids(roster, Platform.MOODLE),
        _get_all_name_signatures(roster),
    )

    def find_confirmed_rows(student: Student) -> tuple[int, ...]:
        """Return the rows that match both ID and name. Some sites prefix a group or a login."""
        words = re.split(r"[\s-]+", student.name)
        suffixes = {
            compute_name_signature("".join(words[start:]))
            for start in range(max(1, len(words) - 1))
        }
        return tuple(
            row
            for row in ids.get(normalize_cell(student.id), ())
            if suffixes & _get_row_name_signatures(roster, row)
        )

    confirmed_count = sum(bool(find_confirmed_rows(student)) for student in students)
    teams, has_names = _index_teams(roster, students), _has_name_column(roster)

    def match_team(student: Student) -> RosterMatch:
        members = teams.get(_normalize_team_name(student.name))
        return (
            RosterMatch(members)
            if members
            else RosterMatch((), "is not the name of one group of the roster")
        )

    def match_participant(student: Student) -> RosterMatch:
        rows = ids.get(normalize_cell(student.id), ())
        if find_confirmed_rows(student) or not rows:
            return RosterMatch(find_confirmed_rows(student)) if rows else _NO_ROW
        cells = roster.table.rows[rows[0]].cells
        # A spreadsheet may have saved non-Latin letters as `?`.
        is_similar = _extract_words([student.name]) & _extract_words(cells) or "??" in "".join(
            cells
        )
        names_someone_else = compute_name_signature(
            student.name
        ) in known_names or _TEAM_TITLE.search(fold_to_alphanumeric(student.name))
        if len(rows) == 1 and not (names_someone_else or confirmed_count or has_names):
            return RosterMatch(rows)
        if len(rows) == 1 and not names_someone_else and confirmed_count and is_similar:
            return RosterMatch(rows, "is not spelt as in its row")
        return RosterMatch((), f"{_NAME_MISMATCH} (a team needs a column `Group`)")

    is_by_teams = (
        sum(_normalize_team_name(student.name) in teams for student in students) > confirmed_count
    )
    return match_team if is_by_teams else match_participant


def _index_teams(roster: Roster, students: Sequence[Student]) -> _RowIndex:
    """Return each team's rows. Two teams whose names Moodle sanitizes identically have none."""

    def index_team_column(column: int) -> _RowIndex:
        groups = _index_column(roster, column, str)
        name_counts = Counter(map(_normalize_team_name, groups))
        return {
            _normalize_team_name(name): groups[name]
            if name_counts[_normalize_team_name(name)] == 1
            else ()
            for name in groups
        }

    columns = [column for column, title in roster.titles.items() if _TEAM_TITLE.search(title)]
    names = {_normalize_team_name(student.name) for student in students}
    indexes = map(index_team_column, reversed(columns))
    return max(indexes, key=lambda groups: len(names & groups.keys()), default={})


def _create_canvas_matcher(roster: Roster) -> _Matcher:
    """In Canvas, a group's files have the group's name and the ID of one member."""
    ids, known_names = (
        _index_platform_ids(roster, Platform.CANVAS),
        _get_all_name_signatures(roster),
    )
    is_trusted = "id" in roster.titles.values() or not _has_name_column(roster)

    def match_student(student: Student) -> RosterMatch:
        rows, name = ids.get(normalize_cell(student.id), ()), compute_name_signature(student.name)
        if student.name == "anon" and len(student.id) == 5:  # five digits may also be a user ID
            exact = tuple(row for row in rows if student.id in roster.table.rows[row].cells)
            return (
                RosterMatch(exact)
                if exact and not student.id.isdigit()
                else RosterMatch((), "is anonymous")
            )
        confirmed_rows = tuple(row for row in rows if name in _get_row_name_signatures(roster, row))
        if confirmed_rows or not rows:
            return RosterMatch(confirmed_rows) if confirmed_rows else _NO_ROW
        if len(rows) == 1 and is_trusted and name not in known_names:
            return RosterMatch(
                rows, "is not the name in its row; if it is a group, only that row is marked"
            )
        return RosterMatch((), _NAME_MISMATCH)

    return match_student


def _create_name_matcher(
    roster: Roster, students: Sequence[Student], has_platform_submissions: bool
) -> _Matcher:
    """Match by login or directory name, in the column with most matches, unless another
    conflicts.
    """
    titles = roster.titles
    columns = list(titles)[:2] if has_platform_submissions else list(titles)
    parent_names = {parent for student in students for parent in _get_parent_names(student)}
    indexes = {
        column: _index_identifying_column(roster, column, parent_names) for column in columns
    }
    key_counts = Counter(map(_get_match_key, students))
    splits_by_key = {_get_match_key(student): list_pair_splits(student) for student in students}
    known_names = _get_all_name_signatures(roster) if any(splits_by_key.values()) else frozenset()

    def list_known_splits(match_key: str, column: int) -> list[tuple[str, str]]:
        splits = splits_by_key[match_key]
        return [s for s in splits if all(normalize_cell(name) in indexes[column] for name in s)]

    match_counts = {
        column: sum(
            key in indexes[column] or bool(list_known_splits(key, column)) for key in key_counts
        )
        for column in columns
    }
    login_columns = [column for column in columns if _LOGIN_TITLE.search(titles[column])]
    # If there is a login column, a few matching surnames are a coincidence.
    half = min(len(key_counts), len(roster.student_rows)) / 2
    eligible_columns = [
        column
        for column in columns
        if column in login_columns or match_counts[column] > half or not login_columns
    ]
    best_column = max(
        eligible_columns, key=lambda column: (match_counts[column], column in login_columns)
    )
    is_login_column = best_column in login_columns
    competing_columns = [
        column
        for column in columns
        if 2 * match_counts[column] > match_counts[best_column] and not is_login_column
    ]
    heading = (
        "" if is_login_column else roster.table.rows[roster.header_index].get_cell(best_column)
    )
    groups = {
        name
        for c in columns
        if _TEAM_TITLE.search(titles[c])
        for name in _index_column(roster, c, normalize_cell)
    }

    def match_name(student: Student) -> RosterMatch:
        match_key = _get_match_key(student)
        rows = indexes[best_column].get(match_key, ())
        if not rows:
            is_elsewhere = any(match_key in index for index in indexes.values())
            column = roster.table.rows[roster.header_index].get_cell(best_column)
            return RosterMatch((), f"is not in the column `{column}`") if is_elsewhere else _NO_ROW
        if any(indexes[column].get(match_key, rows) != rows for column in competing_columns):
            return RosterMatch((), "is in one column of a row, and in another column of another")
        is_shared = student.id and (is_login_column or _TEAM_TITLE.search(titles[best_column]))
        student_parents = _get_parent_names(student)
        # A login is unique across groups, but `A/kim` need not be the Kim of group B.
        needs_group = student_parents & groups and not (student.id or is_login_column)
        if key_counts[match_key] <= 1 and (len(rows) == 1 or is_shared) and not needs_group:
            return RosterMatch(rows, column_title=heading)
        group_rows = [
            row
            for row in rows
            if student_parents & set(map(normalize_cell, roster.table.rows[row].cells))
        ]
        mismatch = _GROUP_MISMATCH if needs_group and not group_rows else _AMBIGUOUS_MATCH
        return (
            RosterMatch(tuple(group_rows), column_title=heading)
            if len(group_rows) == 1
            else mismatch
        )

    def match_student(student: Student) -> RosterMatch:
        match_key, splits = _get_match_key(student), list_pair_splits(student)
        if not splits or any(match_key in index for index in indexes.values()):
            return match_name(student)
        parent = "".join(student.label.rpartition("/")[:2])
        matches = {name: match_name(Student(parent + name)) for split in splits for name in split}
        return _match_pair(
            matches,
            list_known_splits(match_key, best_column),
            is_full_name=compute_name_signature(match_key) in known_names,
        )

    return match_student


def _match_pair(
    matches: Mapping[str, RosterMatch], known_splits: Sequence[tuple[str, str]], is_full_name: bool
) -> RosterMatch:
    """Match a hyphenated name that is in no cell, given the match of each possible member.

    In `known_splits` both names are in the roster. `is_full_name` if the whole may be one student.
    """
    rows = tuple(row for match in matches.values() for row in match.rows)

    def reject_pair(reason: str) -> RosterMatch:
        return RosterMatch((), reason, contested_rows=rows)

    if is_full_name:
        return reject_pair("may be the full name of one student, so it is not read as a pair")
    if len(known_splits) > 1:
        return reject_pair(f"may be {', or '.join(map(' and '.join, known_splits))}")
    if not known_splits:
        names = " and ".join(f"`{name}`" for name in matches if matches[name].rows)
        return (
            reject_pair(f"matches no row, and as a pair only {names} has one") if rows else _NO_ROW
        )
    members = known_splits[0]
    if unmatched := [name for name in members if not matches[name].rows]:
        return reject_pair(f"is a pair in which `{unmatched[0]}` {matches[unmatched[0]].remark}")
    first, second = (matches[name] for name in members)
    if first.rows == second.rows:
        return reject_pair("names one row twice")
    return first._replace(rows=first.rows + second.rows, members=members)


def _index_identifying_column(roster: Roster, column: int, parent_names: set[str]) -> _RowIndex:
    """Index `column`, or return {} if it cannot identify students.

    That is so for a column of earlier marks, and for groups that are in `parent_names`.
    """
    index, title = _index_column(roster, column, normalize_cell), roster.titles[column]
    if _TEAM_TITLE.search(title):
        return index if parent_names.isdisjoint(index) else {}
    are_small = all(re.fullmatch(r"(100|\d\d?)([.,]\d+)?|\D{1,3}", cell) for cell in index)
    are_marks = are_small and any(map(str.isdigit, index)) and len(index) < len(roster.student_rows)
    return {} if are_marks and not _LOGIN_TITLE.search(title) else index


def _get_parent_names(student: Student) -> set[str]:
    return set(map(normalize_cell, student.label.split("/")[:-1]))


def _get_match_key(student: Student) -> str:
    return normalize_cell(student.id or student.label.rpartition("/")[2])


def _find_id_column(roster: Roster, platform: Platform) -> int:
    """Return the column of `platform` IDs, so that no ID is compared with a student number or a
    mark.
    """
    moodle_titles = ("identifier", "identifiant")
    preferred_titles = (
        (*moodle_titles, "id") if platform is Platform.MOODLE else ("id", *moodle_titles)
    )
    titles = roster.titles
    return next(
        (c for title in preferred_titles for c in titles if titles[c] == title), min(titles)
    )


def _index_platform_ids(roster: Roster, platform: Platform) -> _RowIndex:
    def parse_participant_id(cell: str) -> str:
        return normalize_cell(re.sub(r"^\D+(?=\d+$)", "", cell))  # "Participant 71"

    normalize = parse_participant_id if platform is Platform.MOODLE else normalize_cell
    return _index_column(roster, _find_id_column(roster, platform), normalize)


def _normalize_team_name(name: str) -> str:
    """Normalize a team name. Moodle removes the characters that are unsafe in a file name."""
    return normalize_cell(re.sub(r"""amp;|[&<>"`|':\\/]""", "", name).replace("_", " "))


def _index_column(roster: Roster, column: int, normalize: Callable[[str], str]) -> _RowIndex:
    return _group_rows_by_value(
        (normalize(row.get_cell(column)), row_index)
        for row_index, row in roster.student_rows.items()
    )


def _group_rows_by_value(pairs: Iterable[tuple[str, int]]) -> _RowIndex:
    groups = groupby(lambda pair: pair[0], pairs).items()
    return {text: tuple(row for _, row in group) for text, group in groups if text}


def _list_non_team_columns(roster: Roster) -> list[int]:
    return [column for column, title in roster.titles.items() if not _TEAM_TITLE.search(title)]


def _get_row_name_signatures(roster: Roster, row_index: int) -> frozenset[str]:
    """Return the signatures of a row's possible names: a cell, two adjacent cells, or
    `Participant`.
    """
    columns = _list_non_team_columns(roster)
    decodings = csv_table.decode_in_code_pages(roster.table, roster.table.rows[row_index])

    def list_possible_names(cells: Sequence[str]) -> list[str]:
        name_cells = [cells[column] for column in columns if column < len(cells)]
        return [*name_cells, *map("".join, pairwise(name_cells)), cells[0].rstrip("0123456789")]

    return frozenset(
        compute_name_signature(name) for cells in decodings for name in list_possible_names(cells)
    ) - {""}


def _get_all_name_signatures(roster: Roster) -> frozenset[str]:
    return frozenset(
        name
        for row_index in roster.student_rows
        for name in _get_row_name_signatures(roster, row_index)
    )


def _has_name_column(roster: Roster) -> bool:
    """Return True if a column has words that vary by row, other than email addresses and times."""

    def collect_name_cells(column: int) -> set[str]:
        cells = (row.get_cell(column) for row in roster.student_rows.values())
        return {
            cell for cell in cells if re.search(r"[^\W\d]", cell) and not re.search("[@:]", cell)
        }

    columns = set(_list_non_team_columns(roster)) - {_find_id_column(roster, Platform.MOODLE)}
    return any(2 * len(collect_name_cells(column)) > len(roster.student_rows) for column in columns)


def _extract_words(cells: Iterable[str]) -> set[str]:
    words = (fold_to_alphanumeric(word) for cell in cells for word in re.split(r"[\s,-]+", cell))
    return {word for word in words if word.isalpha()}
