"""What students receive: the handout, the notebook, the front page and the end-to-end run."""
