"""`fhuff exercises grade`."""

import os
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import IO

import click

from ...classroom.assignment import Assignment
from ...classroom.gradebook import adjustments, results, roster, roster_matching, scores
from ...classroom.gradebook.results import StudentResult
from ...classroom.gradebook.roster import Roster
from ...classroom.report.listings import Listing
from ...classroom.submissions.file_entries import format_truncated_list
from ...classroom.submissions.names import EMPTY_ROSTER_INDEX, RosterIndex, normalize_file_name
from ...classroom.submissions.students import Student, describe_inferred_layout, identify_students
from ...classroom.tracks import TRACKS
from ...textbook.errors import OptionError
from ..console.progress import show_progress_bar
from ..console.terminal import format_error, print_error, print_lines
from ..filesystem import outputs
from ..filesystem.files import read_prefix, write_atomically
from ..grading import class_grading, class_report, config
from ..grading.class_writer import ClassWriter, to_filesystem_name
from .options import ASSIGNMENT, LANGUAGE

_PATH = click.Path(path_type=Path)


@click.command()
@click.argument("submissions", type=_PATH)
@click.option(
    "--csv", "csv_path", type=_PATH, metavar="FILE", required=True, help="The spreadsheet."
)
@click.option(
    "--feedback",
    type=_PATH,
    metavar="DIR|ZIP",
    help="A directory, or a .zip to upload. Default: FILE-feedback.",
)
@ASSIGNMENT
@click.option("--track", type=click.Choice(list(TRACKS)), help="Default: all submitted tracks.")
@LANGUAGE
@click.option(
    "--roster", "roster_path", type=_PATH, metavar="FILE", help="The platform's class list."
)
@click.option("--column", metavar="NAME", help="The roster's column for these marks.")
@click.option("--filled", type=_PATH, metavar="FILE", help="The roster with the marks, to upload.")
@click.option(
    "--adjustments",
    "adjustments_path",
    type=_PATH,
    metavar="FILE",
    help="Your own points and comments. It is created if absent.",
)
@click.option(
    "--report", "report_path", type=_PATH, metavar="FILE", help="A web page on the class, for you."
)
@click.option("--depth", type=click.IntRange(1, 8), help="How many levels down the students are.")
@click.option("--seed", type=int, default=0, help="Draw inputs that the students have not seen.")
@click.option("--semicolon", is_flag=True, help="Put ; between cells, as a French Excel expects.")
@click.option("-f", "--force", is_flag=True, help="Replace the results of an earlier run.")
def grade(
    submissions: Path,
    csv_path: Path,
    feedback: Path | None,
    assignment: str | None,
    track: str | None,
    language: str | None,
    roster_path: Path | None,
    column: str | None,
    filled: Path | None,
    adjustments_path: Path | None,
    report_path: Path | None,
    depth: int | None,
    seed: int,
    semicolon: bool,
    force: bool,
) -> int:
    """Grade a class. This runs their code.

    SUBMISSIONS is a zip or a directory: a download from Moodle or Canvas, a directory of clones, or
    one directory, file or archive per student, which may be nested in group directories.
    """
    if len({roster_path is None, column is None, filled is None}) > 1:
        raise click.UsageError("--roster, --column and --filled must be given together")
    grading_config = config.require_gradable_config(
        config.load_config(assignment, track, language, seed)
    )
    loaded_roster = _load_roster(roster_path, column or "") if roster_path else None
    feedback_path = feedback or csv_path.with_name(f"{csv_path.stem}-feedback")
    teacher_files = [
        *_list_assignment_files(assignment, grading_config.assignment),
        *filter(None, [roster_path, adjustments_path]),
    ]
    delimiter = ";" if semicolon else ","
    adjustment_rows = _load_adjustments(adjustments_path)
    template_paths = [path for path in [adjustments_path] if path and not os.path.lexists(path)]
    assigned = config.map_assigned_exercises(grading_config)

    with tempfile.TemporaryFile(prefix="fhuff-") as spool:
        all_files = class_grading.index_submissions(
            submissions, spool, teacher_files, feedback_path, grading_config
        )
        index = {
            path: entry
            for path, entry in all_files.items()
            if not class_report.is_earlier_report(submissions / to_filesystem_name(str(path)))
        }
        roster_index = (
            roster_matching.index_roster(loaded_roster) if loaded_roster else EMPTY_ROSTER_INDEX
        )
        students = _find_students(submissions, index, depth, roster_index)
        with _name_file_in_errors(adjustments_path):
            ungraded_results = adjustments.assign_adjustments(
                adjustment_rows, students, loaded_roster, assigned, grading_config.assignment
            )
        recipients = [result.student._replace(label=result.label) for result in ungraded_results]
        writer = ClassWriter(csv_path, feedback_path, recipients, force)
        output_paths = [
            csv_path,
            *([filled] if loaded_roster and filled else []),
            *writer.feedback_files,
            *filter(None, [report_path]),
        ]
        submitted_paths = (path for student in students for path, _ in student.files)
        inputs = [
            submissions,
            *teacher_files,
            *(submissions / to_filesystem_name(str(path)) for path in submitted_paths),
        ]
        outputs.prepare_output_paths([*output_paths, *template_paths], inputs, force)
        for path in template_paths:
            template = adjustments.render_template(students, grading_config.assignment, delimiter)
            write_atomically(str(path), [template], force=False)
            print_lines([f"Wrote {path}. Enter your points and comments, and grade again with -f."])
        listings: dict[Student, Listing] = {}
        graded_results = _grade_students(
            students, index, spool, grading_config, listings if report_path else None
        )

    tracks = results.list_graded_tracks(graded_results, assigned)
    submission_results = results.withhold_inflated_marks(
        [results.add_missing_tracks(result, tracks, assigned) for result in graded_results],
        grading_config.assignment,
    )
    by_student = {result.student: result._replace(seed=seed) for result in submission_results}
    with _name_file_in_errors(adjustments_path):
        class_results = [
            adjustments.apply_adjustments(by_student[r.student], r, grading_config.assignment)
            for r in ungraded_results
        ]
    exercises = scores.list_exercise_columns(class_results, tracks, assigned)
    out_of = results.compute_max_mark(grading_config.assignment, exercises)
    marks = [results.compute_mark(result, grading_config.assignment) for result in class_results]
    subtotals = tracks if len(tracks) > 1 else ()
    writer.write_marks(
        scores.render_csv(class_results, exercises, subtotals, grading_config.assignment, delimiter)
    )
    layout_note = describe_inferred_layout(students, roster_index) if depth is None else ""
    lines = _summarize_grading(class_results, grading_config, layout_note)
    has_marks = not roster_path and any(mark is not None for mark in marks)
    if loaded_roster and filled:
        has_marks, upload_lines = writer.write_upload(
            filled, loaded_roster, class_results, marks, out_of
        )
        lines += upload_lines
    elif roster_path:
        lines.append(f"{filled} is not written, since {roster_path} could not be used.")
    lines.append(writer.write_feedback(class_results, grading_config.assignment))
    if report_path:
        page = class_report.build_report(
            class_results, listings, out_of, grading_config, teacher_files
        )
        lines.append(f"Wrote the class report, {writer.save_file(report_path, page)}.")
    print_lines([*lines, *writer.describe_zip_upload()])
    return int(writer.saved_paths != output_paths or not has_marks)


def _load_adjustments(path: Path | None) -> Sequence[results.Adjustment]:
    """Return the rows of the adjustments file, or none if it does not exist yet."""
    if not (path and os.path.lexists(path)):
        return ()
    with _name_file_in_errors(path):
        return adjustments.parse_adjustments(read_prefix(path, roster.MAX_ROSTER_BYTES + 1))


def _summarize_grading(
    class_results: Sequence[StudentResult], grading_config: config.GradingConfig, layout_note: str
) -> list[str]:
    *lines, count_line = scores.summarize_class(class_results, grading_config.assignment)
    unextended = ", ".join(grading_config.unextended_names)
    seed_note = unextended and (
        f"--seed added no test cases to {unextended}, so it does not catch an answer there that "
        "looks up the results that students received."
    )
    return [*lines, *filter(None, [layout_note, seed_note]), count_line]


@contextmanager
def _name_file_in_errors(path: Path | None) -> Iterator[None]:
    try:
        yield
    except OptionError as error:
        raise OptionError(format_error(error, str(path))) from None


def _grade_students(
    students: tuple[Student, ...],
    index: class_grading.SubmissionIndex,
    spool: IO[bytes],
    grading_config: config.GradingConfig,
    listings: dict[Student, Listing] | None,
) -> list[StudentResult]:
    """Return the results in the order of `students`, and show the progress."""
    results_by_index: dict[int, StudentResult] = {}
    with (
        show_progress_bar("grading", len(students)) as advance,
        closing(
            class_grading.grade_students(students, index, spool, grading_config, listings)
        ) as stream,
    ):
        for student_index, result in stream:
            results_by_index[student_index] = result
            advance(len(results_by_index))
    return [results_by_index[student_index] for student_index in range(len(students))]


def _load_roster(path: Path, column: str) -> Roster | None:
    """Return the roster, or report the error and return None, so that grading continues without
    it.
    """
    try:
        return roster.parse_roster(
            read_prefix(path, roster.MAX_ROSTER_BYTES + 1), normalize_file_name(column)
        )
    except (OptionError, OSError) as error:
        print_error(f"{format_error(error, str(path))} The class is graded without the roster.")
        return None


def _list_assignment_files(name: str | None, assignment: Assignment | None) -> list[Path]:
    custom_files = [assignment.exercises] if assignment and assignment.exercises else []
    return [Path(name), *(Path(name).parent / file for file in custom_files)] if name else []


def _find_students(
    submissions: Path,
    index: class_grading.SubmissionIndex,
    depth: int | None,
    roster_index: RosterIndex,
) -> tuple[Student, ...]:
    students, unattributed = identify_students(
        {path: file.tracks for path, file in index.items()}, depth, roster_index
    )
    has_answers = any(file.tracks or file.read_error for file in index.values())
    if not students or not (has_answers or any(student.id for student in students)):
        raise OSError(
            f"{submissions} contains no submissions: it needs a directory, file or archive per "
            "student, with answers to the exercises. For one student, use fhuff exercises check"
        )
    if unattributed:
        print_error(
            f"warning: these files belong to no student, and are not graded: "
            f"{format_truncated_list(unattributed, len(unattributed))}."
        )
    return students
