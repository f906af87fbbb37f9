"""A platform's class list as CSV, with one column to fill with marks."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from fractions import Fraction
from typing import NamedTuple

from ...textbook.errors import OptionError
from ..submissions.file_entries import format_truncated_list
from ..submissions.names import fold_to_alphanumeric, normalize_cell
from . import csv_table
from .csv_table import Row, Table
from .results import format_mark

MAX_ROSTER_BYTES = 20 * 10**6

_NUMBER = re.compile(r"\d{1,30}(?:([.,])\d{1,30})?")


class Roster(NamedTuple):
    """A table, with the indices of its header row and of its mark column."""

    table: Table
    header_index: int
    mark_column: int

    @property
    def titles(self) -> dict[int, str]:
        """The normalized title of each titled column except the mark column, by index."""
        titles = enumerate(self.table.rows[self.header_index].cells)
        return {
            index: fold_to_alphanumeric(title)
            for index, title in titles
            if title and index != self.mark_column
        }

    @property
    def body(self) -> dict[int, Row]:
        """The rows below the header, by index."""
        return dict(enumerate(self.table.rows[self.header_index + 1 :], self.header_index + 1))

    @property
    def student_rows(self) -> dict[int, Row]:
        """`body` without blank rows and Canvas's column metadata rows."""
        first = list(self.titles)[:2]
        rows = self.body.items()
        return {
            n: row
            for n, row in rows
            if any(map(row.get_cell, first)) and not _is_max_points_row(row)
        }


def _is_max_points_row(row: Row) -> bool:
    """Return True for the row in which Canvas gives each column's maximum."""
    return any(normalize_cell(cell) == "points possible" for cell in row.cells)


def parse_roster(data: bytes, column: str) -> Roster:
    """Parse a roster. The first row that contains `column` is the header, and fixes the
    separator.
    """
    if data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        raise OptionError("it is a workbook; save it as CSV")
    if not data.strip():
        raise OptionError("it is empty")
    if len(data) > MAX_ROSTER_BYTES:
        raise OptionError(f"it is larger than the limit of {MAX_ROSTER_BYTES // 10**6} MB")
    tables = [csv_table.parse_table(data, separator) for separator in csv_table.SEPARATORS]
    matches = [
        (table, index, _find_titled_columns(column, table, row))
        for table in tables
        for index, row in enumerate(table.rows[:20])
        if sum(map(bool, row.cells)) > 1 and _find_titled_columns(column, table, row)
    ]
    if not matches:
        raise OptionError(_describe_missing_column(column, tables))
    table, header, columns = min(
        matches, key=lambda match: (match[1], -len(match[0].rows[match[1]].raw_cells))
    )
    if len(columns) > 1:
        names = format_truncated_list(
            [f"`{table.rows[header].get_cell(index)}`" for index in columns]
        )
        raise OptionError(f"{len(columns)} columns could be `{column}`: {names}")
    roster = Roster(table, header, columns[0])
    width = len(table.rows[header].raw_cells)
    overlong_rows = [index for index, row in roster.body.items() if any(row.cells[width:])]
    if overlong_rows:
        line = csv_table.compute_line_numbers(table)[overlong_rows[0]]
        raise OptionError(
            f"line {line} has more cells than the header, so its columns are ambiguous"
        )
    return roster


def _find_titled_columns(column: str, table: Table, row: Row) -> tuple[int, ...]:
    """Return the indices of the cells titled `column`. The ID that Canvas appends is optional."""
    decodings = csv_table.decode_in_code_pages(table, row)
    without_ids = [
        [re.sub(r"\(\d+\)$", "", normalize_cell(cell)) for cell in cells] for cells in decodings
    ]
    exact = tuple(index for index, cell in enumerate(row.cells) if cell == column)
    loose = (
        tuple(
            index
            for index, cell in enumerate(cells)
            if fold_to_alphanumeric(cell) == fold_to_alphanumeric(column) != ""
        )
        for cells in (*decodings, *without_ids)
    )
    return exact or next(filter(None, loose), ())


def _describe_missing_column(column: str, tables: Sequence[Table]) -> str:
    first_rows = [row for table in tables[:3] for row in table.rows[:20]]
    names = max(([cell for cell in row.cells if cell] for row in first_rows), key=len, default=[])
    close_matches = get_close_matches(column, names, n=1)
    suggestion = (
        f"did you mean `{close_matches[0]}`?"
        if close_matches
        else f"it has {format_truncated_list(names, 20) or 'none'}."
    )
    return (
        f"it has no column `{column}`; {suggestion} "
        "If none is for these marks, add one of that name"
    )


def parse_number(cell: str) -> Fraction | None:
    """Return the number in `cell`, or None.

    >>> parse_number("12,5"), parse_number("EX")
    (Fraction(25, 2), None)
    """
    return Fraction(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None


def fill_marks(roster: Roster, marks: Mapping[int, Fraction]) -> bytes:
    """Return the roster's bytes with `marks`, which are keyed by row index."""
    rows = roster.body.values()
    mark_cells, all_cells = (
        (row.get_cell(roster.mark_column) for row in rows),
        (c for row in rows for c in row.cells),
    )
    default_separator = "," if roster.table.separator == ";" else "."
    decimal_separator = (
        _detect_decimal_separator(tuple(mark_cells))
        or _detect_decimal_separator(tuple(all_cells))
        or default_separator
    )
    values = {index: format_mark(mark, decimal_separator) for index, mark in marks.items()}
    return csv_table.serialize_table(roster.table, roster.mark_column, values)


def _detect_decimal_separator(cells: Sequence[str]) -> str:
    counts = Counter(match[1] for match in map(_NUMBER.fullmatch, cells) if match and match[1])
    return max(counts, key=counts.__getitem__, default="")


def get_scale_values(roster: Roster) -> tuple[str, ...]:
    """Return the values of Moodle's grading scale, if every row lists them after the mark
    column.
    """
    cells = {row.get_cell(roster.mark_column + 1) for row in roster.student_rows.values()}
    return tuple(min(cells).splitlines()) if len(cells) == 1 and "\n" in min(cells) else ()


def list_scale_warnings(roster: Roster, out_of: Fraction) -> tuple[str, ...]:
    """Return a warning if the platform uses a scale, or a maximum other than `out_of`.

    Canvas gives the maximum in a row, and Moodle in the next column.
    """
    if scale_values := get_scale_values(roster):
        return (
            f"Warning: the roster is on a scale ({format_truncated_list(scale_values)}), "
            "so no other mark is entered. "
            "Set the assignment's grade type to Point, and download the worksheet again.",
        )
    rows, next_column = roster.body.values(), roster.mark_column + 1
    title, cells = (
        roster.titles.get(next_column, ""),
        {row.get_cell(next_column) for row in rows} - {""},
    )
    canvas_maxima = {row.get_cell(roster.mark_column) for row in rows if _is_max_points_row(row)}
    maxima = canvas_maxima or (cells if re.search("max|best", title) else set())
    maximum = parse_number(min(maxima)) if len(maxima) == 1 else None
    if not maximum or maximum == out_of:
        return ()
    return (
        f"Warning: the roster is out of {format_mark(maximum)}, "
        f"and these marks of {format_mark(out_of)}. "
        "Set `out_of` in an assignment file.",
    )
