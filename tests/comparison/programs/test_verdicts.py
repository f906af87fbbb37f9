"""Verdicts on external programs. Each program is a Python function here, so no process starts."""

import bz2
from functools import partial

import pytest

from functional_huffman import compress, decompress
from functional_huffman.comparison.programs import cases as program_cases
from functional_huffman.comparison.programs.command import (
    RunResult,
    find_output_file,
    parse_command,
    substitute_placeholders,
)
from functional_huffman.comparison.programs.file_table import all_groups_pass, format_program_report
from functional_huffman.comparison.programs.verdicts import (
    run_case_groups,
    run_reader_case,
    run_writer_case,
)
from functional_huffman.formats.catalogue import format_named
from functional_huffman.formats.engines import FAST
from functional_huffman.textbook.errors import CompressionError, OptionError
from tests.support.common import DATA


def load_student_program(old="", new=""):
    """Return the functions of the independent .hf program, with `old` replaced by `new`."""
    source, names = (DATA / "student_hf.py").read_text(), {"__name__": "student"}
    assert old in source
    exec(source.replace(old, new), names)
    return {"writer": names["compress"], "reader": names["decompress"]}


def grade_program(role, function, format="hf", max_size=300):
    """Return the smallest failing input of each group, and the report."""

    def run_program(content, _):
        try:
            return RunResult(function(content))
        except TimeoutError:
            return RunResult(error="runs on", exit_status=None)
        except Exception as error:
            return RunResult(error="exits with status 1", exit_status=1, messages=repr(error))

    file_format = format_named(format)
    run_case = partial(run_writer_case, file_format) if role == "writer" else run_reader_case
    groups = program_cases.build_standard_groups(file_format, role, 0, max_size)
    verdicts = run_case_groups(partial(run_case, run_program), groups)
    failures = {verdict.name: verdict.failure.case.text for verdict in verdicts if verdict.failure}
    assert all_groups_pass(verdicts) == (not failures)
    return failures, "\n".join(format_program_report(file_format, {role: verdicts}))


@pytest.mark.parametrize("role", ["writer", "reader"])
def test_an_independent_program_passes_with_no_note(role):
    failures, report_text = grade_program(role, load_student_program()[role])
    assert not failures and "Note" not in report_text
    assert report_text.endswith(f"For .hf files, the {role} passes.")


@pytest.mark.parametrize(
    ("role", "old", "new", "group", "smallest"),
    [
        ("writer", '255: "111111110", ', "", "byte 255", b"a\xff"),
        ("writer", "    codes = {}", "    codes = {}; text[0]", "an empty file", b""),
        ("reader", "byte + int(next(bits))", "END + 0 * int(next(bits))", "byte 255", b"a\xff"),
        ("reader", "header = blob[4]", "header = 0", "filled extension ranges", b"ab"),
        ("reader", "header = blob[4]", "header = blob[4] % 128", "filled extension ranges", b"ab"),
        ("reader", "root = grow()", "root = grow(); root[0]", "an empty file", b""),
    ],
)
def test_a_bug_fails_only_its_own_group(role, old, new, group, smallest):
    assert grade_program(role, load_student_program(old, new)[role])[0] == {group: smallest}


@pytest.mark.parametrize(
    ("old", "new", "description"),
    [
        ('raise ValueError("wrong magic")', "pass", "a wrong magic number"),
        ('"1" in padding or ', "", "a padding bit is 1"),
        ("len(trailer) < 8 + 8 * int(trailer[:8], 2)", "False", "truncated"),
        ("int(trailer[:8], 2)", "0", "a truncated trailer"),
        ('raise ValueError("wrong magic")', "raise TimeoutError", "a wrong magic number"),
    ],
)
def test_a_reader_must_report_damage(old, new, description):
    failures, report_text = grade_program("reader", load_student_program(old, new)["reader"])
    assert list(failures) == ["damaged files"] and f"file ({description})" in report_text


@pytest.mark.parametrize(
    ("intact_run", "damaged_run", "passes"),
    [
        (RunResult(b"tentant"), RunResult(messages="Erreur"), True),
        (RunResult(b"tentant", messages="took 3 ms"), RunResult(messages="took 12 ms"), False),
        (RunResult(b"tentant"), RunResult(error="segfault", exit_status=-11), False),
        (RunResult(error="fails", exit_status=1), RunResult(error="fails", exit_status=1), False),
    ],
)
def test_an_error_counts_only_if_the_intact_file_has_none(intact_run, damaged_run, passes):
    case = program_cases.build_standard_groups(format_named("hf"), "reader", 0, 9)[-1].cases[0]
    runs = {case.compress(case.text): intact_run, case.build_file(): damaged_run}
    assert (run_reader_case(lambda blob, _: runs[blob], case).failure_kind is None) == passes


@pytest.mark.parametrize("format_name", ["hf", "bz2", "fhz"])
def test_our_reader_rejects_every_damaged_file(format_name):
    file_format = format_named(format_name)
    group = program_cases.build_standard_groups(file_format, "reader", 0, 9)[-1]
    assert group.name == "damaged files"
    for case in group.cases:
        with pytest.raises(CompressionError):
            list(file_format.read(case.build_file(), FAST, map))


def test_a_reader_must_accept_any_tree_and_any_trailer():
    shallow = load_student_program(
        "root = grow()", "root = grow(); assert '(' * 20 not in repr(root)"
    )
    assert list(grade_program("reader", shallow["reader"])[0]) == ["a tree that is not optimal"]
    no_trailer = load_student_program("header = blob[4]", "header = blob[4]; assert blob[-1] == 0")
    failures, report_text = grade_program("reader", no_trailer["reader"])
    assert list(failures) == ["filled extension ranges"]
    assert "trailer: 1 byte" in report_text and "AssertionError" in report_text


def test_a_bad_file_shows_where_inspect_stops():
    writer = load_student_program("(-len(bits) % 8)", "(8 - len(bits) % 8)")["writer"]
    failures, report_text = grade_program("writer", writer)
    assert not failures and "after the trailer" in report_text.partition("Note:")[2]
    failures, report_text = grade_program(
        "writer", load_student_program('+= "0" *', '+= "1" *')["writer"]
    )
    assert failures == {"ordinary texts": b"ab"}
    assert (
        "tree: leaves: 3" in report_text
        and "and stops: the padding is not zero: bit 75 is 1." in report_text
    )
    assert "not tried" in report_text


def test_failures_are_shrunk_and_reported_for_each_group():
    def compress_first_13_bytes(text):
        return compress(text[:13] if len(set(text)) > 1 else b"", "hf")

    failures, report_text = grade_program("writer", compress_first_13_bytes, max_size=60)
    assert {name: len(text) for name, text in failures.items()} == {
        "ordinary texts": 14,
        "one kind of byte": 1,
    }
    assert "it holds: '' (0 bytes)" in report_text


def test_shrinking_a_timeout_runs_the_program_few_times():
    timeouts = []

    def decompress_or_time_out(blob):
        if len(text := decompress(blob)) > 20 and 255 not in text and len(set(text)) > 1:
            timeouts.append(text)
            raise TimeoutError
        return text

    assert "does not finish" in grade_program("reader", decompress_or_time_out, "fhz")[1]
    assert len(timeouts) <= 4


def test_decoding_a_decompression_bomb_stops_early():
    bomb = bz2.compress(bytes(100_000)) * 10_000
    assert "and maybe more" in grade_program("writer", lambda _: bomb, "bz2")[1]


def test_a_code_longer_than_optimal_is_a_note():
    failures, report_text = grade_program(
        "writer", load_student_program("pair[0])", "-pair[0])")["writer"]
    )
    assert not failures and "longer than optimal, by 1 bit on 'aba' (3 bytes)" in report_text

    def compress_with_unused_leaf(text):  # a and b take two bits each
        return b"\0\0\0\x08nlcnlalb\4\x0b" if text == b"ab" else compress(text, "lab")

    assert "by 2 bits on 'ab'" in grade_program("writer", compress_with_unused_leaf, "lab")[1]


@pytest.mark.parametrize("options", [{"block_size": 50}, {"stages": "huffman"}, {"stages": "mtf"}])
def test_an_fhz_writer_chooses_its_blocks_and_stages(options):
    failures, report_text = grade_program("writer", partial(compress, **options), "fhz", 120)
    assert not failures and "Note" not in report_text


def test_parse_command_splits_arguments_and_rejects_shell_syntax():
    assert parse_command(r"""sh -c 'a > "{out}"' $HOME \; "|" """)[2:] == (
        'a > "{out}"',
        "$HOME",
        ";",
        "|",
    )
    assert parse_command(r'"C:\my dir\a.exe" .\b {in}', True) == (
        r"C:\my dir\a.exe",
        r".\b",
        "{in}",
    )
    assert substitute_placeholders(["-i{in}", "{out}"], "a b", "{in}") == ("-ia b", "{in}")
    for command in ("", "''", "a 'b", "a {in} >{out}", "a | b", "a; b", "a {input}"):
        with pytest.raises(OptionError):
            parse_command(command)


def test_output_is_the_named_file_or_the_new_file_or_stdout():
    assert find_output_file(["a", "{out}"], "t.hf", ["log", "t.hf"]) == ("t.hf", "")
    assert "but makes t.hf.hf" in find_output_file(["a", "{out}"], "t.hf", ["t.hf.hf"])[1]
    assert find_output_file(["a"], "t.hf", []) == (None, "")
    assert "several files" in find_output_file(["a"], "t.hf", ["x", "y"])[1]
