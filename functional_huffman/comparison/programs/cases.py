"""Test inputs for an external program: texts, and for a reader their compressed files."""

from collections.abc import Callable, Iterable
from functools import partial, reduce
from typing import NamedTuple

from ...classroom import experiments
from ...classroom.program import list_check_names
from ...classroom.tracks.hf.solutions import build_byte_tree, frame, write_codes
from ...fast import bits
from ...formats import hf
from ...formats.catalogue import compress_bytes
from ...formats.record import Format
from ...formats.tree_bits import END_OF_FILE, write_tree
from ...textbook.tree import Leaf, Node, Tree

MAX_FILE_SIZE = 1_000_000

_CATEGORIES = _ORDINARY, _WITH_255, _SINGLE_SYMBOL, _EMPTY = (
    "ordinary texts",
    "byte 255",
    "one kind of byte",
    "an empty file",
)
_RANGE_SIZES = ((1, 0), (0, 1), (127, 127), (128, 128), (255, 255))


class Damage(NamedTuple):
    """A change that makes a compressed file invalid."""

    description: str
    apply: Callable[[bytes], bytes]


_DAMAGES = (
    Damage("a wrong magic number", lambda blob: bytes([blob[0] ^ 1]) + blob[1:]),
    Damage("a wrong magic number", lambda blob: blob[:2] + bytes([blob[2] ^ 1]) + blob[3:]),
    Damage("truncated", lambda blob: blob[:-3]),
    Damage("truncated", lambda blob: blob[: len(blob) // 2]),
)
_DAMAGED_TEXT = b"tentant"  # its `.hf` file has four bits of padding
_HF_DAMAGES = (
    Damage("a padding bit is 1", lambda blob: blob[:-2] + bytes([blob[-2] | 1]) + blob[-1:]),
    Damage("no trailer", lambda blob: blob[:-1]),
    Damage("a truncated trailer", lambda blob: blob[:-1] + b"\x02a"),
)


class ProgramCase(NamedTuple):
    """An original text, and the function that compresses it for a reader."""

    text: bytes
    compress: Callable[[bytes], bytes]
    damage: Damage | None = None  # if set, the reader must report an error

    def build_file(self) -> bytes:
        """Return the reader's input."""
        blob = self.compress(self.text)
        return self.damage.apply(blob) if self.damage else blob


class CaseGroup(NamedTuple):
    """A group of related cases, shortest first. Each group gets its own verdict."""

    name: str
    cases: tuple[ProgramCase, ...]
    is_prerequisite: bool = False  # if its first case fails, the other groups are skipped


def categorize_text(text: bytes) -> str:
    """Return the name of the group that `text` belongs to.

    >>> categorize_text(b"aaa"), categorize_text(b"a\\xff")
    ('one kind of byte', 'byte 255')
    """
    if len(set(text)) < 2:
        return _SINGLE_SYMBOL if text else _EMPTY
    return _WITH_255 if 255 in text else _ORDINARY


def build_standard_groups(
    format: Format, role: str, seed: int, max_size: int | None
) -> tuple[CaseGroup, ...]:
    """Return the course's experiments and the format's edge cases, for a "writer" or a "reader".

    The groups are in the order of `list_check_names`.
    """
    texts = tuple(dict.fromkeys(text[:max_size] for text in _generate_texts(seed)))
    # Use an empty header, so that a reader that cannot skip one fails only the group on ranges.
    compress = _build_hf_file if format == hf.FORMAT else partial(compress_bytes, format)
    by_category = (
        CaseGroup(
            name,
            _build_cases((t for t in texts if categorize_text(t) == name), compress),
            name == _ORDINARY,
        )
        for name in _CATEGORIES
    )
    reader_groups = (
        _build_hf_reader_groups(max_size) if format == hf.FORMAT and role == "reader" else ()
    )
    damages = (*_DAMAGES, *(_HF_DAMAGES if format == hf.FORMAT else ()))
    damaged_cases = tuple(ProgramCase(_DAMAGED_TEXT, compress, damage) for damage in damages)
    detects_damage = "damaged_files" in list_check_names(format.name, role)
    damaged_group = CaseGroup("damaged files", damaged_cases if detects_damage else ())
    return tuple(group for group in (*by_category, *reader_groups, damaged_group) if group.cases)


def build_file_group(format: Format, name: str, text: bytes) -> CaseGroup:
    """Return a group with one case: a user's file, compressed as by `fhuff compress`."""
    return CaseGroup(name, _build_cases([text], partial(compress_bytes, format)))


def _generate_texts(seed: int) -> Iterable[bytes]:
    return (
        *experiments.list_course_inputs(),
        experiments.filler(8120),
        *(b"ab" + b"a" * count for count in range(8)),  # the codes end at every bit offset
        *(b"abc", b"tentant", b"nl", b"a\0", b"a\r\n\x1a ", "déjà".encode(), bytes(range(255))),
        *(b"a\xff", b"\xfe\xff\xff\0", bytes(range(256)), b"\0", b"a" * 300),
        *experiments.generate_seeded_inputs(seed, 10),
    )


def _build_cases(
    texts: Iterable[bytes], *compressors: Callable[[bytes], bytes]
) -> tuple[ProgramCase, ...]:
    return tuple(
        ProgramCase(text, compress) for text in sorted(texts, key=len) for compress in compressors
    )


def _build_hf_reader_groups(max_size: int | None) -> tuple[CaseGroup, ...]:
    texts = [text[:max_size] for text in (b"ab", b"tentant", experiments.PARAGRAPH)]
    with_ranges = (
        partial(_build_hf_file, header_size=header, trailer_size=trailer)
        for header, trailer in _RANGE_SIZES
    )
    return (
        CaseGroup(
            "filled extension ranges",
            _build_cases(texts, *with_ranges, partial(compress_bytes, hf.FORMAT)),
        ),
        CaseGroup(
            "a tree that is not optimal",
            _build_cases(texts, partial(_build_hf_file, build_tree=_build_degenerate_tree)),
        ),
    )


def _build_degenerate_tree(text: bytes) -> Tree[int]:
    """Return a tree with one leaf at each depth. A byte absent from `text` has the shortest code.

    >>> _build_degenerate_tree(b"a")
    Node(Node(Leaf(256), Leaf(97)), Leaf(0))
    """
    unused = min(set(range(256)) - set(text))
    eof_leaf: Tree[int] = Leaf(END_OF_FILE)
    return reduce(
        lambda tree, byte: Node(tree, Leaf(byte)), [*dict.fromkeys(text), unused], eof_leaf
    )


def _build_hf_file(
    text: bytes,
    build_tree: Callable[[bytes], Tree[int]] = build_byte_tree,
    header_size: int = 0,
    trailer_size: int = 0,
) -> bytes:
    """Return an `.hf` file with `header_size` and `trailer_size` random bytes in its ranges."""
    tree = build_tree(text)
    body = bits.to_bytes(write_tree(tree) + write_codes(tree, text))
    return frame(
        experiments.generate_random_bytes(header_size),
        body,
        experiments.generate_random_bytes(trailer_size),
    )
