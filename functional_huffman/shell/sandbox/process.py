"""The grader's side of a sandboxed process: startup, requests, limits and termination."""

import atexit
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache, partial
from math import inf
from pathlib import Path
from time import sleep
from typing import Any

from ...classroom.grading.outcomes import AbortReason, ExecutionFailure, StepLimitExceeded
from ..console.terminal import print_error
from . import health_checks, scratch
from .isolation import enter_sandbox, list_python_directories, list_unrestricted_resources
from .launcher import ROOT_VARIABLE, Job, apply_job_limits
from .transport import MAX_RESPONSE_BYTES, parse_responses

_PIPE_BYTES = 2**16
_TICK_SECONDS = 0.05
_INHERITED_VARIABLES = (
    "LD_LIBRARY_PATH",
    "DYLD_LIBRARY_PATH",
    "PYTHONHOME",
    "SYSTEMROOT",
)  # needed to start
# A fixed hash seed fixes the order of sets, so a rare mistake shows on every run or on none.
_PYTHON_ENVIRONMENT = {"PYTHONHASHSEED": "0", "PYTHONUTF8": "1"}
_FAILURES_BY_STATUS: dict[int, ExecutionFailure] = {}
_EXTERNAL_KILL_STATUSES: tuple[int | None, ...] = ()
if sys.platform != "win32":
    _FAILURES_BY_STATUS = {
        -signal.SIGPROF: StepLimitExceeded(),
        -signal.SIGSYS: AbortReason.SANDBOX_VIOLATION,
    }
    # A sandboxed process cannot send itself these signals. None means that its launcher died.
    _EXTERNAL_KILL_STATUSES = (None, -signal.SIGKILL, -signal.SIGTERM, -signal.SIGXCPU)
_idle_launchers: list[tuple[Any, socket.socket]] = []


def warn_if_sandbox_incomplete() -> None:
    """Print a one-line warning if this system cannot restrict some resources."""
    if missing := ", ".join(list_unrestricted_resources()):
        print_error(f"warning: on this system, the sandbox does not restrict: {missing}.")


def prestart_launcher() -> None:
    """Start a launcher now, so that its imports overlap with this process's."""
    if sys.platform == "linux":
        _idle_launchers.append(start_fork_server({}))


@atexit.register
def _stop_idle_launchers() -> None:
    while _idle_launchers:
        launcher, launcher_socket = _idle_launchers.pop()
        launcher_socket.close()  # the launcher exits on end of file
        launcher.wait()


@cache
def sandbox_grader(*readable_paths: Path) -> None:
    """Sandbox the grader too, before it runs custom exercises from a submission's directory."""
    if sys.platform == "linux":
        tempfile.tempdir = root = os.path.realpath(tempfile.mkdtemp(prefix="fhuff-"))
        _stop_idle_launchers()
        _idle_launchers.append(start_fork_server({ROOT_VARIABLE: root}))
        environment = build_environment({})
        os.environ.clear()
        os.environ.update(environment)
        enter_sandbox(
            root, [*list_python_directories(), *map(str, readable_paths)], (), is_grader=True
        )


class SandboxedProcess:
    """A sandboxed child with a scratch directory. An empty `command` starts the Python runner."""

    def __init__(
        self,
        memory_bytes: int,
        command: Sequence[str] = (),
        readable_paths: Sequence[str] = (),
        variables: Mapping[str, str] = _PYTHON_ENVIRONMENT,
    ) -> None:
        health_checks.check_disk_space()
        self.directory = Path(os.path.realpath(tempfile.mkdtemp(prefix="fhuff-")))
        directory_variables = dict.fromkeys(("HOME", "TMPDIR", "TEMP"), str(self.directory))
        environment = build_environment({**variables, **directory_variables})
        job = Job(str(self.directory), memory_bytes, environment, [*command], [*readable_paths])
        self._child: Any = _ForkedChild(job) if sys.platform == "linux" else _spawn_child(job)
        self._elapsed_seconds, self._deadline = 0.0, inf
        self._failure: ExecutionFailure | None = None
        self._lock, self._terminated = threading.Lock(), threading.Event()
        threading.Thread(target=self._enforce_limits, daemon=True).start()

    def send_request(
        self, request: bytes, timeout_seconds: float
    ) -> tuple[list[Any], ExecutionFailure | None]:
        """Return the JSON responses, and the failure that terminated the process, if any.

        Raise an infrastructure error if the process was killed externally or the disk is full.
        """
        responses, failure = self._exchange_messages(request, timeout_seconds)
        if failure is AbortReason.CRASHED and self._child.returncode in _EXTERNAL_KILL_STATUSES:
            raise health_checks.create_killed_error()
        try:
            # Code that ignores a failed write returns a wrong value, with no sign of failure. So
            # a small write follows every request, which detects an exhausted quota.
            is_suspect = (
                failure
                or shutil.disk_usage(self.directory.parent).free < health_checks.MIN_FREE_BYTES
            )
            health_checks.check_disk_space(health_checks.MIN_FREE_BYTES if is_suspect else 2**16)
        except health_checks.InfrastructureError:
            if failure is not AbortReason.DISK_LIMIT and not scratch.exceeds_quota(self.directory):
                raise
        return responses, failure

    def _exchange_messages(
        self, request: bytes, timeout_seconds: float
    ) -> tuple[list[Any], ExecutionFailure | None]:
        final_deadline = self._elapsed_seconds + 10 * timeout_seconds
        self._deadline = self._elapsed_seconds + timeout_seconds
        with suppress(OSError, ValueError):  # the child has exited, which the read below detects
            self._child.stdin.write(request)
            self._child.stdin.flush()
        received = bytearray(b"\n")
        while len(received) < MAX_RESPONSE_BYTES and (
            chunk := self._child.stdout.read1(_PIPE_BYTES)
        ):
            received += chunk
            if received.endswith((b"\n0\n", b"\n0\r\n")):
                self._deadline = inf
                return parse_responses(received[1:])[:-1], None
            self._deadline = min(final_deadline, self._elapsed_seconds + timeout_seconds)
            if len(chunk) < _PIPE_BYTES // 8:
                sleep(0.0005)  # waking for each line would cost more than most calls
        if isinstance(self._child, subprocess.Popen) and len(received) < MAX_RESPONSE_BYTES:
            with suppress(subprocess.TimeoutExpired):  # or SIGKILL would hide its exit status
                self._child.wait(2)
        self._terminate_child(
            AbortReason.RESULT_TOO_LARGE if len(received) >= MAX_RESPONSE_BYTES else None
        )
        responses = parse_responses(received[1:])
        return responses, self._failure or _FAILURES_BY_STATUS.get(
            self._child.returncode, AbortReason.CRASHED
        )

    def close(self) -> None:
        """Kill the process, and remove its directory."""
        self._terminate_child(None)
        for pipe in (self._child.stdin, self._child.stdout):
            with suppress(OSError):
                pipe.close()
        scratch.remove_directory(self.directory)

    def _enforce_limits(self) -> None:
        while not self._terminated.wait(_TICK_SECONDS):
            self._elapsed_seconds += (
                _TICK_SECONDS  # counting ticks excludes time suspended by Ctrl-Z
            )
            if self._elapsed_seconds > self._deadline:
                self._terminate_child(StepLimitExceeded())
            elif scratch.exceeds_quota(self.directory):
                self._terminate_child(AbortReason.DISK_LIMIT)

    def _terminate_child(self, failure: ExecutionFailure | None) -> None:
        with self._lock:
            if not self._terminated.is_set():
                self._terminated.set()
                self._failure = failure
                self._child.kill()
                self._child.wait()


class _ForkedChild:
    """The subset of the `Popen` interface that is needed here, for a child of a launcher."""

    def __init__(self, job: Job) -> None:
        _idle_launchers[:] = [pair for pair in _idle_launchers if pair[0].poll() is None]
        self._launcher, self._socket = (
            _idle_launchers.pop() if _idle_launchers else start_fork_server({})
        )
        (child_stdin, requests), (responses, child_stdout) = os.pipe(), os.pipe()
        socket.send_fds(self._socket, [json.dumps(job).encode()], [child_stdin, child_stdout])
        os.close(child_stdin)
        os.close(child_stdout)
        self.stdin, self.stdout = os.fdopen(requests, "wb"), os.fdopen(responses, "rb")
        self.returncode: int | None = None

    def kill(self) -> None:
        with suppress(OSError):
            self._socket.send(b"!")

    def wait(self) -> None:
        with suppress(OSError, ValueError):  # the launcher died, which kills the child
            self.returncode = int(self._socket.recv(16))
            _idle_launchers.append((self._launcher, self._socket))


def start_fork_server(
    variables: Mapping[str, str], module: str = "sandbox.launcher"
) -> tuple[Any, socket.socket]:
    """Start the fork server in `module`. Return its process, and a socket connected to it."""
    parent_socket, child_socket = socket.socketpair(type=socket.SOCK_SEQPACKET)
    with child_socket:
        command, environment = (
            _build_python_command(module),
            build_environment({**_PYTHON_ENVIRONMENT, **variables}),
        )
        return _popen(
            command, env=environment, stdin=child_socket, stdout=subprocess.DEVNULL
        ), parent_socket


def _spawn_child(job: Job) -> Any:
    return _popen(
        job.command or _build_python_command("runners.python.child"),
        env=job.environment,
        cwd=job.directory,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        preexec_fn=None if sys.platform == "win32" else partial(apply_job_limits, job),
    )


_popen: Any = partial(subprocess.Popen, stderr=subprocess.DEVNULL, start_new_session=True)


def _build_python_command(module: str) -> list[str]:
    shell = str(__package__).rpartition(".")[0]
    code = (
        f"import sys; sys.path[:] = sys.argv[1:]; import {shell}.{module} as m; m.serve_requests()"
    )
    return [sys.executable, "-P", "-c", code, *map(os.path.abspath, filter(None, sys.path))]


def build_environment(variables: Mapping[str, str]) -> dict[str, str]:
    """Return `variables`, plus the inherited variables that a process needs in order to start."""
    return {name: os.environ[name] for name in _INHERITED_VARIABLES if name in os.environ} | dict(
        variables
    )
