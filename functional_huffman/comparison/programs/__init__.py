"""Test an external program against a file format."""
