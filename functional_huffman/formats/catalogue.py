"""Look up formats and engines, and validate their settings."""

import re
from collections.abc import Iterable, Iterator

from ..textbook.errors import FormatError, LimitError, OptionError
from ..textbook.lists import unfold
from . import bz2, fhz, hf, lab
from .engines import FAST, STAGES, TEXTBOOK, Engine, parse_stages
from .record import Buffer, Format, ReadEvent, Settings
from .wording import format_count

__all__ = [
    "ENGINES",
    "FORMATS",
    "compress_bytes",
    "decompress_bytes",
    "detect_format",
    "find_format_by_extension",
    "format_named",
    "limit_output_size",
    "parse_size",
    "resolve_engine",
    "resolve_settings",
]


FORMATS = (fhz.FORMAT, hf.FORMAT, lab.FORMAT, bz2.FORMAT)
ENGINES = (FAST, TEXTBOOK)
TAR_BZ2 = (".tbz2", ".tbz", ".tb2", ".tz2")
"""Abbreviations of `.tar.bz2`."""


def format_named(name: str) -> Format:
    """Return the format called `name`.

    >>> format_named("bz2").magic
    b'BZh'
    """
    return _find_by_name("format", FORMATS, name)


def resolve_engine(engine: str | Engine) -> Engine:
    """Return the engine with this name. An `Engine` is returned unchanged.

    >>> resolve_engine("textbook").max_block_size
    16384
    """
    return engine if isinstance(engine, Engine) else _find_by_name("engine", ENGINES, engine)


def _find_by_name[T: (Format, Engine)](kind: str, choices: tuple[T, ...], name: str) -> T:
    found = next((choice for choice in choices if choice.name == name), None)
    if found is None:
        raise OptionError(
            f"unknown {kind} {name!r}; choose {', '.join(choice.name for choice in choices)}"
        )
    return found


def detect_format(blob: Buffer, file_name: str = "") -> Format:
    """Identify the format from the magic bytes of `blob`, or else the extension of `file_name`.

    >>> detect_format(b"BZh9", "notes.fhz").name, detect_format(b"", "notes.LAB").name
    ('bz2', 'lab')
    """
    by_magic = (format for format in FORMATS if format.magic and blob[0:4].startswith(format.magic))
    found = next(by_magic, find_format_by_extension(file_name))
    if found is None:
        unknown = "its magic bytes are not those of .fhz, .hf or .bz2"
        advice = "if it is a .lab file, which has no magic, name that format"
        raise FormatError(f"{unknown}; {advice}" if len(blob) else "it is empty")
    return found


def find_format_by_extension(file_name: str) -> Format | None:
    """Return the format for the extension of `file_name`, or None.

    >>> find_format_by_extension("notes.hf").name, find_format_by_extension("SRC.TBZ").name
    ('hf', 'bz2')
    """
    if file_name.lower().endswith(TAR_BZ2):
        return bz2.FORMAT
    return next(
        (format for format in FORMATS if file_name.lower().endswith("." + format.name)), None
    )


def resolve_settings(
    format: Format,
    engine: str | Engine = "fast",
    block_size: int | None = None,
    stages: str | Iterable[str] | None = None,
) -> Settings:
    """Return the settings with defaults filled in. Raise if an option does not apply to `format`.

    >>> resolve_settings(fhz.FORMAT, "textbook").block_size
    4096
    """
    resolved = resolve_engine(engine)
    given = {
        "engine": resolved != FAST,
        "block size": block_size is not None,
        "stages": stages is not None,
    }
    unsupported = [option for option in given if given[option] and option not in format.options]
    if unsupported:
        raise OptionError(f"the {format.name} format does not support the {unsupported[0]} option")
    size = (format.block_size or resolved.block_size) if block_size is None else block_size
    if not isinstance(size, int):
        raise OptionError(f"block_size must be a whole number of bytes, and is {size!r}")
    if not 1 <= size <= resolved.max_block_size:
        raise LimitError(
            f"the {resolved.name} engine takes blocks of 1 to {resolved.max_block_size:,} bytes, "
            f"not {size!r}"
        )
    return Settings(resolved, size, STAGES if stages is None else parse_stages(stages))


def compress_bytes(format: Format, data: bytes) -> bytes:
    """Compress `data` in memory, with the default settings.

    >>> compress_bytes(lab.FORMAT, b"tentant")[4:]
    b'nltnlnnlale\\x05y\\x14'
    """
    return b"".join(format.write(data, resolve_settings(format), map))


def decompress_bytes(format: Format, blob: bytes, engine: Engine = FAST) -> bytes:
    """Decompress `blob` in memory, discarding its parts and notices.

    >>> decompress_bytes(hf.FORMAT, compress_bytes(hf.FORMAT, b"texte"))
    b'texte'
    """
    return b"".join(event for event in format.read(blob, engine, map) if isinstance(event, bytes))


def parse_size(text: str) -> int:
    """Parse a size in bytes, with an optional suffix. As in bzip2, k means 1000.

    >>> parse_size("4096"), parse_size("900k"), parse_size("200,000")
    (4096, 900000, 200000)
    """
    size = re.fullmatch(
        r"([0-9]{1,12}|[0-9]{1,3}(?:[,_][0-9]{3})+) ?([km]?)b?", text.strip().lower()
    )
    if size is None:
        raise OptionError(f"invalid size {text!r}; expected a size such as 4096 or 900k")
    return int(size[1].replace(",", "")) * {"": 1, "k": 1000, "m": 1_000_000}[size[2]]


def limit_output_size(max_size: int, events: Iterable[ReadEvent]) -> Iterator[ReadEvent]:
    """Yield `events`, and raise `LimitError` at the chunk that exceeds `max_size` bytes in total.

    >>> list(limit_output_size(2, [b"a", b"b"]))
    [b'a', b'b']
    """
    if max_size < 0:
        raise OptionError(f"max_size must not be negative, and is {max_size}")
    items = iter(events)

    def take_next_event(size: int) -> tuple[ReadEvent, int] | None:
        event = next(items, None)
        total = size + len(event) if isinstance(event, bytes) else size
        if total > max_size:
            raise LimitError(
                f"the output is larger than max_size, {format_count(max_size, 'byte')}"
            )
        return None if event is None else (event, total)

    return unfold(take_next_event, 0)
