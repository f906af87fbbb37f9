"""Format the report of `fhuff compare --writer --reader`."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import takewhile

from ...explain import inspection
from ...formats.engines import FAST
from ...formats.record import Format, ReadEvent
from ...rendering.terminal_text import align_columns, format_count
from .command import OUT
from .verdicts import DecodedFile, FailureKind, GroupVerdict, ProgramResult

_MAX_BYTES, _MAX_LINES, _MAX_WIDTH = 64, 16, 160
_NOT_TRIED = "not tried: the simplest text fails"


def all_groups_pass(verdicts: Sequence[GroupVerdict]) -> bool:
    """Return True if a writer or a reader passed every group of cases."""
    return all(verdict.passed and not verdict.failure for verdict in verdicts)


def format_program_report(
    format: Format, verdicts_by_role: Mapping[str, Sequence[GroupVerdict]]
) -> tuple[str, ...]:
    """Return a row for each group of the "writer" and the "reader", then failures and notes."""
    rows = [(role, verdict) for role in verdicts_by_role for verdict in verdicts_by_role[role]]
    header = ("", "program", "check", "inputs", "verdict")
    table = align_columns([header, *(_format_group_row(*row) for row in rows)], "<<<><")
    failures = (
        line
        for role, (name, _, failure) in rows
        if failure
        for line in ("", f"The {role}, on {name}:", *_format_failure(format, role, failure))
    )
    notes = _format_notes([result for _, verdict in rows for result in verdict.passed])
    summaries = (
        f"the {role} {'passes' if all_groups_pass(verdicts_by_role[role]) else 'fails'}"
        for role in verdicts_by_role
    )
    return (*table, *failures, *notes, "", f"For .{format.name} files, {' and '.join(summaries)}.")


def _format_group_row(role: str, verdict: GroupVerdict) -> tuple[str, ...]:
    name, passed, failure = verdict
    if failure and failure.failure_kind:
        return ("✗", role, name, str(len(passed) + 1), failure.failure_kind.value)
    if not passed:
        return ("·", role, name, "0", _NOT_TRIED)
    return ("✓", role, name, str(len(passed)), "passes")


def format_group_failure(format: Format, role: str, verdict: GroupVerdict) -> tuple[str, ...]:
    """Return the lines that describe why a group fails, or none if it passes."""
    if verdict.failure and verdict.failure.failure_kind:
        summary = f"the {role} {verdict.failure.failure_kind.value}"
        return (summary, *_format_failure(format, role, verdict.failure))
    return () if verdict.passed else (_NOT_TRIED,)


def _format_failure(format: Format, role: str, result: ProgramResult) -> tuple[str, ...]:
    text, run, decoded = result.case.text, result.run, result.decoded
    if result.case.damage:
        damage_lines = (
            f"our damaged file ({result.case.damage.description}): "
            f"{_format_hex(result.case.build_file())}",
            f"it {run.error or 'exits with status 0'}",
            "it must exit with a non-zero status, or print an error",
            *_format_program_messages(run.messages),
        )
        return tuple("  " + line for line in damage_lines)
    input_lines = (
        _format_reader_input(format, result.case.compress(text)) if role == "reader" else ()
    )
    if run.error:
        output_lines: tuple[str, ...] = (f"it {run.error}",)
    elif result.failure_kind is FailureKind.WRONG_OUTPUT:
        output_lines = (
            f"it gives: {_format_bytes_literal(run.output)}",
            *_format_first_difference(text, run.output),
        )
    else:
        output_lines = (
            f"its file: {_format_hex(run.output)}",
            *_format_writer_output(text, decoded),
        )
    stdout_note = f"With no {OUT}, and no new file beside its input, we took its standard output."
    lines = (
        f"smallest input found: {_format_bytes_literal(text)}",
        *input_lines,
        *output_lines,
        *_format_program_messages(run.messages),
        *([stdout_note] if run.on_stdout else []),
    )
    return tuple("  " + line for line in lines)


def _format_reader_input(format: Format, blob: bytes) -> tuple[str, ...]:
    return (f"our file: {_format_hex(blob)}", *_format_file_layout(format.read(blob, FAST, map)))


def _format_file_layout(events: Iterable[ReadEvent]) -> tuple[str, ...]:
    header, *parts = takewhile(bool, inspection.lines(events))  # omit the totals
    return ("fhuff inspect shows:", header, *_truncate_lines(parts)) if parts else ()


def _format_writer_output(text: bytes, decoded: DecodedFile) -> tuple[str, ...]:
    layout = _format_file_layout(decoded.events)
    if decoded.error:
        return (*layout, f"{'and' if layout else 'fhuff inspect'} stops: {decoded.error}.")
    contents = _format_bytes_literal(decoded.text) + (
        "" if decoded.is_complete else " and maybe more"
    )
    return (*layout, f"it holds: {contents}", *_format_first_difference(text, decoded.text))


def _format_first_difference(expected: bytes, actual: bytes) -> tuple[str, ...]:
    """Describe the first differing byte, if it lies beyond the prefix that is displayed."""
    offset = next((n for n, (a, b) in enumerate(zip(expected, actual)) if a != b), None)
    if offset is None or offset < _MAX_BYTES:
        return ()
    return (
        f"byte {offset:,}, counted from 0, "
        f"is {actual[offset]:02x} and must be {expected[offset]:02x}",
    )


def _format_program_messages(messages: str) -> tuple[str, ...]:
    lines = [line for line in messages.expandtabs().splitlines() if line.strip()]
    return ("it says:", *("  " + line for line in _truncate_lines(lines))) if lines else ()


def _truncate_lines(lines: Sequence[str]) -> tuple[str, ...]:
    half = _MAX_LINES // 2
    kept = lines if len(lines) <= _MAX_LINES else (*lines[:half], "…", *lines[-half:])
    return tuple(line if len(line) <= _MAX_WIDTH else line[:_MAX_WIDTH] + "…" for line in kept)


def _format_notes(passed: Sequence[ProgramResult]) -> tuple[str, ...]:
    results = sorted(passed, key=lambda result: len(result.case.text))
    longer = [
        "Note: the writer's code is longer than optimal, "
        f"by {format_count(result.excess_bits, 'bit')} "
        f"on {_format_bytes_literal(result.case.text)}."
        for result in results
        if result.excess_bits
    ]
    warned = [
        f"Note: in the writer's file for {_format_bytes_literal(result.case.text)}, {warning}."
        for result in results
        for warning in result.warnings
    ]
    notes = (*longer[:1], *warned[:1])
    return ("", *notes) if notes else ()


def _format_bytes_literal(data: bytes) -> str:
    return _append_size(repr(data[:_MAX_BYTES])[1:], data)


def _format_hex(data: bytes) -> str:
    return _append_size(data[:_MAX_BYTES].hex(" ") or "empty", data)


def _append_size(prefix: str, data: bytes) -> str:
    return f"{prefix}{'…' if len(data) > _MAX_BYTES else ''} ({format_count(len(data), 'byte')})"
