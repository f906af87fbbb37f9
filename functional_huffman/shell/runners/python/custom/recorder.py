"""Record custom exercises, so that they can be distributed without their reference solutions."""

import ast
import io
import pickle
import sys
import zlib
from base64 import encodebytes
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from operator import attrgetter
from types import ModuleType
from typing import Any, NamedTuple

import pyrsistent

from .....classroom.distribution import recordings, source_excerpts
from .....classroom.distribution.disclosure import Recorder, StudentFile, build_student_file
from .....classroom.distribution.ocaml_recording import build_student_copy
from .....classroom.distribution.recordings import RecordingEntry
from .....classroom.distribution.reference_leaks import TeacherFile
from .....classroom.distribution.typed_recordings import build_student_recording
from .....classroom.grading.cases import RecordedExercise, is_unchecked
from .....classroom.grading_config import MAX_FILE_BYTES, GradingConfig
from .....classroom.languages.python.protocol.serialization import is_sentinel
from .....classroom.languages.python.rules.instrumentation import CUSTOM_MODULE_NAME, PYTHON_LIMITS
from .....classroom.languages.python.typed_exercise import TypedExercise
from .....classroom.languages.registry import LANGUAGES
from ....sandbox.large_stack import run_with_large_stack
from ...case_generation import generate_cases
from . import exercise_file
from .identifiers import OBJECTS, is_private_path
from .recording_reader import resolve_path

_IDENTIFIERS = {id(value): identifier for identifier, value in OBJECTS.items()}
_PRIVATE_PATH_MESSAGE = "which is private to fhuff, so a later release might not open the recording"


def record_custom_exercises(config: GradingConfig, if_model_needed: str | None) -> StudentFile:
    """Return the students' version of the custom exercises.

    A new recording is loaded first, and the reference solutions must pass against it.
    """
    if not config.custom_source:
        return StudentFile("")
    if LANGUAGES[config.custom_language].parse_recording:
        return build_student_copy(config.custom_source, if_model_needed)
    exercises = exercise_file.activate_exercise_file(config.custom_source).exercises
    if any(isinstance(exercise, TypedExercise) for exercise in exercises):
        assigned = recordings.select_assigned_custom_exercises(
            config.effective_assignment, exercises
        )
        names = [exercise.name for exercise in assigned]
        return build_student_recording(config.custom_source, names, if_model_needed)
    if not exercises or any(isinstance(e, RecordedExercise) for e in exercises):
        return StudentFile(config.custom_source)
    return run_with_large_stack(
        partial(_build_recording, config, if_model_needed), PYTHON_LIMITS.depth
    )


def _build_recording(config: GradingConfig, if_model_needed: str | None) -> StudentFile:
    module, exercises = exercise_file.activate_exercise_file(config.custom_source)
    file = TeacherFile(
        source_excerpts.parse_statements(config.custom_source), vars(module), sys.modules
    )
    format_source = partial(recordings.format_recording, file, stabilize_import=_stabilize_import)
    find_error = partial(_find_recording_error, file, source=config.custom_source)
    recorder = Recorder(
        file, generate_cases, partial(_pickle_entry, file), find_error, format_source
    )
    return build_student_file(recorder, config, exercises, if_model_needed)


def _find_recording_error(file: TeacherFile, entries: Sequence[RecordingEntry], source: str) -> str:
    """Load the recording and run the reference solutions on it. Return an error message, or ""."""
    text = recordings.format_recording(file, entries, _stabilize_import)
    if len(text.encode()) > MAX_FILE_BYTES:
        return f"the recording has {len(text.encode()):,} bytes; the limit is {MAX_FILE_BYTES:,}"
    try:
        for path in source_excerpts.find_imported_paths(text):
            if is_private_path(path):
                return f"its code uses {path}, {_PRIVATE_PATH_MESSAGE}"
        module, exercises = exercise_file.load_exercise_file(text)
        # Execute the omitted statements in an overlay, so that the reference solutions use the
        # recording's classes. `dataclass` looks up a string annotation in `sys.modules`.
        overlay = sys.modules[CUSTOM_MODULE_NAME] = ModuleType(CUSTOM_MODULE_NAME)
        vars(overlay).update(vars(module))
        omitted = ast.Module([*recordings.list_omitted_statements(file, entries)], [])
        exec(compile(omitted, CUSTOM_MODULE_NAME, "exec"), vars(overlay))
        sys.modules[CUSTOM_MODULE_NAME] = module
        references = {exercise.name: exercise.model for exercise in overlay.EXERCISES}
        for exercise in exercises:
            if not is_unchecked(exercise):
                exercise_file.validate_reference_solution(
                    replace(exercise, model=references[exercise.name])
                )
    except Exception as error:
        return f"on the recording, {error}"
    finally:
        exercise_file.activate_exercise_file(source)
    return ""


def _stabilize_import(node: ast.stmt) -> ast.stmt:
    """Replace `from private_module import name` by a lookup, if the object has an identifier."""
    match node:
        case ast.ImportFrom(module, [ast.alias(name, alias)]) if name != "*":
            path = f"{module}.{name}"
            if is_private_path(path) and (key := _IDENTIFIERS.get(id(resolve_path(path)))):
                return ast.parse(f"{alias or name} = {recordings.LOOKUP_NAME}({key!r})").body[0]
    return node


def _find_global_name(value: Any) -> tuple[str, str]:
    """Return the module and the name by which pickle would store `value`, or two empty strings."""
    module = getattr(value, "__module__", "")
    name = getattr(value, "__qualname__", None) or getattr(value, "__name__", None)
    with suppress(AttributeError, KeyError, TypeError):
        if name and attrgetter(name)(sys.modules[module]) is value:
            return module, name
    return "", ""


def _pickle_entry(file: TeacherFile, name: str, fields: dict[str, Any]) -> RecordingEntry:
    pickled = io.BytesIO()
    pickler = _RecordingPickler(pickled, file)
    pickler.dump(fields)
    text = recordings.format_entry(name, encodebytes(zlib.compress(pickled.getvalue())).decode())
    return RecordingEntry(
        text, tuple(pickler.names), tuple(pickler.factories), tuple(pickler.callables.values())
    )


class _FactoryReference(NamedTuple):
    """A placeholder for a factory function that exists only in the recording's source."""

    name: str

    def __call__(self) -> None:
        """Pickle requires a callable, but does not call it."""


class _RecordingPickler(pickle.Pickler):
    """Pickles the teacher's code by name, to be stored as source: bytecode is version-specific."""

    def __init__(self, target: io.BytesIO, file: TeacherFile) -> None:
        super().__init__(target, protocol=4)
        self._file, self._names_by_id = file, recordings.index_names_by_identity(file)
        self.names: set[str] = set()
        self.factories: list[ast.stmt] = []
        self.callables: dict[int, Any] = {}

    def persistent_id(self, value: Any) -> str | None:
        if callable(value):
            self.callables[id(value)] = value
        module, global_name = _find_global_name(value)
        name = (
            value.name if isinstance(value, _FactoryReference) else self._names_by_id.get(id(value))
        )
        if name or (module == CUSTOM_MODULE_NAME and not self._file.find_definition(value)):
            self.names.add(name or global_name)
            return name or global_name
        path = f"{module}.{global_name}"
        if id(value) in _IDENTIFIERS and (not module or is_private_path(path)):
            return recordings.IDENTIFIER_PREFIX + _IDENTIFIERS[id(value)]
        if is_private_path(path) and not self._file.find_definition(value):
            raise pickle.PicklingError(f"it refers to {path}, {_PRIVATE_PATH_MESSAGE}")
        return None

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, pyrsistent.PVector):
            return pyrsistent.v, tuple(value)  # the default would need a C extension in a browser
        if is_sentinel(value):  # a sentinel that is not bound to a name in the file
            return partial(value.__class__, repr=repr(value)), (value.__name__,)
        if node := self._file.find_definition(value):
            factory, captured = source_excerpts.build_function_factory(value, node)
            self.factories.append(factory)
            return _FactoryReference(factory.name), captured
        return NotImplemented
