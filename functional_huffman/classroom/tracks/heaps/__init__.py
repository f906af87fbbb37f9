"""Leftist heaps: a persistent priority queue in five exercises."""

from dataclasses import replace

from . import ocaml_exercises, python_exercises

TRACK = replace(python_exercises.TRACK, language_variants=(ocaml_exercises.TRACK,))
