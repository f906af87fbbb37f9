"""The interoperability assignment: write and read the course's `.hf` files."""

from dataclasses import replace

from . import in_ocaml, in_python

TRACK = replace(in_python.TRACK, twins=(in_ocaml.TRACK,))
