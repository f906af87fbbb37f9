import shutil
import subprocess
from pathlib import Path

import pytest

from functional_huffman import decompress
from tests.support.common import DATA, FHUFF, run_fhuff
from tests.support.polling import kill_on_exit_or_timeout

SOLVED = DATA / "exercises-1"


@pytest.mark.slow
def test_start_never_overwrites_work(here):
    assert run_fhuff("exercises", "start", "hf", "work").returncode == 0
    result = run_fhuff("exercises", "check", "work")
    assert (result.returncode, result.out.count("(not started)")) == (1, 12)
    Path("work/hf.py").write_text("mine")
    assert "kept" in run_fhuff("exercises", "start", "hf", "work").out
    assert Path("work/hf.py").read_text() == "mine"
    assert sorted(p.name for p in here.rglob("*")) == [
        "hf.md",
        "hf.py",
        "sample.txt",
        "secret.hf",
        "work",
    ]


@pytest.mark.slow
def test_list_and_hint(here):
    assert run_fhuff("exercises", "list", "trees").out.count("★") >= 20
    assert run_fhuff("exercises", "hint", "height", "2").out.endswith("hint height 3\n")
    assert "did you mean height?" in run_fhuff("exercises", "hint", "heigth").err


@pytest.mark.parametrize(("track", "format"), [("trees", "lab"), ("pipeline", "fhz"), ("hf", "hf")])
def test_stored_directory_passes_and_run_writes_a_valid_file(here, track, format):
    shutil.copy(SOLVED / f"{track}.py", here)
    run_fhuff("exercises", "start", track, ".")
    assert run_fhuff("exercises", "check").returncode == 0
    result = run_fhuff("exercises", "run")
    blob, sample = Path(f"sample.txt.{format}").read_bytes(), Path("sample.txt").read_bytes()
    assert (decompress(blob, format), len(blob) < len(sample)) == (sample, True)
    assert ("final exam" in result.out) == (track == "hf")


def test_watch_checks_again_after_a_save(here):
    Path("hf.py").write_text("")
    command = [*FHUFF, "exercises", "check", "--watch"]
    with kill_on_exit_or_timeout(subprocess.Popen(command, stdout=subprocess.PIPE)) as process:
        assert b"0 of 11" in b"".join(iter(lambda: _read_report_line(process), b""))
        Path("hf.py").write_text("def number_to_bits(w, n): return bin(n)[2:].zfill(w)")
        assert b"1 of 11" in b"".join(iter(lambda: _read_report_line(process), b""))


def _read_report_line(process):
    line = process.stdout.readline()
    return b"" if line.startswith(b"Waiting") else line


DEEP_RECURSION_ANSWERS = {
    "cache": "from functools import cache\n@cache\ndef pack_bits(bits):\n"
    "    return bytes([int(bits[:8].ljust(8, '0'), 2)]) + pack_bits(bits[8:]) if bits else b''\n",
    "generator": "def each(bits):\n    if bits:\n        yield int(bits[:8].ljust(8, '0'), 2)\n"
    "        yield from each(bits[8:])\ndef pack_bits(bits): return bytes(each(bits))\n",
}


@pytest.mark.parametrize("mechanism", DEEP_RECURSION_ANSWERS)
@pytest.mark.slow
def test_run_allows_deep_recursion_through_c_functions(here, mechanism):
    Path("hf.py").write_text(
        (SOLVED / "hf.py").read_text("utf-8") + DEEP_RECURSION_ANSWERS[mechanism], "utf-8"
    )
    Path("long").write_bytes(bytes(range(256)) * 16)
    assert run_fhuff("exercises", "run", ".", "long").returncode == 0
    assert decompress(Path("long.hf").read_bytes()) == Path("long").read_bytes()


@pytest.mark.slow
def test_the_order_of_a_set_is_the_same_in_every_run(here):
    Path("hf.py").write_text("def number_to_bits(w, n): return ''.join(set('abcdefghijklmnop'))")
    runs = (run_fhuff("exercises", "check", env={"PYTHONHASHSEED": seed}).out for seed in "12")
    (printed,) = set(runs)
    assert "returned '" in printed
