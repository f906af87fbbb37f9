"""Find the probable cause of a failing or unstarted exercise in the student's source.

A cause never changes the status of a verdict. No cause is reported if the source is ambiguous.
"""

import ast
import builtins
import functools
import itertools
import operator
import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from toolz import unique

from ....grading import diagnostics
from ....grading.diagnostics import CompileFailure, FailedCall, RootCause
from ....grading.outcomes import AbortReason, RaisedException, SourceLocation, StepLimitExceeded
from ....grading.tips import Tip, select_wording
from ....grading.verdicts import Status, Verdict
from ..common_mistakes import find_common_mistakes
from ..rules.static_analysis import SubmissionSource, find_exercise_statements, get_source_location
from ..source.bindings import collect_bound_names, list_scope_bindings
from ..source.program import is_import, is_stub_function, parse_program
from ..source.reachability import Statement
from ..typed_exercise import get_class_names
from .repeated_calls import find_repeated_calls

_BUILTIN_NAMES = frozenset(dir(builtins))
_TREE_CLASSES = ("Leaf", "Node")
_ATTRIBUTES_BY_OWNER = {
    "Leaf": ("symbol",),
    "Node": ("left", "right"),
    "PList": ("first", "rest", "cons"),
    **{module.__name__: tuple(dir(module)) for module in (functools, itertools, operator)},
}
_BARE_PATTERN = re.compile(r"case (Leaf|Node)\b(?! *\()")
# These two patterns match the interpreter's messages, not this package's.
_NAME_ERROR = re.compile(r"NameError: name '(\w+)' is not defined")
_ATTRIBUTE_ERROR = re.compile(
    r"AttributeError: (?:module )?'([\w.]+)' (?:object )?has no attribute '(\w+)'"
)
_MAX_CAUSES = 3


class _FailureContext(NamedTuple):
    """An exercise, its statements (excluding other exercises), and its first failed call."""

    source: SubmissionSource
    name: str
    statements: tuple[Statement, ...]
    call: FailedCall

    @property
    def error_text(self) -> str:
        """The text of the exception that `call` raised, or ""."""
        return self.call.symptom.text if isinstance(self.call.symptom, RaisedException) else ""


def add_causes(source: SubmissionSource, verdict: Verdict) -> Verdict:
    """Return `verdict` with up to `_MAX_CAUSES` causes appended to its diagnostics."""
    causes = tuple(unique(_find_causes(source, verdict)))[:_MAX_CAUSES]
    return verdict._replace(diagnostics=(*verdict.diagnostics, *causes))


def _find_causes(source: SubmissionSource, verdict: Verdict) -> Iterator[RootCause]:
    match verdict.status, verdict.diagnostics:
        case Status.NOT_STARTED, _:
            yield from _find_shadowed_answer(source, verdict.name)
            yield from _find_misspelt_definitions(source, verdict.name)
            if has_answer_in_text_cells(source.text_cells, verdict.name):
                yield diagnostics.AnswerInTextCell(verdict.name)
        case Status.WRONG, [CompileFailure(_, location), *_] if bare_pattern := _BARE_PATTERN.match(
            location.text
        ):
            yield diagnostics.BareClassPattern(location, bare_pattern[1])
        case Status.WRONG | Status.BLOCKED, [FailedCall() as call, *_]:
            statements = sorted(
                find_exercise_statements(source, verdict.name),
                key=lambda s: (s.module, s.node.lineno),
            )
            context = _FailureContext(source, verdict.name, tuple(statements), call)
            finders = (
                _find_bare_class_patterns,
                _find_redefined_tree_class,
                _find_rebound_functions,
                _find_misspelt_reference,
                _find_duplicate_calls,
                _diagnose_common_mistakes,
            )
            yield from (cause for find in finders for cause in find(context))


def is_misspelling(actual: str, intended: str) -> bool:
    """Return True if the name `actual` is probably a typing error for `intended`.

    >>> names = ("heigth", "Height", "heigt", "weight", "heights_of")
    >>> [is_misspelling(name, "height") for name in names]
    [True, True, True, False, False]
    """
    a, b = actual.lower(), intended.lower()
    if actual == intended or a[0] != b[0] or len(b) < 3:
        return False
    start = _get_common_prefix_length(a, b)
    end = _get_common_prefix_length(a[start:][::-1], b[start:][::-1])
    actual_part, intended_part = a[start : len(a) - end], b[start : len(b) - end]
    is_one_letter = max(len(actual_part), len(intended_part)) <= 1
    is_swap = len(intended_part) <= 3 and sorted(actual_part) == sorted(intended_part)
    return is_one_letter or is_swap or (len(b) >= 8 and _compute_similarity(a, b) >= 0.88)


def _get_common_prefix_length(a: str, b: str) -> int:
    return next((n for n, (x, y) in enumerate(zip(a, b)) if x != y), min(len(a), len(b)))


def _compute_similarity(a: str, b: str) -> float:
    return SequenceMatcher(None, a, b).ratio()


def find_intended_name(actual: str, names: Iterable[str]) -> str:
    """Return the most similar of the `names` for which `actual` is a misspelling, or ""."""
    candidates = sorted(name for name in names if is_misspelling(actual, name))
    return max(candidates, key=lambda name: _compute_similarity(actual, name), default="")


def _find_shadowed_answer(source: SubmissionSource, name: str) -> Iterator[RootCause]:
    """Yield a diagnostic if the stub of `name` replaces an answer that is above it."""
    module = source.track.name
    bindings = [
        node for node in source.programs[module].statements if name in list_scope_bindings(node)
    ]
    if not all(map(is_stub_function, bindings)) and is_stub_function(bindings[-1]):
        yield diagnostics.ShadowedByStub(
            get_source_location(source, module, bindings[-1].lineno), name
        )


def _find_misspelt_definitions(source: SubmissionSource, name: str) -> Iterator[RootCause]:
    """Yield a diagnostic for each function whose name is a misspelling of the exercise `name`."""
    main_module = source.track.name
    exercise_names = {
        *source.track.all_exercise_names,
        *(exercise.name for exercise in source.track.exercises),
    }
    yield from (
        diagnostics.MisnamedFunction(
            get_source_location(source, main_module, node.lineno), actual, name
        )
        for actual, (*_, node) in source.programs[main_module].definitions.items()
        if _is_function(node) and not is_stub_function(node)
        if actual not in exercise_names and find_intended_name(actual, exercise_names) == name
    )


def _is_function(node: ast.stmt) -> bool:
    return isinstance(node, ast.FunctionDef) or isinstance(getattr(node, "value", 0), ast.Lambda)


def has_answer_in_text_cells(text_cells: Iterable[str], name: str) -> bool:
    """Return True if one of `text_cells` defines the function `name` as more than a stub."""

    def contains_answer(text: str) -> bool:
        header = re.search(rf"(?m)^([ \t]*)(?:def +{name} *[(\[]|{name} *= *lambda\b)", text)
        if header is None:
            return False
        code = re.sub(rf"(?m)^{header[1]}", "", text[header.start() :].partition("```")[0])
        return not any(map(is_stub_function, parse_program(code).definitions.get(name, ())))

    return any(map(contains_answer, text_cells))


def _find_misspelt_reference(context: _FailureContext) -> Iterator[RootCause]:
    """Yield a diagnostic if a `NameError` or `AttributeError` is caused by a misspelling."""
    source, _, statements, call = context
    if not call.frames:
        return
    if field := _ATTRIBUTE_ERROR.match(context.error_text):
        program = source.programs.get(field[1])
        fields = program.definitions if program else _ATTRIBUTES_BY_OWNER.get(field[1], ())
        actual, intended = (
            field[2],
            "" if field[2] in fields else find_intended_name(field[2], fields),
        )
    elif missing := _NAME_ERROR.match(context.error_text):
        enclosing = [s for s in statements if _contains_frame(source, s, call.frames[-1])]
        programs = [source.programs[statement.module] for statement in enclosing]
        known_names = {
            *(name for program in programs for name in program.definitions),
            *(name for statement in enclosing for name in collect_bound_names(statement.node)),
        }
        # A known name is spelt correctly: its definition has failed, or is not written yet.
        is_known = missing[1] in {
            *known_names,
            *source.graph.roots,
            *(part.name for program in programs for part in program.invalid_regions),
        }
        actual, intended = (
            missing[1],
            "" if is_known else find_intended_name(missing[1], known_names | _BUILTIN_NAMES),
        )
    else:
        return
    if intended:
        yield diagnostics.MisspeltName(actual, intended)


def _contains_frame(source: SubmissionSource, statement: Statement, frame: SourceLocation) -> bool:
    lines = range(statement.node.lineno, (statement.node.end_lineno or 0) + 1)
    return any(
        get_source_location(source, statement.module, line)[:3] == frame[:3] for line in lines
    )


def _find_bare_class_patterns(context: _FailureContext) -> Iterator[RootCause]:
    return (
        diagnostics.BareClassPattern(get_source_location(context.source, module, part.lineno), name)
        for module, node in context.statements
        for part in ast.walk(node)
        if isinstance(part, ast.MatchAs | ast.MatchValue)
        for name in [ast.unparse(part).rpartition(".")[2]]
        if name in _TREE_CLASSES
    )


def _find_redefined_tree_class(context: _FailureContext) -> Iterator[RootCause]:
    """Yield a diagnostic if an exercise that takes or returns trees redefines `Leaf` or `Node`."""
    source, name, statements, _ = context
    exercise = next(e for e in source.track.exercises if e.name == name)
    bodies = [part for _, node in statements if _is_function(node) for part in _get_body(node)]
    definitions = [
        (statement, bound)
        for statement in statements
        for bound in list_scope_bindings(statement.node)
        if bound in _TREE_CLASSES and _defines_class(statement.node)
        if bound not in get_class_names(exercise)
    ]
    if "Tree" in exercise.signature and any(_reads_name(bodies, bound) for _, bound in definitions):
        (module, node), _ = definitions[0]
        names = tuple(unique(bound for _, bound in definitions))
        yield diagnostics.RedefinedClass(get_source_location(source, module, node.lineno), names)


def _defines_class(node: ast.stmt) -> bool:
    """Return True if `node` defines a class, or a function that replaces one.

    `Leaf = tree.Leaf` and `Leaf = Leaf("a")` do neither.
    """
    if isinstance(node, ast.Assign):
        return not isinstance(node.value, ast.Attribute) and not any(
            _reads_name([node.value], name) for name in _TREE_CLASSES
        )
    return isinstance(node, ast.ClassDef | ast.FunctionDef)


def _get_body(node: ast.stmt) -> Sequence[ast.AST]:
    return node.body if isinstance(node, ast.FunctionDef) else [node]


def _reads_name(code: Iterable[ast.AST], name: str) -> bool:
    parts = (part for node in code for part in ast.walk(node) if isinstance(part, ast.Name))
    return any(part.id == name and isinstance(part.ctx, ast.Load) for part in parts)


def _find_rebound_functions(context: _FailureContext) -> Iterator[RootCause]:
    """Yield a diagnostic for each statement that rebinds the name of a function the answer
    needs.
    """
    source, name, statements, call = context

    def shadows_function(statement: Statement, bound: str) -> bool:
        module, node = statement
        earlier = [
            other
            for other in source.programs[module].statements
            if other.lineno < node.lineno and bound in list_scope_bindings(other)
        ]
        was_function = any(
            is_import(e) or (_is_function(e) and not is_stub_function(e)) for e in earlier
        )
        if not (was_function or bound in _BUILTIN_NAMES) or _wraps_function(node, bound):
            return False
        failing_line = call.frames[-1].text if call.frames else name
        is_in_failing_line = context.error_text.startswith("TypeError") and bound in re.findall(
            r"\w+", failing_line
        )
        if isinstance(node, ast.FunctionDef) and bound != node.name:  # `bound` is declared `global`
            return is_in_failing_line
        if isinstance(node, ast.FunctionDef) or is_import(node):
            # Redefinition is normal in a notebook, so it is only reported in a file.
            is_redefinition = bound == name and source.has_line_numbers
            return is_redefinition or (
                bound in _BUILTIN_NAMES and (is_in_failing_line or _is_in_traceback(call, bound))
            )
        functions = (s.node for s in statements if s.module == module and _is_function(s.node))
        follows_caller = any(
            u.lineno < node.lineno and _calls_function(_get_body(u), bound) for u in functions
        )
        return is_in_failing_line or follows_caller or bound == name

    return (
        diagnostics.ReboundName(
            get_source_location(source, statement.module, statement.node.lineno), bound
        )
        for statement in statements
        if not isinstance(statement.node, ast.ClassDef)
        for bound in unique(
            (*list_scope_bindings(statement.node), *_iterate_global_names(statement.node))
        )
        if not (bound in _TREE_CLASSES and _defines_class(statement.node))
        and shadows_function(statement, bound)
    )


def _iterate_global_names(node: ast.stmt) -> Iterator[str]:
    return (name for part in ast.walk(node) if isinstance(part, ast.Global) for name in part.names)


def _is_in_traceback(call: FailedCall, function_name: str) -> bool:
    return any(frame.function == function_name for frame in call.frames)


def _calls_function(code: Iterable[ast.AST], name: str) -> bool:
    calls = (part for node in code for part in ast.walk(node) if isinstance(part, ast.Call))
    return any(isinstance(call.func, ast.Name) and call.func.id == name for call in calls)


def _wraps_function(node: ast.stmt, name: str) -> bool:
    """Return True if `node` wraps the function `name`, as `height = cache(height)` does."""
    match node:
        case ast.Assign(value=ast.Call(_, [ast.Name(wrapped), *_])):
            return wrapped == name
    return False


def _find_duplicate_calls(context: _FailureContext) -> Iterator[RootCause]:
    source, _, statements, call = context
    if isinstance(call.symptom, StepLimitExceeded) or call.symptom is AbortReason.OUT_OF_MEMORY:
        yield from (
            diagnostics.DuplicateRecursiveCall(
                get_source_location(source, module, duplicate.lineno), ast.unparse(duplicate)
            )
            for module in unique(statement.module for statement in statements)
            for duplicate in find_repeated_calls([s.node for s in statements if s.module == module])
        )


def _diagnose_common_mistakes(context: _FailureContext) -> Iterator[RootCause]:
    source, name, statements, _ = context
    exercise = next(exercise for exercise in source.track.exercises if exercise.name == name)
    return (
        diagnostics.CommonMistake(get_source_location(source, module, line), explanation)
        for module, node in statements
        for line, explanation in find_common_mistakes(node, exercise, context.error_text)
        if select_wording(Tip(explanation), exercise.constraints)
    )
