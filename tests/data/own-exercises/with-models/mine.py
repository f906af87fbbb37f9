from typing import NamedTuple

from functional_huffman.classroom.exercise import Exercise
from hypothesis import strategies as st


class Span(NamedTuple):
    low: int
    high: int


def model(span):
    return Span(span.low - 1, span.high + 1)


EXERCISES = (
    Exercise(
        "widened",
        "(span: Span) -> Span",
        1,
        "One more at each end.",
        ("Subtract, and add.",),
        model,
        st.tuples(st.builds(Span, st.integers(0, 4), st.integers(5, 9))),
        examples=((Span(1, 2),),),
    ),
)
