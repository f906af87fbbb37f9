"""Every candidate has the type that was asked for, whatever shape, edit or repair made it."""

import pytest

from functional_huffman.classroom.generation.assumptions import list_assumptions
from functional_huffman.classroom.generation.domain import repair_arguments
from functional_huffman.classroom.generation.interface import (
    Char,
    Collection,
    CollectionType,
    Constructed,
    Constructor,
    Datatype,
    FunctionType,
    Lambda,
    NamedType,
    Parameter,
    Primitive,
    Reference,
    TupleType,
    TypeVariable,
    UnionType,
)
from functional_huffman.classroom.generation.pool import (
    draw_candidate,
    edit_candidate,
    enumerate_candidates,
)
from functional_huffman.classroom.generation.sampling import TypeTable, list_alternatives
from functional_huffman.classroom.generation.styles import build_styles

INT, FLOAT, BOOL, CHAR, STRING, BYTES, UNIT = Primitive
CLASSES = dict(zip(Primitive, (int, float, bool, Char, str, bytes, type(None))))
LABEL = TypeVariable("a")
TREE, EXPRESSION, ROSE = NamedType("tree", (LABEL,)), NamedType("expression"), NamedType("rose")
LINK, NESTED = UnionType((NamedType("link"), UNIT)), NamedType("nested")
TABLE = TypeTable(
    {
        "tree": Datatype((Constructor("Leaf"), Constructor("Node", (TREE, LABEL, TREE))), ("a",)),
        "expression": Datatype(
            (
                Constructor("Number", (INT,)),
                Constructor("Name", (STRING,)),
                Constructor("Add", (EXPRESSION, EXPRESSION)),
                Constructor("Let", (TupleType((STRING, EXPRESSION)), EXPRESSION)),
            )
        ),
        "rose": Datatype((Constructor("Rose", (FLOAT, CollectionType("list", ROSE))),)),
        "link": Datatype((Constructor("Link", (INT, LINK), ("head", "tail")),)),
        "nested": Datatype(alias=UnionType((INT, CollectionType("list", NESTED)))),
    }
)
STATEMENT = (
    "On suppose des listes triées non vides de même longueur, sans doublons, une matrice carrée, "
    "un ABR, des intervalles, des mots formés de minuscules."
)


def has_type(value, type_):
    match type_, value:
        case Primitive(), _:
            return type(value) is CLASSES[type_]
        case CollectionType(kind, element), Collection():
            return value.kind == kind and all(has_type(item, element) for item in value.items)
        case TupleType(types), tuple():
            return len(value) == len(types) and all(map(has_type, value, types))
        case Constructor(name, types), Constructed():
            return value.name == name and has_type(value.fields, TupleType(types))
        case NamedType() | UnionType(), _:
            return any(has_type(value, member) for member in list_alternatives(type_, TABLE))
    return isinstance(type_, FunctionType) and isinstance(value, Lambda)


@pytest.mark.parametrize(
    "types",
    [
        (EXPRESSION, INT),
        (ROSE, FLOAT),
        (LINK, LINK),
        (NESTED, BOOL),
        (NamedType("tree", (TupleType((CHAR, INT)),)), CHAR),
        (NamedType("tree", (NamedType("tree", (STRING,)),)),),
        (CollectionType("dict", TupleType((STRING, CollectionType("set", INT)))), STRING, BYTES),
        (CollectionType("array", CollectionType("array", BOOL)), CollectionType("list", INT)),
        (FunctionType((CHAR, STRING), TupleType((BOOL, STRING))), UnionType((INT, STRING, UNIT))),
    ],
)
def test_candidates_are_well_typed(types):
    constants = ("(", Char("x"), "é", 2.5, 100, -1)
    reference = Reference(
        name="f",
        statement=STATEMENT,
        parameters=tuple(Parameter("", type_) for type_ in types),
        run_calls=None,
        run_mutants=None,
        format_call=None,
    )
    styles, assumptions = build_styles(constants), list_assumptions(reference, types, TABLE)
    drawn = [draw_candidate(types, TABLE, styles, seed).arguments for seed in range(100)]
    calls = [
        *(candidate.arguments for candidate in enumerate_candidates(types, TABLE, constants)),
        *drawn,
        *(edit_candidate(call, styles, seed).arguments for seed, call in enumerate(drawn)),
        *(repair_arguments(assumptions, call) for call in drawn),
    ]
    assert len(set(calls)) > 50
    assert [call for call in calls if not has_type(call, TupleType(types))] == []
