"""Run a student's build or whole program, with every process that it starts, in a sandbox."""

import atexit
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO, Any

from ...classroom.grading.outcomes import AbortReason
from . import health_checks
from .health_checks import InfrastructureError
from .limits import MAX_WRITTEN_BYTES, ExceededLimit, limit_resources
from .process import build_environment, start_fork_server
from .supervisor import EXEC_ERRORS, NOT_EXECUTABLE_STATUS, ProgramJob, kill_group

_HOME_NAME = ".fhuff-home"  # dune and wildcards skip a name that starts with a dot
_TOOLCHAIN_VARIABLES = """
    OCAMLLIB OCAMLPATH OCAMLFIND_CONF CAML_LD_LIBRARY_PATH OCAML_TOPLEVEL_PATH OPAM_SWITCH_PREFIX
    CONDA_PREFIX PYENV_VERSION JAVA_HOME PATHEXT
"""
_FIXED_VARIABLES = {"LANG": "C.UTF-8", "PYTHONHASHSEED": "0", "DUNE_CACHE": "disabled"}
_idle_supervisors: dict[int, list[tuple[Any, socket.socket]]] = {}  # by the owner's process ID


def run_sandboxed(
    argv: Sequence[str],
    directory: Path,
    streams: Sequence[IO[bytes]],
    cpu_seconds: int,
    memory_bytes: int,
    working_directory: Path | None = None,
) -> int | ExceededLimit:
    """Run `argv`, and return its exit status (negative for a signal) or the limit that it exceeded.

    It can write only in `directory`, and starts in `working_directory`, which is `directory` or is
    inside it. `streams` are the open files for stdin, stdout and stderr. If `argv[0]` cannot be
    executed, the status is 127 and stderr has the cause. A failure of the machine raises
    `InfrastructureError`.

    The program can leave symlinks and named pipes in `directory`: the caller must open neither.
    """
    home = directory.resolve() / _HOME_NAME
    environment = build_environment(
        {name: os.environ[name] for name in _TOOLCHAIN_VARIABLES.split() if name in os.environ}
        | {"RUSTUP_HOME": os.path.expanduser("~/.rustup")}
        | dict.fromkeys(("HOME", "TMPDIR", "TEMP"), str(home))
        | {"PATH": os.environ.get("PATH", os.defpath), **_FIXED_VARIABLES}
    )
    start_directory = str((working_directory or directory).resolve())
    job = ProgramJob(
        [*argv], str(home.parent), start_directory, environment, cpu_seconds, memory_bytes
    )
    try:
        with suppress(FileExistsError):
            home.mkdir()
        result = (_run_supervised if sys.platform == "linux" else _run_unsupervised)(job, streams)
    except OSError as error:
        raise InfrastructureError(
            f"this machine cannot run {argv[0]} ({error}). Fix that, and try again"
        ) from None
    if sys.platform != "win32":
        if result in (-signal.SIGKILL, -signal.SIGTERM):
            raise health_checks.create_killed_error()
        limits = {-signal.SIGXFSZ: ExceededLimit.DISK, -signal.SIGXCPU: ExceededLimit.CPU_TIME}
        result = limits.get(result, result) if isinstance(result, int) else result
    if result != 0:
        health_checks.check_process_limit()
        for reason in (AbortReason.CRASHED, AbortReason.DISK_LIMIT, AbortReason.OPEN_FILE_LIMIT):
            health_checks.check_system_limits(reason, memory_bytes)
    if result is not ExceededLimit.DISK:
        # A compiler removes its partial output, so a disk that was full may now have some space.
        is_suspect = result != 0 and shutil.disk_usage(directory).free < MAX_WRITTEN_BYTES
        health_checks.check_disk_space(
            MAX_WRITTEN_BYTES if is_suspect else health_checks.MIN_FREE_BYTES
        )
    return result


def _run_supervised(job: ProgramJob, streams: Sequence[IO[bytes]]) -> int | ExceededLimit:
    idle_supervisors = _idle_supervisors.setdefault(os.getpid(), [])
    try:
        supervisor, connection = idle_supervisors.pop()
    except IndexError:
        supervisor, connection = start_fork_server({}, "sandbox.supervisor")
    reply: Any = None
    try:
        socket.send_fds(connection, [json.dumps(job).encode()], [s.fileno() for s in streams])
        while not isinstance(reply, dict):  # the process group's ID comes first
            if not (message := connection.recv(2**16)):
                raise OSError("the sandbox's supervisor process was killed")
            reply = json.loads(message)
    except BaseException:
        if isinstance(reply, int):
            kill_group(reply)
        connection.close()
        supervisor.wait()
        raise
    idle_supervisors.append((supervisor, connection))
    if "error" in reply:
        raise OSError(reply["error"])
    return ExceededLimit(result) if isinstance(result := reply["result"], str) else int(result)


@atexit.register
def _stop_idle_supervisors() -> None:
    for supervisor, connection in _idle_supervisors.pop(os.getpid(), []):
        connection.shutdown(socket.SHUT_RDWR)  # a forked worker may hold a copy of the socket
        connection.close()
        supervisor.wait()


def _run_unsupervised(job: ProgramJob, streams: Sequence[IO[bytes]]) -> int | ExceededLimit:
    """Run `job` with per-process limits, and a wall-clock timeout of twice its CPU limit."""
    apply_limits = partial(limit_resources, job.memory_bytes, job.cpu_seconds)
    stdin, stdout, stderr = streams
    try:
        process = subprocess.Popen(
            job.argv,
            cwd=job.working_directory,
            env=job.environment,
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
            preexec_fn=None if sys.platform == "win32" else apply_limits,
            start_new_session=True,
        )
    except OSError as error:
        if error.errno not in EXEC_ERRORS:
            raise
        os.write(stderr.fileno(), os.fsencode(f"{job.argv[0]}: {error.strerror}\n"))
        return NOT_EXECUTABLE_STATUS
    try:
        return process.wait(2 * job.cpu_seconds)
    except subprocess.TimeoutExpired:
        return ExceededLimit.CPU_TIME
    finally:
        if sys.platform != "win32":
            kill_group(process.pid)
        process.kill()
        process.wait()
