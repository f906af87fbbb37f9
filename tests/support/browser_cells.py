"""Cells that the browser tests type. `format_height_cell(CORRECT_HEIGHT)` passes its check."""

format_height_cell = "def height(tree):\n    return {}\ncheck(height)".format
CORRECT_HEIGHT = "0 if isinstance(tree, Leaf) else 1 + max(height(tree.left), height(tree.right))"
