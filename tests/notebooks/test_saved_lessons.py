"""A lesson that any release saved still finds every name that it uses."""

from pkgutil import resolve_name

from tests.support.common import DATA


def can_resolve(name):
    try:
        resolve_name(name)
    except ImportError, AttributeError:
        return False
    return True


def test_every_name_in_a_saved_lesson_resolves():
    names = (DATA / "lesson-names.txt").read_text("utf-8").split()
    assert [name for name in names if not can_resolve(name)] == []
