"""External programs, run as real processes."""

import os
import shutil
import sys
from pathlib import Path

import pytest

from functional_huffman.comparison.programs import command as program_command
from functional_huffman.shell.runners.programs import run_program
from tests.support.common import DATA, posix_only, requires_program, run_fhuff


def run_python_script(script):
    return run_program(
        [sys.executable, "-ISc", script, "{in}", "{out}"], "text", "text.hf", b"ab", 2
    )


@requires_program("bzip2")
@pytest.mark.slow
def test_the_real_bzip2_passes(here):
    result = run_fhuff("compare", "--format=bz2", "--writer=bzip2", "--reader=bzip2 -d {in}")
    assert result.returncode == 0 and "Note" not in result.out
    assert result.out.endswith("the writer passes and the reader passes.\n")
    assert not list(here.iterdir())


def test_program_runs_from_current_directory_on_user_files(here, monkeypatch):
    Path("a b").mkdir()
    monkeypatch.setenv("TMPDIR", str(here / "a b"))
    shutil.copy(DATA / "student_hf.py", "my hf.py")
    Path("notes").write_bytes(b"tentant" * 1000)
    command_template = f"'{sys.executable}' -IS 'my hf.py' %s {{in}} {{out}}"
    result = run_fhuff("compare", "--format=hf", "--reader", command_template % "-d", "notes")
    assert result.returncode == 0 and "writer" not in result.out
    result = run_fhuff(
        "compare", "--format=lab", "--writer", command_template % "-c", "--max-size=9", "notes"
    )
    assert result.returncode == 1 and "notes is cut to its first 9 bytes" in result.out
    assert "smallest input found: 'ba' (2 bytes)" in result.out
    assert not list(Path("a b").iterdir())


@pytest.mark.parametrize(
    ("arguments", "status", "expected_text"),
    [
        (["--writer=x"], 2, "needs --format"),
        (["--format=hf", "--writer=x", "--ocaml=."], 2, "give one"),
        (["--format=hf", "--writer=x {in} > {out}"], 2, "without a shell"),
        (["--format=hf", "--reader=./mine"], 1, "the reader, ./mine, is not found"),
        (["--format=hf", f"--reader='{sys.executable}'", "big"], 1, "1,000,000 bytes, the limit"),
    ],
)
@pytest.mark.slow
def test_invalid_arguments_give_an_error_that_names_the_cause(
    here, arguments, status, expected_text
):
    Path("big").write_bytes(bytes(1_000_001))
    result = run_fhuff("compare", *arguments)
    assert result.returncode == status and expected_text in result.err


def test_failure_includes_the_programs_stderr():
    result = run_python_script("import sys; open(sys.argv[2], 'w'); sys.exit('no luck')")
    assert (result.error, result.messages.strip()) == ("exits with status 1", "no luck")
    assert run_python_script("print('done')").error == "makes no file at {out}"


@posix_only
def test_crash_and_crlf_shebang_are_diagnosed(here):
    assert "signal 11" in run_python_script("import os; os.kill(os.getpid(), 11)").error
    Path("mine").write_bytes(b"#!/bin/sh\r\ncat\r\n")
    Path("mine").chmod(0o755)
    with pytest.raises(OSError, match="CRLF"):
        run_program(["./mine"], "text", "text.hf", b"", 0)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere only the clock guards")
def test_memory_is_limited():
    assert "MemoryError" in run_python_script("bytearray(3 * 10**9)").messages


@posix_only
def test_timeout_kills_the_whole_process_group(here, monkeypatch):
    monkeypatch.setattr(program_command, "compute_program_limits", lambda size: (1, 10**9))
    os.mkfifo("held")
    fifo_descriptor = os.open("held", os.O_RDONLY | os.O_NONBLOCK)
    result = run_program(
        ["sh", "-c", "(sleep 20; echo alive) > held & wait"], "text", "text.hf", b"", 0
    )
    assert result.exit_status is None and "limit" in result.error
    os.set_blocking(fifo_descriptor, True)
    with open(fifo_descriptor, "rb") as pipe:
        assert pipe.read() == b""
