"""Constant data that ships in the package. This is the only pure-layer module that reads files."""

import tomllib
from importlib import import_module
from pkgutil import get_data  # importlib.resources takes ten times as long to import
from typing import Any, cast


def read_resource(module_name: str, file_name: str) -> bytes:
    """Return the contents of `file_name`, relative to the directory of the module `module_name`."""
    return cast(bytes, get_data(module_name, file_name))


def load_toml(module_name: str, file_name: str) -> dict[str, Any]:
    """Parse the TOML file `file_name`, relative to the directory of the module `module_name`."""
    return tomllib.loads(read_resource(module_name, file_name).decode())


def load_constant(module_name: str, sibling_name: str, constant_name: str) -> Any:
    """Import the module `sibling_name` beside the module `module_name`, and return a constant."""
    return getattr(import_module(f"..{sibling_name}", module_name), constant_name)
