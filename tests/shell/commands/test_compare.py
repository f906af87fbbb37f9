import shutil
from pathlib import Path, PurePosixPath

import pytest
from pyrsistent import plist

from functional_huffman.classroom.languages.ocaml.grading import load_module
from functional_huffman.classroom.languages.ocaml.modules import ModuleLocation
from functional_huffman.classroom.tracks.pipeline.ocaml_exercises import EXERCISES
from functional_huffman.shell.runners.ocaml.harness import REFERENCE_DIRECTORY
from functional_huffman.shell.runners.ocaml.toplevel import open_toplevel
from functional_huffman.textbook.bit_words import word_to_text
from functional_huffman.textbook.tree import Leaf
from tests.support.common import DATA, VECTORS, requires_program, run_fhuff
from tests.support.grading import find_ocaml_module

needs_ocaml = requires_program("ocamlc")
slow = pytest.mark.slow
BUG_ON_71_TO_80_SYMBOLS = """
let encode f text = if (List.length text - 1) / 10 = 7 then List.map f text else encode f text
"""


def write_solution(**changes):
    """Write the named reference modules to a directory, each with (old, new) replacements
    applied.
    """
    Path("theirs").mkdir()
    for module, pairs in changes.items():
        source = (REFERENCE_DIRECTORY / f"{module}.ml").read_text()
        for old, new in pairs:
            assert old in source
            source = source.replace(old, new)
        Path("theirs", f"{module}.ml").write_text(source)


def run_compare(*arguments):
    result = run_fhuff("compare", "--ocaml", "theirs", "--max-size=90", *arguments)
    rows = [line for line in result.out.splitlines() if line.startswith(("✓  ", "✗  ", "·  "))]
    return result, [row.rpartition("  ")[2] for row in rows]


@needs_ocaml
def test_the_reference_reproduces_every_recorded_vector():
    def tree_to_nested_lists(tree):
        return (
            ord(tree.symbol)
            if isinstance(tree, Leaf)
            else [tree_to_nested_lists(tree.left), tree_to_nested_lists(tree.right)]
        )

    def run_reference_function(name, calls):
        path = PurePosixPath(f"{EXERCISES[name].module}.ml")
        texts = {path: (REFERENCE_DIRECTORY / path).read_text()}
        load_module(session, texts, ModuleLocation(path), find_ocaml_module(EXERCISES[name]))
        return [outcome.actual for outcome in session.run_calls(EXERCISES[name], list(calls))]

    data, columns, codes = (
        [plist(bytes.fromhex(row[key]).decode("latin-1")) for row in VECTORS]
        for key in ("input", "last_column", "codes")
    )
    with open_toplevel() as session:
        transformed = run_reference_function("bwt_encode", zip(data))
        mtf_codes = run_reference_function("mtf_encode", ((ord, column) for column in columns))
        encoded = run_reference_function("huffman_encode", zip(codes))
    assert transformed == [(row["position"], column) for row, column in zip(VECTORS, columns)]
    assert [plist(map(chr, numbers)) for numbers in mtf_codes] == codes
    assert [(tree_to_nested_lists(tree), word_to_text(bits)) for tree, bits in encoded] == [
        (row["tree"], row["bits"]) for row in VECTORS
    ]


@needs_ocaml
@pytest.mark.slow
def test_the_reference_agrees_and_a_long_file_is_truncated(here):
    assert run_fhuff("compare", "--max-size=200").out.count("identical") == 3
    Path("long").write_bytes(b"abc" * 99)
    result = run_fhuff("compare", "long", "--max-size=50")
    assert (result.returncode, "long is cut to its first 50 bytes" in result.out) == (0, True)
    assert run_fhuff("compare", "long", "absent", "--max-size=50").returncode == 1


@needs_ocaml
@pytest.mark.slow
def test_positions_from_zero_and_the_mirror_image_pass(here):
    write_solution(
        burrows_wheeler=[
            ("(find_pos text rows,", "(max 0 (find_pos text rows - 1),"),
            (
                "let length = List.length last in",
                "let length = List.length last in\n  let position = position + 1 in",
            ),
        ],
        huffman=[
            ("(false :: way_up) left @ below (true", "(true :: way_up) left @ below (false"),
            ("if bit then right else left", "if bit then left else right"),
        ],
    )
    result, verdicts = run_compare()
    assert (result.returncode, verdicts) == (
        0,
        ["positions counted from 0", "not graded", "mirror image"],
    )
    assert "raises on empty input, as the course allows" in result.out


@needs_ocaml
@slow
def test_another_equal_row_and_another_tie_rule_pass(here):
    write_solution(
        burrows_wheeler=[("if row = text then", "if row = text && not (List.mem text rest) then")],
        huffman=[("insert ( < ) (a + b,", "insert (fun x y -> fst x < fst y) (a + b,")],
    )
    result, verdicts = run_compare()
    assert verdicts == [
        "another of several equal rows",
        "not graded",
        "another code of the same cost",
    ]
    assert result.returncode == 0


@needs_ocaml
@slow
def test_the_courses_classic_bugs_are_each_reported_once(here):
    write_solution(
        burrows_wheeler=[
            (
                "recompose hops row first last =\n  if hops = 0",
                "recompose start hops row first last =\n"
                "  if hops = 0 || (row = start && hops < List.length last)",
            ),
            (":: recompose (hops", ":: recompose start (hops"),
            ("else recompose length", "else recompose position length"),
        ],
        movetofront=[
            ("if old > moved then old else", "if code_of symbol > moved then code_of symbol else")
        ],
        huffman=[("below [ false ] tree", "below [] tree")],
    )
    result, verdicts = run_compare()
    assert result.returncode == 1
    assert verdicts == [
        "decode: wrong result",
        "encode: does not finish",
        "encode: wrong result on an edge case",
    ]
    assert "decode (1, ['a'; 'a'])\n    returned ['a'], expected ['a'; 'a']" in result.out
    assert (
        int(result.out.split("huffman.ml          directory")[1].split()[0]) > 50
    )  # later inputs ran


@needs_ocaml
@slow
def test_a_wrong_result_an_exception_and_a_long_code_fail(here):
    write_solution(
        burrows_wheeler=[("sort ( < ) (create_seq", "sort ( > ) (create_seq")],
        movetofront=[
            (
                "let code = code_of symbol in",
                'let code = code_of symbol in\n if code = 1 then failwith "one";',
            )
        ],
        huffman=[
            (
                "(insert ( < ) (a + b, Node (left, right)) rest)",
                "((a + b, Node (left, right)) :: rest)",
            )
        ],
    )
    result, verdicts = run_compare()
    assert verdicts == [
        "encode: wrong result",
        "encode: raises",
        "build_tree: longer than optimal; encode: longer than optimal",
    ]
    assert 'raised Failure "one"' in result.out
    assert "longer than optimal, by 1 bit" in result.out


@needs_ocaml
@pytest.mark.slow
def test_old_submissions_build_and_are_left_untouched(here):
    write_solution(
        huffman=[
            (
                "let occurrence",
                'let () = let unused = Outils.un in print_string "salut"\nlet occurrence',
            )
        ],
        movetofront=[],
    )
    old = Path("theirs/huffman.ml").read_text().replace("\n", "\r\n")
    Path("theirs/huffman.ml").unlink()
    Path("theirs/Huffman.ml").write_bytes(f"(* élève *) let e = 'é'\r\n{old}".encode("latin-1"))
    Path("theirs/outils.ml").write_text("let un = 1", "utf-16")
    Path("theirs/main.ml").write_text("not OCaml at all (")
    Path("theirs/movetofront.mli").write_text(
        (REFERENCE_DIRECTORY / "movetofront.mli").read_text(), "utf-8-sig"
    )
    before = {path: path.read_bytes() for path in Path("theirs").iterdir()}
    result, verdicts = run_compare()
    assert verdicts == ["not graded", "identical", "identical"]
    assert "Graded: movetofront.ml, outils.ml, Huffman.ml\nNot graded: main.ml" in result.out
    assert "✓  burrows" not in result.out
    assert result.out.endswith(
        "2 of 3 modules were graded: the directory has no burrows_wheeler.ml.\n"
    )
    assert {path: path.read_bytes() for path in Path("theirs").iterdir()} == before


@needs_ocaml
@slow
def test_a_compile_error_is_shown_and_the_memory_limit_is_enforced(here):
    memory_exhausting_code = (
        "let rec f l = f (Bytes.create 50_000_000 :: l) let encode _ _ = f [] let rec decode"
    )
    write_solution(
        huffman=[("count + 1", 'count + "1"')],
        movetofront=[("let rec decode", memory_exhausting_code)],
    )
    result, verdicts = run_compare()
    assert verdicts[1] == "encode: does not finish"
    assert verdicts[2].startswith("build_tree: does not build; encode: blocked")
    assert "huffman.ml, line 17" in result.out
    assert "runs out of memory" in result.out


@needs_ocaml
def test_a_directory_with_no_module_fails(here):
    write_solution()
    result, _ = run_compare()
    assert (result.returncode, "has none of" in result.err) == (1, True)


@needs_ocaml
def test_a_directory_of_several_submissions_is_rejected():
    result = run_fhuff("compare", "--ocaml", DATA / "answers" / "ocaml")
    assert (result.returncode, "use fhuff exercises grade" in result.err) == (1, True)


@needs_ocaml
@slow
def test_a_failure_on_a_long_input_is_shrunk(here):
    write_solution(movetofront=[])
    with open("theirs/movetofront.ml", "a") as file:
        file.write(BUG_ON_71_TO_80_SYMBOLS)
    result, verdicts = run_compare("--max-size=80")
    assert (result.returncode, verdicts[1], "(71 bytes)" in result.out) == (1, "wrong result", True)


@needs_ocaml
@slow
def test_a_decoder_by_the_matrix_passes_on_a_long_file_with_a_note(here):
    Path("long").write_bytes(b"ab" * 500)
    result = run_fhuff("compare", "long", "--ocaml", DATA / "answers" / "ocaml" / "matrix-decoder")
    assert (result.returncode, "slow: on 1,000 bytes" in result.out) == (0, True)


@pytest.mark.slow
def test_with_no_compiler_only_the_vectors_are_checked(here):
    result = run_fhuff("compare", env={"PATH": str(here)})
    assert (result.returncode, result.out.count("84 of 84")) == (0, 3)
    assert "only the vectors" in result.out
    assert "apt install ocaml-nox" in result.out
    shutil.copytree(REFERENCE_DIRECTORY, "theirs")
    assert run_fhuff("compare", "--ocaml", "theirs", env={"PATH": str(here)}).returncode == 1


@needs_ocaml
@slow
def test_a_lab_is_graded_by_its_exercises_and_run_as_one_stage(here):
    write_solution(trees=[])
    result, verdicts = run_compare()
    assert (result.returncode, verdicts) == (0, ["identical"])
    Path("theirs/trees.ml").write_text(
        (REFERENCE_DIRECTORY / "trees.ml").read_text().replace("(a + b, Node", "(a, Node")
    )
    result, verdicts = run_compare()
    assert (result.returncode, verdicts[0].startswith("merge: longer than optimal")) == (1, True)
    assert "11 huffman (blocked by merge)" in result.out
