"""A submission is graded for one track, unless it answers several."""

from pathlib import PurePosixPath

import pytest

from functional_huffman.classroom.submissions.candidates import detect_tracks
from tests.support.common import DATA
from tests.support.grading import read_directory

SAMPLE = read_directory(DATA / "answers" / "ocaml" / "project.right-taken-for-the-lab")
PROJECT = {name: data.decode() for name, data in SAMPLE.items()}
HUFFMAN = PROJECT["huffman.ml"]
MODULES = "".join(f"module {n[:-3].title()} = struct\n{t}end\n" for n, t in PROJECT.items())
LAB = (DATA / "answers" / "ocaml-right" / "trees-naive" / "trees.ml").read_text("utf-8")
LISTS, TREES, PIPELINE, HF = (
    (DATA / "exercises-1" / f"{track}.py").read_text("utf-8")
    for track in ("lists", "trees", "pipeline", "hf")
)


def define_ocaml_functions(names):
    return "".join(f"let {name} x = x\n" for name in names.split())


def define_python_functions(names):
    return "".join(f"def {name}(x): return x\n" for name in names.split())


LAB_HELPERS = define_ocaml_functions(
    "nodes height read occurences extract code huffman tree_to_string"
)
TREES_HELPERS = define_python_functions(
    "insert count_symbols code_table read_symbol join_all height"
)
COMMON = "total length contains last append reverse map_list fold_left fold_right lookup"
HEAPS = "make_leftist merge_leftist insert_leftist pop_leftist"
SUBMISSIONS = {
    "": [
        {"notes.py": define_python_functions("length reverse")},
        {"notes.ml": define_ocaml_functions("length reverse")},
        {
            "own.py": "begin(\n    'track = \"trees\"\\n',\n)\n"
            + define_python_functions("length reverse last")
        },
    ],
    "lists": [
        {"heaps.py": define_python_functions("total length contains")},
        {"lists.py": define_python_functions("total"), "heaps.py": define_python_functions("pop")},
        {"lists.py": define_python_functions("total")},
        {"tp1.py": 'begin("lists")\n' + define_python_functions("total length contains")},
        {"tp1.py": define_python_functions("total length contains")},
        {"tp1.ml": define_ocaml_functions("total length contains")},
        {"lists.py": define_python_functions("total length height insert merge sort")},
        {"lists.ml": define_ocaml_functions("total length height")},
        {"tp1.py": LISTS + define_python_functions("height insert merge sort")},
    ],
    "heaps": [
        {"heaps.py": define_python_functions("make_leftist")},
        {"heaps.ml": define_ocaml_functions("make_leftist merge insert")},
        {"tp.py": define_python_functions(HEAPS) + define_python_functions("merge insert")},
        {"tp.ml": define_ocaml_functions(HEAPS) + define_ocaml_functions("merge insert")},
    ],
    "lists trees": [
        {"lists.py": define_python_functions("total"), "trees.py": TREES},
        {"lists.py": LISTS, "trees.py": "import lists\n" + TREES},
        {"all.py": LISTS + TREES},
    ],
    "pipeline": [
        {"heaps.py": define_python_functions("cut merge")},
        {"heaps.py": "import tp\n", "tp.py": define_python_functions("cut merge")},
        {"pipeline.py": PIPELINE, "heaps.py": define_python_functions("push pop")},
        {"pipeline.py": PIPELINE + define_python_functions("merge_leftist insert_leftist")},
        {**PROJECT, "heaps.ml": define_ocaml_functions("merge insert")},
        {"pipeline.py": define_python_functions(COMMON) + define_python_functions("cut")},
        {"tp.py": define_python_functions(COMMON) + define_python_functions("cut merge")},
        {
            "tp.py": "from lists import *\n" + define_python_functions("cut merge"),
            "lists.py": define_python_functions(COMMON),
        },
        {**PROJECT, "huffman.ml": define_ocaml_functions(COMMON) + HUFFMAN},
        {
            **PROJECT,
            "huffman.ml": "open Lists\n" + HUFFMAN,
            "lists.ml": define_ocaml_functions(COMMON),
        },
        PROJECT,
        {"huffman.ml": HUFFMAN},
        {"huffman.ml": HUFFMAN.partition("let table")[0]},
        {"projet.ml": MODULES},
        {**PROJECT, "huffman (1).ml": HUFFMAN, "_build/default/huffman.ml": HUFFMAN},
        {
            **PROJECT,
            "huffman.ml": define_ocaml_functions("insert merge occurences code encode decode"),
        },
        dict.fromkeys(
            ["pipeline.py", "copy.py"], TREES_HELPERS + define_python_functions("build_tree")
        ),
        {**PROJECT, "huffman.ml": LAB_HELPERS + HUFFMAN},
        {**PROJECT, "huffman.ml": "open Outils\n" + HUFFMAN, "outils.ml": LAB_HELPERS},
        {**PROJECT, "huffman.ml": "open Trees\n" + HUFFMAN, "trees.ml": LAB_HELPERS},
        {
            **PROJECT,
            "main.ml": "open Huffman\n"
            + define_ocaml_functions("zip unzip tree_to_string tree_of_string"),
        },
        {**PROJECT, "essai.ml": define_ocaml_functions("height")},
        {"pipeline.py": TREES_HELPERS + define_python_functions("build_tree huffman_encode")},
        {
            "tp.py": TREES_HELPERS
            + define_python_functions("encode decode subtree tree_from_counts")
            + PIPELINE
        },
        {"tp.py": "from tools import *\n" + PIPELINE, "tools.py": TREES_HELPERS},
        {"pipeline.py": "import trees\n" + PIPELINE, "trees.py": TREES_HELPERS},
        {
            "pipeline.py": PIPELINE,
            "main.py": "import pipeline\n" + define_python_functions("zip_file unzip_file"),
        },
        {"pipeline.py": PIPELINE, "scratch.py": define_python_functions("count_symbols")},
    ],
    "trees": [
        {"tp.py": define_python_functions(COMMON) + define_python_functions("count_nodes height")},
        {"tp.ml": define_ocaml_functions(COMMON) + define_ocaml_functions("nodes height")},
        {"huffman.ml": LAB + define_ocaml_functions("encode build_tree")},
        {"tp.ml": LAB + define_ocaml_functions("encode")},
        {"huffman.ml": define_ocaml_functions("nodes height decode encode")},
        {
            "trees.ml": LAB,
            "test.ml": '#use "trees.ml";;\n' + define_ocaml_functions("encode decode"),
        },
        {"trees.py": define_python_functions("height insert cut merge sort")},
        {"tp.py": define_python_functions("height insert merge sort")},
        {
            "trees.py": TREES
            + define_python_functions("build_tree pack_bits unpack_bits write_tree read_tree")
        },
    ],
    "hf": [{"hf.py": TREES_HELPERS + define_python_functions("pack_bits")}],
    "trees pipeline": [
        {**PROJECT, "trees.ml": LAB},
        {**PROJECT, "tp/huffman.ml": LAB + define_ocaml_functions("encode")},
        {**PROJECT, "tp1.ml": define_ocaml_functions("nodes height")},
        {**PROJECT, "huffman.ml": LAB + HUFFMAN},
        {"huffman.ml": "open Trees\n" + HUFFMAN, "trees.ml": LAB},
        {"tout.ml": LAB + MODULES},
        {**PROJECT, "trees.py": TREES},
        {"all.py": TREES + PIPELINE},
        {
            "all.py": define_python_functions("count_nodes height largest subtree read_symbol")
            + PIPELINE
        },
        {"pipeline.py": "import trees\n" + PIPELINE, "trees.py": TREES},
        {"pipeline.py": "import trees\n" + define_python_functions("cut"), "trees.py": TREES},
        {"tp1.py": define_python_functions("count_nodes height"), "tp2.py": PIPELINE},
    ],
    "trees pipeline hf": [{"all.py": TREES + PIPELINE + HF}],
}


@pytest.mark.parametrize(
    ("files", "tracks"),
    [(files, tracks) for tracks in SUBMISSIONS for files in SUBMISSIONS[tracks]],
)
def test_submission_matches_the_tracks_that_it_answers(files, tracks):
    actual = detect_tracks({PurePosixPath(name): text.encode() for name, text in files.items()})
    assert sorted(actual) == sorted(tracks.split())
