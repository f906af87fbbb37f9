"""Select the top-level statements to execute, and report those that fail."""

import ast
from collections.abc import Hashable, Iterable, Iterator

from toolz import unique

from .....analysis.introspection.syntax_trees import get_first_line_number
from ....grading.messages import format_execution_failure
from ....grading.outcomes import ExecutionFailure, Outcome
from ..rules.instrumentation import RuntimeReference
from ..rules.static_analysis import SubmissionSource
from ..source.bindings import list_scope_bindings
from ..source.program import is_import, is_main_guard
from ..source.reachability import ExternalReference, Statement, find_reachable_statements
from .messages import StatementId

_DYNAMIC_LOOKUPS = ("globals", "vars", "eval", "exec", "sys.modules", "__import__", "importlib")

StatementOutcomes = Iterable[tuple[StatementId, Outcome]]


def select_statements(source: SubmissionSource) -> frozenset[StatementId]:
    """Return the statements to execute: all of a file, or those that a notebook's answers need.

    A notebook's other cells are drawings and experiments.
    """
    links, roots, _ = source.graph
    answers = (link for targets in roots.values() for link in targets)
    selected = (
        links
        if source.has_line_numbers
        else find_reachable_statements(links, (*answers, *filter(_has_implicit_effect, links)))
    )
    return frozenset(
        (module, index)
        for module, program in source.programs.items()
        for index, node in enumerate(program.statements)
        if not is_main_guard(node) and Statement(module, node) in selected
    )


def _has_implicit_effect(statement: Statement) -> bool:
    """Return True if an answer may need `statement` without naming it, as `Node.__lt__ = ...`."""
    match statement.node:
        case ast.ClassDef() | ast.FunctionDef(decorator_list=[_, *_]):
            return True
        case ast.Assign([ast.Attribute(ast.Name("Leaf" | "Node"))]):
            return True
    return is_import(statement.node) and "*" in list_scope_bindings(statement.node)


def compute_dependency_key(source: SubmissionSource, name: str) -> Hashable:
    """Return a key that changes if any source that the exercise `name` depends on changes.

    It covers everything except the bodies of functions that neither the exercise nor the top-level
    code can call.
    """
    links, roots, _ = source.graph
    reachable = find_reachable_statements(
        links, (*roots[name], *(s for s in links if not _is_plain_definition(s.node)))
    )
    external_names = (
        target.name
        for statement in reachable
        for target in links[statement]
        if isinstance(target, ExternalReference)
    )
    has_dynamic_lookup = any(
        dotted_name.startswith(_DYNAMIC_LOOKUPS) for dotted_name in external_names
    )

    def get_statement_key(statement: Statement) -> Hashable:
        module, node = statement
        if not has_dynamic_lookup and statement not in reachable:
            return list_scope_bindings(node)
        return source.programs[module].lines[get_first_line_number(node) - 1 : node.end_lineno]

    return tuple((statement.module, get_statement_key(statement)) for statement in links)


def _is_plain_definition(node: ast.stmt) -> bool:
    if not isinstance(node, ast.FunctionDef) or node.decorator_list:
        return False
    defaults = filter(None, (*node.args.defaults, *node.args.kw_defaults))
    return not any(isinstance(part, ast.Call) for value in defaults for part in ast.walk(value))


def find_definition_location(source: SubmissionSource, name: str) -> tuple[str, int]:
    """Return the module and the line that bind the exercise `name`."""
    definitions = (link for link in source.graph.roots[name] if isinstance(link, Statement))
    return next(((module, node.lineno) for module, node in definitions), (source.track.name, 1))


def collect_load_time_references(
    source: SubmissionSource, name: str, outcomes: StatementOutcomes
) -> frozenset[RuntimeReference]:
    """Return the runtime references made during loading by statements that `name` depends on."""
    reachable = find_reachable_statements(source.graph.edges, source.graph.roots[name])
    statements = [statement for statement in reachable if not is_import(statement.node)]
    references = (
        s
        for _, outcome in outcomes
        for s in outcome.runtime_references
        if isinstance(s, RuntimeReference)
    )
    return frozenset(
        s
        for s in references
        if any(statement.contains_line(s.module, s.line) for statement in statements)
    )


def list_loading_notes(source: SubmissionSource, outcomes: StatementOutcomes) -> tuple[str, ...]:
    """Return a note for each syntax error, and each top-level statement that failed."""
    failures = (
        (
            module,
            source.programs[module].statements[index].lineno,
            format_execution_failure(outcome.actual),
        )
        for (module, index), outcome in outcomes
        if isinstance(outcome.actual, ExecutionFailure)
    )
    problems = unique((*_iterate_syntax_errors(source), *failures))
    return tuple(
        f"{_format_location(source, module, line)}: {message}."
        for module, line, message in problems
    )


def _format_location(source: SubmissionSource, module: str, line: int) -> str:
    if source.has_line_numbers or module != source.track.name:
        return f"{module.replace('.', '/')}.py, line {line}"
    return f"`{source.programs[module].lines[line - 1].strip()}`"


def _iterate_syntax_errors(source: SubmissionSource) -> Iterator[tuple[str, int, str]]:
    """Yield each syntax error's module, line and message. In a notebook, only if it hides a
    function.
    """
    return (
        (module, error.line, f"syntax error: {error.message}")
        for module, program in source.programs.items()
        for error in program.invalid_regions
        if source.has_line_numbers or error.name not in (None, *program.definitions)
    )
