"""A command group that imports only the subcommand that runs, so that each starts quickly."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any, NamedTuple

import click


class Subcommand(NamedTuple):
    """Where a subcommand is defined, and its line in the group's help."""

    location: str  # "module:attribute", for a module of this package
    summary: str


class LazyGroup(click.Group):
    def __init__(self, subcommands: Mapping[str, Subcommand], **options: Any) -> None:
        # Click lists these placeholders in the help, and suggests one after a misspelling.
        placeholders = [
            click.Command(name, short_help=summary) for name, (_, summary) in subcommands.items()
        ]
        super().__init__(commands=placeholders, **options)
        self._subcommands = subcommands

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self._subcommands)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, _, remaining_arguments = super().resolve_command(ctx, args)
        if name is None:  # an unknown name, during shell completion
            return None, None, remaining_arguments
        module, attribute = self._subcommands[name].location.split(":")
        command = getattr(import_module(f".{module}", __package__), attribute)
        return name, command, remaining_arguments
