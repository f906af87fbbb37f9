import csv
import errno
import json
import os
import tempfile
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
from click.testing import CliRunner

from functional_huffman.shell.commands.grade import grade as grade_command
from functional_huffman.shell.filesystem import outputs
from functional_huffman.shell.filesystem.files import write_atomically
from functional_huffman.shell.worker_pool import WorkerPool
from tests.support.common import DATA, PACKAGE, posix_only, requires_program, run_fhuff
from tests.support.submissions import create_tar, create_zip, write_files

SOLVED = DATA / "exercises-1"
HF = (SOLVED / "hf.py").read_text("utf-8")
BITS = b"def number_to_bits(w, n): return bin(n)[2:].zfill(w)\n"
STUB = b"def number_to_bits(w, n): raise NotImplementedError\n"
ASSIGNMENT = b'track = "hf"\nout_of = 10\n[points]\nnumber_to_bits = 1\npack_bits = 3\n'


def run_grade(source, *options):
    return run_fhuff("exercises", "grade", source, "--csv", "marks.csv", *options)


def read_rows(delimiter=","):
    with open("marks.csv", encoding="utf-8-sig", newline="") as sheet:
        return {row["student"]: row for row in csv.DictReader(sheet, delimiter=delimiter)}


@pytest.mark.slow
def test_moodle_download_fills_the_worksheet(here):
    notebook = json.dumps({"cells": [{"cell_type": "code", "source": "%time\n" + BITS.decode()}]})
    submissions = [
        ("Zoé Kim", {"tp.tar.gz": create_tar({"backup/hf.py": STUB, "work/hf.py": HF.encode()})}),
        ("Zoé Kim", {"Untitled.ipynb": notebook.encode()}),
        ("Stub", {"hf.py": STUB}),
        ("Report", {"tp.pdf": b"%PDF"}),
        ("Stub and report", {"hf.py": STUB, "answers.docx": b"PK"}),
        ("Cut short", {"hf.py": BITS, "final.zip": create_zip({"hf.py": BITS})[:-9]}),
        ("Gone", {"hf.py": BITS}),
    ]
    files = {
        f"{name}_{number}_assignsubmission_file/{file}": data
        for number, (name, student_files) in enumerate(submissions, 1)
        for file, data in student_files.items()
    }
    names = [*enumerate((name for name, _ in submissions[:-1]), 1), (9, "Absent")]
    roster = "Identifiant;Nom;Note\r\n" + "".join(f"Participant {n};{w};{{}}\r\n" for n, w in names)
    write_files(".", {"in.zip": create_zip(files), "a.toml": ASSIGNMENT})
    Path("notes.csv").write_bytes(roster.format(*[""] * 7).encode("cp1252"))
    roster_options = ("--roster", "notes.csv", "--column", "Note", "--filled", "up.csv")
    process = run_grade("in.zip", "--assignment", "a.toml", "--semicolon", *roster_options)
    assert process.returncode == 0, process.err
    header = b"\xef\xbb\xbfstudent;number_to_bits;pack_bits;total;notes;name;id;mark\r\n"
    assert Path("marks.csv").read_bytes().startswith(header)
    by_id = {row["id"]: row for row in read_rows(";").values()}
    assert [by_id[n]["total"] for n in "1234567"] == ["2", "1", "0", "", "", "", "1"]
    assert (by_id["2"]["name"], by_id["2"]["mark"]) == ("Zoé Kim", "2,5")
    assert "tp.tar.gz/work/hf.py was graded" in by_id["1"]["notes"]
    assert "final.zip is damaged or cut short. The rest passes 1 of 2" in by_id["6"]["notes"]
    assert Path("up.csv").read_bytes() == roster.format(10, "2,5", 0, *[""] * 4).encode("cp1252")
    assert [n for n in by_id if f"_{n}_assign" not in process.out] == ["1", "2"]
    assert "matches no row; 2.5 is not entered" in process.out
    feedback = Path("marks-feedback/Zoé Kim_2_assignsubmission_file.txt").read_text("utf-8")
    assert feedback.endswith("Mark: 2.5 of 10\n")


@pytest.mark.slow
def test_feedback_zip_uses_platform_upload_paths(here):
    files = {
        "kimzoé_LATE_7_9001_tp.zip": create_zip({"notes.txt": b""}),
        "kimzoé_LATE_7_9002_hf.py": BITS,
        "al_9_text.html": b"<p>",
        "by mail/hf.py": STUB,
    }
    write_files("in", files)
    for _ in range(2):  # the second run must not read the first run's zip as a submission
        process = run_grade("in", "--feedback", "in/back.zip", "--track", "hf", "-f")
        with zipfile.ZipFile("in/back.zip") as archive:
            assert archive.namelist() == ["al_9.txt", "by mail.txt", "kimzoé_7_9002_feedback.txt"]
            assert "1 of 11 pass" in archive.read("kimzoé_7_9002_feedback.txt").decode()
    assert (process.returncode, "Re-Upload Submissions" in process.out) == (0, True)
    assert "It will not reach al_9" in process.out
    assert not Path("marks-feedback").exists()


@pytest.mark.parametrize(
    ("roster", "message"), [(b"ID,Name\n7,Kim\n", "add one"), (None, "no such file")]
)
@pytest.mark.slow
def test_invalid_roster_does_not_prevent_grading(here, roster, message):
    write_files(".", {"in/kim/hf.py": BITS, **({"list.csv": roster} if roster else {})})
    process = run_grade("in", "--roster", "list.csv", "--column", "Grade", "--filled", "up.csv")
    assert (process.returncode, read_rows()["kim"]["total"], Path("up.csv").exists()) == (
        1,
        "1",
        False,
    )
    assert message in process.err


@posix_only
@pytest.mark.slow
def test_non_ascii_names_work_in_the_c_locale(here):
    files = {"in/Zoe\u0301/élève/hf.py": BITS, "in/all.zip": create_zip({"Léa.py": BITS})}
    write_files(".", {**files, "list.csv": "nom,Évalué\nZoé,\nall,\n".encode()})
    c_locale = {
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
        "PYTHONIOENCODING": "",
    }
    roster_options = ("--roster", "list.csv", "--column", "Évalué", "--filled", "up.csv")
    process = run_fhuff(
        "exercises", "grade", "in", "--csv", "marks.csv", *roster_options, env=c_locale
    )
    assert process.returncode == 0, process.err
    assert Path("up.csv").read_text("utf-8") == "nom,Évalué\nZoé,1\nall,1\n"
    assert Path("marks-feedback/Zoé.txt").read_text("utf-8").startswith("Zoé\n")


@pytest.mark.slow
def test_tracks_have_their_own_totals_and_force_leaves_no_stale_feedback(here):
    cut = b"def cut(xs): return list(xs)[::2], list(xs)[1::2]\n"
    files = {"kim_LATE_1_11_hf.py": BITS, "kim_LATE_1_12_pipeline.py": cut, "lee_2_13_a.py": BITS}
    write_files(".", {**files, "al_3_link.html": b"<html>"})
    assert run_grade(".").returncode == 0
    kim, lee = read_rows()["kim_1"], read_rows()["lee_2"]
    assert list(kim)[-6:] == ["total", "notes", "name", "id", "total_pipeline", "total_hf"]
    assert [(row["total"], row["total_pipeline"]) for row in (kim, lee)] == [("2", "1"), ("1", "0")]
    assert ("late" in kim["notes"], "No work for pipeline" in lee["notes"]) == (True, True)
    assert "already exists" in run_grade(".").err
    write_files("marks-feedback", {"to do.txt": b"mine"})
    for name in ("al_3_link.html", "kim_LATE_1_11_hf.py", "kim_LATE_1_12_pipeline.py"):
        Path(name).unlink()
    assert run_grade(".", "-f").returncode == 0
    assert list(read_rows()) == ["lee_2"]
    assert sorted(os.listdir("marks-feedback")) == ["lee_2.txt", "to do.txt"]


@pytest.mark.slow
def test_class_is_graded_in_any_encoding_and_line_ending(here):
    accented = "# élève, 5 €\n" + HF
    files = {
        "clean/hf.py": accented.encode(),
        "=1+1/hf.py": accented.replace("\n", "\r\n").encode("utf-8-sig"),
        "groupe é 2/rendu/hf.py": accented.encode("cp1252"),
        "groupe é 2/__MACOSX/hf.py": b"\0\5\26\7",
        "007/HF.py": accented.replace("\n", "\r\n").encode("utf-16"),
        "slip/hf.py": (HF + "\ndef frame(a, b, c): return b\n").encode(),
        "twice/hf.py": b"def frame(a, b, c): raise NotImplementedError",
        "twice/hf (1).py": accented.encode(),
        "nothing/notes.txt": b"",
        "__MACOSX/clean/._hf.py": b"\0",
    }
    write_files("in/class", files)
    process = run_grade("in", "--seed", "7")
    assert process.out.splitlines()[1].split() == ["frame", "5", "1", "0", "0", "0"]
    assert Path("marks.csv").read_bytes().startswith(b"\xef\xbb\xbfstudent,number_to_bits,")
    full = dict.fromkeys(("'007", "'=1+1", "clean", "groupe é 2", "twice"), "11")
    assert {name: row["total"] for name, row in read_rows().items()} == full | {
        "nothing": "",
        "slip": "9",
    }
    assert "write_hf (blocked by frame)" in Path("marks-feedback/slip.txt").read_text("utf-8")
    assert "hf (1).py was graded, and not hf.py" in read_rows()["twice"]["notes"]
    assert sum(path.is_file() for path in Path("in").rglob("*")) == len(files)


@pytest.mark.slow
@requires_program("ocamlopt")
def test_each_student_is_graded_in_their_own_language(here):
    modules = ("burrows_wheeler", "movetofront", "huffman")
    files = {
        f"kim_1_1{n}_{name}-1.ml": (PACKAGE / "ocaml" / f"{name}.ml").read_bytes()
        for n, name in enumerate(modules)
    }
    write_files("in", {**files, "lee_2_20_tp.py": (SOLVED / "pipeline.py").read_bytes()})
    assert run_grade("in", "--assignment", "3-burrows-wheeler").returncode == 0
    cells = [(row["rotations"], row["total"], row["mark"]) for row in read_rows().values()]
    assert cells == [("1", "5", "5")] * 2
    assert "lee_2: No answer" in run_grade("in", "--language", "ocaml", "-f").out
    assert [row["total"] for row in read_rows().values()] == ["7", ""]


def test_a_bad_output_is_refused_before_any_code_runs(here):
    write_files(
        ".", {"in/kim/hf.py": f"open({str(here / 'ran')!r}, 'w')\n".encode() + BITS, "f": b""}
    )
    assert "a file is in the way" in run_grade("in", "--feedback", "f/letters").err
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    ("targets", "message"),
    [
        (["a.csv", "A.CSV"], "two outputs"),
        (["a", "a/kim.txt"], "two outputs"),
        (["in"], "is a directory"),
        (["in/../in/notes.csv"], "also an input"),
    ],
)
def test_outputs_never_overwrite_inputs_or_each_other(here, targets, message):
    write_files("in", {"notes.csv": b"x"})
    with pytest.raises(OSError, match=message):
        outputs.prepare_output_paths(list(map(Path, targets)), [Path("in/notes.csv")], force=True)


def test_marks_are_saved_beside_a_file_that_is_held_open(here, monkeypatch, capsys):
    def replace(draft, target, real=os.replace):
        if target == "marks.csv":
            raise PermissionError(13, "Access is denied", draft)
        real(draft, target)

    monkeypatch.setattr(os, "replace", replace)
    write_files(".", {"marks.csv": b"old", "marks (2).csv": b"older"})
    assert outputs.save_with_fallback(Path("marks.csv"), b"new", force=True) == Path(
        "marks (3).csv"
    )
    assert sorted(path.read_bytes() for path in here.iterdir()) == [b"new", b"old", b"older"]
    assert "saved as marks (3).csv" in capsys.readouterr().err


def test_dead_worker_fails_only_its_job():
    jobs = ["1", "__import__('os')._exit(1)", "3", "4"]
    with closing(WorkerPool(2)) as pool:
        results = {number: result for number, result, _ in pool.run_jobs(eval, jobs)}
    assert results == {0: 1, 1: None, 2: 3, 3: 4}


def test_last_line_names_the_fallback_feedback_directory(tmp_path, monkeypatch):
    def write(name, *rest, **named):
        if Path(name).parent.name == "marks-feedback":
            raise OSError(errno.ENOSPC, "No space left on device", name)
        write_atomically(name, *rest, **named)

    monkeypatch.setattr(outputs, "write_atomically", write)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    for student_name in ("one", "two"):
        Path("class", student_name).mkdir(parents=True)
        Path("class", student_name, "hf.py").write_text("def frame(a, b, c): return a")
    output = CliRunner().invoke(grade_command, ["class", "--csv", "marks.csv"]).stdout
    directory = Path(output.splitlines()[-1].partition("the feedback in ")[2].removesuffix("."))
    assert sorted(path.name for path in directory.iterdir()) == ["one.txt", "two.txt"]


@pytest.mark.slow
def test_summary_describes_an_ordinary_class(here):
    notebook = json.dumps({"cells": [{"cell_type": "code", "source": BITS.decode()}]}).encode()
    files = {"kim/tp1.ipynb": notebook, "lee/tp1.py": BITS, "max/hf.py": BITS}
    write_files("class", files)
    write_files(".", {"a.toml": ASSIGNMENT, "r.csv": b"login,Grade\nkim,\nlee,\nzoe,\n"})
    roster = ("--roster", "r.csv", "--column", "Grade", "--filled", "up.csv")
    assert run_grade("class", "--assignment", "a.toml", *roster).out.splitlines()[:4] == [
        "Every exercise that was started passes.",
        "",
        "Nothing in the roster identifies 1 of the 3 submissions: max. "
        "If the directories were misread, give --depth.",
        "3 submissions, and 3 marked.",
    ]
    assert [row["notes"] for row in read_rows().values()] == ["", "", ""]
    assert "tp1.ipynb was graded as hf.py" in Path("marks-feedback/kim.txt").read_text("utf-8")
