"""Attribute the files of a download to students, and select the files to grade."""
