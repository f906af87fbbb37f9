"""Time `fhuff exercises check` on solved tracks, against an earlier commit, OCaml and --watch.

python -m tests.benchmarks.checking [--against COMMIT] [--rounds 7]

Requires Linux or macOS, git and OCaml.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from itertools import takewhile
from pathlib import Path
from statistics import median
from time import perf_counter

from functional_huffman.classroom.tracks import TRACKS
from functional_huffman.comparison.modules.stages import MODULES
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from tests.support.common import DATA, FHUFF, ROOT
from tests.support.polling import kill_on_exit_or_timeout

CHECK = [*FHUFF, "exercises", "check"]


def time_check(directory, source=ROOT):
    """Return the duration and the output of `check`. Every exercise must pass."""
    start = perf_counter()
    output = subprocess.check_output([*CHECK, directory], env={**os.environ, "PYTHONPATH": source})
    return perf_counter() - start, output


def time_watch_updates(directory, file):
    """Yield the seconds from a save to the feedback, for an edit of each exercise's function."""
    process = subprocess.Popen([*CHECK, directory, "--watch"], stdout=subprocess.PIPE)

    def read_feedback():
        lines = iter(process.stdout.readline, b"")
        return b"".join(takewhile(lambda line: not line.startswith(b"Waiting for a save"), lines))

    with kill_on_exit_or_timeout(process, timeout_seconds=900):
        read_feedback()
        for exercise in TRACKS[file.stem].exercises:
            heading = rf"(?ms)^def {exercise.name}[(\[].*?:\n"
            text, changes = re.subn(heading, r"\g<0>    pass\n", file.read_text(), count=1)
            start = perf_counter()
            file.write_text(text)
            output = read_feedback()
            yield perf_counter() - start
            assert (changes, output) == (1, time_check(directory)[1])


def export_commit(commit):
    """Export the project at `commit` into the current directory, and return its path."""
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    Path("earlier").mkdir()
    subprocess.run(["tar", "-xC", "earlier"], input=archive, check=True)
    return Path("earlier").absolute()


def create_submission(name, files):
    Path(name).mkdir()
    return name, [Path(shutil.copy(file, name)) for file in files]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--against", default="740db54")
    parser.add_argument("--rounds", type=int, default=7)
    arguments = parser.parse_args()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # as an installed package has its bytecode
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        release = export_commit(arguments.against)
        print("track     seconds  / earlier  OCaml / it  watch / it: median  worst")
        for track, modules in {"trees": ["trees"], "pipeline": MODULES, "hf": []}.items():
            python, (file,) = create_submission(track, [DATA / "exercises-1" / f"{track}.py"])
            ocaml, _ = create_submission(
                f"{track}-ocaml", [REFERENCE_DIRECTORY / f"{name}.ml" for name in modules]
            )
            variants = [(python,), (python, release), *[(ocaml,)] * bool(modules)]
            rounds = [
                [time_check(*variant)[0] for variant in variants]
                for _ in range(arguments.rounds + 1)
            ]
            now, earlier, *other = map(median, zip(*rounds[1:]))  # the first fills the caches
            saves = [seconds / now for seconds in time_watch_updates(python, file)]
            in_ocaml = f"{other[0] / now:.2f}" if other else "-"
            print(
                f"{track:9} {now:7.2f} {now / earlier:10.2f} {in_ocaml:>11} "
                f"{median(saves):19.2f} {max(saves):6.2f}",
                flush=True,
            )


if __name__ == "__main__":
    sys.exit(main())
