"""Read a recording of custom exercises, of any version. docs/assignments.md has the format.

Unpickling runs code, but so does the file that contains the pickle, so it needs no extra trust.
"""

import builtins
import io
import pickle
import re
import zlib
from base64 import b64decode
from operator import attrgetter
from pkgutil import resolve_name
from types import ModuleType
from typing import Any, NoReturn

from .....classroom.distribution.recordings import (
    IDENTIFIER_PREFIX,
    LOOKUP_NAME,
    TYPED_VERSION,
    VERSION_NAME,
)
from .....classroom.grading.cases import RecordedExercise, TestCase
from .....textbook.errors import OptionError
from .identifiers import OBJECTS, PACKAGE, VERSION_1_OBJECTS, is_private_path

_VERSION_1_TEACHER_MODULE = "the teacher's exercises"  # stored in pickles: never change it
_UPGRADE_MESSAGE = "was written by a later release of fhuff; upgrade fhuff to open it"


def check_version(source: str) -> None:
    """Raise if `source` is of a later version. It is not run, since this release may fail on it."""
    match = re.search(rf"(?m)^{VERSION_NAME}\s*=\s*(\d+)", source)
    if match and int(match[1]) > TYPED_VERSION:
        raise OptionError(
            f"the file of `exercises` has recording version {match[1]}, and this release reads up "
            f"to version {TYPED_VERSION}. It {_UPGRADE_MESSAGE}"
        )


def create_builtins() -> dict[str, Any]:
    """Return the built-in names with which a file of exercises runs."""
    return {**vars(builtins), "__import__": _import_with_aliases, LOOKUP_NAME: _get_object}


def read_entry(entry: dict[str, str], module: ModuleType) -> RecordedExercise:
    """Return the exercise for an item of `EXERCISES`. `module` is the file that defines the
    item.
    """

    class Unpickler(pickle.Unpickler):
        def persistent_load(self, name: str) -> Any:
            identifier = name.removeprefix(IDENTIFIER_PREFIX)
            return attrgetter(name)(module) if identifier == name else _get_object(identifier)

        def find_class(self, module_name: str, name: str) -> Any:
            if module_name == _VERSION_1_TEACHER_MODULE:
                return attrgetter(name)(module)
            if (path := f"{module_name}.{name}") in VERSION_1_OBJECTS:
                return VERSION_1_OBJECTS[path]
            try:
                return super().find_class(module_name, name)
            except ImportError:  # another library's private module, as `pathlib._local` of 3.13
                return super().find_class(module_name.partition("._")[0], name)

    fields = Unpickler(io.BytesIO(zlib.decompress(b64decode(entry["recorded"])))).load()
    cases = tuple(TestCase(*case) for case in fields.pop("cases", ()))
    return RecordedExercise(name=entry["name"], model=raise_missing_solution, cases=cases, **fields)


def raise_missing_solution(*_: object) -> NoReturn:
    raise LookupError("a recorded exercise does not include its reference solution")


def _get_object(identifier: str) -> Any:
    if identifier not in OBJECTS:
        raise OptionError(f"the identifier {identifier!r} is unknown. The file {_UPGRADE_MESSAGE}")
    return OBJECTS[identifier]


class _AliasedModule:
    """A module of this package, with the members that version 1 could import from it."""

    def __init__(self, path: str) -> None:
        self.__name__ = path

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # pickle looks up special methods on an instance with no state
            raise AttributeError(name)
        return resolve_path(f"{self.__name__}.{name}")


def resolve_path(path: str) -> Any:
    """Return the object at a dotted path in this package, as of version 1 or else as of today."""
    if path in VERSION_1_OBJECTS:
        return VERSION_1_OBJECTS[path]
    has_aliases = any(alias.startswith(f"{path}.") for alias in VERSION_1_OBJECTS)
    return _AliasedModule(path) if has_aliases and _needs_aliases(path) else resolve_name(path)


def _needs_aliases(module_path: str) -> bool:
    """Return True if the module is private, or is public but had private members in version 1."""
    return is_private_path(module_path) or any(
        alias.rpartition(".")[0] == module_path for alias in VERSION_1_OBJECTS
    )


def _import_with_aliases(
    name: str, scope: Any = None, local_scope: Any = None, members: Any = (), level: int = 0
) -> Any:
    """The `import` statement of a file of exercises. A version-1 file may name a private module,
    or a private member of a public one.
    """
    if level or not _needs_aliases(name) or "*" in (members or ()):
        return builtins.__import__(name, scope, local_scope, members, level)
    return _AliasedModule(name if members else PACKAGE)
