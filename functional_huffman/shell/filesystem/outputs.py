"""Save expensive results: validate their paths in advance, and fall back to another path."""

import os
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from ...formats.file_names import PIPE
from ..console.terminal import format_error, print_error
from .files import OutputError, check_target, write_atomically


def prepare_output_paths(targets: Sequence[Path], inputs: Iterable[Path], force: bool) -> None:
    """Raise if any of `targets` cannot be written, and create their parent directories."""
    by_name: dict[str, list[str]] = {}
    for path in inputs:
        by_name.setdefault(os.path.basename(os.path.realpath(path)).lower(), []).append(str(path))
    real_paths = [Path(os.path.realpath(target)) for target in targets]
    parent_directories = {directory for real_path in real_paths for directory in real_path.parents}
    used_paths: set[str] = set()
    for target, real_path in zip(targets, real_paths):
        if str(real_path).lower() in used_paths or real_path in parent_directories:
            raise OutputError(f"{target} is named for two outputs. Choose another name for one.")
        if target.is_dir():
            raise OutputError(f"{target} is a directory. Name a file.")
        used_paths.add(str(real_path).lower())
        check_target(str(target), by_name.get(real_path.name.lower(), []), force)
        if os.name == "nt" and target.is_file():
            try:
                open(target, "r+b").close()
            except PermissionError:
                raise OutputError(f"{target} is open in another program, or read-only.") from None
    files = (
        target
        for target in targets
        if str(target) != PIPE and (target.is_file() or not target.exists())
    )
    for directory in dict.fromkeys(target.parent for target in files):
        _ensure_writable_directory(directory)


def _ensure_writable_directory(directory: Path) -> None:
    # Avoid `tempfile`, which on Windows retries name after name in an unwritable directory.
    test_file = directory / f".fhuff-{os.urandom(6).hex()}.part"
    try:
        directory.mkdir(parents=True, exist_ok=True)
        test_file.touch()
        test_file.unlink()
    except FileExistsError, NotADirectoryError:
        raise OutputError(
            f"cannot create the directory {directory}, because a file is in the way."
        ) from None
    except OSError as error:
        error.filename = str(directory)
        raise


def save_with_fallback(target: Path, data: bytes, force: bool) -> Path:
    """Write `data` to `target`, or to a fallback path with a warning. Return the path written."""
    try:
        write_atomically(str(target), [data], force)
        return target
    except OSError as error:
        fallback = _write_to_fallback_path(target, data)
        print_error(f"{format_error(error)} Nothing is lost: this one was saved as {fallback}.")
        return fallback


def _write_to_fallback_path(target: Path, data: bytes) -> Path:
    for number in range(2, 100):
        fallback = target.with_stem(f"{target.stem} ({number})")
        with suppress(OSError):
            write_atomically(str(fallback), [data], force=False)
            return fallback
    fallback = _get_fallback_directory(target.parent) / target.name
    write_atomically(str(fallback), [data], force=False)
    return fallback


@cache
def _get_fallback_directory(original_directory: Path) -> Path:
    return Path(tempfile.mkdtemp(prefix="fhuff-marks-"))
