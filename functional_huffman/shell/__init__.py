"""All side effects: files, terminals, clocks, processes and notebooks."""

__all__: list[str] = []
