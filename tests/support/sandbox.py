"""Shared by the tests of the sandbox."""

import pytest

from functional_huffman.shell.sandbox import isolation

requires_sandbox = pytest.mark.skipif(
    bool(isolation.list_unrestricted_resources()),
    reason=f"this system cannot restrict: {', '.join(isolation.list_unrestricted_resources())}",
)
SECRET = "the teacher's secret"
