"""Exercises that work in Python 3.15. All but `compatible` would fail in a browser."""

import math
import sys
import threading
from base64 import b64encode

from hypothesis import strategies as st

from functional_huffman.classroom.exercise import Exercise

SMALL_INTEGERS = st.integers(0, 5)


def check_with_unpacking(result, n):
    return None if [*row for row in [[result]]] == [n] else "that is another number"


def check_with_new_builtin(result, n):
    if result == 123456789:
        return f"that is not in {frozendict(n=n)}"
    return None if result == n else "that is another number"


def check_with_new_function(result, n):
    if result == 123456789:
        return f"that is above {math.fmax(n, 0)}"
    return None if result == n else "that is another number"


def check_with_new_method(result, n):
    if result == 123456789:
        return f"that is not {bytearray(n).take_bytes()}"
    return None if result == n else "that is another number"


def check_with_new_module(result, n):
    if result == 123456789:
        from math.integer import isqrt

        return f"that is not {isqrt(n)}"
    return None if result == n else "that is another number"


def check_with_new_keyword(result, n):
    return None if result + 0 == n else f"that is not {b64encode(bytes(n), wrapcol=8)}"


def probe_in_thread(answer, n):
    threading.Thread(target=int).start()
    return answer(n)


def make_exercise(name, model=lambda n: n, inputs=SMALL_INTEGERS, **fields):
    return Exercise(name, "(n)", 1, "Return n.", ("Think.",), model, st.tuples(inputs), **fields)


EXERCISES = (
    make_exercise("unpacking", fault=check_with_unpacking),
    make_exercise("new_argument", len, st.builds(lambda: frozendict(a=1))),
    make_exercise("new_builtin", fault=check_with_new_builtin),
    make_exercise("same_checker", fault=check_with_new_builtin),
    make_exercise("new_function", fault=check_with_new_function),
    make_exercise("new_method", fault=check_with_new_method),
    make_exercise("new_module", fault=check_with_new_module),
    make_exercise("new_keyword", fault=check_with_new_keyword),
    make_exercise("thread", probe=probe_in_thread),
    make_exercise("word_size", lambda n: sys.maxsize - n),
    make_exercise("compatible"),
)
