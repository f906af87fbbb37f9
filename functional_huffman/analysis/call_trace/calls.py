"""The data model of a trace. `shell.instrumentation.tracer` records it."""

from typing import Literal, NamedTuple

type CallEnding = Literal["returns", "raises", "yields", "ends", "closed", "cached", "waits"]
"""A generator `yields` each time it is resumed, until it `ends` or is `closed` early. A `cached`
call was a cache hit. A call that `waits` was still running when the trace was stopped.
"""


class Call(NamedTuple):
    """One call, with abbreviated values. `captured` lists closure variables as `name=value`.

    A curried call is displayed in OCaml syntax, with spaces between its arguments.
    """

    depth: int
    name: str
    arguments: tuple[str, ...]
    captured: tuple[str, ...] = ()
    is_repeat: bool = False
    ending: CallEnding = "waits"
    result: str = ""
    is_curried: bool = False


class Trace(NamedTuple):
    """The first calls in start order, and the number of later calls that were omitted.

    A call's caller is the nearest preceding call of lower depth. `stop_reason` is empty if the run
    finished. `notes` are displayed under the tree.
    """

    calls: tuple[Call, ...]
    omitted_count: int = 0
    stop_reason: str = ""
    notes: tuple[str, ...] = ()


def format_call_expression(call: Call) -> str:
    """Return `call` in source syntax.

    >>> call = Call(0, "max", ("1", "2"))
    >>> format_call_expression(call), format_call_expression(call._replace(is_curried=True))
    ('max(1, 2)', 'max 1 2')
    """
    if call.is_curried:
        return " ".join((call.name, *call.arguments))
    needs_parentheses = " then " in call.name or call.name.startswith(("lambda ", "lambda:"))
    name = f"({call.name})" if needs_parentheses else call.name
    return f"{name}({', '.join(call.arguments)})"


def find_repeated_calls(trace: Trace) -> tuple[Call, ...]:
    """Return the calls with the same function, arguments and closure values as an earlier call.

    >>> first = Call(1, "f", ("0",))
    >>> len(find_repeated_calls(Trace((first, first._replace(is_repeat=True)))))
    1
    """
    return tuple(call for call in trace.calls if call.is_repeat)
