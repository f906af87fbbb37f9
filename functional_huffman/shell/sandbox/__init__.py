"""Sandboxed child processes, and the transport to them."""
