"""The order-0 entropy of a text, and the average length of its Huffman code."""

from collections import Counter
from collections.abc import Hashable, Iterable
from math import log2

from ..textbook import huffman

__all__ = ["average_code_length", "entropy"]


def entropy(symbols: Iterable[Hashable]) -> float:
    """Return the entropy in bits per symbol: a lower bound for any code of single symbols.

    >>> entropy("aabc")
    1.5
    """
    counts = Counter(symbols).values()
    total = sum(counts)
    return sum((count / total * log2(total / count) for count in counts), 0.0)


def average_code_length(symbols: Iterable[Hashable]) -> float:
    """Return the bits per symbol of the text's Huffman code: at most the entropy plus one.

    >>> average_code_length("texte")
    1.6
    """
    text = tuple(symbols)
    return len(huffman.encode(text).bits) / len(text) if text else 0.0
