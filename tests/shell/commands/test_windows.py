"""Errors that Windows reports differently. The messages must be the same on every system."""

import errno
import os
import stat
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from functional_huffman import compress
from functional_huffman.shell.console.terminal import format_error
from functional_huffman.shell.filesystem import files
from functional_huffman.shell.filesystem.files import write_atomically
from tests.support.common import run_fhuff

windows_only = pytest.mark.skipif(sys.platform != "win32", reason="only Windows does this")


@pytest.fixture(autouse=True)
def notes_file(here):
    Path("notes").write_bytes(b"texte")


@pytest.mark.parametrize("command", [["decompress"], ["inspect", "-"], ["explain", "TEXTE"]])
def test_a_broken_pipe_exits_silently(command):
    read_fd, write_fd = os.pipe()
    os.close(read_fd)
    result = run_fhuff(
        *command, stdin=compress(b"a"), stdout=write_fd, env={"PYTHONUNBUFFERED": ""}
    )
    assert (result.returncode, result.err) == (141, "")


def test_a_directory_as_input_is_reported_as_a_directory():
    os.mkdir("folder")
    assert "folder: is a directory. Name a file" in run_fhuff("compress", "folder").err


def test_the_null_device_is_not_a_terminal():
    assert run_fhuff("compress", "notes", "-o", os.devnull).returncode == 0
    with open(os.devnull, "wb") as null:
        assert run_fhuff("compress", "-c", "notes", stdout=null).returncode == 0
    assert os.listdir() == ["notes"]


def test_force_replaces_the_output_of_a_read_only_input(monkeypatch):
    def replace_unless_read_only(source, target, replace=os.replace):
        """Emulate Windows, which cannot replace a read-only file. Linux and Wine both can."""
        if os.path.exists(target) and not os.stat(target).st_mode & stat.S_IWRITE:
            raise PermissionError(errno.EACCES, "Access is denied", source, None, target)
        replace(source, target)

    monkeypatch.setattr(os, "replace", replace_unless_read_only)
    monkeypatch.setattr(files, "sys", SimpleNamespace(platform="win32", stdout=sys.stdout))
    os.chmod("notes", stat.S_IREAD)
    for _ in range(2):
        write_atomically("out", [b"new"], True, os.stat("notes"))
    assert sorted(os.listdir()) == ["notes", "out"]
    assert not os.stat("out").st_mode & stat.S_IWRITE


@windows_only
@pytest.mark.parametrize("mode", [stat.S_IWRITE, stat.S_IREAD])
def test_a_locked_output_is_reported_and_preserved(mode):
    locked_file = Path("relevé 一.csv")
    locked_file.write_bytes(b"old")
    for name in ("notes", locked_file):
        os.chmod(name, mode)
    before = locked_file.stat().st_mode
    with locked_file.open("rb"), pytest.raises(OSError) as raised:
        write_atomically(locked_file.name, [b"new"], True, os.stat("notes"))
    assert format_error(raised.value).startswith(f"{locked_file}: another program has it open.")
    assert sorted(os.listdir()) == ["notes", locked_file.name]
    assert (locked_file.read_bytes(), locked_file.stat().st_mode) == (b"old", before)


@windows_only
def test_wildcards_expand_except_in_the_text_of_explain():
    Path("[1]a").write_bytes(b"a")
    assert run_fhuff("compress", "n?tes", "[1]*").returncode == 0
    assert sorted(os.listdir()) == ["[1]a", "[1]a.fhz", "notes", "notes.fhz"]
    assert "* (1)" in run_fhuff("explain", "n*", "--stage=huffman", "--tree=text").out
