"""Replace the site's output directory all or nothing, without overwriting the user's files."""

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from ..filesystem.files import OutputError

_MANIFEST_FILE = ".fhuff-site.json"
_STAGING_PATTERN = ".fhuff-*.part"


class _Manifest(NamedTuple):
    recipe: str  # a checksum of the build's inputs
    files: dict[str, str]  # the checksum of each generated file, by path


def is_up_to_date(directory: Path, input_checksum: str) -> bool:
    """Return True if `directory` was built from `input_checksum`, and no generated file is missing.

    Raises an error if `directory` has files but no manifest.
    """
    manifest = _read_manifest(directory)
    return manifest.recipe == input_checksum and all(
        (directory / name).is_file() for name in manifest.files
    )


@contextmanager
def stage_replacement(directory: Path, input_checksum: str) -> Iterator[Path]:
    """Yield an empty staging directory. On success, its files replace the previous build's."""
    _reject_modified_files(directory, _read_manifest(directory))
    with ExitStack() as cleanup:
        for missing in reversed(
            [path for path in (directory, *directory.parents) if not path.exists()]
        ):
            missing.mkdir(exist_ok=True)
            cleanup.callback(_remove_if_empty, missing)
        staging_root = directory.absolute() / _STAGING_PATTERN.replace("*", os.urandom(6).hex())
        cleanup.callback(shutil.rmtree, staging_root, ignore_errors=True)
        staging_directory, backup_directory = staging_root / "new", staging_root / "old"
        staging_directory.mkdir(parents=True)
        backup_directory.mkdir()
        yield staging_directory
        files = {
            name: _compute_checksum(staging_directory / name)
            for name in _list_files(staging_directory)
        }
        (staging_directory / _MANIFEST_FILE).write_text(
            json.dumps(_Manifest(input_checksum, files)._asdict(), indent=0), "utf-8"
        )
        _replace_entries(directory, staging_directory, backup_directory)


def _replace_entries(directory: Path, staging_directory: Path, backup_directory: Path) -> None:
    """Replace the top-level entries one by one, and roll back on failure.

    `directory` itself is not replaced, so a `.git` in it and a shell's working directory stay
    valid.
    """
    manifest = _read_manifest(directory)
    _reject_modified_files(directory, manifest)
    generated_names = {name.partition("/")[0] for name in manifest.files} | set(
        os.listdir(staging_directory)
    )
    replaced_names = [name for name in os.listdir(directory) if name in generated_names]
    for name in (
        name for entry_name in replaced_names for name in _list_files(directory, entry_name)
    ):
        if name not in manifest.files and name != _MANIFEST_FILE:
            if os.path.lexists(staging_directory / name):
                raise OutputError(f"{directory / name} is not ours to replace. Move it away first.")
            (staging_directory / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(directory / name, staging_directory / name, follow_symlinks=False)
    moves = [(directory / name, backup_directory / name) for name in replaced_names]
    moves += [
        (staging_directory / name, directory / name) for name in os.listdir(staging_directory)
    ]
    with ExitStack() as rollback:
        for source, target in moves:
            source.rename(target)
            rollback.callback(target.rename, source)
        rollback.pop_all()


def _read_manifest(directory: Path) -> _Manifest:
    if os.path.lexists(directory) and not directory.is_dir():
        raise OutputError(f"{directory} is a file. Name a folder.")
    with suppress(FileNotFoundError, ValueError, TypeError):
        input_checksum, files = _Manifest(**json.loads((directory / _MANIFEST_FILE).read_bytes()))
        return _Manifest(input_checksum, dict(files))
    if directory.exists() and not all(path.match(_STAGING_PATTERN) for path in directory.iterdir()):
        raise OutputError(
            f"{directory} holds files that fhuff site did not make. Name a new folder."
        )
    return _Manifest("", {})


def _reject_modified_files(directory: Path, manifest: _Manifest) -> None:
    for name, checksum in manifest.files.items():
        if (directory / name).is_file() and _compute_checksum(directory / name) != checksum:
            raise OutputError(
                f"{directory / name} has been edited, and would be lost. "
                "Move it away, or name a new folder."
            )


def _list_files(directory: Path, entry_name: str = ".") -> list[str]:
    start = directory / entry_name
    paths = start.rglob("*") if start.is_dir() and not start.is_symlink() else [start]
    return sorted(
        path.relative_to(directory).as_posix()
        for path in paths
        if path.is_symlink() or not path.is_dir()
    )


def _compute_checksum(path: Path) -> str:
    # Git on Windows may convert the line endings, which does not count as an edit.
    return sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()


def _remove_if_empty(directory: Path) -> None:
    with suppress(OSError):
        directory.rmdir()
