"""Parse the test harness's replies into the result of an OCaml notebook cell."""

import re
from collections.abc import Sequence
from string import ascii_lowercase
from typing import Any, NamedTuple

from toolz import unique

from ...textbook.errors import CompressionError
from ..call_trace.calls import Trace
from .notation import decode_ocaml_trace
from .wire_format import decode_wire_list, decode_wire_string

CELL_CPU_SECONDS, CELL_MEMORY_BYTES = 10, 400 * 10**6  # per cell
TRACE_CPU_SECONDS = 1  # an exercise's input is small
CELL_TIMEOUT_SECONDS = 20  # wall-clock time, for a cell that blocks or loops inside `=`
# The constructors of `event`, in fhuff_cells.ml.
_MESSAGE_EVENT, _PROGRESS_EVENT, _CALLS_EVENT, GRAPH_EVENT, _FUNCTION_EVENT, _UNEXPORTABLE_EVENT = (
    range(6)
)

_STOP_MESSAGES = {
    "time": (
        f"Stopped after {CELL_CPU_SECONDS} seconds. "
        "Either it never ends, or the input is too large."
    ),
    "stack": "Stack overflow during evaluation (looping recursion?).",
    "memory": f"Stopped: it needs over {CELL_MEMORY_BYTES // 10**6} MB of memory.",
    "exit": "Stopped by exit.",
}
_TRACE_STOP_REASONS = {"time": "it ran for too long", "stack": "the calls went too deep"}
_UNEXPORTABLE_MESSAGES = {
    "circular": "this value contains itself",
    "large": "this value is too large to transfer from OCaml",
}


class OCamlError(CompressionError):
    """OCaml rejected an expression, or its evaluation produced no value."""


class CellMessage(NamedTuple):
    """`kind` is "warning", "error", "exception", "stop", "answer" or "printed"."""

    kind: str
    text: str
    offset: int = -1  # in bytes, from the start of the cell


class CellResult(NamedTuple):
    """`evaluated_offset` is the byte offset up to which the cell has run."""

    messages: tuple[CellMessage, ...]
    evaluated_offset: int = 0
    trace: Trace | None = None
    last_events: Sequence[Any] = ()

    @property
    def has_failed(self) -> bool:
        """Whether evaluation stopped before the end of the cell."""
        return any(message.kind in ("error", "exception", "stop") for message in self.messages)


def parse_cell_replies(replies: Sequence[Any]) -> CellResult:
    """Parse two replies: how the request ended, and the events that it produced."""
    (_, ending, value, *_, printed), (_, encoded_events) = replies
    ending_name, events = decode_wire_string(ending), decode_wire_list(encoded_events)
    messages = (
        CellMessage(decode_wire_string(event[1]), decode_wire_string(event[3]), event[2])
        for event in events
        if event[0] == _MESSAGE_EVENT
    )
    stop = _STOP_MESSAGES.get(ending_name) or (
        f"Stopped by {decode_wire_string(value)}." if ending_name == "raised" else ""
    )
    export_errors = (
        CellMessage("stop", _UNEXPORTABLE_MESSAGES[decode_wire_string(event[1])])
        for event in events
        if event[0] == _UNEXPORTABLE_EVENT
    )
    all_messages = (
        *messages,
        CellMessage("printed", decode_wire_string(printed)),
        CellMessage("stop", stop),
        *export_errors,
    )
    traces = (
        decode_ocaml_trace(event[1:], _TRACE_STOP_REASONS.get(ending_name, ""))
        for event in events
        if event[0] == _CALLS_EVENT
    )
    evaluated_offset = max((event[1] for event in events if event[0] == _PROGRESS_EVENT), default=0)
    return CellResult(
        tuple(message for message in all_messages if message.text),
        evaluated_offset,
        next(traces, None),
        events[-1:],
    )


def get_result_event(cell_result: CellResult, has_source: bool = True) -> Sequence[Any]:
    """Return the event with the requested graph or function, or raise `OCamlError`.

    `has_source` is False for a call from Python, whose error has no source line to quote.
    """
    if cell_result.has_failed:
        message = cell_result.messages[-1].text.strip()
        raise OCamlError(
            message if has_source else " ".join(message.split("\nError: ")[-1].split())
        )
    return tuple(cell_result.last_events[0])


def generalize_weak_types(type_text: str) -> str:
    """Rename weak type variables to ordinary ones, for a function that is re-evaluated per call.

    >>> generalize_weak_types("'_weak4 ->\\n '_weak9 -> '_weak4")
    "'a -> 'b -> 'a"
    """
    names = dict(zip(unique(re.findall(r"_weak\d+", type_text)), ascii_lowercase))
    return re.sub(
        r"_weak\d+", lambda weak: names.get(weak[0], weak[0]), " ".join(type_text.split())
    )
