"""Compare other implementations with ours: OCaml modules by stage, and programs by their files."""
