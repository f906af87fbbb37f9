"""Static analysis of a Python submission: started exercises, dependencies and rule violations."""

import ast
from collections.abc import Container, Hashable, Iterable, Iterator, Mapping
from functools import partial
from typing import NamedTuple, TypeGuard

from ....exercise import Exercise, Track
from ....grading.answer_rules import NO_RULES, find_broken_rules
from ....grading.call_graph import ProgramTerms
from ....grading.cases import is_unchecked
from ....grading.diagnostics import CompileFailure, RuleViolation
from ....grading.grader import StaticAnalysis
from ....grading.outcomes import SourceLocation
from ....grading.tips import Tip
from ....grading.verdicts import Status, Verdict
from ...handout_rules import describe_banned_use
from ..common_mistakes import find_syntax_tip
from ..source.program import Program, is_import, is_stub_function
from ..source.reachability import (
    DependencyGraph,
    ExternalReference,
    Statement,
    build_dependency_graph,
    find_reachable_statements,
)
from ..typed_exercise import get_class_names
from . import purity
from .call_terms import make_global_name, translate_program
from .forbidden_names import select_replacement
from .instrumentation import RuntimeReference

_PACKAGE_NAME = "functional_huffman"
_ALLOWED_LIBRARY_NAMES = (
    *("Leaf", "Node", "Tree", "Read", "Weighted", "Encoded", "Transformed", "count_leaves"),
    *("concat", "precedes", "tails", "then", "unfold"),
)
_TOOLZ_SORT_FUNCTIONS = ("sorted", "merge_sorted", "topk")


class SubmissionSource(NamedTuple):
    """A submission's parsed modules and dependency graph. The main module has the track's name."""

    programs: Mapping[str, Program]
    track: Track
    graph: DependencyGraph
    has_line_numbers: bool = True  # False for a notebook
    text_cells: tuple[str, ...] = ()


def build_submission_source(
    programs: Mapping[str, Program], track: Track, has_line_numbers: bool = True
) -> SubmissionSource:
    """Return the source of a submission, with the dependency graph of `programs`."""
    names = [exercise.name for exercise in track.exercises]
    graph = build_dependency_graph(programs, track.name, names, all_annotations=False)
    return SubmissionSource(programs, track, graph, has_line_numbers)


def analyze_exercises(source: SubmissionSource, pure: bool = True) -> dict[str, StaticAnalysis]:
    """Return the static analysis of each exercise of the track, by name."""

    def analyze_exercise(exercise: Exercise) -> StaticAnalysis:
        def list_violations(references: frozenset[Hashable]) -> tuple[RuleViolation, ...]:
            runtime_references = [
                reference for reference in references if isinstance(reference, RuntimeReference)
            ]
            violations = find_rule_violations(source, exercise, runtime_references, pure)
            common_violations = (
                RuleViolation(get_source_location(source, module, line), message)
                for module, line, message in violations
            )
            return (*_check_assignment_rules(source, exercise), *common_violations)

        unchecked = Verdict(exercise.name, Status.UNCHECKED) if is_unchecked(exercise) else None
        return StaticAnalysis(
            find_static_verdict(source, exercise.name) or unchecked,
            list_exercise_dependencies(source, exercise.name),
            list_violations,
        )

    return {exercise.name: analyze_exercise(exercise) for exercise in source.track.exercises}


def _check_assignment_rules(
    source: SubmissionSource, exercise: Exercise
) -> tuple[RuleViolation, ...]:
    if exercise.rules == NO_RULES:
        return ()
    return find_broken_rules(exercise.rules, build_program_terms(source), exercise.name)


def build_program_terms(source: SubmissionSource) -> ProgramTerms:
    """Return the terms of `source`, with a root for each exercise that it defines."""
    roots = {
        name: make_global_name((first.module, first.node.lineno), name, links)
        for name, links in source.graph.roots.items()
        for first in links[:1]
        if isinstance(first, Statement)
    }
    return ProgramTerms(
        translate_program(source.graph), roots, lambda at: get_source_location(source, *at)
    )


def get_source_location(source: SubmissionSource, module: str, line: int) -> SourceLocation:
    """Return the file, number and text of `line` in `module`."""
    file = "" if module == source.track.name else f"{module.replace('.', '/')}.py"
    text = source.programs[module].lines[line - 1].strip()
    return SourceLocation(file, line if source.has_line_numbers or file else 0, text)


def find_static_verdict(source: SubmissionSource, name: str) -> Verdict | None:
    """Return the verdict for `name` if it is a stub or has a syntax error, or else None.

    Only the last definition of the function counts.
    """
    nodes = [link.node for link in source.graph.roots[name] if isinstance(link, Statement)]
    is_stub = not nodes or (len(nodes) == 1 and is_stub_function(nodes[0]))
    definition_line = 0 if is_stub else nodes[0].lineno
    program = source.programs[source.track.name]
    errors = [
        error
        for error in program.invalid_regions
        if error.name == name and error.line > definition_line
    ]
    if errors:
        _, line, message = errors[-1]
        location = get_source_location(source, source.track.name, line)
        diagnostic = CompileFailure(
            f"syntax error: {message}", location, Tip(find_syntax_tip(location.text))
        )
        return Verdict(name, Status.WRONG, (diagnostic,))
    return Verdict(name, Status.NOT_STARTED) if is_stub else None


def list_exercise_dependencies(source: SubmissionSource, name: str) -> tuple[str, ...]:
    """Return the other exercises of the track that `name` depends on."""
    links, roots, _ = source.graph
    reachable = find_reachable_statements(links, roots[name])
    return tuple(
        other for other in roots if other != name and _find_definitions(source, other) & reachable
    )


def find_exercise_statements(source: SubmissionSource, name: str) -> frozenset[Statement]:
    """Return the statements that are reachable from `name` without entering another exercise."""
    return find_reachable_statements(
        source.graph.edges, source.graph.roots[name], _find_other_definitions(source, name)
    )


def _find_other_definitions(source: SubmissionSource, name: str) -> frozenset[Statement]:
    others = (other for other in source.graph.roots if other != name)
    return frozenset(
        definition for other in others for definition in _find_definitions(source, other)
    )


def find_rule_violations(
    source: SubmissionSource,
    exercise: Exercise,
    references: Iterable[RuntimeReference] = (),
    pure: bool = True,
) -> tuple[tuple[str, int, str], ...]:
    """Return the module, line and message of each violation, excluding those of other exercises."""
    links, roots, _ = source.graph
    statements = find_exercise_statements(source, exercise.name)
    other_statements = (
        find_reachable_statements(links, _find_other_definitions(source, exercise.name))
        - statements
    )
    requires_purity = pure and not exercise.on_files
    explain_name = partial(_explain_forbidden_name, source.track, exercise)
    describe_violation = partial(_describe_violation, exercise)

    def check_statement(statement: Statement) -> Iterator[tuple[int, str | None]]:
        program = source.programs[statement.module]
        names = {**dict.fromkeys(program.definitions, ""), **program.imports}
        allowed_effects = {"print": ""} if exercise.prints else {}
        parts = _select_purity_checked_nodes(statement.node, exercise) if requires_purity else ()
        yield from (
            describe_violation(reported)
            for part in parts
            for reported in purity.find_static_violations(part, names | allowed_effects)
        )
        yield from (
            (target.line, explain_name(target.name))
            for target in links[statement]
            if _is_external_reference(target)
        )
        constructs = (
            _iterate_bannable_syntax(statement.node, program.imports) if exercise.banned else ()
        )
        yield from (
            (line, describe_banned_use(text))
            for line, text in constructs
            if text in exercise.banned
        )

    def check_reference(reference: RuntimeReference) -> Iterator[tuple[int, str | None]]:
        if exercise.prints and reference.name == "builtins.print":
            return
        if not any(
            statement.contains_line(reference.module, reference.line)
            for statement in other_statements
        ):
            yield from map(
                describe_violation, _find_runtime_impurities(reference) if requires_purity else ()
            )
            yield reference.line, explain_name(reference.name)
        elif reference.name == _get_qualified_name(exercise.model):
            yield reference.line, explain_name(reference.name)

    main_module = source.track.name
    reported = (
        *(
            (main_module, target.line, explain_name(target.name))
            for target in roots[exercise.name]
            if _is_external_reference(target)
        ),
        *(
            (reference.module, *violation)
            for reference in sorted(references)
            for violation in check_reference(reference)
        ),
        *(
            (statement.module, *violation)
            for statement in statements
            for violation in check_statement(statement)
        ),
    )
    by_line = {(module, line): message for module, line, message in reported if message}
    return tuple(sorted((*location, message) for location, message in by_line.items()))


def _iterate_bannable_syntax(code: ast.stmt, imported: Container[str]) -> Iterator[tuple[int, str]]:
    """Yield the syntax that can be banned but has no import: `in`, `[::-1]`, `.reverse`,
    `reverse=`.
    """

    def match_bannable_syntax(node: ast.AST) -> Iterator[tuple[int, str]]:
        match node:
            case ast.Compare(ops=ops) if any(isinstance(op, ast.In | ast.NotIn) for op in ops):
                yield node.lineno, "in"
            case ast.Subscript(_, index):
                yield node.lineno, f"[{ast.unparse(index)}]"
            case ast.Attribute(owner, name) if getattr(owner, "id", "") not in imported:
                yield node.lineno, f".{name}"
            case ast.keyword(name):
                yield node.lineno, f"{name}="

    return (construct for node in ast.walk(code) for construct in match_bannable_syntax(node))


def _select_purity_checked_nodes(node: ast.stmt, exercise: Exercise) -> Iterable[ast.stmt]:
    """Return the parts of `node` that the purity rule applies to. Import error handling is
    exempt, and so is the constructor of a teacher's class.
    """
    if isinstance(node, ast.ClassDef) and node.name in get_class_names(exercise):
        return (m for m in node.body if getattr(m, "name", "") not in ("__init__", "__post_init__"))
    if not is_import(node):
        return [node]
    return (part for part in ast.walk(node) if isinstance(part, ast.FunctionDef | ast.Assign))


def _find_definitions(source: SubmissionSource, name: str) -> frozenset[Statement]:
    """Return the statements, other than imports, that define the exercise `name`."""
    statements = (link for link in source.graph.roots[name] if isinstance(link, Statement))
    return frozenset(s for s in statements if not isinstance(s.node, ast.Import | ast.ImportFrom))


def _is_external_reference(link: Statement | ExternalReference) -> TypeGuard[ExternalReference]:
    return isinstance(link, ExternalReference)


def _find_runtime_impurities(reference: RuntimeReference) -> Iterable[purity.Violation]:
    if reference.name.startswith("."):
        category, _, method = reference.name[1:].partition(".")
        return [purity.create_mutation_violation(reference.line, method, category)]
    return purity.find_name_violations(reference.line, reference.name)


def _describe_violation(exercise: Exercise, violation: purity.Violation) -> tuple[int, str]:
    return (
        violation.line,
        f"{violation.description}; {select_replacement(violation.replacement, exercise)}",
    )


def _get_qualified_name(function: object) -> str:
    return f"{getattr(function, '__module__', '')}.{getattr(function, '__qualname__', '')}"


def list_banned_names(exercise: Exercise) -> tuple[str, ...]:
    """Return the names that `exercise` bans. A ban on `sorted` includes the other sort
    functions.
    """
    others = ("list.sort", *(f"toolz.{name}" for name in _TOOLZ_SORT_FUNCTIONS))
    return (*exercise.banned, *(others if "sorted" in exercise.banned else ()))


def list_allowed_library_names(track: Track) -> tuple[str, ...]:
    """Return the library names, besides exceptions, that every exercise of `track` may use."""
    return (*_ALLOWED_LIBRARY_NAMES, *track.given)


def _explain_forbidden_name(track: Track, exercise: Exercise, qualified_name: str) -> str | None:
    parts = qualified_name.removeprefix("builtins.").split(".")
    spellings = (parts[0], f"{parts[0]}.{parts[-1]}", parts[-1])
    if banned_name := next(
        (banned_name for banned_name in spellings if banned_name in exercise.banned), None
    ):
        return describe_banned_use(banned_name)
    is_sort_function = qualified_name == ".list.sort" or (
        parts[0].endswith("toolz") and parts[-1] in _TOOLZ_SORT_FUNCTIONS
    )
    if is_sort_function and "sorted" in exercise.banned:
        return describe_banned_use(parts[-1])
    allowed = (*list_allowed_library_names(track), *exercise.given)
    if parts[0] == _PACKAGE_NAME and not any(p in allowed or p.endswith("Error") for p in parts):
        return f"`{parts[-1]}` is from the library, which holds the answers; write your own"
    return None
