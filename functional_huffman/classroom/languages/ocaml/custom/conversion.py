"""Convert between OCaml and the generator's types and values."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from math import isfinite
from typing import Any, NamedTuple

from .....analysis.ocaml.literals import parse_literal
from ....generation import interface as neutral
from ....generation.interface import Char, Collection, Constructed, Primitive, Type
from ....generation.sampling import substitute_type
from ....generation.values import get_children, replace_items
from ..datatypes import CHAIN, CHAR, STRING
from ..source.lexer import remove_comments

_IMMEDIATE, _TEXT, _FLOAT, _ITEMS, _ARRAY, _BLOCK, _COMPILED = range(7)  # Fhuff_custom.recipe
_LITERAL = re.compile(
    r"""(?:failwith|invalid_arg|Failure|Invalid_argument)[\s(]*"(?:[^"\\]|\\.)*"|[A-Za-z_][\w']*|"""
    r"""("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.\d*)'"""
    r"""|(?:(?<![\w)\]] )(?<![\w)\]])-)?\d[\d_]*(?:\.(?!\.)\d*)?(?:e[+-]?\d+)?)"""
)
_ESCAPES = re.compile(r"\\\\|((?:\\[12]\d\d){2,})")


class Signature(NamedTuple):
    """The types of a function. A type that is abstract has no constructors in `datatypes`."""

    parameters: tuple[Type, ...]
    result: Type
    datatypes: Mapping[str, neutral.Datatype]


def parse_signature(description: str) -> Signature:
    """Parse the JSON that `Fhuff_custom.describe_type` writes for a driver."""
    (_, (_, _, *parameters), result), *declarations = json.loads(description)

    def parse_constructor(name: str, *fields: Any) -> neutral.Constructor:
        labels = tuple(label for label, _ in fields if label)
        return neutral.Constructor(name, tuple(_parse_type(*node) for _, node in fields), labels)

    datatypes = {
        key: neutral.Datatype(
            tuple(parse_constructor(*constructor) for constructor in constructors),
            tuple(variable for variable, *_ in variables),
        )
        for key, (variables, *constructors) in declarations
        if key.upper() not in Primitive.__members__ and key not in ("list", "array")
    }
    return Signature(
        tuple(_parse_type(*node) for node in parameters), _parse_type(*result), datatypes
    )


def _parse_type(tag: str, *nodes: Any) -> Type:
    types = tuple(_parse_type(*node) for node in nodes)
    match tag, types:
        case "->", (parameter, neutral.FunctionType(others, result)):
            return neutral.FunctionType((parameter, *others), result)
        case "->", (parameter, result):
            return neutral.FunctionType((parameter,), result)
        case "*", _:
            return neutral.TupleType(types)
        case ((("list" | "array") as kind), (element,)):
            return neutral.CollectionType(kind, element)
    if tag.startswith("'"):
        return neutral.TypeVariable(tag)
    return Primitive.__members__.get(tag.upper()) or neutral.NamedType(tag, types)


def walk_types(
    types: Iterable[Type], datatypes: Mapping[str, neutral.Datatype], visited: tuple[str, ...] = ()
) -> Iterator[Type]:
    """Yield `types`, and every type that their values contain."""

    def walk_children(type_: Type) -> Iterable[Type]:
        match type_:
            case neutral.NamedType(name, arguments) if name in datatypes and name not in visited:
                fields = (field for c in datatypes[name].constructors for field in c.fields)
                return walk_types((*arguments, *fields), datatypes, (*visited, name))
            case neutral.NamedType(_, children) | neutral.TupleType(children):
                return walk_types(children, datatypes, visited)
            case neutral.CollectionType(_, element):
                return walk_types((element,), datatypes, visited)
            case neutral.FunctionType(parameters, result):
                return walk_types((*parameters, result), datatypes, visited)
        return ()

    return (found for type_ in types for found in (type_, *walk_children(type_)))


def contains_function(types: Iterable[Type], datatypes: Mapping[str, neutral.Datatype]) -> bool:
    return any(isinstance(type_, neutral.FunctionType) for type_ in walk_types(types, datatypes))


def find_abstract_type(types: Iterable[Type], datatypes: Mapping[str, neutral.Datatype]) -> str:
    """Return the name of a type in `types` whose values have no source form, or ""."""
    names = (
        re.sub(r"(\S+) \d+ (\w*[a-z]\w*)\.mli?$", lambda m: f"{m[2].capitalize()}.{m[1]}", t.name)
        for t in walk_types(types, datatypes)
        if isinstance(t, neutral.NamedType)
        and not datatypes.get(t.name, neutral.Datatype()).constructors
    )
    return re.sub(r" \d.*", "", next(names, ""))


def _encode_text(text: str) -> bytes:
    return text.encode("latin-1", "replace")


def restore_utf8(source: str) -> str:
    r"""Replace the escape sequences in `source` that spell printable UTF-8 by their characters.

    >>> print(restore_utf8(r'"\195\169t\233"'))
    "ét\233"
    """

    def decode_escapes(escapes: re.Match[str]) -> str:
        text = bytes(map(int, re.findall(r"\d+", escapes[0]))).decode(errors="surrogateescape")
        return text if escapes[1] and text.isprintable() else escapes[0]

    return _ESCAPES.sub(decode_escapes, source)


def format_expression(value: neutral.Expression, is_argument: bool = False) -> str:
    """Return `value` as OCaml source, in parentheses if it `is_argument` and needs them.

    >>> print(format_expression((Constructed("Some", (-1.0,)), Collection("array", (Char("a"),)))))
    (Some (-1.), [|'a'|])
    """
    text, is_atomic = _format_unparenthesized(value)
    return f"({text})" if is_argument and not is_atomic else text


def _format_unparenthesized(value: neutral.Expression) -> tuple[str, bool]:
    """Return the source of `value`, and whether it needs no parentheses as an argument."""
    match value:
        case None | bool():
            return "()" if value is None else str(value).lower(), True
        case int():
            return str(value), value >= 0
        case float() if isfinite(value):
            return re.sub(r"\.0$", ".", repr(value)), repr(value)[0] != "-"
        case float():
            return {"inf": "infinity", "-inf": "neg_infinity"}.get(repr(value), "nan"), True
        case str():
            return restore_utf8(STRING.format_value(_encode_text(value))), True
        case bytes():
            return f"Bytes.of_string {STRING.format_value(value)}", False
        case Char(text):
            return CHAR.format_value(_encode_text(text).decode("latin-1")), True
        case tuple():
            return f"({', '.join(map(_format_component, value))})", True
        case Collection(kind, items):
            bar = "|" * (kind == "array")
            return f"[{bar}{'; '.join(map(_format_component, items))}{bar}]", True
        case Constructed(name, fields, labels) if labels:
            pairs = "; ".join(map("{} = {}".format, labels, map(_format_component, fields)))
            return f"{name} {{{pairs}}}".lstrip(), not name
        case Constructed(name, fields):
            argument = fields[0] if len(fields) == 1 else fields
            return f"{name} {format_expression(argument, True)}" if fields else name, not fields
        case neutral.Lambda(count, body):
            variables = (format_expression(neutral.Variable(index)) for index in range(count))
            return f"fun {' '.join(variables)} -> {format_expression(body)}", False
        case neutral.Variable(index):
            return "xyzuvw"[index] if index < 6 else f"x{index}", True
    return _format_operation(value.operator, value.operands)


def _format_component(value: Any) -> str:
    return format_expression(value, isinstance(value, neutral.Lambda | neutral.Operation))


def _format_operation(operator: str | neutral.Constructor, operands: Any) -> tuple[str, bool]:
    if isinstance(operator, neutral.Constructor):
        return _format_unparenthesized(Constructed(operator.name, operands, operator.labels))
    if operator in ("tuple", "list"):
        return _format_unparenthesized(
            operands if operator == "tuple" else Collection("list", operands)
        )
    templates = {"if": "if {} then {} else {}", "not": "not {}", "length": "String.length {}"}
    texts = (format_expression(operand, True) for operand in operands)
    return templates.get(operator, f"{{}} {operator} {{}}").format(*texts), False


def convert_to_type(
    value: neutral.Value, type_: Type, datatypes: Mapping[str, neutral.Datatype]
) -> neutral.Value:
    """Return `value` with a float for each integer where `type_` has a float. Order is kept."""
    match value, type_:
        case int(), Primitive.FLOAT:
            return value + 0.5
        case tuple(), neutral.TupleType(components):
            types: Iterable[Type] = components
        case Collection(), neutral.CollectionType(_, element):
            types = repeat(element)
        case Constructed(name), neutral.NamedType(key, arguments):
            bindings = dict(zip(datatypes[key].parameters, arguments))
            fields = next(c.fields for c in datatypes[key].constructors if c.name == name)
            types = (substitute_type(field, bindings) for field in fields)
        case _:
            return value
    children = map(convert_to_type, get_children(value), types, repeat(datatypes))
    return replace_items(value, children)


def pack_compiled(index: int) -> list[int]:
    """Return the recipe of the value at `index` of the driver's compiled values."""
    return [_COMPILED, index]


def pack_recipe(
    value: neutral.Value,
    type_: Type,
    datatypes: Mapping[str, neutral.Datatype],
    lambda_indices: Mapping[str, int],
) -> Any:
    """Return the `Fhuff_custom.recipe` of `value`. `lambda_indices` is keyed by source.

    Raise ValueError if `value` is not of `type_`: the harness does not check, and would crash.
    """

    def pack_all(values: Sequence[neutral.Value], types: Sequence[Type]) -> list[Any]:
        pairs = zip(values, types, strict=True)
        return [CHAIN, *(pack_recipe(*pair, datatypes, lambda_indices) for pair in pairs), 0]

    match value, type_:
        case int(), Primitive.INT | neutral.TypeVariable() if -(2**62) <= value < 2**62:
            return [_IMMEDIATE, int(value)]
        case (None, Primitive.UNIT) | (bool(), Primitive.BOOL):
            return [_IMMEDIATE, int(bool(value))]
        case Char(text), Primitive.CHAR:
            return [_IMMEDIATE, _encode_text(text)[0]]
        case float(), Primitive.FLOAT:
            return [_FLOAT, repr(value).encode().hex()]
        case (str(), Primitive.STRING) | (bytes(), Primitive.BYTES):
            return [_TEXT, (value if isinstance(value, bytes) else _encode_text(str(value))).hex()]
        case tuple(values), neutral.TupleType(components):
            return [_BLOCK, 0, pack_all(values, components)]
        case Collection(kind, items), neutral.CollectionType(_, element):
            return [_ARRAY if kind == "array" else _ITEMS, pack_all(items, [element] * len(items))]
        case neutral.Lambda(), neutral.FunctionType():
            return pack_compiled(lambda_indices[format_expression(value)])
        case Constructed(name, fields), neutral.NamedType(key, arguments):
            siblings = [c for c in datatypes[key].constructors if bool(c.fields) == bool(fields)]
            tag = [sibling.name for sibling in siblings].index(name)
            bindings = dict(zip(datatypes[key].parameters, arguments))
            packed = pack_all(fields, [substitute_type(t, bindings) for t in siblings[tag].fields])
            if not name and {*siblings[tag].fields} == {Primitive.FLOAT}:
                return [_ARRAY, packed]
            return [_BLOCK, tag, packed] if fields else [_IMMEDIATE, tag]
    raise ValueError(f"`value` is {format_expression(value)}, which is not of the type {type_}")


def list_constants(source: str) -> tuple[int | float | str | Char, ...]:
    """Return the literals of `source`, apart from error messages.

    >>> list_constants("f x1 (-2) 'a' (x1 - 1.5) (* 7 *) || failwith \\"no\\"")
    (-2, Char(text='a'), 1.5)
    """
    tokens = dict.fromkeys(filter(None, _LITERAL.findall(remove_comments(source))))
    values = (parse_literal(t if t[0] in "'\"" else t.replace("_", "")) for t in tokens)
    converters: dict[type, Any] = {int: int, float: float, bytes: bytes.decode, str: Char}
    return tuple(converters[type(value)](value) for value in values if type(value) in converters)
