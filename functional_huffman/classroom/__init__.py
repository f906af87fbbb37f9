"""Exercises, grading, submissions and the gradebook, as pure functions."""

__all__: list[str] = []
