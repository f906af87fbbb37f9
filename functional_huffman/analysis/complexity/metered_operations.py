"""The runtime of instrumented code. Each method performs an operation and charges its steps."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cmp_to_key, partial, reduce
from inspect import isbuiltin
from typing import Any

from . import cost_model
from .measurement import BIG_INTEGER_STEPS, BUILTIN_STEPS, LAZY_RESULT_STEPS, SORT_STEPS


@dataclass(frozen=True, eq=False)
class Meter:
    """`charge(category, steps, value)` and `charge_step(value)` both return `value`."""

    charge_step: Callable[[Any], Any]
    charge: Callable[[str, int, Any], Any]

    def call_and_consume(self, function: Any, arguments: tuple[object, ...]) -> object:
        """Call `function`. An iterator result is consumed, since it does its work lazily."""
        result = self.wrap_callee(function)(*arguments)
        is_lazy = isinstance(result, Iterator)
        return (
            self.charge(LAZY_RESULT_STEPS, 1, sum(1 for _ in self._charge_per_element(result)))
            if is_lazy
            else result
        )

    def meter_loop(self, values: Any) -> Any:
        """Return an iterator over `values` that charges one step per loop iteration."""
        return map(self.charge_step, values)

    def charge_iteration(self, values: Any) -> Any:
        """Charge for iterating over all of `values`, and return an equivalent iterable."""
        if isinstance(values, Iterator):
            return self._charge_per_element(values)
        return self.charge(BUILTIN_STEPS, cost_model.get_builtin_length(values), values)

    def charge_formatting(self, value: Any) -> Any:
        return self.charge(BUILTIN_STEPS, cost_model.count_formatting_steps(value), value)

    def charge_hashing(self, key: Any) -> Any:
        """Charge for inserting `key` into a set or a dictionary, and return it."""
        return (
            key
            if type(key) in (int, str)
            else self.charge(BUILTIN_STEPS, cost_model.count_hashing_steps(key), key)
        )

    def charge_mutation(self, values: Any) -> Any:
        """Charge an upper estimate for mutating `values` at an unknown index, and return it."""
        steps = cost_model.get_builtin_length(values) * (not isinstance(values, Mapping))
        return self.charge("a change in place", steps, values)

    def apply_operator(self, operator_name: str, left: Any, right: Any) -> Any:
        """Charge for and apply `operator_name`: a function of `operator`, or "is_in"."""
        if type(left) is int and type(right) is int:
            is_small = -(2**32) < left < 2**32 and -64 < right < (
                2**32 if operator_name == "add" else 64
            )
            word_count = (
                0
                if is_small
                else cost_model.estimate_result_bit_length(operator_name, left, right) // 256
            )
            return cost_model.OPERATIONS[operator_name](
                self.charge(BIG_INTEGER_STEPS, word_count, left) if word_count > 0 else left, right
            )
        if operator_name == "is_in" and isinstance(right, Iterator):
            return left in self._charge_per_element(right)
        # CPython often extends the string in place, so the cost is unmodelled.
        if operator_name == "iadd" and type(left) is str:
            return self.charge("`+=` on a text", len(left), left) + self.charge_iteration(right)
        steps = _compute_steps_or_zero(cost_model.OPERATION_COSTS[operator_name], left, right)
        return cost_model.OPERATIONS[operator_name](
            self.charge(BUILTIN_STEPS, steps, left) if steps else left, right
        )

    def wrap_callee(self, function: Any) -> Any:
        """Return `function`, or a wrapper that charges for the work that is not instrumented."""
        if cost_model.is_fully_counted(function) or not callable(function):
            return function
        if isinstance(function, partial) and function.func == self._call_with_cost_rule:
            return function
        if isinstance(function, partial) and type(function).__call__ is partial.__call__:
            bound_arguments = (
                self.wrap_callee(argument) if isbuiltin(argument) else argument
                for argument in function.args
            )
            return partial(self.wrap_callee(function.func), *bound_arguments, **function.keywords)
        return partial(self._call_with_cost_rule, function)

    def _call_with_cost_rule(
        self, function: Any, /, *arguments: Any, **keyword_arguments: Any
    ) -> Any:
        receiver = cost_model.get_method_receiver(function)
        operands, name = (*receiver, *arguments), getattr(function, "__name__", "")
        if cost_model.is_modelled_operator(function) and len(arguments) == 2:
            return self.apply_operator(name, *arguments)
        if function is sum and isinstance(
            [*arguments, keyword_arguments.get("start")][1], list | tuple
        ):
            start = [*arguments, keyword_arguments.get("start")][1]
            return reduce(
                partial(self.apply_operator, "add"), self._charge_per_element(arguments[0]), start
            )
        if not keyword_arguments and cost_model.is_identity_copy(function, operands):
            return function(*arguments)
        # Its cost depends on the lengths of the pieces.
        if name == "join" and isinstance(operands[-1], Iterator):
            return self._call_with_cost_rule(
                function, *arguments[:-1], list(self._charge_per_element(arguments[-1]))
            )
        rule, indices = cost_model.find_cost_rule(function, operands), range(len(operands))

        def meter_operand(index: int) -> Any:
            value = operands[index]
            if index in indices[rule.eager_operands]:
                return self.charge_iteration(value)
            if index in indices[rule.lazy_operands] or (
                rule.unmodelled_name and isinstance(value, Iterator)
            ):
                return self._charge_per_element(value)
            return self.wrap_callee(value) if rule.lazy_operands.stop != 0 else value

        has_key_function = "key" in keyword_arguments and name not in ("dict", "frozendict")
        key = {"key": self.wrap_callee(keyword_arguments["key"])} if has_key_function else {}
        sort_key = (
            {"key": self._make_metered_sort_key(key.get("key"))}
            if rule is cost_model.SORT_RULE
            else {}
        )
        values, keywords = (
            map(meter_operand, indices[len(receiver) :]),
            keyword_arguments | key | sort_key,
        )
        # `Template` raises TypeError even for an empty `**keywords`.
        result = function(*values, **keywords) if keywords else function(*values)
        return self.charge(
            rule.unmodelled_name or BUILTIN_STEPS,
            _compute_steps_or_zero(rule.extra_steps, result, *operands),
            result,
        )

    def _charge_per_element(self, values: Any) -> Any:
        return (
            map(partial(self.charge, BUILTIN_STEPS, 1), values)
            if cost_model.has_uncounted_iteration(values)
            else values
        )

    def _make_metered_sort_key(self, key: Any) -> Callable[[Any], Any]:
        """Return a sort key that charges for each comparison. A sort uses only `<`."""
        comparison_key = cmp_to_key(
            lambda a, b: -bool(self.apply_operator("lt", self.charge(SORT_STEPS, 1, a), b))
        )
        return lambda value: comparison_key(key(value) if key else value)


def _compute_steps_or_zero(cost_function: Callable[..., int], *values: object) -> int:
    # An operand may be invalid, or half constructed. Only the operation itself may raise for that.
    with suppress(Exception):
        return cost_function(*values)
    return 0
