"""The bzip2 format: the course's three stages, and five more steps.

    runs.shorten → Burrows-Wheeler → move-to-front → zero_runs.encode → tables.choose → codes

with the checksums of `crc` around them.
"""

from ..record import Format
from ._reader import read_streams as _read
from ._writer import write_stream as _write

__all__ = ["FORMAT"]

FORMAT = Format("bz2", b"BZh", _write, _read, ("block size",), 900_000, concatenates=True)
