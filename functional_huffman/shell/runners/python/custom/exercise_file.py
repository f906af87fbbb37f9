"""Load a file of custom exercises or its recording, and validate its reference solutions."""

import json
import sys
from collections.abc import Iterator, Sequence
from functools import cache, partial
from traceback import walk_tb
from types import ModuleType
from typing import Any, NamedTuple

from .....classroom.distribution.recordings import TYPED_VERSION, VERSION_NAME
from .....classroom.exercise import Exercise
from .....classroom.grading.cases import TestCase, compute_result
from .....classroom.grading.grader import Runner, run_exercise_checks
from .....classroom.grading.messages import format_diagnostic, format_execution_failure
from .....classroom.grading.outcomes import Outcome, convert_exception
from .....classroom.grading.values import Arguments
from .....classroom.languages.python.formatter import PYTHON_FORMATTER
from .....classroom.languages.python.protocol.serialization import (
    deserialize_value,
    find_identity_objects,
    serialize_value,
)
from .....classroom.languages.python.rules.instrumentation import CUSTOM_MODULE_NAME, PYTHON_LIMITS
from .....classroom.languages.python.stubs import format_stub
from .....textbook.errors import OptionError
from ....sandbox.large_stack import run_with_large_stack
from ...case_generation import generate_cases
from ..client import get_record_types, rebuild_record
from ..monitor import ExecutionMonitor
from .recording_reader import check_version, create_builtins, read_entry
from .typed_reader import read_typed_entry


class ExerciseFile(NamedTuple):
    """The module and the exercises of a file that has been executed."""

    module: ModuleType
    exercises: tuple[Exercise, ...]


def activate_exercise_file(source: str) -> ExerciseFile:
    """Register `source` as the current module of custom exercises. It is executed only once."""
    exercise_file = _load_cached(source)
    sys.modules[CUSTOM_MODULE_NAME] = exercise_file.module
    return exercise_file


def load_exercise_file(source: str) -> ExerciseFile:
    """Execute `source` in a new module. Raise `OptionError` if it fails or lacks `EXERCISES`."""
    check_version(source)
    module = sys.modules[CUSTOM_MODULE_NAME] = ModuleType(CUSTOM_MODULE_NAME)
    vars(module).update(__builtins__=create_builtins())
    try:
        exec(compile(source, CUSTOM_MODULE_NAME, "exec"), vars(module))
        listed = getattr(module, "EXERCISES", None)
        entries: Sequence[Any] = listed if isinstance(listed, tuple | list) else [None]
        exercises = tuple(_read_any_entry(entry, module) for entry in entries)
    except (Exception, SystemExit) as error:
        lines = [n for frame, n in walk_tb(error.__traceback__) if frame.f_globals is vars(module)]
        line = f" at line {lines[-1]}" if lines else ""
        raise OptionError(
            f"the file of `exercises`{line} {format_execution_failure(convert_exception(error))}"
        ) from None
    if not all(isinstance(exercise, Exercise) for exercise in exercises):
        raise OptionError("the file of `exercises` must define EXERCISES, a tuple of Exercise")
    return ExerciseFile(module, exercises)


_load_cached = cache(load_exercise_file)


def _read_any_entry(entry: Any, module: ModuleType) -> Any:
    if isinstance(entry, dict) and "recorded" in entry:
        return read_entry(entry, module)
    is_typed = vars(module).get(VERSION_NAME) == TYPED_VERSION
    return read_typed_entry(entry, vars(module)) if is_typed else entry


def validate_reference_solution(exercise: Exercise) -> None:
    """Raise `OptionError` if the reference solution fails, directly or after serialization."""
    record_types = get_record_types()

    def call_reference(target: Exercise, arguments: Arguments) -> Any:
        return compute_result(target, target.model, arguments)

    def call_and_serialize(target: Exercise, arguments: Arguments) -> Any:
        identity_objects = find_identity_objects([arguments], record_types)
        text = json.dumps(
            serialize_value(call_reference(target, arguments), record_types, identity_objects)
        )
        return deserialize_value(
            json.loads(text), partial(rebuild_record, record_types), identity_objects
        )

    def describe_failures(compute_result: Any) -> str:
        def run_calls(target: Exercise, argument_lists: Sequence[Arguments]) -> Iterator[Outcome]:
            return map(
                ExecutionMonitor(PYTHON_LIMITS).run_monitored,
                (partial(compute_result, target, arguments) for arguments in argument_lists),
            )

        return run_with_large_stack(
            lambda: "; ".join(_list_failure_messages(exercise, run_calls)), PYTHON_LIMITS.depth
        )

    if describe_failures(call_and_serialize):
        failures = describe_failures(call_reference)
        raise OptionError(
            f"the reference solution of `{exercise.name}` fails its exercise: {failures}"
            if failures
            else f"a result of `{exercise.name}` cannot be serialized by a student's process, so "
            f"a correct answer would fail ({describe_failures(call_and_serialize)}). "
            "Set `probe` to a function that converts the result to plain data"
        )


def _list_failure_messages(exercise: Exercise, run: Runner) -> tuple[str, ...]:
    def expects_error(case: TestCase) -> bool:
        return isinstance(case.expected, ValueError)

    try:
        format_stub(exercise)
        all_cases = generate_cases(exercise)
        # The grader skips the checker if the result equals `expected`, so clear that field.
        checked_cases = (
            c._replace(expected=None) if exercise.fault and not expects_error(c) else c
            for c in all_cases
        )
        failures, edge_failures, method_failures, *_ = run_exercise_checks(
            exercise, checked_cases, run, PYTHON_FORMATTER
        )
    except Exception as error:
        return (format_execution_failure(convert_exception(error)),)
    if all(map(expects_error, all_cases)):
        return ("it raises a ValueError on every input",)
    return tuple(
        line
        for diagnostic in (*failures, *edge_failures, *method_failures)
        for line in format_diagnostic(diagnostic)
    )
