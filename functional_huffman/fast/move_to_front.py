"""Move-to-front on bytes. The table is a string of 256 characters; each move creates a new one."""

from itertools import accumulate, islice
from operator import itemgetter

from ._inputs import as_bytes

__all__ = ["decode", "encode"]

_FIRST_TABLE = bytes(range(256)).decode("latin-1")


def encode(block: bytes) -> bytes:
    """The place of each byte in the table as it stood just before.

    >>> list(encode(b"aeeeea"))
    [97, 101, 0, 0, 0, 1]
    """

    def move(table: str, symbol: str) -> str:
        return table if table[0] == symbol else symbol + table.replace(symbol, "", 1)

    text = as_bytes(block).decode("latin-1")
    return bytes(map(str.index, accumulate(text, move, initial=_FIRST_TABLE), text))


def decode(codes: bytes) -> bytes:
    """Return the byte at the front of the table after each move.

    >>> decode(bytes([97, 101, 0, 0, 0, 1]))
    b'aeeeea'
    """

    def move_code_to_front(table: str, code: int) -> str:
        if not code:
            return table
        symbol = table[code]
        return symbol + table.replace(symbol, "", 1)

    tables = islice(accumulate(as_bytes(codes), move_code_to_front, initial=_FIRST_TABLE), 1, None)
    return "".join(map(itemgetter(0), tables)).encode("latin-1")
