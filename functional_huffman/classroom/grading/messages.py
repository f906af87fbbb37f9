"""Messages for execution failures and diagnostics. No code parses them."""

import re
from collections.abc import Iterator
from typing import assert_never

from . import diagnostics
from .diagnostics import Diagnostic, FailedCall, WrongResult
from .outcomes import (
    AbortReason,
    CheckFailure,
    ExecutionFailure,
    RaisedException,
    SourceLocation,
    StepLimitExceeded,
)

_HEX_DUMP = re.compile(r"\b((?:[0-9a-f]{2} ){12})((?:[0-9a-f]{2} ){8,})((?:[0-9a-f]{2} ?){4})")
_HEX_STRING = re.compile(r"([0-9a-f]{40})[0-9a-f]{24,}([0-9a-f]{16})")
_ESCAPE_SEQUENCE = re.compile(r"\\(x[0-9a-f]{2}|u[0-9a-f]{4}|[0-9]{3})")
_RECURSION_MESSAGE = "recurses without end: does every call get closer to a base case?"
_ABORT_MESSAGES = {
    AbortReason.RECURSION_LIMIT: _RECURSION_MESSAGE,
    AbortReason.BROWSER_RECURSION_LIMIT: f"{_RECURSION_MESSAGE} If so, call it directly: "
    "through map, reduce or a generator a browser has room for only about 400 calls.",
    AbortReason.OUT_OF_MEMORY: "runs out of memory",
    AbortReason.EXIT_CALLED: "tries to end the program",
    AbortReason.BLOCKED_ON_INPUT: "waits for input, and there is none",
    AbortReason.CRASHED: "brings the whole program down, perhaps for lack of memory",
    AbortReason.SANDBOX_VIOLATION: "tries to reach a file, the network or another program, "
    "which the check does not allow: use only the arguments that the function is given",
    AbortReason.DISK_LIMIT: "writes far too much to files: does a loop that writes never end?",
    AbortReason.OUTPUT_LIMIT: "prints without end: does every call get closer to a base case?",
    AbortReason.OPEN_FILE_LIMIT: "has too many files open at once: is each one closed?",
    AbortReason.RESULT_TOO_LARGE: "returned a value that is far too large, or has no end",
    AbortReason.UNREADABLE_RESULT: "returned a value that cannot be read",
    AbortReason.NOT_IMPLEMENTED: "raised NotImplementedError",
    AbortReason.UNDEFINED: "is not defined, because its definition fails: see the note",
    AbortReason.COMPILE_ERROR: "cannot be called: a function does not compile, "
    "or the types do not fit together",
    AbortReason.NO_OUTPUT_FILE: "wrote no file at target",
}


def abbreviate_values(text: str) -> str:
    """Shorten `text` by eliding the middle of long hex dumps, escape sequences and values.

    >>> abbreviate_values(f"bytes.fromhex({bytes(range(99)).hex(' ')!r})")
    "bytes.fromhex('00 01 02 03 04 05 06 07 08 09 0a 0b …83 more… 5f 60 61 62')"
    >>> print(abbreviate_values(repr(bytes(99))))
    b'\\x00\\x00\\x00\\x00\\x00\\x00 … \\x00\\x00'
    """
    elided = _HEX_STRING.sub(r"\1 … \2", _HEX_DUMP.sub(_elide_hex_dump, text))
    escapes = [match.span() for match in _ESCAPE_SEQUENCE.finditer(elided)]
    if len(escapes) > 12:
        tail = elided[escapes[-2][0] :]
        return _truncate_middle(
            f"{elided[: escapes[5][1]]} … {tail if len(tail) < 60 else tail[-20:]}"
        )
    return _truncate_middle(elided)


def _elide_hex_dump(match: re.Match[str]) -> str:
    return f"{match[1]}…{len(match[2]) // 3} more… {match[3]}"


def _truncate_middle(text: str) -> str:
    return text if len(text) <= 400 else f"{text[:240]} … {text[-60:]}"


def format_execution_failure(failure: ExecutionFailure) -> str:
    """Describe `failure` as a predicate, such as "raised KeyError"."""
    match failure:
        case RaisedException(text):
            return f"raised {abbreviate_values(text)}"
        case StepLimitExceeded(steps):
            limit = f"{steps:,} steps" if steps else "far too long"
            return f"does not finish: stopped after {limit}"
        case CheckFailure(message):
            return abbreviate_values(message)
    return _ABORT_MESSAGES[failure]


def format_location(location: SourceLocation) -> str:
    """Format the known parts of `location`: file, line number and function."""
    line, function = (
        location.line and f"line {location.line}",
        location.function and f"in {location.function}",
    )
    return ", ".join(part for part in (location.file, line, function) if part)


def format_source_line(location: SourceLocation) -> str:
    """Format `location`, followed by its source text.

    >>> format_source_line(SourceLocation("util.py", 3, "return 1 / 0", "half"))
    'util.py, line 3, in half: return 1 / 0'
    """
    prefix = ("near " if location.is_approximate else "") + format_location(location)
    return f"{prefix}: {location.text}" if prefix else location.text


def _format_line_with_marker(location: SourceLocation) -> tuple[str, ...]:
    line = format_source_line(location)
    return (
        (line, " " * (len(line) - len(location.text)) + location.marker)
        if location.marker
        else (line,)
    )


def format_diagnostic(diagnostic: Diagnostic) -> tuple[str, ...]:
    """Return the message lines for `diagnostic`."""
    match diagnostic:
        case FailedCall():
            return tuple(_format_failed_call(diagnostic))
        case diagnostics.MissingDefinition(name, ""):
            return (f"{name} is missing",)
        case diagnostics.MissingDefinition(name, expected):
            return (f"`{name}` is missing; its type is {expected}",)
        case diagnostics.CompileFailure(message, location, advice):
            return message, *_format_line_with_marker(location), *filter(None, [advice.text])
        case diagnostics.ProgramFailure(lines):
            return lines
        case diagnostics.WrongType(actual, expected, tips):
            return f"its type is  {actual}", f"and must be  {expected}", *tips
        case diagnostics.NoTestInput(dependency):
            return (f"`{dependency}` gives nothing to try it on",)
        case diagnostics.MissingCounterpart():
            return ("a writer and its reader are checked together, so both must be there and run",)
        case diagnostics.InsufficientCompression(input_size, output_size, max_size):
            text = f"a text of {input_size:,} letters, each a, b or c,"
            return (
                f"{text} is compressed to {output_size:,} bytes, "
                f"and must shrink to {max_size:,} or less",
            )
        case diagnostics.RuleViolation(location, reason):
            return format_source_line(location), f"    {reason}"
        case diagnostics.WrongAlgorithm(reason):
            prefix = "on the long inputs that test its method, it"
            return (
                reason
                if isinstance(reason, str)
                else f"{prefix} {format_execution_failure(reason)}",
            )
        case diagnostics.SlowAnswer():
            return ("It is right, but slow on a text of a few hundred symbols.",)
        case diagnostics.RaisesOnEmpty(exception):
            return (f"It raises {exception} on empty input, as the course allows.",)
    return _format_root_cause(diagnostic)


def _format_root_cause(cause: diagnostics.RootCause) -> tuple[str, ...]:
    def format_annotated_line(location: SourceLocation, reason: str) -> tuple[str, ...]:
        return *_format_line_with_marker(location), f"    {reason}"

    match cause:
        case diagnostics.MisnamedFunction(location, actual, suggestion):
            return format_annotated_line(
                location, f"`{actual}` looks misspelt: the check looks for `{suggestion}`"
            )
        case diagnostics.MisspeltName(actual, suggestion):
            return (
                f"there is no `{actual}`, but there is `{suggestion}`: is one of them misspelt?",
            )
        case diagnostics.RedefinedClass(location, names):
            class_names, pronoun = (
                " and ".join(f"`{name}`" for name in names),
                "them" if names[1:] else "it",
            )
            return format_annotated_line(
                location,
                f"you have defined {class_names} again, and the check's trees are not of your "
                f"classes: delete yours, and import {pronoun} "
                "from functional_huffman.textbook.tree",
            )
        case diagnostics.ReboundName(location, name):
            consequence = "and the function of that name is lost: choose another name here"
            return format_annotated_line(location, f"this redefines `{name}`, {consequence}")
        case diagnostics.ShadowedByStub(location, name):
            problem = f"this empty `{name}` replaces the one that you wrote above it"
            return format_annotated_line(
                location, f"{problem}, since the last definition counts: delete this one"
            )
        case diagnostics.BareClassPattern(location, name):
            fields = "symbol" if name == "Leaf" else "left, right"
            fix = f"write `{name}()` or `{name}({fields})`"
            return format_annotated_line(
                location, f"without brackets, `{name}` does not test for a {name}: {fix}"
            )
        case diagnostics.CommonMistake(location, reason):
            return format_annotated_line(location, reason)
        case diagnostics.AnswerInTextCell(name):
            return (f"`{name}` stands in a text cell, which is never run: make it a code cell",)
        case diagnostics.DuplicateRecursiveCall(location, call):
            fix = "which doubles the work at each level: make it once, and name its result"
            return format_annotated_line(location, f"the call `{call}` is made twice, {fix}")
    assert_never(cause)


def format_actual_result(failed: FailedCall) -> str:
    """Describe what the call did as a predicate, such as "returned 1"."""
    symptom = failed.symptom
    if not isinstance(symptom, WrongResult):
        return format_execution_failure(symptom)
    verb = "wrote" if symptom.is_file else "printed" if symptom.is_output else "returned"
    return f"{verb} {abbreviate_values(symptom.actual)}"


def format_symptom(failed: FailedCall) -> Iterator[str]:
    """Yield the lines that describe the actual and the expected result of a failed call."""
    symptom, label = (
        failed.symptom,
        "expected, for example," if failed.expected_is_example else "expected",
    )
    expected = [f"{label} {abbreviate_values(failed.expected)}"] if failed.expected else []
    actual_line = format_actual_result(failed)
    if not isinstance(symptom, WrongResult):
        yield from (actual_line, *failed.tips, *expected)
        return
    if symptom.reason:
        yield from (actual_line, *(failed.tips or [abbreviate_values(symptom.reason)]), *expected)
    else:
        yield from (", ".join([actual_line, *expected]), *failed.tips)
    if symptom.difference_index is not None:
        yield f"the first difference is at index {symptom.difference_index}, counted from 0"
    if symptom.excerpts and any(
        abbreviate_values(text) != text for text in (symptom.actual, failed.expected)
    ):
        yield "from there it has {}, and must have {}".format(*symptom.excerpts)
    if symptom.lengths:
        yield "its length is {}, and must be {}".format(*symptom.lengths)
    if symptom.file_parts:
        yield f"what it wrote has: {'; '.join(symptom.file_parts)}"


def _format_failed_call(failed: FailedCall) -> Iterator[str]:
    if failed.edge:
        yield f"on an edge case, {failed.edge}:"
    if failed.preceding_call:
        yield f"first: {abbreviate_values(failed.preceding_call)}"
    yield ("then, on what that wrote: " if failed.preceding_call else "") + abbreviate_values(
        failed.call
    )
    if failed.target_existed:
        yield "the target existed before this call, and what it held must be replaced"
    if failed.input_file_parts:
        yield f"that file has: {'; '.join(failed.input_file_parts)}"
    yield from format_symptom(failed)
    yield from map(format_source_line, failed.frames)
    yield from (f"printed: {abbreviate_values(line)}" for line in failed.printed)
