"""Move-to-front: a symbol seen lately gets a small code.

The table is a function. Moving a symbol changes nothing: it makes a new function, which calls the
old one once. A look-up therefore goes through every earlier move, and a text costs n², not n.
"""

from collections.abc import Iterable

from pyrsistent import PList

from ._types import Code, CodeOf, Codes, SymbolOf, typed
from .lists import map_with_state, then


@typed
def encode[S](code_of: CodeOf[S], symbols: Iterable[S]) -> PList[int]:
    """The code of each symbol, in a table that moves it to the front straight after.

    >>> encode(ord, "aeeeea")
    plist([97, 101, 0, 0, 0, 1])
    """

    def step(table: CodeOf[S], symbol: S) -> tuple[int, CodeOf[S]]:
        code = table(symbol)
        return code, next_encoder(table, code)

    return map_with_state(step, code_of, symbols)


@typed
def decode[S](symbol_of: SymbolOf[S], codes: Codes) -> PList[S]:
    """The symbol of each code, in a table that makes the same moves.

    >>> "".join(decode(chr, [97, 101, 0, 0, 0, 1]))
    'aeeeea'
    """

    def step(table: SymbolOf[S], code: int) -> tuple[S, SymbolOf[S]]:
        symbol = table(code)
        return symbol, next_decoder(table, code)

    return map_with_state(step, symbol_of, codes)


@typed
def next_encoder[S](code_of: CodeOf[S], moved: Code) -> CodeOf[S]:
    """The table from symbols to codes, once the symbol whose code is `moved` is at the front.

    >>> [next_encoder("abcd".index, 2)(symbol) for symbol in "abcd"]
    [1, 2, 0, 3]
    """

    def new_code(old: int) -> int:
        if old > moved:
            return old
        return 0 if old == moved else old + 1

    return code_of if moved == 0 else then(code_of, new_code)


@typed
def next_decoder[S](symbol_of: SymbolOf[S], moved: Code) -> SymbolOf[S]:
    """The table from codes to symbols, after the same move: the inverse of `next_encoder`.

    >>> [next_decoder(lambda code: "abcd"[code], 2)(code) for code in range(4)]
    ['c', 'a', 'b', 'd']
    """

    def old_code(new: int) -> int:
        if new > moved:
            return new
        return moved if new == 0 else new - 1

    return symbol_of if moved == 0 else then(old_code, symbol_of)


__all__ = ["decode", "encode", "next_decoder", "next_encoder"]
