"""A fork server that starts each student's process, on Linux.

A forked child inherits its parent's memory. The grader's memory holds expected results, other
submissions and the teacher's environment. The launcher holds none of those, and has already done
its imports.
"""

import gc
import json
import os
import signal
import socket
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from typing import NamedTuple

from . import scratch
from .isolation import (
    add_symlink_targets,
    enter_sandbox,
    list_python_directories,
    list_unrestricted_resources,
    set_parent_death_signal,
)
from .limits import limit_resources

_MAX_CPU_SECONDS = 3600  # a backstop, in case the grader that enforces timeouts has exited
ROOT_VARIABLE = "FHUFF_ROOT"
"""Set when the grader is itself sandboxed. Only Python jobs directly under this path may run."""


class Job(NamedTuple):
    """A child process to start. An empty `command` starts the Python runner."""

    directory: str
    memory_bytes: int
    environment: dict[str, str]
    command: list[str]
    readable_paths: list[str]


def apply_job_limits(job: Job) -> None:
    """Apply the resource limits of `job` to this process. This does not need Linux."""
    limit_resources(job.memory_bytes, _MAX_CPU_SECONDS)


def serve_requests() -> None:
    """Fork a child for each job, kill it when the grader asks, and send back its exit status."""
    grader_socket = socket.socket(fileno=0)
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # if it were ignored, exit statuses would be lost
    list_unrestricted_resources()  # preloads the libraries
    python_paths, root = list_python_directories(), os.environ.get(ROOT_VARIABLE)
    runner = import_module("..runners.python.child", __package__)
    directories: list[str] = []
    gc.freeze()  # otherwise a collection in each child would copy every page
    gc.set_threshold(10_000)  # as in the worker processes
    for job, pipes in _receive_jobs(grader_socket):
        if root and (job.command or os.path.dirname(os.path.realpath(job.directory)) != root):
            break
        directories = [*filter(os.path.exists, directories), job.directory]
        child_pid = os.fork()
        if child_pid == 0:
            try:
                _set_up_child(
                    job,
                    pipes,
                    add_symlink_targets(job.readable_paths) if job.command else python_paths,
                )
                os.execv(job.command[0], job.command) if job.command else runner.serve_requests()
            except Exception as error:
                os.write(2, f"{error!r}".encode())
            finally:
                os._exit(1)
        for pipe in pipes:
            os.close(pipe)
        with suppress(OSError):
            grader_socket.recv(1)
        with suppress(OSError):
            grader_socket.send(b"%d" % _kill_and_reap(child_pid))
    for directory in filter(None, (*directories, root)):  # a killed grader cannot clean up
        scratch.remove_directory(directory)
    os._exit(0)  # the grader is waiting, and there is nothing to flush


def _receive_jobs(grader_socket: socket.socket) -> Iterator[tuple[Job, list[int]]]:
    with suppress(ConnectionError):
        while (message := socket.recv_fds(grader_socket, 2**16, 2))[0]:
            yield Job(*json.loads(message[0])), message[1]


def _kill_and_reap(child_pid: int) -> int:
    """Kill `child_pid` and its group. Return its exit status, or 0 if it was still running."""
    os.kill(child_pid, signal.SIGSTOP)
    status = os.waitpid(child_pid, os.WUNTRACED)[1]
    with suppress(OSError):
        os.killpg(child_pid, signal.SIGKILL)
    if not os.WIFSTOPPED(status):
        return os.waitstatus_to_exitcode(status)
    os.kill(child_pid, signal.SIGKILL)
    os.waitpid(child_pid, 0)
    return 0


def _set_up_child(job: Job, pipes: list[int], readable_paths: list[str]) -> None:
    os.setsid()
    set_parent_death_signal()
    for descriptor, pipe in enumerate(pipes):
        os.dup2(pipe, descriptor)
        os.close(pipe)
    os.chdir(job.directory)
    os.dup2(os.open(scratch.OUTPUT_FILE_NAME, os.O_WRONLY | os.O_CREAT, 0o600), 2)
    os.environ.clear()
    os.environ.update(job.environment)
    apply_job_limits(job)
    enter_sandbox(job.directory, readable_paths, job.command[:1])
