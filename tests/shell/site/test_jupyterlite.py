"""The wheels that go into the site."""

import tomllib

from packaging.requirements import Requirement

from functional_huffman.shell.site import jupyterlite
from tests.support.common import ROOT

DESKTOP_ONLY = {"rich", "cloudpickle", "py-landlock"}  # for terminals and child processes


def test_the_site_ships_each_dependency_at_a_version_that_the_package_accepts():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    versions = dict(pin.split("==") for pin in jupyterlite._WHEELS.split())
    for requirement in map(Requirement, project["dependencies"]):
        if requirement.name not in DESKTOP_ONLY:
            assert versions[requirement.name] in requirement.specifier, requirement
