"""Parse the test harness's responses. They come from a student's process, and are untrusted."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from ...grading.outcomes import (
    AbortReason,
    ExecutionFailure,
    Outcome,
    RaisedException,
    StepLimitExceeded,
)
from .datatypes import STRING, unpack_fields
from .rules import UNIT_STRIDE, Project, clean_compiler_message, get_source_location
from .source.units import Unit

_ABORT_REASONS = {
    "endless": AbortReason.RESULT_TOO_LARGE,
    "stack": AbortReason.RECURSION_LIMIT,
    "memory": AbortReason.OUT_OF_MEMORY,
    "exit": AbortReason.EXIT_CALLED,
}
_SYSTEM_ERROR_REASONS = {
    r"Permission denied|not (permitted|implemented)|\bE(ACCES|PERM|NOSYS)\b": (
        AbortReason.SANDBOX_VIOLATION
    ),
    r"File too large|\bEFBIG\b": AbortReason.DISK_LIMIT,
    r"Too many open files|\bEMFILE\b": AbortReason.OPEN_FILE_LIMIT,
}


def parse_call_response(
    project: Project, max_steps: int, response: Any, unpack: Callable[[Any], Any]
) -> Outcome:
    """Return the outcome of a call that was limited to `max_steps`."""
    try:
        packed_status, value, last_position, microseconds, printed = unpack_fields(response)
        status = STRING.unpack(packed_status)
        result = (
            unpack(value)
            if status == "value"
            else _parse_failure(status, value, max_steps, project.units)
        )
        includes_location = isinstance(result, RaisedException) and "_failure at " in result.text
        positions = (
            [last_position]
            if last_position >= UNIT_STRIDE and status != "value" and not includes_location
            else []
        )
        locations = (
            get_source_location(project.units, project.original_units, position)
            for position in positions
        )
        frames = tuple(location._replace(is_approximate=True) for location in locations)
        output = bytes.fromhex(printed).decode(errors="replace")
        return Outcome(result, frames, output, seconds=microseconds / 1e6)
    except MemoryError:  # raised by the grader, so never charged to the student
        raise
    except Exception:
        return Outcome(AbortReason.UNREADABLE_RESULT)


def _parse_failure(
    status: str, value: Any, max_steps: int, units: Sequence[Unit]
) -> ExecutionFailure:
    if status in ("steps", "time"):
        return StepLimitExceeded(max_steps if status == "steps" else 0)
    if status != "raised":
        return _ABORT_REASONS[status]
    message = STRING.unpack(value)[:1000]
    is_system_error = re.match(r"Sys_error|Unix\.Unix_error", message)
    reasons = (
        reason for pattern, reason in _SYSTEM_ERROR_REASONS.items() if re.search(pattern, message)
    )
    return next(
        reasons if is_system_error else iter(()), RaisedException(format_exception(message, units))
    )


def format_exception(message: str, units: Sequence[Unit]) -> str:
    """Reformat an exception's `message` to resemble the toplevel's output."""
    named = re.sub(r"(.*): (Assert|Pattern match).* failed$", r"\2_failure at \1", message)
    plain = re.sub(r'^([\w.]+)\((".*")\)$', r"\1 \2", named.replace("Pattern match_", "Match_"))
    return clean_compiler_message(plain, units)
