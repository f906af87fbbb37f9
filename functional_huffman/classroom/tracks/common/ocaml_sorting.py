"""The type of an ordering in OCaml, and the library functions that sort."""

from operator import gt, lt
from typing import Any

from ...languages.ocaml.datatypes import WORD, Datatype, make_enumerated_type
from . import sorting

SORTING_FUNCTIONS = (
    *(f"List.{name}" for name in ("sort", "stable_sort", "fast_sort", "sort_uniq", "merge")),
    *(f"Array.{name}" for name in ("sort", "stable_sort", "fast_sort")),
)


def make_ordering_type(a: Datatype) -> Datatype:
    """Return the type of the orderings on `a`, which are passed as source code."""
    by_length = {sorting.shorter: "(fun a b -> String.length a < String.length b)"}
    orders: dict[Any, str] = {lt: "( < )", gt: "( > )", **(by_length if a is WORD else {})}
    return make_enumerated_type(f"({a.type_name} -> {a.type_name} -> bool)", orders)
