"""Read a notebook's cells, and concatenate them into a source file."""

import ast
import json
import re
from collections.abc import Container, Iterable
from textwrap import dedent
from typing import Any, NamedTuple

TEXT_KINDS = ("markdown", "raw")

CELL_SEPARATOR = "# (fhuff: the end of a notebook cell)"
"""The line between two Python cells. `source.program.parse` parses each cell alone."""

_MAGICS_WITH_PYTHON_BODY = ("%%time", "%%capture", "%%prun", "%%writefile", "%%file")
_IPYTHON_COMMAND = re.compile(
    r"^([ \t]*)(?:(?:\w+ *= *)?[%!]+[A-Za-z./].*|[\w.]+\?+|\?+[\w.]+)$", re.M
)


class Cell(NamedTuple):
    """A cell of a notebook. `id` is empty before nbformat 4.5."""

    source: str
    kind: str = "code"
    id: str = ""


def parse_cells(cells: Iterable[Any]) -> tuple[Cell, ...]:
    """Return the cells in the `cells` array of a notebook's JSON."""
    return tuple(Cell("".join(c["source"]), c["cell_type"], str(c.get("id", ""))) for c in cells)


def read_cells(text: str) -> tuple[Cell, ...]:
    """Return the cells in the text of an `.ipynb` file, or none if it is damaged."""
    try:
        return parse_cells(json.loads(text)["cells"])
    except ValueError, LookupError, TypeError, RecursionError:
        return ()


def serialize_cells(cells: Iterable[Cell]) -> bytes:
    """Return as much of an `.ipynb` file as grading reads."""
    entries = [{"cell_type": cell.kind, "source": cell.source} for cell in cells]
    return json.dumps({"cells": entries}).encode()


def read_cell_sources(text: str, kinds: Container[str] = ("code",)) -> tuple[str, ...]:
    """Return the source of each cell of an `.ipynb` file whose kind is in `kinds`.

    >>> text = '{"cells": [{"cell_type": "code", "source": ["a = ", "1"]}]}'
    >>> read_cell_sources(text), read_cell_sources("{")
    (('a = 1',), ())
    """
    return tuple(cell.source for cell in read_cells(text) if cell.kind in kinds)


def join_python_cells(cells: Iterable[str]) -> str:
    """Return `cells` without IPython's own commands, joined by `CELL_SEPARATOR` lines.

    >>> cells = ["%%time\\na = 1", "!ls\\nb = (a\\n% 2)", "%%html\\n<p>"]
    >>> join_python_cells(cells).split(CELL_SEPARATOR)
    ['a = 1\\n', '\\npass\\nb = (a\\n% 2)\\n', '\\n']
    """
    sources = (_strip_ipython_commands(re.sub("\r*\n|\r", "\n", cell)) for cell in cells)
    return f"\n{CELL_SEPARATOR}\n".join(sources)


def _strip_ipython_commands(cell: str) -> str:
    if cell.lstrip().startswith("%%"):
        magic, _, body = cell.lstrip().partition("\n")
        return _strip_ipython_commands(body) if magic.startswith(_MAGICS_WITH_PYTHON_BODY) else ""
    try:
        _ = ast.parse(cell)
    except SyntaxError, ValueError, RecursionError, MemoryError:
        return _IPYTHON_COMMAND.sub(r"\1pass", dedent(cell))
    return cell
