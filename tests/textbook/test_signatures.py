"""Argument checks are in the signature, and a checked function still works with Python's tools."""

import ast
import inspect
import pickle
import re
from importlib import import_module
from operator import lt

import pytest
from pyrsistent import plist

from functional_huffman.textbook import guards, merge_sort, move_to_front, tree
from tests.support.common import PACKAGE

MODULES = [
    import_module(f"functional_huffman.textbook.{path.stem}")
    for path in sorted((PACKAGE / "textbook").glob("[a-z]*.py"))
    if path.stem != "guards"
]
each_module = pytest.mark.parametrize("module", MODULES, ids=lambda m: m.__name__.split(".")[-1])


def is_defined_in_guards(value):
    made_in = getattr(getattr(value, "func", value), "__module__", None)
    return value is guards or (made_in == guards.__name__ and value is not guards.typed)


@each_module
def test_no_body_holds_a_check_or_a_private_name(module):
    nodes = ast.walk(ast.parse(inspect.getsource(module)))
    bodies = [line for node in nodes if isinstance(node, ast.FunctionDef) for line in node.body]
    names = {part.id for line in bodies for part in ast.walk(line) if isinstance(part, ast.Name)}
    assert [name for name in names if is_defined_in_guards(vars(module).get(name))] == []
    assert [name for name in names if name.startswith("_") and name != "_"] == []


@each_module
def test_a_checked_function_keeps_its_name_and_source_and_can_be_pickled(module):
    for name in module.__all__:
        function = getattr(module, name)
        if inspect.isfunction(function):
            assert (function.__module__, function.__name__) == (module.__name__, name)
            assert re.search(rf"def {name}\b", inspect.getsource(function))
            assert ">>>" in function.__doc__
            assert pickle.loads(pickle.dumps(function)) is function


def test_keyword_and_positional_arguments_are_checked_alike():
    assert merge_sort.merge(lt, right="b", left="ac") == plist("abc")
    with pytest.raises(TypeError, match="expected a tree"):
        tree.height(tree="ab")
    with pytest.raises(TypeError, match="takes 1 positional argument"):
        tree.height(tree.Leaf(1), 2)
    with pytest.raises(TypeError, match="unexpected keyword argument 'forest'"):
        tree.height(forest=1)


def test_table_passed_on_thousands_of_times_needs_no_stack():
    code_of, symbol_of = int, int
    for _ in range(2_001):
        code_of = move_to_front.next_encoder(code_of, 1)
        symbol_of = move_to_front.next_decoder(symbol_of, 1)
    assert (code_of(1), symbol_of(0)) == (0, 1)
