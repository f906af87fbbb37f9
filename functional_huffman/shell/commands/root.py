"""`fhuff`: dispatch to a subcommand, and map errors to messages and exit statuses."""

import os
import sys

import click

from ... import __version__
from ...formats.short_form import is_short_form
from ...textbook.errors import CompressionError
from ..console import terminal
from .lazy_group import LazyGroup, Subcommand

_SUBCOMMANDS = {
    "compress": Subcommand("convert:compress", "Turn each FILE into FILE.fhz, and keep it."),
    "decompress": Subcommand(
        "convert:decompress", "Turn each FILE.fhz, .hf, .lab or .bz2 into FILE, and keep it."
    ),
    "inspect": Subcommand(
        "inspect:inspect", "Show what a compressed FILE holds, as far as it can be read."
    ),
    "explain": Subcommand(
        "explain:explain", "Show how TEXT is compressed and decompressed, step by step."
    ),
    "compare": Subcommand("compare:compare", "Compare an OCaml solution or a program with ours."),
    "exercises": Subcommand(
        "exercises:exercises", "Exercises that check themselves, and grading for a class."
    ),
    "notebooks": Subcommand("notebooks:notebooks", "Copy the lessons into DIR."),
    "site": Subcommand("site:site", "Build the course in DIR, as a site that runs in a browser."),
}


@click.group(
    cls=LazyGroup,
    subcommands=_SUBCOMMANDS,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="fhuff", message="%(prog)s %(version)s")
def _root_command() -> None:
    """Burrows-Wheeler, move-to-front and Huffman, with no mutation.

    \b
    The course's spelling works too, and prints the stage report:
      fhuff -e FILE        writes FILE.fhz
      fhuff -d FILE.fhz    writes FILE.decoded

    So do bzip2's flags, such as fhuff -9k FILE and fhuff -dc FILE.bz2.
    """


def run_command_line() -> int:
    """Return the exit status: 1 for data and file errors, and 2 for usage errors."""
    try:
        # Avoid click's `main`, which uses other exit statuses for Ctrl-C and for a broken pipe.
        try:
            arguments = terminal.get_command_line_arguments()
            command = _select_command(arguments)
            with command.make_context("fhuff", arguments) as context:
                return command.invoke(context) or 0
        finally:
            terminal.flush_stdout()
    except click.exceptions.Exit as exit_request:
        return exit_request.exit_code
    except click.exceptions.NoArgsIsHelpError as help_request:
        help_request.show()
        return 2
    except click.UsageError as error:
        path = error.ctx.command_path if error.ctx else "fhuff"
        message = " ".join(error.format_message().split()).rstrip(".")
        full_stop = "" if message.endswith(("?", "?)")) else "."
        terminal.print_error(f"{message}{full_stop} See {path} --help.")
        return 2
    except KeyboardInterrupt:
        terminal.print_error("interrupted.")
        return 130
    except BrokenPipeError:
        _discard_stdout()
        return 141
    except (CompressionError, OSError) as error:
        text = terminal.format_error(error)
        first, *rest = text.split("\n") if isinstance(error, terminal.MultilineError) else [text]
        terminal.print_error(first)
        for line in rest:
            terminal.print_status(line)
        _discard_stdout()
        return 1


def _discard_stdout() -> None:
    """Redirect to the null device, or the flush at shutdown would fail and print another error."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _select_command(arguments: list[str]) -> click.Command:
    if not is_short_form(arguments, _SUBCOMMANDS):
        return _root_command
    from .convert import short_form

    return short_form
