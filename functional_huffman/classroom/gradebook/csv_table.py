"""A lossless CSV parser and writer: filling a cell preserves every other byte.

The `csv` module discards the quoting of each cell and the line endings.
"""

import codecs
import re
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from ...textbook.errors import OptionError
from ..languages.text_encoding import LEGACY_ENCODING, detect_encoding

SEPARATORS = ",;\t|:"

_CODE_PAGES = ("cp1252", "mac_roman", "cp850", "cp1250", "cp1251")


class Row(NamedTuple):
    """One record. `raw_cells` keeps the quotes and whitespace of each cell."""

    raw_cells: tuple[str, ...]
    line_ending: str

    def get_cell(self, column: int) -> str:
        """Return the unquoted text at `column`, or "" if the row is shorter."""
        text = self.raw_cells[column].strip() if column < len(self.raw_cells) else ""
        is_quoted = len(text) > 1 and text[0] == text[-1] == '"'
        return text[1:-1].replace('""', '"').strip() if is_quoted else text

    @property
    def cells(self) -> tuple[str, ...]:
        """The unquoted text of every cell."""
        return tuple(map(self.get_cell, range(len(self.raw_cells))))


class Table(NamedTuple):
    """A parsed CSV file, with what is needed to reproduce its bytes."""

    rows: tuple[Row, ...]
    separator: str
    encoding: str
    byte_order_mark: str


def parse_table(data: bytes, separator: str) -> Table:
    """Parse any text as a table. `serialize_table` is the exact inverse.

    >>> table = parse_table(b'a;"b;""c"\\r\\n\\xe9', ";")
    >>> [row.cells for row in table.rows], serialize_table(table, 0, {})
    ([('a', 'b;"c'), ('é',)], b'a;"b;""c"\\r\\n\\xe9')
    """
    detected = detect_encoding(data)
    # The utf_16 codec would write the native byte order. Windows-1252 round-trips the bytes of any
    # code page.
    byte_order = "_be" if data.startswith(codecs.BOM_UTF16_BE) else "_le"
    encoding = detected + byte_order if detected == "utf_16" else detected
    decoded = data.decode(encoding, "surrogateescape")
    if encoding == LEGACY_ENCODING and "\0" in decoded:
        raise OptionError("the file contains a null byte, so it is truncated or is not text")
    text, escaped_separator = decoded.lstrip("\ufeff"), re.escape(separator)
    cell_pattern = (
        rf'( *"(?:[^"]|"")*+" *(?=[{escaped_separator}\r\n]|\Z)|[^{escaped_separator}\r\n]*)'
        rf"({escaped_separator}|\r*\n|\r|\Z)"
    )
    tokens = re.findall(cell_pattern, text)
    row_ends = [index + 1 for index, (_, ending) in enumerate(tokens) if ending != separator]
    lines = (tokens[start:stop] for start, stop in zip([0, *row_ends], row_ends))
    rows = (Row(tuple(raw for raw, _ in line), line[-1][1]) for line in lines)
    nonempty_rows = tuple(row for row in rows if row != Row(("",), ""))
    return Table(nonempty_rows, separator, encoding, decoded[: len(decoded) - len(text)])


def decode_in_code_pages(table: Table, row: Row) -> list[list[str]]:
    """Return the cells of `row` decoded in each code page that the file may use."""
    raw = [cell.encode(table.encoding, "surrogateescape") for cell in row.cells]
    code_pages = _CODE_PAGES if table.encoding == LEGACY_ENCODING else (table.encoding,)
    return [[cell.decode(code_page, "replace") for cell in raw] for code_page in code_pages]


def serialize_table(table: Table, column: int, values: Mapping[int, str]) -> bytes:
    """Return the file's bytes with `values`, keyed by row index, written in `column`."""

    def format_row(index: int, row: Row) -> str:
        cells = fill_cell(row.raw_cells, values[index]) if index in values else row.raw_cells
        return table.separator.join(cells) + row.line_ending

    def fill_cell(raw: Sequence[str], value: str) -> tuple[str, ...]:
        padded = (*raw, *[""] * (column + 1 - len(raw)))
        needs_quotes = table.separator in value or '"' in padded[column]
        return (*padded[:column], f'"{value}"' if needs_quotes else value, *padded[column + 1 :])

    text = table.byte_order_mark + "".join(
        format_row(index, row) for index, row in enumerate(table.rows)
    )
    return text.encode(table.encoding, "surrogateescape")


def compute_line_numbers(table: Table) -> tuple[int, ...]:
    """Return the first line number of each row. A quoted cell may span several lines."""
    line_counts = (1 + "".join(row.raw_cells).count("\n") for row in table.rows)
    return tuple(accumulate(line_counts, initial=1))
