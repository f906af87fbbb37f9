"""Find the source code of a function object, since `check` is passed only the object."""

import inspect
import sys
from collections.abc import Callable
from pathlib import Path
from textwrap import dedent
from types import ModuleType
from typing import Any

from ...classroom.languages.notebooks import Cell
from ...classroom.languages.source_files import decode_source
from . import kernel

_VALUES_MODULE = "_fhuff_values"  # holds the values that have no source to load


def list_defining_cells(name: str, function: Callable[..., Any]) -> tuple[Cell, ...]:
    """Return cells that bind `name` to `function`. Usually they are the cells that have run."""
    unwrapped = inspect.unwrap(function)
    module = str(getattr(unwrapped, "__module__", ""))
    if module.startswith("functional_huffman"):
        return (Cell(f"from {module} import {unwrapped.__name__} as {name}"),)
    path = Path(getattr(getattr(unwrapped, "__code__", None), "co_filename", ""))
    is_in_file = path.suffix == ".py" and not path.stem.isdigit() and path.is_file()
    cells = (
        (Cell(decode_source(path.read_bytes())),) if is_in_file else kernel.list_executed_cells()
    )
    if cells and getattr(unwrapped, "__globals__", kernel.get_namespace()).get(name) is function:
        return cells
    try:  # `function` is nested in another function, or `name` was rebound
        definition = dedent(inspect.getsource(function))
        values = {k: v for k, v in inspect.getclosurevars(unwrapped).nonlocals.items() if k != name}
    except OSError, TypeError:
        definition, values = "", {name: function}
    sys.modules[_VALUES_MODULE] = ModuleType(_VALUES_MODULE)
    vars(sys.modules[_VALUES_MODULE]).update(values)
    imports = (Cell(f"from {_VALUES_MODULE} import {variable}") for variable in values)
    return (*cells, *imports, Cell(definition))
