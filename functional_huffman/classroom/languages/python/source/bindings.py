"""Find the names that a syntax tree binds, rebinds and imports."""

import ast
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache, reduce
from typing import NamedTuple

from .....analysis.introspection.syntax_trees import COMPREHENSIONS

_FUNCTION_NODES = (ast.FunctionDef, ast.AsyncFunctionDef)
_TERMINAL_NODES = (
    ast.Name,
    ast.Constant,
    *_FUNCTION_NODES,
    ast.ClassDef,
    ast.Lambda,
    *COMPREHENSIONS,
)


@lru_cache(256)
def list_nodes(code: ast.AST) -> tuple[ast.AST, ...]:
    """Return `code` and all its descendants. It is cached because each rule walks the same tree."""
    return tuple(ast.walk(code))


def list_type_expressions(node: ast.AST) -> tuple[ast.AST, ...]:
    """Return the children of `node` that only describe types, and are not evaluated with it."""
    alias_value = node.value if isinstance(node, ast.TypeAlias) else None
    annotations = (getattr(node, "annotation", None), getattr(node, "returns", None), alias_value)
    return (*filter(None, annotations), *getattr(node, "type_params", ()))


def collect_names(nodes: Iterable[ast.AST]) -> frozenset[str]:
    """Return the identifier of every `ast.Name` in `nodes` and their descendants."""
    return frozenset(p.id for node in nodes for p in ast.walk(node) if isinstance(p, ast.Name))


def get_imported_names(code: ast.AST) -> dict[str, str]:
    """Map each name that `code` imports to its qualified name."""

    def iterate_imports(node: ast.AST) -> Iterator[tuple[str, str]]:
        if isinstance(node, ast.ImportFrom):
            origin = "." * node.level + (node.module or "")
            yield from ((a.asname or a.name, f"{origin}.{a.name}") for a in node.names)
        elif isinstance(node, ast.Import):
            roots = ((alias, alias.name.split(".")[0]) for alias in node.names)
            yield from ((a.asname, a.name) if a.asname else (root, root) for a, root in roots)
        # expressions are most of a file, and contain no import
        elif not isinstance(node, ast.expr):
            yield from (
                pair for part in ast.iter_child_nodes(node) for pair in iterate_imports(part)
            )

    return dict(iterate_imports(code))


def resolve_dotted_name(node: ast.AST, names: Mapping[str, str]) -> str:
    """Return the dotted name of `node`, or "" if it has none or `names` maps its root to ""."""
    match node:
        case ast.Name(name):
            return names.get(name, name)
        case ast.Attribute(owner, attribute) if resolve_dotted_name(owner, names):
            return f"{resolve_dotted_name(owner, names)}.{attribute}"
    return ""


def collect_bound_names(code: ast.AST) -> frozenset[str]:
    """Return every name that is bound in `code`, in any scope."""
    return frozenset(name for node in list_nodes(code) for name in _list_direct_bindings(node))


def list_scope_bindings(node: ast.AST) -> tuple[str, ...]:
    """Return the names that `node` binds in its enclosing scope."""
    if isinstance(node, _TERMINAL_NODES):
        return _list_direct_bindings(node)
    if isinstance(node, ast.type_param) or (isinstance(node, ast.AnnAssign) and not node.value):
        return ()
    if isinstance(node, ast.MatchOr):  # every alternative binds the same names
        return list_scope_bindings(node.patterns[0])
    nested = (name for child in ast.iter_child_nodes(node) for name in list_scope_bindings(child))
    return (*_list_direct_bindings(node), *nested)


def _list_direct_bindings(node: ast.AST) -> tuple[str, ...]:
    match node:
        case ast.Name(id=name, ctx=ast.Store()) | ast.arg(arg=name):
            return (name,)
        case ast.expr() | ast.expr_context():  # fast path for most nodes
            return ()
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
            return (node.name,)
        case ast.TypeVar(name) | ast.TypeVarTuple(name) | ast.ParamSpec(name):
            return (name,)
        case (
            ast.ExceptHandler(name=str(name))
            | ast.MatchAs(name=str(name))
            | ast.MatchStar(str(name))
            | ast.MatchMapping(rest=str(name))
        ):
            return (name,)
        case ast.Import() | ast.ImportFrom():
            return tuple(get_imported_names(node))
    return ()


class _BindingState(NamedTuple):
    bound: frozenset[str]
    rebindings: tuple[tuple[int, str], ...] = ()
    falls_through: bool = True


def find_rebindings(code: ast.AST) -> tuple[tuple[int, str], ...]:
    """Return the line and name of each rebinding. Separate branches may bind the same name."""

    def find_scope_rebindings(node: ast.AST) -> Iterable[tuple[int, str]]:
        if isinstance(node, _FUNCTION_NODES):
            return _visit_block(
                _BindingState(frozenset(list_scope_bindings(node.args))), node.body
            ).rebindings
        if isinstance(node, ast.Lambda):
            return _add_bindings(
                _BindingState(frozenset(list_scope_bindings(node.args))), node.body
            ).rebindings
        if isinstance(node, ast.Module | ast.ClassDef):
            return _visit_block(_BindingState(frozenset()), node.body).rebindings
        if isinstance(node, COMPREHENSIONS):  # here `:=` binds once per item
            assignments = (part for part in ast.walk(node) if isinstance(part, ast.NamedExpr))
            return ((assignment.lineno, assignment.target.id) for assignment in assignments)
        return ()

    return tuple(
        rebinding for node in list_nodes(code) for rebinding in find_scope_rebindings(node)
    )


def _visit_block(state: _BindingState, statements: Iterable[ast.stmt]) -> _BindingState:
    return reduce(_visit_statement, statements, state)


def _visit_statement(state: _BindingState, node: ast.stmt) -> _BindingState:
    match node:
        case ast.If(test, body, else_body):
            after_test = _add_bindings(state, test)
            return _merge_branches(
                _visit_block(after_test, body), _visit_block(after_test, else_body)
            )
        case ast.Match(subject, cases):
            after_subject = _add_bindings(state, subject)
            return _merge_branches(
                after_subject,
                *(
                    _visit_block(_add_bindings(after_subject, case.pattern), case.body)
                    for case in cases
                ),
            )
        case ast.Try() | ast.TryStar():
            after_handlers = (_visit_block(state, handler.body) for handler in node.handlers)
            return _visit_block(
                _merge_branches(_visit_block(state, node.body + node.orelse), *after_handlers),
                node.finalbody,
            )
        case ast.For() | ast.AsyncFor() | ast.While() | ast.With() | ast.AsyncWith():
            return _visit_block(state, node.body)
        case ast.Return() | ast.Raise():
            return _add_bindings(state, node)._replace(falls_through=False)
    return _add_bindings(state, node)


def _add_bindings(state: _BindingState, node: ast.stmt | ast.expr | ast.pattern) -> _BindingState:
    names = frozenset(list_scope_bindings(node)) - {"_", "*"}
    rebound = tuple((node.lineno, name) for name in sorted(names & state.bound))
    return _BindingState(state.bound | names, state.rebindings + rebound, state.falls_through)


def _merge_branches(*branches: _BindingState) -> _BindingState:
    continuing = [branch for branch in branches if branch.falls_through]
    bound = frozenset(name for branch in continuing for name in branch.bound)
    rebound = dict.fromkeys(rebinding for branch in branches for rebinding in branch.rebindings)
    return _BindingState(bound, tuple(rebound), bool(continuing))
