"""The implementation of `shell.notebook`: exercises, the OCaml magic, formatters and charts."""
