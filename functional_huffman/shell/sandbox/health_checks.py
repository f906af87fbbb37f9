"""Detect infrastructure failures, so that they are never charged to a student.

Student code can raise any error, so errors from its process are not evidence. Each check here runs
in the grader's process.
"""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

from ...classroom.grading.outcomes import AbortReason
from .limits import MAX_OPEN_FILES, MAX_PROGRAM_THREADS, MAX_WRITTEN_BYTES

MIN_FREE_BYTES = 10**6  # for the files of one call


class InfrastructureError(OSError):
    """An infrastructure failure, after which no mark is given. The message has cause and remedy."""


@contextmanager
def convert_resource_errors() -> Iterator[None]:
    """Report the grader's own shortage of memory or processes as an infrastructure failure."""
    try:
        yield
    except (MemoryError, BlockingIOError, RuntimeError) as error:
        if isinstance(error, RuntimeError) and "can't start new thread" not in str(error):
            raise
        raise InfrastructureError(
            "this machine has too little memory, or allows too few processes. "
            "Close other programs or raise the limits (ulimit -v, -d and -u), and try again"
        ) from None


def check_disk_space(byte_count: int = MIN_FREE_BYTES) -> None:
    """Raise unless `byte_count` bytes can be written now. Free space alone would not reveal a
    quota.
    """
    try:
        with tempfile.TemporaryFile(prefix="fhuff-") as file:
            file.write(bytes(byte_count))
    except OSError as error:
        raise InfrastructureError(
            f"this machine cannot write {byte_count:,} bytes in {tempfile.tempdir or 'TMPDIR'} "
            f"({error.strerror}). Free some disk space, or set TMPDIR to another directory, and "
            "try again"
        ) from None


def check_system_limits(result: object, memory_bytes: int) -> None:
    """Raise if `result` is a resource failure and the system's limit is below the documented
    one.
    """
    if sys.platform in ("win32", "emscripten") or not isinstance(result, AbortReason):
        return
    import mmap
    import resource

    if result in (AbortReason.OUT_OF_MEMORY, AbortReason.CRASHED):
        try:
            mmap.mmap(-1, memory_bytes, mmap.MAP_PRIVATE).close()
        except OSError, OverflowError:
            raise _create_low_limit_error(
                f"{memory_bytes // 10**6:,} MB of memory", "-v and -d"
            ) from None
    for abort_reason, resource_id, required, unit, flag in (
        (
            AbortReason.DISK_LIMIT,
            resource.RLIMIT_FSIZE,
            MAX_WRITTEN_BYTES,
            "bytes in a file",
            "-f",
        ),
        (AbortReason.OPEN_FILE_LIMIT, resource.RLIMIT_NOFILE, MAX_OPEN_FILES, "open files", "-n"),
    ):
        if result is abort_reason and 0 <= resource.getrlimit(resource_id)[1] < required:
            raise _create_low_limit_error(f"{required:,} {unit}", flag)


def check_process_limit() -> None:
    """Raise if this user may start too few processes for a whole program and the grader."""
    if sys.platform == "linux":
        import resource

        if 0 <= resource.getrlimit(resource.RLIMIT_NPROC)[1] < 2 * MAX_PROGRAM_THREADS:
            raise _create_low_limit_error(f"{2 * MAX_PROGRAM_THREADS} processes", "-u")


def _create_low_limit_error(required_amount: str, ulimit_flags: str) -> InfrastructureError:
    return InfrastructureError(
        f"the code reached this machine's resource limit, which is below the {required_amount} "
        f"that it is allowed. Raise the limit (ulimit {ulimit_flags}), or use another machine"
    )


def create_killed_error() -> InfrastructureError:
    """Return the error for a child process that the operating system killed."""
    return InfrastructureError(
        "this machine killed the process that ran the code, perhaps for lack of memory. "
        "Close other programs, and try again"
    )


def create_timeout_error(activity: str) -> InfrastructureError:
    """Return the error for an `activity` that timed out though it is known to terminate."""
    return InfrastructureError(
        f"{activity} timed out, because this machine is too slow or too busy. "
        "Close other programs, and try again"
    )


def create_health_check_error(language: str, detail: str, advice: str) -> InfrastructureError:
    """Return the error for a health check in which known correct code failed."""
    cause = detail or "the process exited with no output"
    return InfrastructureError(
        f"the {language} health check failed on this machine ({cause}). {advice}"
    )
