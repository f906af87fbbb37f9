"""Run notebooks, and save them with their outputs: python -m tests.notebooks.refresh [FILE...]"""

import sys
from html import escape
from pathlib import Path

import nbformat

from functional_huffman.classroom.distribution.lessons import join_output_lines
from tests.support.lessons import (
    NOTEBOOKS,
    WIDGET,
    collect_outputs,
    execute_notebook,
    find_predictions,
)


def collapse_output(output):
    """Wrap `output` in a closed <details>. Git hosts ignore Jupyter's metadata for hidden
    outputs.
    """
    data = output.get("data") or {"text/plain": output.text}
    plain = f'<pre style="font-family: monospace">{escape(data["text/plain"])}</pre>'
    html = data.get("text/html") or plain
    closed = f"<details><summary>Output</summary>{html}</details>"
    return nbformat.v4.new_output(
        "display_data", {"text/html": closed, "text/plain": data["text/plain"]}
    )


if __name__ == "__main__":
    for path in sys.argv[1:] or NOTEBOOKS:
        notebook = execute_notebook(nbformat.read(path, 4))
        for output in collect_outputs(notebook):
            output.get("data", {}).pop(WIDGET, None)  # with no kernel it would show as an error
        for cell in (cell for cells, _ in find_predictions(notebook) for cell in cells):
            cell.outputs = list(map(collapse_output, cell.outputs))
        Path(path).write_bytes(join_output_lines(nbformat.writes(notebook).encode()))
