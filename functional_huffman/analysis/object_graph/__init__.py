"""The object graph that `sharing` displays."""
