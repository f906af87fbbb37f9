"""Mutate three correct OCaml answers to every exercise, and count the mutants that are killed.

python -m tests.benchmarks.ocaml_mutants [PART...]

Only mutants that compile are counted. A surviving mutant is run on many more inputs. If it fails
one, the boundary cases have a gap: the mutant is printed, and the exit status is 1.
"""

import argparse
import sys
from collections import Counter

from functional_huffman.shell.runners.ocaml.toplevel import open_toplevel
from tests.benchmarks.mutants import COLUMNS, print_mutant, print_row
from tests.support.ocaml_mutation import (
    ANSWER_DIRECTORIES,
    PARTS,
    find_random_failures,
    generate_mutants,
    is_caught,
    is_compilable,
)


def classify_mutant(session, mutant, options):
    """Return the column in which `mutant` is counted."""
    if is_caught(session, mutant):
        return "caught"
    diagnostics = find_random_failures(session, mutant, options.inputs)
    session.close()  # it may have left files open; the next request starts another toplevel
    if diagnostics or options.survivors:
        print_mutant(mutant, diagnostics)
    return "missed" if diagnostics else "right"


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help="default: all")
    parser.add_argument(
        "--inputs", type=int, default=500, help="how many to draw for one that passes"
    )
    parser.add_argument("--survivors", action="store_true", help="print the right mutants too")
    options = parser.parse_args()
    if options.inputs < 1:
        parser.error("--inputs must be 1 or more")
    if set(options.parts) - set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")

    total = Counter()
    print_row("", dict(zip(COLUMNS, COLUMNS)))
    for part in options.parts or PARTS:
        with open_toplevel() as session:
            mutants = (
                mutant
                for directory in ANSWER_DIRECTORIES
                for mutant in generate_mutants(session, part, directory)
            )
            classifications = [
                classify_mutant(session, mutant, options)
                for mutant in mutants
                if is_compilable(session, mutant)
            ]
        counts = Counter(classifications, mutants=len(classifications))
        print_row(part, counts)
        total += counts
    print_row("all", total)
    sys.exit(total["missed"] > 0)


if __name__ == "__main__":
    main()
