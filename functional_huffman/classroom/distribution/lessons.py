"""Convert a saved lesson notebook to the form that the site serves."""

import json
from itertools import accumulate
from typing import Any

_PREDICT = "**Predict.**"


def hide_predict_outputs(lesson: bytes) -> bytes:
    """Return `lesson` without execution counts, and without the outputs under a Predict prompt."""
    notebook = json.loads(lesson)
    cells = notebook["cells"]
    predict_states = accumulate(cells, _update_predict_state, initial=False)
    reset_cells = [_reset_cell(cell, is_answer) for cell, is_answer in zip(cells, predict_states)]
    return join_output_lines(json.dumps({**notebook, "cells": reset_cells}).encode())


def _update_predict_state(was_open: bool, cell: dict[str, Any]) -> bool:
    """Return True if a Predict prompt is open after `cell`. The next text cell closes it."""
    return was_open if cell["cell_type"] == "code" else _PREDICT in "".join(cell["source"])


def _reset_cell(cell: dict[str, Any], is_answer: bool) -> dict[str, Any]:
    if cell["cell_type"] != "code":
        return cell
    outputs = [] if is_answer else list(map(_clear_execution_count, cell["outputs"]))
    return {**_clear_execution_count(cell), "outputs": outputs}


def _clear_execution_count(entry: dict[str, Any]) -> dict[str, Any]:
    return {**entry, "execution_count": None} if "execution_count" in entry else entry


def join_output_lines(notebook: bytes) -> bytes:
    """Join each output's lines into one string. JupyterLite shows a list with commas between."""

    def join_text_values(entry: dict[str, Any]) -> dict[str, Any]:
        return {
            mime_type: "".join(value) if mime_type.startswith(("text", "image/")) else value
            for mime_type, value in entry.items()
        }

    text = json.dumps(
        json.loads(notebook, object_hook=join_text_values), indent=1, ensure_ascii=False
    )
    return f"{text}\n".encode()
