"""Resource limits for untrusted code. On systems without them, only the timeout applies."""

import sys
from contextlib import suppress
from enum import Enum

MAX_WRITTEN_BYTES = 100 * 10**6
MAX_OPEN_FILES = 1000
MAX_PROGRAM_THREADS, MAX_PROGRAM_BYTES, MAX_PROGRAM_FILES = 256, 500 * 10**6, 20_000


class ExceededLimit(Enum):
    """Why a whole program was stopped. A value completes the phrase "exceeds the limit on"."""

    CPU_TIME = "CPU time"
    IDLE_TIME = "idle time"
    MEMORY = "memory"
    PROCESSES = "processes and threads"
    DISK = "disk space"


def limit_resources(memory_bytes: int, cpu_seconds: float) -> None:
    """Limit this process's memory, file size, open files and processor time.

    The processor limit is a backstop, in case the parent that enforces the timeout is killed.
    """
    if sys.platform == "win32":
        return
    import resource

    for resource_id, maximum in (
        (resource.RLIMIT_DATA, memory_bytes),
        (resource.RLIMIT_FSIZE, MAX_WRITTEN_BYTES),
        (resource.RLIMIT_CPU, int(cpu_seconds) + 5),
        (resource.RLIMIT_NOFILE, MAX_OPEN_FILES),
        (resource.RLIMIT_CORE, 0),
    ):
        with suppress(ValueError, OSError):
            resource.setrlimit(resource_id, (maximum, maximum))
