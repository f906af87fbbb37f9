"""Run an external program on each test file, with resource limits and without a shell."""

import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import IO

from ...comparison.programs import cases as program_cases, command as program_command, verdicts
from ...comparison.programs.cases import MAX_FILE_SIZE
from ...comparison.programs.command import IN, OUT, RunResult, has_placeholder
from ...comparison.programs.file_table import all_groups_pass, format_program_report
from ...formats.record import Format
from ...rendering.terminal_text import format_count
from ..console.terminal import print_lines
from ..filesystem.files import read_prefix
from ..sandbox import health_checks
from ..sandbox.isolation import set_parent_death_signal
from ..sandbox.limits import ExceededLimit, limit_resources
from ..sandbox.supervisor import kill_group

_MAX_RESULT_BYTES, _MAX_MESSAGE_BYTES = 100_000_000, 100_000


def compare_programs(
    format: Format,
    commands: Mapping[str, Sequence[str]],
    files: Sequence[str],
    seed: int,
    max_size: int | None,
) -> int:
    """Test the "writer" and "reader" in `commands`. Print the report, and return the exit
    status.
    """
    resolved_commands = {
        role: (_find_executable(role, argv[0]), *argv[1:]) for role, argv in commands.items()
    }
    user_cases = [
        program_cases.build_file_group(format, name, _read_input_file(name, max_size))
        for name in files
    ]
    results = {
        role: check_program(
            format,
            role,
            partial(run_program, argv),
            user_cases or program_cases.build_standard_groups(format, role, seed, max_size),
        )
        for role, argv in resolved_commands.items()
    }
    print_lines(format_program_report(format, results))
    return 0 if all(map(all_groups_pass, results.values())) else 1


def check_program(
    format: Format,
    role: str,
    run: Callable[[str, str, bytes, int], RunResult],
    groups: Sequence[program_cases.CaseGroup],
    max_shrink_runs: int = verdicts.MAX_SHRINK_RUNS,
) -> tuple[verdicts.GroupVerdict, ...]:
    """Return a verdict for each group. `run` takes the arguments of `run_program` after `argv`."""
    compressed_name = f"text.{format.name}"
    run_case = (
        partial(verdicts.run_writer_case, format, partial(run, "text", compressed_name))
        if role == "writer"
        else partial(verdicts.run_reader_case, partial(run, compressed_name, "text.out"))
    )
    return verdicts.run_case_groups(run_case, groups, max_shrink_runs)


def _find_executable(role: str, program: str) -> str:
    name = os.path.expanduser(program)
    path = shutil.which(name)
    if path:
        return path
    if not os.path.isfile(name):
        raise OSError(f"the {role}, {program}, is not found. Build it, or check the name")
    if os.access(name, os.X_OK):
        raise OSError(f"the {role}, {program}, is not on the PATH. Write ./{program}")
    raise OSError(f"the {role}, {program}, is not executable. Use chmod, or name its interpreter")


def _read_input_file(name: str, max_size: int | None) -> bytes:
    data = read_prefix(name, (max_size or MAX_FILE_SIZE) + 1)
    if len(data) > MAX_FILE_SIZE:
        raise OSError(
            f"{name} has more than {MAX_FILE_SIZE:,} bytes, the limit. Cut it: --max-size"
        )
    if max_size and len(data) > max_size:
        print_lines([f"{name} is cut to its first {format_count(max_size, 'byte')}."])
    return data[:max_size]


def run_program(
    argv: Sequence[str], input_name: str, output_name: str, content: bytes, original_size: int
) -> RunResult:
    """Run `argv` once from the current directory, with `content` as its input.

    `input_name` and `output_name` name its two files, which are in a new temporary directory.
    """
    timeout_seconds, memory_bytes = program_command.compute_program_limits(original_size)
    execute = partial(_run_with_limits, timeout_seconds=timeout_seconds, memory_bytes=memory_bytes)
    with TemporaryDirectory(prefix="fhuff-", ignore_cleanup_errors=True) as name:
        directory, file_names = Path(name).resolve(), (input_name, output_name)
        return run_in_directory(argv, directory, file_names, content, timeout_seconds, execute)


def run_in_directory(
    argv: Sequence[str],
    directory: Path,
    file_names: tuple[str, str],
    content: bytes,
    timeout_seconds: int,
    execute: Callable[[Sequence[str], Sequence[IO[bytes]]], int | ExceededLimit],
) -> RunResult:
    """Run `argv` through `execute`, with its input and output files in the empty `directory`.

    `directory` must be a resolved path. An output that is reached through a symlink is ignored.
    """
    input_name, output_name = file_names
    with TemporaryFile() as stdout, TemporaryFile() as stderr:
        (directory / input_name).write_bytes(content)
        command = program_command.substitute_placeholders(
            argv, str(directory / input_name), str(directory / output_name)
        )
        with open(
            os.devnull if has_placeholder(argv, IN) else directory / input_name, "rb"
        ) as stdin:
            status = execute(command, (stdin, stdout, stderr))
        health_checks.check_disk_space()
        created_files = sorted(
            p.name
            for p in directory.glob("*")
            if os.path.realpath(p) == str(p) and p.is_file() and p.name != input_name
        )
        result_name, missing_file_error = program_command.find_output_file(
            argv, output_name, created_files
        )
        on_stdout = not created_files and not has_placeholder(argv, OUT)
        message_streams = (stderr,) if on_stdout else (stdout, stderr)
        messages = "\n".join(
            _read_from_start(s, _MAX_MESSAGE_BYTES).decode(errors="replace")
            for s in message_streams
        ).replace(f"{directory}{os.sep}", "")
        if status != 0 or missing_file_error:
            error = (
                missing_file_error if status == 0 else describe_termination(status, timeout_seconds)
            )
            return RunResult(b"", error, status if isinstance(status, int) else None, messages)
        if result_name is None:
            return RunResult(
                _read_from_start(stdout, _MAX_RESULT_BYTES), messages=messages, on_stdout=True
            )
        (directory / result_name).chmod(0o600)  # OCaml's `open_out_gen` can set any permissions
        with open(directory / result_name, "rb") as file:
            return RunResult(_read_from_start(file, _MAX_RESULT_BYTES), messages=messages)


def _run_with_limits(
    command: Sequence[str], streams: Sequence[IO[bytes]], timeout_seconds: int, memory_bytes: int
) -> int | ExceededLimit:
    """Return the exit status or the timeout. The whole process group is killed afterwards."""
    stdin, stdout, stderr = streams

    def prepare_child() -> None:
        set_parent_death_signal()
        limit_resources(memory_bytes, timeout_seconds)

    try:
        process = subprocess.Popen(
            command,
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
            preexec_fn=None if sys.platform == "win32" else prepare_child,
            start_new_session=True,
        )
    except OSError as error:
        raise OSError(
            f"{command[0]} cannot be started ({error.strerror}). If it is a script, check that "
            "its first line, #!, names an interpreter and does not end in CRLF"
        ) from None
    try:
        return process.wait(timeout_seconds)
    except subprocess.TimeoutExpired:
        return ExceededLimit.CPU_TIME
    finally:
        if sys.platform != "win32":
            kill_group(process.pid)
        process.kill()
        process.wait()


def describe_termination(status: int | ExceededLimit, timeout_seconds: int) -> str:
    """Return a predicate that describes a `status` other than 0."""
    if status is ExceededLimit.CPU_TIME:
        return f"runs past the limit of {timeout_seconds} s"
    if isinstance(status, ExceededLimit):
        return f"exceeds the limit on {status.value}"
    if status > 0:
        return f"exits with status {status}"
    return f"is ended by signal {-status} ({signal.strsignal(-status)})"


def _read_from_start(file: IO[bytes], max_bytes: int) -> bytes:
    file.seek(0)
    return file.read(min(max_bytes, os.fstat(file.fileno()).st_size))
