"""Track a notebook's cells as its kernel sees them: by execution, in any order."""

import ast
from collections.abc import Callable, Hashable, Mapping
from functools import lru_cache, reduce

from ...notebooks import join_python_cells
from .bindings import collect_names
from .program import parse_program

NameAnalyzer = Callable[[str], tuple[frozenset[str], frozenset[str]]]


def record_cell_execution(
    cells: Mapping[Hashable, str],
    key: Hashable,
    text: str,
    analyze_names: NameAnalyzer | None = None,
) -> dict[Hashable, str]:
    """Return each cell's latest text, in an order in which the cells could be executed again.

    The cell `key` moves to the end, followed by the later cells that depend on it. `analyze_names`
    replaces the Python analysis for cells in another language.

    >>> cells = {1: "a = 1", 2: "b = a", 3: "def c(): return a"}
    >>> list(record_cell_execution(cells, 1, "a = 2").values())
    ['def c(): return a', 'a = 2', 'b = a']
    """
    analyze = analyze_names or _analyze_cell_names

    def move_if_dependent(moved: dict[Hashable, str], other: Hashable) -> dict[Hashable, str]:
        required_names = analyze(cells[other])[1]
        is_dependent = any(required_names & analyze(cell)[0] for cell in moved.values())
        return moved | {other: cells[other]} if is_dependent else moved

    later = list(cells)[list(cells).index(key) + 1 :] if key in cells else []
    moved = reduce(move_if_dependent, later, {key: text})
    return {other: cells[other] for other in cells if other not in moved} | moved


@lru_cache(maxsize=500)
def _analyze_cell_names(text: str) -> tuple[frozenset[str], frozenset[str]]:
    """Return the names that the cell `text` defines, and the others that it reads on execution."""

    def list_eager_nodes(node: ast.stmt) -> list[ast.AST]:
        if isinstance(node, ast.FunctionDef):
            return [*node.decorator_list, *node.args.defaults]
        return [node]

    program = parse_program(join_python_cells([text]))
    used = collect_names(part for node in program.statements for part in list_eager_nodes(node))
    return frozenset(program.definitions), used.difference(program.definitions)
