"""Explanations of compiler errors and common mistakes in OCaml."""
