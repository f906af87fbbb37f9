"""Normalize OCaml source, so that submissions can be compared."""

from collections.abc import Iterator
from pathlib import PurePosixPath

from ...exercise import Track
from ..normalized_definition import NormalizedDefinition
from ..source_files import decode_source
from ..track_matching import SubmissionSearch
from .modules import find_track_matches
from .source.lexer import find_phrase_spans, list_phrase_names, list_tokens, split_top_level
from .source.units import extract_ocaml_source

_MIN_LONG_TOKEN_COUNT = 50


def read_graded_sources(search: SubmissionSearch, track: Track, _: PurePosixPath) -> dict[str, str]:
    """Return the source of each file that is graded for a module, or that one uses, by path."""
    paths = {path for match in find_track_matches(search, track) for path in match.used_paths}
    return {
        str(path): decode_source(extract_ocaml_source(path, search.files[path]).encode("latin-1"))
        for path in sorted(paths)
    }


def normalize_source(source: str) -> Iterator[NormalizedDefinition]:
    """Yield the named definitions of `source`, other than stubs.

    >>> text = 'let f x=(* a *)x+1;;\\nlet stub x = failwith "to do"\\nlet () = print_int (f 1)'
    >>> [definition[:3] for definition in normalize_source(text)]
    [('f', 'let f x', 'x + 1')]
    """
    phrases = (split_top_level(source[slice(*span)], ";;")[0] for span in find_phrase_spans(source))
    return (
        NormalizedDefinition(name, header, body, len(body.split()) >= _MIN_LONG_TOKEN_COUNT)
        for phrase in phrases
        for name in list_phrase_names(phrase)[:1]
        for header, _, body in [" ".join(list_tokens(phrase)).partition(" = ")]
        if body != 'failwith "to do"'
    )
