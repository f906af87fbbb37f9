"""Common mistakes that are visible in the syntax tree of a failing answer, or in one line."""

import ast
import re
from collections.abc import Iterator

from ...exercise import Exercise

_FIELDS = ("first", "rest", "left", "right", "symbol")

SYNTAX_TIPS = {
    r"^else +if\b": "Python writes `else if` as `elif`",
    r"&&|\|\||!(?!=)": "Python writes `&&`, `||` and `!` as `and`, `or` and `not`",
    r"^[^\[]*\w *:: *\w": "Python has no `::`: write `xs.cons(x)`, or `xs.first` and `xs.rest`",
}
"""Tips, keyed by a regular expression for a line that has a syntax error."""


def find_syntax_tip(line: str) -> str:
    """Return the tip for a `line` that does not parse, or "".

    >>> find_syntax_tip("else if n > 0:"), find_syntax_tip("print 'done!'")
    ('Python writes `else if` as `elif`', '')
    """
    code = re.split("""['"#]""", line)[0]
    return next((tip for pattern, tip in SYNTAX_TIPS.items() if re.search(pattern, code)), "")


def find_common_mistakes(
    function: ast.stmt, exercise: Exercise, error_text: str
) -> Iterator[tuple[int, str]]:
    """Yield the line and the explanation of each mistake. `error` is what was raised, or ""."""
    nodes, name = tuple(ast.walk(function)), getattr(function, "name", "")
    parameters = getattr(getattr(function, "args", None), "args", ())
    signature = re.sub(r"^\[.*?\](?=\()", "", exercise.signature)  # without its type parameters
    type_names = re.findall(r"\w+: (\w*)", signature) if name == exercise.name else []
    plist_expressions = (
        p.value for p in nodes if isinstance(p, ast.Attribute) and p.attr in ("first", "rest")
    )
    given = (parameter.arg for parameter, kind in zip(parameters, type_names) if kind == "PList")
    plists = {*given, *map(ast.unparse, plist_expressions)}

    def is_plist(node: ast.expr) -> bool:
        return ast.unparse(node) in plists or getattr(node, "attr", "") == "rest"

    def is_never_called(parameter: str) -> bool:
        """True if each use of `parameter` is a condition, or an argument of a recursive call."""
        calls = (p for p in nodes if isinstance(p, ast.Call) and ast.unparse(p.func) == name)
        conditions = (p.test for p in nodes if isinstance(p, ast.If | ast.IfExp))
        inert = {*conditions, *(argument for call in calls for argument in call.args)}
        return all(p in inert for p in nodes if isinstance(p, ast.Name) and p.id == parameter)

    def is_swapped(arguments: list[ast.expr]) -> bool:
        """True if a `PList` and a parameter of another type are each in the other's position."""
        pairs = tuple(zip(arguments, parameter_names, type_names))
        displaced = {own for given, own, kind in pairs if kind != "PList" and is_plist(given)}
        return any(kind == "PList" and ast.unparse(given) in displaced for given, _, kind in pairs)

    parameter_names = [parameter.arg for parameter in parameters]
    returns_function = bool(type_names) and signature.rpartition("-> ")[2].startswith("Callable")
    has_closure = any(isinstance(part, ast.Lambda | ast.FunctionDef) for part in nodes[1:])
    callbacks = [p for p, kind in zip(parameters, type_names) if kind == "Callable"]

    def explain_mistake(node: ast.AST) -> str:
        match node:
            case ast.arg(parameter) if node in callbacks and is_never_called(parameter):
                return f"`{parameter}` is a function, and this answer never calls it"
            case ast.Name(unknown) if (
                returns_function and not has_closure and f"name '{unknown}' is not" in error_text
            ):
                example = f"if `{unknown}` is its parameter, write `lambda {unknown}: ...`"
                return f"`{name}` must return a function: {example}"
            case ast.Call(ast.Attribute(_, field), []) if (
                field in _FIELDS and "callable" in error_text
            ):
                return f"`.{field}` is a field, and not a method: write it without `()`"
            case ast.Call(ast.Name(called), arguments) if called == name and is_swapped(arguments):
                order = f"{name}({', '.join(parameter_names)})"
                return f"two arguments of this call are swapped: the order is `{order}`"
            case ast.Compare(
                ast.Name() | ast.Attribute(_, "left" | "right") as tree,
                [ast.Eq() | ast.NotEq() | ast.Is() | ast.IsNot()],
                [ast.Name("Leaf" | "Node" as kind)],
            ) if isinstance(tree, ast.Attribute) or tree.id in parameter_names:
                test = f"isinstance({ast.unparse(tree)}, {kind})"
                return f"`{kind}` is a class, and no tree equals it: the test is `{test}`"
            case ast.Expr(
                ast.Call(ast.Attribute(owner, "cons" | "mcons" | "reverse" as method))
            ) if method != "reverse" or is_plist(owner):
                return f"`{method}` changes nothing: it gives a new list, which this line drops"
            case ast.Expr(ast.Call(ast.Name(called))) if called in (name, "sorted", "plist"):
                return f"what `{called}` gives is dropped here: return it, or give it a name"
            case ast.Compare(a, [ast.Eq() | ast.NotEq() | ast.Is() | ast.IsNot()], [b]):
                other = b if is_plist(a) else a if is_plist(b) else None
                text = ast.unparse(other) if other else ""
                is_never = isinstance(other, ast.List | ast.Tuple) or text in ("None", "''")
                test = f"`not {ast.unparse(b if other is a else a)}` tests for the empty one"
                return f"a PList never equals {text}; {test}" if is_never else ""
        return ""

    return (
        (getattr(node, "lineno", 0), explain_mistake(node))
        for node in nodes
        if explain_mistake(node)
    )
