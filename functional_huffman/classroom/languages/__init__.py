"""Language support: source parsing, rules, stubs and value formatting."""
