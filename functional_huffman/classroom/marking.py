"""The mark that an assignment gives to a student's verdicts."""

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from math import floor

from .assignment import Assignment
from .grading.verdicts import Status, TrackResult


def compute_mark(
    assignment: Assignment,
    passed: Mapping[str, bool],
    adjusted_points: Iterable[tuple[str, Fraction]] = (),
) -> tuple[Fraction, Fraction]:
    """Return the mark and its maximum. Only the exercises in `passed` count, such as one module's.

    `adjusted_points` are the teacher's, by exercise or manual item. A manual item that is not among
    them counts as 0, so the mark is then not final.

    >>> compute_mark(Assignment("hf", out_of=Fraction(20)), {"frame": True, "read_hf": False})
    (Fraction(10, 1), Fraction(20, 1))
    """
    points = dict(assignment.points) or dict.fromkeys(passed, Fraction(1))
    adjusted, manual = dict(adjusted_points), dict(assignment.manual_points)
    possible = sum((points[name] for name in passed), Fraction())
    earned = sum(adjusted.get(name, points[name] * passed[name]) for name in passed)
    exercise_points = sum(points.values()) * earned / possible if possible else Fraction()
    total = exercise_points + sum(adjusted.get(name, Fraction()) for name in manual)
    max_total = sum([*points.values(), *manual.values()], Fraction())
    out_of = assignment.out_of or max_total
    return (out_of * total / max_total if max_total else Fraction()), out_of


def get_passed_by_exercise(marks: TrackResult) -> dict[str, bool]:
    """Map each exercise name to True if the exercise earns its points."""
    return {verdict.name: verdict.status is Status.PASSED for verdict in marks.verdicts}


def format_mark_lines(
    assignment: Assignment | None,
    marks: TrackResult,
    source: str = "",
    adjusted_points: Collection[tuple[str, Fraction]] = (),
) -> tuple[str, ...]:
    """Return the lines that show the mark, or none without an `assignment`.

    `source` is its file, and `adjusted_points` are as in `compute_mark`.
    """
    if not assignment:
        return ()
    mark_and_maximum = compute_mark(assignment, get_passed_by_exercise(marks), adjusted_points)
    points = "{:g} of {:g}".format(*map(round_to_hundredths, mark_and_maximum))
    mark = f"{points} according to {source}" if source else points
    pending_names = ", ".join(
        name
        for name in (*marks.unchecked, *dict(assignment.manual_points))
        if name not in dict(adjusted_points)
    )
    if pending_names and assignment.manual_points:
        return "", f"No final mark until your teacher marks {pending_names}. So far: {mark}"
    if pending_names:
        return "", f"Mark: at least {mark}, until your teacher checks {pending_names}"
    return "", f"Mark: {mark}"


def round_to_hundredths(number: Fraction) -> float:
    """Round `number` to two decimal places, with halves rounded up."""
    return floor(100 * number + Fraction(1, 2)) / 100
