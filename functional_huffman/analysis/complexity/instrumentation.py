"""Recompile a function so that it reports its operations to a `Meter`. Results are unchanged."""

import ast
from collections.abc import Iterator
from itertools import chain
from types import CodeType
from typing import Any

from ..introspection.syntax_trees import (
    Definition,
    get_first_nested_code,
    map_child_nodes,
    replace_node_fields,
    strip_definition_header,
)

_METER_PLACEHOLDER = "the meter, which takes this constant's place"
_OPERATOR_NAMES = {
    ast.Add: "add",
    ast.Sub: "sub",
    ast.Mult: "mul",
    ast.Mod: "mod",
    ast.Pow: "pow",
    ast.LShift: "lshift",
    ast.BitOr: "or_",
    ast.BitAnd: "and_",
    ast.BitXor: "xor",
    ast.Eq: "eq",
    ast.NotEq: "ne",
    ast.Lt: "lt",
    ast.LtE: "le",
    ast.Gt: "gt",
    ast.GtE: "ge",
}


def instrument_code(
    code: CodeType, node: Definition, meter: object, counts_calls: bool
) -> CodeType | None:
    """Return an instrumented replacement for `code`, or None if `node` does not match `code`."""

    def inject_meter(inner: CodeType) -> CodeType:
        def convert_constant(value: object) -> object:
            if isinstance(value, CodeType):
                return inject_meter(value)
            return meter if isinstance(value, str) and value == _METER_PLACEHOLDER else value

        _, _, nested_name = inner.co_qualname.removeprefix("_.<locals>.").partition(".")
        name = f"{code.co_qualname}.{nested_name}".rstrip(".")
        return inner.replace(
            co_consts=tuple(map(convert_constant, inner.co_consts)), co_qualname=name
        )

    # Compile inside a function whose parameters are the free variables of `code`.
    inner = _instrument_node(strip_definition_header(node), counts_calls)
    is_global = code.co_name not in (*code.co_freevars, "<lambda>")
    body: list[ast.stmt] = [
        ast.Global([code.co_name]) if is_global else ast.Pass(),
        ast.Expr(inner) if isinstance(inner, ast.Lambda) else inner,
    ]
    outer = ast.FunctionDef("_", ast.arguments(args=list(map(ast.arg, code.co_freevars))), body)
    module = ast.fix_missing_locations(ast.Module([outer]))
    try:
        compiled = get_first_nested_code(
            get_first_nested_code(compile(module, code.co_filename, "exec", dont_inherit=True))
        )
    except SyntaxError, ValueError:
        return None
    is_compatible = (
        compiled.co_freevars == code.co_freevars and compiled.co_argcount == code.co_argcount
    )
    return inject_meter(compiled) if is_compatible else None


def walk_code_objects(code: CodeType) -> Iterator[CodeType]:
    """Yield `code` and the code of every function nested in it."""
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return chain([code], *map(walk_code_objects, inner))


def _build_meter_call(method_name: str, *arguments: Any) -> ast.expr:
    return ast.Call(ast.Attribute(ast.Constant(_METER_PLACEHOLDER), method_name), list(arguments))


def _build_metered_operation(operator_name: str, left: ast.expr, right: ast.expr) -> ast.expr:
    return _build_meter_call("apply_operator", ast.Constant(operator_name), left, right)


def _instrument_node(original: Any, counts_calls: bool) -> Any:
    if isinstance(original, ast.pattern | ast.arg | ast.type_param | ast.TypeAlias):
        return original
    annotations = [getattr(original, name, None) for name in ("annotation", "returns")]
    node = map_child_nodes(
        original, lambda part: part if part in annotations else _instrument_node(part, counts_calls)
    )
    step_call = _build_meter_call("charge_step", ast.Constant(None))
    match node:
        case ast.FunctionDef(body=body) | ast.AsyncFunctionDef(body=body) if counts_calls:
            docstring_count = int(ast.get_docstring(node) is not None)
            return replace_node_fields(
                node, body=[*body[:docstring_count], ast.Expr(step_call), *body[docstring_count:]]
            )
        case ast.Lambda(body=body) if counts_calls:
            return replace_node_fields(node, body=ast.BoolOp(ast.Or(), [step_call, body]))
        case ast.For() | ast.comprehension(is_async=0):
            return replace_node_fields(node, iter=_build_meter_call("meter_loop", node.iter))
        case ast.While(body=body) | ast.AsyncFor(body=body):
            return replace_node_fields(node, body=[ast.Expr(step_call), *body])
        case ast.Expr(ast.YieldFrom(values)):  # each value passes through every generator
            return replace_node_fields(
                node, value=ast.YieldFrom(_build_meter_call("meter_loop", values))
            )
        case ast.Assign(targets, value) if any(map(_has_starred_target, targets)):
            return replace_node_fields(node, value=_build_meter_call("charge_iteration", value))
        case ast.match_case(pattern, guard):
            copies = [
                _build_meter_call("charge_iteration", ast.Name(name))
                for name in _list_rest_capture_names(pattern)
            ]
            tests = [ast.Tuple(copies), guard or ast.Constant(True)]
            return replace_node_fields(node, guard=ast.BoolOp(ast.And(), tests)) if copies else node
        case ast.AugAssign():
            return _instrument_augmented_assignment(original, node, counts_calls)
    return _instrument_expression(node)


def _instrument_expression(node: Any) -> Any:
    match node:
        case ast.Call(function):
            return replace_node_fields(node, func=_build_meter_call("wrap_callee", function))
        case ast.BinOp(left, operator, right) if type(operator) in _OPERATOR_NAMES:
            return _build_metered_operation(_OPERATOR_NAMES[type(operator)], left, right)
        case ast.Compare(left, operators, rights) if all(map(_is_name_or_constant, rights[:-1])):
            tests = list(map(_instrument_comparison, [left, *rights], operators, rights))
            return ast.BoolOp(ast.And(), tests) if tests[1:] else tests[0]
        case ast.Subscript(value, index, ast.Load()):
            return _build_metered_operation("getitem", value, index)
        case ast.Subscript(value, _, ast.Del()) | ast.Subscript(value, ast.Slice()):
            return replace_node_fields(node, value=_build_meter_call("charge_mutation", value))
        case ast.Starred(value, ast.Load()) | ast.keyword(None, value):
            return replace_node_fields(node, value=_build_meter_call("charge_iteration", value))
        case ast.Dict(keys, values):
            metered_values = [
                value if key else _build_meter_call("charge_iteration", value)
                for key, value in zip(keys, values)
            ]
            return replace_node_fields(
                node,
                keys=[key and _build_meter_call("charge_hashing", key) for key in keys],
                values=metered_values,
            )
        case ast.DictComp(mapping, None):  # {**mapping for ...}
            return replace_node_fields(node, key=_build_meter_call("charge_iteration", mapping))
        case ast.DictComp(key):
            return replace_node_fields(node, key=_build_meter_call("charge_hashing", key))
        case ast.Set(elements):
            return replace_node_fields(node, elts=list(map(_instrument_set_element, elements)))
        case ast.SetComp(element):
            return replace_node_fields(node, elt=_instrument_set_element(element))
        case ast.GeneratorExp(ast.Starred(ast.Call(args=[values]))):
            # `Starred` is wrapped in `charge_iteration`, but a generator may stop before the end.
            return replace_node_fields(
                node, elt=ast.Starred(_build_meter_call("meter_loop", values))
            )
        case ast.FormattedValue(value):
            return replace_node_fields(node, value=_build_meter_call("charge_formatting", value))
    return node


def _instrument_set_element(element: ast.expr) -> ast.expr:
    return (
        element
        if isinstance(element, ast.Starred)
        else _build_meter_call("charge_hashing", element)
    )


def _instrument_comparison(left: ast.expr, operator: ast.cmpop, right: ast.expr) -> ast.expr:
    if isinstance(operator, ast.In | ast.NotIn):
        membership_test = _build_metered_operation("is_in", left, right)
        return (
            membership_test
            if isinstance(operator, ast.In)
            else ast.UnaryOp(ast.Not(), membership_test)
        )
    if type(operator) in _OPERATOR_NAMES:
        return _build_metered_operation(_OPERATOR_NAMES[type(operator)], left, right)
    return ast.Compare(left, [operator], [right])


def _instrument_augmented_assignment(
    original: ast.AugAssign, node: ast.AugAssign, counts_calls: bool
) -> ast.stmt:
    """Instrument `xs += ys`. A target with no side effects is read, and then assigned."""
    if type(node.op) not in _OPERATOR_NAMES:
        return node
    if any(isinstance(part, ast.Call | ast.NamedExpr) for part in ast.walk(original.target)):
        return replace_node_fields(node, value=_build_meter_call("charge_mutation", node.value))
    old_value = _instrument_node(replace_node_fields(original.target, ctx=ast.Load()), counts_calls)
    new_value = _build_metered_operation(
        "i" + _OPERATOR_NAMES[type(node.op)].rstrip("_"), old_value, node.value
    )
    return ast.Assign([node.target], new_value)


def _is_name_or_constant(node: ast.expr) -> bool:
    return isinstance(node, ast.Name | ast.Constant)


def _has_starred_target(target: ast.expr) -> bool:
    return any(isinstance(part, ast.Starred) for part in getattr(target, "elts", ()))


def _list_rest_capture_names(pattern: ast.pattern) -> list[str]:
    """Return the names that `pattern` binds to a copy of the rest of a list or a dictionary."""
    stars = (
        part for part in ast.walk(pattern) if isinstance(part, ast.MatchStar | ast.MatchMapping)
    )
    names = (part.name if isinstance(part, ast.MatchStar) else part.rest for part in stars)
    return list(dict.fromkeys(filter(None, names)))
