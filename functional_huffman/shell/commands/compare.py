"""`fhuff compare`."""

import json
import sys
from collections.abc import Sequence
from pathlib import Path

import click
from click.core import ParameterSource

from ...classroom import experiments
from ...comparison.modules import stages
from ...comparison.modules.stage_table import format_vector_report
from ...comparison.modules.stages import MAX_SIZE
from ...comparison.programs import command as program_command
from ...formats.catalogue import FORMATS, format_named
from ...rendering.terminal_text import format_count
from ...textbook.errors import OptionError
from ..console.terminal import format_error, print_error, print_lines
from ..filesystem.files import read_prefix
from ..grading.workspace import Workspace, read_workspace
from ..runners.ocaml import harness
from ..runners.ocaml.comparison import compare_modules
from ..runners.programs import compare_programs
from ..sandbox.process import warn_if_sandbox_incomplete


@click.command()
@click.argument("files", nargs=-1, metavar="[FILE]...")
@click.option(
    "--ocaml",
    "solution",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="A project with the course's modules, one file of it, or the lab's trees.ml.",
)
@click.option("--seed", type=int, help="For the random cases; default 0.")
@click.option(
    "--max-size",
    type=click.IntRange(1, MAX_SIZE),
    default=3200,
    show_default=True,
    help="Longer inputs are cut to this many bytes. For whole programs, only if it is given.",
)
@click.option(
    "--format",
    type=click.Choice([format.name for format in FORMATS]),
    help="The files that --writer writes and --reader reads.",
)
@click.option("--writer", metavar="COMMAND", help="A whole program: './mine -c {in} {out}'.")
@click.option("--reader", metavar="COMMAND", help="A whole program: './mine -d {in} {out}'.")
def compare(
    files: Sequence[str],
    solution: Path | None,
    seed: int | None,
    max_size: int,
    format: str | None = None,
    writer: str | None = None,
    reader: str | None = None,
) -> int:
    """Run OCaml and the textbook engine side by side, or exchange files with a whole program.

    With no FILE, the inputs are the course's experiments and seeded random cases.
    """
    if files and seed is not None:
        raise click.UsageError("--seed makes the inputs when there is no FILE; give one of the two")
    commands = {k: v for k, v in (("writer", writer), ("reader", reader)) if v is not None}
    if format or commands:
        if solution:
            raise click.UsageError("--ocaml grades modules, and --format tests programs; give one")
        return _run_program_comparison(format, commands, files, seed or 0, max_size)
    if harness.find_compiler() is None:
        if files or solution:
            raise OSError(f"this needs OCaml, which is not installed. {harness.INSTALL_ADVICE}")
        return _check_recorded_vectors()
    file_inputs = [_read_input_prefix(name, max_size) for name in files]
    generated = (
        *experiments.list_course_inputs(),
        *experiments.list_short_inputs(),
        *experiments.generate_seeded_inputs(seed or 0),
    )
    inputs = (
        [data for data in file_inputs if data is not None]
        if files
        else [d[:max_size] for d in generated]
    )
    if not inputs:
        return 1
    if solution:
        warn_if_sandbox_incomplete()
    workspace = read_workspace(solution) if solution else Workspace({}, {}, None, Path())
    lines, all_passed = compare_modules(
        solution, workspace.files, workspace.only, inputs, seed or 0
    )
    print_lines(lines)
    return 0 if all_passed and None not in file_inputs else 1


def _run_program_comparison(
    format: str | None, commands: dict[str, str], files: Sequence[str], seed: int, max_size: int
) -> int:
    if not format or not commands:
        raise click.UsageError("a whole program needs --format, and --writer or --reader")
    try:
        arguments = {
            k: program_command.parse_command(v, sys.platform == "win32")
            for k, v in commands.items()
        }
    except OptionError as error:
        raise click.UsageError(str(error)) from None
    is_size_given = (
        click.get_current_context().get_parameter_source("max_size") != ParameterSource.DEFAULT
    )
    return compare_programs(
        format_named(format), arguments, files, seed, max_size if is_size_given else None
    )


def _read_input_prefix(name: str, max_size: int) -> bytes | None:
    try:
        data = read_prefix(name, max_size + 1)
    except OSError as error:
        print_error(format_error(error, name))
        return None
    if len(data) > max_size:
        size_text = format_count(max_size, "byte")
        print_lines([f"{name} is cut to its first {size_text}: the course's design is quadratic."])
    return data[:max_size]


def _check_recorded_vectors() -> int:
    vectors = json.loads((harness.REFERENCE_DIRECTORY / "vectors.json").read_bytes())
    rows = [stages.check_recorded_vector(vector) for vector in vectors]
    print_lines([*format_vector_report(rows), f"{harness.INSTALL_ADVICE}."])
    return 0 if all(map(all, rows)) else 1
