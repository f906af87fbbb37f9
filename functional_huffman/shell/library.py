"""The public `compress` and `decompress`. Their only side effect is to issue warnings."""

import warnings
from collections.abc import Iterable

from ..formats.catalogue import detect_format, format_named, limit_output_size, resolve_settings
from ..formats.engines import Engine
from ..formats.record import Notice
from ..textbook.errors import TrailingDataWarning

_Bytes = bytes | bytearray | memoryview


def compress(
    data: _Bytes,
    format: str = "fhz",
    engine: str | Engine = "fast",
    block_size: int | None = None,
    stages: str | Iterable[str] | None = None,
) -> bytes:
    """Compress `data` in `format`: "fhz", "hf", "lab" or "bz2".

    >>> len(compress(b"to be or not to be, " * 100))
    300
    """
    file_format = format_named(format)
    settings = resolve_settings(file_format, engine, block_size, stages)
    return b"".join(file_format.write(_as_bytes(data), settings, map))


def decompress(
    blob: _Bytes,
    format: str | None = None,
    engine: str | Engine = "fast",
    max_size: int | None = None,
) -> bytes:
    """Decompress `blob`, to at most `max_size` bytes. By default, its magic bytes give the format.

    >>> decompress(compress(b"texte", "bz2"))
    b'texte'
    """
    data = _as_bytes(blob)
    file_format = detect_format(data) if format is None else format_named(format)
    events = file_format.read(data, resolve_settings(file_format, engine).engine, map)
    chunks = []
    for event in events if max_size is None else limit_output_size(max_size, events):
        if isinstance(event, bytes):
            chunks.append(event)
        elif isinstance(event, Notice):
            warnings.warn(event.message, TrailingDataWarning, stacklevel=2)
    return b"".join(chunks)


def _as_bytes(data: _Bytes) -> bytes:
    if isinstance(data, str):
        raise TypeError("expected a bytes-like object, not str; call .encode() on it first")
    return data if isinstance(data, bytes) else bytes(memoryview(data))
