"""The assumptions that a statement suggests, before the reference is run."""

import pytest

from functional_huffman.classroom.generation.assumptions import list_assumptions
from functional_huffman.classroom.generation.assumptions.signature import Strength
from functional_huffman.classroom.generation.interface import (
    CollectionType,
    Parameter,
    Primitive,
    Reference,
    TupleType,
)
from functional_huffman.classroom.generation.sampling import TypeTable

INTS = CollectionType("list", Primitive.INT)
PAIR = TupleType((Primitive.INT, Primitive.INT))
TYPES = dict.fromkeys("nkiabx", Primitive.INT) | {
    "p": PAIR,
    "d": CollectionType("dict", PAIR),
    "e": CollectionType("list", PAIR),
    "l": INTS,
    "u": INTS,
    "s": Primitive.STRING,
    "m": CollectionType("list", INTS),
}


@pytest.mark.parametrize(
    ("names", "statement", "expected"),
    [
        ("n", "La valeur absolue de n.", ""),
        ("n", "n est un entier relatif.", ""),
        ("n", "For a non-negative n.", "n >= 0"),
        ("n", "Pour [n] ≥ 1.", "n >= 0, n >= 1"),
        ("n", "f(n) = f(n-1) + f(n-2) pour n >= 2.", "n >= 0"),
        ("n", "Returns 0 if n < 0.", ""),
        ("n", "The days of month n (1 to 12).", "n >= 0, n >= 1, n <= 12"),
        ("n", "Le nombre de jours du mois n.", "n >= 0, n >= 1, n <= 12"),
        ("n", "Les diviseurs de n.", "n >= 0, n > 0"),
        ("ab", "La somme des entiers de a à b.", "a >= 0, b >= 0, a <= b"),
        ("li", "Removes the item at index i.", "i >= 0, i is an index of l"),
        ("xn", "x puissance n, où x peut être négatif.", "n >= 0"),
        ("ab", "a / b, avec b non nul.", "a >= 0, b >= 0, b <> 0"),
        ("ab", "The sum from a to b, where a <= b.", "a >= 0, b >= 0, a <= b"),
        ("ab", "Whether a <= b.", "a >= 0, b >= 0"),
        ("lk", "Groups of k items; k is strictly positive.", "k >= 0, k > 0"),
        ("lk", "The first k negative values of l.", "k >= 0"),
        ("li", "Item i, with 0 <= i < len(l).", "i >= 0, i < len l"),
        ("l", "Le maximum d'une liste non vide.", "l is not empty"),
        ("l", "Renvoie une liste triée.", ""),
        ("l", "Trie l par ordre croissant.", ""),
        ("l", "The elements of the list, sorted in increasing order.", ""),
        ("l", "Indique si l est triée.", ""),
        ("xl", "Indique si x est dans la liste triée l.", "x >= 0, l is sorted"),
        ("l", "Whether the non-empty list l is constant.", "l is not empty"),
        (
            "p",
            "The length of the interval p.",
            "no negative field in p, each interval in p is well-formed",
        ),
        (
            "d",
            "Swaps keys and values. The values are distinct.",
            "no negative field in d, no duplicate values in d",
        ),
        ("l", "Le nombre d'éléments distincts de l.", ""),
        ("l", "Cut l into chunks (the last one may be shorter, but is never empty).", ""),
        ("l", "Les préfixes non vides de l.", ""),
        ("l", "The non-empty sublists of l.", ""),
        ("l", "Les préfixes de la liste non vide l.", "l is not empty"),
        ("l", "The longest run of a non-empty list.", "l is not empty"),
        (
            "e",
            "Des couples (produit, quantité), où chaque produit figure au plus une fois.",
            "no negative field in e, no duplicate keys in e",
        ),
        ("l", "Returns a list without duplicates.", ""),
        ("l", "The sum of the elements that are positive.", ""),
        ("l", "Le rang du minimum d'une liste d'entiers distincts.", "no duplicates in l"),
        ("l", "The product of a list of positive integers.", "numbers in l > 0"),
        ("l", "La valeur d'une liste de bits.", "only bits in l"),
        ("l", "Removes duplicates from a sorted list.", "l is sorted"),
        ("l", "On suppose l strictement croissante.", "l is strictly sorted"),
        ("xl", "Insère x dans l, triée par ordre croissant.", "x >= 0, l is sorted"),
        ("lu", "Fusionne deux listes triées en une liste triée.", "l is sorted, u is sorted"),
        ("lu", "The items of l that are in u; u is sorted.", "u is sorted"),
        ("lu", "l et u ont la même longueur.", "l and u have the same length"),
        ("s", "s est formée de lettres minuscules.", "only lowercase in s"),
        ("s", "The value of a binary string.", "only bits in s"),
        ("m", "La transposée de la matrice m.", "m is rectangular and not empty"),
    ],
)
def test_statement_suggests_assumptions(names, statement, expected):
    parameters = tuple(Parameter(name, TYPES[name]) for name in names)
    reference = Reference(
        name="f",
        statement=statement,
        parameters=parameters,
        run_calls=None,
        run_mutants=None,
        format_call=None,
    )
    assumptions = list_assumptions(reference, [TYPES[name] for name in names], TypeTable({}))
    stated = {item.description for item in assumptions if item.strength is not Strength.INFERRED}
    assert stated == set(filter(None, expected.split(", ")))
