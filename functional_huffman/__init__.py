"""Burrows-Wheeler, move-to-front and Huffman, with no mutation.

>>> decompress(compress(b"texte"))
b'texte'
"""

# A command that compresses nothing starts sooner without these.
__lazy_modules__ = ["functional_huffman.formats.engines", "functional_huffman.shell.library"]

from .formats.engines import Engine, Stage
from .shell.library import compress, decompress
from .textbook.errors import (
    CodeError,
    CompressionError,
    EmptyInputError,
    FormatError,
    LimitError,
    OptionError,
    PositionError,
    TrailingDataWarning,
)

__version__ = "0.1.0"

__all__ = [
    "CodeError",
    "CompressionError",
    "EmptyInputError",
    "Engine",
    "FormatError",
    "LimitError",
    "OptionError",
    "PositionError",
    "Stage",
    "TrailingDataWarning",
    "compress",
    "decompress",
]
