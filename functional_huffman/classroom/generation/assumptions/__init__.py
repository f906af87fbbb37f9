"""The assumptions that a statement and its types suggest. `domain.py` decides which to adopt."""

from collections.abc import Sequence

from ..interface import Reference, Type
from ..sampling import TypeTable
from ..styles import list_source_strings
from .numbers import assume_indices, assume_inequalities, assume_pairs, assume_signs
from .records import assume_record_invariants
from .signature import Assumption, Signature
from .statement import normalize_statement
from .structures import assume_dimensions, assume_orders, assume_shapes
from .texts import assume_alphabets, assume_text_formats


def list_assumptions(
    reference: Reference, types: Sequence[Type], table: TypeTable
) -> tuple[Assumption, ...]:
    """Return the assumptions to try, in the order in which their repairs are applied."""
    names = [parameter.name for parameter in reference.parameters]
    signature = Signature(
        normalize_statement(reference.statement),
        normalize_statement(reference.name.replace("_", " ")),
        [normalize_statement(name) for name in names],
        [name or f"argument {index + 1}" for index, name in enumerate(names)],
        types,
        table,
    )
    source = "".join(list_source_strings(reference.constants))
    assumptions = (
        *assume_signs(signature),
        *assume_pairs(signature),
        *assume_record_invariants(signature),
        *assume_alphabets(signature, source),
        *assume_text_formats(signature, source),
        *assume_shapes(signature),
        *assume_orders(signature),
        *assume_dimensions(signature),
        *assume_inequalities(signature),
        *assume_indices(signature),
    )
    strongest_last = sorted(assumptions, key=lambda item: -item.strength.value)
    strongest = {item.description: item for item in strongest_last}
    return tuple(item for item in assumptions if strongest[item.description] is item)
