"""Replace each phrase that fails to compile and record its error, so the rest is graded."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from functools import reduce
from itertools import accumulate
from typing import NamedTuple

from toolz import groupby, unique

from ....grading.diagnostics import CompileFailure
from ....grading.messages import format_location
from ....grading.verdicts import Verdict
from ..rules import (
    UNIT_STRIDE,
    IdentifierUse,
    Phrase,
    Project,
    clean_compiler_message,
    find_phrase_at,
    find_reachable_phrases,
    get_masked_code,
    get_source_location,
    is_reference_module_error,
)
from ..source.cells import find_unparsed_code
from ..source.lexer import (
    BINDING_KEYWORD,
    Span,
    blank_span,
    find_absorbed_text,
    find_unparsed_binding,
    is_continuation,
    list_phrase_names,
    locate_syntax_error,
    mask_comments_and_literals,
)
from ..source.units import Unit
from .compiler_messages import build_compile_diagnostic
from .unused_phrases import list_unused_phrases

_MISSING_TERMINATOR = "This is read as more of the definition above, which needs ;; at its end"
_PLACEHOLDER = re.compile(r"\[@@fault (\d+)\]")


class RecoveryState(NamedTuple):
    """The units during error recovery, and the errors of the phrases replaced so far."""

    units: tuple[Unit, ...]
    errors: tuple[CompileFailure, ...]


def replace_failing_phrase(
    state: RecoveryState,
    original_units: Sequence[Unit],
    position: int,
    message: str,
    phrases: Sequence[Phrase],
    parses: Callable[[str], bool],
) -> RecoveryState:
    """Replace the phrase that has the error at `position`. `phrases` is empty after a syntax error.

    A polymorphic placeholder binds the phrase's names. Otherwise their uses could resolve to an
    earlier definition, or to one in the standard library.
    """
    if position < 0:
        raise OSError(
            f"the compiler failed without a source location: "
            f"{clean_compiler_message(message, original_units)}"
        )
    unit_index, offset = divmod(position, UNIT_STRIDE)
    text, phrase = state.units[unit_index].text, find_phrase_at(phrases, position)
    absorbed = phrase and find_absorbed_text(text, phrase.span, parses)
    if not phrases and (in_cell := find_unparsed_code(text, offset, parses)):
        cause, span, names = in_cell
    else:
        error_span = phrase.span if phrase else locate_syntax_error(text, offset, parses)
        cause = span = absorbed or (
            error_span if phrase else find_unparsed_binding(text, error_span, parses)
        )
        names = phrase.names if phrase and not absorbed else list_phrase_names(text[slice(*span)])
    placeholder = _format_placeholder(
        mask_comments_and_literals(text), span, names, len(state.errors)
    )
    is_placeholder = _PLACEHOLDER.search(text[slice(*span)])  # a placeholder does not parse here
    replacement = "" if is_placeholder else " end" if span.start == len(text) else placeholder
    compile_error = build_compile_diagnostic(state.units, original_units, position, cause, message)
    diagnostic = (
        CompileFailure(_MISSING_TERMINATOR, compile_error.location._replace(marker=""))
        if absorbed
        else compile_error
    )
    unit = state.units[unit_index]._replace(text=blank_span(text, span, replacement))
    units = (*state.units[:unit_index], unit, *state.units[unit_index + 1 :])
    return RecoveryState(units, (*state.errors, diagnostic))


def _format_placeholder(code: str, span: Span, names: Sequence[str], error_index: int) -> str:
    """Return bindings of `names` to replace `span`. The rest of a `let ... and ...` stays valid."""
    bindings = " and ".join(
        f"( {name} ) = assert false [@@fault {error_index}]" for name in names or ["_unnamed"]
    )
    opening, is_continued = BINDING_KEYWORD.match(code, *span), is_continuation(code[span.end :])
    if not (is_continued or is_continuation(code[slice(*span)])):
        return f" let {bindings};; "
    # The indentation is kept, since it locates the bindings if another of them does not parse.
    keyword = opening[0].replace("\n", " ") if opening else " and"
    return f"{keyword} {bindings}{'' if is_continued else ';;'} "


def build_project(
    state: RecoveryState,
    original_units: Sequence[Unit],
    phrases: Sequence[Phrase],
    uses: Iterable[IdentifierUse],
) -> Project:
    """Return the project for a `state` whose units compile."""
    placeholders = (
        (p, _PLACEHOLDER.search(state.units[p.position // UNIT_STRIDE].text, *p.span))
        for p in phrases
    )
    broken = {
        phrase: state.errors[int(placeholder[1])]
        for phrase, placeholder in placeholders
        if placeholder
    }
    by_phrase = groupby(lambda use: find_phrase_at(phrases, use.position), uses)
    return Project(state.units, original_units, phrases, by_phrase, broken)


def record_load_failure(project: Project, position: int, message: str) -> Project:
    """Return `project` with the phrase at `position` marked as failing to load."""
    phrase = find_phrase_at(project.phrases, position)
    if phrase is None or phrase in project.errors:
        raise OSError(f"{project.units[-1].lines[-1].path} cannot be loaded: {message}")
    location = get_source_location(project.units, project.original_units, phrase.position)
    diagnostic = CompileFailure(message.rpartition("Error: ")[2], location)
    return project._replace(errors={**project.errors, phrase: diagnostic})


def group_bindings(project: Project) -> list[list[Phrase]]:
    """Return the phrases in order, with those of each `let ... and ...` in one group."""
    group_numbers = accumulate(
        not is_continuation(get_masked_code(project, p)) for p in project.phrases
    )
    return [*groupby(dict(zip(project.phrases, group_numbers)).get, project.phrases).values()]


def build_runnable_units(project: Project, excluded: Iterable[Phrase] = ()) -> tuple[Unit, ...]:
    """Return the units without `excluded`, the broken phrases, their users, and a notebook's unused
    phrases.
    """
    candidates = project.phrases if project.errors else ()
    unusable = [
        phrase
        for phrase in candidates
        if not find_reachable_phrases(project, [phrase]).isdisjoint(project.errors)
    ]

    removed = {*excluded, *unusable, *list_unused_phrases(project)}
    groups = group_bindings(project)

    def list_unit_removals(unit_index: int) -> Iterable[Span]:
        in_unit = (group for group in groups if group[0].position // UNIT_STRIDE == unit_index)
        return (span for group in in_unit for span in _list_removed_spans(project, group, removed))

    numbered = enumerate(project.units)
    return tuple(
        u._replace(text=reduce(blank_span, list_unit_removals(n), u.text)) for n, u in numbered
    )


def _list_removed_spans(
    project: Project, group: Sequence[Phrase], removed: Set[Phrase]
) -> Iterator[Span]:
    """Yield the text to blank in one `let ... and ...`. Its first kept binding gets the `let`."""
    first, *others = group
    kept = [phrase.span for phrase in others if phrase not in removed]
    yield from (phrase.span for phrase in others if phrase in removed)
    if (
        first in removed
        and kept
        and (keyword := BINDING_KEYWORD.match(get_masked_code(project, first)))
    ):
        yield Span(first.span.start + keyword.end(), kept[0].start + len("and"))
    elif first in removed:
        yield first.span


def describe_unreported_errors(
    project: Project, is_dune: bool, verdicts: Iterable[Verdict]
) -> tuple[str, ...]:
    """Return a note for each compile error that is in none of `verdicts`.

    In a dune project, an `open` of an unbound module is ignored: its modules are found without it.
    """
    reported = [diagnostic for verdict in verdicts for diagnostic in verdict.diagnostics]

    def is_dune_library_open(diagnostic: CompileFailure) -> bool:
        is_open = diagnostic.location.text.startswith("open")
        return is_dune and is_open and diagnostic.message.startswith("Unbound module")

    diagnostics = unique(project.errors[phrase] for phrase in sorted(project.errors))
    return tuple(
        f"{format_location(diagnostic.location)}: {diagnostic.message.rstrip('.')}.".replace(
            "?.", "?"
        )
        + f" {diagnostic.advice.text}".rstrip()
        for diagnostic in diagnostics
        if not is_dune_library_open(diagnostic)
        and not is_reference_module_error(diagnostic)
        and diagnostic not in reported
    )
