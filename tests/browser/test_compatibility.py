"""Validation of custom exercises that use Python 3.15, in the built site's Pyodide."""

import re

import pytest

from functional_huffman.shell.grading.config import load_config
from functional_huffman.shell.runners.python.custom.recorder import record_custom_exercises
from functional_huffman.shell.site.compatibility import validate_recording
from functional_huffman.textbook.errors import OptionError
from tests.support.common import DATA, posix_only, requires_program

pytestmark = [pytest.mark.slow, requires_program("node"), posix_only]

EXPECTED_CAUSES = {
    "`unpacking`": ("[*row for row in", "SyntaxError"),
    "`new_argument`": ("frozendict",),
    "`new_builtin`, `same_checker`": ("frozendict(n=n)", "name 'frozendict' is not defined"),
    "`new_function`": ("math.fmax(n, 0)", "no attribute 'fmax'"),
    "`new_method`": ("no attribute 'take_bytes'",),
    "`new_module`": ("No module named 'math.integer'",),
    "`new_keyword`": ("TypeError", "unexpected keyword argument 'wrapcol'"),
    "`thread`": ("Thread(target=int).start()", "can't start new thread"),
    "`word_size`": ("the reference solution fails the check", "expected 9223372036854775807"),
}


def validate_assignment(sites_directory, name):
    task = load_config(str(DATA / "browser-python" / name))
    runtime_directory = sites_directory / "course/jupyter/static/pyodide"
    validate_recording(task, record_custom_exercises(task, None).source, None, runtime_directory)


def test_each_exercise_that_fails_in_a_browser_is_named_with_its_cause(sites_directory):
    with pytest.raises(OptionError, match=r"incompatible\.py .* Python 3\.14") as refusal:
        validate_assignment(sites_directory, "incompatible.toml")
    _, *parts = re.split(r"\. In (`\w+`(?:, `\w+`)*): ", str(refusal.value))
    errors = list(zip(parts[::2], parts[1::2]))
    assert {names for names, _ in errors} == set(EXPECTED_CAUSES)
    for names, expected_fragments in EXPECTED_CAUSES.items():
        message = " ".join(error for culprits, error in errors if culprits == names)
        assert all(fragment in message for fragment in expected_fragments), message


def test_a_reference_solution_may_use_what_the_browser_lacks(sites_directory):
    validate_assignment(sites_directory, "compatible.toml")
