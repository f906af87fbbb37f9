"""The Python library names that `require` and `forbid` may list."""

import bisect
import builtins
import collections
import copy
import fractions
import functools
import heapq
import itertools
import math
import operator
import re
import statistics
import string

import pyrsistent
import toolz

_MODULES = {
    module.__name__: module
    for module in (
        *(functools, itertools, operator, math, collections, heapq, bisect),
        *(statistics, string, re, fractions, copy, toolz, pyrsistent),
    )
}
_TYPES = (list, tuple, str, bytes, dict, set, int, float)


@functools.cache
def _index_library_names() -> dict[str, object]:
    """Return each module, each function by its qualified name, and each method as `list.sort`."""
    members = {
        f"{owner_name}.{name}": getattr(owner, name)
        for owner_name, owner in (_MODULES | {kind.__name__: kind for kind in _TYPES}).items()
        for name in dir(owner)
        if not name.startswith("_")
    }
    return vars(builtins) | _MODULES | members


def list_valid_names() -> frozenset[str]:
    """Return every name that a rule may list."""
    spellings = (spelling for name in _index_library_names() for spelling in list_spellings(name))
    return frozenset(["for", "while", *spellings])


@functools.cache
def list_spellings(qualified_name: str) -> frozenset[str]:
    """Return the names under which a rule applies to `qualified_name`, or to a `.method`.

    >>> {"functools.reduce", "reduce", "toolz"} <= list_spellings("toolz.reduce")
    True
    >>> sorted(list_spellings(".sort"))
    ['.sort', 'list.sort']
    """
    parts, library = qualified_name.removeprefix("builtins.").split("."), _index_library_names()
    owner, name, type_names = parts[0], parts[-1], [kind.__name__ for kind in _TYPES]
    if len(parts) > 1 and owner in ("", *type_names):
        methods = {f"{kind}.{name}" for kind in ([owner] if owner else type_names)}
        return frozenset([f".{name}", *(methods & library.keys())])
    value = library.get(f"{owner}.{name}" if len(parts) > 1 else name)
    # After several star imports, the module of a name is unknown.
    is_unresolved = len(parts) == 1 and value is None
    aliases = (
        alias
        for alias in (f"{module}.{name}" for module in _MODULES)
        if alias in library and (is_unresolved or library[alias] is value)
    )
    members = [f"{owner}.{part}" for part in parts[1:]]
    return frozenset([owner, *parts[1:], *members, *aliases])
