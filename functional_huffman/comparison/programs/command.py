"""Parse an external program's command line, and represent the result of one run."""

import re
import shlex
from collections.abc import Sequence
from typing import NamedTuple

from ...textbook.errors import OptionError

IN, OUT = "{in}", "{out}"


class RunResult(NamedTuple):
    """The result of one run. If `output` is missing or unreliable, `error` gives the reason."""

    output: bytes = b""
    error: str = ""
    exit_status: int | None = 0  # None if the process was killed
    messages: str = ""  # printed text, other than `output`
    on_stdout: bool = False  # True if `output` came from standard output


def parse_command(command: str, on_windows: bool = False) -> tuple[str, ...]:
    """Split `command` into arguments. Quotes group as in a shell; there is no other shell syntax.

    >>> parse_command("'./my prog' -c {in} --to={out}")
    ('./my prog', '-c', '{in}', '--to={out}')
    """
    try:
        # On Windows a backslash is a path separator, not an escape.
        arguments = tuple(shlex.split(command.replace("\\", "\0") if on_windows else command))
    except ValueError:
        raise OptionError(
            f"unclosed quote or trailing backslash in the command: {command}"
        ) from None
    if not arguments or not arguments[0]:
        raise OptionError(
            f"command {command!r} must begin with a program, as in './mine -c {IN} {OUT}'"
        )
    unquoted = re.sub(r"""\\.|'[^']*'|"(?:\\.|[^"\\])*\"""", "_", command)
    operator = re.search(r"[<>|;&]+", unquoted)
    if operator:
        raise OptionError(
            f"commands run without a shell, so {operator[0]} would do nothing. Leave out {IN} "
            f"to read standard input, and {OUT} to write standard output; or use sh -c"
        )
    unknown = [
        argument
        for argument in arguments
        if re.fullmatch(r"\{\w*\}", argument) and argument not in (IN, OUT)
    ]
    if unknown:
        raise OptionError(f"unknown placeholder {unknown[0]}; use {IN} or {OUT}")
    return tuple(argument.replace("\0", "\\") for argument in arguments)


def has_placeholder(arguments: Sequence[str], placeholder: str) -> bool:
    """Return True if any argument contains `placeholder`."""
    return any(placeholder in argument for argument in arguments)


def substitute_placeholders(arguments: Sequence[str], source: str, target: str) -> tuple[str, ...]:
    """Replace `{in}` with `source` and `{out}` with `target`. A name with spaces stays one
    argument.

    >>> substitute_placeholders(["mine", "{in}", "--to={out}"], "my {out}", "b")
    ('mine', 'my {out}', '--to=b')
    """
    return tuple(source.join(part.replace(OUT, target) for part in w.split(IN)) for w in arguments)


def find_output_file(
    arguments: Sequence[str], target: str, created_files: Sequence[str]
) -> tuple[str | None, str]:
    """Return (the name of the output file, an error message), given the files that were created.

    If there is neither a name nor an error, the output is on standard output.

    >>> find_output_file(["course", "-d", "{in}"], "text.out", ["text.decoded"])
    ('text.decoded', '')
    """
    names = ", ".join(created_files)
    if has_placeholder(arguments, OUT):
        detail = f", which was {target}, but makes {names}" if created_files else ""
        return (
            (target, "") if target in created_files else (None, f"makes no file at {OUT}{detail}")
        )
    if len(created_files) > 1:
        return None, f"makes several files ({names}), and no {OUT} tells which is its result"
    return (created_files[0] if created_files else None), ""


def compute_grading_limits(format_name: str, original_size: int) -> tuple[int, int]:
    """Return the limits for a submission. Without Burrows-Wheeler, a run needs much less time."""
    seconds, memory_bytes = compute_program_limits(original_size)
    return (seconds // 5 if format_name in ("hf", "lab") else seconds), memory_bytes


def compute_program_limits(original_size: int) -> tuple[int, int]:
    """Return the timeout in seconds and the memory limit in bytes for one run."""
    return (10 if original_size <= 1000 else 60), 2 * 10**9
