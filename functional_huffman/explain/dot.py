"""Render trees as Graphviz source."""

from ..rendering.pictures import Drawable, Shape, build_tree_shape

__all__ = ["tree_dot"]

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})


def tree_dot(tree: Drawable) -> str:
    """Return the Graphviz source for `tree`. Each node is named after its path from the root.

    >>> from functional_huffman.textbook.huffman import build_tree
    >>> tree_dot(build_tree("abb")).splitlines()[3]
    '  n -> n0 [label=" 0"];'
    """

    def format_subtree(node: Shape, name: str) -> tuple[str, ...]:
        label = "\\n".join(text.translate(_ESCAPES) for text in (node.symbol, node.weight) if text)
        declaration = f'{name} [label="{label}", shape={"circle" if node.children else "box"}];'
        if not node.children:
            return (declaration,)
        left, right = node.children
        to_left = (f'{name} -> {name}0 [label=" 0"];', *format_subtree(left, name + "0"))
        to_right = (f'{name} -> {name}1 [label=" 1"];', *format_subtree(right, name + "1"))
        return (declaration, *to_left, *to_right)

    body = "".join(
        f"  {line}\n" for line in ("ordering=out;", *format_subtree(build_tree_shape(tree), "n"))
    )
    return f"digraph tree {{\n{body}}}\n"
