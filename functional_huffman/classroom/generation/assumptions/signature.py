"""An assumption, and the description of a function from which assumptions are proposed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, NamedTuple

from ..interface import Arguments, Type, Value
from ..sampling import TypeTable, list_reachable_types
from ..values import replace_argument
from .statement import Mention, contains_phrase, find_mentions


class Strength(Enum):
    """When an assumption is adopted, provided that it leaves the results varied."""

    FIRM = auto()
    """Always: a branch that it loses is defensive code."""
    LIKELY = auto()
    """Unless it loses a branch."""
    INFERRED = auto()
    """As `LIKELY`, but only if the reference fails much less often with it."""


@dataclass(frozen=True, eq=False)
class Assumption:
    """`repair` returns similar arguments that satisfy it, or `None`. It leaves valid ones alone."""

    description: str
    repair: Callable[[Arguments], Arguments | None]
    strength: Strength = Strength.LIKELY


class Property(NamedTuple):
    """An assumption on any one parameter, whose name replaces the braces in `description`.

    If `may_fail`, a `repair` that returns `None` has failed.
    """

    description: str
    repair: Callable[[Any], Value]
    may_fail: bool = False


class Signature(NamedTuple):
    """`text`, `function_name` and `names` are normalized. `labels` are the names for display."""

    text: str
    function_name: str
    names: Sequence[str]
    labels: Sequence[str]
    types: Sequence[Type]
    table: TypeTable

    def select_parameters(self, predicate: Callable[[Type], object]) -> list[int]:
        return [index for index, type_ in enumerate(self.types) if predicate(type_)]

    def select_containing(self, *targets: Type) -> list[int]:
        return self.select_parameters(
            lambda type_: {type_, *list_reachable_types(type_, self.table)} & set(targets)
        )

    def has_phrase(self, phrase: str) -> bool:
        return contains_phrase(f"{self.function_name} . {self.text}", phrase)

    def find_mentions(
        self, phrase: str, eligible: Sequence[int], *, is_input: bool = True
    ) -> list[Mention]:
        names = {index: self.names[index] for index in eligible}
        return find_mentions(self.text, phrase, names, is_input=is_input)

    def assume_property(
        self, property_: Property, indices: Sequence[int], strength: Strength = Strength.LIKELY
    ) -> list[Assumption]:
        """Return `property_` as an assumption on each parameter of `indices`."""

        def assume_one(index: int) -> Assumption:
            def repair_argument(arguments: Arguments) -> Arguments | None:
                value = property_.repair(arguments[index])
                is_lost = value is None and property_.may_fail
                return None if is_lost else replace_argument(arguments, index, value)

            description = property_.description.format(self.labels[index])
            return Assumption(description, repair_argument, strength)

        return list(map(assume_one, indices))

    def assume_mentioned(
        self,
        property_: Property,
        phrase: str,
        eligible: Sequence[int],
        *,
        is_input: bool = True,
        may_be_firm: bool = False,
    ) -> list[Assumption]:
        """Return `property_` as an assumption on each `eligible` parameter that has `phrase`."""
        return [
            assumption
            for index, is_firm, _ in self.find_mentions(phrase, eligible, is_input=is_input)
            for strength in [Strength.FIRM if may_be_firm and is_firm else Strength.LIKELY]
            for assumption in self.assume_property(property_, [index], strength)
        ]
