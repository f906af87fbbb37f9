"""Run one reference solution and its mutants for the generator, through `Fhuff_custom.driver`."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Any, NamedTuple

from ....generation import interface as neutral
from ....generation.engine import LISTED_STEP_LIMIT
from ....generation.interface import Call, Case, Execution, ListedCall, Status
from ....generation.sampling import substitute_type
from ....generation.values import walk_value
from ....grading.outcomes import ExecutionFailure
from ..datatypes import CHAIN, STRING, unpack_fields
from ..grading import Compiler
from ..responses import format_exception
from ..rules import Phrase, find_phrase_at, find_reachable_phrases, get_source_location
from . import conversion
from .exercise import call_code, find_named_exception, format_observation, to_latin1
from .teacher_file import ALIAS_PREFIX, OPTIONAL_SUFFIXES

_DESCRIBE, _EXECUTE, _RUN_MUTANTS = range(3)
_STATUSES = {
    "returned": Status.RETURNED,
    "raised": Status.RAISED,
    "crashed": Status.CRASHED,
    "steps": Status.STEP_LIMIT_EXCEEDED,
    "incomplete": Status.STEP_LIMIT_EXCEEDED,  # the result is too long to record
    "precondition": Status.PRECONDITION_FAILED,
    "postcondition": Status.POSTCONDITION_FAILED,
}
_STEP_RATIO = 4  # the harness also counts each operator, and the generator only each call


class RefusalError(Exception):
    """An exercise cannot be graded reliably. The arguments are the reason and the remedy."""


@dataclass(frozen=True, kw_only=True)
class Observation(Execution):
    """A call that returned. `final_arguments` are as they are afterwards, or "" if immutable."""

    result: str
    output: str
    final_arguments: tuple[str, ...]
    changed_indices: tuple[int, ...]


class Driver(NamedTuple):
    """One reference solution in the loaded project. `suffixes` are of its optional definitions."""

    compiler: Compiler
    heading: str
    statement: str
    suffixes: Sequence[str]
    listed_arguments: Mapping[ListedCall, tuple[str, ...]] = {}
    signature: conversion.Signature = conversion.Signature((), neutral.Primitive.UNIT, {})

    @property
    def name(self) -> str:
        return self.heading.split()[0]

    @property
    def arity(self) -> int:
        return len(self.heading.split()) - 1

    @property
    def variables(self) -> list[str]:
        return [f"x{index}" for index in range(self.arity)]

    def get_path(self, suffix: str = "") -> str:
        """Return the qualified alias of the solution, or of its optional definition `suffix`."""
        return f"{self.compiler.project.units[-1].module}.{ALIAS_PREFIX}{self.name}{suffix}"

    def format_arguments(self, call: Call) -> tuple[str, ...]:
        if isinstance(call, ListedCall):
            return self.listed_arguments[call]
        return tuple(conversion.format_expression(value, True) for value in call)

    def format_call(self, call: Call) -> str:
        return " ".join([self.name, *self.format_arguments(call)])


def build_driver_code(driver: Driver, compiled_sources: Sequence[str] = ()) -> str:
    """Return the source of a `Fhuff_custom.driver`, whose type fits each optional definition."""
    applied, pattern = " ".join(driver.variables), ", ".join(driver.variables)
    cases, hidden_cases, precondition, postcondition = (
        suffix in driver.suffixes and driver.get_path(suffix) for suffix in OPTIONAL_SUFFIXES
    )
    constraints = "".join(
        f"let _ = fun () -> let {pattern} = Stdlib.List.hd {path} in call ((), {pattern}) in "
        for path in (cases, hidden_cases)
        if path
    )
    unpack = f"let (), {pattern} = constrain arguments in"
    checks = (
        f"(fun arguments -> {unpack} ({precondition} {applied} : Stdlib.Bool.t))"
        if precondition
        else "(fun _ -> true)",
        "Stdlib.Option.some (fun arguments result -> let _ = fun () -> [call arguments; result] in "
        f"{unpack} ({postcondition} {applied} result : Stdlib.Bool.t))"
        if postcondition
        else "Stdlib.Option.none",
    )
    thunks = "; ".join(f"(fun () -> Stdlib.Obj.repr ({source}))" for source in compiled_sources)
    return (
        f"(* driver *) let open {driver.compiler.project.units[-1].module} in "
        f"let call = Stdlib.Fun.id (fun ((), {pattern}) -> {driver.get_path()} {applied}) in "
        "let constrain arguments = let _ = fun () -> call arguments in arguments in "
        f"{constraints}(call, {', '.join(checks)}, [|{to_latin1(thunks)}|])"
    )


def _unpack_list(packed: Any) -> list[Any]:
    return packed[1:-1] if packed else []


class Analysis(NamedTuple):
    """The types of a solution, and its branches and mutants by their index in the harness."""

    signature: conversion.Signature
    branches: Mapping[int, neutral.Branch]
    mutant_indices: Sequence[int]


def analyze_solution(driver: Driver, alias: Phrase | None) -> Analysis:
    """Return the analysis of the solution that `alias` names, and of its helpers."""
    project = driver.compiler.project
    (response,) = call_code(driver.compiler, build_driver_code(driver), [[_DESCRIBE, 0]])
    if alias is None or isinstance(response, ExecutionFailure):
        names = ", ".join(f"`{driver.name}{suffix}`" for suffix in ("", *driver.suffixes))
        raise RefusalError(
            f"the types of {names} do not fit together",
            "a precondition takes the arguments, a postcondition takes them and then the result, "
            "and each returns a bool",
        )
    root = find_phrase_at(project.phrases, project.uses[alias][0].definition_position)
    phrases = find_reachable_phrases(project, [alias])
    description, sites, mutant_positions = unpack_fields(response)

    def describe_branch(position: int, keyword: str) -> str:
        line = get_source_location(project.units, project.original_units, position).line
        return f"the {STRING.unpack(keyword)} on line {line}"

    branches = {
        index: neutral.Branch(
            describe_branch(position, keyword), bool(only_raises), bool(is_local or phrase != root)
        )
        for index, (_, position, keyword, only_raises, is_local) in enumerate(_unpack_list(sites))
        for phrase in [find_phrase_at(project.phrases, position)]
        if phrase in phrases
    }
    mutant_indices = [
        index
        for index, position in enumerate(_unpack_list(mutant_positions))
        if find_phrase_at(project.phrases, position) in phrases
    ]
    signature = conversion.parse_signature(STRING.unpack(description))
    return Analysis(signature, branches, mutant_indices)


def _pack_calls(driver: Driver, calls: Sequence[Call]) -> tuple[str, list[Any]]:
    """Return the driver's source and a recipe for each call, or None if OCaml has no such value."""
    call_sources = {
        index: f"constrain ((), {', '.join(driver.format_arguments(call))})"
        for index, call in enumerate(calls)
        if isinstance(call, ListedCall)
    }
    lambda_sources = (
        conversion.format_expression(value)
        for call in calls
        if isinstance(call, tuple)
        for _, value in walk_value(call)
        if isinstance(value, neutral.Lambda)
    )
    sources = sorted({*call_sources.values(), *lambda_sources})
    indices = {source: index for index, source in enumerate(sources)}
    types = neutral.TupleType((neutral.Primitive.UNIT, *driver.signature.parameters))

    def pack_call(index: int, call: Call) -> Any:
        if isinstance(call, ListedCall):
            return conversion.pack_compiled(indices[call_sources[index]])
        try:
            return conversion.pack_recipe((None, *call), types, driver.signature.datatypes, indices)
        except ValueError:
            return None

    recipes = [pack_call(index, call) for index, call in enumerate(calls)]
    return build_driver_code(driver, sources), recipes


def _run_batch(
    driver: Driver, code: str, make_request: Callable[[Any], Any], items: Sequence[Any]
) -> list[Any]:
    """Return the response for each of `items`, or None for one that aborts the harness."""
    (response,) = call_code(driver.compiler, code, [make_request([CHAIN, *items, 0])])
    if not isinstance(response, ExecutionFailure):
        return _unpack_list(response)
    if len(items) <= 1:
        return [None for _ in items]
    halves = items[: len(items) // 2], items[len(items) // 2 :]
    return [result for half in halves for result in _run_batch(driver, code, make_request, half)]


def execute_calls(
    driver: Driver, branch_indices: Sequence[int], calls: Sequence[Call], step_limit: int
) -> list[Execution]:
    """Implement `Reference.run_calls`. `branch_indices` has the harness's index of each branch."""
    code, recipes = _pack_calls(driver, calls)
    local_indices = {index: local for local, index in enumerate(branch_indices)}

    def parse_execution(response: Any) -> Execution:
        _, packed_status, packed_texts, changed, entered, harness_steps = response
        status, step_count = _STATUSES[STRING.unpack(packed_status)], harness_steps // _STEP_RATIO
        texts = [conversion.restore_utf8(STRING.unpack(t)) for t in _unpack_list(packed_texts)]
        branches = frozenset(local_indices[n] for n in _unpack_list(entered) if n in local_indices)
        if status in (Status.RETURNED, Status.POSTCONDITION_FAILED):
            result, output, *arguments = texts
            indices = _unpack_list(changed)
            shown = [result, output, *(arguments[index] for index in indices)]
            return Observation(
                status,
                format_observation(shown, driver.heading, bool(output), indices),
                branches,
                step_count,
                result=result,
                output=output,
                final_arguments=tuple(arguments),
                changed_indices=tuple(indices),
            )
        if status not in (Status.RAISED, Status.CRASHED):
            return Execution(status, "", branches, step_count)
        message = format_exception(texts[0], driver.compiler.project.units)
        exception = re.sub(r"(?<=_failure) at .*", "", message)
        is_named = find_named_exception(driver.statement, exception)
        return Execution(Status.RAISED if is_named else status, exception, branches, step_count)

    def build_request(items: Any) -> Any:
        return [_EXECUTE, _STEP_RATIO * step_limit, items]

    responses = iter(_run_batch(driver, code, build_request, [*filter(None, recipes)]))
    aligned = (recipe and next(responses) for recipe in recipes)
    return [
        parse_execution(response) if response else Execution(Status.STEP_LIMIT_EXCEEDED)
        for response in aligned
    ]


def run_mutants(
    driver: Driver, mutant_indices: Sequence[int], calls: Sequence[Call], step_limit: int
) -> list[int | None]:
    """Implement `Reference.run_mutants`, given the harness's `mutant_indices`."""
    code, recipes = _pack_calls(driver, calls)
    names = [CHAIN, *map(STRING.pack, re.findall(r"\b[A-Z][\w']*", driver.statement, re.A)), 0]
    packed_calls = [CHAIN, *recipes, 0]
    responses = _run_batch(
        driver,
        code,
        lambda mutants: [_RUN_MUTANTS, _STEP_RATIO * step_limit, names, packed_calls, mutants],
        mutant_indices,
    )
    return [None if index == -1 else index or 0 for index in responses]


def instantiate_with_floats(
    driver: Driver, cases: Sequence[Case]
) -> dict[Case, tuple[tuple[str, ...], Execution]]:
    """Return the arguments and the execution of `cases` with `float` for each type variable.

    On the generator's integers, an answer that mistakes == for = would pass.
    """
    parameters, _, datatypes = driver.signature
    types = conversion.walk_types(parameters, datatypes)
    bindings = {
        t.name: neutral.Primitive.FLOAT for t in types if isinstance(t, neutral.TypeVariable)
    }
    if conversion.contains_function(parameters, datatypes):
        return {}
    float_types = [substitute_type(type_, bindings) for type_ in parameters]
    converted = {
        case: driver.format_arguments(arguments)
        for case in cases
        if isinstance(case.call, tuple)
        for arguments in [
            tuple(map(conversion.convert_to_type, case.call, float_types, repeat(datatypes)))
        ]
        if arguments != case.call
    }
    listed = {ListedCall(index): sources for index, sources in enumerate(converted.values())}
    float_driver = driver._replace(listed_arguments=listed)
    executions = execute_calls(float_driver, (), [*listed], LISTED_STEP_LIMIT) if listed else []
    return {
        case: (converted[case], execution)
        for case, execution in zip(converted, executions)
        if execution.status is case.execution.status
    }
