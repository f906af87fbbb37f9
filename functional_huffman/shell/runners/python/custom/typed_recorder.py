"""Make the test cases of a teacher's typed functions, and record them."""

import ast
import inspect
import io
import math
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import redirect_stdout
from functools import partial
from statistics import median
from types import ModuleType
from typing import Any, NamedTuple, get_args, get_origin

from .....classroom.distribution import typed_file, typed_recordings
from .....classroom.distribution.source_excerpts import extract_dependencies, list_defined_names
from .....classroom.distribution.typed_recordings import RecordedCase, TypedEntry
from .....classroom.generation import interface
from .....classroom.generation.engine import generate_suite
from .....classroom.generation.interface import Case, Refusal, Status, Suite
from .....classroom.grading.messages import format_execution_failure
from .....classroom.grading.outcomes import convert_exception
from .....classroom.grading_config import GradingConfig, Recording
from .....classroom.languages.python.custom import annotations
from .....classroom.languages.python.custom.instrumentation import collect_constants, name_lambdas
from .....classroom.languages.python.custom.values import format_value, is_equivalent
from .....classroom.languages.python.rules.instrumentation import CUSTOM_MODULE_NAME, PYTHON_LIMITS
from .....textbook.errors import OptionError
from ....sandbox.forked_call import call_with_limits
from ....sandbox.large_stack import run_with_large_stack
from .reference_runner import Hooks, ReferenceRunner, Solution, compile_statement
from .typed_reader import compile_value, create_value_namespace

_EXTERNAL_EFFECT = re.compile(
    r"(builtins\.)?(input|open)|(random|secrets|uuid|time|os|subprocess|socket)\..*"
    r"|sys\.(stdin|stderr|argv).*|datetime\..*(now|today)"
)
_FLOAT_LITERAL = re.compile(r"\d+(?:\.\d+)?e[-+]\d+|\d+\.\d+")
_ABSOLUTE_TOLERANCE = 1e-10  # for a result near 0, as a fraction of the typical result

# For one exercise. These stop only the work that the step limits do not count.
_MAX_CPU_SECONDS = 60
_MAX_MEMORY_MB = 1500


class _RefusalError(Exception):
    """Its arguments are the reason and the remedy of a `Refusal`."""


class _Signature(NamedTuple):
    parameters: dict[str, Any]  # the annotation of each parameter that gets an argument
    result: Any
    call: str  # as `Exercise.call`


def record_typed_file(config: GradingConfig, on_progress: Callable[[float], None]) -> Recording:
    """Return the teacher's recording, or the source itself if it defines `EXERCISES`."""
    if not typed_file.is_typed_file(config.custom_source):
        return Recording(config.custom_source)
    recorder = _FileRecorder(config)
    if not recorder.all_functions:
        raise OptionError(
            "the file of `exercises` has no exercise: give a function a docstring, "
            "or define EXERCISES, a tuple of Exercise"
        )
    return recorder.record_file(on_progress)


class _FileRecorder:
    def __init__(self, config: GradingConfig) -> None:
        self._config, self._hooks = config, Hooks()
        self._statements = typed_file.parse_definitions(config.custom_source)
        assigned_names = dict(config.effective_assignment.points)
        self._functions = typed_file.find_exercise_functions(self._statements, assigned_names)
        self.all_functions = {
            *self._functions,
            *typed_file.find_exercise_functions(self._statements, ()),
        }
        solution_code = self._list_dependencies(*(f.name for f in self.all_functions))
        self._secret_names = list_defined_names(
            node
            for node in solution_code
            if any(isinstance(part, ast.FunctionDef | ast.Lambda) for part in ast.walk(node))
            and not isinstance(node, ast.ClassDef)
        )
        self._public_methods = typed_file.select_public_methods(self.all_functions)

    def _list_dependencies(self, *names: str) -> tuple[ast.stmt, ...]:
        return extract_dependencies(self._statements, frozenset(names)).statements

    def record_file(self, on_progress: Callable[[float], None]) -> Recording:
        entries, suites, refusals = [], [], []
        for index, function in enumerate(self._functions):
            try:
                entry, suite = self._record_within_limits(function)
            except _RefusalError as error:
                refusals.append(Refusal(function.name, *error.args))
            else:
                entries.append(entry)
                suites.append(suite)
            on_progress((index + 1) / len(self._functions))
        refusals.extend(self._find_combined_leaks(entries))
        # The stubs have the declarations of all the exercises once, in the order of the file.
        names = {name for entry in entries for name in entry.names}
        code = typed_file.extract_code(self._statements, names, self._public_methods)
        declarations = typed_file.format_declarations(code)
        entries = [entry._replace(declarations=declarations) for entry in entries]
        source = typed_recordings.format_recording(self._statements, entries)
        return Recording(source, tuple(suites), tuple(refusals))

    def _find_combined_leaks(self, entries: Sequence[TypedEntry]) -> Iterator[Refusal]:
        """Methods are kept by name, so one exercise may expose a method of another's class."""
        safe_entries = [typed_recordings.remove_check(e) if e.leak else e for e in entries]
        extract_code = partial(typed_recordings.extract_entry_code, self._statements)
        methods = tuple(typed_file.list_methods(extract_code(safe_entries)))
        for entry in safe_entries:
            code = extract_code([entry._replace(methods=methods)])
            if leak := typed_file.describe_leak(code, self._secret_names, self._public_methods):
                yield Refusal(
                    entry.name,
                    f"with the other exercises, its classes need {leak}, "
                    "which may reveal a solution",
                    "rename or remove that method",
                )

    def _record_within_limits(self, function: ast.FunctionDef) -> tuple[TypedEntry, Suite]:
        record = partial(self._record_function, function)
        try:
            with redirect_stdout(io.StringIO()):
                return call_with_limits(
                    partial(run_with_large_stack, record, PYTHON_LIMITS.depth),
                    _MAX_CPU_SECONDS,
                    _MAX_MEMORY_MB * 10**6,
                )
        except TimeoutError:
            limit = f"{_MAX_CPU_SECONDS} s of CPU time"
        except MemoryError:
            limit = f"{_MAX_MEMORY_MB} MB of memory"
        raise _RefusalError(
            f"running it and its mutants exceeds the limit of {limit}",
            f"bound its inputs in `{function.name}_precondition`, "
            f"or list small ones in `{function.name}_cases`",
        )

    def _load_module(self, name: str) -> dict[str, Any]:
        """Execute what the exercise `name` needs, in a new module. Other statements never run."""
        module = sys.modules[CUSTOM_MODULE_NAME] = ModuleType(CUSTOM_MODULE_NAME)
        vars(module).update(__builtins__=self._hooks.builtins)
        # A subclass, or a name in a quoted alias, is needed although nothing refers to it.
        types = (n for n in self._statements if isinstance(n, ast.ClassDef | ast.TypeAlias))
        optional_names = (name + suffix for suffix in typed_file.OPTIONAL_SUFFIXES)
        for node in self._list_dependencies(name, *optional_names, *list_defined_names(types)):
            is_value = isinstance(node, ast.Assign | ast.AnnAssign)
            self._hooks.start_call(PYTHON_LIMITS.steps or 0)
            try:
                exec(compile_statement(name_lambdas(node) if is_value else node), vars(module))
            except KeyboardInterrupt:
                raise
            except BaseException as error:
                failure = format_execution_failure(convert_exception(error))
                raise _RefusalError(f"line {node.lineno} {failure}", "correct it") from None
        return vars(module)

    def _record_function(self, function: ast.FunctionDef) -> tuple[TypedEntry, Suite]:
        name, (statement, hints) = function.name, typed_file.parse_docstring(function)
        code = self._list_dependencies(name)
        self._reject_external_effects(name)
        namespace = self._load_module(name)

        def resolve_name(source: str) -> Any:
            return eval(source, namespace)

        try:
            signature = _read_signature(namespace[name], statement)
            used_types = annotations.collect_annotations(
                [*signature.parameters.values(), signature.result], resolve_name
            )
            result_types = annotations.collect_annotations([signature.result], resolve_name)
        except (NameError, TypeError, AttributeError, ValueError) as error:
            raise _RefusalError(f"an annotation is invalid ({error})", "correct it") from None
        listed_cases = _read_listed_cases(namespace, f"{name}_cases", signature)
        solution = Solution(
            function,
            code,
            statement,
            signature.call,
            prints=signature.result is None
            or (signature.result is inspect.Signature.empty and not _returns_value(function)),
            has_floats=any(
                t in (float, complex, Any, inspect.Signature.empty) for t in result_types
            ),
            listed_cases=listed_cases or (),
            hidden_cases=_read_listed_cases(namespace, f"{name}_hidden_cases", signature) or (),
        )
        runner = ReferenceRunner(solution, namespace, self._hooks)
        _check_condition_arity(runner, name, len(signature.parameters))
        parameters, datatypes = _convert_parameters(solution, signature, resolve_name, listed_cases)
        reference = interface.Reference(
            name=name,
            statement=statement,
            parameters=parameters,
            run_calls=runner.run_calls,
            run_mutants=runner.run_mutants,
            format_call=runner.format_call,
            datatypes=datatypes,
            constants=tuple(
                constant
                for node in self._list_dependencies(name, f"{name}_precondition")
                for constant in collect_constants(node)
            ),
            branches=tuple(runner.branches.values()),
            mutant_count=len(runner.mutants),
            has_precondition=bool(runner.precondition),
            has_postcondition=bool(runner.postcondition),
            listed_case_count=None if listed_cases is None else len(listed_cases),
            hidden_case_count=len(solution.hidden_cases),
        )
        suite = generate_suite(reference, self._config.seed)
        if runner.defect:
            raise _RefusalError(*runner.defect)
        if isinstance(suite, Refusal):
            raise _RefusalError(suite.reason, suite.remedy)
        record_case = partial(_record_case, runner)
        cases = tuple(map(record_case, suite.cases))
        names = {
            *typed_file.list_signature_names(function),
            *annotations.list_declared_names(used_types),
            *typed_file.list_mentioned_names(self._statements, " ".join([statement, *hints])),
            *self._list_constructed_names(namespace, function, cases),
        }
        stub_code = typed_file.extract_code(self._statements, names, self._public_methods)
        if leak := typed_file.describe_leak(stub_code, self._secret_names, self._public_methods):
            raise _RefusalError(
                f"its stub needs {leak}, which may reveal a solution",
                "remove that from your classes and constants, or write a method as `.name` in "
                "the statement",
            )
        # A postcondition calls special methods without naming them, as `len(tree)` does.
        special_methods = (m for m in typed_file.list_methods(self._statements) if m[:2] == "__")
        methods = self._public_methods.union(special_methods if runner.postcondition else ())
        entry = TypedEntry(
            name=name,
            signature=typed_file.format_signature(function),
            statement=statement,
            hints=hints,
            call=signature.call,
            declarations=(),
            names=tuple(sorted(names)),
            methods=tuple(sorted(methods & typed_file.list_methods(self._statements))),
            prints=solution.prints,
            tolerance=_compute_tolerance(cases) if solution.has_floats else None,
            postcondition=f"{name}_postcondition" if runner.postcondition else "",
            examples=tuple(cases.index(record_case(example)) for example in suite.examples),
            cases=cases,
            seed=self._config.seed,
        )
        check_code = typed_recordings.extract_entry_code(self._statements, [entry])
        leak = typed_file.describe_leak(check_code, self._secret_names, self._public_methods)
        cause = "its postcondition" if runner.postcondition else "a listed case"
        return entry._replace(
            hidden_cases=tuple(map(record_case, suite.hidden_cases)),
            leak=leak and f"{cause} depends on {leak}",
        ), suite

    def _reject_external_effects(self, name: str) -> None:
        code, external_names = extract_dependencies(self._statements, frozenset([name]))
        effects = [f"`{n}`" for n in sorted(external_names) if _EXTERNAL_EFFECT.fullmatch(n)]
        if any(isinstance(part, ast.Global) for node in code for part in ast.walk(node)):
            effects.append("`global`")
        if effects:
            raise _RefusalError(
                f"it uses {effects[0]}, and that effect is not compared",
                "make its result depend on its arguments alone",
            )

    def _list_constructed_names(
        self, namespace: dict[str, Any], function: ast.FunctionDef, cases: Sequence[RecordedCase]
    ) -> Iterator[str]:
        """Yield the constructors in `cases`, and the exceptions that the solution raises."""
        for name in typed_recordings.list_case_names(cases):
            if isinstance(namespace.get(name), type) or name in (
                "plist",
                "pvector",
                "pset",
                "pmap",
            ):
                yield name
        for name in list_defined_names(self._list_dependencies(function.name)):
            if isinstance(cls := namespace.get(name), type) and issubclass(cls, BaseException):
                yield name


def _returns_value(function: ast.FunctionDef) -> bool:
    return any(
        isinstance(node, ast.Return | ast.Yield | ast.YieldFrom) and node.value
        for node in ast.walk(function)
    )


def _read_signature(function: Any, statement: str) -> _Signature:
    """Read the parameters to test. A result that is a function is applied to more arguments.

    An optional parameter that `statement` does not name, such as an accumulator, is left out.
    """
    signature, words = inspect.signature(function), re.findall(r"\w+", statement)
    parameters: dict[str, Any] = {}
    placeholders, is_positional = [], True
    for name, parameter in signature.parameters.items():
        is_optional = parameter.default is not parameter.empty
        if parameter.kind is parameter.VAR_KEYWORD or (is_optional and name not in words):
            is_positional = False
            continue
        annotation, prefix = parameter.annotation, "" if is_positional else f"{name}="
        if parameter.kind is parameter.VAR_POSITIONAL:
            annotation, prefix = tuple[annotation, ...], "*"  # type: ignore[valid-type]
        elif parameter.kind is parameter.KEYWORD_ONLY:
            prefix = f"{name}="
        placeholders.append(f"{prefix}{{{len(parameters)}}}")
        is_inferred = is_optional and annotation is parameter.empty
        parameters[name] = type(parameter.default) if is_inferred else annotation
    call, result = f"{{name}}({', '.join(placeholders)})", signature.return_annotation
    while get_origin(function_type := getattr(result, "__value__", result)) is Callable and (
        get_args(function_type)[0] is not ...
    ):
        more_parameters, result = get_args(function_type)
        indices = range(len(parameters), len(parameters) + len(more_parameters))
        call += f"({', '.join(f'{{{index}}}' for index in indices)})"
        parameters |= {f"argument {i + 1}": a for i, a in zip(indices, more_parameters)}
    return _Signature(parameters, result, call)


def _convert_parameters(
    solution: Solution,
    signature: _Signature,
    resolve_name: annotations.Resolver,
    listed_cases: Sequence[str] | None,
) -> tuple[tuple[interface.Parameter, ...], dict[str, interface.Datatype]]:
    def convert_parameter(name: str, annotation: Any) -> interface.Parameter:
        if annotation is inspect.Parameter.empty:
            raise annotations.UnsupportedTypeError(f"`{name}`, which has no annotation")
        if annotation is str and annotations.is_character(
            name, solution.function, solution.statement
        ):
            return interface.Parameter(name, interface.Primitive.CHAR)
        return interface.Parameter(name, annotations.convert_annotation(annotation, resolve_name))

    try:
        parameters = tuple(convert_parameter(*pair) for pair in signature.parameters.items())
        used_types = annotations.collect_annotations(signature.parameters.values(), resolve_name)
        return parameters, annotations.build_datatypes(used_types, resolve_name)
    except annotations.UnsupportedTypeError as error:
        if listed_cases is None:
            raise _RefusalError(
                f"no inputs can be generated for {error}",
                f"change the annotation, or list the inputs in `{solution.function.name}_cases`",
            ) from None
    unknown_type = interface.TypeVariable("any value")
    return tuple(interface.Parameter(name, unknown_type) for name in signature.parameters), {}


def _read_listed_cases(
    namespace: dict[str, Any], name: str, signature: _Signature
) -> tuple[str, ...] | None:
    """Return the source of each tuple of arguments in the list `name`, if that is defined."""
    if name not in namespace:
        return None
    count = len(signature.parameters)
    try:
        calls = list(namespace[name]() if callable(namespace[name]) else namespace[name])
        is_wrapped = all(type(call) is tuple and len(call) == count for call in calls)
        if is_wrapped or count == 1:
            sources = tuple(format_value(call if is_wrapped else (call,)) for call in calls)
            for source in sources:  # raises if a value has no source
                eval(compile_value(source), create_value_namespace(namespace))
            return sources
    except Exception as error:
        failure = format_execution_failure(convert_exception(error))
        raise _RefusalError(
            f"recording `{name}` {failure}",
            "list plain data, and lambdas that use no local variable",
        ) from None
    raise _RefusalError(
        f"an item of `{name}` is not a tuple of {count} arguments", "give each call as a tuple"
    )


def _check_condition_arity(runner: ReferenceRunner, name: str, parameter_count: int) -> None:
    for suffix, count in (
        ("precondition", parameter_count),
        ("postcondition", parameter_count + 1),
    ):
        try:
            if condition := getattr(runner, suffix):
                inspect.signature(condition).bind(*range(count))
        except TypeError:
            raise _RefusalError(
                f"`{name}_{suffix}` cannot be called with {count} arguments",
                "give it the parameters of the function"
                + ", then the result" * (count > parameter_count),
            ) from None


def _record_case(runner: ReferenceRunner, case: Case) -> RecordedCase:
    source, text = runner.get_arguments_source(case.call), case.execution.text
    if case.execution.status is not Status.RETURNED:
        return source, typed_recordings.RAISES, runner.get_result(case.call)
    try:
        is_faithful = is_equivalent(runner.evaluate_source(text), runner.get_result(case.call), 0)
    except Exception:
        is_faithful = False
    if not is_faithful:
        raise _RefusalError(
            f"the result of {runner.format_call(case.call)} cannot be recorded as {text:.60}",
            "return plain data or a dataclass, or annotate a function result with `Callable`",
        )
    return source, typed_recordings.STRESS if case.is_stress else typed_recordings.RETURNS, text


def _compute_tolerance(cases: Sequence[RecordedCase]) -> float:
    """Return the absolute error to allow, since terms that cancel leave a large relative one."""
    numbers = (float(text) for *_, result in cases for text in _FLOAT_LITERAL.findall(result))
    magnitudes = [number for number in numbers if 0 < number < math.inf]
    return _ABSOLUTE_TOLERANCE * min(1, median(magnitudes or [0]))
