"""Step counts and growth classes, which `cost` displays."""
