"""Generated records are well typed, and satisfy the invariants that their labels imply."""

from datetime import date

import pytest

from functional_huffman.classroom.generation import interface as neutral
from functional_huffman.classroom.generation.assumptions import list_assumptions
from functional_huffman.classroom.generation.assumptions.signature import Strength
from functional_huffman.classroom.generation.domain import repair_arguments
from functional_huffman.classroom.generation.interface import Constructor, NamedType, Primitive
from functional_huffman.classroom.generation.pool import draw_candidate, edit_candidate
from functional_huffman.classroom.generation.sampling import TypeTable
from functional_huffman.classroom.generation.styles import build_styles
from functional_huffman.classroom.languages.ocaml.custom.conversion import pack_recipe

INT, STRING, TYPE = Primitive.INT, Primitive.STRING, NamedType("t")


def generate_values(statement, *constructors):
    """Return the proposed assumptions, and values of the type that are repaired with them."""
    datatypes, styles = {"t": neutral.Datatype(constructors)}, build_styles(())
    reference = neutral.Reference(
        name="f",
        statement=statement,
        parameters=(neutral.Parameter("x", TYPE),),
        run_calls=None,
        run_mutants=None,
        format_call=str,
        datatypes=datatypes,
    )
    table = TypeTable(datatypes)
    assumptions = list_assumptions(reference, [TYPE], table)
    drawn = [draw_candidate([TYPE], table, styles, seed).arguments for seed in range(150)]
    edited = [edit_candidate(item, styles, seed).arguments for seed, item in enumerate(drawn)]
    return assumptions, [repair_arguments(assumptions, item)[0] for item in drawn + edited]


@pytest.mark.parametrize("labels", [("day", "month", "year"), ("jour", "mois", "année")])
def test_dates_are_valid_and_include_month_ends(labels):
    _, values = generate_values("", Constructor("", (INT, INT, INT), labels))
    dates = [date(*reversed(value.fields)) for value in values]
    assert {item.day for item in dates} >= {1, 28, 30, 31}
    assert len({item.month for item in dates}) == 12


@pytest.mark.parametrize(
    ("statement", "expected"),
    [("The next day.", Strength.FIRM), ("None if x is invalid.", Strength.LIKELY)],
)
def test_invalid_dates_may_be_graded_if_the_statement_mentions_them(statement, expected):
    assumptions, _ = generate_values(statement, Constructor("", (INT, INT), ("day", "month")))
    assert [item.strength for item in assumptions if "date" in item.description] == [expected]


def test_only_index_fields_are_bounded_by_the_buffer():
    fields = (neutral.CollectionType("array", INT), INT, INT)
    _, values = generate_values("", Constructor("", fields, ("slots", "head", "total")))
    rows = [(len(value.fields[0].items), *value.fields[1:]) for value in values]
    assert all(0 <= head < length for length, head, _ in rows if length)
    assert any(total > length > 0 for length, _, total in rows)


@pytest.mark.parametrize("statement", ["", "x est un arbre binaire de recherche.", "x est un tas."])
def test_inline_records_are_well_typed(statement):
    constructors = (
        Constructor("Cst", (INT,)),
        Constructor("Var", (STRING,)),
        Constructor("Add", (TYPE, TYPE)),
        Constructor("Let", (STRING, TYPE), ("nom", "dans")),
    )
    _, values = generate_values(statement, *constructors)
    assert any(value.name == "Let" for value in values)
    for value in values:
        assert pack_recipe(value, TYPE, {"t": neutral.Datatype(constructors)}, {})


def test_nested_records_of_different_types_are_not_swapped():
    left, right, flag = map(NamedType, ("left", "right", "flag"))
    datatypes = {
        "t": neutral.Datatype((Constructor("", (left, right), ("x", "y")),)),
        "left": neutral.Datatype((Constructor("", (flag, INT, flag), ("a", "m", "b")),)),
        "right": neutral.Datatype((Constructor("", (INT, flag, flag), ("n", "c", "d")),)),
        "flag": neutral.Datatype((Constructor("On"), Constructor("Off"))),
    }
    table, styles = TypeTable(datatypes), build_styles(())
    for seed in range(200):
        (value,) = draw_candidate([TYPE], table, styles, seed).arguments
        assert pack_recipe(value, TYPE, datatypes, {})
