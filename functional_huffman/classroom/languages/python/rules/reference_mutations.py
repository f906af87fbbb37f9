"""Find where a teacher's reference solution breaks the purity rule, without running it."""

import ast
from collections.abc import Iterator

from ....grading.diagnostics import RuleViolation
from ..source.bindings import list_nodes
from ..source.program import is_import
from ..source.reachability import find_reachable_statements
from . import purity
from .static_analysis import SubmissionSource, get_source_location


def find_mutations(source: SubmissionSource, name: str) -> tuple[RuleViolation, ...]:
    """Return the violations in the function `name` and its helpers. `print` is allowed."""
    program = source.programs[source.track.name]
    names = {**dict.fromkeys(program.definitions, ""), **program.imports, "print": ""}
    statements = find_reachable_statements(source.graph.edges, source.graph.roots[name])
    violations = (
        violation
        for _, node in statements
        if not (is_import(node) or isinstance(node, ast.ClassDef))
        for violation in (*purity.find_static_violations(node, names), *_find_mutating_calls(node))
    )
    return tuple(
        RuleViolation(get_source_location(source, source.track.name, line), description)
        for line, description, _ in sorted(violations)
    )


def _find_mutating_calls(code: ast.stmt) -> Iterator[purity.Violation]:
    """Yield each `pop`, and each method call whose result is discarded."""

    def match_call(node: ast.AST) -> Iterator[purity.Violation]:
        match node:
            case ast.Expr(ast.Call(ast.Attribute(_, method))) | ast.Call(
                ast.Attribute(_, "pop" | "popleft" | "popitem" | "setdefault" as method)
            ):
                yield purity.create_mutation_violation(node.lineno, method)

    return (violation for node in list_nodes(code) for violation in match_call(node))
