"""Fill the roster with marks, and report each submission and row that gets none."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import zip_longest
from typing import NamedTuple

from ..submissions.students import Student
from . import csv_table
from .results import StudentResult, format_mark
from .roster import Roster, fill_marks, get_scale_values, list_scale_warnings, parse_number
from .roster_matching import RosterMatch, match_students


class RosterUpload(NamedTuple):
    """The filled roster, and the report to read before uploading it."""

    data: bytes
    entered_count: int
    report: tuple[str, ...]


def prepare_upload(
    roster: Roster,
    students: Sequence[Student],
    marks: Sequence[Fraction | None],
    out_of: Fraction,
    members: Sequence[str] = (),
) -> RosterUpload:
    """Enter each mark in an empty or numeric cell. A word, such as `EX`, is never overwritten.

    A pair with individual marks is in `students` twice, and `members` has the name for each mark.
    """
    distinct_students = list(dict.fromkeys(students))
    matches = dict(zip(distinct_students, match_students(roster, distinct_students)))

    def select_member(student: Student, member: str | None) -> tuple[Student, RosterMatch]:
        match = matches[student]
        if not member:
            return student, match
        rows = tuple(row for name, row in zip(match.members, match.rows) if name == member)
        label = StudentResult(student, member=member).label
        return student._replace(label=label), match._replace(rows=rows)

    submissions = [
        (*select_member(student, member), mark)
        for student, mark, member in zip_longest(students, marks, members)
    ]
    owners = {row: student for student, match, _ in submissions for row in match.rows}
    matched_marks = {
        row: mark for _, match, mark in submissions if mark is not None for row in match.rows
    }
    old_cells = {
        row_index: row.get_cell(roster.mark_column)
        for row_index, row in roster.student_rows.items()
    }
    is_writable = {
        row: old_cells[row] in ("", "-") or parse_number(old_cells[row]) is not None
        for row in old_cells
    }
    scale_values = get_scale_values(roster)
    on_scale = {
        row: mark
        for row, mark in matched_marks.items()
        if not scale_values or format_mark(mark) in scale_values
    }
    entered = {row: mark for row, mark in on_scale.items() if is_writable[row]}
    row_line_numbers = csv_table.compute_line_numbers(roster.table)

    def describe_row(row_index: int) -> str:
        cells = filter(None, map(roster.table.rows[row_index].get_cell, roster.titles))
        return (
            f"line {row_line_numbers[row_index]} "
            f"({'; '.join(cell[:60] for cell in list(cells)[:3])})"
        )

    def explain_unchanged_row(row: int) -> str:
        if row in matched_marks:
            reason = f"holds {old_cells[row]}" if row in on_scale else "is on a scale"
            return f"{reason}; {format_mark(matched_marks[row])} is not entered"
        return (
            f"is matched to {owners[row].label}, which has no mark"
            if row in owners
            else "is matched to no submission"
        )

    unmatched = (
        f"{student.label} {match.remark}; {format_mark(mark)} is not entered. "
        f"{student.ambiguity}".rstrip()
        for student, match, mark in submissions
        if mark is not None and not match.rows
    )
    uncertain = (
        f"{student.label} {match.remark}: {describe_row(match.rows[0])}."
        for student, match, _ in submissions
        if match.remark and match.rows and match.rows[0] in entered
    )
    replaced = (
        f"{describe_row(row)} held {old_cells[row]}, and has {format_mark(mark)}."
        for row, mark in sorted(entered.items())
        for old_mark in [parse_number(old_cells[row])]
        if old_mark is not None and format_mark(old_mark) != format_mark(mark)
    )
    unchanged = (
        f"{describe_row(row)} {explain_unchanged_row(row)}."
        for row in old_cells
        if row not in entered
    )
    name_warnings = (
        f"Submissions are matched by the column `{column}`. Check that the roster is complete: "
        "a submission from an unlisted student of the same name would not be detected."
        for column in {match.column_title for _, match, _ in submissions} - {""}
    )
    report = (
        *_format_section("Marks that are not entered:", unmatched),
        *_format_section("Rows that stay as they were:", unchanged),
        *_format_section("Marks that replace another:", replaced),
        *_format_section("Entered, but look at these:", uncertain),
        *name_warnings,
        *list_scale_warnings(roster, out_of),
    )
    return RosterUpload(fill_marks(roster, entered), len(entered), report)


def _format_section(title: str, lines: Iterable[str]) -> tuple[str, ...]:
    indented = tuple(f"  {line}" for line in lines)
    return (title, *indented, "") if indented else ()
