"""Fuzz one reader with atheris: python -m tests.formats.fuzz FORMAT [libFuzzer's options]

Only `CompressionError` may be raised. A .bz2 that libbz2 accepts must decode to the same bytes.
"""

import bz2
import sys
import tempfile
import warnings
from contextlib import suppress
from pathlib import Path

MAX_SIZE = 300_000


def main(format, *options):
    import atheris

    with atheris.instrument_imports(include=["functional_huffman"]):
        from functional_huffman import CompressionError, LimitError, compress, decompress
        from functional_huffman.classroom.experiments import PARAGRAPH
        from tests.support.common import EDGE_CASE_INPUTS

    def check_decompression(blob):
        try:
            actual = decompress(blob, format, max_size=MAX_SIZE)
        except LimitError:
            return
        except CompressionError as error:
            actual = error
        if format == "bz2" and "randomised" not in str(actual):
            oracle = bz2.BZ2Decompressor()
            with suppress(OSError):
                expected = oracle.decompress(blob, MAX_SIZE)
                assert actual == expected or not oracle.eof or oracle.unused_data

    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as seeds:
        for name, data in {**EDGE_CASE_INPUTS, "paragraph": PARAGRAPH}.items():
            Path(seeds, name).write_bytes(compress(data, format))
        atheris.Setup(
            ["fuzz", seeds, "-rss_limit_mb=512", "-timeout=20", *options], check_decompression
        )
        atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
