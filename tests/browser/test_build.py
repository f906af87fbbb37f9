"""The files of the site, built from a wheel."""

from zipfile import ZipFile

import pytest

from functional_huffman.classroom.distribution.lessons import hide_predict_outputs
from tests.support.common import LESSON_NAMES, PACKAGE, ROOT, posix_only, requires_program

pytestmark = [pytest.mark.slow, requires_program("node"), posix_only]


def test_site_is_under_size_limit_and_contains_packaged_lessons(sites_directory):
    assert sum(path.stat().st_size for path in (sites_directory / "course").rglob("*")) < 55_000_000
    for name in (f"{lesson}.ipynb" for lesson in LESSON_NAMES):
        lesson = (ROOT / "notebooks" / name).read_bytes()
        assert (sites_directory / "lessons" / name).read_bytes() == lesson
        assert (
            sites_directory / "course/jupyter/files" / name
        ).read_bytes() == hide_predict_outputs(lesson)


def test_every_module_was_compiled_by_the_browsers_python(sites_directory):
    (path,) = (sites_directory / "course/jupyter/static/pyodide").glob("functional_huffman-*.whl")
    with ZipFile(path) as wheel:
        names = set(wheel.namelist())
    modules = [module.relative_to(ROOT) for module in PACKAGE.rglob("*.py")]
    expected = {f"{m.parent.as_posix()}/__pycache__/{m.stem}.cpython-314.pyc" for m in modules}
    assert expected and expected - names == set()
