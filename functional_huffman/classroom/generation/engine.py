"""Generate the test cases of one reference solution, test them, and refuse if they are too weak.

1. Run the reference on enumerated and drawn arguments, then on edits of the rare ones.
2. Adopt the assumptions that those runs allow, and draw more arguments that satisfy them.
3. Keep a varied selection, and add a case for each mutant that it misses.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from toolz import unique

from .assumptions import list_assumptions
from .assumptions.signature import Assumption, Strength
from .assumptions.statement import mentions_raising
from .domain import (
    STEP_LIMIT,
    Trial,
    adopt_assumptions,
    assume_small_integers,
    collect_branches,
    is_representable,
    remove_unstable,
    repair_arguments,
    satisfies_assumption,
)
from .interface import Call, Case, ListedCall, Reference, Refusal, Status, Suite, Type
from .pool import Candidate, draw_candidate, edit_candidate, enumerate_candidates
from .sampling import TypeTable, enumerate_values, substitute_type
from .seeds import split_seed
from .selection import rank_trials, select_examples, select_rare_trials, sort_cases
from .styles import Style, build_styles

CASE_COUNT = 150
SEEDED_CASE_COUNT = 50
LISTED_STEP_LIMIT = 10**7

_DRAW_COUNT = 600
_EDIT_COUNT = 300
_RESERVE_COUNT = 350  # further trials, for the mutants that survive the first `CASE_COUNT`


class _Generator(NamedTuple):
    reference: Reference
    types: Sequence[Type]
    table: TypeTable
    styles: Sequence[Style]


class _Selection(NamedTuple):
    """`reached` has the branches of every call that was run, in the domain or not."""

    cases: tuple[Case, ...]
    reached: frozenset[int]
    killed_count: int
    assumptions: Sequence[str] = ()
    seeded_cases: tuple[Case, ...] = ()


def generate_suite(reference: Reference, seed: int = 0) -> Suite | Refusal:
    """Return the test cases of `reference`. A `seed` other than 0 adds cases, and removes none."""
    hidden = _run_listed_calls(reference, reference.hidden_case_count, is_hidden=True)
    is_listed = reference.listed_case_count is not None
    selection = _select_listed(reference) if is_listed else _select_generated(reference, seed)
    if isinstance(selection, Refusal):
        return selection
    examples = select_examples(selection.cases)
    return _find_refusal(reference, selection, hidden) or Suite(
        reference.name,
        (*selection.cases, *selection.seeded_cases),
        examples,
        hidden,
        _format_summary(reference, selection, hidden, examples),
        is_extended=bool(selection.seeded_cases),
    )


def _run_listed_calls(reference: Reference, count: int, *, is_hidden: bool) -> tuple[Case, ...]:
    calls = [ListedCall(index, is_hidden) for index in range(count)]
    executions = reference.run_calls(calls, LISTED_STEP_LIMIT) if calls else ()
    return tuple(map(Case, calls, executions))


def _select_listed(reference: Reference) -> _Selection:
    cases = _run_listed_calls(reference, reference.listed_case_count or 0, is_hidden=False)
    quick = [case for case in cases if case.execution.step_count <= STEP_LIMIT]
    killers = _find_killers(reference, range(reference.mutant_count), quick)
    return _Selection(cases, collect_branches(cases), len(killers))


def _select_generated(reference: Reference, seed: int) -> _Selection | Refusal:
    table = TypeTable(reference.datatypes)
    types = [substitute_type(parameter.type, {}) for parameter in reference.parameters]
    unsupported = [index for index, type_ in enumerate(types) if not enumerate_values(type_, table)]
    if unsupported:
        label = reference.parameters[unsupported[0]].name or unsupported[0] + 1
        reason = f"no value can be generated for the type of parameter {label}"
        return Refusal(reference.name, reason, f"list the inputs in {reference.name}_cases")
    generator = _Generator(reference, types, table, build_styles(reference.constants))
    assumptions, trials = _explore_domain(generator)
    ranked = rank_trials(_keep_in_domain(reference, assumptions, trials))
    stable = remove_unstable(reference, ranked[: CASE_COUNT + _RESERVE_COUNT])
    incorrect = [item for item in ranked if item.execution.status is Status.POSTCONDITION_FAILED]
    first, reserve = stable[:CASE_COUNT], stable[CASE_COUNT:]
    killed = _find_killers(reference, range(reference.mutant_count), first)
    survivors = [index for index in range(reference.mutant_count) if index not in killed]
    late_killers = _find_killers(reference, survivors, reserve)
    kept = [*first, *(reserve[index] for index in late_killers.values()), *incorrect[:1]]
    candidates = _draw_candidates(generator, assumptions, split_seed(seed, 3), 200 if seed else 0)
    seeded = _keep_in_domain(reference, assumptions, _run_candidates(reference, candidates, kept))
    gradable = [item for item in seeded if item.execution.status is not Status.POSTCONDITION_FAILED]
    return _Selection(
        sort_cases(unique(kept, key=id)),
        collect_branches(trials),
        len(killed) + len(late_killers),
        _describe_domain(reference, assumptions, trials),
        sort_cases(remove_unstable(reference, gradable[:SEEDED_CASE_COUNT])),
    )


def _explore_domain(generator: _Generator) -> tuple[Sequence[Assumption], list[Trial]]:
    """Return the adopted assumptions, and all the trials that were run."""
    reference, types, table, _ = generator
    proposed = list_assumptions(reference, types, table)
    likely = [item for item in proposed if item.strength is not Strength.INFERRED]
    candidates = (
        *enumerate_candidates(types, table, reference.constants),
        *_draw_candidates(generator, likely, 0, _DRAW_COUNT // 2),
        *_draw_candidates(generator, proposed, 1, _DRAW_COUNT // 6),
        *_draw_candidates(generator, (), 2, _DRAW_COUNT // 2),
    )
    drawn = _run_candidates(reference, candidates, ())
    explored = [*drawn, *_run_candidates(reference, _edit_rare(generator, likely, drawn, 0), drawn)]
    eligible = (
        *(() if reference.has_precondition else proposed),
        *assume_small_integers(reference, explored),
    )
    adopted = adopt_assumptions(reference, eligible, explored)
    valid = _keep_in_domain(reference, adopted, explored)
    further = (
        *_draw_candidates(generator, adopted, 3, max(_DRAW_COUNT - len(valid), 0)),
        *_edit_rare(generator, adopted, valid, 1),
    )
    return adopted, [*explored, *_run_candidates(reference, further, explored)]


def _draw_candidates(
    generator: _Generator, assumptions: Sequence[Assumption], seed: int, count: int
) -> list[Candidate]:
    _, types, table, styles = generator
    drawn = (draw_candidate(types, table, styles, split_seed(seed, i)) for i in range(count))
    return [Candidate(repair_arguments(assumptions, item[0]), item.origin) for item in drawn]


def _edit_rare(
    generator: _Generator, assumptions: Sequence[Assumption], trials: Sequence[Trial], seed: int
) -> list[Candidate]:
    rare = select_rare_trials([trial for trial in trials if trial.is_valid], _EDIT_COUNT)
    edited = (
        edit_candidate(trial.arguments, generator.styles, split_seed(~seed, index))
        for index, trial in enumerate(rare)
    )
    return [
        Candidate(repair_arguments(assumptions, item.arguments), item.origin)
        if seed or index % 2
        else item
        for index, item in enumerate(edited)
    ]


def _run_candidates(
    reference: Reference, candidates: Iterable[Candidate], earlier: Iterable[Trial]
) -> list[Trial]:
    """Run the `candidates` that are not among the `earlier` trials."""
    known = {trial.arguments for trial in earlier}
    distinct = unique(candidates, key=lambda item: item.arguments)
    new = [item for item in distinct if item.arguments not in known]
    executions = reference.run_calls([item.arguments for item in new], STEP_LIMIT) if new else ()
    return [
        Trial(item.arguments, item.origin, execution)
        for item, execution in zip(new, executions, strict=True)
    ]


def _keep_in_domain(
    reference: Reference, assumptions: Sequence[Assumption], trials: Iterable[Trial]
) -> list[Trial]:
    return [
        trial
        for trial in trials
        if trial.is_valid
        and is_representable(reference, trial.execution)
        and all(satisfies_assumption(item, trial.arguments) for item in assumptions)
    ]


def _find_killers(
    reference: Reference, mutants: Sequence[int], trials: Sequence[Trial] | Sequence[Case]
) -> dict[int, int]:
    """Map each of `mutants` that fails on one of `trials` to the index of that trial."""
    if not mutants or not trials:
        return {}
    calls: list[Call] = [trial.call if isinstance(trial, Case) else trial[0] for trial in trials]
    step_limit = 100 + 4 * max(trial.execution.step_count for trial in trials)
    indices = reference.run_mutants(mutants, calls, step_limit)
    return {mutant: index for mutant, index in zip(mutants, indices) if index is not None}


def _find_refusal(
    reference: Reference, selection: _Selection, hidden: Sequence[Case]
) -> Refusal | None:
    name, cases = reference.name, (*selection.cases, *hidden)
    is_listed = reference.listed_case_count is not None
    add_cases = f"add {{}} to {name}_cases" if is_listed else f"list {{}} in {name}_cases"
    failures = {
        Status.POSTCONDITION_FAILED: (
            f"breaks {name}_postcondition",
            f"correct one of them, or exclude that input in {name}_precondition",
        ),
        Status.PRECONDITION_FAILED: (f"is not allowed by {name}_precondition", "remove that case"),
        Status.STEP_LIMIT_EXCEEDED: ("does not finish", "remove that case, or make it smaller"),
    }
    failed = next((case for case in cases if case.execution.status in failures), None)
    if failed:
        problem, remedy = failures[failed.execution.status]
        return Refusal(
            name, f"the reference's call {reference.format_call(failed.call)} {problem}", remedy
        )
    if not selection.cases:
        cause = f"satisfies {name}_precondition and " * reference.has_precondition
        reason = "it has no test case" if is_listed else f"no generated input {cause}gives a result"
        return Refusal(name, reason, add_cases.format("valid inputs"))
    if len({case.execution.text for case in cases}) == 1 and len(cases) > 1:
        reason = f"every test case gives {cases[0].execution.text}, so a constant would pass"
        return Refusal(name, reason, add_cases.format("inputs with different results"))
    reached = selection.reached | collect_branches(hidden)
    lacks_raising = mentions_raising(reference.statement) and all(
        case.execution.status is Status.RETURNED for case in cases
    )
    missed = [
        branch.description
        for index, branch in enumerate(reference.branches)
        if index not in reached
        and not branch.is_in_helper
        and (lacks_raising or not branch.only_raises)
    ]
    if missed and not is_listed and not reference.has_precondition:
        remedy = f"list an input that reaches it in {name}_hidden_cases, or remove it if none can"
        return Refusal(name, f"no test case reaches {missed[0]}", remedy)
    return None


def _format_summary(
    reference: Reference, selection: _Selection, hidden: Sequence[Case], examples: Sequence[Case]
) -> str:
    covered = collect_branches((*selection.cases, *hidden))
    missed = [
        branch.description
        for index, branch in enumerate(reference.branches)
        if index not in covered and not branch.only_raises
    ]
    calls = [
        f"{reference.format_call(case.call)} "
        f"{'gives' if case.execution.status is Status.RETURNED else 'raises'} "
        f"{case.execution.text.removeprefix('raises ')}"
        for case in examples[1:] or examples
    ]
    count = len(selection.cases)
    parts = (
        f"{count} case{'s' * (count != 1)}" + f" and {len(hidden)} hidden" * bool(hidden),
        f"{selection.killed_count} of {reference.mutant_count} mutants caught"
        * bool(reference.mutant_count),
        _join_items("assumes ", selection.assumptions),
        _join_items("not tested: ", missed),
        _join_items("", calls),
    )
    return "; ".join(part for part in parts if part)


def _describe_domain(
    reference: Reference, assumptions: Sequence[Assumption], trials: Sequence[Trial]
) -> list[str]:
    has_extremes = any(
        trial.is_valid
        and not is_representable(reference, trial.execution)
        and all(satisfies_assumption(item, trial.arguments) for item in assumptions)
        for trial in trials
    )
    descriptions = _omit_implied([item.description for item in assumptions])
    return descriptions + ["no huge, infinite or nan result"] * has_extremes


def _omit_implied(descriptions: Sequence[str]) -> list[str]:
    """Omit "n >= 0" beside "n > 0" or "n >= 1"."""
    bounded = {
        re.sub(r" >=? [1-9].*| > 0", " >= 0", text)
        for text in descriptions
        if ">= 0" not in text and ">" in text
    }
    return [text for text in descriptions if ">= 0" not in text or text not in bounded]


def _join_items(prefix: str, items: Sequence[str]) -> str:
    return prefix + ", ".join(items) if items else ""
