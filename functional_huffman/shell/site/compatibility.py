"""Reject custom exercises that work in the desktop's Python and not in the browser's.

`diagnostics.py` loads and checks the recording in both. Only an error that occurs in the browser
alone counts, so there is no list of new features to maintain.
"""

import json
import sys
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

from toolz import groupby, unique

from ...classroom.distribution.assignment_file import to_toml
from ...classroom.languages.registry import LANGUAGES
from ...textbook.errors import OptionError
from ..grading.config import GradingConfig, resolve_plan
from ..runners.python.custom.recorder import record_custom_exercises
from . import diagnostics
from .tools import BROWSER_PYTHON_VERSION, run_in_pyodide, run_tool


def validate_recording(
    config: GradingConfig, recording: str, if_model_needed: str | None, runtime_directory: Path
) -> None:
    """Raise OptionError if `recording`, which was made from `config`, fails in this Pyodide."""
    if (
        not recording or LANGUAGES[config.custom_language].parse_recording
    ):  # plain data loads anywhere
        return
    (errors,) = _find_browser_errors([(config, recording)], runtime_directory)
    if not errors:
        return
    # A recording loads as a whole, so each exercise is recorded alone to find the failing ones.
    single_recordings = {}
    for name in resolve_plan(config).graded_custom_names:
        single_config = config._replace(
            assignment=config.effective_assignment._replace(points=((name, Fraction(1)),))
        )
        if (
            source := record_custom_exercises(single_config, if_model_needed).source
        ) != config.custom_source:  # not the whole file
            single_recordings[f"`{name}`"] = single_config, source
    results = zip(
        single_recordings, _find_browser_errors([*single_recordings.values()], runtime_directory)
    )
    groups = groupby(
        0, ((error, name) for name, exercise_errors in results for error in exercise_errors)
    )
    lines = [f"In {', '.join(name for _, name in groups[error])}: {error}" for error in groups]
    raise OptionError(
        f"{config.effective_assignment.exercises} would not work in the site, "
        "where students have Python "
        f"{BROWSER_PYTHON_VERSION} in a browser. Nothing was written. {'. '.join(lines or errors)}"
    )


def _find_browser_errors(
    recordings: Sequence[tuple[GradingConfig, str]], runtime_directory: Path
) -> list[list[str]]:
    """Return, for each configuration and its recording, the errors that occur only in a browser."""
    requests = [
        diagnostics.RecordingTestRequest(
            to_toml(config.effective_assignment),
            recording,
            resolve_plan(config).graded_custom_names,
            diagnostics.split_statements(config.custom_source),
        )
        for config, recording in recordings
    ]
    failure_message = "your exercises could not be tested for the browser"
    with TemporaryDirectory(prefix="fhuff-") as name:
        directory = Path(name)
        (directory / diagnostics.REQUESTS_FILE).write_text(json.dumps(requests), "utf-8")
        run_tool(failure_message, directory, sys.executable, "-m", diagnostics.__name__)
        desktop = json.loads((directory / diagnostics.RESULTS_FILE).read_bytes())
        run_in_pyodide(failure_message, runtime_directory, diagnostics.write_results, directory)
        browser = json.loads((directory / diagnostics.RESULTS_FILE).read_bytes())
    return [
        [*unique(message for key, message in errors.items() if key not in expected_errors)]
        for expected_errors, errors in zip(desktop, browser)
    ]
