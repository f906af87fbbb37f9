"""The OCaml variant of an exercise: its function name, its type, and the syntax of its calls."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile
from typing import Any

from ...exercise import Exercise
from ...grading.cases import load_strategy
from ...grading.comparison import ValueFormatter
from ...grading.diagnostics import WrongResult
from ...grading.feedback import build_trace_command
from ...grading.outcomes import ExecutionFailure, Outcome, RaisedException
from ...grading.tips import Tip
from ...grading.values import Arguments
from .datatypes import CHAR, INT, STRING, WORD, Datatype, parenthesize_argument

_TYPE_VARIABLE = CHAR._replace(type_name="'a")


@dataclass(frozen=True)
class OcamlExercise(Exercise):
    """An exercise in OCaml, with the test cases, solution and checker of its Python variant."""

    module: str = ""
    title: str = ""  # the exercise name that a student sees
    heading: str = ""  # the function name, then its parameter names
    types: Callable[[Datatype], tuple[Datatype, ...]] = lambda a: ()
    """Return the types of the arguments and of the result, given the type that instantiates 'a."""
    wrapper_code: str = ""
    """Code to call instead of the function: a template over the function names of its module."""
    call_template: str = "{function} {arguments}"
    seconds: float = 3  # CPU time: a fallback limit, for when single steps are slow

    @property
    def function(self) -> str:
        """The name of the OCaml function."""
        return self.heading.split()[0]

    def constrain_to_signature(self, code: str) -> str:
        """Return `code` constrained to the signature, for every symbol type and any tree type."""
        general = self.signature.replace("'a huffmantree", "_").replace("'", "")
        return f"(fun (type a b) -> ({code} : {general}))"

    def build_callee_code(self, arguments: Arguments, paths: Mapping[str, str]) -> str:
        """Return the function to call, partially applied to its leading function arguments."""
        leading = takewhile(
            lambda datatype: "->" in datatype.type_name, self._type_instantiations[0]
        )
        functions = arguments[: len(list(leading))]
        typed_arguments = zip(self.infer_types(functions), functions)
        applied = "".join(
            f" {(datatype.format_definition or datatype.format_value)(function)}"
            for datatype, function in typed_arguments
        )
        return (
            self.wrapper_code.format_map(paths) or self.constrain_to_signature(paths[self.function])
        ) + applied

    def format_function_bindings(self, arguments: Arguments) -> str:
        """Return the `let ... in` bindings for the function arguments that a call shows by name."""
        typed_arguments = zip(self.infer_types(arguments), arguments)
        return "".join(
            f"let {k.format_value(f)} = {k.format_definition(f)} in "
            for k, f in typed_arguments
            if k.format_definition
        )

    def pack_arguments(self, arguments: Arguments) -> tuple[list[Any], tuple[Datatype, ...]]:
        """Return the packed data arguments and the signature's types.

        With no argument, () is passed.
        """

        def try_packing(
            datatypes: tuple[Datatype, ...],
        ) -> Iterator[tuple[list[Any], tuple[Datatype, ...]]]:
            with suppress(TypeError, ValueError):
                packed_values = (
                    datatype.pack(value) for datatype, value in zip(datatypes, arguments)
                )
                yield [value for value in packed_values if value is not None] or [0], datatypes

        return next(
            (
                packed
                for datatypes in self._type_instantiations
                for packed in try_packing(datatypes)
            ),
            ([], ()),
        )

    def review_outcome(
        self, arguments: Arguments, outcome: Outcome, load_program: Callable[[str], Any]
    ) -> Outcome:
        """Return the outcome to grade. `load_program(source)` returns a `Compiler` that has loaded
        `source` in a process with no student code.
        """
        return outcome

    def infer_types(self, arguments: Arguments) -> tuple[Datatype, ...]:
        """Return the signature's types for `arguments`, or () if OCaml cannot represent them."""
        return self.pack_arguments(arguments)[1]

    @cached_property
    def _type_instantiations(self) -> tuple[tuple[Datatype, ...], ...]:
        return self.types(CHAR), self.types(INT), self.types(WORD)


def make_ocaml_exercise(
    exercise: Exercise,
    heading: str,
    types: Callable[[Datatype], tuple[Datatype, ...]],
    **changes: Any,
) -> OcamlExercise:
    """Return the OCaml variant of `exercise`, with `changes` and only its well-typed inputs."""
    ocaml_fields = {"heading": heading, "types": types}
    type_names = [datatype.type_name for datatype in types(_TYPE_VARIABLE) if datatype.type_name]
    signature = " -> ".join(["unit", *type_names] if len(type_names) == 1 else type_names)
    fields: dict[str, Any] = vars(exercise) | ocaml_fields | {"signature": signature, "banned": ()}
    variant = OcamlExercise(**fields | changes)

    def filter_well_typed(calls: Iterable[Arguments]) -> tuple[Arguments, ...]:
        return tuple(arguments for arguments in calls if variant.infer_types(arguments))

    return replace(
        variant,
        inputs=lambda: load_strategy(variant).filter(variant.infer_types),
        examples=filter_well_typed(variant.examples),
        traps=filter_well_typed(variant.traps),
        boundaries=lambda: filter_well_typed(variant.boundaries() if variant.boundaries else [()]),
    )


def as_ocaml_exercise(exercise: Exercise) -> OcamlExercise:
    """Return `exercise`, or raise TypeError if it is not an OcamlExercise."""
    if not isinstance(exercise, OcamlExercise):
        raise TypeError(f"exercise `{exercise.name}` has no OCaml variant")
    return exercise


def _format_call(exercise: Exercise, arguments: Arguments) -> str:
    ocaml_exercise = as_ocaml_exercise(exercise)
    datatypes = ocaml_exercise.infer_types(arguments)
    if ocaml_exercise.on_files:
        content = STRING.format_value(arguments[0])
        return f'{ocaml_exercise.function} "source" "target"  (* where source holds {content} *)'
    formatted = (
        parenthesize_argument(datatype.format_value(value))
        for datatype, value in zip(datatypes, arguments)
        if datatype.type_name
    )
    return ocaml_exercise.call_template.format(
        function=ocaml_exercise.function, arguments=" ".join(formatted) or "()"
    )


def _format_result(exercise: Exercise, arguments: Arguments, value: Any) -> str:
    return (
        STRING if exercise.on_files else as_ocaml_exercise(exercise).infer_types(arguments)[-1]
    ).format_value(value)


def _generate_tips(_: Exercise, symptom: WrongResult | ExecutionFailure) -> Iterator[Tip]:
    if isinstance(symptom, RaisedException) and "Match_failure" in symptom.text:
        yield Tip("a `match` or a `let` has no case for this value")
    if isinstance(symptom, WrongResult) and symptom.is_file and symptom.actual == '""':
        yield Tip("if it does write: what is written reaches the file only at close_out")


OCAML = ValueFormatter(
    _format_call, _format_result, "an exception", _generate_tips, build_trace_command
)
