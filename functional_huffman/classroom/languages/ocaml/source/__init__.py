"""OCaml source text: its tokens, phrases, cells and compilation units."""
