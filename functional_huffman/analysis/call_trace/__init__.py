"""The call tree that `trace` displays."""
