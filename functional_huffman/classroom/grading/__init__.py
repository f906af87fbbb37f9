"""Language-independent grading: test cases, outcomes, diagnostics, verdicts and messages."""
