"""One submission: its readable files, and the selection of the candidate that counts."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from toolz import unique

from ..assignment import FILE_NAME, Assignment
from ..grading.verdicts import Status, TrackResult
from ..languages.ocaml.modules import ModuleLocation
from ..languages.registry import LANGUAGES
from ..languages.source_files import SUFFIXES, Files, list_student_sources
from ..marking import compute_mark, get_passed_by_exercise
from . import file_entries
from .file_entries import SubmittedFile

_MAX_CANDIDATES = 20


class FileNameNote(str):
    """A note that only names the graded file, when it was the sole candidate. It needs no
    review.
    """


class Submission(NamedTuple):
    """The readable files, and an error message for each unreadable or invalid one."""

    files: Files
    read_errors: Mapping[PurePosixPath, str]


class CandidateResult(NamedTuple):
    """The result of a track or module, and the candidate file that produced it."""

    track_result: TrackResult
    language: str
    file: PurePosixPath
    location: ModuleLocation | None = None


def build_submission(entries: Sequence[SubmittedFile]) -> Submission:
    """Collect the readable files. If an archive was rejected, the members already read are
    dropped.
    """
    read_errors = {file.path: file.read_error for file in entries if file.read_error}
    files = {
        file.path: file.data
        for file in entries
        if read_errors.keys().isdisjoint((file.path, *file.path.parents))
        and not file_entries.is_marker(file.path)
    }
    content_errors = (
        (path, file_entries.describe_invalid_content(path, files[path]))
        for path in list_student_sources(files)
    )
    return Submission(
        files, read_errors | {path: message for path, message in content_errors if message}
    )


def collect_recordable_results(
    results: Iterable[CandidateResult], files: Files
) -> tuple[tuple[TrackResult, ...], str]:
    """Return the results to record, and the language of the best. A file without code gets no
    mark.
    """
    with_code = [
        result
        for result in results
        if result.track_result.started or file_entries.contains_definition(files[result.file])
    ]
    language = (
        max(with_code, key=lambda candidate: candidate.track_result.passed).language
        if with_code
        else ""
    )
    return tuple(candidate.track_result for candidate in with_code), language


def select_assignment_file(paths: Iterable[PurePosixPath]) -> PurePosixPath | None:
    """Return the assignment file at the top level, or in the one directory that has all the
    sources.
    """
    shallow_paths = [path for path in paths if len(path.parts) <= 2]
    assignment_paths = sorted(
        (path for path in shallow_paths if path.name == FILE_NAME), key=lambda p: len(p.parts)
    )
    sources = (path for path in shallow_paths if path.suffix.lower() in SUFFIXES)
    has_all_sources = len(assignment_paths) == 1 and all(
        path.parent == assignment_paths[0].parent for path in sources
    )
    return (
        assignment_paths[0]
        if assignment_paths and (has_all_sources or len(assignment_paths[0].parts) == 1)
        else None
    )


def validate_candidate_count(name: str, count: int) -> int:
    """Return `count`, or raise OSError if `name` has too many candidates for one student."""
    if count > _MAX_CANDIDATES:
        raise OSError(f"{name} has {count} candidate files, and the limit is {_MAX_CANDIDATES}")
    return count


def select_track_result(
    results: Sequence[CandidateResult], assignment: Assignment
) -> CandidateResult:
    """Return the result that counts, among the `results` of one track's candidate files."""
    language = LANGUAGES[results[0].language]
    if len(results) == 1 and language.has_modules:  # each module has already been selected
        return results[0]
    return select_best_candidate(
        results, assignment, results[0].track_result.track + language.suffix
    )


def select_best_candidate(
    results: Sequence[CandidateResult], assignment: Assignment, expected_name: str
) -> CandidateResult:
    """Return the first result with the highest mark, with notes that explain the choice."""

    def get_rank_key(result: CandidateResult) -> tuple[object, ...]:
        earned, out_of = compute_mark(assignment, get_passed_by_exercise(result.track_result))
        return earned / out_of, result.track_result.started

    winner = max(results, key=get_rank_key)
    is_inner = winner.location and (winner.location.submodule or winner.location.has_stage_names)
    files = unique(result.file for result in results)
    choice = () if is_inner else _describe_choice(winner.file, files, expected_name)
    notes = (*choice, *_describe_uncounted_passes(winner, results), *winner.track_result.notes)
    return winner._replace(track_result=winner.track_result._replace(notes=notes))


def _describe_choice(
    chosen: PurePosixPath, paths: Iterable[PurePosixPath], expected_name: str
) -> tuple[str, ...]:
    others = [path for path in paths if path != chosen]
    if others:
        return (f"{chosen} was graded, and not {file_entries.format_truncated_list(others)}.",)
    is_renamed = chosen.stem.lower() != PurePosixPath(expected_name).stem
    return (FileNameNote(f"{chosen} was graded as {expected_name}."),) if is_renamed else ()


def _describe_uncounted_passes(
    winner: CandidateResult, results: Iterable[CandidateResult]
) -> Iterable[str]:
    """Return a note for each other file that passes exercises which `winner` has not started."""
    not_started = {v.name for v in winner.track_result.verdicts if v.status is Status.NOT_STARTED}
    return (
        f"{other.file} passes {file_entries.format_truncated_list(names)}, "
        "which counts only if it is in "
        f"{winner.file} too."
        for other in results
        for names in [
            [
                name
                for name, ok in get_passed_by_exercise(other.track_result).items()
                if ok and name in not_started
            ]
        ]
        if names
    )
