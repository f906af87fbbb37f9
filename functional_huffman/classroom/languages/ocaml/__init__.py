"""OCaml support: values, source files, rules and stubs."""
