"""The grader's requests to a student's process, and the replies, which are untrusted JSON."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import reduce
from typing import Any, NamedTuple

from ....grading.outcomes import (
    AbortReason,
    CheckFailure,
    ExecutionFailure,
    Limits,
    Outcome,
    RaisedException,
    SourceLocation,
    StepLimitExceeded,
)
from ....grading.values import Arguments
from ..rules.instrumentation import RuntimeReference, strip_runtime_details

StatementId = tuple[str, int]
"""A module name, and the index of one of its top-level statements."""

INVALID_REQUEST_REPLY = ["unusable"]
"""The reply to a request that could not be unpickled. This is an infrastructure error."""

_FAILURE_TAGS = {
    RaisedException: "exception",
    StepLimitExceeded: "step_limit",
    CheckFailure: "check_failure",
}


class LoadRequest(NamedTuple):
    """Execute the selected `statements` of the main module and of the modules that it imports."""

    sources: Mapping[str, str]
    main_module: str
    statements: frozenset[StatementId]
    record_types: frozenset[str]
    limits: Limits


class CallRequest(NamedTuple):
    """Call a function on each of `inputs`. The server may stop after an abort or a time slice."""

    name: str
    definition_location: tuple[str, int]  # the module and the line that bind `name`
    test_driver: Callable[..., Any] | None
    on_files: bool
    inputs: Sequence[Arguments]
    identity_objects: Sequence[Any] = ()  # objects in `inputs` whose identity a result preserves


class TraceRequest(CallRequest):
    """A `CallRequest` for which the result of each call is its call trace."""


def encode_statement_start(statement_id: StatementId) -> list[Any]:
    """Return the reply that precedes a top-level statement, so that a crash can be attributed."""
    return ["start", *statement_id]


def encode_outcome(outcome: Outcome) -> list[Any]:
    """Return the reply that follows a statement or a call. Its value must already be serialized."""
    frames = [[location.file, location.line, location.function] for location in outcome.frames]
    return [
        *_encode_result(outcome.actual),
        frames,
        outcome.printed,
        list(outcome.runtime_references),
        outcome.seconds,
    ]


def _encode_result(result: Any) -> tuple[str, Any]:
    match result:
        case RaisedException() | StepLimitExceeded() | CheckFailure():
            return _FAILURE_TAGS[type(result)], list(vars(result).values())
        case AbortReason():
            return "abort", result.name
    return "value", result


class DecodedReplies(NamedTuple):
    """The outcomes in a sequence of replies, and the statements that started but did not finish."""

    statements: tuple[tuple[StatementId, Outcome], ...] = ()
    calls: tuple[Outcome, ...] = ()
    running: tuple[StatementId, ...] = ()


class ReplyDecoder(NamedTuple):
    """Callbacks for decoding replies. The first two raise if the location is not in the source."""

    get_statement: Callable[[StatementId], object]
    get_location: Callable[[str, int], SourceLocation]
    deserialize: Callable[[Any], Any]


def decode_replies(decoder: ReplyDecoder, replies: Iterable[Any]) -> DecodedReplies:
    """Decode `replies`. A malformed reply becomes an outcome with an unreadable result."""

    def decode_next_reply(decoded: DecodedReplies, reply: Any) -> DecodedReplies:
        statements, calls, running = decoded
        try:
            if reply[0] == "start":
                statement_id = (reply[1], reply[2])
                _ = decoder.get_statement(statement_id)
                return DecodedReplies(statements, calls, (*running, statement_id))
            outcome = _decode_outcome(decoder, reply)
        except MemoryError:  # raised in the grader's process, so not the student's failure
            raise
        except Exception:
            outcome = Outcome(AbortReason.UNREADABLE_RESULT)
        if running:
            return DecodedReplies((*statements, (running[-1], outcome)), calls, running[:-1])
        return DecodedReplies(statements, (*calls, outcome), ())

    return reduce(decode_next_reply, replies, DecodedReplies())


def _decode_outcome(decoder: ReplyDecoder, reply: Any) -> Outcome:
    tag, content, frames, printed, raw_references, seconds = reply
    result = decoder.deserialize(content) if tag == "value" else _decode_failure(tag, content)
    if not frames and not raw_references:  # fast path for most calls
        return Outcome(result, (), str(printed), seconds=float(seconds))
    locations = (
        decoder.get_location(module, line)._replace(function=str(f))
        for module, line, f in frames[:9]
    )
    references = (
        RuntimeReference(m, line, str(name))
        for m, line, name in raw_references
        if decoder.get_location(m, line)
    )
    return Outcome(
        result,
        tuple(locations),
        strip_runtime_details(str(printed)),
        frozenset(references),
        float(seconds),
    )


def _decode_failure(tag: str, content: Any) -> ExecutionFailure:
    match tag:
        case "exception":
            return RaisedException(
                strip_runtime_details(content[0][:1000]).strip(),
                bool(content[1]),
                tuple(map(str, content[2][:20])),
            )
        case "step_limit":
            return StepLimitExceeded(int(content[0]))
        case "check_failure":
            return CheckFailure(strip_runtime_details(content[0][:1000]).strip())
    return AbortReason[content]
