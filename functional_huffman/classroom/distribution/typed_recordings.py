"""The recording of typed exercises, which is plain source. docs/assignments.md has the format.

The teacher's recording has everything that `grade` needs. The students' is derived from it.
"""

import ast
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ...textbook.errors import OptionError
from ..grading_config import MAX_FILE_BYTES
from ..languages.python.source.bindings import collect_names
from .disclosure import POLICY_ADVICE, StudentFile
from .recordings import HAND_OUT, HEADING, TYPED_VERSION, UNCHECKED, VERSION_NAME
from .source_excerpts import list_defined_names, parse_statements, unparse_without_docstrings
from .typed_file import extract_code

type RecordedCase = tuple[str, str, str]
"""The source of the arguments, one of the three kinds below, and the source of the result."""

# These three strings are part of stored files. For `RAISES`, the result is a class name or "".
RETURNS, RAISES, STRESS = "returns", "raises", "stress"


class TypedEntry(NamedTuple):
    """An item of `EXERCISES`, stored as a dict. The names of the fields are part of the format."""

    name: str
    signature: str
    statement: str
    hints: tuple[str, ...]
    call: str
    declarations: tuple[str, ...]  # for the stubs
    names: tuple[str, ...]  # the teacher's global names in `declarations`
    methods: tuple[str, ...]  # the methods that the check needs, besides the basic ones
    prints: bool
    tolerance: float | None
    postcondition: str  # the name of a function, or ""
    examples: tuple[int, ...]  # indices into `cases`
    cases: tuple[RecordedCase, ...]
    hidden_cases: tuple[RecordedCase, ...] = ()
    omits_hidden_cases: bool = False
    seed: int = 0
    leak: str = ""  # why the students' recording would reveal a solution


def list_case_names(cases: Iterable[RecordedCase]) -> frozenset[str]:
    """Return the global names that the arguments and the results of `cases` refer to."""
    sources = "\n".join(f"{arguments}\n{result}" for arguments, _, result in cases)
    tree = ast.parse(sources)
    lambda_parameters = {node.arg for node in ast.walk(tree) if isinstance(node, ast.arg)}
    return collect_names([tree]) - lambda_parameters


def extract_entry_code(
    statements: Sequence[ast.stmt], entries: Sequence[TypedEntry]
) -> tuple[ast.stmt, ...]:
    """Return the `statements` that are needed to check `entries`."""
    names = list_case_names(case for e in entries for case in (*e.cases, *e.hidden_cases))
    declared = (name for entry in entries for name in (*entry.names, entry.postcondition))
    methods = frozenset(method for entry in entries for method in entry.methods)
    return extract_code(statements, names.union(filter(None, declared)), methods)


def format_recording(statements: Sequence[ast.stmt], entries: Sequence[TypedEntry]) -> str:
    """Return the recording of `entries`, with the `statements` that they need."""

    def format_field(name: str, value: Any) -> str:
        if value and name.endswith("cases") and isinstance(value, tuple):
            return f"  {name!r}: (\n" + "".join(f"   {case!r},\n" for case in value) + "  ),\n"
        return f"  {name!r}: {value!r},\n"

    listing = "".join(
        " {\n" + "".join(map(format_field, entry._fields, entry)) + " },\n" for entry in entries
    )
    parts = (
        f"# {HEADING}",
        unparse_without_docstrings(extract_entry_code(statements, entries)),
        f"{VERSION_NAME} = {TYPED_VERSION}",
        f"EXERCISES = (\n{listing})",
    )
    return "\n\n".join(filter(None, parts)) + "\n"


def remove_check(entry: TypedEntry) -> TypedEntry:
    """Return `entry` with only what its stub needs."""
    return entry._replace(cases=(), hidden_cases=(), examples=(), postcondition="", methods=())


def build_student_recording(
    teacher_recording: str, assigned_names: Sequence[str], leak_policy: str | None
) -> StudentFile:
    """Remove the hidden cases, and apply `leak_policy`, the value of `--if-model-needed`."""
    *statements, _, listing = parse_statements(teacher_recording)
    stored = (TypedEntry(**fields) for fields in ast.literal_eval(getattr(listing, "value")))  # noqa: B009
    entries = [entry for entry in stored if entry.name in assigned_names]
    leaking = [entry for entry in entries if entry.leak]
    if leaking and leak_policy not in (HAND_OUT, UNCHECKED):
        refusals = (
            f"`{entry.name}` cannot be checked without a reference solution: {entry.leak}."
            for entry in leaking
        )
        raise OptionError(" ".join([*refusals, POLICY_ADVICE]))

    def redact_entry(entry: TypedEntry) -> TypedEntry:
        omits_cases = entry.omits_hidden_cases or bool(entry.hidden_cases)
        public = entry._replace(hidden_cases=(), omits_hidden_cases=omits_cases, leak="")
        return remove_check(public) if entry.leak and leak_policy == UNCHECKED else public

    public_entries = [redact_entry(entry) for entry in entries]
    source = format_recording(statements, public_entries)
    if len(source.encode()) > MAX_FILE_BYTES:
        raise OptionError(
            f"the recording has {len(source.encode()):,} bytes, and the limit is "
            f"{MAX_FILE_BYTES:,}; list fewer cases, or split the assignment"
        )
    subject = (
        "Students cannot check" if leak_policy == UNCHECKED else "Students can read the code of"
    )
    code = extract_entry_code(statements, public_entries)
    names = ", ".join(f"`{name}`" for name in list_defined_names(code))
    notices = (
        *(f"{subject} `{entry.name}`: {entry.leak}." for entry in leaking),
        *([f"Students can read what the check needs of your file: {names}."] if names else ()),
    )
    return StudentFile(source, notices)
