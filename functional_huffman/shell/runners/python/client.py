"""The grader's side of the Python runner. It restarts the student's process if that terminates."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from enum import Enum
from functools import partial
from typing import Any

from ....classroom.exercise import Exercise
from ....classroom.grading.outcomes import Limits, Outcome
from ....classroom.grading.values import Arguments
from ....classroom.languages.python.protocol import loading, restarts
from ....classroom.languages.python.protocol.messages import (
    CallRequest,
    LoadRequest,
    ReplyDecoder,
    TraceRequest,
    decode_replies,
)
from ....classroom.languages.python.protocol.serialization import (
    deserialize_value,
    find_identity_objects,
    get_qualified_class_name,
)
from ....classroom.languages.python.rules import static_analysis
from ....classroom.languages.python.rules.instrumentation import CUSTOM_MODULE_NAME, PYTHON_LIMITS
from ....classroom.languages.python.rules.static_analysis import SubmissionSource
from ....textbook import leftist_heap, tree, variants
from ...sandbox import health_checks
from ...sandbox.large_stack import run_with_large_stack
from ...sandbox.transport import Transport

_RECORD_MODULES = (
    leftist_heap.__name__,
    tree.__name__,
    variants.__name__,
    CUSTOM_MODULE_NAME,
)  # their classes can be deserialized
_BATCH_SIZE = 200
_TIMEOUT_MARGIN_SECONDS = 50  # wall-clock time beyond the CPU limit, for a call that blocks


TransportFactory = Callable[[Limits], Transport[LoadRequest | CallRequest]]
"""`SandboxTransport`, or `InProcessTransport` in a notebook."""


@health_checks.convert_resource_errors()
def run_with_client[T](
    source: SubmissionSource,
    create_transport: TransportFactory,
    callback: Callable[[RunnerClient], T],
    limits: Limits = PYTHON_LIMITS,
) -> T:
    """Return `callback(client)`, run with a large stack for deep values, and close the client."""
    client = RunnerClient(source, create_transport, limits)
    try:
        return run_with_large_stack(lambda: callback(client), limits.depth)
    finally:
        client.close()


class RunnerClient:
    """Runs a submission's functions through a transport. The source is loaded on first use."""

    def __init__(
        self, source: SubmissionSource, create_transport: TransportFactory, limits: Limits
    ) -> None:
        self._source, self._create_transport, self._state = (
            source,
            create_transport,
            restarts.RunnerState(limits),
        )
        self._transport, self._is_loaded, self._is_closed = create_transport(limits), False, False
        self._last_exercise_name = ""
        self._record_types = get_record_types()

    def close(self) -> None:
        """Close the transport, and prevent further restarts."""
        self._is_closed = True
        self._transport.close()

    def list_notes(self) -> tuple[str, ...]:
        """Return a note for each syntax error, and each top-level statement that failed."""
        self._ensure_loaded()
        return loading.list_loading_notes(self._source, self._state.statements.items())

    def trace_call(self, exercise: Exercise, arguments: Arguments) -> Outcome:
        """Return the outcome of one call, whose value is its unvalidated call trace."""
        return next(self.run_calls(exercise, [arguments], TraceRequest))

    def run_calls(
        self,
        exercise: Exercise,
        argument_lists: Sequence[Arguments],
        request_type: type[CallRequest] = CallRequest,
    ) -> Iterator[Outcome]:
        """Yield the outcome of calling the function for `exercise` on each of `argument_lists`."""
        name, pending = exercise.name, list(argument_lists)
        location = loading.find_definition_location(self._source, name)
        if exercise.undoes and name != self._last_exercise_name:
            self._restart_process()
        self._last_exercise_name = name
        is_built_in = name in self._source.track.all_exercise_names
        while pending:
            self._ensure_loaded()
            batch = pending[:_BATCH_SIZE]
            # the arguments of a built-in exercise need no identity
            identity_objects = (
                () if is_built_in else find_identity_objects(batch, self._record_types)
            )
            received = self._send_request(
                request_type(
                    name, location, exercise.probe, exercise.on_files, batch, identity_objects
                )
            )
            load_references = loading.collect_load_time_references(
                self._source, name, self._state.statements.items()
            )
            outcomes = received[: len(batch)]
            yield from (
                o._replace(runtime_references=o.runtime_references | load_references)
                for o in outcomes[:1]
            )
            yield from outcomes[1:]
            pending = pending[len(outcomes) :]

    def _ensure_loaded(self) -> None:
        source = self._source
        while not self._is_loaded:
            # The step counter parses a function's whole file, so it must have no syntax error.
            sources = {name: "\n".join(it.valid_lines) for name, it in source.programs.items()}
            statements, limits = (
                loading.select_statements(source) - self._state.fatal_statements,
                self._state.limits,
            )
            self._is_loaded = True
            self._send_request(
                LoadRequest(
                    sources, source.track.name, statements, frozenset(self._record_types), limits
                )
            )

    def _send_request(self, request: LoadRequest | CallRequest) -> tuple[Outcome, ...]:
        replies, failure = self._transport.send_request(
            request, self._state.limits.cpu_seconds + _TIMEOUT_MARGIN_SECONDS
        )
        identity_objects = request.identity_objects if isinstance(request, CallRequest) else ()
        decoder = ReplyDecoder(
            lambda statement_id: self._source.programs[statement_id[0]].statements[statement_id[1]],
            lambda module, line: static_analysis.get_source_location(self._source, module, line),
            partial(
                deserialize_value,
                build_record=partial(rebuild_record, self._record_types),
                identity_objects=identity_objects,
            ),
        )
        previous, decoded = self._state, decode_replies(decoder, replies)
        for result in (
            failure,
            *(o.actual for o in decoded.calls),
            *(o.actual for _, o in decoded.statements),
        ):
            health_checks.check_system_limits(result, previous.limits.memory_bytes)
        self._state, outcomes = restarts.update_runner_state(previous, request, decoded, failure)
        if self._state.restart_count > previous.restart_count:
            self._restart_process()
        return outcomes

    def _restart_process(self) -> None:
        self._transport.close()
        if self._state.restart_count > restarts.MAX_RESTARTS or self._is_closed:
            raise OSError(
                "the test process was closed while it was in use"
                if self._is_closed
                else f"the test process failed again after {restarts.MAX_RESTARTS} restarts"
            )
        self._transport, self._is_loaded = self._create_transport(self._state.limits), False


def get_record_types() -> dict[str, type]:
    """Return the classes whose instances can be deserialized, by qualified name."""
    modules = filter(None, map(sys.modules.get, _RECORD_MODULES))
    outer = [cls for module in modules for cls in vars(module).values() if isinstance(cls, type)]
    inner = (cls for owner in outer for cls in vars(owner).values() if isinstance(cls, type))
    return {
        get_qualified_class_name(cls): cls
        for cls in (*outer, *inner)
        if cls.__module__ in _RECORD_MODULES
    }


def rebuild_record(record_types: Mapping[str, type], name: str, fields: dict[str, Any]) -> Any:
    """Create an instance of the class `name` from `fields`, without calling its constructor."""
    cls = record_types[name]
    if issubclass(cls, Enum):
        return cls[fields["name"]] if "name" in fields else cls(fields["value"])
    if issubclass(cls, tuple):
        return tuple.__new__(cls, fields.values())
    value: Any = object.__new__(cls)
    for field in fields:
        object.__setattr__(value, field, fields[field])
    return value
