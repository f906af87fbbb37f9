"""Grade an encoder and its decoder together, when the student chooses the format.

The encoder's checker validates the encoded value. The decoder then receives only that value, in a
new process, and must return the encoder's argument.
"""

__lazy_modules__ = ["hashlib"]

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from hashlib import shake_128
from typing import Any, NamedTuple

from toolz import unique

from .cases import Exercise, TestCase, build_test_case
from .comparison import ValueFormatter
from .diagnostics import Diagnostic, InsufficientCompression, MissingCounterpart
from .grader import (
    CaseResult,
    ExerciseResults,
    Runner,
    StaticAnalysis,
    run_exercise_checks,
    run_test_cases,
    summarize_case_results,
)
from .outcomes import ExecutionFailure
from .traversal import find_reachable
from .values import ExistingTargetInput, StressArguments
from .verdicts import Status, Verdict

RANDOM_BYTES = shake_128().digest(8000)
"""Incompressible bytes that are the same on every platform."""

_LONG_TEXT = bytes(
    b"aabc"[byte % 4] for byte in RANDOM_BYTES
)  # Huffman codes take a fifth of its size
_SHORT_TEXT, _MEDIUM_TEXT = _LONG_TEXT[:300], _LONG_TEXT[:600]
_MAX_COMPRESSION_RATIO = Fraction(3, 4)


def map_counterparts(exercises: Iterable[Exercise]) -> dict[str, str]:
    """Map the name of each encoder to its decoder, and the reverse."""
    encoder_names = {exercise.name: exercise.undoes for exercise in exercises if exercise.undoes}
    return encoder_names | {encoder: decoder for decoder, encoder in encoder_names.items()}


def merge_pair_analyses(
    analyses: Mapping[str, StaticAnalysis], exercises: Iterable[Exercise]
) -> dict[str, StaticAnalysis]:
    """Share dependencies and violations within each pair. Neither function runs without the
    other.
    """
    counterparts = map_counterparts(exercises)

    def merge_analysis(name: str) -> StaticAnalysis:
        analysis, counterpart = analyses[name], analyses[counterparts.get(name, name)]
        reachable = find_reachable(
            [name],
            lambda current: (*analyses[current].dependencies, counterparts.get(current, current)),
        ) - {name}
        dependencies = tuple(dependency for dependency in analyses if dependency in reachable)

        def find_violations(runtime_references: frozenset[Hashable]) -> tuple[Diagnostic, ...]:
            return tuple(
                unique(
                    (
                        *analysis.find_violations(runtime_references),
                        *counterpart.find_violations(runtime_references),
                    )
                )
            )

        if counterpart.static_verdict and not analysis.static_verdict:
            return StaticAnalysis(
                Verdict(name, Status.BLOCKED, (MissingCounterpart(),), counterparts[name]),
                dependencies,
            )
        return StaticAnalysis(analysis.static_verdict, dependencies, find_violations)

    return {name: merge_analysis(name) if counterparts else analyses[name] for name in analyses}


def run_all_exercise_checks(
    exercises: Sequence[Exercise],
    cases: Callable[[str], Sequence[TestCase]],
    run: Runner,
    formatter: ValueFormatter,
) -> dict[str, ExerciseResults]:
    """Return the results of each exercise, by name. An encoder and its decoder share theirs."""
    counterparts, by_name = (
        map_counterparts(exercises),
        {exercise.name: exercise for exercise in exercises},
    )

    def run_checks(exercise: Exercise) -> ExerciseResults:
        if not exercise.undoes:
            return run_exercise_checks(exercise, cases(exercise.name), run, formatter)
        pair = _CodecPair(by_name[exercise.undoes], exercise, run, formatter)
        check_pair = (
            _check_file_pair
            if exercise.on_files
            else lambda *arguments: _run_round_trips(*arguments).results
        )
        return check_pair(pair, cases(exercise.undoes))

    results = {e.name: run_checks(e) for e in exercises if e.undoes or e.name not in counterparts}
    return {name: results[name if name in results else counterparts[name]] for name in by_name}


class _CodecPair(NamedTuple):
    encoder: Exercise
    decoder: Exercise
    run: Runner
    formatter: ValueFormatter


class _RoundTripResult(NamedTuple):
    results: ExerciseResults
    encoded_values: Mapping[int, Any]  # by case index


def _run_round_trips(pair: _CodecPair, cases: Sequence[TestCase]) -> _RoundTripResult:
    encoder, decoder, run, formatter = pair
    encoder_results = run_test_cases(encoder, enumerate(cases), run, formatter)
    failing_edges = {result.diagnostic.edge for result in encoder_results if result.diagnostic}
    encoded_values = {
        n: outcome.actual
        for n, _, outcome in encoder_results
        if cases[n].edge not in failing_edges and not isinstance(outcome.actual, ExecutionFailure)
    }
    decoder_cases = ((n, _build_decoder_case(cases[n], encoded_values[n])) for n in encoded_values)
    decoder_results = run_test_cases(decoder, decoder_cases, run, formatter)

    def update_diagnostic(result: CaseResult, **fields: Any) -> CaseResult:
        return result._replace(
            diagnostic=result.diagnostic and replace(result.diagnostic, **fields)
        )

    def format_encoder_call(result: CaseResult) -> str:
        return (
            formatter.format_call(encoder, cases[result.case_index].arguments)
            if result.diagnostic
            else ""
        )

    case_results = (
        # The expected value is hidden, since it would be in the reference format.
        *(update_diagnostic(result, expected="") for result in encoder_results),
        *(
            update_diagnostic(result, preceding_call=format_encoder_call(result))
            for result in decoder_results
        ),
    )
    return _RoundTripResult(summarize_case_results(case_results), encoded_values)


def _build_decoder_case(case: TestCase, encoded: Any) -> TestCase:
    (original,) = case.arguments
    argument = (
        ExistingTargetInput(encoded) if isinstance(original, ExistingTargetInput) else encoded
    )
    arguments = (
        StressArguments([argument]) if isinstance(case.arguments, StressArguments) else (argument,)
    )
    return TestCase(arguments, original, case.edge)


def _check_file_pair(pair: _CodecPair, cases: Sequence[TestCase]) -> ExerciseResults:
    """Run the round trips of a pair on files, and check that it compresses a text."""
    texts = (build_test_case(pair.encoder, (text,)) for text in (_SHORT_TEXT, _MEDIUM_TEXT))
    results, encoded_values = _run_round_trips(pair, (*cases, *texts))
    if results.failures:
        return results
    short_size, medium_size = len(encoded_values[len(cases)]), len(encoded_values[len(cases) + 1])
    return results._replace(failures=_check_compression_ratio(pair, short_size, medium_size))


def _check_compression_ratio(
    pair: _CodecPair, short_size: int, medium_size: int
) -> tuple[Diagnostic, ...]:
    """Check the compression ratio, given the output sizes for the short and the medium text.

    A large header, such as a table of 256 counts, is amortized only on the long text. If that text
    exceeds a resource limit, as plain recursion may, the size extrapolated from the other two
    decides.
    """
    diagnostics = _check_output_size(_MEDIUM_TEXT, medium_size)
    bytes_per_letter = Fraction(medium_size - short_size, len(_MEDIUM_TEXT) - len(_SHORT_TEXT))
    extrapolated_size = medium_size + bytes_per_letter * (len(_LONG_TEXT) - len(_MEDIUM_TEXT))
    if not diagnostics or _check_output_size(_LONG_TEXT, int(extrapolated_size)):
        return diagnostics
    results, encoded_values = _run_round_trips(
        pair, [build_test_case(pair.encoder, StressArguments([_LONG_TEXT]))]
    )
    return results.failures or (
        _check_output_size(_LONG_TEXT, len(encoded_values[0])) if encoded_values else ()
    )


def _check_output_size(text: bytes, output_size: int) -> tuple[InsufficientCompression, ...]:
    max_size = int(_MAX_COMPRESSION_RATIO * len(text))
    return (
        (InsufficientCompression(len(text), output_size, max_size),)
        if output_size > max_size
        else ()
    )
