"""`fhuff exercises run`, and the commands that `check` prints."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from functional_huffman import compress, decompress
from functional_huffman.classroom.distribution import end_to_end
from functional_huffman.classroom.exercise import EndToEndLimits
from functional_huffman.classroom.experiments import filler
from functional_huffman.classroom.tracks import TRACKS
from functional_huffman.classroom.tracks.pipeline.end_to_end import END_TO_END
from functional_huffman.shell.commands.exercises import exercises
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from functional_huffman.shell.runners.python.client import RunnerClient
from tests.support.common import DATA, requires_program


def invoke_exercises(*arguments):
    return CliRunner().invoke(exercises, list(map(str, arguments)))


@pytest.fixture(autouse=True)
def use_temporary_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize(
    "language", ["python", pytest.param("ocaml", marks=requires_program("ocamlc"))]
)
def test_correct_pipeline_beats_huffman_alone_on_the_sample(language, monkeypatch):
    monkeypatch.setattr(end_to_end, "_MAX_BLOCK_SECONDS", 800)  # independent of the machine's speed
    invoke_exercises("start", "pipeline", "work", "--language", language)
    for stubs in [*Path("work").glob("*.ml"), *Path("work").glob("*.py")]:
        answer = (REFERENCE_DIRECTORY if language == "ocaml" else DATA / "exercises-1") / stubs.name
        if answer.exists() and stubs.stem != "main":
            shutil.copy(answer, stubs)
    output, text = invoke_exercises("run", "work").output, Path("work/sample.txt").read_bytes()
    blob, huffman_only_size = (
        Path("work/sample.txt.fhz").read_bytes(),
        len(compress(text, stages="huffman")),
    )
    assert decompress(blob) == text
    assert len(blob) < huffman_only_size
    assert f"Huffman alone would give {huffman_only_size} bytes" in output
    assert len(re.findall(r"(?m)^ *\w+code +\d+\.\d+ s$", output)) == 6
    assert "blocks" not in output


def test_blocks_are_reported_and_closure_depth_does_not_change_output():
    track, text = TRACKS["pipeline"], filler(2100)
    reference_functions = {exercise.name: exercise.model for exercise in track.exercises}
    (whole, lines), (chunked, _) = (
        END_TO_END.write_file(track, reference_functions, text, EndToEndLimits(2000, n))
        for n in (10_000, 280)
    )
    assert whole == chunked
    assert "cut into 2 blocks" in lines[0]


def test_each_file_gets_a_column_and_oversized_file_is_rejected_first():
    Path("work").mkdir()
    shutil.copy(DATA / "by-folds" / "hf.py", "work")
    for name, size in (("empty", 0), ("long", 10_000), ("over", 10_001)):
        Path(name).write_bytes(filler(size))
    assert "more than 10,000 bytes" in str(
        invoke_exercises("run", "work", "long", "over").exception
    )
    assert not Path("long.hf").exists()
    output = invoke_exercises("run", "work", "empty", "long").output
    assert re.search(r"bytes before +0 +10,000\n", output)
    assert re.search(rf"size kept +- +{Path('long.hf').stat().st_size / 10_000:.1%}", output)


def test_only_option_shows_details_of_one_exercise():
    Path("trees.py").write_text("def count_nodes(t): return 7\ndef height(t): return 9\n")
    for name in ("height", "3"):
        output = invoke_exercises("check", "--only", name).output
        assert "returned 9, expected 0" in output
        assert "count_nodes" not in output
    assert "did you mean height" in str(invoke_exercises("check", "--only", "heigth").exception)


@pytest.mark.parametrize(
    ("setting", "other_file", "expected_names"),
    [
        ("", "", {"count_nodes", "height"}),
        ("pure = false", "", {"count_nodes", "height", "largest"}),
        ("", "old/trees.py", {"count_nodes", "height", "largest"}),
    ],
)
def test_only_option_runs_what_its_verdict_depends_on(
    monkeypatch, setting, other_file, expected_names
):
    source = "def count_nodes(t): return 7\ndef height(t): return count_nodes(t)\n"
    for path in map(Path, filter(None, ["trees.py", other_file])):
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"{source}def largest(t): return {str(path)!r}\n")
    Path("assignment.toml").write_text(f'track = "trees"\n{setting}')
    names, run_calls = set(), RunnerClient.run_calls

    def record_and_run(client, exercise, calls):
        names.add(exercise.name)
        return run_calls(client, exercise, calls)

    monkeypatch.setattr(RunnerClient, "run_calls", record_and_run)
    assert "count_nodes" in invoke_exercises("check", "--only", "height").output
    assert names == expected_names


@pytest.mark.slow
@pytest.mark.parametrize("options", [[], ["--assignment", "my tp.toml"]])
def test_each_command_that_check_prints_works_as_printed(options):
    toml_text = 'track = "trees"\n[points]\nheight = 1\n[hints]\nheight = ["Un", "Deux"]'
    Path("my tp.toml").write_text(toml_text)
    invoke_exercises("start", "my work", "--assignment", "my tp.toml")
    Path("my work/trees.py").write_text("def height(t): return 9\n")

    def run_printed_command(output, subcommand):
        return invoke_exercises(
            *shlex.split(re.search(rf"fhuff exercises ({subcommand} .*)", output)[1])
        ).output

    output = invoke_exercises("check", "my work", *options).output
    assert "height(Leaf(" in run_printed_command(output, "trace")
    assert "2. Deux" in run_printed_command(run_printed_command(output, "hint"), "hint")


@pytest.mark.parametrize(
    ("input_size", "seconds_at_250", "expected_size", "expected_trials"),
    [
        (200, 9.0, 2000, []),
        (1400, 0.0, 2000, [250]),
        (1400, 0.05, 2000, [250]),
        (10_000, 0.2, 2000, [250, 500, 1000]),
        (10_000, 1.0, 1000, [250, 500, 1000]),
        (1400, 9.0, 250, [250]),
    ],
)
def test_choose_block_size_times_only_the_blocks_that_it_needs(
    input_size, seconds_at_250, expected_size, expected_trials
):
    trials = []

    def time_quadratic_block(size):
        trials.append(size)
        return seconds_at_250 * (size / 250) ** 2

    sizes = END_TO_END.block_sizes
    assert end_to_end.choose_block_size(sizes, input_size, time_quadratic_block) == expected_size
    assert trials == expected_trials
