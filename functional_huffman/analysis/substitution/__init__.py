"""Evaluation by substitution, which `rewrite` displays."""
