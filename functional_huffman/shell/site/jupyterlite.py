"""Build a self-contained JupyterLite: it includes Pyodide and every wheel, and uses no CDN."""

import json
import shutil
import sys
import tarfile
import zipfile
from base64 import b64encode
from collections.abc import Callable, Mapping
from hashlib import sha256, sha512
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ... import __version__
from ..runners.ocaml.browser_transport import ARCHIVE_VARIABLE
from . import bytecode
from .tools import BROWSER_PYTHON_VERSION, find_node_program, run_in_pyodide, run_tool

_PACKAGE_DIRECTORY = Path(__file__).parents[2]
_SCRIPTS_DIRECTORY = Path(__file__).with_name("scripts")

# These versions must be compatible. After changing any of them, run the browser tests.
_PYODIDE = "pyodide@314.0.8"
_PYODIDE_SHA512 = (
    "74Wq1kXOC+CCEzAfxuRAO701nAcCMLjf8NrwvWpu8S41dVMXwXmLQ05dYB+F4e46AdnGo0oq7YHSVUpHsoarLQ=="
)
_PLATFORM = "pyemscripten_2026_0_wasm32"
_EXTENSIONS = ["jupyterlite-pyodide-kernel==0.9.0", "jupyterlab-widgets==3.0.17"]
# Includes transitive dependencies: pip would resolve them for this machine, not for a browser.
_WHEELS = """
    asttokens==3.0.2 charset-normalizer==3.5.3 click==8.5.1 comm==0.2.3 executing==2.3.0
    hypothesis==6.179.0 importlib-metadata==10.2.0 ipython==9.19.1 ipython-pygments-lexers==1.2.0
    ipywidgets==8.1.9 jedi==0.20.2 lazy-importer==0.1.0 matplotlib-inline==0.2.2 micropip==0.11.1
    prompt-toolkit==3.0.53 pure-eval==0.2.4 pygal==3.1.3 pygments==3.0.0 pyrsistent==0.20.0
    sortedcontainers==2.4.0 stack-data==0.6.3 toolz==1.2.0 traitlets==5.16.1 wcwidth==0.9.7
    zipp==4.1.2
"""
_RUNTIME_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")

_STARTUP_FILE = "fhuff_startup.py"
# Each import first searches the student's directory, which is a slow request to the page. This
# hides that directory from the kernel's imports, until `kernel_setup.configure_kernel` restores it.
_SITECUSTOMIZE_SOURCE = """\
import sys
from importlib.machinery import FileFinder
sys.path_importer_cache["/drive"] = FileFinder("/nowhere")
"""
_APPS = ["notebooks", "tree", "edit"]
# These menu items would open an app that the site does not have.
_NEW_MENU = {
    "id": "jp-mainmenu-file-new",
    "items": [{"command": "console:create", "disabled": True}],
}
_MENUS = [
    {"id": "jp-mainmenu-file", "items": [{"type": "submenu", "submenu": _NEW_MENU}]},
    {"id": "jp-mainmenu-view", "items": [{"command": "application:open-lab", "disabled": True}]},
]
_SETTINGS = {
    # In seconds. autosave.js saves each change sooner, so this only retries after a failure.
    "@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 2},
    "@jupyterlab/apputils-extension:themes": {"adaptive-theme": True},
    "@jupyterlab/mainmenu-extension:plugin": {"menus": _MENUS},
    # There is one kernel, so a notebook that names another need not open "Select Kernel".
    "@jupyterlab/notebook-extension:tracker": {"autoStartDefaultKernel": True},
}
_DISABLED_PLUGINS = [
    # Its "Last Checkpoint: 2 hours ago" would be mistaken for the time of the last save.
    "@jupyter-notebook/notebook-extension:checkpoints",
    "@jupyter-notebook/notebook-extension:tab-icon",  # only a Jupyter server has its favicons
]


def read_package_files() -> dict[str, bytes]:
    """Return the contents of this package's files by path, excluding the lessons."""
    paths = (
        path.relative_to(_PACKAGE_DIRECTORY)
        for path in sorted(_PACKAGE_DIRECTORY.rglob("*"))
        if path.is_file()
    )
    return {
        f"{_PACKAGE_DIRECTORY.name}/{path.as_posix()}": (_PACKAGE_DIRECTORY / path).read_bytes()
        for path in paths
        if not any(part in ("__pycache__", "notebooks") or part[0] == "." for part in path.parts)
    }


def build_jupyterlite(
    output_directory: Path,
    notebooks: Mapping[str, bytes],
    ocaml_archive: bytes,
    report_progress: Callable[[str], None],
    validate_runtime: Callable[[Path], None],
) -> None:
    """Build JupyterLite in `output_directory`, with `notebooks` and, if not empty, `ocaml_archive`.

    `validate_runtime` is passed the finished Pyodide directory, and raises to cancel the build.
    """
    with TemporaryDirectory(prefix="fhuff-") as name:
        build_directory = Path(name)
        runtime_directory = build_directory / "pyodide"
        report_progress("Fetching Python for the browser…")
        lock = _fetch_pyodide(build_directory, runtime_directory)
        report_progress("Fetching its libraries…")
        _fetch_wheels(_WHEELS.split(), runtime_directory, build_directory)
        _fetch_wheels(_EXTENSIONS, build_directory / "extensions", build_directory)
        _write_package_wheel(runtime_directory)
        _copy_kernel_wheels(
            next(build_directory.glob("extensions/*pyodide_kernel*.whl")), runtime_directory
        )
        _strip_wheel_to_metadata(next(runtime_directory.glob("jedi-*.whl")))
        report_progress("Compiling them…")
        _write_lock_file(runtime_directory, lock)
        run_in_pyodide(
            "the libraries could not be compiled",
            runtime_directory,
            bytecode.add_bytecode,
            runtime_directory,
        )
        _add_checksums_to_wheel_names(runtime_directory)
        packages = _write_lock_file(runtime_directory, lock)
        validate_runtime(runtime_directory)
        report_progress("Building JupyterLite…")
        (build_directory / "files").mkdir()
        for file, data in notebooks.items():
            (build_directory / "files" / file).write_bytes(data)
        _write_config_files(
            build_directory,
            packages,
            _add_ocaml_archive(ocaml_archive, runtime_directory) if ocaml_archive else {},
        )
        command = (sys.executable, "-m", "jupyterlite_core", "build")
        run_tool("JupyterLite could not be built", build_directory, *command)
        for app in _APPS:
            _declare_favicon(build_directory / "_output" / app / "index.html")
        shutil.move(runtime_directory, build_directory / "_output" / "static" / "pyodide")
        shutil.move(build_directory / "_output", output_directory)


def _fetch_pyodide(build_directory: Path, runtime_directory: Path) -> dict[str, Any]:
    """Download Pyodide, unpack it into `runtime_directory`, and return its parsed lock file."""
    npm = find_node_program("npm")
    npm_options = ("--fetch-retries=1", "--fetch-retry-mintimeout=1000", "--no-update-notifier")
    run_tool(
        f"npm could not fetch {_PYODIDE}", build_directory, npm, "pack", _PYODIDE, *npm_options
    )
    tarball = build_directory / f"{_PYODIDE.replace('@', '-')}.tgz"
    if b64encode(sha512(tarball.read_bytes()).digest()).decode() != _PYODIDE_SHA512:
        raise OSError(f"what npm fetched as {_PYODIDE} fails its checksum")
    runtime_directory.mkdir()
    with tarfile.open(tarball) as archive:
        for name in (*_RUNTIME_FILES, "pyodide-lock.json"):
            member = archive.extractfile(f"package/{name}")
            assert member is not None
            (runtime_directory / name).write_bytes(member.read())
    with zipfile.ZipFile(runtime_directory / "python_stdlib.zip", "a") as library:
        library.writestr(zipfile.ZipInfo("sitecustomize.py"), _SITECUSTOMIZE_SOURCE)
    return dict(json.loads((runtime_directory / "pyodide-lock.json").read_bytes()))


def _fetch_wheels(requirements: list[str], output_directory: Path, build_directory: Path) -> None:
    options = ("--no-deps", "--only-binary=:all:", "--quiet", f"--dest={output_directory}")
    platform_options = (f"--platform={_PLATFORM}", f"--python-version={BROWSER_PYTHON_VERSION}")
    failure_message = "pip could not fetch the browser's libraries"
    run_tool(
        failure_message,
        build_directory,
        sys.executable,
        "-m",
        "pip",
        "download",
        *options,
        *platform_options,
        *requirements,
    )


def _write_package_wheel(output_directory: Path) -> None:
    """Write a wheel of this package's installed files, which are the same in a clone.

    The metadata has no `Requires-Python`: the browser's Python is older than the desktop's.
    """
    name = f"{_PACKAGE_DIRECTORY.name}-{__version__}"
    files: dict[str, bytes | str] = {
        **read_package_files(),
        _STARTUP_FILE: (
            f"__import__('{__package__}.kernel_setup', fromlist='_').configure_kernel()\n"
        ),
        f"{name}.dist-info/METADATA": (
            f"Metadata-Version: 2.1\nName: {_PACKAGE_DIRECTORY.name}\nVersion: {__version__}\n"
        ),
        f"{name}.dist-info/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    }
    with zipfile.ZipFile(output_directory / f"{name}-py3-none-any.whl", "w") as wheel:
        for path, data in files.items():
            wheel.writestr(zipfile.ZipInfo(path), data, zipfile.ZIP_DEFLATED)


def _copy_kernel_wheels(extension_wheel: Path, runtime_directory: Path) -> None:
    """Copy the kernel's wheels into the runtime. Otherwise the kernel installs them one by one."""
    with zipfile.ZipFile(extension_wheel) as files:
        for path in map(Path, files.namelist()):
            if path.name.startswith(("ipykernel-", "piplite-", "pyodide_kernel-")):
                (runtime_directory / path.name).write_bytes(files.read(path.as_posix()))


def _strip_wheel_to_metadata(wheel: Path) -> None:
    """Remove everything but the metadata from `wheel`.

    The kernel does not start unless jedi is listed, but completion works without its 5,000 files.
    """
    with zipfile.ZipFile(BytesIO(wheel.read_bytes())) as old, zipfile.ZipFile(wheel, "w") as new:
        for entry in old.infolist():
            if ".dist-info/" in entry.filename:
                new.writestr(entry, old.read(entry))


def _add_checksums_to_wheel_names(runtime_directory: Path) -> None:
    """Add each wheel's checksum to its name as a build tag, to invalidate browser caches."""
    for wheel in list(runtime_directory.glob("*.whl")):
        name, version, tags = wheel.name.split("-", 2)
        build_tag = f"0{sha256(wheel.read_bytes()).hexdigest()[:8]}"
        wheel.rename(runtime_directory / f"{name}-{version}-{build_tag}-{tags}")


def _write_lock_file(runtime_directory: Path, lock: dict[str, Any]) -> list[str]:
    """Write Pyodide's lock file for the wheels in `runtime_directory`, and return the package
    names.
    """
    packages = {
        entry["name"]: entry
        for entry in map(_make_lock_entry, sorted(runtime_directory.glob("*.whl")))
    }
    _write_json(runtime_directory / "pyodide-lock.json", {**lock, "packages": packages})
    return list(packages)


def _make_lock_entry(wheel: Path) -> dict[str, Any]:
    """Return the lock entry of `wheel`. All wheels load at startup, so it lists no dependencies."""
    name, version, *_ = wheel.name.split("-")
    return {
        "name": name.lower().replace("_", "-"),
        "version": version,
        "file_name": wheel.name,
        "sha256": sha256(wheel.read_bytes()).hexdigest(),
        "install_dir": "site",
        "package_type": "package",
        "imports": [],
        "depends": [],
    }


def _add_ocaml_archive(archive: bytes, runtime_directory: Path) -> dict[str, str]:
    """Write `archive` into the runtime, and return the environment variable that names it.

    The kernel downloads the archive when a cell first needs OCaml.
    """
    name = f"ocaml-{sha256(archive).hexdigest()[:8]}.zip"
    (runtime_directory / name).write_bytes(archive)
    return {ARCHIVE_VARIABLE: name}


def _write_config_files(
    build_directory: Path, packages: list[str], extra_environment: Mapping[str, str]
) -> None:
    environment = {
        **extra_environment,
        "PYTHONSTARTUP": f"/lib/python{BROWSER_PYTHON_VERSION}/site-packages/{_STARTUP_FILE}",
        "HYPOTHESIS_STORAGE_DIRECTORY": "/tmp/hypothesis",  # outside the student's directory
    }
    kernel_settings = {
        "pyodideUrl": "./static/pyodide/pyodide.mjs",
        "disablePyPIFallback": True,
        "loadPyodideOptions": {"packages": packages, "env": environment},
    }
    page_config = {
        "appName": "Functional Huffman",
        "exposeAppInBrowser": True,  # for the browser tests
        "faviconUrl": "./tree/favicon.ico",  # the default is in an excluded app
        "disabledExtensions": _DISABLED_PLUGINS,
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": kernel_settings},
    }
    extensions = [
        *sorted(build_directory.glob("extensions/*.whl")),
        _SCRIPTS_DIRECTORY / "extension",
    ]
    options = {
        "apps": _APPS,
        "no_sourcemaps": True,
        # Ignore extensions that are installed on this machine: they may contact other hosts.
        "ignore_sys_prefix": True,
        "federated_extensions": list(map(str, extensions)),
        "disable_addons": [f"jupyterlite-pyodide-kernel-{n}" for n in ("piplite", "pyodide")],
    }
    _write_json(build_directory / "overrides.json", _SETTINGS)
    _write_json(build_directory / "jupyter-lite.json", {"jupyter-config-data": page_config})
    _write_json(build_directory / "jupyter_lite_config.json", {"LiteBuildConfig": options})


def _declare_favicon(html_path: Path) -> None:
    """Add a favicon link. JupyterLite adds it only after the browser has requested /favicon.ico."""
    link = b'<link rel="icon" href="favicon.ico"></head>'
    html_path.write_bytes(html_path.read_bytes().replace(b"</head>", link))


def _write_json(path: Path, value: object) -> None:
    path.write_text(json.dumps(value), "utf-8")
