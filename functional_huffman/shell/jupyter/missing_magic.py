"""In a notebook, explain the error of an OCaml cell that does not start with `%%ocaml`."""

import re
import sys
from collections.abc import Sequence
from typing import Any

from IPython.core.error import UsageError
from IPython.core.getipython import get_ipython

HINT = "If this cell is OCaml, its first line must be %%ocaml, with nothing above it."
_MAGIC = re.compile(r"(\s*\n)?%%ocaml\b")
_PYTHON_STATEMENT = re.compile(r"^(def|class|import|from) ", re.MULTILINE)
_OCAML_PHRASE = re.compile(
    r"^\s*(let\s|\(\*\s|type\s+(['(]|\w+\s*=.*\bof\b)|match\b.*\bwith\b|(module|open|exception)\s+[A-Z]"
    r"|%+\s*(?i:ocaml))|;;\s*$",
    re.MULTILINE,
)


def may_be_ocaml(source: str, error: BaseException | None, history: Sequence[str]) -> bool:
    """Whether the cell `source` may have raised `error` because it is OCaml.

    A call such as `fact 5` has no keyword, so it counts only if `history` has an OCaml cell.

    >>> may_be_ocaml("let x = 1", SyntaxError(), []), may_be_ocaml("fact 5", SyntaxError(), [])
    (True, False)
    """
    if _MAGIC.match(source) or _PYTHON_STATEMENT.search(source):
        return False
    ocaml_words = re.findall(r"\w+", "\n".join(filter(_MAGIC.match, history)))
    if isinstance(error, NameError):
        return error.name in ocaml_words
    if isinstance(error, SyntaxError | UsageError) and _OCAML_PHRASE.search(source):
        return True
    return isinstance(error, SyntaxError) and bool(ocaml_words)


def print_hint(result: Any) -> None:
    """A callback for IPython's `post_run_cell` event. `result` is None if IPython itself failed."""
    history = get_ipython().history_manager.input_hist_raw
    error = result and (result.error_before_exec or result.error_in_exec)
    if error and may_be_ocaml(result.info.raw_cell, error, history):
        print(HINT, file=sys.stderr)
