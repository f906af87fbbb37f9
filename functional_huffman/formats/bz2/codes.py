"""Length-limited canonical prefix codes, which their code lengths fully determine."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from operator import itemgetter

from toolz import iterate, nth

from ...fast.bits import from_number
from ...textbook.errors import LimitError

__all__ = ["canonical", "limited_lengths"]

_Coins = list[tuple[float, str]]


def limited_lengths(weights: Sequence[float], limit: int) -> tuple[int, ...]:
    """Return optimal code lengths of at most `limit` bits, for two or more symbols.

    This is the package-merge algorithm. Each symbol has one coin for each possible bit of its code,
    valued at its weight. Two coins of one depth form a package for the depth above, and the 2n - 2
    cheapest items at the top level determine the lengths.

    >>> limited_lengths([1, 1, 2, 4], limit=3), limited_lengths([1, 1, 2, 4], limit=2)
    ((3, 3, 2, 1), (2, 2, 2, 2))
    """
    if not 2 <= len(weights) <= 2**limit:
        raise LimitError(f"codes of {limit} bits serve 2 to {2**limit} symbols, not {len(weights)}")
    coins: _Coins = sorted((weight, chr(symbol)) for symbol, weight in enumerate(weights))

    def package_and_merge(items: _Coins) -> _Coins:
        packages = [(a + b, xs + ys) for (a, xs), (b, ys) in zip(items[0::2], items[1::2])]
        return sorted(coins + packages, key=itemgetter(0))

    top: _Coins = nth(limit - 1, iterate(package_and_merge, coins))
    selected_counts = Counter("".join(symbols for _, symbols in top[: 2 * len(weights) - 2]))
    return tuple(selected_counts[chr(symbol)] for symbol in range(len(weights)))


def canonical(lengths: Sequence[int]) -> tuple[tuple[int, str], ...]:
    """Return (symbol, code) pairs, assigning consecutive codes by length and then by symbol.

    The code may be incomplete. If `lengths` is oversubscribed, the last symbols get no code.

    >>> canonical([2, 1, 2])
    ((1, '0'), (0, '10'), (2, '11'))
    """
    ranked = sorted((length, symbol) for symbol, length in enumerate(lengths))
    longest = max(lengths)
    # Among the words of the maximum length, a code covers those that have it as a prefix.
    first_words = accumulate((1 << longest - length for length, _ in ranked), initial=0)
    return tuple(
        (symbol, from_number(longest, first_word)[:length])
        for (length, symbol), first_word in zip(ranked, first_words)
        if first_word < 1 << longest
    )
