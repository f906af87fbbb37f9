"""The rules that an assignment sets for one exercise, in `[rules.NAME]`, and their check."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from toolz import dissoc, unique

from .call_graph import (
    CallGraph,
    Compound,
    LibraryKind,
    Name,
    ProgramTerms,
    build_call_graph,
    is_tail_call,
    list_reachable_references,
    list_recursive_references,
)
from .diagnostics import RuleViolation


class Rules(NamedTuple):
    """The keys of a `[rules.NAME]` table."""

    tail_recursive: bool = False
    recursion: bool | None = None  # None allows both
    require: tuple[str, ...] = ()
    forbid: tuple[str, ...] = ()


class ReferenceAnalysis(NamedTuple):
    """The terms of a teacher's file, and the lines at which each of its solutions mutates."""

    terms: ProgramTerms
    mutations: Mapping[str, Sequence[RuleViolation]]


NO_RULES = Rules()
_ENTRY = "entry"  # the definition that refers to the exercise's function


def describe_rules(rules: Rules) -> Iterator[str]:
    """Yield a sentence for each rule, for the stub."""
    if rules.recursion is not None:
        yield f"Rule: it {'must' if rules.recursion else 'may not'} use recursion."
    if rules.tail_recursive:
        yield "Rule: it must be tail-recursive, with every recursive call in tail position."
    yield from (f"Rule: it must use `{name}`." for name in rules.require)
    yield from (f"Rule: it may not use `{name}`." for name in rules.forbid)
    if rules != NO_RULES:
        yield "Its helpers count as part of it."


def find_broken_rules(
    rules: Rules, program: ProgramTerms, function_name: str
) -> tuple[RuleViolation, ...]:
    """Return the violations of `rules` by `function_name` and by the definitions that it uses.

    Another exercise counts as a helper, unless `rules.require` names it.
    """
    root = program.roots[function_name]
    required_exercises = {
        name: program.roots[name].target
        for name in rules.require
        if name in program.roots and name != function_name
    }
    # The root may be a library name, as after `from math import gcd`.
    entry = Compound([program.term], definitions=[(_ENTRY, root)])
    graph = dissoc(build_call_graph(entry), *required_exercises.values())
    live_graph = {target: [r for r in graph[target] if not r.is_discarded] for target in graph}
    names = [reference.name for reference in list_reachable_references(graph, _ENTRY)]
    live_names = [reference.name for reference in list_reachable_references(live_graph, _ENTRY)]
    is_recursive = bool(list_recursive_references(live_graph, _ENTRY))

    def is_used(required: str) -> bool:
        target = required_exercises.get(required)
        return any(required in n.spellings or (target and n.target == target) for n in live_names)

    def iterate_violations() -> Iterator[tuple[Name, str]]:
        if rules.recursion and not is_recursive:
            yield root, "this exercise must use recursion, but no function that it uses recurses"
        if rules.recursion is False:
            yield from (
                (name, f"the call of `{name.text}` is recursive, which this exercise forbids")
                for name, *_ in list_recursive_references(graph, _ENTRY)
            )
        if rules.tail_recursive:
            yield from (
                (name, f"{reason}, and this exercise must be tail-recursive")
                for name, reason in _iterate_tail_violations(graph, names, is_recursive)
            )
        yield from (
            (root, f"this exercise must use `{required}` to compute its result")
            for required in rules.require
            if not is_used(required)
        )
        yield from (
            (name, f"this exercise may not use `{forbidden}`")
            for name in names
            for forbidden in rules.forbid
            if forbidden in name.spellings
        )

    violations = sorted((name.position, reason) for name, reason in iterate_violations())
    return tuple(unique(RuleViolation(program.locate(at), reason) for at, reason in violations))


def _iterate_tail_violations(
    graph: CallGraph, names: Iterable[Name], is_recursive: bool
) -> Iterator[tuple[Name, str]]:
    """An answer without recursion is judged by the loops and library functions that replace it."""
    yield from (
        (reference.name, f"the recursive call of `{reference.name.text}` is not in tail position")
        for reference in list_recursive_references(graph, _ENTRY)
        if not is_tail_call(graph, reference)
    )
    reasons = {
        LibraryKind.RIGHT_FOLD: "`{}` is not tail-recursive",
        LibraryKind.NOT_TAIL_RECURSIVE: "" if is_recursive else "`{}` is not tail-recursive",
        LibraryKind.LOOP: "" if is_recursive else "a `{}` loop is not a recursion",
    }
    yield from ((n, reasons[n.kind].format(n.text)) for n in names if reasons.get(n.kind))
