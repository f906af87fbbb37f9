"""Small-step evaluation: find the next redex of a term, and reduce it."""

import ast
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from itertools import count
from typing import Any, NamedTuple

from pyrsistent import plist
from toolz.functoolz import curry

from ..introspection.syntax_trees import (
    Definition,
    get_enclosing_namespace,
    is_scope_node,
    map_child_nodes,
    replace_node_fields,
    strip_definition_header,
    walk_current_scope,
)
from .value_expressions import FunctionFinder, UserFunction, convert_value_to_ast, substitute_values

type TermPath = tuple[int, ...]
"""The location of a subterm: the index of the operand to take at each level."""


class Value(NamedTuple):
    """A fully evaluated term."""

    value: Any


class OpaqueExpression(NamedTuple):
    """An expression that is evaluated in a single step, such as a comprehension."""

    node: ast.expr
    namespace: Mapping[str, object]


class Operation(NamedTuple):
    """An operation on terms. In `template`, the names _0, _1 and so on refer to `operands`."""

    template: ast.expr
    operands: tuple[Term, ...]


type Term = Value | OpaqueExpression | Operation


class Evaluator(NamedTuple):
    """The effectful operations, which the shell supplies."""

    find_function: FunctionFinder
    evaluate: Callable[[ast.expr | ast.FunctionDef, Mapping[str, object]], Any]
    """Return the value of an expression, or the function that a `def` creates."""


_UNFOLDING_BLOCKERS = {
    (ast.For, ast.While): "has a loop",
    (ast.Try, ast.TryStar, ast.With): "has a `try` or a `with`",
    (ast.Yield, ast.YieldFrom): "is a generator",
    (ast.Global, ast.Nonlocal): "changes a shared variable",
}
_OPERATION_NODES = (ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Compare, ast.Call, ast.Subscript)
_DISPLAY_NODES = (ast.Tuple, ast.List, ast.Set, ast.Dict)


def find_unfolding_blocker(node: Definition) -> str:
    """Return why a call of this function must be evaluated in one step, or "" if it need not."""
    nodes = tuple(walk_current_scope(node))
    reasons = (
        reason
        for node_types, reason in _UNFOLDING_BLOCKERS.items()
        if any(isinstance(n, node_types) for n in nodes)
    )
    return next(reasons, "")


def build_call_term(
    function: object, arguments: tuple[object, ...], keyword_arguments: Mapping[str, object]
) -> Operation:
    placeholders = (_make_operand_placeholder(index) for index in count())
    keywords = [
        ast.keyword(name, _make_operand_placeholder(1 + len(arguments) + index))
        for index, name in enumerate(keyword_arguments)
    ]
    template = ast.Call(next(placeholders), [next(placeholders) for _ in arguments], keywords)
    return Operation(
        template, tuple(map(Value, (function, *arguments, *keyword_arguments.values())))
    )


def find_next_redex(term: Term) -> TermPath:
    """Return the path of the leftmost subterm whose required operands are all evaluated."""
    if not isinstance(term, Operation):
        return ()
    needed = term.operands[:1] if _is_short_circuit(term.template) else term.operands
    unevaluated = (
        (index, operand) for index, operand in enumerate(needed) if not isinstance(operand, Value)
    )
    return next(((index, *find_next_redex(operand)) for index, operand in unevaluated), ())


def reduce_at_path(term: Term, path: TermPath, evaluator: Evaluator) -> Term:
    """Return `term` with the subterm at `path` reduced by one step."""
    if path and isinstance(term, Operation):
        return _replace_operand(
            term, path[0], reduce_at_path(term.operands[path[0]], path[1:], evaluator)
        )
    match term:
        case Operation(ast.BoolOp(operator, placeholders), (Value(first), *others)):
            if bool(first) == isinstance(operator, ast.Or):
                return Value(first)
            return (
                Operation(ast.BoolOp(operator, placeholders[:-1]), tuple(others))
                if others[1:]
                else others[0]
            )
        case Operation(ast.Call(ast.Name()), (Value(function), *_)):
            user_function = find_called_function(function, evaluator)
            if user_function and not find_unfolding_blocker(user_function.node):
                return _unfold_function_call(term, function, user_function, evaluator)
    return Value(evaluate_term(term, evaluator))


def convert_term_to_ast(
    term: Term, find_function: FunctionFinder, hole_path: TermPath | None = None
) -> ast.expr:
    """Return the syntax tree of `term`. The subterm at `hole_path`, if any, becomes the name ◻."""
    match term:
        case _ if hole_path == ():
            return ast.Name("◻")
        case Value(value):
            return convert_value_to_ast(value, find_function)
        case OpaqueExpression(node, namespace):
            return substitute_values(  # type: ignore[no-any-return]
                node, namespace, lambda value: convert_value_to_ast(value, find_function)
            )
    hole_paths = {hole_path[0]: hole_path[1:]} if hole_path else {}
    operand_nodes = {
        f"_{index}": convert_term_to_ast(operand, find_function, hole_paths.get(index))
        for index, operand in enumerate(term.operands)
    }
    return substitute_values(term.template, operand_nodes, lambda operand: operand)  # type: ignore[no-any-return, return-value, arg-type]


def evaluate_term(term: Term, evaluator: Evaluator) -> Any:
    match term:
        case Value(value):
            return value
        case OpaqueExpression(node, namespace):
            return evaluator.evaluate(node, namespace)
    values = {
        f"_{index}": evaluate_term(operand, evaluator)
        for index, operand in enumerate(term.operands)
    }
    return evaluator.evaluate(term.template, values)


def find_called_function(function: object, evaluator: Evaluator) -> UserFunction | None:
    """Return the student's function that `function` is, or that it partially applies."""
    return evaluator.find_function(
        function.func if isinstance(function, partial | curry) else function
    )


def _unfold_function_call(
    term: Operation, function: Any, user_function: UserFunction, evaluator: Evaluator
) -> Term:
    """Run a copy of the function that stops at `return`, and return that expression as a term."""
    inner, node = user_function.function, strip_definition_header(user_function.node)
    body: Any = [ast.Return(node.body)] if isinstance(node, ast.Lambda) else node.body
    return_expressions = [
        n.value
        for n in walk_current_scope(ast.Module(body))
        if isinstance(n, ast.Return) and n.value
    ]

    def replace_returns(part: ast.AST) -> ast.AST:
        if isinstance(part, ast.Return) and part.value:
            index, namespace = (
                ast.Constant(return_expressions.index(part.value)),
                ast.Call(ast.Name("__locals")),
            )
            return ast.Return(ast.Tuple([index, namespace]))
        return part if is_scope_node(part) else map_child_nodes(part, replace_returns)

    defaults = {f"__{index}": value for index, value in enumerate(inner.__defaults__ or ())}
    keyword_defaults = inner.__kwdefaults__ or {}
    parameters = replace_node_fields(
        node.args,
        defaults=[ast.Name(name) for name in defaults],
        kw_defaults=[
            ast.Name(f"__{a.arg}") if a.arg in keyword_defaults else None
            for a in node.args.kwonlyargs
        ],
    )
    extras = {"__locals": locals, **defaults, **{f"__{k}": v for k, v in keyword_defaults.items()}}
    outer_namespace = {
        **get_enclosing_namespace(inner),
        **extras,
        "__file": inner.__code__.co_filename,
    }
    statements: Any = list(map(replace_returns, body))
    copy = evaluator.evaluate(ast.FunctionDef("__copy", parameters, statements), outer_namespace)
    is_partial = isinstance(function, partial | curry)
    partial_type = partial if isinstance(function, partial) else curry
    applied_copy = (
        partial_type(copy, *function.args, **(function.keywords or {})) if is_partial else copy
    )
    match evaluate_term(_replace_operand(term, 0, Value(applied_copy)), evaluator):
        case (index, namespace):
            return _convert_ast_to_term(
                return_expressions[index], outer_namespace | namespace, evaluator
            )
    # It returned None, or it is a `curry` that needs more arguments.
    return Value(evaluate_term(term, evaluator))


def _convert_ast_to_term(
    node: ast.expr, namespace: Mapping[str, object], evaluator: Evaluator
) -> Term:
    """Convert a returned expression to a term, evaluating subterms too trivial for their own
    line.
    """

    def try_evaluate_term(term: Term) -> Term:
        with suppress(Exception):  # it raises again if evaluation reaches it
            return Value(evaluate_term(term, evaluator))
        return term

    def evaluate_unless_user_call(term: Term) -> Term:
        return term if _has_pending_user_call(term, evaluator) else try_evaluate_term(term)

    opaque = OpaqueExpression(node, namespace)
    if any(isinstance(part, ast.NamedExpr) for part in ast.walk(node)):
        return opaque
    if isinstance(node, ast.Name | ast.Constant | ast.Lambda):
        return try_evaluate_term(opaque)
    if isinstance(node, ast.IfExp):
        match try_evaluate_term(OpaqueExpression(ast.UnaryOp(ast.Not(), node.test), namespace)):
            case Value(is_false):
                return _convert_ast_to_term(
                    node.orelse if is_false else node.body, namespace, evaluator
                )
    if (
        not isinstance(node, (*_OPERATION_NODES, *_DISPLAY_NODES, ast.Attribute))
        or len(getattr(node, "ops", ())) > 1
    ):
        return opaque
    template, operands = _split_template_and_operands(node)
    operation = Operation(
        template, tuple(_convert_ast_to_term(operand, namespace, evaluator) for operand in operands)
    )
    match operation:
        case Operation(ast.Call(), (Value(function), *arguments)) if find_called_function(
            function, evaluator
        ):
            return Operation(
                template, (Value(function), *map(evaluate_unless_user_call, arguments))
            )
        case _ if _is_trivial_operation(operation):
            return try_evaluate_term(operation)
    return operation


def _split_template_and_operands(node: ast.expr) -> tuple[ast.expr, tuple[ast.expr, ...]]:
    """Return the template and the operands of `node`. A method name is part of the template."""
    method = node.func if isinstance(node, ast.Call) and type(node.func) is ast.Attribute else None

    def is_operand(part: ast.AST) -> bool:
        is_template_part = part is method or isinstance(part, ast.Starred | ast.Slice)
        return isinstance(part, ast.expr) and not is_template_part

    def find_operands(part: ast.AST) -> Iterator[Any]:
        children = ast.iter_child_nodes(part)
        return (
            operand for c in children for operand in ([c] if is_operand(c) else find_operands(c))
        )

    def replace_with_placeholders(part: Any) -> Any:
        return (
            _make_operand_placeholder(operands.index(part))
            if is_operand(part)
            else map_child_nodes(part, replace_with_placeholders)
        )

    operands = tuple(find_operands(node))
    return map_child_nodes(node, replace_with_placeholders), operands


def _is_trivial_operation(operation: Operation) -> bool:
    """Return whether `operation` is only an access to a value, or part of a literal."""
    match operation:
        case Operation(ast.Call(), (Value(function),)):
            return function is plist
        case Operation(ast.Attribute() | ast.Subscript() | ast.UnaryOp(ast.USub()), operands):
            return all(isinstance(operand, Value) for operand in operands)
    return False


def _has_pending_user_call(term: Term, evaluator: Evaluator) -> bool:
    """Return whether `term` may still contain a call of a student's function to display."""
    match term:
        case Operation(ast.Call(), (Value(function), *_)) if find_called_function(
            function, evaluator
        ):
            return True
        case Operation(template, operands):
            return _is_short_circuit(template) or any(
                _has_pending_user_call(operand, evaluator) for operand in operands
            )
    return False


def _is_short_circuit(template: ast.expr) -> bool:
    return isinstance(template, ast.BoolOp)


def _make_operand_placeholder(index: int) -> ast.expr:
    return ast.Name(f"_{index}")


def _replace_operand(operation: Operation, index: int, operand: Term) -> Operation:
    return Operation(
        operation.template, (*operation.operands[:index], operand, *operation.operands[index + 1 :])
    )
