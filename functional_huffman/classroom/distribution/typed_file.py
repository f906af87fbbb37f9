"""Read a teacher's file of typed functions, and select the parts that students may see."""

import ast
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ...analysis.introspection.syntax_trees import map_child_nodes, replace_node_fields
from ..languages.python.source.bindings import collect_names, list_scope_bindings
from ..languages.python.source.program import is_constant_statement, is_main_guard
from .source_excerpts import extract_dependencies, list_defined_names, parse_statements

OPTIONAL_SUFFIXES = ("_cases", "_hidden_cases", "_precondition", "_postcondition")

# These construct or compare a value. Any other method may hold a solution.
_BASIC_METHOD = re.compile(r"__(new|init|post_init|eq|ne|hash|lt|le|gt|ge)__")


class Docstring(NamedTuple):
    statement: str
    hints: tuple[str, ...]


def is_typed_file(source: str) -> bool:
    """Return True if `source` is valid Python that does not define `EXERCISES`."""
    try:
        return all("EXERCISES" not in list_scope_bindings(n) for n in ast.parse(source).body)
    except SyntaxError, ValueError:
        return False


def parse_definitions(source: str) -> tuple[ast.stmt, ...]:
    """Return the top-level statements, without tests, and with the annotations unquoted."""
    return tuple(
        _unquote_annotations(node)
        for node in parse_statements(source)
        if not (isinstance(node, ast.Assert) or is_main_guard(node))
    )


def _unquote_annotations(node: Any, is_annotation: bool = False) -> Any:
    match node:
        case ast.Constant(str(text)) if is_annotation:
            parsed = _unquote_annotations(ast.parse(text.strip(), mode="eval").body, True)
            return _move_to_location(parsed, node)
        case ast.Subscript(owner) if ast.unparse(owner).endswith(("Literal", "Annotated")):
            return node
        case ast.Constant() | ast.Name():
            return node
    field = "value" if isinstance(node, ast.TypeAlias) else "annotation"
    annotations = (getattr(node, field, None), getattr(node, "returns", None))
    return map_child_nodes(
        node, lambda child: _unquote_annotations(child, is_annotation or child in annotations)
    )


def _move_to_location(node: ast.AST, original: ast.AST) -> ast.AST:
    moved = map_child_nodes(node, lambda child: _move_to_location(child, original))
    return ast.copy_location(moved, original)


def find_exercise_functions(
    statements: Sequence[ast.stmt], assigned_names: Collection[str]
) -> tuple[ast.FunctionDef, ...]:
    """Return the functions that `assigned_names` lists or, if it is empty, the documented ones."""
    functions = {node.name: node for node in statements if isinstance(node, ast.FunctionDef)}
    optional_names = {name + suffix for name in functions for suffix in OPTIONAL_SUFFIXES}
    return tuple(
        function
        for name, function in functions.items()
        if name in assigned_names
        or (
            not (assigned_names or name.startswith("_") or name in optional_names)
            and ast.get_docstring(function)
        )
    )


def parse_docstring(function: ast.FunctionDef) -> Docstring:
    """Split the docstring of `function` at each `@hint`.

    >>> parse_docstring(ast.parse('def f(): "The sum. @hint Use a fold."').body[0])
    Docstring(statement='The sum.', hints=('Use a fold.',))
    """
    statement, *hints = re.split(r"@hint\b:?", ast.get_docstring(function) or "")
    return Docstring(statement.strip(), tuple(" ".join(hint.split()) for hint in hints))


def format_signature(function: ast.FunctionDef) -> str:
    """Return what follows the name in the first line of `function`, without the colon."""
    header = replace_node_fields(function, name="", decorator_list=[], body=[ast.Pass()])
    return ast.unparse(header).removeprefix("def ").rpartition(":")[0]


def list_signature_names(function: ast.FunctionDef) -> frozenset[str]:
    """Return the global names in the annotations and the default values of `function`."""
    parts = filter(None, [function.args, function.returns, *function.type_params])
    return collect_names(parts) - {getattr(p, "name", "") for p in function.type_params}


def list_mentioned_names(statements: Sequence[ast.stmt], prose: str) -> Iterator[str]:
    """Yield the classes, and the constants in upper case, that `prose` names."""
    words = set(re.findall(r"\w+", prose))
    return (
        name
        for node in statements
        for name in list_defined_names([node])
        if name in words and (isinstance(node, ast.ClassDef) or (name.isupper() and name[1:]))
    )


def select_public_methods(functions: Collection[ast.FunctionDef]) -> frozenset[str]:
    """Return the methods that a statement writes as `.name`, unless an exercise has that name.

    `__repr__` is public too, unless an exercise may consist in formatting a value.
    """
    prose = " ".join(parse_docstring(function).statement for function in functions)
    mentioned = frozenset(re.findall(r"\.([^\W\d]\w*)", prose)) - {f.name for f in functions}
    result_types = {ast.unparse(f.returns or ast.Constant(None)) for f in functions}
    return mentioned if result_types & {"str", "None"} else mentioned | {"__repr__"}


def extract_code(
    statements: Sequence[ast.stmt], names: Iterable[str], methods: frozenset[str]
) -> tuple[ast.stmt, ...]:
    """Return the statements that `names` depend on.

    A class keeps its basic methods, `methods`, and those that the returned code refers to.
    """

    def is_kept(index: int, member: ast.stmt) -> bool:
        if isinstance(member, ast.FunctionDef):
            return member.name in methods or bool(_BASIC_METHOD.fullmatch(member.name))
        return not (index and is_constant_statement(member))  # a string may be disabled code

    def strip_methods(node: ast.stmt) -> ast.stmt:
        if not isinstance(node, ast.ClassDef):
            return node
        body = [member for index, member in enumerate(node.body) if is_kept(index, member)]
        return node if body == node.body else replace_node_fields(node, body=body or [ast.Pass()])

    required_names = frozenset(names)
    code = extract_dependencies(tuple(map(strip_methods, statements)), required_names).statements
    parts = (part for node in code for part in ast.walk(node))
    used = {part.attr for part in parts if isinstance(part, ast.Attribute)}
    missing = used.intersection(list_methods(statements)) - methods
    return extract_code(statements, required_names, methods | missing) if missing else code


def list_methods(statements: Iterable[ast.stmt]) -> frozenset[str]:
    """Return the names of the methods of the classes in `statements`, apart from basic ones."""
    return frozenset(
        member.name
        for node in statements
        if isinstance(node, ast.ClassDef)
        for member in node.body
        if isinstance(member, ast.FunctionDef) and not _BASIC_METHOD.fullmatch(member.name)
    )


def describe_leak(
    code: Sequence[ast.stmt], secret_names: Collection[str], public_methods: frozenset[str]
) -> str:
    """Name the reference solutions, their helpers and the undisclosed methods in `code`."""
    functions = (name for name in list_defined_names(code) if name in secret_names)
    methods = (f".{name}" for name in sorted(list_methods(code) - public_methods))
    return ", ".join(f"`{name}`" for name in (*functions, *methods))


def format_declarations(code: Iterable[ast.stmt]) -> tuple[str, ...]:
    """Return the source of each statement. It has no comments, and a class keeps its docstring."""
    return tuple(
        ast.unparse(node)
        for node in code
        if not (isinstance(node, ast.ImportFrom) and node.module == "__future__")
    )
