"""The part of the report that a worker process prepares: one student's source and definitions."""

import re
from collections.abc import Mapping, Sequence
from html import escape
from typing import NamedTuple

from toolz import merge

from ...rendering.terminal_text import escape_controls
from ..exercise import Track
from ..languages.ocaml.source.lexer import CELL_SEPARATOR as OCAML_CELL_SEPARATOR
from ..languages.registry import LANGUAGES
from ..languages.source_files import Files, decode_source, list_sources_by_depth
from ..languages.track_matching import SubmissionSearch
from ..submissions.selection import CandidateResult
from ..tracks import TRACKS
from .duplicates import Definitions, hash_definitions

MAX_LISTING_CHARACTERS = 200_000  # for one student

# A whole program may be in any language. These files are shown, and not compared.
_OTHER_SOURCE_NAME = re.compile(r"(?i)makefile|dune|.*\.(mli|[ch](pp)?|cc|java|rs|go|hs|m?js|sh)")


class Listing(NamedTuple):
    """A student's source as HTML, and its definitions by track."""

    html: str = ""
    definitions: Mapping[str, Definitions] = {}


def build_listing(
    files: Files, graded: Sequence[CandidateResult], tracks: Mapping[tuple[str, str], Track]
) -> Listing:
    """List the `graded` candidates. With none, as for a whole program, list each language's
    files.
    """
    search = SubmissionSearch(
        files, None, len({name for name, _ in tracks}) == 1, tuple(TRACKS.values())
    )
    sources = {
        key: LANGUAGES[result.language].read_graded_sources(search, tracks[key], result.file)
        for result in graded
        for key in [(result.track_result.track, result.language)]
    } or {
        (language.display_name, name): {
            str(path): decode_source(files[path])
            for path in list_sources_by_depth(files)
            if path.suffix.lower() == language.suffix
        }
        for name, language in LANGUAGES.items()
    }
    other_paths = (p for p in sorted(files) if not graded and _OTHER_SOURCE_NAME.fullmatch(p.name))
    texts: dict[str, str] = merge(
        *sources.values(),
        {str(path): decode_source(files[path]) for path in other_paths if files[path]},
    )
    is_too_long = sum(map(len, texts.values())) > MAX_LISTING_CHARACTERS
    if is_too_long:
        return Listing(
            f"<p>The source has more than {MAX_LISTING_CHARACTERS:,} characters, "
            "so it is neither shown nor compared.</p>"
        )
    return Listing(
        "".join(f"<h3>{escape_text(title)}</h3>{_render_source(t)}" for title, t in texts.items()),
        {track: hash_definitions(name, s.values()) for (track, name), s in sources.items()},
    )


def escape_text(text: str) -> str:
    """Return one line of `text` as HTML, with its control characters made visible."""
    return escape(text if text.isprintable() else escape_controls(text), quote=False)


def _render_source(text: str) -> str:
    """Return `text` with an empty element before each line, where the style sheet numbers it."""
    lines = text.replace(OCAML_CELL_SEPARATOR, "").expandtabs(4).rstrip().split("\n")
    return f'<pre class="source">{"\n".join(f"<i></i>{escape_text(s)}" for s in lines)}</pre>'
