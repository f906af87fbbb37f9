"""Language support for Python submissions."""
