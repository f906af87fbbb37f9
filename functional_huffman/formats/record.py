"""The `Format` record, and the types that its writer and reader use."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, Protocol

from .engines import Engine


class Buffer(Protocol):
    """Sliceable bytes: `bytes` itself, or a file that is read on demand."""

    def __len__(self) -> int: ...

    def __getitem__(self, span: slice, /) -> bytes: ...


type MapFunction = Callable[[Callable[[Any], Any], Iterable[Any]], Iterator[Any]]
"""The built-in `map`, or a parallel one that sends independent jobs to workers."""


class Part(NamedTuple):
    """A section of a file. `start` and `size` are in bits, and offsets count from 0."""

    name: str
    start: int
    size: int
    detail: str = ""
    codes: tuple[tuple[int | str, str], ...] = ()
    """For a tree or a table: each byte or named symbol, with its code."""


class Notice(NamedTuple):
    """A warning, represented as a value."""

    message: str


type ReadEvent = bytes | Part | Notice
"""What a reader yields: decoded bytes, interleaved with the file's parts and any warnings."""


class Settings(NamedTuple):
    """Options for writing. A format uses only those listed in its `options`."""

    engine: Engine
    block_size: int
    stages: tuple[str, ...]


class Format(NamedTuple):
    """A file format. `name` is also its file extension."""

    name: str
    magic: bytes
    write: Callable[[Buffer, Settings, MapFunction], Iterator[bytes]]
    read: Callable[[Buffer, Engine, MapFunction], Iterator[ReadEvent]]
    options: tuple[str, ...] = ()
    block_size: int | None = None
    """The default block size, if it differs from the engine's."""
    concatenates: bool = False


def iter_chunks(data: Buffer, size: int, start: int = 0, end: int | None = None) -> Iterator[bytes]:
    """Yield `data[start:end]` in chunks of `size` bytes.

    >>> list(iter_chunks(b"abcde", 2))
    [b'ab', b'cd', b'e']
    """
    stop = len(data) if end is None else end
    return (data[offset : min(offset + size, stop)] for offset in range(start, stop, size))
