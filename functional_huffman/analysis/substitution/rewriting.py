"""Derive the result of a call by substitution, one step per line.

Substitution assumes a pure function. So that no line is false for an impure one, the call is also
evaluated directly, and a line is omitted unless it evaluates to the same result.
"""

import ast
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from itertools import groupby, islice, pairwise, takewhile
from typing import Any, NamedTuple

from toolz.itertoolz import iterate

from ..introspection.syntax_trees import walk_current_scope
from ..introspection.value_repr import format_error_summary, format_short_repr
from .reduction import (
    Evaluator,
    Term,
    TermPath,
    Value,
    build_call_term,
    convert_term_to_ast,
    evaluate_term,
    find_called_function,
    find_next_redex,
    find_unfolding_blocker,
    reduce_at_path,
)
from .value_expressions import (
    NameBinding,
    ObjectReference,
    are_structurally_equal,
    assign_reference_names,
    find_object_references,
    resolve_references,
)

MAX_LINES = 40
_MAX_STEPS = 4 * MAX_LINES  # many steps do not change the displayed text
_MAX_NODES = 1000  # per line


class DerivationLine(NamedTuple):
    """An expression, split around the `redex` that is reduced next."""

    before: str
    redex: str = ""
    after: str = ""


class Derivation(NamedTuple):
    """Expressions that all have the same value. `where` defines the names that the notebook lacks.

    If `has_omitted_steps`, steps are missing before the last line.
    """

    lines: tuple[DerivationLine, ...] = ()
    where: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    has_omitted_steps: bool = False


class EvaluationLimitExceeded(BaseException):
    """Raised by `Evaluator.evaluate` when a limit is exceeded. The message is the reason."""


class _Outcome(NamedTuple):
    value: Any = None
    error: BaseException | None = None


class _State(NamedTuple):
    term: Term
    node: ast.expr
    path: TermPath


def build_derivation(
    function: object,
    arguments: tuple[object, ...],
    keyword_arguments: Mapping[str, object],
    scope: Mapping[str, object],
    evaluator: Evaluator,
) -> Derivation:
    """Return the derivation of a call, as lines that can be evaluated in `scope`."""

    def build_state(term: Term) -> _State:
        return _State(
            term, convert_term_to_ast(term, evaluator.find_function), find_next_redex(term)
        )

    def is_equivalent(node: ast.expr) -> bool:
        return _evaluates_to_expected(node, expected, scope, evaluator)

    start = build_state(build_call_term(function, arguments, keyword_arguments))
    unnamed = _list_unnamed_references(
        start.node, assign_reference_names([start.node], scope, evaluator.find_function)
    )
    if unnamed:
        return _build_refused_derivation(
            f"{format_short_repr(unnamed[0].value)} cannot be written as an expression"
        )
    expected = _evaluate_to_outcome(start.term, evaluator)
    if ast.dump(_resolve_state_references(start, scope, evaluator)) != ast.dump(
        _resolve_state_references(build_state(start.term), scope, evaluator)
    ):
        return _build_refused_derivation(
            "the call changes its argument, so the function is not pure"
        )
    if not is_equivalent(start.node):
        return _build_refused_derivation(
            "written out again, the call gives another result. " + _IMPURITY_CAUSES
        )

    terms = islice(_generate_reduction_sequence(start.term, evaluator), _MAX_STEPS + 1)
    states = tuple(takewhile(_is_within_display_limits, map(build_state, terms))) or (start,)
    groups = tuple(
        islice(
            (
                group
                for group in _group_states_by_text(states, scope, evaluator)
                if is_equivalent(states[group[-1]].node)
            ),
            MAX_LINES + 1,
        )
    )
    is_truncated = len(groups) > MAX_LINES or not _is_final_term(
        states[-1].term, expected, evaluator
    )
    displayed_states = [
        _widen_redex_to_next_line(states, group, next_group)
        for group, next_group in pairwise([*groups, ()])
    ][:MAX_LINES]
    result = [] if expected.error else [build_state(Value(expected.value))]
    names = assign_reference_names(
        [s.node for s in (*displayed_states, *result)], scope, evaluator.find_function
    )
    lines = [_split_line_at_redex(s, names, evaluator) for s in displayed_states]
    result_lines = [
        DerivationLine(_unparse_with_names(s.node, names))
        for s in result
        if not _list_unnamed_references(s.node, names)
    ]
    leading_lines = (
        lines[:-1] if result_lines and "".join(lines[-1]) == result_lines[0].before else lines
    )
    notes = (
        *_explain_skipped_steps(function, evaluator),
        *_explain_derivation_ending(expected, is_truncated, bool(result_lines)),
    )
    where = tuple(name.statement for name in names.values() if name.statement)
    return Derivation(
        (*leading_lines, *result_lines), where, notes, is_truncated and bool(result_lines)
    )


_IMPURITY_CAUSES = "It depends on chance, on something that changes, or on `is`"


def _build_refused_derivation(reason: str) -> Derivation:
    return Derivation(notes=(f"Not rewritten: {reason}.",))


def _evaluate_to_outcome(term: Term, evaluator: Evaluator) -> _Outcome:
    try:
        return _Outcome(evaluate_term(term, evaluator))
    except (Exception, SystemExit, EvaluationLimitExceeded) as error:
        return _Outcome(error=error)


def _generate_reduction_sequence(start: Term, evaluator: Evaluator) -> Iterator[Term]:
    """Yield the successive terms, until a value, an exception or a limit is reached."""

    def try_reduce_term(term: Term | None) -> Term | None:
        try:
            return (
                None
                if term is None or isinstance(term, Value)
                else reduce_at_path(term, find_next_redex(term), evaluator)
            )
        except Exception, SystemExit, EvaluationLimitExceeded:
            return None

    return takewhile(lambda term: term is not None, iterate(try_reduce_term, start))


def _is_final_term(term: Term, expected: _Outcome, evaluator: Evaluator) -> bool:
    """Return whether no step can follow `term`."""
    return (
        not isinstance(expected.error, EvaluationLimitExceeded)
        and len(tuple(islice(_generate_reduction_sequence(term, evaluator), 2))) == 1
    )


def _is_within_display_limits(state: _State) -> bool:
    return len(state.path) <= MAX_LINES and len(tuple(ast.walk(state.node))) <= _MAX_NODES


def _resolve_state_references(
    state: _State, scope: Mapping[str, object], evaluator: Evaluator
) -> Any:
    return resolve_references(
        state.node, assign_reference_names([state.node], scope, evaluator.find_function)
    )


def _unparse_with_names(node: ast.expr, names: Mapping[int, NameBinding]) -> str:
    return ast.unparse(resolve_references(node, names))


def _list_unnamed_references(
    node: ast.expr, names: Mapping[int, NameBinding]
) -> list[ObjectReference]:
    return [
        reference
        for reference in find_object_references(node)
        if not reference.is_truncated and id(reference.value) not in names
    ]


def _group_states_by_text(
    states: Sequence[_State], scope: Mapping[str, object], evaluator: Evaluator
) -> Iterator[tuple[int, ...]]:
    """Yield the indices of the displayable states, grouping consecutive ones with equal text."""
    names = assign_reference_names([state.node for state in states], scope, evaluator.find_function)
    indices = (
        index
        for index, state in enumerate(states)
        if not _list_unnamed_references(state.node, names)
    )
    return (
        tuple(group)
        for _, group in groupby(
            indices, lambda index: _unparse_with_names(states[index].node, names)
        )
    )


def _evaluates_to_expected(
    node: ast.expr, expected: _Outcome, scope: Mapping[str, object], evaluator: Evaluator
) -> bool:
    """Return whether the text of `node` evaluates to `expected`. Past a limit, assume so."""
    if isinstance(expected.error, EvaluationLimitExceeded):
        return True
    truncated_names = {
        id(n.value): NameBinding(n.value, f"_{id(n.value)}")
        for n in find_object_references(node)
        if n.is_truncated
    }
    names = {**assign_reference_names([node], scope, evaluator.find_function), **truncated_names}
    values = {**scope, **{name.identifier: name.value for name in names.values()}}
    try:
        value = evaluator.evaluate(
            ast.parse(_unparse_with_names(node, names), mode="eval").body, values
        )
    except EvaluationLimitExceeded:
        return True
    except (Exception, SystemExit) as error:
        return type(error) is type(expected.error)
    return not expected.error and are_structurally_equal(value, expected.value)


def _widen_redex_to_next_line(
    states: Sequence[_State], group: Sequence[int], next_group: Sequence[int]
) -> _State:
    """Return the last state of `group`, with a path that covers every change before
    `next_group`.
    """

    def get_common_path_prefix(left: TermPath, right: TermPath) -> TermPath:
        return tuple(a for a, _ in takewhile(lambda pair: pair[0] == pair[1], zip(left, right)))

    between = states[group[-1] : next_group[0] if next_group else None]
    return states[group[-1]]._replace(
        path=reduce(get_common_path_prefix, (state.path for state in between))
    )


def _split_line_at_redex(
    state: _State, names: Mapping[int, NameBinding], evaluator: Evaluator
) -> DerivationLine:
    text = _unparse_with_names(state.node, names)
    before, _, after = _unparse_with_names(
        convert_term_to_ast(state.term, evaluator.find_function, state.path), names
    ).partition("◻")
    if not (text.startswith(before) and text.endswith(after)):
        return DerivationLine("", text)
    return DerivationLine(before, text[len(before) : len(text) - len(after)], after)


def _explain_skipped_steps(function: object, evaluator: Evaluator) -> Iterator[str]:
    user_function = find_called_function(function, evaluator)
    reason = (
        find_unfolding_blocker(user_function.node)
        if user_function
        else "is not a function of yours whose source can be read"
    )
    if reason:
        yield f"{format_short_repr(function)} {reason}, so the call is made in one step."
    elif user_function and _has_recursion_in_assignment(user_function.node):
        yield "Only calls that stand after `return` are shown. Others are made on the way."


def _has_recursion_in_assignment(node: ast.AST) -> bool:
    def is_self_reference(part: ast.AST) -> bool:
        return isinstance(part, ast.Name) and part.id == getattr(node, "name", "")

    assignments = (
        part for part in walk_current_scope(node) if isinstance(part, ast.Assign | ast.AnnAssign)
    )
    return any(
        is_self_reference(part)
        for assignment in assignments
        for part in walk_current_scope(assignment)
    )


def _explain_derivation_ending(
    expected: _Outcome, is_truncated: bool, has_result: bool
) -> Iterator[str]:
    if isinstance(expected.error, EvaluationLimitExceeded):
        yield f"Cut short: {expected.error}. Either it never ends, or the input is too large."
        return
    if is_truncated:
        yield "Cut short: there are too many steps to show. Try a smaller input."
    if expected.error:
        subject = "In the end it" if is_truncated else "The last line"
        yield f"{subject} raises {format_error_summary(expected.error)}"
    elif not has_result:
        yield (
            f"The result is {format_short_repr(expected.value)}, "
            "which cannot be written as an expression."
        )
