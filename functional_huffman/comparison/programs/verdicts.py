"""Test an external program: decode a writer's output, and give a reader our output."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum
from itertools import accumulate, chain, islice, takewhile
from typing import NamedTuple

from toolz import unique

from ...classroom.experiments import generate_shrink_candidates
from ...classroom.grading.traversal import take_until_failure
from ...formats import bz2, fhz
from ...formats.catalogue import resolve_settings
from ...formats.engines import FAST, STAGES
from ...formats.record import Format, Notice, Part, ReadEvent
from ...textbook.errors import CompressionError
from .cases import CaseGroup, ProgramCase, categorize_text
from .command import RunResult

type Program = Callable[[bytes, int], RunResult]
"""Runs the program, given the contents of {in} and the size of the original text."""

# Shrinking is limited by run count, not time, so that it gives the same result on any machine.
MAX_SHRINK_RUNS, _RUNS_PER_TIMEOUT = 200, 70


class FailureKind(Enum):
    """The ways in which a run can fail."""

    TIMEOUT = "does not finish"
    ERROR = "ends in an error"
    NO_RESULT = "gives no result"
    BAD_FILE = "writes an invalid file"
    WRONG_CONTENTS = "writes a file with the wrong contents"
    WRONG_OUTPUT = "decompresses to the wrong bytes"
    UNREPORTED_DAMAGE = "reports no error"


class DecodedFile(NamedTuple):
    """A writer's output, decoded up to the first error."""

    events: tuple[ReadEvent, ...] = ()
    error: str = ""
    is_complete: bool = True  # False if decoding stopped at the size limit

    @property
    def text(self) -> bytes:
        """The decompressed bytes."""
        return b"".join(event for event in self.events if isinstance(event, bytes))


class ProgramResult(NamedTuple):
    """The run of one case, and its failure if any."""

    case: ProgramCase
    run: RunResult
    failure_kind: FailureKind | None
    decoded: DecodedFile = DecodedFile()
    excess_bits: int = 0  # the bits that an optimal tree would save

    @property
    def warnings(self) -> tuple[str, ...]:
        """The warnings that `fhuff decompress` would print for the file."""
        return tuple(event.message for event in self.decoded.events if isinstance(event, Notice))


class GroupVerdict(NamedTuple):
    """A group's passed cases, up to its first failure. With neither, the group was skipped."""

    name: str
    passed: tuple[ProgramResult, ...] = ()
    failure: ProgramResult | None = None


type _CaseRunner = Callable[[ProgramCase], ProgramResult]


def run_reader_case(program: Program, case: ProgramCase) -> ProgramResult:
    """Run `program` on our compressed file, and compare its output with the original.

    >>> run_reader_case(lambda blob, size: RunResult(b"ba"), ProgramCase(b"ab", bytes)).failure_kind
    <FailureKind.WRONG_OUTPUT: 'decompresses to the wrong bytes'>
    """
    run = program(case.compress(case.text), len(case.text))
    failure_kind = _classify_run_error(run) or (
        FailureKind.WRONG_OUTPUT if run.output != case.text else None
    )
    # A reader that rejects the intact file too has not detected the damage.
    if failure_kind or not case.damage:
        return ProgramResult(case._replace(damage=None), run, failure_kind)
    damaged_run = program(case.build_file(), len(case.text))
    return ProgramResult(case, damaged_run, _classify_damaged_run(damaged_run, run))


def _classify_damaged_run(run: RunResult, intact_run: RunResult) -> FailureKind | None:
    """An error is a positive exit status, or a word that is not printed for the intact file."""
    if run.exit_status is None:
        return FailureKind.TIMEOUT
    words, usual_words = ({*re.findall(r"\b[^\W\d]{2,}", r.messages)} for r in (run, intact_run))
    return None if run.exit_status > 0 or words - usual_words else FailureKind.UNREPORTED_DAMAGE


def run_writer_case(format: Format, program: Program, case: ProgramCase) -> ProgramResult:
    """Run `program` on the original, and decode its output. Any valid tree is accepted."""
    run = program(case.text, len(case.text))
    if run.error:
        return ProgramResult(case, run, _classify_run_error(run))
    decoded = _decode_file(format, run.output, 2 * len(case.text) + 4096)
    if decoded.error or decoded.text != case.text:
        return ProgramResult(
            case,
            run,
            FailureKind.BAD_FILE if decoded.error else FailureKind.WRONG_CONTENTS,
            decoded,
        )
    return ProgramResult(case, run, None, decoded, _count_excess_bits(format, run.output, decoded))


def _classify_run_error(run: RunResult) -> FailureKind | None:
    if run.exit_status is None:
        return FailureKind.TIMEOUT
    if run.exit_status:
        return FailureKind.ERROR
    return FailureKind.NO_RESULT if run.error else None


def _decode_file(format: Format, blob: bytes, max_size: int) -> DecodedFile:
    """Decode `blob`, stopping after `max_size` bytes: a small file can expand to gigabytes."""

    def read_events() -> Iterator[ReadEvent | CompressionError]:
        try:
            yield from format.read(blob, FAST, map)
        except CompressionError as error:
            yield error

    def add_event_size(previous: _SizedEvent, found: ReadEvent | CompressionError) -> _SizedEvent:
        size = len(previous.event) if isinstance(previous.event, bytes) else 0
        return _SizedEvent(previous.size_before + size, found)

    sized_events = accumulate(read_events(), add_event_size, initial=_SizedEvent(0, b""))
    items = [
        step.event for step in takewhile(lambda step: step.size_before <= max_size, sized_events)
    ][1:]
    found = tuple(event for event in items if not isinstance(event, CompressionError))
    decoded = DecodedFile(found, str(items[-1]) if len(found) < len(items) else "")
    return decoded._replace(is_complete=len(decoded.text) <= max_size)


class _SizedEvent(NamedTuple):
    size_before: int
    event: ReadEvent | CompressionError


def _count_excess_bits(format: Format, blob: bytes, decoded: DecodedFile) -> int:
    """Return how many more code bits `blob` uses than our writer. For bzip2, which has no single
    optimum, return 0.
    """
    if format == bz2.FORMAT:
        return 0
    if format == fhz.FORMAT:
        # The writer may choose its block sizes and stages, so compare using the same ones.
        stages = [stage for bit, stage in enumerate(STAGES) if blob[4] >> bit & 1]
        settings = resolve_settings(format, FAST, FAST.max_block_size, stages)
        texts = [block for block in decoded.events if isinstance(block, bytes)]
    else:
        settings, texts = resolve_settings(format), [decoded.text]
    our_files = (b"".join(format.write(text, settings, map)) for text in texts)
    optimal_bits = sum(_count_code_bits(file, format.read(file, FAST, map)) for file in our_files)
    return max(0, _count_code_bits(blob, decoded.events) - optimal_bits)


def _count_code_bits(blob: bytes, events: Iterable[ReadEvent]) -> int:
    parts = [part for part in events if isinstance(part, Part)]
    trailing_bits = sum(blob[part.start // 8] for part in parts if part.name == "bit count")  # .lab
    return trailing_bits + sum(part.size for part in parts if part.name == "codes")


def run_case_groups(
    run_case: _CaseRunner, groups: Sequence[CaseGroup], max_shrink_runs: int = MAX_SHRINK_RUNS
) -> tuple[GroupVerdict, ...]:
    """Return a verdict for each group. The others are skipped only if the very first case fails."""
    first = _run_case_group(run_case, groups[0], max_shrink_runs)
    skip_others = groups[0].is_prerequisite and not first.passed
    others = (
        GroupVerdict(group.name)
        if skip_others
        else _run_case_group(run_case, group, max_shrink_runs)
        for group in groups[1:]
    )
    return (first, *others)


def _run_case_group(run_case: _CaseRunner, group: CaseGroup, max_shrink_runs: int) -> GroupVerdict:
    results = take_until_failure(lambda result: result.failure_kind, map(run_case, group.cases))
    if not results[-1].failure_kind:
        return GroupVerdict(group.name, results)
    is_costly = (
        results[-1].failure_kind is FailureKind.TIMEOUT and max_shrink_runs < _RUNS_PER_TIMEOUT
    )
    max_runs = 0 if is_costly or results[-1].case.damage else max_shrink_runs
    return GroupVerdict(group.name, results[:-1], _shrink_failure(run_case, results[-1], max_runs))


def _shrink_failure(run_case: _CaseRunner, failure: ProgramResult, max_runs: int) -> ProgramResult:
    """Return the same failure on a smaller text of the same category, within `max_runs` runs."""
    text = failure.case.text
    prefixes = (text[: -(len(text) >> halvings)] for halvings in range(1, len(text).bit_length()))
    candidates = (
        candidate
        for candidate in unique(chain(prefixes, generate_shrink_candidates(text)))
        if categorize_text(candidate) == categorize_text(text)
    )
    results = (
        run_case(failure.case._replace(text=candidate))
        for candidate in islice(candidates, max(0, max_runs))
    )
    stop_kinds = (failure.failure_kind, FailureKind.TIMEOUT)
    found = next(
        ((n, result) for n, result in enumerate(results, 1) if result.failure_kind in stop_kinds),
        None,
    )
    if found is None or found[1].failure_kind is not failure.failure_kind:
        return failure
    run_count, result = found
    timeout_cost = _RUNS_PER_TIMEOUT if result.failure_kind is FailureKind.TIMEOUT else 0
    return _shrink_failure(run_case, result, max_runs - run_count - timeout_cost)
