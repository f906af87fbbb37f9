"""Lexical analysis of OCaml source, for use before parsing or when parsing fails."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache, reduce
from itertools import accumulate
from typing import NamedTuple

TREE_DECLARATION = "type 'a tree = Leaf of 'a | Node of 'a tree * 'a tree"

CELL_SEPARATOR = "\x1c"
"""Ends each cell of a notebook. The test harness parses the text between two of them alone."""

_STRING = r'"(?:[^"\\]|\\.)*"|\'(?:[^\'\\]|\\[^\']{1,3}|\\\')\'|\{(\w*)\|.*?\|\1\}'
_TOKEN = re.compile(rf"\(\*|\*\)|{_STRING}", re.S)
_PHRASE_KEYWORD = re.compile(
    r"^([ \t]*)(?:;; *)?(let|type|exception|open|include|module|end)\b", re.M
)
BINDING_KEYWORD = re.compile(r"\s*(and|let(?:\s*\[@[^]]*])?(?:\s+rec)?)(?![\w'])")
_STRAY_LINE = re.compile(r"\n(?=[A-Z(/`<=>#*)-])|\n\s*\n(?=[^\s|])(?!and\b|in\b|else\b)")
_DETACHED_LINE = re.compile(r"\n(?=//)|\n\s*\n(?=[\w(])(?!(?:and|in|else|then|with)\b)")
_LAB_TREE_PATTERN = re.compile(
    r"\btype\s*\(?('\w+)\)?\s+(\w+)\s*=(?:\s*\|?\s*(?:Leaf\s+of\s*\(?\1\b\)?+|Node\s+of[\s(]*"
    r"\1\s+\2\)?\s*\*[\s(]*\1\s+\2\b\)*+)){2}(?!\s*(?:[*|]|list\b|option\b))"
)


class Span(NamedTuple):
    """A half-open range of offsets in a text."""

    start: int
    end: int


_ScanState = tuple[tuple[int, ...], tuple[Span, ...]]  # open comment offsets, and spans to mask


def replace_with_spaces(text: str) -> str:
    """Replace every character but newlines by a space."""
    return re.sub(r"[^\n]", " ", text)


def blank_span(text: str, span: Span, replacement: str = "") -> str:
    """Replace `span` by `replacement` and spaces.

    Lines are preserved, and offsets too if it is "".
    """
    return (
        text[: span.start]
        + replacement
        + replace_with_spaces(text[span.start : span.end])
        + text[span.end :]
    )


@lru_cache(maxsize=64)
def mask_comments_and_literals(text: str) -> str:
    """Replace comments and the contents of literals by spaces. An unterminated comment is kept.

    >>> mask_comments_and_literals('f (* a (* "*)" *) *) "ref" (* b')
    'f                    "   " (* b'
    """
    cells = text.split(CELL_SEPARATOR)
    return CELL_SEPARATOR.join(reduce(blank_span, _find_masked_spans(cell), cell) for cell in cells)


def _find_masked_spans(text: str) -> tuple[Span, ...]:
    """Return the spans of comments and of the contents of literals, ordered by their end."""

    def scan_token(state: _ScanState, token: re.Match[str]) -> _ScanState:
        open_comments, spans = state
        if token[0] == "(*":
            return (*open_comments, token.start()), spans
        if token[0] == "*)":
            return open_comments[:-1], (
                *spans,
                *(Span(start_offset, token.end()) for start_offset in open_comments[-1:]),
            )
        return open_comments, (*spans, Span(token.start() + 1, token.end() - 1))

    initial: _ScanState = ((), ())
    return reduce(scan_token, _TOKEN.finditer(text), initial)[1]


@lru_cache(maxsize=64)
def list_comment_spans(text: str) -> tuple[Span, ...]:
    """Return the span of each comment, nested ones included, ordered by their end."""
    return tuple(
        span
        for span in _find_masked_spans(text)
        if text.startswith("(*", span.start)
        and text.endswith("*)", 0, span.end)
        and text[span.start - 1 : span.start] + text[span.end : span.end + 1] != '""'
    )


def remove_comments(text: str) -> str:
    """Replace each comment by spaces."""
    return reduce(blank_span, list_comment_spans(text), text)


def list_tokens(text: str) -> list[str]:
    """Return the literals, words and other characters of `text`, without its comments.

    >>> list_tokens('f x(* a *)^"b c"')
    ['f', 'x', '^', '"b c"']
    """
    return [match[0] for match in re.finditer(rf"(?s){_STRING}|[\w']+|\S", remove_comments(text))]


def format_comment(text: str) -> str:
    """Return `text` as a valid comment. The compiler lexes literals and comments inside one.

    >>> print(format_comment('f (*) "a'))
    (* f ( * ) ”a *)
    """
    is_nested = not mask_comments_and_literals(f"(* {text} *)").strip() and '"' not in _TOKEN.sub(
        "", text
    )
    delimiter_pattern = "" if is_nested else r"\((?=\*)|\*(?=\))|"
    escaped = re.sub(delimiter_pattern + r"\{(?=%{0,2}[\w. ]*\|)", r"\g<0> ", text)
    has_unpaired_quote = '"' in _TOKEN.sub("", escaped) or re.search(r"\w'\"|\\\"", escaped)
    return f"(* {escaped.replace(chr(34), '”') if has_unpaired_quote else escaped} *)"


def split_top_level(text: str, separator: str) -> list[str]:
    """Split `text` at each `separator` that is outside brackets, literals and comments.

    >>> split_top_level("('a -> 'b) -> 'a list", "->")
    ["('a -> 'b) ", " 'a list"]
    """
    code = mask_comments_and_literals(text)
    depths = [*accumulate((c in "([{") - (c in ")]}") for c in code)]
    matches = (
        match for match in re.finditer(re.escape(separator), code) if not depths[match.start()]
    )
    cuts = [
        0,
        *(
            offset
            for match in matches
            if text[match.start()] == match[0][0]
            for offset in match.span()
        ),
        len(text),
    ]
    return [text[start:end] for start, end in zip(cuts[::2], cuts[1::2])]


def blank_matches(pattern: str | re.Pattern[str], text: str) -> str:
    """Blank each match of `pattern` that is outside comments and literals."""
    return reduce(
        blank_span,
        (Span(*match.span()) for match in re.finditer(pattern, mask_comments_and_literals(text))),
        text,
    )


def unify_tree_types(text: str) -> str:
    """Make each declaration of the lab's tree an alias of `Sheet.tree`, whatever its name or order.

    >>> unify_tree_types("type 'x t = Node of 'x t * 'x t | Leaf of 'x")
    "type 'a t = 'a Sheet.tree = Leaf of 'a | Node of 'a t * 'a t"
    """
    return _alias_declarations(_LAB_TREE_PATTERN, TREE_DECLARATION, text)


def unify_variant_types(declaration: str, text: str) -> str:
    """Make each copy of `declaration` an alias of its type in `Sheet`, whatever its name or order.

    >>> unify_variant_types("type 'a t = A | B of 'a t", "type 'x u = | B of 'x u | A")
    "type 'a u = 'a Sheet.t = A | B of 'a u"
    """
    _, variable, name, _, *tokens = re.findall(r"'?\w+|\S", declaration)
    special = {variable: r"\1", name: r"\2", "|": "|"}
    cases = r"\s*".join(special.get(token, re.escape(token)) for token in tokens)
    pattern = (
        rf"\btype\s*\(?('\w+)\)?\s+(\w+)\s*=(?:\s*\|?\s*(?:{cases})\b){{{tokens.count('|') + 1}}}"
        r"(?!\s*(?:[*|]|of\b|list\b|option\b))"
    )
    return _alias_declarations(re.compile(pattern.replace(r"\s*|\s*", "|")), declaration, text)


def _alias_declarations(pattern: re.Pattern[str], declaration: str, text: str) -> str:
    """Replace each match of `pattern`, whose group 2 is a type name, with an alias of that name."""
    name = declaration.split()[2]

    def replace_declaration(source: str, match: re.Match[str]) -> str:
        alias = declaration.replace(f" {name}", f" {match[2]}").replace("=", f"= 'a Sheet.{name} =")
        return source[: match.start()] + alias + "\n" * match[0].count("\n") + source[match.end() :]

    matches = list(pattern.finditer(mask_comments_and_literals(text)))
    return reduce(replace_declaration, reversed(matches), text)


def find_defined_names(text: str) -> frozenset[str]:
    """Return the names after `let` and `and`, including local ones.

    >>> sorted(find_defined_names("let rec f x = g and g = 1 (* let h *)"))
    ['f', 'g']
    """
    return frozenset(
        re.findall(
            r"\b(?:let(?:\s+rec)?|and)\b[\s(]*([a-z_][\w']*)", mask_comments_and_literals(text)
        )
    )


def list_phrase_names(phrase: str) -> tuple[str, ...]:
    """Return the names that `phrase` binds. It need not parse."""
    code = _make_standalone(mask_comments_and_literals(phrase))
    first = re.match(r"\s*let(?:\s+rec)?\s+(?!rec\b|open\b|module\b)([a-z][\w']*)", code)
    return (first[1], *re.findall(r"(?m)^and\s+([a-z][\w']*)", code)) if first else ()


def is_continuation(code: str) -> bool:
    """Return True if `code`, which has no comments, starts with `and`."""
    return bool(re.match(r"\s*and(?![\w'])", code))


def _make_standalone(binding: str) -> str:
    """Return `binding` with `let` in place of its leading `and`, if it has one."""
    return binding.replace("and", "let", 1) if is_continuation(binding) else binding


def find_unparsed_binding(text: str, span: Span, parses: Callable[[str], bool]) -> Span:
    """Return the first binding of a `let ... and ...` in `span` that does not parse, or `span`."""
    opening = re.match(r"([ \t]*)let\b", text[span.start :])
    keywords = (
        re.compile(rf"(?m)^{opening[1]}and\b").finditer(mask_comments_and_literals(text), *span)
        if opening
        else ()
    )
    cuts = [keyword.start() for keyword in keywords]
    bindings = map(Span, [span.start, *cuts], [*cuts, span.end]) if cuts else ()
    return next((b for b in bindings if not parses(_make_standalone(text[slice(*b)]))), span)


def find_phrase_spans(text: str) -> tuple[Span, ...]:
    """Return the span of each definition. A keyword starts one unless it is indented further.

    >>> find_phrase_spans("let a =\\n  let b = 1 in b\\nmodule M = struct\\n  let c = 2\\nend")
    (Span(start=0, end=25), Span(start=43, end=55))
    """
    code = mask_comments_and_literals(text)
    keywords = list(_PHRASE_KEYWORD.finditer(code))

    def update_indentation(level: float, match: re.Match[str]) -> float:
        if len(match[1]) > level:
            return level
        return float("inf") if match[2] == "module" else len(match[1])

    def split_at_terminators(start: int, end: int) -> Iterator[Span]:
        cuts = [start + match.end() for match in re.finditer(r";;(?=\s*\S)", code[start:end])]
        return map(Span, [start, *cuts], [*cuts, end])

    levels = accumulate(keywords, update_indentation, initial=float("inf"))
    top_level_keywords = [match for match, level in zip(keywords, levels) if len(match[1]) <= level]
    starts = [0, *(match.start() for match in top_level_keywords)]
    kinds = ["", *(match[2] for match in top_level_keywords)]
    spans = (
        s
        for a, b, k in zip(starts, [*starts[1:], len(text)], kinds)
        for s in split_at_terminators(a, b)
        if k not in ("module", "end")
    )
    return tuple(span for span in spans if code[span.start : span.end].strip())


def find_absorbed_text(text: str, span: Span, parses: Callable[[str], bool]) -> Span | None:
    """Return the span of a test or a title that the parser took as part of the definition above."""
    line_starts = (
        match.end() for match in _DETACHED_LINE.finditer(mask_comments_and_literals(text), *span)
    )
    starts = (
        start_offset
        for start_offset in line_starts
        if parses(_make_standalone(text[span.start : start_offset]))
    )
    return next((Span(start_offset, span.end) for start_offset in starts), None)


def locate_syntax_error(text: str, offset: int, parses: Callable[[str], bool]) -> Span:
    """Return the span to remove for a syntax error at `offset`, which is often after its cause.

    It is the first definition that parses neither alone nor with the few that follow it.
    """
    spans = find_phrase_spans(text)

    def parses_range(first: int, last: int) -> bool:
        # A trailing `;` is an error only before a `let`, which is then parsed as a local one.
        after = "\nlet _ = 0" if text[spans[last].end :].lstrip().startswith("let") else ""
        return parses(text[spans[first].start : spans[last].end] + after)

    def advance_search(state: tuple[int, Span | None], index: int) -> tuple[int, Span | None]:
        next_index, error_span = state
        if error_span or index < next_index:
            return state
        lasts = (n for n in range(index, min(index + 12, len(spans))) if parses_range(index, n))
        last = next(lasts, None)
        return (next_index, spans[index]) if last is None else (last + 1, None)

    initial: tuple[int, Span | None] = (0, None)
    _, span = reduce(
        advance_search,
        (n for n, candidate in enumerate(spans) if candidate.start <= offset),
        initial,
    )
    if span is None:
        return Span(offset, (text + "\n").index("\n", offset))
    # An unindented stray line, such as a sentence, is not part of the definition above it.
    strays = (match.end() for match in _STRAY_LINE.finditer(text, span.start, span.end))
    line_starts = (
        start_offset
        for start_offset in strays
        if not is_continuation(mask_comments_and_literals(text)[start_offset:])
    )
    return Span(
        next(
            (
                start_offset
                for start_offset in line_starts
                if parses(text[span.start : start_offset])
            ),
            span.start,
        ),
        span.end,
    )
