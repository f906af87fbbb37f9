import shutil
import subprocess
from pathlib import Path

import pytest

from functional_huffman import decompress
from functional_huffman.classroom.grading.cases import UNSPECIFIED
from functional_huffman.classroom.languages.ocaml.exercise import OCAML
from functional_huffman.shell.grading.config import GradingConfig, resolve_plan
from functional_huffman.shell.runners.case_generation import generate_cases
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from tests.support.common import DATA, requires_program, run_fhuff
from tests.support.grading import get_tracks

TRACKS = get_tracks("ocaml")
CORRECT_ANSWERS = DATA / "answers" / "ocaml-right"


@requires_program("dune")
@pytest.mark.slow
def test_stubs_compile_and_language_is_detected(here, monkeypatch):
    for track in TRACKS:
        assert run_fhuff("exercises", "start", track, ".", "--language", "ocaml").returncode == 0
    subprocess.run(["dune", "build", "--root", "."], check=True)
    result = run_fhuff("exercises", "check")
    exercise_counts = [
        len(track.exercises) + 1
        for track in resolve_plan(GradingConfig(language="ocaml")).tracks.values()
    ]
    assert (result.returncode, result.out.count("(not started)")) == (1, sum(exercise_counts))
    assert "nodes left" in run_fhuff("exercises", "hint", "nodes", "3").out
    assert "count_nodes (nodes)" in run_fhuff("exercises", "list").out


def test_exercise_names_match_python():
    for name, track in TRACKS.items():
        python = [exercise.name for exercise in get_tracks("python")[name].exercises]
        ocaml = [exercise.name for exercise in track.exercises]
        assert ocaml == python
    assert TRACKS.keys() == get_tracks("python").keys()
    assert len(resolve_plan(GradingConfig()).tracks["pipeline", "ocaml"].exercises) == 7


@requires_program("ocaml")
@pytest.mark.slow
def test_every_call_that_feedback_may_show_can_be_pasted_with_its_result(here):
    for ocaml_exercise in (
        exercise
        for track in TRACKS.values()
        for exercise in track.exercises
        # their arguments are shown by name
        if not exercise.on_files and not exercise.name.startswith("law_")
    ):
        lines = [
            f"assert ({OCAML.format_call(ocaml_exercise, arguments)} = "
            f"{OCAML.format_result(ocaml_exercise, arguments, expected)});;"
            for arguments, expected, _ in generate_cases(ocaml_exercise)
            if expected is not UNSPECIFIED
            if expected is not None and not isinstance(expected, ValueError)
            if not (ocaml_exercise.fault and ocaml_exercise.module == "trees")
            and (arguments != ((),) and any(arguments))
        ]
        Path("paste.ml").write_text(
            "\n".join([f'#use "{REFERENCE_DIRECTORY / ocaml_exercise.module}.ml";;', *lines])
        )
        subprocess.run(["ocaml", "paste.ml"], check=True)


@pytest.mark.slow
def test_missing_compiler_error_gives_install_command(here):
    assert (
        run_fhuff(
            "exercises", "start", "trees", ".", "--language=ocaml", env={"PATH": ""}
        ).returncode
        == 0
    )
    result = run_fhuff("exercises", "check", env={"PATH": ""})
    assert (result.returncode, result.err.count("\n"), "apt install" in result.err) == (1, 1, True)


@requires_program("ocamlc")
@pytest.mark.parametrize(
    ("answer", "track", "format"),
    [
        ("project-library", "pipeline", "fhz"),
        pytest.param("project-naive", "pipeline", "fhz", marks=pytest.mark.slow),
        pytest.param("trees-folds", "trees", "lab", marks=pytest.mark.slow),
    ],
)
@pytest.mark.slow
def test_run_writes_a_valid_file(here, answer, track, format):
    shutil.copytree(CORRECT_ANSWERS / answer, here, dirs_exist_ok=True)
    Path("mine").write_bytes(b"\xff\0 to be or not to be " * 5)
    assert run_fhuff("exercises", "run", ".", "mine").returncode == 0
    assert decompress(Path(f"mine.{format}").read_bytes(), format) == Path("mine").read_bytes()


@requires_program("ocamlc")
@pytest.mark.slow
def test_run_writes_a_valid_file_with_an_opaque_tree(here):
    shutil.copytree(CORRECT_ANSWERS / "project-naive", here, dirs_exist_ok=True)
    with Path("huffman.ml").open("a") as file:
        file.write("let encode m = let t, bits = encode m in (fun () -> t), bits\n")
        file.write("let decode (t, bits) = decode (t (), bits)\n")
    Path("mine").write_bytes(b"to be or not to be")
    assert "its Huffman codes are ours" in run_fhuff("exercises", "run", ".", "mine").out
    assert decompress(Path("mine.fhz").read_bytes(), "fhz") == Path("mine").read_bytes()
