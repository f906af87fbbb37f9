"""Classify the asymptotic growth of step counts. A poor fit is reported as unclear."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from math import gcd, log, log2, sqrt

UNCLEAR, EXPONENTIAL = "unclear", "exponential"
MIN_SIZE_COUNT = 5
_STAIRCASE_SIZE_COUNT = 11

GROWTH_FUNCTIONS: Mapping[str, Callable[[int], float]] = {
    "constant": lambda n: 1,
    "logarithmic": log2,
    "square root": sqrt,
    "linear": lambda n: n,
    "n log n": lambda n: n * log2(n),
    "quadratic": lambda n: n**2,
    "n² log n": lambda n: n**2 * log2(n),
    "cubic": lambda n: n**3,
}
"""The growth classes, from the slowest to the fastest."""

_POLYNOMIALS = ("constant", "linear", "quadratic", "cubic")  # indexed by degree


def classify_growth(sizes: Sequence[int], rows: Sequence[Sequence[int]]) -> str:
    """Return the growth class of the sum of `rows`. Each of `sizes` is twice the previous one.

    A quadratic row with a small coefficient is invisible in the sum, so each row is also fitted.

    >>> sizes = [2**k for k in range(1, 9)]
    >>> classify_growth(sizes, [[1000 * n for n in sizes], [n * n // 8 for n in sizes]])
    'quadratic'
    >>> classify_growth(sizes, [[round(n**1.5) for n in sizes]])
    'unclear'
    """
    if len(sizes) < MIN_SIZE_COUNT:
        return UNCLEAR
    total = sum_rows(sizes, rows)
    fits = [_fit_growth_class(sizes, row) for row in (total, *rows)]
    fastest = next(
        (growth_name for growth_name in reversed(tuple(GROWTH_FUNCTIONS)) if growth_name in fits),
        UNCLEAR,
    )
    unclear_rows = (row for row, fit in zip((total, *rows), fits) if fit == UNCLEAR)
    is_bounded = fastest != UNCLEAR and all(
        is_bounded_by_growth(sizes, row, fastest) for row in unclear_rows
    )
    # A logarithm to base 256 has the same value at the last five sizes.
    is_rising = fastest == "constant" and max(total) > max(total[:6])
    return fastest if is_bounded and not is_rising else UNCLEAR


def find_polynomial_bounds(
    sizes: Sequence[int], rows: Sequence[Sequence[int]]
) -> tuple[str, str] | None:
    """Return two consecutive polynomial growths, if the sum of `rows` is steadily between them.

    >>> sizes = [2**k for k in range(1, 9)]
    >>> find_polynomial_bounds(sizes, [[round(n**1.5) for n in sizes]])
    ('linear', 'quadratic')
    """
    total = sum_rows(sizes, rows)[-MIN_SIZE_COUNT:]
    if len(total) < MIN_SIZE_COUNT or min(total) == 0:
        return None
    exponents = [log2(after / before) for before, after in pairwise(total)]
    degree = int(exponents[-1])
    # A rising exponent means that a term of higher degree, which is unknown, is taking over.
    is_steady = exponents[-1] <= exponents[-2] + 0.08
    is_between = all(0.04 < exponent - degree < 0.85 for exponent in exponents[1:])
    if not (is_steady and is_between and degree + 1 < len(_POLYNOMIALS)):
        return None
    lower, upper = _POLYNOMIALS[degree : degree + 2]
    return (lower, upper) if all(is_bounded_by_growth(sizes, row, upper) for row in rows) else None


def sum_rows(sizes: Sequence[int], rows: Sequence[Sequence[int]]) -> list[int]:
    """Return the total of `rows` at each of `sizes`."""
    return [sum(row[index] for row in rows) for index in range(len(sizes))]


def is_bounded_by_growth(sizes: Sequence[int], counts: Sequence[int], growth_name: str) -> bool:
    """Return whether `counts` grow no faster than the class `growth_name`."""
    *earlier, _, last = [
        count / GROWTH_FUNCTIONS[growth_name](n) for n, count in zip(sizes, counts)
    ][-MIN_SIZE_COUNT:]
    tolerance = 1.1 if "log n" in growth_name else 1.03  # n log n - 2n converges slowly to n log n
    return last <= tolerance * max(earlier)


def is_exponential(counts: Sequence[int]) -> bool:
    """Return whether `counts`, at evenly spaced sizes, grow by a constant factor.

    >>> is_exponential([2**n for n in range(1, 13)]), is_exponential([n**5 for n in range(1, 13)])
    (True, False)
    """
    stride = len(counts) // 6 * 2 or 1  # even, since a count may rise only at every second size
    if len(counts) < MIN_SIZE_COUNT or counts[-1 - 2 * stride] == 0:
        return False
    first, middle, last = counts[-1 - 2 * stride :: stride]
    is_steady = counts[-1] * counts[-5] <= 1.2 * counts[-3] ** 2  # false for a factorial
    return (
        is_steady
        and middle >= 2 * first
        and 0.82 <= log(max(last, 1) / middle) / log(middle / first) <= 1.12
    )


def _fit_growth_class(sizes: Sequence[int], counts: Sequence[int]) -> str:
    def normalize_counts(power: int) -> list[float]:
        return [count / n**power for n, count in zip(sizes, counts)][-MIN_SIZE_COUNT:]

    def normalize_differences(power: int) -> list[float]:
        """Return the normalized differences of the counts, in which any fixed cost cancels."""
        return [difference / n**power for n, difference in zip(sizes, _list_differences(counts))][
            -MIN_SIZE_COUNT:
        ]

    def fits_power_of_n(power: int) -> bool:
        tolerance = 0.02 if power == 1 else 0.06  # n log n is close to n, and common
        return _converges_to_positive_limit(
            normalize_counts(power), tolerance
        ) or _converges_to_positive_limit(normalize_differences(power), 0.01)

    if len(set(counts[-MIN_SIZE_COUNT:])) == 1:
        return "constant"
    if _has_constant_increments(normalize_counts(0)):
        return "logarithmic"
    staircases = [
        growth_name
        for growth_name in ("logarithmic", "square root")
        if _fits_rounded_growth(sizes, counts, growth_name)
    ]
    if len(staircases) == 1:
        return staircases[0]
    if _has_constant_increments(normalize_counts(1)) or _has_constant_increments(
        normalize_differences(1)
    ):
        return "n log n"
    if _has_constant_increments(normalize_counts(2)):
        return "n² log n"
    powers = enumerate(("linear", "quadratic", "cubic"), 1)
    return next((growth_name for power, growth_name in powers if fits_power_of_n(power)), UNCLEAR)


def _fits_rounded_growth(sizes: Sequence[int], counts: Sequence[int], growth_name: str) -> bool:
    """Whether `counts` come from a loop whose iteration count is `growth_name`, rounded.

    A loop over the digits of n, for example, gains one iteration in about three doublings.
    """
    points = list(zip(map(GROWTH_FUNCTIONS[growth_name], sizes), counts))[-_STAIRCASE_SIZE_COUNT:]
    (first_x, first_count), (last_x, last_count) = points[0], points[-1]
    iteration_steps = gcd(*(last_count - count for count in counts[-7:]))  # small n may exit early
    slope = (last_count - first_count) / (last_x - first_x)
    residuals = [count - slope * x for x, count in points]
    return (
        len(points) == _STAIRCASE_SIZE_COUNT
        and last_count - first_count >= 3 * iteration_steps > 0
        and max(residuals) - min(residuals) <= 1.45 * iteration_steps
    )


def _list_differences(values: Sequence[float]) -> list[float]:
    return [after - before for before, after in pairwise(values)]


def _has_constant_increments(values: Sequence[float]) -> bool:
    """Return whether successive `values` rise by a constant amount, as a logarithm does."""
    differences = _list_differences(values)
    if len(differences) < MIN_SIZE_COUNT - 1 or min(differences) <= 0:
        return False
    return (
        max(differences) <= 1.4 * min(differences)
        and 0.88 <= sum(differences[2:]) / sum(differences[:2]) <= 1.1
    )


def _converges_to_positive_limit(values: Sequence[float], tolerance: float) -> bool:
    """Return whether `values` converge to a positive limit, within the relative `tolerance`."""
    if min(values) <= 0:
        return False
    differences = [difference / values[-1] for difference in _list_differences(values)]
    ratios = [after / before if before else 0 for before, after in pairwise(differences)]
    is_drifting = min(differences[-3:]) > 0 and min(ratios[-2:]) > 0.7
    tolerances = (4 * tolerance, 2 * tolerance, tolerance, tolerance, tolerance)[-len(values) :]
    is_stable = all(
        abs(value / values[-1] - 1) <= limit for value, limit in zip(values, tolerances)
    )
    # A lower-order term decays by about the same ratio at each doubling.
    is_decaying = (
        0.2 < min(ratios) <= max(ratios) < min(0.65, 1.3 * min(ratios))
        and abs(differences[-1]) < 0.12
    )
    return is_decaying or (is_stable and not is_drifting)
