"""Convert a value to a Python expression that evaluates to it.

A function or a class is an `ObjectReference` in the expression, until `resolve_references` replaces
it with a name.
"""

import ast
import builtins
import functools
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from enum import Enum
from fractions import Fraction
from functools import partial, reduce
from inspect import getmodule, isbuiltin, ismethod
from itertools import chain, count, islice
from math import isfinite
from operator import attrgetter, itemgetter
from string.templatelib import Interpolation, Template
from types import MethodDescriptorType, ModuleType, NoneType
from typing import Any, NamedTuple, TypeVar, get_args, get_origin

from pyrsistent import PMap, PSet
from toolz.functoolz import Compose, compose_left, curry

from ..introspection.containers import CONTAINER_TYPES, FrozenDict, find_container_tag
from ..introspection.syntax_trees import (
    Definition,
    get_enclosing_namespace,
    map_child_nodes,
    replace_node_fields,
    strip_annotations,
    strip_definition_header,
    substitute_free_names,
)
from ..introspection.value_repr import (
    Sentinel,
    format_short_repr,
    list_interpolation_arguments,
)


class UserFunction(NamedTuple):
    """A student's function, without library decorators, and its definition."""

    function: Any
    node: Definition


type FunctionFinder = Callable[[object], UserFunction | None]

MAX_PARTS = 48
"""A value with more parts is truncated, and a closure with more parts is displayed by name."""


@dataclass(frozen=True, eq=False)
class ObjectReference:
    """An object that is displayed by name or, if `is_truncated`, by a prefix of its `repr`."""

    value: Any
    is_truncated: bool = False


class NameBinding(NamedTuple):
    """The name of a referenced object, and the statement that binds it, if one is needed."""

    value: object
    identifier: str
    statement: str = ""


class _Decomposition(NamedTuple):
    """The parts of a value, and the function that combines their expressions."""

    parts: Iterable[object]
    combine: Callable[[list[Any]], ast.expr]


def convert_value_to_ast(value: object, find_function: FunctionFinder) -> ast.expr:
    """Return the syntax tree of an expression that evaluates to `value`.

    >>> ast.unparse(convert_value_to_ast({"a": (-1, [None])}, lambda _: None))
    "{'a': (-1, [None])}"
    """

    def convert_recursively(part: object) -> ast.expr:
        parts, combine = _decompose_value(part, find_function)
        return combine(list(map(convert_recursively, parts)))

    if (
        next(islice(_walk_value_parts(value, find_function), MAX_PARTS, None), _walk_value_parts)
        is _walk_value_parts
    ):
        return convert_recursively(value)
    return _make_constant_node(
        ObjectReference(value, is_truncated=not callable(value) or not find_function(value))
    )


def _walk_value_parts(value: object, find_function: FunctionFinder) -> Iterator[object]:
    yield value
    if isinstance(value, str | bytes):
        yield from value[::2]
    elif isinstance(value, int):
        yield from range(value.bit_length() // 8)
    yield from chain.from_iterable(
        _walk_value_parts(part, find_function)
        for part in _decompose_value(value, find_function).parts
    )


def _decompose_value(value: Any, find_function: FunctionFinder) -> _Decomposition:
    value_type = type(value)
    if value_type in (int, float) and (value < 0 or (value_type is float and not isfinite(value))):
        return (
            _Decomposition([-value], _make_negation_node)
            if value < 0
            else _represent_as_call(float, str(value))
        )
    if value_type in (NoneType, bool, int, float, str, bytes):
        return _Decomposition((), lambda _: ast.Constant(value))
    if value_type in (tuple, list):
        return _Decomposition(
            value, lambda parts: (ast.Tuple if value_type is tuple else ast.List)(parts)
        )
    if value_type is dict:
        pairs = chain.from_iterable(value.items())
        return _Decomposition(pairs, lambda parts: ast.Dict(parts[::2], parts[1::2]))
    if value_type is set and value:
        return _Decomposition(value, ast.Set)
    if get_origin(value) and get_args(value):  # a generic class with its arguments, as in Box[T]
        return _Decomposition((get_origin(value), *get_args(value)), _make_subscript_node)
    return (
        _decompose_callable(value, find_function) if callable(value) else _decompose_instance(value)
    )


def _decompose_instance(value: Any) -> _Decomposition:
    value_type: Any = type(value)
    tag = find_container_tag(value_type)
    match value:
        case range():
            return _represent_as_call(
                range, value.start, value.stop, *[value.step][: value.step != 1]
            )
        case Fraction():
            return _represent_as_call(value_type, value.numerator, value.denominator)
        case Enum():
            return _represent_as_attribute(value_type, value.name)
        case tuple() if hasattr(value_type, "_fields"):
            return _represent_as_call(value_type, *value)
        case PMap() | Counter():
            return _represent_as_call(CONTAINER_TYPES[tag].constructor, dict(value))
        case FrozenDict():
            return (
                _represent_as_call(value_type, dict(value))
                if value
                else _represent_as_call(value_type)
            )
        case Template():
            return _represent_as_call(value_type, *value)
        case Interpolation():
            return _represent_as_call(value_type, *list_interpolation_arguments(value))
        case TypeVar():
            return _represent_as_call(value_type, value.__name__)
        case functools.Placeholder:
            return _represent_as_attribute(functools, "Placeholder")
        case _ if tag in ("plist", "pvector", "pset"):
            # Never `plist('ab')`, which the first lessons do not teach.
            return _represent_as_call_on_list(CONTAINER_TYPES[tag].constructor, value)
        case set() | frozenset() | deque() | bytearray():
            return _represent_as_call_on_list(value_type, value)
        case _ if is_dataclass(value):
            field_values = {f: getattr(value, f.name) for f in fields(value) if f.init}
            keywords = {f.name: part for f, part in field_values.items() if f.kw_only}
            return _represent_as_call(
                value_type, *(part for f, part in field_values.items() if not f.kw_only), **keywords
            )
    return _represent_as_reference(value)


def _decompose_callable(value: Any, find_function: FunctionFinder) -> _Decomposition:
    if type(value) is partial:
        return _represent_as_call(partial, value.func, *value.args, **value.keywords)
    if isinstance(value, curry) and (value.args or value.keywords):
        curried = getattr(value.func, "__globals__", {}).get(value.__name__)
        if isinstance(curried, curry) and curried.func is value.func and not curried.args:
            return _represent_as_call(curried, *value.args, **value.keywords)
        return _represent_as_call(curry, value.func, *value.args, **value.keywords)
    if isinstance(value, Compose):
        return _represent_as_call(compose_left, value.first, *value.funcs)
    if isinstance(value, itemgetter | attrgetter):
        return _represent_as_call(type(value), *value.__reduce__()[1])
    if isinstance(value, MethodDescriptorType):
        return _represent_as_attribute(value.__objclass__, value.__name__)
    if ismethod(value) or (isbuiltin(value) and not isinstance(value.__self__, ModuleType | None)):
        return _represent_as_attribute(value.__self__, value.__name__)
    user_function = find_function(value)
    if (
        not user_function
        or "<" not in value.__qualname__
        or id(value) in _index_names_by_object_id(user_function.function.__globals__)
    ):
        return _represent_as_reference(value)
    match _inline_captured_values(
        user_function, lambda part: _make_constant_node(ObjectReference(part))
    ):
        case ast.Lambda(parameters, body) | ast.FunctionDef(_, parameters, [ast.Return(body)]):
            lambda_node = ast.Lambda(parameters, body or ast.Constant(None))
            captured = [reference.value for reference in find_object_references(lambda_node)]
            return _Decomposition(
                captured,
                lambda parts: _replace_references(lambda_node, dict(zip(map(id, captured), parts))),
            )
    return _represent_as_reference(value)


def _inline_captured_values(
    user_function: UserFunction, convert_value: Callable[[object], ast.expr]
) -> Any:
    """Return the definition of a function, with its free variables replaced by their values."""
    function, stripped = (
        user_function.function,
        strip_annotations(strip_definition_header(user_function.node)),
    )
    body = substitute_values(stripped, get_enclosing_namespace(function), convert_value)
    defaults = list(map(convert_value, function.__defaults__ or ()))
    keyword_defaults = {
        name: convert_value(value) for name, value in (function.__kwdefaults__ or {}).items()
    }
    keyword_default_nodes = [
        keyword_defaults.get(argument.arg) for argument in stripped.args.kwonlyargs
    ]
    definition = replace_node_fields(
        body,
        args=replace_node_fields(
            stripped.args, defaults=defaults, kw_defaults=keyword_default_nodes
        ),
    )
    has_docstring = (
        isinstance(definition, ast.FunctionDef) and ast.get_docstring(definition) is not None
    )
    return (
        replace_node_fields(definition, body=definition.body[1:] or definition.body)
        if has_docstring
        else definition
    )


def substitute_values(
    node: Any, namespace: Mapping[str, object], convert_value: Callable[[object], ast.expr]
) -> Any:
    """Return `node` with each free name replaced by the expression of its value in `namespace`."""
    visible_names = {**vars(builtins), **namespace}
    return substitute_free_names(
        node, lambda name: convert_value(visible_names[name]) if name in visible_names else None
    )


def _make_constant_node(value: Any) -> ast.expr:
    return ast.Constant(value)


def _make_negation_node(parts: list[Any]) -> ast.expr:
    return ast.UnaryOp(ast.USub(), parts[0])


def _make_subscript_node(parts: list[Any]) -> ast.expr:
    origin, *arguments = parts
    return ast.Subscript(origin, ast.Tuple(arguments) if arguments[1:] else arguments[0])


def _represent_as_reference(value: object) -> _Decomposition:
    return _Decomposition((), lambda _: _make_constant_node(ObjectReference(value)))


def _represent_as_attribute(owner: object, name: str) -> _Decomposition:
    return _Decomposition([owner], lambda parts: ast.Attribute(parts[0], name))


def _represent_as_call_on_list(constructor: object, values: Iterable[object]) -> _Decomposition:
    return _Decomposition(
        values,
        lambda parts: ast.Call(
            _make_constant_node(ObjectReference(constructor)), [ast.List(parts)]
        ),
    )


def _represent_as_call(
    constructor: object, /, *values: object, **keyword_arguments: object
) -> _Decomposition:
    def make_call_node(parts: list[Any]) -> ast.expr:
        keywords = list(map(ast.keyword, keyword_arguments, parts[len(values) :]))
        return ast.Call(
            _make_constant_node(ObjectReference(constructor)), parts[: len(values)], keywords
        )

    return _Decomposition((*values, *keyword_arguments.values()), make_call_node)


def find_object_references(node: ast.AST) -> Iterator[ObjectReference]:
    """Yield the unresolved references in `node`, from left to right."""
    value = getattr(node, "value", None)
    if isinstance(value, ObjectReference):
        yield value
    yield from chain.from_iterable(map(find_object_references, ast.iter_child_nodes(node)))


def _replace_references(node: Any, expressions: Mapping[int, ast.expr]) -> Any:
    if isinstance(getattr(node, "value", None), ObjectReference):
        return expressions[id(node.value.value)]
    return map_child_nodes(node, lambda child: _replace_references(child, expressions))


def assign_reference_names(
    nodes: Sequence[ast.AST], scope: Mapping[str, object], find_function: FunctionFinder
) -> Mapping[int, NameBinding]:
    """Return a name binding, by `id`, for each referenced object that can be named.

    An object keeps its name in `scope`. Otherwise, an import or a definition binds a new name.
    """
    namespace = {**vars(builtins), **scope}
    names_by_id = _index_names_by_object_id(namespace)

    def build_closed_definition(value: Any) -> Any:
        user_function = find_function(value)
        return user_function and _inline_captured_values(
            user_function, lambda part: convert_value_to_ast(part, find_function)
        )

    def add_name_binding(
        names: dict[int, NameBinding], reference: ObjectReference
    ) -> dict[int, NameBinding]:
        value = reference.value
        if id(value) in names or reference.is_truncated:
            return names
        preferred_name = (
            str(getattr(value, "__name__", "")).replace("<lambda>", "f").rpartition(".")[2]
        )
        if namespace.get(preferred_name, namespace) is value or id(value) in names_by_id:
            identifier = (
                preferred_name if namespace.get(preferred_name) is value else names_by_id[id(value)]
            )
            return names | {id(value): NameBinding(value, identifier)}
        taken = {*namespace, *(name.identifier for name in names.values())}
        choices = chain([preferred_name], (f"{preferred_name}_{number}" for number in count(2)))
        identifier = next(choice for choice in choices if choice not in taken)
        if _format_import_statement(value, identifier):
            return names | {
                id(value): NameBinding(
                    value, identifier, _format_import_statement(value, identifier)
                )
            }
        node = build_closed_definition(value)
        if not node:
            return names
        return reduce(
            add_name_binding,
            find_object_references(node),
            names | {id(value): NameBinding(value, identifier, "def")},
        )

    def attach_definition_statement(name: NameBinding) -> NameBinding:
        node = resolve_references(build_closed_definition(name.value), names)
        if isinstance(node, ast.Lambda):
            return name._replace(statement=f"{name.identifier} = {ast.unparse(node)}")
        return name._replace(
            statement=ast.unparse(replace_node_fields(node, name=name.identifier)).strip()
        )

    names: dict[int, NameBinding] = reduce(
        add_name_binding, chain.from_iterable(map(find_object_references, nodes)), {}
    )
    return {
        key: attach_definition_statement(n) if n.statement == "def" else n
        for key, n in names.items()
    }


def _index_names_by_object_id(namespace: Mapping[str, object]) -> Mapping[int, str]:
    return {id(value): name for name, value in namespace.items() if not name.startswith("_")}


def _format_import_statement(value: Any, alias: str) -> str:
    if isinstance(value, ModuleType):
        return f"import {value.__name__}" + f" as {alias}" * (alias != value.__name__)
    module = str(getattr(value, "__module__", ""))
    name = str(getattr(value, "__qualname__", getattr(value, "__name__", "")))
    if module == "__main__" or getattr(getmodule(value), name, None) is not value:
        return ""
    # Users import these from the top-level package.
    is_internal = module.startswith(("_", "pyrsistent.", "toolz."))
    import_path = module.lstrip("_").partition(".")[0] if is_internal else module
    return f"from {import_path} import {name}" + f" as {alias}" * (alias != name)


def resolve_references(node: ast.AST, names: Mapping[int, NameBinding]) -> Any:
    """Return `node` with each reference replaced by its name, or by its truncated `repr`."""

    def format_reference(reference: ObjectReference) -> str:
        if id(reference.value) in names:
            return names[id(reference.value)].identifier
        if not reference.is_truncated:
            return f"<{type(reference.value).__name__}>"
        prefix = format_short_repr(reference.value, 40)
        return prefix if prefix.endswith("…") else f"{prefix[:-1]}…"

    return _replace_references(
        node,
        {
            id(reference.value): ast.Name(format_reference(reference))
            for reference in find_object_references(node)
        },
    )


def are_structurally_equal(first: object, second: object) -> bool:
    """Return whether two results are structurally equal. All functions are considered equal.

    >>> are_structurally_equal([1, len], [1, max]), are_structurally_equal((1,), (True,))
    (True, False)
    """

    def get_comparison_token(part: Any) -> object:
        if isinstance(part, float | complex | Sentinel):
            return repr(part)
        return callable(part) or (type(part), isinstance(part, int | str | bytes) and part)

    def generate_comparison_tokens(value: Any) -> Iterator[object]:
        yield get_comparison_token(value)
        if isinstance(value, set | frozenset | PSet | PMap):
            yield value
        elif not callable(value):
            yield from chain.from_iterable(
                map(generate_comparison_tokens, _decompose_value(value, lambda _: None).parts)
            )
        yield None

    return list(islice(generate_comparison_tokens(first), 20_000)) == list(
        islice(generate_comparison_tokens(second), 20_000)
    )
