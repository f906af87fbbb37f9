"""The scratch directory, which is the only one that student code can write to."""

import errno
import os
import shutil
from contextlib import suppress
from pathlib import Path

from ...classroom.grading.outcomes import AbortReason
from ...classroom.grading.values import ExistingTargetInput
from .health_checks import MIN_FREE_BYTES
from .limits import MAX_WRITTEN_BYTES

OUTPUT_FILE_NAME = "fhuff-output"  # a child's captured output, including startup errors
_MAX_FILE_COUNT = 5000


def create_call_files(directory: Path, call_id: int, data: bytes) -> tuple[Path, Path]:
    """Write `data` to a new input file, and return its path and the output path.

    Each call has its own `call_id`, because Windows cannot replace a file that was left open.
    """
    source, target = directory / f"source{call_id}", directory / f"target{call_id}"
    source.write_bytes(data)
    if isinstance(data, ExistingTargetInput):
        target.write_bytes(data.OLD_CONTENT)
    return source, target


def read_target_file(target: Path) -> bytes | AbortReason:
    """Return the contents of the output file `target`, or the reason why it is rejected."""
    if target.is_symlink() or not target.is_file():
        return AbortReason.NO_OUTPUT_FILE
    target.chmod(0o600)  # OCaml's `open_out_gen` can set any permissions
    with target.open("rb", buffering=0) as file:
        size = os.fstat(file.fileno()).st_size
        return file.read(size) if size <= MIN_FREE_BYTES else AbortReason.DISK_LIMIT


def read_last_output_line(directory: Path) -> str:
    with suppress(OSError), open(directory / OUTPUT_FILE_NAME, "rb") as output:
        return (
            output.read(MIN_FREE_BYTES).decode(errors="replace").strip().rpartition("\n")[2][-200:]
        )
    return ""


def remove_directory(directory: str | Path) -> None:
    with suppress(RecursionError):
        shutil.rmtree(directory, ignore_errors=True)


def exceeds_quota(
    directory: Path, max_bytes: int = MAX_WRITTEN_BYTES, max_file_count: int = _MAX_FILE_COUNT
) -> bool:
    """Return True if `directory` exceeds the file count or size limit, or cannot be scanned."""
    pending, file_count, size = [str(directory)], 0, 0
    while pending and file_count <= max_file_count:
        try:
            for entry in os.scandir(pending.pop()):
                file_count, size = file_count + 1, size + entry.stat(follow_symlinks=False).st_size
                pending += [entry.path] if entry.is_dir(follow_symlinks=False) else []
        except OSError as error:
            if error.errno in (errno.EACCES, errno.ENAMETOOLONG):
                return True
    return file_count > max_file_count or size > max_bytes
