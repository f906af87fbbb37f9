"""Convert a student's OCaml file and its dependencies to compilation units."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial, reduce
from pathlib import PurePosixPath
from typing import NamedTuple

from toolz import unique

from ...notebooks import read_cell_sources
from ...source_files import Files, decode_source, list_sources_by_depth, transcode_for_ocaml
from .cells import escape_separators, join_ocaml_cells
from .lexer import (
    TREE_DECLARATION,
    blank_matches,
    mask_comments_and_literals,
    unify_tree_types,
    unify_variant_types,
)

SourceTexts = Mapping[PurePosixPath, str]

_COPY_NUMBER = re.compile(r"(?:-| ?\()(\d+)\)?(?=\.)")  # as Canvas or a browser numbers a duplicate
_USE_DIRECTIVE = re.compile(r'#use\s*"(?:[^"]*[/\\])?([^"]*)"')
_RESERVED_MODULES = ("Char", "Fhuff_runtime", "List", "Sheet", "Stdlib", "String")


class LineOrigin(NamedTuple):
    """The file and line number that a unit's line comes from. In a notebook the number is 0."""

    path: PurePosixPath
    number: int


class Unit(NamedTuple):
    """A compilation unit. `text` is decoded as Latin-1, so that each character is one byte."""

    module: str
    text: str
    lines: tuple[LineOrigin, ...]


def prepend_prelude(
    units: Sequence[Unit], has_tree: bool, supplied_type: str = ""
) -> tuple[Unit, ...]:
    """Prepend a unit that defines a catchable `exit` and the type that the tests use.

    That is the lab's tree if `has_tree`, or else the declaration `supplied_type`, if any.
    """
    prelude = Unit(
        "",
        "let exit _ = raise Fhuff_runtime.Exit_called",
        (LineOrigin(PurePosixPath("the sheet"), 0),),
    )
    declaration = TREE_DECLARATION if has_tree else supplied_type
    if not declaration:
        return prelude, *units
    type_prelude = prelude._replace(
        text=f"module Sheet = struct {declaration} end include Sheet {prelude.text}"
    )
    unify_types = unify_tree_types if has_tree else partial(unify_variant_types, declaration)
    return type_prelude, *(unit._replace(text=unify_types(unit.text)) for unit in units)


def build_program_units(text: str) -> tuple[Unit, ...]:
    """Return the units of `text`, which is a program of its own that uses no other file."""
    path = PurePosixPath("program.ml")
    return prepend_prelude(build_units({path: text}, path), False)


def extract_ocaml_source(path: PurePosixPath, data: bytes) -> str:
    """Return the OCaml source in a file or notebook, or "" for any other file."""
    name = path.name.lower()
    if ".ipynb" in name:  # a browser may add .txt
        return (
            join_ocaml_cells(read_cell_sources(decode_source(data)))
            .encode(errors="replace")
            .decode("latin-1")
        )
    if not name.endswith((".ml", ".ml.txt")):
        return ""
    text = escape_separators(transcode_for_ocaml(data).rstrip(b"\0\x1a").decode("latin-1"))
    # Remove pasted toplevel prompts, and no-break spaces copied from a PDF.
    return re.sub(r"(?m)^# (?=let |type )", "", text).replace("\xc2\xa0", "  ")


def extract_ocaml_sources(files: Files) -> SourceTexts:
    """Return the OCaml source of each of `files` that has any, by path."""
    texts = (
        (path, extract_ocaml_source(path, files[path]))
        for path in list_sources_by_depth(files)
        if re.search(r"\.(ml|ipynb)", path.name.lower())
    )
    return {path: text for path, text in texts if text}


def get_module_name(path: PurePosixPath) -> str:
    """Return the module name by which other files refer to `path`."""
    stem = _COPY_NUMBER.sub("", path.name).partition(".")[0]
    return stem[0].upper() + stem[1:] if re.fullmatch(r"[A-Za-z]\w*", stem, re.A) else "Answers"


def get_root_module(path: PurePosixPath) -> str:
    """Return the module name of the graded file. It hides no module that the test cases use."""
    return "Answers" if get_module_name(path) in _RESERVED_MODULES else get_module_name(path)


def build_units(texts: SourceTexts, path: PurePosixPath) -> tuple[Unit, ...]:
    """Return the units for `path` and the files that it uses, dependencies first."""

    def visit_dependencies(
        visited: tuple[PurePosixPath, ...],
        current: PurePosixPath,
        ancestors: tuple[PurePosixPath, ...],
    ) -> tuple[PurePosixPath, ...]:
        if current in visited or current in ancestors:
            return visited
        code = mask_comments_and_literals(_inline_use_directives(texts, current, ())[0])
        names = re.findall(
            r"\b(?:open!?|include|module\s+\w+\s*=)\s+([A-Z][\w.]*)|\b([A-Z]\w*)\.", code
        )
        module_names = unique(word for a, b in names for word in (a or b).split("."))
        ancestor_modules = {get_module_name(user) for user in (current, *ancestors)}
        needed = (
            _find_nearest_file(texts, current, f"{word}.ml")
            for word in module_names
            if word not in ancestor_modules
        )
        return (
            *reduce(
                lambda d, p: visit_dependencies(d, p, (*ancestors, current)),
                filter(None, needed),
                visited,
            ),
            current,
        )

    paths = visit_dependencies((), path, ())
    modules = (*map(get_module_name, paths[:-1]), get_root_module(path))
    inlined = (_inline_use_directives(texts, file, ()) for file in paths)
    return tuple(
        Unit(m, _strip_directives_and_library_names(text, modules), lines)
        for m, (text, lines) in zip(modules, inlined)
    )


@lru_cache(maxsize=64)
def _strip_directives_and_library_names(text: str, modules: tuple[str, ...]) -> str:
    """Blank toplevel directives, and the dune library name that qualifies one of `modules`."""
    wrapper = rf"\b(?!(?:Reference|{'|'.join(modules)})\.)[A-Z]\w*\.(?=(?:{'|'.join(modules)})\b)"
    # The parser needs `;;` before a directive, and students omit it. A method call looks the same.
    kept = "|".join(["rectypes", *re.findall(r"\bmethod\s+(\w+)", text)])
    directive = (
        rf"""(?m)\A#!.*|(?:^|(?<=;;))[ \t]*#(?!(?:{kept})\b)[a-z_]+\b[ \t]*(?:"[^"]*"|[\w.']+)?"""
    )
    return blank_matches(wrapper, blank_matches(directive, text))


def _find_nearest_file(
    paths: Iterable[PurePosixPath], origin: PurePosixPath, name: str
) -> PurePosixPath | None:
    def rank_by_distance(path: PurePosixPath) -> tuple[int, ...]:
        copy_numbers = map(int, _COPY_NUMBER.findall(path.name))
        return len({*path.parents} ^ {*origin.parents}), -max(copy_numbers, default=0)

    named = (
        p for p in paths if name.lower() in (p.name.lower(), _COPY_NUMBER.sub("", p.name).lower())
    )
    return min(named, key=rank_by_distance, default=None)


def _inline_use_directives(
    texts: SourceTexts, path: PurePosixPath, ancestors: tuple[PurePosixPath, ...]
) -> tuple[str, tuple[LineOrigin, ...]]:
    """Return the file's text with each `#use` replaced by the used file, and each line's origin."""

    def expand_line(
        number: int, line: str, code: str
    ) -> Iterator[tuple[str, tuple[LineOrigin, ...]]]:
        origins = (LineOrigin(path, 0 if ".ipynb" in path.name.lower() else number),)
        use = next(
            (match for match in _USE_DIRECTIVE.finditer(line) if code[match.start()] == "#"), None
        )
        if use is None:
            yield line, origins
            return
        file = _find_nearest_file(set(texts) - {path, *ancestors}, path, use[1])
        yield f"{line[: use.start()]};;", origins
        yield from (
            [_inline_use_directives(texts, file, (*ancestors, path)), (";;", origins)]
            if file
            else []
        )
        yield from expand_line(number, line[use.end() :], code[use.end() :])

    lines = zip(texts[path].split("\n"), mask_comments_and_literals(texts[path]).split("\n"))
    parts = [part for n, (line, code) in enumerate(lines, 1) for part in expand_line(n, line, code)]
    return "\n".join(text for text, _ in parts), tuple(
        origin for _, lines in parts for origin in lines
    )
