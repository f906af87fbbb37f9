"""Running other people's code. A runner reports what happened, and decides nothing."""
