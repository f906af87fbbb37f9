"""Detect whether code or values to be distributed would reveal a teacher's reference solution."""

import ast
import builtins
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial, reduce
from types import FunctionType, MethodType
from typing import Any, NamedTuple

from ...analysis.introspection.syntax_trees import (
    Definition,
    find_definition_in_nodes,
    get_function_body,
)
from ..exercise import Exercise
from ..languages.python.rules.instrumentation import CUSTOM_MODULE_NAME
from ..languages.python.source.bindings import collect_names, resolve_dotted_name
from .source_excerpts import Excerpt, extract_dependencies, list_defined_names

_LIBRARY = __name__.partition(".")[0]


class TeacherFile(NamedTuple):
    """A teacher's file: its statements, and its namespace after execution."""

    statements: tuple[ast.stmt, ...]
    namespace: Mapping[str, Any]
    modules: Mapping[str, Any]  # every loaded module

    def find_definition(self, value: Any) -> Definition | None:
        """Return the syntax tree of `value`, or None if it is not a function of this file."""
        is_defined_here = isinstance(value, FunctionType) and value.__globals__ is self.namespace
        nodes = (part for node in self.statements for part in ast.walk(node))
        return find_definition_in_nodes(value.__code__, nodes) if is_defined_here else None


class ReferenceFootprint(NamedTuple):
    """The values, syntax nodes and attribute names that would reveal a reference solution."""

    exercise_name: str
    values: tuple[Any, ...]
    nodes: frozenset[ast.AST]
    attributes: frozenset[str]  # used by it or its helpers, and absent from statement and hints


def compute_reference_footprint(exercise: Exercise, file: TeacherFile) -> ReferenceFootprint:
    """Return the footprint of the reference solution and of the functions that it wraps."""
    values = tuple(_walk_wrapped_functions(exercise.model, file, ()))
    functions = filter(
        None, (file.find_definition(v) for v in values if not hasattr(v, "__wrapped__"))
    )
    bodies = [part for function in functions for part in get_function_body(function)]
    names = {name for name in file.namespace if _contains_by_identity(file.namespace[name], values)}
    bindings = [node for node in file.statements if names.intersection(list_defined_names([node]))]
    body_nodes = (part for node in bodies for part in ast.walk(node) if hasattr(part, "lineno"))
    helpers = extract_dependencies(file.statements, collect_names(bodies)).statements
    prose = " ".join([exercise.statement, *exercise.hints])
    documented = {a or b for a, b in re.findall(r"[.`](\w+)|(\w+)\(", prose)} - {exercise.name}
    used = _collect_attribute_names([*bodies, *helpers]) - documented
    return ReferenceFootprint(exercise.name, values, frozenset([*bindings, *body_nodes]), used)


def _walk_wrapped_functions(
    value: Any, file: TeacherFile, wrappers: Sequence[Any]
) -> Iterator[Any]:
    yield value
    inner = [
        value.func if isinstance(value, partial) else None,
        value.__func__ if isinstance(value, MethodType) else None,
        getattr(value, "__wrapped__", None),
        None if isinstance(value, type) else vars(type(value)).get("__call__"),
        _find_delegate(value, file),
    ]
    # A wrapped function of the standard library, such as `reduce` or `sorted`, reveals nothing.
    non_standard = (
        f
        for f in inner
        if str(getattr(f, "__module__", "")).startswith((CUSTOM_MODULE_NAME, _LIBRARY))
    )
    unvisited = (
        f
        for f in non_standard
        if not isinstance(f, type) and not _contains_by_identity(f, [value, *wrappers])
    )
    yield from (
        wrapped
        for f in unvisited
        for wrapped in _walk_wrapped_functions(f, file, [value, *wrappers])
    )


def _find_delegate(value: Any, file: TeacherFile) -> Any:
    """Return `f` if `value` is a function that only returns a call like `f(x, 0)`, or None."""
    node = file.find_definition(value)
    match get_function_body(node) if node else []:
        case [*leading, ast.Call() as call] | [*leading, ast.Return(ast.Call() as call)]:
            is_only_call = all(isinstance(statement, ast.Expr) for statement in leading)
            has_simple_arguments = all(
                isinstance(argument, ast.Name | ast.Constant) for argument in call.args
            )
            return (
                _resolve_dotted_name(resolve_dotted_name(call.func, {}), file.namespace)
                if is_only_call and has_simple_arguments
                else None
            )
    return None


def _resolve_dotted_name(dotted: str, namespace: Mapping[str, Any]) -> Any:
    first, *rest = dotted.split(".")
    return reduce(lambda owner, name: getattr(owner, name, None), rest, namespace.get(first))


def _contains_by_identity(value: Any, values: Iterable[Any]) -> bool:
    return any(value is other for other in values)


def _collect_attribute_names(nodes: Iterable[ast.AST]) -> frozenset[str]:
    """Return the attribute names in `nodes`, apart from a method's recursive calls."""

    def collect_from_node(node: ast.AST) -> frozenset[str]:
        attribute = {node.attr} if isinstance(node, ast.Attribute) else set()
        function_name = {node.name} if isinstance(node, ast.FunctionDef) else set()
        return (_collect_attribute_names(ast.iter_child_nodes(node)) | attribute) - function_name

    return frozenset(name for node in nodes for name in collect_from_node(node))


def reveals_reference(
    reference: ReferenceFootprint,
    exercise_name: str,
    code: Excerpt,
    functions: Sequence[Any],
    file: TeacherFile,
) -> bool:
    roots = {**file.modules, **vars(builtins)}
    external_values = [
        _resolve_dotted_name(name, roots) or file.namespace.get(name)
        for name in code.external_names
    ]
    # If a reference solution is a built-in such as `sum`, another exercise may use it freely.
    is_builtin = getattr(reference.values[0], "__module__", "") == "builtins"
    values = () if is_builtin and exercise_name != reference.exercise_name else reference.values
    nodes = (part for node in code.statements for part in ast.walk(node))
    contains_value = any(
        _contains_by_identity(value, values) for value in (*functions, *external_values)
    )
    return contains_value or not reference.nodes.isdisjoint(nodes)


def find_reference_only_methods(reference: ReferenceFootprint, code: Excerpt) -> tuple[str, ...]:
    """Return the methods in `code` that only `reference` uses, apart from properties.

    A class is distributed with all its methods, so these would leak.
    """
    reference_only = reference.attributes - _collect_attribute_names(code.statements)
    return tuple(
        f"{owner.name}.{method.name}"
        for owner in code.statements
        if isinstance(owner, ast.ClassDef)
        for method in owner.body
        if isinstance(method, ast.FunctionDef) and method.name in reference_only
        if not any("property" in ast.unparse(decorator) for decorator in method.decorator_list)
        if not method.name.endswith("__")
    )
