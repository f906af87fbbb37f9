"""`fhuff exercises`."""

import click

from .lazy_group import LazyGroup, Subcommand

_SUBCOMMANDS = {
    "start": Subcommand(
        "start:write_starter_files", "Write the stubs and handout of a track or an assignment."
    ),
    "list": Subcommand("hint:list_exercises", "List the exercises of every track, or of one."),
    "check": Subcommand("check:check", "Show your progress, and the first thing to fix."),
    "hint": Subcommand("hint:show_hint", "Show a hint for an exercise."),
    "trace": Subcommand("trace:trace", "Show the calls of your function on the input that fails."),
    "cost": Subcommand("trace:cost", "Count the steps of your function, and name their growth."),
    "run": Subcommand(
        "run:run_student_code", "Compress a file with your code, and time each stage."
    ),
    "grade": Subcommand("grade:grade", "Grade a class."),
}


@click.group(cls=LazyGroup, subcommands=_SUBCOMMANDS)
def exercises() -> None:
    """Exercises that check themselves, and grading for a class."""
