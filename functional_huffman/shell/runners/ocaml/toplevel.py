"""The OCaml runner. It skips only the phrases that fail to compile or to run."""

import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from itertools import count
from typing import Any

from ....classroom.exercise import Exercise
from ....classroom.grading.call_graph import Name, ProgramTerms
from ....classroom.grading.messages import format_execution_failure
from ....classroom.grading.outcomes import (
    AbortReason,
    ExecutionFailure,
    Limits,
    Outcome,
    StepLimitExceeded,
)
from ....classroom.grading.values import Arguments, ProfiledArguments
from ....classroom.languages.ocaml import cost_model, rules
from ....classroom.languages.ocaml.call_terms import parse_term
from ....classroom.languages.ocaml.datatypes import INT, STRING, make_list_type, make_tuple_type
from ....classroom.languages.ocaml.diagnosis import phrase_recovery
from ....classroom.languages.ocaml.exercise import OcamlExercise, as_ocaml_exercise
from ....classroom.languages.ocaml.responses import parse_call_response
from ....classroom.languages.ocaml.rules import LIMITS, IdentifierUse, Phrase, Project
from ....classroom.languages.ocaml.source.units import Unit, build_program_units
from ...sandbox import health_checks, scratch
from ...sandbox.transport import Transport
from . import harness

_ANALYSE, _LOAD, _SELECT, _CALL, _CELL, _TRANSLATE = range(6)
_COMPILE_ERROR, _ANALYSIS, _PHRASE_STARTED = range(3)
_STEPS_PER_FUNCTION, _STEPS_AND_BRANCHES = 2, 3
_MAX_ERRORS = 200
_TIMEOUT_SECONDS = 60  # wall-clock time, for code that blocks
_PHRASE_SECONDS = 2  # processor time for each top-level phrase of a file
_OUT_OF_MEMORY_PATTERN = re.compile(r"(?i)memory|allocation failure")
_RESTART_REASONS = (
    AbortReason.UNREADABLE_RESULT,
    AbortReason.OPEN_FILE_LIMIT,
)  # may affect later calls
_NAMES = make_list_type(STRING)
_POSITIONS = make_list_type(INT)
_PHRASES = make_list_type(make_tuple_type(INT, INT, _NAMES))
_USES = make_list_type(make_tuple_type(INT, INT, STRING, STRING))
_POSITIONED_STRINGS = make_list_type(make_tuple_type(INT, STRING))
_CallListener = Callable[[Exercise, Arguments], None]  # notified after each call
# This exercises the standard library, a second module, and file access.
_HEALTH_CHECK_UNITS = (
    Unit("Tools", "let line file = input_line (open_in_bin file)", ()),
    Unit("Trial", 'let copy a b = Printf.fprintf (open_out_bin b) "%s%!" (Tools.line a)', ()),
)


def open_toplevel(
    limits: Limits = LIMITS, on_call: _CallListener = lambda *call: None, has_mutants: bool = False
) -> closing[Toplevel]:
    """Return a toplevel that can load successive projects. Time limits come from each exercise.

    If `has_mutants`, each project is compiled with its mutants, and reports its branches.
    """
    return closing(Toplevel(limits, on_call, has_mutants))


class Toplevel:
    """A client of the harness. After a crash, the next request restarts it and reloads the
    project.
    """

    def __init__(self, limits: Limits, on_call: _CallListener, has_mutants: bool = False) -> None:
        self._counting_mode = _STEPS_AND_BRANCHES if has_mutants else int(bool(limits.steps))
        self._checker: Toplevel | None = None
        self._limits, self._on_call, self._call_ids = limits, on_call, count()
        self._transport: Transport[bytes] | None = None
        self._reload_request: Any = None
        self._selected_code = self._last_exercise_name = ""
        self._main_path = ""
        self._paths: Mapping[str, str] = {}
        self._signatures: dict[str, tuple[int, str]] = {}
        self.project = Project((), (), (), {}, {})

    def close(self) -> None:
        """Terminate the harness."""
        if self._transport:
            self._transport.close()
        if self._checker:
            self._checker.close()
        self._transport, self._selected_code = None, ""

    def analyse_project(self, units: Sequence[Unit]) -> Project:
        """Return the analysis of `units`, without running them."""
        self._main_path = str(units[-1].lines[-1].path)
        self._compile_with_recovery(units, ())
        return self.project

    def _load_checker(self, source: str) -> Toplevel:
        """Return a second toplevel, which has loaded only `source`."""
        self._checker = checker = self._checker or Toplevel(LIMITS, lambda *call: None)
        units = build_program_units(source)
        if checker.project.original_units != units:
            checker.load_units(units, {})
        return checker

    def load_units(
        self, units: Sequence[Unit], paths: Mapping[str, str]
    ) -> dict[str, tuple[int, str]]:
        """Load `units`, skipping failed phrases. Return the position and type of each of
        `paths`.
        """
        self._paths, self._reload_request, self._selected_code = paths, None, ""
        self._main_path = str(units[-1].lines[-1].path)
        signatures = self._compile_with_recovery(units, tuple(paths.values()))
        self.project = self.project._replace(
            answer_positions=[answer_position for answer_position, _ in signatures]
        )
        for _ in range(_MAX_ERRORS):
            files = pack_units(phrase_recovery.build_runnable_units(self.project))
            request = [
                _LOAD,
                files,
                self._counting_mode,
                self._pack_limits(_PHRASE_SECONDS),
            ]
            responses, failure = self._send_request(request, _TIMEOUT_SECONDS)
            if not failure and responses and responses[-1][0] == _COMPILE_ERROR:
                position, message = (
                    responses[-1][1],
                    rules.clean_compiler_message(STRING.unpack(responses[-1][2]), units),
                )
            elif isinstance(
                actual := failure or self._decode_outcome(responses[-1], INT.unpack).actual,
                ExecutionFailure,
            ):
                position = next(
                    (
                        response[1]
                        for response in reversed(responses)
                        if response[0] == _PHRASE_STARTED
                    ),
                    -1,
                )
                message = format_execution_failure(actual)
            else:
                self._reload_request = [
                    *request[:-1],
                    self._pack_limits(harness.SETUP_TIMEOUT_SECONDS),
                ]
                self._signatures = dict(zip(paths, signatures))
                return self._signatures
            self.project = phrase_recovery.record_load_failure(self.project, position, message)
        raise OSError(f"{self._main_path} has more than {_MAX_ERRORS} errors")

    def _compile_with_recovery(
        self, units: Sequence[Unit], function_paths: Sequence[str]
    ) -> Sequence[tuple[int, str]]:
        draft = phrase_recovery.RecoveryState(tuple(units), ())
        for _ in range(_MAX_ERRORS):
            tag, *fields = self._analyse_units(draft.units, function_paths)
            if tag == _ANALYSIS:
                phrases = [Phrase(a, b, tuple(names)) for a, b, names in _PHRASES.unpack(fields[0])]
                uses = [IdentifierUse(*use) for use in _USES.unpack(fields[1])]
                project = phrase_recovery.build_project(draft, units, phrases, uses)
                self.project = project._replace(warnings=_POSITIONED_STRINGS.unpack(fields[3]))
                return tuple(_POSITIONED_STRINGS.unpack(fields[2]))
            parsed_phrases = [
                Phrase(a, b, tuple(names)) for a, b, names in _PHRASES.unpack(fields[2])
            ]
            message = STRING.unpack(fields[1])
            draft = phrase_recovery.replace_failing_phrase(
                draft, units, fields[0], message, parsed_phrases, self._has_valid_syntax
            )
        raise OSError(f"{self._main_path} has more than {_MAX_ERRORS} errors")

    def _analyse_units(self, units: Sequence[Unit], function_paths: Sequence[str]) -> Any:
        responses, failure = self._send_request(
            [_ANALYSE, pack_units(units), _NAMES.pack(function_paths)], _TIMEOUT_SECONDS
        )
        if failure or not responses:
            cause = (
                f"does not respond within {_TIMEOUT_SECONDS} s"
                if failure == StepLimitExceeded()
                else "crashes"
            )
            raise OSError(f"the compiler {cause} on {self._main_path}")
        return responses[-1]

    def _has_valid_syntax(self, text: str) -> bool:
        # The first unit is ill-typed, which stops the type checker at once.
        response = self._analyse_units([Unit("", "let () = 0", ()), Unit("", text, ())], ())
        return bool(0 <= response[1] < rules.UNIT_STRIDE)

    def analyze_units(
        self, units: Sequence[Unit], paths: Mapping[str, str]
    ) -> dict[str, tuple[int, str]]:
        """Type-check `units` without running them. Return the position and type of `paths`."""
        return dict(zip(paths, self._compile_with_recovery(units, tuple(paths.values()))))

    def translate_project(self, definitions: Mapping[str, tuple[int, str]]) -> ProgramTerms:
        """Return the terms of the loaded project, with a root for each of `definitions`."""
        units, original_units = self.project.units, self.project.original_units
        positions = {name: position for name, (position, _) in definitions.items() if position >= 0}
        responses, failure = self._send_request(
            [_TRANSLATE, pack_units(units), _POSITIONS.pack(positions.values())], _TIMEOUT_SECONDS
        )
        if failure or not responses or responses[-1][0] == _COMPILE_ERROR:
            raise OSError(f"the rules could not be checked on {self._main_path}")
        _, term, binders = responses[-1]
        roots = {
            name: Name(positions[name], name, binder)
            for name, binder in zip(positions, _POSITIONS.unpack(binders))
        }
        locate = partial(rules.get_source_location, units, original_units)
        return ProgramTerms(parse_term(term), roots, locate)

    def has_expected_type(self, exercise: OcamlExercise) -> bool:
        """Return True if the student's function has the type that its exercise requires."""
        return self._try_select_function(
            exercise.constrain_to_signature(self._paths[exercise.function])
        )

    def select_or_get_error(self, code: str) -> str:
        """Select `code` for the next calls and return "", or return its compile error."""
        responses, failure = self._send_request([_SELECT, STRING.pack(code)], _TIMEOUT_SECONDS)
        if failure == StepLimitExceeded():
            raise health_checks.create_timeout_error("OCaml's type checker")
        self._selected_code = "" if responses or failure else code
        return "".join(
            str(STRING.unpack(response[2]))
            for response in responses
            if response[0] == _COMPILE_ERROR
        )

    def _try_select_function(self, code: str) -> bool:
        if code != self._selected_code:
            self.select_or_get_error(code)
        return code == self._selected_code

    def run_calls(self, exercise: Exercise, calls: Sequence[Arguments]) -> Iterator[Outcome]:
        """Yield the outcome of each call. Calls are sent in batches, and an aborted call ends its
        batch.
        """
        ocaml_exercise, pending = as_ocaml_exercise(exercise), list(calls)
        if ocaml_exercise.undoes and ocaml_exercise.name != self._last_exercise_name:
            self.close()
        self._last_exercise_name = ocaml_exercise.name
        counting_mode = (
            _STEPS_PER_FUNCTION
            if pending and type(pending[0]) is ProfiledArguments
            else self._counting_mode
        )
        if self._reload_request and self._reload_request[2] != counting_mode:
            self._reload_request[2] = counting_mode
            self.close()
        while pending:
            codes = [
                ocaml_exercise.build_callee_code(arguments, self._paths) for arguments in pending
            ]
            batch = pending[: next((n for n, c in enumerate(codes) if c != codes[0]), len(codes))]
            is_selected = self._try_select_function(codes[0])
            outcomes = (
                self._run_batch(ocaml_exercise, batch)
                if is_selected
                else [Outcome(AbortReason.COMPILE_ERROR)]
            )
            for arguments, call_outcome in zip(pending, outcomes):
                self._on_call(ocaml_exercise, arguments)
                yield ocaml_exercise.review_outcome(arguments, call_outcome, self._load_checker)
            pending = pending[len(outcomes) :]

    def _run_batch(self, exercise: OcamlExercise, batch: Sequence[Arguments]) -> list[Outcome]:
        packed, type_lists = map(list, zip(*map(exercise.pack_arguments, batch)))
        readers, directory = (
            [types[-1].unpack for types in type_lists],
            self._ensure_started().directory,
        )
        for index, (data, *_) in enumerate(batch if exercise.on_files else ()):
            files = scratch.create_call_files(directory, next(self._call_ids), data)
            packed[index] = [STRING.pack(file.name) for file in files]
            readers[index] = partial(lambda target, _: scratch.read_target_file(target), files[1])
        if type(batch[0]) is ProfiledArguments:
            position = self._signatures[exercise.function][0]
            readers = [
                partial(cost_model.parse_call_cost, self.project, position, self._limits)
                for _ in batch
            ]
        request = [
            _CALL,
            [-1, *([-1, *call, 0] for call in packed), 0],
            self._pack_limits(exercise.seconds),
        ]
        responses, failure = self._send_request(
            request, _TIMEOUT_SECONDS + 10 * exercise.seconds, keep_open=True
        )
        outcomes = [
            *map(self._decode_outcome, responses, readers),
            *([Outcome(failure)] if failure else []),
        ]
        for outcome_index, (actual, _, printed, *_) in enumerate(
            () if exercise.on_files else outcomes
        ):
            if actual is AbortReason.DISK_LIMIT and (
                printed or scratch.read_last_output_line(directory)
            ):
                outcomes[outcome_index] = outcomes[outcome_index]._replace(
                    actual=AbortReason.OUTPUT_LIMIT
                )
        if (
            failure
            or not outcomes
            or any(outcome.actual in _RESTART_REASONS for outcome in outcomes)
        ):
            self.close()
        return outcomes[: len(batch)] or [Outcome(AbortReason.UNREADABLE_RESULT)]

    def _pack_limits(self, seconds: float) -> list[int]:
        return harness.pack_limits(self._limits.steps, seconds, self._limits.memory_bytes)

    def _ensure_started(self) -> Transport[bytes]:
        if self._transport is None:
            self._transport = harness.start_harness(2 * self._limits.memory_bytes + 500 * 10**6)
            self._run_health_check(self._transport)
            if self._reload_request:
                self._send_setup_request(self._transport, self._reload_request)
        return self._transport

    def _send_setup_request(self, transport: Transport[bytes], request: list[Any]) -> list[Any]:
        """Return the responses to a `request` that is known to terminate."""
        responses, failure = transport.send_request(
            _encode_request(request), harness.SETUP_TIMEOUT_SECONDS
        )
        if failure == StepLimitExceeded():
            self.close()
            raise health_checks.create_timeout_error("starting OCaml")
        return responses

    def _run_health_check(self, transport: Transport[bytes]) -> None:
        data, limits = b"tentant", self._pack_limits(harness.SETUP_TIMEOUT_SECONDS)
        source, target = scratch.create_call_files(transport.directory, next(self._call_ids), data)
        call = [-1, STRING.pack(source.name), STRING.pack(target.name), 0]
        for request in (
            [_LOAD, pack_units(_HEALTH_CHECK_UNITS), 1, limits],
            [_SELECT, STRING.pack("Trial.copy")],
            [_CALL, [-1, call, 0], limits],
        ):
            responses = self._send_setup_request(transport, request)
            if errors := [
                STRING.unpack(response[2])
                for response in responses
                if response[0] == _COMPILE_ERROR
            ]:
                break
        if scratch.read_target_file(target) != data:
            cause = " ".join("".join(errors).split())[-200:] or scratch.read_last_output_line(
                transport.directory
            )
            raise health_checks.create_health_check_error("OCaml", cause, harness.REPAIR_ADVICE)

    def _send_request(
        self, request: Any, timeout_seconds: float, keep_open: bool = False
    ) -> tuple[list[Any], ExecutionFailure | None]:
        """Return the responses, and the failure that terminated the harness, if any.

        After a failure the transport is closed and its directory removed, unless `keep_open`.
        """
        transport = self._ensure_started()
        responses, failure = transport.send_request(_encode_request(request), timeout_seconds)
        if failure is AbortReason.CRASHED and _OUT_OF_MEMORY_PATTERN.search(
            scratch.read_last_output_line(transport.directory)
        ):
            failure = AbortReason.OUT_OF_MEMORY
        health_checks.check_system_limits(failure, self._limits.memory_bytes)
        if failure and not keep_open:
            self.close()
        return [
            response for response in responses if isinstance(response, list) and response[1:]
        ], failure

    def _decode_outcome(self, response: Any, unpack: Any) -> Outcome:
        result = parse_call_response(self.project, self._limits.steps or 0, response, unpack)
        health_checks.check_system_limits(result.actual, self._limits.memory_bytes)
        return result


def _encode_request(request: Any) -> bytes:
    return json.dumps(request, separators=(",", ":")).encode() + b"\n"


def pack_units(units: Sequence[Unit]) -> Any:
    """Pack `units` as the harness's `files` type."""
    return make_list_type(make_tuple_type(STRING, STRING)).pack(
        (unit.module, unit.text.encode("latin-1")) for unit in units
    )
