"""Detect the encoding of a text file."""

__lazy_modules__ = ["charset_normalizer"]

from math import inf

from charset_normalizer import from_bytes

LEGACY_ENCODING = "cp1252"


def detect_encoding(data: bytes) -> str:
    """Return the Unicode encoding of `data`, or `LEGACY_ENCODING` if it has none.

    The candidates are limited because the library ranks by language: given the choice, it reads
    some valid UTF-8 as Windows-1252, and some Mac Roman as UTF-16. With a finite threshold it
    rejects a short text that has many accents.

    >>> [detect_encoding("# é".encode(name)) for name in ("utf-8", "utf-16-be", "mac_roman")]
    ['utf_8', 'utf_16_be', 'cp1252']
    """
    candidates = ["utf_16_le", "utf_16_be"] if 0 in data[:2] else ["utf_8", "utf_16"]
    match = from_bytes(data, threshold=inf, cp_isolation=candidates).best()
    return LEGACY_ENCODING if match is None else match.encoding
