"""Round-trip one input through an OCaml module, and compare it with the textbook engine."""

from dataclasses import replace
from typing import Any

from pyrsistent import plist

from ...classroom.grading.grader import Runner
from ...classroom.grading.messages import format_execution_failure
from ...classroom.grading.outcomes import (
    AbortReason,
    ExecutionFailure,
    RaisedException,
    StepLimitExceeded,
)
from ...classroom.grading.values import Arguments
from ...classroom.tracks.pipeline.ocaml_exercises import EXERCISES
from ...classroom.tracks.pipeline.ocaml_grading import detect_first_position
from ...classroom.tracks.trees.ocaml_exercises import ROUND_TRIP
from . import stages
from .stages import Agreement, InputComparison, RoundTrip

_MAX_SMALL_INPUT_SIZE = 200  # in bytes; no correct module times out on an input of this size


def compare_round_trip(
    module: str, data: bytes, expected: RoundTrip, runner: Runner
) -> InputComparison:
    """Run the module's `encode` and `decode` on `data`, and compare the results with `expected`."""
    text, (timeout_seconds, _) = (
        plist(data.decode("latin-1")),
        stages.compute_resource_limits(len(data)),
    )
    if module == ROUND_TRIP.module:
        ((actual, _, _, _, elapsed_seconds),) = runner(
            replace(ROUND_TRIP, seconds=timeout_seconds), [(text,)]
        )
        if isinstance(actual, ExecutionFailure):
            return stages.compare_stage_results(
                module, data, expected, _record_failure(RoundTrip(None, None), actual)
            )
        round_trip = RoundTrip(
            tuple(map(int, actual[0])), tuple(map(ord, actual[1])), elapsed_seconds
        )
        return stages.compare_stage_results(module, data, expected, round_trip)
    *_, encoder, decoder = (
        exercise for exercise in EXERCISES.values() if exercise.module == module
    )
    encode_arguments = (ord, text) if module == "movetofront" else (text,)
    (encoded,) = runner(replace(encoder, seconds=timeout_seconds), [encode_arguments])
    if isinstance(encoded.actual, ExecutionFailure):
        return stages.compare_stage_results(
            module, data, expected, _record_failure(RoundTrip(None, None), encoded.actual)
        )
    decode_arguments = {"movetofront": (chr, encoded.actual), "huffman": encode_arguments}.get(
        module, (encoded.actual,)
    )
    (decoded,) = runner(replace(decoder, seconds=timeout_seconds), [decode_arguments])
    # The Huffman tree stays in OCaml, so the time of `decode` includes a second `encode`.
    elapsed_seconds = decoded.seconds + (0 if module == "huffman" else encoded.seconds)
    encode_only = RoundTrip(_flatten_encoded(module, encoded.actual), None, elapsed_seconds)
    if isinstance(decoded.actual, ExecutionFailure):
        return stages.compare_stage_results(
            module, data, expected, _record_failure(encode_only, decoded.actual)
        )
    complete = encode_only._replace(decoded=tuple(map(ord, decoded.actual)))
    index_bases = [detect_first_position(runner)] if module == "burrows_wheeler" else []
    return stages.compare_stage_results(module, data, expected, complete, index_bases)


def is_limit_on_long_input(comparison: InputComparison) -> bool:
    """Return True if a module that passes its exercises exceeded a limit on a long input."""
    return (
        comparison.agreement is Agreement.UNFINISHED
        and len(comparison.data) > _MAX_SMALL_INPUT_SIZE
    )


def _flatten_encoded(module: str, actual: Any) -> Arguments:
    if module == "burrows_wheeler":
        return actual[0], *map(ord, actual[1])
    return tuple(map(int, actual[1] if module == "huffman" else actual))


def _record_failure(round_trip: RoundTrip, failure: ExecutionFailure) -> RoundTrip:
    match failure:
        case StepLimitExceeded():
            return round_trip._replace(exceeded_limit="the time limit")
        case AbortReason.OUT_OF_MEMORY | AbortReason.RECURSION_LIMIT:
            return round_trip._replace(exceeded_limit="the memory limit")
        case RaisedException(message):
            return round_trip._replace(exception=message)
    return round_trip._replace(exception=f"nothing, but {format_execution_failure(failure)}")
