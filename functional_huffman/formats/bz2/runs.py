"""The initial run-length encoding: four equal bytes are followed by a count of further repeats."""

import re
from collections.abc import Iterator

from toolz import partition_all

from ...textbook.errors import FormatError

__all__ = ["expand", "shorten"]

_RUN = re.compile(rb"(.)\1\1\1\1{0,251}", re.DOTALL)
_ENCODED_RUN = re.compile(rb"(.)\1\1\1(.)", re.DOTALL)


def shorten(data: bytes) -> bytes:
    """Encode each run of 4 to 255 bytes as five bytes. A run of exactly four therefore grows.

    >>> shorten(b"aaaaaaabbbbc")
    b'aaaa\\x03bbbb\\x00c'
    """
    return _RUN.sub(lambda run: run[0][:4] + bytes([len(run[0]) - 4]), data)


def expand(block: bytes) -> Iterator[bytes]:
    """Yield the decoded bytes in chunks, since a block can grow 50-fold. A count can be up to 255.

    >>> b"".join(expand(b"aaaa\\x03bbbb\\x00c"))
    b'aaaaaaabbbbc'
    """
    *runs, rest = _ENCODED_RUN.split(block)
    if rest and rest.endswith(rest[-1:] * 4):
        raise FormatError("four equal bytes come last, with no count after them")
    triples = zip(runs[0::3], runs[1::3], runs[2::3])
    pieces = (before + byte * (4 + ord(count)) for before, byte, count in triples)
    yield from map(b"".join, partition_all(4096, pieces))
    yield rest
