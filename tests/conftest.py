import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

# Most of a short command's time would go to compiling the package again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

collect_ignore = ["data"]


@pytest.fixture
def shared():
    """The directory of public test files, which may not be copied into the project."""
    if not os.environ.get("FHUFF_SHARED"):
        pytest.skip("set FHUFF_SHARED to a directory with corpus/ and samples/bz2/")
    return Path(os.environ["FHUFF_SHARED"])


@pytest.fixture
def here(tmp_path, monkeypatch):
    """An empty working directory."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow") and not os.environ.get("FHUFF_NO_SKIPS"):
        pytest.skip("slow: set FHUFF_NO_SKIPS=1 to run it")
