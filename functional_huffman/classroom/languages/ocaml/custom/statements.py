"""Find the statement among the comments above a definition. Commented-out code is never in it."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..source.lexer import list_comment_spans

_MAX_COMMENTS = 100  # above one definition
_NAME = r"[a-z_][\w']*"
_STARTS_AS_CODE = re.compile(
    rf"""\s*(?:(?:let|and)\s+(?:rec\b|(?!.*\bbe\b)[\w(].*=)|type\s.*=|\|.*->|fun\s.*->|function\s*(?:\||\[)
    |match\s.*\swith\b|if\s.*[=<>(].*\sthen\b(?!.*\.\s*$)|(?:List|Array|String)\.\w+\s+[(\[]
    |{_NAME}(?:\s+{_NAME})?\s*(?:::|@\s).*[^.\s]\s*$)""",
    re.X,
)
_CONTAINS_CODE = re.compile(
    rf"\blet\s+(?:rec\b|{_NAME}\s+(?!be\b)[\w(][^=\n]*=|{_NAME}\s*=\s*fun)|^\s*\|.*->"
    r"|\bmatch\s.*\swith\s*(?:\||\[|.*->)",
    re.M,
)


class _Comment(NamedTuple):
    text: str
    is_documentation: bool
    is_code: bool
    precedes_blank_line: bool


def extract_statement(source: str, offset: int, allow_blank_line: bool = False) -> str:
    """Return the statement of the definition whose keyword is at `offset`, or "".

    It is the nearest documentation comment, or else the nearest adjacent comments.

    >>> extract_statement("(* a *)\\n(* b *)\\n(* let f x = 0 *)\\nlet f x = x", 34)
    'a\\nb'
    """
    comments = list(islice(_list_comments_above(source, offset), _MAX_COMMENTS))
    gap_indices = (
        index
        for index, comment in enumerate(comments)
        if comment.precedes_blank_line
        and not comment.is_code
        and not (allow_blank_line and all(later.is_code for later in comments[:index]))
    )
    attached = [c for c in comments[: next(gap_indices, None)] if c.text and not c.is_code]
    if documentation := [comment.text for comment in attached if comment.is_documentation]:
        return documentation[0]
    line_count = next((n for n, comment in enumerate(attached) if "\n" in comment.text), None)
    selected = attached[: 1 if line_count == 0 else line_count]
    return "\n".join(comment.text for comment in reversed(selected))


def _list_comments_above(source: str, offset: int) -> Iterator[_Comment]:
    """Yield the comments that have their own lines just before `offset`, nearest first."""
    end = len(source[:offset].rstrip())
    start = next((span.start for span in list_comment_spans(source) if span.end == end), None)
    if start is None or source[:start].rpartition("\n")[2].strip(" \t;"):
        return
    is_documentation = bool(re.match(r"\(\*\*[^*]", source[start:end]))
    text = _remove_nested_code(source[start + 1 : end - 1].strip("*")).strip()
    is_code = _STARTS_AS_CODE.match(text) or (not is_documentation and _CONTAINS_CODE.search(text))
    yield _Comment(text, is_documentation, bool(is_code), source.count("\n", end, offset) > 1)
    yield from _list_comments_above(source, start)


def _remove_nested_code(text: str) -> str:
    spans = (
        span
        for span in list_comment_spans(text)
        for body in [text[span.start + 2 : span.end - 2]]
        if _STARTS_AS_CODE.match(body) or _CONTAINS_CODE.search(body)
    )
    span = next(spans, None)
    return _remove_nested_code(text[: span.start] + text[span.end :]) if span else text
