"""Call an answer to a typed exercise. This runs in the student's process.

The stubs repeat the teacher's classes, so a student has classes of the same names. Arguments are
converted to the student's classes, and the result to the teacher's.
"""

import io
import sys
from collections.abc import Callable, ItemsView, Iterator, KeysView, Mapping, ValuesView
from contextlib import nullcontext, redirect_stdout
from dataclasses import dataclass
from enum import Enum
from functools import cache
from itertools import islice
from typing import Any

from .....analysis.introspection.containers import CONTAINER_TYPES, find_container_tag
from .....classroom.grading.values import Objection
from .....classroom.languages.python.custom.values import RESULT_KEY, get_fields, is_record
from .....classroom.languages.python.protocol.serialization import ValueTooLargeError
from .....classroom.languages.python.rules.instrumentation import STUDENT_MODULE_PREFIX

_MAX_LAZY_ITEMS = 20_000
_SCALAR_TYPES = frozenset({int, str, bool, float, bytes, type(None)})


@dataclass(frozen=True, eq=False)
class CallDriver:
    """The test driver of a typed exercise. `call` is its `Exercise.call`."""

    call: str
    classes: Mapping[str, type]
    prints: bool

    def __call__(self, function: Callable[..., Any], *arguments: Any) -> dict[str, Any]:
        student_classes = {name: _find_student_class(name, c) for name, c in self.classes.items()}
        copies = [copy_value(argument, student_classes) for argument in arguments]
        output = io.StringIO()
        with redirect_stdout(output) if self.prints else nullcontext():
            result = compile_call(self.call, len(arguments))(function, *copies)
        if isinstance(result, BaseException):
            raise Objection("returned an exception; to raise it, write `raise`")
        if self.prints and result is not None and not output.getvalue():
            raise Objection("returned a value and printed nothing; it must print its output")
        return {RESULT_KEY: output.getvalue() if self.prints else copy_value(result, self.classes)}


@cache
def compile_call(template: str, argument_count: int) -> Any:
    """Return a function of a callee and its arguments, which makes the call of `template`."""
    names = [f"a{index}" for index in range(argument_count)]
    return eval(f"lambda f, {', '.join(names)}: {template.format(*names, name='f')}")


def _find_student_class(name: str, default: type) -> type:
    modules = (m for key, m in [*sys.modules.items()] if key.startswith(STUDENT_MODULE_PREFIX))
    candidates = (vars(module).get(name) for module in modules)
    return next((cls for cls in candidates if isinstance(cls, type)), default)


def copy_value(value: Any, classes: Mapping[str, Any]) -> Any:
    """Return a deep copy, in which lazy sequences are lists, and records are of `classes`."""
    cls: Any = type(value)
    if cls in _SCALAR_TYPES:
        return value
    target = next((classes[c.__name__] for c in cls.__mro__ if c.__name__ in classes), None)
    if isinstance(value, Enum):
        return getattr(target, value.name, value)
    if target or is_record(value):
        fields = {name: copy_value(item, classes) for name, item in get_fields(value).items()}
        if issubclass(target or cls, tuple):
            return tuple.__new__(target or cls, fields.values())
        record: Any = object.__new__(target or cls)
        for name, item in fields.items():
            object.__setattr__(record, name, item)
        return record
    if isinstance(value, Iterator | range | KeysView | ValuesView | ItemsView):
        items = [copy_value(item, classes) for item in islice(value, _MAX_LAZY_ITEMS)]
        if len(items) == _MAX_LAZY_ITEMS:
            raise ValueTooLargeError
        return items
    if not (container := CONTAINER_TYPES.get(find_container_tag(cls))):
        return value
    if container.is_mapping:
        return container.constructor(
            {copy_value(key, classes): copy_value(value[key], classes) for key in value}
        )
    return container.constructor([copy_value(item, classes) for item in value])
