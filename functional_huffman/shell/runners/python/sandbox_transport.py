"""The transport to a sandboxed Python process. Requests are pickled; replies never are."""

import io
import sys
import types
from annotationlib import ForwardRef
from functools import cache, partial
from typing import Any, NoDefault, ParamSpec, TypeAliasType, TypeVar, TypeVarTuple

import cloudpickle
from pyrsistent import PList, plist
from toolz import identity

from ....classroom import tracks
from ....classroom.grading.messages import format_execution_failure
from ....classroom.grading.outcomes import ExecutionFailure, Limits, SourceLocation
from ....classroom.languages.python.protocol.messages import (
    INVALID_REQUEST_REPLY,
    CallRequest,
    LoadRequest,
    ReplyDecoder,
    decode_replies,
)
from ....classroom.languages.python.protocol.serialization import is_sentinel
from ....classroom.languages.python.rules.instrumentation import CUSTOM_MODULE_NAME
from ....textbook.tree import Leaf, Node
from ...sandbox import health_checks, scratch
from ...sandbox.process import SandboxedProcess
from .child import create_type_alias, get_sentinel

# It exercises the standard library, this package and its dependencies, recursion and file access.
_HEALTH_CHECK_SOURCE = """
def copy(source, target, depth=2000):
    if depth:
        return copy(source, target, depth - 1)
    try:
        import colorsys, cmath, pyrsistent, toolz
        from functional_huffman.textbook import move_to_front
        for module in (pyrsistent, toolz, move_to_front):
            open(module.__file__, "rb").close()
        target.write_bytes(source.read_bytes())
    except OSError as error:
        raise ValueError(f"{error}") from None
"""
_LAZY_IMPORT = getattr(types, "LazyImportType", None)  # new in Python 3.15
_TYPE_EXPRESSIONS = (ForwardRef, TypeAliasType, TypeVar, TypeVarTuple, ParamSpec)
_REINSTALL_ADVICE = "Install Python and this package again, in a new virtual environment, with pip"


class SandboxTransport:
    """A transport to a child process, which must pass a health check before it loads a
    submission.
    """

    def __init__(self, limits: Limits) -> None:
        self._process = SandboxedProcess(limits.memory_bytes)
        self.directory, self._is_health_checked = self._process.directory, False
        # Pickle comparisons and test drivers by value, so that no reference solution is imported.
        for module in filter(None, [tracks, sys.modules.get(CUSTOM_MODULE_NAME)]):
            cloudpickle.register_pickle_by_value(module)

    def send_request(
        self, request: LoadRequest | CallRequest, timeout_seconds: float
    ) -> tuple[list[Any], ExecutionFailure | None]:
        if isinstance(request, LoadRequest) and not self._is_health_checked:
            self._is_health_checked = True
            self._run_health_check(request.limits, timeout_seconds)
        pickled, message = io.BytesIO(), "an exercise's inputs cannot be sent to the test process"
        try:
            _RequestPickler(pickled).dump(request)
        except Exception as error:  # pickling runs the teacher's code, such as a lazy import
            raise OSError(f"{message}: {error}") from None
        replies, failure = self._process.send_request(pickled.getvalue(), timeout_seconds)
        if replies == [INVALID_REQUEST_REPLY]:
            raise OSError(message)
        return replies, failure

    def _run_health_check(self, limits: Limits, timeout_seconds: float) -> None:
        name, data = "fhuff-trial", b"tentant"
        load = LoadRequest(
            {name: _HEALTH_CHECK_SOURCE}, name, frozenset({(name, 0)}), frozenset(), limits
        )
        self.send_request(load, timeout_seconds)
        replies, _ = self.send_request(
            CallRequest("copy", (name, 1), None, True, [(data,)]), timeout_seconds
        )
        if scratch.read_target_file(self.directory / "target0") != data:
            outcomes = decode_replies(
                ReplyDecoder(id, lambda *_: SourceLocation("", 0, ""), str), replies
            ).calls
            reason = (
                format_execution_failure(outcomes[0].actual)
                if outcomes
                else scratch.read_last_output_line(self.directory)
            )
            raise health_checks.create_health_check_error("Python", reason, _REINSTALL_ADVICE)

    def close(self) -> None:
        self._process.close()


class _RequestPickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: Any) -> Any:
        if type(value) in (Leaf, Node):  # most of a request, so they have compact forms
            return type(value), tuple(vars(value).values())
        if type(value) is PList:
            return plist, (list(iter(value)),)
        if hasattr(value, "cache_info") and getattr(value, "__module__", "") == CUSTOM_MODULE_NAME:
            return cache, (value.__wrapped__,)  # its name does not exist in the child
        if is_sentinel(value):
            return get_sentinel, (id(value), value.__name__, repr(value))
        if type(value) is _LAZY_IMPORT:
            return identity, (value.resolve(),)
        if isinstance(value, _TYPE_EXPRESSIONS):
            return _reduce_type_expression(value)
        return super().reducer_override(_drop_undefined_annotations(value))


def _reduce_type_expression(value: Any) -> Any:
    """Reduce what Python evaluates lazily. It may be recursive, or name what is not defined."""
    if isinstance(value, ForwardRef):  # it holds its file's globals, including reference solutions
        return ForwardRef, (value.__forward_arg__,)
    if isinstance(value, TypeAliasType):
        if value.__module__ != CUSTOM_MODULE_NAME:
            return NotImplemented
        return create_type_alias, (value.__name__, value.evaluate_value)
    # At run time, a type parameter only decides how many arguments a subscript may have.
    default = ... if value.has_default() else NoDefault
    return partial(value.__class__, default=default), (value.__name__,)


def _drop_undefined_annotations(value: Any) -> Any:
    """Copy a teacher's function if its annotations raise, since cloudpickle evaluates them."""
    if not isinstance(value, types.FunctionType):
        return value
    if value.__module__ != CUSTOM_MODULE_NAME and value.__module__ in sys.modules:
        return value
    try:
        _ = value.__annotations__
    except Exception:
        closure, keyword_defaults = value.__closure__, value.__kwdefaults__
        copy = types.FunctionType(
            value.__code__, value.__globals__, None, value.__defaults__, closure, keyword_defaults
        )
        vars(copy).update(vars(value))
        return copy
    return value
