"""Display an SVG image in a notebook, or its text alternative outside IPython."""

from base64 import b64encode
from collections.abc import Callable, Iterable, Sequence
from html import escape
from importlib.util import find_spec

from IPython.core.getipython import get_ipython
from IPython.display import display

from ...explain.steps import walk
from ...rendering.pictures import Step
from ...textbook.errors import CompressionError


def display_chart(render_svg: Callable[[], str], alt_text: str) -> None:
    if not find_spec("pygal"):
        print(f"{alt_text}\nNo chart: the package pygal is not installed.")
        return
    display_svg(render_svg(), alt_text)


def display_diagram[T](
    data: T, render_svg: Callable[[T], str], render_lines: Callable[[T], Iterable[str]]
) -> None:
    display_svg(render_svg(data), "\n".join(render_lines(data)))


def display_svg(svg: str, alt_text: str) -> None:
    if get_ipython() is None:
        print(alt_text)
        return
    bundle = {
        "image/svg+xml": svg,
        "text/html": render_img_tag(svg, alt_text),
        "text/plain": alt_text,
    }
    display(bundle, raw=True)


def render_img_tag(svg: str, alt_text: str) -> str:
    """Return an <img> that embeds `svg`. JupyterLab hides inline SVG in an untrusted notebook."""
    data_url = f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
    return f'<img alt="{escape(alt_text)}" src="{data_url}">'


def build_steps_or_error(text: str, stages: str | Iterable[str]) -> Sequence[Step]:
    try:
        return walk(text, stages)
    except CompressionError as error:
        return [Step("No picture", f"{str(error).capitalize()}.", ())]
