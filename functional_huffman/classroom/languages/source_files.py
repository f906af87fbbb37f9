"""Decode source files, and locate them in a submission."""

import codecs
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import PurePath, PurePosixPath
from unicodedata import normalize

from .text_encoding import LEGACY_ENCODING, detect_encoding

type Files = Mapping[PurePosixPath, bytes]

SUFFIXES = (".py", ".ipynb", ".ml", ".txt")

_VIRTUALENV_DIRECTORIES = (
    "bin",
    "lib",
    "lib64",
    "include",
    "share",
    "etc",
    "Lib",
    "Scripts",
    "Include",
)


def decode_source(data: bytes) -> str:
    """Decode UTF-8, UTF-16 or Windows-1252 `data`, and normalize its line endings.

    >>> decode_source("# é\\r\\n".encode("utf-16")), decode_source("# é\\r\\n".encode("cp1252"))
    ('# é\\n', '# é\\n')
    """
    text = data.removeprefix(codecs.BOM_UTF8).decode(detect_encoding(data), "replace")
    return _normalize_newlines(text.lstrip("\ufeff").rstrip("\0\x1a"))


def _normalize_newlines(text: str) -> str:
    """Convert line endings to LF. A file that was converted twice has several CRs before each LF.

    >>> _normalize_newlines("a\\r\\r\\nb\\r\\rc")
    'a\\nb\\n\\nc'
    """
    return re.sub("\r\r*(\n?)", lambda match: match[1] or "\n" * len(match[0]), text)


def transcode_for_ocaml(data: bytes) -> bytes:
    """Return `data` as the OCaml compiler can read it. Latin-1 is kept, so that 'é' is one `char`.

    >>> transcode_for_ocaml("é".encode("utf-16")), transcode_for_ocaml("é\\r".encode("latin-1"))
    (b'\\xc3\\xa9', b'\\xe9\\n')
    """
    if detect_encoding(data) != LEGACY_ENCODING:
        return decode_source(data).encode()
    return _normalize_newlines(data.removeprefix(codecs.BOM_UTF8).decode("latin-1")).encode(
        "latin-1"
    )


def is_ignored_name(name: str) -> bool:
    """Return True if `name` is a file or directory that a tool generates.

    >>> is_ignored_name("__MACOSX"), is_ignored_name("._trees.py"), is_ignored_name("groupe 1")
    (True, True, False)
    """
    return name.startswith(".") or name in ("__MACOSX", "__pycache__", "_build", "site-packages")


def list_student_sources(files: Files) -> tuple[PurePosixPath, ...]:
    """Return source paths, without generated files, virtual environments and copies of fhuff."""
    environment_roots = (p.parent for p in files if p.name == "pyvenv.cfg")
    environments = (root / part for root in environment_roots for part in _VIRTUALENV_DIRECTORIES)
    engines = [p.parent for p in files if p.match("textbook/bit_words.py")]
    packages = [p.parent for p in engines if p.parent / "classroom/exercise.py" in files]
    excluded = {*environments, *engines, *packages, *(p.parent / "tests" for p in packages)}
    kept = (
        p
        for p in files
        if excluded.isdisjoint(p.parents) and not any(map(is_ignored_name, p.parts))
    )
    return tuple(path for path in kept if path.suffix.lower() in SUFFIXES)


def list_sources_by_depth(files: Files) -> tuple[PurePosixPath, ...]:
    """Return the student's source paths, shallowest first."""
    return tuple(sorted(list_student_sources(files), key=lambda path: (len(path.parts), path)))


def find_files_named[P: PurePath](file_name: str, paths: Iterable[P]) -> tuple[P, ...]:
    """Return the `paths` named `file_name`, ignoring case, shallowest first.

    >>> paths = map(PurePath, ["old/hf.py", "HF.py"])
    >>> [path.as_posix() for path in find_files_named("hf.py", paths)]
    ['HF.py', 'old/hf.py']
    """
    found = (path for path in paths if path.name.lower() == file_name)
    return tuple(sorted(found, key=lambda path: (len(path.parts), path.name != file_name, path)))


def find_ocaml_sources[P: PurePath](paths: Sequence[P], modules: Sequence[str]) -> dict[str, P]:
    """Return the sources beside the shallowest of `modules`, by the name that the compiler expects.

    >>> list(find_ocaml_sources([PurePath("src/Huffman.ML"), PurePath("test.ml")], ["huffman"]))
    ['huffman.ml']
    """

    def normalize_file_name(path: P) -> str:
        stem = path.stem.lower() if path.stem.lower() in modules else path.stem
        return stem[0].lower() + stem[1:] + path.suffix.lower()

    module_paths = [path for module in modules for path in find_files_named(f"{module}.ml", paths)]
    directory = min(module_paths, key=lambda path: len(path.parts)).parent if module_paths else None
    siblings = (p for p in paths if p.parent == directory and p.suffix.lower() in (".ml", ".mli"))
    return {normalize_file_name(path): path for path in siblings if path.stem.isidentifier()}


def get_name_sort_key(name: str) -> tuple[str, str]:
    """Return a sort key for a student's name that ignores case and accents.

    >>> sorted(["Zinc", "Étain", "argent"], key=get_name_sort_key)
    ['argent', 'Étain', 'Zinc']
    """
    return normalize("NFD", name).casefold(), name
