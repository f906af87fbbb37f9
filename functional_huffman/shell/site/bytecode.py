"""Precompile the modules that a kernel imports at startup. The build runs this under Pyodide.

The sources are kept, for tracebacks and for `source`. Compiling every module would add megabytes
that no lesson uses.
"""

import sys
from importlib import import_module
from importlib.util import cache_from_source
from pathlib import Path
from py_compile import PycInvalidationMode, compile
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

_PACKAGE = __name__.partition(".")[0]
_COMMON_IMPORTS = (
    f"{_PACKAGE}.shell.notebook",
    f"{_PACKAGE}.shell.jupyter.ocaml_magic",  # and with it, the grader
    "hypothesis.strategies",
    "ipywidgets",
    "piplite",
    "pygal",
    "pygments.formatters.html",
)


def add_bytecode(runtime_directory: str) -> None:
    """Add bytecode to the standard library and to each wheel in `runtime_directory`."""
    for name in _COMMON_IMPORTS:
        import_module(name)
    import_module("pyodide_kernel").ipython_shell.run_cell("pass")
    imported_paths = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    for archive in (*Path(runtime_directory).glob("*.whl"), *Path(runtime_directory).glob("*.zip")):
        is_wheel = archive.suffix == ".whl"
        import_root = next(
            p for p in sys.path if p.endswith("site-packages" if is_wheel else ".zip")
        )
        with ZipFile(archive, "a") as files:
            for name in [name for name in files.namelist() if name.endswith(".py")]:
                if f"{import_root}/{name}" in imported_paths or name.startswith(f"{_PACKAGE}/"):
                    # A wheel is unpacked, so it uses __pycache__. zipimport looks beside the
                    # source.
                    entry = ZipInfo(cache_from_source(name) if is_wheel else f"{name}c")
                    code = _compile_to_pyc(files.read(name), f"{import_root}/{name}")
                    files.writestr(entry, code, ZIP_DEFLATED)


def _compile_to_pyc(source: bytes, traceback_path: str) -> bytes:
    with TemporaryDirectory() as directory:
        source_path, pyc_path = Path(directory, "module.py"), Path(directory, "module.pyc")
        source_path.write_bytes(source)
        mode = PycInvalidationMode.UNCHECKED_HASH  # unpacking changes the modification times
        compile(
            str(source_path), str(pyc_path), traceback_path, doraise=True, invalidation_mode=mode
        )
        return pyc_path.read_bytes()
