"""Test cases for a teacher's function, in any language. `engine.generate_suite` is the entry."""
