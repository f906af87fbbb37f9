"""The programs that a build of the site runs: Node.js, npm, pip and JupyterLite."""

import os
import re
import shutil
import subprocess
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path

MIN_NODE_VERSION = 26
BROWSER_PYTHON_VERSION = "3.14"  # of the Pyodide that jupyterlite.py downloads
_INSTALL_NODE = "Install it from https://nodejs.org, and put it first on the PATH"


def require_tools() -> None:
    """Raise OSError if the extra `site` or npm is missing, or Node.js is missing or too old."""
    if not all(map(find_spec, ("jupyterlite_core", "jupyter_server", "pip"))):
        raise OSError('building the site needs an extra: pip install "functional-huffman[site]"')
    node = find_node_program("node")
    version = subprocess.run([node, "--version"], capture_output=True, text=True).stdout.strip()
    major = re.match(r"v(\d+)\.", version)
    if not major or int(major[1]) < MIN_NODE_VERSION:
        problem = f"is {version}" if major else "reports no version"
        raise _make_node_error(f"{node} {problem}")
    find_node_program("npm")


def find_node_program(name: str) -> str:
    """Return the path of `node` or `npm`, from the PATH. On Windows, npm is `npm.cmd`."""
    if not (path := shutil.which(name)):
        raise _make_node_error(f"`{name}` is not on the PATH")
    return os.path.abspath(path)


def _make_node_error(cause: str) -> OSError:
    return OSError(
        f"building the site needs Node.js {MIN_NODE_VERSION} or later, with npm, but {cause}. "
        f"{_INSTALL_NODE}"
    )


def run_in_pyodide(
    failure_message: str, runtime_directory: Path, function: Callable[[str], None], directory: Path
) -> None:
    """Call `function`, one of this package's, on `directory` in the browser's Python."""
    script = Path(__file__).with_name("scripts") / "pyodide.mjs"
    entry_point = f"{function.__module__}:{function.__name__}"
    arguments = map(str, (script, runtime_directory, entry_point, directory))
    run_tool(failure_message, directory, find_node_program("node"), *arguments)


def run_tool(failure_message: str, working_directory: Path, *command: str) -> None:
    """Run `command` silently. If it fails, raise OSError with the last lines of its output."""
    process = subprocess.run(
        command,
        cwd=working_directory,
        env={name: value for name, value in os.environ.items() if "JUPYTERLITE" not in name},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    if process.returncode:
        lines = [line.strip() for line in process.stdout.decode(errors="replace").splitlines()]
        last_lines = " / ".join([line for line in lines if line][-8:])
        raise OSError(f"{failure_message}, and nothing was written. Its output ends: {last_lines}")
