"""Explain a failing answer: detect common mistakes, and select a call to trace."""
