"""One student's result as JSON, for a platform's script to read."""

import json
from fractions import Fraction

from ...rendering.terminal_text import escape_controls
from .. import marking
from ..assignment import Assignment
from ..grading.feedback import format_diagnostics
from ..grading.verdicts import Status, Verdict
from . import results
from .results import StudentResult


def serialize_result(
    result: StudentResult, assignment: Assignment | None, assignment_path: str = ""
) -> str:
    """Return `result` as ASCII JSON in which every string is a single line.

    If there is no mark, the feedback gives the reason. `assignment_path` is shown beside the mark.
    """
    points = dict(assignment.points) if assignment else {}

    def serialize_verdict(track: str, verdict: Verdict) -> dict[str, object]:
        max_points = points.get(verdict.name, Fraction(1))
        return {
            "track": track,
            "name": verdict.name,
            "verdict": verdict.status.name.lower(),
            "points": _to_json_number(max_points) if verdict.status is Status.PASSED else 0,
            "out_of": _to_json_number(max_points),
            "feedback": [escape_controls(line) for line in format_diagnostics(verdict)],
        }

    def round_mark(number: Fraction) -> float:
        return _to_json_number(marking.round_to_hundredths(number))

    mark = results.compute_mark(result, assignment)
    report = {
        "mark": None if mark is None else round_mark(mark),
        "out_of": None
        if mark is None
        else round_mark(results.compute_max_mark(assignment, [*result.passed])),
        "exercises": [
            serialize_verdict(marks.track, v)
            for marks in result.track_results
            for v in marks.verdicts
        ],
        "manual_points": {
            name: _to_json_number(maximum)
            for name, maximum in (assignment.manual_points if assignment else ())
        },
        "feedback": [
            escape_controls(line)
            for line in results.render_feedback_lines(result, assignment, assignment_path)
        ],
    }
    return json.dumps(report, indent=2)


def _to_json_number(value: Fraction | float) -> float:
    return int(value) if value == int(value) else float(value)
