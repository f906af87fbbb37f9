"""A custom OCaml exercise: how an answer is called, and how its outcome is compared."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from math import isclose
from typing import Any

from toolz import identity, unique

from .....analysis.ocaml import literals
from ....grading.cases import RecordedExercise
from ....grading.outcomes import Outcome, RaisedException
from ....grading.values import Arguments
from ..datatypes import BOOL, STRING, Datatype, make_list_type, make_tuple_type
from ..exercise import OcamlExercise
from ..grading import Compiler
from ..source.lexer import mask_comments_and_literals
from .conversion import restore_utf8

_STRING_LITERAL = r'"(?:[^"\\]|\\.)*"'
_NUMBER = r"\d+(?:\.\d*)?e[+-]?\d+|\d+\.\d*"
_FLOAT = re.compile(rf"""('\\?"'|{_STRING_LITERAL}|\(-(?:{_NUMBER})\)|-?(?:{_NUMBER}))""")
# A value may come from a student's process, so it is compiled only if it can run no code.
_LITERAL_SOURCE = re.compile(
    rf"""(?:{_STRING_LITERAL}|'(?:[^'\\]|\\\d{{3}}|\\.)'|[{{;] ?[a-z_][\w']*+ =|Bytes\.of_string """
    rf"|(?:[A-Z`][\w']*+|true|false|nan|infinity|neg_infinity|-?(?:{_NUMBER}|\d+))(?![\w.'])"
    r"|\[\||\|\]|[][(),;} ])*+"
)
_TEXTS = make_list_type(make_tuple_type(STRING, BOOL))
_SOURCE = Datatype("_", str, str, str)
_BATCH_SIZE = 25  # test cases in one compilation
_BATCH_CPU_SECONDS = 20  # a backstop: step limits end a batch long before


@dataclass(frozen=True)
class PrintedValue:
    """A value as OCaml prints it. Equality tolerates rounding differences between floats."""

    text: str
    is_complete: bool = True
    absolute_tolerance: float = 0
    satisfies_postcondition: bool = False

    @property
    def is_recordable(self) -> bool:
        """Whether `text` is the source of the whole value."""
        return self.is_complete and "<fun>" not in mask_comments_and_literals(self.text)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PrintedValue):
            return False
        parts, other_parts = _FLOAT.split(self.text), _FLOAT.split(other.text)
        tolerance = max(self.absolute_tolerance, other.absolute_tolerance)
        return len(parts) == len(other_parts) and all(
            a == b
            or (
                index % 2
                and '"' not in a + b
                and isclose(float(a.strip("()")), float(b.strip("()")), abs_tol=tolerance)
            )
            for index, (a, b) in enumerate(zip(parts, other_parts))
        )


def list_floats(text: str) -> list[float]:
    """Return the floats in the printed value `text`."""
    return [float(token.strip("()")) for token in _FLOAT.findall(text) if '"' not in token]


def to_latin1(source: str) -> str:
    """Return `source` with one character for each byte of its UTF-8 encoding."""
    return source.encode().decode("latin-1")


def unpack_texts(packed: Any) -> list[PrintedValue]:
    """Return the values that a formatting wrapper of the harness sent."""
    return [
        PrintedValue(text.encode("latin-1").decode(errors="replace"), is_complete)
        for text, is_complete in _TEXTS.unpack(packed)
    ]


def find_named_exception(statement: str, exception: str) -> str:
    """Return the part of the printed `exception` that `statement` requires, or "".

    >>> find_named_exception('Raises Failure "empty".', 'Failure "empty"')
    'Failure "empty"'
    >>> find_named_exception("Raises Exit.", "Stdlib.Exit"), find_named_exception("", "Exit")
    ('Exit', '')
    """
    constructor, message = _split_exception(exception)
    is_named = re.search(rf"(?<![\w']){re.escape(constructor)}(?![\w'])", statement)
    has_message = message.startswith(' "') and message.strip() in statement
    return constructor + message * has_message if is_named else ""


def _split_exception(exception: str) -> tuple[str, str]:
    """Return the constructor of the printed `exception`, without its module, and the rest."""
    path = re.split(r"[ (]", exception)[0]
    return path.rpartition(".")[2], restore_utf8(exception[len(path) :])


@dataclass(frozen=True)
class _CodeCall(OcamlExercise):
    """Applies `wrapper_code` to an argument that is already packed, and does not unpack."""

    def build_callee_code(self, arguments: Arguments, paths: Mapping[str, str]) -> str:
        return self.wrapper_code

    def pack_arguments(self, arguments: Arguments) -> tuple[list[Any], tuple[Datatype, ...]]:
        return [*arguments], (_SOURCE._replace(unpack=identity),)


def call_code(compiler: Compiler, code: str, packed_arguments: Iterable[Any] = (0,)) -> list[Any]:
    """Apply the OCaml function `code` to each argument. Return packed results or failures."""
    call = _CodeCall("", "", 0, "", (), str, wrapper_code=code, seconds=_BATCH_CPU_SECONDS)
    outcomes = compiler.run_calls(call, [(argument,) for argument in packed_arguments])
    return [outcome.actual for outcome in outcomes]


def format_observation(
    texts: Sequence[str], heading: str, compares_output: bool, mutated_indices: Sequence[int]
) -> str:
    """Join `texts`, which are a result, an output, and each of the mutated arguments.

    >>> format_observation(["()", '"a"', "[|1|]"], "f n t", True, [1])
    '(), printing "a", leaving t = [|1|]'
    """
    result, output, *arguments = texts
    if compares_output and not arguments:
        return output
    names = (heading.split()[1 + index] for index in mutated_indices)
    effects = map("leaving {} = {}".format, names, arguments)
    return ", ".join([result, *([f"printing {output}"] if compares_output else []), *effects])


@lru_cache(maxsize=32)
def _build_batch_code(
    directive: str,
    path: str,
    calls: tuple[Arguments, ...],
    compares_output: bool,
    mutated_indices: tuple[int, ...],
) -> str:
    """Return a tuple of thunks. Each returns a result, an output and the mutated arguments."""
    variables = {index: f"fhuff_{index}" for index in mutated_indices}

    def build_thunk(arguments: Arguments) -> str:
        call = " ".join([path, *(variables.get(n, source) for n, source in enumerate(arguments))])
        if not (compares_output or variables):
            return f"(fun () -> {call}, ())"
        observed = (
            f"Fhuff_custom.capture_output (fun () -> {call})"
            if compares_output
            else f"({call}, ())"
        )
        return (
            f"(fun () -> (fun {' '.join(variables.values())} () -> let result, output = {observed} "
            f"in {', '.join(['result', 'output', *variables.values()])}) "
            f"{' '.join(arguments[index] for index in variables)} ())"
        )

    thunks = ", ".join(map(build_thunk, calls))
    return to_latin1(f"(* {directive} *) let open {path.rpartition('.')[0]} in ({thunks}, ())")


@dataclass(frozen=True)
class CustomOcamlExercise(OcamlExercise, RecordedExercise):
    """A custom exercise.

    Its arguments are source, evaluated with the student's type declarations.
    """

    type_declarations: str = ""  # the declarations at the top of the stubs
    compares_output: bool = False
    mutated_indices: Sequence[int] = field(default=(), hash=False)
    """The arguments that are compared after the call."""
    postcondition_source: str = field(default="", repr=False)  # a whole program
    uses_toplevel_printer: bool = False  # as a recording of version 1 does
    as_data = (literals.parse_literal, literals.format_literal)  # used to generate larger arguments

    def constrain_to_signature(self, code: str) -> str:
        variables = " ".join(unique(re.findall(r"(?<![\w'])'(\w+)", self.signature)))
        rigid = re.sub(r"(?<![\w'])'(\w+)", r"any_\1", self.signature)
        abstract_types = "".join(f"fun (type any_{name}) -> " for name in variables.split())
        return f"(let open {code.rpartition('.')[0]} in {abstract_types}({code} : {rigid}))"

    @cached_property
    def _case_indices(self) -> dict[int, int]:
        return {id(case.arguments): index for index, case in enumerate(self.cases)}

    def _find_batch(self, arguments: Arguments) -> tuple[tuple[Arguments, ...], int]:
        """Return the calls that are compiled together with `arguments`, and its index in them."""
        if id(arguments) not in self._case_indices:
            return (arguments,), 0
        batch_number, index = divmod(self._case_indices[id(arguments)], _BATCH_SIZE)
        batch = self.cases[batch_number * _BATCH_SIZE :][:_BATCH_SIZE]
        return tuple(case.arguments for case in batch), index

    def build_callee_code(self, arguments: Arguments, paths: Mapping[str, str]) -> str:
        directive = "written" if self.uses_toplevel_printer else "observed"
        return _build_batch_code(
            directive,
            paths[self.function],
            self._find_batch(arguments)[0],
            self.compares_output,
            tuple(self.mutated_indices),
        )

    def pack_arguments(self, arguments: Arguments) -> tuple[list[Any], tuple[Datatype, ...]]:
        result_type = Datatype("_", lambda value: value.text, str, self._unpack_observation)
        return [self._find_batch(arguments)[1]], (*(_SOURCE for _ in arguments), result_type)

    def _unpack_observation(self, packed: Any) -> PrintedValue:
        values = unpack_texts(packed)
        if self.uses_toplevel_printer:
            return values[0]
        texts = [restore_utf8(value.text) for value in values]
        return PrintedValue(
            format_observation(texts, self.heading, self.compares_output, self.mutated_indices),
            all(value.is_complete for value in values),
        )

    def review_outcome(
        self, arguments: Arguments, outcome: Outcome, load_program: Callable[[str], Any]
    ) -> Outcome:
        actual = outcome.actual
        if isinstance(actual, RaisedException):
            constructor, message = _split_exception(actual.text)
            names = (constructor, constructor + message)
            return outcome._replace(actual=replace(actual, class_names=names))
        expected = next((case.expected for case in self.cases if case.arguments is arguments), None)
        if not (
            self.postcondition_source
            and isinstance(expected, PrintedValue)
            and isinstance(actual, PrintedValue)
            and actual != expected
            and _LITERAL_SOURCE.fullmatch(actual.text)
        ):
            return outcome
        checker = load_program(to_latin1(self.postcondition_source))
        holds = self.check_postcondition(checker, arguments, actual.text)
        return outcome._replace(actual=replace(actual, satisfies_postcondition=holds))

    def check_postcondition(self, checker: Compiler, arguments: Arguments, result: str) -> bool:
        """Return whether the postcondition, which `checker` has loaded, accepts `result`."""
        # Inside `let`, an unbalanced parenthesis in `result` is a syntax error.
        code = (
            f"let open {checker.project.units[-1].module} in fun _ -> "
            f"{self.function}_postcondition {' '.join(arguments)} "
            f"(let fhuff_result = {result} in fhuff_result)"
        )
        return call_code(checker, to_latin1(code)) == [1]
