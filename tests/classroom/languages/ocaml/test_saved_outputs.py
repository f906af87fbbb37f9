"""Which cells show a saved result in a site that has no OCaml."""

import json

from functional_huffman.classroom.languages.ocaml.saved_outputs import embed_saved_outputs

CELLS = {
    "from functional_huffman.shell.notebook import from_ocaml": False,
    "%%ocaml\nlet total = List.fold_left ( + ) 0": True,
    "def total(xs): return sum(xs)": False,
    "theirs = from_ocaml('total')": True,
    "def agree(xs): return total(xs) == theirs(xs)": True,
    "agree([1])": True,
    "total([1])  # theirs": False,
}


def test_outputs_are_saved_for_cells_that_depend_on_ocaml():
    blank = {"cell_type": "code", "metadata": {}, "outputs": []}
    lesson = json.dumps({"cells": [{**blank, "source": text} for text in CELLS]})
    cells = json.loads(embed_saved_outputs(lesson.encode()))["cells"]
    assert {cell["source"]: bool(cell["metadata"]) for cell in cells} == CELLS
