"""Select the call to trace for an exercise, and validate and report the resulting trace."""

from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import Any, NamedTuple, get_args

from .....analysis.call_trace.calls import Call, CallEnding, Trace
from .....analysis.introspection.value_repr import MAX_TRACE_VALUE_LENGTH, escape_and_truncate
from ....exercise import Exercise
from ....grading.diagnostics import FailedCall
from ....grading.feedback import format_verdict
from ....grading.messages import abbreviate_values, format_execution_failure
from ....grading.outcomes import AbortReason, ExecutionFailure
from ....grading.values import Arguments
from ....grading.verdicts import Verdict
from ..formatter import format_call
from ..rules.instrumentation import strip_runtime_details
from ..typed_exercise import TypedExercise

_MAX_CALLS, _MAX_LIST_LENGTH = 101, 9
_CallFormatter = Callable[[Exercise, Arguments], str]


class ExecutedCall(NamedTuple):
    """A call that the grader made to a student's function."""

    exercise: Exercise
    arguments: Arguments


class TraceReport(NamedTuple):
    """The lines to print before the call trace, and the trace if there is one."""

    lines: tuple[str, ...]
    trace: Trace | None = None


def select_call_to_trace(
    exercise: Exercise,
    verdict: Verdict,
    executed_calls: Sequence[ExecutedCall],
    call_formatter: _CallFormatter = format_call,
) -> ExecutedCall | None:
    """Return the failing call, or else an example. Return None if the function was not callable.

    In a round trip, the call may be to the inverse function, with the student's output as its
    input.
    """
    failed = _find_failed_call(verdict)
    if failed:
        # Of the calls with the same text, the last is the one at which grading stopped.
        failing_calls = (
            call for call in reversed(executed_calls) if call_formatter(*call) == failed.call
        )
        return None if failed.symptom is AbortReason.UNDEFINED else next(failing_calls, None)
    exercise_calls = [call for call in executed_calls if call.exercise.name == exercise.name]
    # The other examples of a typed exercise are boundary cases, which make few calls.
    candidates = exercise.examples[:1] if isinstance(exercise, TypedExercise) else exercise.examples
    examples = (call for call in exercise_calls if any(call.arguments is e for e in candidates))
    return next(examples, exercise_calls[len(exercise_calls) // 4] if exercise_calls else None)


def _find_failed_call(verdict: Verdict) -> FailedCall | None:
    return next(
        (diagnostic for diagnostic in verdict.diagnostics if isinstance(diagnostic, FailedCall)),
        None,
    )


def build_trace_report(
    number: int,
    verdict: Verdict,
    notes: Sequence[str],
    call: ExecutedCall | None,
    response: Any,
    call_formatter: _CallFormatter = format_call,
) -> TraceReport:
    """Report `verdict`, followed by the trace in `response`, which the sandbox sent for `call`."""
    lines = (
        *format_verdict(number, verdict),
        *(f"Note: {note}" for note in notes if verdict.diagnostics),
        "",
    )
    if call is None:
        return TraceReport(
            (*lines, f"There are no calls to show until `{verdict.name}` can be run.")
        )
    trace = (
        response
        if isinstance(response, ExecutionFailure | Trace)
        else parse_trace(call.exercise.name, response)
    )
    if isinstance(trace, ExecutionFailure):
        return TraceReport(
            (*lines, f"Its calls cannot be shown, because it {format_execution_failure(trace)}.")
        )
    example = (
        "No call gives a wrong result. Here is an example, "
        f"{abbreviate_values(call_formatter(*call))}:"
    )
    return TraceReport(
        (*lines, "The calls on that input:" if _find_failed_call(verdict) else example), trace
    )


def parse_trace(name: str, payload: Any) -> Trace | AbortReason:
    """Parse an untrusted trace from the sandbox, and truncate it to the limits.

    Its first call is the grader's. It is omitted if it made exactly one call to the student's code.
    """
    try:
        rows, omitted_count, stop_reason, *optional_fields = payload
        notes = (
            tuple(map(_sanitize_text, optional_fields[0][:_MAX_LIST_LENGTH]))
            if optional_fields
            else ()
        )
        root, *calls = map(_parse_call, rows[:_MAX_CALLS])
        total_omitted = min(abs(int(omitted_count)), 10**9) + len(rows[_MAX_CALLS:])
    except TypeError, ValueError, LookupError, ArithmeticError:
        return AbortReason.UNREADABLE_RESULT
    # Clamp each depth so that every call has a parent, whatever `payload` contains.
    raw_depths = (call.depth for call in calls)
    _, *depths = accumulate(raw_depths, lambda last, depth: max(1, min(depth, last + 1)), initial=0)
    has_single_root = depths.count(1) == 1
    roots = () if has_single_root else (root._replace(depth=0, name="check", arguments=(name,)),)
    descendants = (
        call._replace(depth=depth - has_single_root) for call, depth in zip(calls, depths)
    )
    return Trace((*roots, *descendants), total_omitted, _sanitize_text(stop_reason), notes)


def _parse_call(row: Any) -> Call:
    depth, name, arguments, captured, is_repeat, ending, result, *_ = row
    if ending not in get_args(CallEnding.__value__):
        raise ValueError(f"unknown call ending {ending!r:.80}")
    argument_texts, captured_texts = (
        tuple(map(_sanitize_text, texts[:_MAX_LIST_LENGTH])) for texts in (arguments, captured)
    )
    return Call(
        int(depth),
        _sanitize_text(name),
        argument_texts,
        captured_texts,
        bool(is_repeat),
        ending,
        _sanitize_text(result),
    )


def _sanitize_text(payload: Any) -> str:
    # the margin is for a parameter name
    return abbreviate_values(
        escape_and_truncate(strip_runtime_details(str(payload)), MAX_TRACE_VALUE_LENGTH + 40)
    )
