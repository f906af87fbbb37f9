"""Exercises that look as if they needed Python 3.15, but whose recording does not."""

from dataclasses import dataclass

from hypothesis import strategies as st

from functional_huffman.classroom.exercise import Exercise


@dataclass(frozen=True)
class Reader:
    data: bytes

    def take_bytes(self, count):
        return self.data[:count]


def check_prefix(result, reader: Reader, unused: frozendict | None = None):
    sentinel = object()
    if result is sentinel or result.upper() != reader.take_bytes(2).upper():
        return "those are not the first two bytes"
    return None


def flatten(rows):
    return [*row for row in rows]


def count_keys(keys):
    return len(frozendict.fromkeys(keys))


def measure_depth(n):
    return n and 1 + max(map(measure_depth, [n - 1]))


def make_exercise(name, model, inputs, **fields):
    return Exercise(name, "(x)", 1, "Solve it.", ("Think.",), model, st.tuples(inputs), **fields)


READERS = st.builds(Reader, st.binary(max_size=4))
EXERCISES = (
    make_exercise("prefix", lambda reader: reader.data[:2], READERS, fault=check_prefix),
    make_exercise("flatten", flatten, st.just([[1], [2, 3]])),
    make_exercise("count_keys", count_keys, st.text(max_size=3)),
    make_exercise("depth", measure_depth, st.just(900)),
)
