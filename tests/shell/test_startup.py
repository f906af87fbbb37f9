"""What a command or a lesson's first cell imports. The benchmarks measure the time."""

import ast
import shutil
import subprocess
import sys
from importlib.util import resolve_name

import pytest

from tests.support.common import DATA, PACKAGE

GRADER = "functional_huffman.shell.runners.sessions"
TRACKS = "functional_huffman.classroom.tracks"
REPORT_MODULES = "import atexit, sys; atexit.register(lambda: print(*sys.modules))\n"
RUN_COMMAND = "from functional_huffman.shell.cli import main; main()"


@pytest.mark.parametrize(
    ("script", "arguments", "unused_modules"),
    [
        (RUN_COMMAND, "--help", {TRACKS, "pyrsistent"}),
        (RUN_COMMAND, "exercises --help", {TRACKS, "pyrsistent"}),
        (RUN_COMMAND, "exercises list", {GRADER}),
        (RUN_COMMAND, "exercises hint height", {GRADER}),
        (RUN_COMMAND, "exercises check --only height", {"tarfile"}),
        ("import functional_huffman.shell.notebook", "", {GRADER, TRACKS}),
    ],
)
def test_startup_skips_unused_modules(tmp_path, script, arguments, unused_modules):
    shutil.copy(DATA / "exercises-1" / "trees.py", tmp_path)
    command = [sys.executable, "-c", REPORT_MODULES + script, *arguments.split()]
    output = subprocess.check_output(command, cwd=tmp_path, encoding="utf-8", errors="replace")
    modules = set(output.splitlines()[-1].split())
    assert "functional_huffman" in modules
    assert not modules & {"hypothesis", *unused_modules}


def test_lazy_modules_name_imports_of_their_file():
    """A renamed module would otherwise be imported eagerly again, in silence."""
    paths = [path for path in PACKAGE.rglob("*.py") if b"\n__lazy_modules__" in path.read_bytes()]
    assert paths
    for path in paths:
        package = ".".join(path.relative_to(PACKAGE.parent).parent.parts)
        imported, lazy = set(), set()
        for node in ast.parse(path.read_bytes()).body:
            match node:
                case ast.Import(names):
                    imported |= {alias.name for alias in names}
                case ast.ImportFrom(module, _, level):
                    imported.add(resolve_name("." * level + (module or ""), package))
                case ast.Assign([ast.Name("__lazy_modules__")], value):
                    lazy = set(ast.literal_eval(value))
        assert lazy <= imported, path
