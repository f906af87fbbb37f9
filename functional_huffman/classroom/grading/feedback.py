"""Format verdicts as reports for a student."""

import shlex
from collections.abc import Callable, Iterator, Mapping, Sequence

from .diagnostics import FailedCall, RootCause, RuleViolation
from .messages import format_diagnostic
from .verdicts import Status, TrackResult, Verdict, fails_only_on_edges, list_failing_edges

_FINISHED_STATUSES = (Status.PASSED, Status.UNCHECKED)
_FAILING_STATUSES = (Status.WRONG, Status.AGAINST_THE_RULES)


def quote_name(name: str) -> str:
    """Return an exercise name as a shell argument. An OCaml name may contain an apostrophe."""
    return f'"{name}"' if "'" in name else name


def build_hint_command(name: str, level: int) -> str:
    """Return the shell command that shows hint number `level` for an exercise.

    >>> build_hint_command("height", 2)
    'fhuff exercises hint height 2'
    """
    return f"fhuff exercises hint {quote_name(name)}" + (f" {level}" if level > 1 else "")


def build_trace_command(name: str, path: str = ".", options: Mapping[str, object] = {}) -> str:
    """Return the shell command that traces an exercise. Unset options are omitted.

    >>> build_trace_command("height", "my work", {"seed": 3, "assignment": None})
    "fhuff exercises trace height 'my work' --seed 3"
    """
    return build_exercises_command(["trace", name], path, options)


def build_exercises_command(
    subcommand: Sequence[str], path: str, options: Mapping[str, object]
) -> str:
    """Return a shell-quoted `fhuff exercises` command for the workspace at `path`."""
    path_arguments = [] if path == "." else [f"./{path}" if path.startswith("-") else path]
    flags = (word for key, value in options.items() if value for word in (f"--{key}", str(value)))
    return shlex.join(["fhuff", "exercises", *subcommand, *path_arguments, *flags])


def format_progress_report(
    result: TrackResult,
    format_hint: Callable[[str, int], str] = build_hint_command,
    success_message: str = "Now, in that directory: fhuff exercises run",
    format_trace: Callable[[str], str] | None = None,
) -> tuple[str, ...]:
    """Return one status line for each exercise, then the details of the first one to fix."""
    numbered = _number_verdicts(result)
    lines = (f"  {_format_verdict_heading(number, verdict, 2)}" for number, verdict in numbered)
    warnings = (
        line
        for number, verdict in numbered
        if verdict.status is Status.PASSED and verdict.diagnostics
        for line in (*format_verdict_with_commands(number, verdict), "")
    )
    pending = [pair for pair in numbered if pair[1].status not in _FINISHED_STATUSES]
    # A failing exercise takes priority over one that is not started.
    failing = [
        pair
        for pair in pending
        if pair[1].status in _FAILING_STATUSES or _has_undetected_answer(pair[1])
    ]
    undetected = [pair for pair in failing[1:] if _has_undetected_answer(pair[1])][:3]
    undetected_lines = (line for pair in undetected for line in (*format_verdict(*pair), ""))
    summary = (
        "Nothing fails that can be checked here."
        if result.unchecked
        else f"All pass. {success_message}"
    )
    last_lines = (
        format_verdict_with_commands(*(failing or pending)[0], format_hint, format_trace)
        if pending
        else [summary]
    )
    body = (*_format_notes(result), *warnings, *undetected_lines, *map(str.rstrip, last_lines))
    return (_format_score_line(result), *lines, "", *body)


def _number_verdicts(result: TrackResult) -> tuple[tuple[int, Verdict], ...]:
    return tuple((v.number or position, v) for position, v in enumerate(result.verdicts, 1))


def _has_undetected_answer(verdict: Verdict) -> bool:
    """Whether the exercise counts as not started although the student has written an answer."""
    has_cause = any(isinstance(diagnostic, RootCause) for diagnostic in verdict.diagnostics)
    return verdict.status is Status.NOT_STARTED and has_cause


def format_detailed_report(
    result: TrackResult, format_hint: Callable[[str, int], str], format_trace: Callable[[str], str]
) -> tuple[str, ...]:
    """Return the details of each verdict, preceded by the notes if any exercise does not pass."""
    lines = (
        line
        for pair in _number_verdicts(result)
        for line in format_verdict_with_commands(*pair, format_hint, format_trace)
    )
    return (*(_format_notes(result) if result.passed < len(result.verdicts) else ()), *lines)


def format_graded_report(result: TrackResult) -> tuple[str, ...]:
    """Return the full report that a student receives after grading."""
    lines = (
        line
        for number, verdict in _number_verdicts(result)
        for line in (*format_verdict(number, verdict), *_format_trace_suggestion(verdict))
    )
    return (_format_score_line(result), "", *_format_notes(result), *lines)


def format_verdict_with_commands(
    number: int,
    verdict: Verdict,
    format_hint: Callable[[str, int], str] = build_hint_command,
    format_trace: Callable[[str], str] | None = None,
) -> tuple[str, ...]:
    """Return a verdict's details and follow-up commands. `format_trace` overrides the default.

    >>> format_verdict_with_commands(3, Verdict("height", Status.NOT_STARTED))
    ('· 3 height (not started)', '    For a nudge: fhuff exercises hint height')
    """
    hint_line = f"For a nudge: {format_hint(verdict.blocker or verdict.name, 1)}"
    offers_hint = verdict.has_hints and verdict.status not in _FINISHED_STATUSES
    hint_lines = [_indent_and_truncate(hint_line)] if offers_hint else []
    return (
        *format_verdict(number, verdict),
        *_format_trace_suggestion(verdict, format_trace),
        *hint_lines,
    )


def format_verdict(number: int, verdict: Verdict) -> tuple[str, ...]:
    """Return a verdict's heading and diagnostics, without follow-up commands."""
    return (
        _format_verdict_heading(number, verdict, 1),
        *map(_indent_and_truncate, format_diagnostics(verdict)),
    )


def _format_trace_suggestion(
    verdict: Verdict, format_trace: Callable[[str], str] | None = None
) -> tuple[str, ...]:
    match verdict:
        case Verdict(name, Status.WRONG, [FailedCall(trace_command=default_command), *_]) if (
            default_command
        ):
            return (
                _indent_and_truncate(
                    f"To see its calls: {format_trace(name) if format_trace else default_command}"
                ),
            )
    return ()


def format_diagnostics(verdict: Verdict) -> Iterator[str]:
    """Yield the message lines for the diagnostics of `verdict`."""
    failed = [
        diagnostic for diagnostic in verdict.diagnostics if isinstance(diagnostic, FailedCall)
    ]
    is_unpenalized = verdict.status in (Status.PASSED, Status.AGAINST_THE_RULES)
    if verdict.status is Status.UNCHECKED:
        yield "only your teacher can check this one"
    was_run = not any(
        isinstance(item, RuleViolation) and item.prevents_execution for item in verdict.diagnostics
    )
    if verdict.status is Status.AGAINST_THE_RULES and was_run:
        yield "the results are right, but this is against the rules:"

    def format_failed_call(diagnostic: FailedCall) -> tuple[str, ...]:
        heading = ["This costs nothing here."] if is_unpenalized and diagnostic is failed[0] else []
        # After an ordinary failure, an edge case is cut down to its call and its symptom.
        return (
            *heading,
            *format_diagnostic(diagnostic)[: 4 if diagnostic.edge and not failed[0].edge else None],
        )

    line_groups = (
        format_failed_call(item) if isinstance(item, FailedCall) else format_diagnostic(item)
        for item in verdict.diagnostics
    )
    yield from (line for group in line_groups for line in group)


def _format_verdict_heading(number: int, verdict: Verdict, number_width: int) -> str:
    status, on_edges = verdict.status, f"on an edge case, {'; '.join(list_failing_edges(verdict))}"
    prefix = f"{status.value} {number:{number_width}} {verdict.name}"
    if verdict.blocker:
        # The edge case failure may be independent of the blocker, so it is reported now.
        suffix = f", and fails {on_edges}" if list_failing_edges(verdict) else ""
        return f"{prefix} (blocked by {verdict.blocker}){suffix}"
    if status is Status.WRONG and fails_only_on_edges(verdict):
        return f"{prefix} (fails only {on_edges})"
    needs_no_label = status in (Status.PASSED, Status.WRONG)
    return prefix if needs_no_label else f"{prefix} ({status.name.lower().replace('_', ' ')})"


def _indent_and_truncate(line: str) -> str:
    return "    " + (line if len(line) <= 1200 else line[:1200] + "…")


def _format_score_line(result: TrackResult) -> str:
    return f"{result.track}: {result.passed} of {len(result.verdicts)} pass"


def _format_notes(result: TrackResult) -> tuple[str, ...]:
    return (*(f"Note: {note[:300]}" for note in result.notes[:10]), "") if result.notes else ()
