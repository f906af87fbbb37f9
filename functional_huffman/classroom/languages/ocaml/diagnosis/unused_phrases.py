"""The phrases of a notebook that no answer needs. They are type-checked, and never run."""

import re

from ..rules import (
    UNIT_STRIDE,
    Phrase,
    Project,
    find_phrase_at,
    find_reachable_phrases,
    get_masked_code,
    is_function,
    uses_mutation,
)
from ..source.lexer import CELL_SEPARATOR, mask_comments_and_literals
from ..source.scopes import is_balanced

_DECLARATION = re.compile(r"(type|exception|external|open|include|module|class)\b")


def list_unused_phrases(project: Project) -> tuple[Phrase, ...]:
    """Return the top-level values and expressions of notebook cells that cannot affect an answer.

    A phrase can affect one if the answer refers to it, or if both refer to the same mutable value.
    """

    def is_optional(phrase: Phrase) -> bool:
        code = mask_comments_and_literals(project.units[phrase.position // UNIT_STRIDE].text)
        cell_start = code.rfind(CELL_SEPARATOR, 0, phrase.span.start) + 1
        # A functor may need a value of a module that no expression names.
        is_top_level = CELL_SEPARATOR in code and is_balanced(code[cell_start : phrase.span.start])
        return is_top_level and not _DECLARATION.match(get_masked_code(project, phrase))

    optional = frozenset(filter(is_optional, project.phrases))
    if not optional:
        return ()
    answers = filter(
        None, (find_phrase_at(project.phrases, position) for position in project.answer_positions)
    )
    needed = find_reachable_phrases(
        project, [*answers, *(p for p in project.phrases if p not in optional)]
    )
    mutable_values = {
        phrase
        for phrase in needed
        if not any(is_function(project, phrase, name) for name in phrase.names)
        if uses_mutation(project, find_reachable_phrases(project, [phrase]))
    }
    mutators = (
        p
        for p in optional
        if mutable_values and mutable_values & find_reachable_phrases(project, [p])
    )
    return tuple(optional - needed - find_reachable_phrases(project, mutators))
