"""The lab: twenty questions on trees, prefix codes and a first compressor."""

from dataclasses import replace

from . import ocaml_exercises, python_exercises

TRACK = replace(python_exercises.TRACK, language_variants=(ocaml_exercises.TRACK,))
