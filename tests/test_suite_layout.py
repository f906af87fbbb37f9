"""The test suite mirrors the package, and its modules are independent."""

import ast

from tests.support.common import DATA, PACKAGE, ROOT

TESTS = ROOT / "tests"
MODULES = [path for path in TESTS.rglob("*.py") if not path.is_relative_to(DATA)]


def find_imported_names(path):
    """Yield each component of each dotted name that the module at `path` imports from `tests`."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                components = f"{getattr(node, 'module', '')}.{alias.name}".strip(".").split(".")
                if getattr(node, "level", 0) or components[0] == "tests":
                    yield from components


def test_no_module_imports_a_test_module():
    imports = {(path, name) for path in MODULES for name in find_imported_names(path)}
    assert "support" in {name for _, name in imports}
    assert {
        (path, name) for path, name in imports if name.startswith(("test_", "conftest"))
    } == set()


def test_each_directory_mirrors_a_directory_of_the_package():
    directories = {path.parent.relative_to(TESTS) for path in MODULES}
    unmatched = {path.as_posix() for path in directories if not (PACKAGE / path).is_dir()}
    assert unmatched <= {"benchmarks", "browser", "notebooks", "support"}
