"""Generate the mutants of a Python function: copies that have one small mistake each."""

import ast
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from .....analysis.introspection.syntax_trees import replace_node_fields
from ..source.program import is_constant_statement

_OPERATORS: dict[type, list[type]] = {
    ast.Add: [ast.Sub, ast.Mult],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add, ast.FloorDiv],
    ast.FloorDiv: [ast.Mod, ast.Div],
    ast.Div: [ast.Mult, ast.FloorDiv],
    ast.Mod: [ast.FloorDiv],
    ast.Pow: [ast.Mult],
    ast.LShift: [ast.RShift],
    ast.RShift: [ast.LShift],
    ast.BitOr: [ast.BitAnd],
    ast.BitAnd: [ast.BitOr],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.Gt, ast.NotEq],
    ast.LtE: [ast.Lt, ast.GtE, ast.Eq],
    ast.Gt: [ast.GtE, ast.Lt, ast.NotEq],
    ast.GtE: [ast.Gt, ast.LtE, ast.Eq],
    ast.Eq: [ast.NotEq, ast.LtE, ast.GtE],
    ast.NotEq: [ast.Eq, ast.Lt, ast.Gt],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
}
_NAME_REPLACEMENTS = {
    **{"left": "right", "right": "left", "first": "rest", "rest": "first"},
    **{"ljust": "rjust", "append": "appendleft", "popleft": "pop", "startswith": "endswith"},
    **{"min": "max", "max": "min", "any": "all", "all": "any", "lower": "upper", "upper": "lower"},
    **{"Leaf": "Node", "Node": "Leaf", "ValueError": "KeyError"},
}
_STRING_REPLACEMENTS = {"big": "little", "latin-1": "utf-8", "08b": "b"}
_SKIPPED_FIELDS = ("decorator_list", "annotation", "returns", "type_params")


def generate_mutant_sources(function: ast.FunctionDef) -> tuple[str, ...]:
    """Return the distinct, syntactically valid mutants of `function`.

    >>> generate_mutant_sources(ast.parse("def f(x): return -x").body[0])
    ('def f(x):\\n    return x',)
    """
    texts = dict.fromkeys(map(_unparse_if_valid, mutate_function(function)))
    original = ast.unparse(function)
    return tuple(text for text in texts if text and text != original)


def mutate_function(function: ast.FunctionDef) -> Iterator[ast.FunctionDef]:
    """Yield the mutants of `function`. Some may be equal, or fail to compile."""
    return _mutate_tree(function, _find_local_names(function))


def _mutate_constant(value: object) -> Iterable[Any]:
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, int):
        return sorted({value + 1, value - 1, 0} - {value})
    if isinstance(value, float):
        return [value + 1, value * 2]
    if isinstance(value, bytes):
        return [value + b"\0", value[1:]]
    if isinstance(value, str):
        flipped = value[:-1] + ("1" if value.endswith("0") else "0")
        return (
            [_STRING_REPLACEMENTS[value]] if value in _STRING_REPLACEMENTS else [flipped, value[1:]]
        )
    return []


def _swap_adjacent_items[T](items: Sequence[T]) -> Iterator[list[T]]:
    return ([*items[:n], items[n + 1], items[n], *items[n + 2 :]] for n in range(len(items) - 1))


def _drop_each_item[T](items: Sequence[T]) -> Iterator[list[T]]:
    return ([*items[:n], *items[n + 1 :]] for n in range(len(items)))


def _mutate_node(node: ast.AST, variables: set[str]) -> Iterator[Any]:
    """Yield the replacements for one node."""
    yield from (other() for other in _OPERATORS.get(type(node), ()))
    match node:
        case ast.Constant(value):
            yield from map(ast.Constant, _mutate_constant(value))
        case ast.MatchSingleton(bool(value)):
            yield ast.MatchSingleton(not value)
        case ast.Name(name, ast.Load()) if name in variables:
            yield from (replace_node_fields(node, id=other) for other in sorted(variables - {name}))
        case ast.Name(name, ast.Load()) if name in _NAME_REPLACEMENTS:
            yield replace_node_fields(node, id=_NAME_REPLACEMENTS[name])
        case ast.Attribute(value, name) if name in _NAME_REPLACEMENTS:
            yield from (replace_node_fields(node, attr=_NAME_REPLACEMENTS[name]), value)
        case ast.BinOp(left, _, right):
            yield from (left, right, replace_node_fields(node, left=right, right=left))
        case ast.BoolOp(_, values):
            yield from values
        case ast.UnaryOp(_, operand):
            yield operand
        case ast.If() | ast.IfExp():
            yield from (
                replace_node_fields(node, test=ast.Constant(value)) for value in (True, False)
            )
        case ast.match_case(guard=guard) if guard:
            yield replace_node_fields(node, guard=None)
        case ast.comprehension(ifs=ifs):
            yield from (replace_node_fields(node, ifs=fewer) for fewer in _drop_each_item(ifs))
        case ast.Call(function, arguments, keywords):
            yield from (part for part in arguments if not isinstance(part, ast.Starred))
            yield from [function.value] if isinstance(function, ast.Attribute) else []
            yield from (
                replace_node_fields(node, args=other) for other in _swap_adjacent_items(arguments)
            )
            yield from (
                replace_node_fields(node, keywords=fewer) for fewer in _drop_each_item(keywords)
            )
        case ast.Tuple(items) | ast.List(items):
            yield from (
                replace_node_fields(node, elts=other)
                for other in (*_swap_adjacent_items(items), *_drop_each_item(items))
            )
        case ast.Break() | ast.Continue():
            yield ast.Pass()
        case ast.Subscript(value):
            yield value
        case ast.Slice():
            yield from (
                replace_node_fields(node, lower=None),
                replace_node_fields(node, upper=None),
            )
        case ast.Raise() | ast.Expr() | ast.Assign([ast.Name("_")]):
            yield ast.Pass()


def _mutate_tree(node: ast.AST, variables: set[str]) -> Iterator[Any]:
    """Yield copies of `node` with one change each. Docstrings and error messages are not
    changed.
    """
    if is_constant_statement(node):
        return
    yield from _mutate_node(node, variables)
    callee = getattr(node.func, "id", "") if isinstance(node, ast.Call) else ""
    is_error = callee.endswith("Error") or callee == "refuse"
    skipped_fields = (*_SKIPPED_FIELDS, "args") if is_error else _SKIPPED_FIELDS

    def mutate_field(value: Any) -> Iterator[Any]:
        if isinstance(value, ast.AST):
            return _mutate_tree(value, variables)
        items = value if isinstance(value, list) else []
        return (
            [*items[:index], new, *items[index + 1 :]]
            for index, item in enumerate(items)
            for new in mutate_field(item)
        )

    yield from (
        replace_node_fields(node, **{field: new})
        for field, value in ast.iter_fields(node)
        if field not in skipped_fields
        for new in mutate_field(value)
    )


def _find_local_names(function: ast.FunctionDef) -> set[str]:
    parts = list(ast.walk(function))
    stored = {p.id for p in parts if isinstance(p, ast.Name) and isinstance(p.ctx, ast.Store)}
    captured = {p.name for p in parts if isinstance(p, ast.MatchAs | ast.MatchStar) and p.name}
    return (stored | captured | {p.arg for p in parts if isinstance(p, ast.arg)}) - {"_"}


def _unparse_if_valid(function: ast.FunctionDef) -> str | None:
    """Return the source of `function`, or None if it is not valid Python."""
    try:
        text = ast.unparse(function)
        _ = ast.parse(text)
    except SyntaxError, ValueError:
        return None
    return text
