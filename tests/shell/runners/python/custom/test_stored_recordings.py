"""The recordings of every release still load and grade, wherever private objects move."""

import ast
import hashlib
import io
import json
import pickle
import pkgutil
import re
import zlib
from base64 import b64decode, b64encode
from importlib import import_module
from pathlib import Path

import pytest

import functional_huffman
from functional_huffman.classroom import exercise, experiments
from functional_huffman.classroom.assignment import PRESETS
from functional_huffman.classroom.distribution.assignment_file import parse_assignment
from functional_huffman.classroom.distribution.recordings import TYPED_VERSION, VERSION
from functional_huffman.classroom.distribution.source_excerpts import find_imported_paths
from functional_huffman.classroom.distribution.track_notebook import build_track_notebook
from functional_huffman.classroom.languages.registry import LANGUAGES
from functional_huffman.classroom.tracks import find_exercise
from functional_huffman.formats.catalogue import format_named
from functional_huffman.formats.engines import FAST, TEXTBOOK
from functional_huffman.shell.grading import config
from functional_huffman.shell.runners.ocaml.harness import read_reference_source
from functional_huffman.shell.runners.python.custom import exercise_file
from functional_huffman.shell.runners.python.custom.identifiers import (
    OBJECTS,
    VERSION_1_OBJECTS,
    is_private_path,
)
from functional_huffman.shell.runners.python.custom.recorder import record_custom_exercises
from functional_huffman.textbook.errors import OptionError
from tests.support.common import DATA, requires_program
from tests.support.grading import format_report, format_statuses, grade_files, grade_python

RECORDINGS = DATA / "recordings"
RELEASES = ("740db54", "2ae1eed", "version-2")
DIGESTS = {
    "740db54": "8a4e933eb105",
    "2ae1eed": "c3e4ff08226c",
    "2ae1eed-notebook": "288f4911512e",
    "2ae1eed-ocaml": "7469cd3dd7e1",
    "version-1-paths.txt": "bb15a7c03787",
    "version-2": "e762ee76b232",
    "version-2-ocaml": "6daaa45c6b44",
    "version-3": "65ea3be9b35e",
}
ANSWER_MODULES = {
    f"{name}_answers": (DATA / "by-folds" / f"{name}.py").read_text("utf-8")
    for name in ("lists", "trees", "pipeline", "hf")
}


def load_recording(release):
    return config.load_config(str(RECORDINGS / release / "assignment.toml"))


def get_exercises(grading_config):
    return {entry.name: entry for entry in config.load_custom_exercises(grading_config)}


def get_derived_names(grading_config):
    return [
        name.removeprefix("my_") for name in get_exercises(grading_config) if name.startswith("my_")
    ]


def find_pickled_paths(source):
    """Return the dotted path of each global that the pickles in `source` refer to."""
    paths = set()

    class Placeholder(list):
        def __new__(cls, *arguments):
            return super().__new__(cls)

        def __init__(self, *arguments):
            pass

        def __setstate__(self, state):
            pass

        __hash__ = object.__hash__

    class Unpickler(pickle.Unpickler):
        def persistent_load(self, name):
            return Placeholder

        def find_class(self, module, name):
            paths.add(f"{module}.{name}")
            return Placeholder

    for text in re.findall(r'"recorded": \((.*?)\)', source, re.DOTALL):
        Unpickler(io.BytesIO(zlib.decompress(b64decode(text)))).load()
    return paths


def test_stored_files_are_unchanged():
    """A renaming script must skip them. Add a directory for a new version, with its own digest."""
    digests = {
        path.name: hashlib.sha256(
            b"".join(map(Path.read_bytes, sorted(path.iterdir()) if path.is_dir() else [path]))
        ).hexdigest()[:12]
        for path in RECORDINGS.iterdir()
        if path.name != "ruff.toml" and not path.name.startswith(".")
    }
    assert digests == DIGESTS


def test_every_version_1_path_resolves_through_the_alias_table():
    paths = (RECORDINGS / "version-1-paths.txt").read_text("utf-8").split()
    assert set(paths) <= set(VERSION_1_OBJECTS)
    imports = "\n".join(
        "from {} import {} as _{}".format(*p.rsplit(".", 1), n) for n, p in enumerate(paths)
    )
    module, _ = exercise_file.load_exercise_file(f"{imports}\nEXERCISES = ()")
    private_paths = [
        (n, path) for n, path in enumerate(paths) if is_private_path(path.rpartition(".")[0])
    ]
    assert all(vars(module)[f"_{n}"] is VERSION_1_OBJECTS[path] for n, path in private_paths)


@pytest.mark.parametrize(
    "template", ["from {}.{} import {} as module", "import {}.{}.{} as module"]
)
@pytest.mark.parametrize("path", ["classroom.experiments.noise", "formats.engines._move"])
def test_version_1_private_member_resolves_as_an_attribute_of_a_public_module(template, path):
    *parents, member = full_path = ("functional_huffman", *path.split("."))
    source = f"{template.format(*parents)}\nvalue = module.{member}\nEXERCISES = ()"
    module, _ = exercise_file.load_exercise_file(source)
    assert module.value is VERSION_1_OBJECTS[".".join(full_path)]


@pytest.mark.parametrize("release", RELEASES[:2])
def test_version_1_pickles_name_no_private_path_outside_the_alias_table(release):
    paths = find_pickled_paths((RECORDINGS / release / "mine.py").read_text("utf-8"))
    private_paths = set(filter(is_private_path, paths))
    assert len(private_paths) > 40
    assert private_paths <= set(VERSION_1_OBJECTS)


def test_every_version_2_identifier_resolves():
    (case,) = get_exercises(load_recording("version-2"))["count_identifiers"].cases
    (pairs,) = case.arguments
    assert len(pairs) > 100
    assert all(OBJECTS[identifier] is value for identifier, value in pairs)


@pytest.mark.parametrize("release", RELEASES)
def test_a_derived_exercise_has_the_checkers_of_its_built_in_exercise(release):
    grading_config = load_recording(release)
    exercises, teacher_checkers = (
        get_exercises(grading_config),
        {"insert", "merge", "count_symbols", "build_tree"},
    )
    for name in set(get_derived_names(grading_config)) - teacher_checkers:
        stored, built_in = exercises[f"my_{name}"], find_exercise(name)[1]
        for field in ("fault", "method", "reads", "writes"):
            assert getattr(stored, field) == getattr(built_in, field), (name, field)
        drivers = [getattr(entry.probe, "func", entry.probe) for entry in (stored, built_in)]
        assert drivers[0] is drivers[1], name
        assert stored.further in (None, built_in.further), name


@pytest.mark.parametrize("release", RELEASES)
def test_library_objects_among_the_arguments_are_restored(release):
    objects = get_exercises(load_recording(release))["count_objects"].cases[-1].arguments[0]
    assert objects[:4] == tuple(map(format_named, ("fhz", "hf", "lab", "bz2")))
    assert (objects[4], repr(objects[5])) == (FAST, repr(TEXTBOOK))
    assert objects[6:8] == (functional_huffman.compress, functional_huffman.decompress)
    first = objects.index(exercise.Exercise) + 1
    public = (exercise.Objection, exercise.same, exercise.settled, exercise.shown)
    assert objects[first : first + 5] == (*public, experiments.filler)
    assert {find_exercise(name)[1].model for name in ("three_trees", "write_hf", "frame")} <= set(
        filter(callable, objects[first:])
    )


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES)
def test_correct_answers_pass_in_the_sandbox(release):
    grading_config = load_recording(release)
    names = get_derived_names(grading_config)
    imports = (f"from {find_exercise(n)[0].name}_answers import {n} as my_{n}\n" for n in names)
    files = {f"{module}.py": text for module, text in ANSWER_MODULES.items()}
    marks = grade_files({"trees.py": "".join(imports), **files}, grading_config)[0].track_result
    assert format_statuses(marks).rstrip("·") == "✓" * len(names), format_report(marks)


# Each result has the right type, so that only the checker or the test driver can reject it.
WRONG_ANSWERS = {
    "sort": ("lambda before, values: values", "must come before"),
    "insert": ("lambda before, value, values: values", "has lost a"),
    "count_symbols": ("lambda text: [(9, symbol) for symbol in text]", "is missing"),
    "tree_from_counts": ("lambda counts: Leaf('?')", "exactly one leaf"),
    "build_tree": ("lambda text: Leaf('?')", "exactly one leaf"),
    "bwt_encode": ("lambda text: (1, text)", "that row, counted from 1"),
    "next_encoder": ("lambda table, n: lambda s: table(s) + table(s)", "calls the old table 2"),
    "write_hf": ("lambda data: data", "fhuff cannot open that"),
    "read_hf": ("lambda blob: blob", "magic at bit 0"),
}


@pytest.mark.parametrize("release", RELEASES)
def test_wrong_answers_fail_with_the_checkers_message(release):
    answers = "".join(f"my_{name} = {code}\n" for name, (code, _) in WRONG_ANSWERS.items())
    source = f"from functional_huffman.textbook.tree import Leaf\n{answers}"
    marks = grade_python({"trees": source}, load_recording(release), "trees")
    diagnostics = {verdict.name: repr(verdict.diagnostics) for verdict in marks.verdicts}
    assert format_statuses(marks).replace("·", "") == "✗" * len(WRONG_ANSWERS)
    for name, (_, message) in WRONG_ANSWERS.items():
        assert message in diagnostics[f"my_{name}"], name


def create_config(source):
    assignment = parse_assignment('track = "trees"\nexercises = "mine.py"\n[points]\nmine = 1')
    return config.validate_config(config.GradingConfig(assignment, source, "trees", "python"))


def record_exercise(imports, fields):
    grading_config = create_config(
        f"from functional_huffman.classroom.exercise import Exercise\n{imports}\n"
        f"EXERCISES = [Exercise('mine', '(x)', 1, 'Text.', ('Hint.',), lambda x: 1, {fields}, "
        "boundaries=tuple)]"
    )
    return record_custom_exercises(grading_config, None).source


def test_version_2_names_no_private_path():
    checker = OBJECTS["checker:is_tree"]
    imports = (
        f"from {checker.__module__} import {checker.__name__} as check\n"
        f"from {is_private_path.__module__} import OBJECTS"
    )
    fields = "traps=[(tuple(OBJECTS.values()),)], fault=lambda got, _: 'no' * check(got)"
    fresh = record_exercise(imports, fields)
    assert f"FHUFF_RECORDING_VERSION = {VERSION}" in fresh
    assert "checker:is_tree" in fresh
    for source in (fresh, (RECORDINGS / "version-2" / "mine.py").read_text("utf-8")):
        paths = {*find_pickled_paths(source), *find_imported_paths(source)}
        assert "functional_huffman.textbook.tree.height" in paths
        assert [path for path in paths if is_private_path(path) or " " in path] == []


def test_a_public_name_that_is_defined_in_a_private_module_has_an_identifier():
    modules = (
        m.name for m in pkgutil.walk_packages(functional_huffman.__path__, "functional_huffman.")
    )
    public_modules = [m for m in modules if not is_private_path(m) and not m.endswith(".notebook")]
    exported = (
        (module, name)
        for module in map(import_module, ["functional_huffman", *public_modules])
        for name in getattr(module, "__all__", ())
        if not is_private_path(f"{module.__name__}.{name}")
    )
    values = [getattr(module, name) for module, name in exported]
    assert len(values) > 100
    named_values = (value for value in values if hasattr(value, "__name__"))
    moved = [v for v in named_values if is_private_path(f"{v.__module__}.{v.__name__}")]
    assert [value for value in moved if value not in OBJECTS.values()] == []


def test_every_name_in_a_saved_lesson_is_public():
    names = (DATA / "lesson-names.txt").read_text("utf-8").split()
    assert list(filter(is_private_path, names)) == []


HELPER, HELPER_MODULE = parse_assignment.__name__, parse_assignment.__module__


@pytest.mark.parametrize(
    ("imports", "fields"),
    [
        (f"from {HELPER_MODULE} import {HELPER}", f"traps=[({HELPER},)]"),
        (f"from {HELPER_MODULE} import {HELPER}", f"fault=lambda got, x: 'no' * (got == {HELPER})"),
        (f"import {HELPER_MODULE} as module", "fault=lambda got, x: 'no' * (got == module)"),
        ("import functional_huffman", f"fault=lambda got, x: 'no' * (got == {HELPER_MODULE})"),
        (f"def check(got, x):\n    from {HELPER_MODULE} import {HELPER}", "fault=check"),
    ],
    ids=["pickled", "imported", "module", "attribute", "local import"],
)
def test_a_private_object_with_no_identifier_is_not_recorded(imports, fields):
    with pytest.raises(OptionError, match=rf"{HELPER_MODULE}\S*, which is private"):
        record_exercise(imports, f"examples=[(0,)], {fields}")


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_later_version_is_rejected_before_it_runs(newline):
    version = TYPED_VERSION + 1
    source = newline.join(["# Heading", f"FHUFF_RECORDING_VERSION = {version}", "not Python!"])
    with pytest.raises(OptionError, match=rf"version {version}.*upgrade fhuff"):
        exercise_file.load_exercise_file(source)


def test_unknown_identifier_is_rejected():
    recorded = b64encode(zlib.compress(b"Pfhuff:later\n.")).decode()
    with pytest.raises(OptionError, match=r"'later' is unknown.*upgrade fhuff"):
        exercise_file.load_exercise_file(f"EXERCISES = [{{'name': 'f', 'recorded': '{recorded}'}}]")


@pytest.mark.parametrize(
    ("pickled_value", "expected"),
    [(b"cpathlib._local\nPath\n(Va\ntR", Path("a")), (b"cthe teacher's exercises\nTEXT\n", "b")],
    ids=["module of Python 3.13", "teacher's module"],
)
def test_version_1_resolves_a_module_that_cannot_be_imported(pickled_value, expected):
    fields = b"(Vsignature\nV()\nVdifficulty\nI1\nVhints\n(tVstatement\n" + pickled_value + b"d."
    recorded = b64encode(zlib.compress(fields)).decode()
    source = f"TEXT = 'b'\nEXERCISES = [{{'name': 'f', 'recorded': '{recorded}'}}]"
    assert exercise_file.load_exercise_file(source).exercises[0].statement == expected


def test_driver_uses_a_version_1_module_in_the_sandbox():
    grading_config = create_config(
        "from functional_huffman.classroom.exercise import Exercise\n"
        "from functional_huffman.classroom.tracks import _faults\n"
        "EXERCISES = [Exercise('mine', '(x)', 1, 'Text.', ('Hint.',), lambda x: 1, "
        "examples=[(0,)], probe=lambda f, x: (f(x), _faults.is_tree(x)))]"
    )
    assert (
        format_statuses(
            grade_files({"trees.py": "def mine(x): return 1"}, grading_config)[0].track_result
        )
        == "✓"
    )


def get_first_cell(notebook):
    cells = json.loads(notebook)["cells"]
    return next("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")


def get_notebook_config(directory, language):
    """Return the configuration in the `begin(...)` call of a stored notebook."""
    call = ast.parse(get_first_cell((RECORDINGS / directory / "trees.ipynb").read_bytes())).body[-1]
    assignment, recording = map(ast.literal_eval, call.value.args)
    return config.validate_config(
        config.GradingConfig(parse_assignment(assignment), recording, "trees", language)
    )


def test_a_stored_python_notebook_checks_answers():
    grading_config = get_notebook_config("2ae1eed-notebook", "python")
    right = "from trees_answers import tree_from_counts as my_tree_from_counts"
    answers = (right, "def my_tree_from_counts(counts): return counts")
    marks = [
        grade_python({"trees": text, **ANSWER_MODULES}, grading_config, "trees") for text in answers
    ]
    assert list(map(format_statuses, marks)) == ["✓", "✗"]


@requires_program("ocamlc")
@pytest.mark.slow
def test_stored_ocaml_exercises_grade_a_stored_notebook():
    grading_config = load_recording("2ae1eed-ocaml")
    assert (
        get_notebook_config("2ae1eed-ocaml", "ocaml").custom_source == grading_config.custom_source
    )
    notebook = json.loads((RECORDINGS / "2ae1eed-ocaml" / "trees.ipynb").read_bytes())
    answers = {
        "miroir": "let rec miroir = function Vide -> Vide "
        "| Noeud (g, v, d) -> Noeud (miroir d, v, miroir g)",
        "cherche": "let cherche key pairs = List.assoc key pairs",
        "moyenne": "let moyenne xs = List.fold_left ( +. ) 0. xs",
        "tant_que": "let tant_que p xs = List.filter p xs",
    }
    for cell in notebook["cells"]:
        name = cell["source"][0].strip().removeprefix("%%ocaml check ")
        cell["source"][1:] = [answers[name]] if name in answers else cell["source"][1:]
    assert (
        format_statuses(
            grade_files({"trees.ipynb": json.dumps(notebook)}, grading_config)[0].track_result
        )
        == "✓✓✗✗"
    )


def test_distributed_files_name_only_public_paths():
    stored = [*RECORDINGS.glob("2ae1eed-ocaml/*"), DATA / "own-exercises/with-models/trees.ipynb"]
    files = [path.read_bytes() for path in stored]
    for assignment in (None, *PRESETS):
        grading_config = config.load_config(assignment)
        for track in config.resolve_plan(grading_config).tracks.values():
            stubs = LANGUAGES[track.language].build_starter_files(
                track, True, read_reference_source
            )
            files += [
                build_track_notebook(track, grading_config.assignment, "", read_reference_source),
                *dict(stubs).values(),
            ]
    text = b"\n".join(files).decode("latin-1")
    imports = set(re.findall(r"from functional_huffman[\w.]* import \w+(?:, \w+)*", text))
    paths = {
        *find_imported_paths("\n".join(imports)),
        *re.findall(r"functional_huffman[\w.]*\w", text),
    }
    assert "functional_huffman.shell.notebook.begin" in paths
    assert list(filter(is_private_path, paths)) == []
