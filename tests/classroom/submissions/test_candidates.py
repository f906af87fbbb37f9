"""Candidate files are found by the names that they define."""

import json
from pathlib import PurePosixPath

import pytest

from functional_huffman.classroom.submissions.candidates import detect_tracks
from tests.support.grading import format_statuses, grade_files

BITS = "def number_to_bits(width, number): return bin(number)[2:].zfill(width)\n"
WRONG = "def number_to_bits(width, number): return ''\n"


def create_notebook(*cells):
    return json.dumps({"cells": [{"cell_type": "code", "source": cell} for cell in cells]})


@pytest.mark.parametrize(
    ("files", "chosen"),
    [
        ({"tp3_kim.py": BITS}, "tp3_kim.py"),
        ({"a/b/c/d/e/f/HF.PY": BITS}, "a/b/c/d/e/f/HF.PY"),
        ({"rendu.py.txt": BITS}, "rendu.py.txt"),
        ({"backup/hf.py": WRONG, "work/hf.py": BITS}, "work/hf.py"),
        ({"tp.ipynb.txt": create_notebook("!ls", BITS)}, "tp.ipynb.txt"),
        ({"tp.py": create_notebook(BITS, "while True: pass")}, "tp.py"),
        ({"hf.py": "", "hf (1).py": BITS}, "hf (1).py"),
        ({"hf.py": "from parts.bits import *", "parts/bits.py": BITS}, "hf.py"),
        (
            {"tp.ipynb": create_notebook("!pip install x\n%load_ext y", WRONG, f"%%time\n{BITS}")},
            "tp.ipynb",
        ),
        (
            {"tp.ipynb": create_notebook(BITS, "while True: pass", "import absent", "oops(")},
            "tp.ipynb",
        ),
    ],
)
def test_best_candidate_counts_regardless_of_file_name(files, chosen):
    (result,) = grade_files(files)
    assert (str(result.file), format_statuses(result.track_result)[0]) == (chosen, "✓")
    has_expected_name = chosen in ("hf.py", "a/b/c/d/e/f/HF.PY")
    assert [note.split(" was graded")[0] for note in result.track_result.notes] == [chosen] * (
        not has_expected_name
    )


PAD = "def pad(width, number): return bin(number)[2:].zfill(width)\n"


@pytest.mark.parametrize(
    ("line", "helpers"),
    [
        ("from kit import pad", {"a/kit/__init__.py": "from .b import *", "a/kit/b.py": PAD}),
        ("from kit.c.d import pad", {"a/kit/c/d.py": "from ..b import pad", "a/kit/b.py": PAD}),
        (
            "from kit.c import pad",
            {"a/kit/c.py": "from . import b\npad = b.pad", "a/kit/b.py": PAD},
        ),
        ("from a.kit import pad", {"a/kit.py": PAD}),
        ("from kit \\\n import pad", {"lib/kit.py": PAD}),
        ("from kit import pad", {"a/kit.py": PAD, "kit.py": "", "a/old/kit.py": ""}),
        ("from kit import pad", {"a/kit-2.py": PAD, "a/kit-1.py": ""}),
    ],
)
def test_helper_module_is_found_for_each_import_style(line, helpers):
    (result,) = grade_files({"a/hf.py": f"{line}\nnumber_to_bits = pad", **helpers})
    assert (format_statuses(result.track_result)[0], result.track_result.notes) == ("✓", ())


def test_notebook_runs_implicit_dependencies_of_an_answer():
    cells = ("ways = {}", "def way(f): ways.setdefault(1, f)", f"@way\n{PAD}")
    (result,) = grade_files({"hf.ipynb": create_notebook(*cells, "number_to_bits = ways[1]")})
    assert format_statuses(result.track_result)[0] == "!"


def test_answers_split_across_files_get_a_note():
    unpack = "def unpack_bits(data): return ''.join(format(byte, '08b') for byte in data)"
    (result,) = grade_files({"q1.py": BITS, "q2.py": unpack})
    assert (
        "q2.py passes unpack_bits, which counts only if it is in q1.py too."
        in result.track_result.notes
    )


def test_the_last_definition_of_a_notebook_counts():
    assert (
        format_statuses(grade_files({"tp.ipynb": create_notebook(BITS, WRONG)})[0].track_result)[0]
        == "✗"
    )


@pytest.mark.parametrize(
    ("files", "tracks"),
    [
        ({"env/pyvenv.cfg": "", "env/lib/hf.py": BITS}, ()),
        ({"pyvenv.cfg": "", "hf.py": BITS}, ("hf",)),
        ({"script.py": "def decode(text): return text"}, ()),
        ({"mine.py": f"{BITS}EXERCISES = ()"}, ()),
        ({"hf.py": "import tools", "tools.py": "def code_table(tree): return 1"}, ("hf",)),
        ({"huffman.ml": "let nodes t = 0 let max_tree t = 0 let decode t w = 0"}, ("trees",)),
        (
            {
                "clone/functional_huffman/textbook/bit_words.py": "def word_to_bytes(w): pass",
                "clone/functional_huffman/classroom/exercise.py": "",
                "clone/functional_huffman/ocaml/huffman.ml": "let encode = 1",
                "clone/tests/data/trees.py": "",
                "clone/work/hf.py": "",
            },
            ("hf",),
        ),
    ],
)
def test_unrelated_files_are_ignored(files, tracks):
    assert (
        detect_tracks({PurePosixPath(name): text.encode() for name, text in files.items()})
        == tracks
    )
