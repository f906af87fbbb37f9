"""Assumptions on numbers: signs, inequalities and indices."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from ..interface import Arguments, Constructed, Constructor, Primitive, TupleType, Type, Value
from ..sampling import is_recursive, list_reachable_types
from ..values import get_children, get_items, is_number, map_leaves, replace_argument, replace_items
from .signature import Assumption, Property, Signature, Strength
from .statement import Comparison, find_comparisons, find_nearest_parameters, get_pattern
from .structures import is_sequence_type

_NUMBERS = (Primitive.INT, Primitive.FLOAT)
_INDEX_NAME = r"[ijkn]|ind.*|idx|pos.*|rang|"
_CONVENTIONAL_RANGES = {"mois|month": ("1", "12"), "base": ("2", "16")}
_INTERVAL_NAMES = (
    ("lo", "hi"), ("low", "high"), ("lower", "upper"), ("inf", "sup"), ("bas", "haut"),
    ("mini", "maxi"), ("min", "max"), ("debut", "fin"), ("start", "end"), ("start", "stop"),
)  # fmt: skip


def _raise_number(minimum: int, leaf: Any) -> Any:
    return abs(leaf) or leaf + minimum if is_number(leaf) else leaf


def _raise_fields(value: Any, is_field: bool = False) -> Any:
    """Repair the numbers of tuples and records, which are usually counts or measures."""
    children, has_fields = get_children(value), isinstance(value, tuple | Constructed)
    if not children:
        return _raise_number(0, value) if is_field else value
    return replace_items(value, [_raise_fields(child, has_fields) for child in children])


_NOT_NEGATIVE = Property("{} >= 0", partial(map_leaves, partial(_raise_number, 0)))
_POSITIVE = Property("{} > 0", partial(map_leaves, partial(_raise_number, 1)))
_NOT_NEGATIVE_ELEMENTS = _NOT_NEGATIVE._replace(description="numbers in {} >= 0")
_POSITIVE_ELEMENTS = _POSITIVE._replace(description="numbers in {} > 0")
_NOT_NEGATIVE_FIELDS = Property("no negative field in {}", _raise_fields)
_NOT_ZERO = Property("{} <> 0", lambda number: number or number + 1)


def assume_signs(signature: Signature) -> Iterator[Assumption]:
    scalars = signature.select_parameters(lambda type_: type_ in _NUMBERS)
    containers = [index for index in signature.select_containing(*_NUMBERS) if index not in scalars]
    signed = _find_signed_parameters(signature, scalars, containers)
    unsigned = [index for index in containers if index not in signed]
    records = [index for index in unsigned if _has_numeric_field(signature, signature.types[index])]
    yield from signature.assume_property(
        _NOT_NEGATIVE, [index for index in scalars if index not in signed]
    )
    yield from signature.assume_property(
        _NOT_NEGATIVE_FIELDS, records * (not signature.has_phrase("signed_fields"))
    )
    if signature.has_phrase("undefined_at_zero") and not signature.has_phrase("zero"):
        yield from signature.assume_property(
            _POSITIVE, [index for index in scalars if index not in signed]
        )
    yield from signature.assume_property(
        _POSITIVE_ELEMENTS, unsigned * signature.has_phrase("coins")
    )
    flat = [
        index for index in unsigned if not is_recursive(signature.types[index], signature.table)
    ]
    yield from signature.assume_property(
        _NOT_NEGATIVE_ELEMENTS, flat * signature.has_phrase("quantities")
    )
    yield from (
        assumption
        for property_, phrase, eligible in (
            (_NOT_NEGATIVE, "not_negative", scalars),
            (_POSITIVE, "positive", scalars),
            (_NOT_ZERO, "not_zero", scalars),
            (_NOT_NEGATIVE_ELEMENTS, "not_negative_elements", containers),
            (_POSITIVE_ELEMENTS, "positive_elements", containers),
        )
        for assumption in signature.assume_mentioned(
            property_, phrase, eligible, may_be_firm=not signed and not containers
        )
    )


def _find_signed_parameters(
    signature: Signature, scalars: list[int], containers: list[int]
) -> set[int]:
    """Return the parameters that may be negative, going by the statement and the name."""
    names = {index: signature.names[index] for index in (*scalars, *containers)}
    text = f"{signature.function_name}. {signature.text}"
    matches = re.finditer(get_pattern("negative"), text)
    subjects = containers if containers and signature.has_phrase("negative_elements") else []
    compared = {
        comparison.left
        for comparison in find_comparisons(signature.text)
        if comparison.right == "0" or comparison.right.startswith("-")
    }
    return {
        *(
            i
            for item in matches
            for i in subjects or find_nearest_parameters(item, names) or containers or scalars
        ),
        *(i for i in scalars if names[i] in compared or signature.has_phrase("out_of_range")),
    }


def _has_numeric_field(signature: Signature, type_: Type) -> bool:
    parts = {type_, *list_reachable_types(type_, signature.table)}
    fields = {
        *(field for part in parts if isinstance(part, TupleType) for field in part.components),
        *(field for part in parts if isinstance(part, Constructor) for field in part.fields),
    }
    is_tree = any(is_recursive(part, signature.table) for part in parts)
    return not is_tree and not fields.isdisjoint(_NUMBERS)


def assume_pairs(signature: Signature) -> list[Assumption]:
    """Assume that pairs of numbers are well-formed intervals or fractions."""
    indices = signature.select_containing(*(TupleType((type_, type_)) for type_ in _NUMBERS))
    repairs: dict[str, Callable[[Any, Any], Value]] = {
        "interval": lambda start, end: (min(start, end), max(start, end)),
        "fraction": lambda numerator, denominator: (numerator, abs(denominator) or denominator + 1),
    }
    return [
        assumption
        for phrase, repair in repairs.items()
        if signature.has_phrase(phrase)
        for assumption in signature.assume_property(
            Property(f"each {phrase} in {{}} is well-formed", partial(_repair_pairs, repair)),
            indices,
        )
    ]


def _repair_pairs(repair: Callable[[Any, Any], Value], value: Value) -> Value:
    children = get_children(value)
    if isinstance(value, tuple) and len(value) == 2 and all(map(is_number, value)):
        return repair(*value)
    return replace_items(value, [_repair_pairs(repair, x) for x in children]) if children else value


def assume_inequalities(signature: Signature) -> Iterator[Assumption]:
    scalars = signature.select_parameters(lambda type_: type_ in _NUMBERS)
    is_open = signature.has_phrase("alternative") or signature.has_phrase("negative")
    stated = [item for item in find_comparisons(signature.text) if not item.is_condition]
    ranges = [
        comparison
        for index, _, match in signature.find_mentions("range", scalars)
        if len(signature.types) == 1
        or find_nearest_parameters(match, {index: signature.names[index]})
        for low, high in [filter(None, match.groups())]
        for name in [signature.names[index]]
        for comparison in (Comparison(low, name), Comparison(name, high))
    ]
    conventional = [
        comparison
        for noun, (low, high) in _CONVENTIONAL_RANGES.items()
        for name in (signature.names[index] for index in scalars)
        if re.fullmatch(noun, name) or re.search(rf"\b({noun}) {re.escape(name)}\b", signature.text)
        if not is_open and not stated and not ranges
        for comparison in (Comparison(low, name), Comparison(name, high))
    ]
    named = [
        pair
        for pair in (*_INTERVAL_NAMES, *re.findall(get_pattern("named_range"), signature.text))
        if set(pair) <= set(signature.names)
    ]
    intervals = [] if signature.has_phrase("reversed_interval") else named
    yield from (
        assumption
        for comparisons, may_be_firm in (
            (stated, not is_open),
            (ranges + conventional, False),
            ([Comparison(low, high) for low, high in intervals], False),
        )
        for comparison in comparisons
        for assumption in _assume_inequality(signature, comparison, may_be_firm)
    )


def _assume_inequality(
    signature: Signature, comparison: Comparison, may_be_firm: bool
) -> list[Assumption]:
    """Return `comparison` as an assumption, unless one of its terms is unknown."""
    numbers = {signature.names[i]: i for i in signature.select_parameters(lambda t: t in _NUMBERS)}
    sequences = signature.select_parameters(is_sequence_type)
    lengths = {
        f"len {name}": index
        for index in reversed(sequences)
        for name in ("", signature.names[index])
    }
    left, right, is_strict, _ = comparison
    literals = [term for term in (left, right) if term not in numbers | lengths]
    if len(literals) == 2 or not all(re.fullmatch(r"-?\d+(\.\d+)?", term) for term in literals):
        return []

    def evaluate_term(term: str, arguments: Arguments) -> Any:
        if term in lengths:
            return len(get_items(arguments[lengths[term]]))
        return arguments[numbers[term]] if term in numbers else float(term)

    def repair_inequality(arguments: Arguments) -> Arguments | None:
        low, high = evaluate_term(left, arguments), evaluate_term(right, arguments)
        if low < high or (low == high and not is_strict):
            return arguments
        if right in numbers:
            return replace_argument(
                arguments, numbers[right], type(high)(2 * low - high + is_strict)
            )
        if left in numbers and high >= 1:
            return replace_argument(
                arguments, numbers[left], type(low)(low % (high + 1 - is_strict))
            )
        return None

    sign = "" if is_strict else "="
    description = f"{right} >{sign} {left}" if left in literals else f"{left} <{sign} {right}"
    # A larger literal is more often a threshold of the function than a limit of its domain.
    is_firm = (
        may_be_firm and literals in ([], [left]) and all(float(term) <= 2 for term in literals)
    )
    return [
        Assumption(description, repair_inequality, Strength.FIRM if is_firm else Strength.LIKELY)
    ]


def assume_indices(signature: Signature) -> list[Assumption]:
    is_implied = signature.has_phrase("index") and not signature.has_phrase("beyond_end")
    is_stated = is_implied or signature.has_phrase("valid_index")
    return [
        Assumption(
            f"{signature.labels[index]} is an index of {signature.labels[sequence]}",
            partial(_repair_index, index, sequence),
            Strength.LIKELY if is_stated else Strength.INFERRED,
        )
        for index in signature.select_parameters(lambda type_: type_ is Primitive.INT)
        if re.fullmatch(_INDEX_NAME, signature.names[index])
        and not signature.has_phrase("out_of_range")
        for sequence in signature.select_parameters(is_sequence_type)[:1]
    ]


def _repair_index(index: int, sequence: int, arguments: Any) -> Arguments | None:
    length = len(get_items(arguments[sequence]))
    return replace_argument(arguments, index, arguments[index] % length) if length else None
