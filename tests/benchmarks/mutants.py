"""Mutate three correct answers to every exercise, and count the mutants that the grader kills.

python -m tests.benchmarks.mutants [--seeds 10] [EXERCISE...]

A surviving mutant is run on many more inputs. If it fails one, the boundary cases have a gap: the
mutant is printed, and the exit status is 1. A seed only adds cases, so the default seed, which adds
none, is the strictest test; `--seeds` runs the others too.
"""

import argparse
import sys
from collections import Counter
from itertools import chain

from functional_huffman.classroom.grading.messages import format_diagnostic
from functional_huffman.shell.sandbox.limits import limit_resources
from tests.support.python_mutation import (
    ANSWERS,
    NAMES,
    find_random_failures,
    generate_mutants,
    is_caught,
)

COLUMNS = ("mutants", "caught", "right", "missed")


def classify_mutant(mutant, options):
    """Return the columns in which `mutant` is counted."""
    if is_caught(mutant, range(options.seeds)):
        return ("caught",)
    diagnostics = find_random_failures(mutant.exercise, mutant.source, options.inputs)
    if diagnostics or options.survivors:
        print_mutant(mutant, diagnostics)
    return ("missed",) if diagnostics else ("right",)


def print_mutant(mutant, diagnostics):
    lines = (
        f"    {line[:300]}" for diagnostic in diagnostics for line in format_diagnostic(diagnostic)
    )
    print(f"  {mutant.answer}: {mutant.change}", *lines, sep="\n", flush=True)


def print_row(name, counts):
    print(f"{name:18}", *(f"{counts[column]:>8}" for column in COLUMNS), flush=True)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("exercises", nargs="*", metavar="EXERCISE", help="default: all")
    parser.add_argument("--seeds", type=int, default=1, help="how many seeds must each catch it")
    parser.add_argument(
        "--inputs", type=int, default=1000, help="how many to draw for one that passes"
    )
    parser.add_argument("--survivors", action="store_true", help="print the right mutants too")
    options = parser.parse_args()
    if options.seeds < 1 or options.inputs < 1:
        parser.error("--seeds and --inputs must be 1 or more")
    if set(options.exercises) - set(NAMES):
        parser.error(f"the exercises are {', '.join(NAMES)}")
    limit_resources(1500 * 10**6, cpu_seconds=7200)  # some mutants exhaust memory

    total = Counter()
    print_row("", dict(zip(COLUMNS, COLUMNS)))
    for name in options.exercises or NAMES:
        classifications = [
            classify_mutant(mutant, options)
            for answer in ANSWERS
            for mutant in generate_mutants(name, answer)
        ]
        counts = Counter(chain(*classifications), mutants=len(classifications))
        print_row(name, counts)
        total += counts
    print_row("all", total)
    sys.exit(total["missed"] > 0)


if __name__ == "__main__":
    main()
