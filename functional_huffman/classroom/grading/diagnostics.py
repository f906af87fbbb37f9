"""Diagnostics: what is wrong with an answer. Values are formatted in the student's language."""

from dataclasses import dataclass, field

from .outcomes import ExecutionFailure, SourceLocation
from .tips import Tip


@dataclass(frozen=True)
class WrongResult:
    """The call returned an incorrect value."""

    actual: str
    reason: str = ""  # the checker's message, if the exercise has a checker
    is_file: bool = False
    file_parts: tuple[str, ...] = ()  # if the result is a compressed file
    difference_index: int | None = None  # set only for long results
    excerpts: tuple[str, str] | None = None  # actual and expected, from that index
    lengths: tuple[int, int] | None = None  # actual and expected, if only the lengths differ
    is_output: bool = False  # `actual` is what the call printed


@dataclass(frozen=True)
class FailedCall:
    """A failing test case."""

    call: str
    symptom: WrongResult | ExecutionFailure
    expected: str = ""  # empty if it would reveal the answer
    expected_is_example: bool = False  # other results are correct too
    edge: str = ""
    tips: tuple[str, ...] = ()
    input_file_parts: tuple[str, ...] = ()  # if the argument is a compressed file
    frames: tuple[SourceLocation, ...] = ()
    printed: tuple[str, ...] = ()
    trace_command: str = ""  # empty if the language has no tracer
    target_existed: bool = False
    preceding_call: str = ""  # in a round trip, the call that produced the argument


@dataclass(frozen=True)
class MissingDefinition:
    """A function is missing, or a file if `type` is empty."""

    name: str
    type: str = ""


@dataclass(frozen=True)
class CompileFailure:
    """The source does not compile or load. `message` comes from the compiler."""

    message: str
    location: SourceLocation
    advice: Tip = field(default=Tip(), compare=False)
    """Not compared: each exercise with this diagnostic may select a different wording."""


@dataclass(frozen=True)
class ProgramFailure:
    """A whole program does not build, fails a check or lacks a required file."""

    lines: tuple[str, ...]


@dataclass(frozen=True)
class WrongType:
    """The function's type differs from the required type, or is less general."""

    actual: str
    expected: str
    tips: tuple[str, ...] = ()


@dataclass(frozen=True)
class NoTestInput:
    """The function cannot be tested, because `dependency` produces no input for it."""

    dependency: str


@dataclass(frozen=True)
class MissingCounterpart:
    """The other function of an encoder and decoder pair cannot be run."""


@dataclass(frozen=True)
class InsufficientCompression:
    """A text over three letters was compressed to more than `max_size` bytes."""

    input_size: int
    output_size: int
    max_size: int


@dataclass(frozen=True)
class RuleViolation:
    """A line that mutates, or uses a forbidden name."""

    location: SourceLocation
    reason: str
    prevents_execution: bool = False


@dataclass(frozen=True)
class WrongAlgorithm:
    """The results may be correct, but the required algorithm or complexity is not met."""

    reason: str | ExecutionFailure


@dataclass(frozen=True)
class SlowAnswer:
    """The answer is correct but slow. This does not affect the mark."""


@dataclass(frozen=True)
class RaisesOnEmpty:
    """The answer raises on empty input, as the course's modules do. This does not affect the
    mark.
    """

    exception: str


@dataclass(frozen=True)
class MisnamedFunction:
    """A function's name is a near match for the exercise's name."""

    location: SourceLocation
    actual: str
    expected: str


@dataclass(frozen=True)
class MisspeltName:
    """An undefined name is a near match for a defined one."""

    actual: str
    suggestion: str


@dataclass(frozen=True)
class RedefinedClass:
    """The student has redefined `Leaf` or `Node`."""

    location: SourceLocation
    names: tuple[str, ...]


@dataclass(frozen=True)
class ReboundName:
    """A line rebinds the name of the answer, or of a function that it needs."""

    location: SourceLocation
    name: str


@dataclass(frozen=True)
class ShadowedByStub:
    """A stub redefines the answer above it. `location` is the stub's first line."""

    location: SourceLocation
    name: str


@dataclass(frozen=True)
class BareClassPattern:
    """A class pattern lacks its parentheses."""

    location: SourceLocation
    name: str


@dataclass(frozen=True)
class AnswerInTextCell:
    """The answer is in a notebook's text cell, which is never executed."""

    name: str


@dataclass(frozen=True)
class DuplicateRecursiveCall:
    """A recursive call is made twice, which doubles the work at each level."""

    location: SourceLocation
    call: str


@dataclass(frozen=True)
class CommonMistake:
    """A line that runs, but almost certainly does not do what was intended."""

    location: SourceLocation
    reason: str


# Not a `type` statement: `isinstance` does not accept one.
RootCause = (
    MisnamedFunction
    | MisspeltName
    | RedefinedClass
    | ReboundName
    | ShadowedByStub
    | BareClassPattern
    | AnswerInTextCell
    | DuplicateRecursiveCall
    | CommonMistake
)
"""Explains another diagnostic, or why an exercise is not started. It does not affect the mark."""

type Diagnostic = (
    FailedCall
    | MissingDefinition
    | CompileFailure
    | ProgramFailure
    | WrongType
    | NoTestInput
    | MissingCounterpart
    | InsufficientCompression
    | RuleViolation
    | WrongAlgorithm
    | SlowAnswer
    | RaisesOnEmpty
    | RootCause
)
