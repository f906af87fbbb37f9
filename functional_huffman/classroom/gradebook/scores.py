"""A class's marks, as a CSV spreadsheet and as a terminal summary."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import count

from toolz import groupby

from ...rendering.terminal_text import align_columns, escape_controls, format_count
from ..assignment import Assignment
from ..grading.verdicts import Status, TrackResult
from ..submissions.selection import FileNameNote
from .results import (
    AssignedExercises,
    StudentResult,
    compute_mark,
    format_mark,
    list_item_scores,
    list_pending_items,
)


def list_exercise_columns(
    results: Sequence[StudentResult], tracks: Sequence[str], assigned: AssignedExercises
) -> tuple[str, ...]:
    """Return the exercises that get a column: those of the languages in use, in track order."""
    graded_names = {name for result in results for name in result.passed}
    assigned_names = (
        name for track in tracks for key in assigned if key[0] == track for name in assigned[key]
    )
    return tuple(
        name for name in dict.fromkeys(assigned_names) if name in graded_names or not graded_names
    )


def render_csv(
    results: Sequence[StudentResult],
    exercise_names: Sequence[str],
    subtotal_tracks: Sequence[str] = (),
    assignment: Assignment | None = None,
    delimiter: str = ",",
) -> str:
    """Return a row per student, with 1 or 0 per exercise, and the teacher's points last."""
    has_members = any(result.member for result in results)
    manual_items = dict(assignment.manual_points if assignment else ())
    adjusted_items = (item for result in results for item in result.adjusted_points)
    point_columns = dict.fromkeys([*manual_items, *adjusted_items])
    has_marks = assignment or point_columns
    has_ids = any(result.student.name or result.student.id for result in results)
    header = (
        *("student", *(_get_column_name(name, exercise_names) for name in exercise_names)),
        *("total", "notes"),
        *(("name", "id") if has_ids else ()),
        *(("mark",) if has_marks else ()),
        *(f"total_{track}" for track in subtotal_tracks),
        *(("pair member",) if has_members else ()),
        *(escape_text_cell(f"points: {item}") for item in point_columns),
    )

    def format_points(points: Fraction | None) -> str:
        return "" if points is None else format_mark(points, "," if delimiter == ";" else ".")

    def format_row(result: StudentResult) -> tuple[str, ...]:
        passed = result.passed
        totals = {marks.track: str(marks.passed) for marks in result.track_results}
        points = {score.name: score.points for score in list_item_scores(result, assignment)}
        return (
            escape_text_cell(result.student.label),
            *(str(int(passed[name])) if name in passed else "" for name in exercise_names),
            str(sum(passed.values())) if result.track_results else "",
            escape_text_cell(_join_notes(result)),
            *(map(escape_text_cell, (result.student.name, result.student.id)) if has_ids else ()),
            *((format_points(compute_mark(result, assignment)),) if has_marks else ()),
            *(totals.get(track, "") for track in subtotal_tracks),
            *((escape_text_cell(result.member),) if has_members else ()),
            *(format_points(points.get(item)) for item in point_columns),
        )

    return join_csv_rows([header, *map(format_row, results)], delimiter)


def join_csv_rows(rows: Iterable[Sequence[str]], delimiter: str) -> str:
    """Join cells that are already escaped. Excel needs the byte-order mark."""
    lines = (delimiter.join(cells) + "\r\n" for cells in rows)
    return "\ufeff" + "".join(lines)


def _get_column_name(name: str, exercise_names: Sequence[str]) -> str:
    """Return the column of the exercise `name`, which is prefixed if a fixed column has it."""
    if name not in ("student", "total", "notes", "name", "id", "mark"):
        return name
    prefixed_names = ("exercise_" * prefix_count + name for prefix_count in count(1))
    return next(prefixed for prefixed in prefixed_names if prefixed not in exercise_names)


def _join_notes(result: StudentResult) -> str:
    track_notes = (
        note[:300]
        for marks in result.track_results
        for note in [one for one in marks.notes if not isinstance(one, FileNameNote)][:3]
    )
    return " ".join([*(note[:600] for note in result.notes), *track_notes])


def summarize_class(
    individual_results: Sequence[StudentResult], assignment: Assignment | None = None
) -> tuple[str, ...]:
    """Return the most failed exercises, then the students who need the teacher's review."""
    results = list({result.student: result for result in individual_results}.values())
    pending = groupby(
        lambda result: ", ".join(list_pending_items(result, assignment)),
        (r for r in individual_results if r.track_results and compute_mark(r, assignment) is None),
    )
    pending_lines = [
        f"  {', '.join(result.label for result in group)}: {items}"
        for items, group in pending.items()
    ]
    pending_count = len({result.student for group in pending.values() for result in group})
    marked = [result for result in results if result.track_results]
    unmarked = [result for result in results if not result.track_results]
    zeros = [result for result in marked if not any(result.passed.values())]
    ambiguous = [result for result in marked if result.student.ambiguity]
    table = tabulate_hardest_exercises(
        {str(index): result.track_results for index, result in enumerate(marked)}
    )
    noted_count = sum(bool(_join_notes(result)) for result in marked)
    advice = f" Read the column `notes` for {noted_count:,} of those." if noted_count else ""
    status = (
        f"graded, of which {pending_count:,} cannot have a final mark yet" if pending else "marked"
    )
    pending_title = "No final mark, until --adjustments gives points for these items:"
    return (
        *((*table, "") if table else ()),
        *_format_section("Not marked, and left empty:", unmarked),
        *((pending_title, *pending_lines, "") if pending else ()),
        *_format_section("Nothing passes:", zeros),
        *_format_section(
            "Ambiguous owner (if a directory is a group, set the students' level with --depth):",
            ambiguous,
        ),
        f"{format_count(len(results), 'submission')}, and {len(marked):,} {status}.{advice}",
    )


def _format_section(title: str, results: Sequence[StudentResult]) -> tuple[str, ...]:
    """Return a line per student. Students with the same `run_error` share one line."""

    def format_group(first: StudentResult, *others: StudentResult) -> str:
        labels = ", ".join(result.student.label for result in (first, *others))
        reason = first.run_error if others else _join_notes(first)
        return f"  {labels}: {reason[:400]}".removesuffix(": ")

    groups = groupby(lambda result: result.run_error or result.student, results)
    lines = (format_group(*group) for group in groups.values())
    return (title, *lines, "") if results else ()


def escape_text_cell(text: str) -> str:
    """Quote `text`, and prefix an apostrophe if a spreadsheet would read a formula, number or
    date.
    """
    printable_text = escape_controls(text)
    is_formula = printable_text.lstrip().startswith(("=", "+", "-", "@"))
    would_change = re.fullmatch(r"[0-9][-0-9eE.,:/ %]*", printable_text) and not re.fullmatch(
        "[1-9][0-9]{0,10}", printable_text
    )
    escaped = "'" + printable_text if is_formula or would_change else printable_text
    return '"' + escaped.replace('"', '""') + '"'


def tabulate_hardest_exercises(
    results_by_student: Mapping[str, Sequence[TrackResult]], max_rows: int = 10
) -> tuple[str, ...]:
    """Tabulate the most failed exercises of started tracks, omitting those that nobody started."""
    started = [track for tracks in results_by_student.values() for track in tracks if track.started]
    verdicts = [(verdict.name, verdict.status) for track in started for verdict in track.verdicts]
    status_counts = Counter(verdicts)
    attempted = {name for name, status in verdicts if status is not Status.NOT_STARTED}
    failure_counts = Counter(
        name for name, status in verdicts if name in attempted and status is not Status.PASSED
    )
    ranked = sorted(
        failure_counts, key=lambda name: (-failure_counts[name], -status_counts[name, Status.WRONG])
    )
    statuses = [status for status in Status if status is not Status.UNCHECKED]
    header = ("hardest", *(status.name.lower().replace("_", " ") for status in statuses))
    rows = [
        (name, *(str(status_counts[name, status]) for status in statuses))
        for name in ranked[:max_rows]
    ]
    table = align_columns([header, *rows], "<" + ">" * len(statuses))
    if not rows:
        return ("Every exercise that was started passes.",) if attempted else ()
    is_partial = len(started) < sum(map(len, results_by_student.values()))
    return (*table, *["The table leaves out those who have not started the track."] * is_partial)
