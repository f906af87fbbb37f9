"""Format calls, values and tips in Python syntax, for feedback."""

__lazy_modules__ = [
    "functional_huffman.classroom.languages.python.custom.values",
    "functional_huffman.classroom.languages.python.rules.forbidden_names",
    "functional_huffman.classroom.languages.python.rules.instrumentation",
    "functional_huffman.classroom.languages.python.typed_exercise",
]

import re
from collections.abc import Iterator
from typing import Any

from ...exercise import Exercise, shown
from ...grading.comparison import ValueFormatter
from ...grading.diagnostics import WrongResult
from ...grading.feedback import build_trace_command
from ...grading.outcomes import ExecutionFailure, RaisedException
from ...grading.tips import Tip
from ...grading.values import Arguments
from .custom.values import RESULT_KEY, ExpectedResult, format_value
from .rules.forbidden_names import returns_plist
from .rules.instrumentation import strip_runtime_details
from .typed_exercise import TypedExercise, get_class_names

TIPS = {
    r"'(list|generator|set|[\w.]*PVector)' object has no attribute '(first|rest|cons)'"
    r"|'(tuple|str)' object has no attribute '(first|rest)'": Tip(
        "only a PList has .first, .rest and .cons: wrap that value in `plist(...)` "
        "where it is made",
        "only a PList has .first, .rest and .cons: start from `plist()`, and add with `xs.cons(x)`",
    ),
    "'(int|bool|str|tuple|Leaf|Node)' object has no attribute 'cons'": Tip(
        "in `xs.cons(x)`, the PList comes before the dot, and the new value is in the brackets"
    ),
    "'function' object is not subscriptable": Tip("call a function with `f(x)`, and not `f[x]`"),
    "name 'cons' is not defined": Tip("`cons` comes after its list: write `xs.cons(x)`"),
    "between instances of '(Leaf|Node)'": Tip("trees have no order: compare weights, or symbols"),
    "Empty PList has no": Tip("the list is empty: test `not xs` first"),
    "PList' object has no attribute": Tip(
        "a PList is not a Python list: its first value is `xs.first`, the others are `xs.rest`, "
        "and `xs.cons(x)` is a new list with x in front"
    ),
    r"cons\(\) takes 2": Tip(
        "`cons` takes one value; a pair needs its own brackets: `cons((a, b))`"
    ),
    r"PList\(\) accepts 0 positional": Tip("name the fields: `case PList(first=x, rest=xs)`"),
    "'Leaf' object has no attribute '(left|right)'": Tip(
        "a Leaf has no subtrees: test `isinstance(tree, Leaf)` first"
    ),
    "'(Leaf|Node)' object (has no attribute '(?!(left|right|cons)')|is not subscriptable)": Tip(
        "a Leaf has the field `.symbol`, and a Node has `.left` and `.right`"
    ),
}
"""Tips, keyed by a regular expression for the exception or the wrong result."""

_PLIST_OPERAND = r"""for \+: .*PList'|concatenate (list|tuple) \(not "\w*PList"\)"""
_CONS_ADVICE = "a PList has no +: `xs.cons(x)` puts one value in front of a list"
CONCATENATION_TIP = Tip(
    f"{_CONS_ADVICE}, and `plist([*xs, *ys])` joins two lists",
    _CONS_ADVICE,
    f"{_CONS_ADVICE}. Adding at the end is too slow for this exercise: use an accumulator",
)
RETURN_TIP = Tip("a function gives None if it ends without `return`: is one missing?")
ADDITION_TIP = Tip("one operand of this + is a whole PList, and a PList has no +")


def format_call(exercise: Exercise, arguments: Arguments) -> str:
    """Return the call as a Python expression that a student could type."""
    texts = [
        format_value(value)
        if isinstance(exercise, TypedExercise)
        else _format_python_value(value, exercise.reads is not None)
        for value in arguments
    ]
    return exercise.call.format(*texts, name=exercise.name, arguments=", ".join(texts))


def _format_result(exercise: Exercise, _: Arguments, value: Any) -> str:
    if isinstance(exercise, TypedExercise):
        result = value.value if isinstance(value, ExpectedResult) else value[RESULT_KEY]
        return strip_runtime_details(format_value(result))
    return _format_python_value(value, exercise.writes is not None)


def _format_python_value(value: Any, is_packed: bool) -> str:
    """Format `value`. Bytes are in hexadecimal if they are packed, or mix escapes with letters."""
    is_hex = isinstance(value, bytes) and (is_packed or re.search(r"\\x..[^\\']", repr(value)))
    return f"bytes.fromhex({value.hex(' ')!r})" if is_hex else strip_runtime_details(shown(value))


def _find_tips(exercise: Exercise, symptom: WrongResult | ExecutionFailure) -> Iterator[Tip]:
    match symptom:
        case RaisedException(text) | WrongResult(text):
            # The tips on trees describe the library's classes, whose names a teacher may reuse.
            has_own_trees = not {"Leaf", "Node"}.isdisjoint(get_class_names(exercise))
            yield from (
                tip
                for pattern, tip in TIPS.items()
                if re.search(pattern, text) and not (has_own_trees and "Leaf" in pattern)
            )
            may_return_none = "| None" in exercise.signature and isinstance(symptom, WrongResult)
            if re.search(r"\bNone(Type)?\b", text) and not may_return_none:
                yield RETURN_TIP
            if re.search(_PLIST_OPERAND, text):
                yield CONCATENATION_TIP if returns_plist(exercise) else ADDITION_TIP


def format_trace_call(name: str, is_imported: bool = False) -> str:
    """Return the notebook code that traces the exercise `name`."""
    import_statement = (
        "" if is_imported else "from functional_huffman.shell.notebook import trace; "
    )
    return f'{import_statement}trace("{name}")'


PYTHON_FORMATTER = ValueFormatter(
    format_call, _format_result, "a ValueError", _find_tips, build_trace_command
)
NOTEBOOK_FORMATTER = PYTHON_FORMATTER._replace(format_trace_command=format_trace_call)
