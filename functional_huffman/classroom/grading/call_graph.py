"""Who refers to whom in a program, and whether in tail position, for any language.

A language translates its syntax tree to a `Term`, with every name resolved.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

from toolz import groupby

from .outcomes import SourceLocation
from .traversal import find_reachable

type Term = Name | Call | Function | Compound
type Definitions = Mapping[Hashable, Term]
type TailCondition = frozenset[Hashable] | None
"""None if not in tail position. Otherwise the parameters through which a closure is passed, each
of which must be called only in tail position.
"""

_TAIL: TailCondition = frozenset()


class LibraryKind(Enum):
    """How a library function, or a keyword, bears on tail recursion."""

    OTHER = auto()
    TAIL_CALLS_ARGUMENT = auto()
    NOT_TAIL_RECURSIVE = auto()
    RIGHT_FOLD = auto()
    LOOP = auto()


class Name(NamedTuple):
    """`target` identifies a definition or a parameter, or is None for a library name.

    `spellings` has each way to write a library name in `require` and `forbid`.
    """

    position: Any
    text: str
    target: Hashable = None
    spellings: frozenset[str] = frozenset()
    kind: LibraryKind = LibraryKind.OTHER


class Call(NamedTuple):
    callee: Term
    arguments: Sequence[Term]
    named_arguments: Sequence[Term] = ()


class Function(NamedTuple):
    """A call with fewer than `curried_arity` arguments is a partial application."""

    parameters: Sequence[Hashable]
    body: Term
    curried_arity: int = 0


class Compound(NamedTuple):
    """Any other syntax. `results` are in tail position if it is, and `operands` never are."""

    operands: Sequence[Term] = ()
    results: Sequence[Term] = ()
    discarded: Sequence[Term] = ()  # evaluated, with no effect on the result
    definitions: Sequence[tuple[Hashable, Term]] = ()


class ProgramTerms(NamedTuple):
    """A program, the name of each exercise's function in it, and the line of a position."""

    term: Term
    roots: Mapping[str, Name]
    locate: Callable[[Any], SourceLocation]


class Reference(NamedTuple):
    """An occurrence of `name`. `is_function` is True if it is called, or known to be a function."""

    name: Name
    tail_condition: TailCondition
    is_function: bool = False
    is_discarded: bool = False


type CallGraph = Mapping[Hashable, Sequence[Reference]]


def build_call_graph(program: Term) -> CallGraph:
    """Return the references of each definition. An anonymous function is part of its definition."""
    definitions = {
        target: pairs[0][1] if len(pairs) == 1 else Compound(results=[term for _, term in pairs])
        for target, pairs in groupby(0, _iterate_definitions(program)).items()
    }
    return {
        target: tuple(_iterate_references(definitions, term, None, _TAIL))
        for target, term in definitions.items()
    }


def _iterate_definitions(term: Term) -> Iterator[tuple[Hashable, Term]]:
    match term:
        case Call(callee, arguments, named_arguments):
            children = [callee, *arguments, *named_arguments]
        case Function(_, body):
            children = [body]
        case Compound(operands, results, discarded, definitions):
            yield from definitions
            children = [*operands, *results, *discarded, *(value for _, value in definitions)]
        case _:
            children = []
    yield from (pair for child in children for pair in _iterate_definitions(child))


def _resolve_callee(definitions: Definitions, term: Term, visited: Sequence[Hashable] = ()) -> Term:
    """Return the function or library name that `term` is an alias or a partial application of."""
    match term:
        case Name(target=target) if target in definitions and target not in visited:
            return _resolve_callee(definitions, definitions[target], (*visited, target))
        case Call(callee, arguments):
            function, count = _resolve_callee(definitions, callee, visited), len(arguments)
            if isinstance(function, Function) and count < function.curried_arity:
                parameters, body, arity = function
                return Function(parameters[count:], body, arity - count)
    return term


def _iterate_references(
    definitions: Definitions, term: Term, for_call: TailCondition, for_closure: TailCondition
) -> Iterator[Reference]:
    """`for_call` applies if `term` is a call, and `for_closure` if its value is a function."""

    def visit_operand(operand: Term, condition: TailCondition) -> Iterator[Reference]:
        return _iterate_references(definitions, operand, None, condition)

    match term:
        case Name():
            is_function = isinstance(_resolve_callee(definitions, term), Function)
            yield Reference(term, for_closure, is_function)
        case Function(_, body):
            yield from _iterate_references(definitions, body, for_closure, for_closure)
        case Call(callee, arguments, named_arguments):
            function = _resolve_callee(definitions, callee)
            parameters = function.parameters if isinstance(function, Function) else ()
            is_partial = isinstance(function, Function) and len(arguments) < function.curried_arity
            condition = for_closure if is_partial else for_call
            keeps_frame = (
                isinstance(function, Name)
                and function.target is None
                and function.kind is not LibraryKind.TAIL_CALLS_ARGUMENT
            )
            if isinstance(callee, Name):
                yield Reference(callee, condition, is_function=True)
            else:
                yield from visit_operand(callee, condition)
            yield from (
                reference
                for index, argument in enumerate((*arguments, *named_arguments))
                for reference in visit_operand(
                    argument,
                    None
                    if condition is None or keeps_frame
                    else condition.union(parameters[: len(arguments)][index : index + 1]),
                )
            )
        case Compound(operands, results, discarded, local_definitions):
            yield from (r for operand in operands for r in visit_operand(operand, for_closure))
            yield from (
                reference
                for result in results
                for reference in _iterate_references(definitions, result, for_call, for_closure)
            )
            yield from (
                reference._replace(is_discarded=True)
                for operand in discarded
                for reference in visit_operand(operand, _TAIL)
            )
            # A local value is evaluated even if nothing refers to it. A function's body is not.
            yield from (
                Reference(Name(None, "", target), _TAIL, is_discarded=True)
                for target, value in local_definitions
                if not isinstance(value, Function)
            )


def list_reachable_references(graph: CallGraph, root: Hashable) -> list[Reference]:
    """Return the references of `root` and of the definitions that it reaches."""
    reachable = _find_reachable_targets(graph, root)
    return [reference for target in graph if target in reachable for reference in graph[target]]


def list_recursive_references(graph: CallGraph, root: Hashable) -> list[Reference]:
    """Return the references to a function, reachable from `root`, that are on a cycle."""
    reachable = {
        target: _find_reachable_targets(graph, target)
        for target in _find_reachable_targets(graph, root)
    }
    return [
        reference
        for source in graph
        if source in reachable
        for reference in graph[source]
        if reference.is_function and source in reachable[reference.name.target]
    ]


def is_tail_call(graph: CallGraph, reference: Reference) -> bool:
    """Return True if the call that `reference` leads to keeps no stack frame of its caller."""
    uses = groupby(lambda use: use.name.target, (use for uses in graph.values() for use in uses))
    parameters = find_reachable(
        reference.tail_condition or (),
        lambda parameter: (p for use in uses.get(parameter, ()) for p in use.tail_condition or ()),
    )
    parameter_uses = (use for parameter in parameters for use in uses.get(parameter, ()))
    return all(use.tail_condition is not None for use in (reference, *parameter_uses))


def _find_reachable_targets(graph: CallGraph, root: Hashable) -> frozenset[Hashable]:
    return find_reachable([root], lambda source: (r.name.target for r in graph.get(source, ())))
