"""Pseudo-random choices as pure functions of a seed, identical on every machine."""

from collections.abc import Iterable, Sequence

_MASK = 2**64 - 1


def split_seed(seed: int, index: int) -> int:
    """Return an independent seed for each `index`, by the SplitMix64 function."""
    state = (seed + (index + 1) * 0x9E3779B97F4A7C15) & _MASK
    first = ((state ^ state >> 30) * 0xBF58476D1CE4E5B9) & _MASK
    second = ((first ^ first >> 27) * 0x94D049BB133111EB) & _MASK
    return second ^ second >> 31


def choose_item[T](items: Sequence[T], seed: int, index: int = 0) -> T:
    """Return one of `items`. Choices with different values of `index` are independent."""
    return items[split_seed(seed, ~index - 1) % len(items)]


def shuffle_items[T](items: Iterable[T], seed: int) -> tuple[T, ...]:
    ordered = sorted(enumerate(items), key=lambda entry: split_seed(seed, entry[0]))
    return tuple(item for _, item in ordered)
