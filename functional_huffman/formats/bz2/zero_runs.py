"""Encode the runs of zeros after move-to-front as lengths, with the digits RUNA and RUNB.

With those two and end-of-block there are up to 258 symbols, so they are stored as characters.
"""

import re
from itertools import chain

from ...textbook.errors import FormatError

__all__ = ["RUNA", "RUNB", "decode", "digits", "encode", "run_length"]

RUNA, RUNB = "\0", "\1"

_MAX_DIGITS = 21  # enough for any block


def encode(codes: bytes) -> str:
    """Replace each run of zeros with its digits, and increment every other code by one.

    >>> [ord(symbol) for symbol in encode(bytes([7, 0, 0, 0, 0, 1]))]
    [8, 1, 0, 2]
    """
    incremented = codes.decode("latin-1").translate([0, *range(2, 257)])
    pieces = re.split("(\0\0*)", incremented)
    between, runs = pieces[0::2], pieces[1::2]
    digits_of = {run: digits(len(run)) for run in set(runs)}
    return "".join(chain.from_iterable(zip(between, map(digits_of.__getitem__, runs)))) + pieces[-1]


def decode(symbols: str, limit: int) -> bytes:
    """Invert `encode`. Raise before allocating if the result would have more than `limit` codes.

    >>> list(decode(encode(bytes([7, 0, 0, 0, 0, 1])), limit=10))
    [7, 0, 0, 0, 0, 1]
    """
    pieces = re.split("([\0\1]+)", symbols)
    between, runs = pieces[0::2], pieces[1::2]
    length = {run: run_length(run[:_MAX_DIGITS]) for run in set(runs)}
    lengths = [length[run] for run in runs]
    if sum(lengths) + sum(map(len, between)) > limit:
        raise FormatError(f"there are more than the {limit:,} bytes that the header allows")
    zeros = map(RUNA.__mul__, lengths)
    incremented = "".join(chain.from_iterable(zip(between, zeros))) + pieces[-1]
    return incremented.translate([0, 0, *range(1, 256)]).encode("latin-1")


def digits(length: int) -> str:
    """Return `length` in bijective base 2, least significant first: RUNA is 1 and RUNB is 2.

    >>> digits(4) == RUNB + RUNA
    True
    """
    if length == 0:
        return ""
    return (RUNA if length % 2 else RUNB) + digits((length - 1) // 2)


def run_length(run: str) -> int:
    """Return the length that the digits in `run` represent.

    >>> run_length(RUNB + RUNA)
    4
    """
    return sum((1 if digit == RUNA else 2) << exponent for exponent, digit in enumerate(run))
