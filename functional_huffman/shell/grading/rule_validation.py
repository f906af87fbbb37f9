"""Validate an assignment's rules: the names that they list, and the teacher's own solutions."""

from collections.abc import Collection, Iterator, Mapping

from ...classroom.assignment import get_canonical_names, make_key_error
from ...classroom.generation.interface import Refusal
from ...classroom.grading.answer_rules import find_broken_rules
from ...classroom.grading_config import GradingConfig
from ...classroom.languages.registry import LANGUAGES
from ...classroom.tracks import TRACK_VARIANTS, get_track
from ..runners.sessions import SESSIONS


def validate_rule_names(config: GradingConfig, custom_names: Collection[str]) -> None:
    """Raise OptionError if `require` or `forbid` lists a name that no answer could use."""
    assignment = config.effective_assignment
    language = config.custom_language if custom_names else assignment.language
    keys_by_name: dict[str, str] = {}
    for exercise, rules in assignment.rules:
        siblings = (
            {*custom_names} - {exercise}
            if exercise in custom_names
            else _list_sibling_functions(config, exercise, language or "")
        )
        keys_by_name |= {n: f"rules.{exercise}.require" for n in rules.require if n not in siblings}
        keys_by_name |= dict.fromkeys(rules.forbid, f"rules.{exercise}.forbid")
    if not keys_by_name:
        return
    if not language:
        raise make_key_error(
            next(iter(keys_by_name.values())),
            'lists names of one language, so add language = "python" or "ocaml" at the top',
        )
    if unknown_names := SESSIONS[language].find_unknown_names(keys_by_name):
        raise make_key_error(
            keys_by_name[unknown_names[0]],
            f"has `{unknown_names[0]}`, which is not a library name that a rule can list; "
            "write one such as `functools.reduce` in Python, or `List.fold_left` in OCaml",
        )


def _list_sibling_functions(config: GradingConfig, name: str, language: str) -> set[str]:
    """Return the other assigned functions in the file of the built-in exercise `name`."""
    assignment = config.effective_assignment
    if not (track := TRACK_VARIANTS.get((assignment.track, language))):
        return set()
    canonical = get_canonical_names(get_track(track.name))
    modules = {exercise.name: getattr(exercise, "module", "") for exercise in track.exercises}
    assigned = {canonical.get(spelling) for spelling, _ in assignment.points} or {*modules}
    return {
        LANGUAGES[language].get_function_name(exercise)
        for exercise in track.exercises
        if exercise.name in assigned - {canonical.get(name)}
        and modules[exercise.name] == modules.get(canonical.get(name, ""))
    }


def find_rule_refusals(
    config: GradingConfig, function_names: Mapping[str, str], checks_purity: bool
) -> Iterator[Refusal]:
    """Yield a refusal for each rule that a reference solution in `config.custom_source` breaks.

    `function_names` maps each custom exercise to the function that is its reference solution.
    """
    rules_by_name = dict(config.effective_assignment.rules)
    if not (function_names and (checks_purity or rules_by_name.keys() & function_names)):
        return
    terms, mutations = SESSIONS[config.custom_language].analyze_references(
        config, [*function_names.values()]
    )
    for name, function_name in function_names.items():
        if name in rules_by_name and function_name in terms.roots:
            for violation in find_broken_rules(rules_by_name[name], terms, function_name):
                yield Refusal(
                    name,
                    f"your solution breaks [rules.{name}] on line {violation.location.line} "
                    f"({violation.reason})",
                    "change the solution or the rule",
                )
        for violation in mutations.get(function_name, ())[:1] if checks_purity else ():
            yield Refusal(
                name,
                f"an answer like your solution would break the rule against mutation, on line "
                f"{violation.location.line} ({violation.reason.partition(';')[0]})",
                "add pure = false at the top of the assignment, or change the solution",
            )
