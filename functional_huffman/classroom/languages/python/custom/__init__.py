"""Custom exercises that a teacher writes as typed functions with docstrings."""
