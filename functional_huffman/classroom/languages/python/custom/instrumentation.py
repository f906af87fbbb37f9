"""Instrument a reference solution or a mutant, to count its steps and record its branches.

A mutant may also build a huge value in one step, so the operations that can do so are guarded.
"""

import ast
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from .....analysis.introspection.syntax_trees import map_child_nodes, replace_node_fields
from ....generation.interface import Branch, Char
from ..rules.instrumentation import create_step_fields
from ..source.program import is_constant_statement

BRANCH_HOOK = "__fhuff_branch__"
"""Called with a condition, and the branch indices for true and false. It returns the condition."""

OPERATOR_HOOK = "__fhuff_operate__"
"""Called with the name of a function of `operator`, and its two operands."""

SIZE_HOOK = "__fhuff_size__"
"""Called with a value that may be much larger than its operands. It returns the value."""

CALLEE_HOOK = "__fhuff_guard__"
"""Called with a function of `_GUARDED_CALLEES`. It returns a version that obeys the limits."""

ITERATION_HOOK = "__fhuff_iterate__"
"""Called with a value that is about to be iterated. It gives the elements of a set an order."""

LAMBDA_HOOK = "__fhuff_name__"
"""Called with a lambda and its source, which becomes its name. It returns the lambda."""

_GUARDED_OPERATORS = {ast.Add: "add", ast.Mult: "mul", ast.Pow: "pow", ast.LShift: "lshift"}
_GUARDED_CALLEES = (
    *("range", "factorial", "comb", "perm", "pow", "count", "cycle", "repeat", "product"),
    *("permutations", "combinations", "combinations_with_replacement"),
    *("ljust", "rjust", "center", "zfill"),
)
_GROWING_CALLEES = ("join", "replace", "format", "sum", "prod", "reduce", "mul", "add", "concat")
_ITERATING_CALLEES = (
    *("list", "tuple", "plist", "sorted", "min", "max", "iter", "enumerate", "zip", "map"),
    *("filter", "reduce", "join", "fromkeys"),
)

type BranchKey = tuple[ast.AST, bool]  # a conditional, a case or a handler, and the arm


def find_branches(functions: Iterable[ast.stmt], main: ast.stmt) -> dict[BranchKey, Branch]:
    """Return the branches of `functions`. An `else` that is not written is not a branch."""

    def list_arms(node: ast.AST) -> Iterator[tuple[bool, str, list[Any]]]:
        match node:
            case ast.If(_, body, alternative):
                yield True, f"the `if` on line {node.lineno}", body
                if alternative and not isinstance(alternative[0], ast.If):
                    yield False, f"the `else` of the `if` on line {node.lineno}", alternative
            case ast.IfExp():
                yield True, f"the `if` on line {node.lineno}", []
                yield False, f"the `else` on line {node.orelse.lineno}", []
            case ast.match_case(pattern, _, body):
                yield True, f"the `case` on line {pattern.lineno}", body
            case ast.ExceptHandler(body=body):
                yield True, f"the `except` on line {node.lineno}", body

    def only_raises(body: list[Any]) -> bool:
        return any(
            isinstance(node, ast.Raise)
            or ast.unparse(node).startswith(("assert_never", "assert F"))
            for node in body[-1:]
        )

    local_functions = (f for part in ast.iter_child_nodes(main) for f in ast.walk(part))
    local_nodes = {
        n for f in local_functions if isinstance(f, ast.FunctionDef) for n in ast.walk(f)
    }
    return {
        (node, arm): Branch(text, only_raises(body), function is not main or node in local_nodes)
        for function in functions
        for node in ast.walk(function)
        for arm, text, body in list_arms(node)
    }


def collect_constants(node: ast.AST) -> Iterator[int | float | str | Char]:
    """Yield the literals of `node`, apart from docstrings, error messages and annotations."""
    match node:
        case ast.UnaryOp(ast.USub(), ast.Constant(int(number) | float(number))):
            yield -number
        case ast.Constant(str(text)):
            yield from (text, Char(text)) if len(text) == 1 else (text,)
        case ast.Constant(int(number) | float(number)) if not isinstance(number, bool):
            yield number
        case ast.Raise() | ast.arg():
            return
        case _ if not is_constant_statement(node):
            yield from (c for part in ast.iter_child_nodes(node) for c in collect_constants(part))


def instrument_statement(statement: ast.stmt, branch_indices: Mapping[BranchKey, int]) -> ast.stmt:
    """Return `statement` with calls of the step hook, and of the hooks of this module."""

    def call_hook(name: str, *arguments: Any) -> ast.expr:
        nodes = [part if isinstance(part, ast.expr) else ast.Constant(part) for part in arguments]
        return ast.Call(ast.Name(name, ast.Load()), nodes, [])

    def order_elements(node: ast.expr) -> ast.expr:
        return node if isinstance(node, ast.Starred) else call_hook(ITERATION_HOOK, node)

    def instrument_node(node: Any) -> Any:
        copy = add_hooks(node)
        match node:
            case ast.Call(ast.Name(name) | ast.Attribute(_, name)) if name in _GROWING_CALLEES:
                return call_hook(SIZE_HOOK, copy)
            case ast.JoinedStr() | ast.BinOp(ast.Constant(str()), ast.Mod()):
                return call_hook(SIZE_HOOK, copy)
            case ast.Starred(_, ast.Load()):
                return replace_node_fields(copy, value=call_hook(SIZE_HOOK, copy.value))
            case ast.Call(ast.Attribute(_, "extend"), [ast.Name()]):
                return replace_node_fields(copy, args=[call_hook(SIZE_HOOK, *copy.args)])
        return copy

    def add_hooks(node: Any) -> Any:
        if not node._fields or isinstance(node, ast.pattern | ast.Name | ast.Constant | ast.arg):
            return node
        copy: Any = map_child_nodes(node, instrument_node)
        indices = [branch_indices.get((node, arm)) for arm in (True, False)]
        match copy:
            case ast.If() | ast.IfExp() if branch_indices:
                return replace_node_fields(copy, test=call_hook(BRANCH_HOOK, copy.test, *indices))
            case ast.match_case() | ast.ExceptHandler() if branch_indices:
                hook = ast.Expr(call_hook(BRANCH_HOOK, True, *indices))
                return replace_node_fields(copy, body=[hook, *copy.body])
            case ast.BinOp(left, operator, right) if type(operator) in _GUARDED_OPERATORS:
                return call_hook(OPERATOR_HOOK, _GUARDED_OPERATORS[type(operator)], left, right)
            case ast.AugAssign(target, operator, right) if type(operator) in _GUARDED_OPERATORS:
                # The target is evaluated twice, so it must not contain a call.
                if not any(isinstance(part, ast.Call) for part in ast.walk(node.target)):
                    name = f"i{_GUARDED_OPERATORS[type(operator)]}"
                    current = replace_node_fields(target, ctx=ast.Load())
                    return ast.Assign([target], call_hook(OPERATOR_HOOK, name, current, right))
            case ast.Call(ast.Name(name) | ast.Attribute(_, name)) if name in _GUARDED_CALLEES:
                return replace_node_fields(copy, func=call_hook(CALLEE_HOOK, copy.func))
            case ast.Call(ast.Name(name) | ast.Attribute(_, name)) if name in _ITERATING_CALLEES:
                return replace_node_fields(copy, args=list(map(order_elements, copy.args)))
            case ast.Starred(value, ast.Load()):
                return replace_node_fields(copy, value=order_elements(value))
        is_loop = isinstance(copy, ast.For | ast.comprehension)
        fields = create_step_fields(node, vars(copy)) | (
            {"iter": order_elements(copy.iter)} if is_loop else {}
        )
        return replace_node_fields(copy, **fields) if fields else copy

    instrumented: ast.stmt = instrument_node(statement)
    return ast.fix_missing_locations(instrumented)


def name_lambdas(node: ast.AST) -> Any:
    """Return `node` with each outermost lambda passed to `LAMBDA_HOOK`, with its source."""
    if isinstance(node, ast.Lambda):
        hook = ast.Name(LAMBDA_HOOK, ast.Load())
        return ast.copy_location(ast.Call(hook, [node, ast.Constant(ast.unparse(node))], []), node)
    return map_child_nodes(node, name_lambdas)
