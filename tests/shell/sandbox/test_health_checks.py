"""Unusual installations and infrastructure failures never cost a student a mark."""

import csv
import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import pytest

from functional_huffman.classroom.grading.outcomes import AbortReason, RaisedException
from functional_huffman.shell.runners.ocaml import harness
from functional_huffman.shell.sandbox import isolation, process
from functional_huffman.shell.sandbox.health_checks import InfrastructureError
from tests.support.common import DATA, FHUFF, PACKAGE, requires_program, run_fhuff
from tests.support.grading import get_first_symptom, grade_files
from tests.support.polling import wait_until
from tests.support.submissions import write_files

pytestmark = pytest.mark.skipif(
    bool(isolation.list_unrestricted_resources()), reason="needs a complete sandbox"
)
CORRECT_SOLUTIONS = {"py": DATA / "exercises-1" / "trees.py", "ml": PACKAGE / "ocaml" / "trees.ml"}
GRADE_ARGUMENTS = ("exercises", "grade", "class", "--csv", "marks.csv")
for_both_languages = pytest.mark.parametrize(
    "suffix", ["py", pytest.param("ml", marks=requires_program("ocamlc"))]
)
BLOCKING_SOURCES = {
    "py": "import os, time\ndef height(t):\n    open(f'pid{os.getpid()}', 'w')\n"
    "    return next(0 for _ in iter(lambda: time.sleep(0.02), 0) if os.path.exists('go'))",
    "ml": 'let rec wait () = if Sys.file_exists "go" then 0 else (Unix.sleepf 0.02; wait ())\n'
    'let height (t : \'a tree) = close_out (open_out ("pid" ^ string_of_int (Unix.getpid ())));'
    " wait ()",
}


def create_submissions(suffix, text=None, names=("kim", "lee")):
    data = text.encode() if text else CORRECT_SOLUTIONS[suffix].read_bytes()
    write_files("class", {f"{name}/trees.{suffix}": data for name in names})


def read_totals_and_notes():
    with open("marks.csv", encoding="utf-8-sig") as csv_file:
        return [(row["total"], row["notes"]) for row in csv.DictReader(csv_file)]


def assert_no_marks_given(result, cause):
    assert result.returncode == 1
    assert len([line for line in (result.out + result.err).splitlines() if cause in line]) == 1
    assert [(total, cause in note) for total, note in read_totals_and_notes()] == [("", True)] * 2


def make_limit_setter(name, maximum):
    import resource

    return lambda: resource.setrlimit(getattr(resource, name), (maximum, maximum))


def install_package_copy(copy_function):
    """Install the package by calling `copy_function` on each file, and return its environment."""
    site, ignore_caches = Path("site-packages").resolve(), shutil.ignore_patterns("__pycache__")
    shutil.copytree(PACKAGE, site / PACKAGE.name, copy_function=copy_function, ignore=ignore_caches)
    return {"PYTHONPATH": str(site)}


@contextmanager
def start_blocked_grading(suffix):
    """Start `grade` on code that blocks. Yield the grader, and that code's PID and directory."""
    create_submissions(suffix, BLOCKING_SOURCES[suffix], ["kim"])
    (temporary := Path("temporary").resolve()).mkdir()
    environment = {**os.environ, "TMPDIR": str(temporary)}
    with subprocess.Popen([*FHUFF, *GRADE_ARGUMENTS], env=environment) as command:
        try:
            (file,) = wait_until(lambda: [*temporary.glob("*/pid*")])
            yield command, int(file.name[3:]), file.parent
        finally:
            command.terminate()


@pytest.mark.slow
def test_symlinked_installation_gives_the_same_marks(here):
    shutil.copy(DATA / "exercises-1" / "hf.py", ".")
    assert (
        run_fhuff("exercises", "check", "hf.py", env=install_package_copy(os.symlink)).returncode
        == 0
    )


def test_symlink_in_site_packages_exposes_only_its_package(tmp_path):
    write_files(
        tmp_path, {"cache/good/a.py": b"", "home/odd.py": b"", "home/course/marks.csv": b""}
    )
    for link, target in ("good/a.py", "cache/good/a.py"), ("odd/a.py", "home/odd.py"):
        (tmp_path / "site" / link).parent.mkdir(parents=True)
        (tmp_path / "site" / link).symlink_to(tmp_path / target)
    (tmp_path / "site" / "course").symlink_to(tmp_path / "home" / "course")
    readable_paths = isolation.add_symlink_targets([str(tmp_path / "site")])
    assert readable_paths == [str(tmp_path / "site"), str(tmp_path / "cache" / "good")]


@requires_program("ocamlc")
@pytest.mark.slow
def test_ocaml_behind_wrapper_scripts_gives_the_same_marks(here):
    for tool in ("ocamlc", "ocamlrun"):
        script = f'#!/bin/sh\n[ "$CHOSEN" ] && {shlex.quote(shutil.which(tool))} "$@"\n'
        (write_files("shims", {tool: script.encode()}) / tool).chmod(0o755)
    environment = {"PATH": f"{here / 'shims'}:{os.environ['PATH']}", "CHOSEN": "yes"}
    environment |= {"OCAMLPARAM": "_,w=+a,warn-error=+a", "XDG_CACHE_HOME": str(here / "cache")}
    assert run_fhuff("exercises", "check", CORRECT_SOLUTIONS["ml"], env=environment).returncode == 0
    result = run_fhuff(
        "exercises", "check", CORRECT_SOLUTIONS["ml"], env={**environment, "CHOSEN": ""}
    )
    assert "ocamlc does not work" in result.err


@pytest.mark.slow
def test_failed_python_health_check_gives_no_marks(here):
    def symlink_through_store(source, link, numbers=count()):  # noqa: B008
        os.symlink(shutil.copy(source, here / f"stored{next(numbers)}"), link)

    create_submissions("py")
    environment = install_package_copy(symlink_through_store)
    assert_no_marks_given(
        run_fhuff(*GRADE_ARGUMENTS, env=environment), "Python health check failed"
    )
    for command in (["check"], ["trace", "height"]):
        result = run_fhuff("exercises", *command, "class/kim", env=environment)
        assert (result.out, "Python health check failed" in result.err) == ("", True)


@requires_program("ocamlc")
@pytest.mark.slow
def test_failed_ocaml_health_check_gives_no_marks(here):
    create_submissions("ml")
    harness._get_harness_path()  # the incomplete library below could not build the harness
    (library := here / "library").mkdir()
    for path in Path(harness._find_stdlib_directory()).iterdir():
        if path.name != "stdlib__Printf.cmi":
            (library / path.name).symlink_to(path)
    environment = {"OCAMLLIB": str(library)}
    assert_no_marks_given(run_fhuff(*GRADE_ARGUMENTS, env=environment), "OCaml health check failed")
    assert (
        "OCaml health check failed"
        in run_fhuff("compare", "--ocaml", PACKAGE / "ocaml", env=environment).err
    )


@for_both_languages
@pytest.mark.slow
def test_unwritable_disk_gives_no_marks(suffix, here):
    create_submissions(suffix)
    grade_files({f"trees.{suffix}": "height"})  # build the harness before the limit applies
    assert_no_marks_given(
        run_fhuff(*GRADE_ARGUMENTS, preexec_fn=make_limit_setter("RLIMIT_FSIZE", 2**16)),
        "cannot write",
    )


@pytest.mark.slow
def test_grader_out_of_memory_gives_no_marks(here):
    create_submissions("py")
    result = run_fhuff(*GRADE_ARGUMENTS, preexec_fn=make_limit_setter("RLIMIT_DATA", 190 * 10**6))
    assert_no_marks_given(result, "too little memory")


@for_both_languages
def test_a_disk_that_fills_during_a_call_gives_no_verdict(suffix, monkeypatch):
    def fill_disk_after_call_starts(directory):
        if any(directory.glob("pid*")):
            full = open("/dev/full", "wb")  # noqa: SIM115
            monkeypatch.setattr("tempfile.TemporaryFile", lambda **_: full)
            (directory / "go").touch()

    monkeypatch.setattr(process.scratch, "exceeds_quota", fill_disk_after_call_starts)
    with pytest.raises(InfrastructureError, match="No space left"):
        grade_files({f"trees.{suffix}": BLOCKING_SOURCES[suffix]})


RESOURCE_EXHAUSTING_SOURCES = {
    ("py", "RLIMIT_DATA"): "def height(t): return len(bytes(2 * 10**9))",
    ("py", "RLIMIT_NOFILE"): "def height(t): return [open('a', 'w') for _ in range(2000)]",
    ("py", "RLIMIT_FSIZE"): "def height(t): return open('a', 'w').truncate(10**9)",
    ("ml", "RLIMIT_NOFILE"): 'let rec height (t : \'a tree) = ignore (open_out "a"); 1 + height t',
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("suffix", "limit", "maximum", "abort_reason"),
    [
        ("py", "RLIMIT_DATA", 800 * 10**6, AbortReason.OUT_OF_MEMORY),
        ("py", "RLIMIT_NOFILE", 100, AbortReason.OPEN_FILE_LIMIT),
        ("py", "RLIMIT_FSIZE", 10**7, AbortReason.DISK_LIMIT),
        pytest.param(
            "ml",
            "RLIMIT_NOFILE",
            100,
            AbortReason.OPEN_FILE_LIMIT,
            marks=requires_program("ocamlc"),
        ),
    ],
)
def test_sandbox_limits_fail_the_exercise_but_system_limits_give_no_marks(
    suffix, limit, maximum, abort_reason, here
):
    ((marks, *_),) = grade_files({f"trees.{suffix}": RESOURCE_EXHAUSTING_SOURCES[suffix, limit]})
    assert get_first_symptom(marks.verdicts[2]) is abort_reason
    create_submissions(suffix, RESOURCE_EXHAUSTING_SOURCES[suffix, limit])
    assert_no_marks_given(
        run_fhuff(*GRADE_ARGUMENTS, preexec_fn=make_limit_setter(limit, maximum)),
        "machine's resource limit",
    )


@pytest.mark.parametrize(
    ("suffix", "code", "failure_type"),
    [
        ("py", "raise OSError(28, 'No space left on device')", RaisedException),
        ("py", "raise OSError(24, 'Too many open files')", AbortReason),
        ("py", "raise MemoryError", AbortReason),
        ("py", "os.kill(os.getpid(), 9)", AbortReason),
        ("py", "os.kill(os.getpid(), 15)", AbortReason),
        ("py", "os.closerange(0, 99); __import__('time').sleep(30)", AbortReason),
        ("py", "r = __import__('resource'); r.setrlimit(r.RLIMIT_CPU, (0, 0))", AbortReason),
        *(
            pytest.param("ml", code, failure_type, marks=requires_program("ocamlc"))
            for code, failure_type in [
                ('raise (Sys_error "No space left on device")', RaisedException),
                ("raise Out_of_memory", AbortReason),
                ("Unix.kill (Unix.getpid ()) Sys.sigkill; 0", AbortReason),
            ]
        ),
    ],
)
def test_code_that_imitates_an_infrastructure_failure_is_graded(suffix, code, failure_type):
    headers = {"py": "import os\ndef height(t): ", "ml": "let height (t : 'a tree) : int = "}
    ((marks, *_),) = grade_files({f"trees.{suffix}": headers[suffix] + code})
    assert isinstance(get_first_symptom(marks.verdicts[2]), failure_type)


@for_both_languages
@pytest.mark.slow
def test_externally_killed_process_leaves_an_empty_mark_and_a_note(suffix, here):
    with start_blocked_grading(suffix) as (command, student_pid, _):
        os.kill(student_pid, signal.SIGKILL)
        command.wait()
    ((total, note),) = read_totals_and_notes()
    assert (total, "machine killed the process" in note) == ("", True)


@for_both_languages
@pytest.mark.slow
def test_killed_grader_leaves_no_process_or_directory(suffix, here):
    def has_ended(pid):
        with suppress(OSError):
            return ") Z " in Path(f"/proc/{pid}/stat").read_text()
        return True

    with start_blocked_grading(suffix) as (command, student_pid, directory):
        command.kill()
        start_time = time.monotonic()
        wait_until(lambda: has_ended(student_pid) and not any(directory.parent.iterdir()))
        assert time.monotonic() - start_time < 40  # the timeout is at least 60 s


@pytest.mark.slow
def test_suspended_time_does_not_count_against_the_timeout():
    code = (
        "import os, signal, threading, time; from functional_huffman.shell.sandbox import process\n"
        "child = process.SandboxedProcess(10**9)\n"
        "threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGSTOP]).start()\n"
        "threading.Timer(0.4, lambda: (time.sleep(0.2), child.close())).start()\n"
        "print(child.send_request(b'', 2)[1])"
    )
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as grader:
        os.waitpid(grader.pid, os.WUNTRACED)
        time.sleep(2.5)
        grader.send_signal(signal.SIGCONT)
        assert grader.stdout.read().strip() == b"AbortReason.CRASHED"  # closed, not timed out
