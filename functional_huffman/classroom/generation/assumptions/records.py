"""Assumptions on records, from the labels of their fields: calendar dates and buffer indices."""

import re
from calendar import monthrange
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

from ..interface import Collection, Constructed, Constructor, Primitive, Value
from ..sampling import list_reachable_types
from ..values import get_children, replace_items
from .signature import Assumption, Property, Signature, Strength
from .statement import mentions_raising, normalize_statement

type _Fields = Mapping[str, Any]

_DATE_LABELS = {"jour": "day", "mois": "month", "annee": "year", "an": "year"}
_INDEX_LABEL = re.compile(
    r"(^|_)(in|out|head|tail|front|back|rear|top|debut|fin|tete|sommet|index|indice)($|_)"
)
_GREGORIAN_YEARS = range(1583, 10_000)


def _normalize_label(label: str) -> str:
    normalized = "_".join(map(normalize_statement, label.split("_")))
    return _DATE_LABELS.get(normalized, normalized)


def _repair_year(fields: _Fields) -> _Fields:
    """Map a year outside `_GREGORIAN_YEARS` to 1900 to 2100, which has three century years."""
    year = fields.get("year")
    is_outside = type(year) is int and year not in _GREGORIAN_YEARS
    return {"year": 1900 + (fields["year"] + 100) % 201} if is_outside else {}


def _repair_date(fields: _Fields) -> _Fields:
    day, month, year = fields["day"], (fields["month"] - 1) % 12 + 1, fields.get("year")
    _, day_count = monthrange(2000 + year % 400 if type(year) is int else 2001, month)
    boundary_days = (1, day_count, day_count, (day - 1) % day_count + 1)
    return {"month": month, "day": day if 1 <= day <= day_count else boundary_days[day % 4]}


def _repair_indices(fields: _Fields) -> _Fields:
    buffers = [field for field in fields.values() if isinstance(field, Collection)]
    length = len(buffers[0].items) if len(buffers) == 1 else 0
    return {
        label: field % length
        for label, field in fields.items()
        if length and type(field) is int and _INDEX_LABEL.search(label)
    }


def _repair_records(
    constructor: Constructor, repair: Callable[[_Fields], _Fields], value: Value
) -> Value:
    """Update each value of `constructor` in `value` with the fields that `repair` returns."""
    children = [_repair_records(constructor, repair, child) for child in get_children(value)]
    if isinstance(value, Constructed) and (value.name, value.labels) == (
        constructor.name,
        constructor.labels,
    ):
        labels = [*map(_normalize_label, value.labels)]
        changes = repair(dict(zip(labels, children)))
        return replace_items(value, map(changes.get, labels, children))
    return replace_items(value, children) if children else value


def assume_record_invariants(signature: Signature) -> Iterator[Assumption]:
    may_grade_invalid = mentions_raising(signature.text) or re.search(
        r"valid|correct|normal|exist", f"{signature.function_name} {signature.text}"
    )
    date_strength = Strength.LIKELY if may_grade_invalid else Strength.FIRM

    def list_invariants(record: Constructor) -> Iterator[tuple[str, Any, Strength]]:
        pairs = zip(record.labels, record.fields)
        integers = {_normalize_label(label) for label, type_ in pairs if type_ is Primitive.INT}
        if integers >= {"day", "month", "year"}:
            yield "each year in {} is 1583 to 9999", _repair_year, Strength.LIKELY
        if integers >= {"day", "month"}:
            yield "each date in {} is valid", _repair_date, date_strength
        has_buffer = any(getattr(type_, "kind", "") in ("array", "list") for type_ in record.fields)
        if has_buffer and any(map(_INDEX_LABEL.search, integers)):
            yield "each index in {} is within bounds", _repair_indices, Strength.LIKELY

    return (
        assumption
        for index, type_ in enumerate(signature.types)
        for part in sorted(list_reachable_types(type_, signature.table), key=repr)
        if isinstance(part, Constructor)
        for description, repair, strength in list_invariants(part)
        for assumption in signature.assume_property(
            Property(description, partial(_repair_records, part, repair)), [index], strength
        )
    )
