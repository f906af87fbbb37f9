"""Extract the statements of a teacher's file that given names depend on."""

import ast
import builtins
from collections.abc import Iterable, Iterator
from functools import lru_cache
from types import FunctionType
from typing import Any, NamedTuple

from ...analysis.introspection.syntax_trees import Definition, replace_node_fields
from ..languages.python.rules.instrumentation import CUSTOM_MODULE_NAME
from ..languages.python.source.bindings import (
    collect_names,
    get_imported_names,
    list_scope_bindings,
    resolve_dotted_name,
)
from ..languages.python.source.program import Program, is_constant_statement, split_import
from ..languages.python.source.reachability import (
    ExternalReference,
    build_dependency_graph,
    find_reachable_statements,
)


class Excerpt(NamedTuple):
    """Statements in source order, and the qualified names of the external objects that they use."""

    statements: tuple[ast.stmt, ...]
    external_names: frozenset[str]


def parse_statements(source: str) -> tuple[ast.stmt, ...]:
    """Return the top-level statements of `source`, with multiple imports and assignments split.

    >>> [ast.unparse(node) for node in parse_statements("from a import b, c\\nx, y = 1, 2")]
    ['from a import b', 'from a import c', 'x = 1', 'y = 2']
    """

    def split_statement(node: ast.stmt) -> Iterable[ast.stmt]:
        match node:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values) as right) if not any(
                isinstance(part, ast.Starred) for part in (*targets, *values)
            ) and collect_names([right]).isdisjoint(list_scope_bindings(node)):
                return (ast.Assign([target], value) for target, value in zip(targets, values))
        return split_import(node)

    nodes = ast.parse(source).body
    return tuple(ast.copy_location(part, node) for node in nodes for part in split_statement(node))


@lru_cache(maxsize=8)
def extract_dependencies(statements: tuple[ast.stmt, ...], names: frozenset[str]) -> Excerpt:
    """Return the `statements` that `names` depend on, transitively.

    >>> statements = parse_statements("a = 1\\nb = 2\\nc = a")
    >>> excerpt = extract_dependencies(statements, frozenset("c"))
    >>> print(unparse_without_docstrings(excerpt.statements))
    a = 1
    c = a
    """
    links, links_by_name, _ = build_dependency_graph(
        {CUSTOM_MODULE_NAME: Program((), statements, (), {}, {})}, CUSTOM_MODULE_NAME, names
    )
    reached = find_reachable_statements(
        links, (link for targets in links_by_name.values() for link in targets)
    )
    external_names = frozenset(
        target.name
        for statement in reached
        for target in links[statement]
        if isinstance(target, ExternalReference)
    )
    unbound = [name for name in external_names if "." not in name and not hasattr(builtins, name)]

    def is_implicit_import(node: ast.stmt) -> bool:
        """Return True for an import that is needed although no used name is bound by it."""
        match node:
            case ast.ImportFrom("__future__"):
                return True
            case ast.ImportFrom(module, [ast.alias("*")]):
                return bool(unbound) or any(
                    name.startswith(f"{module}.") for name in external_names
                )
            case ast.Import([ast.alias(module, None)]):
                return any(name.startswith(f"{module}.") for name in external_names)
        return False

    nodes = {statement.node for statement in reached}
    return Excerpt(
        tuple(node for node in statements if node in nodes or is_implicit_import(node)),
        external_names,
    )


def unparse_without_docstrings(statements: Iterable[ast.stmt]) -> str:
    """Return source without comments or docstrings, since either may describe a solution."""

    def strip_docstrings(node: Any) -> Any:
        if isinstance(node, list):
            return [strip_docstrings(part) for part in node if not is_constant_statement(part)] or [
                ast.Pass() for _ in node
            ]
        if not isinstance(node, ast.AST):
            return node
        return replace_node_fields(
            node, **{name: strip_docstrings(value) for name, value in ast.iter_fields(node)}
        )

    return "\n".join(ast.unparse(strip_docstrings(node)) for node in statements)


def find_imported_paths(source: str) -> tuple[str, ...]:
    """Return the dotted path of each import in `source`, and of each attribute read from one.

    >>> find_imported_paths("import a.b\\nfrom c import d as e\\ne.f.g")
    ('a.b', 'c.d', 'c.d.f.g')
    """
    tree = ast.parse(source)
    nodes, imported = tuple(ast.walk(tree)), get_imported_names(tree)
    owners = {node.value for node in nodes if isinstance(node, ast.Attribute)}

    def find_paths(node: ast.AST) -> Iterable[str]:
        match node:
            case ast.Import(aliases):
                return (alias.name for alias in aliases)
            case ast.ImportFrom():
                return (path.removesuffix(".*") for path in get_imported_names(node).values())
            case ast.Attribute() if node not in owners:
                return (resolve_dotted_name(node, imported),)
        return ()

    return tuple(path for node in nodes for path in find_paths(node))


def build_function_factory(
    function: FunctionType, node: Definition
) -> tuple[ast.FunctionDef, tuple[Any, ...]]:
    """Return a `def` that rebuilds a lambda or an inner function, and the `def`'s arguments.

    The arguments are the values of the function's closure and of its defaults.
    """
    cells = zip(function.__code__.co_freevars, function.__closure__ or ())
    closure = {n: cell.cell_contents for n, cell in cells if cell.cell_contents is not function}
    positional_defaults = {
        f"_default_{n}": value for n, value in enumerate(function.__defaults__ or ())
    }
    keyword_defaults = {
        f"_default_{n}": value for n, value in (function.__kwdefaults__ or {}).items()
    }
    captured = closure | positional_defaults | keyword_defaults

    def strip_annotations(parameters: Iterable[ast.arg]) -> list[ast.arg]:
        return [ast.arg(parameter.arg) for parameter in parameters]

    def make_default_reference(name: str) -> ast.expr:
        return ast.Name(name, ast.Load())

    original = node.args
    keys = (f"_default_{parameter.arg}" for parameter in original.kwonlyargs)
    parameters = ast.arguments(
        strip_annotations(original.posonlyargs),
        strip_annotations(original.args),
        original.vararg and ast.arg(original.vararg.arg),
        strip_annotations(original.kwonlyargs),
        [make_default_reference(key) if key in keyword_defaults else None for key in keys],
        original.kwarg and ast.arg(original.kwarg.arg),
        [make_default_reference(key) for key in positional_defaults],
    )

    def build_body() -> Iterator[ast.stmt]:
        if isinstance(node, ast.Lambda):
            yield ast.Return(ast.Lambda(parameters, node.body))
        else:
            yield ast.FunctionDef(node.name, parameters, node.body)
            yield ast.Return(ast.Name(node.name, ast.Load()))

    outer = ast.arguments([], [ast.arg(name) for name in captured], None, [], [], None, [])
    factory = ast.FunctionDef(f"_function_{node.lineno}_{node.col_offset}", outer, [*build_body()])
    return ast.fix_missing_locations(factory), tuple(captured.values())


def list_defined_names(statements: Iterable[ast.stmt]) -> tuple[str, ...]:
    """Return the names that `statements` bind, apart from imports."""
    return tuple(
        n
        for node in statements
        for n in list_scope_bindings(node)
        if n not in get_imported_names(node)
    )
