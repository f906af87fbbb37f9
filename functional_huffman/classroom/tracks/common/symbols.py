"""Alphabets of several symbol types, and texts over them."""

from collections.abc import Iterable, Iterator, Sequence
from string import punctuation
from typing import Any

from pyrsistent import PList, plist
from toolz import partition_all

from .enumeration import enumerate_lists

WORDS = ("to", "be", "or", "not")

UNCACHED_INT = 1100
"""An integer above CPython's small-integer cache. Inside the cache, `is` behaves like `==`."""

SAMPLE_ALPHABETS: tuple[Sequence[Any], ...] = (
    (10, 9, 0, 100),  # numeric order differs from string order, and one is falsy
    (-1, -10, -2, 1),  # -1 and -2 have the same hash
    (1500, 256, 1281, 1),  # two are uncached; 1281 and 1 have the same low byte
    ("ab", "a", "b", "ba"),  # ambiguous when concatenated
    WORDS,
    ((1, 0), (0, 10), (0, 2), (0, 0)),
    "aB A",
    "é\n\0\xff",  # includes OCaml's first and last characters
    "ÿĀœж",  # beyond Latin-1
    "1$0,",  # confusable with bits, an end marker or a separator
    "l\rn\\",  # the tags of a serialized tree, and escape characters
)
"""Each alphabet has four symbols."""

PUNCTUATION_GROUPS = (punctuation[::2], punctuation[1::2])
"""An answer may use any of these as a sentinel, at an inner node or at the end of a text."""

CHARACTERS = tuple(chr(101 * index % 256) for index in range(256))
"""All 256 OCaml characters, shuffled."""

LARGE_ALPHABET = tuple(101 * index % 258 for index in range(258))
"""More than 256 symbols."""

CHARACTER_GROUPS: tuple[Sequence[str], ...] = tuple(partition_all(32, CHARACTERS))
"""All characters in groups of 32, so that a failing call is short enough to read."""


def is_character(symbol: Any) -> bool:
    """Whether `symbol` is a string of length 1."""
    return isinstance(symbol, str) and len(symbol) == 1


def copy_symbol(symbol: Any) -> Any:
    """Return an equal but distinct object, where Python allows one.

    >>> [(copy_symbol(x) == x, copy_symbol(x) is x) for x in ("to", UNCACHED_INT, (1, 0))]
    [(True, False), (True, False), (True, False)]
    """
    if isinstance(symbol, tuple):
        return (*map(copy_symbol, symbol),)
    return "".join([*symbol]) if isinstance(symbol, str) else int(str(symbol))


def copy_symbols(symbols: Iterable[Any]) -> PList[Any]:
    """Return a list in which equal symbols are distinct objects, so that `is` differs from `==`."""
    return plist(map(copy_symbol, symbols))


def build_text_from_pattern(alphabet: Sequence[Any], pattern: str) -> PList[Any]:
    """Return the text that has a copy of `alphabet[digit]` for each digit of `pattern`.

    >>> build_text_from_pattern(WORDS, "010")
    plist(['to', 'be', 'to'])
    """
    return copy_symbols(alphabet[int(digit)] for digit in pattern)


def generate_short_texts() -> Iterator[PList[Any]]:
    """Yield non-empty texts: the shortest ones, two for each sample alphabet, and punctuation."""
    yield from enumerate_lists("ab", 3, min_length=1)
    yield from (
        build_text_from_pattern(alphabet, digits)
        for alphabet in SAMPLE_ALPHABETS
        for digits in ("22", "2012231")
    )
    yield from map(plist, PUNCTUATION_GROUPS)
    # In these, the order of rotations and the optimal tree depend on which copies are equal.
    yield from (
        build_text_from_pattern(WORDS, digits) for digits in ("0101", "102020", "10330330220")
    )


def build_large_alphabet_text(alphabet: Sequence[Any] = LARGE_ALPHABET) -> PList[Any]:
    """Return every symbol of `alphabet`, then its last and first symbols again."""
    return copy_symbols([*alphabet, alphabet[-1], alphabet[0]])
