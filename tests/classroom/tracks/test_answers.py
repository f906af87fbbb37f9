"""Correct answers pass in any style, and common mistakes and mutants fail."""

import random

import pytest

from functional_huffman.classroom.exercise import shown
from functional_huffman.classroom.grading.verdicts import Status, Verdict
from functional_huffman.classroom.tracks import TRACKS, find_exercise
from functional_huffman.shell.grading.config import GradingConfig
from tests.support.common import DATA
from tests.support.grading import grade_python
from tests.support.mistakes import format_mistake_feedback, grade_mistake, load_mistakes
from tests.support.python_mutation import (
    ANSWERS,
    NAMES,
    find_random_failures,
    generate_mutants,
    get_seeded_cases,
    is_caught,
)
from tests.support.sampling import parametrize_sample_and_all

MISTAKES = [mistake for track in TRACKS for mistake in load_mistakes(track)]
REFRESH_HINT = "read the new feedback after: python -m tests.support.mistakes"
CUBIC_JOIN_ALL = """
from functools import reduce

def join_all(forest):
    if not forest.rest:
        return forest.first[1]
    (a, left), (b, right), *rest = forest
    add = lambda done, pair: insert(lambda p, q: p[0] <= q[0], pair, done)
    return join_all(reduce(add, [*rest, (a + b, Node(left, right))], plist()))
"""


def read_solution(answer, track):
    return (DATA / answer / f"{track}.py").read_text("utf-8")


def format_mistake_title(mistake):
    return f"{mistake.exercise}: {mistake.title}"


@pytest.mark.parametrize("track", TRACKS)
@pytest.mark.parametrize("answer", ANSWERS[1:])
@pytest.mark.slow
def test_correct_answers_in_other_styles_pass(answer, track):
    result = grade_python({track: read_solution(answer, track)}, GradingConfig(), track)
    exercises = enumerate(TRACKS[track].exercises, 1)
    assert result.verdicts == tuple(Verdict(e.name, Status.PASSED, number=n) for n, e in exercises)
    assert result.notes == ()


def test_an_answer_that_takes_cubic_time_passes():
    source = read_solution(ANSWERS[0], "trees") + CUBIC_JOIN_ALL
    verdicts = grade_python({"trees": source}, GradingConfig(), "trees", just="zip_file").verdicts
    assert {verdict.status for verdict in verdicts} == {Status.PASSED}


@pytest.mark.slow
@pytest.mark.parametrize("answer", ANSWERS)
def test_correct_answers_pass_on_random_inputs(answer):
    for name in NAMES:
        assert (
            find_random_failures(name, read_solution(answer, find_exercise(name)[0].name), 100)
            == ()
        )


def test_every_exercise_has_mistakes_and_none_of_them_passes():
    assert all(sum(mistake.exercise == name for mistake in MISTAKES) >= 3 for name in NAMES)
    assert [
        format_mistake_title(m) for m in MISTAKES if not m.feedback.startswith(("| ✗", "| !"))
    ] == []


@parametrize_sample_and_all("mistakes", MISTAKES, 25)
@pytest.mark.slow
def test_mistake_gets_its_recorded_feedback(mistakes):
    for mistake in mistakes:
        assert format_mistake_feedback(mistake) == mistake.feedback, REFRESH_HINT


@parametrize_sample_and_all("mistakes", MISTAKES[::16], 2)
def test_mistake_fails_only_its_own_exercise(mistakes):
    non_failing = (Status.PASSED, Status.BLOCKED)
    failing = {
        m: [v.name for v in grade_mistake(m) if v.status not in non_failing] for m in mistakes
    }
    assert {
        format_mistake_title(m): names for m, names in failing.items() if names != [m.exercise]
    } == {}


@parametrize_sample_and_all("names", NAMES, 10)
def test_sampled_mutants_are_killed_or_equivalent(names):
    """tests/benchmarks/mutants.py runs all of them."""
    rng = random.Random(0)
    for name in names:
        for mutant in rng.sample(list(generate_mutants(name, rng.choice(ANSWERS))), 5):
            assert is_caught(mutant) or not find_random_failures(name, mutant.source, 100), (
                mutant.change
            )


def test_random_inputs_distinguish_wrong_from_equivalent_mutants():
    mutants = {m.change.partition("->  ")[2]: m for m in generate_mutants("height", ANSWERS[0])}
    equivalent = mutants["return 1 + max(height(tree.right), height(tree.left))"]
    wrong = mutants["return 1 + min(height(tree.left), height(tree.right))"]
    assert (is_caught(equivalent), bool(find_random_failures("height", equivalent.source, 30))) == (
        False,
        False,
    )
    assert (is_caught(wrong), bool(find_random_failures("height", wrong.source, 30))) == (
        True,
        True,
    )


@parametrize_sample_and_all("names", NAMES, 2)
def test_a_seed_only_adds_cases(names):
    def format_calls(name, seed):
        return {shown(case.arguments) for case in get_seeded_cases(name, seed)}

    assert [name for name in names if not format_calls(name, 0) <= format_calls(name, 2718)] == []
