"""The hint under a cell that has OCaml and no `%%ocaml`."""

import json
import subprocess
import sys

import pytest

from functional_huffman.shell.jupyter.missing_magic import HINT

pytestmark = pytest.mark.slow

EARLIER_CELL = "%%ocaml\nlet rec fact n = if n = 0 then 1 else n * fact (n - 1)\nlet xs = [1]"
OCAML_CELLS = [
    "let rec f x = x",
    "(* Return the total. *)\nlet total xs =\n    0\n  + 1",
    "type 'a tree = Leaf of 'a",
    "type shape = Tip | Fork of shape * shape",
    "match xs with [] -> 0 | _ -> 1",
    "module M = struct end",
    "open List",
    "1 + 2;;",
    "# my answer\n%%ocaml\n1",
    "(* my answer *)\n%%ocaml\nlet x = 1",
    "%ocaml\n1",
    "%%OCaml\n1",
    "%% ocaml\n1",
]
CALLS_OF_OCAML_FUNCTIONS = ["fact 5", "fact (5)", "xs", "List.map fact [1; 2]"]
CELLS_WITH_NO_HINT = [
    "def f(x)\n    let = 1",
    "def f(x):\n    return fact(x)\nf(1)",
    "undefined_name",
    "1 / 0",
    "let = 1",
    "%%other\n1",
    "%%ocaml",
    "\n%%ocaml check f\nlet f = 1",
]


# Runs in a subprocess, since IPython modifies `builtins`. OCaml itself is not needed.
RUN_CELLS = """
import io, json, sys, IPython
from contextlib import redirect_stderr, redirect_stdout
shell = IPython.InteractiveShell.instance()
shell.run_cell("import functional_huffman.shell.notebook")
shell.register_magic_function(lambda line, cell: None, "cell", "ocaml")
errors = []
for source in sys.argv[1:]:
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as stream:
        shell.run_cell(source, store_history=True)
    errors.append(stream.getvalue())
print(json.dumps(errors))
"""


def test_only_a_cell_that_may_be_ocaml_gets_the_hint():
    expected = [
        *((source, False) for source in CALLS_OF_OCAML_FUNCTIONS),
        *((source, True) for source in OCAML_CELLS),
        (EARLIER_CELL, False),
        *((source, True) for source in CALLS_OF_OCAML_FUNCTIONS),
        *((source, False) for source in CELLS_WITH_NO_HINT),
    ]
    sources = [source for source, _ in expected]
    errors = json.loads(subprocess.check_output([sys.executable, "-c", RUN_CELLS, *sources]))
    assert [(source, HINT in error) for source, error in zip(sources, errors)] == expected
