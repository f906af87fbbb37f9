"""Decide how to distribute each custom exercise whose recording would leak a reference solution."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, NamedTuple

from ...textbook.errors import OptionError
from ..exercise import Exercise
from ..grading.cases import TestCase
from ..grading_config import GradingConfig
from . import recordings
from .recordings import HAND_OUT, UNCHECKED, RecordingEntry
from .reference_leaks import ReferenceFootprint, TeacherFile, compute_reference_footprint

POLICY_ADVICE = (
    "Nothing was written. Add --if-model-needed hand-out to let students read that reference "
    "solution, or --if-model-needed unchecked to check that exercise only in `grade`"
)
_WHOLE_FILE_NOTICE = (
    "Your whole file of exercises is distributed: students can read all its reference solutions."
)


class StudentFile(NamedTuple):
    """The source of the students' file, and notices for the teacher."""

    source: str
    notices: tuple[str, ...] = ()


class Recorder(NamedTuple):
    """A teacher's file, and the operations on it that the shell provides."""

    file: TeacherFile
    generate_cases: Callable[[Exercise], Iterable[TestCase]]
    record_entry: Callable[[str, dict[str, Any]], RecordingEntry]
    find_validation_error: Callable[[Sequence[RecordingEntry]], str]  # "" if they are valid
    format_source: Callable[[Sequence[RecordingEntry]], str]


class _Decision(NamedTuple):
    entry: RecordingEntry | None = None  # None, with no refusal: distribute the whole file
    notice: str = ""
    refusal: str = ""


def build_student_file(
    recorder: Recorder,
    config: GradingConfig,
    custom_exercises: Sequence[Exercise],
    leak_policy: str | None,
) -> StudentFile:
    """Return the students' file. `leak_policy` is the value of `--if-model-needed`."""
    file, references = (
        recorder.file,
        [compute_reference_footprint(exercise, recorder.file) for exercise in custom_exercises],
    )
    decisions = [
        _decide_disclosure(recorder, e, references, leak_policy)
        for e in recordings.select_assigned_custom_exercises(
            config.effective_assignment, custom_exercises
        )
    ]
    if refusals := [decision.refusal for decision in decisions if decision.refusal]:
        raise OptionError(" ".join([*refusals, POLICY_ADVICE]))
    entries = [decision.entry for decision in decisions if decision.entry]
    if len(entries) < len(decisions):
        return StudentFile(config.custom_source, (_WHOLE_FILE_NOTICE,))
    validation_error = recorder.find_validation_error(entries)
    if validation_error and leak_policy == HAND_OUT:
        return StudentFile(config.custom_source, (_WHOLE_FILE_NOTICE,))
    if validation_error:
        advice = "Add --if-model-needed hand-out to distribute your file unchanged"
        raise OptionError(
            f"your exercises cannot be recorded: {validation_error}. Nothing was written. {advice}"
        )
    notices = (
        *(decision.notice for decision in decisions if decision.notice),
        *recordings.describe_shared_definitions(file, entries),
    )
    return StudentFile(recorder.format_source(entries), notices)


def _decide_disclosure(
    recorder: Recorder,
    exercise: Exercise,
    references: Sequence[ReferenceFootprint],
    leak_policy: str | None,
) -> _Decision:
    name = exercise.name
    find_leaks = partial(recordings.describe_leaks, recorder.file, name, references=references)
    entry, reason = _record_exercise(recorder, exercise, find_leaks)
    if not reason:
        return _Decision(entry)
    if leak_policy == UNCHECKED:
        statement_entry = recorder.record_entry(name, recordings.get_statement_fields(exercise))
        return _Decision(statement_entry, f"Students cannot check `{name}`: {reason}.")
    if leak_policy != HAND_OUT:
        return _Decision(
            refusal=f"`{name}` cannot be checked without a reference solution: {reason}."
        )
    full_entry = entry or recordings.extract_source_entry(recorder.file, exercise)
    if not full_entry or recorder.find_validation_error([full_entry]):
        return _Decision()
    leaks = " and ".join(find_leaks(full_entry)) or "its code"
    return _Decision(full_entry, f"With `{name}`, students can read {leaks}.")


def _record_exercise(
    recorder: Recorder, exercise: Exercise, find_leaks: Callable[[RecordingEntry], Sequence[str]]
) -> tuple[RecordingEntry | None, str]:
    """Return the entry, or None if it is invalid, and the reason not to distribute it, or ""."""
    fields = recordings.get_grading_fields(exercise, recorder.generate_cases(exercise))
    try:
        entry = recorder.record_entry(exercise.name, fields)
    except Exception as error:
        return None, f"one of its values cannot be recorded ({error})"
    validation_error, leaks = (
        recorder.find_validation_error([entry]),
        " and ".join(find_leaks(entry)),
    )
    if not leaks:
        return (None, validation_error) if validation_error else (entry, "")
    callback_fields = ("fault", "probe", "method")
    leaking_fields = (
        n for n in callback_fields if find_leaks(recorder.record_entry("", {n: fields.get(n)}))
    )
    cause = next((f"its `{name}`" for name in leaking_fields), "an argument or a result")
    return None if validation_error else entry, f"{cause} depends on {leaks}"
