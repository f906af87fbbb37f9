"""Parse a student's file with error recovery, so that a syntax error affects one statement only."""

import ast
import re
from codeop import compile_command
from collections.abc import Iterable, Mapping
from functools import lru_cache, reduce
from itertools import filterfalse, pairwise
from typing import NamedTuple

from .....analysis.introspection.syntax_trees import replace_node_fields
from .....textbook.lists import unfold
from ...notebooks import CELL_SEPARATOR
from .bindings import get_imported_names, list_scope_bindings

_PARSE_ERRORS = (SyntaxError, ValueError, RecursionError, MemoryError)
# After each syntax error, the rest of the file is parsed again. After this many, the file is only
# split at the lines that look like the start of a statement.
_MAX_REPARSES = 25
_LINE_NUMBER = re.compile(r"(?<=\bline )\d+")  # in a message of Python's parser
_TOP_LEVEL = re.compile(r"[^\s#]| {1,3}def ")
# Such a line starts a statement even if it has a syntax error of its own.
_STATEMENT_HEAD = re.compile(r"(def|class|import|from|if) |@|\w+ *=|\w+\(")


class InvalidRegion(NamedTuple):
    """A region of a file that has a syntax error, and the name of the function that it defines."""

    name: str | None
    line: int
    message: str


type _ParseResult = tuple[ast.stmt, ...] | InvalidRegion
type _ParserState = tuple[int, int]  # the index of the next line, and the number of reparses so far


class Program(NamedTuple):
    """One parsed file."""

    lines: tuple[str, ...]
    statements: tuple[ast.stmt, ...]
    invalid_regions: tuple[InvalidRegion, ...]
    definitions: Mapping[str, tuple[ast.stmt, ...]]
    """The statements that bind each top-level name."""
    imports: Mapping[str, str]
    """The qualified name of each imported name, unless a later statement rebinds it."""
    valid_lines: tuple[str, ...] = ()
    """`lines` with the invalid regions blanked, for a tool that parses the whole file."""


@lru_cache(maxsize=32)  # a file is parsed to find its imports, and again to be graded
def parse_program(source: str) -> Program:
    """Return the valid statements of `source`, and the regions that have a syntax error.

    Each cell of a notebook is parsed separately.

    >>> program = parse_program("def f(:\\n    pass\\ndef g():\\n    pass\\n")
    >>> [node.name for node in program.statements], program.invalid_regions[0][:2]
    (['g'], ('f', 1))
    """
    lines = tuple(source.split("\n"))
    separators = (index for index, line in enumerate(lines) if line == CELL_SEPARATOR)
    cells = pairwise([-1, *separators, len(lines)])
    parts = [part for above, end in cells for part in _parse_cell(lines, above + 1, end)]
    statements = tuple(
        node for part, _ in parts if not isinstance(part, InvalidRegion) for node in part
    )
    invalid_regions = tuple(part for part, _ in parts if isinstance(part, InvalidRegion))
    invalid = {
        index for part, indices in parts if isinstance(part, InvalidRegion) for index in indices
    }
    valid_lines = tuple("" if index in invalid else line for index, line in enumerate(lines))
    return _build_program(lines, valid_lines, statements, invalid_regions)


def _parse_cell(
    lines: tuple[str, ...], first: int, last: int
) -> Iterable[tuple[_ParseResult, range]]:
    """Return the valid and invalid regions of `lines[first:last]`, each with its line indices."""

    def parse_next(state: _ParserState) -> tuple[tuple[_ParseResult, range], _ParserState] | None:
        start, reparse_count = state
        if start == last:
            return None
        if reparse_count < _MAX_REPARSES:
            statements, prefix_end = _parse_valid_prefix(lines, start, last)
            if prefix_end > start:
                return (statements, range(start, prefix_end)), (prefix_end, reparse_count)
        end = next((i for i in range(start + 1, last) if _starts_statement(lines, i)), last)
        part = _parse_region(lines, start, end, first)
        return (part, range(start, end)), (end, reparse_count + 1)

    return unfold(parse_next, (first, 0))


def _build_program(
    lines: tuple[str, ...],
    valid_lines: tuple[str, ...],
    statements: tuple[ast.stmt, ...],
    invalid_regions: tuple[InvalidRegion, ...],
) -> Program:
    def add_definition(
        accumulated: dict[str, tuple[ast.stmt, ...]], node: ast.stmt
    ) -> dict[str, tuple[ast.stmt, ...]]:
        earlier = {} if isinstance(node, ast.FunctionDef) else accumulated
        return accumulated | {
            name: (*earlier.get(name, ()), node) for name in list_scope_bindings(node)
        }

    initial: dict[str, tuple[ast.stmt, ...]] = {}
    definitions = reduce(add_definition, filterfalse(is_main_guard, statements), initial)
    origins = (
        (name, get_imported_names(nodes[-1]).get(name)) for name, nodes in definitions.items()
    )
    imports = {name: origin for name, origin in origins if origin}
    return Program(lines, statements, invalid_regions, definitions, imports, valid_lines)


def _parse_valid_prefix(
    lines: tuple[str, ...], start: int, end: int, retries: int = 3
) -> tuple[tuple[ast.stmt, ...], int]:
    """Return the statements before the first one with a syntax error, and the index after them.

    `retries` bounds the work on a file of unclosed brackets. The prefix is empty if it runs out.
    """
    part = _parse_region(lines, start, end)
    if not isinstance(part, InvalidRegion):
        return part, end
    earlier = range(part.line - 1, start, -1)
    cut = next((index for index in earlier if _is_top_level(lines, index)), None)
    return _parse_valid_prefix(lines, start, cut, retries - 1) if cut and retries else ((), start)


def _is_top_level(lines: tuple[str, ...], index: int) -> bool:
    """Return True if line `index` is unindented code, and does not follow a decorator."""
    return bool(_TOP_LEVEL.match(lines[index])) and not lines[index - 1].startswith("@")


def _starts_statement(lines: tuple[str, ...], index: int) -> bool:
    """Return True if parsing can resume at line `index`, after a syntax error above it."""
    line = lines[index]
    if not _is_top_level(lines, index) or line.startswith(("'", '"')):  # it may close a string
        return False
    try:
        _ = _STATEMENT_HEAD.match(line) or compile_command(line, symbol="exec")
    except _PARSE_ERRORS:
        return False
    return True


def _parse_region(
    lines: tuple[str, ...], start: int, end: int, cell_start: int = 0
) -> _ParseResult:
    """Parse `lines[start:end]`. A line number in an error's message counts from `cell_start`."""
    text = "\n".join(lines[start:end])
    try:
        module = ast.parse(text)
    except _PARSE_ERRORS as error:
        name = re.search(r"^ {0,3}def (\w+)", text, re.MULTILINE | re.IGNORECASE)
        line = min(end, start + (getattr(error, "lineno", None) or 1))
        message = getattr(error, "msg", str(error))
        renumbered = _LINE_NUMBER.sub(lambda n: str(int(n[0]) + start - cell_start), message)
        return InvalidRegion(name[1] if name else None, line, renumbered)
    return tuple((ast.increment_lineno(module, start) if start else module).body)


def is_main_guard(node: ast.stmt) -> bool:
    """Return True if `node` is an `if` statement that tests `__name__`."""
    return isinstance(node, ast.If) and "__name__" in ast.unparse(node.test)


def is_constant_statement(node: object) -> bool:
    """Return True if `node` is a statement that consists of a constant, such as a docstring."""
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def is_import(node: ast.stmt) -> bool:
    """Return True if `node` is an import, or an `if` or `try` statement around one."""
    if isinstance(node, ast.Try | ast.TryStar | ast.If):
        return any(map(is_import, node.body))
    return isinstance(node, ast.Import | ast.ImportFrom)


def split_import(node: ast.stmt) -> tuple[ast.stmt, ...]:
    """Split an import of several names into one per name, so that each can fail separately.

    >>> [ast.unparse(part) for part in split_import(ast.parse("from m import a, b").body[0])]
    ['from m import a', 'from m import b']
    """
    if isinstance(node, ast.Import | ast.ImportFrom):
        return tuple(replace_node_fields(node, names=[alias]) for alias in node.names)
    return (node,)


def is_stub_function(node: ast.stmt) -> bool:
    """Return True if `node` is a function with no implementation."""

    def is_placeholder(part: ast.stmt) -> bool:
        is_unimplemented = isinstance(part, ast.Raise) and "NotImplementedError" in ast.unparse(
            part
        )
        return is_constant_statement(part) or is_unimplemented or isinstance(part, ast.Pass)

    return (
        isinstance(node, ast.FunctionDef)
        and not node.decorator_list
        and all(map(is_placeholder, node.body))
    )
