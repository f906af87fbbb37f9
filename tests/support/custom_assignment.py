"""An assignment with one custom exercise and `sort`, and a correct answer to `sort`."""

CUSTOM_EXERCISES_SOURCE = """
from functional_huffman.classroom.exercise import Exercise

EXERCISES = (
    Exercise("double", "(n: int) -> int", 1, "Twice n.", ("Add.",), lambda n: 2 * n,
             examples=((2,),), traps=((0,), (-3,))),
)
"""
ASSIGNMENT_TOML = (
    'track = "pipeline"\nout_of = 20\nexercises = "mine.py"\n[points]\nsort = 3\ndouble = 1\n'
)
SORT_ANSWER = """
def sort(before, values):
    left, right = cut(values)
    return merge(before, sort(before, left), sort(before, right)) if right else left
"""
