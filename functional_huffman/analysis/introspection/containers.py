"""The container types that the package displays, rewrites, compares and serializes."""

import builtins
from collections import Counter, deque
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, NamedTuple

from pyrsistent import PList, PMap, PSet, PVector, plist, pmap, pset, pvector

# Python 3.14, which the site runs, has no `frozendict`. There it is a class with no instances.
FrozenDict: Any = getattr(builtins, "frozendict", type("frozendict", (), {}))
PLIST_TYPES: Any = (PList, type(plist()))  # the empty list is not an instance of `PList`


class ContainerType(NamedTuple):
    """`constructor` builds an instance of `classes` from a list, or from a dict if `is_mapping`."""

    classes: Any
    constructor: Callable[[Any], Any]
    is_mapping: bool = False


CONTAINER_TYPES = {
    "list": ContainerType(list, list),
    "tuple": ContainerType(tuple, tuple),
    "plist": ContainerType(PLIST_TYPES, plist),
    "set": ContainerType(set, set),
    "frozenset": ContainerType(frozenset, frozenset),
    "deque": ContainerType(deque, deque),
    "pvector": ContainerType(PVector, pvector),
    "pset": ContainerType(PSet, pset),
    "counter": ContainerType(Counter, Counter, is_mapping=True),
    "pmap": ContainerType(PMap, pmap, is_mapping=True),
    "frozendict": ContainerType(FrozenDict, FrozenDict, is_mapping=True),
    "dict": ContainerType(Mapping, dict, is_mapping=True),
}


@cache
def find_container_tag(value_type: Any) -> str:
    """Return the first key of `CONTAINER_TYPES` that matches `value_type`, or "" if none does.

    >>> find_container_tag(type(plist())), find_container_tag(str)
    ('plist', '')
    """
    tags = (tag for tag, entry in CONTAINER_TYPES.items() if issubclass(value_type, entry.classes))
    return next(tags, "")


def is_plist(value: object) -> bool:
    """Return whether `value` is a persistent list, empty or not."""
    return isinstance(value, PLIST_TYPES)
