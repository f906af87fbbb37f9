"""Grade a small class and a large one from Moodle's zip, and print time ratios and peak memory.

python -m tests.benchmarks.grading [--students 40 400] [--track hf] [--against COMMIT] [--report]

Each submission is a zip with a distinct solved track and a report. Requires Linux or macOS.
"""

import argparse
import csv
import os
import random
import tempfile
import zipfile
from pathlib import Path

from functional_huffman.classroom.tracks import TRACKS
from tests.benchmarks.checking import export_commit
from tests.benchmarks.run import FHUFF, measure_process
from tests.support.common import DATA, ROOT
from tests.support.submissions import create_zip


def measure_grading(size, track, *options):
    """Return the seconds, and the peak megabytes of the largest process. Every mark is verified."""
    solved = (DATA / "exercises-1" / f"{track}.py").read_bytes()
    with zipfile.ZipFile("class.zip", "w") as download:
        for number in range(size):
            files = {
                f"work/{track}.py": solved + b"\nSTUDENT = %d\n" % number,
                "notes.txt": b"%d\n" % number * 20_000,
                "report.pdf": random.Random(number).randbytes(200_000),
            }
            download.writestr(f"Student_{number}_assignsubmission_file/tp.zip", create_zip(files))
    Path("roster.csv").write_text(
        "Identifier,Name,Grade\n" + "".join(f"Participant {n},Student,\n" for n in range(size))
    )
    roster_options = ("--roster=roster.csv", "--column=Grade", "--filled=upload.csv")
    measured = measure_process(
        FHUFF, "exercises", "grade", "class.zip", "-f", "--csv=marks.csv", *roster_options, *options
    )
    marks = [row["Grade"] for row in csv.DictReader(Path("upload.csv").read_text().splitlines())]
    assert marks == [str(len(TRACKS[track].exercises))] * size
    return measured


def compare_with_commit(arguments):
    """Return the minimum time of three runs, divided by that of the commit `arguments.against`."""
    times = {str(ROOT): [], str(export_commit(arguments.against)): []}
    for source in [*times] * 3:
        os.environ["PYTHONPATH"] = source
        times[source].append(measure_grading(arguments.students[0], arguments.track)[0])
    now, earlier = map(min, times.values())
    return now / earlier


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--students", type=int, nargs=2, default=(40, 400))
    parser.add_argument("--track", choices=TRACKS, default="hf")
    parser.add_argument("--against", help="also grade the small class with this commit, in turns")
    parser.add_argument(
        "--report", action="store_true", help="also time --report on the large class"
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        runs = [measure_grading(size, arguments.track) for size in arguments.students]
        if arguments.report:
            seconds, _ = measure_grading(
                arguments.students[1], arguments.track, "--report=class.html"
            )
            print(f"with --report, as a ratio: {seconds / runs[1][0]:.2f}")
        if arguments.against:
            print(f"beside {arguments.against}: {compare_with_commit(arguments):.2f}")
    for size, (seconds, peak) in zip(arguments.students, runs):
        print(f"{size:5} students {seconds:7.1f} s {peak:5.0f} MB")
    (time, memory), (longer, larger) = runs
    print(f"ratio          {longer / time:7.1f}   {larger / memory:5.2f}")


if __name__ == "__main__":
    main()
