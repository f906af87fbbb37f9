"""Everything that can go wrong, under one base class."""


class CompressionError(ValueError):
    """The base of all our errors."""


class ArgumentError(CompressionError, TypeError):
    """A function was given what its type does not allow."""


class EmptyInputError(CompressionError):
    """A Huffman tree was asked for, and there is no symbol to put in it."""


class PositionError(CompressionError):
    """A Burrows-Wheeler position names no row."""


class CodeError(CompressionError):
    """Bits, codes or symbols do not fit the tree or table that they are read with."""


class FormatError(CompressionError):
    """Stored data is damaged, cut short, or not of the format that it was taken for."""


class LimitError(CompressionError):
    """The work is past a stated limit."""


class OptionError(CompressionError):
    """An option has an unknown value, or cannot apply."""


class TrailingDataWarning(UserWarning):
    """A file was read whole, and other bytes follow it."""


__all__ = [
    "CodeError",
    "CompressionError",
    "EmptyInputError",
    "FormatError",
    "LimitError",
    "OptionError",
    "PositionError",
    "TrailingDataWarning",
]
