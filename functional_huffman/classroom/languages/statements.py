"""Format an exercise's statement and examples for the comment of a stub, in any language."""

from inspect import cleandoc
from textwrap import fill

from ..exercise import Exercise
from ..grading.answer_rules import describe_rules
from ..grading.cases import ExpectedException, compute_expected_result
from ..grading.comparison import ValueFormatter
from ..grading.values import Arguments
from .handout_rules import format_name_list

_TARGET_FILE_NOTE = "The target may exist already, and is then replaced."


def format_difficulty(exercise: Exercise) -> str:
    """Return the difficulty for the heading of `exercise`, or "" if it has none."""
    return f"Difficulty {exercise.difficulty} of 3" if exercise.difficulty else ""


def format_statement(
    exercise: Exercise, formatter: ValueFormatter, exception_name: str, indentation: str
) -> str:
    """Return the statement, the rules, and each example with its expected result."""

    def format_example(arguments: Arguments) -> str:
        expected = compute_expected_result(exercise, arguments)
        if isinstance(expected, ExpectedException):
            result = f"raises {expected.describe_exception()}"
        elif isinstance(expected, ValueError):
            result = f"raises {exception_name}"
        else:
            verb = "writes" if exercise.on_files else "prints" if exercise.prints else "gives"
            result = f"{verb} {formatter.format_result(exercise, arguments, expected)}"
        return f"{formatter.format_call(exercise, arguments)}\n{indentation}{result}"

    paragraphs = cleandoc(exercise.statement).split("\n\n")
    # Prose is wrapped; a diagram or a line of code is preserved.
    wrapped = (text if "   " in text or "[[" in text else fill(text, 84) for text in paragraphs)
    target = [_TARGET_FILE_NOTE] if exercise.on_files else []
    ban = (
        [f"Write it without {format_name_list(exercise.banned, 'or')}."] if exercise.banned else []
    )
    rules = filter(None, ["\n".join(describe_rules(exercise.rules))])
    return "\n\n".join([*wrapped, *target, *ban, *rules, *map(format_example, exercise.examples)])
