"""Prepare a lesson for a site without OCaml, so that running a cell keeps its saved output."""

import ast
import json
from itertools import accumulate
from typing import Any

from ..notebooks import join_python_cells
from ..python.source.program import parse_program

NOTICE = "Not run: this site has no OCaml. Here is the result that was saved with the lesson.\n"


def embed_saved_outputs(lesson: bytes) -> bytes:
    """Copy the outputs of each cell that needs OCaml to its metadata, which the kernel receives."""
    notebook = json.loads(lesson)
    ocaml_names = accumulate(
        notebook["cells"], _add_dependent_names, initial=frozenset({"from_ocaml"})
    )
    cells = [
        _copy_outputs_to_metadata(c) if _depends_on_ocaml(names, c) else c
        for c, names in zip(notebook["cells"], ocaml_names)
    ]
    return json.dumps({**notebook, "cells": cells}).encode()


def _depends_on_ocaml(ocaml_names: frozenset[str], cell: dict[str, Any]) -> bool:
    """Return True if `cell` is OCaml, or is Python that uses one of `ocaml_names`."""
    text = "".join(cell["source"]) if cell["cell_type"] == "code" else ""
    nodes = (
        node
        for statement in parse_program(join_python_cells([text])).statements
        for node in ast.walk(statement)
    )
    return text.startswith("%%ocaml") or any(
        getattr(node, "id", "") in ocaml_names for node in nodes
    )


def _add_dependent_names(ocaml_names: frozenset[str], cell: dict[str, Any]) -> frozenset[str]:
    text = join_python_cells(["".join(cell["source"])])
    return (
        ocaml_names.union(parse_program(text).definitions)
        if _depends_on_ocaml(ocaml_names, cell)
        else ocaml_names
    )


def _copy_outputs_to_metadata(cell: dict[str, Any]) -> dict[str, Any]:
    outputs = [
        o.get("data") or {"text/plain": o.get("text") or o["evalue"]} for o in cell["outputs"]
    ]
    saved = {"source": "".join(cell["source"]).strip(), "shown": [{"text/plain": NOTICE}, *outputs]}
    return {**cell, "metadata": {**cell["metadata"], "fhuff_saved": saved}}
