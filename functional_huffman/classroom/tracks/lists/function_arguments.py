"""Functions that test cases pass as arguments, each with its source in both languages."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ....textbook.tree import Leaf, Node


@dataclass(frozen=True, repr=False)
class FunctionArgument:
    """A function whose repr is its Python source. The OCaml source works on integers."""

    text: str
    function: Callable[..., Any] = field(compare=False)
    ocaml: str = ""  # empty if it is used only in Python

    def __call__(self, *arguments: Any) -> Any:
        return self.function(*arguments)

    def __repr__(self) -> str:
        return self.text


DOUBLE = FunctionArgument("lambda n: 2 * n", lambda n: 2 * n, "(fun n -> 2 * n)")
ADD_ONE = FunctionArgument("lambda n: n + 1", lambda n: n + 1, "(fun n -> n + 1)")
SQUARE = FunctionArgument("lambda n: n * n", lambda n: n * n, "(fun n -> n * n)")
TWICE = FunctionArgument("lambda x: (x, x)", lambda x: (x, x))
BRACKET = FunctionArgument("lambda x: f'<{x}>'", lambda x: f"<{x}>")

IS_EVEN = FunctionArgument("lambda n: n % 2 == 0", lambda n: n % 2 == 0, "(fun n -> n mod 2 = 0)")
IS_POSITIVE = FunctionArgument("lambda n: n > 0", lambda n: n > 0, "(fun n -> n > 0)")
ALWAYS = FunctionArgument("lambda x: True", lambda x: True, "(fun _ -> true)")

SUBTRACT = FunctionArgument("lambda a, b: a - b", lambda a, b: a - b, "(fun a b -> a - b)")
DIGITS = FunctionArgument(
    "lambda a, b: 10 * a + b", lambda a, b: 10 * a + b, "(fun a b -> 10 * a + b)"
)
JOIN = FunctionArgument("lambda a, b: f'({a} {b})'", lambda a, b: f"({a} {b})")
PUSH = FunctionArgument("lambda xs, x: xs.cons(x)", lambda xs, x: xs.cons(x))
CONS = FunctionArgument("lambda x, xs: xs.cons(x)", lambda x, xs: xs.cons(x))

ZERO = FunctionArgument("lambda x: 0", lambda x: 0, "(fun _ -> 0)")
HIGHER = FunctionArgument(
    "lambda a, b: 1 + max(a, b)", lambda a, b: 1 + max(a, b), "(fun a b -> 1 + max a b)"
)
LEAF = FunctionArgument("Leaf", Leaf)
SWAP = FunctionArgument("lambda a, b: Node(b, a)", lambda a, b: Node(b, a))
