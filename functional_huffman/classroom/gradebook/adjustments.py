"""The teacher's adjustments file: points and comments, by student and item."""

import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from toolz import groupby

from ...rendering.terminal_text import escape_controls
from ...textbook.errors import OptionError
from ..assignment import Assignment, require_known_name
from ..submissions.names import fold_to_alphanumeric, normalize_cell
from ..submissions.students import Student, list_pair_splits
from .csv_table import compute_line_numbers
from .results import (
    Adjustment,
    AssignedExercises,
    StudentResult,
    format_mark,
    list_item_scores,
)
from .roster import Roster, parse_number, parse_roster
from .roster_matching import match_students
from .scores import escape_text_cell, join_csv_rows

_COLUMNS = ("student", "item", "points", "comment")


class _Recipient(NamedTuple):
    """A submission, or the `member` of it if it is read as the two names of `pair`."""

    student: Student
    member: str = ""
    pair: tuple[str, ...] = ()


def render_template(
    students: Sequence[Student], assignment: Assignment | None, delimiter: str
) -> bytes:
    """Return a file with an empty row for each student and manual item."""
    items = [name for name, _ in assignment.manual_points] if assignment else []
    rows = (
        (escape_text_cell(student.label), escape_text_cell(item), "", "")
        for student in students
        for item in items or [""]
    )
    return join_csv_rows([_COLUMNS, *rows], delimiter).encode()


def parse_adjustments(data: bytes) -> tuple[Adjustment, ...]:
    """Parse the rows that are not blank. `assign_adjustments` validates their names and points.

    >>> [row] = parse_adjustments(b"Student;Item;Points;Comment\\n;;;\\nkim;oral;2,5;'+1 here")
    >>> row.line_number, row.points, row.comment
    (3, Fraction(5, 2), '+1 here')
    """
    sheet = parse_roster(data, "points")
    header = [*map(fold_to_alphanumeric, sheet.table.rows[sheet.header_index].cells)]
    line_numbers = compute_line_numbers(sheet.table)
    if invalid_columns := [name for name in _COLUMNS if header.count(name) != 1]:
        raise _make_line_error(
            line_numbers[sheet.header_index], f"the header needs one column `{invalid_columns[0]}`"
        )

    def parse_row(line: int, student: str, item: str, points: str, comment: str) -> Adjustment:
        number = parse_number(points.removeprefix("'"))
        if points and number is None:
            raise _make_line_error(line, f"`points` must be a number, 0 or more, not `{points}`")
        if points and not item:
            raise _make_line_error(line, f"`points` is {points}, but `item` is empty")
        if sheet.table.separator == "," and points.isdigit() and comment.isdigit():
            raise _make_line_error(
                line,
                f"`{points},{comment}` may be one number; write {points}.{comment}, "
                "or add a word to the comment",
            )
        return Adjustment(line, student, item, number, re.sub(r"^'(?=[-=+@])", "", comment))

    cells_by_line = {
        line_numbers[index]: [row.get_cell(header.index(name)) for name in _COLUMNS]
        for index, row in sheet.body.items()
    }
    return tuple(parse_row(line, *cells) for line, cells in cells_by_line.items() if any(cells))


def _make_line_error(line_number: int, reason: str) -> OptionError:
    return OptionError(f"line {line_number}: {reason}")


def assign_adjustments(
    rows: Sequence[Adjustment],
    students: Sequence[Student],
    roster: Roster | None,
    assigned: AssignedExercises,
    assignment: Assignment | None,
) -> tuple[StudentResult, ...]:
    """Validate `rows`, and return an ungraded result, with its adjustments, for each student.

    A pair gets two results if a row names one member. A member's points override the pair's.
    """
    exercise_names = (name for names in assigned.values() for name in names)
    max_points = dict.fromkeys(exercise_names, Fraction(1)) | dict(
        (*assignment.points, *assignment.manual_points) if assignment else ()
    )
    item_index = _index_names((name, name) for name in max_points)
    recipient_index = _index_recipients(students, roster)

    def resolve_row(row: Adjustment) -> tuple[_Recipient, Adjustment]:
        recipient = _find_value(recipient_index, row.student, "student", row.line_number)
        item = row.item and _find_value(item_index, row.item, "item", row.line_number)
        if row.points is not None and row.points > max_points[item]:
            raise _make_line_error(
                row.line_number,
                f"`points` is {float(row.points):g}, "
                f"but the maximum for `{item}` is {format_mark(max_points[item])}",
            )
        return recipient, row._replace(item=item)

    rows_by_student = groupby(lambda entry: entry[0].student, map(resolve_row, rows))
    return tuple(
        result
        for student in students
        for result in _build_ungraded_results(student, rows_by_student.get(student, []))
    )


def _build_ungraded_results(
    student: Student, entries: Sequence[tuple[_Recipient, Adjustment]]
) -> list[StudentResult]:
    """Return the result of `student`, or one for each member if any of `entries` names one."""
    with_points = (entry for entry in entries if entry[1].points is not None)
    by_item = groupby(lambda entry: (entry[0], entry[1].item), with_points)
    if duplicates := [group for group in by_item.values() if len(group) > 1]:
        (_, first), (_, second), *_ = duplicates[0]
        raise _make_line_error(
            second.line_number,
            f"line {first.line_number} already gives `{first.student}` points for `{first.item}`",
        )
    member_rows = [(recipient.pair, row) for recipient, row in entries if recipient.member]
    members = member_rows[0][0] if member_rows else ("",)
    if conflicts := [row for pair, row in member_rows if pair != members]:
        raise _make_line_error(
            conflicts[0].line_number,
            f"`{conflicts[0].student}` is not a member of {student.label}, which line "
            f"{member_rows[0][1].line_number} divides into {' and '.join(members)}",
        )
    pair_rows_first = sorted(entries, key=lambda entry: bool(entry[0].member))
    return [
        StudentResult(
            student,
            adjustments=tuple(
                row for recipient, row in pair_rows_first if recipient.member in ("", member)
            ),
            member=member,
        )
        for member in members
    ]


def _index_recipients(
    students: Sequence[Student], roster: Roster | None
) -> dict[str, list[_Recipient]]:
    """Index submissions and members by name. A submission's label hides a member's name."""
    matches = dict(zip(students, match_students(roster, students))) if roster else {}

    def list_pairs(student: Student) -> Sequence[tuple[str, ...]]:
        match = matches.get(student)
        return [match.members] if match and match.rows else list_pair_splits(student)

    members = _index_names(
        (name, _Recipient(student, member, pair))
        for student in students
        for pair in list_pairs(student)
        for member in pair
        for name in (member, StudentResult(student, member=member).label)
    )
    return members | _index_names((student.label, _Recipient(student)) for student in students)


def _index_names[T](named_values: Iterable[tuple[str, T]]) -> dict[str, list[T]]:
    groups = groupby(lambda entry: escape_controls(entry[0]).strip(), named_values)
    return {name: [value for _, value in group] for name, group in groups.items()}


def _find_value[T](index: Mapping[str, list[T]], cell: str, column: str, line_number: int) -> T:
    """Return the one value that `cell` names: exactly, or else as a spreadsheet may rewrite it."""
    name = cell if cell in index else cell.removeprefix("'")
    key = normalize_cell(name)
    values = index.get(name) or [
        value for known in index if normalize_cell(known) == key for value in index[known]
    ]
    if not values:
        _ = require_known_name(name, index, f"line {line_number}: unknown {column}")
    if len(values) > 1:
        names = (f"`{known}`" for known in index if index[known] in ([value] for value in values))
        raise _make_line_error(
            line_number, f"the {column} `{name}` is ambiguous; write {' or '.join(names)}"
        )
    return values[0]


def apply_adjustments(
    graded: StudentResult, ungraded: StudentResult, assignment: Assignment | None
) -> StudentResult:
    """Return `graded` with the member and the adjustments of `ungraded`."""
    result = graded._replace(adjustments=ungraded.adjustments, member=ungraded.member)
    items = {score.name for score in list_item_scores(result, assignment)}
    unused = [row for row in result.adjustments if row.points is not None and row.item not in items]
    if unused and result.track_results:
        raise _make_line_error(
            unused[0].line_number,
            f"`{unused[0].item}` is not in the tracks and language graded for {result.label}",
        )
    return result
