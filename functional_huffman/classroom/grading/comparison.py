"""Compare the outcome of one call with its expected result."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from ...formats.engines import FAST
from ...formats.record import Format, Notice, Part
from ...textbook.errors import CompressionError
from .cases import UNSPECIFIED, Exercise, ExpectedException, TestCase
from .diagnostics import FailedCall, WrongResult
from .outcomes import AbortReason, ExecutionFailure, Outcome, RaisedException, StepLimitExceeded
from .tips import Tip, select_wording
from .values import Arguments, ExistingTargetInput, StressArguments, same

_MAX_RESULT_LENGTH = 1200  # in characters, to bound the memory for a class's diagnostics
_RESOURCE_LIMIT_REASONS = (
    AbortReason.RECURSION_LIMIT,
    AbortReason.BROWSER_RECURSION_LIMIT,
    AbortReason.OUT_OF_MEMORY,
)


class ValueFormatter(NamedTuple):
    """Formats calls and values in a language's syntax, so that a student can paste them."""

    format_call: Callable[[Exercise, Arguments], str]
    format_result: Callable[[Exercise, Arguments, Any], str]
    error_name: str  # the exception that a function must raise on invalid input
    find_tips: Callable[[Exercise, WrongResult | ExecutionFailure], Iterable[Tip]] = (
        lambda exercise, symptom: ()
    )
    format_trace_command: Callable[[str], str] = lambda name: ""  # given the exercise's name


def check_outcome(
    exercise: Exercise, formatter: ValueFormatter, case: TestCase, outcome: Outcome
) -> FailedCall | None:
    """Return the diagnostic for `outcome`, or None if it is correct for `case`."""
    try:
        symptom = _find_symptom(exercise, formatter, case, outcome.actual)
    except Exception:  # such as a tree too deep to print
        symptom = AbortReason.UNREADABLE_RESULT
    if symptom is None:
        return None
    tips = (
        select_wording(tip, exercise.constraints) for tip in formatter.find_tips(exercise, symptom)
    )
    return FailedCall(
        formatter.format_call(exercise, case.arguments),
        symptom,
        _format_expected_result(exercise, formatter, case, symptom),
        expected_is_example=bool(exercise.fault)
        and not isinstance(case.expected, ValueError | bool),
        edge=case.edge,
        tips=tuple(filter(None, tips)),
        input_file_parts=_describe_file_parts(exercise.reads, next(iter(case.arguments), None)),
        frames=outcome.frames,
        trace_command=""
        if symptom is AbortReason.UNDEFINED
        else formatter.format_trace_command(exercise.name),
        printed=tuple(line[:100] for line in outcome.printed.splitlines()[:5]),
        target_existed=any(
            isinstance(argument, ExistingTargetInput) for argument in case.arguments
        ),
    )


def _find_symptom(
    exercise: Exercise, formatter: ValueFormatter, case: TestCase, actual: Any
) -> WrongResult | ExecutionFailure | None:
    must_raise = isinstance(case.expected, ValueError)
    if isinstance(actual, ExecutionFailure):
        raised_as_expected = must_raise and _is_expected_exception(actual, case.expected)
        exceeds_limit = isinstance(actual, StepLimitExceeded) or actual in _RESOURCE_LIMIT_REASONS
        return (
            None
            if raised_as_expected or (exceeds_limit and isinstance(case.arguments, StressArguments))
            else actual
        )
    if not must_raise and same(actual, case.expected):
        return None
    uses_checker = exercise.fault and not must_raise
    reason = _run_checker(exercise, case.arguments, actual) if uses_checker else ""
    if uses_checker and not reason:
        return None
    format_value = partial(formatter.format_result, exercise, case.arguments)
    full_text = format_value(actual)
    text = (
        full_text
        if len(full_text) <= _MAX_RESULT_LENGTH
        else f"{full_text[: _MAX_RESULT_LENGTH - 100]} … {full_text[-100:]}"
    )
    wrong = WrongResult(
        text,
        reason,
        exercise.on_files,
        _describe_file_parts(exercise.writes, actual),
        is_output=exercise.prints,
    )
    return wrong if reason else _add_first_difference(wrong, actual, case.expected, format_value)


def _is_expected_exception(failure: ExecutionFailure, expected: ValueError) -> bool:
    if not isinstance(expected, ExpectedException):
        return isinstance(failure, RaisedException) and failure.is_rejection
    if isinstance(failure, RaisedException):
        return str(expected) in ("", *failure.class_names)
    return failure is AbortReason.SANDBOX_VIOLATION and str(expected) in ("", "PermissionError")


def _format_expected_result(
    exercise: Exercise,
    formatter: ValueFormatter,
    case: TestCase,
    symptom: WrongResult | ExecutionFailure,
) -> str:
    is_unequal = isinstance(symptom, WrongResult) and not symptom.reason
    # An exercise without arguments has a single answer, which must not be revealed.
    may_reveal = case.arguments and case.expected is not None and case.expected is not UNSPECIFIED
    if not is_unequal and not (may_reveal and isinstance(symptom, WrongResult | RaisedException)):
        return ""
    if isinstance(case.expected, ExpectedException):
        return case.expected.describe_exception()
    if isinstance(case.expected, ValueError):
        return f"{formatter.error_name} ({case.expected})"
    return formatter.format_result(exercise, case.arguments, case.expected)


def _run_checker(exercise: Exercise, arguments: Arguments, actual: Any) -> str:
    try:
        return (exercise.fault and exercise.fault(actual, *arguments)) or ""
    except TypeError, ValueError, AttributeError, LookupError:
        return f"that is not of the type {exercise.signature.rpartition('-> ')[2]}"


def _add_first_difference(
    wrong: WrongResult, actual: Any, expected: Any, format_value: Callable[[Any], str]
) -> WrongResult:
    """Add the first differing index, or both lengths, to `wrong` if the sequences are long."""
    try:
        expected_items, actual_items = tuple(expected), tuple(actual)
    except TypeError:
        return wrong
    index = next(
        (n for n, pair in enumerate(zip(actual_items, expected_items)) if not same(*pair)), None
    )
    if len(expected_items) < 16 or (index is None and len(expected_items) == len(actual_items)):
        return wrong
    if index is None:
        return replace(wrong, lengths=(len(actual_items), len(expected_items)))

    def format_excerpt(value: Any, items: tuple[Any, ...]) -> str:
        return format_value(
            (value if isinstance(value, str | bytes) else list(items))[index : index + 4]
        )

    return replace(
        wrong,
        difference_index=index,
        excerpts=(format_excerpt(actual, actual_items), format_excerpt(expected, expected_items)),
    )


def _describe_file_parts(format: Format | None, blob: Any) -> tuple[str, ...]:
    """Describe the parts of the compressed file `blob`, up to the first format error."""
    if format is None or not isinstance(blob, bytes):
        return ()
    events = format.read(blob, FAST, map)

    def describe_next_part() -> str | None:
        try:
            event = next(item for item in events if not isinstance(item, bytes))
        except StopIteration, CompressionError:
            return None
        return event.message if isinstance(event, Notice) else _describe_file_part(event)

    return tuple(iter(describe_next_part, None))


def _describe_file_part(part: Part) -> str:
    detail = part.detail if len(part.detail) <= 40 else part.detail[:40] + "…"
    return f"{part.name} at bit {part.start}" + (f" ({detail})" if detail else "")
