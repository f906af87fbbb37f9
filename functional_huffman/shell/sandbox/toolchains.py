"""The paths that a build or a whole program may read and execute outside its own directory."""

import os
from collections.abc import Iterator
from functools import cache
from glob import glob
from pathlib import Path

from .isolation import add_symlink_targets

_SYSTEM_PATTERNS = """
    /bin /sbin /usr/bin /usr/sbin /usr/lib* /usr/include /usr/share /usr/local/lib*
    /usr/local/include /etc/ld.so.* /etc/localtime /etc/bash.bashrc /etc/ocaml* /etc/python3*
    /etc/java* /var/lib/ghc /dev/zero /dev/random /proc/cpuinfo /proc/meminfo
    /sys/devices/system/cpu /etc/ssl/openssl.cnf
"""
# The parent of a `bin` directory may be a checkout or a home. These identify an installation.
_PREFIX_MARKERS = """
    pyvenv.cfg conda-meta .opam-switch lib/ocaml/stdlib.cma lib/python3*/os.py lib/gcc lib/clang
    lib/rustlib lib/node_modules/npm lib/jvm.cfg
"""
_PREFIX_PATTERNS = "bin lib lib64 libexec include pyvenv.cfg *-linux-gnu"
_PYENV_PATTERNS = "libexec plugins pyenv.d version versions"


@cache
def list_toolchain_paths(search_path: str) -> list[str]:
    """Return the system's tools, the executables on `search_path`, and their installations."""
    directories = {
        Path(entry).resolve() for entry in search_path.split(os.pathsep) if os.path.isabs(entry)
    }
    executables = {
        os.path.realpath(path)
        for directory in directories
        for path in _expand_patterns(directory, "*")
        if os.path.isfile(path) and os.access(path, os.X_OK)
    }
    prefixes = {path.parent for path in (*directories, *(Path(e).parent for e in executables))}
    return [
        *_expand_patterns(Path("/"), _SYSTEM_PATTERNS),
        *(path for path in executables if not path.startswith(("/usr/bin/", "/usr/sbin/"))),
        *(path for prefix in prefixes for path in _list_installation_paths(prefix)),
    ]


def _list_installation_paths(prefix: Path) -> Iterator[str]:
    if _expand_patterns(prefix, "libexec/pyenv"):
        yield from _expand_patterns(prefix, _PYENV_PATTERNS)
        for version in _expand_patterns(prefix, "versions/*"):
            yield from _list_installation_paths(Path(version).resolve())
    elif _expand_patterns(prefix, "bin/rustup"):
        yield from _expand_patterns(prefix.parent, ".rustup/settings.toml .rustup/toolchains")
    if _expand_patterns(prefix, _PREFIX_MARKERS):
        yield from _expand_patterns(prefix, _PREFIX_PATTERNS)
        yield from add_symlink_targets(_expand_patterns(prefix, "lib/python3*/site-packages"))
        if _expand_patterns(prefix, "conda-meta .opam-switch"):  # ~/.local/share has user data
            yield from _expand_patterns(prefix, "share etc")
        for config in _expand_patterns(prefix, "pyvenv.cfg"):  # its Python may be a copy
            for line in os.fsdecode(Path(config).read_bytes()).splitlines():
                if line.startswith("home = ") and (base := Path(line[7:]).parent) != prefix:
                    yield from _list_installation_paths(base)


def _expand_patterns(directory: Path, patterns: str) -> list[str]:
    return [
        os.path.join(directory, match)
        for pattern in patterns.split()
        for match in glob(pattern, root_dir=directory)
    ]
