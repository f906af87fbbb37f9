"""Values of a type: the smallest ones in order, and larger ones drawn from a seed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from itertools import islice, pairwise, product
from operator import itemgetter

from toolz import interleave, unique

from .interface import (
    Arguments,
    Char,
    CollectionType,
    Constructed,
    Constructor,
    Datatype,
    FunctionType,
    NamedType,
    Primitive,
    TupleType,
    Type,
    TypeVariable,
    UnionType,
    Value,
)
from .lambdas import list_lambdas
from .seeds import choose_item, split_seed
from .styles import Style
from .values import build_collection, measure_size

type Alternative = Type | Constructor

MAX_TYPE_DEPTH = 8

_SMALL_VALUES: Mapping[Primitive, tuple[Value, ...]] = {
    Primitive.INT: (0, 1, 2, -1, 3),
    Primitive.FLOAT: (0.0, 1.0, 2.0, -1.0, 0.5),
    Primitive.BOOL: (False, True),
    Primitive.CHAR: tuple(map(Char, "abzAZ09 ")),
    Primitive.STRING: ("", "a", "b", "ab", "aa", "ba", " "),
    Primitive.BYTES: (b"", b"a", b"\0", b"ab", b"aa", b"\xff"),
    Primitive.UNIT: (None,),
}


def substitute_type(type_: Type, bindings: Mapping[str, Type]) -> Type:
    """Replace each type variable by its entry in `bindings`, or else by `int`."""

    def substitute_all(types: Sequence[Type]) -> tuple[Type, ...]:
        return tuple(substitute_type(member, bindings) for member in types)

    match type_:
        case TypeVariable(name):
            return bindings.get(name, Primitive.INT)
        case CollectionType(kind, element):
            return CollectionType(kind, substitute_type(element, bindings))
        case TupleType(components):
            return TupleType(substitute_all(components))
        case UnionType(members):
            return UnionType(substitute_all(members))
        case NamedType(name, arguments):
            return NamedType(name, substitute_all(arguments))
        case FunctionType(parameters, result):
            return FunctionType(substitute_all(parameters), substitute_type(result, bindings))
    return type_


@dataclass(frozen=True, eq=False)
class TypeTable:
    """The teacher's datatypes. It is hashed by identity, as a key of the caches below."""

    datatypes: Mapping[str, Datatype]


@lru_cache(maxsize=1024)
def list_alternatives(type_: NamedType | UnionType, table: TypeTable) -> tuple[Alternative, ...]:
    """Return the constructors or the members of `type_`."""
    if isinstance(type_, UnionType):
        return type_.members
    datatype = table.datatypes.get(type_.name, Datatype())
    bindings = dict(zip(datatype.parameters, type_.arguments))
    if datatype.alias:
        return (substitute_type(datatype.alias, bindings),)
    return tuple(
        replace(item, fields=tuple(substitute_type(field, bindings) for field in item.fields))
        for item in datatype.constructors
    )


@lru_cache(maxsize=1024)
def list_reachable_types(type_: Alternative, table: TypeTable) -> frozenset[Alternative]:
    """Return the types and constructors that can occur strictly inside a value of `type_`."""

    def add_parts(found: frozenset[Alternative], _: int) -> frozenset[Alternative]:
        return found.union(*(_list_parts(member, table) for member in found))

    return reduce(add_parts, range(MAX_TYPE_DEPTH), frozenset(_list_parts(type_, table)))


def _list_parts(type_: Alternative, table: TypeTable) -> tuple[Alternative, ...]:
    match type_:
        case NamedType() | UnionType():
            return list_alternatives(type_, table)
        case TupleType(parts) | Constructor(_, parts):
            return parts
        case CollectionType(_, element):
            return (element,)
    return ()


@lru_cache(maxsize=1024)
def is_recursive(type_: Alternative, table: TypeTable) -> bool:
    return type_ in list_reachable_types(type_, table)


@lru_cache(maxsize=1024)
def enumerate_values(
    type_: Alternative, table: TypeTable, depth: int = MAX_TYPE_DEPTH, limit: int = 40
) -> tuple[Value, ...]:
    """Return up to `limit` small values with at most `depth` nested constructors."""
    match type_:
        case Primitive():
            return _SMALL_VALUES[type_][:limit]
        case CollectionType(kind, element):
            items = enumerate_values(element, table, depth, 3)
            rows = (row for length in range(4) for row in product(items, repeat=length))
            return tuple(islice(unique(build_collection(kind, row) for row in rows), limit))
        case TupleType(parts):
            columns = [enumerate_values(part, table, depth, limit) for part in parts]
            return enumerate_product(columns, limit)
        case Constructor(name, fields, labels):
            columns = [enumerate_values(field, table, depth, 4) for field in fields]
            return tuple(
                Constructed(name, row, labels) for row in enumerate_product(columns, limit)
            )
        case NamedType() | UnionType() if depth:
            inner_depth = depth - isinstance(type_, NamedType)
            groups = (
                enumerate_values(member, table, inner_depth, limit)
                for member in list_alternatives(type_, table)
            )
            return tuple(sorted(unique(interleave(groups)), key=measure_size)[:limit])
        case UnionType(members) if Primitive.UNIT in members:
            return (None,)
        case FunctionType(_, result):
            named = list_alternatives(result, table) if isinstance(result, NamedType) else ()
            return list_lambdas(type_, named, enumerate_values(result, table, depth, 2))[:limit]
    return ()


def enumerate_product(columns: Sequence[Sequence[Value]], limit: int) -> tuple[Arguments, ...]:
    """Return the `limit` tuples with one item of each column whose indices have the least sum."""

    def extend_rows(
        rows: list[tuple[int, Arguments]], column: Sequence[Value]
    ) -> list[tuple[int, Arguments]]:
        longer = (
            (rank + index, (*row, item)) for rank, row in rows for index, item in enumerate(column)
        )
        return sorted(longer, key=itemgetter(0))[:limit]

    empty: list[tuple[int, Arguments]] = [(0, ())]
    return tuple(row for _, row in reduce(extend_rows, columns, empty))


def draw_value(type_: Alternative, table: TypeTable, style: Style, size: int, seed: int) -> Value:
    """Return a value of `type_`, which must have one, with about `size` elements or nodes."""
    match type_:
        case Primitive():
            return _draw_primitive(type_, style, size, seed)
        case CollectionType(kind, element):
            if not enumerate_values(element, table):
                return build_collection(kind, ())
            is_nested = isinstance(element, CollectionType | NamedType | UnionType)
            if is_nested and is_recursive(type_, table):
                count = min(size, choose_item((1, 2, 2, 3), seed))
                sizes = _divide_size(size - count, count, seed)
            else:
                count = min(size, 4) if isinstance(element, CollectionType) else size
                sizes = [choose_item((0, 1, 1, 2, 2, 3, 3, 4), seed, i) for i in range(count)]
            return build_collection(kind, _draw_all([element] * count, table, style, sizes, seed))
        case TupleType(parts) | Constructor(_, parts):
            recursive = [index for index, part in enumerate(parts) if is_recursive(part, table)]
            shares = dict(zip(recursive, _divide_size(size - 1, len(recursive), seed)))
            sizes = [shares.get(i, choose_item((1, 2, 3), seed, i)) for i in range(len(parts))]
            fields = _draw_all(parts, table, style, sizes, seed)
            if isinstance(type_, Constructor):
                return Constructed(type_.name, fields, type_.labels)
            return fields
        case NamedType() | UnionType():
            member = choose_item(_select_alternatives(type_, table, size > 0), seed)
            return draw_value(member, table, style, size, split_seed(seed, 0))
    return choose_item(enumerate_values(type_, table), seed)


def _draw_all(
    types: Sequence[Type], table: TypeTable, style: Style, sizes: Sequence[int], seed: int
) -> tuple[Value, ...]:
    return tuple(
        draw_value(type_, table, style, size, split_seed(seed, index))
        for index, (type_, size) in enumerate(zip(types, sizes))
    )


def _divide_size(size: int, count: int, seed: int) -> list[int]:
    """Return `count` sizes whose sum is `size`: nearly equal for one `seed` in three."""
    total = max(size, 0)
    if seed % 3 == 0:
        return [(total + index) // count for index in range(count)]
    cuts = sorted(choose_item(range(total + 1), seed, index + 20) for index in range(count - 1))
    return [end - start for start, end in pairwise((0, *cuts, total))][:count]


@lru_cache(maxsize=1024)
def _select_alternatives(
    type_: NamedType | UnionType, table: TypeTable, should_grow: bool
) -> tuple[Alternative, ...]:
    """Return the recursive alternatives if `should_grow`, and otherwise those that terminate."""
    members = [item for item in list_alternatives(type_, table) if enumerate_values(item, table)]
    if not is_recursive(type_, table):
        return tuple(members)
    preferred = tuple(item for item in members if is_recursive(item, table) == should_grow)
    smallest = min(members, key=lambda item: measure_size(enumerate_values(item, table)[0]))
    return preferred or (smallest,)


def _draw_primitive(type_: Primitive, style: Style, size: int, seed: int) -> Value:
    match type_:
        case Primitive.INT:
            return choose_item(style.integers, seed)
        case Primitive.FLOAT:
            return choose_item(style.floats, seed)
        case Primitive.CHAR:
            character = choose_item(choose_item(style.tokens, seed), seed, 1)
            return Char(character if character.isascii() else "e")
        case Primitive.STRING | Primitive.BYTES:
            count = (size + 1) // 2 if len(style.tokens[0]) > 1 else size
            text = style.separator.join(choose_item(style.tokens, seed, i) for i in range(count))
            return text if type_ is Primitive.STRING else text.encode()
    return choose_item(_SMALL_VALUES[type_], seed)
