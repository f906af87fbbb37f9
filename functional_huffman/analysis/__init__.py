"""Analyse a student's code: its calls, shared objects, evaluation steps and complexity."""
