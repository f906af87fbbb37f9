"""Ctrl-C, a full disk, a killed worker and a terminal, on the real command."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from functional_huffman.classroom.experiments import generate_random_bytes
from tests.support.common import FHUFF, run_fhuff
from tests.support.polling import wait_until

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc, ptys and limits")


@pytest.fixture(autouse=True)
def large_input_file(here):
    Path("big").write_bytes(generate_random_bytes(1_000_000) * 20)


def start_compression(*flags):
    """Start the command, and return its process once it has written its first blocks."""
    process = subprocess.Popen(
        [*FHUFF, "compress", *flags, "big"],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_until(
        lambda: any(partial_file.stat().st_size for partial_file in Path().glob(".fhuff-*")),
        process,
    )
    return process


def list_worker_pids(process):
    children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
    return [
        int(pid) for pid in children if b"spawn_main" in Path(f"/proc/{pid}/cmdline").read_bytes()
    ]


@pytest.mark.parametrize("jobs", ["-j1", "-j2"])
@pytest.mark.parametrize(
    ("signal_number", "expected_stderr"),
    [(signal.SIGINT, "fhuff: interrupted.\n"), (signal.SIGTERM, "")],
)
@pytest.mark.slow
def test_a_signal_leaves_no_partial_file(jobs, signal_number, expected_stderr):
    process = start_compression(jobs)
    (os.killpg if signal_number == signal.SIGINT else os.kill)(process.pid, signal_number)
    # The workers inherit this pipe, so it closes only when they have exited.
    assert process.communicate(timeout=60)[1] == expected_stderr
    assert (process.returncode, os.listdir()) == (128 + signal_number, ["big"])


def test_a_killed_worker_is_an_error_and_not_a_hang():
    process = start_compression("-j2")
    os.kill(list_worker_pids(process)[0], signal.SIGKILL)
    assert "big: a worker has died" in process.communicate(timeout=60)[1]
    assert (process.returncode, os.listdir()) == (1, ["big"])


@pytest.mark.skipif(os.process_cpu_count() < 2, reason="needs two cores")
def test_a_large_file_gets_workers_by_default():
    process = start_compression()
    wait_until(lambda: len(list_worker_pids(process)) > 1, process)
    process.terminate()
    assert process.wait(timeout=60) == 128 + signal.SIGTERM


def test_an_input_that_changes_during_reading_is_rejected():
    process = start_compression()
    os.truncate("big", 100)
    assert "changed while it was being read" in process.communicate(timeout=60)[1]
    assert os.listdir() == ["big"]


def test_a_failed_write_keeps_the_old_output():
    import resource

    Path("big.fhz").write_bytes(b"old")
    result = run_fhuff(
        "compress",
        "-f",
        "big",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9999, 9999)),
    )
    assert (result.returncode, result.err) == (
        1,
        "fhuff: big.fhz: file too large. Nothing was written.\n",
    )
    assert (sorted(os.listdir()), Path("big.fhz").read_bytes()) == (["big", "big.fhz"], b"old")


@pytest.mark.parametrize("command", [["compress"], ["explain", "TEXTE"]])
def test_a_full_disk_prints_one_error_line(command):
    with open("/dev/full", "wb") as full:
        result = run_fhuff(*command, stdin=b"a", stdout=full, env={"PYTHONUNBUFFERED": ""})
    assert (result.returncode, result.err.count("\n"), "no space left" in result.err) == (
        1,
        1,
        True,
    )
    assert "standard input" not in result.err
    assert "Nothing was written" not in result.err  # a stream cannot guarantee that


def test_no_compressed_bytes_go_to_a_terminal():
    _, terminal = os.openpty()
    for flags in (["-c"], ["-c", "-f"], ["-o", os.ttyname(terminal)]):
        result = run_fhuff("compress", *flags, "big", stdout=terminal)
        assert (result.returncode, "compressed data to a terminal" in result.err) == (1, True)


def test_the_progress_bar_appears_on_a_terminal_after_its_delay():
    def capture_terminal_output(delay_seconds):
        master_fd, terminal = os.openpty()
        script = "from functional_huffman.shell import cli\n"
        script += "from functional_huffman.shell.console import progress\n"
        script += f"progress._DELAY_SECONDS = {delay_seconds}; cli.main()"
        command = [sys.executable, "-c", script, "compress", "-f", "[red]small"]
        subprocess.run(command, stderr=terminal, env={**os.environ, "TERM": "xterm"}, check=True)
        os.close(terminal)
        output = b""
        with suppress(OSError):
            while chunk := os.read(master_fd, 9999):
                output += chunk
        return output

    Path("[red]small").write_bytes(b"abc")
    assert b"\x1b" not in capture_terminal_output(999)
    assert b"[red]small \x1b" in capture_terminal_output(-1)
