"""Trees, prefix codes and a first compressor. Read trees.md first."""

from typing import TypeVar

S = TypeVar("S")  # any kind of symbol


# 1. Difficulty 1 of 3
def widened(span: Span) -> Span:
    """One more at each end.

    widened((1, 2))
        gives (0, 3)
    """
    raise NotImplementedError
