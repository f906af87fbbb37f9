"""Build outputs that are slow to produce, stored in the user's cache and verified before use."""

import json
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory


def get_cached_directory(recipe: object, build: Callable[[Path], object]) -> Path:
    """Return a directory with the files that `build` writes for `recipe`.

    If a file is missing or damaged, `build` runs again. If the user has no home directory, or a
    full or read-only one, the result is a temporary directory that lasts as long as the process.
    """
    key = sha256(repr(recipe).encode()).hexdigest()[:16]
    with suppress(OSError, RuntimeError):
        user_cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
        return _ensure_built(user_cache / "fhuff" / key, build)
    return _ensure_built(Path(_get_fallback_cache().name, key), build)


@cache
def _get_fallback_cache() -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix="fhuff-", ignore_cleanup_errors=True)


def _ensure_built(directory: Path, build: Callable[[Path], object]) -> Path:
    """Replace files one at a time, atomically, since another process may be using `directory`."""
    manifest = directory.with_suffix(".json")
    with suppress(OSError, ValueError, TypeError):
        checksums = json.loads(manifest.read_bytes())
        if checksums == {name: _hash_file(directory / name) for name in checksums}:
            return directory.resolve()
    directory.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=directory.parent) as draft:
        build(Path(draft))
        checksums = {path.name: _hash_file(path) for path in Path(draft).iterdir()}
        for name in checksums:
            os.replace(Path(draft, name), directory / name)
    manifest.write_text(json.dumps(checksums), "utf-8")
    return directory.resolve()


def _hash_file(path: Path) -> str:
    return sha256(path.read_bytes()).hexdigest()
