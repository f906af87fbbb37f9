"""First steps: recursion on lists, folds, sharing, and laws."""

from dataclasses import replace

from . import ocaml_exercises, python_exercises

TRACK = replace(python_exercises.TRACK, language_variants=(ocaml_exercises.TRACK,))
