"""The status of each exercise, and the diagnostics behind it."""

from enum import Enum
from typing import NamedTuple

from .diagnostics import Diagnostic, FailedCall


class Status(Enum):
    """The status of an exercise. The value is its symbol in reports."""

    PASSED = "✓"
    WRONG = "✗"
    AGAINST_THE_RULES = "!"
    BLOCKED = "⊘"
    NOT_STARTED = "·"
    UNCHECKED = "?"  # only the teacher has the test cases


class Verdict(NamedTuple):
    """An exercise's status and diagnostics, most severe first. If it passes, they are warnings."""

    name: str
    status: Status
    diagnostics: tuple[Diagnostic, ...] = ()
    blocker: str = ""
    number: int = 0  # the exercise's number, or 0 until it is assigned
    has_hints: bool = True  # of the blocker, if there is one


class TrackResult(NamedTuple):
    """A verdict for each exercise of a track, and notes on the submission as a whole."""

    track: str
    verdicts: tuple[Verdict, ...]
    notes: tuple[str, ...] = ()

    @property
    def passed(self) -> int:
        """The number of exercises that pass."""
        return sum(verdict.status is Status.PASSED for verdict in self.verdicts)

    @property
    def unchecked(self) -> tuple[str, ...]:
        """The names of the exercises that only the teacher can check."""
        return tuple(v.name for v in self.verdicts if v.status is Status.UNCHECKED)

    @property
    def started(self) -> bool:
        """Whether any exercise is started."""
        return any(verdict.status is not Status.NOT_STARTED for verdict in self.verdicts)


def list_failing_edges(verdict: Verdict) -> tuple[str, ...]:
    """Return the names of the edge cases that fail."""
    failed = (
        diagnostic for diagnostic in verdict.diagnostics if isinstance(diagnostic, FailedCall)
    )
    return tuple(diagnostic.edge for diagnostic in failed if diagnostic.edge)


def fails_only_on_edges(verdict: Verdict) -> bool:
    """Whether every ordinary case passes, and some edge case fails."""
    return any(
        isinstance(diagnostic, FailedCall) and diagnostic.edge
        for diagnostic in verdict.diagnostics[:1]
    )
