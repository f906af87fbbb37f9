"""An engine implements the three stages and their inverses on blocks of bytes."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any

from pyrsistent import plist

from ..fast import burrows_wheeler as fast_bwt, huffman as fast_huffman, move_to_front as fast_mtf
from ..textbook import burrows_wheeler, huffman, move_to_front
from ..textbook.bit_words import text_to_word, word_to_text
from ..textbook.errors import OptionError
from ..textbook.tree import Tree

__all__ = ["FAST", "STAGES", "TEXTBOOK", "Engine", "Stage", "from_lists", "parse_stages"]


STAGES = ("bwt", "mtf", "huffman")
"""The names of the stages, in compression order."""


@dataclass(frozen=True)
class Stage[B]:
    """A function on a block, and its inverse."""

    encode: Callable[[bytes], B]
    decode: Callable[[B], bytes]


@dataclass(frozen=True)
class Engine:
    """The three stages, with their default and maximum block sizes."""

    name: str
    burrows_wheeler: Stage[tuple[int, bytes]]
    move_to_front: Stage[bytes]
    huffman: Stage[tuple[Tree[int], str]]
    block_size: int = 4096
    max_block_size: int = 16_384


_CodecPair = tuple[Callable[..., Any], Callable[..., Any]]


def from_lists(
    name: str, burrows_wheeler: _CodecPair, move_to_front: _CodecPair, huffman: _CodecPair
) -> Engine:
    """Build an engine from three (encode, decode) pairs with the course's list-based interface.

    >>> TEXTBOOK.burrows_wheeler.encode(b"TEXTE")
    (4, b'TTXEE')
    """
    # Partial applications of top-level functions can be pickled for a worker; closures cannot.
    return Engine(
        name,
        Stage(
            partial(_encode_bwt_via_lists, burrows_wheeler[0]),
            partial(_decode_bwt_via_lists, burrows_wheeler[1]),
        ),
        Stage(
            partial(_apply_mtf_via_lists, move_to_front[0]),
            partial(_apply_mtf_via_lists, move_to_front[1]),
        ),
        Stage(
            partial(_encode_huffman_via_lists, huffman[0]),
            partial(_decode_huffman_via_lists, huffman[1]),
        ),
    )


def _encode_bwt_via_lists(encode: Callable[..., Any], block: bytes) -> tuple[int, bytes]:
    position, last_column = encode(plist(block))
    return position, bytes(last_column)


def _decode_bwt_via_lists(decode: Callable[..., Any], transformed: tuple[int, bytes]) -> bytes:
    position, last_column = transformed
    return bytes(decode((position, plist(last_column))))


def _apply_mtf_via_lists(encode_or_decode: Callable[..., Any], block: bytes) -> bytes:
    # In the initial table each byte is its own code.
    return bytes(encode_or_decode(int, plist(block)))


def _encode_huffman_via_lists(encode: Callable[..., Any], block: bytes) -> tuple[Tree[int], str]:
    tree, bits = encode(plist(block))
    return tree, word_to_text(bits)


def _decode_huffman_via_lists(decode: Callable[..., Any], encoded: tuple[Tree[int], str]) -> bytes:
    tree, bits = encoded
    return bytes(decode((tree, text_to_word(bits))))


TEXTBOOK = from_lists(
    "textbook",
    (burrows_wheeler.encode, burrows_wheeler.decode),
    (move_to_front.encode, move_to_front.decode),
    (huffman.encode, huffman.decode),
)

FAST = Engine(
    "fast",
    Stage(fast_bwt.encode, fast_bwt.decode),
    Stage(fast_mtf.encode, fast_mtf.decode),
    Stage(fast_huffman.encode, fast_huffman.decode),
    block_size=200_000,
    max_block_size=fast_bwt.MAX_BLOCK,
)


def parse_stages(names: str | Iterable[str]) -> tuple[str, ...]:
    """Return the named stages in pipeline order. A string is a comma-separated list of names.

    >>> parse_stages("huffman, move-to-front"), parse_stages("none")
    (('mtf', 'huffman'), ())
    """
    aliases = {"burrows-wheeler": "bwt", "move-to-front": "mtf"}
    given = names.split(",") if isinstance(names, str) else names
    words = [str(name).strip().lower().replace("_", "-") for name in given]
    selected = [] if words == ["none"] else [aliases.get(word, word) for word in words]
    unknown = [name for name in selected if name not in STAGES]
    if unknown:
        raise OptionError(f"unknown stage {unknown[0]!r}; choose from {', '.join(STAGES)}, or none")
    return tuple(stage for stage in STAGES if stage in selected)
