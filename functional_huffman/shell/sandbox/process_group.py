"""Measure the process group of a whole program, on Linux."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

# Indices in /proc/PID/stat, counted from the field after the command name.
_STATE, _CPU_TICKS, _RESIDENT_PAGES = 0, slice(11, 15), 21


class GroupUsage(NamedTuple):
    """The totals of a process group. `cpu_seconds` includes the children that it has reaped."""

    cpu_seconds: float
    memory_bytes: int
    thread_count: int
    is_idle: bool


def measure_group(group_id: int) -> GroupUsage:
    """Return the current usage of the process group `group_id`."""
    cpu_ticks, page_count, states = 0, 0, list[bytes]()
    for process_id in _list_members(group_id):
        with suppress(OSError):  # the process has exited
            fields = _read_stat(f"/proc/{process_id}")
            cpu_ticks += sum(map(int, fields[_CPU_TICKS]))
            page_count += int(fields[_RESIDENT_PAGES])
            states += (
                _read_stat(f"/proc/{process_id}/task/{thread_id}")[_STATE]
                for thread_id in os.listdir(f"/proc/{process_id}/task")
            )
    return GroupUsage(
        cpu_ticks / os.sysconf("SC_CLK_TCK"),
        page_count * os.sysconf("SC_PAGE_SIZE"),
        len(states),
        {b"R", b"D"}.isdisjoint(states),  # neither runnable nor waiting for the disk
    )


def _list_members(group_id: int) -> Iterator[int]:
    for process_id in map(int, filter(str.isdigit, os.listdir("/proc"))):
        with suppress(OSError):
            if os.getpgid(process_id) == group_id:
                yield process_id


def _read_stat(directory: str) -> list[bytes]:
    return Path(directory, "stat").read_bytes().rpartition(b")")[2].split()


def count_system_threads() -> int:
    """Return the number of threads on this machine."""
    return int(Path("/proc/loadavg").read_text().split()[3].partition("/")[2])


def count_oom_kills() -> int:
    """Return how many processes the kernel has killed for lack of memory since it started."""
    return int(Path("/proc/vmstat").read_text().partition("\noom_kill ")[2].split("\n")[0] or 0)
