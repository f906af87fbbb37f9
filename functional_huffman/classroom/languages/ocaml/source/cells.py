"""OCaml in a notebook: which cells contain it, and the names that they share."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from .lexer import (
    CELL_SEPARATOR,
    Span,
    find_phrase_spans,
    list_phrase_names,
    locate_syntax_error,
    mask_comments_and_literals,
)

_CELL_END = f"\n;;{CELL_SEPARATOR}"
_MAGIC = re.compile(r"\s*%%ocaml\b([\w '\t]*).*\n?")


class UnparsedCode(NamedTuple):
    """The part of a cell that a syntax error invalidates."""

    cause: Span  # the definition that has the error
    span: Span  # from there to the end of the cell
    names: tuple[str, ...]  # those that `span` binds


def is_ocaml_cell(cell: str) -> bool:
    return bool(_MAGIC.match(cell))


def join_ocaml_cells(cells: Sequence[str]) -> str:
    """Return the `%%ocaml` cells as one text, or all of `cells` if the kernel is OCaml's.

    A cell's first line becomes a comment, and `CELL_SEPARATOR` follows its last.

    >>> join_ocaml_cells(["a = 1", "%%ocaml check f\\nlet f = 1"])
    '(* check f *)\\nlet f = 1\\n;;\\x1c\\n'
    """
    sources = [escape_separators(re.sub("\r+\n", "\n", cell)) for cell in cells]
    magic_cells = [
        f"(* {' '.join(magic[1].split())} *)\n{magic.string[magic.end() :]}"
        for magic in filter(None, map(_MAGIC.match, sources))
    ]
    text = "".join(f"{source}{_CELL_END}\n" for source in magic_cells or sources)
    has_ocaml_kernel = re.search(r"(?m)^let ", text) and not re.search(r"(?m)^def ", text)
    return text if magic_cells or has_ocaml_kernel else ""


def escape_separators(source: str) -> str:
    """Write each `CELL_SEPARATOR` as an escape sequence. It is valid only in a literal."""
    return source.replace(CELL_SEPARATOR, f"\\{ord(CELL_SEPARATOR):03}")


def find_unparsed_code(
    text: str, offset: int, parses: Callable[[str], bool]
) -> UnparsedCode | None:
    """Return what the syntax error at `offset` invalidates, or None if `text` is no notebook."""
    cell_start = text.rfind(CELL_SEPARATOR, 0, offset) + 1
    cell, is_cell, _ = text[cell_start:].partition(_CELL_END)
    if not is_cell:
        return None
    error_span = locate_syntax_error(cell, min(offset - cell_start, len(cell)), parses)
    # The cause may be an unclosed `struct`, which starts on an earlier line.
    modules = [line.span() for line in re.finditer(r"(?m)^ *module\b.*", cell[: error_span.start])]
    candidates = (error_span, *reversed(modules))
    after_valid_code = (span for span in candidates if parses(f"{cell[: span[0]]}\nlet _ = 0"))
    start, end = next(after_valid_code, (0, error_span.end))
    return UnparsedCode(
        Span(cell_start + start, cell_start + end),
        Span(cell_start + start, cell_start + len(cell)),
        _list_bound_names(cell[start:]),
    )


def _list_bound_names(unparsed: str) -> tuple[str, ...]:
    """Return the top-level names in `unparsed`, going by indentation. Its quotes may be unpaired.

    >>> _list_bound_names('let s = "a\\nlet f = "b"\\nmodule M = struct\\n  let g = 1')
    ('s', 'f')
    """
    code = mask_comments_and_literals(unparsed.replace('"', " "))
    indentation = min(map(len, re.findall(r"(?m)^ *(?=let|module)", code)), default=0)
    definitions = (code[slice(*span)] for span in find_phrase_spans(code))
    top_level = (part for part in definitions if not part.startswith(" " * (indentation + 1)))
    return tuple(dict.fromkeys(name for part in top_level for name in list_phrase_names(part)))


def find_checked_exercises(text: str) -> frozenset[str]:
    """Return the exercise names in the `%%ocaml check` lines of a notebook's joined `text`."""
    return frozenset(re.findall(r"(?m)^\(\* check (\w+) \*\)$", text))


def find_defined_and_used_names(cell: str) -> tuple[frozenset[str], frozenset[str]]:
    """Return the names that `cell` defines, and those that it may need from other cells.

    >>> cell = "%%ocaml\\ntype t = A\\nlet f = g A"
    >>> [sorted(names) for names in find_defined_and_used_names(cell)]
    [['A', 'f', 't'], ['g', 'let', 'type']]
    """
    code = mask_comments_and_literals(_MAGIC.sub("", cell, 1)) if is_ocaml_cell(cell) else ""
    parts = [code[slice(*span)] for span in find_phrase_spans(code)]
    types = " ".join(part for part in parts if re.match(r"[\s;]*(type|exception)\b", part))
    declared = re.findall(r"\b[A-Z]\w*|\w+(?=\s*[=:])", types) + re.findall(r"module\s+(\w+)", code)
    defined_names = frozenset(
        [*declared, *(name for part in parts for name in list_phrase_names(part))]
    )
    return defined_names, frozenset(re.findall(r"[\w']+", code)) - defined_names
