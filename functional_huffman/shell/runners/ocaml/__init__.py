"""The runner for students' OCaml code."""
