"""A correct and a wrong Python answer to `height`, and a notebook to submit them in."""

import json

IMPORTS = "from pyrsistent import plist\nfrom functional_huffman.textbook.tree import Leaf, Node\n"
HEIGHT = """def height(tree):
    match tree:
        case Leaf():
            return 0
        case Node(left, right):
            return 1 + max(height(left), height(right))
"""
WRONG = HEIGHT.replace("return 0", "return 1")


def build_notebook(*cells):
    return json.dumps(
        {"cells": [{"cell_type": cell_type, "source": [text]} for cell_type, text in cells]}
    )
