"""The OCaml reference, built by the command that the manual gives."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from functional_huffman import compress, decompress
from functional_huffman.classroom.experiments import PARAGRAPH, filler, generate_random_bytes
from tests.support.common import (
    DATA,
    EDGE_CASE_INPUTS,
    PACKAGE,
    ROOT,
    generate_bit_flips,
    requires_program,
    run_fhuff,
)

pytestmark = requires_program("ocamlopt")

MANUAL = (ROOT / "docs" / "ocaml.md").read_text("utf-8")
LAB_MAIN_SOURCE = (
    "let () = Trees.(if Sys.argv.(1) = {|zip|} then zip else unzip) Sys.argv.(2) Sys.argv.(3)"
)


@pytest.fixture(scope="module")
def build_directory(tmp_path_factory):
    directory = tmp_path_factory.mktemp("reference")
    for source in (PACKAGE / "ocaml").glob("*.ml*"):
        shutil.copy(source, directory)
    command = re.search(r"^ocamlopt .*", MANUAL.replace("\\\n", ""), re.MULTILINE)[0]
    result = subprocess.run(command.split(), cwd=directory, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")
    return directory


@pytest.fixture
def run_reference(build_directory, here):
    """Return a function that runs the program on a new file. `output_bytes` is the file written, or
    None.
    """

    def run_program(flag, content):
        source, target = map(Path, ("x", "x.fhz") if flag == "-e" else ("x.fhz", "x.decoded"))
        source.write_bytes(content)
        target.unlink(missing_ok=True)
        result = subprocess.run(
            [build_directory / "course", flag, source], capture_output=True, text=True
        )
        result.output_bytes = target.read_bytes() if target.exists() else None
        return result

    return run_program


def test_reference_and_fhuff_decompress_each_others_files(run_reference):
    result = run_reference("-e", PARAGRAPH)
    assert re.findall(r"^(\S+) +[\d.]+ s$", result.stdout, re.MULTILINE) == [
        "Burrows-Wheeler",
        "Move-to-front",
        "Huffman",
    ]
    assert (
        f"({len(result.output_bytes) / len(PARAGRAPH):.1%} of the original size)" in result.stdout
    )
    assert run_fhuff("decompress", "-c", "x.fhz").stdout == PARAGRAPH
    assert run_reference("-d", run_fhuff("compress", "-c", "x").stdout).output_bytes == PARAGRAPH


def test_reference_output_is_identical_to_compress(run_reference):
    for data in (*EDGE_CASE_INPUTS.values(), b"\xff", b"\r\n\x1a"):
        assert run_reference("-e", data).output_bytes == compress(data)
        assert run_reference("-d", compress(data)).output_bytes == data


@pytest.mark.slow
def test_reference_splits_large_input_into_blocks(run_reference):
    data = filler(8120) + generate_random_bytes(200)
    assert run_reference("-e", data).output_bytes == compress(data, block_size=4096)
    assert run_reference("-d", compress(data)).output_bytes == data


def test_reference_decompresses_stored_files_and_their_concatenation(run_reference):
    stored = [path.read_bytes() for path in sorted((DATA / "version-1").glob("*.fhz"))]
    for blob in (*stored, b"".join(stored)):
        assert run_reference("-d", blob).output_bytes == decompress(blob)


def test_corrupted_input_is_restored_or_rejected(run_reference):
    blob = compress(b"TEXTE")
    for corrupted in (
        *generate_bit_flips(blob),
        *(blob[:length] for length in range(len(blob))),
        blob + b"\0",
    ):
        result = run_reference("-d", corrupted)
        is_rejected = result.stderr.startswith("x.fhz: ") and (
            result.returncode,
            result.output_bytes,
        ) == (
            1,
            None,
        )
        assert is_rejected or (len(corrupted) == len(blob) and result.output_bytes == b"TEXTE"), (
            corrupted
        )


def test_reference_rejects_oversized_input_and_never_overwrites(run_reference, build_directory):
    for result in (
        run_reference("-e", bytes(16385)),
        run_reference("-d", compress(bytes(16385), block_size=9000)),
    ):
        assert (result.returncode, result.output_bytes) == (1, None)
        assert "16384 bytes, the limit" in result.stderr
    original = Path("x.fhz").read_bytes()
    Path("x").write_bytes(b"new")
    result = subprocess.run([build_directory / "course", "-e", "x"], capture_output=True, text=True)
    assert "already exists" in result.stderr and Path("x.fhz").read_bytes() == original
    assert subprocess.run([build_directory / "course", "x"], capture_output=True).returncode == 2


def test_reference_zip_and_unzip_match_lab_format(build_directory, here):
    Path("lab.ml").write_text(LAB_MAIN_SOURCE)
    subprocess.run(
        ["ocamlopt", "-I", build_directory, "trees.cmx", "lab.ml", "-o", "lab"], check=True
    )
    for data in (*EDGE_CASE_INPUTS.values(), PARAGRAPH):
        Path("text").write_bytes(data)
        subprocess.run([here / "lab", "zip", "text", "zipped"], check=True)
        subprocess.run([here / "lab", "unzip", "zipped", "back"], check=True)
        assert Path("zipped").read_bytes() == compress(data, "lab")
        assert Path("back").read_bytes() == data


def test_manual_documents_the_inferred_helper_types(build_directory):
    sources = ("burrows_wheeler.ml", "movetofront.ml", "huffman.ml")
    interface = subprocess.check_output(["ocamlc", "-i", *sources], cwd=build_directory, text=True)
    documented = re.findall(r"^\| `(\w+ : [^`]+)`", MANUAL, re.MULTILINE)
    assert documented
    assert set(documented) <= {" ".join(value.split()) for value in re.split(r"\bval ", interface)}
