"""A cached build is reused only while every one of its files is intact."""

import shutil

import pytest

from functional_huffman.shell.filesystem.cache import get_cached_directory

FILES = {"probe.exe": b"bytecode" * 100, "runtime.cmi": b"interface"}
DAMAGES = {
    "truncated": lambda directory: (directory / "probe.exe").write_bytes(b"byte"),
    "same size": lambda directory: (directory / "runtime.cmi").write_bytes(bytes(9)),
    "deleted file": lambda directory: (directory / "runtime.cmi").unlink(),
    "deleted directory": shutil.rmtree,
    "deleted cache": lambda directory: shutil.rmtree(directory.parent),
    "empty manifest": lambda directory: directory.with_suffix(".json").write_bytes(b""),
    "binary manifest": lambda directory: directory.with_suffix(".json").write_bytes(b"\xff\x00"),
}


@pytest.fixture
def builder(tmp_path, monkeypatch):
    def build(directory):
        build.call_count += 1
        for name, data in FILES.items():
            (directory / name).write_bytes(data)

    build.call_count = 0
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return build


@pytest.mark.parametrize("damage", DAMAGES)
def test_a_damaged_cache_is_rebuilt_once(builder, damage):
    DAMAGES[damage](get_cached_directory("recipe", builder))
    for _ in range(2):
        directory = get_cached_directory("recipe", builder)
        assert {path.name: path.read_bytes() for path in directory.iterdir()} == FILES
    assert builder.call_count == 2


def test_an_unusable_cache_falls_back_to_one_temporary_build(builder, tmp_path):
    (tmp_path / "cache").write_bytes(b"a file")
    for _ in range(2):
        directory = get_cached_directory(tmp_path, builder)
    assert ((directory / "runtime.cmi").read_bytes(), builder.call_count) == (b"interface", 1)
