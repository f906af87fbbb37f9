import re
from pathlib import Path

import pytest

from tests.support.common import PACKAGE, requires_program, run_fhuff
from tests.support.python_submissions import build_notebook
from tests.support.submissions import write_files

pytestmark = pytest.mark.slow

ANSWER = """def number_to_bits(width, number):
    if width == 0:
        return ""
    if number % 2 == 1:
        return number_to_bits(width - 1, number // 2) + "1"
    return number_to_bits(width - 1, number // 2) + "0"
"""


def run_grade(*options):
    return run_fhuff("exercises", "grade", "class", "--csv=marks.csv", *options)


def read_section(path, name):
    section = re.search(f'<section id="{name}">(.*?)</section>', path.read_text("utf-8"), re.S)
    return " ".join(re.sub("<.*?>", " ", section[1]).split())


def test_report_matches_a_notebook_with_a_file_and_follows_the_output_rules(here):
    notebook = build_notebook(("code", f"# mine\n{ANSWER}\ncheck(number_to_bits)"))
    write_files("class", {"first.py": ANSWER.encode(), "second.ipynb": notebook.encode()})
    report = Path("class/report.html")
    assert run_grade("--track=hf", f"--report={report}").returncode == 0
    assert "2 submissions have the same 1 definition for hf, and no other first , second" in (
        read_section(report, "identical")
    )
    page = report.read_bytes()
    assert b"# mine" in page
    Path("marks.csv").unlink()
    assert "report.html already exists" in run_grade("--feedback=new", f"--report={report}").err
    assert run_grade("--report=class/first.py", "-f").returncode == 1
    assert (Path("class/first.py").read_text(), Path("marks.csv").exists()) == (ANSWER, False)
    Path("class/earlier.html").write_bytes(page)
    rerun = run_grade("--track=hf", f"--report={report}", "-f")
    assert (".html" in rerun.err, report.read_bytes()) == (False, page)


@requires_program("ocaml")
def test_report_names_the_ocaml_answers_that_equal_a_reference_solution(here):
    write_files("class", {"first/hf.ml": (PACKAGE / "ocaml/hf.ml").read_bytes()})
    write_files("class", {"second/hf.ml": b'let number_to_bits _ _ = failwith "to do"'})
    assert run_grade("--track=hf", "--report=class.html").returncode == 0
    assert re.search(
        r"one another None\. .* 1 submission: .*read_hf.* first$",
        read_section(Path("class.html"), "identical"),
    )
