"""The notebook state that an IPython kernel can observe: executed cells and saved files."""

import sys
from collections.abc import Hashable, Iterator
from contextlib import suppress
from math import inf
from pathlib import Path
from time import time
from typing import Any

from ...classroom.languages.notebooks import Cell, parse_cells, read_cells
from ...classroom.languages.ocaml.source.cells import find_defined_and_used_names, is_ocaml_cell
from ...classroom.languages.python.source.cell_history import record_cell_execution
from ...classroom.languages.source_files import decode_source
from ...classroom.submissions.file_entries import MAX_SOURCE_BYTES
from ...classroom.submissions.open_notebook import (
    Execution,
    OpenNotebook,
    SavedNotebook,
    reconstruct_notebook,
)

# Both are keyed by cell id, or by source if the front end sends no id.
_executions: dict[Hashable, Execution] = {}  # the latest execution of each cell, oldest first
_sources: dict[Hashable, str] = {}  # in dependency order


def get_shell() -> Any:
    """Return IPython's shell, or None outside IPython."""
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def get_namespace() -> dict[str, Any]:
    """Return a copy of the notebook's global variables."""
    return dict(get_shell().user_ns) if get_shell() else {}


def list_executed_cells() -> tuple[Cell, ...]:
    """Return the cells that have run, each with its latest source, in dependency order."""
    return tuple(map(Cell, _sources.values()))


def clear_ocaml_cells() -> None:
    """Clear the recorded OCaml cells, so that a Run All records them again in file order."""
    for key in [key for key in _sources if is_ocaml_cell(_sources[key])]:
        del _sources[key]


def find_open_notebook() -> OpenNotebook:
    """Return the cells of the notebook that this kernel runs, as far as they can be known."""
    # The site sends them with the request: see `attachNotebook` in its scripts.
    if attachment := _get_request_metadata().get("fhuff_notebook"):
        saved = [SavedNotebook(attachment["name"], parse_cells(attachment["cells"]), inf)]
    else:
        saved = list(_read_saved_notebooks())
    return reconstruct_notebook(saved, tuple(_executions.values()), list_executed_cells())


def record_execution(source: str) -> None:
    """Record the cell that is about to run, and the cells that the front end has deleted."""
    metadata = _get_request_metadata()
    key = metadata.get("cellId") or metadata.get("colab", {}).get("cell_id") or source
    for deleted_id in metadata.get("deletedCells") or ():
        _sources.pop(deleted_id, None)
        _executions[deleted_id] = Execution(deleted_id, "", time())
    _executions.pop(key, None)
    _executions[key] = Execution(key, source, time())
    reordered = record_cell_execution(
        _sources, key, source, find_defined_and_used_names if is_ocaml_cell(source) else None
    )
    _sources.clear()
    _sources.update(reordered)


def _get_request_metadata() -> dict[str, Any]:
    kernel: Any = getattr(get_shell(), "kernel", None)
    return (kernel.get_parent() if hasattr(kernel, "get_parent") else {}).get("metadata") or {}


def _read_saved_notebooks() -> Iterator[SavedNotebook]:
    """Yield each notebook in the directory where Jupyter started the kernel.

    The name that Jupyter gives a kernel (`JPY_SESSION_NAME`) is of no use: after a rename it is
    out of date, and may belong to another file.
    """
    directory = Path(getattr(get_shell(), "starting_dir", ""))
    for path in sorted(directory.glob("*.ipynb", case_sensitive=False)):
        with suppress(OSError):
            status = path.stat()
            if status.st_size <= MAX_SOURCE_BYTES:
                cells = read_cells(decode_source(path.read_bytes()))
                yield SavedNotebook(path.name, cells, status.st_mtime)


def start_recording(shell: Any) -> None:
    """Record the cells that `shell` has run so far, and each later one."""
    *earlier, current = shell.history_manager.input_hist_raw
    _sources.update(enumerate(earlier))
    record_execution(current)
    shell.events.register("pre_run_cell", _on_pre_run_cell)


def _on_pre_run_cell(request: Any) -> None:
    if request.store_history:
        record_execution(request.raw_cell)
