"""Parse Python source into modules, statements, bindings and a dependency graph."""
