"""The cost model: the steps of built-in operations, which cannot be instrumented.

A built-in costs one step per element that it copies, compares or iterates over. A function with no
rule is reported as unmodelled, and is never assumed to be free.
"""

import operator
import sys
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence, ValuesView
from contextlib import suppress
from dataclasses import is_dataclass
from functools import cache
from inspect import CO_OPTIMIZED
from itertools import chain, compress, count, islice, takewhile
from operator import attrgetter, itemgetter
from string.templatelib import Template
from types import (
    BuiltinFunctionType,
    CodeType,
    FunctionType,
    GeneratorType,
    MethodType,
    ModuleType,
    WrapperDescriptorType,
)
from typing import Any, Literal, NamedTuple

from pyrsistent import PMap, PSet, PVector, plist, pvector

from ...textbook.errors import ArgumentError
from ..introspection.containers import PLIST_TYPES, FrozenDict
from ..introspection.syntax_trees import is_annotation_scope, is_library_module
from ..introspection.value_repr import inspect_container

_PACKAGE = __name__.partition(".")[0]
_STRING_TYPES = (str, bytes, bytearray)
_SEQUENCE_TYPES: Any = (list, tuple, deque, type(pvector()))
_HASH_TABLE_TYPES = (dict, FrozenDict, set, frozenset, PMap, PSet)
_VIEW_TYPES: Any = (type({}.keys()), type({}.values()), type({}.items()), memoryview)
_SIZED_TYPES = (*_STRING_TYPES, *_SEQUENCE_TYPES, *_HASH_TABLE_TYPES, *_VIEW_TYPES, range)
_COUNTED_TOOLZ_FUNCTIONS = (
    "Compose.__init__",
    "Compose.__call__",
    "curry.__call__",
    "pipe",
    "flip",
    "apply",
)
_FREE_PLIST_PREFIXES = ("plist", "_PListBase.cons", "PList.", "_EmptyPList.")
# A string up to this length counts as one value, so that the digits of n add no log n factor.
_MAX_SHORT_STRING_LENGTH = 16

OPERATIONS: Mapping[str, Callable[[Any, Any], Any]] = {
    **vars(operator),
    "is_in": lambda value, values: value in values,
}

CountingMode = Literal["user", "library", "free", "modelled"]


def get_counting_mode(
    code: CodeType, module_globals: Mapping[str, object], free_modules: tuple[str, ...] = ()
) -> CountingMode:
    """Return how the steps of `code` are counted.

    "user" code is instrumented and has its own rows. "library" code is instrumented and charged to
    its caller's built-ins. "free" code is not counted. "modelled" code is charged by a `CostRule`.
    """
    module_name = str(module_globals.get("__name__"))
    # A method that `dataclass` generated.
    is_method = code.co_filename == "<string>" and code.co_name.startswith("__")
    is_generated = is_method or is_annotation_scope(code)
    is_free_plist_method = module_name == "pyrsistent._plist" and code.co_qualname.startswith(
        _FREE_PLIST_PREFIXES
    )
    is_toolz_internal = (
        module_name == "toolz.functoolz" and code.co_qualname not in _COUNTED_TOOLZ_FUNCTIONS
    )
    if (
        module_name in free_modules
        or is_generated
        or is_free_plist_method
        or is_toolz_internal
        or not code.co_flags & CO_OPTIMIZED
    ):
        return "free"
    return _get_module_counting_mode(module_name, module_globals.get("__file__"))


@cache
def _get_module_counting_mode(module_name: str, file: str | None) -> CountingMode:
    if module_name.startswith("namedtuple_") or module_name == f"{_PACKAGE}.textbook.guards":
        return "free"
    if module_name in ("pyrsistent._plist", "pyrsistent._pdeque") or (
        module_name.startswith("toolz.") and module_name.endswith(("toolz", "recipes"))
    ):
        return "library"
    if module_name.startswith(f"{_PACKAGE}."):
        subpackage = module_name.split(".")[1]
        return (
            "free"
            if subpackage == "classroom"
            else "modelled"
            if subpackage in ("analysis", "explain", "rendering", "shell")
            else "user"
        )
    return "modelled" if is_library_module({"__name__": module_name, "__file__": file}) else "user"


def get_row_name(code: CodeType) -> str:
    """Return the report row of `code`: its qualified name, without comprehension scopes."""
    parts = code.co_qualname.replace("<lambda>", "lambda").split(".")
    return ".".join(part for part in parts if not part.startswith("<")) or "lambda"


def get_builtin_length(value: Any) -> int:
    """Return the length of a built-in container, or 0 for any other value."""
    if isinstance(value, Template):  # `+` copies its fields, and joins its end strings
        field_count = len(value.interpolations)
        return field_count + sum(len(value.strings[index]) for index in {0, field_count})
    has_c_length = type(getattr(type(value), "__len__", None)) is WrapperDescriptorType
    return len(value) if has_c_length or isinstance(value, _SIZED_TYPES) else 0


def has_uncounted_iteration(values: object) -> bool:
    """Return whether iterating over `values` runs no instrumented Python code."""
    return not isinstance(values, (*PLIST_TYPES, GeneratorType))


def count_formatting_steps(value: object) -> int:
    """Return the steps to format `value` as a string."""
    steps = len(value) if isinstance(value, _STRING_TYPES) else count_nested_values(value)
    return steps if steps > _MAX_SHORT_STRING_LENGTH else 0


def count_nested_values(value: object) -> int:
    """Return the number of values nested in `value`, at any depth."""
    container_view = (
        None if isinstance(value, (*PLIST_TYPES, *_STRING_TYPES, int)) else inspect_container(value)
    )
    return (
        sum(1 + count_nested_values(part) for part in container_view.elements)
        if container_view
        else 0
    )


def count_hashing_steps(key: Any) -> int:
    """Return the steps to hash `key`: one for each field of each dataclass in it.

    A string, tuple, frozenset or frozendict caches its hash, so the steps of building it cover it.
    """
    if isinstance(key, tuple | FrozenDict):
        parts = key if isinstance(key, tuple) else chain(key, key.values())
        return sum(count_hashing_steps(part) for part in parts if type(part) not in (int, str))
    container_view = inspect_container(key) if is_dataclass(key) else None
    return (
        sum(1 + count_hashing_steps(part) for part in container_view.elements)
        if container_view
        else 0
    )


def _count_comparison_steps(left: Any, right: Any) -> int:
    """Return the steps to compare `left` and `right` up to their first difference."""

    def compare_elements(first: Any, second: Any) -> Iterator[bool]:
        if first is second or isinstance(first, PLIST_TYPES):
            yield True
        elif isinstance(first, _STRING_TYPES) and isinstance(second, _STRING_TYPES):
            yield from map(operator.eq, first, second)
            yield len(first) == len(second)
        elif type(first) is type(second) and (
            isinstance(first, _SEQUENCE_TYPES) or is_dataclass(first)
        ):
            parts: Any = (
                getattr(inspect_container(side), "elements", side) for side in (first, second)
            )
            yield True
            yield from chain.from_iterable(map(compare_elements, *parts))
        else:
            yield bool(first == second)

    if isinstance(left, _HASH_TABLE_TYPES):
        return min(len(left), get_builtin_length(right))
    if (
        isinstance(left, _SEQUENCE_TYPES)
        and isinstance(right, _SEQUENCE_TYPES)
        and left
        and type(left[0]) in (int, bool)
    ):
        differences = compress(count(), map(operator.ne, left, right))
        return next(differences, min(len(left), len(right)))
    is_compound = (
        get_builtin_length(left) > 1 or isinstance(left, _SEQUENCE_TYPES) or is_dataclass(left)
    )
    return sum(takewhile(bool, compare_elements(left, right))) if is_compound else 0


def _count_equality_steps(left: Any, right: Any) -> int:
    differs_in_length = not isinstance(left, tuple) and get_builtin_length(
        left
    ) != get_builtin_length(right)
    return 0 if differs_in_length else _count_comparison_steps(left, right)


def _count_membership_steps(value: Any, values: Any) -> int:
    if isinstance(values, _STRING_TYPES):
        return values.find(value) + 1 or len(values)
    if not issubclass(type(values), (*_SEQUENCE_TYPES, ValuesView)):
        return count_hashing_steps(value)
    with suppress(ValueError):
        return _count_linear_search_steps(value, values, operator.indexOf(values, value) + 1)
    return _count_linear_search_steps(value, values, len(values))


def _count_linear_search_steps(value: object, values: Any, visited_count: int) -> int:
    others = islice(
        values, visited_count if get_builtin_length(value) > _MAX_SHORT_STRING_LENGTH else 0
    )
    return visited_count + sum(_count_equality_steps(value, other) for other in others)


def _count_concatenation_steps(left: Any, right: Any) -> int:
    return (
        get_builtin_length(right)
        if isinstance(left, PVector | PMap)
        else get_builtin_length(left) + get_builtin_length(right)
    )


def _count_repetition_steps(left: Any, right: Any) -> int:
    times = next((side for side in (left, right) if isinstance(side, int)), 0)
    return (get_builtin_length(left) + get_builtin_length(right)) * max(times, 0)


def _count_subscript_steps(values: Any, index: Any) -> int:
    if isinstance(index, slice) and issubclass(type(values), (*_STRING_TYPES, *_SEQUENCE_TYPES)):
        return len(range(len(values))[index])
    return count_hashing_steps(index)


def _count_in_place_update_steps(left: Any, right: Any) -> int:
    return (
        get_builtin_length(right)
        if isinstance(left, list | set | dict | deque | bytearray)
        else _count_concatenation_steps(left, right)
    )


def _count_set_and_steps(left: Any, right: Any) -> int:
    return min(get_builtin_length(left), get_builtin_length(right))


OPERATION_COSTS: Mapping[str, Callable[[Any, Any], int]] = {
    **dict.fromkeys(("add", "concat", "or_", "xor"), _count_concatenation_steps),
    **dict.fromkeys(("iadd", "iconcat", "ior", "ixor", "isub"), _count_in_place_update_steps),
    **dict.fromkeys(("lt", "le", "gt", "ge"), _count_comparison_steps),
    **dict.fromkeys(("eq", "ne"), _count_equality_steps),
    **dict.fromkeys(("mul", "imul"), _count_repetition_steps),
    **dict.fromkeys(("and_", "iand"), _count_set_and_steps),
    **dict.fromkeys(("pow", "ipow", "lshift", "ilshift"), lambda left, right: 0),
    **dict.fromkeys(
        ("mod", "imod"),
        lambda left, right: count_formatting_steps(left) + count_formatting_steps(right),
    ),
    "sub": lambda left, right: get_builtin_length(left),
    "getitem": _count_subscript_steps,
    "is_in": _count_membership_steps,
    "contains": lambda values, value: _count_membership_steps(value, values),
}
"""The cost function of each binary operation, by name. It is charged before the operation runs."""


def estimate_result_bit_length(operator_name: str, left: int, right: int) -> int:
    """Return the approximate bit length of the result of an integer operation."""
    if operator_name.endswith("pow"):
        return (left.bit_length() - 1) * right
    return left.bit_length() + (right if operator_name.endswith("lshift") else right.bit_length())


class CostRule(NamedTuple):
    """The cost of a call. The receiver of a method is its first operand.

    The call iterates over `eager_operands` to their end, and over `lazy_operands` on demand. It
    also costs `extra_steps(result, *operands)`. `unmodelled_name` is set if that is only an upper
    estimate.
    """

    eager_operands: slice = slice(0)
    lazy_operands: slice = slice(0)
    extra_steps: Callable[..., int] = lambda *_: 0
    unmodelled_name: str = ""


def _index_rules_by_name(*entries: tuple[str, CostRule]) -> dict[str, CostRule]:
    return {name: rule for names, rule in entries for name in names.split()}


def _count_element_hashing_steps(result: Any, values: Any = ()) -> int:
    keys = values if isinstance(values, list | tuple) else result
    return sum(map(count_hashing_steps, keys)) if count_hashing_steps(next(iter(keys), None)) else 0


FREE_RULE, SORT_RULE = CostRule(), CostRule(eager_operands=slice(1))
_FIRST_OPERAND, _LATER_OPERANDS, _ALL_OPERANDS = slice(1), slice(1, None), slice(None)
_FULL_SCAN_RULE = CostRule(
    eager_operands=_LATER_OPERANDS, extra_steps=lambda _, values, *rest: get_builtin_length(values)
)
_KEY_LOOKUP_RULE = CostRule(extra_steps=lambda _, table, key=None, *rest: count_hashing_steps(key))
_LOGARITHMIC_RULE = CostRule(
    extra_steps=lambda _, values, *rest: get_builtin_length(values).bit_length()
)
_FORMATTING_RULE = CostRule(extra_steps=lambda result, *_: count_formatting_steps(result))

_FUNCTION_RULES = _index_rules_by_name(
    (
        "abs bool callable chr divmod float getattr hasattr id isinstance issubclass iter len next "
        "object ord range reversed round slice super type partial itemgetter attrgetter cast "
        "count repeat defaultdict not_ truth is_ is_not neg floordiv truediv rshift memoryview "
        "sqrt isqrt log log2 log10 floor ceil exp gcd isclose isinf isnan pow Fraction "
        "random randint randrange choice seed Random cmp_to_key cache lru_cache wraps "
        "open Path update_wrapper replace assert_never setrecursionlimit getrecursionlimit "
        "complex setattr delattr globals property classmethod staticmethod sentinel TypeVar "
        "is_none is_not_none Interpolation",
        FREE_RULE,
    ),
    (
        "list tuple dict frozendict deque OrderedDict plist pvector pmap heapify heapify_max "
        "fsum prod sum shuffle crc32 combinations permutations combinations_with_replacement "
        "python_pvector",  # the name of `pvector` where its C extension is not built
        CostRule(eager_operands=_FIRST_OPERAND),
    ),
    (
        "set frozenset pset Counter",
        CostRule(eager_operands=_FIRST_OPERAND, extra_steps=_count_element_hashing_steps),
    ),
    ("sorted", SORT_RULE),
    ("product sumprod", CostRule(eager_operands=_ALL_OPERANDS)),
    (
        "bytes bytearray sample choices Template",
        CostRule(extra_steps=lambda result, *_: get_builtin_length(result)),
    ),
    (
        "any all min max enumerate islice accumulate groupby pairwise cycle tee "
        "from_iterable batched",
        CostRule(lazy_operands=_FIRST_OPERAND),
    ),
    ("zip zip_longest chain compress", CostRule(lazy_operands=_ALL_OPERANDS)),
    ("map filter filterfalse takewhile dropwhile starmap", CostRule(lazy_operands=_LATER_OPERANDS)),
    ("reduce", CostRule(lazy_operands=slice(1, 2))),
    ("str repr ascii format bin oct hex", _FORMATTING_RULE),
    (
        "int print",
        CostRule(extra_steps=lambda _, *values: sum(map(count_formatting_steps, values))),
    ),
    ("hash", CostRule(extra_steps=lambda _, key: count_hashing_steps(key))),
    (
        "heappush heappop heapreplace heappushpop heappush_max heappop_max heapreplace_max "
        "heappushpop_max bisect bisect_left bisect_right",
        _LOGARITHMIC_RULE,
    ),
)
_MODELLED_MODULES = (
    "builtins itertools functools operator math collections heapq bisect random typing "
    "fractions dataclasses copy string io pathlib zlib sys pyrsistent pvectorc"
)


def _count_element_shift_steps(_: object, values: Any, index: int = -1, *rest: object) -> int:
    return len(values[index:]) if index != -1 and isinstance(values, list | bytearray) else 0


def _count_string_join_steps(_: object, separator: object, pieces: Any) -> int:
    return sum(len(piece) for piece in pieces if len(piece) > _MAX_SHORT_STRING_LENGTH)


def _count_find_steps(index: int, values: Any, _: object, start: int = 0, *rest: object) -> int:
    return max(0, (index + 1 or len(values)) - start)


def _count_reverse_find_steps(
    index: int, text: Any, _: object, start: int = 0, end: int | None = None
) -> int:
    return len(range(len(text))[index if index >= 0 else start : end])


def _count_take_bytes_steps(taken: bytes, remainder: bytearray, *_: object) -> int:
    # Taking the whole buffer moves it without a copy.
    return len(taken) + len(remainder) if remainder else 0


def _count_intersection_steps(_: object, table: Any, *others: object) -> int:
    """Python iterates over the smaller of two sets, and over all of any other operand."""
    return sum(
        _count_set_and_steps(table, other)
        if isinstance(other, set | frozenset)
        else get_builtin_length(other)
        for other in others
    )


_METHOD_RULES: Sequence[tuple[Any, Mapping[str, CostRule]]] = (
    (
        _STRING_TYPES,
        _index_rules_by_name(
            (
                "join",
                CostRule(eager_operands=_LATER_OPERANDS, extra_steps=_count_string_join_steps),
            ),
            (
                "startswith endswith",
                CostRule(extra_steps=lambda _, text, start, *rest: count_formatting_steps(start)),
            ),
            ("find index", CostRule(extra_steps=_count_find_steps)),
            ("rfind rindex", CostRule(extra_steps=_count_reverse_find_steps)),
            (
                "format translate replace zfill ljust rjust center strip lstrip rstrip upper lower "
                "swapcase title capitalize casefold encode decode hex removeprefix removesuffix "
                "format_map expandtabs",
                _FORMATTING_RULE,
            ),
            (
                "count split rsplit splitlines partition rpartition isalpha isdigit isalnum "
                "isspace isupper islower isascii isdecimal isnumeric isidentifier "
                "isprintable istitle",
                _FULL_SCAN_RULE,
            ),
        ),
    ),
    (
        bytearray,
        _index_rules_by_name(("take_bytes", CostRule(extra_steps=_count_take_bytes_steps))),
    ),
    (
        (*_SEQUENCE_TYPES, bytearray),
        _index_rules_by_name(
            ("append appendleft popleft clear set __len__", FREE_RULE),
            ("pop insert", CostRule(extra_steps=_count_element_shift_steps)),
            ("index", CostRule(extra_steps=_count_find_steps)),
            ("extend extendleft", CostRule(eager_operands=_LATER_OPERANDS)),
            (
                "count copy reverse tolist delete remove",
                CostRule(extra_steps=_FULL_SCAN_RULE.extra_steps),
            ),
            ("sort", SORT_RULE),
        ),
    ),
    (
        _HASH_TABLE_TYPES,
        _index_rules_by_name(
            ("get set setdefault pop add discard remove", _KEY_LOOKUP_RULE),
            ("keys values items popitem clear elements move_to_end", FREE_RULE),
            ("intersection", CostRule(extra_steps=_count_intersection_steps)),
            (
                "update subtract difference_update symmetric_difference_update",
                CostRule(eager_operands=_LATER_OPERANDS),
            ),
            ("copy union difference symmetric_difference total", _FULL_SCAN_RULE),
            (
                "most_common",
                CostRule(extra_steps=lambda best, table, *_: len(table) * len(best).bit_length()),
            ),
        ),
    ),
    (
        object,
        _index_rules_by_name(  # files and paths
            ("open close flush exists stat seek tell", FREE_RULE),
            (
                "read read_bytes read_text readline",
                CostRule(extra_steps=lambda result, *_: len(result)),
            ),
            ("write write_bytes write_text", CostRule(eager_operands=slice(1, 2))),
        ),
    ),
    (tuple, _index_rules_by_name(("_replace _asdict", FREE_RULE))),
    (
        int | float,
        _index_rules_by_name(
            ("bit_length bit_count is_integer", FREE_RULE), ("to_bytes", _FORMATTING_RULE)
        ),
    ),
    (
        type,
        _index_rules_by_name(
            ("fromkeys from_bytes _make", CostRule(eager_operands=_LATER_OPERANDS)),
            ("from_iterable", CostRule(lazy_operands=_LATER_OPERANDS)),
        ),
    ),
)


def get_method_receiver(function: Any) -> tuple[object, ...]:
    """Return the receiver of a bound method as a 1-tuple, or `()` for any other function."""
    receiver = getattr(function, "__self__", None)
    is_unbound = isinstance(receiver, ModuleType | None) or type(receiver).__name__ == "Random"
    return () if is_unbound else (receiver,)


def find_cost_rule(function: Any, operands: Sequence[object]) -> CostRule:
    """Return the cost rule of a function that is not instrumented.

    >>> find_cost_rule([].count, ([1, 2, 3], 2)).extra_steps(1, [1, 2, 3], 2)
    3
    """
    name = str(getattr(function, "__name__", type(function).__name__))
    is_method = get_method_receiver(function) or hasattr(function, "__objclass__")
    if function is object.__new__:
        return FREE_RULE
    if hasattr(function, "cache_info"):
        return CostRule(extra_steps=lambda _, *keys: sum(map(count_hashing_steps, keys)))
    if is_method and operands:
        rule_tables = (
            table for value_type, table in _METHOD_RULES if isinstance(operands[0], value_type)
        )
        rule = next((table[name] for table in rule_tables if name in table), None)
    else:
        package_name = (
            str(getattr(function, "__module__", None) or "random").lstrip("_").partition(".")[0]
        )
        is_listed = package_name in _MODELLED_MODULES.split() and hasattr(function, "__name__")
        rule = _FUNCTION_RULES.get(name) if is_listed else None
    if rule and name in ("min", "max") and len(operands) > 1:
        return CostRule(
            extra_steps=lambda result, *values: sum(
                _count_comparison_steps(v, result) for v in values if v is not result
            )
        )
    return rule or CostRule(extra_steps=_estimate_unmodelled_steps, unmodelled_name=f"`{name}`")


def is_identity_copy(function: Any, operands: Sequence[object]) -> bool:
    """Whether the call copies an immutable container, for which Python returns the same object.

    >>> is_identity_copy(tuple, [(1, 2)]), is_identity_copy(list, [[1, 2]])
    (True, False)
    """
    value_type = type(operands[0]) if len(operands) == 1 else None
    is_copy = function is value_type or getattr(function, "__qualname__", "").endswith(".copy")
    return is_copy and value_type in (tuple, frozenset, FrozenDict, bytes, str)


def _estimate_unmodelled_steps(*values: object) -> int:
    """Assume that an unmodelled call is quadratic in the size of its operands and result."""
    lengths = (
        v.bit_length() // 64
        if isinstance(v, int)
        else get_builtin_length(v) + count_nested_values(v)
        for v in values
    )
    return (1 + sum(lengths)) ** 2


def is_fully_counted(function: Any) -> bool:
    """Return whether a call of `function` has no cost beyond what instrumentation counts."""
    value_type = type(function)
    if value_type is MethodType:
        return is_fully_counted(function.__func__)
    if value_type is FunctionType and function is not plist:
        return (
            _get_module_counting_mode(
                function.__globals__.get("__name__"), function.__globals__.get("__file__")
            )
            != "modelled"
        )
    if isinstance(function, type):
        is_record = is_dataclass(function) or hasattr(function, "_fields")
        is_outside_stdlib = (
            function.__module__.lstrip("_").partition(".")[0] not in sys.stdlib_module_names
        )
        is_plain_class = is_outside_stdlib and not issubclass(function, _SIZED_TYPES)
        return (
            is_record or is_plain_class or function is super or issubclass(function, BaseException)
        )
    if value_type is BuiltinFunctionType:
        return function in (len, isinstance, ord, chr, abs, locals, vars)
    if value_type is itemgetter:
        return "slice(" not in repr(function)
    return value_type is attrgetter or type(value_type.__call__) is FunctionType


def is_modelled_operator(function: object) -> bool:
    """Return whether `function` is a function of `operator` that has a cost function."""
    name = getattr(function, "__name__", "")
    return name in OPERATION_COSTS and OPERATIONS[name] is function


def get_argument_lengths(arguments: object) -> tuple[int, ...]:
    """Return the length of each argument. Raise `ArgumentError` unless `arguments` is a tuple."""
    if type(arguments) is not tuple:
        raise ArgumentError(
            f"arguments_of must return a tuple, not {type(arguments).__name__}; "
            "for example, lambda n: (values,)"
        )
    return tuple(
        len(argument) if isinstance(argument, PLIST_TYPES) else get_builtin_length(argument)
        for argument in arguments
    )
