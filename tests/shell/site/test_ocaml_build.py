"""The prerequisites and the cache of `site --ocaml`. tests/browser runs the built interpreter."""

from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

from functional_huffman.shell.site import ocaml
from tests.support.common import posix_only, requires_program, run_fhuff
from tests.support.fake_programs import install_fake_programs

pytestmark = posix_only


@pytest.mark.parametrize(
    ("versions", "cause"),
    [
        ({"ocamlc": "4.13.1"}, "emcc, which is not installed"),
        ({"emcc": "3.1.6"}, "ocamlc, which is not installed"),
        ({"emcc": "3.1.69", "ocamlc": "4.13.1"}, "emcc is version 3.1.69"),
        ({"emcc": "3.1.6", "ocamlc": "5.3.0"}, "ocamlc is version 5.3.0"),
        ({"emcc": "", "ocamlc": "4.13.1"}, "emcc is broken"),
    ],
)
def test_a_wrong_tool_is_named_with_the_command_that_installs_it(
    here, monkeypatch, versions, cause
):
    install_fake_programs(here, monkeypatch, versions)
    result = run_fhuff("site", "public", "--ocaml")
    assert result.returncode and result.err.count("\n") == 1
    assert cause in result.err and "apt install emscripten ocaml-nox ocaml-source" in result.err
    assert not Path("public").exists()


def test_a_missing_source_is_named(here, monkeypatch):
    install_fake_programs(here, monkeypatch, {"emcc": "3.1.6", "ocamlc": "4.13.1"})
    monkeypatch.setattr(ocaml, "_SOURCE_TARBALL", here / "ocaml-source.tar")
    with pytest.raises(OSError, match=r"ocaml-source\.tar, which does not exist.*apt install"):
        ocaml.build_ocaml_archive(print)


@pytest.mark.slow
@requires_program("emcc")
def test_interpreter_is_cached_and_includes_its_licence():
    first, messages = ocaml.build_ocaml_archive(print), []
    assert ocaml.build_ocaml_archive(messages.append) == first and not messages
    names = ZipFile(BytesIO(first)).namelist()
    assert {"ocamlrun.wasm", "LICENSE", "harness/harness.exe", "lib/stdlib.cmi"} <= set(names)
