"""Run us beside each peer, check every round trip, and print ratios, sizes and peak memory.

    python -m tests.benchmarks.run CORPUS [SECTION...]

CORPUS holds the Canterbury corpus, itself or in `canterbury/`. Needs Linux or macOS.
"""

import argparse
import bz2
import filecmp
import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import median
from time import perf_counter

from dahuffman import HuffmanCodec

from functional_huffman import compress, decompress
from functional_huffman.classroom.experiments import generate_random_bytes
from functional_huffman.comparison.modules.stages import MODULES
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from tests.support.common import make_fibonacci_word

ENGLISH = ("alice29.txt", "asyoulik.txt", "lcet10.txt", "plrabn12.txt")
FHUFF = str(Path(sys.executable).with_name("fhuff"))

# A child's peak memory includes its parent's at the fork, so a small process starts it.
LAUNCHER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(time.perf_counter() - start, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
sys.exit(status != 0)
"""


def measure_process(*command):
    """Run `command`, and return its seconds and the peak megabytes of its largest process."""
    output = subprocess.check_output([sys.executable, "-S", "-c", LAUNCHER, *map(str, command)])
    seconds, peak = output.split()[-2:]
    return float(seconds), int(peak) / 1e6


def measure_codecs(codecs, rounds=7):
    """For each (pack, unpack, texts), return nanoseconds per byte each way and the packed size.

    The codecs alternate and each text's minimum time counts, which filters out machine load.
    """
    best, sizes = {}, {}
    for _ in range(rounds):
        for name, (pack, unpack, texts) in codecs.items():
            for number, text in enumerate(texts):
                start = perf_counter()
                packed = pack(text)
                middle = perf_counter()
                decompression = unpack(packed)
                times = (middle - start, perf_counter() - middle)
                assert decompression == text, name
                best[name, number] = tuple(map(min, times, best.get((name, number), times)))
                sizes[name, number] = len(packed[-1] if isinstance(packed, tuple) else packed)

    def summarize_codec(name, texts):
        each = [(*best[name, n], sizes[name, n]) for n in range(len(texts))]
        compression, decompression, size = map(sum, zip(*each))
        return (
            1e9 * compression / sum(map(len, texts)),
            1e9 * decompression / sum(map(len, texts)),
            size,
        )

    return {name: summarize_codec(name, texts) for name, (_, _, texts) in codecs.items()}


def print_ratios(label, times, baseline_times):
    compression, decompression = times[0] / baseline_times[0], times[1] / baseline_times[1]
    print(f"  {label:44} compress {compression:5.2f}  decompress {decompression:5.2f}")


def make_codec(texts, format="fhz", **options):
    return partial(compress, format=format, **options), partial(decompress, format=format), texts


def find_corpus(path):
    """Return the directory at or under `path` that holds the Canterbury corpus, or None."""
    directories = (path / "canterbury", path)
    return next(
        (directory.resolve() for directory in directories if (directory / "ptt5").exists()), None
    )


def read_english_texts(corpus):
    return [(corpus / name).read_bytes() for name in ENGLISH]


def repeat_english_text(corpus, size):
    text = b"".join(read_english_texts(corpus))  # longer than any block, so no block sees a repeat
    return (text * (size // len(text) + 1))[:size]


def measure_cli_round_trip(data, *flags, jobs=1):
    """Return the seconds and peak megabytes of `fhuff compress` and of `fhuff decompress`."""
    Path("in").write_bytes(data)
    compression = measure_process(
        FHUFF, "compress", "-qf", f"-j{jobs}", *flags, "in", "-o", "packed"
    )
    format = [flag for flag in flags if flag.startswith("--format")]
    decompression = measure_process(
        FHUFF, "decompress", "-qf", f"-j{jobs}", *format, "packed", "-o", "out"
    )
    assert filecmp.cmp("in", "out", shallow=False)
    return compression, decompression


def benchmark_speed(corpus):
    """English text on one core: ratios of time"""

    def encode_with_dahuffman(text):
        codec = HuffmanCodec.from_data(text)
        return codec, codec.encode(text)

    texts = read_english_texts(corpus)
    results = measure_codecs(
        {
            "C bzip2": (bz2.compress, bz2.decompress, texts),
            "dahuffman": (encode_with_dahuffman, lambda packed: packed[0].decode(packed[1]), texts),
            **{format: make_codec(texts, format) for format in ("fhz", "bz2", "hf", "lab")},
        }
    )
    print_ratios(".fhz / the bz2 module", results["fhz"], results["C bzip2"])
    print_ratios("our .bz2 / .fhz", results["bz2"], results["fhz"])
    print_ratios("dahuffman / .hf", results["dahuffman"], results["hf"])
    print_ratios("dahuffman / .lab", results["dahuffman"], results["lab"])
    for name, (compression, decompression, size) in results.items():
        print(
            f"  {name:10} {1e3 / compression:6.2f} and {1e3 / decompression:6.2f} MB/s,",
            f"{size:,} bytes",
        )


def benchmark_repeats(corpus):
    """Repetitive input: .fhz time a byte / that on English text"""
    size, texts = 599_999, read_english_texts(corpus)
    inputs = {
        "zeros": bytes(size),
        "zeros, and a one in each 50,000": ((bytes(49_999) + b"\1") * 13)[1:size],
        "a short period": (b"abcdefg" * size)[:size],
        "a Fibonacci word": make_fibonacci_word(size),
        "a text repeated": (texts[0][:30_011] * 20)[:size],
        "ptt5": (corpus / "ptt5").read_bytes(),
    }
    results = measure_codecs(
        {"English": make_codec(texts)} | {k: make_codec([v]) for k, v in inputs.items()}, 3
    )
    for name in inputs:
        print_ratios(name, results[name], results["English"])


def benchmark_sizes(corpus):
    """The Canterbury corpus: bytes in all"""
    files = [path.read_bytes() for path in sorted(corpus.iterdir())]
    codecs = {format: make_codec(files, format) for format in ("fhz", "bz2", "hf", "lab")}
    results = measure_codecs({"C bzip2": (bz2.compress, bz2.decompress, files), **codecs}, 1)
    print(f"  original   {sum(map(len, files)):9,}")
    for name, (_, _, size) in results.items():
        print(f"  {name:10} {size:9,}  {size / results['C bzip2'][2]:.4f} of C bzip2")


def benchmark_blocks(corpus):
    """.fhz block sizes, on English text: time / that at 100,000"""
    text = repeat_english_text(corpus, 1_800_000)
    choices = (50_000, 100_000, 200_000, 400_000, 900_000)
    results = measure_codecs({size: make_codec([text], block_size=size) for size in choices}, 5)
    for size in choices:
        peak = max(peak for _, peak in measure_cli_round_trip(text, f"--block-size={size}"))
        size_ratio = results[size][2] / len(text)
        print_ratios(
            f"{size:7,}: {size_ratio:.1%} of the size, {peak:3.0f} MB",
            results[size],
            results[100_000],
        )


TEXTBOOK = """
from functional_huffman.textbook import burrows_wheeler as b, huffman as h, move_to_front as m
text = open("text", "rb").read()
position, last = b.encode(text)
assert bytes(b.decode((position, m.decode(int, h.decode(h.encode(m.encode(int, last))))))) == text
"""
NATIVE = """
let file = open_in_bin "text"
let text = List.of_seq (String.to_seq (really_input_string file (in_channel_length file)))
let position, last = Burrows_wheeler.encode text
let codes = Huffman.decode (Huffman.encode (Movetofront.encode Char.code last))
let () = assert (Burrows_wheeler.decode (position, Movetofront.decode Char.chr codes) = text)
"""


def benchmark_textbook(corpus):
    """A round trip of 8,120 bytes: the textbook engine and the OCaml reference"""
    if not shutil.which("ocamlopt"):
        print("  left out: OCaml is not installed")
        return
    Path("text").write_bytes(read_english_texts(corpus)[0][:8120])
    Path("trip.ml").write_text(NATIVE)
    modules = [shutil.copy(REFERENCE_DIRECTORY / f"{module}.ml", ".") for module in MODULES]
    subprocess.run(["ocamlopt", *modules, "trip.ml", "-o", "trip"], check=True)
    rounds = [
        (measure_process(sys.executable, "-c", TEXTBOOK), measure_process("./trip"))
        for _ in range(3)
    ]
    python, compiled = zip(*rounds)
    (seconds, peak), (their_seconds, their_peak) = min(python), min(compiled)
    ratio = their_seconds / seconds
    print(f"  time   OCaml / ours {ratio:5.2f}  ({their_seconds:.1f} s, {seconds:.1f} s)")
    print(f"  memory OCaml / ours {their_peak / peak:5.1f}  ({their_peak:.0f} MB, {peak:.0f} MB)")


def benchmark_workers(corpus):
    """10 MB through the command: time with one worker / with two"""
    text = repeat_english_text(corpus, 10**7)
    runs = [[measure_cli_round_trip(text, jobs=jobs) for jobs in (1, 2)] for _ in range(3)]
    alone, both = (
        [min(run[n][direction][0] for run in runs) for direction in (0, 1)] for n in (0, 1)
    )
    print_ratios(".fhz", alone, both)


def benchmark_scale(corpus):
    """30 MB through the command: time / that for 3 MB, and peak memory"""
    small, large = (repeat_english_text(corpus, size) for size in (3 * 10**6, 30 * 10**6))
    for format in ("fhz", "bz2", "hf", "lab"):
        # Short runs stand on both sides of the long one, and their mean counts.
        runs = [
            measure_cli_round_trip(d, f"--format={format}")
            for d in (small, small, large, small, small)
        ]
        long = runs.pop(2)
        short = [sum(run[direction][0] for run in runs) / len(runs) for direction in (0, 1)]
        label = f".{format}: {long[0][1]:.0f} and {long[1][1]:.0f} MB"
        print_ratios(label, [seconds for seconds, _ in long], short)


def benchmark_memory(corpus):
    """Hard inputs in the largest blocks: peak MB, compressing and decompressing"""
    inputs = {
        "noise": generate_random_bytes(1_799_000),
        "30 MB of zeros": bytes(30 * 10**6),
        "a Fibonacci word": make_fibonacci_word(1_799_000),
        "noise, then a period": (generate_random_bytes(700_000) + b"ab" * 99_500) * 2,
        "two letters at random": bytes(97 + byte % 2 for byte in generate_random_bytes(1_799_000)),
    }
    for name, data in inputs.items():
        runs = {
            f: measure_cli_round_trip(data, f"--format={f}", "--block-size=900k")
            for f in ("fhz", "bz2")
        }
        print(f"  {name:24}", *(f".{f} {a[1]:4.0f} {b[1]:4.0f} " for f, (a, b) in runs.items()))


def benchmark_startup(corpus):
    """fhuff compress on a tiny file: time / that of python -c pass"""
    Path("tiny").write_bytes(b"TEXTE")
    commands = ([FHUFF, "compress", "-qf", "tiny"], [sys.executable, "-c", "pass"])
    runs = [[measure_process(*command)[0] for command in commands] for _ in range(31)]
    assert decompress(Path("tiny.fhz").read_bytes()) == b"TEXTE"
    print(f"  {median(a / b for a, b in runs):.1f}")


SECTIONS = (
    benchmark_speed,
    benchmark_repeats,
    benchmark_sizes,
    benchmark_blocks,
    benchmark_textbook,
    benchmark_workers,
    benchmark_scale,
    benchmark_memory,
    benchmark_startup,
)


def main():
    by_name = {section.__name__.removeprefix("benchmark_"): section for section in SECTIONS}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpus", type=Path)
    parser.add_argument("sections", nargs="*", help=f"default: all of {', '.join(by_name)}")
    arguments = parser.parse_args()
    corpus = find_corpus(arguments.corpus)
    if corpus is None or not set(arguments.sections) <= set(by_name):
        parser.error("give the directory of the Canterbury corpus, then any of the sections")
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # as an installed package has its bytecode
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in arguments.sections or by_name:
            print(by_name[name].__doc__, flush=True)
            by_name[name](corpus)


if __name__ == "__main__":
    main()
