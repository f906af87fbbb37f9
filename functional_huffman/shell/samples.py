"""A long text and a picture for the lessons, from what every Python has, a browser's too."""

import inspect
import re
from importlib import import_module
from importlib.resources import files

from ..textbook.errors import LimitError, OptionError

_MOST = 128_000
_MODULES = """
    difflib pickletools inspect statistics ipaddress argparse doctest logging typing _pyio
    configparser tarfile _pydecimal threading pickle codecs logging.handlers mailbox email.message
"""


def english(size: int = _MOST) -> bytes:
    """The prose in the docstrings of Python's own library. It differs a little between versions.

    >>> len(english(300))
    300
    """
    if size > _MOST:
        raise LimitError(f"there are {_MOST:,} bytes of English")
    paragraphs: dict[str, None] = {}
    for module in _MODULES.split():
        for docstring in inspect.getsource(import_module(module)).split('"""')[1::2]:
            tidy = (" ".join(text.split()) for text in re.split(r"\n\s*\n", docstring))
            paragraphs |= dict.fromkeys(filter(_is_prose, tidy))
        text = "\n".join(paragraphs).encode()
        if len(text) >= size:
            break
    return text[:size]


def _is_prose(text: str) -> bool:
    return text.endswith(".") and text.isascii() and not re.search(r">>>|--|[=_|]", text)


def picture(kind: str) -> bytes:
    """The Mandelbrot set in 320 by 240 greys, as a "BMP" file or a "JPEG" file of quality 75.

    >>> picture("BMP")[:2]
    b'BM'
    """
    if kind.upper() not in ("BMP", "JPEG"):
        raise OptionError(f"there is no {kind} picture; there are BMP and JPEG")
    return (files("functional_huffman.classroom") / f"mandelbrot.{kind.lower()}").read_bytes()
