"""The types that the signatures name, as an OCaml module's `.mli` would have them.

In `Annotated[type, check]`, the first part is the type, and the second is how `@typed` checks it.
A type parameter is OCaml's 'a: `A` stands for any type, and `S` for any kind of symbol.
A type that is made of a module's own records stands at the foot of that module.
"""

from collections.abc import Callable, Iterable
from typing import Annotated

from pyrsistent import PList

from . import guards as check
from .guards import typed as typed

type Order[A] = Annotated[Callable[[A, A], bool], check.as_order]
type Text[S] = Annotated[Iterable[S], check.LIST]
type PositionAndColumn[S] = Annotated[tuple[int, Iterable[S]], check.TRANSFORMED]
type Length = Annotated[int, check.NUMBER]

type Code = Annotated[int, check.as_code]
type Codes = Annotated[Iterable[int], check.each(check.as_code)]
type CodeOf[S] = Annotated[Callable[[S], int], check.as_encoder]
type SymbolOf[S] = Annotated[Callable[[int], S], check.as_decoder]

type Counts[S] = Annotated[Iterable[tuple[int, S]], check.as_counts]
type CodeTable[S] = Annotated[Iterable[tuple[S, Iterable[bool]]], check.as_code_table]
type Way = Annotated[PList[bool], check.as_way]  # bits that are followed to their end
type Word = Annotated[PList[bool], check.as_word]  # bits of which some may be left unread
type Bits = Annotated[Iterable[bool], check.each(check.as_bit)]
type Bytes = Annotated[Iterable[int], check.each(check.BYTE)]
type Width = Annotated[int, check.NATURAL]
