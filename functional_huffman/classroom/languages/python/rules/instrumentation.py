"""Instrument a statement so that it counts its steps and reports the callables that it references.

Unlike elapsed time, a step count is the same on every machine and Python version.
"""

import ast
import re
from collections import Counter
from collections.abc import Callable, MutableMapping, MutableSequence, MutableSet
from types import BuiltinFunctionType, FunctionType
from typing import Any, NamedTuple, TypeGuard

from ....grading.outcomes import Limits
from ..source.bindings import get_imported_names
from ..source.program import Program, is_constant_statement

PYTHON_LIMITS = Limits(steps=2_000_000, cpu_seconds=10, memory_bytes=10**9, depth=5000)
REDUCED_TIMEOUT_SECONDS = 3  # callers of a non-terminating function time out sooner

STUDENT_MODULE_PREFIX = "learner:"
"""The prefix of the module name and file name of each student module."""

CUSTOM_MODULE_NAME = "the teacher's exercises"
"""The name of the module in which a file of custom exercises runs."""

STEP_HOOK = "__fhuff_step__"
"""Called at each call of a student's function and each loop iteration. It returns None."""

REFERENCE_HOOK = "__fhuff_seen__"
"""Called with the value, module and line of each imported name or attribute that is read."""

_SKIPPED_FIELDS = ("annotation", "returns", "pattern")  # never evaluated, or not expressions
_UNTRACKED_NAMES = ("first", "rest", "cons", "left", "right", "symbol", "plist", "Leaf", "Node")
_MUTABLE_TYPES: dict[str, type] = {
    "bytes": bytearray,
    "counter": Counter,
    "list": MutableSequence,
    "dict": MutableMapping,
    "set": MutableSet,
}
_MUTATING_METHOD = re.compile(
    r"(append|extend|pop)(left|item)?|(\w+_)?update|add|clear|discard|insert|move_to_end|remove"
    r"|reverse|rotate|set(default)?|sort|subtract|delete|resize|take_bytes|byteswap"
    r"|from(bytes|file|list|unicode)|__((set|del)item|i(add|and|mul|nit|sub|x?or))__"
)


class RuntimeReference(NamedTuple):
    """A callable that was referenced: a qualified name, or `.list.append` for a mutating method."""

    module: str
    line: int
    name: str


def strip_runtime_details(text: str) -> str:
    """Remove `STUDENT_MODULE_PREFIX` and memory addresses from a repr or an exception message.

    >>> strip_runtime_details("<learner:trees.Pair object at 0x7f3a>")
    '<trees.Pair object>'
    >>> strip_runtime_details("no (learner:trees.py, line 5)")
    'no'
    """
    return re.sub(
        rf" \({STUDENT_MODULE_PREFIX}[\w.]+, line \d+\)|{STUDENT_MODULE_PREFIX}(?=\w)"
        r"| at 0x[0-9a-fA-F]+",
        "",
        text,
    )


def get_reference_name(value: Any) -> str:
    """Return the qualified name of a function, `.list.append` for a mutating method, or "".

    >>> from pyrsistent import pvector
    >>> [get_reference_name(value) for value in ([].append, set.add, pvector().append, sorted)]
    ['.list.append', '.set.add', '', 'builtins.sorted']
    """
    name = getattr(value, "__name__", "")
    if _MUTATING_METHOD.fullmatch(str(name)):
        cls = getattr(value, "__objclass__", None) or type(getattr(value, "__self__", None))
        is_unbound = getattr(value, "__qualname__", "").startswith("Counter.")
        if category := _get_mutable_category(Counter if is_unbound else cls):
            return f".{category}.{name}"
    module = isinstance(value, FunctionType | BuiltinFunctionType | type) and value.__module__
    # A function that the exercise passes as an argument, such as a comparison, is not a violation.
    if not module or "<" in value.__qualname__ or ".classroom.tracks" in module:
        return ""
    return f"{module.lstrip('_')}.{value.__qualname__}"


def _get_mutable_category(cls: type) -> str:
    """Return the category of mutable container that `cls` belongs to, or ""."""
    categories = (category for category, base in _MUTABLE_TYPES.items() if issubclass(cls, base))
    return next(categories, "evolver" if "evolver" in cls.__name__.lower() else "")


def create_instrumenter(module: str, program: Program) -> Callable[[ast.stmt], ast.stmt]:
    """Return a function that instruments a top-level statement of `program`."""
    imported = {name for node in program.statements for name in get_imported_names(node)}
    tracked_names = imported | {"getattr", "sorted"}

    def is_tracked_reference(node: ast.AST) -> TypeGuard[ast.expr]:
        match node:
            case ast.Name(name, ast.Load()):
                return name not in _UNTRACKED_NAMES and (
                    name in tracked_names or "*" in tracked_names
                )
            case ast.Attribute(_, name, ast.Load()):
                return name not in _UNTRACKED_NAMES
        return False

    def instrument_node(node: Any) -> Any:
        if isinstance(node, list):
            return list(map(instrument_node, node))
        if not isinstance(node, ast.AST) or not node._fields:
            return node
        fields = {
            k: v if k in _SKIPPED_FIELDS else instrument_node(v) for k, v in ast.iter_fields(node)
        }
        instrumented: Any = type(node)(
            **fields | create_step_fields(node, fields) | _get_position_attributes(node)
        )
        if not is_tracked_reference(node):
            return instrumented
        location = (
            ast.Constant(part, **_get_position_attributes(node)) for part in (module, node.lineno)
        )
        return _build_call_node(REFERENCE_HOOK, node, instrumented, *location)

    return instrument_node


def create_step_fields(node: ast.AST, fields: dict[str, Any]) -> dict[str, Any]:
    """Return the `fields` of `node` that need a call to `STEP_HOOK`, with that call inserted."""
    match node:
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.For() | ast.AsyncFor() | ast.While():
            docstring = fields["body"][:1] if is_constant_statement(node.body[0]) else []
            step = ast.Expr(_build_call_node(STEP_HOOK, node), **_get_position_attributes(node))
            return {"body": [*docstring, step, *fields["body"][len(docstring) :]]}
        case ast.Lambda():
            operands = [_build_call_node(STEP_HOOK, node), fields["body"]]
            return {"body": ast.BoolOp(ast.Or(), operands, **_get_position_attributes(node))}
        case ast.comprehension(target):
            condition = ast.UnaryOp(
                ast.Not(), _build_call_node(STEP_HOOK, target), **_get_position_attributes(target)
            )
            return {"ifs": [condition, *fields["ifs"]]}
    return {}


def _build_call_node(name: str, position_node: ast.AST, *arguments: ast.expr) -> ast.expr:
    return ast.Call(
        ast.Name(name, ast.Load(), **_get_position_attributes(position_node)),
        list(arguments),
        [],
        **_get_position_attributes(position_node),
    )


def _get_position_attributes(node: ast.AST) -> dict[str, Any]:
    return {name: getattr(node, name) for name in node._attributes if hasattr(node, name)}
