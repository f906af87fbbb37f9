"""The site's front page, which links to the notebooks and to a walkthrough."""

import json
import re
from collections.abc import Mapping
from html import escape
from urllib.parse import quote

from ...explain.page import page_html
from ...explain.steps import final_tree, walk
from ...explain.svg import tree_svg
from ...rendering.pictures import Shape
from ...resources import read_resource

JUPYTER = "jupyter"
"""The site's directory for JupyterLite."""

_OBJECTIVE_PREFIX = "You will learn "
_EXAMPLE_TEXT = "abracadabra"
_STYLE = read_resource(__name__, "front_page.css").decode()


def render_site_files(
    lessons: Mapping[str, bytes], tracks: Mapping[str, bytes]
) -> dict[str, bytes]:
    """Return the site's files outside JupyterLite, by name.

    The arguments hold notebooks by name.
    """
    steps = walk(_EXAMPLE_TEXT)
    tree = final_tree(steps)
    assert tree is not None
    front_html = f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Functional Huffman</title><link rel="icon" href="data:,"><style>
{_STYLE}</style></head>
<body>
<h1>Functional Huffman</h1>
<p>Build a real compressor in which nothing is ever modified. Python runs in this browser, so there
is nothing to install. The first cell of a notebook takes a while, as Python starts.</p>
<p class="start"><b>Start here:</b> {_render_notebook_link(*next(iter(lessons.items())))}<br>
You need only Python’s loops and lists. Then take the lessons in order.</p>
<figure>{tree_svg(tree)}<figcaption>You will build this tree. Two stages turn “{_EXAMPLE_TEXT}” into
small numbers, and the tree gives short codes to the frequent ones: {_count_bits(tree)} bits in
place of {8 * len(_EXAMPLE_TEXT)}.
<a href="walk.html">Watch that word go through every step</a>.</figcaption></figure>
<h2>The lessons, and what you will learn</h2>
{_render_notebook_list(lessons)}
<h2>Exercises that check themselves</h2>
{_render_notebook_list(tracks)}
<h2>Your work</h2>
<p>It is saved as you type, in this browser alone: see
<a href="{JUPYTER}/tree/index.html">your files</a>. A private window or a shared computer may forget
it. To keep a notebook or to submit it, choose <b>File → Download</b>.</p>
</body></html>
"""
    back_link = '<a href="index.html">To the lessons</a></nav>'
    return {
        "index.html": front_html.encode(),
        "walk.html": page_html(_EXAMPLE_TEXT, steps).replace("</nav>", back_link).encode(),
        ".nojekyll": b"",  # otherwise GitHub Pages omits names that start with _
    }


def _count_bits(tree: Shape) -> int:
    """Return the encoded text's length: each inner node adds a bit to every symbol below it."""
    return int(tree.weight) + sum(map(_count_bits, tree.children)) if tree.children else 0


def _render_notebook_list(notebooks: Mapping[str, bytes]) -> str:
    items = (
        f"<li>{_render_notebook_link(name, data)}{_render_learning_objective(data)}</li>\n"
        for name, data in notebooks.items()
    )
    return f"<ul>\n{''.join(items)}</ul>"


def _render_notebook_link(name: str, notebook: bytes) -> str:
    title = _render_first_cell(notebook)[0].removeprefix("# ")
    return f'<a href="{JUPYTER}/notebooks/index.html?path={quote(name)}">{title}</a>'


def _render_learning_objective(notebook: bytes) -> str:
    """Return the HTML for the sentence that starts with "You will learn", without that prefix."""
    lines = (
        text.removeprefix(_OBJECTIVE_PREFIX)
        for text in _render_first_cell(notebook)
        if text.startswith(_OBJECTIVE_PREFIX)
    )
    return "".join(f"<small>{line[0].upper()}{line[1:]}</small>" for line in lines)


def _render_first_cell(notebook: bytes) -> list[str]:
    """Return the paragraphs of the first cell, as HTML."""
    text = escape("".join(json.loads(notebook)["cells"][0]["source"]))
    return re.sub("`(.*?)`", r"<code>\1</code>", text).split("\n\n")
