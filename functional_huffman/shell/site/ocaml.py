"""Package OCaml for the site: the interpreter as WebAssembly, the test harness and the library."""

import shutil
import subprocess
from collections.abc import Callable
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from ..filesystem.cache import get_cached_directory
from ..runners.ocaml import harness

# Debian 12's versions, which are compatible. After changing one, run the browser tests.
_OCAML_VERSION, _EMSCRIPTEN_VERSION = "4.13.1", "3.1.6"
_SOURCE_TARBALL = Path(f"/usr/src/ocaml-source-{_OCAML_VERSION}.tar")
_BUILD_SCRIPTS_DIRECTORY = harness.REFERENCE_DIRECTORY / "browser"
_INSTALL_HINT = (
    "On Debian 12, run: sudo apt install emscripten ocaml-nox ocaml-source. "
    "On another system, build in a Debian 12 container, as docs/browser.md shows"
)


def _require_tools() -> None:
    """Raise OSError if a build tool or OCaml's source is missing, or has an unsupported version."""
    for tool, option, expected_version in (
        ("emcc", "-dumpversion", _EMSCRIPTEN_VERSION),
        ("ocamlc", "-vnum", _OCAML_VERSION),
    ):
        if not (path := shutil.which(tool)):
            raise OSError(f"--ocaml needs {tool}, which is not installed. {_INSTALL_HINT}")
        actual_version = subprocess.run(
            [path, option], capture_output=True, text=True
        ).stdout.strip()
        if actual_version != expected_version:
            problem = f"version {actual_version}" if actual_version else "broken"
            raise OSError(
                f"--ocaml needs {tool} {expected_version} first on the PATH, "
                f"and {path} is {problem}. {_INSTALL_HINT}"
            )
    if not _SOURCE_TARBALL.is_file():
        raise OSError(f"--ocaml needs {_SOURCE_TARBALL}, which does not exist. {_INSTALL_HINT}")


def build_ocaml_archive(report_progress: Callable[[str], None]) -> bytes:
    """Return the zip archive that a page downloads when a cell first needs OCaml."""
    _require_tools()

    def populate_cache(output_directory: Path) -> None:
        report_progress("Building OCaml for the browser, which later builds will not need to do…")
        _compile_interpreter(output_directory)

    build_scripts = [path.read_bytes() for path in sorted(_BUILD_SCRIPTS_DIRECTORY.iterdir())]
    interpreter = get_cached_directory(
        (build_scripts, _OCAML_VERSION, _EMSCRIPTEN_VERSION), populate_cache
    )
    files = {
        **{path.name: path for path in interpreter.iterdir()},
        **{f"harness/{path.name}": path for path in harness._get_harness_path().parent.iterdir()},
        **{
            f"lib/{path.name}": path
            for path in Path(harness._find_stdlib_directory()).glob("*.cmi")
        },
    }
    with ZipFile(buffer := BytesIO(), "w") as zip_file:
        for name, path in sorted(files.items()):
            zip_file.writestr(ZipInfo(name), path.read_bytes(), ZIP_DEFLATED)
    return buffer.getvalue()


def _compile_interpreter(output_directory: Path) -> None:
    with TemporaryDirectory(prefix="fhuff-") as build_directory:
        command = ["sh", str(_BUILD_SCRIPTS_DIRECTORY / "build.sh"), str(_SOURCE_TARBALL)]
        process = subprocess.run(
            command, cwd=build_directory, stdin=subprocess.DEVNULL, capture_output=True
        )
        if process.returncode:
            last_lines = " / ".join(process.stderr.decode(errors="replace").splitlines()[-8:])
            raise OSError(
                f"OCaml could not be built, and nothing was written. Its output ends: {last_lines}"
            )
        for name in ("ocamlrun.js", "ocamlrun.wasm"):
            shutil.copyfile(Path(build_directory, name), output_directory / name)
        shutil.copyfile(
            Path(build_directory, "LICENSE"), output_directory / "LICENSE"
        )  # must accompany the binary
