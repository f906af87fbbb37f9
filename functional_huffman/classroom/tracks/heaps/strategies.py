"""The random arguments that a seed adds to each exercise of `heaps`."""

from functools import partial
from operator import gt, lt
from typing import Any

from hypothesis import strategies as st

from ..common.strategies import NUMBERS, argument_tuples
from . import cases

_ORDERINGS = st.sampled_from([lt, gt])


def _draw_heaps(before: Any) -> st.SearchStrategy[Any]:
    return NUMBERS.map(partial(cases.build_by_insertion, before))


STRATEGIES = {
    "make_leftist": argument_tuples(st.just(0), _draw_heaps(lt), _draw_heaps(lt)),
    "merge_leftist": _ORDERINGS.flatmap(
        lambda before: argument_tuples(st.just(before), *[_draw_heaps(before)] * 2)
    ),
    "insert_leftist": _ORDERINGS.flatmap(
        lambda before: argument_tuples(st.just(before), st.integers(0, 11), _draw_heaps(before))
    ),
    "pop_leftist": _ORDERINGS.flatmap(
        lambda before: argument_tuples(st.just(before), _draw_heaps(before))
    ),
    "build_leftist": argument_tuples(_ORDERINGS, NUMBERS),
}
