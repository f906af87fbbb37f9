"""Restrict what a student's process can access. On Linux the kernel enforces this, without root.

Landlock restricts file access. An allowlist of system calls restricts everything else.
"""

import ctypes
import os
import sys
import sysconfig
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from typing import Any, NoReturn

from . import system_calls

# The first Landlock ABI version that can restrict each resource.
_MIN_LANDLOCK_VERSIONS = {"file access": 1, "file truncation": 3}
_SIGNAL_SCOPE_VERSION = 6
_SECCOMP_RESOURCES = ("network access", "other programs", "file permissions")
_SYSTEM_DIRECTORIES = ("/lib", "/lib64", "/usr/lib", "/usr/lib64", "/nix/store", "/gnu/store")
_PACKAGES = (__name__.partition(".")[0], "pyrsistent", "toolz", "cloudpickle")
_SYSTEM_FILES = ("/etc/ld.so.cache", "/dev/urandom")
_PR_SET_PDEATHSIG, _CAPABILITIES_V3, _DAC_OVERRIDE_MASK = 1, 0x20080522, 2


def list_unrestricted_resources() -> tuple[str, ...]:
    """Return the names of the resources that this system cannot restrict."""
    missing = [
        resource
        for resource, min_version in _MIN_LANDLOCK_VERSIONS.items()
        if _get_landlock_version() < min_version
    ]
    return (*missing, *(() if system_calls.load_libseccomp() else _SECCOMP_RESOURCES))


def set_parent_death_signal() -> None:
    """On Linux, make this process receive SIGKILL when its parent exits, for any reason."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, 9, 0, 0, 0)


def list_python_directories() -> list[str]:
    """Return the directories that Python needs to read.

    This is not all of `sys.path`: with an editable install, submissions may be in the checkout.
    """
    stdlib = [sysconfig.get_path(name) for name in ("stdlib", "platstdlib")]
    installed = [path for path in sys.path if path.endswith(("site-packages", "dist-packages"))]
    specs = filter(None, map(find_spec, _PACKAGES))
    packages = [path for spec in specs for path in spec.submodule_search_locations or ()]
    return add_symlink_targets(
        [*stdlib, os.path.join(sys.base_prefix, "lib"), *installed, *packages]
    )


def add_symlink_targets(paths: Iterable[str]) -> list[str]:
    """Return the real `paths`, plus the targets of any packages in them that consist of
    symlinks.
    """
    real_paths = [*dict.fromkeys(map(os.path.realpath, paths))]
    covered_prefixes = tuple(os.path.join(path, "") for path in (*real_paths, *_SYSTEM_DIRECTORIES))
    targets = {
        target
        for path in real_paths
        if path not in _SYSTEM_DIRECTORIES
        for target in _find_symlink_targets(path)
    }
    return [*real_paths, *(target for target in targets if not target.startswith(covered_prefixes))]


def _find_symlink_targets(directory: str) -> Iterator[str]:
    with suppress(OSError):
        for entry in [*os.scandir(directory)]:
            # One module locates the whole package, if the target directory has the package's name.
            files = (
                f"{parent}/{name}"
                for parent, _, names in islice(os.walk(entry), 5)
                for name in names
            )
            code_files = (file for file in files if file.endswith((".py", ".so", ".cmi")))
            file = next(code_files, "") if entry.is_dir() else entry.path
            if file and (entry.is_symlink() or os.path.islink(file)):
                target, relative_path = os.path.realpath(file), file.removeprefix(entry.path)
                if not relative_path or target.endswith(f"/{entry.name}{relative_path}"):
                    yield target.removesuffix(relative_path)


def enter_sandbox(
    scratch_directory: str,
    readable_paths: Sequence[str],
    programs: Sequence[str],
    is_grader: bool = False,
) -> None:
    """Irreversibly sandbox this process.

    It can then write only in `scratch_directory`, read `readable_paths`, and execute `programs`.
    """
    _drop_capabilities()
    if rules := build_read_rules(tuple(readable_paths), tuple(programs)):
        _restrict_paths(rules, scratch_directory)
    if system_calls.load_libseccomp():
        system_calls.install_seccomp_filter(bool(programs), is_grader)
        # os.system would report a denial only in its status, and realpath would fail on symlinks.
        vars(os).update(system=_deny_command)
        vars(os.path).update(realpath=lambda path, strict=False: os.path.abspath(path))


def enter_program_sandbox(directory: str, read_rules: Any) -> list[int]:
    """Irreversibly sandbox this process and its descendants, and return any seccomp listener.

    They can then write only in `directory`, and read and execute it and what `read_rules` allows.
    """
    _drop_capabilities()
    if read_rules:
        _restrict_paths(read_rules, directory, is_whole_program=True)
    if not system_calls.load_libseccomp():
        return []
    return system_calls.install_program_filter(_get_landlock_version() >= _SIGNAL_SCOPE_VERSION)


def _drop_capabilities() -> None:
    if os.geteuid() == 0:  # keep only CAP_DAC_OVERRIDE, which may be needed to read Python
        capabilities = (ctypes.c_uint32 * 6)(_DAC_OVERRIDE_MASK, _DAC_OVERRIDE_MASK)
        ctypes.CDLL(None).capset((ctypes.c_uint32 * 2)(_CAPABILITIES_V3), capabilities)


def _deny_command(command: object) -> NoReturn:
    raise PermissionError(f"the sandbox does not allow running {command}")


@cache
def _get_landlock_version() -> int:
    with suppress(Exception):  # not Linux, an old kernel, or Landlock is disabled
        import py_landlock

        return int(py_landlock.get_abi_version())
    return 0


@cache
def build_read_rules(readable_paths: tuple[str, ...], programs: tuple[str, ...]) -> Any:
    """Return the Landlock rules to read and execute, or None without Landlock.

    A fork server builds them once. Each child adds its directory to its own copy, and applies it.
    """
    if not _get_landlock_version():
        return None
    from py_landlock import AccessFs, Landlock

    rules = Landlock(strict=False)
    # Programs are started by the dynamic loader, which is in a library directory.
    executable_paths = {*programs, *_SYSTEM_DIRECTORIES, *filter(os.path.isfile, readable_paths)}
    for path in filter(os.path.exists, {*_SYSTEM_FILES, *readable_paths, *executable_paths}):
        list_access = AccessFs.READ_DIR if os.path.isdir(path) else AccessFs(0)
        execute_access = AccessFs.EXECUTE if programs and path in executable_paths else AccessFs(0)
        rules.add_path_rule(path, access=AccessFs.READ_FILE | list_access | execute_access)
    return rules


def _restrict_paths(rules: Any, scratch_directory: str, is_whole_program: bool = False) -> None:
    from py_landlock import AccessFs

    file_access = AccessFs.READ_FILE | AccessFs.WRITE_FILE | AccessFs.TRUNCATE
    # No symlinks or named pipes, because the grader's process reads files here.
    directory_access = (
        AccessFs.READ_DIR
        | AccessFs.MAKE_REG
        | AccessFs.MAKE_DIR
        | AccessFs.REMOVE_FILE
        | AccessFs.REMOVE_DIR
    )
    if is_whole_program:  # a build needs them, so the caller checks each file's type
        directory_access |= (
            AccessFs.MAKE_SYM | AccessFs.MAKE_FIFO | AccessFs.MAKE_SOCK | AccessFs.EXECUTE
        )
        # Allow /dev/stdin and the like. `add_path_rule` would reject a stream that is unlinked.
        for descriptor, access in enumerate((AccessFs.READ_FILE, file_access, file_access)):
            if (stream := Path(f"/proc/self/fd/{descriptor}")).is_file():
                rules._pending_path_rules.append((stream, rules._filter_fs_access(access)))
    rules.add_path_rule(scratch_directory, access=file_access | directory_access | AccessFs.REFER)
    rules.add_path_rule(os.devnull, access=file_access)
    rules.apply()
