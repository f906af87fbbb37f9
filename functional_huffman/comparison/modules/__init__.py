"""Compare OCaml modules with the textbook engine, stage by stage."""
