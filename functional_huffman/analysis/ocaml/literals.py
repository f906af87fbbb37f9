"""Parse and format OCaml literals. An OCaml string is `bytes`, and a character is `str`."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ..introspection.value_repr import Variant

_TOKEN = re.compile(r"""'(?:[^'\\]|\\.[^']*)'|"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*|[\w'.]+|\S""")
_ESCAPE = re.compile(r"\\(\d{3}|.)")
_DELIMITERS = (",", ";", ")", "]", "}")

_ParseResult = tuple[Any, int]  # a value, and the index of the next token


@dataclass(frozen=True)
class SourceExpression:
    """An expression that is not a literal, such as a function, kept as source text."""

    text: str

    def __call__(self) -> str:
        return self.text


def parse_literal(text: str) -> Any:
    """Return the value of the OCaml argument `text`, or a `SourceExpression` if it is no literal.

    >>> parse_literal('[(-1, "a"); (2, "b")]'), parse_literal("(Some 'x')")
    ([(-1, b'a'), (2, b'b')], Variant('Some', ('x',)))
    >>> parse_literal("(fun n -> n)")
    SourceExpression(text='(fun n -> n)')
    """
    tokens = (*_TOKEN.findall(text), ")")
    with suppress(ValueError, LookupError, RecursionError):
        value, end = _parse_value(tokens, 0)
        if end == len(tokens) - 1:
            return value
    return SourceExpression(text)


def _parse_value(tokens: Sequence[str], index: int) -> _ParseResult:
    token = tokens[index]
    if token in ("[", "("):
        parts, end = _parse_delimited_values(tokens, index + 1, ";" if token == "[" else ",")
        return (list(parts) if token == "[" else parts[0] if len(parts) == 1 else parts), end
    if token == "{":
        pairs, end = _parse_delimited_values(tokens, index + 1, ";")
        return Variant("", *reversed(tuple(zip(*pairs)))), end
    if tokens[index + 1] == "=":  # a record's field
        field, end = _parse_value(tokens, index + 2)
        return (token, field), end
    if token[0].isupper() and "." not in token:
        arguments, end = (
            ((), index + 1) if tokens[index + 1] in _DELIMITERS else _parse_value(tokens, index + 1)
        )
        return Variant(token, arguments if type(arguments) is tuple else (arguments,)), end
    return _parse_atom(token), index + 1


def _parse_delimited_values(
    tokens: Sequence[str], index: int, separator: str
) -> tuple[tuple[Any, ...], int]:
    if tokens[index] in _DELIMITERS:
        return (), index + 1
    first, end = _parse_value(tokens, index)
    if tokens[end] not in _DELIMITERS:
        raise ValueError(f"expected a delimiter at token {end}, found {tokens[end]!r}")
    others, last = (
        _parse_delimited_values(tokens, end + 1, separator)
        if tokens[end] == separator
        else ((), end + 1)
    )
    return (first, *others), last


def _parse_atom(token: str) -> Any:
    def decode_escape(escape: re.Match[str]) -> str:
        code = escape[1]
        return (
            chr(int(code)) if code.isdigit() else {"n": "\n", "t": "\t", "r": "\r"}.get(code, code)
        )

    if token[0] in "'\"":
        text = _ESCAPE.sub(decode_escape, token[1:-1])
        return text if token[0] == "'" else text.encode()
    if token in ("true", "false"):
        return token == "true"
    return int(token) if token.lstrip("-").isdigit() else float(token)


def format_literal(value: Any) -> str:
    """Return `value` as an OCaml argument, in parentheses where needed.

    >>> print(format_literal([Variant("", (-1, b"a"), ("x", "y")), Variant("Vide")]))
    [{x = (-1); y = "a"}; Vide]
    """

    def escape_bytes(codes: bytes) -> str:
        return "".join(chr(c) if chr(c).isalnum() and c < 128 else f"\\{c:03}" for c in codes)

    match value:
        case SourceExpression(text):
            return text
        case Variant("", parts, labels):
            return "{" + "; ".join(map("{} = {}".format, labels, map(format_literal, parts))) + "}"
        case Variant(name, parts):
            return f"({name} {format_literal(parts if parts[1:] else parts[0])})" if parts else name
        case list():
            return f"[{'; '.join(map(format_literal, value))}]"
        case tuple():
            return f"({', '.join(map(format_literal, value))})"
        case bytes():
            return f'"{escape_bytes(value)}"'
        case str():
            return f"'{escape_bytes(value.encode('latin-1', 'replace'))}'"
    return f"({value})" if value < 0 else str(value).lower()
