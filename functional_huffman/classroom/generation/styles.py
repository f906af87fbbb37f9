"""The scalars from which one call is drawn: ordinary ones, and those of the reference's source."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations_with_replacement
from math import isfinite
from string import ascii_lowercase, ascii_uppercase, digits

from toolz import unique

from .interface import Char

BRACKET_PAIRS = ("()", "[]", "{}", "<>")
MAX_CONSTANT = 10**9

_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)
# Powers, perfect and Armstrong numbers, Carmichael numbers, palindromes, and inner zeros.
_NOTABLE_INTEGERS = (
    27, 28, 32, 36, 63, 64, 81, 97, 99, 100, 101, 120, 125, 127, 128, 144, 153, 220, 255, 256, 284,
    370, 496, 561, 909, 999, 1000, 1001, 1009, 1023, 1024, 1221, 1230, 1634, 2024, 8128, 9474,
    10201, 12321, 12345,
)  # fmt: skip
_WORDS = (
    "a", "le", "un", "de", "et", "chat", "chien", "arbre", "kayak", "radar", "elle", "bonjour",
    "banana", "niche", "yeux", "zoo", "oui", "quiz", "python", "ete",
)  # fmt: skip
_MIXED_WORDS = (
    "Le",
    "Chat",
    "chat",
    "OCaml",
    "Elle",
    "ETE",
    "oui,",
    "non!",
    "A",
    "Zoo",
    "x2",
    "42",
)


@dataclass(frozen=True)
class Style:
    """A string is a concatenation of `tokens`, joined by `separator`."""

    name: str
    integers: Sequence[int] = range(10)
    floats: Sequence[float] = tuple(number / 2 for number in range(13))
    tokens: Sequence[str] = "abcde"
    separator: str = ""
    lengths: Sequence[int] = (1, 2, 3, 3, 4, 4, 5, 6, 7)


def list_source_strings(constants: Iterable[object]) -> tuple[str, ...]:
    """Return the short strings and characters of `constants`, and the partner of each bracket."""
    texts = [item.text if isinstance(item, Char) else item for item in constants]
    strings = [text for text in texts if isinstance(text, str) and 0 < len(text) <= 30]
    partners = [char for pair in BRACKET_PAIRS[:3] if set(pair) & set(strings) for char in pair]
    return tuple(unique((*strings, *partners)))


def list_source_integers(constants: Iterable[object]) -> tuple[int, ...]:
    """Return the integers of `constants` and their neighbours."""
    numbers = [int(item) for item in _list_source_numbers(constants)]
    return tuple(unique(number + offset for number in numbers for offset in (0, -1, 1)))


def _list_source_numbers(constants: Iterable[object]) -> list[float]:
    numbers = (item for item in constants if isinstance(item, int | float))
    return [number for number in numbers if isfinite(number) and abs(number) <= MAX_CONSTANT]


def build_styles(constants: Sequence[object]) -> tuple[Style, ...]:
    """Return the styles for a reference whose source has the literals `constants`."""
    numbers = _list_source_numbers(constants)
    factors = [int(number) for number in numbers if abs(number) >= 2][:12]
    products = [left * right for left, right in combinations_with_replacement(factors, 2)]
    multiples = [factor * count for factor in factors for count in (1, 2, 3, 4, 5, 6, 7, 19, 21)]
    strings = list_source_strings(constants)
    characters = tuple(unique("".join(strings))) or tuple("abc")
    neighbours = [
        chr(ord(char) + step) for char in characters for step in (-1, 1) if " " < char < "~"
    ]
    source = Style(
        "constants",
        integers=(*list_source_integers(constants), 0, 1, 2),
        floats=(*(number + step for number in numbers for step in (0.0, 0.0, -0.25, 0.25)), 1.0),
        tokens=strings or "ab",
    )
    return (
        Style("small"),
        Style("repeats", range(1, 4), (1.0, 2.0, 2.5), "ab"),
        Style("bits", range(2), (0.0, 1.0), characters[:2], lengths=range(1, 9)),
        Style("signed", range(-6, 7), [number / 4 for number in range(-20, 21)], "aAbBeEzZ"),
        Style("negative", range(-12, 0), (-0.5, -1.0, -2.0, -3.5, -10.0), digits),
        Style("medium", range(32), [number / 2 for number in range(42)], ascii_lowercase),
        Style(
            "words", range(1, 13), (0.1, 0.3, 1.2, 1.6, 1.75, 1.8, 60.0, 72.5, 95.0), _WORDS, " "
        ),
        Style("long", range(-9, 21), tokens="aab c", lengths=range(7, 13)),
        Style("large", range(130), [number * 2.5 for number in range(80)], _MIXED_WORDS, " "),
        Style(
            "prime products",
            [left * right for left, right in combinations_with_replacement(_PRIMES, 2)],
            tokens=ascii_uppercase + ascii_lowercase + digits + "   .,!-_",
        ),
        Style(
            "prime squares", [prime**2 for prime in _PRIMES], tokens=_WORDS, lengths=(1, 1, 2, 3)
        ),
        Style("notable", _NOTABLE_INTEGERS, (1e-3, 2e-7, 3e-13, 5e-14), "aeiouyxz"),
        Style("alphanumeric", range(1, 21), tokens="abcAB12", lengths=range(4, 12)),
        source,
        replace(source, name="constants and others", tokens=(*strings, *"ab1 ")),
        replace(source, name="separated constants", tokens=(*strings, *"123"), separator=" "),
        Style(
            "multiples",
            [number for number in (*products, *multiples) if abs(number) <= 10**6] or range(20),
            [number * scale for number in numbers for scale in (0.5, 1.5, 2.0)] or (1.0, 4.0),
            (*characters, *characters, *neighbours),
        ),
    )
