import sys
from textwrap import dedent

import pytest


@pytest.fixture
def load_source(tmp_path, monkeypatch):
    """Return a function that runs source text from a file, and returns its globals.

    Syntax that is new in Python 3.15 must be in a string, since ruff parses the tests as 3.14.
    Each keyword argument is the source of a module that the text can import.
    """
    monkeypatch.syspath_prepend(tmp_path)
    module_names = []

    def load(source, **modules):
        module_names.extend(modules)
        for name, text in {"answer": source, **modules}.items():
            (tmp_path / f"{name}.py").write_text(dedent(text))
        module_globals = {"__name__": "answer"}
        exec(compile(dedent(source), tmp_path / "answer.py", "exec"), module_globals)
        return module_globals

    yield load
    for name in module_names:
        sys.modules.pop(name, None)
