"""Load an assignment, grade one submission, and grade a class."""
