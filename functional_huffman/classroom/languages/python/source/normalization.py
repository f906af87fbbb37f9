"""Normalize Python source, so that submissions can be compared."""

import ast
from collections.abc import Iterator
from pathlib import PurePosixPath

from ....exercise import Track
from ...normalized_definition import NormalizedDefinition
from ...track_matching import SubmissionSearch
from .bindings import list_nodes, list_scope_bindings
from .modules import collect_module_sources, read_python_source
from .program import is_constant_statement, is_import, is_stub_function, parse_program

_MIN_LONG_NODE_COUNT = 30  # expressions, patterns and statements: about 50 tokens


def read_graded_sources(
    search: SubmissionSearch, track: Track, path: PurePosixPath
) -> dict[str, str]:
    """Return the source of `path` and of the submitted modules that it imports, by title."""
    text = read_python_source(search.files, path)
    sources = collect_module_sources(search.files, path, track.name, text)
    return {
        str(path) if module == track.name else f"module {module}": source
        for module, source in sources.items()
    }


def normalize_source(source: str) -> Iterator[NormalizedDefinition]:
    """Yield the definitions of `source` other than stubs, then its lines with syntax errors.

    >>> [*normalize_source("def f(x):\\n 'Doc.'\\n return x")] == [*normalize_source(
    ...     "def f( x ): return x  # comment\\ndef stub(): pass\\ncheck(f)")]
    True
    """
    program = parse_program(source)
    yield from (
        _normalize_statement(node, names[0])
        for node in program.statements
        if not (is_import(node) or is_stub_function(node))
        for names in [list_scope_bindings(node)]
        if names
    )
    invalid_lines = (a for a, b in zip(program.lines, program.valid_lines) if a != b)
    if invalid_text := "".join("".join(invalid_lines).split()):
        yield NormalizedDefinition("", "", invalid_text, False)


def _normalize_statement(node: ast.stmt, name: str) -> NormalizedDefinition:
    is_function = isinstance(node, ast.FunctionDef)
    header = [value for field, value in ast.iter_fields(node) if is_function and field != "body"]
    body = node.body if isinstance(node, ast.FunctionDef) else [node]
    node_count = sum(
        isinstance(part, ast.expr | ast.stmt | ast.pattern)
        for statement in body
        if not is_constant_statement(statement)
        for part in list_nodes(statement)
    )
    return NormalizedDefinition(
        name, _serialize_syntax(header), _serialize_syntax(body), node_count >= _MIN_LONG_NODE_COUNT
    )


def _serialize_syntax(value: object) -> str:
    """Serialize a syntax tree or one of its fields, without positions and docstrings."""
    if isinstance(value, ast.AST):
        return type(value).__name__ + _serialize_syntax([f for _, f in ast.iter_fields(value)])
    if isinstance(value, list):
        return (
            f"({','.join([_serialize_syntax(v) for v in value if not is_constant_statement(v)])})"
        )
    return repr(value)
