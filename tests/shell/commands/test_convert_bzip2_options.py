"""Compatibility with the flags of bzip2 and tar."""

import bz2
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from functional_huffman import compress
from functional_huffman.formats import file_names
from functional_huffman.formats.catalogue import format_named
from functional_huffman.formats.file_names import ConversionRequest
from functional_huffman.shell.commands import root
from tests.support.common import FHUFF, posix_only, requires_program, run_fhuff

TEXT = b"to be or not to be"


@pytest.fixture
def run_cli(here, monkeypatch, capfdbinary):
    """Create `a` and `b.bz2`, and return an in-process runner that gives (status, stdout,
    stderr).
    """
    Path("a").write_bytes(TEXT)
    Path("b.bz2").write_bytes(bz2.compress(TEXT))

    def run_command_line(line):
        monkeypatch.setattr(sys, "argv", ["fhuff", *line.split()])
        status = root.run_command_line()
        out, err = capfdbinary.readouterr()
        return status, out, err.decode()

    return run_command_line


@pytest.mark.parametrize(
    ("line", "output_name", "stderr_line_count"),
    [
        ("-k a", "a.fhz", 1),
        ("-z a", "a.fhz", 1),
        ("-9kf a", "a.fhz", 1),
        ("--compress --keep --best a", "a.fhz", 1),
        ("-e -q a", "a.fhz", 0),
        ("a -qe", "a.fhz", 0),
        ("-dzq a", "a.fhz", 0),
        ("compress -kz a", "a.fhz", 1),
        ("decompress -z a", "a.fhz", 1),
        ("-dq b.bz2", "b.decoded", 0),
        ("--quiet -e -9 -d b.bz2", "b.decoded", 0),
        ("decompress -dk9 b.bz2", "b", 1),
        ("compress -1 --stages=mtf -d b.bz2", "b", 1),
        ("-t b.bz2", None, 1),
    ],
)
def test_bzip2_flags_work_alone_combined_and_after_a_subcommand(
    run_cli, line, output_name, stderr_line_count
):
    status, out, err = run_cli(line)
    assert (status, out, err.count("\n")) == (0, b"", stderr_line_count)
    assert set(os.listdir()) == {"a", "b.bz2", output_name} - {None}
    if output_name:
        assert Path(output_name).read_bytes() == (
            compress(TEXT) if output_name == "a.fhz" else TEXT
        )


def test_combined_flags_write_to_standard_output(run_cli):
    assert (
        run_cli("-dc b.bz2")[:2]
        == run_cli("-cd b.bz2")[:2]
        == run_cli("-qdck b.bz2")[:2]
        == (0, TEXT)
    )


def test_a_digit_is_the_block_size_and_the_last_one_wins(run_cli):
    sizes = {f"-{n}": n for n in range(1, 10)}
    sizes |= {"--fast": 1, "": 9, "-9 -2": 2, "-2 --block-size=300k": 3, "--block-size=1k -4": 4}
    for flags, level in sizes.items():
        assert run_cli(f"compress -c --format=bz2 {flags} a")[1][:4] == b"BZh%d" % level


@pytest.mark.parametrize(
    "line", ["-e -t a", "-z --decoded a", "-dqv b.bz2", "-9 --format=hf a", "-f compress a", "-x a"]
)
def test_inapplicable_flags_are_rejected(run_cli, line):
    assert (run_cli(line)[0], sorted(os.listdir())) == (2, ["a", "b.bz2"])


@pytest.mark.parametrize("name", ["s.tbz2", "s.tbz", "s.tar.bz2", "s.TBZ2", "s.Tbz", "s.tar.BZ2"])
def test_tar_extensions_select_bzip2_and_decompress_to_tar(run_cli, name):
    assert "warning" not in run_cli(f"compress a -o {name}")[2]
    assert bz2.decompress(Path(name).read_bytes()) == TEXT
    assert (run_cli(f"decompress {name}")[0], Path("s.tar").read_bytes()) == (0, TEXT)
    assert run_cli(f"compress -f --format=fhz a -o {name}")[0] == 2


def test_another_compressors_extension_gets_a_warning(run_cli):
    status, _, err = run_cli("compress a -o a.tar.GZ")
    assert (status, "a.tar.GZ: warning: it holds .fhz bytes" in err) == (0, True)
    assert "warning" not in run_cli("decompress b.bz2 -o b.gz")[2]
    names = ["a.xz", "a.zip", "a.zst", "a.Z", "gz", "a.gz.out", "a.gz/b"]
    warnings = [
        file_names.list_extension_warnings(ConversionRequest((), name), format_named("bz2"))
        for name in names
    ]
    assert list(map(len, warnings)) == [1, 1, 1, 1, 0, 0, 0]


@posix_only
@requires_program("tar")
def test_tar_compresses_and_extracts_with_one_command(here):
    Path("a").write_bytes(TEXT)
    program = f"--use-compress-program={shlex.join(FHUFF)} compress -9"
    subprocess.run(["tar", program, "-cf", "s", "a"], check=True)
    assert Path("s").read_bytes().startswith(b"FHZ")
    assert subprocess.check_output(["tar", program, "-xOf", "s"]) == TEXT


@posix_only
def test_a_named_pipe_without_c_or_o_is_rejected_before_it_is_opened(here):
    os.mkfifo("fifo")
    result = run_fhuff("compress", "fifo")
    assert (result.returncode, "Use -c or -o" in result.err, os.listdir()) == (1, True, ["fifo"])
    assert run_fhuff("compress", "-c", "/dev/stdin", stdin=TEXT).stdout == compress(TEXT)


@pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="only root gives files away")
def test_the_output_keeps_the_inputs_owner(run_cli):
    os.chown("a", 1234, 5678)
    run_cli("compress a")
    assert (os.stat("a.fhz").st_uid, os.stat("a.fhz").st_gid) == (1234, 5678)
