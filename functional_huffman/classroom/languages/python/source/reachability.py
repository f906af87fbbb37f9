"""Build the dependency graph of a submission's top-level statements and external references."""

import ast
import builtins
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from typing import NamedTuple

from .....analysis.introspection.syntax_trees import (
    COMPREHENSIONS,
    get_first_line_number,
    get_function_body,
)
from ....grading.traversal import find_reachable
from .bindings import (
    get_imported_names,
    list_nodes,
    list_scope_bindings,
    list_type_expressions,
    resolve_dotted_name,
)
from .program import Program, is_import, is_main_guard

_FUNCTION_NODES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_END_OF_FILE = 10**9  # greater than any line number
_BUILTIN_NAMES = frozenset(dir(builtins))
_LOAD = ast.Load()
_LAZY_MODULES_NAME = "__lazy_modules__"


class Statement(NamedTuple):
    """A top-level statement of a submitted module."""

    module: str
    node: ast.stmt

    def contains_line(self, module: str, line: int) -> bool:
        """Return True if `line` of `module` is in this statement, including its decorators."""
        first = get_first_line_number(self.node)
        return module == self.module and first <= line <= (self.node.end_lineno or first)


class ExternalReference(NamedTuple):
    """A reference to a name that the submission does not define, by its qualified name."""

    line: int
    name: str


type Edges = Mapping[Statement, tuple[Statement | ExternalReference, ...]]


class DependencyGraph(NamedTuple):
    """The targets that each statement refers to, and those that each exercise name resolves to."""

    edges: Edges
    roots: Mapping[str, tuple[Statement | ExternalReference, ...]]
    resolve_name: Callable[[str, str, int | None, bool], tuple[Statement | ExternalReference, ...]]
    """Takes a module, a dotted name, the line if it is read at load time, and whether a function
    imports it itself.
    """


class _NameUse(NamedTuple):
    dotted_name: str
    line: int
    phase: str  # "load", "call", "type", or "import" for a name that a function imports itself


def build_dependency_graph(
    programs: Mapping[str, Program],
    main_module: str,
    names: Iterable[str],
    all_annotations: bool = True,
) -> DependencyGraph:
    """Resolve names as Python does: `old = f` uses the `f` above it, a function body the last `f`.

    If `all_annotations` is False, an annotation is followed only where it may be evaluated.
    """
    nodes = {
        module: [node for node in program.statements if not is_main_guard(node)]
        for module, program in programs.items()
    }
    bindings = {node: list_scope_bindings(node) for module in nodes for node in nodes[module]}
    mutated_names = {node: _find_mutated_names(node) for node in bindings}

    def find_binding_statement(
        module: str, name: str, before_line: int, visited: tuple[str, ...]
    ) -> ast.stmt | None:
        def binds_name(node: ast.stmt) -> bool:
            source = _get_star_import_module(node) if "*" in bindings[node] else ""
            by_star = source in nodes and source not in visited
            return name in bindings[node] or bool(
                by_star and find_binding_statement(source, name, _END_OF_FILE, (*visited, source))
            )

        return next(
            (n for n in reversed(nodes[module]) if n.lineno < before_line and binds_name(n)), None
        )

    def resolve_import(
        qualified_name: str, line: int, visited: tuple[str, ...]
    ) -> Iterator[Statement | ExternalReference]:
        candidates = [module for module in nodes if f"{qualified_name}.".startswith(f"{module}.")]
        defining_module = max(candidates, key=len, default=None)
        if defining_module is None:
            yield ExternalReference(line, qualified_name)
        elif defining_module == qualified_name:
            yield from (Statement(defining_module, node) for node in nodes[defining_module])
        elif qualified_name not in visited:
            yield from resolve_use(
                defining_module,
                _NameUse(qualified_name[len(defining_module) + 1 :], line, "call"),
                _END_OF_FILE,
                (*visited, qualified_name),
            )

    def resolve_use(
        module: str, use: _NameUse, before_line: int, visited: tuple[str, ...] = ()
    ) -> Iterator[Statement | ExternalReference]:
        name, dot, rest = use.dotted_name.partition(".")
        node = (
            None
            if use.phase == "import"
            else find_binding_statement(module, name, before_line, (module,))
        )
        if node is None:
            star_modules = {
                _get_star_import_module(node) for node in nodes[module] if "*" in bindings[node]
            }
            is_starred = (
                len(star_modules) == 1 and use.phase != "import" and name not in _BUILTIN_NAMES
            )
            yield from resolve_import(
                f"{min(star_modules)}.{name}" if is_starred else use.dotted_name, use.line, visited
            )
            return
        yield Statement(module, node)
        origins = (
            _list_import_origins(node, name)
            if name in bindings[node]
            else [f"{_get_star_import_module(node)}.{name}"]
        )
        yield from (
            target
            for qualified_name in origins
            for target in resolve_import(qualified_name + dot + rest, use.line, visited)
        )
        if not origins:
            later = (other for other in nodes[module] if other.lineno > node.lineno)
            yield from (Statement(module, other) for other in later if name in mutated_names[other])

    def list_edges(module: str, node: ast.stmt) -> tuple[Statement | ExternalReference, ...]:
        # A statement such as `try: import x` binds names that it uses itself.
        local_imports = get_imported_names(node) if not isinstance(node, _FUNCTION_NODES) else {}
        follows_types = all_annotations or _may_evaluate_annotations(node)
        # An import reads the module's `__lazy_modules__`, if there is one.
        lazy_list = (
            find_binding_statement(module, _LAZY_MODULES_NAME, node.lineno, (module,))
            if is_import(node)
            else None
        )
        implicit = [_NameUse(_LAZY_MODULES_NAME, node.lineno, "load")] if lazy_list else []
        return tuple(
            target
            for use in (*implicit, *_find_name_uses(node, local_imports, "load"))
            if use.phase != "type" or follows_types
            for target in resolve_use(
                module, use, node.lineno if use.phase == "load" else _END_OF_FILE
            )
            if use.phase != "type" or isinstance(target, Statement)
        )

    def list_roots(name: str) -> tuple[Statement | ExternalReference, ...]:
        node = find_binding_statement(main_module, name, _END_OF_FILE, (main_module,))
        return (
            tuple(resolve_use(main_module, _NameUse(name, node.lineno, "call"), _END_OF_FILE))
            if node
            else ()
        )

    def resolve_name(
        module: str, dotted_name: str, line: int | None, is_imported: bool
    ) -> tuple[Statement | ExternalReference, ...]:
        use = _NameUse(dotted_name, 0, "import" if is_imported else "call")
        return tuple(resolve_use(module, use, line or _END_OF_FILE))

    return DependencyGraph(
        {Statement(m, node): list_edges(m, node) for m in nodes for node in nodes[m]},
        {name: list_roots(name) for name in names},
        resolve_name,
    )


def _may_evaluate_annotations(statement: ast.stmt) -> bool:
    """Return False if `statement` has no class and no decorator that could read an annotation."""
    return any(
        isinstance(node, ast.ClassDef | ast.TypeAlias) or getattr(node, "decorator_list", None)
        for node in list_nodes(statement)
    )


def find_reachable_statements(
    edges: Edges,
    start: Iterable[Statement | ExternalReference],
    excluded: Container[Statement] = (),
) -> frozenset[Statement]:
    """Return the statements reachable from `start`, inclusive, without entering `excluded`."""

    def iterate_successors(statement: Statement) -> Iterator[Statement]:
        return (
            target
            for target in edges[statement]
            if isinstance(target, Statement) and target not in excluded
        )

    return find_reachable(
        (target for target in start if isinstance(target, Statement)), iterate_successors
    )


def _list_import_origins(node: ast.stmt, name: str) -> list[str]:
    """Return the qualified names that `node` may import as `name`. A fallback import adds a
    second.
    """
    children = ast.walk(node) if is_import(node) else ()
    imports = (
        get_imported_names(p) for p in children if isinstance(p, ast.Import | ast.ImportFrom)
    )
    return [names[name].lstrip(".") for names in imports if name in names]


def _get_star_import_module(node: ast.stmt) -> str:
    return get_imported_names(node).get("*", "").removesuffix(".*").lstrip(".")


def _find_name_uses(node: ast.AST, outer: Mapping[str, str], phase: str) -> Iterator[_NameUse]:
    """Yield the uses of global names in `node`. `outer` holds the local names that shadow them."""
    type_parameters = {parameter.name: "" for parameter in getattr(node, "type_params", ())}
    local = {**outer, **type_parameters} if type_parameters else outer
    if isinstance(node, ast.Name | ast.Attribute) and (
        dotted_name := resolve_dotted_name(node, {})
    ):
        name, dot, rest = dotted_name.partition(".")
        is_read = isinstance(node, ast.Attribute) or isinstance(node.ctx, ast.Load)
        if local.get(name):
            yield _NameUse(local[name].lstrip(".") + dot + rest, node.lineno, "import")
        elif name not in local and is_read:
            yield _NameUse(dotted_name, node.lineno, phase)
    elif isinstance(node, _FUNCTION_NODES):
        body = get_function_body(node)
        local_names = {
            name: "" for part in [node.args, *body] for name in list_scope_bindings(part)
        }
        body_scope = {
            **local,
            **local_names,
            **{k: v for p in body for k, v in get_imported_names(p).items()},
        }
        yield from (use for part in body for use in _find_name_uses(part, body_scope, "call"))
        header = (part for part in ast.iter_child_nodes(node) if part not in body)
        yield from _find_uses_in_children(node, header, local, phase)
    elif isinstance(node, COMPREHENSIONS):
        targets = {
            name: "" for loop in node.generators for name in list_scope_bindings(loop.target)
        }
        yield from _find_name_uses(node.generators[0].iter, local, phase)
        children = ast.iter_child_nodes(node)
        yield from (
            use for part in children for use in _find_name_uses(part, {**local, **targets}, phase)
        )
    else:
        if isinstance(node, ast.AugAssign) and isinstance(node.target, ast.Name):
            yield from _find_name_uses(
                ast.copy_location(ast.Name(node.target.id, _LOAD), node), local, phase
            )
        yield from _find_uses_in_children(node, ast.iter_child_nodes(node), local, phase)


def _find_uses_in_children(
    node: ast.AST, children: Iterable[ast.AST], local: Mapping[str, str], phase: str
) -> Iterator[_NameUse]:
    types = list_type_expressions(node)
    return (
        use
        for part in children
        for use in _find_name_uses(part, local, "type" if part in types else phase)
    )


def _find_mutated_names(statement: ast.stmt) -> frozenset[str]:
    """Return the names whose value `statement` may mutate, as `@f.register` or `table[k] = v`
    do.
    """

    def find_mutation_targets(node: ast.AST) -> Iterator[str]:
        match node:
            case ast.Attribute(ctx=ast.Store()) | ast.Subscript(ctx=ast.Store()):
                yield _get_root_name(node)
            case ast.Expr(ast.Call() as call) | ast.Assign([ast.Name("_")], ast.Call() as call):
                yield from _find_receiver_name(call)
            case ast.FunctionDef(decorator_list=decorators):
                yield from (
                    name for decorator in decorators for name in _find_receiver_name(decorator)
                )
            case ast.Global(names):
                yield from names

    nodes = list_nodes(statement)
    parameters = {node.arg for node in nodes if isinstance(node, ast.arg)}
    mutated = frozenset(name for node in nodes for name in find_mutation_targets(node))
    body = statement.body if isinstance(statement, ast.FunctionDef) else []
    global_names = {n for node in body if isinstance(node, ast.Global) for n in node.names}
    return (
        mutated - parameters - {name for node in body for name in list_scope_bindings(node)}
        | global_names
    )


def _find_receiver_name(node: ast.expr) -> Iterator[str]:
    """Yield the root name of the receiver, if `node` is a method or a method call."""
    if isinstance(node, ast.Call):
        yield from _find_receiver_name(node.func)
    elif isinstance(node, ast.Attribute) and node.attr not in ("cache_clear", "cache_info"):
        yield _get_root_name(node)


def _get_root_name(node: ast.expr) -> str:
    if isinstance(node, ast.Attribute | ast.Subscript):
        return _get_root_name(node.value)
    return node.id if isinstance(node, ast.Name) else ""
