"""Build, cache and start the test harness, which is a custom OCaml toplevel."""

import os
import shutil
import subprocess
import sys
from functools import cache, partial
from pathlib import Path
from typing import Any

from ...filesystem.cache import get_cached_directory
from ...sandbox.transport import Transport
from . import browser_transport

REFERENCE_DIRECTORY = Path(__file__).parents[3] / "ocaml"
INSTALL_ADVICE = (
    "To install the compiler: apt install ocaml-nox, brew install ocaml, or see ocaml.org"
)
REPAIR_ADVICE = "Check the OCaml installation, or install OCaml again"
SETUP_TIMEOUT_SECONDS = 120
"""The timeout for requests that are known to terminate: startup, loading the reference,
reloading.
"""
CALIBRATION_MICROSECONDS = 25_000
"""The duration of the harness's calibration loop on the machine that the time limits assume."""

_MODULE_NAMES = (
    "runtime",
    "wire",
    "source",
    "types",
    "values",
    "trace",
    "cells",
    "cost",
    "mutants",
    "custom",
    "calls",
    "server",
)
_SOURCE_FILES = [f"fhuff_{name}.ml" for name in _MODULE_NAMES]
_ENVIRONMENT_SOURCE, _ENVIRONMENT_KINDS = (
    "fhuff_environment.ml",
    ("interpreter", "library", "variable"),
)
_ACTIVATE_ADVICE = "Activate its environment, as with `eval $(opam env)` or `conda activate`"
_LIBRARIES = [
    f"{name}.cma" for name in ("unix", "str", "ocamlcommon", "ocamlbytecomp", "ocamltoplevel")
]
# Limit the stack, which from OCaml 5 may otherwise grow to a gigabyte.
_OCAML_ENVIRONMENT = {
    "OCAMLRUNPARAM": "l=1M,s=4M",
    "OCAML_COLOR": "never",
    "OCAML_ERROR_STYLE": "short",
}
_UNLIMITED = 2**30 - 1
_run_command: Any = partial(subprocess.run, stdin=subprocess.DEVNULL, capture_output=True)


def read_reference_source(name: str) -> str:
    """Return the source of the reference file `name`, or "" for a module of custom exercises."""
    return (
        (REFERENCE_DIRECTORY / name).read_text("utf-8")
        if (REFERENCE_DIRECTORY / name).exists()
        else ""
    )


def find_compiler() -> str | None:
    """Return the path of `ocamlc` (in a browser, the name of the OCaml archive), or None."""
    return (
        os.environ.get(browser_transport.ARCHIVE_VARIABLE)
        if sys.platform == "emscripten"
        else shutil.which("ocamlc")
    )


def start_harness(memory_bytes: int) -> Transport[bytes]:
    """Start a harness that can read only the OCaml installation and its scratch directory."""
    if sys.platform == "emscripten":
        return browser_transport.BrowserTransport(_OCAML_ENVIRONMENT)
    from ...sandbox.process import SandboxedProcess  # not available in a browser

    program, (interpreter, readable, environment) = _get_harness_path(), _inspect_installation()
    command = [interpreter, str(program), str(program.parent)]
    return SandboxedProcess(
        memory_bytes, command, [*readable, command[2]], environment | _OCAML_ENVIRONMENT
    )


def pack_limits(
    steps: int | None, seconds: float, memory_bytes: int, is_scaled: bool = True
) -> list[int]:
    """Return the harness's `limits` record. If `is_scaled`, a slower processor gets more time."""
    calibration = CALIBRATION_MICROSECONDS if is_scaled else _UNLIMITED
    return [0, steps or _UNLIMITED, int(1000 * seconds), memory_bytes, calibration]


@cache
def _inspect_installation() -> tuple[str, list[str], dict[str, str]]:
    """Return the real bytecode interpreter, the paths that it reads, and its environment.

    `ocamlrun` may be a version manager's wrapper script, which cannot run in the sandbox.
    """
    bin_directory = os.path.dirname(os.path.realpath(str(find_compiler())))
    ocamlrun = (
        shutil.which("ocamlrun", path=bin_directory) or shutil.which("ocamlrun") or "ocamlrun"
    )
    entries = [
        line.partition(" ")
        for line in _read_command_output(
            ocamlrun, str(_get_harness_path().with_name("environment.exe"))
        )
    ]
    interpreters, libraries, variables = (
        [v for k, _, v in entries if k == kind] for kind in _ENVIRONMENT_KINDS
    )
    pairs = (variable.partition("=") for variable in variables)
    environment = {name: path for name, _, path in pairs if "CAML" in name and os.path.isabs(path)}
    search_path = os.pathsep.join(dict.fromkeys(map(os.path.dirname, libraries)))
    search_variables = dict.fromkeys(
        ("LD_LIBRARY_PATH", "CAML_LD_LIBRARY_PATH") if libraries else (), search_path
    )
    stdlib = _find_stdlib_directory()
    return (
        [*interpreters, ocamlrun][0],
        [stdlib, *libraries],
        environment | search_variables | {"OCAMLLIB": stdlib},
    )


@cache
def _find_stdlib_directory() -> str:
    if find_compiler() is None:
        raise OSError(f"this needs OCaml, which is not installed. {INSTALL_ADVICE}")
    directory = "".join(_read_command_output(str(find_compiler()), "-where")[-1:])
    if not os.path.isdir(directory):
        raise OSError(
            f"`ocamlc -where` gives {directory}, which is not a directory. {_ACTIVATE_ADVICE}"
        )
    return directory


def _read_command_output(*command: str) -> list[str]:
    result = _run_command(command)
    if result.returncode:
        raise OSError(
            f"{command[0]} does not work ({_summarize_stderr(result.stderr)}). {_ACTIVATE_ADVICE}"
        )
    return os.fsdecode(result.stdout).splitlines()


def _summarize_stderr(stderr: bytes) -> str:
    return " ".join(stderr.decode(errors="replace").rpartition("Error: ")[2].split())[:100]


def _get_harness_path() -> Path:
    """Return the path of the harness, which is cached: a build takes as long as a whole check."""
    # Key the cache on the library: a wrapper script for ocamlc is the same for every version.
    library = Path(_find_stdlib_directory(), "compiler-libs", "ocamltoplevel.cma")
    if not library.exists():
        raise OSError(
            f"this needs OCaml's compiler-libs, which some systems package separately. "
            f"{INSTALL_ADVICE}"
        )
    sources = {
        name: (REFERENCE_DIRECTORY / "harness" / name).read_bytes()
        for name in (*_SOURCE_FILES, _ENVIRONMENT_SOURCE)
    }
    compiler_path, status = str(find_compiler()), library.stat()
    cache_key = (sources, os.path.realpath(library), status.st_mtime, status.st_size)
    return (
        get_cached_directory(cache_key, partial(_compile_harness, compiler_path, sources))
        / "harness.exe"
    )


def _compile_harness(compiler_path: str, sources: dict[str, bytes], directory: Path) -> None:
    for name, data in sources.items():
        (directory / name).write_bytes(data)
    include_flags = [
        flag for name in ("compiler-libs", "unix", "str") for flag in ("-I", f"+{name}")
    ]
    for arguments in (
        ["-linkall", *_LIBRARIES, *_SOURCE_FILES, "-o", "harness.exe"],
        ["unix.cma", "str.cma", _ENVIRONMENT_SOURCE, "-o", "environment.exe"],
    ):
        command = [compiler_path, "-w", "-a", *include_flags, *arguments]
        # Ignore the user's compiler options.
        result = _run_command(command, cwd=directory, env={**os.environ, "OCAMLPARAM": ""})
        if result.returncode or not (directory / arguments[-1]).exists():
            raise OSError(
                f"cannot build the OCaml test harness in {directory} "
                f"({_summarize_stderr(result.stderr)}). "
                "It needs OCaml 4.13 or later, and free disk space"
            )
