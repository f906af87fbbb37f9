"""A top-level definition, in a form that comments and spacing do not affect."""

from typing import NamedTuple


class NormalizedDefinition(NamedTuple):
    name: str
    header: str  # the name, the parameters and their types
    body: str
    is_long: bool  # False if independent authors could easily write the same `body`
