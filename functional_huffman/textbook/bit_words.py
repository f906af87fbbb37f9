"""Words of bits, and the lab's way of keeping one in bytes."""

from functools import reduce

from pyrsistent import PList, plist
from toolz import partition

from ._types import Bits, Bytes, Width, typed
from .errors import FormatError
from .lists import concat


@typed
def word_to_bytes(word: Bits) -> bytes:
    """The bit count modulo 8; each full byte; then always one byte, for the bits left over.

    >>> word_to_bytes(text_to_word("0111100110100")).hex(" ")
    '05 79 14'
    """
    bits = tuple(word)
    spare = len(bits) % 8
    full_bytes = map(word_to_number, partition(8, bits))
    return bytes([spare, *full_bytes, word_to_number(bits[len(bits) - spare :])])


@typed
def bytes_to_word(data: Bytes) -> PList[bool]:
    """Read back what `word_to_bytes` wrote.

    >>> word_to_text(bytes_to_word(bytes.fromhex("05 79 14")))
    '0111100110100'
    """
    match tuple(data):
        case (spare, *full_bytes, last) if spare < 8 and last < 2**spare:
            words = [number_to_word(8, byte) for byte in full_bytes]
            return concat([*words, number_to_word(spare, last)])
        case _:
            raise FormatError("a word needs a first byte below 8, and a last one of that many bits")


@typed
def word_to_number(word: Bits) -> int:
    """The number that the bits spell, first bit highest.

    >>> word_to_number([True, True, False])
    6
    """
    return reduce(lambda number, bit: 2 * number + bit, word, 0)


@typed
def number_to_word(width: Width, number: int) -> PList[bool]:
    """The lowest `width` bits of a number, highest first.

    >>> number_to_word(3, 6)
    plist([True, True, False])
    """
    places = reversed(range(width))
    return plist(number // 2**place % 2 == 1 for place in places)


@typed
def word_to_text(word: Bits) -> str:
    """A word as people write it.

    >>> word_to_text([True, False])
    '10'
    """
    return "".join("1" if bit else "0" for bit in word)


@typed
def text_to_word(text: str) -> PList[bool]:
    """A word from its zeros and ones.

    >>> text_to_word("10")
    plist([True, False])
    """
    if text.strip("01"):
        raise FormatError(f"a word is made of 0 and 1, and {text.strip('01')[0]!r} is neither")
    return plist(digit == "1" for digit in text)


__all__ = [
    "bytes_to_word",
    "number_to_word",
    "text_to_word",
    "word_to_bytes",
    "word_to_number",
    "word_to_text",
]
