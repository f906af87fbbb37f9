"""The toplevel that runs a notebook's OCaml cells. After a crash, it replays the earlier cells."""

import json
from collections.abc import Sequence
from typing import Any

from ....analysis.object_graph.graph import ObjectGraph
from ....analysis.ocaml import cell_results
from ....analysis.ocaml.cell_results import CellResult
from ....analysis.ocaml.notation import decode_object_graph
from ....analysis.ocaml.value_conversion import (
    OcamlFunction,
    decode_python_values,
    encode_python_value,
)
from ....analysis.ocaml.wire_format import (
    decode_wire_list,
    decode_wire_string,
    encode_wire_list,
    encode_wire_string,
)
from ....classroom.grading.outcomes import ExecutionFailure, StepLimitExceeded
from ....classroom.languages.ocaml.diagnosis import cell_feedback
from ....classroom.languages.ocaml.modules import OcamlTrack
from ....classroom.languages.ocaml.source.units import Unit
from ....classroom.tracks import TRACK_VARIANTS
from ...sandbox import health_checks
from ...sandbox.transport import Transport
from . import harness
from .toplevel import pack_units

_CELL = 4  # the tag of `Cell`, in fhuff_server.ml
_RUN, _DRAW, _FETCH, _LOAD_PROJECT = range(4)
_EMPTY_CELL = [_RUN, "", 0]


class NotebookToplevel:
    """A toplevel whose harness starts on the first request."""

    def __init__(self) -> None:
        self._transport: Transport[bytes] | None = None
        self._history: list[Any] = []  # the requests to replay after a restart
        self._has_reference = False

    def close(self) -> None:
        """Terminate the harness."""
        if self._transport:
            self._transport.close()
        self._transport = None

    def run_cell(self, text: str, is_traced: bool = False) -> CellResult:
        """Run the phrases of the cell `text`, up to the first failure."""
        result = self._run_user_request([_RUN, encode_wire_string(text), int(is_traced)], text)
        self._history.append([_RUN, encode_wire_string(text)[: 2 * result.evaluated_offset], 0])
        return result

    def get_object_graph(self, names: Sequence[str]) -> ObjectGraph:
        """Return the graph of the objects that are reachable from `names`."""
        result = self._run_user_request(
            [_DRAW, encode_wire_list(map(encode_wire_string, names))], " ".join(names)
        )
        return decode_object_graph(names, *cell_results.get_result_event(result)[1:])

    def fetch_value(self, code: str, arguments: Sequence[Any] = ()) -> Any:
        """Evaluate `code`, applied to any `arguments`, and convert the result to a Python value."""
        name = f"fhuff_function_{len(self._history)}"
        request = [
            _FETCH,
            encode_wire_string(code),
            encode_wire_list(map(encode_python_value, arguments)),
            encode_wire_string(name),
        ]
        result = self._run_user_request(request, code)
        print(
            *(message.text for message in result.messages if message.kind == "printed"),
            sep="",
            end="",
        )
        kind, first, second = cell_results.get_result_event(result, not arguments)
        if kind == cell_results.GRAPH_EVENT:
            return decode_python_values(first)[decode_wire_list(second)[0]]
        self._history.append(request)
        return OcamlFunction(
            decode_wire_string(first),
            cell_results.generalize_weak_types(decode_wire_string(second)),
            self.fetch_value,
        )

    def trace_call(
        self, units: Sequence[Unit], module_path: str, call: str, source: Any
    ) -> CellResult:
        """Trace `call` with `module_path` open. A bytes `source` becomes the input file."""
        self._run_setup_request([_LOAD_PROJECT, pack_units(units)])
        self._run_setup_request([_RUN, encode_wire_string(f"open {module_path}"), 0])
        if isinstance(source, bytes):
            (self._ensure_started().directory / "source").write_bytes(source)
        limits = harness.pack_limits(
            None, cell_results.TRACE_CPU_SECONDS, cell_results.CELL_MEMORY_BYTES
        )
        return cell_feedback.parse_cell_responses(
            *self._send_request(
                [_RUN, encode_wire_string(call), 1], limits, cell_results.CELL_TIMEOUT_SECONDS
            )
        )

    def _load_reference_if_used(self, text: str) -> None:
        if "Reference" in text and not self._has_reference:
            tracks = (track for track in TRACK_VARIANTS.values() if isinstance(track, OcamlTrack))
            names = (module.name for track in tracks for module in track.modules)
            sources = {name: harness.read_reference_source(f"{name}.ml") for name in names}
            request = [
                _RUN,
                encode_wire_string(cell_feedback.wrap_in_module("Reference", sources)),
                0,
            ]
            if (result := self._run_setup_request(request)).has_failed:
                raise OSError(f"`Reference` could not be loaded. {result.messages[-1].text}")
            self._has_reference = True
            self._history.append(request)

    def _run_user_request(self, request: Any, text: str) -> CellResult:
        self._load_reference_if_used(text)
        limits = harness.pack_limits(
            None, cell_results.CELL_CPU_SECONDS, cell_results.CELL_MEMORY_BYTES, is_scaled=False
        )
        return cell_feedback.parse_cell_responses(
            *self._send_request(request, limits, cell_results.CELL_TIMEOUT_SECONDS)
        )

    def _run_setup_request(self, request: Any) -> CellResult:
        """Run a `request` that is known to terminate, without the time limit of a cell."""
        limits = harness.pack_limits(
            None, harness.SETUP_TIMEOUT_SECONDS, cell_results.CELL_MEMORY_BYTES
        )
        responses, failure = self._send_request(request, limits, harness.SETUP_TIMEOUT_SECONDS)
        if failure == StepLimitExceeded():
            raise health_checks.create_timeout_error("starting OCaml")
        return cell_feedback.parse_cell_responses(responses, failure)

    def _ensure_started(self) -> Transport[bytes]:
        if self._transport is None:
            self._transport = harness.start_harness(
                2 * cell_results.CELL_MEMORY_BYTES + 500 * 10**6
            )
            if self._run_setup_request(_EMPTY_CELL).has_failed:
                self.close()
                raise OSError(f"OCaml exits as soon as it starts. {harness.REPAIR_ADVICE}")
            for index, request in enumerate(self._history):
                self._run_setup_request(request)
                if (
                    self._transport is None
                ):  # the replay terminated the harness, so skip this request
                    self._history[index] = _EMPTY_CELL
                    return self._ensure_started()
        return self._transport

    def _send_request(
        self, request: Any, limits: Sequence[int], timeout_seconds: float
    ) -> tuple[list[Any], ExecutionFailure | None]:
        line = json.dumps([_CELL, request, limits], separators=(",", ":"))
        try:
            responses, failure = self._ensure_started().send_request(
                f"{line}\n".encode(), timeout_seconds
            )
        except BaseException:  # such as an interrupt: unread responses would go to the next request
            self.close()
            raise
        if failure:
            self.close()
        return responses, failure
