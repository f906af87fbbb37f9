"""Group the failing verdicts of an exercise by their first diagnostic."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from toolz import groupby

from ..grading import diagnostics
from ..grading.messages import abbreviate_values, format_actual_result, format_diagnostic
from ..grading.verdicts import Status, Verdict


class Failure(NamedTuple):
    """What the students of a group have in common. It has no line numbers or file names."""

    description: str
    call: str = ""  # if it is set, `description` is its result
    expected: str = ""


def group_failures(verdicts: Iterable[tuple[int, Verdict]]) -> list[tuple[Failure, list[int]]]:
    """Return each failure with its students' indices, largest group first."""
    failing = (
        (index, verdict)
        for index, verdict in verdicts
        if verdict.status not in (Status.PASSED, Status.UNCHECKED)
        and (verdict.diagnostics or verdict.status is not Status.NOT_STARTED)
    )
    groups: Mapping[Failure, list[tuple[int, Verdict]]] = groupby(
        lambda pair: _identify_failure(pair[1]), failing
    )
    return sorted(
        ((failure, [index for index, _ in pairs]) for failure, pairs in groups.items()),
        key=lambda group: (-len(group[1]), group[0]),
    )


def _identify_failure(verdict: Verdict) -> Failure:
    if verdict.blocker:
        return Failure(f"blocked by {verdict.blocker}")
    # A failing edge case may be free of charge, and is then not the reason for the status.
    is_violation = verdict.status is Status.AGAINST_THE_RULES
    causes = (
        diagnostic
        for diagnostic in verdict.diagnostics
        if not (is_violation and isinstance(diagnostic, diagnostics.FailedCall))
    )
    match next(causes, None):
        case None:
            return Failure(verdict.status.name.lower().replace("_", " "))
        case diagnostics.FailedCall() as failed:
            calls = ", then ".join(filter(None, [failed.preceding_call, failed.call]))
            expected = "" if failed.expected_is_example else failed.expected
            return Failure(format_actual_result(failed), calls, abbreviate_values(expected))
        case diagnostics.CompileFailure(message):
            return Failure(f"does not compile or load: {message}")
        case diagnostics.ProgramFailure(lines):  # later lines have each program's own output
            return Failure(lines[0])
        case diagnostics.RuleViolation(_, reason):
            return Failure(f"against the rules: {reason}")
        case diagnostics.WrongType(actual, expected):
            return Failure(f"its type is {actual}", expected=expected)
        case diagnostic if hasattr(diagnostic, "location"):  # the last line has the reason
            return Failure(format_diagnostic(diagnostic)[-1].strip())
        case diagnostic:
            return Failure(" ".join(format_diagnostic(diagnostic)))
