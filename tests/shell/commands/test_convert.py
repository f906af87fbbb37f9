import os
import shutil
import stat
from pathlib import Path

import pytest

from functional_huffman import __version__, compress, decompress
from functional_huffman.classroom.experiments import PARAGRAPH, filler
from tests.support.common import DATA, posix_only, run_fhuff


@pytest.fixture(autouse=True)
def notes_file(here):
    Path("notes.txt").write_bytes(PARAGRAPH)
    return Path("notes.txt")


@pytest.mark.parametrize("format", ["fhz", "hf", "lab", "bz2"])
def test_a_file_round_trips_and_the_input_is_kept(notes_file, format):
    result = run_fhuff("compress", "--format", format, notes_file)
    assert (result.returncode, result.out, result.err.count("\n")) == (0, "", 1)
    assert "% of the original size" in result.err
    assert Path(f"notes.txt.{format}").read_bytes() == compress(notes_file.read_bytes(), format)
    notes_file.unlink()
    assert run_fhuff("decompress", "-q", f"notes.txt.{format}").err == ""
    assert notes_file.read_bytes() == PARAGRAPH
    assert sorted(os.listdir()) == ["notes.txt", f"notes.txt.{format}"]


def test_pipes_and_several_files_on_standard_output(notes_file):
    blob = (
        run_fhuff("compress", stdin=b"one").stdout
        + run_fhuff("compress", "-c", notes_file, "-", stdin=b"!").stdout
    )
    assert run_fhuff("decompress", "-", stdin=blob).stdout == b"one" + PARAGRAPH + b"!"


def test_the_courses_short_form_prints_the_stage_report(notes_file):
    for result in (run_fhuff("-e", notes_file), run_fhuff("-d", "notes.txt.fhz")):
        assert all(
            word in result.err
            for word in ("Burrows-Wheeler", "move-to-front", "Huffman", "entropy")
        )
    assert Path("notes.txt.decoded").read_bytes() == PARAGRAPH


def test_options_reach_the_library(notes_file):
    result = run_fhuff(
        "compress", "-c", "--engine=textbook", "--block-size=1k", "--stages=mtf,huffman", notes_file
    )
    assert result.stdout == compress(PARAGRAPH, block_size=1000, stages=["mtf", "huffman"])
    run_fhuff("compress", notes_file, "-o", "other.bz2")
    assert Path("other.bz2").read_bytes().startswith(b"BZh")
    assert (
        run_fhuff("--version").out
        == run_fhuff("compress", "--version").out
        == f"fhuff {__version__}\n"
    )


@pytest.mark.parametrize(
    "options", [{"block_size": 9000}, {"format": "bz2", "block_size": 9000}, {"format": "hf"}]
)
@pytest.mark.slow
def test_workers_write_the_same_bytes(options):
    data = filler(140_000)
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    result = run_fhuff("compress", "-j3", "-v", *flags, stdin=data)
    assert result.stdout == compress(data, **options)
    assert ("Burrows-Wheeler" in result.err) == ("block_size" in options)
    assert run_fhuff("decompress", "-j2", stdin=result.stdout).stdout == data


def test_the_format_is_detected_from_the_magic_bytes():
    shutil.copy(DATA / "hf" / "texte.a.hf", "homework")
    shutil.copy(DATA / "lab" / "texte.lab", "no-magic")
    assert run_fhuff("decompress", "homework").returncode == 0
    assert Path("homework.decoded").read_bytes() == b"TEXTE"
    assert "name that format" in run_fhuff("decompress", "no-magic").err
    assert run_fhuff("decompress", "-c", "--format=lab", "no-magic").stdout == b"TEXTE"


@pytest.mark.parametrize(
    "arguments",
    [
        "compress -c -o out notes.txt",
        "compress -o out notes.txt notes.txt",
        "compress -q -v notes.txt",
        "compress -j0 notes.txt",
        "compress --block-size=lots notes.txt",
        "compress --block-size=1M notes.txt",
        "compress --engine=textbook --block-size=20k notes.txt",
        "compress --format=hf --stages=bwt notes.txt",
        "compress --format=lab -o out.fhz notes.txt",
        "compress --format=lab -c notes.txt notes.txt",
        "decompress -t -o out notes.txt",
        "decompress --format=bz2 --engine=textbook notes.txt",
        "explain --stage=bwt --tree=svg TEXTE",
        "squeeze",
    ],
)
@pytest.mark.slow
def test_a_usage_error_prints_one_line_and_exits_with_2(arguments):
    result = run_fhuff(*arguments.split())
    assert (result.returncode, result.err.count("\n"), os.listdir()) == (2, 1, ["notes.txt"])


@pytest.mark.parametrize("jobs", ["-j1", "-j2"])
def test_a_bad_file_writes_nothing_and_does_not_stop_the_others(jobs):
    blob = compress(PARAGRAPH, block_size=100, stages="none")
    Path("bad.fhz").write_bytes(blob[:260] + b"#" + blob[261:])
    Path("good.fhz").write_bytes(blob)
    result = run_fhuff("decompress", jobs, "bad.fhz", "absent.fhz", ".", "good.fhz")
    assert (result.returncode, result.err.count("\n")) == (1, 4)
    assert (
        "fhuff: bad.fhz: block 3 of 7 fails its checksum; the file is damaged. Nothing"
        in result.err
    )
    assert sorted(os.listdir()) == ["bad.fhz", "good", "good.fhz", "notes.txt"]
    assert Path("good").read_bytes() == PARAGRAPH
    assert run_fhuff("decompress", "-c", "bad.fhz").stdout == b""


def test_the_test_flag_writes_nothing():
    Path("good.bz2").write_bytes(compress(b"a", "bz2") + b"junk")
    Path("cut.fhz").write_bytes(compress(b"a")[:-1])
    result = run_fhuff("decompress", "-t", "good.bz2")
    assert (result.returncode, "warning: 4 bytes" in result.err) == (0, True)
    assert run_fhuff("decompress", "-t", "cut.fhz").returncode == 1
    assert len(os.listdir()) == 3


def test_nothing_is_overwritten_without_force(notes_file):
    Path("notes.txt.fhz").write_bytes(b"precious")
    result = run_fhuff("compress", notes_file)
    assert (result.returncode, "already exists. Use --force" in result.err) == (1, True)
    assert Path("notes.txt.fhz").read_bytes() == b"precious"
    assert run_fhuff("compress", "-f", notes_file).returncode == 0
    assert decompress(Path("notes.txt.fhz").read_bytes()) == PARAGRAPH


@posix_only
def test_an_input_is_never_overwritten_under_any_name(notes_file):
    os.symlink(notes_file, "soft")
    os.link(notes_file, "hard")
    for name in ("./notes.txt", "soft", "hard"):
        assert "never overwritten" in run_fhuff("compress", "-f", notes_file, "-o", name).err
    with notes_file.open("ab") as appending:
        assert run_fhuff("compress", "-c", notes_file, stdout=appending).returncode == 1
    Path("notes.txt.fhz").write_bytes(b"second input")
    assert run_fhuff("compress", "-f", notes_file, "notes.txt.fhz").returncode == 1
    assert (notes_file.read_bytes(), Path("notes.txt.fhz").read_bytes()) == (
        PARAGRAPH,
        b"second input",
    )


@posix_only
def test_the_output_inherits_mode_and_mtime_and_a_fifo_is_not_replaced(notes_file):
    notes_file.chmod(0o640)
    os.utime(notes_file, (10**9, 10**9))
    run_fhuff("compress", notes_file)
    status = os.stat("notes.txt.fhz")
    assert (stat.S_IMODE(status.st_mode), status.st_mtime) == (0o640, 10**9)
    os.mkfifo("fifo")
    reader = os.open("fifo", os.O_RDONLY | os.O_NONBLOCK)
    run_fhuff("compress", notes_file, "-o", "fifo")
    assert (os.read(reader, 9999), Path("fifo").is_fifo()) == (compress(PARAGRAPH), True)


@posix_only
def test_control_characters_in_file_names_are_escaped():
    name = "é [bold]\x1b[2J\n"
    Path(name).write_bytes(b"a")
    result = run_fhuff("compress", name, env={"PYTHONIOENCODING": "ascii"})
    assert result.err.startswith("\\xe9 [bold]\\x1b[2J\\x0a: 1 byte")
    assert Path(name + ".fhz").exists()


def test_inspect_shows_the_parts_the_codes_and_the_shares(notes_file):
    Path("t.fhz").write_bytes(compress(b"TEXTE", stages="huffman"))
    words = " ".join(run_fhuff("inspect", "t.fhz").out.split())
    assert "header: FHZ, version 1, stages: huffman" in words
    assert "block 1 of 1: 5 bytes" in words
    assert "54 T 0 58 X 10 45 E 11" in words
    assert "codes 8 3.6%" in words


def test_inspect_shows_the_parts_before_an_error():
    Path("cut").write_bytes(compress(b"TEXTE", "hf")[:16])
    result = run_fhuff("inspect", "cut")
    assert (result.returncode, "tree is cut short at bit 128" in result.err) == (1, True)
    assert "58 X 00 EOF 01" in " ".join(result.out.split())
