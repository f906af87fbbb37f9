"""Render a trace as a call tree, in plain text or SVG. Each call is indented under its caller."""

import re
from collections.abc import Iterator, Sequence
from html import escape
from itertools import accumulate

from ...rendering.svg_primitives import (
    HIGHLIGHT,
    Drawing,
    add_background,
    draw_text_line,
    format_stroke,
    measure_text_width,
    render_svg_document,
    stack_vertically,
)
from ...rendering.terminal_text import format_count, isolate_rtl_runs, measure_width
from .calls import Call, Trace, find_repeated_calls, format_call_expression

_FONT_SIZE = 14
_LINE_HEIGHT = 22
_INDENT = 24
_MAX_COLUMNS = 84  # a wider call is wrapped
_TEXT_COLOUR, _RESULT_COLOUR, _ERROR_COLOUR, _MUTED_COLOUR = (
    "#14181f",
    "#0b57b0",
    "#b3261e",
    "#5b6472",
)
_REPEAT_MARKER = "[again]"

_Span = tuple[str, str]  # text and colour


def render_trace_lines(trace: Trace) -> tuple[str, ...]:
    """Return the lines of the call tree, followed by its notes.

    >>> outer = Call(0, "f", ("1",), ending="returns", result="3")
    >>> inner = Call(1, "g", (), ("n=1",), ending="raises", result="KeyError")
    >>> print(*render_trace_lines(Trace((outer, inner))), sep="\\n")
    f(1) → 3
    └─ g() raises KeyError   remembers n=1
    """
    lines = (
        _format_tree_prefix(trace.calls, index, line_index > 0) + "".join(text for text, _ in spans)
        for index, call in enumerate(trace.calls)
        for line_index, spans in enumerate(_wrap_call_spans(call))
    )
    return (*map(isolate_rtl_runs, lines), *_list_trace_notes(trace))


def render_trace_svg(trace: Trace) -> str:
    """Return the call tree as an SVG document. Repeated calls are highlighted.

    >>> "f(&lt;b&gt;)" in render_trace_svg(Trace((Call(0, "f", ("<b>",)),)))
    True
    """
    rows = tuple(map(_draw_call, trace.calls))
    tops = tuple(accumulate((row.height for row in rows), initial=0.0))

    def format_connector_path(index: int) -> str:
        depth = trace.calls[index].depth
        caller_index = max(
            earlier_index
            for earlier_index in range(index)
            if trace.calls[earlier_index].depth < depth
        )
        x, y = _INDENT * depth - 16, tops[caller_index] + _LINE_HEIGHT
        return f"M{x} {y:g}V{tops[index] + _LINE_HEIGHT / 2:g}h12"

    tree_width, tree_height, body = stack_vertically(rows)
    path = "".join(map(format_connector_path, range(1, len(rows))))
    tree = Drawing(
        tree_width, tree_height, f'{body}<path d="{path}" fill="none" {format_stroke(False)}/>'
    )
    notes = stack_vertically(draw_text_line(note, 12) for note in _list_trace_notes(trace))
    return render_svg_document(
        "A tree of calls", add_background(stack_vertically([tree, notes], 6 if notes.body else 0))
    )


def _format_call_spans(call: Call) -> tuple[_Span, ...]:
    outcome_span = {
        "returns": (f" → {call.result}", _RESULT_COLOUR),
        "raises": (f" raises {call.result}", _ERROR_COLOUR),
        "yields": (f" yields {call.result}", _RESULT_COLOUR),
        "ends": (" has no more to yield", _RESULT_COLOUR),
        "closed": (" is not asked again", _MUTED_COLOUR),
        "cached": (" is answered by its cache", _MUTED_COLOUR),
        "waits": (" did not finish", _ERROR_COLOUR),
    }[call.ending]
    captured_spans = (
        [("   remembers " + ", ".join(call.captured), _MUTED_COLOUR)] if call.captured else []
    )
    repeat_spans = [(f"   {_REPEAT_MARKER}", _TEXT_COLOUR)] if call.is_repeat else []
    return (
        (format_call_expression(call), _TEXT_COLOUR),
        outcome_span,
        *captured_spans,
        *repeat_spans,
    )


def _wrap_call_spans(call: Call) -> tuple[tuple[_Span, ...], ...]:
    spans = _format_call_spans(call)
    if measure_width("".join(text for text, _ in spans)) <= _MAX_COLUMNS:
        return (spans,)
    return tuple(
        ((line, colour),) for text, colour in spans for line in _wrap_at_commas(text.strip())
    )


def _wrap_at_commas(text: str) -> tuple[str, ...]:
    """Wrap `text`, breaking after the commas that are least deeply nested in brackets."""
    if len(text) <= _MAX_COLUMNS + 12:  # a small overflow does not justify another line
        return (text,)

    def get_bracket_depth(end: int) -> int:
        return sum((character in "([{") - (character in ")]}") for character in text[:end])

    break_offsets = [
        comma.end()
        for comma in re.finditer("[,;] ", text[:_MAX_COLUMNS])
        if comma.end() > _MAX_COLUMNS // 4
    ]
    end = min(
        reversed(break_offsets),
        key=get_bracket_depth,
        default=text.rfind(" ", _MAX_COLUMNS // 2, _MAX_COLUMNS) + 1 or _MAX_COLUMNS,
    )
    return (text[:end].rstrip(), *_wrap_at_commas("  " + text[end:]))


def _list_trace_notes(trace: Trace) -> Iterator[str]:
    if find_repeated_calls(trace):
        repeat_count_text = format_count(len(find_repeated_calls(trace)), "call")
        yield f"{_REPEAT_MARKER} marks {repeat_count_text} made before with the same arguments."
    if any(call.ending == "cached" for call in trace.calls):
        yield "A cache answers without running the function, so those arguments cannot be seen."
    if trace.stop_reason:
        yield f"Cut short: {trace.stop_reason}. Either it never ends, or it is too large to trace."
    elif trace.omitted_count:
        yield f"Cut short: {format_count(trace.omitted_count, 'more call')} not shown."
    yield from trace.notes


def _format_tree_prefix(calls: Sequence[Call], index: int, is_continuation: bool) -> str:
    """Return the tree characters before the first line, or a continuation, of `calls[index]`."""

    def has_later_sibling(depth: int) -> bool:
        later_depths = (call.depth for call in calls[index + 1 :] if call.depth <= depth)
        return next(later_depths, None) == depth

    call_depth = calls[index].depth
    if is_continuation:
        return "".join(
            "│  " if has_later_sibling(depth) else "   " for depth in range(1, call_depth + 2)
        )
    ancestor_prefix = "".join(
        "│  " if has_later_sibling(depth) else "   " for depth in range(1, call_depth)
    )
    return (
        ancestor_prefix + ("├─ " if has_later_sibling(call_depth) else "└─ ") if call_depth else ""
    )


def _draw_call(call: Call) -> Drawing:
    left = _INDENT * call.depth
    first_line, *other_lines = _wrap_call_spans(call)
    continuations = (
        _draw_span_line(spans, left + _INDENT, call.is_repeat) for spans in other_lines
    )
    return stack_vertically([_draw_span_line(first_line, left, call.is_repeat), *continuations])


def _draw_span_line(spans: Sequence[_Span], left: int, is_highlighted: bool) -> Drawing:
    text_width = measure_text_width("".join(text for text, _ in spans), _FONT_SIZE) + 4
    background = (
        f'<rect x="{left - 2}" y="1" width="{text_width:g}" height="20" rx="3" fill="{HIGHLIGHT}"/>'
    )
    tspans = "".join(
        f'<tspan fill="{colour}">{escape(isolate_rtl_runs(text))}</tspan>' for text, colour in spans
    )
    style = f'font-size="{_FONT_SIZE}" text-anchor="start" xml:space="preserve"'
    text_element = f'<text x="{left}" y="16" {style}>{tspans}</text>'
    return Drawing(
        left + text_width,
        _LINE_HEIGHT,
        background + text_element if is_highlighted else text_element,
    )
