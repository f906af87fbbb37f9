"""Find calls that occur twice on one execution path, which makes a recursion exponential."""

import ast
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from toolz import unique

from .....analysis.introspection.syntax_trees import Definition, get_function_body
from ....grading.traversal import find_reachable
from ..source.bindings import list_scope_bindings


class _PathState(NamedTuple):
    """The calls on one execution path, keyed by source text, and the duplicates among them."""

    calls: Mapping[str, ast.Call]
    duplicates: tuple[ast.Call, ...] = ()
    falls_through: bool = True


def find_repeated_calls(statements: Sequence[ast.stmt]) -> tuple[ast.Call, ...]:
    """Return each function's first duplicate call that is recursive or calls a captured function.

    >>> twice, branches = "f(n - 1) + f(n - 1)", "f(n - 1) if n % 2 else -f(n - 1)"
    >>> [len(find_repeated_calls(ast.parse(f"f = lambda n: {e}").body)) for e in (twice, branches)]
    [1, 0]
    """
    nodes = [node for statement in statements for node in ast.walk(statement)]
    functions = dict(pair for node in nodes for pair in _iterate_named_functions(node))
    callees = {
        name: {_get_callee_name(part) for part in ast.walk(functions[name])} for name in functions
    }

    def is_expensive_call(call: ast.Call, function: Definition) -> bool:
        callee = _get_callee_name(call)
        if callee in functions:
            decorators = map(ast.unparse, getattr(functions[callee], "decorator_list", ()))
            reachable = map(
                functions.get, find_reachable([callee], lambda name: callees.get(name, ()))
            )
            return function in reachable and not any("cache" in text for text in decorators)
        # A closure that calls a parameter of its enclosing function twice.
        other_functions = (
            node for node in nodes if isinstance(node, Definition) and node is not function
        )
        return callee not in list_scope_bindings(function.args) and any(
            callee in list_scope_bindings(outer.args) and function in ast.walk(outer)
            for outer in other_functions
        )

    def find_first_duplicate(function: Definition) -> Iterable[ast.Call]:
        duplicates = _visit_nodes(_PathState({}), get_function_body(function)).duplicates
        return [call for call in duplicates if is_expensive_call(call, function)][:1]

    return tuple(
        call
        for node in nodes
        if isinstance(node, Definition)
        for call in find_first_duplicate(node)
    )


def _iterate_named_functions(node: ast.AST) -> Iterator[tuple[str, Definition]]:
    match node:
        case ast.FunctionDef(name):
            yield name, node
        case ast.Assign([ast.Name(name)], ast.Lambda() as function):
            yield name, function


def _get_callee_name(node: ast.AST) -> str:
    return node.func.id if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) else ""


def _visit_nodes(state: _PathState, nodes: Iterable[ast.AST]) -> _PathState:
    return reduce(_visit_node, nodes, state)


def _visit_node(state: _PathState, node: ast.AST) -> _PathState:
    match node:
        case ast.FunctionDef() | ast.Lambda() | ast.ClassDef():
            return state
        case ast.If(test, body, else_body):
            return _visit_branches(_visit_node(state, test), [body, else_body])
        case ast.IfExp(test, true_value, false_value):
            return _visit_branches(_visit_node(state, test), [[true_value], [false_value]])
        case ast.Match(subject, cases):
            return _visit_branches(_visit_node(state, subject), [[case] for case in cases])
        case ast.Try(body, handlers, else_body) | ast.TryStar(body, handlers, else_body):
            return _visit_branches(
                state, [body + else_body, *(handler.body for handler in handlers)]
            )
        case ast.Assign(targets, value):
            return _visit_nodes(state, [value, *targets])
        case ast.Name(_, ast.Store()) | ast.MatchAs(None) | ast.MatchStar():
            return _invalidate_calls(state, list_scope_bindings(node))
    after = _visit_nodes(state, ast.iter_child_nodes(node))
    if isinstance(node, ast.Call):
        text = ast.unparse(node)
        duplicates = (node,) if text in after.calls and "next(" not in text else ()
        return _PathState(
            {**after.calls, text: node}, after.duplicates + duplicates, after.falls_through
        )
    return (
        after._replace(falls_through=False) if isinstance(node, ast.Return | ast.Raise) else after
    )


def _invalidate_calls(state: _PathState, names: Sequence[str]) -> _PathState:
    """Forget the calls that use `names`: after a rebinding, the same text is a different call."""

    def is_unaffected(call: ast.Call) -> bool:
        return not any(isinstance(part, ast.Name) and part.id in names for part in ast.walk(call))

    return state._replace(
        calls={text: call for text, call in state.calls.items() if is_unaffected(call)}
    )


def _visit_branches(state: _PathState, branches: Iterable[Sequence[ast.AST]]) -> _PathState:
    states = [_visit_nodes(state, branch) for branch in branches]
    continuing = [branch for branch in states if branch.falls_through]
    # A call has certainly occurred only if it occurs in every branch that falls through.
    calls = {
        t: c
        for b in continuing[:1]
        for t, c in b.calls.items()
        if all(t in o.calls for o in continuing)
    }
    return _PathState(
        calls,
        tuple(unique(call for branch in states for call in branch.duplicates)),
        bool(continuing),
    )
