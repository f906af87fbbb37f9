"""Format the summary and the stage statistics that the command prints for a converted file."""

from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

from ..fast.bits import to_bytes
from ..formats.engines import FAST
from ..formats.record import Buffer, iter_chunks
from ..rendering.terminal_text import align_columns, format_count
from .entropy import entropy


class StageStats(NamedTuple):
    """A stage's running time, its output size in bytes, and the output's total entropy in bits."""

    seconds: float = 0.0
    size: int = 0
    entropy_bits: float = 0.0


def measure_stage_output(seconds: float, result: bytes | tuple[object, bytes | str]) -> StageStats:
    """Return the statistics of one call of a stage, for any stage's result type.

    >>> measure_stage_output(0.5, (1, b"aabc"))
    StageStats(seconds=0.5, size=4, entropy_bits=6.0)
    """
    payload = result if isinstance(result, bytes) else result[1]
    data = to_bytes(payload) if isinstance(payload, str) else payload
    return StageStats(seconds, len(data), len(data) * entropy(data))


def add_stats(first: StageStats, second: StageStats) -> StageStats:
    """Return the field-wise sum of the statistics of two blocks.

    >>> add_stats(StageStats(1.0, 2, 3.0), StageStats(1.0, 2, 3.0))
    StageStats(seconds=2.0, size=4, entropy_bits=6.0)
    """
    return StageStats(
        first.seconds + second.seconds,
        first.size + second.size,
        first.entropy_bits + second.entropy_bits,
    )


def format_size_summary(
    source: str, target: str | None, sizes: tuple[int, int], compressing: bool
) -> str:
    """Return one line for the sizes (read, written). The percentage is output size over input size.

    >>> format_size_summary("a", "a.fhz", (1000, 420), compressing=True)
    'a: 1,000 bytes -> a.fhz: 420 bytes (42.0% of the original size)'
    """
    read, written = sizes
    if target is None:
        return f"{source}: decompresses without errors, to {format_count(written, 'byte')}"
    ratio = f" ({written / read:.1%} of the original size)" if compressing and read else ""
    return (
        f"{source}: {format_count(read, 'byte')} -> "
        f"{target}: {format_count(written, 'byte')}{ratio}"
    )


def format_stage_stats(
    data: Buffer, stages: Iterable[tuple[str, StageStats]], total: StageStats
) -> tuple[str, ...]:
    """Return a line for the input, each timed stage, and the total. Entropy is a mean over blocks.

    >>> format_stage_stats(b"aabc", [], StageStats(0.25, 2, 2.0))[1].split()
    ['input', '4', '1.50']
    """
    input_stats = reduce(
        add_stats,
        (measure_stage_output(0, block) for block in iter_chunks(data, FAST.block_size)),
        StageStats(),
    )
    rows = (
        (name, f"{seconds:.3f}" if seconds else "", f"{size:,}", f"{bits / max(size, 1):.2f}")
        for name, (seconds, size, bits) in [("input", input_stats), *stages, ("in all", total)]
    )
    header = ("stage", "seconds", "bytes after", "entropy after (bits a byte)")
    return tuple("  " + line for line in align_columns([header, *rows], "<>>>"))
