"""The outcome of a call: a return value, or an execution failure."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, NamedTuple

from .values import Objection


class Limits(NamedTuple):
    """Resource limits for one call. If `steps` is None, steps are not counted."""

    steps: int | None
    cpu_seconds: float  # a backstop for steps that are individually slow
    memory_bytes: int
    depth: int = 0  # of the call stack, if the language measures it


class SourceLocation(NamedTuple):
    """A line of a submission. `file` is "" for the main file, and `line` is 0 in a notebook."""

    file: str
    line: int
    text: str
    function: str = ""
    is_approximate: bool = False  # the last line known to have run
    marker: str = ""  # carets to print under `text`


@dataclass(frozen=True)
class RaisedException:
    """The call raised an exception. If `is_rejection`, it satisfies an expected ValueError."""

    text: str
    is_rejection: bool = True
    class_names: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """The name of the exception's class, and those of its base classes."""


@dataclass(frozen=True)
class StepLimitExceeded:
    """The call exceeded its step limit, or its time limit if `steps` is 0."""

    steps: int = 0


@dataclass(frozen=True)
class CheckFailure:
    """The exercise's test driver rejected the answer."""

    message: str


class AbortReason(Enum):
    """The other reasons why a call returns no value."""

    RECURSION_LIMIT = auto()
    BROWSER_RECURSION_LIMIT = auto()
    OUT_OF_MEMORY = auto()
    EXIT_CALLED = auto()
    BLOCKED_ON_INPUT = auto()
    CRASHED = auto()
    SANDBOX_VIOLATION = auto()
    DISK_LIMIT = auto()
    OPEN_FILE_LIMIT = auto()
    RESULT_TOO_LARGE = auto()
    UNREADABLE_RESULT = auto()
    NOT_IMPLEMENTED = auto()
    UNDEFINED = auto()
    COMPILE_ERROR = auto()
    NO_OUTPUT_FILE = auto()
    OUTPUT_LIMIT = auto()


# Not a `type` statement: `isinstance` does not accept one.
ExecutionFailure = RaisedException | StepLimitExceeded | CheckFailure | AbortReason


class Outcome(NamedTuple):
    """The outcome of one call. `actual` is its return value, or an `ExecutionFailure`."""

    actual: Any
    frames: tuple[SourceLocation, ...] = ()  # the student's traceback, outermost first
    printed: str = ""
    runtime_references: frozenset[Hashable] = frozenset()  # for the purity rules
    seconds: float = 0.0


def convert_exception(error: BaseException) -> RaisedException | CheckFailure:
    """Convert a Python exception to an execution failure.

    >>> convert_exception(KeyError("a"))
    RaisedException(text="KeyError: 'a'", is_rejection=False)
    """
    if isinstance(error, Objection):
        return CheckFailure(str(error))
    text = ": ".join(filter(None, [type(error).__name__, str(error)]))
    class_names = tuple(cls.__name__ for cls in type(error).__mro__)
    return RaisedException(text, isinstance(error, ValueError), class_names)
