"""Record the calls of a function with `sys.monitoring`, without threads or signals."""

import gc
import linecache
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import partial, reduce
from itertools import takewhile
from operator import attrgetter
from threading import get_ident
from time import monotonic
from types import CodeType, FrameType
from typing import Any

from toolz import iterate

from ...analysis.call_trace.calls import Call, CallEnding, Trace
from ...analysis.introspection import frames
from ...analysis.introspection.functions import get_display_name, unwrap_function
from ...analysis.introspection.syntax_trees import is_library_module
from ...analysis.introspection.value_repr import (
    compute_fingerprint,
    escape_and_truncate,
    format_error_summary,
    format_short_repr,
    format_trace_value,
)
from ...textbook.errors import LimitError

# Beyond these limits, calls are counted but not recorded.
MAX_CALLS = 100
MAX_CALL_DEPTH = 30

# Beyond these limits, the run is stopped. Hidden calls count too.
MAX_STEPS = 1_000_000  # bytecode instructions
MAX_FRAMES = 250  # well below the recursion limit and a browser's stack size
TIMEOUT_SECONDS = 1.0  # for individually slow steps

_PACKAGE = __name__.partition(".")[0]
_GUARDS_MODULE = f"{_PACKAGE}.textbook.guards"
_SHELL_PREFIX = f"{_PACKAGE}.shell."
_IMPORTER_FILE = "<frozen importlib._bootstrap>"

_EVENTS = sys.monitoring.events
_ENTRY_EVENTS = (_EVENTS.PY_START, _EVENTS.PY_RESUME, _EVENTS.PY_THROW)
_EXIT_EVENTS = (_EVENTS.PY_RETURN, _EVENTS.PY_YIELD, _EVENTS.PY_UNWIND)
_ALL_EVENTS = (*_ENTRY_EVENTS, *_EXIT_EVENTS, _EVENTS.LINE, _EVENTS.INSTRUCTION)
_TOOL_IDS = (4, 3, 5, 2, 1, 0)  # Python reserves all but 3 and 4 for debuggers and similar tools


def is_package_or_student_frame(frame: FrameType) -> bool:
    """Return False for other libraries, the standard library, type guards and the shell."""
    module = str(frame.f_globals.get("__name__"))
    if module.partition(".")[0] != _PACKAGE:
        return not is_library_module(frame.f_globals)
    # A lambda at the top level of a package module is part of a type guard.
    is_type_check = module == _GUARDS_MODULE or frame.f_code.co_qualname == "<lambda>"
    return not (is_type_check or module == __name__ or _is_called_from_shell(frame))


def _is_called_from_shell(frame: FrameType) -> bool:
    """Whether `frame`, or a caller of it inside the traced call, is in the package `shell`.

    That covers `print` in the site, and a notebook's tools such as `sharing`.
    """
    callers = iterate(attrgetter("f_back"), frame)
    stack = takewhile(lambda f: f.f_code is not record_trace.__code__, callers)
    return any(str(f.f_globals.get("__name__")).startswith(_SHELL_PREFIX) for f in stack)


def read_source_text(filename: str) -> str:
    """Return the source of a file or a notebook cell, or "" if it is unavailable."""
    return "".join(linecache.getlines(filename))


def record_trace(
    function: Callable[..., object],
    arguments: Sequence[object],
    is_followed: Callable[[FrameType], bool] = is_package_or_student_frame,
    keyword_arguments: Mapping[str, object] = {},
) -> Trace:
    """Call `function`, and return that call and the nested calls that `is_followed` accepts.

    An exception is recorded, not raised. A loop inside a single built-in, such as
    `sum(itertools.count())`, cannot be stopped.

    >>> record_trace(max, [1, 2]).calls
    (Call(depth=0, name='max', arguments=('1', '2'), ..., ending='returns', result='2', ...),)
    """
    recorder = _TraceRecorder(
        function, [*(("", v) for v in arguments), *keyword_arguments.items()], is_followed
    )
    if function is reduce and arguments and isinstance(arguments[0], frames.FRAMELESS_TYPES):
        arguments = (partial(frames.call_with_frame, arguments[0]), *arguments[1:])
    tool_id, was_collecting = _register_monitoring_tool(recorder.handle_event), gc.isenabled()
    try:
        gc.disable()  # finalizers of earlier objects would appear in the trace
        try:
            sys.monitoring.set_events(tool_id, sum(_ALL_EVENTS))
            result = function(*arguments, **keyword_arguments)
        finally:
            sys.monitoring.free_tool_id(tool_id)
            if was_collecting:
                gc.enable()
    except _TraceAborted:
        pass
    except (Exception, SystemExit) as error:
        recorder.record_call_end(0, "raises", format_error_summary(error))
    else:
        recorder.record_call_end(0, "returns", format_trace_value(result, read_source_text))
        # The root call would otherwise be counted as a cache hit.
        if not isinstance(function, frames.LruCacheWrapper):
            recorder.record_cache_hits()
        if len(recorder.calls) == 1:
            recorder.notes = dict.fromkeys(
                frames.explain_missing_nested_calls(function, result, not recorder.root_codes)
            )
    if len(recorder.calls) > 1:
        recorder.notes |= dict.fromkeys(
            frames.describe_untraced_builtins(function, [*arguments, *keyword_arguments.values()])
        )
    return Trace(
        tuple(recorder.calls), recorder.omitted_count, recorder.stop_reason, tuple(recorder.notes)
    )


def _register_monitoring_tool(callback: Callable[..., None]) -> int:
    """Claim a free monitoring tool ID and return it. `callback` gets the event, then its data."""
    for tool_id in _TOOL_IDS:
        with suppress(ValueError):  # another tool, or another trace, has this ID
            sys.monitoring.use_tool_id(tool_id, _PACKAGE)
            for event in _ALL_EVENTS:
                sys.monitoring.register_callback(tool_id, event, partial(callback, event))
            return tool_id
    raise LimitError(f"cannot trace: all {len(_TOOL_IDS)} sys.monitoring tool IDs are in use")


class _TraceAborted(BaseException):
    """Aborts the traced call. As a `BaseException`, it passes through `except Exception`."""


class _TraceRecorder:
    """The monitoring callback's state: the recorded calls, and the steps and time used."""

    def __init__(
        self,
        function: Callable[..., object],
        arguments: frames.NamedValues,
        is_followed: Callable[[FrameType], bool],
    ) -> None:
        # The root call is recorded explicitly, since a built-in such as `reduce` has no frame.
        self.calls = [
            Call(
                0,
                format_trace_value(function, read_source_text, False),
                frames.format_named_values(arguments, read_source_text),
            )
        ]
        # The root frame is a student's decorator, or the function inside a library's decorator.
        self.root_codes = [
            getattr(layer, "__code__", None) for layer in (function, unwrap_function(function))
        ]
        self.is_followed = is_followed
        self.previous_calls: dict[Hashable, object] = {}
        self.generators: dict[FrameType, Call] = {}  # the first call of each generator
        self.cache_hit_counts: dict[Any, int] = {}  # the last hit count read from each cache
        self.notes: dict[str, None] = {}
        self._register_caches([function, *(value for _, value in arguments)])
        self.depth = self.step_count = self.omitted_count = 0
        self.deadline = monotonic() + TIMEOUT_SECONDS
        self.stop_reason = ""
        self.thread_id = get_ident()
        # For each running frame: whether it is followed, and the index of its call, if it has one.
        self.stack: dict[FrameType, tuple[bool, int | None]] = {}
        self.import_frame: FrameType | None = None
        self.import_start = 0.0

    def handle_event(self, event: int, code: CodeType, offset: int, value: Any = None) -> None:
        """Receive an event. For one of `_EXIT_EVENTS`, `value` is the result or the exception."""
        if get_ident() != self.thread_id:  # monitoring reports every thread
            return
        frame = sys._getframe(1)
        if self.stack and not (self.stop_reason or self.import_frame):
            self._count_step_and_check_limits()
        if self.stop_reason:
            # Not the JUMP event: in the site's Python 3.14.2, an exception there skips `finally`.
            is_loop = event == _EVENTS.INSTRUCTION and code.co_code[offset] == frames.LOOP_OPCODE
            if is_loop or event in (_EVENTS.PY_START, _EVENTS.PY_RESUME):
                _abort_traced_frame(frame)
        elif self.import_frame:  # a lazy import's calls, steps and time are not the function's
            if frame is self.import_frame and event in _EXIT_EVENTS:
                self.deadline += monotonic() - self.import_start
                self.import_frame = None
        elif event == _EVENTS.PY_START and code.co_filename == _IMPORTER_FILE:
            self.import_frame, self.import_start = frame, monotonic()
        elif event in _ENTRY_EVENTS:
            is_followed = code is frames.call_with_frame.__code__ or self.is_followed(frame)
            is_shown = is_followed and frames.is_function_frame(frame)
            index = self._record_call_start(frame, event != _EVENTS.PY_START) if is_shown else None
            self.stack[frame] = is_followed, index
        elif event in _EXIT_EVENTS:
            _, index = self.stack.pop(frame, (False, None))
            if index is not None:
                self.depth -= 1
                self.record_call_end(index, *_describe_frame_exit(frame, event, value))
        elif event == _EVENTS.LINE and not self.omitted_count:
            is_followed, _ = self.stack.get(frame, (False, None))
            self._register_caches(frames.list_referenced_values(frame) if is_followed else ())

    def record_call_end(self, index: int, ending: CallEnding, result: str) -> None:
        """Record how a call ended. An ending after a stop is caused by the stop, and is ignored."""
        if not self.stop_reason:
            self.calls[index] = self.calls[index]._replace(ending=ending, result=result)

    def record_cache_hits(self) -> None:
        """Record new cache hits. A hit creates no frame, and appears only in `cache_info`."""
        for cache, previous_count in self.cache_hit_counts.items():
            self.cache_hit_counts[cache] = cache.cache_info().hits
            for _ in range(previous_count, self.cache_hit_counts[cache]):
                if self._reserve_call_slot():
                    self.calls.append(
                        Call(self.depth + 1, format_short_repr(cache), ("…",), ending="cached")
                    )

    def _register_caches(self, values: Iterable[object]) -> None:
        for value in values:
            if type(value) is frames.LruCacheWrapper and value not in self.cache_hit_counts:
                self.cache_hit_counts[value] = value.cache_info().hits
            elif frames.is_toolz_memoized(value):
                note = (
                    f"{format_short_repr(value)} has a cache: calls that it answers are not shown."
                )
                self.notes[note] = None

    def _reserve_call_slot(self) -> bool:
        """Return whether another call can be recorded. If not, count it as omitted."""
        if self.omitted_count or len(self.calls) == MAX_CALLS or self.depth == MAX_CALL_DEPTH:
            self.omitted_count += 1
        return not self.omitted_count

    def _count_step_and_check_limits(self) -> None:
        self.step_count += 1
        if len(self.stack) > MAX_FRAMES:
            self.stop_reason = "the calls went too deep"
        elif self.step_count > MAX_STEPS or monotonic() > self.deadline:
            self.stop_reason = "it ran for too long"
        elif self.cache_hit_counts:
            self.record_cache_hits()

    def _record_call_start(self, frame: FrameType, is_resumed: bool) -> int | None:
        """Record the start of a call. Return its index if its end must be recorded too."""
        is_root, self.root_codes = frame.f_code in self.root_codes, []
        if is_root:
            self.calls[0] = self._build_call_record(frame, is_resumed)
            return None
        if not self._reserve_call_slot():
            return None
        self.depth += 1
        self.calls.append(self._build_call_record(frame, is_resumed))
        return len(self.calls) - 1

    def _build_call_record(self, frame: FrameType, is_resumed: bool) -> Call:
        start_time = monotonic()
        code, arguments, captured = (
            frame.f_code,
            frames.get_frame_arguments(frame),
            frames.get_frame_closure_variables(frame),
        )
        key = (
            id(code),
            *((name, compute_fingerprint(value)) for name, value in (*arguments, *captured)),
        )
        is_builtin_proxy = code is frames.call_with_frame.__code__
        name = (
            format_short_repr(frame.f_locals["function"])
            if is_builtin_proxy
            else escape_and_truncate(get_display_name(code, read_source_text))
        )
        texts = (
            frames.format_named_values(arguments, read_source_text),
            frames.format_named_values(captured, read_source_text, shows_closures=False),
        )
        call = Call(self.depth, name, *texts, is_repeat=key in self.previous_calls)
        # The values are kept alive, so that no `id` is reused.
        self.previous_calls[key] = (code, arguments, captured)
        if frames.is_generator_frame(frame):
            # A generator that was started before the trace may have rebound its parameters.
            first = call._replace(arguments=("…",)) if is_resumed else call
            call = self.generators.setdefault(frame, first)._replace(
                depth=self.depth, is_repeat=False
            )
        # Formatting time does not count against the timeout.
        self.deadline += monotonic() - start_time
        return call


def _abort_traced_frame(frame: FrameType) -> None:
    """Raise `_TraceAborted`, unless `frame` is library code that is handling an earlier one.

    This runs at every call and loop after a stop, since a bare `except:` may catch the exception.
    At other instructions an exception could bypass a `with` or a `finally`.
    """
    if not (is_library_module(frame.f_globals) and isinstance(sys.exception(), _TraceAborted)):
        raise _TraceAborted


def _describe_frame_exit(frame: FrameType, event: int, value: Any) -> tuple[CallEnding, str]:
    """Return how `frame` was left, and the text of its result or exception, `value`."""
    if event == _EVENTS.PY_UNWIND:
        return (
            ("closed", "")
            if isinstance(value, GeneratorExit)
            else ("raises", format_error_summary(value))
        )
    if event == _EVENTS.PY_YIELD:
        return "yields", format_trace_value(value, read_source_text)
    return (
        ("ends", "")
        if frames.is_generator_frame(frame)
        else ("returns", format_trace_value(value, read_source_text))
    )
