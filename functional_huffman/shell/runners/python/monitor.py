"""Run a student's code under resource limits, and convert any failure to an outcome."""

import builtins
import errno
import io
import itertools
import operator
import sys
import traceback
from collections import Counter
from collections.abc import Callable, Iterator
from time import process_time
from types import NoneType
from typing import Any, NoReturn

from ....classroom.grading.outcomes import (
    AbortReason,
    ExecutionFailure,
    Limits,
    Outcome,
    SourceLocation,
    StepLimitExceeded,
    convert_exception,
)
from ....classroom.languages.python.protocol.serialization import ValueTooLargeError
from ....classroom.languages.python.rules.instrumentation import (
    REDUCED_TIMEOUT_SECONDS,
    REFERENCE_HOOK,
    STEP_HOOK,
    STUDENT_MODULE_PREFIX,
    RuntimeReference,
    get_reference_name,
)

_STEPS_PER_BATCH = 100
_MAX_OUTPUT_LENGTH = 400
_MAX_FRAMES = 8
_ABORT_REASONS_BY_EXCEPTION = {
    RecursionError: AbortReason.RECURSION_LIMIT,
    MemoryError: AbortReason.OUT_OF_MEMORY,
    EOFError: AbortReason.BLOCKED_ON_INPUT,
    SystemExit: AbortReason.EXIT_CALLED,
    PermissionError: AbortReason.SANDBOX_VIOLATION,
    NotImplementedError: AbortReason.NOT_IMPLEMENTED,
    ValueTooLargeError: AbortReason.RESULT_TOO_LARGE,
}
_ABORT_REASONS_BY_ERRNO = {
    errno.EFBIG: AbortReason.DISK_LIMIT,
    errno.EMFILE: AbortReason.OPEN_FILE_LIMIT,
    errno.ENOMEM: AbortReason.OUT_OF_MEMORY,
    errno.ENOSYS: AbortReason.SANDBOX_VIOLATION,
}


class _LimitReached(BaseException):
    """Not an `Exception`, so that a student's `except Exception` does not catch it."""


class _BoundedOutput(io.StringIO):
    def write(self, text: str) -> int:
        if self.tell() < _MAX_OUTPUT_LENGTH:
            super().write(text[:_MAX_OUTPUT_LENGTH])
        return len(text)

    def close(self) -> None:
        pass


class ExecutionMonitor:
    """Provides the built-ins of student modules, with hooks that count steps and track
    references.
    """

    def __init__(self, limits: Limits) -> None:
        self.builtins = {
            **vars(builtins),
            REFERENCE_HOOK: self._record_reference,
            STEP_HOOK: NoneType,
        }
        self.limits = limits
        self._limit_failure: StepLimitExceeded | None = None
        self._references: set[RuntimeReference] = set()

    def run_monitored(self, function: Callable[[], Any]) -> Outcome:
        """Call `function` with a full step budget, empty input and captured output."""
        # An import nests one monitored call inside another.
        saved_state = sys.stdin, sys.stdout, sys.stderr, self.builtins[STEP_HOOK], self._references
        # These iterators are implemented in C, so a step is cheaper than a Python function call.
        steps = itertools.chain(
            itertools.chain.from_iterable(self._generate_step_batches()),
            iter(self._raise_limit_reached, 0),
        )
        sys.stdin, self.builtins[STEP_HOOK], self._references = io.StringIO(), steps.__next__, set()
        output, references, frames = (
            _BoundedOutput(),
            self._references,
            tuple[SourceLocation, ...](),
        )
        sys.stdout = sys.stderr = output
        try:
            result = function()
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            frames = _extract_student_frames(error)
            traceback.clear_frames(error.__traceback__)  # their locals may have exhausted memory
            result = _classify_exception(error)
        finally:
            sys.stdin, sys.stdout, sys.stderr, self.builtins[STEP_HOOK], self._references = (
                saved_state
            )
        result, self._limit_failure = self._limit_failure or result, None
        return Outcome(result, frames, output.getvalue(), frozenset(references))

    def _generate_step_batches(self) -> Iterator[Iterator[None]]:
        max_steps, deadline = self.limits.steps, process_time() + self.limits.cpu_seconds
        for _ in range(max_steps // _STEPS_PER_BATCH) if max_steps else itertools.count():
            yield itertools.repeat(None, _STEPS_PER_BATCH)
            if process_time() > deadline:
                self._limit_failure = StepLimitExceeded()
                self.limits = self.limits._replace(cpu_seconds=REDUCED_TIMEOUT_SECONDS)
                return
        self._limit_failure = StepLimitExceeded(max_steps or 0)

    def _raise_limit_reached(self) -> NoReturn:
        raise _LimitReached

    def _record_reference(self, value: Any, module: str, line: int) -> Any:
        if not callable(value):
            return value
        name = get_reference_name(value)
        if name:
            self._references.add(RuntimeReference(module, line, name))
        if name in ("itertools.count", "itertools.cycle", "itertools.repeat"):
            return lambda *args, **kwargs: self._count_iterations(value(*args, **kwargs))
        if value is getattr:
            return lambda *args: self._record_reference(getattr(*args), module, line)
        if value is operator.methodcaller:
            return lambda method, /, *args, **kwargs: (
                lambda receiver: self._record_reference(getattr(receiver, method), module, line)(
                    *args, **kwargs
                )
            )
        return value

    def _count_iterations(self, iterator: Iterator[Any]) -> Iterator[Any]:
        return filter(lambda _: not self.builtins[STEP_HOOK](), iterator)


def _extract_student_frames(error: BaseException) -> tuple[SourceLocation, ...]:
    """Return the distinct student frames in the traceback of `error`, without their source text."""
    entries = [
        (frame.f_code.co_filename[len(STUDENT_MODULE_PREFIX) : -3], line, frame.f_code.co_qualname)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if frame.f_code.co_filename.startswith(STUDENT_MODULE_PREFIX) and line
    ]
    if isinstance(error, _LimitReached) and len(entries) > 1:
        entries.pop()  # the frame in which the limit was reached is arbitrary
    if len(entries) > 200 and isinstance(error, RecursionError | MemoryError | _LimitReached):
        # Unbounded recursion may end in any helper, so report the most frequent line.
        entries = [Counter(entries).most_common(1)[0][0]]
    locations = [
        SourceLocation(
            module, line, "", next((n for n in qualified_name.split(".")[::-1] if n[0] != "<"), "")
        )
        for module, line, qualified_name in reversed(entries)
    ]
    distinct = tuple(dict.fromkeys(locations))  # innermost first
    return (*distinct[:_MAX_FRAMES], *distinct[_MAX_FRAMES:][-1:])[::-1]


def _classify_exception(error: BaseException) -> ExecutionFailure:
    if sys.platform == "emscripten" and repr(error).startswith("RecursionError('Stack overflow"):
        return AbortReason.BROWSER_RECURSION_LIMIT
    if isinstance(error, OSError) and error.errno in tuple(_ABORT_REASONS_BY_ERRNO):
        return _ABORT_REASONS_BY_ERRNO[error.errno or 0]
    return next(
        (
            _ABORT_REASONS_BY_EXCEPTION[cls]
            for cls in _ABORT_REASONS_BY_EXCEPTION
            if isinstance(error, cls)
        ),
        convert_exception(error),
    )
