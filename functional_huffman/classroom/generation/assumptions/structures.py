"""Assumptions on sequences, matrices, trees and comparison functions."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import Any

from ..interface import (
    Arguments,
    Collection,
    CollectionType,
    FunctionType,
    Primitive,
    TupleType,
    Type,
    Value,
)
from ..lambdas import ASCENDING_ORDERS, DESCENDING_ORDERS
from ..sampling import is_recursive
from ..values import (
    get_items,
    make_rectangular,
    make_search_tree,
    remove_duplicates,
    replace_argument,
    replace_items,
    resize_sequence,
    sort_items,
)
from .signature import Assumption, Property, Signature, Strength
from .statement import Mention, get_pattern


def is_sequence_type(type_: Type) -> bool:
    return isinstance(type_, CollectionType) or type_ in (Primitive.STRING, Primitive.BYTES)


def _is_list_type(type_: Type) -> bool:
    return isinstance(type_, CollectionType) and type_.kind not in ("set", "frozenset", "dict")


def _require_length(minimum: int, value: Value) -> Value:
    return value if len(get_items(value)) >= minimum else None


def _remove_duplicate_keys(value: Value) -> Value:
    entries = {item[0] if isinstance(item, tuple) else item: item for item in get_items(value)}
    return replace_items(value, entries.values())


def _remove_duplicate_values(value: Any) -> Value:
    return replace_items(value, {entry[1]: entry for entry in value.items}.values())


def _describes_result_part(signature: Signature, mention: Mention) -> bool:
    """Whether a noun such as "chunk" is nearer to `mention` than the parameter's name or type."""
    before, after = signature.text[: mention.match.start()], signature.text[mention.match.end() :]
    name = re.escape(signature.names[mention.parameter_index] or "?")
    subject = rf"(?P<part>{get_pattern('result_parts')})|\b({name}|{get_pattern('noun')})(?![\w'])"
    preceding = list(re.finditer(subject, before.rpartition(". ")[2]))
    nearest = re.match(subject, after.lstrip()) or next(reversed(preceding), None)
    return bool(nearest and nearest["part"])


def assume_shapes(signature: Signature) -> Iterator[Assumption]:
    sequences = signature.select_parameters(is_sequence_type)
    trees = signature.select_parameters(lambda type_: is_recursive(type_, signature.table))
    not_empty = Property("{} is not empty", partial(_require_length, 1), may_fail=True)
    two_elements = Property(
        "{} has at least two elements", partial(_require_length, 2), may_fail=True
    )
    if not all(
        _describes_result_part(signature, mention)
        for mention in signature.find_mentions("not_empty", sequences + trees)
    ):
        yield from signature.assume_mentioned(
            not_empty, "not_empty", sequences + trees, may_be_firm=True
        )
    yield from signature.assume_mentioned(two_elements, "two_elements", sequences, may_be_firm=True)
    yield from signature.assume_mentioned(
        Property("no duplicates in {}", _remove_duplicate_keys),
        "distinct",
        signature.select_parameters(_is_list_type),
        is_input=False,
    )
    yield from signature.assume_mentioned(
        Property("no duplicate values in {}", _remove_duplicate_values),
        "distinct",
        signature.select_parameters(lambda type_: getattr(type_, "kind", "") == "dict"),
    )
    association_lists = signature.select_parameters(
        lambda type_: _is_list_type(type_) and isinstance(getattr(type_, "element", 0), TupleType)
    )
    yield from signature.assume_property(
        Property("no duplicate keys in {}", _remove_duplicate_keys),
        association_lists * signature.has_phrase("unique_keys"),
    )
    search_tree = Property("{} is a search tree", make_search_tree)
    yield from signature.assume_mentioned(search_tree, "search_tree", trees)


def assume_orders(signature: Signature) -> Iterator[Assumption]:
    """Assume sorted lists, and total orders: any other comparison has no single correct result."""
    is_descending, is_strict = (
        signature.has_phrase("descending"),
        signature.has_phrase("strict_order"),
    )

    def sort_list(value: Value) -> Value:
        items = get_items(sort_items(remove_duplicates(value) if is_strict else value))
        return replace_items(value, items[::-1] if is_descending else items)

    description = f"{{}} is {'strictly ' * is_strict}sorted{' in decreasing order' * is_descending}"
    needs_order = signature.has_phrase("needs_order")
    sorted_lists = signature.assume_mentioned(
        Property(description, sort_list),
        "any_order" if needs_order and signature.has_phrase("any_order") else "sorted",
        signature.select_parameters(_is_list_type),
        is_input=needs_order,
    )
    orders = ASCENDING_ORDERS + DESCENDING_ORDERS * (not sorted_lists)

    def repair_order(default: Value, function: Value) -> Value:
        return function if function in orders else default

    yield from sorted_lists
    yield from (
        assumption
        for result, default in zip((Primitive.BOOL, Primitive.INT), ASCENDING_ORDERS)
        for index, type_ in enumerate(signature.types)
        if type_ == FunctionType((Primitive.INT, Primitive.INT), result)
        and signature.has_phrase("comparison_function")
        for assumption in signature.assume_property(
            Property("{} is a total order", partial(repair_order, default)), [index], Strength.FIRM
        )
    )


def assume_dimensions(signature: Signature) -> Iterator[Assumption]:
    is_matrix = signature.has_phrase("matrix")
    is_square = signature.has_phrase("square") and is_matrix
    matrices = signature.select_parameters(
        lambda type_: (
            isinstance(type_, CollectionType)
            and (_is_list_type(type_.element) or (is_matrix and type_.element is Primitive.STRING))
        )
    )
    yield from (
        assumption
        for shape, is_stated in (("rectangular", is_matrix), ("square", is_square))
        for assumption in signature.assume_property(
            Property(
                f"{{}} is {shape} and not empty",
                partial(_repair_matrix, shape == "square"),
                may_fail=True,
            ),
            matrices,
            Strength.LIKELY if is_stated else Strength.INFERRED,
        )
    )
    sequences = signature.select_parameters(is_sequence_type)
    is_stated = signature.has_phrase("vectors") or bool(
        signature.find_mentions("same_length", sequences)
    )
    stated_strength = (
        Strength.LIKELY if signature.has_phrase("different_lengths") else Strength.FIRM
    )
    yield from (
        Assumption(
            f"{subject} have matching dimensions",
            partial(_match_dimensions, first, second, signature.has_phrase("product")),
        )
        if is_matrix and first in matrices
        else Assumption(
            f"{subject} have the same length",
            partial(_match_lengths, first, second),
            stated_strength if is_stated else Strength.INFERRED,
        )
        for first, second in pairwise(sequences)
        for subject in [f"{signature.labels[first]} and {signature.labels[second]}"]
    )


def _repair_matrix(is_square: bool, value: Value) -> Value:
    return _require_length(1, make_rectangular(value, is_square=is_square))


def _match_lengths(first: int, second: int, arguments: Arguments) -> Arguments:
    length = min(len(get_items(arguments[index])) for index in (first, second))
    return tuple(
        resize_sequence(value, length) if index in (first, second) else value
        for index, value in enumerate(arguments)
    )


def _match_dimensions(
    first: int, second: int, is_product: bool, arguments: Arguments
) -> Arguments | None:
    """Resize the `second` argument for a product with the `first`, or else for a sum."""
    rows, other = get_items(arguments[first]), arguments[second]
    if not rows or not get_items(other):
        return None
    width = len(get_items(rows[0]))
    resized = [
        resize_sequence(row, width) if isinstance(row, Collection) and not is_product else row
        for row in get_items(resize_sequence(other, width if is_product else len(rows)))
    ]
    return replace_argument(arguments, second, replace_items(other, resized))
