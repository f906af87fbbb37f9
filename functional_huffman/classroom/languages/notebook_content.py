"""The language-specific content of a track's notebook."""

import re
from collections.abc import Mapping
from typing import NamedTuple


class NotebookContent(NamedTuple):
    """The Markdown text and the code cells."""

    handout: str
    how_to: str
    timeout_help: str  # what happens if a cell does not terminate
    imports: str  # for the first cell
    cells: Mapping[str, tuple[str, ...]]
    """By exercise name: any setup cells, followed by the answer cell."""


def remove_shell_commands(handout: str) -> str:
    """Remove the sentences that start with an `fhuff` command, since a notebook has no shell.

    >>> remove_shell_commands("Read this. `fhuff explain` draws it. Then start.")
    'Read this. Then start.'
    """
    return re.sub(r"(?<=\s)`fhuff [^`]*`[^.]*\.\s*", "", handout).strip()
