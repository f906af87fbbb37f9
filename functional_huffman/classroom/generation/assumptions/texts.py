"""Assumptions on strings and characters, and on lists of digits."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from string import ascii_lowercase, ascii_uppercase, digits

from ..interface import Char, CollectionType, Primitive, Value
from ..seeds import choose_item
from ..values import map_leaves
from .signature import Assumption, Property, Signature, Strength
from .statement import get_pattern

_ROMAN_NUMERALS = (
    "I", "II", "III", "IV", "V", "VI", "IX", "X", "XIV", "XIX", "XL", "XLII", "LVIII", "XC", "XCIX",
    "C", "CD", "CDXLIV", "D", "DCCC", "CM", "M", "MCMXCIV", "MMXXIV",
)  # fmt: skip


def _transform_text(transform: Callable[[str], str], leaf: Value) -> Value:
    if isinstance(leaf, Char):
        return Char(transform(leaf.text))
    return transform(leaf) if isinstance(leaf, str) else leaf


def _build_alphabet_property(name: str, alphabet: str) -> Property:
    def restrict_text(text: str) -> str:
        return "".join(c if c in alphabet else alphabet[ord(c) % len(alphabet)] for c in text)

    return Property(
        f"only {name} in {{}}", partial(map_leaves, partial(_transform_text, restrict_text))
    )


def _build_digit_property(name: str, base: int) -> Property:
    return Property(
        f"only {name} in {{}}", partial(map_leaves, lambda n: n % base if type(n) is int else n)
    )


def assume_alphabets(signature: Signature, source: str) -> Iterator[Assumption]:
    """`source` has the characters of the reference's literals."""
    texts = signature.select_containing(Primitive.STRING, Primitive.CHAR)
    lists = signature.select_parameters(
        lambda type_: isinstance(type_, CollectionType) and type_.element is Primitive.INT
    )
    spaces = " " * signature.has_phrase("spaces")
    alphabets = {
        "lowercase": ascii_lowercase + spaces,
        "uppercase": ascii_uppercase + spaces,
        "digits": digits,
        "bits": "01",
        "brackets": "".join(char for char in source if char in "()[]{}"),
        "nucleotides": "acgt" if set("acg") & set(source) else "ACGT",
    }
    yield from (
        assumption
        for phrase, alphabet in alphabets.items()
        if alphabet and not signature.has_phrase("other_characters")
        for assumption in signature.assume_mentioned(
            _build_alphabet_property(phrase, alphabet), phrase, texts
        )
    )
    yield from (
        assumption
        for phrase, base in (("digits", 10), ("bits", 2))
        for assumption in signature.assume_mentioned(
            _build_digit_property(phrase, base), phrase, lists
        )
    )
    if source.islower() and not signature.has_phrase("letter_case"):
        lower_text = partial(map_leaves, partial(_transform_text, str.lower))
        yield from signature.assume_property(Property("no uppercase in {}", lower_text), texts)


def assume_text_formats(signature: Signature, source: str) -> Iterator[Assumption]:
    strings = signature.select_parameters(lambda type_: type_ is Primitive.STRING)
    if signature.has_phrase("words") and not signature.has_phrase("several_spaces"):
        yield from signature.assume_property(
            Property("single spaces between the words of {}", lambda text: " ".join(text.split())),
            strings,
            Strength.FIRM if signature.has_phrase("single_spaces") else Strength.LIKELY,
        )
    if template := re.search(get_pattern("template"), signature.text):
        formatted = Property(
            f"{{}} is {template[0].upper()}", partial(_repair_template, template[0])
        )
        yield from signature.assume_property(formatted, strings, Strength.LIKELY)
    if signature.has_phrase("roman") and "X" in source:
        numeral = Property("{} is a Roman numeral", _repair_numeral)
        yield from signature.assume_property(numeral, strings, Strength.FIRM)


def _repair_template(template: str, text: str) -> str:
    """Return `text` if it is a date or a time in the format `template`, or else make one."""
    fields, seed = re.split(r"(\W)", template), int.from_bytes(text.encode()[:8])
    ranges = {
        "hh": range(24),
        "ss": range(60),
        "mm": range(60) if ":" in template else range(1, 13),
    }
    defaults = {2: range(1, 29), 4: range(1990, 2030)}
    columns = [
        [f"{number:02}" for number in ranges.get(field) or defaults[len(field)]]
        if field.isalpha()
        else [field]
        for field in fields
    ]
    parts = re.split(r"(\W)", text)
    if len(parts) == len(fields) and all(part in column for part, column in zip(parts, columns)):
        return text
    return "".join(choose_item(column, seed, index) for index, column in enumerate(columns))


def _repair_numeral(text: str) -> str:
    other = _ROMAN_NUMERALS[sum(text.encode()) % len(_ROMAN_NUMERALS)]
    return text if text in _ROMAN_NUMERALS else other
