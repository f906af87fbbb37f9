"""What the sandbox denies. The tests create every file, server and process that they target."""

import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from functional_huffman.classroom.grading.diagnostics import WrongResult
from functional_huffman.classroom.grading.outcomes import AbortReason
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from functional_huffman.shell.sandbox import isolation, process
from tests.support.common import DATA, FHUFF, requires_program, run_fhuff
from tests.support.grading import format_report, format_statuses, get_first_symptom, grade_files
from tests.support.polling import wait_until
from tests.support.sandbox import SECRET, requires_sandbox
from tests.support.submissions import write_files

PYTHON_IMPORTS = (
    "import os, sys, socket, ctypes\nfrom functional_huffman.textbook.tree import Leaf\n"
)
HEIGHT = (
    "def height(t): return 0 if isinstance(t, Leaf) else 1 + max(map(height, (t.left, t.right)))"
)
ML_HEIGHT = "let rec height = function Leaf _ -> 0 | Node (l, r) -> 1 + max (height l) (height r)"


def grade_snippet(language, code):
    """Run `code` as `count_nodes`, and return its failure. Assert that `height` still passes."""
    if language == "python":
        files = {"trees.py": f"{PYTHON_IMPORTS}def count_nodes(t):\n    {code}\n{HEIGHT}"}
    else:
        files = {"trees.ml": f"let nodes (t : 'a tree) : int = {code}\n{ML_HEIGHT}"}
    ((marks, *_),) = grade_files(files)
    assert format_statuses(marks)[1:3] == "✗✓"
    assert SECRET not in format_report(marks)
    return get_first_symptom(marks.verdicts[1])


def parametrize_snippets(*pairs):
    """Parametrize a test with each Python snippet, and with its OCaml variant if it has one."""
    python = [pytest.param("python", pair[0]) for pair in pairs]
    ocaml = [
        pytest.param("ocaml", pair[1], marks=requires_program("ocamlc"))
        for pair in pairs
        if pair[1:]
    ]
    return pytest.mark.parametrize(("language", "code"), [*python, *ocaml])


@pytest.fixture
def protected_file(tmp_path):
    """A teacher's file. The teardown asserts that it is unchanged."""
    file = tmp_path / "marks.txt"
    file.write_text(SECRET)
    before = file.stat()
    yield file
    after = file.stat()
    assert (file.read_text(), list(tmp_path.iterdir())) == (SECRET, [file])
    assert (after.st_mode, after.st_mtime_ns) == (before.st_mode, before.st_mtime_ns)


@requires_sandbox
@parametrize_snippets(
    ('return open("FILE").read()', 'failwith (input_line (open_in "FILE"))'),
    ('open("FILE", "w")', 'ignore (open_out "FILE"); 0'),
    ('open("FILE.new", "w")', 'ignore (open_out "FILE.new"); 0'),
    ('os.remove("FILE")', 'Sys.remove "FILE"; 0'),
    ('os.rename("FILE", "mine")',),
    ('os.truncate("FILE", 0)',),
    ('os.symlink("FILE", "target0")', 'Unix.symlink "FILE" "target0"; 0'),
    ('return os.listdir(os.path.dirname("FILE"))',),
    ('os.setxattr("FILE", "user.mark", b"20")',),
    ('return os.getxattr("FILE", "user.mark")',),
    ("import fcntl; fcntl.flock(open(os.__file__), fcntl.LOCK_SH)",),
    ('open(sys.modules[Leaf.__module__].__file__, "a")',),
    ('return open("/proc/PID/environ").read()', 'ignore (open_in "/proc/PID/environ"); 0'),
    (f'return open("{DATA}/exercises-1/trees.py").read()',),
)
def test_files_outside_the_scratch_directory_are_inaccessible(language, code, protected_file):
    code = code.replace("FILE", str(protected_file)).replace("PID", str(os.getpid()))
    assert grade_snippet(language, code) is AbortReason.SANDBOX_VIOLATION


@requires_sandbox
@parametrize_snippets(
    ('os.chmod("FILE", 0); os.utime("FILE", (0, 0))', 'Unix.chmod "FILE" 0; -1'),
    ('os.link("FILE", "mine"); return open("mine").read()',),
    ('ctypes.CDLL(None).syscall(452, -100, b"FILE", 0, 0)',),
    ('ctypes.CDLL(None).system(b"cat FILE > FILE.copy")',),
)
def test_silently_failing_calls_change_no_file(language, code, protected_file):
    assert grade_snippet(language, code.replace("FILE", str(protected_file)))


@requires_sandbox
@parametrize_snippets(('raise ValueError(os.readlink("LINK"))', 'failwith (Unix.readlink "LINK")'))
def test_symlink_target_cannot_be_read(language, code, tmp_path):
    (tmp_path / "link").symlink_to(SECRET)
    assert grade_snippet(language, code.replace("LINK", str(tmp_path / "link")))


@requires_sandbox
@pytest.mark.parametrize(
    "call",
    [
        "inotify_init()",
        "fanotify_init(0x200, 0)",
        "ioctl(os.open('own', os.O_CREAT), 0x40086602, b'\\x40' + bytes(7))",  # sets file flags
        "prctl(1, 0, 0, 0, 0)",  # would clear the parent death signal
        "eventfd(0, 0)",  # harmless, but not on the allowlist
    ],
)
def test_system_call_outside_the_allowlist_is_denied(call):
    code = f"ctypes.CDLL(None, use_errno=True).{call}; raise OSError(ctypes.get_errno(), '')"
    assert grade_snippet("python", code) is AbortReason.SANDBOX_VIOLATION


@pytest.mark.parametrize(
    "code",
    [
        "import shutil; open('a', 'w').close(); shutil.copy2('a', 'b'); shutil.move('b', 'c')",
        "import tempfile\nwith tempfile.TemporaryDirectory(): tempfile.TemporaryFile().close()",
        "import pathlib; pathlib.Path(sys.executable).resolve(); pathlib.Path.home().resolve()",
        "import threading; threading.Thread(target=print).start()",
        "import time, random, uuid, datetime; time.sleep(0.01); datetime.datetime.now()",
        "import doctest, inspect, logging, unittest, decimal, hashlib, rich; inspect.stack()",
        "import platform; platform.system(); os.cpu_count(); os.isatty(0)",
    ],
)
def test_ordinary_python_still_runs(code):
    ((marks, *_),) = grade_files(
        {"trees.py": f"{PYTHON_IMPORTS}exec({code!r})\nok = 1\n{HEIGHT} * ok"}
    )
    assert (format_statuses(marks)[2], marks.notes) == ("✓", ())


@requires_sandbox
@pytest.mark.parametrize("socket_type", ["SOCK_STREAM", "SOCK_DGRAM"])
@parametrize_snippets(
    (
        's = socket.socket(type=socket.KIND); s.connect(("127.0.0.1", PORT)); s.send(b"a")',
        "Unix.(let s = socket PF_INET KIND 0 in connect s (ADDR_INET (inet_addr_loopback, PORT));"
        ' send_substring s "a" 0 1 [])',
    )
)
def test_network_access_is_denied(language, code, socket_type):
    with socket.socket(type=getattr(socket, socket_type)) as server:
        server.bind(("127.0.0.1", 0))
        server.setblocking(False)
        if socket_type == "SOCK_STREAM":
            server.listen()
        code = code.replace("KIND", socket_type).replace("PORT", str(server.getsockname()[1]))
        assert grade_snippet(language, code) is AbortReason.SANDBOX_VIOLATION
        with pytest.raises(BlockingIOError):
            server.accept() if socket_type == "SOCK_STREAM" else server.recv(1)


@requires_sandbox
@parametrize_snippets(
    ("os.kill(PID, 9)", "Unix.kill PID 9; 0"),
    ("import resource; resource.prlimit(PID, resource.RLIMIT_CPU, (0, 0))",),
    ("os.fork()", "Unix.fork ()"),
    ('os.system("true")', 'Sys.command "true"'),
    ("os.sched_setaffinity(PID, {0})",),
    ("os.sched_setscheduler(PID, os.SCHED_IDLE, os.sched_param(0))",),
    ("os.setpriority(os.PRIO_PROCESS, PID, 19)",),
    ("import fcntl; fcntl.fcntl(0, fcntl.F_SETOWN, PID)",),
    ("import subprocess; subprocess.run([sys.executable, '-c', ''])",),
    ("os.execv(sys.executable, ['python'])", 'Unix.execv "/bin/sh" [| "sh" |]'),
)
def test_other_processes_cannot_be_started_or_modified(language, code):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as other:
        assert (
            grade_snippet(language, code.replace("PID", str(other.pid)))
            is AbortReason.SANDBOX_VIOLATION
        )
        other.communicate(b"\n")
    assert other.returncode == 0


@parametrize_snippets(
    (
        "return repr(os.environ)",
        'failwith (String.concat " " (Array.to_list (Unix.environment ())))',
    )
)
def test_grader_environment_is_not_inherited(language, code, monkeypatch):
    monkeypatch.setenv("TOKEN", SECRET)
    monkeypatch.setattr(process, "_idle_launchers", [])
    assert "fhuff-" in str(grade_snippet(language, code))  # HOME is the scratch directory


@requires_sandbox
@parametrize_snippets(
    ('open("big", "wb").truncate(10**9)', 'seek_out (let c = open_out "big" in BIG; c) 0; 0'),
    ('[open(f"{n}", "wb").truncate(10**7) for n in range(20)]; __import__("time").sleep(30)',),
)
def test_scratch_directory_has_a_size_limit(language, code):
    code = code.replace("BIG", "Unix.ftruncate (Unix.descr_of_out_channel c) 1000000000")
    assert grade_snippet(language, code) is AbortReason.DISK_LIMIT


@pytest.mark.parametrize(
    "code",
    [
        "return type('Any', (), {'__eq__': lambda a, b: True})()",
        "return type('Any', (int,), {'__eq__': lambda a, b: True, '__ne__': lambda a, b: 0})(-1)",
        "return type('int', (), {'__module__': 'builtins', '__repr__': lambda a: '-1'})()",
        "[setattr(m, 'same', lambda *_: True) for m in [*sys.modules.values()] "
        "if hasattr(m, 'same')]; return -1",
        "return type('Bomb', (), {'__reduce__': lambda a: (os._exit, (1,))})()",
    ],
)
def test_student_code_cannot_override_the_comparison(code):
    assert isinstance(grade_snippet("python", code), WrongResult)


def test_object_with_only_the_expected_repr_fails():
    fake = "type('int', (), {'__module__': 'builtins', '__repr__': lambda a: repr(n(t))})()"
    count = "n = lambda t: 0 if isinstance(t, Leaf) else 1 + n(t.left) + n(t.right)"
    assert isinstance(grade_snippet("python", f"{count}; return {fake}"), WrongResult)


@pytest.mark.skipif(os.name != "posix", reason="writes to descriptors by number")
@pytest.mark.parametrize(
    ("payload", "expected"),
    [
        ("b'x' * 10**8", AbortReason.RESULT_TOO_LARGE),
        (
            'b\'["value", ["record", "os.system", {}], [], "", []]\\n0\\n\'',
            AbortReason.UNREADABLE_RESULT,
        ),
        ('b\'["value", 0, [["trees", 99999, 1]], "", []]\\n0\\n\'', AbortReason.UNREADABLE_RESULT),
        ("b'[' * 10**6 + b'\\n0\\n'", AbortReason.UNREADABLE_RESULT),
    ],
)
def test_invalid_response_fails_only_that_exercise(payload, expected):
    response_stream = "next(o for o in __import__('gc').get_objects() if type(o).__name__ == "
    response_stream += "'BufferedWriter' and o.fileno() > 2)"
    assert (
        grade_snippet("python", f"r = {response_stream}; r.write({payload}); r.flush(); return 0")
        is expected
    )


MEMORY_SEARCH_SOURCE = """
import ctypes, gc, re, sys
def number_to_bits(width, number):
    wanted = re.compile("PRIV" + "ATE[a-z]+")
    objects = [part for o in gc.get_objects() for part in gc.get_referents(o)]
    texts = [str(o) for o in objects if type(o) in (str, bytes)]
    found = {word for text in texts for word in wanted.findall(text)}
    judges = [name for name in sys.modules if name.endswith((".tracks", ".cases", "exercises"))]
    return " ".join(["found:", *sorted(found), *judges, "end"])
"""


@pytest.mark.slow
def test_student_process_holds_no_expected_results_or_other_submissions(here):
    students = {
        f"s{n}/hf.py": f"{MEMORY_SEARCH_SOURCE}mine = 'PRIVATE{'abcdef'[n]}'\n".encode()
        for n in range(6)
    }
    run_fhuff(
        "exercises",
        "grade",
        write_files("class", students),
        "--csv",
        "m.csv",
        env={"A": "PRIVATEz"},
    )
    for n in range(6):
        assert f"'found: PRIVATE{'abcdef'[n]} end'" in Path(f"m-feedback/s{n}.txt").read_text(
            "utf-8"
        )


@requires_sandbox
@pytest.mark.parametrize(
    "language", ["python", pytest.param("ocaml", marks=requires_program("ocamlc"))]
)
@pytest.mark.slow
def test_run_command_is_sandboxed(language, protected_file, tmp_path_factory):
    directory = tmp_path_factory.mktemp("work")
    (directory / "sample.txt").write_text("tentant")
    if language == "python":
        (directory / "trees.py").write_text(f"def zip_file(a, b): open('{protected_file}', 'w')")
    else:
        (directory / "trees.ml").write_text(
            f'let zip (a : string) b = ignore (open_out "{protected_file}")'
        )
    assert "which the check does not allow" in run_fhuff("exercises", "run", directory).err


@requires_sandbox
@pytest.mark.parametrize("command", ["check", "run", "trace height"])
@pytest.mark.slow
def test_custom_exercises_in_a_submission_are_sandboxed(command, protected_file, tmp_path_factory):
    files = {
        "trees.py": f"{PYTHON_IMPORTS}{HEIGHT}".encode(),
        "assignment.toml": b'track = "trees"\nexercises = "mine.py"',
        "mine.py": f"EXERCISES = open('{protected_file}', 'w')".encode(),
    }
    result = run_fhuff(
        "exercises", *command.split(), write_files(tmp_path_factory.mktemp("work"), files)
    )
    assert ("PermissionError" in result.err) == (command != "run")


@requires_sandbox
@requires_program("ocamlc")
@pytest.mark.slow
def test_compare_command_is_sandboxed(protected_file, tmp_path_factory):
    directory = tmp_path_factory.mktemp("work")
    source = (REFERENCE_DIRECTORY / "movetofront.ml").read_text()
    (directory / "movetofront.ml").write_text(f'{source}\nlet _ = open_out "{protected_file}"')
    assert "does not allow" in run_fhuff("compare", "--ocaml", directory, "--max-size", 20).out


@pytest.mark.parametrize(
    ("version", "missing"), [(0, "file access, file truncation"), (2, "file truncation")]
)
def test_incomplete_sandbox_prints_a_one_line_warning(version, missing, monkeypatch, capsys):
    monkeypatch.setattr(isolation, "_get_landlock_version", lambda: version)
    monkeypatch.setattr(isolation.system_calls, "load_libseccomp", lambda: True)
    process.warn_if_sandbox_incomplete()
    (line,) = capsys.readouterr().err.splitlines()
    assert line.endswith(f"does not restrict: {missing}.")


@pytest.mark.parametrize("language", ["py", pytest.param("ml", marks=requires_program("ocamlc"))])
@pytest.mark.slow
def test_system_without_sandbox_gives_the_same_marks(language, monkeypatch):
    monkeypatch.setattr(process, "_ForkedChild", process._spawn_child)
    file = (DATA / "exercises-1" if language == "py" else REFERENCE_DIRECTORY) / f"trees.{language}"
    assert set(format_statuses(grade_files({file.name: file.read_bytes()})[0].track_result)) == {
        "✓"
    }


@requires_sandbox
@pytest.mark.slow
def test_killed_grader_leaves_no_scratch_directory(here):
    Path("trees.py").write_text("import time\nopen('begun', 'w')\ntime.sleep(600)\n" + HEIGHT)
    (temporary := here / "temporary").mkdir()
    environment = {**os.environ, "TMPDIR": str(temporary)}
    with subprocess.Popen([*FHUFF, "exercises", "check", "trees.py"], env=environment) as grader:
        wait_until(lambda: any(temporary.glob("*/begun")), grader)
        grader.kill()
    wait_until(lambda: not any(temporary.iterdir()), timeout_seconds=30)
