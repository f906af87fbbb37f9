"""Normalize and compare names, and detect the file names that identify a person."""

import re
from collections.abc import Collection, Mapping
from pathlib import PurePosixPath
from typing import NamedTuple
from unicodedata import normalize

from ..tracks import TRACKS
from .file_entries import decode_file_name, strip_extension

_STARTER_NAMES = rf"{'|'.join(TRACKS)}|exam|huffman|burrows[_ -]?wheeler|move[_ -]?to[_ -]?front"
_VERSION_WORDS = (
    r"v|ver|version|old(er)?|new|backups?|bak|save|sauvegarde|cop(y|ie)|final[e]?|last|latest"
    r"|first|second|draft|brouillon|try|attempt|essai|ancien(ne)?|nouveau|orig(inal)?|archives?"
    r"|work|travail|rendus?|submissions?|solutions?|answers?|starter|stubs?|template|handout|sujet"
)
_COMPONENT_WORDS = (
    rf"{_STARTER_NAMES}|bwt?|mtf|huff?|functional|python|py|ocaml|ml|notebooks?|untitled"
    r"|burrows|wheeler|move|front|tree|encode|decode"
    r"|src|lib|bin|tests?|code|main|te?mp|proje(c?)t|tp|lab|hw|ex(o|ercises?|ercices?)?|part(ie)?"
    r"|report|rapport|readme|downloads?|docs?|of|de|my"
)
_IMPERSONAL_WORD = re.compile(
    rf"(?<![a-z])({_COMPONENT_WORDS}|{_VERSION_WORDS})(?![a-z])[ _.-]?(\d{{1,2}}(?!\d))?|\(\d+\)"
)


class RosterIndex(NamedTuple):
    """Lookup tables for the students of a roster."""

    rows: Mapping[str, frozenset[int]]  # row indices, keyed by normalized cell
    names: Mapping[str, frozenset[str]]  # name signatures, keyed by platform ID

    def find_rows(self, name: str) -> frozenset[int]:
        """Return the rows that contain `name`, outside the team columns."""
        return self.rows.get(normalize_cell(name), frozenset())


EMPTY_ROSTER_INDEX = RosterIndex({}, {})


def normalize_file_name(name: str) -> str:
    """Return `name` in NFC, with surrogate escapes decoded.

    >>> normalize_file_name("Zoe\\u0301"), normalize_file_name("Zo\\udcc3\\udca9")
    ('Zoé', 'Zoé')
    """
    raw = re.sub("[\udc80-\udcff]+", lambda run: _decode_surrogates(run[0]), name)
    return normalize("NFC", raw)


def _decode_surrogates(escaped_bytes: str) -> str:
    return decode_file_name(escaped_bytes.encode(errors="surrogateescape"), "cp1252")


def normalize_cell(text: str) -> str:
    """Return a lookup key. A spreadsheet may drop leading zeros, or add decimals or an apostrophe.

    >>> normalize_cell("'007"), normalize_cell("7.0"), normalize_cell(" Zoé  KIM")
    ('7', '7', 'zoé kim')
    """
    digits = re.fullmatch(r"""(?:'|=")?0*(\d+)(?:[.,]0{1,2})?"?""", text)
    return digits[1] if digits else " ".join(normalize("NFKC", text).casefold().split())


def fold_to_alphanumeric(text: str) -> str:
    """Keep only letters and digits, without case or accents.

    >>> fold_to_alphanumeric(" Kim, Zoé ")
    'kimzoe'
    """
    return "".join(filter(str.isalnum, normalize("NFKD", text))).casefold()


def compute_name_signature(name: str) -> str:
    """Return a key that is invariant when a platform reorders or concatenates the words of `name`.

    >>> compute_name_signature("Zoé Kim") == compute_name_signature("kimzoe")
    True
    """
    return "".join(sorted(fold_to_alphanumeric(name)))


def extract_personal_words(name: str) -> frozenset[str]:
    """Return the words of `name` that denote neither a version nor a project component.

    >>> extract_personal_words("tp3_Kim (2) final"), extract_personal_words("old version 2")
    (frozenset({'kim'}), frozenset())
    """
    return frozenset(
        re.findall(r"[^\W_]+", _IMPERSONAL_WORD.sub(" ", normalize("NFC", name).lower()))
    )


def is_component_name(name: str) -> bool:
    """Return True if every word denotes a project component. It may still be a person's name.

    >>> tuple(map(is_component_name, ("Wheeler", "Bin De", "old", "kim")))
    (True, True, False, False)
    """
    return all(
        re.fullmatch(rf"({_COMPONENT_WORDS})\d*", word)
        for word in re.split(r"[ _.-]+", name.lower())
    )


def is_starter_name(name: str) -> bool:
    """Return True if `name` is the stem of a starter file."""
    return bool(re.fullmatch(_STARTER_NAMES, name.lower()))


def estimate_author_count(paths: Collection[PurePosixPath]) -> int:
    """Estimate the number of authors of `paths`, which are versions of one file.

    >>> estimate_author_count([PurePosixPath("kim/hf.py"), PurePosixPath("lee/hf.py")])
    2
    >>> estimate_author_count([PurePosixPath("v2/hf.py"), PurePosixPath("old/hf.py")])
    0
    """
    min_depth = min((len(path.parts) for path in paths), default=0)
    names = [
        extract_personal_words(" ".join([*path.parent.parts, strip_extension(path.name)]))
        for path in paths
    ]
    distinctive_words = [words - frozenset.intersection(*names) for words in names]
    is_one_project = any(
        not words and len(path.parts) == min_depth for words, path in zip(distinctive_words, paths)
    )
    return 0 if is_one_project else len(set(filter(None, distinctive_words)))
