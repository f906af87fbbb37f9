"""Verdicts that depend on step counts do not depend on the clock."""

from itertools import count

import pytest

from functional_huffman.classroom.grading.outcomes import Outcome, StepLimitExceeded
from functional_huffman.classroom.grading.verdicts import Status
from functional_huffman.classroom.languages.python.rules.instrumentation import PYTHON_LIMITS
from functional_huffman.classroom.languages.registry import LANGUAGES
from functional_huffman.classroom.tracks.lists.method_checks import check_linear_time
from functional_huffman.shell.grading.config import GradingConfig, resolve_plan
from functional_huffman.shell.instrumentation import step_counter
from functional_huffman.shell.runners.python import server
from functional_huffman.shell.runners.python.session import PythonSession
from tests.support.common import DATA

REVERSE = "from pyrsistent import plist\ndef reverse(xs):\n    return {}\n"
LINEAR = "[xs2[-1 - i] for xs2 in [[*xs]] for i in range(len(xs2))]"
QUADRATIC = "[*reverse(xs.rest), xs.first] if xs else []"
SUPERLINEAR = f"[{LINEAR} for n in [len(xs)] for _ in range(1 + int(n**0.8))][0]"


@pytest.mark.parametrize(
    ("track", "name", "source", "expected"),
    [
        ("lists", "reverse", REVERSE.format(LINEAR), Status.PASSED),
        ("lists", "reverse", REVERSE.format(QUADRATIC), Status.AGAINST_THE_RULES),
        ("pipeline", "sort", (DATA / "exercises-1/pipeline.py").read_text(), Status.PASSED),
    ],
    ids=["linear", "quadratic", "sort"],
)
def test_verdict_is_the_same_if_an_hour_passes_between_clock_readings(
    monkeypatch, track, name, source, expected
):
    for module in (step_counter, server):
        monkeypatch.setattr(module, "monotonic", count(0, 3600).__next__)
    verdicts = (
        PythonSession({track: source}, resolve_plan(GradingConfig()), track)
        .grade_exercises(name)
        .verdicts
    )
    assert next(verdict.status for verdict in verdicts if verdict.name == name) is expected


def run_linear_time_check(body, timeout_size=None):
    session = PythonSession({"lists": REVERSE.format(body)}, resolve_plan(GradingConfig()), "lists")

    def run_check(run):
        def run_with_timeout(exercise, calls):
            times_out = len(calls[0][0]) == timeout_size
            return [Outcome(StepLimitExceeded())] if times_out else run(exercise, calls)

        exercise = next(item for item in session.track.exercises if item.name == "reverse")
        return list(check_linear_time(exercise, run_with_timeout, LANGUAGES["python"].formatter))

    return session.call_with_runner(run_check, PYTHON_LIMITS)


@pytest.mark.parametrize("body", [LINEAR, QUADRATIC], ids=["linear", "quadratic"])
@pytest.mark.parametrize("size", [2, 16, 64])
def test_a_count_that_times_out_gives_no_verdict(body, size):
    with pytest.raises(TimeoutError, match="no verdict"):
        run_linear_time_check(body, size)


@pytest.mark.slow
def test_steps_that_triple_at_each_doubling_are_not_linear():
    assert "its time is more than linear" in str(run_linear_time_check(SUPERLINEAR)[0])
