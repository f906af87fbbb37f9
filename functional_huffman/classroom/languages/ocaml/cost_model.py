"""Convert the test harness's step counts to costs, and list the unmodelled library calls."""

import re
from typing import Any

from ....analysis.complexity.measurement import DIRECT_STEPS, RawCount
from ...grading.outcomes import Limits
from .datatypes import INT, STRING, make_list_type, make_tuple_type
from .rules import IdentifierUse, Project, find_phrase_at, find_reachable_phrases

_COST_RESPONSE = make_tuple_type(INT, make_list_type(make_tuple_type(STRING, INT)))
_MODELLED_FUNCTIONS = re.compile(
    r"(List|Map|Set|Char|Int|Float|Bool|Option|Result|Either|Fun|Lazy)\..*"
    r"|Stdlib\.(?!(really_)?input$|output$|output_(bytes|substring|value)|input_(line|value)).*"
    r"|String\.(length|get|unsafe_get|make|init|sub|map|concat|iteri?|fold_\w+|split_on_char)"
    r"|String\.(to_seq|of_seq|index|index_opt|contains)"
    r"|Array\.(length|get|set|make|init|of_list|to_list|sub|append|copy|map|iteri?|fold_left)"
    r"|Buffer\.(create|length|add_char|add_string|contents)"
    r"|Hashtbl\.(create|add|replace|find|find_opt|mem|length)"
    r"|Seq\.(map|filter|filter_map|iter|fold_left|empty|cons|return)"
)
"""The functions that take one step, or have a counting replacement in `fhuff_cost.ml`."""
_UNMODELLED_COST_FACTOR = 10**9


def parse_call_cost(project: Project, position: int, limits: Limits, packed: Any) -> RawCount:
    """Convert the harness's `packed` counts for a call of the function defined at `position`."""
    step_count, rows = _COST_RESPONSE.unpack(packed)
    phrases = find_reachable_phrases(
        project, filter(None, [find_phrase_at(project.phrases, position)])
    )
    uses = (use for phrase in sorted(phrases) for use in project.uses.get(phrase, ()))
    names = dict.fromkeys(
        _get_qualified_name(use)
        for use in uses
        if use.definition_position < 0 and use.file != "_none_"
    )
    unknown = (name for name in names if not _MODELLED_FUNCTIONS.fullmatch(name))
    unmodelled = ((f"`{name}`", "", _UNMODELLED_COST_FACTOR * step_count**2) for name in unknown)
    steps = ((DIRECT_STEPS, row or "the call itself", count) for row, count in rows)
    return (*steps, *unmodelled), step_count / (limits.steps or 2**30), "returns", "", ()


def _get_qualified_name(use: IdentifierUse) -> str:
    return f"{use.file.partition('.')[0].capitalize()}.{use.name.partition('.')[2]}"
