"""Mutation testing of correct Python answers."""

import ast
from functools import cache
from typing import NamedTuple

from functional_huffman.classroom.grading.grader import run_exercise_checks
from functional_huffman.classroom.languages.python.custom.mutation import generate_mutant_sources
from functional_huffman.classroom.languages.python.formatter import PYTHON_FORMATTER
from functional_huffman.classroom.tracks import TRACKS, find_exercise
from functional_huffman.shell.grading.config import GradingConfig
from functional_huffman.shell.runners.case_generation import generate_cases
from functional_huffman.shell.runners.python.client import run_with_client
from functional_huffman.shell.runners.python.server import InProcessTransport
from tests.support.common import DATA
from tests.support.grading import analyze_python_source, list_failures
from tests.support.random_inputs import generate_random_cases

ANSWERS = ("exercises-1", "by-folds", "by-definition")
NAMES = [exercise.name for track in TRACKS.values() for exercise in track.exercises]


class Mutant(NamedTuple):
    exercise: str
    answer: str
    change: str  # the first line that differs, before and after
    source: str


def _get_dispatch_name(function):
    """Return the name of `function`, or of the `singledispatch` function that it extends."""
    marks = (ast.unparse(mark).partition(".register") for mark in function.decorator_list)
    return next((name for name, is_case, _ in marks if is_case), function.name)


def _find_reachable_functions(functions, name, closed):
    found = {name}
    while True:
        inside = (part for f in functions if _get_dispatch_name(f) in found for part in ast.walk(f))
        more = {part.id for part in inside if isinstance(part, ast.Name)} - closed
        if more <= found:
            return [f for f in functions if _get_dispatch_name(f) in found]
        found |= more


def generate_mutants(name, answer):
    """Yield the mutants of an exercise's function, and of its helpers that are not exercises."""
    body = ast.parse((DATA / answer / f"{find_exercise(name)[0].name}.py").read_text("utf-8")).body
    functions = [node for node in body if isinstance(node, ast.FunctionDef)]
    needed = _find_reachable_functions(functions, name, set())
    texts = {node: ast.unparse(node) for node in body if node in needed or node not in functions}
    for function in _find_reachable_functions(functions, name, set(NAMES)):
        for text in generate_mutant_sources(function):
            pairs = zip(texts[function].splitlines(), text.splitlines())
            old, new = next(pair for pair in pairs if pair[0] != pair[1])
            source = "\n".join({**texts, function: text}.values())
            yield Mutant(name, answer, f"{old.strip()}  ->  {new.strip()}", source)


@cache
def get_seeded_cases(name, seed):
    return generate_cases(find_exercise(name)[1], seed)


def _collect_diagnostics(name, text, case_lists):
    track, exercise = find_exercise(name)

    def run_case_lists(runner):
        return [
            list_failures(run_exercise_checks(exercise, cases, runner.run_calls, PYTHON_FORMATTER))
            for cases in case_lists
        ]

    return run_with_client(
        analyze_python_source({track.name: text}, GradingConfig(), track.name),
        InProcessTransport,
        run_case_lists,
    )


def is_caught(mutant, seeds=(0,)):
    """Return whether `mutant` fails a test case with each of `seeds`. A rule violation is not
    enough.
    """
    return all(
        _collect_diagnostics(
            mutant.exercise, mutant.source, [get_seeded_cases(mutant.exercise, s) for s in seeds]
        )
    )


def find_random_failures(name, source, size):
    """Return the diagnostics of `source` on random inputs, independent of the boundary cases."""
    return _collect_diagnostics(name, source, [generate_random_cases(name, size)])[0]
