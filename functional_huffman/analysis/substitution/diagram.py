"""Render a derivation in plain text or SVG, highlighting the subexpression reduced next."""

from collections.abc import Iterator
from html import escape
from textwrap import wrap

from ...rendering.svg_primitives import (
    HIGHLIGHT,
    Drawing,
    add_background,
    draw_text_line,
    render_svg_document,
    stack_vertically,
)
from ...rendering.terminal_text import isolate_rtl_runs, measure_width
from .rewriting import Derivation, DerivationLine

_FONT_SIZE, _LINE_HEIGHT = 14, 22
_COLUMN_WIDTH = 0.602 * _FONT_SIZE
_MAX_COLUMNS = 96
_OMISSION_LINE = "  ⋮"


def render_derivation_lines(derivation: Derivation) -> tuple[str, ...]:
    """Return one line per expression. The redex is underlined, unless it is the whole line.

    >>> derivation = Derivation((DerivationLine("1 + ", "f(2)"), DerivationLine("3")))
    >>> print(*render_derivation_lines(derivation), sep="\\n")
      1 + f(2)
          ^^^^
    = 3
    """

    def render_line_with_underline(line: DerivationLine) -> Iterator[str]:
        yield isolate_rtl_runs("".join(line))
        if line.redex and (line.before[2:] or line.after):
            yield " " * measure_width(line.before) + "^" * measure_width(line.redex)

    lines = (
        text
        for line in _prefix_equals_signs(derivation)
        for text in render_line_with_underline(line)
    )
    return (*lines, *_format_where_clause(derivation), *derivation.notes)


def render_derivation_svg(derivation: Derivation) -> str:
    """Return the derivation as an SVG document, with long lines wrapped.

    >>> "1 &lt; 2" in render_derivation_svg(Derivation((DerivationLine("1 < 2"),)))
    True
    """
    lines = stack_vertically(
        _draw_derivation_line(piece)
        for line in _prefix_equals_signs(derivation)
        for piece in _wrap_derivation_line(line)
    )
    where = stack_vertically(
        _draw_derivation_line(piece)
        for text in _format_where_clause(derivation)
        for piece in _wrap_derivation_line(DerivationLine(text))
    )
    notes = stack_vertically(
        draw_text_line(text, 12) for note in derivation.notes for text in wrap(note, _MAX_COLUMNS)
    )
    parts = (part for part in (lines, where, notes) if part.body)
    return render_svg_document(
        "A call, rewritten step by step", add_background(stack_vertically(parts, 8))
    )


def _prefix_equals_signs(derivation: Derivation) -> tuple[DerivationLine, ...]:
    prefixed = tuple(
        line._replace(before=("= " if index else "  ") + line.before)
        for index, line in enumerate(derivation.lines)
    )
    return (
        (*prefixed[:-1], DerivationLine(_OMISSION_LINE), prefixed[-1])
        if derivation.has_omitted_steps
        else prefixed
    )


def _format_where_clause(derivation: Derivation) -> tuple[str, ...]:
    lines = (line for statement in derivation.where for line in statement.splitlines())
    return ("where", *(f"    {line}" for line in lines if line)) if derivation.where else ()


def _wrap_derivation_line(line: DerivationLine) -> Iterator[DerivationLine]:
    text = "".join(line)
    split = text.rfind(" ", _MAX_COLUMNS // 2, _MAX_COLUMNS) + 1 or _MAX_COLUMNS
    if len(text) <= _MAX_COLUMNS:
        yield line
        return
    start, end = len(line.before), len(line.before + line.redex)
    yield DerivationLine(text[: min(start, split)], text[start : min(end, split)], text[end:split])
    rest = (text[split:start], text[max(start, split) : end], text[max(end, split) :])
    yield from _wrap_derivation_line(DerivationLine("      " + rest[0], *rest[1:]))


def _draw_derivation_line(line: DerivationLine) -> Drawing:
    """`textLength` fixes the width of the text, so that the highlight aligns in any font."""
    left, redex_width = (
        _COLUMN_WIDTH * measure_width(line.before),
        _COLUMN_WIDTH * measure_width(line.redex),
    )
    background = (
        f'<rect x="{left:g}" y="2" width="{redex_width:g}" height="18" fill="{HIGHLIGHT}"/>'
        f'<path d="M{left:g} 20h{redex_width:g}" stroke="#d9730d" stroke-width="1.5"/>'
    )
    line_width = _COLUMN_WIDTH * measure_width("".join(line))
    style = (
        f'font-size="{_FONT_SIZE}" text-anchor="start" xml:space="preserve" '
        f'textLength="{line_width:g}"'
    )
    text_element = f'<text y="16" {style}>{escape(isolate_rtl_runs("".join(line)))}</text>'
    return Drawing(
        line_width, _LINE_HEIGHT, background + text_element if line.redex else text_element
    )
