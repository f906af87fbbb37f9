"""Read an entry of a recording of typed exercises."""

import ast
import math
import operator
from collections import Counter
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache, partial
from types import CodeType
from typing import Any

from .....analysis.introspection.containers import CONTAINER_TYPES
from .....classroom.distribution.typed_recordings import RAISES, STRESS, RecordedCase, TypedEntry
from .....classroom.grading.cases import ExpectedException, TestCase
from .....classroom.grading.values import StressArguments
from .....classroom.languages.python.custom.instrumentation import LAMBDA_HOOK, name_lambdas
from .....classroom.languages.python.custom.values import RESULT_KEY, ExpectedResult
from .....classroom.languages.python.rules.instrumentation import CUSTOM_MODULE_NAME
from .....classroom.languages.python.typed_exercise import TypedExercise
from .....textbook.tree import Leaf, Node
from .call_driver import CallDriver, copy_value
from .recording_reader import raise_missing_solution


def set_function_name(function: Any, name: str) -> Any:
    """Name a lambda by its source, unless that source needs variables of a closure."""
    if not function.__closure__:
        function.__name__ = name
    return function


def create_value_namespace(namespace: Mapping[str, Any]) -> dict[str, Any]:
    """Return `namespace`, with the names that the source of a value may use."""
    constructors = {tag: container.constructor for tag, container in CONTAINER_TYPES.items()}
    library = {item.__name__: item for item in (Counter, Fraction, Leaf, Node, math, operator)}
    return {**library, **namespace, **constructors, LAMBDA_HOOK: set_function_name}


@lru_cache(4096)
def compile_value(source: str) -> CodeType:
    """Compile the source of a value. A lambda in it gets its own source as its name."""
    if "lambda" not in source:
        return compile(source, CUSTOM_MODULE_NAME, "eval")
    tree = ast.fix_missing_locations(name_lambdas(ast.parse(source, mode="eval")))
    code: CodeType = compile(tree, CUSTOM_MODULE_NAME, "eval")
    return code


def read_typed_entry(fields: dict[str, Any], namespace: Mapping[str, Any]) -> TypedExercise:
    """Return the exercise for an item of `EXERCISES`. `namespace` is that of its file."""
    entry, value_namespace = TypedEntry(**fields), create_value_namespace(namespace)
    classes = {
        name: cls
        for name, cls in namespace.items()
        if isinstance(cls, type) and cls.__module__ == CUSTOM_MODULE_NAME
    }

    def read_case(case: RecordedCase) -> TestCase:
        arguments_source, kind, result = case
        arguments = eval(compile_value(arguments_source), value_namespace)
        return TestCase(
            StressArguments(arguments) if kind == STRESS else arguments,
            ExpectedException(result)
            if kind == RAISES
            else ExpectedResult(eval(compile_value(result), value_namespace), entry.tolerance),
        )

    cases = tuple(map(read_case, (*entry.cases, *entry.hidden_cases)))
    postcondition = namespace.get(entry.postcondition)
    return TypedExercise(
        entry.name,
        entry.signature,
        0,
        entry.statement,
        entry.hints,
        raise_missing_solution,
        examples=tuple(cases[index].arguments for index in entry.examples),
        fault=partial(_check_postcondition, postcondition) if postcondition else None,
        probe=CallDriver(entry.call, classes, entry.prints),
        call=entry.call,
        cases=cases,
        seed=entry.seed,
        prints=entry.prints,
        omits_hidden_cases=entry.omits_hidden_cases,
        declarations=entry.declarations,
        class_names=tuple(classes),
    )


def _check_postcondition(
    postcondition: Callable[..., Any], outcome: dict[str, Any], *arguments: Any
) -> str | None:
    try:
        is_correct = postcondition(*copy_value(arguments, {}), outcome[RESULT_KEY])
    except Exception:  # such as on a result of another type
        is_correct = False
    return None if is_correct else "that result does not satisfy the statement"
