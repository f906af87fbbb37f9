"""The function arguments of each type: a few short expressions that both languages can print."""

from collections.abc import Sequence

from .interface import (
    Char,
    CollectionType,
    Constructor,
    Expression,
    FunctionType,
    Lambda,
    Operation,
    Operator,
    Primitive,
    TupleType,
    Type,
    Value,
    Variable,
)


def _apply(operator: Operator | Constructor, *operands: Expression) -> Operation:
    return Operation(operator, operands)


_FIRST, _SECOND = Variable(0), Variable(1)
ASCENDING_ORDERS = tuple(Lambda(2, _apply(operator, _FIRST, _SECOND)) for operator in ("<=", "-"))
DESCENDING_ORDERS = (
    Lambda(2, _apply(">=", _FIRST, _SECOND)),
    Lambda(2, _apply("-", _SECOND, _FIRST)),
)


def list_lambdas(
    type_: FunctionType, alternatives: Sequence[Type | Constructor], constants: Sequence[Value]
) -> tuple[Lambda, ...]:
    """Return functions of `type_`, whose result has `alternatives` and the values `constants`."""
    parameters = type_.parameters
    constructed = [
        _apply("if", test, _apply(constructor, field), constants[0])
        for constructor in alternatives
        if isinstance(constructor, Constructor) and len(constructor.fields) == 1
        for test, field in zip(
            _list_tests(parameters), _list_bodies(parameters, constructor.fields[0])
        )
    ]
    bodies = [*constructed, *_list_bodies(parameters, type_.result)]
    fallbacks = constants if len(bodies) < 2 or type_.result is Primitive.BOOL else ()
    return tuple(Lambda(len(parameters), body) for body in (*bodies, *fallbacks))


def _list_variables(parameters: Sequence[Type], type_: Type) -> list[Expression]:
    return [Variable(index) for index, parameter in enumerate(parameters) if parameter == type_]


def _list_integers(parameters: Sequence[Type]) -> list[Expression]:
    lengths = [_apply("length", text) for text in _list_variables(parameters, Primitive.STRING)]
    return [*_list_variables(parameters, Primitive.INT), *lengths]


def _list_tests(parameters: Sequence[Type]) -> list[Expression]:
    """Return the boolean expressions of `parameters`."""
    match _list_integers(parameters):
        case [x]:
            is_even = _apply("=", _apply("mod", x, 2), 0)
            is_odd = _apply("<>", _apply("mod", x, 2), 0)
            return [is_even, _apply(">", x, 0), _apply("<", x, 3), is_odd, _apply(">=", x, 5)]
        case [x, y, *_]:
            return [_apply(operator, x, y) for operator in ("<=", ">=", "<", "=")]
    thresholds: dict[Type, Value] = {
        Primitive.FLOAT: 1.5,
        Primitive.CHAR: Char("b"),
        Primitive.BOOL: True,
    }
    return [
        _apply(operator, variable, threshold)
        for type_, threshold in thresholds.items()
        for variable in _list_variables(parameters, type_)
        for operator in ("=", "<", ">=")
    ]


def _list_bodies(parameters: Sequence[Type], result: Type) -> list[Expression]:
    """Return expressions of `parameters` that have the type `result`."""
    variables, tests = _list_variables(parameters, result), _list_tests(parameters)
    match result, _list_integers(parameters) if result is Primitive.INT else variables:
        case Primitive.BOOL, [flag, *_]:
            return [_apply(operator, flag, test) for test in tests for operator in ("&&", "||")]
        case Primitive.BOOL, _:
            return tests
        case Primitive.INT, [x]:
            square = _apply("*", x, x)
            return [_apply("+", x, 1), _apply("*", 2, x), square, _apply("-", 3, x), x]
        case Primitive.INT, [x, y, *_]:
            return [
                _apply("+", x, y),
                _apply("-", x, y),
                _apply("-", y, x),
                _apply("*", x, y),
                _apply("+", _apply("*", 2, x), y),
                _apply("if", _apply("<", x, y), y, x),
            ]
        case Primitive.FLOAT, [x]:
            square = _apply("*.", x, x)
            return [_apply("+.", x, 1.0), _apply("*.", 2.0, x), square, _apply("-.", square, 2.0)]
        case Primitive.FLOAT, [x, y, *_]:
            return [_apply(operator, x, y) for operator in ("+.", "-.", "*.")]
        case Primitive.STRING, [x]:
            return [_apply("^", x, "!"), _apply("^", x, x), x]
        case Primitive.STRING, [x, y, *_]:
            return [_apply("^", x, y), _apply("^", y, x)]
        case Primitive.INT | Primitive.FLOAT | Primitive.STRING | Primitive.CHAR, _:
            first, second = _CONSTANT_PAIRS[result]
            return [*variables, *(_apply("if", test, first, second) for test in tests)]
        case CollectionType("list", element), [tail, *_]:
            return [tail, *(_apply("::", head, tail) for head in _list_bodies(parameters, element))]
        case CollectionType("list", element), _:
            items = _list_bodies(parameters, element)
            return [
                *(_apply("list", *pair) for pair in zip(items, reversed(items))),
                *(
                    _apply("if", test, _apply("list", item), _apply("list"))
                    for test, item in zip(tests, items)
                ),
            ]
        case TupleType(components), _:
            columns = [_list_bodies(parameters, component) for component in components]
            rotated = [(*column[index:], *column[:index]) for index, column in enumerate(columns)]
            return [*variables, *(_apply("tuple", *row) for row in zip(*rotated))]
    return variables


_CONSTANT_PAIRS: dict[Type, tuple[Value, Value]] = {
    Primitive.INT: (1, 2),
    Primitive.FLOAT: (0.5, 2.0),
    Primitive.STRING: ("a", "b"),
    Primitive.CHAR: (Char("x"), Char("y")),
}
