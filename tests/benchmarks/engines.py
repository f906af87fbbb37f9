"""Time both engines beside those of another release, and print our time divided by theirs.

    python -m tests.benchmarks.engines CORPUS CHECKOUT [--rounds 5]

CORPUS is as for `run`. CHECKOUT is a directory that holds the other release's `functional_huffman`.
"""

import argparse
import subprocess
import sys
from pathlib import Path

from tests.benchmarks.run import find_corpus, print_ratios, read_english_texts
from tests.support.common import ROOT

# Runs in a checkout, with the text on standard input, and prints the CPU seconds of each direction.
ROUND_TRIP_SCRIPT = """
import hashlib, os, sys
from time import process_time
import functional_huffman as package
assert os.path.samefile(package.__path__[0], "functional_huffman")
engine, size, text = sys.argv[1], int(sys.argv[2]), sys.stdin.buffer.read()
start = process_time()
packed = package.compress(text, engine=engine, block_size=size)
middle = process_time()
back = package.decompress(packed, engine=engine)
print(middle - start, process_time() - middle, hashlib.sha256(packed).hexdigest())
assert back == text
"""


def time_round_trip(checkout, engine, block_size, text):
    """Return the seconds to compress and to decompress, and a digest of the compressed bytes."""
    command = [sys.executable, "-c", ROUND_TRIP_SCRIPT, engine, str(block_size)]
    compress_time, decompress_time, digest = subprocess.check_output(
        command, input=text, cwd=checkout
    ).split()
    return float(compress_time), float(decompress_time), digest


def select_minimum_times(round_trips):
    compress_time, decompress_time, _ = zip(*round_trips)
    return min(compress_time), min(decompress_time)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpus", type=Path)
    parser.add_argument("checkout", type=Path)
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()
    corpus = find_corpus(arguments.corpus)
    if corpus is None or not (arguments.checkout / "functional_huffman").is_dir():
        parser.error("give the directory of the Canterbury corpus, then a checkout of this project")
    texts = read_english_texts(corpus)
    jobs = [("textbook", 8_120, texts[0][:8_120]), ("fast", 200_000, b"".join(texts))]
    for engine, block_size, text in jobs:
        # The releases alternate and the minimum counts, which filters out machine load.
        rounds = [
            [
                time_round_trip(checkout, engine, block_size, text)
                for checkout in (ROOT, arguments.checkout)
            ]
            for _ in range(arguments.rounds)
        ]
        assert len({digest for pair in rounds for *_, digest in pair}) == 1, "the bytes differ"
        current_times, baseline_times = map(select_minimum_times, zip(*rounds))
        ratio = sum(current_times) / sum(baseline_times)
        label = f"{engine}, {len(text):,} bytes: both ways {ratio:.2f}"
        print_ratios(label, current_times, baseline_times)


if __name__ == "__main__":
    main()
