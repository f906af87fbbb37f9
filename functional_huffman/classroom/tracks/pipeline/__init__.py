"""The course's project: Burrows-Wheeler, move-to-front and Huffman."""

from dataclasses import replace

from . import ocaml_modules, python_exercises

TRACK = replace(python_exercises.TRACK, language_variants=(ocaml_modules.TRACK,))
