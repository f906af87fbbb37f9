"""Burrows-Wheeler: reorder a text so that equal symbols gather, in a way that can be undone."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate, islice, repeat, zip_longest
from operator import lt
from typing import Annotated, NamedTuple

from pyrsistent import PList, plist, pvector

from ._types import Length, PositionAndColumn
from .errors import LimitError, PositionError
from .guards import each, instance_of, typed
from .lists import END, as_list, concat, precedes, tails, unfold
from .merge_sort import sort


def encode[S](symbols: Iterable[S]) -> Transformed[S]:
    """Sort the rotations, find the input, take the last column.

    Two rows are compared up to their first difference, so a text that repeats itself is the
    slow case: n² log n at worst.

    >>> encode("TEXTE")
    Transformed(position=4, last_column=plist(['T', 'T', 'X', 'E', 'E']))
    """
    text = as_list(symbols)
    rows = sorted_rotations(text)
    return Transformed(find_position(text, rows), last_column(rows))


@typed
def decode[S](transformed: PositionAndColumn[S]) -> PList[S]:
    """The text again, by occurrences: one symbol for each hop between the two columns.

    >>> "".join(decode((4, "TTXEE")))
    'TEXTE'
    """
    return plist(hop.symbol for hop in hops(transformed))


class Transformed[S](NamedTuple):
    """The text's row among its sorted rotations, counted from 1, and their last column."""

    position: int
    last_column: PList[S]


# Encoding


@dataclass(frozen=True, repr=False)
class Rotation[S]:
    """A row of the matrix: the first `length` symbols of a tail that it shares with the others."""

    tail: PList[S]
    length: int
    last: S

    def __iter__(self) -> Iterator[S]:
        return islice(self.tail, self.length)

    def __repr__(self) -> str:
        return f"<rotation {list(self)}>"


def rotations[S](symbols: Iterable[S]) -> PList[Rotation[S]]:
    """The text shifted by one, by two, and so on round to itself.

    Each is a tail of the text written twice, so n rows cost 2n cells and not n².

    >>> ["".join(row) for row in rotations("abc")]
    ['bca', 'cab', 'abc']
    """
    text = as_list(symbols)
    length = len(text)
    twice = concat([text, text])
    # The symbol that a row leaves behind at the front comes round to its end.
    return plist(Rotation(tail.rest, length, tail.first) for tail in islice(tails(twice), length))


def sorted_rotations[S](symbols: Iterable[S]) -> PList[Rotation[S]]:
    """The rotations in dictionary order.

    >>> ["".join(row) for row in sorted_rotations("cab")]
    ['abc', 'bca', 'cab']
    """
    return sort(precedes, rotations(symbols))


def find_position[S](symbols: Iterable[S], rows: Iterable[Iterable[S]]) -> int:
    """The first row that equals the text, counted from 1; 0 if there is none.

    >>> find_position("cab", ["abc", "bca", "cab"])
    3
    """
    text = as_list(symbols)

    def is_text(row: Iterable[S]) -> bool:
        return all(a == b for a, b in zip_longest(row, text, fillvalue=END))

    return next((number for number, row in enumerate(rows, 1) if is_text(row)), 0)


@typed
def last_column[S](rows: Rotations[S]) -> PList[S]:
    """The last symbol of each row.

    >>> last_column(sorted_rotations("cab"))
    plist(['c', 'a', 'b'])
    """
    return plist(row.last for row in rows)


# Decoding by occurrences


class Hop[S](NamedTuple):
    """A row begins with `symbol`, and that same occurrence ends `next_row`."""

    row: int
    symbol: S
    next_row: int


@typed
def hops[S](transformed: PositionAndColumn[S]) -> PList[Hop[S]]:
    """The way through the rows that spells the text.

    >>> [hop.row for hop in hops((4, "TTXEE"))]
    [4, 2, 5, 3, 1]
    """
    position, last = transformed
    column = as_list(last)
    start = check_position(position, len(column))
    first = pvector(first_column(column))

    def hop_from(row: int) -> tuple[Hop[S], int]:
        symbol, next_row = first[row - 1]
        return Hop(row, symbol, next_row), next_row

    # Count the hops. A repeated pattern comes back to its start early, and must go round again.
    return plist(islice(unfold(hop_from, start), len(first))) if first else plist()


def first_column[S](last: Iterable[S]) -> PList[tuple[S, int]]:
    """The last column sorted, each symbol with the row that it came from.

    Equal symbols stay in the order of their rows, so the k-th of a kind in this column is
    paired with the k-th of that kind in the last, with no search.

    >>> first_column("TTXEE")
    plist([('E', 4), ('E', 5), ('T', 1), ('T', 2), ('X', 3)])
    """
    return sort(lt, ((symbol, row) for row, symbol in enumerate(last, 1)))


# Decoding by the matrix

MATRIX_LIMIT = 256
"""The most symbols that the matrix decoder takes: it sorts n rows, n times."""


@typed
def decode_by_matrix[S](transformed: PositionAndColumn[S]) -> PList[S]:
    """The text again, by rebuilding every sorted rotation. At most `MATRIX_LIMIT` symbols.

    >>> "".join(decode_by_matrix((4, "TTXEE")))
    'TEXTE'
    """
    position, last = transformed
    column = as_list(last)
    row = check_position(position, len(column))
    return matrices(column)[-1][row - 1] if column else plist()


def matrices[S](last: Iterable[S]) -> PList[PList[PList[S]]]:
    """The matrix after each of n rounds: put the last column in front of the rows, and sort.

    >>> [["".join(row) for row in rows] for rows in matrices("cab")]
    [['a', 'b', 'c'], ['ab', 'bc', 'ca'], ['abc', 'bca', 'cab']]
    """
    column = as_list(last)
    length = len(column)
    if length > MATRIX_LIMIT:
        raise LimitError(
            f"the matrix decoder takes at most {MATRIX_LIMIT} symbols, not {length}; "
            "decode, which goes by occurrences, has no limit"
        )

    def widen(rows: PList[PList[S]], front: PList[S]) -> PList[PList[S]]:
        return sort(precedes, (row.cons(symbol) for symbol, row in zip(front, rows)))

    blank: PList[PList[S]] = plist(repeat(plist(), length))
    return plist(accumulate(repeat(column, length), widen, initial=blank)).rest


@typed
def check_position(position: int, length: Length) -> int:
    """The position, if it names one of `length` rows. With no rows it must be 0.

    >>> check_position(4, 5)
    4
    """
    if not (1 <= position <= length or position == length == 0):
        raise PositionError(
            f"position {position} is no row: the rows are counted from 1 to {length}"
        )
    return position


# The types in the signatures above

ROTATION = instance_of(Rotation, "a row as `rotations` makes it")
type Rotations[S] = Annotated[Iterable[Rotation[S]], each(ROTATION)]

__all__ = [
    "MATRIX_LIMIT",
    "Hop",
    "Rotation",
    "Transformed",
    "check_position",
    "decode",
    "decode_by_matrix",
    "encode",
    "find_position",
    "first_column",
    "hops",
    "last_column",
    "matrices",
    "rotations",
    "sorted_rotations",
]
