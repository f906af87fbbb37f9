"""The end-to-end run: the student's three stages write an `.fhz` file."""

from collections.abc import Callable
from functools import reduce
from math import ceil
from typing import Any

from pyrsistent import plist
from toolz import partition_all, unique

from ....formats import fhz
from ....formats.catalogue import decompress_bytes, resolve_settings
from ....formats.engines import from_lists
from ....textbook.errors import FormatError
from ...exercise import EndToEndLimits, EndToEndOutput, EndToEndRun, Functions, Objection, Track

_STAGES = ("bwt", "mtf", "huffman")


def write_fhz(functions: Functions, data: bytes, block_size: int = 500) -> bytes:
    """Compress `data` with the student's encoders, and verify it with the student's decoders."""
    pairs = ((functions[f"{s}_encode"], functions[f"{s}_decode"]) for s in _STAGES)
    engine = from_lists("student's", *pairs)
    blob = b"".join(fhz.FORMAT.write(data, resolve_settings(fhz.FORMAT, engine, block_size), map))
    try:
        _ = decompress_bytes(fhz.FORMAT, blob, engine)  # verifies each block's checksum
    except FormatError as error:
        raise Objection("does not decode its output to the original input") from error
    return blob


def _limit_closure_depth(
    transform: Callable[..., Any], max_depth: int, is_encoder: bool
) -> Callable[..., Any]:
    """Wrap a move-to-front function so that a flat table replaces its closures after each chunk."""

    def transform_chunk(state: tuple[bytes, bytes], chunk: tuple[int, ...]) -> tuple[bytes, bytes]:
        table, output = state
        moved = bytes(transform(table.index if is_encoder else table.__getitem__, plist(chunk)))
        return bytes(unique([*reversed(chunk if is_encoder else moved), *table])), output + moved

    return lambda _, values: reduce(
        transform_chunk, partition_all(max_depth, values), (bytes(range(256)), b"")
    )[1]


def write_blocks(
    track: Track,
    functions: Functions,
    data: bytes,
    limits: EndToEndLimits,
    limit_closure_depth: bool = True,
) -> EndToEndOutput:
    block_size, max_depth = limits
    mtf_names = (
        ("mtf_encode", "mtf_decode") if max_depth < block_size and limit_closure_depth else ()
    )
    wrapped = {
        name: _limit_closure_depth(functions[name], max_depth, name == "mtf_encode")
        for name in mtf_names
    }
    blob = write_fhz({**functions, **wrapped}, data, block_size)
    huffman_only = fhz.FORMAT.write(data, resolve_settings(fhz.FORMAT, stages="huffman"), map)
    block_note = (
        f"The text is cut into {ceil(len(data) / block_size)} blocks of up to {block_size:,} "
        "bytes, since your stages would take too long on more. That costs some bytes."
    )
    baseline = f"Huffman alone would give {sum(map(len, huffman_only)):,} bytes."
    return blob, (block_note, baseline) if len(data) > block_size else (baseline,)


END_TO_END = EndToEndRun(
    tuple(f"{stage}_{direction}" for stage in _STAGES for direction in ("encode", "decode")),
    fhz.FORMAT,
    write_blocks,
    block_sizes=(250, 500, 1000, 2000),  # the sample file fits in the largest
)
