"""The result of grading one student: a mark, or the reason why there is none."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import PurePosixPath
from typing import NamedTuple

from ...rendering.terminal_text import escape_controls
from .. import marking
from ..assignment import Assignment
from ..grading.feedback import format_graded_report
from ..grading.verdicts import Status, TrackResult, Verdict
from ..languages.registry import apply_exercise_titles
from ..submissions.file_entries import format_truncated_list, is_archive
from ..submissions.students import Student
from ..tracks import TRACK_VARIANTS, TRACKS

AssignedExercises = Mapping[
    tuple[str, str], Sequence[str]
]  # exercise names, keyed by track and language

_POSSIBLE_ANSWER_FILE = re.compile(
    r"\.(pdf|docx?|odt|rtf|pages|html?|png|jpe?g|heic|gz|py[cw]|(ipynb|py|ml)\.(?!txt)\w+)$"
    rf"|^({'|'.join(TRACKS)}|exam|huffman)[^.]*$",
    re.IGNORECASE,
)
_FEEDBACK_HEADER = re.compile(rb"[^\n]*\n\n(Not marked: |\w+[^\n]*: \d+ of \d+ pass)")


class Adjustment(NamedTuple):
    """One row of the teacher's adjustments file."""

    line_number: int
    student: str
    item: str  # an exercise or a manual item, or "" for a general comment
    points: Fraction | None
    comment: str


class ItemScore(NamedTuple):
    """A student's final points for an exercise or a manual item."""

    name: str
    points: Fraction | None  # None until the teacher marks the item
    max_points: Fraction
    is_adjusted: bool  # the points are the teacher's


class StudentResult(NamedTuple):
    """One student's track results. If there are none, the first note gives the reason."""

    student: Student
    track_results: tuple[TrackResult, ...] = ()
    language: str = ""
    notes: tuple[str, ...] = ()
    run_error: str = ""  # why the submission could not be run; a whole class may share one
    seed: int = 0
    adjustments: tuple[Adjustment, ...] = ()  # for one item, the last points count
    member: str = ""  # set if the two members of a pair have separate results

    @property
    def label(self) -> str:
        """The label of the submission, followed by `member` if that is set."""
        return f"{self.student.label} ({self.member})" if self.member else self.student.label

    @property
    def adjusted_points(self) -> dict[str, Fraction]:
        """The points that the teacher gave, by exercise or manual item."""
        return {row.item: row.points for row in self.adjustments if row.points is not None}

    @property
    def passed(self) -> dict[str, bool]:
        """Whether each exercise passed, for the exercises assigned in this student's language."""
        return {
            name: ok
            for part in self.track_results
            for name, ok in marking.get_passed_by_exercise(part).items()
        }


def build_result(
    student: Student,
    track_results: Sequence[TrackResult],
    language: str,
    read_errors: Mapping[PurePosixPath, str],
    run_error: str = "",
) -> StudentResult:
    """Build a student's result. It has a mark only if no unreadable file could have raised it."""
    error_notes = [
        f"{path if path.name else 'The submission directory'} {reason}."
        for path, reason in read_errors.items()
    ]
    late_notes = ["Submitted late."] if student.is_late else []
    paths = [path for _, path in student.files]
    unsupported_paths = [
        path for path in paths if _POSSIBLE_ANSWER_FILE.search(path.name) or is_archive(path.name)
    ]
    passed_count = sum(track.passed for track in track_results)
    exercise_count = sum(len(track.verdicts) for track in track_results)
    is_started = any(track.started for track in track_results)

    def build_unmarked_result(*reason: str) -> StudentResult:
        return StudentResult(student, notes=(*reason, *late_notes))

    if run_error:
        return build_unmarked_result(run_error.removesuffix(".") + ".", *error_notes[:3])._replace(
            run_error=run_error
        )
    if error_notes and not (track_results and passed_count == exercise_count):
        return build_unmarked_result(
            *error_notes[:3],
            *([f"The rest passes {passed_count} of {exercise_count}."] * bool(track_results)),
        )
    if not paths:
        return build_unmarked_result("Nothing was submitted.")
    if not track_results:
        return build_unmarked_result(
            f"No answer to these exercises was found in {format_truncated_list(paths)}."
        )
    if unsupported_paths and not is_started:
        return build_unmarked_result(
            f"No exercise is started, unless in {format_truncated_list(unsupported_paths)}."
        )
    notes = (
        *late_notes,
        *error_notes[:3],
        student.ambiguity,
        "" if is_started else "No exercise is started.",
    )
    return StudentResult(student, tuple(track_results), language, tuple(filter(None, notes)))


def list_graded_tracks(
    results: Sequence[StudentResult], assigned: AssignedExercises
) -> tuple[str, ...]:
    """Return the tracks that any student submitted, or all assigned tracks if there is none."""
    submitted_tracks = {marks.track for result in results for marks in result.track_results}
    return tuple(
        dict.fromkeys(
            track for track, _ in assigned if track in submitted_tracks or not submitted_tracks
        )
    )


def add_missing_tracks(
    result: StudentResult, tracks: Sequence[str], assigned: AssignedExercises
) -> StudentResult:
    """Return `result` with a not-started verdict for each exercise of the `tracks` that it
    lacks.
    """
    by_track = {marks.track: marks for marks in result.track_results}

    def build_empty_result(track: str) -> TrackResult:
        verdicts = tuple(
            Verdict(name, Status.NOT_STARTED) for name in assigned[track, result.language]
        )
        return TrackResult(track, verdicts, (f"No work for {track} was found.",))

    required_tracks = (
        track for track in tracks if track in by_track or assigned.get((track, result.language))
    )
    completed_result = result._replace(
        track_results=tuple(
            by_track.get(track) or build_empty_result(track) for track in required_tracks
        )
    )
    all_names = {
        name for (track, _), names in assigned.items() if track in by_track for name in names
    }
    graded_count = len(all_names & completed_result.passed.keys())
    note = (
        f"Marked on the {graded_count} of {len(all_names)} exercises "
        "that are asked in this language."
    )
    return (
        completed_result._replace(notes=(*result.notes, note))
        if graded_count < len(all_names)
        else completed_result
    )


def withhold_inflated_marks(
    results: Sequence[StudentResult], assignment: Assignment | None
) -> list[StudentResult]:
    """Withhold each mark that scaling would inflate, because its language has fewer exercises."""
    max_exercise_count = max((len(result.passed) for result in results), default=0)

    def withhold_if_inflated(result: StudentResult) -> StudentResult:
        if not (assignment and assignment.out_of and 0 < len(result.passed) < max_exercise_count):
            return result
        reason = (
            f"Passes {sum(result.passed.values())} of {len(result.passed)}, but another language "
            f"is asked for {max_exercise_count} exercises. "
            "For one scale, name them in the assignment's [points]."
        )
        return StudentResult(result.student, notes=(reason, *result.notes[:-1]))

    return list(map(withhold_if_inflated, results))


def list_item_scores(result: StudentResult, assignment: Assignment | None) -> tuple[ItemScore, ...]:
    """Return the final points for each graded exercise, then for each manual item."""
    weights, adjusted = dict(assignment.points if assignment else ()), result.adjusted_points

    def score_item(name: str, max_points: Fraction, status: Status) -> ItemScore:
        points = None if status is Status.UNCHECKED else max_points * (status is Status.PASSED)
        return ItemScore(name, adjusted.get(name, points), max_points, name in adjusted)

    verdicts = (verdict for track in result.track_results for verdict in track.verdicts)
    manual_points = assignment.manual_points if assignment else ()
    return (
        *(score_item(v.name, weights.get(v.name, Fraction(1)), v.status) for v in verdicts),
        *(score_item(name, maximum, Status.UNCHECKED) for name, maximum in manual_points),
    )


def list_pending_items(result: StudentResult, assignment: Assignment | None) -> tuple[str, ...]:
    """Return the names of the items that the teacher has yet to mark."""
    return tuple(s.name for s in list_item_scores(result, assignment) if s.points is None)


def compute_mark(result: StudentResult, assignment: Assignment | None) -> Fraction | None:
    """Return the final mark, or None. Without an `assignment`, each exercise is worth a point."""
    if not result.track_results or list_pending_items(result, assignment):
        return None
    return marking.compute_mark(
        assignment or Assignment(""), result.passed, result.adjusted_points.items()
    )[0]


def compute_max_mark(assignment: Assignment | None, exercise_names: Sequence[str]) -> Fraction:
    """Return the mark for passing all of `exercise_names`."""
    if assignment:
        return marking.compute_mark(assignment, dict.fromkeys(exercise_names, True))[1]
    return Fraction(len(exercise_names))


def format_mark(value: Fraction, decimal_separator: str = ".") -> str:
    """Format `value` with at most two decimals, rounding half up.

    >>> format_mark(Fraction(40, 3), ","), format_mark(Fraction(1, 8)), format_mark(Fraction(20))
    ('13,33', '0.13', '20')
    """
    digits = f"{marking.round_to_hundredths(value):.2f}".rstrip("0").removesuffix(".")
    return digits.replace(".", decimal_separator)


def render_feedback_file(result: StudentResult, assignment: Assignment | None) -> bytes:
    lines = (result.label, "", *render_feedback_lines(result, assignment))
    return "".join(escape_controls(line) + "\n" for line in lines).encode()


def render_feedback_lines(
    result: StudentResult, assignment: Assignment | None, assignment_path: str = ""
) -> tuple[str, ...]:
    """Return the lines below the student's name. `assignment_path` is shown beside the mark."""
    comments = [
        f"  {line}"
        for row in result.adjustments
        if row.comment
        for line in (f"{row.item}: {row.comment}" if row.item else row.comment).splitlines()
    ]
    comment_lines = ("", "From your teacher:", *comments) if comments else ()
    if not result.track_results:
        return ("Not marked: " + " ".join(result.notes), *comment_lines)
    variants = (
        TRACK_VARIANTS.get((marks.track, result.language)) for marks in result.track_results
    )
    titled = [
        apply_exercise_titles(m, variant) if variant else m
        for m, variant in zip(result.track_results, variants)
    ]
    _, *track_lines = (line for marks in titled for line in ("", *format_graded_report(marks)))
    notes = ("", *result.notes) if result.notes else ()
    scores = list_item_scores(result, assignment)
    titles = [verdict.name for marks in titled for verdict in marks.verdicts]
    names = [*titles, *(score.name for score in scores[len(titles) :])]
    return (
        *track_lines,
        *notes,
        *("", "Points:", *map(_format_score_line, names, scores)),
        *comment_lines,
        *("", f"Seed: {result.seed}"),
        *marking.format_mark_lines(
            assignment, result.track_results[0], assignment_path, result.adjusted_points.items()
        ),
    )


def _format_score_line(name: str, score: ItemScore) -> str:
    points = "?" if score.points is None else format_mark(score.points)
    origin = ", from your teacher" if score.is_adjusted else ""
    return f"  {name}: {points} of {format_mark(score.max_points)}{origin}"


def is_feedback_file(prefix: bytes) -> bool:
    """Return True if `prefix` starts a generated feedback file, as opposed to a teacher's note."""
    return bool(_FEEDBACK_HEADER.match(prefix))
