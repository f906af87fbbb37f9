"""The nesting of OCaml's modules, which the test harness does not report."""

import re
from itertools import accumulate

_DELIMITER = re.compile(r"(?<![\w'])(struct|sig|begin|object|end)(?![\w'])")


def is_balanced(code: str) -> bool:
    """Return True if masked `code` ends in the module where it starts, and never leaves it.

    >>> is_balanced("module M = struct end"), is_balanced("end module N = struct")
    (True, False)
    """
    steps = (-1 if word == "end" else 1 for word in _DELIMITER.findall(code))
    depths = tuple(accumulate(steps, initial=0))
    return min(depths) == depths[-1] == 0
