"""The `[program]` table of an assignment, and the exercise names that follow from it."""

from typing import NamedTuple

PROGRAM_TRACK = "program"
ANY_LANGUAGE = "any"  # the language of a result; "" is that of a result without a mark
REQUIRED_FILES = "required_files"

_TEXT_CHECKS = ("ordinary_texts", "byte_255", "single_symbol", "empty_file")
# `.lab` has neither a magic number nor an end marker, so its reader cannot detect damage.
_READER_CHECKS = {
    "hf": ("extension_ranges", "suboptimal_tree", "damaged_files"),
    "bz2": ("damaged_files",),
    "fhz": ("damaged_files",),
}


class ProgramSpec(NamedTuple):
    """The keys of `[program]`. A command is "" if the assignment does not have it."""

    format: str
    build: str = ""
    writer: str = ""
    reader: str = ""
    required_files: tuple[str, ...] = ()  # glob patterns

    @property
    def commands(self) -> dict[str, str]:
        """The commands to test, by role."""
        return {role: getattr(self, role) for role in ("writer", "reader") if getattr(self, role)}


def list_check_names(format_name: str, role: str) -> tuple[str, ...]:
    """Return the checks of a "writer" or a "reader", in the order in which they run."""
    return (*_TEXT_CHECKS, *(_READER_CHECKS.get(format_name, ()) if role == "reader" else ()))


def list_program_exercises(program: ProgramSpec) -> tuple[str, ...]:
    """Return the exercise names, which assignment files store.

    >>> list_program_exercises(ProgramSpec("lab", writer="./zip", required_files=("README",)))[-2:]
    ('writer_empty_file', 'required_files')
    """
    checks = (
        f"{role}_{name}"
        for role in program.commands
        for name in list_check_names(program.format, role)
    )
    return (*checks, *([REQUIRED_FILES] if program.required_files else []))
