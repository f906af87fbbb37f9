"""The names and syntax nodes that the rules list, compared with the running Python.

A failure after an upgrade means that Python has gained something. Update the rule if it should
cover it; otherwise add it to the reviewed names.
"""

import ast
import importlib
import io
import sys
import tomllib
from array import array
from collections import ChainMap, Counter, OrderedDict, UserDict, UserList, defaultdict, deque
from contextlib import suppress
from copy import deepcopy
from itertools import product

import pytest

from functional_huffman.classroom.languages.python.rules.instrumentation import (
    STEP_HOOK,
    create_instrumenter,
    get_reference_name,
)
from functional_huffman.classroom.languages.python.rules.purity import (
    find_name_violations,
    find_static_violations,
)
from functional_huffman.classroom.languages.python.source.bindings import collect_bound_names
from functional_huffman.classroom.languages.python.source.program import parse_program
from tests.support.common import DATA

REVIEWED = tomllib.loads((DATA / "reviewed-names.toml").read_text("utf-8"))
MAPPING_TYPES = (dict, OrderedDict, Counter, ChainMap, UserDict)
MUTABLE_SAMPLES = [
    *(cls([2, 1]) for cls in (list, set, deque, UserList)),
    *(cls({2: 3, 1: 4}) for cls in MAPPING_TYPES),
    *(defaultdict(None, {2: 3, 1: 4}), bytearray(b"\2\1")),
]
ARRAY_SAMPLES = [array("h", [2, 1]), array("w", "ba")]
# These create or inspect an object, or are hooks that only the interpreter calls.
PROTOCOL_METHODS = {
    *dir(object),
    "fromkeys",
    "__class_getitem__",
    "__missing__",
    "__release_buffer__",
}


def list_argument_tuples():
    values = (0, 2, 5, "c", "00", b"\1\1", [5], [b"a"], {5: 6}, {2, 5}, (), None)
    specific = [(OrderedDict(a=1),), (Counter([2]),), (deque([5]),), (array("h", [5]),)]
    return [
        (),
        (io.BytesIO(),),
        (io.BytesIO(bytes(8)), 1),
        *specific,
        *product(values),
        *product(values[:6], repeat=2),
    ]


def observe_mutations(sample, method):
    """Return, for each call of `method` that does not raise, whether it changed `sample`."""
    observed = set()
    for arguments in list_argument_tuples():
        copied = deepcopy(sample)
        with suppress(Exception):
            getattr(copied, method)(*arguments)
            observed.add(repr(copied) != repr(sample))
    return observed


@pytest.mark.parametrize(
    "samples",
    [*([sample] for sample in MUTABLE_SAMPLES), ARRAY_SAMPLES],
    ids=lambda samples: type(samples[0]).__name__,
)
def test_method_is_reported_exactly_if_it_mutates(samples):
    names = (name for name in dir(samples[0]) if name not in PROTOCOL_METHODS)
    visible = (name for name in names if name.endswith("__") or not name.startswith("_"))
    for name in (name for name in visible if callable(getattr(samples[0], name))):
        observed = set().union(*(observe_mutations(sample, name) for sample in samples))
        assert observed, f"no call of {name} succeeds"
        assert get_reference_name(getattr(samples[0], name)).startswith(".") == any(observed), name


def test_every_standard_module_is_impure_or_reviewed():
    public = (name for name in sys.stdlib_module_names if not name.startswith("_"))
    allowed = {name for name in public if not any(find_name_violations(1, f"{name}.member"))}
    assert allowed - {*REVIEWED["allowed_modules"].split()} == set()


@pytest.mark.parametrize("module", REVIEWED["functions"])
def test_every_function_that_could_replace_an_answer_is_reviewed(module):
    members = vars(importlib.import_module(module))
    public = (name for name in members.get("__all__", members) if name[0].islower())
    allowed = {name for name in public if not any(find_name_violations(1, f"{module}.{name}"))}
    assert allowed - {*REVIEWED["functions"][module].split()} == set()


# For each node type that binds a name, a snippet in which it binds `bound`.
BINDING_SNIPPETS = {
    ast.Name: "bound = 1",
    ast.arg: "lambda bound: 1",
    ast.alias: "import a as bound",
    ast.FunctionDef: "def bound(): pass",
    ast.AsyncFunctionDef: "async def bound(): pass",
    ast.ClassDef: "class bound: pass",
    ast.TypeAlias: "type bound = int",
    ast.TypeVar: "def f[bound](): pass",
    ast.TypeVarTuple: "class C[*bound]: pass",
    ast.ParamSpec: "type A[**bound] = int",
    ast.ExceptHandler: "try: pass\nexcept E as bound: pass",
    ast.MatchAs: "match 1:\n    case bound: pass",
    ast.MatchStar: "match 1:\n    case [*bound]: pass",
    ast.MatchMapping: "match 1:\n    case {**bound}: pass",
}
# For each node type that repeats code, a snippet, and whether the purity rule allows it.
REPEATING_SNIPPETS = {
    ast.For: ("for a in b: pass", False),
    ast.AsyncFor: ("async for a in b: pass", False),
    ast.While: ("while a: pass", False),
    ast.comprehension: ("[a for a in b]", True),
    ast.FunctionDef: ("def f(): pass", True),
    ast.AsyncFunctionDef: ("async def f(): pass", True),
    ast.Lambda: ("lambda: 1", True),
}


def list_node_types(base=ast.AST):
    subclasses = [cls for cls in base.__subclasses__() if cls.__module__ == "ast"]
    return [leaf for cls in subclasses for leaf in list_node_types(cls)] or [base]


def test_every_syntax_node_is_classified():
    classified = {cls.__name__ for cls in (*BINDING_SNIPPETS, *REPEATING_SNIPPETS)}
    found = {cls.__name__ for cls in list_node_types() if cls._fields}
    assert found - classified - {*REVIEWED["other_nodes"].split()} == set()


@pytest.mark.parametrize("cls", BINDING_SNIPPETS)
def test_binding_node_is_recognized(cls):
    module = ast.parse(BINDING_SNIPPETS[cls])
    assert cls in map(type, ast.walk(module))
    assert "bound" in collect_bound_names(module)


@pytest.mark.parametrize("cls", REPEATING_SNIPPETS)
def test_repeating_node_counts_steps(cls):
    source, is_pure = REPEATING_SNIPPETS[cls]
    program = parse_program(source)
    (statement,) = program.statements
    assert cls in map(type, ast.walk(statement))
    assert STEP_HOOK in ast.unparse(create_instrumenter("module", program)(statement))
    assert (not find_static_violations(statement, {})) == is_pure
