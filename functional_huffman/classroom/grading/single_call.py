"""Call a student's function in order to use its result, without grading it."""

from typing import Any

from .cases import Exercise
from .grader import Runner
from .messages import format_execution_failure, format_source_line
from .outcomes import AbortReason, ExecutionFailure


class StudentCallError(Exception):
    """The call returned no value. No compression stage catches this as one of its own errors."""


def call_student_function(exercise: Exercise, run: Runner, *arguments: Any) -> Any:
    """Return the result of the student's function, or raise `StudentCallError`."""
    ((actual, frames, *_),) = run(exercise, [arguments])
    if actual is AbortReason.NOT_IMPLEMENTED or actual is AbortReason.UNDEFINED:
        raise StudentCallError("an exercise is not written yet; the check shows which")
    if isinstance(actual, ExecutionFailure):
        location = "".join(f" ({format_source_line(frame)})" for frame in frames[-1:])
        raise StudentCallError(
            f"your code {format_execution_failure(actual)}{location}; check it first"
        )
    return actual
