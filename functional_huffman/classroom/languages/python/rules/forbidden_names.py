"""The names that the purity rule forbids, each with a pure replacement.

The checker, its feedback and the handout are all generated from these tables.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ....exercise import Exercise
from ....grading.tips import Tip, select_wording


class Effect(NamedTuple):
    """Built-in functions and modules that have the same kind of side effect."""

    names: tuple[str, ...]
    description: str
    replacement: str
    unlisted_names: str = ""
    """More names of the same kind, separated by spaces. The handout does not print them."""


EFFECTS = (
    Effect(
        ("print", "pprint", "logging", "warnings", "breakpoint"),
        "is an effect",
        "remove it once the results are right",
        "bdb faulthandler pdb syslog tkinter turtle winsound",
    ),
    Effect(("io",), "is for streams, which change", 'join the parts with `"".join` or `b"".join`'),
    Effect(("queue",), "is for queues that change", "pass a list or a tuple along"),
    Effect(("exit", "quit"), "ends the program", "return a result, or raise an error"),
    Effect(
        ("eval", "exec", "globals", "__import__", "importlib"),
        "can run or change anything",
        "write the code itself",
        "__lazy_import__ atexit code contextvars ctypes gc pkgutil runpy site zipimport",
    ),
    Effect(
        ("random", "secrets", "uuid", "time", "datetime"),
        "depends on chance or on the clock",
        "go by the arguments alone",
        "cProfile profile profiling sched statistics.kde_random timeit tracemalloc",
    ),
    Effect(
        ("threading", "multiprocessing", "subprocess"),
        "starts work outside the function",
        "call the function directly",
        "asyncio concurrent pty signal webbrowser",
    ),
    Effect(
        ("input", "open", "os", "sys", "pathlib.Path", "shutil", "tempfile", "socket"),
        "reaches outside the function",
        "take data as an argument, and return the result",
        "curses dbm fcntl filecmp fileinput ftplib getpass glob grp http.client http.server "
        "imaplib linecache mailbox mmap msvcrt netrc nt platform poplib posix pwd readline "
        "resource select selectors shelve smtplib socketserver sqlite3 ssl termios tty "
        "urllib.request winreg wsgiref xmlrpc",
    ),
)

SET_ATTRIBUTE_REPLACEMENT = "build a new object, as `Node(new_left, tree.right)` does"
SET_ITEM_REPLACEMENT = (
    "write `{**table, key: value}` for a dict, or `[*xs[:i], x, *xs[i + 1 :]]` for a list"
)
DELETE_ITEM_REPLACEMENT = "keep the rest, with a slice or a comprehension"

MUTATING_FUNCTIONS = {
    "setattr": SET_ATTRIBUTE_REPLACEMENT,
    "delattr": SET_ATTRIBUTE_REPLACEMENT,
    "object.__setattr__": SET_ATTRIBUTE_REPLACEMENT,
    "heapq.heapp": "keep a sorted list, and build a new one at each step",
    "heapq.heapify_max": "`sorted(xs, reverse=True)` is a new list, with the greatest value first",
    "heapq.heapify": "`sorted(xs)` is a new list, with the least value first",
    "heapq.heapreplace": "`sorted([*xs[1:], x])` is a new list",
    "bisect.insort": "`sorted([*xs, x])` is a new list",
    "struct.pack_into": "`struct.pack` returns new bytes",
    "operator.setitem": SET_ITEM_REPLACEMENT,
    "operator.__setitem__": SET_ITEM_REPLACEMENT,
    "operator.delitem": DELETE_ITEM_REPLACEMENT,
    "operator.__delitem__": DELETE_ITEM_REPLACEMENT,
    "operator.__iadd__": "use `operator.add`",
    **{
        f"operator.i{name.rstrip('_')}": f"use `operator.{name}`"
        for name in ("add", "and_", "concat", "mul", "or_", "sub", "xor")
    },
}
"""Replacements, keyed by a prefix of the function's qualified name."""

# Replacements, keyed by a regular expression for `category.method`. The first match applies.
_METHOD_REPLACEMENTS: Mapping[str, str] = {
    r"bytes\.append": "write `data + bytes([x])`",
    r"bytes\.extend": 'write `data + more`, or `b"".join(parts)`',
    r"bytes\.resize": 'write `data[:size]`, or `data.ljust(size, b"\\0")`',
    r"bytes\.take_bytes": "write `bytes(data[:n])`, and keep the rest as `data[n:]`",
    r"dict\.(pop|popitem|remove)": "read `table[key]`, and keep the rest with "
    "`{k: v for k, v in table.items() if k != key}`",
    r"dict\.update": "write `{**table, **more}`",
    r"dict\.setdefault": "read `table.get(key, default)`, and write `{**table, key: value}`",
    r"dict\.move_to_end": "build a new dict, with the keys in the order that you want",
    r"counter\.update": "write `counts + Counter(more)`",
    r"counter\.subtract": "write `counts - Counter(fewer)`",
    r"set\.add": "write `xs | {x}`",
    r"set\.(remove|discard|pop)": "write `xs - {x}`",
    r"set\.update": "write `xs | ys`",
    r"set\.intersection_update": "write `xs & ys`",
    r"set\.difference_update": "write `xs - ys`",
    r"set\.symmetric_difference_update": "write `xs ^ ys`",
    r"evolver\..*": "call the methods of the persistent value itself, which return a new one",
    r".*\.sort": "`sorted(xs)` returns a new list",
    r".*\.reverse": "write `xs[::-1]`, or `reversed(xs)`",
    r".*\.append": "write `[*xs, x]`, or build the whole list with a comprehension",
    r".*\.appendleft": "write `[x, *xs]`",
    r".*\.extend": "write `[*xs, *ys]`",
    r".*\.extendleft": "write `[*reversed(ys), *xs]`",
    r".*\.insert": "write `[*xs[:i], x, *xs[i:]]`",
    r".*\.pop": "read `xs[i]`, and keep the rest with slices, such as `xs[1:]` or `xs[:-1]`",
    r".*\.popleft": "write `first, *rest = xs`",
    r".*\.remove": "with `i = xs.index(x)`, write `[*xs[:i], *xs[i + 1 :]]`",
    r".*\.rotate": "write `[*xs[-n:], *xs[:-n]]`",
    r".*\.clear": "start from a new empty one",
    r".*\.__setitem__": SET_ITEM_REPLACEMENT,
    r".*\.__delitem__": DELETE_ITEM_REPLACEMENT,
    r".*\.__i(add|and|mul|sub|x?or)__": "use the plain operator, and give its result a new name",
}


def returns_plist(exercise: Exercise) -> bool:
    """Return True if the result of `exercise` is a `PList`, or a tuple that contains one."""
    return "PList" in exercise.signature.rpartition("->")[2]


def select_replacement(replacement: str, exercise: Exercise) -> str:
    """Return `replacement`, or advice to use recursion if `exercise` forbids the code in it."""
    with_cons = ", and build the list with `xs.cons(x)`" if returns_plist(exercise) else ""
    tip = Tip(replacement, f"use recursion{with_cons}")
    return select_wording(tip, exercise.constraints) or "build a new value instead"


def find_method_replacement(category: str, method: str) -> str:
    """Return the pure replacement for a mutating `method` of a container in `category`.

    >>> find_method_replacement("list", "sort"), find_method_replacement("set", "remove")
    ('`sorted(xs)` returns a new list', 'write `xs - {x}`')
    """
    key = "dict" if category == "counter" and method not in ("update", "subtract") else category
    replacements = (
        _METHOD_REPLACEMENTS[pattern]
        for pattern in _METHOD_REPLACEMENTS
        if re.fullmatch(pattern, f"{key}.{method}")
    )
    return next(replacements, "build a new value in its place")
