"""What a language supplies for one reference solution, and what `engine.generate_suite` returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Literal

# Types

type Type = (
    Primitive | TypeVariable | CollectionType | TupleType | UnionType | NamedType | FunctionType
)
type CollectionKind = Literal["list", "array", "tuple", "plist", "set", "frozenset", "dict"]


class Primitive(Enum):
    INT = auto()
    FLOAT = auto()
    BOOL = auto()
    CHAR = auto()
    STRING = auto()
    BYTES = auto()
    UNIT = auto()


@dataclass(frozen=True)
class TypeVariable:
    """A parameter of a `Datatype`. Anywhere else, its values are integers."""

    name: str


@dataclass(frozen=True)
class CollectionType:
    """Any number of elements. The `element` of a `dict` is a `TupleType` of key and value."""

    kind: CollectionKind
    element: Type


@dataclass(frozen=True)
class TupleType:
    components: tuple[Type, ...]


@dataclass(frozen=True)
class UnionType:
    """An untagged union, such as `int | None`. OCaml's `option` is a `Datatype`."""

    members: tuple[Type, ...]


@dataclass(frozen=True)
class NamedType:
    """A reference to `Reference.datatypes[name]`, with a type for each of its parameters."""

    name: str
    arguments: tuple[Type, ...] = ()


@dataclass(frozen=True)
class FunctionType:
    parameters: tuple[Type, ...]
    result: Type


@dataclass(frozen=True)
class Constructor:
    """`labels` has the names of the `fields`, or is empty if they have none."""

    name: str
    fields: tuple[Type, ...] = ()
    labels: tuple[str, ...] = ()


@dataclass(frozen=True)
class Datatype:
    """A variant or an enum. A record or a class has one constructor.

    `alias` replaces the constructors, for a recursive alias such as `type Tree = Leaf | Node`.
    """

    constructors: tuple[Constructor, ...] = ()
    parameters: tuple[str, ...] = ()
    alias: Type | None = None


# Values. Each can be rendered without its type. `None` is unit, and `tuple` is of a `TupleType`.

type Value = (
    int | float | str | bytes | Char | Collection | Constructed | Lambda | tuple[Value, ...] | None
)


@dataclass(frozen=True)
class Char:
    text: str


@dataclass(frozen=True)
class Collection:
    """The `items` of a `dict` are pairs with distinct keys, and those of a set are distinct."""

    kind: CollectionKind
    items: tuple[Value, ...]


@dataclass(frozen=True)
class Constructed:
    """A value of a `Datatype`. `name` and `labels` are those of its `Constructor`."""

    name: str
    fields: tuple[Value, ...] = ()
    labels: tuple[str, ...] = ()


@dataclass(frozen=True)
class Lambda:
    """A function argument. `body` refers to its parameters by `Variable`."""

    parameter_count: int
    body: Expression


type Expression = Variable | Operation | Value

# The arithmetic operators are on integers, and those that end in a dot are on floats. `mod` is only
# compared with 0. `^` joins two strings, and `length` is that of a string. `::` returns a `list`
# with one more element in front. `if` has three operands, and `tuple` and `list` have any number.
type Operator = Literal[
    "+", "-", "*", "mod", "+.", "-.", "*.", "=", "<>", "<", "<=", ">", ">=",
    "&&", "||", "not", "^", "length", "::", "if", "tuple", "list",
]  # fmt: skip


@dataclass(frozen=True)
class Variable:
    index: int


@dataclass(frozen=True)
class Operation:
    """`operator` may also be a `Constructor`, which is applied to `operands`."""

    operator: Operator | Constructor
    operands: tuple[Expression, ...]


# The reference solution


@dataclass(frozen=True)
class ListedCall:
    """The entry at `index` of `NAME_cases`, or of `NAME_hidden_cases`. The language holds it."""

    index: int
    is_hidden: bool = False


type Arguments = tuple[Value, ...]
type Call = Arguments | ListedCall


class Status(Enum):
    RETURNED = auto()
    RAISED = auto()
    """An exception that is raised on purpose, or that the statement names."""
    CRASHED = auto()
    """Any other exception, which marks a call outside the domain unless the teacher listed it."""
    STEP_LIMIT_EXCEEDED = auto()
    PRECONDITION_FAILED = auto()
    POSTCONDITION_FAILED = auto()


@dataclass(frozen=True)
class Execution:
    """One call of the reference solution.

    `text` is what is graded, as source: the result, the printed output, or the exception's name.
    Equal results have equal texts. `branches` has indices into `Reference.branches`. `step_count`
    counts function calls and loop iterations, or branches entered.
    """

    status: Status
    text: str = ""
    branches: frozenset[int] = frozenset()
    step_count: int = 0


@dataclass(frozen=True)
class Branch:
    """An arm of a conditional or of a match, in the reference solution or in a helper.

    `description` completes "no test case reaches ...", as in "the `else` on line 12".
    `only_raises` includes `assert false`. `is_in_helper` includes local functions.
    """

    description: str
    only_raises: bool = False
    is_in_helper: bool = False


@dataclass(frozen=True)
class Parameter:
    """`name` is empty if the source gives none."""

    name: str
    type: Type


@dataclass(frozen=True, kw_only=True)
class Reference:
    """One reference solution, and the callbacks that run it.

    `run_calls(calls, step_limit)` returns an `Execution` for each call. It is called a few times,
    with about 2,000 calls in all.

    `run_mutants(mutant_indices, calls, step_limit)` returns, for each of those mutants, the index
    of the first call on which it would be graded wrong, or `None`. To exceed `step_limit` is
    wrong. All of `calls` have been through `run_calls`.

    `format_call` renders a call as source. `constants` has the literals of the solution and of its
    helpers. `listed_case_count` is `None` if there is no `NAME_cases`.
    """

    name: str
    statement: str
    parameters: tuple[Parameter, ...]
    run_calls: Callable[[Sequence[Call], int], Sequence[Execution]]
    run_mutants: Callable[[Sequence[int], Sequence[Call], int], Sequence[int | None]]
    format_call: Callable[[Call], str]
    datatypes: Mapping[str, Datatype] = field(default_factory=dict)
    constants: tuple[int | float | str | Char, ...] = ()
    branches: tuple[Branch, ...] = ()
    mutant_count: int = 0
    has_precondition: bool = False
    has_postcondition: bool = False
    has_bounded_integers: bool = False
    listed_case_count: int | None = None
    hidden_case_count: int = 0


# The result


@dataclass(frozen=True)
class Case:
    """If `is_stress`, a correct answer may be too slow for `call`: use `StressArguments`."""

    call: Call
    execution: Execution
    is_stress: bool = False


@dataclass(frozen=True)
class Suite:
    """`cases` are in order of size, and include `examples`, which are for the stub.

    `summary` is for `start`, and does not repeat `name`. `is_extended` is true if a seed added
    cases, which then follow the others.
    """

    name: str
    cases: tuple[Case, ...]
    examples: tuple[Case, ...]
    hidden_cases: tuple[Case, ...]
    summary: str
    is_extended: bool = False


@dataclass(frozen=True)
class Refusal:
    """Why the exercise `name` cannot be graded, and what to change. Neither ends in a full stop."""

    name: str
    reason: str
    remedy: str


def format_refusals(file_name: str, refusals: Sequence[Refusal]) -> str:
    """Return the message of the one error that reports all the `refusals` of a file."""
    count = len({refusal.name for refusal in refusals})
    lines = (f"  {refusal.name}: {refusal.reason}; {refusal.remedy}." for refusal in refusals)
    subject = "1 exercise" if count == 1 else f"{count} exercises"
    return "\n".join((f"{file_name}: {subject} cannot be graded reliably:", *lines))
