"""Display symbols in an encoding with a small character set, such as a pipe's on Windows."""

from typing import NamedTuple

from .terminal_text import escape_character, format_glyph

ASCII_FALLBACKS = dict(zip("␣↵⇥←→│├└─✓✗·…★☆⊘“”", '_$><>|+`-+x..*.-""')) | {"\u200e": ""}
"""An ASCII replacement of the same width for each special character that we print."""

_WHITESPACE_SIGNS = {ASCII_FALLBACKS[sign]: sign for sign in "␣↵⇥"}


class DisplaySymbol(NamedTuple):
    """A symbol that sorts by `character` and is displayed as `label`."""

    character: str
    label: str

    def __str__(self) -> str:
        return self.label


def make_encodable_symbols(encoding: str, text: str) -> tuple[DisplaySymbol, ...]:
    """Return the symbols of `text`, with labels that stay distinct in `encoding`.

    A character that `encoding` lacks is displayed as its code point.

    >>> print(*make_encodable_symbols("cp1252", "é _←"))
    é _ \\x5f U+2190
    """

    def is_unencodable(label: str) -> bool:
        return label.encode(encoding, "replace").decode(encoding) != label

    def choose_label(character: str) -> str:
        default = format_glyph(character)
        if default in _WHITESPACE_SIGNS.values() and is_unencodable(default):
            return ASCII_FALLBACKS[default]
        is_ambiguous = default in _WHITESPACE_SIGNS and is_unencodable(_WHITESPACE_SIGNS[default])
        return escape_character(character) if is_ambiguous or is_unencodable(default) else default

    return tuple(DisplaySymbol(character, choose_label(character)) for character in text)
