"""The textbook's three stages on bytes: pure, with identical results, and with loops run in C."""

__all__: list[str] = []
