"""Build the recording of custom Python exercises: expected results, and the code that they need.

docs/assignments.md specifies its format.
"""

import ast
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple

from toolz import unique

from ...analysis.introspection.syntax_trees import Definition
from ..assignment import Assignment
from ..exercise import Exercise
from ..grading.cases import TestCase
from ..languages.python.protocol.serialization import has_identity_equality, is_sentinel
from ..languages.python.rules.instrumentation import CUSTOM_MODULE_NAME
from ..languages.python.source.bindings import collect_names
from ..languages.python.source.program import is_import
from .reference_leaks import (
    ReferenceFootprint,
    TeacherFile,
    find_reference_only_methods,
    reveals_reference,
)
from .source_excerpts import (
    Excerpt,
    extract_dependencies,
    list_defined_names,
    unparse_without_docstrings,
)

HEADING = "The exercises that your teacher added, as the check needs them. Leave this as it is."
HAND_OUT, UNCHECKED = "hand-out", "unchecked"

VERSION, TYPED_VERSION = 2, 3  # of a file of `EXERCISES`, and of a file of typed functions
# These three strings are part of stored files.
VERSION_NAME = "FHUFF_RECORDING_VERSION"
LOOKUP_NAME = "_fhuff_get_object"  # the built-in function that resolves a stable identifier
IDENTIFIER_PREFIX = "fhuff:"  # distinguishes a stable identifier from a teacher's name in a pickle

_CASE_GENERATION_FIELDS = ("model", "inputs", "traps", "boundaries", "edge")
_STATEMENT_FIELDS = (
    "signature",
    "difficulty",
    "statement",
    "hints",
    "call",
    "banned",
    "on_files",
    "needs",
)


class RecordingEntry(NamedTuple):
    """An item of `EXERCISES` in the students' file."""

    text: str
    names: tuple[str, ...] = ()  # the names that it needs from the teacher's file
    generated_statements: tuple[ast.stmt, ...] = ()  # generated definitions of some of `names`
    functions: tuple[Any, ...] = ()  # the functions among its values


def select_assigned_custom_exercises(
    assignment: Assignment, custom_exercises: Sequence[Exercise]
) -> tuple[Exercise, ...]:
    """Return the assigned custom exercises. Each may still use the earlier unassigned ones."""
    names = dict(assignment.points) or [exercise.name for exercise in custom_exercises]
    return tuple(
        replace(
            exercise,
            given=(*exercise.given, *(e.name for e in custom_exercises[:n] if e.name not in names)),
        )
        for n, exercise in enumerate(custom_exercises)
        if exercise.name in names
    )


def get_grading_fields(exercise: Exercise, cases: Iterable[TestCase]) -> dict[str, Any]:
    """Return the fields that grading needs.

    `cases` replaces the fields that generate test cases.
    """

    def serialize_case(case: TestCase) -> tuple[Any, ...]:
        # A teacher's subclass is not recorded.
        expects_error = isinstance(case.expected, ValueError)
        return (
            case.arguments,
            ValueError(str(case.expected)) if expects_error else case.expected,
            case.edge,
        )

    kept = (
        field for field in fields(Exercise) if field.name not in ("name", *_CASE_GENERATION_FIELDS)
    )
    values = ((field, getattr(exercise, field.name)) for field in kept)
    non_default = {field.name: value for field, value in values if value is not field.default}
    return {**non_default, "cases": tuple(map(serialize_case, cases))}


def get_statement_fields(exercise: Exercise) -> dict[str, Any]:
    """Return the fields to distribute for an exercise that students cannot check."""
    return {name: getattr(exercise, name) for name in _STATEMENT_FIELDS}


def format_entry(name: str, encoded: str) -> str:
    """Return the source of the entry for exercise `name`, whose payload is `encoded`."""
    lines = "".join(f'        "{line}"\n' for line in encoded.split())
    return f'{{"name": "{name}", "recorded": (\n{lines}    )}}'


def extract_source_entry(file: TeacherFile, exercise: Exercise) -> RecordingEntry | None:
    """Return the entry as the teacher wrote it, or None if `EXERCISES` is not a plain literal."""
    exercises = file.namespace["EXERCISES"]
    match [node for node in file.statements if "EXERCISES" in list_defined_names([node])]:
        case [
            ast.Assign(value=ast.Tuple(items) | ast.List(items))
            | ast.AnnAssign(value=ast.Tuple(items) | ast.List(items))
        ] if len(items) == len(exercises) and not any(isinstance(i, ast.Starred) for i in items):
            item = next(
                item for item, other in zip(items, exercises) if other.name == exercise.name
            )
            name = f"_exercise_{exercise.name}"
            node = ast.Assign([ast.Name(name, ast.Store())], item, lineno=10**8)
            return RecordingEntry(name, (name,), (ast.fix_missing_locations(node),))
    return None


def index_names_by_identity(file: TeacherFile) -> dict[int, str]:
    """Map `id(value)` to its name, for each of the teacher's objects compared by identity."""

    def is_unique(value: Any) -> bool:
        is_custom = getattr(value, "__module__", "") == CUSTOM_MODULE_NAME or type(value) is object
        is_lambda = getattr(value, "__name__", "") == "<lambda>"
        return is_custom and has_identity_equality(value) and not is_lambda

    def list_named_objects(name: str, value: Any) -> Iterator[tuple[int, str]]:
        # An object that no code refers to by name can be stored as a copy, with its members.
        is_named = callable(value) or is_sentinel(value) or name in referenced_names
        if (is_unique(value) and is_named) or hasattr(value, "cache_info"):
            yield id(value), name
            members = vars(value).items() if isinstance(value, type) else ()
            inner = ((n, v) for n, v in members if isinstance(v, type) or is_sentinel(v))
            yield from ((id(v), f"{name}.{n}") for n, v in inner if is_unique(v) and v is not value)

    nodes = (part for node in file.statements for part in ast.walk(node))
    referenced_names = collect_names(
        node for node in nodes if isinstance(node, Definition | ast.ClassDef)
    )
    definition_types = (ast.FunctionDef, ast.ClassDef, ast.Assign, ast.AnnAssign)
    names = list_defined_names(
        node for node in file.statements if isinstance(node, definition_types)
    )
    return dict(
        pair
        for name in reversed(names)
        for pair in list_named_objects(name, file.namespace.get(name))
    )


def extract_required_code(file: TeacherFile, entries: Sequence[RecordingEntry]) -> Excerpt:
    """Return the statements that `entries` depend on."""
    added = unique(
        (n for entry in entries for n in entry.generated_statements),
        lambda n: list_defined_names([n]),
    )
    names = frozenset(name.partition(".")[0] for entry in entries for name in entry.names)
    return extract_dependencies((*file.statements, *added), names)


def list_omitted_statements(
    file: TeacherFile, entries: Sequence[RecordingEntry]
) -> tuple[ast.stmt, ...]:
    """Return the statements that `entries` do not depend on, and all imports."""
    kept = extract_required_code(file, entries).statements
    return tuple(node for node in file.statements if node not in kept or is_import(node))


def describe_shared_definitions(
    file: TeacherFile, entries: Sequence[RecordingEntry]
) -> tuple[str, ...]:
    """Return a notice that lists the teacher's definitions that are distributed, if any are."""
    kept = (
        node for node in extract_required_code(file, entries).statements if node in file.statements
    )
    names = ", ".join(f"`{name}`" for name in unique(list_defined_names(kept)))
    return (f"Students can read what the check needs of your file: {names}.",) if names else ()


def format_recording(
    file: TeacherFile,
    entries: Sequence[RecordingEntry],
    stabilize_import: Callable[[ast.stmt], ast.stmt],
) -> str:
    """Return the students' file. `stabilize_import` replaces an import of a private name."""
    listing = "".join(f"    {entry.text},\n" for entry in entries)
    parts = (
        f"# {HEADING}",
        unparse_without_docstrings(
            map(stabilize_import, extract_required_code(file, entries).statements)
        ),
        f"{VERSION_NAME} = {VERSION}",  # below the code, which may import from `__future__`
        f"EXERCISES = (\n{listing})",
    )
    return "\n\n".join(filter(None, parts)) + "\n"


def describe_leaks(
    file: TeacherFile,
    exercise_name: str,
    entry: RecordingEntry,
    references: Sequence[ReferenceFootprint],
) -> tuple[str, ...]:
    """Describe each reference solution or helper method that `entry` would reveal."""
    code = extract_required_code(file, [entry])
    leaked = (
        reference
        for reference in references
        if reveals_reference(reference, exercise_name, code, entry.functions, file)
    )
    methods = (
        method
        for reference in references
        for method in find_reference_only_methods(reference, code)
    )
    return (
        *(f"the reference solution of `{reference.exercise_name}`" for reference in leaked),
        *(
            f"`{method}`, a method that only a reference solution uses"
            for method in unique(methods)
        ),
    )
