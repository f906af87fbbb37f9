import ast
import subprocess
import sys
from collections import Counter

import pytest

from tests.support.common import PACKAGE
from tests.support.static_purity import find_violations

LAYERS = [
    "textbook",
    "fast",
    "formats",
    "rendering",
    "explain",
    "analysis",
    "classroom",
    "comparison",
    "shell",
]
MODULES = sorted(p.relative_to(PACKAGE) for p in PACKAGE.rglob("*.py"))
PURE = [path for path in MODULES if path.parts[0] in LAYERS[:-1]]


def parse_module(path):
    return ast.parse((PACKAGE / path).read_bytes())


def list_imports(path):
    """Each imported module, as a list of names from the top."""
    for node in ast.walk(parse_module(path)):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = [PACKAGE.name, *path.parts][: -node.level] if node.level else []
            module = base + (node.module.split(".") if node.module else [])
            yield from ([*module, alias.name] for alias in node.names)


def test_every_pure_package_obeys_the_purity_rule():
    assert {path.parts[0] for path in PURE} == set(LAYERS[:-1])
    found = {str(path): find_violations((PACKAGE / path).read_text("utf-8")) for path in PURE}
    assert {path: violations for path, violations in found.items() if violations} == {}


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("return xs.pop()", "pop"),
        ("return [xs.append(x) for x in xs]", "append"),
        ("seen = set(); return seen.add(1) or seen", "add"),
        ("xs.reverse()", "thrown away"),
        ("[f(x) for x in xs]", "thrown away"),
        ("for x in xs: pass", "for"),
    ],
)
def test_the_check_of_our_source_flags_mutation_without_a_run(body, expected):
    assert expected in find_violations(f"def f(xs):\n    {body}")[-1].description


def test_pure_packages_use_no_codec_and_no_other_library():
    for path in PURE:
        libraries = {"pyrsistent", "toolz", PACKAGE.name}
        libraries |= {"hypothesis", "charset_normalizer"} if path.parts[0] == "classroom" else set()
        for names in list_imports(path):
            assert names[0] in sys.stdlib_module_names | libraries, (path, names)
            assert names[0] not in ("bz2", "gzip", "lzma"), path
            assert names[0] != "zlib" or names == ["zlib", "crc32"], path


def test_the_textbook_sorts_with_its_own_merge_sort():
    for path in (path for path in PURE if path.parts[0] == "textbook"):
        names = {node.id for node in ast.walk(parse_module(path)) if isinstance(node, ast.Name)}
        assert not {"sorted", "heapq", "bisect"} & (names | {top for top, *_ in list_imports(path)})


def test_no_file_outside_a_track_names_it():
    """`hf` and `lists` are left out: a format and a textbook module have those names too."""
    track_names = {"trees", "pipeline"}
    for path in MODULES:
        texts = {n.value for n in ast.walk(parse_module(path)) if isinstance(n, ast.Constant)}
        assert texts.isdisjoint(track_names - {path.parent.name}), path


def test_no_directory_has_more_than_20_modules():
    counts = Counter(path.parent for path in MODULES if path.name != "__init__.py")
    assert max(counts.values()) <= 20, counts.most_common(3)


def test_no_module_imports_a_private_module_of_another_package():
    for path in MODULES:
        for names in (names[1:] for names in list_imports(path) if names[0] == PACKAGE.name):
            for index, name in enumerate(names):
                if name.startswith("_") and PACKAGE.joinpath(*names[:index], f"{name}.py").exists():
                    assert list(path.parts[:index]) == names[:index], (path, names)


def test_importing_the_package_installs_no_import_hook():
    script = (
        "import sys, functional_huffman.shell.cli, functional_huffman.classroom.tracks\n"
        "print([h for h in sys.meta_path + sys.path_hooks if 'huffman' in h.__module__])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
