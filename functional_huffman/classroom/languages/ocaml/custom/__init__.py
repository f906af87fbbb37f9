"""Custom exercises in OCaml: recording a teacher's file, and reading the recording."""
