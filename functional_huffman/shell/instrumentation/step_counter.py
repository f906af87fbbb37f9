"""Count the steps of a function, without threads or signals.

Each function that is reached has its code replaced by instrumented code until counting ends. A call
that reaches an uninstrumented function is restarted once that function is instrumented.
"""

import gc
import random
import sys
from collections import Counter
from collections.abc import Callable
from contextlib import closing, redirect_stdout
from functools import _lru_cache_wrapper, partial
from io import StringIO
from itertools import takewhile
from math import inf
from time import monotonic
from traceback import walk_stack
from types import CodeType, FrameType, FunctionType
from typing import Any

from ...analysis.complexity.cost_model import get_argument_lengths, get_counting_mode, get_row_name
from ...analysis.complexity.instrumentation import instrument_code, walk_code_objects
from ...analysis.complexity.measurement import (
    BUILTIN_STEPS,
    DIRECT_STEPS,
    TIMEOUT_SECONDS,
    CostReport,
    RawCount,
    StepCount,
    aggregate_charges,
    classify_call_ending,
    measure_growth,
)
from ...analysis.complexity.metered_operations import Meter
from .evaluator import load_function_definition

MAX_EFFORT = 1_200_000  # Python calls per size, including the meter's


def measure_function_cost(
    function: Callable[..., Any], make_arguments: Callable[[int], Any]
) -> CostReport:
    """Return the cost report of `function(*make_arguments(n))` for increasing n."""
    counter = StepCounter(monotonic() + TIMEOUT_SECONDS)

    def count_steps_at_size(size: int) -> StepCount:
        return aggregate_charges(
            size, counter.count_call_steps(function, partial(make_arguments, size), seed=size)
        )

    with closing(counter), redirect_stdout(StringIO()):
        return measure_growth(count_steps_at_size, is_numeric=True)


class _CountAborted(BaseException):
    """Aborts the counted call. If it is caught, the next step raises it again."""


class StepCounter:
    """Counts the steps of calls. Functions of `free_modules` cost nothing.

    It can be reused after `close`. It keeps the instrumented code, so that calls need not restart.
    """

    def __init__(self, deadline: float = inf, free_modules: tuple[str, ...] = ()) -> None:
        self.deadline, self.free_modules, self.random_state = (
            deadline,
            free_modules,
            random.getstate(),
        )
        gc.unfreeze()  # `gc.get_objects` omits the frozen objects of a forked process
        self.caches = [
            instance for instance in gc.get_objects() if type(instance) is _lru_cache_wrapper
        ]
        # Each function, its original code and its instrumented code.
        self.replacements: list[tuple[FunctionType, CodeType, CodeType]] = []
        self.known_codes: dict[int, CodeType] = {}  # by `id`, which is faster than hashing code
        self.row_names: dict[int, str] = {}
        self.charges: Counter[tuple[str, str]] = Counter()
        self.meter, self.effort, self.effort_limit = (
            Meter(self.charge_step, self.charge_steps),
            0,
            inf,
        )
        self.uninstrumented_frame: FrameType | None = None

    def close(self) -> None:
        random.setstate(self.random_state)
        for function, original_code, _ in self.replacements:
            function.__code__ = original_code

    def count_call_steps(
        self, function: Any, make_arguments: Callable[[], Any], seed: int = 0
    ) -> RawCount:
        """Count the steps of `function(*make_arguments())`, with `random` seeded by `seed`."""
        instrumented_ids: set[int] = set()
        while monotonic() <= self.deadline:
            raw_count = self._run_metered(function, make_arguments, seed)
            if (
                not self.uninstrumented_frame
                or id(self.uninstrumented_frame.f_code) in instrumented_ids
                or not self.instrument_frame_function(self.uninstrumented_frame)
            ):
                return raw_count
            instrumented_ids.add(id(self.uninstrumented_frame.f_code))
        return (), 0, "timeout", "", ()

    def _run_metered(self, function: Any, make_arguments: Callable[[], Any], seed: int) -> RawCount:
        previous_trace_function, argument_lengths, ending = (
            sys.gettrace(),
            get_argument_lengths(()),
            classify_call_ending(None),
        )
        for instrumented_function, _, metered_code in self.replacements:
            instrumented_function.__code__ = metered_code
        self.effort, self.effort_limit, self.uninstrumented_frame = 0, MAX_EFFORT, None
        random.seed(seed)
        try:
            sys.settrace(self.handle_call_event)
            argument_lengths = get_argument_lengths(arguments := make_arguments())
            for cache in self.caches:
                if id(getattr(cache.__wrapped__, "__code__", None)) in self.row_names:
                    cache.cache_clear()
            self.charges.clear()
            self.meter.call_and_consume(function, arguments)
        except (Exception, SystemExit, _CountAborted) as error:
            sys.settrace(previous_trace_function)
            ending = classify_call_ending(error)
        finally:
            sys.settrace(previous_trace_function)
        if self.uninstrumented_frame:
            ending = "unread", get_row_name(self.uninstrumented_frame.f_code)
        elif self.effort > self.effort_limit:
            ending = "step limit" if self.effort > MAX_EFFORT else "timeout", ""
        self.effort_limit = inf
        charges = tuple((*key, steps) for key, steps in self.charges.items())
        return charges, self.effort / MAX_EFFORT, *ending, argument_lengths

    def instrument_frame_function(self, frame: FrameType) -> bool:
        original_code, is_user_code = (
            frame.f_code,
            get_counting_mode(frame.f_code, frame.f_globals) == "user",
        )
        node = load_function_definition(original_code, frame.f_globals)
        metered_code = node and instrument_code(original_code, node, self.meter, is_user_code)
        functions = [
            instance
            for instance in gc.get_referrers(original_code)
            if type(instance) is FunctionType
        ]
        if not (metered_code and functions):
            return False
        self.replacements += [(function, original_code, metered_code) for function in functions]
        self.known_codes |= {id(code): code for code in walk_code_objects(metered_code)}
        self.row_names |= {
            id(code): get_row_name(code) for code in walk_code_objects(metered_code) if is_user_code
        }
        return True

    def handle_call_event(self, frame: FrameType, _event: str, _argument: object) -> None:
        self.effort += 1
        if id(frame.f_code) not in self.known_codes:
            if get_counting_mode(frame.f_code, frame.f_globals, self.free_modules) in (
                "user",
                "library",
            ):
                if _is_in_import(frame):  # aborting would discard the module and its functions
                    return
                self.uninstrumented_frame, self.effort_limit = (
                    self.uninstrumented_frame or frame,
                    -1,
                )
                raise _CountAborted
            self.known_codes[id(frame.f_code)] = frame.f_code
        if self.effort % 256 == 0 and monotonic() > self.deadline:
            self.effort_limit = -1
        if self.effort > self.effort_limit:
            raise _CountAborted

    def charge_step(self, value: Any) -> Any:
        row = self.row_names.get(id(sys._getframe(1).f_code))
        if row is None or self.effort > self.effort_limit:
            return self.charge_steps(BUILTIN_STEPS, 1, value)
        self.charges[DIRECT_STEPS, row] += 1
        return value

    def charge_steps(self, category: str, steps: int, value: Any) -> Any:
        frame: Any = sys._getframe(1)
        while frame and id(frame.f_code) not in self.row_names:
            frame = frame.f_back
        self.charges[category, self.row_names[id(frame.f_code)] if frame else ""] += steps
        # The estimated cost of an unmodelled call does not count against the effort limit.
        self.effort += steps // 16 if category[0] != "`" else 0
        if self.effort > self.effort_limit:
            raise _CountAborted
        return value


def _is_in_import(frame: FrameType) -> bool:
    """Whether the counted call reached `frame` through the top level of a module."""
    codes = (caller.f_code for caller, _ in walk_stack(frame))
    inner_codes = takewhile(lambda code: code is not StepCounter.count_call_steps.__code__, codes)
    return any(code.co_name == "<module>" for code in inner_codes)
