"""Run a typed reference solution and its mutants in this process, under step limits."""

import ast
import builtins
import dis
import io
import operator
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Sized
from contextlib import redirect_stdout
from fractions import Fraction
from functools import lru_cache
from itertools import repeat
from types import CodeType
from typing import Any, NamedTuple

from .....classroom.generation.interface import Call, Execution, ListedCall, Status
from .....classroom.languages.python.custom import instrumentation
from .....classroom.languages.python.custom.annotations import render_value
from .....classroom.languages.python.custom.instrumentation import BranchKey
from .....classroom.languages.python.custom.mutation import mutate_function
from .....classroom.languages.python.custom.values import format_value, is_equivalent
from .....classroom.languages.python.protocol.serialization import ValueTooLargeError
from .....classroom.languages.python.rules.instrumentation import CUSTOM_MODULE_NAME, STEP_HOOK
from .call_driver import compile_call, copy_value
from .typed_reader import compile_value, create_value_namespace, set_function_name

_MAX_INTEGER_BITS = 14_000  # `repr` refuses an int of more than 4,300 digits
_MAX_LENGTH = 200_000  # of a sequence or a range that one operation builds
_ITEMS_PER_STEP = 200  # building a sequence or a range costs steps, as a loop over it does
_MAX_TEXT_LENGTH = 5000  # of a result, as source
_MAX_MUTANTS = 150
_MAX_CHANCE_ANAGRAM_LENGTH = 3

_MUTATION_DEFECT = (
    "it changes its argument, and that effect is not compared",
    "make it work on a copy, and return that",
)
_OUTPUT_DEFECT = (
    "it prints although its result is not None, and that effect is not compared",
    "make it either print or return a value",
)
_SET_ORDER_DEFECT = (
    "the order of its result depends on that of a set, which is arbitrary",
    "sort the result, or accept any order with a postcondition",
)


class _LimitReached(BaseException):
    """Not an `Exception`, so that a solution's `except Exception` does not catch it."""


class Hooks:
    """The built-ins of a teacher's module. `start_call` resets their state."""

    def __init__(self) -> None:
        self.builtins = {
            **vars(builtins),
            STEP_HOOK: self._count_step,
            instrumentation.BRANCH_HOOK: self._record_branch,
            instrumentation.OPERATOR_HOOK: self._apply_operator,
            instrumentation.SIZE_HOOK: self._check_size,
            instrumentation.CALLEE_HOOK: self._guard_callee,
            instrumentation.ITERATION_HOOK: self._order_elements,
            instrumentation.LAMBDA_HOOK: set_function_name,
        }
        self._ordered_set_types = {
            base: type(base.__name__, (base,), {"__iter__": self._create_set_iterator(base)})
            for base in (set, frozenset)
        }
        self.start_call(sys.maxsize)

    def start_call(self, step_limit: int, reverses_sets: bool = False) -> None:
        self.has_iterated_set, self._reverses_sets = False, reverses_sets
        self.step_count, self._step_limit = 0, step_limit
        self.branches: set[int | None] = set()

    def _count_step(self) -> None:
        self.step_count += 1
        if self.step_count > self._step_limit:
            raise _LimitReached

    def _check_size(self, value: Any) -> Any:
        """Return `value`, unless it is huge. A long sequence counts as several steps."""
        cls = type(value)
        if cls is int or cls is Fraction:
            if (abs(value.numerator) | value.denominator).bit_length() > _MAX_INTEGER_BITS:
                raise _LimitReached
        elif cls in (str, list, tuple, bytes, range):
            self.step_count += len(value[: _MAX_LENGTH + 1]) // _ITEMS_PER_STEP
            if value[_MAX_LENGTH:] or self.step_count > self._step_limit:
                raise _LimitReached
        return value

    def _apply_operator(self, name: str, left: Any, right: Any) -> Any:
        """Apply `operator.name`, unless the result would be huge."""
        if name.endswith("mul"):
            count, other = (left, right) if type(left) is int else (right, left)
            is_sequence = type(count) is int and isinstance(other, str | list | tuple | bytes)
            if is_sequence and count * len(other) > _MAX_LENGTH:
                raise _LimitReached
        elif not name.endswith("add") and type(left) in (int, Fraction) and type(right) is int:
            bit_count = max(abs(left.numerator), left.denominator).bit_length()
            if (bit_count - 1 if name.endswith("pow") else 1) * right > _MAX_INTEGER_BITS:
                raise _LimitReached
        return self._check_size(getattr(operator, name)(left, right))

    def _record_branch(self, condition: Any, if_true: int | None, if_false: int | None) -> bool:
        is_true = bool(condition)
        self.branches.add(if_true if is_true else if_false)
        return is_true

    def _order_elements(self, value: Any) -> Any:
        """Return a set as a subclass with a fixed order: the callee may also keep it as a set."""
        subclass = self._ordered_set_types.get(type(value))
        return subclass(value) if subclass else value

    def _create_set_iterator(self, base: Any) -> Callable[[Any], Iterator[Any]]:
        def iterate_set(value: Any) -> Iterator[Any]:
            self.has_iterated_set = True
            return iter(sorted(base.__iter__(value), key=format_value, reverse=self._reverses_sets))

        return iterate_set

    def _guard_callee(self, function: Any) -> Any:
        module = str(getattr(function, "__module__", "")).partition(".")[0]
        is_string_method = type(getattr(function, "__self__", None)) is str

        def call_within_limits(*arguments: Any, **keywords: Any) -> Any:
            if function is pow and len(arguments) == 2:
                return self._apply_operator("pow", *arguments)
            is_combinatorial = module == "math" and function.__name__ != "pow"
            if is_combinatorial and min(arguments) > _MAX_INTEGER_BITS:
                raise _LimitReached
            if is_string_method and arguments[0] > _MAX_LENGTH:  # the width to pad to
                raise _LimitReached
            result = self._check_size(function(*arguments, **keywords))
            if module != "itertools":
                return result
            return (item for item, _ in zip(result, map(operator.call, repeat(self._count_step))))

        is_padding = is_string_method and function.__name__ != "count"
        is_guarded = is_padding or module in ("builtins", "math", "itertools")
        return call_within_limits if is_guarded else function


def compile_statement(node: ast.stmt, branch_indices: Mapping[BranchKey, int] = {}) -> CodeType:
    instrumented = instrumentation.instrument_statement(node, branch_indices)
    return compile(ast.Module([instrumented], []), CUSTOM_MODULE_NAME, "exec")


@lru_cache(4096)
def _compile_guarded_value(source: str) -> CodeType:
    """Compile a value with instrumented lambdas: iterating `lambda x: x * x` is unbounded work."""
    if "lambda" not in source:
        return compile_value(source)
    statement = instrumentation.name_lambdas(ast.parse(source).body[0])
    instrumented: Any = instrumentation.instrument_statement(statement, {})
    return compile(ast.Expression(instrumented.value), CUSTOM_MODULE_NAME, "eval")


class Solution(NamedTuple):
    """A reference solution. `code` has it and all that it depends on."""

    function: ast.FunctionDef
    code: tuple[ast.stmt, ...]
    statement: str
    call: str  # as `Exercise.call`
    prints: bool
    has_floats: bool
    listed_cases: tuple[str, ...]  # the source of each tuple of arguments
    hidden_cases: tuple[str, ...]


class ReferenceRunner:
    """The callbacks of a `Reference`. `defect` is a refusal's reason and remedy, or empty."""

    def __init__(self, solution: Solution, namespace: dict[str, Any], hooks: Hooks) -> None:
        self._solution, self._namespace, self._hooks = solution, namespace, hooks
        self._value_namespace = create_value_namespace(namespace)
        name = solution.function.name
        self.precondition = namespace.get(f"{name}_precondition")
        self.postcondition = namespace.get(f"{name}_postcondition")
        functions = [node for node in solution.code if isinstance(node, ast.FunctionDef)]
        self.branches = instrumentation.find_branches(functions, solution.function)
        indices = {key: index for index, key in enumerate(self.branches)}
        # These run before each call, so that no cache or memo table outlives one.
        self._definitions = {
            node: compile_statement(node, indices)
            for node in solution.code
            if isinstance(node, ast.FunctionDef) or _creates_container(node)
        }
        mutants = [(node, mutant) for node in functions for mutant in mutate_function(node)]
        self.mutants = mutants[:: len(mutants) // _MAX_MUTANTS + 1]
        self._mutant_definitions: dict[int, list[CodeType]] = {}
        self._expected: dict[str, tuple[Status, Any]] = {}
        self.defect: tuple[str, ...] = ()

    def get_arguments_source(self, call: Call) -> str:
        if isinstance(call, ListedCall):
            solution = self._solution
            return (solution.hidden_cases if call.is_hidden else solution.listed_cases)[call.index]
        return render_value(call)

    def evaluate_source(self, source: str) -> Any:
        self._hooks.start_call(sys.maxsize)
        return eval(_compile_guarded_value(source), self._value_namespace)

    def format_call(self, call: Call) -> str:
        arguments = self.evaluate_source(self.get_arguments_source(call))
        name = self._solution.function.name
        return self._solution.call.format(*map(format_value, arguments), name=name)

    def get_result(self, call: Call) -> Any:
        """Return the result or the required exception of a call that `run_calls` has made."""
        return self._expected[self.get_arguments_source(call)][1]

    def run_calls(self, calls: Sequence[Call], step_limit: int) -> list[Execution]:
        return [self._run_reference(self.get_arguments_source(c), step_limit) for c in calls]

    def _run_reference(self, source: str, step_limit: int) -> Execution:
        try:
            arguments = self.evaluate_source(source)
        except Exception:  # a constructor rejects its fields
            return Execution(Status.PRECONDITION_FAILED)
        if self.precondition and not self._is_satisfied(self.precondition, source):
            return Execution(Status.PRECONDITION_FAILED)
        status, result, output = self._call_function(
            self._definitions.values(), arguments, step_limit
        )
        branches = frozenset(index for index in self._hooks.branches if index is not None)
        step_count, has_iterated_set = self._hooks.step_count, self._hooks.has_iterated_set
        self._expected[source] = status, result
        if status is not Status.RETURNED:
            return Execution(status, result or "an exception", branches, step_count)
        try:
            text = format_value(result)
            self._detect_effect(source, arguments, text, output)
        except ValueTooLargeError, ValueError:
            return Execution(Status.STEP_LIMIT_EXCEEDED)
        if len(text) > _MAX_TEXT_LENGTH:
            return Execution(Status.STEP_LIMIT_EXCEEDED)
        if self.postcondition and not self._is_satisfied(self.postcondition, source, result):
            status = Status.POSTCONDITION_FAILED
        elif has_iterated_set and not self.postcondition and self._is_ambiguous(source, step_limit):
            status = Status.PRECONDITION_FAILED
        return Execution(status, text, branches, step_count)

    def _is_ambiguous(self, source: str, step_limit: int) -> bool:
        """Return True if the result depends on the order of a set, as a tie in `max` may.

        If the order of the result itself depends on it, no input is valid, so that is a defect.
        """
        _, other, _ = self._call_function(
            self._definitions.values(), self.evaluate_source(source), step_limit, True
        )
        result = self._expected[source][1]
        if is_equivalent(other, result, 1e-12):
            return False
        is_permuted = sorted(format_value(result)) == sorted(format_value(other))
        # Two numbers, or two short words, may be anagrams by chance.
        if is_permuted and isinstance(result, Sized) and len(result) > _MAX_CHANCE_ANAGRAM_LENGTH:
            self.defect = _SET_ORDER_DEFECT
        return True

    def _detect_effect(self, source: str, arguments: Any, result_text: str, output: str) -> None:
        if output and not self._solution.prints:
            self.defect = _OUTPUT_DEFECT
        for argument, original in zip(arguments, self.evaluate_source(source)):
            is_changed = format_value(argument) != format_value(original)
            if is_changed and format_value(argument) != result_text:
                self.defect = _MUTATION_DEFECT

    def _is_satisfied(self, condition: Callable[..., Any], source: str, *result: Any) -> bool:
        arguments = self.evaluate_source(source)
        self._hooks.start_call(_MAX_LENGTH)
        try:
            return bool(condition(*arguments, *copy_value(result, {})))
        except Exception, _LimitReached:
            return False

    def _call_function(
        self,
        definitions: Iterable[CodeType],
        arguments: Any,
        step_limit: int,
        reverses_sets: bool = False,
    ) -> tuple[Status, Any, str]:
        """Return the status, the graded result or the required exception, and the output."""
        solution, output = self._solution, io.StringIO()
        self._hooks.start_call(step_limit, reverses_sets)
        try:
            for code in definitions:
                exec(code, self._namespace)
            function = self._namespace[solution.function.name]
            with redirect_stdout(output):
                result = compile_call(solution.call, len(arguments))(function, *arguments)
                copy = copy_value(result, {})
        except MemoryError:
            raise  # it depends on the machine, so it must not select the cases
        except _LimitReached, ValueTooLargeError:
            return Status.STEP_LIMIT_EXCEEDED, "", ""
        except (Exception, SystemExit) as error:
            words = re.findall(r"\w+", solution.statement)
            name = next((c.__name__ for c in type(error).__mro__[:-3] if c.__name__ in words), "")
            return Status.RAISED if name or _is_deliberate(error) else Status.CRASHED, name, ""
        return Status.RETURNED, output.getvalue() if solution.prints else copy, output.getvalue()

    def run_mutants(
        self, mutant_indices: Sequence[int], calls: Sequence[Call], step_limit: int
    ) -> list[int | None]:
        sources = [self.get_arguments_source(call) for call in calls]

        def find_failing_calls(mutant_index: int) -> Iterator[int]:
            definitions = self._compile_mutant(mutant_index)
            return (
                index
                for index, source in enumerate(sources)
                if not definitions or not self._is_correct(definitions, source, step_limit)
            )

        failing_indices = [next(find_failing_calls(index), None) for index in mutant_indices]
        self._restore_definitions()
        return failing_indices

    def _compile_mutant(self, index: int) -> list[CodeType]:
        """Return the definitions for a mutant, or none if it does not compile."""
        if index not in self._mutant_definitions:
            original, mutant = self.mutants[index]
            try:
                definitions = [
                    *(self._definitions | {original: compile_statement(mutant)}).values()
                ]
            except SyntaxError, ValueError, TypeError:
                definitions = []
            self._mutant_definitions[index] = definitions
        return self._mutant_definitions[index]

    def _is_correct(self, definitions: list[CodeType], source: str, step_limit: int) -> bool:
        expected_status, expected = self._expected[source]
        status, actual, _ = self._call_function(
            definitions, self.evaluate_source(source), step_limit
        )
        if expected_status is not Status.RETURNED:
            return status in (Status.RAISED, Status.CRASHED) and expected in ("", actual)
        if status is not Status.RETURNED:
            return False
        try:
            if is_equivalent(actual, expected, 0 if self._solution.has_floats else None):
                return True
        except Exception:  # such as an int that is too large for a float
            return False
        if not self.postcondition:
            return False
        self._restore_definitions()  # the postcondition may call the reference solution
        return self._is_satisfied(self.postcondition, source, actual)

    def _restore_definitions(self) -> None:
        """Replace the last mutant by the reference solution in the teacher's module."""
        for code in self._definitions.values():
            exec(code, self._namespace)


def _creates_container(node: ast.stmt) -> bool:
    """Return True for an assignment that may create a memo table."""
    value = node.value if isinstance(node, ast.Assign | ast.AnnAssign) else None
    callee = ast.unparse(value.func) if isinstance(value, ast.Call) else ""
    return isinstance(value, ast.Dict | ast.List) or callee.endswith(("dict", "set", "list"))


def _is_deliberate(error: BaseException) -> bool:
    """Return True if a `raise` statement of the teacher's raised `error`.

    An `assert` states a precondition, which an answer need not check.
    """
    traceback = error.__traceback__
    while traceback and traceback.tb_next:
        traceback = traceback.tb_next
    if not traceback or isinstance(error, AssertionError | NotImplementedError):
        return False
    code = traceback.tb_frame.f_code
    is_raise = dis.opname[code.co_code[traceback.tb_lasti]] == "RAISE_VARARGS"
    return is_raise and code.co_filename == CUSTOM_MODULE_NAME
