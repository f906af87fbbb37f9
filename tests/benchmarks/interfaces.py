"""Time each command and notebook function beside another commit's, and print the ratios.

    python -m tests.benchmarks.interfaces CORPUS [--against COMMIT] [--rounds 5] [--only REGEX]

CORPUS is as for `run`. Requires Linux or macOS, git and OCaml.
"""

import argparse
import compileall
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from time import perf_counter

from functional_huffman import compress
from functional_huffman.comparison.modules.stages import MODULES
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from tests.benchmarks.checking import create_submission, export_commit
from tests.benchmarks.run import find_corpus, repeat_english_text
from tests.support.common import DATA, FHUFF, ROOT
from tests.support.hf_project import MAKEFILE, OCAML_SOURCE

# Each is a working directory, which `create_inputs` makes, and the arguments of `fhuff`.
COMMANDS = [
    (".", "--help"),
    ("trees", "exercises --help"),
    ("trees", "exercises list"),
    ("trees", "exercises hint height"),
    ("trees-ocaml", "exercises hint height"),
    (".", "exercises start trees output"),
    (".", "exercises start pipeline output --language ocaml"),
    (".", "exercises start output --assignment 1-lists --notebook"),
    (".", "exercises start output --assignment exams/python.toml"),
    (".", "exercises start output --assignment exams/ocaml.toml"),
    *((track, "exercises check") for track in ("lists", "trees", "pipeline", "hf", "heaps")),
    *((track, "exercises check") for track in ("trees-ocaml", "pipeline-ocaml", "heaps-ocaml")),
    ("project", "exercises check --assignment project"),
    ("trees", "exercises check --only height"),
    ("trees-ocaml", "exercises check --only height"),
    ("trees", "exercises trace height"),
    ("trees-ocaml", "exercises trace height"),
    ("trees", "exercises cost height"),
    ("trees-ocaml", "exercises cost height"),
    ("sorted", "exercises cost bwt_encode"),
    *((track, "exercises run -f") for track in ("trees", "pipeline", "pipeline-ocaml")),
    (".", "compare"),
    (".", "compare --ocaml pipeline-ocaml"),
    (".", "explain abracadabra"),
    (".", "explain abracadabra --html output"),
    (".", "notebooks output"),
    (".", "inspect large.fhz"),
    *(
        (".", command)
        for size in ("tiny", "medium", "large")
        for command in (f"compress {size} -o output", f"decompress {size}.fhz -o output")
    ),
    (".", "compress large --format bz2 -o output"),
    (".", "decompress large.bz2 -o output"),
    (".", "compress large --format hf -o output"),
]

HEIGHT = """
from functional_huffman.textbook.tree import Leaf, Node
def height(tree):
    return 0 if isinstance(tree, Leaf) else 1 + max(height(tree.left), height(tree.right))
"""
TOTAL = """
from pyrsistent import plist
def total(values):
    return values.first + total(values.rest) if values else 0
"""
IMPORT = "from functional_huffman.shell.notebook import *"
# Each is the cells of a new kernel. Only the last is timed.
NOTEBOOKS = [
    ["import functional_huffman.shell.notebook"],
    [IMPORT, HEIGHT, "check(height)"],
    [IMPORT, HEIGHT, "check(height)", "check(height)"],
    [IMPORT, "hint('height')"],
    [IMPORT, TOTAL, "trace(total, plist(range(20)))"],
    [IMPORT, TOTAL, "rewrite(total, plist(range(5)))"],
    [IMPORT, TOTAL, "cost(total, lambda n: (plist(range(n)),))"],
    [IMPORT, TOTAL, "sharing(xs=plist(range(12)))"],
    [IMPORT, "stepper('abracadabra')"],
    [IMPORT, "bars({'a': 1, 'b': 2}, 'bytes')"],
    [IMPORT, "%%ocaml\n1 + 1"],
    [IMPORT, "beside_ocaml()"],
    [IMPORT, "begin('trees')", HEIGHT, "progress('trees')"],
]
KERNEL_SCRIPT = """
import sys, time
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
for cell in sys.argv[1:]:
    start = time.perf_counter()
    shell.run_cell(cell, store_history=True).raise_error()
print(time.perf_counter() - start)
"""
SORTED_ROTATIONS = """
def bwt_encode(symbols):
    rows = sorted(rotations(symbols))
    return find_position(symbols, plist(rows)), plist(row[-1] for row in rows)
"""


def create_inputs(corpus):
    for track in ("lists", "trees", "pipeline", "hf", "heaps"):
        create_submission(track, [DATA / "exercises-1" / f"{track}.py"])
    for track, modules in {"trees": ["trees"], "pipeline": MODULES, "heaps": ["heaps"]}.items():
        create_submission(f"{track}-ocaml", [REFERENCE_DIRECTORY / f"{m}.ml" for m in modules])
    _, (file,) = create_submission("sorted", [DATA / "exercises-1" / "pipeline.py"])
    file.write_text(file.read_text() + SORTED_ROTATIONS)
    shutil.copytree(DATA / "browser-exam", "exams")
    Path("project").mkdir()
    for name, data in {
        "hf.ml": OCAML_SOURCE,
        "Makefile": MAKEFILE,
        "README": b"hf",
        "a.pdf": b"%PDF",
    }.items():
        Path("project", name).write_bytes(data)
    for name, size in {"tiny": 100, "medium": 450_000, "large": 6_000_000}.items():
        Path(name).write_bytes(text := repeat_english_text(corpus, size))
        Path(f"{name}.fhz").write_bytes(compress(text))
    Path("large.bz2").write_bytes(compress(text, "bz2"))


def run_in_checkout(command, directory, checkout):
    environment = {**os.environ, "PYTHONPATH": str(checkout)}
    return subprocess.run(command, cwd=directory, env=environment, capture_output=True)


def time_command(directory, arguments, checkout):
    """Return the seconds that `fhuff` takes, or None if it fails."""
    shutil.rmtree("output") if os.path.isdir("output") else Path("output").unlink(missing_ok=True)
    start = perf_counter()
    result = run_in_checkout([*FHUFF, *shlex.split(arguments)], directory, checkout)
    return None if result.returncode else perf_counter() - start


def time_last_cell(cells, checkout):
    """Return the seconds that the last of `cells` takes, or None if a cell fails."""
    result = run_in_checkout([sys.executable, "-c", KERNEL_SCRIPT, *cells], "kernel", checkout)
    return None if result.returncode else float(result.stdout.split()[-1])


def print_comparison(label, measure, baseline, round_count):
    """The checkouts alternate and the minimum counts, which filters out machine load."""
    rounds = [(measure(ROOT), measure(baseline)) for _ in range(round_count)]
    times, baseline_times = zip(*rounds)
    assert None not in times, f"{label} failed"
    ratio = "-" if None in baseline_times else f"{min(times) / min(baseline_times):.2f}"
    print(f"{min(times):7.2f} {ratio:>6}  {label}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--against", default="2ae1eed")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--only", default="", help="a regular expression for the rows to time")
    arguments = parser.parse_args()
    corpus = find_corpus(arguments.corpus)
    if corpus is None:
        parser.error("give the directory of the Canterbury corpus")
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # as an installed package has its bytecode
    rows = [
        *(
            (f"{d}: fhuff {a}".removeprefix(".: "), partial(time_command, d, a))
            for d, a in COMMANDS
        ),
        *(
            (f"cell {len(cells)}: {cells[-1]!r}", partial(time_last_cell, cells))
            for cells in NOTEBOOKS
        ),
    ]
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        baseline = export_commit(arguments.against)
        for checkout in (ROOT, baseline):
            compileall.compile_dir(checkout / "functional_huffman", quiet=1)
        create_inputs(corpus)
        Path("kernel").mkdir()
        print(f"seconds  ratio to {arguments.against}")
        for label, measure in rows:
            if re.search(arguments.only, label):
                print_comparison(label, measure, baseline, arguments.rounds)


if __name__ == "__main__":
    main()
