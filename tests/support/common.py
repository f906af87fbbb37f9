"""Inputs and helpers that several test files use."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import strategies as st

from functional_huffman.shell.commands.notebooks import read_lessons

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
LESSON_NAMES = [name.removesuffix(".ipynb") for name in read_lessons()]
PACKAGE = ROOT / "functional_huffman"
VECTORS = json.loads((PACKAGE / "ocaml" / "vectors.json").read_bytes())
FHUFF = [sys.executable, "-m", "functional_huffman"]

# Each of these has broken some other implementation.
EDGE_CASE_INPUTS = {
    "empty": b"",
    "one byte": b"x",
    "xxx": b"xxx",
    "NULs": bytes(300),
    "ten lines of a": b"a\n" * 10,
    "Hello": b"Hello",
    "dollars": b"$5, $$ and $",
    "all bytes": bytes(range(256)),
    "padding like a symbol": b"aaaaaaaaab",
    "abba": b"abba" * 300,
}

repetitive = st.lists(
    st.tuples(st.text("ab\xff", min_size=1, max_size=4), st.integers(1, 60)), max_size=4
).map(lambda runs: "".join(word * times for word, times in runs).encode("latin-1"))
blocks = st.binary(max_size=80) | repetitive

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals, modes or devices")


def requires_program(program):
    """Skip a test if `program` is not installed, unless FHUFF_NO_SKIPS is set."""
    absent = not shutil.which(program) and not os.environ.get("FHUFF_NO_SKIPS")
    return pytest.mark.skipif(absent, reason=f"{program} is not installed")


def get_ocaml_version():
    """Return the major and minor version of `ocamlc`."""
    major, minor, *_ = subprocess.check_output(["ocamlc", "-version"], text=True).split(".")
    return int(major), int(minor)


def run_fhuff(*arguments, stdin=b"", env=None, **options):
    """Run the command as a real process. `out` and `err` are its output as text."""
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    environment = {**os.environ, "PYTHONIOENCODING": "utf-8", **(env or {})}
    command = [*FHUFF, *map(str, arguments)]
    result = subprocess.run(command, input=stdin, env=environment, timeout=170, **streams)
    result.out = (result.stdout or b"").decode(errors="replace").replace("\r\n", "\n")
    result.err = (result.stderr or b"").decode(errors="replace").replace("\r\n", "\n")
    assert "Traceback" not in result.err, result.err
    return result


def make_fibonacci_word(size):
    short, long = b"a", b"ab"
    while len(long) < size:
        short, long = long, long + short
    return long[:size]


def generate_bit_flips(blob):
    for bit in range(8 * len(blob)):
        yield (int.from_bytes(blob) ^ 1 << bit).to_bytes(len(blob))
