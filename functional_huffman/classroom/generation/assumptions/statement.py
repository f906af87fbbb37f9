"""What a statement, in French or English, says of the parameters. `phrases.toml` has the words."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from ....resources import load_toml

_PHRASES = load_toml(__name__, "phrases.toml")
_SYMBOLS = str.maketrans({"≥": ">=", "⩾": ">=", "≤": "<=", "⩽": "<=", "≠": "<>", "’": "'", "`": ""})
_LENGTH = r"(?:(?:\w+\.)?len(?:gth)?\b|longueur|taille|\|)(?: de | of | ?\(| )?(\w*)[)|]?"
_TERM = rf"(?:{_LENGTH}|-?\w+(?:\.\d+)?)"
# An inequality between terms that are not operands of arithmetic.
_CHAIN = rf"(?<![\w*+/^-])(?<![*+/^-] ){_TERM}(?: ?[<>]=? ?{_TERM})+(?!\w| ?[*+/^-] ?\w)"


class Mention(NamedTuple):
    """A parameter that a phrase describes, and whether the statement admits no other case."""

    parameter_index: int
    is_firm: bool
    match: re.Match[str]


class Comparison(NamedTuple):
    """`left` < `right`, or `left` <= `right`. A term is a number, a name, or "len NAME"."""

    left: str
    right: str
    is_strict: bool = False
    is_condition: bool = False


def normalize_statement(statement: str) -> str:
    """Return `statement` in lowercase, without accents or the brackets of OCaml's `[name]`."""
    decomposed = unicodedata.normalize("NFD", statement.translate(_SYMBOLS).lower())
    text = "".join(char for char in decomposed if not unicodedata.combining(char))
    return " ".join(re.sub(r"(?<!\w)\[(\w[^][;,]*)\]", r"\1", text).replace("!=", "<>").split())


@cache
def get_pattern(phrase: str) -> str:
    return re.sub(r"\$(\w+)", lambda match: get_pattern(match[1]), "|".join(_PHRASES[phrase]))


def contains_phrase(text: str, phrase: str) -> bool:
    return bool(re.search(get_pattern(phrase), text))


def mentions_raising(statement: str) -> bool:
    return contains_phrase(normalize_statement(statement), "raises")


def find_mentions(
    text: str, phrase: str, names: Mapping[int, str], *, is_input: bool
) -> list[Mention]:
    """Return the parameters among `names` that `phrase` describes: those named nearest, or all.

    A match that describes the result, or is the condition of an "if", is omitted. `is_input` says
    that `phrase` rarely describes a result.
    """
    has_alternative = contains_phrase(text, "alternative")
    return [
        Mention(index, is_assumed or not (_is_condition(sentence) or has_alternative), match)
        for match in re.finditer(get_pattern(phrase), text)
        for sentence in [_get_sentence_before(match)]
        for is_assumed in [contains_phrase(sentence, "assumes")]
        if not _is_tested(sentence, match) and not contains_phrase(sentence, "negation")
        if is_assumed or _describes_input(sentence, is_input)
        for index in find_nearest_parameters(match, names) or names
    ]


def _get_sentence_before(match: re.Match[str]) -> str:
    return re.split(r"[.;] ", match.string[: match.start()])[-1]


def _get_last_clause(sentence: str) -> str:
    return re.split(r"[,:] | \(", sentence)[-1]


def _is_condition(sentence: str) -> bool:
    clause = _get_last_clause(sentence)
    return contains_phrase(clause, "condition") and not contains_phrase(clause, "assumes")


def _is_tested(sentence: str, match: re.Match[str]) -> bool:
    """Whether `match` is a predicate, as in "if l is sorted" but not "if x is in a sorted list"."""
    _, *predicates = re.split(get_pattern("verb"), _get_last_clause(sentence) + match[0])
    return (
        _is_condition(sentence)
        and bool(predicates)
        and not contains_phrase(predicates[-1].removesuffix(match[0]), "input_phrase")
    )


def _describes_input(sentence: str, is_input: bool) -> bool:
    _, *phrases = re.split(get_pattern("input_phrase"), " ".join(sentence.split()[-7:]))
    return not contains_phrase(" ".join(_get_last_clause(sentence).split()[-5:]), "result") and (
        is_input
        or contains_phrase(sentence, "copula")
        or (bool(phrases) and not contains_phrase(phrases[-1], "output_verb"))
    )


def find_nearest_parameters(match: re.Match[str], names: Mapping[int, str]) -> list[int]:
    """Return the keys of the `names` that stand nearest to `match`, such as "a and b"."""
    name = rf"(?<![\w'])(?:{'|'.join(re.escape(name or '?') for name in names.values())})(?![\w'])"
    group = rf"{name}(?:(?:,| et| and) {name})*"
    # "a" is also an article and a verb, so it is a name only where no noun follows it.
    before, after = (
        re.sub(r"\ba (?!(et|and|est|is) )(?=\w)", "", " ".join(words))
        for words in (
            _get_sentence_before(match).split()[-6:],
            re.split(r"[.;,] ", match.string[match.end() :])[0].split()[:4],
        )
    )
    groups = (
        re.findall(group, match[0])
        or re.findall(rf"({group}),?(?: (?:est|sont|is|are|une?|an?|suppose\w*))*$", before)
        or re.findall(group, after)[:1]
        or re.findall(group, before)[-1:]
    )
    found = re.findall(name, " ".join(groups))
    return [index for index, name in names.items() if name and name in found]


def find_comparisons(text: str) -> list[Comparison]:
    """Return the inequalities of `text`.

    >>> [comparison[:3] for comparison in find_comparisons("0 <= i < len(xs)")]
    [('0', 'i', False), ('i', 'len xs', True)]
    """
    return [item for chain in re.finditer(_CHAIN, text) for item in _split_chain(chain)]


def _split_chain(chain: re.Match[str]) -> list[Comparison]:
    sentence = _get_sentence_before(chain)
    # In "f(n) = n * f(n - 1) for n > 0", the inequality selects one equation among several.
    selects_equation = re.search(r"(?<![<>])=", sentence) or re.match(
        r",[^.]*[^<>]=", chain.string[chain.end() :]
    )
    is_condition = _is_condition(sentence) or bool(
        selects_equation and not contains_phrase(sentence, "assumes")
    )
    parts = re.split(r" ?([<>]=?) ?", chain[0])
    terms = [re.sub(rf"^{_LENGTH}$", r"len \1", term) for term in parts[::2]]
    return [
        Comparison(low, high, "=" not in sign, is_condition)
        for left, sign, right in zip(terms, parts[1::2], terms[1:])
        for low, high in [(left, right) if "<" in sign else (right, left)]
    ]
