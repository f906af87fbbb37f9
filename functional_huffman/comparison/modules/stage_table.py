"""Format the report of `fhuff compare` for OCaml modules."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePath
from typing import NamedTuple

from toolz import unique

from ...classroom.grading import diagnostics
from ...classroom.grading.diagnostics import FailedCall, WrongResult
from ...classroom.grading.feedback import format_verdict_with_commands
from ...classroom.grading.outcomes import AbortReason, RaisedException, StepLimitExceeded
from ...classroom.grading.values import SuboptimalResult
from ...classroom.grading.verdicts import Status, TrackResult, Verdict, fails_only_on_edges
from ...classroom.languages.ocaml.exercise import as_ocaml_exercise
from ...classroom.languages.ocaml.stubs import format_hint_command_for_ocaml
from ...classroom.languages.registry import apply_exercise_titles
from ...classroom.languages.source_files import find_ocaml_sources
from ...classroom.tracks.pipeline.ocaml_exercises import EXERCISES
from ...classroom.tracks.trees.ocaml_exercises import TRACK as LAB
from ...rendering.terminal_text import align_columns, format_count
from .side_by_side import is_limit_on_long_input
from .stages import MODULES, Agreement, InputComparison, RoundTrip

_WORKING_STATUSES = (Status.PASSED, Status.AGAINST_THE_RULES)
_NUMBERED_EXERCISES = {
    f.name: (n, f) for row in (EXERCISES.values(), LAB.exercises) for n, f in enumerate(row, 1)
}


class StageResult(NamedTuple):
    """One module's comparisons up to its first failure, or the compiler output if the build
    failed.
    """

    module: str
    is_reference: bool
    comparisons: tuple[InputComparison, ...] = ()
    compiler_output: str = ""


def all_inputs_agree(result: StageResult) -> bool:
    """Return True if a stage passes. A reference module must give results identical to Python's."""
    return not result.compiler_output and not _list_failures(result)


def _list_failures(result: StageResult) -> list[InputComparison]:
    exact = (Agreement.IDENTICAL, Agreement.EMPTY_RAISES)
    return [
        comparison
        for comparison in result.comparisons
        if not (
            comparison.agreement in exact
            if result.is_reference
            else comparison.agreement.is_passing
        )
        and not is_limit_on_long_input(comparison)
    ]


def format_file_summary(
    files: Sequence[PurePath], graded_files: Sequence[PurePath] = ()
) -> tuple[str, ...]:
    """List the graded and the ignored `.ml` files, so that no file is skipped silently.

    >>> format_file_summary([PurePath("huffman.ml"), PurePath("main.ml")])
    ('Graded: huffman.ml', 'Not graded: main.ml', '')
    """
    by_name = find_ocaml_sources(files, MODULES)
    selected = graded_files or [
        by_name[f"{module}.ml"] for module in MODULES if f"{module}.ml" in by_name
    ]
    ignored = [path for path in files if path.suffix.lower() == ".ml" and path not in selected]
    groups = {"Graded": selected, "Not graded": ignored}
    lists = (
        f"{k}: {', '.join(p.as_posix() for p in paths)}" for k, paths in groups.items() if paths
    )
    return (*map(_truncate_text, lists), "")


def select_runnable_inputs(track_result: TrackResult, inputs: Sequence[bytes]) -> Sequence[bytes]:
    """Return the inputs to run a module on, without any edge case that it is known to fail."""
    failed = [
        verdict for verdict in track_result.verdicts if verdict.status not in _WORKING_STATUSES
    ]
    if not all(map(fails_only_on_edges, failed)):
        return ()
    return [data for data in inputs if len(set(data)) > 1] if failed else inputs


def is_stage_passing(result: StageResult, track_result: TrackResult | None) -> bool:
    """Return True if a module passes its exercises and agrees with Python on every input."""
    return all_inputs_agree(result) and (
        track_result is None or track_result.passed == len(track_result.verdicts)
    )


def format_stage_report(
    results: Sequence[StageResult], track_results: Mapping[str, TrackResult] | None = None
) -> tuple[str, ...]:
    """Return a row for each stage, then notes and failures. `track_results` has the graded
    modules.
    """
    graded = track_results or {}
    is_reference_only = all(result.is_reference for result in results)
    compared = [result for result in results if is_reference_only or not result.is_reference]
    header = ("", "module", "from", "inputs", "OCaml", "Python", "verdict")
    rows = (
        _format_stage_row(result, graded.get(result.module), result in compared)
        for result in results
    )
    details = (
        (*_format_exercise_feedback(graded.get(result.module)), *_format_stage_details(result))
        for result in compared
    )
    notes = unique(f"Note: {note}" for module in graded.values() for note in module.notes)
    absent = " and no ".join(f"{result.module}.ml" for result in results if result not in compared)
    if not all(is_stage_passing(result, graded.get(result.module)) for result in compared):
        verdict = "They do not agree"
    else:
        verdict = "All three stages agree" if len(compared) == 3 else "What was graded agrees"
    absent_note = f": the directory has no {absent}" if absent else ""
    summary = f"{verdict}; {len(compared)} of {len(results)} modules were graded{absent_note}."
    table = align_columns([header, *rows], "<<<>>><")
    return (*table, *(line for lines in details for line in lines), "", *notes, summary)


def _format_exercise_feedback(track_result: TrackResult | None) -> Iterator[str]:
    verdicts = track_result.verdicts if track_result else ()
    titled = apply_exercise_titles(track_result, LAB).verdicts if track_result else ()
    reported = (
        (_NUMBERED_EXERCISES[verdict.name][0], titled_verdict)
        for verdict, titled_verdict in zip(verdicts, titled)
        if verdict.status is not Status.PASSED or diagnostics.SlowAnswer() in verdict.diagnostics
    )
    feedback = (
        format_verdict_with_commands(number, verdict, format_hint_command_for_ocaml)
        for number, verdict in reported
    )
    return (line for lines in feedback for line in ("", *lines))


def _format_failed_exercise(verdict: Verdict) -> str:
    qualifier = " on an edge case" if fails_only_on_edges(verdict) else ""
    return (
        f"{as_ocaml_exercise(_NUMBERED_EXERCISES[verdict.name][1]).function}: "
        f"{_summarize_verdict(verdict)}{qualifier}"
    )


def _summarize_verdict(verdict: Verdict) -> str:
    """Return a short description for the table, which the grader's full feedback follows."""
    match next(iter(verdict.diagnostics), None):
        case diagnostics.MissingDefinition():
            return "missing"
        case diagnostics.WrongType():
            return "wrong type"
        case diagnostics.CompileFailure():
            return Agreement.UNBUILT.value
        case FailedCall(
            symptom=StepLimitExceeded() | AbortReason.OUT_OF_MEMORY | AbortReason.RECURSION_LIMIT
        ):
            return Agreement.UNFINISHED.value
        case FailedCall(symptom=RaisedException()):
            return Agreement.RAISES.value
        case FailedCall(symptom=WrongResult(reason=SuboptimalResult())):
            return Agreement.LONGER.value
        case FailedCall(symptom=WrongResult()) if verdict.name == "huffman_decode":
            return Agreement.NO_ROUND_TRIP.value
    is_wrong = verdict.status is Status.WRONG
    return Agreement.WRONG.value if is_wrong else verdict.status.name.lower().replace("_", " ")


def format_vector_report(rows: Sequence[Sequence[bool]]) -> tuple[str, ...]:
    """Report how many recorded vectors each stage reproduces. Used when OCaml is not installed."""
    stages = (
        ("✓" if all(column) else "✗", module, f"{sum(column)} of {len(rows)} recorded results")
        for module, column in zip(MODULES, zip(*rows))
    )
    only = "OCaml is not installed, so only the vectors recorded from it were checked."
    return (*align_columns(stages, "<<<"), "", only)


def _format_stage_row(
    result: StageResult, track_result: TrackResult | None, is_graded: bool
) -> tuple[str, ...]:
    failed = (
        [v for v in track_result.verdicts if v.status is not Status.PASSED] if track_result else []
    )
    return (
        ("✓" if is_stage_passing(result, track_result) else "✗") if is_graded else "·",
        f"{result.module}.ml",
        "reference" if result.is_reference else "directory",
        str(len(result.comparisons)),
        _format_total_time([comparison.actual for comparison in result.comparisons]),
        _format_total_time([comparison.expected for comparison in result.comparisons]),
        ("; ".join(map(_format_failed_exercise, failed)) or _summarize_agreement(result))
        if is_graded
        else "not graded",
    )


def _format_total_time(round_trips: Sequence[RoundTrip]) -> str:
    return f"{sum(round_trip.seconds for round_trip in round_trips):.3f} s" if round_trips else "-"


def _summarize_agreement(result: StageResult) -> str:
    if result.compiler_output:
        return Agreement.UNBUILT.value
    if _list_failures(result):
        return _list_failures(result)[0].agreement.value
    agreements = {comparison.agreement for comparison in result.comparisons}
    if (
        Agreement.SAME_COST in agreements
    ):  # takes precedence: such a code can be a mirror image by chance
        return Agreement.SAME_COST.value
    kinds = (Agreement.FROM_ZERO, Agreement.EQUAL_ROW, Agreement.MIRROR)
    default = Agreement.IDENTICAL.value if agreements else "passes its exercises"
    return "; ".join(kind.value for kind in kinds if kind in agreements) or default


def _format_stage_details(result: StageResult) -> tuple[str, ...]:
    name = f"{result.module}.ml"
    if result.compiler_output:
        output_lines = result.compiler_output.expandtabs().splitlines()
        return ("", f"{name} does not build. The compiler says:", *output_lines)
    on_empty = [
        comparison
        for comparison in result.comparisons
        if comparison.agreement is Agreement.EMPTY_RAISES
    ]
    notes = [
        f"Note: {name} {comparison.agreement.value} ({comparison.actual.exception})."
        for comparison in on_empty[:1]
    ]
    slow = [
        f"Note: {name} is right, but slow: on {len(data):,} bytes "
        f"it exceeds {actual.exceeded_limit}."
        for _, data, _, actual in filter(is_limit_on_long_input, result.comparisons)
    ]
    failures = (
        line
        for comparison in _list_failures(result)[:1]
        for line in _format_failure(result.module, comparison)
    )
    return (*(["", *notes, *slow] if notes or slow else []), *failures)


def _format_failure(module: str, failure: InputComparison) -> tuple[str, ...]:
    agreement, data, expected, actual = failure
    extra = len(actual.encoded or ()) - len(expected.encoded or ())
    amount = f", by {format_count(extra, 'bit')}" if agreement is Agreement.LONGER else ""
    return (
        "",
        f"{module}.ml: {agreement.value}{amount}.",
        f"  smallest input found: {_format_symbols(tuple(data))} "
        f"({format_count(len(data), 'byte')})",
        f"  Python: {_format_round_trip(module, expected)}",
        f"  OCaml:  {_format_round_trip(module, actual)}",
    )


def _format_round_trip(module: str, round_trip: RoundTrip) -> str:
    error = (
        f"exceeds {round_trip.exceeded_limit}"
        if round_trip.exceeded_limit
        else f"raises {round_trip.exception}"
    )
    if round_trip.encoded is None:
        return f"encode {error}"
    if module == "burrows_wheeler":
        encoded = f"({round_trip.encoded[0]}, {_format_symbols(round_trip.encoded[1:])})"
    elif module == "movetofront":
        encoded = _truncate_text(str(list(round_trip.encoded)))
    else:
        bits = _truncate_text("".join(map(str, round_trip.encoded)))
        encoded = f"{format_count(len(round_trip.encoded), 'bit')} {bits}".strip()
    decode_result = (
        error if round_trip.decoded is None else f"gives {_format_symbols(round_trip.decoded)}"
    )
    return f"encode gives {encoded}; decode {decode_result}"


def _format_symbols(numbers: tuple[int, ...]) -> str:
    are_bytes = all(0 <= number < 256 for number in numbers)
    return _truncate_text(repr(bytes(numbers))[1:] if are_bytes else str(list(numbers)))


def _truncate_text(text: str) -> str:
    return text if len(text) <= 200 else text[:200] + "…"
