"""The sandbox of a whole program. The tests create every file, server and process they target."""

import errno
import os
import signal
import socket
import subprocess
import sys
import venv
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryFile

import pytest

from functional_huffman.shell.sandbox import program, toolchains
from functional_huffman.shell.sandbox.health_checks import InfrastructureError
from functional_huffman.shell.sandbox.limits import MAX_PROGRAM_THREADS, ExceededLimit
from tests.support.common import requires_program
from tests.support.polling import wait_until
from tests.support.sandbox import SECRET, requires_sandbox

pytestmark = requires_sandbox
HELLO_ML = 'let () = print_string "hello"'
DAEMON = "(setsid sh -c 'echo $$ > pid.tmp; mv pid.tmp pid; exec sleep 60' &)"


@pytest.fixture
def directory(tmp_path):
    (tmp_path / "student").mkdir()
    return tmp_path / "student"


def run_command(directory, command, cpu_seconds=60, memory_bytes=2 * 10**9):
    """Run an argv or a shell script, and return its result and its output."""
    argv = ["sh", "-c", command] if isinstance(command, str) else command
    with open(os.devnull, "rb") as stdin, TemporaryFile() as output:
        result = program.run_sandboxed(
            argv, directory, (stdin, output, output), cpu_seconds, memory_bytes
        )
        output.seek(0)
        return result, output.read().decode()


def read_daemon_pid(directory):
    wait_until((directory / "pid").exists)
    return int((directory / "pid").read_text())


def is_running(process_id):
    try:
        return ") Z " not in Path(f"/proc/{process_id}/stat").read_text()
    except OSError:
        return False


@pytest.mark.slow
@pytest.mark.parametrize(
    ("files", "build", "executable"),
    [
        pytest.param(
            {"a.ml": HELLO_ML, "Makefile": "hf: a.ml\n\tocamlopt -o hf a.ml"},
            ["make", "-j2"],
            "./hf",
            marks=[requires_program("make"), requires_program("ocamlopt")],
        ),
        pytest.param(
            {"a.ml": HELLO_ML, "dune": "(executable (name a))", "dune-project": "(lang dune 2.0)"},
            ["dune", "build"],
            "_build/default/a.exe",
            marks=requires_program("dune"),
        ),
        pytest.param(
            {"a.c": '#include <stdio.h>\nint main() { printf("hello"); }'},
            ["gcc", "a.c"],
            "./a.out",
            marks=requires_program("gcc"),
        ),
        pytest.param(
            {"a.py": "#!/usr/bin/env python3\nimport heapq, zlib\nprint(end='hello')"},
            "cp -p a.py hf && chmod +x hf && touch hf",
            "./hf",
            marks=requires_program("python3"),
        ),
    ],
)
def test_toolchain_builds_and_runs(directory, files, build, executable):
    for name, text in files.items():
        (directory / name).write_text(text)
    result, output = run_command(directory, build)
    assert result == 0, output
    assert run_command(directory, [executable]) == (0, "hello")


def test_status_and_environment(directory, monkeypatch):
    monkeypatch.setenv("TOKEN", SECRET)
    result, output = run_command(directory, "touch ~/a $TMPDIR/b && env; exit 3")
    assert result == 3
    assert SECRET not in output
    assert {path.name for path in directory.glob("*/*")} == {"a", "b"}
    assert run_command(directory, "kill -SEGV $$")[0] == -signal.SIGSEGV
    assert run_command(directory, ["./hf"]) == (127, "./hf: No such file or directory\n")


def test_standard_streams_can_be_opened_by_name(directory):
    script = "cat /dev/stdin && echo a > /dev/stdout && echo b >> /dev/stderr"
    assert run_command(directory, script) == (0, "a\nb\n")


def test_full_disk_is_an_infrastructure_error(directory, monkeypatch):
    def raise_disk_full(**_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("tempfile.TemporaryFile", raise_disk_full)
    with pytest.raises(InfrastructureError, match="No space left"):
        run_command(directory, "exit 2")


@pytest.mark.parametrize(
    "script",
    [
        "cat ../marks.txt",
        "ls ..",
        "echo 20 > ../marks.txt",
        "echo 20 > ../new.txt",
        "rm ../marks.txt",
        "mv ../marks.txt .",
        "ln ../marks.txt link",
        "chmod 777 ../marks.txt",
        "ln -s ../marks.txt link && chmod 777 link",
        "ln -s ../marks.txt link && cat link",
    ],
)
def test_outside_file_is_inaccessible(directory, script):
    file = directory.parent / "marks.txt"
    file.write_text(SECRET)
    mode = file.stat().st_mode
    result, output = run_command(directory, script)
    assert result != 0
    assert SECRET not in output
    assert (file.read_text(), file.stat().st_mode) == (SECRET, mode)


@pytest.mark.slow
@pytest.mark.parametrize("symlinks", [True, False])
def test_path_exposes_a_venv_but_not_its_checkout(directory, monkeypatch, symlinks):
    checkout = directory.parent / "checkout"
    venv.create(checkout / ".venv", symlinks=symlinks)
    for name in ("bin/main.ml", "lib/huffman.ml", "marks.txt"):
        (checkout / name).parent.mkdir(exist_ok=True)
        (checkout / name).write_text(SECRET)
    monkeypatch.setenv("PATH", f"{checkout}/.venv/bin:{checkout}/bin:{checkout}:{os.defpath}")
    script = "python3 -c 'import sys, zlib; print(sys.prefix)'; cd ../checkout; cat "
    _, output = run_command(directory, script + "bin/main.ml lib/huffman.ml marks.txt")
    assert output.startswith(f"{checkout}/.venv\n")
    assert output.count("Permission denied") == 3


def test_user_data_is_not_a_toolchain(tmp_path):
    for name in ("bin", "lib/gcc", "share"):
        (tmp_path / name).mkdir(parents=True)
    paths = toolchains.list_toolchain_paths(f"{tmp_path}/bin")
    assert {Path(p).name for p in paths if p.startswith(str(tmp_path))} == {"bin", "lib"}


@pytest.mark.slow
@pytest.mark.parametrize("family", ["AF_INET", "AF_UNIX"])
@pytest.mark.parametrize("kind", ["SOCK_STREAM", "SOCK_DGRAM"])
def test_server_is_unreachable(directory, monkeypatch, family, kind):
    monkeypatch.chdir(directory)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}:{os.defpath}")
    with socket.socket(getattr(socket, family), getattr(socket, kind)) as server:
        server.bind(("127.0.0.1", 0) if family == "AF_INET" else "server")
        if kind == "SOCK_STREAM":
            server.listen()
        code = f"from socket import *; socket({family}, {kind}).connect({server.getsockname()!r})"
        result, output = run_command(directory, ["python3", "-c", code])
    assert result == 1
    assert "Function not implemented" in output


def test_outside_process_cannot_be_signalled_or_read(directory):
    with subprocess.Popen(["sleep", "60"]) as target:
        try:
            for script in ("kill -USR1 {}", "kill -KILL {}", "cat /proc/{}/environ"):
                assert run_command(directory, script.format(target.pid))[0] == 1
            assert target.poll() is None
        finally:
            target.kill()


def test_daemon_ends_with_the_program(directory):
    assert run_command(directory, f"{DAEMON}; until [ -e pid ]; do sleep 0.01; done")[0] == 0
    assert not is_running(read_daemon_pid(directory))


@pytest.mark.slow
def test_daemon_ends_when_the_grader_is_killed(directory):
    code = (
        "import sys, pathlib; from functional_huffman.shell.sandbox.program import run_sandboxed\n"
        "run_sandboxed(sys.argv[1:], pathlib.Path(), [sys.stderr] * 3, 60, 10**9)"
    )
    argv = [sys.executable, "-c", code, "sh", "-c", f"{DAEMON}; sleep 60"]
    with subprocess.Popen(argv, cwd=directory) as grader:
        daemon_pid = read_daemon_pid(directory)
        grader.kill()
    wait_until(lambda: not is_running(daemon_pid))


@pytest.mark.slow
@pytest.mark.parametrize("variable", ["$$", "$PPID"])
def test_external_kill_is_an_infrastructure_error(directory, variable):
    with ThreadPoolExecutor() as executor:
        script = f"echo {variable} > target; {DAEMON}; sleep 60"
        future = executor.submit(run_command, directory, script)
        daemon_pid = read_daemon_pid(directory)
        os.kill(int((directory / "target").read_text()), signal.SIGKILL)
        with pytest.raises(InfrastructureError, match="killed"):
            future.result()
    wait_until(lambda: not is_running(daemon_pid))
    assert run_command(directory, "kill -KILL $$")[0] == 1


def test_setup_failure_is_an_infrastructure_error(directory):
    with pytest.raises(InfrastructureError, match="sandbox cannot start"):
        program.run_sandboxed(
            ["true"], directory, [sys.__stderr__] * 3, 1, 10**9, directory / "missing"
        )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("script", "cpu_seconds", "expected"),
    [
        ("(while :; do :; done &); while :; do :; done", 1, ExceededLimit.CPU_TIME),
        ("sleep 60", 1, ExceededLimit.IDLE_TIME),
        (
            "for i in 1 2 3 4; do dd if=/dev/zero bs=90M count=1 | sleep 60 & done; wait",
            20,
            ExceededLimit.MEMORY,
        ),
        ("for i in 1 2 3 4 5 6; do truncate -s 90M $i; done", 20, ExceededLimit.DISK),
        ("exec truncate -s 200M large", 20, ExceededLimit.DISK),
    ],
)
def test_limit_stops_the_program(directory, script, cpu_seconds, expected):
    assert run_command(directory, script, cpu_seconds, 300 * 10**6)[0] is expected


@pytest.mark.slow
def test_process_limit_stops_the_program(directory):
    script = f"for i in $(seq {MAX_PROGRAM_THREADS}); do sleep 60 & done; wait"
    assert run_command(directory, script)[0] is ExceededLimit.PROCESSES


def test_other_systems_run_without_a_supervisor(directory, monkeypatch):
    monkeypatch.setattr(program, "_run_supervised", program._run_unsupervised)
    assert run_command(directory, "echo $HOME; exit 3") == (3, f"{directory}/.fhuff-home\n")
    assert run_command(directory, ["./hf"])[0] == 127
