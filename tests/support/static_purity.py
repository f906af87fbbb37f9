"""The purity checker for this package's source, which is analyzed without being run.

It adds two heuristics to the production checker, in place of its runtime checks: certain method
names imply mutation, and so does a call whose result is discarded.
"""

import ast
from collections.abc import Iterator, Mapping, Sequence

from functional_huffman.classroom.languages.python.rules.purity import (
    Violation,
    create_mutation_violation,
    deduplicate_by_line,
    find_static_violations,
    resolve_qualified_names,
)
from functional_huffman.classroom.languages.python.source.bindings import (
    get_imported_names,
    list_nodes,
)

_MUTATORS = frozenset(
    {
        "append",
        "appendleft",
        "extend",
        "extendleft",
        "pop",
        "popleft",
        "popitem",
        "clear",
        "sort",
        "setdefault",
        "subtract",
        "__setitem__",
        "__delitem__",
        "__setattr__",
        "__iadd__",
    }
)
_MUTATORS_OF_BUILT_INS = frozenset({"add", "discard", "insert", "remove", "reverse", "update"})
_MUTABLE_TYPES = frozenset({"list", "set", "dict", "bytearray", "Counter", "defaultdict", "deque"})
_NEVER_RETURN = ("assert_never",)


def find_violations(source):
    """Return every violation in the module `source`, by line."""
    code = ast.parse(source)
    imports = get_imported_names(code)
    nodes = list_nodes(code)
    names = resolve_qualified_names(code, imports)
    mutable = frozenset(name for node in nodes for name in _list_mutable_bindings(node))
    last = frozenset(
        end
        for n in nodes
        if isinstance(n, ast.FunctionDef)
        for end in _find_final_statements(n.body)
    )
    unused = (violation for node in nodes for violation in _find_unused_result(node, node in last))
    methods = (
        create_mutation_violation(node.lineno, node.attr)
        for node in nodes
        if isinstance(node, ast.Attribute) and _is_mutating_method(node, names, mutable)
    )
    return deduplicate_by_line((*unused, *find_static_violations(code, imports), *methods))


def _find_unused_result(node: ast.AST, is_last: bool) -> Iterator[Violation]:
    match node:
        case ast.Expr(ast.Yield() | ast.YieldFrom()):
            return
        case ast.Expr(ast.Call(function)) if ast.unparse(function).split(".")[-1] in _NEVER_RETURN:
            return
        case ast.Expr(value) if any(isinstance(part, ast.Call) for part in ast.walk(value)):
            replacement = "a `return` is missing" if is_last else "use it, or leave the call out"
            yield Violation(node.lineno, "a call whose result is thrown away", replacement)


def _find_final_statements(block: Sequence[ast.stmt]) -> Iterator[ast.stmt]:
    """Yield the statements that can be executed last in `block`."""
    match block:
        case [*_, ast.If(_, body, else_body)]:
            yield from (*_find_final_statements(body), *_find_final_statements(else_body))
        case [*_, ast.Match(_, cases)]:
            yield from (end for case in cases for end in _find_final_statements(case.body))
        case [*_, last]:
            yield last


def _is_mutating_method(
    method: ast.Attribute, names: Mapping[str, str], mutable: frozenset[str]
) -> bool:
    receiver = method.value.id if isinstance(method.value, ast.Name) else ""
    if method.attr in _MUTATORS:
        return not names.get(receiver)  # `merge_sort.sort` is a module's function
    # Persistent collections have pure methods with the same names.
    return method.attr in _MUTATORS_OF_BUILT_INS and receiver in mutable


def _list_mutable_bindings(node: ast.AST) -> tuple[str, ...]:
    match node:
        case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, value):
            displays = (ast.List, ast.Set, ast.Dict, ast.ListComp, ast.SetComp, ast.DictComp)
            is_constructor_call = (
                isinstance(value, ast.Call) and ast.unparse(value.func) in _MUTABLE_TYPES
            )
            return (name,) if is_constructor_call or isinstance(value, displays) else ()
    return ()
