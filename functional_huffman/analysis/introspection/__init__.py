"""Read Python's syntax trees, closures, frames and values without running them."""
