"""Read the Python source of a file or notebook, and of the submitted modules that it imports."""

import ast
import re
import sys
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import PurePosixPath

from toolz import unique

from ...notebooks import TEXT_KINDS, join_python_cells, read_cell_sources
from ...source_files import Files, decode_source, list_student_sources
from .program import parse_program

_RELATIVE_IMPORT = re.compile(r"\b(from +)(\.+)([\w.]*)(?=[\s\\]+import\b)")


def collect_module_sources(
    files: Files, path: PurePosixPath, name: str, text: str
) -> dict[str, str]:
    """Return the source of module `name` and of each submitted module that it imports,
    transitively.
    """

    def add_imported_modules(sources: dict[str, str]) -> dict[str, str]:
        imports = (
            entry for code in sources.values() for entry in find_local_imports(files, path, code)
        )
        new_sources = {
            name: _read_helper_module(files, name, module_path)
            for name, module_path in imports
            if name not in sources
        }
        return add_imported_modules(sources | new_sources) if new_sources else sources

    return add_imported_modules({name: text})


def describe_imported_files(modules: Iterable[str]) -> tuple[str, ...]:
    """Return a note for each of the student's `modules`, which a notebook's file does not
    contain.
    """
    return tuple(
        f"This notebook imports your module `{module}`. If an answer uses it, submit that file too."
        for module in sorted(modules)
    )


def is_notebook(files: Files, path: PurePosixPath) -> bool:
    """Detect a notebook by suffix or content: a browser may append `.txt`, or a student use
    `.py`.
    """
    return path.suffix.lower() == ".ipynb" or bool(re.match(rb'\s*\{\s*"', files[path]))


def read_python_source(files: Files, path: PurePosixPath) -> str:
    """Return the Python source of a file or notebook, or "" for any other file."""
    if is_notebook(files, path):
        return join_python_cells(read_cell_sources(decode_source(files[path])))
    return decode_source(files[path]) if path.suffix.lower() in (".py", ".txt") else ""


def read_text_cells(files: Files, path: PurePosixPath) -> tuple[str, ...]:
    """Return the text cells of a notebook, or () for any other file."""
    return (
        read_cell_sources(decode_source(files[path]), TEXT_KINDS)
        if is_notebook(files, path)
        else ()
    )


def find_local_imports(
    files: Files, path: PurePosixPath, text: str
) -> Iterator[tuple[str, PurePosixPath]]:
    """Yield the name and path of each submitted module that `text` imports.

    A file of custom exercises is excluded, because it contains reference solutions.
    """
    dotted_names = _list_imported_names(text)
    prefixes = (
        dotted_name.rsplit(".", n)[0]
        for dotted_name in dotted_names
        for n in range(dotted_name.count(".") + 1)
    )
    reserved = {*sys.stdlib_module_names, "functional_huffman", "pyrsistent", "toolz"}
    return (
        (module, module_path)
        for module in unique(prefixes)
        if module.split(".")[0] not in reserved
        for module_path in _find_module_paths(files, path.parent, module)[:1]
        if not re.search(r"^EXERCISES\b", decode_source(files[module_path]), re.M)
    )


@lru_cache(maxsize=32)
def _list_imported_names(text: str) -> tuple[str, ...]:
    """Return the dotted name of everything that `text` imports, in any scope.

    >>> _list_imported_names("import a.b as c; from .d import e")
    ('a.b', 'd.e')
    """
    return tuple(
        f"{getattr(node, 'module', None) or ''}.{alias.name}".lstrip(".")
        for statement in parse_program(text).statements
        for node in ast.walk(statement)
        if isinstance(node, ast.Import | ast.ImportFrom)
        for alias in node.names
    )


def _read_helper_module(files: Files, module: str, path: PurePosixPath) -> str:
    """Return the source of `module`, with its relative imports made absolute."""
    package = module.split(".")[: None if path.stem == "__init__" else -1]

    def make_import_absolute(match: re.Match[str]) -> str:
        base_package = package[: len(package) + 1 - len(match[2])]
        return match[1] + (".".join(filter(None, [*base_package, match[3]])) or ".")

    return _RELATIVE_IMPORT.sub(make_import_absolute, read_python_source(files, path))


def _find_module_paths(files: Files, directory: PurePosixPath, module: str) -> list[PurePosixPath]:
    """Return the files that may be `module`, nearest to `directory` first.

    Canvas adds a number to the name of a resubmitted file; the highest comes first.
    """
    stem = re.escape(module.replace(".", "/"))
    pattern = re.compile(rf"(^|/){stem}(/__init__|-\d+| ?\(\d+\))?\.py$")
    candidates = [path for path in files if pattern.search(str(path))]

    def compute_sort_key(path: PurePosixPath) -> tuple[int, ...]:
        common_depth = len(set(path.parents) & {directory, *directory.parents})
        is_package = path.stem == "__init__"
        resubmission_order = [-int(number) for number in re.findall(r"[-(](\d+)", path.stem)]
        return (-common_depth, len(path.parts) - is_package, *resubmission_order)

    return sorted(
        set(candidates).intersection(list_student_sources(files) if candidates else ()),
        key=compute_sort_key,
    )
