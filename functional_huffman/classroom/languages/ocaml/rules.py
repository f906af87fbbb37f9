"""Static analysis of a student's OCaml, based on the phrases and uses that the compiler reports."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...grading.answer_rules import NO_RULES, find_broken_rules
from ...grading.call_graph import ProgramTerms
from ...grading.diagnostics import (
    CompileFailure,
    MisnamedFunction,
    MissingDefinition,
    ReboundName,
    RuleViolation,
    ShadowedByStub,
    WrongType,
)
from ...grading.grader import StaticAnalysis
from ...grading.outcomes import Limits, SourceLocation
from ...grading.tips import UNCONSTRAINED, Constraints, Tip, select_wording
from ...grading.verdicts import Status, Verdict
from ..handout_rules import describe_banned_use
from ..python.diagnosis.causes import find_intended_name
from ..source_files import decode_source
from .common_mistakes import find_signature_tip
from .exercise import OcamlExercise
from .source.lexer import TREE_DECLARATION, Span, mask_comments_and_literals
from .source.scopes import is_balanced
from .source.units import Unit

LIMITS = Limits(steps=5_000_000, cpu_seconds=3, memory_bytes=400 * 10**6)

UNIT_STRIDE = 10_000_000
"""A position is a unit's index times this stride, plus an offset in that unit."""

MUTABLE_MODULES = {
    "Array": "use a list",
    "Bigarray": "use a list",
    "Dynarray": "use a list",
    "Buffer": "join strings with ^ or String.concat",
    "Hashtbl": "use a list of pairs, or a Map",
    "Queue": "pass a list along",
    "Pqueue": "keep a sorted list, or a Set",
    "Stack": "pass a list along, with its top in front",
    "Stream": "use a list, or a Seq",
    "Atomic": "pass the value as an argument",
    "Weak": "use a list, or a Map",
    "Ephemeron": "use a list of pairs, or a Map",
    **dict.fromkeys(("Domain", "Mutex", "Condition", "Semaphore"), "call the function directly"),
    "Random": "go by the arguments alone",
}
"""The modules that the rule against mutation forbids, each with a suggested alternative."""

REVIEWED_VERSION = "5.5"
"""The last OCaml version whose modules are all in `MUTABLE_MODULES` or `ALLOWED_MODULES`."""

ALLOWED_MODULES = frozenset(
    re.findall(
        r"\w+",
        """Arg Bool Bytes Callback Char Complex Digest Effect Either Filename Float Format Fun Gc
        Genlex Iarray In_channel Int Int32 Int64 Lazy Lexing List Map Marshal More Nativeint Obj Oo
        Option Out_channel Pair Parsing Pervasives Printexc Printf Repr Result Scanf Seq Set Std
        Stdlib Str String Sys Type Uchar Unit Unix""",
    )
)
"""The rule forbids every other library module, so that a new release cannot weaken it.

A name that ends in `Labels`, such as `MoreLabels`, is listed without that suffix.
"""

REFERENCE_OPERATIONS = ("ref", "!", ":=", "incr", "decr")
MUTATING_VERBS = ("set", "blit", "fill")
"""A function of `Bytes`, `String` or `Obj` with one of these in its name mutates its argument."""

_IMPERATIVE_SYNTAX = {
    "for": "a `for` loop; use recursion",
    "while": "a `while` loop; recurse, with the state as arguments",
    "[|": "an array; use a list",
    "<-": "an assignment to a field; build a new value",
    "mutable": "a mutable field; build a new record in place of changing one",
}


class Phrase(NamedTuple):
    """A definition or an expression at the top level of a file or of a module."""

    position: int
    length: int
    names: tuple[str, ...]

    @property
    def span(self) -> Span:
        """The phrase's offsets within its unit."""
        return Span(self.position % UNIT_STRIDE, self.position % UNIT_STRIDE + self.length)


class IdentifierUse(NamedTuple):
    """A use of an identifier.

    If `definition_position` is negative, it is from the library `file`.
    """

    position: int
    definition_position: int
    file: str
    name: str  # `Module.identifier`, with the module name that the student wrote


class Project(NamedTuple):
    """Units that compile, because a placeholder has replaced each phrase that did not."""

    units: Sequence[Unit]
    original_units: Sequence[Unit]  # before any replacement, with the same line numbers
    phrases: Sequence[Phrase]
    uses: Mapping[Phrase, Sequence[IdentifierUse]]
    errors: Mapping[Phrase, CompileFailure]
    warnings: Sequence[tuple[int, str]] = ()  # (position, message) pairs
    answer_positions: Sequence[int] = ()  # where the functions to grade are defined


def find_phrase_at(phrases: Sequence[Phrase], position: int) -> Phrase | None:
    index = bisect_right(phrases, (position, UNIT_STRIDE)) - 1
    is_inside = index >= 0 and position <= phrases[index].position + phrases[index].length
    return phrases[index] if is_inside else None


def get_source_location(
    units: Sequence[Unit], original_units: Sequence[Unit], position: int
) -> SourceLocation:
    """Return the file name, line number and original text of the line at `position`."""
    unit = original_units[position // UNIT_STRIDE]
    index = units[position // UNIT_STRIDE].text.count("\n", 0, position % UNIT_STRIDE)
    path, line_number = unit.lines[index]
    text = decode_source(unit.text.split("\n")[index].encode("latin-1")).strip()
    return SourceLocation(path.name, line_number, text)


def clean_compiler_message(message: str, units: Sequence[Unit]) -> str:
    """Rewrite `message` with the student's file names, and without generated module names."""

    def format_location(match: re.Match[str]) -> str:
        path, line_number = units[int(match[1])].lines[int(match[2]) - 1]
        return f"{path.name}, line {line_number}"

    in_sentences = re.sub(r'(?<![.?:])\n(?=File ")', ". ", message)
    located = re.sub(
        r'File "(\d+)", lines? (\d+)(-\d+)?(, characters [\d-]+)?', format_location, in_sentences
    )
    generated_prefix = rf"\b(Work\.)?(Sheet\.|{units[-1].module}(/\d)?\.)?(?=\w)"
    unqualified = re.sub(
        rf"(Fhuff_shadowed_\d+\.)+|{generated_prefix}|(?<=tree)/\d", "", " ".join(located.split())
    )
    return re.sub(r"(\S+ tree) = \1", r"\1", unqualified)


def find_reachable_phrases(
    project: Project, roots: Iterable[Phrase], excluded: Iterable[Phrase] = ()
) -> frozenset[Phrase]:
    """Return `roots` and the phrases that they use transitively, never entering `excluded`."""
    excluded_set = frozenset(excluded)

    def expand_frontier(
        visited: frozenset[Phrase], frontier: frozenset[Phrase]
    ) -> frozenset[Phrase]:
        positions = {
            use.definition_position for phrase in frontier for use in project.uses.get(phrase, ())
        }
        successors = frozenset(
            filter(None, (find_phrase_at(project.phrases, position) for position in positions))
        )
        return (
            expand_frontier(visited | frontier, successors - visited - frontier - excluded_set)
            if frontier
            else visited
        )

    return expand_frontier(frozenset(), frozenset(roots))


def is_reference_module_error(diagnostic: CompileFailure) -> bool:
    """Return True if the error is a use of `Reference`, which exists only in a notebook."""
    return bool(re.match(r"Unbound module .?Reference\b", diagnostic.message))


def is_stub(project: Project, phrase: Phrase) -> bool:
    """Return True if the function's body is only `failwith "..."` or `assert false`."""
    stub_pattern = r'[^=]*=\s*(failwith\s*" *"|assert\s+false)\s*'
    return bool(re.fullmatch(stub_pattern, get_masked_code(project, phrase)))


def is_function(project: Project, phrase: Phrase, name: str) -> bool:
    """Return True if `name` is defined with a parameter, or with `fun` or `function`."""
    return bool(
        re.search(rf"\b{re.escape(name)}(\s+[\w(]|\s*=\s*fun)", get_masked_code(project, phrase))
    )


def get_masked_code(project: Project, phrase: Phrase) -> str:
    """Return the phrase's text, with comments and the contents of literals replaced by spaces."""
    return mask_comments_and_literals(
        project.units[phrase.position // UNIT_STRIDE].text[slice(*phrase.span)]
    )


def analyze_exercises(
    project: Project,
    exercises: Sequence[OcamlExercise],
    definitions: Mapping[str, tuple[int, str]],
    pure: bool,
    terms: ProgramTerms | None = None,
) -> dict[str, StaticAnalysis]:
    """Return the static analysis of each exercise, given each function's position and type.

    `terms` is needed if an exercise has `rules`.
    """
    phrases_by_name = {
        exercise.name: find_phrase_at(project.phrases, definitions[exercise.function][0])
        for exercise in exercises
    }
    answers = {name: phrase for name, phrase in phrases_by_name.items() if phrase}
    reachable = {
        name: find_reachable_phrases(project, [answer]) for name, answer in answers.items()
    }

    def find_misnamed_definition(exercise: OcamlExercise) -> tuple[MisnamedFunction, ...]:
        return tuple(
            MisnamedFunction(
                get_source_location(project.units, project.original_units, phrase.position),
                actual_name,
                exercise.function,
            )
            for phrase in project.phrases
            for actual_name in phrase.names
            if actual_name not in definitions
            and find_intended_name(actual_name, definitions) == exercise.function
            if is_function(project, phrase, actual_name) and not is_stub(project, phrase)
        )[-1:]

    def analyze_exercise(exercise: OcamlExercise) -> StaticAnalysis:
        name, answer = exercise.name, answers.get(exercise.name)
        if answer is None:
            missing = MissingDefinition(exercise.function, exercise.signature)
            return StaticAnalysis(
                Verdict(name, Status.NOT_STARTED, (missing, *find_misnamed_definition(exercise)))
            )
        uses = tuple(
            other
            for other in answers
            if answers[other] != answer and answers[other] in reachable[name]
        )
        answer_phrases = sorted(
            find_reachable_phrases(project, [answer], (answers[other] for other in uses))
        )
        errors = [project.errors[phrase] for phrase in answer_phrases if phrase in project.errors]
        blockers = [other for other in uses if not reachable[other].isdisjoint(project.errors)]
        if errors and is_reference_module_error(errors[0]):
            reason = "`Reference` holds the answers; write your own"
            rule = RuleViolation(errors[0].location, reason, prevents_execution=True)
            return StaticAnalysis(Verdict(name, Status.AGAINST_THE_RULES, (rule,)))
        if errors:
            advice = Tip(select_wording(errors[0].advice, exercise.constraints))
            return StaticAnalysis(Verdict(name, Status.WRONG, (replace(errors[0], advice=advice),)))
        if is_stub(project, answer):
            return StaticAnalysis(
                Verdict(
                    name,
                    Status.NOT_STARTED,
                    _find_shadowed_answer(project, answer) or find_misnamed_definition(exercise),
                )
            )
        if blockers:
            return StaticAnalysis(Verdict(name, Status.BLOCKED, blocker=blockers[0]))
        violations = _find_violations(
            project,
            answer_phrases,
            exercise.banned,
            pure and not exercise.on_files,
            exercise.constraints,
        )
        broken_rules = (
            find_broken_rules(exercise.rules, terms, exercise.function)
            if terms and exercise.rules != NO_RULES
            else ()
        )
        return StaticAnalysis(None, uses, lambda _: (*broken_rules, *violations))

    return {exercise.name: analyze_exercise(exercise) for exercise in exercises}


def _find_shadowed_answer(project: Project, stub: Phrase) -> tuple[ShadowedByStub, ...]:
    """Return a diagnostic if `stub` replaces an answer that is above it in the same module."""
    code = mask_comments_and_literals(project.units[stub.position // UNIT_STRIDE].text)
    return tuple(
        ShadowedByStub(
            get_source_location(project.units, project.original_units, stub.position), name
        )
        for phrase in project.phrases
        for name in stub.names
        if name in phrase.names
        and stub.position // UNIT_STRIDE * UNIT_STRIDE <= phrase.position < stub.position
        if not is_stub(project, phrase) and is_balanced(code[phrase.span.end : stub.span.start])
    )[:1]


def uses_mutation(project: Project, phrases: Iterable[Phrase]) -> bool:
    """Return True if one of `phrases` breaks the rule against mutation."""
    return bool(_find_violations(project, phrases, (), pure=True))


def find_mutations(project: Project, position: int) -> tuple[RuleViolation, ...]:
    """Return the lines that mutate, in the definition at `position` and in those that it uses."""
    roots = filter(None, [find_phrase_at(project.phrases, position)])
    return _find_violations(project, find_reachable_phrases(project, roots), (), pure=True)


def make_wrong_type_verdict(
    project: Project, exercise: OcamlExercise, position: int, actual: str
) -> Verdict:
    """Return the verdict for a function whose `actual` type is wrong, or not general enough."""
    displayed_type, phrase = (
        clean_compiler_message(actual, project.units),
        find_phrase_at(project.phrases, position),
    )
    code = get_masked_code(project, phrase) if phrase else ""
    tip = Tip(*find_signature_tip(displayed_type, exercise.signature, code))
    advice = (
        _explain_custom_type(project, actual, exercise.signature)
        or select_wording(tip, exercise.constraints),
        "name all its parameters, so that it is generic" * ("'_weak" in actual),
    )
    diagnostic = WrongType(displayed_type, exercise.signature, tuple(filter(None, advice)))
    attempts = [
        p for p in project.phrases if exercise.function in p.names and p.position <= position
    ]
    if "->" in actual or all(is_stub(project, phrase) for phrase in attempts[:-1]):
        return Verdict(exercise.name, Status.WRONG, (diagnostic,))
    rebound = ReboundName(
        get_source_location(project.units, project.original_units, position), exercise.function
    )
    return Verdict(exercise.name, Status.WRONG, (diagnostic, rebound))


def _explain_custom_type(project: Project, actual: str, expected: str) -> str:
    """Return a tip if `actual` has a type that the student declared, and "" otherwise."""
    source = "\n".join(mask_comments_and_literals(unit.text) for unit in project.units).replace(
        f"struct {TREE_DECLARATION}", ""
    )
    names = [
        name
        for name in re.findall(r"\b(?!Sheet\.)[A-Z]\w*\.([a-z_]\w*)", actual)
        if re.search(rf"\b(type|and)\s[^=\n]*\b{name}\s*=(?! 'a Sheet\.)", source)
    ]
    if not names or "huffmantree" in expected:  # the student defines that type
        return ""
    remedies = {
        "tree": f"use the sheet's own {TREE_DECLARATION}",
        "list": "a list is `[]` or `x :: xs`",
    }
    replaced = (
        f"; {remedy}"
        for name, remedy in remedies.items()
        if len(re.findall(rf"\b{name}\b", actual)) - names.count(name) < expected.count(name)
    )
    return (
        f"`{names[0]}` is a type that you declared, and the check cannot use it{next(replaced, '')}"
    )


def _find_violations(
    project: Project,
    phrases: Iterable[Phrase],
    banned: Sequence[str],
    pure: bool,
    constraints: Constraints = UNCONSTRAINED,
) -> tuple[RuleViolation, ...]:
    uses = sorted((use for phrase in phrases for use in project.uses.get(phrase, ())), reverse=True)
    reasons = (
        (use.position, _describe_violation(use, banned, pure))
        for use in uses
        if use.definition_position < 0
    )

    def remove_forbidden_advice(reason: str) -> str:
        description, _, advice = reason.partition("; ")
        return reason if select_wording(Tip(advice), constraints) else description

    by_line = {
        get_source_location(
            project.units, project.original_units, position
        ): remove_forbidden_advice(reason)
        for position, reason in reasons
        if reason
    }
    return tuple(RuleViolation(location, by_line[location]) for location in reversed(by_line))


def _describe_violation(use: IdentifierUse, banned: Sequence[str], pure: bool) -> str | None:
    written_module, _, name = use.name.partition(".")
    defining_module = re.sub(r"(Labels)?\.mli?$", "", use.file).capitalize()
    # `MoreLabels` contains a Hashtbl, and `Float` an Array.
    module = (
        written_module.removesuffix("Labels")
        if defining_module in ("More", "Float")
        else defining_module
    )
    qualified_name = f"{module}.{name}".removeprefix("Stdlib.")
    equivalents = (f"List.{name}", f"Array.{name}") if module == "Iarray" else ()
    if any(candidate in banned for candidate in (qualified_name, *equivalents)):
        return describe_banned_use(qualified_name)
    if not pure:
        return None
    if module in ("Stdlib", "Pervasives") and name in REFERENCE_OPERATIONS:
        return f"`{name}` is for a reference; pass the value as an argument"
    if module in ("Bytes", "String", "Obj") and any(word in name for word in MUTATING_VERBS):
        return f"`{module}.{name}` changes its argument; build a new one, as String.init does"
    if module in MUTABLE_MODULES:
        return f"`{module}.{name}` relies on mutation; {MUTABLE_MODULES[module]}"
    if use.file.endswith((".ml", ".mli")) and defining_module not in ALLOWED_MODULES:
        return f"`{module}.{name}` is from a module that is not known to be pure; do without it"
    return _IMPERATIVE_SYNTAX.get(name)
