"""Detect a command line with no subcommand, as in the course and bzip2: `-e FILE`, `-dc FILE`."""

import re
from collections.abc import Collection, Sequence

_DIRECTION_FLAG = re.compile(r"-[cfkqtv1-9]*[edz].*|--(de)?compress")


def is_short_form(arguments: Sequence[str], commands: Collection[str]) -> bool:
    """Return True if `arguments` has only flags and files. A misspelt subcommand is not a file.

    >>> lines = ["-dc a.bz2", "a -e", "-9 a", "compress -d", "-f compress a", "compres a", "-h"]
    >>> [is_short_form(line.split(), ["compress"]) for line in lines]
    [True, True, True, False, False, False, False]
    """
    if not arguments or arguments[0] in (*commands, "-h", "--help", "--version"):
        return False
    has_subcommand = any(argument in commands for argument in arguments)
    begins_with_flag = arguments[0].startswith("-") and arguments[0] not in ("-", "--")
    return any(map(_DIRECTION_FLAG.fullmatch, arguments)) or (
        begins_with_flag and not has_subcommand
    )
