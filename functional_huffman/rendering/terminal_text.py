"""Format symbols visibly for a terminal, and measure their display width."""

from collections.abc import Iterable, Sequence
from itertools import chain, groupby, zip_longest
from unicodedata import bidirectional, category, east_asian_width

from ..formats.wording import format_count as format_count

_WHITESPACE_SIGNS = {" ": "␣", "\n": "↵", "\t": "⇥"}
_LEFT_TO_RIGHT_MARK = "\u200e"  # zero width
_COMBINING_RANGES = (range(0x1F1E6, 0x1F200), range(0x1F3FB, 0x1F400), range(0x1160, 0x1200))
"""Regional indicators, skin tones and Hangul vowels, which combine with an adjacent character."""


def format_glyph(symbol: object) -> str:
    """Return a visible form of `symbol` that does not combine with adjacent text.

    >>> [format_glyph(symbol) for symbol in ("é", " ", "\\n", "\\x07", b"\\xe9", 12)]
    ['é', '␣', '↵', '\\\\x07', '\\\\xe9', '12']
    """
    match symbol:
        case str():
            return "".join(map(_format_character, symbol)) or "''"
        case bytes():
            return "".join(_format_character(chr(b)) if b < 128 else f"\\x{b:02x}" for b in symbol)
        case _:
            return escape_controls(str(symbol))


def _format_character(character: str) -> str:
    if character in _WHITESPACE_SIGNS:
        return _WHITESPACE_SIGNS[character]
    invisible = category(character)[0] in "CZM" or any(
        ord(character) in r for r in _COMBINING_RANGES
    )
    misleading = character in _WHITESPACE_SIGNS.values()
    return escape_character(character) if invisible or misleading else character


def escape_character(character: str) -> str:
    """Return the code point of `character` as an escape sequence."""
    code = ord(character)
    if 0xDC80 <= code <= 0xDCFF:  # a surrogate escape, for a byte of a non-UTF-8 file name
        return f"\\x{code - 0xDC00:02x}"
    return f"\\x{code:02x}" if code < 256 else f"U+{code:04X}"


def escape_controls(text: str) -> str:
    """Escape line breaks and the control characters that a terminal would interpret.

    >>> print(escape_controls("café \\x1b[2J"))
    café \\x1b[2J
    """

    def is_control_character(character: str) -> bool:
        reverses_direction = bidirectional(character) in ("RLO", "LRO", "RLE", "RLI")
        return category(character) in ("Cc", "Cs", "Zl", "Zp") or reverses_direction

    return "".join(escape_character(c) if is_control_character(c) else c for c in text)


def isolate_rtl_runs(line: str) -> str:
    """Surround right-to-left runs with left-to-right marks, so a terminal keeps the columns'
    order.
    """
    runs = groupby(line, lambda character: bidirectional(character) in ("R", "AL", "AN"))
    isolated = (
        [_LEFT_TO_RIGHT_MARK, *run, _LEFT_TO_RIGHT_MARK] if is_rtl else run for is_rtl, run in runs
    )
    return "".join(chain.from_iterable(isolated))


def measure_width(text: str) -> int:
    """Return the number of terminal columns that `text` occupies.

    >>> measure_width("a🙂")
    3
    """
    spacing_characters = (c for c in text if category(c) not in ("Mn", "Me", "Cf"))
    return sum(2 if east_asian_width(c) in "WF" else 1 for c in spacing_characters)


def pad_text(text: str, width: int, alignment: str = "<") -> str:
    """Pad `text` to `width` columns, aligned left (<) or right (>).

    >>> pad_text("🙂", 3, ">")
    ' 🙂'
    """
    spaces = " " * (width - measure_width(text))
    return text + spaces if alignment == "<" else spaces + text


def align_columns(rows: Iterable[Sequence[str]], alignments: str) -> tuple[str, ...]:
    """Return `rows` as lines of aligned cells. `alignments` has a < or > for each column.

    >>> align_columns([("a", "1"), ("bb", "22")], "<>")
    ('a    1', 'bb  22')
    """
    table = tuple(rows)
    widths = [max(map(measure_width, column)) for column in zip_longest(*table, fillvalue="")]
    return tuple("  ".join(map(pad_text, row, widths, alignments)).rstrip() for row in table)
