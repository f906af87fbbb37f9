"""Static checks of the purity rule, for submissions and for this package's pure core.

Syntax cannot distinguish `list.append` from `pvector.append`. In a submission, method calls are
checked at run time. For this package's source, the tests add a heuristic based on the method name.
"""

import ast
import builtins
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ..source.bindings import (
    collect_bound_names,
    collect_names,
    find_rebindings,
    get_imported_names,
    list_nodes,
    list_type_expressions,
    resolve_dotted_name,
)
from . import forbidden_names


class Violation(NamedTuple):
    """A line that violates the rule, with a pure replacement."""

    line: int
    description: str
    replacement: str


_ALLOWED_NAME = re.compile(
    r"sys(\.(maxsize|maxunicode|byteorder|stdlib_module_names|(hex)?version|\w+_info(?<!exc_info))\b.*)?"
    r"|os\.(linesep|sep|extsep)"
    r"|datetime(?!.*(now|today))(\..+)?"
)


def find_static_violations(code: ast.AST, imports: Mapping[str, str]) -> tuple[Violation, ...]:
    """Return the violations that do not depend on the type of a method's receiver."""
    nodes = list_nodes(code)
    names = resolve_qualified_names(code, imports)
    rebound = (
        Violation(line, f"`{name}` already has a value", "give the new value a name of its own")
        for line, name in find_rebindings(code)
    )
    statements = (violation for node in nodes for violation in _find_syntax_violations(node))
    receivers = {node.value for node in nodes if isinstance(node, ast.Attribute)}
    types = {p for node in nodes for hint in list_type_expressions(node) for p in ast.walk(hint)}
    effects = (
        violation
        for node in nodes
        if isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Load)
        if node not in types
        if not (
            node in receivers and resolve_dotted_name(node, names) == "os"
        )  # reported as `os.name` instead
        for violation in find_name_violations(node.lineno, resolve_dotted_name(node, names))
    )
    iterator_violations = (
        violation for node in nodes for violation in _find_shared_iterator_violations(node, code)
    )
    return deduplicate_by_line((*rebound, *statements, *effects, *iterator_violations))


def create_mutation_violation(line: int, method: str, category: str = "") -> Violation:
    """Return the violation for a call of a mutating `method`. `category` is "" if unknown."""
    return Violation(
        line,
        f"`{method}` changes its object",
        forbidden_names.find_method_replacement(category, method),
    )


def find_name_violations(line: int, dotted_name: str) -> Iterator[Violation]:
    """Yield the violations, if any, of referencing the external name `dotted_name`."""
    qualified_name = dotted_name.removeprefix("builtins.")
    if qualified_name == "sys.setrecursionlimit":
        yield Violation(
            line, "a change to the recursion limit", "remove it: the check sets the limit itself"
        )
    elif not _ALLOWED_NAME.fullmatch(qualified_name):
        roots = {qualified_name.split(".")[0], ".".join(qualified_name.split(".")[:2])}
        yield from (
            Violation(line, f"`{qualified_name}` {description}", replacement)
            for names, description, replacement, unlisted in forbidden_names.EFFECTS
            if not roots.isdisjoint((*names, *unlisted.split()))
        )
        prefixes = (
            prefix
            for prefix in forbidden_names.MUTATING_FUNCTIONS
            if qualified_name.startswith(prefix)
        )
        if prefix := max(prefixes, key=len, default=None):
            yield Violation(
                line,
                f"`{qualified_name}` changes its argument",
                forbidden_names.MUTATING_FUNCTIONS[prefix],
            )


def resolve_qualified_names(code: ast.AST, imports: Mapping[str, str]) -> Mapping[str, str]:
    """Map each name in `code` to its qualified name. Built-ins are omitted.

    A name maps to "" if `code` binds it, or if its origin is unknown, as after a star import.
    """
    unknown = dict.fromkeys(collect_names([code]).difference(vars(builtins)), "")
    return {
        **unknown,
        **imports,
        **dict.fromkeys(collect_bound_names(code), ""),
        **get_imported_names(code),
    }


def deduplicate_by_line(violations: Iterable[Violation]) -> tuple[Violation, ...]:
    """Keep the last violation on each line, which is the most specific."""
    return tuple(sorted({violation.line: violation for violation in violations}.values()))


def _find_syntax_violations(node: ast.AST) -> Iterator[Violation]:
    match node:
        case ast.For() | ast.AsyncFor():
            yield Violation(
                node.lineno, "a `for` loop", "use a comprehension, `reduce` or recursion"
            )
        case ast.While():
            yield Violation(node.lineno, "a `while` loop", "recurse, with the state as arguments")
        case ast.AugAssign(ast.Name() as target, operator, value):
            result = ast.unparse(ast.BinOp(target, operator, value))
            replacement = f"give `{result}` a name of its own, or pass it to the next call"
            yield Violation(node.lineno, "an update in place", replacement)
        case ast.Global() | ast.Nonlocal():
            yield Violation(
                node.lineno, "a shared variable", "pass the value in, and return the new one"
            )
        case ast.Delete():
            yield Violation(node.lineno, "`del`", forbidden_names.DELETE_ITEM_REPLACEMENT)
        case ast.Attribute(ast.Name("self"), ctx=ast.Store()):
            replacement = (
                "make the class a `NamedTuple` or a frozen `dataclass`, and build new ones"
            )
            yield Violation(node.lineno, "an assignment into an object", replacement)
        case ast.Attribute(ctx=ast.Store()):
            yield Violation(
                node.lineno,
                "an assignment into an object",
                forbidden_names.SET_ATTRIBUTE_REPLACEMENT,
            )
        case ast.Subscript(slice=ast.Slice(), ctx=ast.Store()):
            yield Violation(node.lineno, "an assignment to a slice", "write `xs[:i] + ys + xs[j:]`")
        case ast.Subscript(ctx=ast.Store()):
            yield Violation(
                node.lineno, "an assignment into an object", forbidden_names.SET_ITEM_REPLACEMENT
            )


def _find_shared_iterator_violations(node: ast.AST, code: ast.AST) -> Iterator[Violation]:
    match node, code:
        case ast.Call(ast.Name("next"), [ast.Name(name), *_]) as call, ast.FunctionDef():
            if name not in collect_bound_names(code):
                description = f"`next` changes `{name}`, which outlives the call"
                yield Violation(
                    call.lineno, description, "use `enumerate`, or pass the number along"
                )
