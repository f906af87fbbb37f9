"""The student's side of the Python runner. It loads and calls code; the grader compares results."""

import __future__

import ast
import builtins
import linecache
import sys
import warnings
from collections.abc import Callable, Hashable
from contextlib import ExitStack, closing
from functools import partial
from itertools import accumulate, count
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic, process_time
from types import ModuleType
from typing import Any

from ....classroom.grading.outcomes import AbortReason, Limits, Outcome, StepLimitExceeded
from ....classroom.grading.values import Arguments, ProfiledArguments, call_and_materialize
from ....classroom.languages.python.protocol.messages import (
    CallRequest,
    LoadRequest,
    TraceRequest,
    encode_outcome,
    encode_statement_start,
)
from ....classroom.languages.python.protocol.serialization import serialize_value
from ....classroom.languages.python.rules.instrumentation import (
    CUSTOM_MODULE_NAME,
    STUDENT_MODULE_PREFIX,
    RuntimeReference,
    create_instrumenter,
    get_reference_name,
)
from ....classroom.languages.python.source.program import parse_program, split_import
from ...sandbox import scratch
from .monitor import ExecutionMonitor

_BATCH_SECONDS = 0.1  # the grader may not need the remaining calls


class RunnerServer:
    """Loads a submission's modules and calls its functions. Each statement can fail separately."""

    def __init__(
        self,
        directory: Path,
        send_reply: Callable[[Any], object],
        set_timer: Callable[[float], object] = id,
    ) -> None:
        """`set_timer` receives each call's CPU limit, to stop code that never reaches a step
        hook.
        """
        self._directory, self._file_indices = directory, count()
        self._send_reply, self._set_timer = send_reply, set_timer
        self._step_counter: Any = (
            None  # reused by profiled calls, so each function is compiled once
        )

    def handle_request(self, request: LoadRequest | CallRequest) -> None:
        """Send the replies to `request`. The first request must be a `LoadRequest`."""
        if isinstance(request, LoadRequest):
            self._load_request, self._monitor = request, ExecutionMonitor(request.limits)
            self._monitor.builtins["__import__"] = self._import_module
            self._student_modules = {
                part for name in request.sources for part in _list_prefixes(name)
            }
            self._get_or_load_module(request.main_module)
            return
        sent_references, namespace = (
            set[Hashable](),
            vars(self._get_or_load_module(self._load_request.main_module)),
        )
        deadline = monotonic() + _BATCH_SECONDS
        for arguments in request.inputs:
            start = process_time()
            outcome = self._run_with_timer(
                partial(self._compute_serialized_result, request, arguments)
            )
            self_reference = {
                RuntimeReference(
                    *request.definition_location, get_reference_name(namespace.get(request.name))
                )
            }
            new_references = (outcome.runtime_references | self_reference) - sent_references
            sent_references |= new_references
            self._send_reply(
                encode_outcome(
                    outcome._replace(
                        runtime_references=new_references, seconds=process_time() - start
                    )
                )
            )
            if (
                isinstance(outcome.actual, AbortReason | StepLimitExceeded)
                or monotonic() > deadline
            ):
                return

    def _run_with_timer(self, function: Callable[[], Any]) -> Outcome:
        self._set_timer(self._monitor.limits.cpu_seconds)
        return self._monitor.run_monitored(function)

    def _compute_serialized_result(self, request: CallRequest, arguments: Arguments) -> Any:
        # `getattr` resolves a lazy import, which runs the student's code and may raise.
        function = getattr(
            self._get_or_load_module(self._load_request.main_module), request.name, None
        )
        if function is None:
            return AbortReason.UNDEFINED
        call = partial(self._call_function, request, function, arguments)
        if isinstance(request, TraceRequest):
            from ...instrumentation.tracer import record_trace  # slow import, unused by `check`

            return serialize_value(
                record_trace(
                    call, (), lambda f: f.f_code.co_filename.startswith(STUDENT_MODULE_PREFIX)
                ),
                (),
            )
        if isinstance(arguments, ProfiledArguments):
            return serialize_value(self._measure_call_cost(request, function, arguments), ())
        result = call()
        if isinstance(result, AbortReason):
            return result
        return serialize_value(result, self._load_request.record_types, request.identity_objects)

    def _call_function(self, request: CallRequest, function: Any, arguments: Arguments) -> Any:
        if not request.on_files:
            return call_and_materialize(function, request.test_driver, arguments)
        source, target = scratch.create_call_files(
            self._directory, next(self._file_indices), arguments[0]
        )
        function(source, target)
        return scratch.read_target_file(target)

    def _measure_call_cost(self, request: CallRequest, function: Any, arguments: Arguments) -> Any:
        from ...instrumentation.step_counter import StepCounter  # rarely used by `check`

        for name in sorted(self._student_modules):  # the step counter would interrupt a lazy import
            self._get_or_load_module(name)
        if request.on_files:
            arguments = scratch.create_call_files(
                self._directory, next(self._file_indices), arguments[0]
            )
        entry_point = partial(request.test_driver, function) if request.test_driver else function
        self._step_counter = self._step_counter or StepCounter(free_modules=(CUSTOM_MODULE_NAME,))
        with closing(self._step_counter):
            return self._step_counter.count_call_steps(entry_point, lambda: (*arguments,))

    def _get_or_load_module(self, name: str) -> ModuleType:
        if STUDENT_MODULE_PREFIX + name in sys.modules:
            return sys.modules[STUDENT_MODULE_PREFIX + name]
        module = sys.modules[STUDENT_MODULE_PREFIX + name] = ModuleType(
            STUDENT_MODULE_PREFIX + name
        )
        vars(module).update(__builtins__=self._monitor.builtins, __file__=f"{name}.py")
        module.__package__ = STUDENT_MODULE_PREFIX  # a lazy relative import is resolved against it
        if any(module_name.rpartition(".")[0] == name for module_name in self._student_modules):
            vars(module)["__getattr__"] = partial(self._get_submodule, name)
        if name in self._load_request.sources:  # otherwise it is a namespace package
            self._execute_module(name, module)
        return module

    def _get_submodule(self, package: str, attribute: str) -> ModuleType:
        name = f"{package}.{attribute}".lstrip(".")
        if name not in self._student_modules:
            raise AttributeError(
                f"module '{STUDENT_MODULE_PREFIX}{package}' has no attribute '{attribute}'"
            )
        return self._get_or_load_module(name)

    def _execute_module(self, name: str, module: ModuleType) -> None:
        program, file = (
            parse_program(self._load_request.sources[name]),
            f"{STUDENT_MODULE_PREFIX}{name}.py",
        )
        linecache.cache[file] = (0, None, [line + "\n" for line in program.lines], file)
        instrument = create_instrumenter(name, program)

        def execute_statement(node: ast.stmt) -> None:
            # Deferred annotations do not replace this flag: `dataclass`, `NamedTuple` and
            # `toolz.curry` evaluate them, and raise on a mistaken one such as `"Tree" | None`.
            flag = __future__.annotations.compiler_flag
            with ExitStack() as stack:  # runs every callback in reverse order, even if some raise
                # A lazy `from` import bypasses `_import_module` if `sys.modules` has the module, as
                # it does in a notebook's kernel. That copy is not instrumented.
                loaded = self._student_modules & sys.modules.keys()
                stack.callback(
                    sys.modules.update,
                    {module_name: sys.modules.pop(module_name) for module_name in loaded},
                )
                for part in reversed(split_import(node)):
                    code = compile(ast.Module([instrument(part)], []), file, "exec", flag)
                    stack.callback(exec, code, vars(module))

        for index, node in enumerate(program.statements):
            if (name, index) in self._load_request.statements:
                self._send_reply(encode_statement_start((name, index)))
                self._send_reply(
                    encode_outcome(self._run_with_timer(partial(execute_statement, node)))
                )

    def _import_module(
        self, name: str, scope: Any = None, _: Any = None, names: Any = (), level: int = 0
    ) -> Any:
        """Replace `__import__`, so that submitted modules are loaded from the `LoadRequest`."""
        module_name = name.removeprefix(STUDENT_MODULE_PREFIX).lstrip(".")
        if module_name and module_name not in self._student_modules:
            return builtins.__import__(module_name, scope, None, names, 0)
        modules = [self._get_or_load_module(prefix) for prefix in _list_prefixes(module_name)]
        return modules[-1 if names else 0]


def _list_prefixes(dotted_name: str) -> list[str]:
    """Return the packages above `dotted_name`, outermost first, and then `dotted_name`."""
    return list(accumulate(dotted_name.split("."), "{}.{}".format))


class InProcessTransport:
    """A transport that runs in a notebook's kernel, with no sandbox. `close` unloads the
    modules.
    """

    def __init__(self, limits: Limits) -> None:
        self._stack, self._replies = ExitStack(), list[Any]()
        self._stack.enter_context(warnings.catch_warnings(action="ignore"))
        directory = TemporaryDirectory(prefix="fhuff-", ignore_cleanup_errors=True)
        self.directory = Path(self._stack.enter_context(directory))
        self._server = RunnerServer(self.directory, self._replies.append)

    def send_request(
        self, request: LoadRequest | CallRequest, timeout_seconds: float
    ) -> tuple[list[Any], None]:
        self._replies.clear()
        self._server.handle_request(request)
        return self._replies, None

    def close(self) -> None:
        self._stack.close()
        for name in [name for name in sys.modules if name.startswith(STUDENT_MODULE_PREFIX)]:
            del sys.modules[name]
