"""The effects that `analysis.substitution` needs: read source files and evaluate expressions."""

import ast
import inspect
import linecache
from collections.abc import Mapping
from contextlib import redirect_stdout, suppress
from functools import cache
from io import StringIO
from time import monotonic
from types import CodeType
from typing import Any
from warnings import catch_warnings

from ...analysis.introspection.syntax_trees import (
    Definition,
    find_definition_in_source,
    is_library_module,
)
from ...analysis.substitution.reduction import Evaluator
from ...analysis.substitution.rewriting import Derivation, EvaluationLimitExceeded, build_derivation
from ...analysis.substitution.value_expressions import UserFunction
from .tracer import record_trace

TIMEOUT_SECONDS = 3.0


def load_function_definition(code: CodeType, module_globals: dict[str, Any]) -> Definition | None:
    """Return the syntax tree of the function that `code` was compiled from, if it can be read."""
    return find_definition_in_source(
        code, "".join(linecache.getlines(code.co_filename, module_globals))
    )


def derive_call(
    function: Any,
    arguments: tuple[Any, ...],
    keyword_arguments: dict[str, Any],
    scope: dict[str, Any],
) -> Derivation:
    """Return the derivation of a call. Library functions are unfolded only in its own module."""
    deadline, module_name = monotonic() + TIMEOUT_SECONDS, getattr(function, "__module__", None)

    def is_unfoldable(layer: Any) -> bool:
        module = layer.__globals__ if inspect.isfunction(layer) else None
        return module is not None and (
            module.get("__name__") == module_name or not is_library_module(module)
        )

    @cache
    def load_user_function(inner: Any) -> UserFunction | None:
        node = load_function_definition(inner.__code__, inner.__globals__)
        if node:
            _resolve_lazy_imports(node, inner.__globals__)
        return UserFunction(inner, node) if node else None

    def find_user_function(value: Any) -> UserFunction | None:
        is_plain = callable(value) and not inspect.ismethod(value)
        inner = inspect.unwrap(value, stop=is_unfoldable) if is_plain else None
        return load_user_function(inner) if is_unfoldable(inner) else None

    def evaluate_with_limits(node: Any, bindings: Mapping[str, Any]) -> Any:
        is_def, namespace = isinstance(node, ast.FunctionDef), {**bindings}
        result_node = ast.Name(node.name) if is_def else node
        assignment = ast.Assign([ast.Name("__value", ast.Store())], result_node)
        module = ast.fix_missing_locations(ast.Module([node, assignment][not is_def :]))
        code = compile(module, bindings.get("__file", "<line>"), "exec", dont_inherit=True)

        def execute_compiled_code() -> None:
            try:
                exec(code, namespace)
            except (Exception, SystemExit) as error:
                namespace["__error"] = error

        is_timed_out = monotonic() > deadline
        stop_reason = (
            "it ran for too long"
            if is_timed_out
            else record_trace(execute_compiled_code, (), lambda frame: False).stop_reason
        )
        if stop_reason or "__error" in namespace:
            raise EvaluationLimitExceeded(stop_reason) if stop_reason else namespace.pop("__error")
        return namespace.pop("__value")

    # A line such as `2 is END` would get a SyntaxWarning that the student's source does not.
    with redirect_stdout(StringIO()), catch_warnings(action="ignore", category=SyntaxWarning):
        return build_derivation(
            function,
            arguments,
            keyword_arguments,
            scope,
            Evaluator(find_user_function, evaluate_with_limits),
        )


def _resolve_lazy_imports(node: Definition, module_globals: dict[str, Any]) -> None:
    """Load each lazy import that `node` names, so that a line gets its value and not a proxy."""
    for name in (part.id for part in ast.walk(node) if isinstance(part, ast.Name)):
        if type(module_globals.get(name)).__name__ == "lazy_import":
            with suppress(Exception):  # the call raises it again, if it uses the name
                eval(name, module_globals)
