"""Custom exercises in Python: load a teacher's file, record it, and read a recording."""
