"""The notebook that a kernel is running, reconstructed from saved files and from what has run.

A kernel is never shown its notebook, nor told when the file is renamed. It receives only the cells
that run, so the file is recognized by its content.
"""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import takewhile
from math import inf
from typing import NamedTuple

from toolz import groupby

from ..languages.notebooks import Cell
from .file_entries import format_truncated_list

_BEGIN_CALL = re.compile(r"^begin\((?:\n.*?\n|[^\n]*)\)", re.M | re.S)


class Execution(NamedTuple):
    """The latest run of a cell. `source` is empty if the cell was deleted."""

    cell_id: Hashable
    source: str
    time: float


class SavedNotebook(NamedTuple):
    """A file. `saved_at` is infinite if the front end has sent the cells that are on screen."""

    name: str
    cells: tuple[Cell, ...]
    saved_at: float


class OpenNotebook(NamedTuple):
    """The cells to grade, and how they relate to the saved file."""

    cells: tuple[Cell, ...]
    file: SavedNotebook | None = None  # if None, `cells` has only those that have run
    candidates: tuple[str, ...] = ()  # the names of the files that cannot be told apart
    unsaved: tuple[str, ...] = ()  # the sources that were run, or deleted, since the file was saved
    edited: tuple[str, ...] = ()  # the sources in the file that are newer than those that ran


def reconstruct_notebook(
    saved: Iterable[SavedNotebook], executions: Sequence[Execution], fallback: tuple[Cell, ...]
) -> OpenNotebook:
    """Return the saved notebook that `executions` come from, with the changes run since its save.

    `executions` is in chronological order, and ends with the running cell. The result has the cells
    of `fallback` unless the file is identified.
    """
    calls = [
        call for run in executions for call in _BEGIN_CALL.findall(_normalize_source(run.source))
    ]
    signatures = calls[-1:] or [_normalize_source(run.source) for run in executions[-1:]]
    candidates = [
        notebook
        for notebook in saved
        if notebook.saved_at == inf
        or any(text in source for text in signatures if text for source in _list_sources(notebook))
    ]
    if len(candidates) == 1:
        return _apply_executions(candidates[0], executions)
    # A backup can match what has run too, if the open notebook was since edited and saved.
    matches = [notebook for notebook in candidates if _matches_exactly(notebook, executions)]
    newest = max(candidates, key=lambda notebook: notebook.saved_at, default=None)
    if newest and newest in matches and len(set(map(_list_sources, matches))) == 1:
        return OpenNotebook(newest.cells, newest, tuple(notebook.name for notebook in matches))
    return OpenNotebook(fallback, candidates=tuple(notebook.name for notebook in candidates))


def describe_origin(notebook: OpenNotebook) -> Iterator[str]:
    """Yield the lines that tell a student which cells the marks come from."""
    if notebook.file is None:
        if notebook.candidates:
            yield (
                "This notebook could be any of these files: "
                f"{format_truncated_list(notebook.candidates)}."
            )
            yield "Save it and choose Run → Run All Cells, or move the others to another directory."
        else:
            yield "The saved file of this notebook was not found."
        yield "These marks are only for the cells that you have run: your teacher's may differ."
        return
    name = " and ".join(notebook.candidates) or notebook.file.name
    if notebook.unsaved:
        yield f"{name} does not have your latest changes: {_list_first_lines(notebook.unsaved)}."
        yield "These marks include them. Save, and run this cell again to confirm the marks."
    elif notebook.file.saved_at == inf:
        yield f"These are the marks of {name}, read from the top down."
    else:
        yield f"These are the marks of {name} as last saved, read from the top down."
        yield "If you have changed a cell since, save, and run this cell again."
    if notebook.edited:
        yield f"Edited since it last ran: {_list_first_lines(notebook.edited)}."
        yield "These marks are for the new code, and the output under that cell is for the old."


def _matches_exactly(notebook: SavedNotebook, executions: Sequence[Execution]) -> bool:
    """Return True if it has each cell that ran, and none that was deleted.

    Every cell above the running one must have run too.
    """
    deleted_ids = {run.cell_id for run in executions if not run.source}
    executed = {_normalize_source(run.source) for run in executions} - {""}
    sources, running = _list_sources(notebook), _normalize_source(executions[-1].source)
    above = {*takewhile(lambda source: source != running, sources)}
    return above <= executed <= {*sources} and deleted_ids.isdisjoint(c.id for c in notebook.cells)


def _apply_executions(file: SavedNotebook, executions: Sequence[Execution]) -> OpenNotebook:
    """Return `file` with the newer source of each cell that was run with another one."""
    code_cells = [(index, cell) for index, cell in enumerate(file.cells) if cell.kind == "code"]
    by_source = {_normalize_source(cell.source): index for index, cell in code_cells}
    by_id: dict[Hashable, int] = {cell.id: index for index, cell in code_cells if cell.id}
    has_ids = any(run.cell_id in by_id for run in executions)  # only some front ends send them
    indices = [
        by_id.get(run.cell_id) if has_ids else by_source.get(_normalize_source(run.source))
        for run in executions
    ]
    changed = {
        index: run
        for index, run in zip(indices, executions)
        if index is not None
        and _normalize_source(run.source) != _normalize_source(file.cells[index].source)
    }
    replaced = {index: run.source for index, run in changed.items() if run.time > file.saved_at}

    def estimate_index(order: int) -> int:
        """A new cell goes above the saved cell that ran next, or last if Run All started there."""
        following = next((index for index in indices[order:] if index is not None), None)
        return len(file.cells) if following in (None, code_cells[0][0]) else following or 0

    added = [
        (estimate_index(order), run.source)
        for order, run in enumerate(executions)
        if indices[order] is None and run.source.strip() and run.time > file.saved_at
    ]
    added_above = groupby(0, added)
    cells = tuple(
        cell
        for index, saved in enumerate((*file.cells, Cell("")))
        for cell in (
            *(Cell(source) for _, source in added_above.get(index, ())),
            saved._replace(source=replaced.get(index, saved.source)),
        )
    )
    unsaved = (source or file.cells[index].source for index, source in [*replaced.items(), *added])
    edited = (file.cells[i].source for i in changed if i not in replaced and changed[i].source)
    return OpenNotebook(cells[:-1], file, (), tuple(unsaved), tuple(edited))


def _list_sources(notebook: SavedNotebook) -> tuple[str, ...]:
    """Return the source of each code cell that is not blank."""
    sources = (_normalize_source(cell.source) for cell in notebook.cells if cell.kind == "code")
    return tuple(filter(None, sources))


def _normalize_source(source: str) -> str:
    """Return `source` without the differences that a front end or IPython introduces."""
    return source.replace("\r", "").strip()


def _list_first_lines(sources: Iterable[str]) -> str:
    """Return a list that identifies each cell by its first line of code."""
    lines = (re.sub(r"\A(%%ocaml\s*\n|#.*\n|\s)*", "", source) for source in sources)
    return format_truncated_list([f"`{line.partition('\n')[0][:50]}`" for line in lines])
