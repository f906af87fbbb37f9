"""A fork server that runs whole programs on Linux, and enforces their limits.

A program's processes cannot leave its process group, so one signal kills them all. The supervisor
sends it when the first process exits, when a limit is exceeded, and when the grader exits.
"""

import ctypes
import errno
import json
import os
import select
import signal
import socket
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from time import monotonic
from typing import Any, NamedTuple, NoReturn

from . import scratch
from .chmod_broker import serve_chmod_request
from .isolation import (
    build_read_rules,
    enter_program_sandbox,
    list_unrestricted_resources,
    set_parent_death_signal,
)
from .limits import (
    MAX_PROGRAM_BYTES,
    MAX_PROGRAM_FILES,
    MAX_PROGRAM_THREADS,
    ExceededLimit,
    limit_resources,
)
from .process_group import count_oom_kills, count_system_threads, measure_group
from .toolchains import list_toolchain_paths

if sys.platform == "linux":
    import resource

NOT_EXECUTABLE_STATUS = 127
EXEC_ERRORS = (errno.ENOENT, errno.EACCES, errno.ENOEXEC, errno.ENOTDIR, errno.ELOOP)
_TICK_SECONDS, _TICKS_PER_DISK_SCAN = 0.02, 10
_WALL_CLOCK_FACTOR = 20  # as a multiple of the CPU limit
_MAX_NEW_THREADS = 2000  # the kernel's backstop between two measurements
_PR_SET_CHILD_SUBREAPER = 36


class ProgramJob(NamedTuple):
    """A program to run. It can write only in `directory`."""

    argv: list[str]
    directory: str
    working_directory: str
    environment: dict[str, str]
    cpu_seconds: int
    memory_bytes: int


def serve_requests() -> None:
    """Run each job. Send its process group's ID, and then its result or an error message."""
    grader_socket = socket.socket(fileno=0)
    _open_sigchld_pipe()
    ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)  # adopt orphans, to count and reap
    list_unrestricted_resources()  # preloads the libraries
    with suppress(ConnectionError):
        while (request := socket.recv_fds(grader_socket, 2**17, 3))[0]:
            job = ProgramJob(*json.loads(request[0]))
            try:
                result = _run_job(job, request[1], grader_socket)
                reply = {"result": result.value if isinstance(result, ExceededLimit) else result}
            except OSError as error:
                reply = {"error": str(error)}
            grader_socket.send(json.dumps(reply).encode())
    os._exit(0)  # the grader is waiting, and there is nothing to flush


@cache
def _open_sigchld_pipe() -> int:
    """Return a file descriptor that becomes readable when a child process exits."""
    read_descriptor, write_descriptor = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
    signal.signal(signal.SIGCHLD, lambda number, frame: None)
    signal.set_wakeup_fd(write_descriptor, warn_on_full_buffer=False)
    return read_descriptor


def _run_job(
    job: ProgramJob, streams: list[int], grader_socket: socket.socket
) -> int | ExceededLimit:
    toolchain_paths = tuple(list_toolchain_paths(job.environment["PATH"]))
    read_rules = build_read_rules(toolchain_paths, toolchain_paths)
    oom_kill_count = count_oom_kills()
    setup_socket, child_socket = socket.socketpair(type=socket.SOCK_SEQPACKET)
    if not (leader := os.fork()):
        _execute_job(job, streams, read_rules, child_socket)
    for descriptor in (*streams, child_socket.detach()):
        os.close(descriptor)
    listeners: list[int] = []
    try:
        with setup_socket:
            grader_socket.send(b"%d" % leader)
            message, listeners, *_ = socket.recv_fds(setup_socket, 1000, 1)
            if message != b"ready" or (message := setup_socket.recv(1000)):
                raise OSError(f"the sandbox cannot start: {message.decode(errors='replace')}")
        result = _monitor_group(job, leader, listeners, grader_socket)
    finally:
        kill_group(leader)
        with suppress(ChildProcessError):
            while True:
                os.wait()
        for listener in listeners:
            os.close(listener)
    if _exceeds_disk_limit(job):
        return ExceededLimit.DISK
    if isinstance(result, int) and result and count_oom_kills() > oom_kill_count:
        raise OSError("the system killed a process for lack of memory")
    return result


def kill_group(group_id: int) -> None:
    """Kill every process in the group `group_id`, if any is left."""
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(group_id, signal.SIGKILL)


def _execute_job(
    job: ProgramJob, streams: list[int], read_rules: Any, setup_socket: socket.socket
) -> NoReturn:
    try:
        os.setsid()
        set_parent_death_signal()
        for descriptor, stream in enumerate(streams):
            os.dup2(stream, descriptor)
            os.close(stream)
        os.chdir(job.working_directory)
        for number in (signal.SIGPIPE, signal.SIGXFSZ, signal.SIGINT):
            signal.signal(number, signal.SIG_DFL)  # an ignored signal would be inherited
        limit_resources(job.memory_bytes, job.cpu_seconds)
        with suppress(ValueError):  # the hard limit is already lower
            thread_limit = count_system_threads() + _MAX_NEW_THREADS
            resource.setrlimit(resource.RLIMIT_NPROC, (thread_limit, thread_limit))
        listeners = enter_program_sandbox(job.directory, read_rules)
        socket.send_fds(setup_socket, [b"ready"], listeners)
        try:
            os.execvpe(job.argv[0], job.argv, job.environment)  # closes the socket and listeners
        except OSError as error:
            if error.errno not in EXEC_ERRORS:
                raise
            os.write(2, os.fsencode(f"{job.argv[0]}: {error.strerror}\n"))
    except Exception as error:
        setup_socket.send(repr(error).encode())
    finally:
        os._exit(NOT_EXECUTABLE_STATUS)


def _monitor_group(
    job: ProgramJob, leader: int, listeners: list[int], grader_socket: socket.socket
) -> int | ExceededLimit:
    """Wait until `leader` exits or its group exceeds a limit."""
    reaped_seconds = idle_seconds = 0.0
    tick_count, next_tick = 0, monotonic() + _TICK_SECONDS
    poller = select.poll()
    for source in (_open_sigchld_pipe(), grader_socket.fileno(), *listeners):
        poller.register(source, select.POLLIN)
    # Counting ticks excludes the time for which the machine is suspended.
    while tick_count * _TICK_SECONDS < _WALL_CLOCK_FACTOR * job.cpu_seconds:
        for source, events in poller.poll(max(0, next_tick - monotonic()) * 1000):
            if source == grader_socket.fileno():
                raise ConnectionError("the grader has exited")
            if source in listeners and events & select.POLLIN:
                serve_chmod_request(source, job.directory)
            if source == _open_sigchld_pipe():
                os.read(source, 2**16)
        while (child := os.wait4(-1, os.WNOHANG))[0]:
            reaped_seconds += child[2].ru_utime + child[2].ru_stime
            if child[0] == leader:
                is_over_limit = reaped_seconds > job.cpu_seconds
                status = os.waitstatus_to_exitcode(child[1])
                return ExceededLimit.CPU_TIME if is_over_limit else status
        if monotonic() < next_tick:
            continue
        usage, tick_count = measure_group(leader), tick_count + 1
        idle_seconds += usage.is_idle * _TICK_SECONDS
        for limit, is_exceeded in {
            ExceededLimit.PROCESSES: usage.thread_count > MAX_PROGRAM_THREADS,
            ExceededLimit.MEMORY: usage.memory_bytes > job.memory_bytes,
            ExceededLimit.CPU_TIME: usage.cpu_seconds + reaped_seconds > job.cpu_seconds,
            ExceededLimit.IDLE_TIME: idle_seconds > job.cpu_seconds,
            ExceededLimit.DISK: not tick_count % _TICKS_PER_DISK_SCAN and _exceeds_disk_limit(job),
        }.items():
            if is_exceeded:
                return limit
        next_tick = monotonic() + _TICK_SECONDS
    raise OSError("it is too busy to give the program its CPU time")


def _exceeds_disk_limit(job: ProgramJob) -> bool:
    return scratch.exceeds_quota(Path(job.directory), MAX_PROGRAM_BYTES, MAX_PROGRAM_FILES)
