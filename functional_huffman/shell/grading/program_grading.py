"""Build a submitted program in the sandbox, and run the checks of `compare --format` on it."""

import os
import re
import shutil
import sys
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from ...classroom.gradebook.results import StudentResult, build_result
from ...classroom.grading.diagnostics import ProgramFailure
from ...classroom.grading.verdicts import Status, TrackResult, Verdict
from ...classroom.languages.source_files import Files
from ...classroom.program import (
    ANY_LANGUAGE,
    PROGRAM_TRACK,
    REQUIRED_FILES,
    ProgramSpec,
    list_check_names,
)
from ...classroom.submissions import program_sources
from ...classroom.submissions.file_entries import SubmittedFile, format_truncated_list, is_marker
from ...classroom.submissions.students import Student
from ...comparison.programs.cases import build_standard_groups
from ...comparison.programs.command import RunResult, compute_grading_limits, parse_command
from ...comparison.programs.file_table import format_group_failure
from ...comparison.programs.missing_tools import find_missing_tool
from ...formats.catalogue import format_named
from ...textbook.errors import OptionError
from ..console.progress import show_progress_bar
from ..console.terminal import format_error
from ..filesystem.archives import LINK_ERROR
from ..runners.programs import check_program, describe_termination, run_in_directory
from ..sandbox import health_checks
from ..sandbox.program import run_sandboxed

_BUILD_SECONDS, _BUILD_MEMORY_BYTES = 60, 2 * 10**9
_BUILD_OUTPUT_BYTES, _BUILD_OUTPUT_LINES = 100_000, 25
_MAX_SHRINK_RUNS = 30  # fewer than a timeout costs, so a timeout is never shrunk


def grade_program(
    student: Student,
    entries: Iterable[SubmittedFile],
    program: ProgramSpec,
    seed: int,
    shows_progress: bool = False,
) -> StudentResult:
    """Return the result of one submission. It has no mark if the machine is at fault."""
    submitted = [entry for entry in entries if not is_marker(entry.path)]
    files = {entry.path: entry.data for entry in submitted if not entry.read_error}
    read_errors = {entry.path: entry.read_error for entry in submitted if entry.read_error}
    if program_sources.has_only_documents(files):
        return build_result(student, (), "", read_errors)
    try:
        with (
            health_checks.convert_resource_errors(),
            TemporaryDirectory(prefix="fhuff-", ignore_cleanup_errors=True) as name,
            show_progress_bar(
                "checking", None, shows_progress, is_delayed=False
            ) as update_progress,
        ):
            project = _Project(Path(name).resolve(), program)
            update_progress(0, "the build")
            build_errors = project.build_sources(program_sources.select_sources(files, program))
            update_progress(0, "the program")
            failures = project.run_checks(build_errors, seed)
    except Exception as error:  # no error may cost the rest of the class their marks
        reason = format_error(error) if isinstance(error, OSError | OptionError) else repr(error)
        return build_result(student, (), "", read_errors, f"It could not be run: {reason}")
    if any(not lines for lines in failures.values()):  # no link was needed, such as one into _build
        read_errors = {path: error for path, error in read_errors.items() if error != LINK_ERROR}
    if program.required_files:
        missing = program_sources.list_missing_files(files, program.required_files)
        failures[REQUIRED_FILES] = tuple(f"no non-empty file matches {glob}" for glob in missing)
    verdicts = tuple(
        Verdict(name, Status.WRONG, (ProgramFailure(lines),), number=number)
        if lines
        else Verdict(name, Status.PASSED, number=number)
        for number, (name, lines) in enumerate(failures.items(), 1)
    )
    notes = ["The program does not build."] if build_errors else []
    products = [path.name for path in files if program_sources.is_build_product(path, files[path])]
    if products and not any(
        v.status is Status.PASSED for v in verdicts if v.name != REQUIRED_FILES
    ):
        notes.append(f"Compiled files are not used: {format_truncated_list(products)}.")
    track_result = TrackResult(PROGRAM_TRACK, verdicts, tuple(notes))
    return build_result(student, [track_result], ANY_LANGUAGE, read_errors)


class _Project:
    """One program under `root`. Each run gets a new copy of the build, at the path of the build."""

    def __init__(self, root: Path, program: ProgramSpec) -> None:
        self._program, self._snapshot = program, root / "snapshot"
        self._sandbox = root / "sandbox"
        self._sources = self._sandbox / "program"

    def build_sources(self, sources: Files) -> tuple[str, ...]:
        """Write and build `sources`. Return the lines that describe a failure, if there is one."""
        self._sources.mkdir(parents=True)
        targets = program_sources.list_command_paths(*self._program.commands.values())
        for relative_path, data in sources.items():
            path = self._sources / relative_path
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
            path.chmod(0o755)  # most archives lose the executable bit
            # If a rule generates the script that is run, make must see it as out of date.
            timestamp = 10**9 - (relative_path in targets)
            os.utime(path, (timestamp, timestamp))
        build_errors = self._run_build() if self._program.build else ()
        self._move_sandbox(self._snapshot)
        return build_errors

    def _run_build(self) -> tuple[str, ...]:
        argv = _parse_installed_command(self._program.build)
        with open(os.devnull, "rb") as stdin, TemporaryFile() as log:
            streams = stdin, log, log
            status = run_sandboxed(
                argv, self._sandbox, streams, _BUILD_SECONDS, _BUILD_MEMORY_BYTES, self._sources
            )
            log.seek(max(0, log.seek(0, os.SEEK_END) - _BUILD_OUTPUT_BYTES))
            output = log.read().decode(errors="replace").replace(str(self._sources), ".")
        if status == 0:
            return ()
        health_checks.check_disk_space()
        _require_tools(output)
        last_lines = output.expandtabs().strip().splitlines()[-_BUILD_OUTPUT_LINES:]
        return (
            f"`{self._program.build}` {describe_termination(status, _BUILD_SECONDS)}",
            *(f"  {line}" for line in last_lines),
        )

    def run_checks(self, build_errors: Sequence[str], seed: int) -> dict[str, tuple[str, ...]]:
        """Map each check to the lines that describe its failure, which are none if it passes."""
        failures: dict[str, tuple[str, ...]] = {}
        format = format_named(self._program.format)
        for role, command in self._program.commands.items():
            names = [f"{role}_{name}" for name in list_check_names(format.name, role)]
            if build_errors:
                for name in names:  # the compiler's output is shown once
                    failures[name] = ("it does not build", *(() if failures else build_errors))
                continue
            run = partial(self._run_copy, _parse_installed_command(command))
            groups = build_standard_groups(format, role, seed, None)
            verdicts = check_program(format, role, run, groups, _MAX_SHRINK_RUNS)
            for name, verdict in zip(names, verdicts, strict=True):
                _require_tools(verdict.failure.run.messages if verdict.failure else "")
                failures[name] = format_group_failure(format, role, verdict)
        return failures

    def _run_copy(
        self, argv: Sequence[str], input_name: str, output_name: str, content: bytes, size: int
    ) -> RunResult:
        shutil.copytree(
            self._snapshot, self._sandbox, symlinks=True, copy_function=_copy_if_regular
        )
        seconds, memory_bytes = compute_grading_limits(self._program.format, size)
        directory = self._sandbox / "fhuff-files"
        directory.mkdir()
        result = run_in_directory(
            argv,
            directory,
            (input_name, output_name),
            content,
            seconds,
            lambda command, streams: run_sandboxed(
                command, self._sandbox, streams, seconds, memory_bytes, self._sources
            ),
        )
        with TemporaryDirectory(dir=self._sandbox.parent, ignore_cleanup_errors=True) as name:
            self._move_sandbox(Path(name, "used"))
        if result.exit_status == 127:
            _require_interpreter(self._snapshot / self._sources.name / argv[0])
        return result._replace(messages=result.messages.replace(f"{self._sources}{os.sep}", ""))

    def _move_sandbox(self, destination: Path) -> None:
        self._sandbox.chmod(0o700)  # the program may have changed the mode
        self._sandbox.rename(destination)


def _copy_if_regular(source: str, destination: str) -> None:
    if os.path.isfile(source):
        shutil.copy2(source, destination)


def _parse_installed_command(command: str) -> tuple[str, ...]:
    """Split the teacher's `command`. Raise if it starts with a tool that is not installed."""
    argv = parse_command(command, sys.platform == "win32")
    is_submitted = os.path.dirname(argv[0]) and not os.path.isabs(argv[0])
    if not is_submitted and not shutil.which(argv[0]):
        raise _create_missing_tool_error(argv[0])
    return argv


def _require_tools(output: str) -> None:
    if tool := find_missing_tool(output):
        raise _create_missing_tool_error(tool)


def _require_interpreter(script: Path) -> None:
    """Raise if the `#!` line of `script` names a known interpreter that is not at that path."""
    if script.resolve() == script and script.is_file():
        with script.open("rb") as file:
            shebang = re.match(r"#! *(/\S+)", file.read(256).decode(errors="replace"))
        if (
            shebang
            and not os.path.exists(shebang[1])
            and find_missing_tool(f"sh: {shebang[1]}: not found")
        ):
            raise _create_missing_tool_error(shebang[1])


def _create_missing_tool_error(tool: str) -> OSError:
    return health_checks.InfrastructureError(
        f"the program needs {tool}, which this machine lacks or keeps outside the sandbox. "
        "Install it as a system package, and try again"
    )
