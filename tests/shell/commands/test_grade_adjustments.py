from pathlib import Path

import pytest

from tests.support.common import run_fhuff
from tests.support.submissions import create_tar, write_files

BITS = b"def number_to_bits(w, n): return bin(n)[2:].zfill(w)\n"
ASSIGNMENT = b'track = "hf"\nout_of = 20\n[points]\nnumber_to_bits = 6\n[manual_points]\noral = 4\n'


def run_grade():
    return run_fhuff(
        *("exercises", "grade", "in", "--csv", "marks.csv", "--assignment", "a.toml", "-f"),
        *("--roster", "list.csv", "--column", "Grade", "--filled", "up.csv"),
        *("--adjustments", "in/mine.txt", "--seed", "7"),
    )


@pytest.mark.slow
def test_adjustments_reach_the_csv_the_roster_and_the_feedback(here):
    write_files("in", {"kim-lee.tar.gz": create_tar({"hf.py": BITS}), "wu/hf.py": BITS})
    write_files(".", {"a.toml": ASSIGNMENT, "list.csv": b"Name,Grade\nLee,\nWu,\nKim,\n"})
    adjustments_path = Path("in/mine.txt")
    assert "kim-lee, wu: oral" in run_grade().out
    assert Path("up.csv").read_bytes() == Path("list.csv").read_bytes()
    template = adjustments_path.read_bytes()
    assert template.splitlines()[1:] == [b'"kim-lee","oral",,', b'"wu","oral",,']

    adjustments_path.write_bytes(template + b"kim,oral,5,\n")
    assert "mine.txt: line 4: `points` is 5" in run_grade().err

    filled = template + b"kim,oral,1,Speak up\nlee,oral,3.5,\n"
    adjustments_path.write_bytes(filled)
    process = run_grade()
    assert (process.returncode, process.err, adjustments_path.read_bytes()) == (0, "", filled)
    assert "\n  wu: oral\n" in process.out
    assert Path("up.csv").read_bytes() == b"Name,Grade\nLee,19\nWu,\nKim,14\n"
    assert Path("marks.csv").read_text("utf-8-sig").splitlines() == [
        'student,number_to_bits,total,notes,mark,pair member,"points: oral"',
        '"kim-lee",1,1,"",14,"kim",1',
        '"kim-lee",1,1,"",19,"lee",3.5',
        '"wu",1,1,"",,"",',
    ]
    texts = {path.stem: path.read_text("utf-8") for path in Path("marks-feedback").iterdir()}
    assert {name: "Speak up" in text for name, text in texts.items()} == {
        "kim-lee (kim)": True,
        "kim-lee (lee)": False,
        "wu": False,
    }
    assert "Seed: 7" in texts["wu"]
