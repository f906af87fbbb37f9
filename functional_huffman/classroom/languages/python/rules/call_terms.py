"""Translate a Python submission to the terms on which `[rules.NAME]` is checked."""

import ast
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from .....analysis.introspection.syntax_trees import COMPREHENSIONS
from ....grading.call_graph import Call, Compound, Function, LibraryKind, Name, Term
from ..source.bindings import (
    get_imported_names,
    list_nodes,
    list_scope_bindings,
    list_type_expressions,
    resolve_dotted_name,
)
from ..source.program import is_import
from ..source.reachability import DependencyGraph, ExternalReference, Statement
from .library_names import list_spellings
from .purity import find_name_violations


class _Scope(NamedTuple):
    """`local_names` maps a name to its target, or to a qualified name if it is imported."""

    graph: DependencyGraph
    statement: Statement
    method_names: frozenset[str]
    local_names: Mapping[str, Hashable]
    is_in_function: bool = False


def translate_program(graph: DependencyGraph) -> Term:
    """Return a term that defines each top-level `Statement` of `graph`."""
    method_names = frozenset(
        method.name
        for statement in graph.edges
        for node in list_nodes(statement.node)
        if isinstance(node, ast.ClassDef)
        for method in node.body
        if isinstance(method, ast.FunctionDef)
    )

    def translate_top_level(statement: Statement) -> Term:
        scope = _Scope(graph, statement, method_names, {})
        match statement.node:
            case ast.FunctionDef() as function:
                return _translate_function(scope, function)
            case ast.Assign(value=value) | ast.AnnAssign(value=ast.expr() as value):
                return _translate_node(scope, value)
        return _translate_node(scope, statement.node)

    return Compound(definitions=[(s, translate_top_level(s)) for s in graph.edges])


def make_global_name(
    position: tuple[str, int], text: str, links: Sequence[Statement | ExternalReference]
) -> Name:
    """Return the name `text`, given the `links` that it resolves to."""
    definitions = (
        link for link in links if isinstance(link, Statement) and not is_import(link.node)
    )
    if definition := next(definitions, None):
        return Name(position, text, definition)
    origins = (link.name for link in links if isinstance(link, ExternalReference))
    return Name(position, text, None, frozenset().union(*map(list_spellings, origins)))


def _translate_name(scope: _Scope, node: ast.expr) -> Name | None:
    """Return the name for `node`, or None if it is the attribute of a value."""
    text, module = resolve_dotted_name(node, {}), scope.statement.module
    (first, dot, rest), position = text.partition("."), (module, node.lineno)
    local = scope.local_names.get(first)
    if not text or (local and not isinstance(local, str)):
        return Name(position, text, local) if text and not dot else None
    before_line = None if scope.is_in_function else scope.statement.node.lineno
    links = scope.graph.resolve_name(
        module, f"{local or first}{dot}{rest}".lstrip("."), before_line, bool(local)
    )
    name = make_global_name(position, text, links)
    is_attribute = (
        dot
        and isinstance(name.target, Statement)
        and text.rpartition(".")[2] not in list_scope_bindings(name.target.node)
    )
    return None if is_attribute else name


def _translate_attribute_name(scope: _Scope, node: ast.Attribute) -> Name:
    position, text = (scope.statement.module, node.end_lineno), f".{node.attr}"
    if node.attr in scope.method_names:
        return Name(position, text, text)
    return Name(position, text, None, list_spellings(text))


def _translate_function(
    scope: _Scope, node: ast.FunctionDef | ast.Lambda, is_method: bool = False
) -> Function:
    body = [ast.Return(node.body)] if isinstance(node, ast.Lambda) else node.body
    outer_names = {
        name for part in body if isinstance(part, ast.Global | ast.Nonlocal) for name in part.names
    }
    bound = {name for part in (node.args, *body) for name in list_scope_bindings(part)}
    local_names = {
        **scope.local_names,
        **{name: (node, name) for name in bound - outer_names},
        **{k: v for part in body if is_import(part) for k, v in get_imported_names(part).items()},
    }
    header = (*getattr(node, "decorator_list", ()), *node.args.defaults, *node.args.kw_defaults)
    inner_scope = scope._replace(local_names=local_names, is_in_function=True)
    return Function(
        [(node, p.arg) for p in (*node.args.posonlyargs, *node.args.args)[is_method:]],
        Compound(
            [_translate_node(scope, part) for part in header if part],
            [_translate_block(inner_scope, body, is_last=True)],
        ),
    )


def _always_exits(node: ast.stmt) -> bool:
    if isinstance(node, ast.If):
        return all(any(map(_always_exits, block)) for block in _list_live_branches(node))
    return isinstance(node, ast.Return | ast.Raise)


def _list_live_branches(node: ast.If | ast.IfExp) -> Sequence[Any]:
    if isinstance(node.test, ast.Constant):
        return [node.body if node.test.value else node.orelse]
    return [node.body, node.orelse]


def _translate_block(scope: _Scope, block: Sequence[ast.stmt], is_last: bool) -> Term:
    """`is_last` is True if the function returns None right after `block`."""
    end = next((index + 1 for index, node in enumerate(block) if _always_exits(node)), len(block))

    def precedes_return(index: int) -> bool:
        match block[index + 1 : end]:
            case [ast.Return(None | ast.Constant(None))]:
                return True
            case following:
                return is_last and not following

    return Compound(
        results=[_translate_node(scope, block[i], precedes_return(i)) for i in range(end)]
    )


def _translate_call(scope: _Scope, node: ast.Call) -> Term:
    arguments = [_translate_node(scope, argument) for argument in node.args]
    named = [_translate_node(scope, keyword.value) for keyword in node.keywords]
    if isinstance(node.func, ast.Attribute) and not _translate_name(scope, node.func):
        receiver = _translate_node(scope, node.func.value)
        return Call(_translate_attribute_name(scope, node.func), arguments, [*named, receiver])
    callee = _translate_node(scope, node.func)
    if isinstance(callee, Name) and "functools.partial" in callee.spellings:
        return Compound([callee, *arguments, *named])
    return Call(callee, arguments, named)


def _may_have_effect(term: Term) -> bool:
    """Return False if `term` is not a call, or calls a library function that is pure."""
    match term:
        case Call(Name(target=None, spellings=spellings)):
            return any(s.startswith(".") or any(find_name_violations(0, s)) for s in spellings)
        case Compound(operands, results):
            return any(map(_may_have_effect, (*operands, *results)))
    return isinstance(term, Call)


def _translate_node(scope: _Scope, node: ast.AST, is_last: bool = False) -> Term:
    def translate_all(*nodes: ast.AST | None) -> list[Term]:
        return [_translate_node(scope, child) for child in nodes if child]

    def translate_blocks(*blocks: Sequence[ast.stmt]) -> list[Term]:
        return [_translate_block(scope, block, is_last) for block in blocks]

    match node:
        case ast.Name() | ast.Attribute() if name := _translate_name(scope, node):
            return name
        case ast.Attribute(value):
            return Compound([*translate_all(value), _translate_attribute_name(scope, node)])
        case ast.Call():
            return _translate_call(scope, node)
        case ast.Lambda():
            return _translate_function(scope, node)
        case ast.FunctionDef(name=function_name):
            function, target = (
                _translate_function(scope, node),
                scope.local_names.get(function_name),
            )
            return Compound(definitions=[(target, function)]) if target else Compound([function])
        case ast.ClassDef(body=body):
            methods = (method for method in body if isinstance(method, ast.FunctionDef))
            return Compound(
                definitions=[(f".{m.name}", _translate_function(scope, m, True)) for m in methods]
            )
        case ast.Assign([ast.Name(variable)], value) | ast.AnnAssign(
            ast.Name(variable), value=ast.expr() as value
        ) if variable in scope.local_names:
            return Compound(definitions=[(scope.local_names[variable], translate_all(value)[0])])
        case ast.Return(value):
            return Compound(results=translate_all(value))
        case ast.Expr(value):
            terms = translate_all(value)
            if not (isinstance(value, ast.Yield | ast.YieldFrom) or _may_have_effect(terms[0])):
                return Compound(discarded=terms)
            return Compound(results=terms) if is_last else Compound(terms)
        case ast.Assert(test, message):
            return Compound(discarded=translate_all(test, message))
        case ast.If(test):
            return Compound(translate_all(test), translate_blocks(*_list_live_branches(node)))
        case ast.IfExp(test):
            return Compound(translate_all(test), translate_all(*_list_live_branches(node)))
        case ast.BoolOp(operator, values):
            is_or = isinstance(operator, ast.Or)
            deciding = (
                index
                for index, value in enumerate(values)
                if isinstance(value, ast.Constant) and bool(value.value) == is_or
            )
            last = next(deciding, len(values) - 1)
            return Compound(translate_all(*values[:last]), translate_all(values[last]))
        case ast.Match(subject, cases):
            guards = translate_all(subject, *(case.guard for case in cases))
            return Compound(guards, translate_blocks(*(case.body for case in cases)))
        case ast.Try(body, handlers, else_body, []):
            handler_bodies = (handler.body for handler in handlers)
            return Compound(translate_blocks(body), translate_blocks(else_body, *handler_bodies))
        case ast.For(iter=header) | ast.While(test=header):
            keyword = type(node).__name__.lower()
            position = scope.statement.module, node.lineno
            loop = Name(position, keyword, None, frozenset([keyword]), LibraryKind.LOOP)
            blocks = [_translate_block(scope, block, False) for block in (node.body, node.orelse)]
            return Compound([loop, *translate_all(header)], blocks)
        case _ if isinstance(node, COMPREHENSIONS):
            variables = (n for loop in node.generators for n in list_scope_bindings(loop.target))
            names = {**scope.local_names, **{variable: (node, variable) for variable in variables}}
            children = _translate_children(scope._replace(local_names=names), node)
            return Compound([*translate_all(node.generators[0].iter), *children])
    return Compound([*_translate_children(scope, node)])


def _translate_children(scope: _Scope, node: ast.AST) -> Iterator[Term]:
    annotations = list_type_expressions(node)
    children = (child for child in ast.iter_child_nodes(node) if child not in annotations)
    return (_translate_node(scope, child) for child in children)
