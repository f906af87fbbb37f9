"""The runner for Python submissions."""
