"""The programs that a build of the site requires."""

import sys

import pytest

from functional_huffman.shell.site import tools
from tests.support.common import posix_only
from tests.support.fake_programs import install_fake_programs

pytestmark = posix_only


@pytest.fixture(autouse=True)
def pretend_extra_is_installed(monkeypatch):
    monkeypatch.setattr(tools, "find_spec", lambda name: True)


@pytest.mark.parametrize(
    ("versions", "cause"),
    [
        ({"npm": "11.0.0"}, "`node` is not on the PATH"),
        ({"node": "v26.0.0"}, "`npm` is not on the PATH"),
        ({"node": "v24.9.1", "npm": "11.0.0"}, "bin/node is v24.9.1"),
        ({"node": "v8.17.0", "npm": "6.13.4"}, "bin/node is v8.17.0"),
        ({"node": "", "npm": "11.0.0"}, "bin/node reports no version"),
    ],
)
def test_require_tools_names_a_missing_or_old_node(here, monkeypatch, versions, cause):
    install_fake_programs(here, monkeypatch, versions)
    with pytest.raises(OSError, match=f"needs Node.js 26 or later.*{cause}.*nodejs.org"):
        tools.require_tools()


@pytest.mark.parametrize("version", ["v26.0.0", "v100.1.0"])
def test_require_tools_accepts_node_26_and_later(here, monkeypatch, version):
    install_fake_programs(here, monkeypatch, {"node": version, "npm": "11.0.0"})
    tools.require_tools()
    assert tools.find_node_program("node") == str(here / "bin/node")


def test_run_tool_reports_the_output_of_a_failed_command(here):
    with pytest.raises(OSError, match=r"^the step failed.*Its output ends: no network$"):
        tools.run_tool("the step failed", here, sys.executable, "-c", "exit('no network')")
