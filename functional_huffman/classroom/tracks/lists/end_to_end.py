"""The end-to-end run: the student's `runs` compresses a picture, and `expand` restores it."""

from pyrsistent import plist

from ....rendering.terminal_text import format_count
from ...exercise import (
    EndToEndLimits,
    EndToEndOutput,
    EndToEndRun,
    Functions,
    Objection,
    Track,
    same,
)
from .solutions import runs

_MAX_RUN_LENGTH = 255  # a count is stored in one byte

PICTURE = b"""\
............................................
..........########..........................
..............#######.......................
................######......................
..................######....................
.................#########..................
...............######.######................
.............######.....######..............
...........######.........######............
.........######.............##########......
............................................
"""


def _run_end_to_end(
    track: Track, functions: Functions, data: bytes, limits: EndToEndLimits
) -> EndToEndOutput:
    """Write each run as a count byte and a value byte. A longer run takes several pairs."""
    text = plist(data.decode("latin-1"))
    pairs = runs(text)
    if not same(functions["runs"](text), pairs):
        raise Objection("gives the wrong runs")
    if not same(functions["expand"](pairs), text):
        raise Objection("does not decode its output to the original input")
    byte_pairs = (
        (min(remaining, _MAX_RUN_LENGTH), ord(x))
        for count, x in pairs
        for remaining in range(count, 0, -_MAX_RUN_LENGTH)
    )
    blob = b"".join(map(bytes, byte_pairs))
    summary = (
        f"Your code finds {format_count(len(pairs), 'run')}. A (count, value) pair takes two bytes."
    )
    expansion_note = "This text has few long runs, so it does not shrink."
    return blob, (summary, *([expansion_note] if len(blob) >= len(data) > 0 else []))


END_TO_END = EndToEndRun(("runs", "expand"), None, _run_end_to_end, sample_file="picture.txt")
