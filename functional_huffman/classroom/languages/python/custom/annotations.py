"""Convert a teacher's type annotations to the generator's types, and its values to source."""

import ast
import re
from collections import Counter, abc, deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import is_dataclass
from enum import Enum
from fractions import Fraction
from functools import reduce
from inspect import Parameter
from typing import (
    Annotated,
    Any,
    ForwardRef,
    Literal,
    NewType,
    TypeAliasType,
    TypeVar,
    Union,
    get_args,
    get_origin,
    get_type_hints,
    is_typeddict,
)

from pyrsistent import PList, PMap, PSet, PVector, typing as persistent_types

from ....generation import interface as model
from ....generation.interface import Primitive
from ..rules.instrumentation import CUSTOM_MODULE_NAME
from .values import format_value, list_constructor_parameters

_PRIMITIVES: dict[Any, model.Type] = {
    **{int: Primitive.INT, float: Primitive.FLOAT, bool: Primitive.BOOL, str: Primitive.STRING},
    **{bytes: Primitive.BYTES, None: Primitive.UNIT, type(None): Primitive.UNIT},
    **dict.fromkeys([Any, object, abc.Hashable], model.TypeVariable("any value")),
}
_COLLECTION_KINDS: dict[Any, model.CollectionKind] = {
    **dict.fromkeys([list, abc.Sequence, abc.Iterable, abc.Collection, abc.Reversible], "list"),
    **dict.fromkeys([PList, persistent_types.PList], "plist"),
    **dict.fromkeys([set, abc.Set], "set"),
    **dict.fromkeys([dict, abc.Mapping], "dict"),
    frozenset: "frozenset",
}
_CONVERTED_COLLECTIONS: dict[Any, str] = {
    deque: "deque",
    Counter: "Counter",
    PVector: "pvector",
    PSet: "pset",
    PMap: "pmap",
}
_INFIX_OPERATORS = {
    **{"mod": "%", "+.": "+", "-.": "-", "*.": "*", "=": "==", "<>": "!=", "^": "+"},
    **{"&&": "and", "||": "or"},
}
_OPERATION_TEMPLATES = {
    **{"not": "not {0}", "length": "len({0})", "::": "[{0}, *{1}]"},
    "if": "{1} if {0} else {2}",
}
_CHARACTER_WORDS = "char|character|letter|lettre|caract[eè]re"

type Resolver = Callable[[str], Any]
"""Evaluates a forward reference in the teacher's module."""


class UnsupportedTypeError(Exception):
    """No values can be generated for an annotation. The argument describes it."""


def convert_annotation(annotation: Any, resolve: Resolver) -> model.Type:
    """Return the type of `annotation`. A class or an alias becomes a `NamedType`.

    >>> convert_annotation(list[int], eval)
    CollectionType(kind='list', element=<Primitive.INT: 1>)
    """
    origin, arguments = get_origin(annotation) or annotation, get_args(annotation)

    def convert_all(annotations: Iterable[Any]) -> tuple[model.Type, ...]:
        return tuple(convert_annotation(part, resolve) for part in annotations)

    if isinstance(annotation, str | ForwardRef):  # in an alias, which may be recursive
        return model.NamedType(_get_type_name(annotation))
    if wrapped := _unwrap_annotation(annotation, resolve):
        return convert_annotation(wrapped[0], resolve)
    if origin in _PRIMITIVES:
        return _PRIMITIVES[origin]
    if isinstance(origin, TypeVar):
        bounds = origin.__constraints__ or [b for b in (float, str) if b is origin.__bound__]
        return convert_all(bounds)[0] if bounds else model.TypeVariable(origin.__name__)
    if origin is Union:
        return model.UnionType(convert_all(arguments))
    if origin is abc.Callable and arguments and arguments[0] is not ...:
        return model.FunctionType(convert_all(arguments[0]), *convert_all(arguments[1:]))
    if origin is tuple and arguments and ... not in arguments:
        return model.TupleType(convert_all(arguments))
    if origin is tuple or origin in _COLLECTION_KINDS:
        kind = _COLLECTION_KINDS.get(origin, "tuple")
        elements = convert_all(arguments or (Any, Any)) if kind == "dict" else ()
        element = model.TupleType(elements) if elements else convert_all([*arguments, Any][:1])[0]
        return model.CollectionType(kind, element)
    if origin in (Literal, Fraction, *_CONVERTED_COLLECTIONS):
        return model.NamedType(_get_type_name(annotation))
    if _is_declared_type(origin):
        parameters = _list_type_parameters(origin)
        padded = [*arguments, *(Any for _ in parameters)][: len(parameters)]
        return model.NamedType(origin.__name__, convert_all(padded))
    raise UnsupportedTypeError(f"the type `{getattr(origin, '__name__', origin)}`")


def _unwrap_annotation(annotation: Any, resolve: Resolver) -> tuple[Any, ...]:
    """Return a tuple of the annotation that `annotation` stands for, or an empty tuple."""
    if isinstance(annotation, str | ForwardRef):
        return (resolve(getattr(annotation, "__forward_arg__", str(annotation))),)
    if isinstance(annotation, NewType):
        return (annotation.__supertype__,)
    return get_args(annotation)[:1] if get_origin(annotation) is Annotated else ()


def _get_type_name(annotation: Any) -> str:
    origin = get_origin(annotation) or annotation
    return origin.__name__ if _is_declared_type(origin) else repr(annotation)


def _is_declared_type(origin: Any) -> bool:
    return isinstance(origin, TypeAliasType) or (
        isinstance(origin, type)
        and (is_dataclass(origin) or origin.__module__ == CUSTOM_MODULE_NAME)
    )


def _list_type_parameters(origin: Any) -> tuple[Any, ...]:
    return tuple(origin.__type_params__ or getattr(origin, "__parameters__", ()))


def _list_subclasses(cls: Any) -> list[type]:
    """Return the classes whose instances stand for `cls`: its leaf subclasses, or else itself."""
    return [leaf for child in cls.__subclasses__() for leaf in _list_subclasses(child)] or [cls]


def _list_field_annotations(cls: type) -> dict[str, Any]:
    """Return the annotation of each parameter of `cls`. An optional one may have none."""
    if is_typeddict(cls):
        return get_type_hints(cls)
    parameters = list_constructor_parameters(cls)
    return {
        p.name: p.annotation
        for p in parameters
        if p.annotation is not p.empty or p.default is p.empty
    }


def collect_annotations(roots: Iterable[Any], resolve: Resolver) -> tuple[Any, ...]:
    """Return `roots` and each annotation that they refer to, through aliases and classes."""

    def list_children(annotation: Any) -> Iterable[Any]:
        origin = get_origin(annotation) or annotation
        if origin is Literal:
            return ()
        if isinstance(annotation, list):
            return annotation
        if wrapped := _unwrap_annotation(annotation, resolve):
            return wrapped
        if isinstance(origin, TypeAliasType):
            return (origin.__value__, *get_args(annotation))
        if not _is_declared_type(origin) or issubclass(origin, Enum | BaseException):
            return get_args(annotation)
        classes = _list_subclasses(origin)
        fields = (a for cls in classes for a in _list_field_annotations(cls).values())
        return (*classes, *fields, *get_args(annotation))

    def visit_annotation(visited: tuple[Any, ...], annotation: Any) -> tuple[Any, ...]:
        if annotation in visited:
            return visited
        return reduce(visit_annotation, list_children(annotation), (*visited, annotation))

    return reduce(visit_annotation, roots, ())


def list_declared_names(annotations: Iterable[Any]) -> tuple[str, ...]:
    """Return the names of the classes and aliases among `annotations`."""
    origins = (get_origin(annotation) or annotation for annotation in annotations)
    return tuple(origin.__name__ for origin in origins if _is_declared_type(origin))


def build_datatypes(annotations: Iterable[Any], resolve: Resolver) -> dict[str, model.Datatype]:
    """Return the definition of each `NamedType` of `annotations`, from `collect_annotations`.

    The name of a constructor that has no fields is the source of its value.
    """

    def build_constructor(cls: type) -> model.Constructor:
        fields = _list_field_annotations(cls)
        if Parameter.empty in fields.values():
            raise UnsupportedTypeError(f"`{cls.__name__}`, whose fields have no types")
        types = tuple(convert_annotation(annotation, resolve) for annotation in fields.values())
        return model.Constructor(cls.__name__ + ("" if fields else "()"), types, tuple(fields))

    def build_datatype(annotation: Any) -> Iterator[model.Datatype]:
        origin = get_origin(annotation) or annotation
        if origin is Literal or (isinstance(origin, type) and issubclass(origin, Enum)):
            values: Any = get_args(annotation) or origin
            yield model.Datatype(tuple(model.Constructor(format_value(v)) for v in values))
        elif isinstance(annotation, str | ForwardRef):
            (target,) = _unwrap_annotation(annotation, resolve)
            yield model.Datatype(alias=convert_annotation(target, resolve))
        elif origin is Fraction:
            yield model.Datatype((model.Constructor("Fraction", (Primitive.INT, Primitive.INT)),))
        elif isinstance(origin, type) and origin in _CONVERTED_COLLECTIONS:
            contents: Any = dict if origin is PMap else list
            fields = (convert_annotation(contents[get_args(annotation)], resolve),)
            yield model.Datatype((model.Constructor(_CONVERTED_COLLECTIONS[origin], fields),))
        elif _is_declared_type(origin):
            parameters = tuple(parameter.__name__ for parameter in _list_type_parameters(origin))
            yield (
                model.Datatype((), parameters, convert_annotation(origin.__value__, resolve))
                if isinstance(origin, TypeAliasType)
                else model.Datatype(
                    tuple(map(build_constructor, _list_subclasses(origin))), parameters
                )
            )

    return {_get_type_name(a): datatype for a in annotations for datatype in build_datatype(a)}


def is_character(name: str, function: ast.FunctionDef, statement: str) -> bool:
    """Return True if `function` treats its `str` parameter `name` as a single character."""
    nodes = [node for part in function.body for node in ast.walk(part)]
    strings = {p.arg for p in function.args.args if ast.unparse(p.annotation or p) == "str"}
    loops = [node for node in nodes if isinstance(node, ast.For | ast.comprehension)]
    loop_variables = {ast.unparse(n.target) for n in loops if ast.unparse(n.iter) in strings}

    def is_single_character(node: ast.expr) -> bool:
        match node:
            case ast.Constant(str(text)):
                return len(text) == 1
            case ast.Subscript(ast.Name(owner), index):
                return owner in strings and not isinstance(index, ast.Slice)
            case ast.Tuple(items) | ast.List(items) | ast.Set(items):
                return all(map(is_single_character, items))
        return ast.unparse(node) in loop_variables

    def is_parameter(node: ast.expr) -> bool:
        return ast.unparse(node) in (name, f"{name}.lower()", f"{name}.upper()")

    def classify_use(node: ast.AST) -> Iterator[bool]:
        match node:
            case ast.Subscript(value) | ast.For(iter=value) | ast.comprehension(iter=value):
                yield from [False] * is_parameter(value)
            case ast.Call(ast.Name("ord" | "len" as callee), [value]) if is_parameter(value):
                yield callee == "ord"
            case ast.Compare(left, [ast.In() | ast.NotIn()], [right]):
                is_text = isinstance(right, ast.Constant) or is_single_character(right)
                yield from [True] * (is_parameter(left) and is_text)
                yield from [False] * is_parameter(right)
            case ast.Compare(left, _, rights) if any(map(is_parameter, [left, *rights])):
                others = [part for part in (left, *rights) if not is_parameter(part)]
                yield from (
                    is_single_character(part)
                    for part in others
                    if isinstance(part, ast.Constant) or is_single_character(part)
                )

    uses = [use for node in nodes for use in classify_use(node)]
    is_described = re.fullmatch(f"c|ch|car|{_CHARACTER_WORDS}", name) or re.search(
        rf"\b({_CHARACTER_WORDS}) `?{name}\b", statement
    )
    return all(uses) and bool(uses or is_described)


def render_value(value: model.Expression) -> str:
    """Return the source of a generated value.

    >>> render_value(model.Lambda(1, model.Operation("+", (model.Variable(0), 1))))
    'lambda x: x + 1'
    """

    def render_all(values: Iterable[model.Expression]) -> str:
        return "".join(f"{render_value(item)}, " for item in values)

    match value:
        case model.Char(text):
            return repr(text)
        case tuple(items) | model.Operation("tuple", items):
            return f"({render_all(items)})"
        case model.Collection("list" | "array", items) | model.Operation("list", items):
            return f"[{render_all(items)}]"
        case model.Collection(kind, items):
            return f"{kind}([{render_all(items)}])"
        case model.Constructed(name, fields, labels) | model.Operation(
            model.Constructor(name, _, labels), fields
        ):
            arguments = (f"{label}={render_value(field)}" for label, field in zip(labels, fields))
            return f"{name}({', '.join(arguments) or render_all(fields)})" if fields else name
        case model.Lambda(count, body):
            parameters = ", ".join(render_value(model.Variable(index)) for index in range(count))
            return ast.unparse(ast.parse(f"lambda {parameters}: {render_value(body)}"))
        case model.Variable(index):
            return "xyzuvw"[index]
        case model.Operation(str(operator), operands):
            texts = [f"({render_value(operand)})" for operand in operands]
            infix = f" {_INFIX_OPERATORS.get(operator, operator)} ".join(texts)
            template = _OPERATION_TEMPLATES.get(operator)
            return template.format(*texts) if template else infix
    return format_value(value)
