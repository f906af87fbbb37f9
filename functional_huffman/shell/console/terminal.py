"""Print results and errors to a terminal, in any encoding."""

__lazy_modules__ = ["glob"]

import codecs
import errno
import io
import os
import sys
from collections.abc import Iterable
from glob import glob

from ...rendering.encodable_symbols import ASCII_FALLBACKS
from ...rendering.terminal_text import escape_controls
from ...textbook.errors import OptionError
from ..windows_errors import writing_to

_ADVICE_BY_ERRNO = {
    errno.ENOENT: "Check the name",
    errno.EACCES: "Check the permissions",
    errno.EISDIR: "Name a file",
    errno.ENOSPC: "Free some space, or write elsewhere",
}


class MultilineError(OptionError):
    """An error with intended line breaks. In any other message, a line break is escaped."""


def configure_standard_streams() -> None:
    """Reopen closed streams, and replace unencodable characters with ASCII of the same width."""
    codecs.register_error("fhuff", _replace_unencodable_character)
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            # The parent process closed it. Data I/O must then fail; only stderr may be discarded.
            access = os.O_RDONLY if name == "stdout" else os.O_WRONLY
            setattr(sys, name, os.fdopen(os.open(os.devnull, access), mode))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="fhuff")


def _replace_unencodable_character(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    return ASCII_FALLBACKS.get(character, ascii(character)[1:-1]), error.start + 1


def get_command_line_arguments() -> list[str]:
    """Return the command-line arguments. On Windows, expand wildcards, since the shell does not."""
    arguments = sys.argv[1:]
    if os.name != "nt" or arguments[:1] == ["explain"]:  # its text is never a pattern
        return arguments
    return [name for argument in arguments for name in _expand_wildcards(argument) or [argument]]


def _expand_wildcards(pattern: str) -> list[str]:
    # On Windows a square bracket is a literal character in a name.
    return sorted(glob(pattern.replace("[", "[[]"))) if "*" in pattern or "?" in pattern else []


def print_lines(lines: Iterable[str]) -> None:
    """Print `lines` on standard output, with control characters escaped."""
    with writing_to(sys.stdout):
        for line in lines:
            print(escape_controls(line))


def flush_stdout() -> None:
    """Flush the lines that `print_lines` has buffered."""
    with writing_to(sys.stdout):
        sys.stdout.flush()


def print_status(line: str) -> None:
    """Print `line` on standard error, with control characters escaped."""
    print(escape_controls(line), file=sys.stderr, flush=True)


def print_error(message: str) -> None:
    """Print an error or a warning on standard error, prefixed with the program name."""
    print_status(f"fhuff: {message}")


def format_error(error: Exception, name: str | None = None) -> str:
    """Return a sentence for `error`, prefixed with the file name if there is one."""
    cause = str(error)
    if isinstance(error, OSError) and error.strerror:
        name = error.filename or name
        cause = error.strerror[0].lower() + error.strerror[1:]
        cause += f". {_ADVICE_BY_ERRNO[error.errno]}" if error.errno in _ADVICE_BY_ERRNO else ""
    return (f"{name}: " if name else "") + cause + ("" if cause.endswith((".", "?")) else ".")
