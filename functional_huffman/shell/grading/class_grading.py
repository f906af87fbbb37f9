"""Read a class once into a spool file, then grade each student in a worker process."""

import os
from collections.abc import Collection, Generator, Sequence
from contextlib import closing
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from ...classroom.gradebook import results
from ...classroom.gradebook.results import StudentResult
from ...classroom.program import PROGRAM_TRACK
from ...classroom.report.listings import Listing, build_listing
from ...classroom.submissions import file_entries
from ...classroom.submissions.candidates import detect_tracks, find_candidates
from ...classroom.submissions.file_entries import SubmittedFile
from ...classroom.submissions.index import (
    IndexEntry,
    SubmissionIndex as SubmissionIndex,
    remove_old_feedback,
)
from ...classroom.submissions.program_sources import find_project_root
from ...classroom.submissions.selection import (
    CandidateResult,
    Submission,
    build_submission,
    collect_recordable_results,
)
from ...classroom.submissions.students import Student
from ..console.terminal import format_error
from ..filesystem.directories import iter_class_files
from ..sandbox import health_checks
from ..sandbox.process import warn_if_sandbox_incomplete
from ..worker_pool import WorkerPool, count_available_cores
from .config import GradingConfig, find_language_mismatch, resolve_plan
from .program_grading import grade_program
from .submission_grading import grade_candidates

_MAX_WORKERS = 8  # each may use the full memory limit of a student's code
_WORKER_DIED = "The worker process that graded this submission has died, perhaps for lack of memory"


class _GradingJob(NamedTuple):
    student: Student
    files: list[SubmittedFile]
    config: GradingConfig
    needs_listing: bool = False


def index_submissions(
    source: Path,
    spool: IO[bytes],
    teacher_files: Collection[Path],
    feedback_path: Path,
    config: GradingConfig,
) -> SubmissionIndex:
    """Copy the class at `source` into `spool`, except `teacher_files` and earlier feedback."""
    *skipped, feedback = (
        _get_relative_path(source, path) for path in (*teacher_files, feedback_path)
    )
    program = config.effective_assignment.program
    entries, assigned_tracks, is_zip = (
        {},
        resolve_plan(config).tracks if config.track and not program else None,
        feedback_path.is_file(),
    )
    for path, data, read_error in iter_class_files(source, reads_all=bool(program)):
        if path not in skipped and not (is_zip and feedback in path.parents):
            tracks = detect_tracks({path: data}, assigned_tracks) if data and not program else ()
            extent = spool.tell(), spool.write(data)
            entries[path] = IndexEntry(*extent, tracks, read_error, results.is_feedback_file(data))
    index = remove_old_feedback(entries, feedback)
    for path in index:
        if program and find_project_root(path, program):
            index[path] = index[path]._replace(tracks=(PROGRAM_TRACK,))
    return index


def _get_relative_path(directory: Path, path: Path) -> PurePosixPath | None:
    real_path, real_directory = Path(os.path.realpath(path)), os.path.realpath(directory)
    return (
        PurePosixPath(*real_path.relative_to(real_directory).parts)
        if real_path.is_relative_to(real_directory)
        else None
    )


def grade_students(
    students: tuple[Student, ...],
    index: SubmissionIndex,
    spool: IO[bytes],
    config: GradingConfig,
    listings: dict[Student, Listing] | None = None,
) -> Generator[tuple[int, StudentResult]]:
    """Yield each student's index and result, in order of completion. The caller must close the
    generator. If `listings` is given, each student's listing for the class report is added to it.
    """

    def read_spooled_file(entry: IndexEntry) -> bytes:
        spool.seek(entry.offset)
        return spool.read(entry.size)

    def create_job(student: Student) -> _GradingJob:
        entries = {relative_path: index[path] for path, relative_path in student.files}
        sizes = [entry.size for entry in entries.values() if entry.size]
        if limit_error := file_entries.describe_exceeded_limit(
            len(sizes), sum(sizes), file_entries.SOURCES_LIMIT
        ):
            return _GradingJob(
                student,
                [SubmittedFile(PurePosixPath(), read_error=f"{limit_error} of source")],
                config,
            )
        return _GradingJob(
            student,
            [
                SubmittedFile(relative_path, read_spooled_file(s), s.read_error)
                for relative_path, s in entries.items()
            ],
            config,
            listings is not None,
        )

    warn_if_sandbox_incomplete()
    core_count = count_available_cores()
    with closing(WorkerPool(min(core_count, _MAX_WORKERS))) as pool:
        for student_index, output, _ in pool.run_jobs(_run_job, map(create_job, students)):
            student = students[student_index]
            result, listing = output or (
                results.build_result(student, (), "", {}, _WORKER_DIED),
                Listing(),
            )
            if listings is not None:
                listings[student] = listing
            yield student_index, result


def _run_job(job: _GradingJob) -> tuple[StudentResult, Listing]:
    submission = build_submission(job.files)
    result, candidate_results = _grade_submission(job, submission)
    if not job.needs_listing:
        return result, Listing()
    try:
        tracks = resolve_plan(job.config).tracks if candidate_results else {}
        return result, build_listing(submission.files, candidate_results, tracks)
    except Exception:  # such as code that is nested too deeply: the report must not cost a mark
        return result, Listing("<p>The source could not be analyzed, so it is not compared.</p>")


def _grade_submission(
    job: _GradingJob, submission: Submission
) -> tuple[StudentResult, Sequence[CandidateResult]]:
    if program := job.config.effective_assignment.program:
        return grade_program(job.student, job.files, program, job.config.seed), ()
    files, read_errors = submission
    try:
        with health_checks.convert_resource_errors():
            plan = resolve_plan(job.config)
            candidate_results = grade_candidates(files, find_candidates(files, plan.tracks), plan)
        track_results, language = collect_recordable_results(candidate_results, files)
    except Exception as error:  # no error may cost the rest of the class their marks
        reason = format_error(error) if isinstance(error, OSError) else repr(error)
        return results.build_result(
            job.student, (), "", read_errors, f"It could not be run: {reason}"
        ), ()
    reason = (
        "" if any(track.started for track in track_results) else find_language_mismatch(files, plan)
    )
    result = results.build_result(job.student, track_results, language, read_errors, reason)
    return result, candidate_results
