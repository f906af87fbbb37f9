"""Select the sources of a whole program from the files of a submission."""

import re
from codecs import BOM_UTF8
from collections.abc import Collection
from pathlib import PurePosixPath

from ...textbook.errors import OptionError
from ..languages.source_files import Files
from ..program import ProgramSpec
from .file_entries import format_truncated_list

_BUILD_FILES = {
    "make": ("Makefile", "makefile", "GNUmakefile"),
    "dune": ("dune-project",),
    "cargo": ("Cargo.toml",),
    "cmake": ("CMakeLists.txt",),
    "go": ("go.mod",),
    "mvn": ("pom.xml",),
    "npm": ("package.json",),
}
# ELF, Mach-O, a Java class, a static library, OCaml's objects and bytecode, and Windows' PE.
_COMPILED_HEADER = re.compile(
    rb"\x7fELF|[\xce\xcf]\xfa\xed\xfe|\xca\xfe\xba\xbe|!<arch>\n|Caml1999"
    rb"|#![^\0]{0,300}ocamlrun[^\0]{0,300}\0|MZ[^\0]{0,8}\0"
)
_COMPILED_SUFFIXES = (".o", ".obj", ".pyc", ".hi")
_DOCUMENT_SUFFIX = re.compile(r"\.(pdf|docx?|odt|rtf|html?|txt|md|png|jpe?g|gz)", re.IGNORECASE)


def list_command_paths(*commands: str) -> tuple[PurePosixPath, ...]:
    """Return each word of `commands` that may be a relative path.

    >>> [str(path) for path in list_command_paths("/bin/sh ./hf -c {in}")]
    ['hf']
    """
    words = re.findall(r"""[^\s'"]+""", " ".join(commands))
    return tuple(PurePosixPath(word) for word in words if re.match(r"(\./)?\w", word))


def find_project_root(path: PurePosixPath, program: ProgramSpec) -> PurePosixPath | None:
    """Return the directory from which a command of `program` uses the file `path`, if one does.

    >>> find_project_root(PurePosixPath("kim/src/Makefile"), ProgramSpec("hf", "make -C src"))
    PurePosixPath('kim')
    """
    subdirectory = PurePosixPath(*re.findall(r"\bmake -C *(\w[\w/-]*)", program.build)[:1])
    build_files = (
        subdirectory / name
        for tool in list_command_paths(program.build)
        for name in _BUILD_FILES.get(tool.name, ())
    )
    used_paths = (*build_files, *list_command_paths(program.build, program.writer, program.reader))
    depths = (len(p.parts) for p in used_paths if path.parts[-len(p.parts) :] == p.parts)
    return next((path.parents[depth - 1] for depth in depths), None)


def is_build_product(path: PurePosixPath, data: bytes) -> bool:
    """Return True for a compiled file, which is never graded in place of its source."""
    return path.suffix.lower() in _COMPILED_SUFFIXES or bool(_COMPILED_HEADER.match(data))


def has_only_documents(paths: Collection[PurePosixPath]) -> bool:
    """Return True if no path can be a source file."""
    return all(_DOCUMENT_SUFFIX.fullmatch(path.suffix) for path in paths)


def select_sources(files: Files, program: ProgramSpec) -> Files:
    """Return the project's files, relative to its root, without build products or CRLF.

    Raise OptionError if `files` has several different projects.
    """
    sources = {path: data for path, data in files.items() if not is_build_product(path, data)}
    roots = set(filter(None, (find_project_root(path, program) for path in sources)))
    outer_roots = sorted(root for root in roots if roots.isdisjoint(root.parents))
    projects = [
        {p.relative_to(root): _normalize_text(sources[p]) for p in sources if root in p.parents}
        for root in outer_roots or [_find_common_directory(sources)]
    ]
    if any(project != projects[0] for project in projects):
        raise OptionError(
            f"the submission has several projects, in {format_truncated_list(outer_roots)}. "
            "Keep only the one to grade"
        )
    return projects[0]


def _find_common_directory(paths: Collection[PurePosixPath]) -> PurePosixPath:
    code_paths = [path for path in paths if not has_only_documents([path])]
    parents = (parent for path in code_paths[:1] for parent in path.parents)
    return next((d for d in parents if all(d in p.parents for p in code_paths)), PurePosixPath())


def _normalize_text(data: bytes) -> bytes:
    return data if b"\0" in data else data.removeprefix(BOM_UTF8).replace(b"\r\n", b"\n")


def list_missing_files(files: Files, patterns: Collection[str]) -> list[str]:
    """Return the `patterns` that match no non-empty file, in any directory and any letter case."""
    return [
        pattern
        for pattern in patterns
        if not any(files[path] and path.match(pattern, case_sensitive=False) for path in files)
    ]
