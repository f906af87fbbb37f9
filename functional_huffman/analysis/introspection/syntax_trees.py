"""Find the syntax tree of a function, and transform syntax trees without mutating them."""

import ast
import dis
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import chain
from types import CodeType, FunctionType
from typing import Any

Definition = ast.FunctionDef | ast.Lambda  # not a `type` statement, which `isinstance` rejects
COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


def is_library_module(module_globals: Mapping[str, object]) -> bool:
    """Return whether a module is in the standard library, an installed package or this package."""
    package, file = (
        str(module_globals.get("__name__")).partition(".")[0],
        str(module_globals.get("__file__")),
    )
    is_installed = "site-packages" in file or "dist-packages" in file
    return is_installed or package in sys.stdlib_module_names or package == __name__.split(".")[0]


def is_annotation_scope(code: CodeType) -> bool:
    """Whether the compiler generated `code` to evaluate annotations, type parameters or an alias.

    >>> type Number = int
    >>> is_annotation_scope(Number.evaluate_value.__code__)
    True
    """
    is_deferred_type = code.co_varnames[:1] == (".format",)  # an alias, a bound or a default
    return is_deferred_type or code.co_name.startswith(("__annotate__", "<generic parameters"))


def find_definition_in_source(code: CodeType, source: str) -> Definition | None:
    """Return the `def` or `lambda` that `code` was compiled from, given the `source` of its
    file.
    """
    return find_definition_in_nodes(code, _parse_function_definitions(source))


def find_definition_in_nodes(code: CodeType, nodes: Iterable[ast.AST]) -> Definition | None:
    """Return the `def` or `lambda` among `nodes` that `code` was compiled from."""
    positions = [
        instruction.positions for instruction in dis.get_instructions(code) if instruction.positions
    ]
    starts = [
        (position.lineno, position.col_offset)
        for position in positions
        if position.lineno and position.end_col_offset
    ]

    def score_candidate(node: Definition) -> tuple[int, int]:
        """Of the lambdas on one line, the best is the innermost whose body contains the code."""
        body = node.body if isinstance(node, ast.Lambda) else node
        first, last = (body.lineno, body.col_offset), (body.end_lineno, body.end_col_offset)
        return sum(first <= start < last for start in starts), node.col_offset

    functions = (node for node in nodes if isinstance(node, Definition))
    named = (node for node in functions if getattr(node, "name", "<lambda>") == code.co_name)
    candidates = (node for node in named if get_first_line_number(node) == code.co_firstlineno)
    return max(candidates, key=score_candidate, default=None)


@lru_cache(maxsize=64)
def _parse_function_definitions(source: str) -> tuple[Definition, ...]:
    with suppress(SyntaxError, ValueError):
        return tuple(node for node in ast.walk(ast.parse(source)) if isinstance(node, Definition))
    return ()


def get_first_line_number(node: ast.stmt | ast.expr) -> int:
    """Return the first line number of `node`, including its decorators."""
    return min(part.lineno for part in [node, *getattr(node, "decorator_list", ())])


def get_function_body(function: Definition | ast.AsyncFunctionDef) -> Sequence[ast.AST]:
    """Return the statements of a function, or the single expression of a lambda."""
    return [function.body] if isinstance(function, ast.Lambda) else function.body


def replace_node_fields[N: ast.AST](node: N, **fields: object) -> N:
    """Return a copy of `node` with `fields` replaced, at the same source location."""
    location = {name: getattr(node, name) for name in node._attributes if hasattr(node, name)}
    return type(node)(**{**dict(ast.iter_fields(node)), **location, **fields})


def map_child_nodes[N: ast.AST](node: N, transform: Callable[[Any], ast.AST]) -> N:
    """Return a copy of `node` with `transform` applied to each child."""

    def transform_field(value: object) -> object:
        if isinstance(value, list):
            return list(map(transform_field, value))
        return transform(value) if isinstance(value, ast.AST) else value

    return replace_node_fields(
        node, **{name: transform_field(value) for name, value in ast.iter_fields(node)}
    )


def walk_current_scope(node: ast.AST) -> Iterator[ast.AST]:
    """Yield the descendants of `node`, without entering nested functions and classes."""
    return (
        descendant
        for child in ast.iter_child_nodes(node)
        for descendant in (child, *(() if is_scope_node(child) else walk_current_scope(child)))
    )


def is_scope_node(node: ast.AST) -> bool:
    """Return whether `node` defines a function or a class."""
    return isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda | ast.ClassDef)


def substitute_free_names(node: Any, resolve: Callable[[str], ast.expr | None]) -> Any:
    """Return a copy of `node` in which each free name is replaced by `resolve(name)`, unless None.

    >>> tree = ast.parse("[x + n for x in x]", mode="eval")
    >>> ast.unparse(substitute_free_names(tree, lambda name: ast.Name(name.upper())))
    '[x + N for x in X]'
    """

    def substitute_in_outer_scope(child: ast.AST) -> Any:
        return substitute_free_names(child, resolve)

    def substitute_in_inner_scope(child: ast.AST) -> Any:
        return substitute_free_names(
            child, lambda name: None if name in bound_names else resolve(name)
        )

    bound_names = _collect_bound_names(node)
    match node:
        case ast.Name(name, ast.Load()):
            return resolve(name) or node
        case ast.Lambda() | ast.FunctionDef():
            return replace_node_fields(
                map_child_nodes(node, substitute_in_inner_scope),
                args=substitute_in_outer_scope(node.args),
            )
        case ast.Interpolation():  # `ast.unparse` prefers `str`, the source before substitution
            return replace_node_fields(map_child_nodes(node, substitute_in_outer_scope), str=None)
        case _ if isinstance(node, COMPREHENSIONS):
            first, *others = map(substitute_in_inner_scope, node.generators)
            start = replace_node_fields(
                first, iter=substitute_in_outer_scope(node.generators[0].iter)
            )
            return replace_node_fields(
                map_child_nodes(node, substitute_in_inner_scope), generators=[start, *others]
            )
    return map_child_nodes(node, substitute_in_outer_scope)


def _collect_bound_names(node: ast.AST) -> frozenset[str]:
    def find_bound_names(part: ast.AST) -> Iterator[str]:
        match part:
            case ast.Name(name, ast.Store()) | ast.arg(name) | ast.FunctionDef(name):
                yield name
            case ast.MatchAs(_, str(name)) | ast.MatchStar(str(name)):
                yield name
            case ast.TypeVar(name) | ast.ParamSpec(name) | ast.TypeVarTuple(name):
                yield name
            case ast.ClassDef(name):
                yield name
                yield from chain.from_iterable(map(find_bound_names, part.type_params))
            case ast.ExceptHandler(name=str(name)) | ast.MatchMapping(rest=str(name)):
                yield name
                yield from find_names_bound_by_children(part)
            case ast.alias(name, alias):
                yield alias or name
            case _ if not isinstance(part, COMPREHENSIONS):
                yield from find_names_bound_by_children(part)

    def find_names_bound_by_children(part: ast.AST) -> Iterator[str]:
        children = (c for c in ast.iter_child_nodes(part) if not isinstance(c, ast.Lambda))
        return (name for child in children for name in find_bound_names(child))

    creates_scope = isinstance(node, (ast.FunctionDef, ast.Lambda, *COMPREHENSIONS))
    return frozenset(find_names_bound_by_children(node) if creates_scope else ())


def strip_definition_header(node: Definition) -> Definition:
    """Return `node` without decorators, annotations and defaults, which the outer scope
    evaluates.
    """
    unset = [None for _ in node.args.kwonlyargs]
    arguments = replace_node_fields(strip_annotations(node.args), defaults=[], kw_defaults=unset)
    if isinstance(node, ast.Lambda):
        return replace_node_fields(node, args=arguments)
    return replace_node_fields(
        node, args=arguments, decorator_list=[], returns=None, type_params=[]
    )


def strip_annotations(node: Any) -> Any:
    """Return a copy of `node` with no annotations, except in classes, where they declare fields.

    >>> ast.unparse(strip_annotations(ast.parse("def f(x: T) -> T: y: T = x")))
    'def f(x):\\n    y = x'
    """
    match node:
        case ast.ClassDef():
            return node
        case ast.AnnAssign(target, _, value):
            plain = ast.Assign([target], strip_annotations(value)) if value else ast.Pass()
            return ast.copy_location(plain, node)
        case ast.arg():
            return replace_node_fields(node, annotation=None)
        case ast.FunctionDef():
            return replace_node_fields(map_child_nodes(node, strip_annotations), returns=None)
    return map_child_nodes(node, strip_annotations)


def get_first_nested_code(code: CodeType) -> CodeType:
    """Return the code of the first function that `code` defines."""
    return next(constant for constant in code.co_consts if isinstance(constant, CodeType))


def get_enclosing_namespace(function: FunctionType) -> Mapping[str, object]:
    """Return the globals of `function`, overridden by its closure variables."""

    def read_cell_contents(cell: Any) -> tuple[object, ...]:
        with suppress(ValueError):  # the cell is still empty
            return (cell.cell_contents,)
        return ()

    cells = zip(function.__code__.co_freevars, function.__closure__ or ())
    return function.__globals__ | {
        name: value for name, cell in cells for value in read_cell_contents(cell)
    }
